"""What a gearbox reports of each shaft and of each engagement."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from gearcad.core.quantities import ANGLE, FORCE, NUMBER, TORQUE
from gearcad.drives.engagement import Engagement
from gearcad.drives.statics import Beam, Load, tooth_load
from gearcad.geometry.scene import Pose
from gearcad.parts.assembly import Assembly
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.gear import Gear
from gearcad.parts.gearbox.spec import SPEED, GearboxShaftSpec
from gearcad.parts.loads import BearingLoad
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported, dimension


@dataclass(frozen=True)
class ToothContact:
    """Where a mate drives a gear, or is driven by it, with this `torque` in N mm.

    They touch at `z` along the shaft, and at `place` from its axis.
    """

    gear: Gear
    mate: str
    z: float
    span: tuple[float, float]
    place: complex
    torque: float

    def load(self, way: int = 1) -> Load:
        """The forces on the shaft; with the torque turned round if `way` is -1."""
        helix = 0.0 if self.gear.herringbone else self.gear.reference.twist_rate
        return tooth_load(
            self.gear.reference, helix, self.z, self.span, self.place, way * self.torque
        )


class GearboxShaft(Assembly):
    """A shaft of a gearbox with its gears and keys, at the origin. `fatigue` takes its loads."""

    settings: GearboxShaftSpec
    pose: Pose
    contacts: Sequence[ToothContact]
    _speed: float | None
    _ratio: float

    @classmethod
    def running(
        cls,
        settings: GearboxShaftSpec,
        parts: Sequence[PlacedPart],
        pose: Pose,
        turning: tuple[float, float | None],
        contacts: Sequence[ToothContact],
    ) -> Self:
        """In its place. `turning` holds its turns for one of the input, and the input's speed."""
        shaft = cls(parts, name=settings.name)
        shaft.settings, shaft.pose, shaft.contacts = settings, pose, contacts
        shaft._ratio, shaft._speed = turning
        return shaft

    @property
    def is_loaded(self) -> bool:
        """Whether any force acts on its teeth."""
        return any(abs(contact.torque) > 1e-9 for contact in self.contacts)

    @property
    def bearings(self) -> tuple[BearingLoad, ...]:
        """The force of each bearing on the shaft; none without `bearings` or a load."""
        places = self.settings.bearings
        if not (places and self.contacts):
            return ()
        beam = Beam.on(places, self.settings.thrust_bearing, [own.load() for own in self.contacts])
        return tuple(
            BearingLoad(f"{self.name} {n}", load) for n, load in enumerate(beam.loads[-2:], 1)
        )

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """None: the gearbox lists its gears and bearings."""
        return {}

    @dimension("axis, x")
    def x(self) -> float:
        """Where its axis stands along X, in mm."""
        return round(self.pose.offset[0], 11) + 0.0

    @dimension("axis, y")
    def y(self) -> float:
        """Where its axis stands along Y, in mm."""
        return round(self.pose.offset[1], 11) + 0.0

    @dimension("lower end, z")
    def z(self) -> float:
        """Where it starts along Z, in mm."""
        return self.pose.offset[2]

    @dimension("turned for the teeth's phase by", ANGLE)
    def turn(self) -> float:
        """How far it is turned about its axis, in degrees."""
        return math.degrees(self.pose.turn) + 0.0

    @dimension("turns for one of the input", NUMBER)
    def speed_ratio(self) -> float:
        """Its speed over the input's; negative if it turns the other way."""
        return self._ratio

    @dimension("speed", SPEED)
    def speed(self) -> float | None:
        """Anticlockwise from +Z, in revolutions a minute."""
        return self._speed and self._speed * self._ratio

    @dimension("torque", TORQUE)
    def torque(self) -> float | None:
        """The greatest torque that one of its gears puts on it, in N m."""
        gears = {id(own.gear) for own in self.contacts}
        torques = (sum(c.torque for c in self.contacts if id(c.gear) == gear) for gear in gears)
        return round(max(map(abs, torques)) / 1000, 10) if gears else None


class GearboxEngagement(EngagementReport):
    """The report of two gears that run together in a gearbox, with the forces between them."""

    def __init__(
        self, engagement: Engagement, mates: tuple[Gear, Gear], apart: complex, load: Load | None
    ) -> None:
        super().__init__(engagement, mates)
        self._apart, self._load = apart, load

    @dimension("ratio", NUMBER)
    def ratio(self) -> float:
        """The second gear's teeth over the first's."""
        return self.mates[1].teeth / self.mates[0].teeth

    @dimension("direction of the second's axis", ANGLE)
    def angle(self) -> float:
        """From the first gear's axis to the second's, in degrees from +X."""
        return round(math.degrees(cmath.phase(self._apart)), 10) + 0.0

    @dimension("tangential force", FORCE)
    def tangential_force(self) -> float | None:
        """The force along the working circles, in N."""
        return abs(self._load.torque / self._load.arm) if self._load else None

    @dimension("radial force", FORCE)
    def radial_force(self) -> float | None:
        """The force along the line of centres, in N."""
        return (
            abs((self._load.force / self._load.arm).real * self._load.arm) if self._load else None
        )

    @dimension("axial force", FORCE)
    def axial_force(self) -> float | None:
        """The force along the axes, in N."""
        return abs(self._load.thrust) if self._load else None
