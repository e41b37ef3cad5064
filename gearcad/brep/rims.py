"""Where the faces along a body begin and end, and the flat faces that close it there."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.brep.end_faces import divided
from gearcad.brep.topology import Coedge, Edge, Face, Loop, turned
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Points, fractions
from gearcad.geometry.surfaces import Plane


@dataclass(frozen=True)
class Rim:
    """A loop of a flat face, which looks up if the loop runs anticlockwise and is its outer one.

    `radii` are its least and greatest distance from the axis. `teeth` is the sweep that it ends,
    if that has teeth, and `turn` how far a helix has turned it.
    """

    loop: Loop
    z: float
    radii: tuple[float, float]
    is_anticlockwise: bool
    surrounds_axis: bool
    teeth: Sweep | None = None
    turn: float = 0.0

    @classmethod
    def of_period(cls, edges: Sequence[Edge], forward: bool) -> Rim:
        """From the edges of one period. Each runs against its direction in the face beside it."""
        copies = range(edges[0].repeats)
        loop = [Coedge(edge, forward, None, copy) for copy in copies for edge in edges]
        points = loop_points([Coedge(edge, True) for edge in edges])
        angle = float(np.angle(points[1:] * points[:-1].conj()).sum()) * len(copies)
        radii = float(np.abs(points).min()), float(np.abs(points).max())
        loop = loop if forward else loop[::-1]
        return cls(loop, edges[0].start.z, radii, forward, angle > math.pi)

    @classmethod
    def of_sweep(cls, sweep: Sweep, edges: Sequence[Edge], is_top: bool) -> Rim:
        """At one end of a sweep."""
        forward, level = is_top != sweep.inner, -1 if is_top else 0
        if sweep.slides:  # a rack's one loop is long, and has no axis to go round
            loop = [Coedge(edge, forward) for edge in edges[:: 1 if forward else -1]]
            rim = cls(loop, 0.0, (0.0, math.inf), forward, True)
        else:
            rim = replace(cls.of_period(edges, forward), turn=sweep.advances[level])
        return replace(
            rim, z=sweep.levels[level], teeth=sweep if sweep.contour.is_toothed else None
        )

    @classmethod
    def of_loop(cls, loop: Loop, z: float) -> Rim:
        """From any closed loop at that height."""
        points = loop_points(loop)
        angle = abs(np.angle(points[1:] * points[:-1].conj()).sum())
        radii = float(np.abs(points).min()), float(np.abs(points).max())
        return cls(loop, z, radii, signed_area(points) > 0, bool(angle > math.pi))


def loop_points(loop: Loop, each: int = 9) -> Points:
    """Points along a loop, as seen from +Z."""
    rows = []
    for edge, forward, _, copy in loop:
        points = turned(edge.curve.at(edge.parameters(fractions(each)))[0], copy, edge.repeats)
        rows.append((points[:, 0] + 1j * points[:, 1])[:: 1 if forward else -1])
    return np.concatenate(rows)


def signed_area(points: Points) -> float:
    """That of a polygon; positive if it runs anticlockwise."""
    points = points - points[0]
    return float((points[:-1].conj() * points[1:]).imag.sum() / 2)


def grouped(rims: Sequence[Rim]) -> list[list[Rim]]:
    """The rims of one height, face by face, each face's outer one first."""
    round_axis = sorted((rim for rim in rims if rim.surrounds_axis), key=lambda rim: -rim.radii[1])
    faces = [round_axis[index : index + 2] for index in range(0, len(round_axis), 2)]
    bands = [(own[1].radii[0] if own[1:] else 0.0, own[0].radii[1]) for own in faces]
    for rim in (rim for rim in rims if not rim.surrounds_axis):
        hosts = [n for n, (low, high) in enumerate(bands) if low < sum(rim.radii) / 2 < high]
        if hosts:
            faces[hosts[0]].append(rim)
        else:
            faces.append([rim])
    return faces


def may_cross(face: Sequence[Rim]) -> bool:
    """Whether the first two rims of a face reach the same distances from the axis."""
    if len(face) < 2 or not face[1].surrounds_axis:
        return False
    return face[1].radii[1] > face[0].radii[0] - 1e-6


def flat_faces(rims: Sequence[Rim], body: Body) -> list[Face]:
    """The face inside the first rim, or its pieces if it lies on the root side of many teeth."""
    outer = rims[0]
    # It turns with helical teeth, so that both ends share their p-curves in a file.
    plane = Plane.level(outer.z).turned(max((rim.turn for rim in rims), key=abs))
    inside = rims[1].radii[1] if rims[1:] and rims[1].surrounds_axis else 0.0
    label = body.flat_label(outer.z, (inside + outer.radii[0]) / 2)
    face = Face(label, plane, [rim.loop for rim in rims], not outer.is_anticlockwise)
    for rim in rims:
        if rim.teeth and (rim is outer) != rim.teeth.inner and not may_cross(rims):
            sign = 0 if rim.teeth.slides else -1 if rim.teeth.inner else 1
            return divided(face, rim.loop, sign, min(body.narrowest, body.scale) / 2)
    return [face]
