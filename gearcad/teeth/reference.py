"""The reference cylinder and the involute flank: all of a gear that has a closed form.

Teeth are worked out in the *space frame*: a tooth space is centred on +X, and the curves of its
side at positive angles run from the root to the tip.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from gearcad.geometry.curve import Involute, Reals
from gearcad.geometry.roots import root_between

R = TypeVar("R", float, Reals)


def involute(angle: float) -> float:
    """The involute function: tan(angle) - angle."""
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    """The angle whose involute function is `value`, which must be positive."""
    return root_between(lambda angle: involute(angle) - value, 0, math.pi / 2 - 1e-12, 1e-15)


@dataclass(frozen=True)
class Flank:
    """An involute in the space frame. `sign` is 1 on an external gear and -1 on a ring."""

    base_radius: float
    base_angle: float
    sign: int

    @classmethod
    def through(cls, point: complex, tangent: complex, sign: int) -> tuple[Flank, float]:
        """The flank that leaves a point towards the tip, and the roll length there.

        A negative roll length puts the point on the involute's other branch: that is undercut.
        """
        local = point / (sign * tangent)
        base_radius, roll = local.real, -sign * local.imag
        base_angle = cmath.phase(sign * tangent) - sign * roll / base_radius
        return cls(base_radius, base_angle, sign), roll

    def roll(self, radius: float) -> float:
        """The roll length at a radius: the distance along the line of action from the base."""
        return math.sqrt(max(radius**2 - self.base_radius**2, 0.0))

    def radius(self, roll: float) -> float:
        """The radius at a roll length."""
        return math.hypot(self.base_radius, roll)

    def angles(self, radii: Reals) -> Reals:
        """Half the angle that the tooth space spans at each radius."""
        slopes = np.sqrt(np.maximum((radii / self.base_radius) ** 2 - 1, 0.0))
        angles: Reals = self.base_angle + self.sign * (slopes - np.arctan(slopes))
        return angles

    def angle(self, radius: float) -> float:
        """Half the angle that the tooth space spans at a radius."""
        slope = math.sqrt(max((radius / self.base_radius) ** 2 - 1, 0.0))
        return self.base_angle + self.sign * (slope - math.atan(slope))

    def curve(self, first_roll: float, last_roll: float) -> Involute:
        """The involute between two roll lengths."""
        way = -self.sign
        return Involute(self.base_radius, self.base_angle, way * first_roll, way * last_roll)

    def offset(self, stock: float) -> Flank:
        """The parallel flank with `stock` more material, measured in the transverse section."""
        return replace(self, base_angle=self.base_angle - stock / self.base_radius)


@dataclass(frozen=True)
class Reference:
    """Normal module m_n, teeth z, normal pressure angle alpha_n and helix angle beta."""

    module: float
    teeth: int
    pressure_angle: float
    helix: float
    sign: int = 1
    transverse_module: float = field(init=False, repr=False)
    """Transverse module mt, in mm."""
    transverse_pressure_angle: float = field(init=False, repr=False)
    """The pressure angle in the transverse section, in radians."""
    radius: float = field(init=False, repr=False)
    """The radius of the reference circle, in mm."""
    base_radius: float = field(init=False, repr=False)
    """The radius of the base circle, in mm."""

    def __post_init__(self) -> None:
        module = self.module / math.cos(self.helix)
        angle, radius = self.in_transverse_section(self.pressure_angle), module * self.teeth / 2
        vars(self).update(
            transverse_module=module,
            transverse_pressure_angle=angle,
            radius=radius,
            base_radius=radius * math.cos(angle),
        )

    @property
    def base_pitch(self) -> float:
        """The transverse pitch on the base circle, in mm."""
        return math.tau * self.base_radius / self.teeth

    @property
    def base_helix(self) -> float:
        """The helix angle on the base cylinder, in radians."""
        return self.helix_at(self.base_radius)

    @property
    def twist_rate(self) -> float:
        """Radians of turn for each millimetre along the axis."""
        return math.tan(self.helix) / self.radius

    @property
    def half_pitch_angle(self) -> float:
        """The angle from the middle of a space to that of a tooth, in radians."""
        return math.pi / self.teeth

    def in_transverse_section(self, normal_angle: float) -> float:
        """An angle of the normal section, as the transverse section shows it."""
        return math.atan(math.tan(normal_angle) / math.cos(self.helix))

    def helix_at(self, radius: float) -> float:
        """The helix angle at a radius, in radians."""
        return math.atan(self.twist_rate * radius)

    def infeed(self, thinning: float) -> float:
        """How many modules deeper the tool goes to take `thinning` off the tooth."""
        return thinning / (2 * self.module * math.tan(self.pressure_angle))

    def flank(self, shift: float) -> Flank:
        """The involute that a profile shift gives."""
        space = (math.pi / 2 - 2 * self.sign * shift * math.tan(self.pressure_angle)) / self.teeth
        base_angle = space - self.sign * involute(self.transverse_pressure_angle)
        return Flank(self.base_radius, base_angle, self.sign)

    def shift_of(self, flank: Flank) -> float:
        """The profile shift that gives an involute."""
        turn = self.flank(0.0).base_angle - flank.base_angle
        return self.sign * turn * self.teeth / (2 * math.tan(self.pressure_angle))

    def normal_thickness(self, radius: R, space_angle: R) -> R:
        """The tooth's arc thickness in the normal section, from the space's half angle."""
        transverse = 2 * radius * (self.half_pitch_angle - space_angle)
        return transverse / (1 + (self.twist_rate * radius) ** 2) ** 0.5  # type: ignore[no-any-return]
