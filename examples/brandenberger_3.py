"""Brandenberger 1928, third example: one gear meshes with wheels of 20 and 19 teeth on one axis."""

import gearcad

train = gearcad.Pair(
    module=5, teeth=[20, 20, 19], preset="maag", shift=[1 / 3, 1 / 3, None], width=20
)
print(f"centre distance {train.center_distance:.4f} mm")
for gear in train.gears:
    print(f"{gear.name}: shift {gear.shift:.4f}, tip diameter {gear.tip_diameter:.3f} mm")
gearcad.export(train, "maag_20_20_19.step")
