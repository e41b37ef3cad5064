"""A round bar with the grooves that a cutter leaves in it as it runs out of the teeth.

A groove is a chain of lofted surfaces, from the top of one flank down through the root and up the
other. u runs along the chain, and v away from the teeth. What lies outside the bar is trimmed off.
A place on the chain is u + i v, with a surface's index added to its own u.
"""

from __future__ import annotations

import cmath
import contextlib
import functools
import math
from collections.abc import Callable, Sequence

import numpy as np

from gearcad.brep.rims import Rim, loop_points
from gearcad.brep.topology import Coedge, Edge, Face, Loop, Vertex, backwards
from gearcad.core.errors import ExportError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.body import RoundBar
from gearcad.geometry.bsplines import fit_function
from gearcad.geometry.curve import Arc, Points, Reals, fractions, xy_rows
from gearcad.geometry.outline import Label
from gearcad.geometry.roots import root_between
from gearcad.geometry.space_curves import (
    NurbsCurve,
    SpaceCurve,
    StraightLine,
    fit_pcurve,
    level_curve,
    lifted,
    straight_pcurve,
    xyz_rows,
)
from gearcad.geometry.surfaces import Z_AXIS, BSplineSurface, Cone, Frame

Path = Callable[[Reals], Points]
"""From shares of the way to places on one surface."""
_MOST_UNEVEN = 8


class GroovedBar:
    """The `faces` of one groove and of the land after it, and the bar's two `rims`.

    Loops are worked out for a run-out upwards, and turned round for one downwards.
    """

    def __init__(
        self,
        surfaces: Sequence[BSplineSurface],
        labels: Sequence[Label],
        bar: RoundBar,
        repeats: int,
        precision: float,
        tolerance: float,
    ) -> None:
        self._surfaces, self._bar, self._repeats = surfaces, bar, repeats
        self._precision, self._tolerance = precision, tolerance
        start, end = surfaces[0].poles[0, [0, -1], 2]
        self._way = 1 if end > start else -1
        self._near, self._far = (float((z - start) / (end - start)) for z in bar.levels)
        self._vertices: dict[complex, Vertex] = {}
        self._rails: dict[int, Edge] = {}
        # The edges on each end of the bar in the order of the chain, and those on its cylinder.
        self._across: dict[float, list[Edge]] = {self._near: [], self._far: []}
        self._brim: list[Edge] = []
        self._exits = [self._exit(joint) for joint in range(len(surfaces) + 1)]
        if max(self._exits[0], self._exits[-1]) > self._near:
            raise ExportError("The run-out does not reach the shaft's surface. Please report it.")
        self.faces = [
            self._face(labels[index], surface, loop)
            for index, surface in enumerate(surfaces)
            if (loop := self._loop(index))
        ]
        self._add_land()

    def _face(self, label: Label, surface: BSplineSurface | Cone, loop: Loop) -> Face:
        is_reversed = self._way < 0 and isinstance(surface, BSplineSurface)
        return Face(label, surface, [loop if self._way > 0 else backwards(loop)], is_reversed)

    def _point(self, place: complex) -> Reals:
        index = min(int(place.real), len(self._surfaces) - 1)
        return np.asarray(self._surfaces[index].at(xy_rows(np.array([place - index])))[0][0])

    def _outside(self, place: complex) -> float:
        return math.hypot(*self._point(place)[:2]) - self._bar.radius

    def _exit(self, joint: int) -> float:
        """The v at which a joint of the chain leaves the bar; past its far end, infinity."""
        places = np.linspace(self._near, self._far, 33).tolist()
        is_outside = np.array([self._outside(complex(joint, v)) > 0 for v in places])
        if (is_outside[:-1] & ~is_outside[1:]).any():
            size = LENGTH(2 * self._bar.radius)
            raise ExportError(
                f"The run-out's flank dips back into the section of {size:g}, which is not "
                "modelled. Make that section larger than the teeth's form diameter, or smaller "
                "than their roots."
            )
        if is_outside[0]:
            return -math.inf
        if not is_outside[-1]:
            return math.inf
        return root_between(
            lambda v: self._outside(complex(joint, v)), self._near, self._far, 1e-15
        )

    def _vertex(self, place: complex) -> Vertex:
        if place not in self._vertices:
            point = self._point(place)
            ends = dict(zip((self._near, self._far), self._bar.levels, strict=True))
            point[2] = ends.get(place.imag, point[2])
            self._vertices[place] = Vertex(point, self._repeats)
        return self._vertices[place]

    def _edge(self, curve: SpaceCurve, span: Sequence[float], start: complex, end: complex) -> Edge:
        ends = self._vertex(start), self._vertex(end)
        return Edge(curve, span[0], span[1], *ends, self._tolerance, self._repeats)

    def _loop(self, index: int) -> Loop:
        """Round what is left of a surface: along its near end, and then anticlockwise."""
        near, far, (left, right) = self._near, self._far, self._exits[index : index + 2]
        if max(left, right) < near:
            return []
        start, end = self._stretch(index, near, left > near, right > near)
        loop = [self._level_edge(index, start, end)]
        if right > near:
            loop.append(self._rail(index + 1, index))
            end = complex(index + 1, min(right, far))
        start = complex(index, min(left, far)) if left > near else start
        if max(left, right) > far:
            beyond = self._stretch(index, far, left > far, right > far)
            last = self._level_edge(index, *beyond)
            sides = (
                self._trimmed(index, beyond[1], end),
                [last],
                self._trimmed(index, start, beyond[0]),
            )
            loop += [coedge for side in sides for coedge in backwards(side)]
        else:
            loop += backwards(self._trimmed(index, start, end))
        return loop + backwards([self._rail(index, index)] if left > near else [])

    def _stretch(self, index: int, v: float, left: bool, right: bool) -> tuple[complex, complex]:
        """What lies inside the bar of a surface at one v, given which of its sides do."""
        if left and right:
            return complex(index, v), complex(index + 1, v)
        u = root_between(lambda u: self._outside(complex(u, v)), index, index + 1, 1e-15)
        return complex(index if left else u, v), complex(u if left else index + 1, v)

    def _level_edge(self, index: int, start: complex, end: complex) -> Coedge:
        span = start.real - index, end.real - index
        edge = self._edge(self._surfaces[index].along_u(start.imag), span, start, end)
        self._across[start.imag].append(edge)
        return Coedge(edge, True, straight_pcurve(start - index, end - index, *span))

    def _rail(self, joint: int, index: int) -> Coedge:
        """The edge along a joint, as the surface of this index has it."""
        span = self._near, min(self._exits[joint], self._far)
        start, end = (complex(joint, v) for v in span)
        if joint not in self._rails:
            surface = self._surfaces[joint]
            curve = NurbsCurve(surface.degrees[1], surface.knots[1], surface.poles[0])
            self._rails[joint] = self._edge(curve, span, start, end)
        return Coedge(self._rails[joint], True, straight_pcurve(start - index, end - index, *span))

    def _trimmed(self, index: int, start: complex, end: complex) -> list[Coedge]:
        """The edge in which a surface meets the cylinder between two places, if those differ."""
        if start == end:
            return []
        surface = self._surfaces[index]
        path, sizes = _on_cylinder(surface, self._bar.radius, start - index, end - index)
        pcurve = fit_pcurve(path, 0.0, 1.0, sizes, self._precision)

        def in_space(shares: Reals) -> Points:
            x, y, z = surface.at(pcurve.at(shares)[0])[0].T
            return np.column_stack([x + 1j * y, z])

        fit = fit_function(in_space, self._precision, (5,))
        curve = NurbsCurve.like(fit, xyz_rows(fit.poles[:, 0], fit.poles[:, 1].real))
        self._brim.append(self._edge(curve, (0.0, 1.0), start, end))
        return [Coedge(self._brim[-1], True, pcurve)]

    def _add_land(self) -> None:
        """Add the cylinder between this groove and the next."""
        near, far, brim = self._across[self._near], self._across[self._far], self._brim
        if far:
            # The brim has a stretch on each side of the groove.
            split = next(n for n, edge in enumerate(brim, 1) if edge.end is far[0].start)
            corners, seam = (far[-1].end, far[0].start), []
        else:
            split = int(np.argmax([self._way * edge.end.z for edge in brim[:-1]])) + 1
            foot = brim[split].start
            corner = Vertex(lifted(foot.xy, self._bar.levels[1]), self._repeats)
            line, length = StraightLine(foot.point, self._way * Z_AXIS), abs(corner.z - foot.z)
            corners = corner, corner
            seam = [Edge(line, 0.0, length, foot, corner, self._tolerance, self._repeats)]
        first, last = self._arc(near[-1].end, near[0].start), self._arc(*corners)
        loop = [
            Coedge(first, True),
            *(Coedge(edge, True, None, 1) for edge in (*brim[:split], *seam)),
            *(Coedge(edge, False) for edge in (last, *seam)),
            *(Coedge(edge, True) for edge in brim[split:]),
        ]
        self.faces.append(self._on_land(loop))
        ends = ([*near, first], self._way < 0), ([*far, last], self._way > 0)
        self.rims = [Rim.of_period(edges, forward) for edges, forward in ends]

    def _arc(self, start: Vertex, end: Vertex) -> Edge:
        """To the next copy of the `end`."""
        following = end.xy * cmath.exp(1j * math.tau / self._repeats)
        curve = level_curve(Arc.between(start.xy, following), start.z)
        return Edge(*curve, start, end, self._tolerance, self._repeats, end_copy=1)

    def _on_land(self, loop: Loop) -> Face:
        radius, z = self._bar.radius, self._bar.levels[0]
        angles = np.unwrap(np.angle(loop_points(loop)))
        middle = (angles.min() + angles.max()) / 2

        def placed(coedge: Coedge) -> Coedge:
            edge, turn = coedge.edge, math.tau * coedge.copy / self._repeats - middle

            def places(shares: Reals) -> Points:
                x, y, heights = edge.curve.at(edge.parameters(shares))[0].T
                u = math.pi + np.angle((x + 1j * y) * cmath.exp(1j * turn))
                return np.asarray(u + 1j * (heights - z))

            pcurve = fit_pcurve(places, edge.first, edge.last, radius + 1j, self._precision)
            return coedge._replace(pcurve=pcurve)

        cylinder = Cone(Frame(lifted(0j, z), Z_AXIS, lifted(-cmath.exp(1j * middle))), radius)
        return self._face(Label(self._bar.name), cylinder, [placed(coedge) for coedge in loop])


def _on_cylinder(
    surface: BSplineSurface, radius: float, start: complex, end: complex
) -> tuple[Path, complex]:
    """The places between two at which a surface has this radius, and the mm in a unit of u and v.

    They are sought across the chord, on which both parameters count alike; or along one
    parameter, if the edge bulges too far for that.
    """
    chord = end - start
    slopes = surface.at(xy_rows(start + chord * fractions(5)))[1:]
    sizes = complex(*(np.linalg.norm(own, axis=1).max() for own in slopes))

    def path(across: complex, shares: Reals) -> Points:
        uv = start + chord * shares
        for _ in range(30):
            points, along_u, along_v = (own[:, :2] for own in surface.at(xy_rows(uv)))
            radii = np.hypot(*points.T)
            slope = (points * (across.real * along_u + across.imag * along_v)).sum(axis=1) / radii
            uv = uv - across * np.clip((radii - radius) / slope, -0.1, 0.1)
            if np.abs(radii - radius).max() < 1e-11 * radius:
                return np.asarray(uv)
        raise ExportError("The run-out's edge cannot be found. Change the hob's diameter a little.")

    is_level = abs(chord.imag) < 1e-2 * abs(chord.real)
    for across in () if is_level else (chord.conjugate(), 1 + 0j):
        with contextlib.suppress(ExportError):
            steps = np.abs(np.diff(path(across, fractions(65))))
            if steps.max() < _MOST_UNEVEN * steps.mean():
                return functools.partial(path, across), sizes
    return functools.partial(path, 1j), sizes
