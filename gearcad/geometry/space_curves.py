"""Curves as CAD files hold them: lines, circles, ellipses and NURBS.

A point is a row of coordinates: three in space, or two on a surface's parameters.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.bsplines import BSpline, basis, fit_function
from gearcad.geometry.curve import Arc, Ellipse, Line, Points, Reals, fractions, xy_rows

PlaneShape = Line | Arc | Ellipse | BSpline
"""A plane curve that a CAD file can hold exactly."""
_PROBES = fractions(8)


class SpaceCurve(ABC):
    """A curve with its own parameter, of which an edge uses a stretch."""

    __slots__ = ()

    @abstractmethod
    def at(self, t: Reals) -> tuple[Reals, Reals]:
        """The points at these parameters, and their derivatives."""

    @abstractmethod
    def breaks(self, first: float, last: float) -> Reals:
        """Rising parameters from `first` to `last`, between which the curve is simple."""


@dataclass(frozen=True, eq=False, slots=True)
class StraightLine(SpaceCurve):
    """origin + t direction, where the direction is a unit vector."""

    origin: Reals
    direction: Reals

    def at(self, t: Reals) -> tuple[Reals, Reals]:
        """The points at these distances from the origin, and the direction at each."""
        return self.origin + t[:, None] * self.direction, np.ones((len(t), 1)) * self.direction

    def breaks(self, first: float, last: float) -> Reals:
        """The two ends."""
        return np.array([first, last])


@dataclass(frozen=True, eq=False, slots=True)
class Conic(SpaceCurve):
    """center + major cos(t) x_axis + minor sin(t) y_axis: an ellipse, or a circle."""

    center: Reals
    x_axis: Reals
    y_axis: Reals
    major: float
    minor: float

    def at(self, t: Reals) -> tuple[Reals, Reals]:
        """The points at these angles, and their derivatives."""
        cosines, sines = np.cos(t)[:, None], np.sin(t)[:, None]
        x, y = self.major * self.x_axis, self.minor * self.y_axis
        return self.center + cosines * x + sines * y, cosines * y - sines * x

    def breaks(self, first: float, last: float) -> Reals:
        """Steps of at most an eighth of a turn."""
        return first + (last - first) * fractions(math.ceil((last - first) * 4 / math.pi) + 1)

    def as_nurbs(self, first: float, last: float) -> NurbsCurve:
        """The same arc exactly, with another parameter."""
        spans = math.ceil((last - first) / 2)
        weights = np.ones(2 * spans + 1)
        weights[1::2] = math.cos((last - first) / spans / 2)
        spokes = self.at(np.linspace(first, last, 2 * spans + 1))[0] - self.center
        knots = np.concatenate([[first], np.repeat(np.linspace(first, last, spans + 1), 2), [last]])
        return NurbsCurve(2, knots, self.center + spokes / weights[:, None], weights)


@dataclass(frozen=True, eq=False, slots=True)
class NurbsCurve(SpaceCurve):
    """A clamped B-spline, which is rational if it has `weights`. Repeated knots are listed."""

    degree: int
    knots: Reals
    poles: Reals
    weights: Reals | None = None

    @classmethod
    def like(cls, bspline: BSpline, poles: Reals, first: float = 0, last: float = 1) -> NurbsCurve:
        """With the knots of a fitted B-spline, stretched to run from `first` to `last`."""
        return cls(bspline.degree, first * (1 - bspline.knots) + last * bspline.knots, poles)

    def at(self, t: Reals) -> tuple[Reals, Reals]:
        """The points at these parameters, and their derivatives."""
        if len(self.poles) == 2 and self.weights is None:  # as most p-curves are
            pace = (self.poles[1] - self.poles[0]) / (self.knots[-1] - self.knots[0])
            return StraightLine(self.poles[0], pace).at(t - self.knots[0])
        columns, values, slopes = basis(self.knots, self.degree, t)
        if self.weights is not None:
            values, slopes = values * self.weights[columns], slopes * self.weights[columns]
            total = values.sum(axis=1, keepdims=True)
            values = values / total
            slopes = (slopes - values * slopes.sum(axis=1, keepdims=True)) / total
        poles = self.poles[columns]
        return (values[:, None] @ poles)[:, 0], (slopes[:, None] @ poles)[:, 0]

    def breaks(self, first: float, last: float) -> Reals:
        """The ends, and the knots between them."""
        return knots_between(self.knots, first, last)


def knots_between(knots: Reals, first: float, last: float) -> Reals:
    """Two parameters, and the distinct knots between them, rising."""
    return np.array(sorted({first, last, *(k for k in knots.tolist() if first < k < last)}))


def lifted(xy: complex, z: float = 0.0) -> Reals:
    """A point of the plane at a height, or a direction."""
    return np.array([xy.real, xy.imag, z])


def xyz_rows(xy: Points, z: Reals | float) -> Reals:
    """Points of the plane at their heights. The coordinates are the last axis."""
    rows = np.empty((*xy.shape, 3))
    rows[..., 0], rows[..., 1], rows[..., 2] = xy.real, xy.imag, z
    return rows


def cross(a: Reals, b: Reals) -> Reals:
    """The cross product of two vectors, or of rows of them. numpy's is slow on few."""
    (x, y, z), (u, v, w) = a.T, b.T
    return np.array([y * w - z * v, z * u - x * w, x * v - y * u]).T


def level_curve(shape: PlaneShape, z: float) -> tuple[SpaceCurve, float, float]:
    """A plane shape at a height, and the parameters at which it starts and ends."""
    if isinstance(shape, Line):
        step = shape.head - shape.tail
        return StraightLine(lifted(shape.tail, z), lifted(step / abs(step))), 0.0, abs(step)
    if isinstance(shape, Arc):
        spoke = complex(math.cos(shape.start_angle), math.sin(shape.start_angle))
        axes = lifted(spoke), lifted(spoke * math.copysign(1, shape.sweep) * 1j)
        return (
            Conic(lifted(shape.center, z), *axes, shape.radius, shape.radius),
            0,
            abs(shape.sweep),
        )
    if isinstance(shape, Ellipse):
        # A conic measures from its major axis, so start three quarter turns on.
        radii, first = (abs(shape.major), abs(shape.minor)), shape.start_angle + 1.5 * math.pi
        axes = lifted(shape.major / radii[0]), lifted(-shape.minor / radii[1])
        return Conic(lifted(shape.center, z), *axes, *radii), first, first + shape.sweep
    return NurbsCurve.like(shape, xyz_rows(shape.poles, z)), 0.0, 1.0


def straight_pcurve(start: complex, end: complex, first: float, last: float) -> SpaceCurve:
    """From one u + i v to another, as the parameter runs from `first` to `last`."""
    pace = (end - start) / (last - first)
    for direction in (1, -1, 1j, -1j):
        if abs(pace - direction) < 1e-13:
            return StraightLine(lifted(start - direction * first)[:2], lifted(direction)[:2])
    poles = np.array([[start.real, start.imag], [end.real, end.imag]])
    return NurbsCurve(1, np.array([first, first, last, last]), poles)


def stretched(pcurve: SpaceCurve, old: tuple[float, float], new: tuple[float, float]) -> SpaceCurve:
    """The same p-curve with the `new` parameters, rising or not, where it had the `old` ones."""
    way = 1 if new[1] > new[0] else -1
    if isinstance(pcurve, NurbsCurve) and len(pcurve.poles) > 2:
        knots = new[0] + (pcurve.knots - old[0]) * (new[1] - new[0]) / (old[1] - old[0])
        return NurbsCurve(pcurve.degree, knots[::way], pcurve.poles[::way])
    start, end = (pcurve.at(np.array(old))[0] @ [1, 1j]).tolist()[::way]
    return straight_pcurve(start, end, min(new), max(new))


def fit_pcurve(
    uv: Callable[[Reals], Points], first: float, last: float, sizes: complex, precision: float
) -> SpaceCurve:
    """A p-curve within `precision` mm of a smooth function from a share of the way to u + i v.

    `sizes` holds the millimetres in a unit of u and in one of v.
    """

    def in_millimetres(values: Points) -> Points:
        return np.asarray(values.real * sizes.real + 1j * values.imag * sizes.imag)

    probes = uv(_PROBES)
    start, end = complex(probes[0]), complex(probes[-1])
    if np.abs(in_millimetres(probes - start - (end - start) * _PROBES)).max() < precision / 4:
        return straight_pcurve(start, end, first, last)
    bspline = fit_function(lambda shares: in_millimetres(uv(shares)), precision)
    return NurbsCurve.like(bspline, xy_rows(bspline.poles) / [sizes.real, sizes.imag], first, last)
