"""The stress in a plane tooth, by scikit-fem on gearcad's own mesh."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from gearcad.analysis.material import STEEL_POISSON
from gearcad.analysis.meshing.elements import QUADRILATERAL, Indices
from gearcad.analysis.meshing.extent import extent_of
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.job import HELD
from gearcad.analysis.meshing.section import mesh_section
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.strength.plane import (
    ROOT_CURVES,
    Field,
    PlaneTooth,
    RootStress,
    greatest_principal,
)
from gearcad.core.errors import missing_extra
from gearcad.geometry.curve import Points, Reals, xy_rows

_SECTOR, _MOST_WHOLE = 7, 14
# The element's nodes in its own coordinates, and eight triangles over them.
_NINE = np.vstack([QUADRILATERAL.nodes, [0.5, 0.5]])
_FAN = [[a, b, 8] for a, b in zip([0, 4, 1, 5, 2, 6, 3, 7], [4, 1, 5, 2, 6, 3, 7, 0], strict=True)]


def solve_plane(tooth: PlaneTooth, size: float) -> tuple[RootStress, Field]:
    """Plane strain, on nine-node elements. The seat is held, and so are a sector's cuts."""
    try:
        import skfem
        from skfem.models.elasticity import lame_parameters, linear_elasticity
    except ImportError:
        raise missing_extra("Finite elements", "scikit-fem", "fea") from None
    pattern = tooth.pattern
    number = pattern.tip.tooth if pattern.sign else (pattern.count + 1) // 2
    along = pattern.middle(number) - pattern.middle(pattern.tip.tooth)
    extent = extent_of(pattern, False, _SECTOR if pattern.count > _MOST_WHOLE else None, number)
    grid = mesh_section(pattern, extent, Sizes(size, pattern.body.scale), tooth.load_height).grid
    flat = pattern.moved(grid.points[:, 0] + 1j * grid.points[:, 1], -along)
    nodes = flat[grid.cells] @ QUADRILATERAL.shapes(_NINE).T
    corners, cells = np.unique(grid.cells[:, :4], return_inverse=True)
    straight = skfem.MeshQuad(xy_rows(flat[corners]).T.copy(), cells.reshape(-1, 4).T.copy())
    mesh = skfem.MeshQuad2.from_mesh(straight)
    numbers = mesh.dofs.element_dofs.T
    points = np.zeros(numbers.max() + 1, dtype=complex)
    points[numbers] = nodes
    mesh = replace(mesh, doflocs=xy_rows(points).T.copy())
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()), intorder=4)
    unknowns = np.zeros((len(points), 2), dtype=np.intp)
    unknowns[numbers] = basis.element_dofs.T.reshape(-1, 9, 2)
    place, force = tooth.load
    loads = basis.zeros()
    loads[unknowns[np.abs(points - place).argmin()]] = force.real, force.imag
    held = [_on(faces, numbers) for label, faces in grid.faces.items() if label.name in HELD]
    moduli = lame_parameters(1.0, STEEL_POISSON)
    stiffness = linear_elasticity(*moduli).assemble(basis)
    solved = skfem.solve(*skfem.condense(stiffness, loads, D=np.unique(unknowns[np.vstack(held)])))
    moves = solved[unknowns] @ np.array([1, 1j])
    edges = _on(_root_faces(grid), numbers)
    at_nodes = skfem.Basis(mesh, basis.elem, quadrature=(_NINE.T, np.ones(9)))
    tension = _tension(at_nodes.interpolate(solved).grad, *moduli)
    averaged = np.bincount(numbers.ravel(), tension.ravel()) / np.bincount(numbers.ravel())
    field = Field(points, numbers[:, _FAN].reshape(-1, 3), averaged)
    return _along_root(tooth, points[edges], moves[edges]), field


def _on(faces: Indices, numbers: Indices) -> Indices:
    return numbers[faces[:, :1], QUADRILATERAL.facet_nodes[faces[:, 1]]]


def _root_faces(grid: Grid) -> Indices:
    return np.vstack([faces for label, faces in grid.faces.items() if label.name in ROOT_CURVES])


def _along_root(tooth: PlaneTooth, points: Points, moves: Points) -> RootStress:
    """On a free edge the stress follows from the stretch, which is best at the Gauss points."""
    at = np.array([-1, 1]) / math.sqrt(3)
    shapes = np.array([at * (at - 1) / 2, at * (at + 1) / 2, 1 - at**2])
    slopes = np.array([at - 0.5, at + 0.5, -2 * at])
    stresses = ((moves @ slopes) / (points @ slopes)).real.ravel() / (1 - STEEL_POISSON**2)
    stations, path = tooth.root_path(2000)
    distances, nearest = KDTree(xy_rows(path)).query(xy_rows((points @ shapes).ravel()))
    own = np.flatnonzero(
        (distances < np.diff(stations).max()) & (nearest > 0) & (nearest < len(path) - 1)
    )
    places, firsts = np.unique(np.asarray(nearest)[own], return_index=True)
    return RootStress(stations[places], stresses[own[firsts]])


def _tension(gradient: Any, lame: float, shear: float) -> Reals:
    (xx, xy), (yx, yy) = gradient
    return greatest_principal(
        2 * (lame + shear) * (xx + yy), 2 * shear * (yy - xx + 1j * (xy + yx))
    )
