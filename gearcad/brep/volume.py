"""The volume and the polar moment of a solid.

By the divergence theorem, they are the integrals of z and of z (x² + y²) over the faces, by dx dy.
"""

import functools

import numpy as np

from gearcad.brep.topology import Edge, Face, Solid
from gearcad.geometry.arc_length import subdivided
from gearcad.geometry.curve import Reals
from gearcad.geometry.surfaces import Plane

# Gauss and Legendre's rule of six points, on the interval from 0 to 1.
_OFFSETS = np.array([0.9324695142031521, 0.6612093864662645, 0.2386191860831969])
_HALF_WEIGHTS = np.array([0.1713244923791704, 0.3607615730481386, 0.4679139345726910])
_NODES = np.concatenate([1 - _OFFSETS, 1 + _OFFSETS[::-1]]) / 2
_WEIGHTS = np.concatenate([_HALF_WEIGHTS, _HALF_WEIGHTS[::-1]]) / 2


def volume_of(solid: Solid) -> float:
    """In cubic millimetres. It is negative if the solid is inside out."""
    return moments_of(solid)[0]


def moments_of(solid: Solid) -> tuple[float, float]:
    """The integrals of 1 and of x² + y² over the solid, in mm³ and mm⁵."""
    wedges: dict[Edge, Reals] = {}
    total, flux = np.zeros(2), functools.cache(_flux)
    for pattern in solid.patterns:
        for face in pattern.faces:
            surface = face.surface
            if isinstance(surface, Plane) and surface.is_level:
                total += pattern.repeats * surface.frame.origin[2] * _level_area(face, wedges)
            elif not surface.is_upright:
                total += pattern.repeats * flux(face.original or face)
    return float(total[0]), float(total[1])


def _rule(breaks: Reals) -> tuple[Reals, Reals]:
    return subdivided(breaks, _NODES).ravel(), (np.diff(breaks)[:, None] * _WEIGHTS).ravel()


def _level_area(face: Face, wedges: dict[Edge, Reals]) -> Reals:
    """With its polar moment, from +Z. An edge's wedge from the axis is the same in every copy."""
    area = np.zeros(2)
    for edge, forward, _, _ in face.coedges if face.loops[0][0].edge.start.z else ():
        if edge not in wedges:
            t, weights = _rule(edge.curve.breaks(edge.first, edge.last))
            points, slopes = edge.curve.at(t)
            swept = points[:, 0] * slopes[:, 1] - points[:, 1] * slopes[:, 0]
            wedges[edge] = weights * swept @ _powers(points) / [2, 4]
        area += wedges[edge] if forward else -wedges[edge]
    return area


def _powers(points: Reals) -> Reals:
    return np.column_stack([np.ones(len(points)), points[:, 0] ** 2 + points[:, 1] ** 2])


def _flux(face: Face) -> Reals:
    """By Green's theorem: integrate along u up to the boundary, and that along the boundary."""
    places, steps = [], []
    for coedge in face.coedges:
        edge = coedge.edge
        t, weights = _rule(edge.curve.breaks(edge.first, edge.last))
        uv, slopes = face.places(coedge, t)
        places.append(uv)
        steps.append((weights if coedge.forward else -weights) * slopes[:, 1])
    uv, dv = np.concatenate(places), np.concatenate(steps)
    first, last = uv[:, 0].min(), uv[:, 0].max()
    counts = (np.abs(dv) > 1e-14) & (uv[:, 0] > first + 1e-14)
    if not counts.any():
        return np.zeros(2)
    uv, dv = uv[counts], dv[counts]
    breaks = np.minimum(face.surface.u_breaks(first, last), uv[:, :1])
    widths = np.diff(breaks)[..., None]
    u = breaks[:, :-1, None] + widths * _NODES
    inner = np.column_stack([u.ravel(), np.repeat(uv[:, 1], u[0].size)])
    points, along_u, along_v = face.surface.at(inner)
    density = points[:, 2] * (along_u[:, 0] * along_v[:, 1] - along_u[:, 1] * along_v[:, 0])
    return np.asarray(density * (dv[:, None, None] * widths * _WEIGHTS).ravel() @ _powers(points))
