"""The stiffness of hexahedra, condensed onto a few of their unknowns.

Nested dissection on dense blocks takes a tenth of the time of scipy's sparse solver here.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from gearcad.analysis.material import Elasticity
from gearcad.analysis.meshing.elements import HEXAHEDRON, Indices
from gearcad.geometry.curve import Reals

Block = tuple[Indices, Reals]
"""Some unknowns, and the symmetric matrix between them."""
_LEAF, _ROWS_AT_ONCE = 10, 128


def gradients(nodes: Reals, places: Reals) -> tuple[Reals, Reals]:
    """The shape functions' gradients and the elements' own axes, by element and place."""
    slopes = HEXAHEDRON.slopes(places).transpose(1, 0, 2)
    axes = slopes @ nodes[:, None]
    return np.linalg.inv(axes) @ slopes, axes


def _at_gauss_points(nodes: Reals) -> tuple[Reals, Reals, Reals]:
    """The gradients, the volume that each point stands for, and where it is."""
    roots, weights = np.polynomial.legendre.leggauss(3)
    grid = np.indices([3] * 3).reshape(3, -1).T
    places = (roots[grid] + 1) / 2
    slopes, axes = gradients(nodes, places)
    volumes = np.abs(np.linalg.det(axes)) * (weights[grid] / 2).prod(axis=1)
    return slopes, volumes, HEXAHEDRON.shapes(places) @ nodes


def spoke_stiffnesses(nodes: Reals, material: Elasticity) -> Reals:
    """Matrices for a material that only resists stretching along a radius, and axial shear."""
    slopes, volumes, points = _at_gauss_points(nodes)
    radial = points * [1, 1, 0] / np.hypot(points[..., :1], points[..., 1:2])
    outwards = np.einsum("epa,epan->epn", radial, slopes)[..., None]
    stretch = outwards * radial[:, :, None]
    shear = outwards * [0, 0, 1] + slopes[:, :, 2, :, None] * radial[:, :, None]
    rows = np.hstack([stretch, shear]).reshape(len(nodes), -1, 60)
    weights = np.hstack([material.modulus * volumes, material.lame[1] * volumes])
    return np.asarray((rows * weights[..., None]).transpose(0, 2, 1) @ rows)


def stiffnesses(nodes: Reals, material: Elasticity) -> Reals:
    """A matrix for each 20-node hexahedron. Its unknowns are each node's x, y and z in turn."""
    slopes, volumes, _ = _at_gauss_points(nodes)
    rows = slopes.transpose(0, 1, 3, 2).reshape(len(nodes), -1, 60)
    products = ((rows * volumes[..., None]).transpose(0, 2, 1) @ rows).reshape(-1, 20, 3, 20, 3)
    lame, shear = material.lame
    matrices = lame * products + shear * products.transpose(0, 1, 4, 3, 2)
    along = shear * np.trace(products, axis1=2, axis2=4)
    for axis in range(3):
        matrices[:, :, axis, :, axis] += along
    return np.asarray(matrices.reshape(-1, 60, 60))


def condensed(blocks: Sequence[Block], positions: Reals, kept: Indices, held: Indices) -> Reals:
    """The Schur complement of the blocks' sum on the `kept` unknowns, with the `held` ones at 0.

    Blocks are split into halves along whichever column of their `positions` parts them best.
    """
    count = max(unknowns.max() for unknowns, _ in blocks) + 1

    def uses(members: Indices) -> Indices:
        return np.bincount(np.concatenate([blocks[own][0] for own in members]), minlength=count)

    total, is_held = uses(np.arange(len(blocks))), np.isin(np.arange(count), held)
    total[kept] += 1

    def halves(members: Indices, used: Indices) -> list[Indices]:
        ranked = []
        for values in positions[members].T:
            distinct = np.unique(values)
            if len(distinct) > 1:
                is_low = values < max(np.sort(values)[len(values) // 2], distinct[1])
                low, share = uses(members[is_low]), is_low.mean()
                shared = np.count_nonzero((low > 0) & (low < used))
                ranked.append((shared / (share * (1 - share)), is_low))
        is_low = min(ranked, key=lambda entry: entry[0])[1]
        return [members[is_low], members[~is_low]]

    def reduce(members: Indices) -> Block:
        used = uses(members)
        if len(members) > _LEAF:
            parts = [reduce(half) for half in halves(members, used)]
        else:
            parts = [blocks[own] for own in members]
        free = np.unique(np.concatenate([unknowns for unknowns, _ in parts]))
        free = free[~is_held[free]]
        inner, outer = free[used[free] == total[free]], free[used[free] < total[free]]
        matrix = _summed(parts, np.append(inner, outer), count)
        parts.clear()  # the largest take hundreds of megabytes
        return outer, _eliminated(matrix, len(inner))

    unknowns, matrix = reduce(np.arange(len(blocks)))
    order = np.searchsorted(unknowns, kept)
    return np.asarray(matrix[np.ix_(order, order)])


def _summed(parts: Sequence[Block], unknowns: Indices, count: int) -> Reals:
    """Any other unknown goes to a spare row and column, which are dropped."""
    size = len(unknowns) + 1
    rows, matrix = np.full(count, size - 1), np.zeros((size, size))
    rows[unknowns] = np.arange(size - 1)
    for own, values in parts:
        for start in range(0, len(own), _ROWS_AT_ONCE):
            some = slice(start, start + _ROWS_AT_ONCE)
            matrix.ravel()[(rows[own[some], None] * size + rows[own]).ravel()] += values[
                some
            ].ravel()
    return matrix[:-1, :-1]


def _eliminated(matrix: Reals, count: int) -> Reals:
    if not count:
        return matrix
    factor = cholesky(matrix[:count, :count], lower=True, check_finite=False)
    coupling = solve_triangular(factor, matrix[:count, count:], lower=True, check_finite=False)
    taken = coupling.T @ coupling
    return np.asarray(np.subtract(matrix[count:, count:], taken, out=taken))
