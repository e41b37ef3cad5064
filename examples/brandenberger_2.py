"""Brandenberger 1928, second example: a 20:30 pair that must fit a centre distance of 155 mm."""

import gearcad

pair = gearcad.Pair(module=6, teeth=[20, 30], preset="maag", center_distance=155, pinion_shift=0.7)
print(f"shift sum {pair.shift_sum:.5f}, working angle {pair.working_pressure_angle:.4f} degrees")
for gear in pair.gears:
    print(f"{gear.name}: shift {gear.shift:.4f}, tip diameter {gear.tip_diameter:.3f} mm")
