"""The stiffness of a pair of teeth by ISO 6336-1:2019, clause 9."""

import math
from collections.abc import Sequence


def theoretical_stiffness(virtual_teeth: Sequence[float], shifts: Sequence[float]) -> float:
    """The single stiffness c_th of solid steel spur gears, in N/(mm µm).

    The pinion comes first. A ring or a rack has infinitely many teeth.
    """
    (z1, z2), (x1, x2) = virtual_teeth, shifts
    by_teeth = 0.04723 + (0.15551 - 0.11654 * x1) / z1 + (0.25791 - 0.24188 * x2) / z2
    return 1 / (by_teeth - 0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2)


def basic_rack_factor(dedendum: float, pressure_angle: float) -> float:
    """The factor CB, from the dedendum in modules and the normal pressure angle in radians."""
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - math.degrees(pressure_angle)))


def mesh_stiffness(single_stiffness: float, contact_ratio: float) -> float:
    """The mean stiffness of all the pairs in contact, from that of one."""
    return single_stiffness * (0.75 * contact_ratio + 0.25)
