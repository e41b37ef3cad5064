"""A part in its place in an assembly."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from gearcad.core.lazy import LazyModule
from gearcad.core.quantities import ANGLE, LENGTH
from gearcad.core.spec import Spec, declare
from gearcad.geometry.scene import Pose

if TYPE_CHECKING:
    from gearcad.parts import bodies
else:
    bodies = LazyModule("gearcad.parts.bodies")

_PLACES = (-1e7, 1e7)


@dataclass(frozen=True, kw_only=True)
class PlaceSpec(Spec):
    """Where a part stands in an assembly."""

    x: float = declare(LENGTH, "moved along X", "place", default=0.0, limits=_PLACES)
    y: float = declare(LENGTH, "moved along Y", "place", default=0.0, limits=_PLACES)
    z: float = declare(LENGTH, "moved along Z", "place", default=0.0, limits=_PLACES)
    turn: float = declare(
        ANGLE, "turned about its axis first", "place", default=0.0, limits=_PLACES
    )
    tilt: float = declare(ANGLE, "then tilted about X", "place", default=0.0, limits=_PLACES)


@dataclass(frozen=True)
class PlacedPart:
    """A part turned about Z, tilted about X and then moved. Make one with `part.at()`."""

    part: bodies.SingleBody
    x: float
    y: float
    z: float
    turn: float
    tilt: float

    @property
    def pose(self) -> Pose:
        """The same place, in radians, for the writers."""
        return Pose(math.radians(self.turn), math.radians(self.tilt), (self.x, self.y, self.z))
