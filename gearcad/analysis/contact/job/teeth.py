"""The teeth of a contact job: rows of elements that crowd round the line of contact.

Places are offset + i height, with offsets along the row from the tooth's middle.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.meshing.forces import WORKING
from gearcad.analysis.meshing.sizes import Sizes, curvatures, with_middles
from gearcad.geometry.arc_length import ArcLengthTable
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.outline import Segment

_ROW_RATIO, _COLUMN_RATIO = 2.2, 2.6
"""The most by which an element may be larger than its neighbour."""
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

    def _columns(self, stations: Reals, start: float) -> Reals:
        """By row, the share of the thickness at each column. Low rows even out for the paving."""
        if self.crowding is None:
            return np.tile(fractions(5), (len(stations), 1))
        flank, heights = self.flank, np.array(np.mean(self.crowding.heights))
        thickness = float(2 * flank.offsets(heights) * (abs(heights) if flank.gear.sign else 1))
        skin = _SKIN * self.crowding.size / thickness
        count = 2 * max(math.ceil(math.log1p(1.6 / skin) / math.log(_COLUMN_RATIO) / 2), 2)
        at_foot = min(skin + 0.25 * self._rows[1].min() / thickness, 1 / count)
        finest, evenest = (
            _growing(first, 1.0, count, 0) for first in (min(skin, at_foot), at_foot)
        )
        low = np.clip(1 - stations / start, 0, 1)[:, None]
        return with_middles(finest + low * (evenest - finest))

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


def _growing(size: float, length: float, count: int, first_power: int = 1) -> Reals:
    """From 0 to the length, in steps that are the size times the powers of one ratio."""
    ratios = np.geomspace(0.3, 30, 400)
    powers = first_power + np.arange(count)
    ratio = np.interp(length / size, (ratios[:, None] ** powers).sum(axis=1), ratios)
    steps = np.append(0.0, np.cumsum(ratio**powers))
    return np.asarray(length * steps / steps[-1])


def root_nodes(flank: LoadedFlank, turn: float) -> tuple[Points, list[str]]:
    """Nodes from the middle of a space up to the involute, and the name of each element's side.

    Each smooth stretch has an even number of elements, which `turn` by about so many radians.
    """
    pattern = flank.gear.pattern
    below = pattern.half[: len(pattern.half) - len(flank.segments)]
    stretches: list[list[Segment]] = [[below[0]]]
    for before, segment in itertools.pairwise(below):
        if abs(np.angle(segment.curve.tangent(0) / before.curve.tangent(1))) > 0.1:
            stretches.append([])
        stretches[-1].append(segment)
    points, names = [np.array([below[0].curve.start])], []
    for stretch in stretches:
        nodes, owners = _along(stretch, turn, flank.gear.module)
        points.append(nodes[1:])
        names += [stretch[owner].name for owner in owners[1::2]]
    nodes = np.concatenate(points)
    offsets = np.abs(pattern.offsets(nodes, pattern.middle(pattern.tip.tooth)))
    return offsets + 1j * pattern.heights(nodes), names


def _along(segments: list[Segment], turn: float, module: float) -> tuple[Points, np.ndarray]:
    """Nodes along a smooth chain, closer where it bends, and the segment that each is on."""
    tables = [ArcLengthTable(segment.curve) for segment in segments]
    starts = np.cumsum([0.0, *(table.length for table in tables)])
    own = [table.length * fractions(33) for table in tables]
    bends = np.concatenate(
        [curvatures(*table.at(at)) for table, at in zip(tables, own, strict=True)]
    )
    stations = (starts[:-1, None] + own).ravel()
    turned = np.append(0.0, np.cumsum(np.diff(stations) * (bends[1:] + 0.6 / module)))
    count = 2 * math.ceil(turned[-1] / turn / 2)
    nodes = with_middles(np.interp(turned[-1] * fractions(count + 1), turned, stations))
    owners = np.clip(np.searchsorted(starts, nodes) - 1, 0, len(tables) - 1)
    points = [tables[at].at(node - starts[[at]])[0] for at, node in zip(owners, nodes, strict=True)]
    return np.concatenate(points), owners
