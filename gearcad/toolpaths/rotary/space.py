"""One side of a tooth space, sampled, and how it runs along the axis."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.geometry.arc_length import crowded_fractions
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.tooth_pattern import ToothPattern

_FAN_STEP = math.radians(2)


@dataclass(frozen=True)
class Side:
    """Points of the section at z = 0, with their unit normals out of the metal.

    The space's middle is on +X, and this is its side towards +Y, from the root over to the middle
    of the top land. An outer corner is there once for each of a fan of normals. `is_cut` is false
    on the top land, which the blank has already; `is_flank` is true above the fillet.
    """

    points: Points
    normals: Points
    is_cut: np.ndarray
    is_flank: np.ndarray


@dataclass(frozen=True)
class Contacts:
    """How near some centres, in rows, come to some helices, in columns.

    The nearest place is `lead` further along the axis than the centre. Turning the helix towards
    the middle of the space brings it nearer by `arm` for each radian.
    """

    distance: Reals
    lead: Reals
    arm: Reals

    @property
    def play(self) -> Reals:
        """How far each helix may turn before it is as near as the row's nearest."""
        spare = self.distance - self.distance.min(axis=1, keepdims=True)
        is_ahead = self.arm > 1e-6
        return np.where(
            is_ahead, spare / np.where(is_ahead, self.arm, 1), np.where(spare, np.inf, 0)
        )


class ToothSpace:
    """The tooth spaces of an external gear, which are alike and symmetric. Angles are radians."""

    def __init__(self, body: Body) -> None:
        pattern = ToothPattern.of(body)
        if pattern is None or pattern.sign != 1:
            raise InputError(
                f"`machine` rotary cuts the teeth of an external gear, and {shown(body.name)} is "
                "none. Use `machine` wire or mill.",
                "machine",
            )
        self.pattern, self.count = pattern, pattern.count
        self.middle = cmath.phase(pattern.half[0].curve.start)
        self.root_radius, self.tip_radius = pattern.root_height, pattern.tip_height
        if body.is_hemmed_in:
            message = f"`machine` rotary runs the tool past the teeth, where {shown(body.name)}"
            raise InputError(f"{message} has its blank. Write a STEP file for CAM.", "machine")
        sweeps = pattern.sweeps
        self.width = sweeps[-1].levels[-1] if sweeps else None
        self.run = sweeps[0].levels[1] if sweeps else 0.0
        self.twist = sweeps[0].advances[1] / self.run if sweeps else 0.0
        self.crowning = sweeps[0].crowning if sweeps else 0.0
        self.is_herringbone = self.width is not None and self.run < self.width
        self.is_straight = not body.not_flat

    def side(self, spacing: float) -> Side:
        """With its points no further apart than this."""
        pattern, pieces = self.pattern, []
        curves = [*(own.curve for own in pattern.half), pattern.tip.curve.part(0, 0.5)]
        names = [*(own.name for own in pattern.half), "tip"]
        for curve, name in zip(curves, names, strict=True):
            probes = crowded_fractions(129)
            points, tangents = curve.at(probes)
            turns = np.abs(np.angle(tangents[1:] / tangents[:-1]))
            steps = np.append(
                0, np.cumsum(np.abs(np.diff(points)) / spacing + turns / _FAN_STEP / 2)
            )
            count = math.ceil(steps[-1]) + 1
            points, tangents = curve.at(
                np.interp(steps[-1] * fractions(max(count, 2)), steps, probes)
            )
            pieces.append((points, -1j * tangents, name))
        joined = pieces[:1]
        for before, after in itertools.pairwise(pieces):
            turn = cmath.phase(after[1][0] / before[1][-1])
            if turn > 1e-6:
                fan = before[1][-1] * np.exp(1j * turn * fractions(math.ceil(turn / _FAN_STEP) + 1))
                joined.append((np.full(len(fan), after[0][0]), fan, before[2]))
            joined.append(after)
        home = cmath.exp(-1j * self.middle)
        labels = np.concatenate([[name] * len(points) for points, _, name in joined])
        return Side(
            home * np.concatenate([points for points, _, _ in joined]),
            home * np.concatenate([normals for _, normals, _ in joined]),
            labels != "tip",
            ~np.isin(labels, ("root", "fillet", "tip")),
        )

    @property
    def side_length(self) -> float:
        """From the middle of the root to the tip, in mm."""
        return sum(segment.curve.rough_length for segment in self.pattern.half)

    def advance(self, z: Reals) -> Reals:
        """How far the teeth have turned at these heights, continued past the ends and a groove."""
        return self.twist * self.folded(z)

    def folded(self, z: Reals) -> Reals:
        """The matching heights on the first helix of a herringbone."""
        return np.minimum(z, (self.width or 0.0) - z) if self.is_herringbone else z

    def distances(self, centers: Points, points: Points) -> Reals:
        """From each centre, in a row, to the helix through each point."""
        return self.contacts(centers, points).distance

    def contacts(self, centers: Points, points: Points) -> Contacts:
        """The same, with where on each helix that is."""
        reach, radii = np.abs(centers)[:, None], np.abs(points)
        apart, product = np.angle(points) - np.angle(centers)[:, None], reach * radii
        # A helix is nearly straight beside the ball, so one step of Newton's method finds the foot.
        lead = -self.twist * product * apart / (1 + self.twist**2 * product)
        half = np.sin((apart + self.twist * lead) / 2)
        distance = np.sqrt((reach - radii) ** 2 + 4 * product * half**2 + lead**2)
        return Contacts(distance, lead, 2 * product * half / np.maximum(distance, 1e-300))
