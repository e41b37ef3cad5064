"""Hertz's line contact of two involutes, from the figures of a drawing."""

import math


def pitch_point_pressure(pair, torque, moduli=(206_000, 206_000), poisson=0.3):
    """In MPa, where one pair of spur teeth bears all of a torque in N m."""
    pinion, mate = pair.report()["gears"]
    slope = math.tan(math.radians(pair.working_pressure_angle))
    curvature = 2 / (pinion["base_diameter"] * slope)
    if "base_diameter" in mate:
        curvature += (-2 if mate["internal"] else 2) / (mate["base_diameter"] * slope)
    line_load = 2000 * torque / pinion["base_diameter"] / min(pinion["width"], mate["width"])
    softness = sum((1 - poisson**2) / modulus for modulus in moduli)
    return math.sqrt(line_load * curvature / (math.pi * softness))
