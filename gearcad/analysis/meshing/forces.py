"""Turn a tooth's load into forces at the nodes."""

import math

import numpy as np
from scipy.spatial import KDTree

from gearcad.analysis.loading import ToothLoad
from gearcad.analysis.meshing.elements import TRIANGLE, Indices
from gearcad.analysis.meshing.grid import Grid
from gearcad.geometry.curve import Reals
from gearcad.geometry.tooth_pattern import ToothPattern

WORKING = ("flank", "relief")
_SAMPLES = 2000
_CANDIDATES = 12


def nodal_forces(
    grid: Grid, pattern: ToothPattern, load: ToothLoad, tooth: int, flank: str
) -> tuple[Indices, Reals]:
    """An even line load at one height, normal to the flank, so that a helix adds its thrust."""
    named = [f for at, f in grid.faces.items() if at.name in WORKING and at[1:3] == (flank, tooth)]
    faces = grid.face_nodes(np.vstack(named))
    offset = _flank_offset(pattern, load.height, flank)
    if grid.element.is_simplex:
        nodes, shares, z = _across_triangles(
            grid, pattern, faces, pattern.middle(tooth), offset, load.height
        )
    else:
        nodes, shares, z = _along_nodes(grid, pattern, np.unique(faces), load.height)
    step = 1e-6 * pattern.body.scale
    rates = (pattern.advance(z + step) - pattern.advance(z - step))[:, None] / (2 * step)
    rates *= grid.element.dimension == 3
    points = grid.points[nodes, 0] + 1j * grid.points[nodes, 1]
    way, forwards, upwards = math.copysign(1, offset), np.ones(points.shape) + 0j, 1j + 0 * points
    lever = cosines = np.full(points.shape, math.cos(load.pressure_angle))
    if load.base_radius:
        forwards, upwards = 1j * points / np.abs(points), pattern.sign * points / np.abs(points)
        cosines = np.minimum(load.base_radius / np.abs(points), 1)
        lever = cosines * np.abs(points)
    across = -way * cosines * forwards - np.sqrt(1 - cosines**2) * upwards
    vectors = np.stack([across.real, across.imag, way * lever * rates], axis=-1)
    loaded, places = np.unique(nodes, return_inverse=True)
    forces = np.zeros((len(loaded), 3))
    np.add.at(forces, places.ravel(), (vectors * shares[..., None]).reshape(-1, 3))
    return loaded, forces * load.force / shares.sum()


def _flank_offset(pattern: ToothPattern, height: float, flank: str) -> float:
    segments = [segment for segment in pattern.half if segment.name in WORKING]
    curve = next(
        (e.curve for e in segments if pattern.height(e.curve.end) >= height), segments[-1].curve
    )
    at = pattern.parameter_at(curve, height)
    offset = float(pattern.offsets(np.array(curve.point(at)), pattern.middle(pattern.tip.tooth)))
    return offset if segments[0].qualifier == flank else -offset


def _along_nodes(
    grid: Grid, pattern: ToothPattern, candidates: Indices, height: float
) -> tuple[Indices, Reals, Reals]:
    """For each edge of the line: its nodes, their shares of the load, and its middle's z."""
    x, y, z = grid.points[candidates].T
    misses = np.abs(pattern.heights(x + 1j * y) - height)
    on_line = misses < misses.min() + 1e-7 * pattern.body.scale
    line, z = candidates[on_line][np.argsort(z[on_line])], np.sort(z[on_line])
    if len(line) == 1:
        return line[:, None], np.ones((1, 1)), z
    order, edges = grid.element.order, []
    for sweep in pattern.sweeps:
        own = np.flatnonzero((z >= sweep.levels[0]) & (z <= sweep.levels[-1]))
        edges.append(own[:-1:order, None] + np.arange(order + 1))
    places = np.vstack(edges)
    rule = np.array([1, 4, 1] if order == 2 else [1, 1])
    return line[places], np.ptp(z[places], axis=1)[:, None] * rule, z[places].mean(axis=1)


def _across_triangles(
    grid: Grid, pattern: ToothPattern, faces: Indices, middle: float, offset: float, height: float
) -> tuple[Indices, Reals, Reals]:
    """The same for many short pieces of the line, each shared out in the triangle that it is in."""
    pieces = []
    for sweep in pattern.sweeps:
        low, high, chamfer = sweep.levels[0], sweep.levels[-1], sweep.chamfer
        if edge := sweep.tooth_chamfer:
            low, high = low + edge.size * edge.at_bottom, high - edge.size * edge.at_top
        if chamfer:
            lost = max(chamfer.size - (pattern.tip_height - height), 0.0)
            low, high = low + lost * chamfer.at_bottom, high - lost * chamfer.at_top
        pieces.append(low + (high - low) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES)
    z = np.concatenate(pieces)
    along = middle + offset + pattern.advance(z) + math.copysign(1, offset) * pattern.crowning(z)
    flat = pattern.points(along, height)
    samples, corners = np.column_stack([flat.real, flat.imag, z]), grid.points[faces[:, :3]]
    tree = KDTree(corners.mean(axis=1))
    near = np.asarray(tree.query(samples, min(_CANDIDATES, len(faces)))[1])
    sides = (corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)
    places = (np.linalg.pinv(sides)[near] @ (samples[:, None] - corners[near, 0])[..., None])[
        ..., 0
    ]
    best = np.minimum(places.min(axis=2), 1 - places.sum(axis=2)).argmax(axis=1)
    rows = np.arange(len(z))
    shares = TRIANGLE.of_order(grid.element.order).shapes(places[rows, best])
    return faces[near[rows, best]], shares, z
