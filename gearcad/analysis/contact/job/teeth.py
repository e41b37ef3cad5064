"""The teeth of a contact job: rows of elements that crowd round the line of contact.

Places are offset + i height, with offsets along the row from the tooth's middle.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.contact.job.roots import Root
from gearcad.analysis.meshing.forces import WORKING
from gearcad.analysis.meshing.sizes import Sizes, with_middles
from gearcad.geometry.curve import Points, Reals, fractions

_ROW_RATIO, _COLUMN_RATIO = 2.2, 2.6
"""The most by which an element may be larger than its neighbour."""
_LOADED_TURN, _IDLE_TURN = 0.4, 1.2
"""The radians by which an element may turn in the root of a loaded flank, and in any other."""
_SKIN = 0.8
"""The depth of the elements on a loaded flank, as a share of their length."""
_LEAST_RATIO = 0.8
_LAST_SLOPE = math.radians(25)
"""A tip's rounding is cut off where it is this near to the top land, so that a corner is left."""


@dataclass(frozen=True)
class Crowding:
    """`count` rows of this `size` lie on the line of contact, which has `heights` at `levels`."""

    levels: Reals
    heights: Reals
    size: float
    count: int


@dataclass(frozen=True, eq=False)
class ToothBlock:
    """A tooth from the start of its involute up. Its first column is the loaded flank.

    Without `crowding` it bears no load, and is coarse.
    """

    flank: LoadedFlank
    sizes: Sizes
    crowding: Crowding | None = None

    @cached_property
    def _profile(self) -> tuple[Reals, Reals]:
        """Lengths along the working flank, and the heights there."""
        curves = [own.curve for own in self.flank.segments if own.name in WORKING]
        points = np.concatenate([curve.points(fractions(257)) for curve in curves])
        stations = np.append(0.0, np.cumsum(np.abs(np.diff(points))))
        return stations, self.flank.gear.pattern.heights(points)

    @cached_property
    def _rows(self) -> tuple[Reals, Reals]:
        """For each level: the stations of the rows' edges, and where the finest ones start."""
        (stations, heights), crowding = self._profile, self.crowding
        length = stations[-1]
        if crowding is None:
            count = math.ceil(length / self.sizes.coarse / 1.5)
            return length * fractions(count + 1)[None], np.zeros(1)
        size = min(crowding.size, length / (crowding.count + 8))
        fine = size * np.arange(crowding.count + 1)
        starts = np.interp(crowding.heights, heights, stations) - fine[-1] / 2
        starts = np.clip(starts, 0, length - fine[-1])
        rooms = starts.max(), length - fine[-1] - starts.min()
        counts = [self._rows_to_fill(room, size) for room in rooms]
        least = [size * (_LEAST_RATIO ** np.arange(1, count + 1)).sum() for count in counts]
        starts = np.clip(starts, least[0], length - fine[-1] - least[1])
        rows = [
            np.concatenate(
                [
                    start - _growing(size, start, counts[0])[:0:-1],
                    start + fine,
                    start + fine[-1] + _growing(size, length - start - fine[-1], counts[1])[1:],
                ]
            )
            for start in starts
        ]
        return np.array(rows), starts

    def _rows_to_fill(self, room: float, size: float) -> int:
        sizes = np.minimum(size * _ROW_RATIO ** np.arange(1, 200), self.sizes.coarse)
        return int(np.searchsorted(np.cumsum(sizes), room)) + 1

    @cached_property
    def _above(self) -> tuple[Points, list[str]]:
        """The nodes of one side past the working flank, and the name of each element's side."""
        last, pattern = self.flank.segments[-1], self.flank.gear.pattern
        if last.name in WORKING:
            return np.zeros(0, dtype=complex), []
        count, end = 1, 1.0
        if last.name == "rounding":
            turn = abs(np.angle(last.curve.tangent(1) / last.curve.tangent(0)))
            count, end = 3 if self.crowding else 2, max(1 - _LAST_SLOPE / turn, 0.3)
        points = last.curve.points(end * fractions(2 * count + 1)[1:])
        offsets = np.abs(pattern.offsets(points, pattern.middle(pattern.tip.tooth)))
        return offsets + self.flank.crown + 1j * pattern.heights(points), [last.name] * count

    @property
    def names(self) -> list[str]:
        """Of each row's sides. A relief counts as flank, since rows cross its start."""
        return ["flank"] * (self._rows[0].shape[1] - 1) + self._above[1]

    def _thickness(self, heights: Reals) -> float:
        flank = self.flank
        return float(np.mean(2 * flank.offsets(heights) * (abs(heights) if flank.gear.sign else 1)))

    @cached_property
    def _foot_skin(self) -> float:
        """The width of the first column at the foot, which is greater the higher the contact is."""
        if self.crowding is None:
            return math.inf
        return float(_SKIN * self.crowding.size + 0.25 * self._rows[1].min())

    @cached_property
    def roots(self) -> list[Root]:
        """The root under the loaded flank, and that under the other."""
        fineness = min(self.sizes.fineness, 1.0)
        idle = Root.of(self.flank, _IDLE_TURN * fineness, math.inf)
        if self.crowding is None:
            return [idle, idle]
        return [Root.of(self.flank, _LOADED_TURN * fineness, 2 * self._foot_skin), idle]

    @cached_property
    def _column_shares(self) -> tuple[Reals, Reals]:
        """The share of the thickness at each column's edge: at the contact, and at the foot.

        Paving needs the outer columns of the foot to be about as wide as the roots' elements.
        """
        thickness = self._thickness(self._profile[1][:1])
        first, last = (_ROW_RATIO * root.last_size / thickness for root in self.roots)
        skin = first = min(first, self._foot_skin / thickness)
        if self.crowding:
            skin = min(first, _SKIN * self.crowding.size / self._thickness(self.crowding.heights))
        shares, growth = fractions(401) ** 3, math.log(_COLUMN_RATIO)
        wishes = np.minimum(skin / 1.7 + growth * shares, last / 1.3 + growth * (1 - shares))
        counted = np.append(0.0, np.cumsum(np.diff(shares) / wishes[1:]))
        count = 2 * max(round(counted[-1] / 2), 2 if self.crowding else 1)
        finest = np.interp(counted[-1] * fractions(count + 1), counted, shares)
        widths = np.maximum(np.diff(finest), min(first, last, 1 / count))
        return finest, np.append(0.0, np.cumsum(widths)) / widths.sum()

    def _columns(self, stations: Reals, start: float) -> Reals:
        finest, foot = self._column_shares
        low = np.clip(1 - stations / start, 0, 1) if self.crowding else 0 * stations
        return with_middles(finest + low[:, None] * (foot - finest))

    def places(self, z: float) -> Points:
        """The nodes by row and column, mid-side nodes included, in the section at z."""
        flank, (rows, starts) = self.flank, self._rows
        levels = self.crowding.levels if self.crowding else [z]
        *edges, start = (np.interp(z, levels, own) for own in (*rows.T, starts))
        stations = with_middles(np.array(edges))
        heights = np.interp(stations, *self._profile)
        side = np.append(flank.offsets(heights) + 1j * heights, self._above[0])
        side -= flank.crown - flank.gear.pattern.crowning(np.array(z))
        stations = np.append(stations, np.full(len(self._above[0]), stations[-1]))
        across = flank.side * (1 - 2 * self._columns(stations, float(start)))
        return np.asarray(side.real[:, None] * across + 1j * side.imag[:, None])


def _growing(size: float, length: float, count: int) -> Reals:
    """From 0 to the length, in steps that are the size times the powers of one ratio."""
    ratios = np.geomspace(0.3, 30, 400)
    powers = 1 + np.arange(count)
    ratio = np.interp(length / size, (ratios[:, None] ** powers).sum(axis=1), ratios)
    steps = np.append(0.0, np.cumsum(ratio**powers))
    return np.asarray(length * steps / steps[-1])
