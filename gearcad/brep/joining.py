"""Join two rims that cross or run together, as those of two gears that touch do.

Both are split where they meet. What they have in common becomes one edge, and the rest bounds the
flat faces between them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.brep.rewriting import Edits
from gearcad.brep.topology import Coedge, Edge, Loop, Vertex
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.space_curves import Conic, lifted

_TOUCH = 5e-7
"""Points that are nearer than this, in mm, are one."""
# Curves that meet at a smaller angle, in radians, only touch.
_GRAZING = 1e-3
_CHORDS, _CHORDS_A_RADIAN = 16, 200


@dataclass(frozen=True)
class _Chords:
    """An edge as points. Its curve strays less than `slack` from their chords."""

    edge: Edge
    t: Reals
    points: Points
    slack: float

    @classmethod
    def of(cls, edge: Edge) -> _Chords:
        more = _CHORDS_A_RADIAN * (edge.last - edge.first) if isinstance(edge.curve, Conic) else 0
        t = edge.parameters(fractions(_CHORDS + 1 + int(more)))
        points = _at(edge, t)[0]
        return cls(edge, t, points, float(np.abs(np.diff(points, 2)).max()) + 100 * _TOUCH)

    @property
    def box(self) -> list[float]:
        """The least x and y, and the greatest ones negated."""
        x, y = self.points.real, self.points.imag
        return [bound - self.slack for bound in (x.min(), y.min(), -x.max(), -y.max())]

    def foot(self, point: complex) -> float | None:
        """The parameter at which the edge passes through a point, if it does."""
        steps, apart = np.diff(self.points), point - self.points[:-1]
        shares = np.clip((apart / steps).real, 0, 1)
        gaps = np.abs(apart - shares * steps)
        chord = int(gaps.argmin())
        if gaps[chord] > self.slack:
            return None
        t = self.t[chord : chord + 1] + shares[chord] * (self.t[1] - self.t[0])
        for _ in range(4):
            near, slope = _at(self.edge, t)
            t = np.clip(t + ((point - near) / slope).real, self.edge.first, self.edge.last)
        return float(t[0]) if abs(point - near[0]) < _TOUCH else None


def meetings(one: Loop, other: Loop) -> Edits:
    """What gives two level loops a common vertex wherever they meet."""
    edits = Edits()
    own, others = ([_Chords.of(coedge.edge) for coedge in loop] for loop in (one, other))
    boxes = np.array([chords.box for chords in others])
    for chords in own:
        is_near = (boxes + np.roll(chords.box, 2) <= 0).all(axis=1)
        for index in np.flatnonzero(is_near).tolist():
            _meet(chords, others[index], edits)
    return edits


def common_edges(one: Loop, other: Loop) -> Edits:
    """What merges the edges that two loops with common vertices both run along."""
    edits, by_ends = Edits(), {frozenset((c.edge.start, c.edge.end)): c.edge for c in one}
    for edge in (coedge.edge for coedge in other):
        twin = by_ends.get(frozenset((edge.start, edge.end)))
        if twin and abs(_middle(twin) - _middle(edge)) < _TOUCH:
            edits.same_edge[edge] = twin, twin.start is edge.start
    return edits


def loops_between(one: Loop, other: Loop) -> list[Loop] | None:
    """The outlines of the faces between two joined loops, or None if those never meet."""
    if {c.vertex(False)[0] for c in one}.isdisjoint(c.vertex(False)[0] for c in other):
        return None
    common = {coedge.edge for coedge in one} & {coedge.edge for coedge in other}
    leaving = [
        {c.vertex(False)[0]: c for c in loop if c.edge not in common} for loop in (one, other)
    ]
    unused, loops = {c.edge: (c, n) for n, own in enumerate(leaving) for c in own.values()}, []
    while unused:
        (coedge, side), loop = next(iter(unused.values())), list[Coedge]()
        while unused.pop(coedge.edge, None):
            loop.append(coedge)
            head = coedge.vertex(True)[0]
            side = 1 - side if head in leaving[1 - side] else side
            coedge = leaving[side][head]
        loops.append(loop)
    return list(loops)


def _at(edge: Edge, t: Reals) -> tuple[Points, Points]:
    points, slopes = edge.curve.at(t)
    return points[:, 0] + 1j * points[:, 1], slopes[:, 0] + 1j * slopes[:, 1]


def _middle(edge: Edge) -> complex:
    return complex(_at(edge, edge.parameters(np.array([0.5])))[0][0])


def _meet(one: _Chords, other: _Chords, edits: Edits) -> None:
    touching: list[complex] = []
    for chords, seen in ((one, other.edge), (other, one.edge)):
        ends = chords.edge.start, chords.edge.end
        for vertex in (seen.start, seen.end):
            if twin := next((end for end in ends if abs(end.xy - vertex.xy) < _TOUCH), None):
                if chords is one:
                    edits.same_vertex[vertex] = twin
            elif (t := chords.foot(vertex.xy)) is not None:
                edits.splits[chords.edge][vertex] = t
            else:
                continue
            touching.append(vertex.xy)
    for t, s, point in _crossings(one, other):
        if all(abs(point - known) > 10 * _TOUCH for known in touching):
            vertex = Vertex(lifted(point, one.edge.start.z))
            edits.splits[one.edge][vertex], edits.splits[other.edge][vertex] = t, s
            touching.append(point)


def _crossings(one: _Chords, other: _Chords) -> Sequence[tuple[float, float, complex]]:
    """Both parameters and the point, by Newton's steps from where the chords cross or nearly do."""
    steps, across = np.diff(one.points)[:, None], np.diff(other.points)
    apart, area = other.points[:-1] - one.points[:-1, None], (steps.conj() * across).imag
    area = np.where(np.abs(area) > _GRAZING * np.abs(steps * across), area, np.nan)
    shares = (apart.conj() * across).imag / area, (apart.conj() * steps).imag / area
    rows, columns = np.nonzero((np.minimum(*shares) > -0.3) & (np.maximum(*shares) < 1.3))
    if not len(rows):
        return []
    t = one.t[rows] + shares[0][rows, columns] * (one.t[1] - one.t[0])
    s = other.t[columns] + shares[1][rows, columns] * (other.t[1] - other.t[0])
    for _ in range(6):
        t, s = (np.clip(own, at.t[0], at.t[-1]) for own, at in ((t, one), (s, other)))
        (point, slope), (far, its_slope) = _at(one.edge, t), _at(other.edge, s)
        area = (slope.conj() * its_slope).imag
        is_steep = np.abs(area) > _GRAZING * np.abs(slope * its_slope)
        miss = (far - point).conj() / np.where(is_steep, area, np.inf)
        t, s = t + (miss * its_slope).imag, s + (miss * slope).imag
    is_met = is_steep & (np.abs(far - point) < _TOUCH / 10)
    return list(zip(t[is_met].tolist(), s[is_met].tolist(), point[is_met].tolist(), strict=True))
