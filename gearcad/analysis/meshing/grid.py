"""The nodes and elements of one body, with its boundary by name."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from gearcad.analysis.meshing.elements import QUADRILATERAL, Element, Indices
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Points, Reals, xy_rows
from gearcad.geometry.outline import Label

GOOD_QUALITY = 0.3
GOOD_TETRAHEDRON = 0.1
_REVERSED = [0, 3, 2, 1, 7, 6, 5, 4]


@dataclass(frozen=True, eq=False)
class Grid:
    """The nodes and elements of one body, with its faces by their labels.

    A face is a row of an element's number and the number of one of its sides.

    No node of the boundary is further than `deviation` from the exact surface.
    """

    element: Element
    points: Reals
    cells: Indices
    faces: Mapping[Label, Indices]
    deviation: float

    @cached_property
    def qualities(self) -> Reals:
        """Each element's least scaled Jacobian."""
        return self.element.qualities(self.points, self.cells)

    @property
    def poor(self) -> int:
        """How many elements fall short. A tetrahedron's figure drops with its length, too."""
        least = GOOD_TETRAHEDRON if self.element.is_simplex else GOOD_QUALITY
        return int((self.qualities < least).sum())

    @cached_property
    def measure(self) -> float:
        """The volume in mm³, or in 2D the area in mm²."""
        return self.element.measure(self.points, self.cells)

    def face_nodes(self, faces: Indices) -> Indices:
        """The nodes of each of these faces."""
        return self.cells[faces[:, :1], self.element.facet_nodes[faces[:, 1]]]

    def of_order(self, order: int) -> Grid:
        """The grid with only the nodes that elements of this order use."""
        element = self.element.of_order(order)
        cells = self.cells[:, : len(element.nodes)]
        used = np.zeros(len(self.points), dtype=bool)
        used[cells] = True
        if used.all():
            return replace(self, element=element, cells=cells)
        numbers = np.cumsum(used) - 1
        return replace(self, element=element, points=self.points[used], cells=numbers[cells])


def merged_nodes(nodes: Points, body: Body) -> tuple[KDTree, Indices, Indices]:
    """The distinct points, where each first stands among the nodes, and the elements' numbers."""
    within = 1e-12 * body.reach + 1e-9 * body.scale
    exact, firsts, numbers = np.unique(nodes.ravel(), return_index=True, return_inverse=True)
    pairs = KDTree(xy_rows(exact)).query_pairs(within, output_type="ndarray")
    places = firsts.copy()
    for one, other in (pairs.T, pairs.T[::-1]):
        np.minimum.at(places, one, firsts[other])
    firsts, renumbered = np.unique(places, return_inverse=True)
    return KDTree(xy_rows(nodes.ravel()[firsts])), firsts, renumbered[numbers].reshape(-1, 8)


def quadrilaterals(table: np.ndarray) -> np.ndarray:
    """The eight values of each element, row by row, from a table that has mid-side nodes too."""
    rows, columns = (np.arange(0, count - 1, 2) for count in table.shape)
    across, down = np.rint(2 * QUADRILATERAL.nodes).astype(int).T
    return np.asarray(table[rows[:, None, None] + across, columns[:, None] + down]).reshape(-1, 8)


def anticlockwise(nodes: Points, values: Reals) -> tuple[Points, Reals]:
    """Quadrilaterals' nodes in anticlockwise order, and a value for each in the same."""
    is_wrong = ((nodes[:, 2] - nodes[:, 0]).conj() * (nodes[:, 3] - nodes[:, 1])).imag[:, None] < 0
    first, second = (np.where(is_wrong, own[:, _REVERSED], own) for own in (nodes, values))
    return first, second


def marked_sides(
    tree: KDTree, cells: Indices, marks: Mapping[Label, list[Points]]
) -> dict[Label, Indices]:
    """The sides of quadrilaterals whose middles are marked. A shared side goes to the later one."""
    owners = np.zeros(tree.n, dtype=np.intp)
    owners[cells[:, 4:].ravel()] = np.arange(4 * len(cells))
    nodes = {label: tree.query(xy_rows(np.concatenate(own)))[1] for label, own in marks.items()}
    return {label: np.column_stack(np.divmod(owners[own], 4)) for label, own in nodes.items()}
