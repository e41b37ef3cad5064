"""Teeth whose ends are lofted: chamfered along their edges, or running out into a bar."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gearcad.brep.rims import Rim
from gearcad.brep.run_outs import GroovedBar
from gearcad.brep.sweeps import SweptFaces
from gearcad.brep.topology import Edge, Face, Vertex, backwards, four_sided_loop
from gearcad.geometry.body import RunOut, Sweep
from gearcad.geometry.bsplines import BSpline
from gearcad.geometry.curve import Curve, Placement, Reals
from gearcad.geometry.lofting import FittedLoft, Loft, fit_lofts
from gearcad.geometry.roots import root_between
from gearcad.geometry.sections import ParallelSections, Sections
from gearcad.geometry.space_curves import NurbsCurve, xyz_rows
from gearcad.geometry.surfaces import BSplineSurface


class LoftedTeeth:
    """As `SweptFaces`, with the further `rims` of run-outs and the lofts' `deviation` in mm.

    The sweep takes its curves from the lofts, so that the two meet exactly.
    """

    def __init__(
        self,
        sweep: Sweep,
        fit: Callable[[Curve], BSpline],
        budget: float,
        precision: float,
        tolerance: float,
    ) -> None:
        self._sweep, self._precision, self._tolerance = sweep, precision, tolerance
        self.rims: list[Rim] = []
        ends: list[tuple[Sections, float, float]]  # with the z where they start, and their rise
        if chamfer := sweep.tooth_chamfer:
            sections, size = ParallelSections(sweep.contour, sweep.inner), chamfer.size
            ways = [way for way, is_cut in ((-1, chamfer.at_bottom), (1, chamfer.at_top)) if is_cut]
            ends = [(sections, self._end(way) - way * size, way * size) for way in ways]
        else:
            ends = [(o.sections, self._end(o.way), o.way * o.length) for o in sweep.run_outs]
        fits = fit_lofts([self._loft(*end) for end in ends], budget, precision)
        self.deviation = max(own.deviation for own in fits)
        shapes = self._shapes(fits[0], ends[0][1])
        swept = SweptFaces(sweep, fit, precision, tolerance, shapes)
        self.faces, self.bottom, self.top = swept.faces, swept.bottom, swept.top
        for number, (own, (_, z, rise)) in enumerate(zip(fits, ends, strict=True)):
            surfaces = _surfaces(own, z, rise)
            if not chamfer:
                self._add_run_out(sweep.run_outs[number], surfaces)
            elif rise > 0:
                self.top = self._add_chamfer(surfaces, self.top, 1)
            else:
                self.bottom = self._add_chamfer(surfaces, self.bottom, -1)

    def _end(self, way: int) -> float:
        return self._sweep.levels[-1 if way > 0 else 0]

    @property
    def _indices(self) -> list[int]:
        """Those of the contour's segments that are lofted, counted on into the next period."""
        sweep = self._sweep
        return list(
            sweep.run_outs[0].indices if sweep.run_outs else range(len(sweep.contour.segments))
        )

    def _loft(self, sections: Sections, z: float, rise: float) -> Loft:
        def turn(index: int, shares: Reals, depths: Reals) -> Reals:
            start, end = self._sweep.contour.crowning_directions(self._indices[index])
            heights = z + math.copysign(1, rise) * depths
            return self._sweep.turn_at(heights, start + (end - start) * shares)

        bars = [bar for own in self._sweep.run_outs if own.sections is sections for bar in own.bars]
        reach = max((bar.radius for bar in bars), default=math.inf)
        return Loft(sections, abs(rise), turn, reach + abs(rise) / 100)

    def _shapes(self, fit: FittedLoft, z: float) -> dict[int, BSpline]:
        """The lofts' first curves as the contour has them: turned back, and no longer than it."""
        contour, shapes = self._sweep.contour, {}
        for number, index in enumerate(self._indices):
            copy, own = divmod(index, len(contour.segments))
            segment = contour.segments[own]
            turn = float(self._sweep.turn_at(np.array([z]), segment.crowning_direction)[0])
            shape = fit.first_curve(number).placed(
                Placement(-turn - math.tau * copy / contour.repeats)
            )
            ends = [_share_at(shape, abs(segment.curve.point(t)), t) for t in (0.0, 1.0)]
            shapes[own] = shape if ends == [0, 1] else shape.part(*ends)
        return shapes

    def _add_chamfer(
        self, surfaces: list[BSplineSurface], inner: list[Edge], way: int
    ) -> list[Edge]:
        """Add the chamfer's faces beyond the sweep's edges, and give those on the end face."""
        contour, count = self._sweep.contour, len(surfaces)
        for surface, following in zip(surfaces, [*surfaces[1:], surfaces[0]], strict=True):
            turn = cmath.exp(1j * math.tau / contour.repeats) if following is surfaces[0] else 1
            x, y, z = following.poles[0].T
            surface.poles[-1] = xyz_rows((x + 1j * y) * turn, z)
        corners = [Vertex(surface.poles[0, -1], contour.repeats) for surface in surfaces]
        rails, outer = [], []
        for index, (surface, edge) in enumerate(zip(surfaces, inner, strict=True)):
            across = NurbsCurve(surface.degrees[1], surface.knots[1], surface.poles[0])
            rails.append(
                Edge(across, 0, 1, edge.start, corners[index], self._tolerance, edge.repeats)
            )
            along = NurbsCurve(surface.degrees[0], surface.knots[0], surface.poles[:, -1])
            start, end = corners[index], corners[(index + 1) % count]
            outer.append(replace(edge, curve=along, first=0.0, last=1.0, start=start, end=end))
        for index, (surface, segment) in enumerate(zip(surfaces, contour.segments, strict=True)):
            edges = inner[index], rails[(index + 1) % count], outer[index], rails[index]
            loop = four_sided_loop(edges, (0, 1, 1 + 1j, 1j), copy=int(index == count - 1))
            label = segment.label._replace(name=f"{'top' if way > 0 else 'bottom'} tooth chamfer")
            self.faces.append(Face(label, surface, [loop if way > 0 else backwards(loop)], way < 0))
        return outer

    def _add_run_out(self, run_out: RunOut, surfaces: list[BSplineSurface]) -> None:
        contour = self._sweep.contour
        segments = [contour.segments[index % len(contour.segments)] for index in run_out.indices]
        labels = [own.label._replace(name="run-out") for own in segments]
        for bar in run_out.bars:
            made = GroovedBar(
                surfaces, labels, bar, contour.repeats, self._precision, self._tolerance
            )
            self.faces += made.faces
            self.rims += made.rims


def _surfaces(fit: FittedLoft, z: float, rise: float) -> list[BSplineSurface]:
    v = fit.along_v
    return [
        BSplineSurface((u.degree, v.degree), (u.knots, v.knots), xyz_rows(net, z + rise * v.sites))
        for u, net in zip(fit.along_u, fit.nets, strict=True)
    ]


def _share_at(shape: BSpline, radius: float, end: float) -> float:
    """Where a curve has this radius: at that `end`, unless it runs on past it."""

    def beyond(share: float) -> float:
        return float(abs(shape.points(np.array([share]))[0]) - radius)

    return root_between(beyond, 0, 1, 1e-15) if beyond(end) > 1e-4 * radius else end
