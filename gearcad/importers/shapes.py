"""What a foreign file holds, in its own coordinates.

A `unit` is the millimetres in one of those, if the file says so.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.curve import Points, Reals

_FARTHEST = 1e12


def are_sound(coordinates: np.ndarray) -> np.ndarray:
    """Whether each is a number, and of a size that a part could have."""
    with np.errstate(invalid="ignore"):
        return np.asarray(np.abs(coordinates) < _FARTHEST)


@dataclass(frozen=True)
class FlatLines:
    """Short straight `lines` as rows of two ends. Those that are `curved` stand for a curve.

    `centers` are those of any arcs and circles.
    """

    lines: Points
    curved: np.ndarray
    centers: Points
    unit: float | None = None


@dataclass(frozen=True)
class PointCloud:
    """Rows of x, y and z. A flat cloud's z is 0."""

    points: Reals
    unit: float | None = None


@dataclass(frozen=True)
class Facets:
    """One body's triangles, by triangle, corner and coordinate.

    From some triangles' numbers and the weights of their corners, `exact` gives the points of the
    true surface there.
    """

    corners: Reals
    exact: Callable[[np.ndarray, Reals], Reals] | None = None

    def points(self, triangles: np.ndarray, weights: Reals) -> Reals:
        """On the true surface if that is known, or else on the triangles."""
        if self.exact:
            return self.exact(triangles, weights)
        return np.asarray(np.einsum("tc,tcx->tx", weights, self.corners[triangles]))


@dataclass(frozen=True)
class FacetedBodies:
    """Solids. A file that `was_inch` has been converted to millimetres."""

    bodies: list[Facets]
    unit: float | None = None
    was_inch: bool = False


Shapes = FlatLines | PointCloud | FacetedBodies
