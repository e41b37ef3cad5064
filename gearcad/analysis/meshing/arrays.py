"""A mesh as arrays, and as the objects of meshio and scikit-fem."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.spatial import KDTree

from gearcad.analysis.meshing.elements import Element, Indices
from gearcad.analysis.meshing.model import Model, Piece
from gearcad.core.errors import InputError, MissingDependencyError
from gearcad.core.lazy import LazyModule
from gearcad.geometry.curve import Reals

if TYPE_CHECKING:
    import meshio
    import skfem
else:
    meshio, skfem = LazyModule("meshio"), LazyModule("skfem")

# By the number of a shape's corners and its dimension: the names at order 1 and at order 2.
_IN_MESHIO = {
    (4, 2): ("quad", "quad8"),
    (8, 3): ("hexahedron", "hexahedron20"),
    (4, 3): ("tetra", "tetra10"),
}
_IN_SKFEM = {"quad": "MeshQuad", "hexahedron": "MeshHex", "tetra": "MeshTet"}


class MeshArrays:
    """Nodes and elements, numbered from 0, in mm and in their places."""

    _pieces: Sequence[Piece]

    @property
    def _numbered(self) -> list[tuple[Piece, int, int]]:
        return list(Model(self._pieces, (), 1.0).numbered(0))

    @cached_property
    def points(self) -> Reals:
        """A row of x, y and z for each node. In 2D, z is 0."""
        return np.vstack([piece.placed(piece.grid.points) for piece in self._pieces])

    @cached_property
    def cells(self) -> Indices:
        """A row of nodes for each element, in the order of Abaqus and VTK."""
        self._one_element()
        return np.vstack([piece.grid.cells + node for piece, node, _ in self._numbered])

    @cached_property
    def node_sets(self) -> dict[str, Indices]:
        """The nodes of each named face, such as "tooth_3_left_flank"."""
        return self._gathered(lambda piece, node, _: _raised(piece.node_sets, node))

    @cached_property
    def element_sets(self) -> dict[str, Indices]:
        """The elements of the body, of each tooth, and on each named face."""
        return self._gathered(lambda piece, _, element: _raised(piece.element_sets, element))

    @cached_property
    def face_sets(self) -> dict[str, Indices]:
        """For each named face, a row of nodes for each element's side on it, corners first."""
        return self._gathered(
            lambda piece, node, _: {
                name: piece.grid.face_nodes(faces) + node for name, faces in piece.surfaces.items()
            }
        )

    def _gathered(
        self, sets_of: Callable[[Piece, int, int], dict[str, Indices]]
    ) -> dict[str, Indices]:
        return {name: own for at in self._numbered for name, own in sets_of(*at).items()}

    def _one_element(self) -> Element:
        first, *others = dict.fromkeys(piece.grid.element for piece in self._pieces)
        if others:
            message = "The mesh has hexahedra and tetrahedra. Take each of its `parts`, or give "
            raise InputError(f"{message}`element_shape` tetrahedra.", "element_shape")
        return first

    def to_meshio(self) -> meshio.Mesh:
        """A meshio.Mesh with a block of cells for each body, and the node and element sets."""
        library, none = _imported("meshio"), np.zeros(0, dtype=np.intp)
        blocks = [
            (_cell_type(p.grid.element), p.grid.cells + node) for p, node, _ in self._numbered
        ]
        each = [piece.element_sets for piece in self._pieces]
        sets = {name: [own.get(name, none) for own in each] for name in self.element_sets}
        return library.Mesh(self.points, blocks, point_sets=dict(self.node_sets), cell_sets=sets)

    def to_skfem(self) -> skfem.Mesh:
        """A scikit-fem mesh, curved at order 2, with the sets as its boundaries and subdomains.

        Its elements have the same numbers. Its nodes have their own.
        """
        library, element = _imported("skfem"), self._one_element()
        kind = _IN_SKFEM[_cell_type(element.of_order(1))]
        straight = getattr(library, kind)
        order = KDTree(element.corners).query(straight.elem.doflocs)[1]
        corners, numbers = np.unique(self.cells[:, order], return_inverse=True)
        points = self.points[:, : element.dimension]
        mesh = straight(
            points[corners].T.copy(), numbers.reshape(-1, len(element.corners)).T.copy()
        )
        if element.order == 2:
            # Its boxes have nodes inside and on their sides too, where ours are interpolated.
            mesh = getattr(library, f"{kind}2").from_mesh(mesh)
            shapes = element.shapes(mesh.elem.doflocs)
            mesh.doflocs[:, mesh.dofs.element_dofs] = (shapes @ points[self.cells]).T
        outer = mesh.boundary_facets()
        sides = dict(
            zip(map(frozenset, corners[mesh.facets[:, outer]].T.tolist()), outer, strict=True)
        )
        boundaries = {
            name: np.array([sides[frozenset(row)] for row in rows[:, : len(mesh.facets)].tolist()])
            for name, rows in self.face_sets.items()
        }
        return mesh.with_boundaries(boundaries).with_subdomains(self.element_sets)


def _raised(sets: Mapping[str, Indices], first: int) -> dict[str, Indices]:
    return {name: numbers + first for name, numbers in sets.items()}


def _cell_type(element: Element) -> str:
    return _IN_MESHIO[len(element.corners), element.dimension][element.order - 1]


def _imported(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise MissingDependencyError(
            f'This needs {name}. Run: pip install "gearcad[fea]"'
        ) from None
