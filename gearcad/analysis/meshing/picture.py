"""A picture of a mesh: the sides of its elements that lie on its surface."""

from collections.abc import Sequence

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from gearcad.analysis.meshing.model import Piece
from gearcad.drawings.shading import looking_from

_MOST_SIDES = 200_000
_STEEL = np.array([0.62, 0.72, 0.86])


def draw_mesh(pieces: Sequence[Piece], figure: Figure) -> None:
    """A 2D mesh from +Z, and a solid one from above and aside."""
    sides = []
    for piece in pieces:
        grid, points = piece.grid, piece.placed(piece.grid.points)
        if grid.element.dimension == 2:
            sides.append(points[grid.cells[:, :4]])
        else:
            corners = grid.face_nodes(np.vstack(list(grid.faces.values())))
            corners = corners[:, : len(grid.element.facets[0])]
            sides.append(
                points[corners[:, [0, 1, 2, -1]]] @ looking_from((0.3, -0.6, 0.75), (0, 0, 1)).T
            )
    polygons = np.concatenate(sides)
    polygons = polygons[np.argsort(polygons[..., 2].mean(axis=1))[-_MOST_SIDES:]]
    normals = np.cross(polygons[:, 2] - polygons[:, 0], polygons[:, 3] - polygons[:, 1])
    light = 0.65 + 0.45 * np.abs(normals[:, 2]) / np.linalg.norm(normals, axis=1)
    axes = figure.subplots()
    axes.add_collection(
        PolyCollection(
            list(polygons[..., :2]),
            facecolors=light[:, None] * _STEEL,
            edgecolors="#23313f",
            linewidths=0.15,
        )
    )
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()
