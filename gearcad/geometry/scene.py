"""Bodies in their places: what one file holds."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.text import ascii_only
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Placement, Reals
from gearcad.geometry.cuts import Vector

_LONGEST_REMARK = 240
Colour = tuple[float, float, float]
"""Red, green and blue, from 0 to 1."""


@dataclass(frozen=True)
class Pose:
    """Turn about Z, tilt about X, then move. Radians and millimetres.

    `climb` is the part of the turn that only follows a helix up to the offset's height.
    """

    turn: float = 0.0
    tilt: float = 0.0
    offset: Vector = (0.0, 0.0, 0.0)
    climb: float = 0.0

    @property
    def flat(self) -> Placement:
        """The placement as seen from +Z, if there is no tilt."""
        return Placement(self.turn - self.climb, complex(*self.offset[:2]))

    @property
    def rotation(self) -> Reals:
        """The turn and the tilt as a 3 by 3 matrix."""
        c, s, ct, st = (
            math.cos(self.turn),
            math.sin(self.turn),
            math.cos(self.tilt),
            math.sin(self.tilt),
        )
        return np.array([[c, -s, 0], [ct * s, ct * c, -st], [st * s, st * c, ct]])


@dataclass(frozen=True)
class Member:
    """A body in its place, under the label that a file gives it."""

    label: str
    body: Body
    pose: Pose = field(default_factory=Pose)
    colour: Colour | None = None


@dataclass(frozen=True)
class Scene:
    """Bodies in their places: what one file holds.

    `design` is text for a file to carry along; by its `stamp` a later run knows the file.
    """

    name: str
    members: tuple[Member, ...]
    is_assembly: bool = True
    design: str = ""
    stamp: str = ""
    outlines: tuple[Member, ...] = ()
    """What a flat file shows, if it is not the members: each gear of a cluster by itself, say."""

    @classmethod
    def of(cls, body: Body) -> "Scene":
        """The scene of one body at the origin."""
        return cls(body.name, (Member(body.name, body),), is_assembly=False)

    @property
    def flat(self) -> "Scene":
        """The scene as a flat file holds it."""
        if not self.outlines:
            return self
        return replace(self, members=self.outlines, is_assembly=True, outlines=())

    @property
    def bodies(self) -> list[Body]:
        """Each body once, however many members share it."""
        return list(dict.fromkeys(member.body for member in self.members))

    @property
    def section_findings(self) -> tuple[Finding, ...]:
        """What the bodies' flat outlines leave out."""
        return tuple(dict.fromkeys(f for body in self.bodies for f in body.section_findings))

    @property
    def scale(self) -> float:
        """The smallest module, or its like, in mm."""
        return min(body.scale for body in self.bodies)

    @property
    def spread(self) -> float:
        """How far the members are moved."""
        return max(math.hypot(*member.pose.offset) for member in self.members)

    @property
    def rounding(self) -> float:
        """What moving the members adds to the rounding of their coordinates."""
        return 2e-13 * self.spread

    @property
    def remarks(self) -> list[str]:
        """The stamp and the design, as short lines of ASCII."""
        lines = ([f"# build {self.stamp}"] if self.stamp else []) + self.design.split("\n")
        plain = [ascii_only(line) for line in lines if line]
        return [
            line[start : start + _LONGEST_REMARK]
            for line in plain
            for start in range(0, len(line), _LONGEST_REMARK)
        ]
