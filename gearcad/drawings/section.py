"""A body cut through its axis. A point is z + i x. As is usual, the teeth are not cut."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

import numpy as np

from gearcad.drawings.canvas import CENTER, HATCH, OUTLINE, Pen, View
from gearcad.drawings.layout import traced
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Line, Points
from gearcad.geometry.outline import Contour
from gearcad.seats.blanks.half_section import material_at, traced_section
from gearcad.seats.blanks.points import TEETH
from gearcad.seats.profile import Profile

FINE = Pen(OUTLINE.layer, 0.2)
_HATCH_PITCH = 2.5
_HOLES = ("bolt hole", "web hole", "window")


def draw_section(
    view: View, body: Body, seat: Profile | None, pitch_radii: Sequence[float]
) -> None:
    """Draw both halves, with a centre line through each row of teeth. Cuts are left out."""
    teeth = [sweep for sweep in body.sweeps if sweep.contour.is_toothed]
    rows = list(dict.fromkeys(id(sweep.contour) for sweep in teeth))
    for way in (1, -1):
        floor = (
            _crossings(seat.contour, way, body.scale).max(initial=seat.inner_radius)
            if seat
            else 0.0
        )
        loop = _outline(body)
        loop = np.maximum(loop.real, floor) + 1j * loop.imag
        holes = [hole for sweep in body.sweeps for hole in _hole(sweep, way, body.scale)]
        _hatch(view, [_turned(own, way) for own in (loop, *holes)])
        for line in (*_off_axis(loop), *holes, *_edges_behind(body, loop, teeth)):
            view.line(_turned(line, way), OUTLINE)
        for sweep in teeth:
            root, tip = _radii(sweep)
            face = 1j * np.array([sweep.levels[0]] * 2 + [sweep.levels[-1]] * 2)
            view.line(_turned(face + np.array([root, tip, tip, root]), way), OUTLINE)
            pitch = pitch_radii[rows.index(id(sweep.contour))]
            view.line(_turned(face[1:3] + np.array([-2j, 2j]) / view.scale + pitch, way), CENTER)
        if seat and seat.keyway and floor > seat.turned_radius * 1.001:
            heights = loop.imag[loop.real == floor]
            view.line(
                np.array([heights.min(), heights.max()]) + 1j * way * seat.turned_radius, FINE
            )
    view.line(np.array([-1e9, 1e9]) + 0j, CENTER)


def _turned(points: Points, way: int) -> Points:
    """From radius + i height to the view's own terms."""
    return np.asarray(points.imag + 1j * way * points.real)


def _radii(sweep: Sweep) -> tuple[float, float]:
    """Those of the root and of the tip."""
    radii = np.abs(sweep.contour.samples(2))
    return (radii.max(), radii.min()) if sweep.inner else (radii.min(), radii.max())


def _outline(body: Body) -> Points:
    """The half section, out to the roots where it only reaches a herringbone's groove."""
    rows = []
    for segment in body.half_section:
        start, end = segment.curve.start, segment.curve.end
        if segment.name != TEETH:
            rows.append(np.append(traced_section([segment])[:-1], end))
            continue
        low, high = sorted((start.imag, end.imag))
        own = (s for s in body.sweeps if s.contour.is_toothed or s.contour.name == "groove")
        steps = [
            complex(_radii(sweep)[0], sweep.levels[index])
            for sweep in own
            for index in (0, -1)
            if low < (sweep.levels[0] + sweep.levels[-1]) / 2 < high
        ]
        rows.append(np.array(steps[:: 1 if end.imag > start.imag else -1]))
    return np.concatenate([*rows, rows[0][:1]])


def _off_axis(loop: Points) -> list[Points]:
    """The stretches of the outline that do not run along the axis."""
    on_axis = np.flatnonzero((loop.real[1:] == 0) & (loop.real[:-1] == 0))
    return [own for own in np.split(loop, on_axis + 1) if len(own) > 1]


def _crossings(contour: Contour, way: int, scale: float) -> np.ndarray:
    """The radii at which a contour crosses the X axis on one side, outwards."""
    points = way * traced(contour, 1e-3 * scale) - 1e-9j * scale
    met = np.flatnonzero((points[:-1].imag > 0) != (points[1:].imag > 0))
    below, above = points[met], points[met + 1]
    radii = (below + below.imag / (below.imag - above.imag) * (above - below)).real
    return np.sort(radii[radii > 0])


def _hole(sweep: Sweep, way: int, scale: float) -> list[Points]:
    if sweep.contour.name not in _HOLES:
        return []
    radii = _crossings(sweep.contour, way, scale)
    if len(radii) != 2:
        return []
    return [np.take(radii, [0, 1, 1, 0, 0]) + 1j * np.take(sweep.levels, [0, 0, 1, 1, 0])]


def _edges_behind(body: Body, loop: Points, teeth: Sequence[Sweep]) -> list[Points]:
    """The circles that are seen across a bore or a recess: from each corner towards the axis."""
    near = 1e-6 * body.scale
    heights = {
        p.imag
        for s in body.half_section
        if isinstance(s.curve, Line)
        for p in (s.curve.start, s.curve.end)
    }
    corners = {point for point in loop.tolist() if point.imag in heights}
    for sweep in (sweep for sweep in teeth if sweep.inner):
        corners |= {complex(_radii(sweep)[1], z) for z in (sweep.levels[0], sweep.levels[-1])}
        corners = {own for own in corners if abs(own.real - _radii(sweep)[0]) > near}
    lines = []
    for corner in sorted(corners, key=lambda point: (point.real, point.imag)):
        solid = [own for way in (-1, 1) for own in material_at(loop, corner.imag + way * near)]
        solid = [(inner, outer) for inner, outer in solid if inner < corner.real - 10 * near]
        reach = max((outer for _, outer in solid), default=0.0)
        if reach < corner.real - 1e3 * near:
            lines.append(np.array([corner, complex(reach, corner.imag)]))
    return lines


def _hatch(view: View, loops: Sequence[Points]) -> None:
    """Lines at 45 degrees inside the first loop, and outside the others."""
    slant = (1 + 1j) / math.sqrt(2)
    turned = [view.paper(loop) / slant for loop in loops]
    pitch = _HATCH_PITCH / math.sqrt(2)
    for step in range(
        math.ceil(turned[0].imag.min() / pitch), math.floor(turned[0].imag.max() / pitch) + 1
    ):
        ends = sorted(
            itertools.chain.from_iterable(
                own for loop in turned for own in material_at(loop, step * pitch)
            )
        )
        for start, end in zip(ends[::2], ends[1::2], strict=True):
            if end - start > 1e-6:
                view.canvas.line(slant * (np.array([start, end]) + 1j * step * pitch), HATCH)
