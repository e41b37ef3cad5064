"""Turn a tooth's load into forces at the nodes."""

import math

import numpy as np
from scipy.spatial import KDTree

from gearcad.analysis.loading import ToothLoad
from gearcad.analysis.meshing.elements import TRIANGLE, Indices
from gearcad.analysis.meshing.grid import Grid
from gearcad.curves.curve import Reals
from gearcad.curves.row import Row

WORKING = ("flank", "relief")
_SAMPLES = 2000
_CANDIDATES = 12


def nodal_forces(
    grid: Grid, row: Row, load: ToothLoad, tooth: int, flank: str
) -> tuple[Indices, Reals]:
    """An even line load at one height, normal to the flank, so that a helix adds its thrust."""
    named = [f for at, f in grid.faces.items() if at.name in WORKING and at[1:] == (flank, tooth)]
    faces = grid.face_nodes(np.vstack(named))
    offset = _flank_offset(row, load.height, flank)
    if grid.element.is_simplex:
        nodes, shares, z = _across_triangles(
            grid, row, faces, row.middle(tooth), offset, load.height
        )
    else:
        nodes, shares, z = _along_nodes(grid, row, np.unique(faces), load.height)
    step = 1e-6 * row.body.scale
    rates = (row.advance(z + step) - row.advance(z - step))[:, None] / (2 * step)
    rates *= grid.element.dimension == 3
    points = grid.points[nodes, 0] + 1j * grid.points[nodes, 1]
    way, forwards, upwards = math.copysign(1, offset), np.ones(points.shape) + 0j, 1j + 0 * points
    lever = cosines = np.full(points.shape, math.cos(load.pressure_angle))
    if load.base_radius:
        forwards, upwards = 1j * points / np.abs(points), row.side * points / np.abs(points)
        cosines = np.minimum(load.base_radius / np.abs(points), 1)
        lever = cosines * np.abs(points)
    across = -way * cosines * forwards - np.sqrt(1 - cosines**2) * upwards
    vectors = np.stack([across.real, across.imag, way * lever * rates], axis=-1)
    loaded, places = np.unique(nodes, return_inverse=True)
    forces = np.zeros((len(loaded), 3))
    np.add.at(forces, places.ravel(), (vectors * shares[..., None]).reshape(-1, 3))
    return loaded, forces * load.force / shares.sum()


def _flank_offset(row: Row, height: float, flank: str) -> float:
    edges = [edge for edge in row.half if edge.name in WORKING]
    curve = next((e.curve for e in edges if row.height(e.curve.end) >= height), edges[-1].curve)
    at = row.parameter_at(curve, height)
    offset = float(row.offsets(np.array(curve.point(at)), row.middle(row.tip.tooth)))
    return offset if edges[0].side == flank else -offset


def _along_nodes(
    grid: Grid, row: Row, candidates: Indices, height: float
) -> tuple[Indices, Reals, Reals]:
    """For each edge of the line: its nodes, their shares of the load, and its middle's z."""
    x, y, z = grid.points[candidates].T
    misses = np.abs(row.heights(x + 1j * y) - height)
    on_line = misses < misses.min() + 1e-7 * row.body.scale
    line, z = candidates[on_line][np.argsort(z[on_line])], np.sort(z[on_line])
    if len(line) == 1:
        return line[:, None], np.ones((1, 1)), z
    order, edges = grid.element.order, []
    for wall in row.walls:
        own = np.flatnonzero((z >= wall.levels[0]) & (z <= wall.levels[-1]))
        edges.append(own[:-1:order, None] + np.arange(order + 1))
    places = np.vstack(edges)
    rule = np.array([1, 4, 1] if order == 2 else [1, 1])
    return line[places], np.ptp(z[places], axis=1)[:, None] * rule, z[places].mean(axis=1)


def _across_triangles(
    grid: Grid, row: Row, faces: Indices, middle: float, offset: float, height: float
) -> tuple[Indices, Reals, Reals]:
    """The same for many short pieces of the line, each shared out in the triangle that it is in."""
    pieces = []
    for wall in row.walls:
        low, high, chamfer = wall.levels[0], wall.levels[-1], wall.chamfer
        if chamfer:
            lost = max(chamfer.size - (row.tip_height - height), 0.0)
            low, high = low + lost * chamfer.at_bottom, high - lost * chamfer.at_top
        pieces.append(low + (high - low) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES)
    z = np.concatenate(pieces)
    along = middle + offset + row.advance(z) + math.copysign(1, offset) * row.bulge(z)
    flat = row.points(along, height)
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
