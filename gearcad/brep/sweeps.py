"""The faces of one period of a sweep: one for each segment and band, and the end chamfers.

A band is the stretch between two levels. Faces share their edges from the start, so nothing is
sewn.
"""

from __future__ import annotations

import cmath
import functools
import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from gearcad.brep.swept_surfaces import (
    Lead,
    SweptSurface,
    is_land,
    is_slanted_circle,
    land_surface,
    swept_surface,
)
from gearcad.brep.topology import Coedge, Edge, Face, Vertex, backwards
from gearcad.geometry.body import Sweep
from gearcad.geometry.bsplines import BSpline, fit_function
from gearcad.geometry.curve import Arc, Curve, Ellipse, Line, Placement, Points, Reals, fractions
from gearcad.geometry.outline import Label, Segment
from gearcad.geometry.roots import root_between
from gearcad.geometry.space_curves import (
    NurbsCurve,
    PlaneShape,
    SpaceCurve,
    fit_pcurve,
    level_curve,
    lifted,
    xyz_rows,
)
from gearcad.geometry.surfaces import Z_AXIS, Cone, Frame

Path = Callable[[Reals], tuple[Points, Reals]]
"""From shares of the way to points of the plane and their heights."""


@dataclass(frozen=True)
class _Crossing:
    """An edge across a segment's face at a level, from share `first` of the segment to `last`."""

    edge: Edge
    first: float
    last: float
    path: Path
    on_chamfer: bool

    def heights(self, shares: Reals) -> Reals:
        return self.path(shares)[1] if self.on_chamfer else np.full(shares.shape, self.edge.start.z)


class SweptFaces:
    """The `faces` of a period, facing out of the contour, and its `bottom` and `top` edges.

    `precision` is how closely, in mm, an edge must follow its faces; `tolerance` is the gap that
    it declares. `fitted` are the fits that some segments must have, by their indices. Under a
    tooth chamfer the faces stop short of the end.
    """

    def __init__(
        self,
        sweep: Sweep,
        fit: Callable[[Curve], BSpline],
        precision: float,
        tolerance: float,
        fitted: Mapping[int, BSpline] | None = None,
    ) -> None:
        self._sweep, self._precision, self._tolerance = sweep, precision, tolerance
        self._segments = segments = sweep.contour.segments
        self._bands = len(sweep.levels) - 1
        self._leads = [self._leads_in(band) for band in range(self._bands)]
        levels, indices = range(self._bands + 1), range(len(segments))
        self._start_directions = [sweep.contour.crowning_directions(i)[0] for i in indices]
        if fitted:
            self._shapes = self._shapes_between(fitted, fit)
        else:
            self._shapes = [self._shape(segment, fit) for segment in segments]
        self._starts = [_start_of(shape) for shape in self._shapes]
        self._vertices = [
            [self._vertex(level, self._starts[i], self._start_directions[i]) for i in indices]
            for level in levels
        ]
        self._crossings = [[self._crossings_at(level, i) for i in indices] for level in levels]
        self._pcurves: dict[tuple[float, float, bytes], SpaceCurve] = {}
        self.faces: list[Face] = []
        for band in range(self._bands):
            rails = [self._rail(band, index) for index in indices]
            self.faces += [self._side_face(band, index, rails) for index in indices]
        self.bottom, self.top = self._rim(0), self._rim(self._bands)

    def _leads_in(self, band: int) -> dict[int, Lead]:
        plain = Lead(self._sweep, band, 0, self._precision)
        if not self._sweep.crowning:
            return dict.fromkeys((-1, 0, 1), plain)
        return {0: plain} | {way: Lead(self._sweep, band, way, self._precision) for way in (-1, 1)}

    def _shape(self, segment: Segment, fit: Callable[[Curve], BSpline]) -> PlaneShape:
        """Lines, arcs and ellipses stay what they are wherever they sweep a plane or cylinder."""
        curve, lead = segment.curve, self._leads[0][segment.crowning_direction]
        if isinstance(curve, Line):
            return curve if lead.is_straight else fit_function(curve.points, self._precision)
        is_upright = lead.is_straight and not lead.slide
        if isinstance(curve, Arc) and (is_upright or is_land(curve, self._sweep)):
            return curve
        if isinstance(curve, Ellipse) and is_slanted_circle(curve, lead):
            return curve
        return fit(curve)

    def _shapes_between(
        self, fitted: Mapping[int, BSpline], fit: Callable[[Curve], BSpline]
    ) -> list[PlaneShape]:
        """The given fits, and the other segments made to meet them."""
        count, period = len(self._segments), cmath.exp(1j * math.tau / self._sweep.contour.repeats)
        curves = [segment.curve for segment in self._segments]
        given = {n: own for n, own in fitted.items() if not is_land(curves[n], self._sweep)}
        joints = [*(curve.start for curve in curves), curves[0].start * period]
        for index, own in given.items():
            joints[index : index + 2] = own.poles[[0, -1]].tolist()
        if count - 1 in given and 0 not in given:
            joints[0] = joints[-1] / period
        joints[-1] = joints[0] * period
        shapes: list[PlaneShape] = []
        for index, (start, end) in enumerate(itertools.pairwise(joints)):
            if is_land(curves[index], self._sweep):
                shapes.append(Arc.between(start, end))
            else:
                own = given.get(index) or fit(curves[index])
                shapes.append(replace(own, poles=np.array([start, *own.poles[1:-1], end])))
        return shapes

    def _place(self, level: int, direction: int) -> tuple[Placement, float]:
        """Where the faces' points stand at a level, and their height."""
        chamfer, z = self._sweep.tooth_chamfer, self._sweep.levels[level]
        if chamfer and level == 0 and chamfer.at_bottom:
            z += chamfer.size
        elif chamfer and level == self._bands and chamfer.at_top:
            z -= chamfer.size
        else:
            return self._sweep.placement(level), z
        return Placement(float(self._sweep.turn_at(np.array([z]), direction)[0])), z

    def _is_chamfered(self, level: int) -> bool:
        chamfer = self._sweep.chamfer
        if chamfer is None:
            return False
        return (level == 0 and chamfer.at_bottom) or (level == self._bands and chamfer.at_top)

    def _lift(self, points: Points) -> Reals:
        """How far the chamfer's cone lies from its level at these points; negative if it misses."""
        chamfer = self._sweep.chamfer
        assert chamfer
        below_tips = (np.abs(points) - chamfer.tip_radius) * (1 if self._sweep.inner else -1)
        return np.asarray(chamfer.size - below_tips)

    def _on_chamfer(self, level: int, points: Points, direction: int) -> tuple[Points, Reals]:
        """Points of the contour, moved along the sweep from the level until they meet the cone."""
        band = min(level, self._bands - 1)
        lead, lifts = self._leads[band][direction], np.maximum(self._lift(points), 0.0)
        v = lifts / lead.height if level == band else 1 - lifts / lead.height
        z = self._sweep.levels[level] + (lifts if level == band else -lifts)
        return lead.moved(self._sweep.placement(band).points(points), v), z

    def _vertex(self, level: int, point: complex, direction: int) -> Vertex:
        if self._is_chamfered(level):
            place = xyz_rows(*self._on_chamfer(level, np.array([point]), direction))[0]
        else:
            placement, z = self._place(level, direction)
            place = lifted(placement.point(point), z)
        return Vertex(place, self._sweep.contour.repeats)

    def _edge(
        self, curve: SpaceCurve, span: tuple[float, float], ends: tuple[Vertex, Vertex], wraps: bool
    ) -> Edge:
        """One that `wraps` ends in the next period."""
        repeats = self._sweep.contour.repeats
        return Edge(curve, *span, *ends, self._tolerance, repeats, end_copy=int(wraps))

    def _crossings_at(self, level: int, index: int) -> list[_Crossing]:
        """One edge, or two where a chamfer takes only a part of the segment."""
        shape, following = self._shapes[index], (index + 1) % len(self._segments)
        start, end = self._vertices[level][index], self._vertices[level][following]
        if not self._is_chamfered(level):
            return [self._crossing(level, index, (0, 1), (start, end), False)]
        lifts = self._lift(shape.points(np.array([0.0, 1.0])))
        lifts[np.abs(lifts) < self._precision] = 0
        if not lifts.min() < 0 < lifts.max():
            return [self._crossing(level, index, (0, 1), (start, end), lifts.max() > 0)]
        cut = root_between(lambda t: self._lift(shape.points(np.array([t])))[0], 0, 1, 1e-15)
        point = complex(shape.points(np.array([cut]))[0])
        middle = self._vertex(level, point, self._segments[index].crowning_direction)
        return [
            self._crossing(level, index, (0, cut), (start, middle), lifts[0] > 0),
            self._crossing(level, index, (cut, 1), (middle, end), lifts[1] > 0),
        ]

    def _crossing(
        self,
        level: int,
        index: int,
        shares: tuple[float, float],
        ends: tuple[Vertex, Vertex],
        on_chamfer: bool,
    ) -> _Crossing:
        shape, (first, last) = self._shapes[index], shares
        wraps = last == 1 and index == len(self._segments) - 1
        if on_chamfer and not is_land(shape, self._sweep):

            def path(share: Reals) -> tuple[Points, Reals]:
                points = shape.points(first + (last - first) * share)
                return self._on_chamfer(level, points, self._segments[index].crowning_direction)

            bspline = fit_function(lambda share: np.column_stack(path(share)), self._precision)
            fitted = NurbsCurve.like(
                bspline, xyz_rows(bspline.poles[:, 0], bspline.poles[:, 1].real)
            )
            return _Crossing(self._edge(fitted, (0.0, 1.0), ends, wraps), first, last, path, True)
        placement, z = self._place(level, self._segments[index].crowning_direction)
        flat = shape.placed(placement)
        if on_chamfer or (z != self._sweep.levels[level] and is_land(shape, self._sweep)):
            turn = cmath.exp(1j * math.tau * wraps / self._sweep.contour.repeats)
            flat, z = Arc.between(ends[0].xy, ends[1].xy * turn), ends[0].z
        curve, low, high = level_curve(flat, z)
        edge = self._edge(
            curve, (low + (high - low) * first, low + (high - low) * last), ends, wraps
        )
        return _Crossing(edge, first, last, _level_path(flat, z), on_chamfer)

    def _rail(self, band: int, index: int) -> Edge:
        """The edge along the sweep at which a segment starts."""
        lead = self._leads[band][self._start_directions[index]]
        curve, whole = lead.rail(self._sweep.placement(band).point(self._starts[index]))
        ends = self._vertices[band][index], self._vertices[band + 1][index]
        first, last = (whole * ((vertex.z - lead.bottom) / lead.height) for vertex in ends)
        return self._edge(curve, (first, last), ends, False)

    def _surface(self, band: int, index: int) -> SweptSurface:
        shape, leads = self._shapes[index].placed(self._sweep.placement(band)), self._leads[band]
        if isinstance(shape, Arc) and is_land(shape, self._sweep):
            following = self._start_directions[(index + 1) % len(self._segments)]
            return land_surface(shape, leads[self._start_directions[index]], leads[following])
        return swept_surface(shape, leads[self._segments[index].crowning_direction])

    def _side_face(self, band: int, index: int, rails: list[Edge]) -> Face:
        swept, lead = self._surface(band, index), self._leads[band][0]

        def coedge(edge: Edge, first: float, last: float, z: Callable[[Reals], Reals]) -> Coedge:
            if (uv := swept.uv) is None:
                return Coedge(edge, True)

            def places(share: Reals) -> Points:
                return uv(first + (last - first) * share, (z(share) - lead.bottom) / lead.height)

            return Coedge(edge, True, self._pcurve(places, edge, swept.sizes))

        def across(level: int) -> list[Coedge]:
            crossings = self._crossings[level][index]
            return [coedge(own.edge, own.first, own.last, own.heights) for own in crossings]

        def along(rail: Edge, t: float) -> Coedge:
            low, high = rail.start.z, rail.end.z
            return coedge(rail, t, t, lambda share: low + (high - low) * share)

        following = (index + 1) % len(rails)
        loop = [
            *across(band),
            along(rails[following], 1)._replace(copy=int(following == 0)),
            *backwards([along(rails[index], 0), *across(band + 1)]),
        ]
        return Face(self._segments[index].label, swept.surface, [loop], swept.reversed)

    def _pcurve(self, places: Callable[[Reals], Points], edge: Edge, sizes: complex) -> SpaceCurve:
        """A rack's teeth are all built, but their edges take the same paths on their surfaces."""
        fit = functools.partial(fit_pcurve, places, edge.first, edge.last, sizes, self._precision)
        if not self._sweep.slides:
            return fit()
        path = edge.first, edge.last, places(fractions(9)).tobytes()
        if path not in self._pcurves:
            self._pcurves[path] = fit()
        return self._pcurves[path]

    def _rim(self, level: int) -> list[Edge]:
        """The edges that bound the flat face at an end. Adds the cones of chamfered teeth."""
        edges = []
        crossings = itertools.chain.from_iterable(self._crossings[level])
        for on_chamfer, run in itertools.groupby(crossings, lambda crossing: crossing.on_chamfer):
            own = list(run)
            edges += [self._add_chamfer(level, own)] if on_chamfer else [c.edge for c in own]
        return edges

    def _add_chamfer(self, level: int, run: list[_Crossing]) -> Edge:
        """Add the cone on one end of a tooth, and give its edge on the flat face."""
        ends, z = (run[0].edge.start, run[-1].edge.end), self._sweep.levels[level]
        arc = Arc.between(ends[0].xy, ends[1].xy)
        curve, first, last = level_curve(arc, z)
        brim = self._edge(curve, (first, last), ends, False)
        spoke = cmath.exp(1j * arc.start_angle)
        way = 1 if (level == 0) != self._sweep.inner else -1  # along Z, in which the cone opens

        def coedge(edge: Edge, path: Path) -> Coedge:
            def places(share: Reals) -> Points:
                xy, heights = path(share)
                return np.asarray(way * (np.angle(xy / spoke) + 1j * math.sqrt(2) * (heights - z)))

            pcurve = fit_pcurve(places, edge.first, edge.last, arc.radius + 1j, self._precision)
            return Coedge(edge, True, pcurve)

        loop = [
            coedge(brim, _level_path(arc, z)),
            *backwards([coedge(c.edge, c.path) for c in run]),
        ]
        cone = Cone(Frame(lifted(0j, z), way * Z_AXIS, lifted(spoke)), arc.radius, math.pi / 4)
        label = Label(f"{'top' if level else 'bottom'} end chamfer", "", self._segments[0].tooth)
        self.faces.append(Face(label, cone, [backwards(loop) if level else loop]))
        return brim


def _start_of(shape: PlaneShape) -> complex:
    return complex(shape.poles[0]) if isinstance(shape, BSpline) else shape.start


def _level_path(shape: PlaneShape, z: float) -> Path:
    return lambda share: (shape.points(share), np.full(share.shape, z))
