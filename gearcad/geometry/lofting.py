"""Fit B-spline surfaces through exact sections. Neighbours in a chain share their edge's poles."""

from __future__ import annotations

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
_DEGREES = (2, 3, DEGREE)
_STEP = 1e-4

Turn = Callable[[int, Reals, Reals], Reals]
"""From a curve's index, shares along it and depths to the radians by which the sections turn."""


@dataclass(frozen=True)
class Loft:
    """Sections from depth 0 to `depth`, and how they turn about the axis on the way."""

    sections: Sections
    depth: float
    turn: Turn

    def grid(self, index: int, u: Reals, v: Reals, spans: Reals) -> tuple[Points, Points]:
        """Exact points and tangents, with a row for each u. `spans` are those at each v."""
        depths, (first, last) = self.depth * v, spans[index]
        probes = first + (last - first) * np.array([0, _STEP, 1 - _STEP, 1])[:, None]
        slow, fast = np.abs(np.diff(self.sections.at(index, probes, depths)[0], axis=0))[::2]
        # An involute starts from rest on its base circle. This gives it an even pace.
        even = u[:, None] * (slow + fast)
        t = even / (slow + np.sqrt(slow**2 + (fast - slow) * even))
        points, tangents = self.sections.at(index, first + (last - first) * t, depths)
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
        trials = [_Trial(*own, along_u, precision) for own in zip(lofts, along_v, strict=True)]
        worst = max(trial.fit.deviation for trial in trials)
        if worst <= tolerance and not any(any(trial.off_arc) for trial in trials):
            return [trial.fit for trial in trials]
        along_u = [
            own.halved(np.any([(t.by_u[n] > tolerance / 2) | t.off_arc[n] for t in trials], axis=0))
            for n, own in enumerate(along_u)
        ]
        along_v = [_finer(t.fit.along_v, t.by_v > tolerance / 3) for t in trials]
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
    """A fit, and the errors that each span along u and along v adds to it."""

    def __init__(
        self, loft: Loft, along_v: Interpolation, along_u: list[Interpolation], precision: float
    ) -> None:
        v, sites = _checked(along_v), len(along_v.sites)
        both = np.concatenate([along_v.sites, v])
        spans, nets, worst = loft.sections.spans(loft.depth * both), list[Points](), 0.0
        self.by_u, self.off_arc, self.by_v = [], [], np.zeros(len(along_v.breaks) - 1)
        for index, own in enumerate(along_u):
            u, count = _checked(own), len(own.sites)
            points, tangents = loft.grid(index, np.concatenate([own.sites, u]), both, spans)
            nets.append(along_v.poles(own.poles(points[:count, :sites]).T).T)
            if index:
                nets[-1][0] = nets[-2][-1]
            rows = own.bspline(own.poles(points[:count, sites:])).points(u)
            whole = own.bspline(along_v.bspline(nets[-1].T).points(v).T).points(u)
            exact = points[count:, sites:], tangents[count:, sites:]
            by_u, total = _strays(rows, *exact), _strays(whole, *exact)
            self.by_u.append(_by_span(by_u.max(axis=1)))
            self.by_v = np.maximum(self.by_v, _by_span((total - by_u).max(axis=0)))
            worst = max(worst, float(total.max()))
            is_arc = np.ptp(np.abs(exact[0][:, 0])) < 1e-3 * precision
            self.off_arc.append(is_arc and np.abs(rows - exact[0])[:, 0].max() > precision)
        self.fit = FittedLoft(along_u, along_v, nets, worst)


def _checked(along: Interpolation) -> Reals:
    return np.append(subdivided(along.breaks, _CHECKED_AT).ravel(), 1.0)


def _by_span(errors: Reals) -> Reals:
    return np.asarray(errors[:-1].reshape(-1, len(_CHECKED_AT)).max(axis=1))


def _strays(fitted: Points, exact: Points, tangents: Points) -> Reals:
    """The distances from the exact sections. To slide along one counts only as that bends."""
    off = (fitted - exact) / tangents
    bends = np.abs(np.diff(tangents, axis=0)) / (np.abs(np.diff(exact, axis=0)) + 1e-300)
    slid = np.minimum(off.real**2 * np.vstack([bends, bends[-1:]]), np.abs(off.real))
    return np.asarray(_MARGIN * (np.abs(off.imag) + slid))
