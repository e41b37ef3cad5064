"""Fit B-splines to a tolerance."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.core.errors import ExportError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.arc_length import (
    SAMPLING_MARGIN,
    ArcLengthTable,
    crowded_fractions,
    rebalanced,
    subdivided,
)
from gearcad.geometry.curve import Curve, Joined, Placement, Points, Reals, fractions

DEGREE = 5
_MOST_ROUNDS = 60
_MOST_SPANS = 2000
_MOST_REMEMBERED = 1000
_FITTED_AT = crowded_fractions(14)[1:-1]
_CHECKED_AT = crowded_fractions(64)
# Sliding along the curve does not change its shape, so the fit barely counts it.
_SLIDING_WEIGHT = 0.02


@dataclass(frozen=True, eq=False)
class BSpline:
    """A clamped B-spline from 0 to 1 whose inner knots are simple.

    `poles` are points of the plane, or rows of coordinates.
    """

    degree: int
    breaks: Reals
    poles: Points
    deviation: float = 0.0

    @cached_property
    def knots(self) -> Reals:
        """The whole knot vector, with its ends repeated."""
        return _clamped(self.breaks, self.degree)

    def points(self, t: Reals) -> Points:
        """The points at these parameters."""
        columns, weights, _ = basis(self.knots, self.degree, t.ravel())
        points = np.einsum("ij,ij...->i...", weights, self.poles[columns])
        return np.asarray(points.reshape(t.shape + self.poles.shape[1:]), dtype=complex)

    def placed(self, placement: Placement) -> BSpline:
        """The same B-spline somewhere else."""
        poles = placement.points(self.poles)
        if placement.mirrored:
            return replace(self, breaks=1 - self.breaks[::-1], poles=poles[::-1])
        return replace(self, poles=poles)

    def part(self, first: float, last: float) -> BSpline:
        """The stretch between two parameters, exactly, with its own from 0 to 1."""
        inner = self.breaks[(self.breaks > first + 1e-9) & (self.breaks < last - 1e-9)]
        own = Interpolation(self.degree, (np.array([first, *inner, last]) - first) / (last - first))
        return own.bspline(own.poles(self.points(first + (last - first) * own.sites)))


@dataclass(frozen=True, eq=False)
class Interpolation:
    """The B-splines of one degree on these breaks. Each is set by its values at `sites`."""

    degree: int
    breaks: Reals

    @cached_property
    def knots(self) -> Reals:
        """The whole knot vector, with its ends repeated."""
        return _clamped(self.breaks, self.degree)

    @cached_property
    def sites(self) -> Reals:
        """Greville's abscissae, which are also the poles of the parameter itself."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree), "valid") / self.degree

    def poles(self, values: Points) -> Points:
        """Those of the B-spline that has these points, or rows of them, at the sites."""
        if self.degree == 1:
            return values
        return np.linalg.solve(_design(self.knots, self.degree, self.sites), values).astype(complex)

    def bspline(self, poles: Points) -> BSpline:
        """The one with these poles."""
        return BSpline(self.degree, self.breaks, poles)

    def halved(self, spans: np.ndarray) -> Interpolation:
        """With a break in the middle of each span that is marked."""
        middles = (self.breaks[1:] + self.breaks[:-1])[spans] / 2
        return Interpolation(self.degree, np.sort(np.append(self.breaks, middles)))


def fit_bspline(curve: Curve, tolerance: float) -> BSpline:
    """A B-spline within `tolerance` of the curve, with the curve's end points and end tangents."""
    if isinstance(curve, Joined):
        sliver, rest = sorted((curve.before, curve.after), key=lambda own: own.rough_length)
        if sliver.rough_length < tolerance / 4 and abs(sliver.tangent(1) - sliver.tangent(0)) > 0.1:
            # To follow so minute a bend would take spans that no reader can tell apart.
            fit, gap = fit_bspline(rest, tolerance / 2), 2 * sliver.rough_length
            poles = np.concatenate([[curve.start], fit.poles[1:-1], [curve.end]])
            return replace(fit, poles=poles, deviation=fit.deviation + gap)
    table = ArcLengthTable(curve)
    breaks = fractions(2)
    for _ in range(_MOST_ROUNDS):
        bspline = _closest_spline(table, breaks)
        checked = subdivided(breaks, _CHECKED_AT)
        errors = table.errors(bspline.points(checked), table.stations(checked), tolerance)
        if errors.max() <= tolerance:
            return replace(bspline, deviation=float(errors.max()))
        breaks = _refined(breaks, errors, tolerance, DEGREE)
    raise _out_of_reach(tolerance)


def fit_function(
    function: Callable[[Reals], Points],
    tolerance: float,
    degrees: Sequence[int] = (1, 2, 3, DEGREE),
) -> BSpline:
    """A B-spline within `tolerance` of the function at the same parameter.

    It is one span of the first of the `degrees` that serves, or else several of the last.
    The function gives a point, or a row of coordinates, for each parameter.
    """
    waiting = iter(degrees)
    degree, breaks = next(waiting), fractions(2)
    for _ in range(_MOST_ROUNDS):
        along = Interpolation(degree, breaks)
        bspline = along.bspline(along.poles(function(along.sites)))
        checked = subdivided(breaks, _CHECKED_AT).ravel()
        off = (bspline.points(checked) - function(checked)).reshape(len(breaks) - 1, 64, -1)
        errors = np.linalg.norm(off, axis=2).max(axis=1) * SAMPLING_MARGIN
        if errors.max() <= tolerance:
            return replace(bspline, deviation=float(errors.max()))
        if degree < degrees[-1]:
            degree = next(waiting)
        else:
            breaks = _refined(breaks, errors, tolerance, degree)
    raise _out_of_reach(tolerance)


def _out_of_reach(tolerance: float) -> ExportError:
    return ExportError(f"No spline came within {LENGTH(tolerance):.3g}. Use a coarser `tolerance`.")


def _clamped(breaks: Reals, degree: int) -> Reals:
    return np.concatenate([np.zeros(degree), breaks, np.ones(degree)])


def basis(knots: Reals, degree: int, t: Reals) -> tuple[np.ndarray, Reals, Reals]:
    """The poles that count at each parameter, their weights, and the weights' derivatives.

    This is Cox and de Boor's rule. scipy.interpolate would take longer to import than a solid
    takes to write.
    """
    if len(t) > _MOST_REMEMBERED:
        return _basis(knots, degree, t)
    return _remembered_basis(knots.tobytes(), degree, t.astype(float, copy=False).tobytes())


@functools.lru_cache(64)
def _remembered_basis(knots: bytes, degree: int, t: bytes) -> tuple[np.ndarray, Reals, Reals]:
    """The edges and faces of a tooth share their knots, and are sampled at the same places."""
    found = _basis(np.frombuffer(knots), degree, np.frombuffer(t))
    for array in found:
        array.flags.writeable = False
    return found


def _basis(knots: Reals, degree: int, t: Reals) -> tuple[np.ndarray, Reals, Reals]:
    spans = knots[degree + 1 : -degree - 1].searchsorted(t, "right") + degree
    near = knots[spans + np.arange(1 - degree, degree + 1)[:, None]]
    gone, weights = t - near[:degree], np.zeros((degree + 1, len(t)))
    weights[0] = 1
    for order in range(1, degree + 1):
        rates = weights[:order] / (near[degree : degree + order] - near[degree - order : degree])
        rising = rates * gone[degree - order :]
        weights[:order] -= rising
        weights[1 : order + 1] += rising
    slopes = np.zeros(weights.shape)
    slopes[:-1] -= degree * rates
    slopes[1:] += degree * rates
    return spans[:, None] + np.arange(-degree, 1), weights.T, slopes.T


def _design(knots: Reals, degree: int, t: Reals) -> Reals:
    matrix = np.zeros((len(t), len(knots) - degree - 1))
    columns, weights, _ = basis(knots, degree, t)
    matrix[np.arange(len(t))[:, None], columns] = weights
    return matrix


def _refined(breaks: Reals, errors: Reals, tolerance: float, degree: int) -> Reals:
    """More spans, with the breaks moved towards the errors."""
    needed = (errors / tolerance) ** (1 / (degree + 1))
    count = max(len(errors) + 1, min(int(needed.sum()), 4 * len(errors)))
    if count > _MOST_SPANS:
        raise _out_of_reach(tolerance)
    return rebalanced(breaks, needed, count)


def _closest_spline(table: ArcLengthTable, breaks: Reals) -> BSpline:
    curve, knots = table.curve, _clamped(breaks, DEGREE)
    t = subdivided(breaks, _FITTED_AT).ravel()
    design = _design(knots, DEGREE, t)
    poles = np.zeros(design.shape[1], dtype=complex)
    poles[[0, 1, -2, -1]] = 0, _lead(curve, 0, breaks[1]), _lead(curve, 1, breaks[-2]), 0
    poles[-2:] += curve.end - curve.start
    free, pinned = design[:, 2:-2], design @ poles + curve.start
    stations = table.stations(t)
    targets, tangents = curve.at(t)
    both_ways = np.concatenate([free, 1j * free], axis=1)
    for attempt in range(3):
        if attempt:
            stations = table.feet(np.asarray(design @ poles + curve.start), stations, rounds=2)
            targets, tangents = table.at(stations)
        # Dividing by the tangent splits an error into its parts along and across the curve.
        rows = both_ways / tangents[:, None]
        wanted = (targets - pinned) / tangents
        solution = np.linalg.lstsq(
            np.concatenate([rows.imag, _SLIDING_WEIGHT * rows.real]),
            np.concatenate([wanted.imag, _SLIDING_WEIGHT * wanted.real]),
        )[0]
        poles[2:-2] = solution[: free.shape[1]] + 1j * solution[free.shape[1] :]
    return BSpline(DEGREE, breaks, poles + curve.start)


def _lead(curve: Curve, end: float, next_break: float) -> complex:
    """The step from an end pole to its neighbour."""
    span = next_break - end
    points = curve.points(end + span * np.array([0, 1e-3, 2e-3, 1]))
    pace = abs(2 * points[1] - 1.5 * points[0] - 0.5 * points[2]) / 1e-3
    # An involute starts from rest on its base circle; a surface must not, or it has no normal.
    pace = max(pace, 0.02 * abs(points[3] - points[0]))
    return complex(np.sign(span) * curve.tangent(end) * pace / DEGREE)
