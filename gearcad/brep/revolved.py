"""The cylinders, cones and tori of a turned outline, whose points are radius + i height."""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.brep.topology import Edge, Face, Vertex, four_sided_loop
from gearcad.geometry.curve import Arc, Curve
from gearcad.geometry.outline import Segment
from gearcad.geometry.space_curves import Conic, SpaceCurve, StraightLine, level_curve, lifted
from gearcad.geometry.surfaces import X_AXIS, Z_AXIS, Cone, Frame, Surface, Torus


class RevolvedFaces:
    """The `faces` of a chain with its material on the left, and its `first` and `last` circle."""

    def __init__(self, segments: Sequence[Segment]) -> None:
        circles = [_circle(segments[0].curve.start), *(_circle(own.curve.end) for own in segments)]
        self.first, self.last = circles[0], circles[-1]
        self.faces = [
            _face(segment, *circles[index : index + 2]) for index, segment in enumerate(segments)
        ]


def _in_space(point: complex) -> np.ndarray:
    return np.array([point.real, 0.0, point.imag])


def _circle(point: complex) -> Edge:
    vertex = Vertex(_in_space(point))
    return Edge(*level_curve(Arc.circle(point.real), point.imag), vertex, vertex)


def _face(segment: Segment, start: Edge, end: Edge) -> Face:
    surface, seam, length, (near, far), way = _swept(segment.curve)
    rail = Edge(seam, 0.0, length, start.start, end.start)
    # About an axis that points down, the circles run backwards.
    left, right = (0.0, math.tau)[::way]
    corners = left + 1j * near, right + 1j * near, right + 1j * far, left + 1j * far
    loop = four_sided_loop((start, rail, end, rail), corners)
    return Face(segment.label, surface, [loop], (far < near) != (way < 0))


def _swept(curve: Curve) -> tuple[Surface, SpaceCurve, float, tuple[float, float], int]:
    """The surface, its seam and that one's length, v at both ends, and the way of its axis."""
    heading = curve.tangent(0)
    if isinstance(curve, Arc):
        radius, spoke = curve.radius, (curve.start - curve.center) / curve.radius
        seam = Conic(_in_space(curve.center), _in_space(spoke), _in_space(heading), radius, radius)
        frame = Frame(lifted(0j, curve.center.imag), Z_AXIS, X_AXIS)
        least = (curve.start_angle + min(curve.sweep, 0) + 1e-12) % math.tau - 1e-12
        ends = least - min(curve.sweep, 0), least + max(curve.sweep, 0)
        return Torus(frame, curve.center.real, radius), seam, abs(curve.sweep), ends, 1
    step = curve.end - curve.start
    way = -1 if step.real * step.imag < 0 else 1  # a cone opens along its axis
    frame = Frame(lifted(0j, curve.start.imag), way * Z_AXIS, X_AXIS)
    cone = Cone(frame, curve.start.real, math.atan2(abs(step.real), abs(step.imag)))
    line = StraightLine(_in_space(curve.start), _in_space(step / abs(step)))
    return cone, line, abs(step), (0.0, math.copysign(abs(step), way * step.imag)), way
