"""A case-hardened gear: as hobbed with a protuberance, and as ground with its modifications."""

import gearcad

hobbed = gearcad.Gear(
    module=4.5,
    teeth=15,
    helix=11,
    shift=0.4866,
    width=40,
    bore=30,
    dedendum=1.373,
    tool_tip_radius=0.4,
    protuberance=0.267,
    stock=0.22,
    prefinish=True,
    end_chamfer=1,
)
ground = hobbed.replace(prefinish=False, tip_relief=0.03, crowning=0.012, tip_chamfer=0.2)

gearcad.export(hobbed, "hobbed.step")
gearcad.export(ground, "ground.step")
print(f"the ground involute starts at {ground.form_diameter:.2f} mm")
