"""A blank's half section: a loop of corners, anticlockwise in radius + i height."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.curve import Arc, Line, Points, fractions
from gearcad.geometry.outline import Segment
from gearcad.seats.blanks.points import SEAT, TEETH


@dataclass(frozen=True)
class Corner:
    """A point, with the name of the `side` that leaves it, and of its fillet or chamfer.

    The sides SEAT lie on the axis, and the sides TEETH on the circle that the teeth stand on.
    """

    point: complex
    side: str = ""
    fillet: float = 0.0
    chamfer: float = 0.0
    name: str = ""


class NoRoom(Exception):
    """The fillets or chamfers of the corner of this `index` and the next do not fit their side."""

    def __init__(self, index: int) -> None:
        self.index = index


def rounded(corners: Sequence[Corner], sliver: float) -> tuple[Segment, ...]:
    """The lines and arcs of the loop. Two fillets may take a whole side, but leave no sliver."""
    points = [corner.point for corner in corners]
    steps = [end - start for start, end in itertools.pairwise([*points, points[0]])]
    headings = [step / abs(step) for step in steps]
    bends = [cmath.phase(own / headings[index - 1]) for index, own in enumerate(headings)]
    taken = [
        corner.chamfer or corner.fillet * math.tan(abs(bend) / 2)
        for corner, bend in zip(corners, bends, strict=True)
    ]
    segments = []
    for index, corner in enumerate(corners):
        following, heading = (index + 1) % len(corners), headings[index]
        before = corner.point - taken[index] * headings[index - 1]
        start, end = corner.point + taken[index] * heading, points[following]
        left = abs(steps[index]) - taken[index] - taken[following]
        is_used_up = abs(left) < 1e-9 and taken[index] and taken[following]
        if (left < sliver and not is_used_up) or 0 < taken[index] < sliver / 2:
            raise NoRoom(index)
        if corner.chamfer:
            segments.append(Segment(corner.name, Line(before, start)))
        elif taken[index]:
            way = 1 if bends[index] > 0 else -1
            center = start + way * 1j * heading * corner.fillet
            if center.real < sliver:
                raise NoRoom(index)
            arc = Arc(center, corner.fillet, cmath.phase(before - center), bends[index])
            segments.append(Segment(corner.name, arc))
        if not is_used_up:
            segments.append(Segment(corner.side, Line(start, end - taken[following] * heading)))
    return tuple(segments)


def is_level(segment: Segment) -> bool:
    """Whether it turns into a flat face."""
    return isinstance(segment.curve, Line) and segment.curve.tail.imag == segment.curve.head.imag


def turned_chains(segments: Sequence[Segment]) -> Iterator[tuple[Segment, ...]]:
    """The runs of segments between the flat faces, the seat and the teeth."""

    def is_turned(segment: Segment) -> bool:
        return not is_level(segment) and segment.name not in (SEAT, TEETH)

    first = next(index for index, own in enumerate(segments) if not is_turned(own))
    for turns, run in itertools.groupby([*segments[first:], *segments[:first]], is_turned):
        if turns:
            yield tuple(run)


def spans_of(segments: Sequence[Segment], name: str) -> list[tuple[float, float]]:
    """The heights between which the upright sides of this name run, upwards."""
    lines = [own.curve for own in segments if own.name == name and not is_level(own)]
    ends = [(line.start.imag, line.end.imag) for line in lines if line.start.real == line.end.real]
    return sorted((min(both), max(both)) for both in ends)


def traced_section(segments: Sequence[Segment]) -> Points:
    """Points round the loop, with the first again at the end."""
    rows = [
        s.curve.points(fractions(2 if isinstance(s.curve, Line) else 13)[:-1]) for s in segments
    ]
    return np.concatenate([*rows, rows[0][:1]])


def material_at(loop: Points, z: float) -> list[tuple[float, float]]:
    """The radii between which a traced half section has material at one height."""
    below, above = loop[:-1], loop[1:]
    crosses = (below.imag < z) != (above.imag < z)
    below, steps = below[crosses], (above - below)[crosses]
    radii = np.sort(below.real + steps.real * (z - below.imag) / steps.imag).tolist()
    return list(zip(radii[::2], radii[1::2], strict=True))
