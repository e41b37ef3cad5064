"""Close a body's sweeps and turned faces into one solid. Its cuts are left to the kernel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from gearcad.brep.joining import common_edges, loops_between, meetings
from gearcad.brep.revolved import RevolvedFaces
from gearcad.brep.rewriting import Unroller
from gearcad.brep.rims import Rim, flat_faces, grouped, loop_points, may_cross, signed_area
from gearcad.brep.shoulders import FilletedFaces
from gearcad.brep.sweeps import SweptFaces
from gearcad.brep.tooth_ends import LoftedTeeth
from gearcad.brep.topology import LOOSEST, TIGHTEST, Face, FacePattern, Solid
from gearcad.geometry.body import SAME_LEVEL, Body, Sweep
from gearcad.geometry.bsplines import fit_bspline
from gearcad.geometry.fitting import Fitter
from gearcad.geometry.outline import Contour
from gearcad.geometry.surfaces import Plane

_STAND_IN = "cylinder for the teeth"
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass
class _Shell:
    """Faces that are still open at their `rims`, and their deviation in mm."""

    patterns: list[FacePattern] = field(default_factory=list)
    rims: list[Rim] = field(default_factory=list)
    deviation: float = 0.0


def swept_solid(body: Body, budget: float) -> Solid:
    """The body without its cuts, within `budget` mm of the exact one."""
    shell = _side_faces(body, body.sweeps, budget)
    for chain in body.revolved:
        made = RevolvedFaces(chain)
        shell.patterns.append(FacePattern(made.faces))
        ends = (made.first, False), (made.last, True)
        shell.rims += [Rim.of_period([circle], forward) for circle, forward in ends]
    return _closed(shell, body)


def without_teeth(body: Body) -> Body:
    """The body with plain cylinders in place of its teeth and their run-outs.

    No cut reaches the teeth, and the kernel's time grows with the square of their faces.
    """
    sweeps = list[Sweep]()
    for sweep in body.sweeps:
        if not sweep.has_teeth:
            sweeps.append(sweep)
            continue
        radii = np.abs(sweep.contour.samples(2))
        stretches = [(sweep.levels[0], sweep.levels[-1], radii.max())]
        bars = (bar for run_out in sweep.run_outs for bar in run_out.bars)
        stretches += [(min(bar.levels), max(bar.levels), bar.radius) for bar in bars]
        for low, high, outer in stretches:
            # No two are of one size, so that a flat face lies between any two.
            share = 0.3 + 0.4 * (_GOLDEN * (len(sweeps) + 1) % 1)
            circle = Contour.circle(_STAND_IN, float(radii.min() + share * (outer - radii.min())))
            sweeps.append(Sweep(circle, (low, high), inner=sweep.inner))
    return replace(body, sweeps=tuple(sweeps))


def with_teeth(blank: Solid, body: Body, budget: float) -> Solid:
    """A solid of `without_teeth(body)`, cut or not, with the teeth put back."""
    shell = _side_faces(body, [sweep for sweep in body.sweeps if sweep.has_teeth], budget)
    stand_ins = {
        c.edge for face in blank.faces if face.label.name == _STAND_IN for c in face.coedges
    }
    heights, kept = [rim.z for rim in shell.rims], list[Face]()
    for face in (face for face in blank.faces if face.label.name != _STAND_IN):
        others = [loop for loop in face.loops if loop[0].edge not in stand_ins]
        if len(others) == len(face.loops):
            kept.append(face)
            continue
        z = heights[int(np.abs(np.subtract(heights, face.loops[0][0].edge.start.z)).argmin())]
        shell.rims += [Rim.of_loop(loop, z) for loop in others]
    shell.patterns.append(FacePattern(kept))
    shell.deviation = max(shell.deviation, blank.deviation)
    return _closed(shell, body)


def _side_faces(body: Body, sweeps: Sequence[Sweep], budget: float) -> _Shell:
    gap = max(1e-6 * min(body.scale, 1.0), TIGHTEST, min(1e-10 * body.reach, LOOSEST))
    # Open CASCADE gives an edge that strays over 1e-7 mm a tolerance with no margin at all, and
    # then finds it invalid in an assembly some metres from the origin.
    precision = min(gap / 16, budget / 10)
    fitter, shell = Fitter(fit_bspline, budget - 2 * precision), _Shell()
    rows = list({id(s.contour): None for s in sweeps if s.contour.is_toothed})
    for sweep in sweeps:
        is_plain = not (any(sweep.advances) or sweep.crowning or sweep.chamfer)
        tolerance = TIGHTEST if is_plain and body.reach < 1e4 else gap
        made: SweptFaces | FilletedFaces | LoftedTeeth
        if any(sweep.fillets):
            made = FilletedFaces(sweep, budget - 2 * precision, precision, tolerance)
            shell.deviation = max(shell.deviation, made.deviation)
        elif sweep.tooth_chamfer or sweep.run_outs:
            made = LoftedTeeth(sweep, fitter, budget - 2 * precision, precision, gap)
            shell.deviation = max(shell.deviation, made.deviation)
            shell.rims += made.rims
        else:
            made = SweptFaces(sweep, fitter, precision, tolerance)
        faces = [face.inside_out() for face in made.faces] if sweep.inner else made.faces
        if len(rows) > 1 and sweep.contour.is_toothed:
            row = rows.index(id(sweep.contour)) + 1
            faces = [
                replace(face, label=face.label._replace(row=row)) if face.label.tooth else face
                for face in faces
            ]
        shell.patterns.append(FacePattern(faces, sweep.contour.repeats))
        shell.rims += Rim.of_sweep(sweep, made.bottom, False), Rim.of_sweep(sweep, made.top, True)
    shell.deviation = max(shell.deviation, fitter.deviation) + 2 * precision + body.rounding
    return shell


def _closed(shell: _Shell, body: Body) -> Solid:
    by_height: list[list[Rim]] = []
    for rim in sorted(shell.rims, key=lambda rim: rim.z):
        if not by_height or rim.z > by_height[-1][0].z + SAME_LEVEL:
            by_height.append([])
        by_height[-1].append(rim)
    groups = [group for own in by_height for group in grouped(own)]
    if any(map(may_cross, groups)):
        return Solid(body.name, [FacePattern(_joined(shell, groups, body))], shell.deviation)
    flats = [face for group in groups for face in flat_faces(group, body)]
    return Solid(body.name, [*shell.patterns, FacePattern(flats)], shell.deviation)


def _area(rim: Rim) -> float:
    """From enough points that a lone circle is not taken for a square."""
    return abs(signed_area(loop_points(rim.loop, 5 + 720 // len(rim.loop))))


def _joined(shell: _Shell, groups: list[list[Rim]], body: Body) -> list[Face]:
    """Every face by itself, since rims that cross need not do so alike at each tooth."""
    unroller = Unroller()
    faces = [face for pattern in shell.patterns for face in unroller.faces(pattern)]
    groups = [[replace(rim, loop=unroller.loop(rim.loop)) for rim in own] for own in groups]
    while groups:
        between = None
        if may_cross(groups[0]):
            for find in (meetings, common_edges):
                edits = find(groups[0][0].loop, groups[0][1].loop)
                faces = [edits.face(face) for face in faces]
                groups = [[replace(r, loop=edits.loop(r.loop)) for r in own] for own in groups]
            between = loops_between(groups[0][0].loop, groups[0][1].loop)
        rims = groups.pop(0)
        if between is None:
            rims.sort(key=_area, reverse=True)
            faces += flat_faces(rims, body)
        for loop in between or ():
            label = body.flat_label(rims[0].z, math.inf)
            faces.append(
                Face(label, Plane.level(rims[0].z), [loop], signed_area(loop_points(loop)) < 0)
            )
    return faces
