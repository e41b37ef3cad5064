"""A helical pinion: its dimensions, and files for CAD and for wire EDM."""

import gearcad

pinion = gearcad.Gear(module=2, teeth=12, shift=0.3, helix=15, width=20, bore=12)
print(f"tip {pinion.tip_diameter:.4f} mm, involute from {pinion.form_diameter:.4f} mm")

for name in ("pinion.step", "pinion.dxf"):
    written = gearcad.export(pinion, name)
    print(f"{name} is within {written.deviation:.1e} mm of the exact gear")
