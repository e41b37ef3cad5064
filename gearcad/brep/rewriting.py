"""Make a pattern's copies faces of their own, and split or merge the edges that faces share."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from dataclasses import replace

from gearcad.brep.topology import Coedge, Edge, Face, FacePattern, Loop, Vertex, backwards, turned
from gearcad.geometry.space_curves import Conic, NurbsCurve, SpaceCurve, StraightLine, stretched
from gearcad.geometry.surfaces import BSplineSurface, Cone, Extrusion, Frame, Plane, Surface, Torus


class Unroller:
    """Turns each copy into place, and makes each copy of a vertex or an edge once."""

    def __init__(self) -> None:
        self._vertices: dict[tuple[Vertex, int], Vertex] = {}
        self._edges: dict[tuple[Edge, int], Edge] = {}

    def faces(self, pattern: FacePattern) -> list[Face]:
        """Every copy of the pattern's faces."""
        return [
            Face(
                face.label.repeated(copy),
                _turned_surface(face.surface, copy, pattern.repeats),
                [self.loop(loop, copy) for loop in face.loops],
                face.reversed,
                face,
            )
            for copy in range(pattern.repeats)
            for face in pattern.faces
        ]

    def loop(self, loop: Loop, copy: int = 0) -> Loop:
        """One copy of a loop."""
        return [Coedge(self._edge(c.edge, copy + c.copy), c.forward, c.pcurve) for c in loop]

    def _edge(self, edge: Edge, copy: int) -> Edge:
        key = edge, copy % edge.repeats
        if key not in self._edges:
            start = self._vertex(edge.start, copy + edge.start_copy)
            end = self._vertex(edge.end, copy + edge.end_copy)
            curve = _turned_curve(edge.curve, copy, edge.repeats)
            self._edges[key] = Edge(curve, edge.first, edge.last, start, end, edge.tolerance)
        return self._edges[key]

    def _vertex(self, vertex: Vertex, copy: int) -> Vertex:
        key = vertex, copy % vertex.repeats
        if key not in self._vertices:
            self._vertices[key] = Vertex(turned(vertex.point, copy, vertex.repeats))
        return self._vertices[key]


class Edits:
    """Changes to edges that stand only once, to be made alike in every loop that uses them."""

    def __init__(self) -> None:
        self.same_vertex: dict[Vertex, Vertex] = {}
        self.splits: dict[Edge, dict[Vertex, float]] = defaultdict(dict)
        """The vertices to put on an edge, with their parameters."""
        self.same_edge: dict[Edge, tuple[Edge, bool]] = {}
        """The edge that takes the place of one, and whether the two run the same way."""
        self._pieces: dict[Edge, list[Edge]] = {}

    def face(self, face: Face) -> Face:
        """The face with its loops changed."""
        return replace(face, loops=[self.loop(loop) for loop in face.loops])

    def loop(self, loop: Loop) -> Loop:
        """The loop with its edges changed."""
        return [piece for coedge in loop for piece in self._coedges(coedge)]

    def _coedges(self, coedge: Coedge) -> list[Coedge]:
        edge, forward, pcurve, _ = coedge
        if edge in self.same_edge:
            new, is_alike = self.same_edge[edge]
            span = (new.first, new.last) if is_alike else (new.last, new.first)
            pcurve = pcurve and stretched(pcurve, (edge.first, edge.last), span)
            return [Coedge(new, forward == is_alike, pcurve)]
        if edge not in self._pieces:
            self._pieces[edge] = self._split(edge)
        pieces = [Coedge(piece, True, pcurve) for piece in self._pieces[edge]]
        return pieces if forward else backwards(pieces)

    def _split(self, edge: Edge) -> list[Edge]:
        if edge not in self.splits and self.same_vertex.keys().isdisjoint((edge.start, edge.end)):
            return [edge]
        inner = sorted(self.splits[edge].items(), key=lambda stop: stop[1])
        stops = [(edge.start, edge.first), *inner, (edge.end, edge.last)]
        stops = [(self.same_vertex.get(vertex, vertex), t) for vertex, t in stops]
        return [
            Edge(edge.curve, first, last, start, end, edge.tolerance)
            for (start, first), (end, last) in itertools.pairwise(stops)
        ]


def _turned_curve(curve: SpaceCurve, copy: int, repeats: int) -> SpaceCurve:
    if isinstance(curve, NurbsCurve):
        return replace(curve, poles=turned(curve.poles, copy, repeats))
    if isinstance(curve, StraightLine):
        return StraightLine(*(turned(v, copy, repeats) for v in (curve.origin, curve.direction)))
    assert isinstance(curve, Conic)
    center, x, y = (turned(v, copy, repeats) for v in (curve.center, curve.x_axis, curve.y_axis))
    return Conic(center, x, y, curve.major, curve.minor)


def _turned_surface(surface: Surface, copy: int, repeats: int) -> Surface:
    if isinstance(surface, Plane):
        return surface.turned(math.tau * copy / repeats)
    if isinstance(surface, BSplineSurface):
        return replace(surface, poles=turned(surface.poles, copy, repeats))
    if isinstance(surface, Extrusion):
        profile = replace(surface.profile, poles=turned(surface.profile.poles, copy, repeats))
        return Extrusion(profile, turned(surface.direction, copy, repeats))
    assert isinstance(surface, Cone | Torus)
    axes = surface.frame.origin, surface.frame.axis, surface.frame.x_axis
    return replace(surface, frame=Frame(*(turned(v, copy, repeats) for v in axes)))
