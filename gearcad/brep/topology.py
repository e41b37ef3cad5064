"""Vertices, edges, coedges, faces and solids.

Teeth are alike, so one of them stands for all: what has `repeats` is there so many times, in copies
that are turned evenly about Z. Copy 0 is the one whose geometry is stored.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curve import Reals
from gearcad.geometry.outline import Label
from gearcad.geometry.space_curves import SpaceCurve, straight_pcurve
from gearcad.geometry.surfaces import Plane, Surface

TIGHTEST, LOOSEST = 1e-7, 1e-5
"""The least and the greatest gap, in mm, between an edge and its faces that a solid declares."""


@dataclass(frozen=True, eq=False, slots=True)
class Vertex:
    """A point where edges meet."""

    point: Reals
    repeats: int = 1

    @property
    def xy(self) -> complex:
        """As seen from +Z."""
        return complex(self.point[0], self.point[1])

    @property
    def z(self) -> float:
        """Its height."""
        return float(self.point[2])


@dataclass(frozen=True, eq=False, slots=True)
class Edge:
    """A curve from parameter `first` up to `last`, within `tolerance` mm of both its faces.

    `start_copy` and `end_copy` say which copies of its vertices it joins, counted from its own.
    """

    curve: SpaceCurve
    first: float
    last: float
    start: Vertex
    end: Vertex
    tolerance: float = TIGHTEST
    repeats: int = 1
    start_copy: int = 0
    end_copy: int = 0

    def parameters(self, shares: Reals) -> Reals:
        """The curve's parameters at these shares of the way."""
        return self.first + (self.last - self.first) * shares


class Coedge(NamedTuple):
    """An edge as one face uses it. `copy` is counted from the face's own.

    The `pcurve` gives the place on the face's surface for each parameter of the edge. On a plane
    there is none, since it is just the edge's projection.
    """

    edge: Edge
    forward: bool
    pcurve: SpaceCurve | None = None
    copy: int = 0

    def vertex(self, at_head: bool) -> tuple[Vertex, int]:
        """The vertex at which it ends or starts, and which copy of it."""
        edge = self.edge
        if at_head == self.forward:
            return edge.end, (self.copy + edge.end_copy) % edge.end.repeats
        return edge.start, (self.copy + edge.start_copy) % edge.start.repeats


Loop = Sequence[Coedge]
"""A closed chain of coedges. Seen from outside the solid, the face lies to its left."""


@dataclass(frozen=True, eq=False, slots=True)
class Face:
    """A named piece of a surface. The first loop is the outer one.

    It is `reversed` if the surface's own normal points into the material. Faces with the same
    `original` differ only by a turn about Z.
    """

    label: Label
    surface: Surface
    loops: Sequence[Loop]
    reversed: bool = False
    original: Face | None = None

    @property
    def coedges(self) -> list[Coedge]:
        """Those of all its loops."""
        return [coedge for loop in self.loops for coedge in loop]

    def inside_out(self) -> Face:
        """The same face, with the material on its other side."""
        loops = [backwards(loop) for loop in self.loops]
        return Face(self.label, self.surface, loops, not self.reversed)

    def places(self, coedge: Coedge, t: Reals) -> tuple[Reals, Reals]:
        """Where an edge's parameters lie on the surface's, and the derivatives of that."""
        if coedge.pcurve is not None:
            return coedge.pcurve.at(t)
        assert isinstance(self.surface, Plane)
        points, slopes = (
            turned(v, coedge.copy, coedge.edge.repeats) for v in coedge.edge.curve.at(t)
        )
        axes = self.surface.axes.T
        return (points - self.surface.frame.origin) @ axes, slopes @ axes


@dataclass(frozen=True, eq=False)
class FacePattern:
    """Faces that are repeated together, such as those of one tooth."""

    faces: Sequence[Face]
    repeats: int = 1


@dataclass(frozen=True, eq=False)
class Solid:
    """One closed shell, which lies within `deviation` mm of the exact part."""

    name: str
    patterns: Sequence[FacePattern]
    deviation: float

    @property
    def faces(self) -> list[Face]:
        """Each stored face once."""
        return [face for pattern in self.patterns for face in pattern.faces]

    @property
    def edges(self) -> list[Edge]:
        """Each stored edge once."""
        return list({c.edge: None for face in self.faces for loop in face.loops for c in loop})

    @property
    def face_count(self) -> int:
        """With all the copies."""
        return sum(len(pattern.faces) * pattern.repeats for pattern in self.patterns)

    def copies(self) -> Iterator[tuple[Face, int, int]]:
        """Every face in the order of a file: the stored one, its copy's number and its repeats."""
        for pattern in self.patterns:
            for copy in range(pattern.repeats):
                yield from ((face, copy, pattern.repeats) for face in pattern.faces)


def backwards(loop: Loop) -> list[Coedge]:
    """The same edges, run the other way."""
    return [Coedge(edge, not forward, pcurve, copy) for edge, forward, pcurve, copy in loop[::-1]]


def turned(vectors: Reals, copy: int, repeats: int) -> Reals:
    """Points or directions, as they stand in one copy."""
    if not copy % repeats:
        return vectors
    cosine, sine = math.cos(math.tau * copy / repeats), math.sin(math.tau * copy / repeats)
    return np.asarray(vectors @ np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]]))


def four_sided_loop(edges: Sequence[Edge], corners: Sequence[complex], copy: int = 0) -> Loop:
    """The loop of a face whose edges are straight on its surface's parameters.

    `edges` are the bottom, right, top and left ones; each runs to the right or upwards. `corners`
    are the u + i v at which the loop meets each. `copy` is that of the right edge.
    """
    loop = []
    for index, edge in enumerate(edges):
        ends = corners[index], corners[(index + 1) % 4]
        start, end = ends if index < 2 else ends[::-1]
        pcurve = straight_pcurve(start, end, edge.first, edge.last)
        loop.append(Coedge(edge, index < 2, pcurve, copy if index == 1 else 0))
    return loop
