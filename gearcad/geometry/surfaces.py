"""Surfaces as CAD files hold them. A row of `uv` is one place on a surface's parameters.

A surface's own normal is the cross product of its derivatives along u and along v.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.bsplines import BSpline, basis
from gearcad.geometry.curve import Reals
from gearcad.geometry.space_curves import NurbsCurve, cross, knots_between, lifted

X_AXIS, _, Z_AXIS = np.eye(3)


@dataclass(frozen=True, eq=False, slots=True)
class Frame:
    """A right-handed set of axes at a point. `axis` is its Z."""

    origin: Reals
    axis: Reals
    x_axis: Reals

    @property
    def y_axis(self) -> Reals:
        """The third unit vector."""
        return cross(self.axis, self.x_axis)

    def spokes(self, angles: Reals) -> tuple[Reals, Reals]:
        """Unit vectors outwards from the axis at these angles, and the tangents there."""
        cosines, sines, y_axis = np.cos(angles)[:, None], np.sin(angles)[:, None], self.y_axis
        return cosines * self.x_axis + sines * y_axis, cosines * y_axis - sines * self.x_axis


class Surface(ABC):
    """Anything that a face can lie on."""

    __slots__ = ()

    @abstractmethod
    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""

    def u_breaks(self, first: float, last: float) -> Reals:
        """Rising values of u, between which the surface is simple. Mostly u is an angle."""
        return np.linspace(first, last, math.ceil((last - first) * 4 / math.pi) + 1)

    @property
    def is_upright(self) -> bool:
        """Whether it is known to be made of lines along Z."""
        return False


@dataclass(frozen=True, eq=False, slots=True)
class Plane(Surface):
    """u and v are lengths along the frame's X and Y."""

    frame: Frame

    @classmethod
    def level(cls, z: float) -> Plane:
        """The plane of one height, on which u and v are x and y."""
        return cls(Frame(lifted(0j, z), Z_AXIS, X_AXIS))

    def turned(self, angle: float) -> Plane:
        """The plane, turned about Z by so many radians."""
        vectors = self.frame.origin, self.frame.axis, self.frame.x_axis
        turn = complex(math.cos(angle), math.sin(angle))
        return Plane(Frame(*(lifted(complex(x, y) * turn, z) for x, y, z in vectors)))

    @property
    def axes(self) -> Reals:
        """The directions of u and v, as rows."""
        return np.array([self.frame.x_axis, self.frame.y_axis])

    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""
        axes, ones = self.axes, np.ones((len(uv), 1))
        return self.frame.origin + uv @ axes, ones * axes[0], ones * axes[1]

    def u_breaks(self, first: float, last: float) -> Reals:
        """The two ends."""
        return np.array([first, last])

    @property
    def is_level(self) -> bool:
        """Whether it lies across the Z axis."""
        return bool(math.hypot(*self.frame.axis[:2]) < 1e-12)

    @property
    def is_upright(self) -> bool:
        """Whether it is parallel to Z."""
        return bool(self.frame.axis[2] == 0)


@dataclass(frozen=True, eq=False, slots=True)
class Cone(Surface):
    """u is the angle about the axis, and v the length along a ruling from the circle of `radius`.

    It opens along its axis by the `half_angle`, in radians. With none, it is a cylinder.
    """

    frame: Frame
    radius: float
    half_angle: float = 0.0

    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""
        (outwards, onwards), v = self.frame.spokes(uv[:, 0]), uv[:, 1:]
        sine, cosine = math.sin(self.half_angle), math.cos(self.half_angle)
        ruling = sine * outwards + cosine * self.frame.axis
        points = self.frame.origin + self.radius * outwards + v * ruling
        return points, (self.radius + v * sine) * onwards, ruling

    @property
    def is_upright(self) -> bool:
        """Whether it is a cylinder along Z."""
        return not (self.half_angle or self.frame.axis[:2].any())


@dataclass(frozen=True, eq=False, slots=True)
class Torus(Surface):
    """u is the angle about the axis, and v that round the tube from its outer equator."""

    frame: Frame
    major: float
    minor: float

    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""
        (outwards, onwards), axis = self.frame.spokes(uv[:, 0]), self.frame.axis
        out, up = self.minor * np.cos(uv[:, 1:]), self.minor * np.sin(uv[:, 1:])
        points = self.frame.origin + (self.major + out) * outwards + up * axis
        return points, (self.major + out) * onwards, out * axis - up * outwards


@dataclass(frozen=True, eq=False, slots=True)
class Extrusion(Surface):
    """u is the parameter of the `profile`, and v the length along a unit `direction`."""

    profile: NurbsCurve
    direction: Reals

    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""
        points, slopes = self.profile.at(uv[:, 0])
        return points + uv[:, 1:] * self.direction, slopes, np.ones((len(uv), 1)) * self.direction

    def u_breaks(self, first: float, last: float) -> Reals:
        """The profile's knots."""
        return self.profile.breaks(first, last)

    @property
    def is_upright(self) -> bool:
        """Whether it runs along Z."""
        return not self.direction[:2].any()


@dataclass(frozen=True, eq=False, slots=True)
class BSplineSurface(Surface):
    """Any fitted surface. `poles` has a row for each pole along u, and a column along v."""

    degrees: tuple[int, int]
    knots: tuple[Reals, Reals]
    poles: Reals

    @classmethod
    def like(cls, along_u: BSpline, along_v: BSpline, poles: Reals) -> BSplineSurface:
        """With the knots of two fitted B-splines."""
        return cls((along_u.degree, along_v.degree), (along_u.knots, along_v.knots), poles)

    def at(self, uv: Reals) -> tuple[Reals, Reals, Reals]:
        """The points, and their derivatives along u and along v."""
        rows, *along_u = basis(self.knots[0], self.degrees[0], uv[:, 0])
        columns, values, slopes = basis(self.knots[1], self.degrees[1], uv[:, 1])
        net = self.poles[rows[:, :, None], columns[:, None, :]].reshape(*rows.shape, -1)
        curve, slope = ((own[:, None] @ net).reshape(*columns.shape, 3) for own in along_u)
        values, slopes = values[:, None], slopes[:, None]
        return (values @ curve)[:, 0], (values @ slope)[:, 0], (slopes @ curve)[:, 0]

    def along_u(self, v: float) -> NurbsCurve:
        """The curve of one v."""
        columns, values, _ = basis(self.knots[1], self.degrees[1], np.array([v]))
        return NurbsCurve(self.degrees[0], self.knots[0], values[0] @ self.poles[:, columns[0]])

    def u_breaks(self, first: float, last: float) -> Reals:
        """The knots along u."""
        return knots_between(self.knots[0], first, last)
