"""A watertight skin of triangles on a solid, with its chord error measured."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from gearcad.brep.topology import Coedge, Edge, Face, Solid, Vertex
from gearcad.core.errors import ExportError, InputError
from gearcad.core.quantities import roughly
from gearcad.geometry.curve import Points, Reals, fractions, xy_rows
from gearcad.geometry.space_curves import StraightLine, cross, xyz_rows
from gearcad.geometry.surfaces import BSplineSurface, Plane
from gearcad.geometry.triangulation import Link, triangulate

Numbers = NDArray[np.int64]

MOST_TRIANGLES = 2_000_000
# The error inside a triangle is modelled as quadratic; this covers the higher terms.
_MARGIN = 1.15
_INSIDE = np.array([(i, j, 6 - i - j) for i in range(7) for j in range(7 - i)]) / 6
_BULGES = 4 * _INSIDE * np.roll(_INSIDE, -1, axis=1)
_STEP = 1e-5
"""Of a finite difference, as a share of a face."""
_POINTS_AT_ONCE = 20_000
_MANY_KNOTS, _REFINEMENTS = 14, 8


@dataclass(frozen=True)
class Triangles:
    """Corners in millimetres, and triangles that run anticlockwise as seen from outside."""

    vertices: Reals
    faces: Numbers
    deviation: float


def tessellate(solid: Solid, tolerance: float) -> Triangles:
    """Triangles of which no point is further than `tolerance` mm from the solid's faces."""
    grids = [_FaceGrid(face, p.repeats) for p in solid.patterns for face in p.faces]
    aim = 0.7 * tolerance
    for _ in range(8):
        count = sum(grid.choose_cells(aim) for grid in grids)
        if count > MOST_TRIANGLES:
            enough = roughly(1.5 * tolerance * count / MOST_TRIANGLES)
            message = (
                f"This `tolerance` takes about {count:,} triangles, and the limit is "
                f"{MOST_TRIANGLES:,}. Use {enough} or more."
            )
            raise InputError(message, "tolerance")
        skin = _Skin(grids, aim)
        triangles = np.concatenate([skin.fill(grid) for grid in grids])
        if skin.deviation > tolerance:
            aim *= max(0.9 * tolerance / skin.deviation, 0.25)
        elif is_watertight(triangles):
            return Triangles(np.concatenate(skin.vertices), triangles, skin.deviation)
        else:  # chords have cut across a narrow face
            aim /= 3
    _check_watertight(triangles)
    raise ExportError("The triangles do not come within the `tolerance`. Use a coarser one.")


def is_watertight(triangles: Numbers) -> bool:
    """Whether each link between two corners is run once in each direction."""
    start, end = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    there, back = np.sort(start << 32 | end), np.sort(end << 32 | start)
    return bool((there == back).all() and np.diff(there).all())


def _check_watertight(triangles: Numbers) -> None:
    if not is_watertight(triangles):
        raise ExportError(
            "The triangles are not watertight, so they are not written. Use a finer `tolerance`."
        )


class _FaceGrid:
    """A face, and a grid on its surface whose cells bulge by no more than the aim."""

    def __init__(self, face: Face, repeats: int) -> None:
        self.face, self.repeats, self.is_flat = face, repeats, isinstance(face.surface, Plane)
        self.cells, self.cell, self.span = (1, 1), 1 + 1j, complex(math.inf, math.inf)
        if not self.is_flat:
            uv = np.concatenate(
                [self.uv(c, c.edge.parameters(fractions(17))) for c in face.coedges]
            )
            self.origin = complex(uv.real.min(), uv.imag.min())
            self.span = complex(np.ptp(uv.real), np.ptp(uv.imag))
            if self.is_uneven:
                inside = uv + 0.2 * (uv.mean() - uv)
                self._bends = np.quantile(self._second_form(inside), 0.6, axis=1)
            else:
                self._bends = self._second_form(self.grid(fractions(9), fractions(3))).max(axis=1)

    @property
    def is_uneven(self) -> bool:
        """Whether it may bend far more in some places, which then get more points than the grid."""
        surface = self.face.surface
        return isinstance(surface, BSplineSurface) and len(surface.knots[1]) > _MANY_KNOTS

    def _second_form(self, uv: Points) -> Reals:
        """The bending along u, along v, and of the twist at these places, over the whole span."""
        u, v = self.span.real, self.span.imag
        here, by_u, by_v = (
            self.face.surface.at(xy_rows(uv + _STEP * step)) for step in (0, u, 1j * v)
        )
        normals = cross(here[1], here[2])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        changes = (by_u[1] - here[1]) * u, (by_v[2] - here[2]) * v, (by_v[1] - here[1]) * u
        return np.asarray(np.abs((np.array(changes) * normals).sum(axis=2)) / _STEP)

    def grid(self, u: Reals, v: Reals) -> Points:
        return np.ravel(self.origin + self.span.real * u[:, None] + 1j * self.span.imag * v)

    def choose_cells(self, aim: float) -> int:
        """Choose the cells, and estimate the triangles of all the copies."""
        if self.is_flat:
            return 0
        along_u, along_v, twist = self._bends
        rows = np.unique(np.ceil(1.2 ** np.arange(60)))
        room = 8 * aim - along_v / rows**2
        rows, room = rows[room > 0], room[room > 0]
        columns = np.ceil((twist / rows + np.sqrt((twist / rows) ** 2 + along_u * room)) / room)
        columns = np.maximum(columns, 1)
        best = int(np.argmin(columns * (rows + 1)))
        self.cells = int(columns[best]), int(rows[best])
        # Where v is straight, squash it, so that triangles run along it from edge to edge.
        squash = 20 if along_v + twist < 1e-3 * aim else 1
        self.cell = complex(self.span.real / self.cells[0], squash * self.span.imag / self.cells[1])
        return 2 * self.cells[0] * (self.cells[1] + 1) * self.repeats

    def in_cells(self, uv: Points) -> Points:
        return np.asarray(uv.real / self.cell.real + 1j * uv.imag / self.cell.imag)

    def uv(self, coedge: Coedge, parameters: Reals) -> Points:
        return np.asarray(self.face.places(coedge, parameters)[0] @ [1, 1j])

    def points_and_normals(self, uv: Points) -> tuple[Reals, Reals]:
        chunks = np.array_split(xy_rows(uv), 1 + len(uv) // _POINTS_AT_ONCE)
        points, along_u, along_v = np.concatenate([self.face.surface.at(c) for c in chunks], axis=1)
        normals = cross(along_u, along_v)
        return points, normals / np.linalg.norm(normals, axis=1, keepdims=True)


class _Skin:
    """Divides each edge once for both its faces, which is what makes the triangles watertight.

    Corners are numbered in tables that have a row for each copy.
    """

    def __init__(self, grids: list[_FaceGrid], aim: float) -> None:
        self.vertices: list[Reals] = []
        self.deviation, self._aim, self._count = 0.0, aim, 0
        self._corners: dict[Vertex, Numbers] = {}
        self._divided: dict[Edge, tuple[Reals, Numbers]] = {}
        self._least: dict[Edge, int] = {}
        for grid in (grid for grid in grids if not grid.is_flat):
            for coedge in grid.face.coedges:
                edge = coedge.edge
                steps = np.diff(grid.in_cells(grid.uv(coedge, edge.parameters(fractions(5)))))
                count = math.ceil(4 * np.abs([steps.real, steps.imag]).max() - 1e-3)
                self._least[edge] = max(self._least.get(edge, 1), count)

    def fill(self, grid: _FaceGrid) -> Numbers:
        numbers, uv, boundary = self._outline(grid)
        if min(grid.cells) > 1:
            uv = np.concatenate([uv, self._interior(grid, uv, boundary)])
        triangles = np.array(triangulate(grid.in_cells(uv), boundary))
        for _ in range(_REFINEMENTS if grid.is_uneven else 0):
            if not len(more := self._worst_places(grid, uv, triangles)):
                break
            uv = np.concatenate([uv, more])
            triangles = np.array(triangulate(grid.in_cells(uv), boundary))
        inner = np.setdiff1d(triangles, np.arange(numbers.shape[1]))
        table = np.full((grid.repeats, len(uv)), -1)
        table[:, : numbers.shape[1]] = numbers
        if not grid.is_flat:
            corners = grid.points_and_normals(uv)[0]
            table[:, inner] = self._add(corners[inner], grid.repeats)
            self._measure(grid, uv, corners, triangles)
        return np.asarray(table[:, triangles[:, :: -1 if grid.face.reversed else 1]].reshape(-1, 3))

    def _outline(self, grid: _FaceGrid) -> tuple[Numbers, Points, list[Link]]:
        """The face's boundary: each point's corners and parameters, and the links between them."""
        first_seen: dict[int, complex] = {}
        indices: dict[tuple[int, complex], int] = {}
        columns, places, boundary = [], list[complex](), list[Link]()
        for coedge in grid.face.coedges:
            parameters, numbers = self._divide(coedge.edge)
            numbers = numbers[(np.arange(grid.repeats) + coedge.copy) % len(numbers)]
            chain = []
            for column, uv in zip(numbers.T, grid.uv(coedge, parameters).tolist(), strict=True):
                # A seam's corners appear twice, the whole span apart.
                step, span = uv - first_seen.setdefault(int(column[0]), uv), grid.span
                lap = complex(round(step.real / span.real), round(step.imag / span.imag))
                chain.append(indices.setdefault((int(column[0]), lap), len(indices)))
                if len(indices) > len(places):
                    columns.append(column)
                    places.append(uv)
            boundary += itertools.pairwise(chain)
        return np.array(columns).T, np.array(places), boundary

    @staticmethod
    def _interior(grid: _FaceGrid, uv: Points, boundary: list[Link]) -> Points:
        inside = grid.grid(*(fractions(count + 1)[1:-1] for count in grid.cells))
        near = grid.in_cells(np.concatenate([uv, uv[np.array(boundary)].mean(axis=1)]))
        gaps = KDTree(xy_rows(near)).query(xy_rows(grid.in_cells(inside)))[0]
        return np.asarray(inside[gaps > 0.4])

    def _worst_places(self, grid: _FaceGrid, uv: Points, triangles: Numbers) -> Points:
        """For each triangle that strays too far, the middle of its worst link within the face."""
        pairs, which, heights = _link_heights(grid, uv, grid.points_and_normals(uv)[0], triangles)
        is_far = np.abs(heights[which] @ _BULGES.T).max(axis=1) > self._aim
        inner = np.where(np.bincount(which.ravel()) == 2, np.abs(heights), -1.0)[which[is_far]]
        worst = which[is_far][np.arange(len(inner)), inner.argmax(axis=1)][inner.max(axis=1) >= 0]
        return np.asarray(uv[pairs[np.unique(worst)]].mean(axis=1))

    def _measure(self, grid: _FaceGrid, uv: Points, corners: Reals, triangles: Numbers) -> None:
        _, which, heights = _link_heights(grid, uv, corners, triangles)
        worst = np.abs(heights[which] @ _BULGES.T).max()
        # A corner on an edge may lie off the surface by the edge's tolerance.
        gap = max(coedge.edge.tolerance for coedge in grid.face.coedges)
        self.deviation = max(self.deviation, _MARGIN * float(worst) + min(gap, self._aim / 10))

    def _add(self, points: Reals, repeats: int) -> Numbers:
        turns = np.exp(1j * math.tau * np.arange(repeats) / repeats)[:, None]
        copies = xyz_rows(turns * (points[:, 0] + 1j * points[:, 1]), points[:, 2])
        self.vertices.append(copies.reshape(-1, 3))
        first, self._count = self._count, self._count + repeats * len(points)
        return np.arange(first, self._count).reshape(repeats, len(points))

    def _corner(self, vertex: Vertex, copies: Numbers) -> Numbers:
        if vertex not in self._corners:
            self._corners[vertex] = self._add(vertex.point[None], vertex.repeats)
        return np.asarray(self._corners[vertex][copies % vertex.repeats])

    def _divide(self, edge: Edge) -> tuple[Reals, Numbers]:
        if edge not in self._divided:
            count, copies = self._least.get(edge, 1), np.arange(edge.repeats)
            first = self._corner(edge.start, copies + edge.start_copy)
            last = self._corner(edge.end, copies + edge.end_copy)
            if not isinstance(edge.curve, StraightLine):
                count = max(count, 8 if first[0] == last[0] else 2)
                while (sag := _sag(edge, count)) > self._aim:
                    count = math.ceil(count * math.sqrt(sag / self._aim))
                self.deviation = max(self.deviation, _MARGIN * sag)
            parameters = edge.parameters(fractions(count + 1))
            inner = self._add(edge.curve.at(parameters)[0][1:-1], edge.repeats)
            self._divided[edge] = parameters, np.hstack([first, inner, last])
        return self._divided[edge]


def _link_heights(
    grid: _FaceGrid, uv: Points, corners: Reals, triangles: Numbers
) -> tuple[Numbers, Numbers, Reals]:
    """The links' corners, each triangle's links, and how high their middles are over the face."""
    links = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2), axis=2)
    pairs, which = np.unique(links.reshape(-1, 2), axis=0, return_inverse=True)
    feet, normals = grid.points_and_normals(uv[pairs].mean(axis=1))
    return pairs, which.reshape(-1, 3), ((corners[pairs].mean(axis=1) - feet) * normals).sum(axis=1)


def _sag(edge: Edge, count: int) -> float:
    """The greatest distance of the edge from the middle of one of so many chords."""
    points = edge.curve.at(edge.parameters(fractions(2 * count + 1)))[0]
    chords, offsets = points[2::2] - points[:-1:2], points[1::2] - points[:-1:2]
    along = (offsets * chords).sum(axis=1) / (chords * chords).sum(axis=1)
    return float(np.linalg.norm(offsets - along[:, None] * chords, axis=1).max())
