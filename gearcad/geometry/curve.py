"""Exact plane curves. A point is a complex number, and every parameter runs from 0 to 1."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Points = NDArray[np.complex128]


def fractions(count: int) -> Reals:
    """So many even steps from 0 to 1, both included."""
    return np.arange(count) / max(count - 1, 1)


def xy_rows(points: Points) -> Reals:
    """Complex points as rows of x and y."""
    return np.column_stack([points.real, points.imag])


@dataclass(frozen=True)
class Placement:
    """Mirror in the X axis if asked, turn about the origin, then move.

    A mirrored curve is also reversed, so that an anticlockwise outline stays anticlockwise.
    """

    turn: float = 0.0
    offset: complex = 0j
    mirrored: bool = False

    def directions(self, directions: Points) -> Points:
        """The directions mirrored and turned, but not moved."""
        return (directions.conj() if self.mirrored else directions) * cmath.exp(1j * self.turn)

    def points(self, points: Points) -> Points:
        """The points in their new place."""
        return self.directions(points) + self.offset

    def point(self, point: complex) -> complex:
        """One point in its new place."""
        point = point.conjugate() if self.mirrored else point
        return point * cmath.exp(1j * self.turn) + self.offset


class Curve(ABC):
    """An exact plane curve, whose parameter runs from 0 to 1."""

    @abstractmethod
    def at(self, t: Reals) -> tuple[Points, Points]:
        """Points and unit tangents. A tangent is defined even where the point stands still."""

    def points(self, t: Reals) -> Points:
        """The points at these parameters."""
        return self.at(t)[0]

    def point(self, t: float) -> complex:
        """The point at one parameter."""
        return complex(self.at(np.array([t]))[0][0])

    def tangent(self, t: float) -> complex:
        """The unit tangent at one parameter."""
        return complex(self.at(np.array([t]))[1][0])

    @cached_property
    def start(self) -> complex:
        """The point at 0."""
        return self.point(0.0)

    @cached_property
    def end(self) -> complex:
        """The point at 1."""
        return self.point(1.0)

    @cached_property
    def rough_length(self) -> float:
        """The length of 16 chords along it."""
        return float(np.abs(np.diff(self.points(fractions(17)))).sum())

    def part(self, first: float, last: float) -> Curve:
        """The stretch between two parameters, backwards if the last is the smaller."""
        return self if (first, last) == (0, 1) else Trimmed(self, first, last)

    def placed(self, placement: Placement) -> Curve:
        """The same curve somewhere else."""
        return Placed(self, placement)


@dataclass(frozen=True)
class Line(Curve):
    """The straight line from `tail` to `head`."""

    tail: complex
    head: complex

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points, and the one direction."""
        step = self.head - self.tail
        direction = cmath.exp(1j * cmath.phase(step))
        return self.tail + step * t.astype(complex), np.full(t.shape, direction)

    def point(self, t: float) -> complex:
        """The point at one parameter; at 1, the head itself."""
        return complex(self.head) if t == 1 else super().point(t)

    def part(self, first: float, last: float) -> Line:
        """A shorter line."""
        return Line(self.point(first), self.point(last))

    def placed(self, placement: Placement) -> Line:
        """The line somewhere else."""
        tail, head = placement.point(self.tail), placement.point(self.head)
        return Line(head, tail) if placement.mirrored else Line(tail, head)


@dataclass(frozen=True)
class Arc(Curve):
    """A circular arc, anticlockwise if `sweep` is positive. Radius 0 is a sharp corner."""

    center: complex
    radius: float
    start_angle: float
    sweep: float

    @classmethod
    def circle(cls, radius: float, center: complex = 0j) -> Arc:
        """A whole circle, anticlockwise from +X."""
        return cls(center, radius, 0.0, math.tau)

    @classmethod
    def between(cls, start: complex, end: complex, center: complex = 0j, way: int = 1) -> Arc:
        """The arc about `center`, anticlockwise if `way` is 1 and clockwise if it is -1."""
        sweep = way * (way * cmath.phase((end - center) / (start - center)) % math.tau)
        return cls(center, abs(start - center), cmath.phase(start - center), sweep)

    @property
    def about_axis(self) -> bool:
        """Whether its centre is the origin."""
        return abs(self.center) < 1e-12 * self.radius

    @property
    def is_circle(self) -> bool:
        """Whether it goes right round."""
        return abs(self.sweep) == math.tau

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents, at even steps of angle."""
        spoke = np.exp(1j * (self.start_angle + self.sweep * t))
        return self.center + self.radius * spoke, spoke * (1j if self.sweep >= 0 else -1j)

    def part(self, first: float, last: float) -> Arc:
        """A shorter arc."""
        start = self.start_angle + self.sweep * first
        return Arc(self.center, self.radius, start, self.sweep * (last - first))

    def placed(self, placement: Placement) -> Arc:
        """The arc somewhere else."""
        start = -(self.start_angle + self.sweep) if placement.mirrored else self.start_angle
        return Arc(placement.point(self.center), self.radius, start + placement.turn, self.sweep)


@dataclass(frozen=True)
class Ellipse(Curve):
    """An elliptic arc: center + minor cos(a) + major sin(a), for a from `start_angle` on."""

    center: complex
    minor: complex
    major: complex
    start_angle: float
    sweep: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents, at even steps of a."""
        spoke = np.exp(1j * (self.start_angle + self.sweep * t))
        heading = (self.major * spoke.real - self.minor * spoke.imag) * self.sweep
        points = self.center + self.minor * spoke.real + self.major * spoke.imag
        return points.astype(complex), (heading / np.abs(heading)).astype(complex)

    def placed(self, placement: Placement) -> Ellipse:
        """The ellipse somewhere else."""
        minor, major = placement.directions(np.array([self.minor, self.major])).tolist()
        center = placement.point(self.center)
        if placement.mirrored:
            return Ellipse(center, minor, -major, -self.start_angle - self.sweep, self.sweep)
        return Ellipse(center, minor, major, self.start_angle, self.sweep)


@dataclass(frozen=True)
class Involute(Curve):
    """An involute from one roll length to another.

    From `base_angle`, it winds clockwise as the roll grows, or anticlockwise if that is negative.
    """

    base_radius: float
    base_angle: float
    first_roll: float
    last_roll: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents, at even steps of roll length."""
        roll = self.first_roll + (self.last_roll - self.first_roll) * t
        spoke = np.exp(1j * (self.base_angle - roll / self.base_radius))
        way = 1 if abs(self.last_roll) > abs(self.first_roll) else -1
        return (self.base_radius + 1j * roll) * spoke, way * spoke

    def point(self, t: float) -> complex:
        """The point at one parameter."""
        roll = self.first_roll + (self.last_roll - self.first_roll) * t
        return complex(self.base_radius, roll) * cmath.rect(
            1, self.base_angle - roll / self.base_radius
        )


@dataclass(frozen=True)
class Trimmed(Curve):
    """The stretch of another curve between two of its parameters."""

    whole: Curve
    first: float
    last: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents of that stretch."""
        points, tangents = self.whole.at(self.first + (self.last - self.first) * t)
        return points, tangents if self.last >= self.first else -tangents


@dataclass(frozen=True)
class Placed(Curve):
    """A copy of a curve somewhere else. The fitters fit the original once for all its copies."""

    original: Curve
    placement: Placement

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The original's points and unit tangents, in the new place."""
        mirrored = self.placement.mirrored
        points, tangents = self.original.at(1 - t if mirrored else t)
        tangents = self.placement.directions(-tangents if mirrored else tangents)
        return self.placement.points(points), tangents


@dataclass(frozen=True)
class Joined(Curve):
    """Two curves that meet tangentially, as one."""

    before: Curve
    after: Curve

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents. The two share the parameter by their lengths."""
        joint = self.before.rough_length / (self.before.rough_length + self.after.rough_length)
        early = self.before.at(np.minimum(t, joint) / joint)
        late = self.after.at((np.maximum(t, joint) - joint) / (1 - joint))
        return np.where(t < joint, early[0], late[0]), np.where(t < joint, early[1], late[1])


def as_arc(curve: Curve) -> Curve:
    """The same curve as an Arc, if it is one to within rounding."""
    points, tangents = curve.at(fractions(9))
    sweep = cmath.phase(tangents[-1] / tangents[0])
    if abs(sweep) < 0.1:
        return curve
    spoke = (curve.end - curve.start) / (cmath.exp(1j * sweep) - 1)
    arc = Arc(curve.start - spoke, abs(spoke), cmath.phase(spoke), sweep)
    off = np.abs(np.abs(points - arc.center) - arc.radius).max()
    return arc if off < 1e-11 * arc.radius else curve
