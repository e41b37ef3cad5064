"""The profile, helix and pitch deviations of ISO 1328-1, from the deviations of points.

They are measured in the transverse section, and plus is more material.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.inspecting.nominal import Deviations, NominalGear
from gearcad.geometry.curve import Reals

_BINS = 30
"""A trace is averaged over so many steps, about as the standard's filter would smooth it."""
_LEAST_COVER = 0.6
_WINDOWS = (0.015, 0.04, 0.1, 0.25)
"""The half widths of the strip that a trace is taken from, as shares: each is tried in turn."""


@dataclass(frozen=True)
class MeasuredTrace:
    """Deviations `along` a flank, which are evaluated in a `span`.

    The slope is given over the length `reach`. Past the span only excess material counts.
    """

    along: Reals
    values: Reals
    span: tuple[float, float]
    reach: float

    @classmethod
    def of(
        cls, along: Reals, values: Reals, span: tuple[float, float], reach: float
    ) -> MeasuredTrace | None:
        """None if the points cover too little of the span."""
        shares = (along - span[0]) / (span[1] - span[0])
        inside = shares[(shares > -1e-6) & (shares < 1 + 1e-6)]
        if len(np.unique(inside.round(2))) < 3 or np.ptp(inside) < _LEAST_COVER:
            return None
        bins = np.floor(np.clip(shares, 1e-9, 1 - 1e-9) * _BINS)
        bins = np.where(np.abs(shares - 0.5) < 0.5 + 1e-6, bins, np.floor(shares * _BINS))
        bins = np.unique(bins, return_inverse=True)[1]
        counts = np.bincount(bins)
        return cls(
            np.bincount(bins, along) / counts, np.bincount(bins, values) / counts, span, reach
        )

    @cached_property
    def _inside(self) -> np.ndarray:
        slack = 1e-6 * (self.span[1] - self.span[0])
        return np.asarray((self.along > self.span[0] - slack) & (self.along < self.span[1] + slack))

    @cached_property
    def line(self) -> Reals:
        """The slope and the offset of the mean line, by least squares."""
        return np.asarray(np.polyfit(self.along[self._inside], self.values[self._inside], 1))

    def _spread(self, values: Reals) -> float:
        return float(values.max() - values[self._inside].min())

    @property
    def form(self) -> float:
        """Between two parallels to the mean line."""
        return self._spread(self.values - np.polyval(self.line, self.along))

    @property
    def total(self) -> float:
        """Between two copies of the design. The trace goes on to the span's ends, as the line."""
        along, values = self.along[self._inside], self.values[self._inside]
        ends = values[[0, -1]] + self.line[0] * (np.array(self.span) - along[[0, -1]])
        return float(max(self.values.max(), ends.max()) - min(values.min(), ends.min()))

    @property
    def slope(self) -> float:
        """How much the mean line rises over the reach."""
        return float(self.line[0] * self.reach)


@dataclass(frozen=True)
class FlankTraces:
    """What was measured on one flank. `height` is its deviation where the pitch is measured."""

    profile: MeasuredTrace | None = None
    helices: tuple[MeasuredTrace, ...] = ()
    height: float = math.nan


def _traced_at(values: Reals, wanted: float, length: float) -> float:
    """Where a machine has traced, if most points have one value; or else nearest the wanted."""
    near = values[np.abs(values - wanted) < 0.3 * length]
    if not len(near):
        return wanted
    steps = np.rint((near - wanted) / length * 50)
    used, counts = np.unique(steps, return_counts=True)
    if len(used) > 2 and counts.max() < 4 * np.median(counts):
        return float(np.median(near[steps == used[np.abs(used).argmin()]]))
    return float(np.median(near[steps == used[counts.argmax()]]))


def flank_traces(
    nominal: NominalGear, made: Deviations
) -> tuple[dict[int, list[FlankTraces]], float]:
    """The traces of each tooth, on its anticlockwise side (1) and on the other (-1).

    With them comes the radius at which helix and pitch were taken.
    """
    (start, _), (end, tip) = nominal.profile_range, nominal.profile_ends
    own = np.flatnonzero(made.on_flank & (made.rolls > start - 1e-6 * nominal.gear.module))
    own = own[np.argsort(2 * made.teeth[own] + (made.sides[own] > 0), kind="stable")]
    counts = np.bincount(
        2 * made.teeth[own] + (made.sides[own] > 0), minlength=2 * nominal.gear.teeth
    )
    width = nominal.runs[0][1] - nominal.runs[0][0] if nominal.runs else 1.0
    level = _traced_at(made.z[own], nominal.middle, width) if np.ptp(made.z) else float(made.z[0])
    roll = _traced_at(made.rolls[own], nominal.measuring_roll, end - start)
    each = []
    for at in np.split(own, np.cumsum(counts)[:-1]):
        rolls, z, values = made.rolls[at], made.z[at], made.transverse[at]
        across, up = np.abs(z - level) / width, np.abs(rolls - roll) / (end - start)
        profiles = (
            MeasuredTrace.of(
                rolls[across < share], values[across < share], nominal.profile_range, tip - start
            )
            for share in _WINDOWS
        )
        profile = next(filter(None, profiles), None)
        # A strip has some breadth, across which the profile's own slope is taken off.
        level_values = values - (profile.line[0] * (rolls - roll) if profile else 0.0)
        helices = []
        for run in nominal.runs:
            strips = ((up < share) & (z > run[0]) & (z < run[1]) for share in _WINDOWS[1:])
            tried = (
                MeasuredTrace.of(z[on], level_values[on], nominal.helix_range(run), run[1] - run[0])
                for on in strips
            )
            helices.append(next(filter(None, tried), None))
        near = next(
            (on for share in _WINDOWS[1:] if (on := (up < 1.5 * share) & (across < share)).any()),
            None,
        )
        height = math.nan if near is None else float(level_values[near].mean())
        each.append(FlankTraces(profile, tuple(filter(None, helices)), height))
    return {-1: each[::2], 1: each[1::2]}, math.hypot(roll, nominal.base_radius)
