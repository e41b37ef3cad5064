"""The gear shaft of Hänchen 1953 (Schweizerische Bauzeitung 71(17)), with polygon or keyed seats.

The paper gives the diameters, the bearing span of 550 mm, the hub lengths and the reference
diameters, 608 and 192 mm. The module, the face widths and the chamfers are chosen here.
haenchen_shaft.toml has its fatigue check.
"""

import gearcad


def assembly(name, shaft_seat, hub_seat):
    # The paper's 4 mm fillet would overrun the polygon's flanks, whose shoulder is 3.8 mm high.
    journal = {"diameter": 70, "length": 100, "fillet": 3.75}
    shaft = gearcad.Shaft(
        name="shaft",
        chamfer=2,
        sections=[
            journal,
            shaft_seat | {"length": 115, "fillet": 2},
            {"diameter": 100, "length": 170},
            shaft_seat | {"length": 165, "fillet": 2},
            journal,
        ],
    )
    shared = hub_seat | {"module": 8, "hub_side": "both", "bore_chamfer": 2}
    wheel = gearcad.Gear(
        name="wheel", teeth=76, width=80, hub_diameter=160, hub_length=20, **shared
    )
    pinion = gearcad.Gear(
        name="pinion", teeth=24, width=130, hub_diameter=150, hub_length=20, **shared
    )
    # Each hub lies against the collar in the middle.
    collar_start, collar_end = shaft.levels[2:4]
    parts = [shaft, wheel.at(z=collar_start - 100), pinion.at(z=collar_end + 20), *shaft.keys]
    return gearcad.Assembly(parts, name=name)


polygon = {"polygon": "P3G 85/3.7"}
with_polygons = assembly("polygon seats", polygon, polygon)
with_keys = assembly(
    "keyed seats",
    {"diameter": 90, "keyway": True, "keyseat": "disc-cut", "disc_diameter": 63},
    {"bore": 90, "keyway": True},
)

if __name__ == "__main__":
    gearcad.export(with_polygons, "haenchen_polygon.step")
    gearcad.export(with_keys, "haenchen_keyed.step")
