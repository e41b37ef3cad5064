"""The nodes along a root in a contact job, from the middle of a space up to the involute."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.meshing.sizes import curvatures, graded, with_middles
from gearcad.geometry.arc_length import ArcLengthTable
from gearcad.geometry.curve import Arc, Placement, Points, fractions
from gearcad.geometry.outline import Segment

_KINK = 0.1
"""In radians."""
_GROWTH = 0.6


@dataclass(frozen=True)
class Root:
    """`places` are offset + i height, and `names` are those of the elements' sides."""

    places: Points
    names: list[str]
    last_size: float

    @classmethod
    def of(cls, flank: LoadedFlank, turn: float, last_size: float) -> Root:
        """Each smooth stretch has an even number of elements, which `turn` by about so much."""
        pattern = flank.gear.pattern
        below = _at_mid_face(flank)
        stretches: list[list[Segment]] = [[below[0]]]
        for before, segment in itertools.pairwise(below):
            if abs(np.angle(segment.curve.tangent(0) / before.curve.tangent(1))) > _KINK:
                stretches.append([])
            stretches[-1].append(segment)
        points, names = [np.array([below[0].curve.start])], []
        for stretch in stretches:
            last = last_size if stretch is stretches[-1] else math.inf
            nodes, owners = _along(stretch, turn, flank.gear.module, last)
            points.append(nodes[1:])
            names += [stretch[owner].name for owner in owners[1::2]]
        nodes = np.concatenate(points)
        offsets = np.abs(pattern.offsets(nodes, pattern.middle(pattern.tip.tooth)))
        return cls(offsets + 1j * pattern.heights(nodes), names, abs(nodes[-1] - nodes[-3]))


def _at_mid_face(flank: LoadedFlank) -> list[Segment]:
    """The segments under the involute, where crowning leaves the least root land."""
    pattern = flank.gear.pattern
    below = list(pattern.half[: len(pattern.half) - len(flank.segments)])
    if not flank.crown:
        return below
    space = below[0].curve.start
    turn = math.copysign(flank.crown, float(pattern.offsets(np.array(space), pattern.middle(1))))
    moved = [own.placed(Placement(turn)) for own in pattern.half[1 : len(below) + 1]]
    return [Segment("root", Arc.between(space, moved[0].curve.start)), *moved[:-1]]


def _along(
    segments: list[Segment], turn: float, module: float, last_size: float
) -> tuple[Points, np.ndarray]:
    """Nodes along a smooth chain, closer where it bends, and the segment that each is on."""
    tables = [ArcLengthTable(segment.curve) for segment in segments]
    starts = np.cumsum([0.0, *(table.length for table in tables)])
    own = [table.length * fractions(65) for table in tables]
    bends = [curvatures(*table.at(at)) for table, at in zip(tables, own, strict=True)]
    stations, wishes = (
        (starts[:-1, None] + own).ravel(),
        turn / (np.concatenate(bends) + 0.6 / module),
    )
    wishes[-1] = min(wishes[-1], last_size)
    wishes = graded(stations, np.maximum(wishes, min(turn * module / 40, last_size)), _GROWTH)
    counted = np.append(0.0, np.cumsum(np.diff(stations) / wishes[1:]))
    count = 2 * math.ceil(counted[-1] / 2)
    nodes = with_middles(np.interp(counted[-1] * fractions(count + 1), counted, stations))
    owners = np.clip(np.searchsorted(starts, nodes) - 1, 0, len(tables) - 1)
    points = [tables[at].at(node - starts[[at]])[0] for at, node in zip(owners, nodes, strict=True)]
    return np.concatenate(points), owners
