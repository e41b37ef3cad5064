"""Fit B-spline surfaces through exact sections. Neighbours in a chain share their edge's poles."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import ExportError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.arc_length import subdivided
from gearcad.geometry.bsplines import DEGREE, BSpline, Interpolation
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.sections import Sections

_CHECKED_AT = np.array([0.0, 0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92])
# Covers the peak that may lie between the samples of a span.
_MARGIN = 1.2
_MOST_ROUNDS, _MOST_POLES = 30, 12_000
_PACINGS = 2
_DEGREES = (2, 3, DEGREE)

Turn = Callable[[int, Reals, Reals], Reals]
"""From a curve's index, shares along it and depths to the radians by which the sections turn."""


@dataclass(frozen=True)
class Loft:
    """Sections from depth 0 to `depth`, and how they turn about the axis on the way.

    Beyond the first section, only what lies `within` this distance from the axis counts.
    """

    sections: Sections
    depth: float
    turn: Turn
    within: float = math.inf

    def grids(self, along_u: Sequence[Reals], v: Reals) -> list[tuple[Points, Points]]:
        """Each curve's exact points and tangents, with a row for each of its u."""
        depths = self.depth * v
        spans = self.sections.spans(depths)
        grids = [self._grid(index, u, depths, spans) for index, u in enumerate(along_u)]
        for outer, inner, end in ((0, 1, -1), (-1, -2, 0)):  # one that lags is carried along
            points = grids[outer][0]
            points += grids[inner][0][-1 - end] - points[end]
        return grids

    def _grid(self, index: int, u: Reals, depths: Reals, spans: Reals) -> tuple[Points, Points]:
        held, (first, last) = self.sections.held(index, depths), spans[index]
        shares, which = np.unique(u, return_inverse=True)
        t = np.outer(shares, np.ones(len(depths)))
        # At an even pace, since a curve's own parameter may rest or jerk where its shape does not.
        for _ in range(_PACINGS):
            points, tangents = self.sections.at(index, first + (last - first) * t, held)
            bends = np.abs(np.diff(tangents, axis=0))
            lengths = np.cumsum(np.abs(np.diff(points, axis=0)) * (1 + bends**2 / 24), axis=0)
            stations = np.vstack([0 * depths, lengths / lengths[-1]])
            t = np.array([np.interp(shares, *own) for own in zip(stations.T, t.T, strict=True)]).T
        points, tangents = self.sections.at(index, first + (last - first) * t[which], held)
        turns = np.exp(1j * self.turn(index, u[:, None], depths))
        return points * turns, tangents * turns


@dataclass(frozen=True)
class FittedLoft:
    """For each curve of the chain, the x + i y of its surface's poles: a row for each along u.

    The height is linear in v, and its poles are the `sites` of `along_v`.
    """

    along_u: Sequence[Interpolation]
    along_v: Interpolation
    nets: Sequence[Points]
    deviation: float

    def first_curve(self, index: int) -> BSpline:
        """One curve of the section at depth 0."""
        return self.along_u[index].bspline(self.nets[index][:, 0])


def fit_lofts(lofts: Sequence[Loft], tolerance: float, precision: float) -> list[FittedLoft]:
    """Fits on the same knots along u, so that lofts which start alike are fitted alike there.

    A curve that starts as an arc about the axis keeps to that within the `precision`.
    """
    along_u = [Interpolation(DEGREE, fractions(2))] * lofts[0].sections.count
    along_v = [Interpolation(_DEGREES[0], fractions(2))] * len(lofts)
    for _ in range(_MOST_ROUNDS):
        pairs = zip(lofts, along_v, strict=True)
        trials = [_Trial(*own, along_u, tolerance, precision) for own in pairs]
        if not any(spans.any() for trial in trials for spans in (*trial.by_u, trial.by_v)):
            return [trial.fit for trial in trials]
        along_u = [
            own.halved(np.any([trial.by_u[index] for trial in trials], axis=0))
            for index, own in enumerate(along_u)
        ]
        along_v = [_finer(trial.fit.along_v, trial.by_v) for trial in trials]
        if max(len(u.sites) * len(v.sites) for u in along_u for v in along_v) > _MOST_POLES:
            break
    raise ExportError(
        f"No surface at the ends of the teeth came within {LENGTH(tolerance):.3g}. "
        "Use a coarser `tolerance`."
    )


def _finer(along: Interpolation, spans: np.ndarray) -> Interpolation:
    if spans.any() and along.degree < DEGREE:
        return Interpolation(_DEGREES[_DEGREES.index(along.degree) + 1], along.breaks)
    return along.halved(spans)


class _Trial:
    """A fit, and the spans along each u and along v that must be halved."""

    def __init__(
        self,
        loft: Loft,
        along_v: Interpolation,
        along_u: list[Interpolation],
        tolerance: float,
        precision: float,
    ) -> None:
        v, sites = _checked(along_v), len(along_v.sites)
        both = np.concatenate([along_v.sites, v])
        grids = loft.grids([np.concatenate([own.sites, _checked(own)]) for own in along_u], both)
        nets, worst = list[Points](), 0.0
        self.by_u, self.by_v = list[np.ndarray](), np.zeros(len(along_v.breaks) - 1, dtype=bool)
        for index, (own, (points, tangents)) in enumerate(zip(along_u, grids, strict=True)):
            u, count = _checked(own), len(own.sites)
            nets.append(along_v.poles(own.poles(points[:count, :sites]).T).T)
            if index:
                nets[-1][0] = nets[-2][-1]
            rows = own.bspline(own.poles(points[:count, sites:])).points(u)
            whole = own.bspline(along_v.bspline(nets[-1].T).points(v).T).points(u)
            exact = points[count:, sites:], tangents[count:, sites:]
            counts = (np.abs(exact[0]) < loft.within) | (v == 0)
            by_u, total = (counts * _strays(fitted, *exact) for fitted in (rows, whole))
            if not np.isfinite(total).all():
                raise ExportError("The ends of the teeth cannot be modelled. Please report it.")
            worst = max(worst, float(total.max()))
            is_far = total > tolerance
            is_for_u = is_far & (by_u > 0.7 * tolerance)
            is_arc = np.ptp(np.abs(exact[0][:, 0])) < 1e-3 * precision
            is_for_u[:, 0] |= is_arc & (np.abs(rows - exact[0])[:, 0] > precision)
            self.by_u.append(_by_span(is_for_u.any(axis=1)))
            self.by_v |= _by_span((is_far & (by_u <= 0.7 * total)).any(axis=0))
        self.fit = FittedLoft(along_u, along_v, nets, worst)


def _checked(along: Interpolation) -> Reals:
    return np.append(subdivided(along.breaks, _CHECKED_AT).ravel(), 1.0)


def _by_span(marked: np.ndarray) -> np.ndarray:
    """Whether any sample of each span is marked, those on both its ends included."""
    count = len(_CHECKED_AT)
    return np.asarray(marked[:-1].reshape(-1, count).any(axis=1) | marked[count::count])


def _strays(fitted: Points, exact: Points, tangents: Points) -> Reals:
    """The distances from the exact sections. To slide along one counts only as that bends."""
    off = (fitted - exact) / tangents
    bends = np.abs(np.diff(tangents, axis=0)) / (np.abs(np.diff(exact, axis=0)) + 1e-300)
    slid = np.minimum(off.real**2 * np.vstack([bends, bends[-1:]]), np.abs(off.real))
    return np.asarray(_MARGIN * (np.abs(off.imag) + slid))
