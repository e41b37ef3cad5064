"""The volume and the polar moment of a body, straight from its exact curves."""

import math
from collections.abc import Callable

import numpy as np

from gearcad.geometry.body import Body
from gearcad.geometry.curve import Curve, Points, Reals, fractions


def swept_moments(body: Body) -> tuple[float, float] | None:
    """The integrals of 1 and of x² + y² over the body, in mm³ and mm⁵.

    None if a cut, a chamfer or the like makes its section change other than by turning.
    """
    if body.whole or body.cuts or not all(sweep.is_prism for sweep in body.sweeps):
        return None
    total = np.zeros(2)
    for sweep in body.sweeps:
        period = sum(_integral(_wedges, segment.curve) for segment in sweep.contour.segments)
        height = sweep.levels[-1] - sweep.levels[0]
        total += (-1 if sweep.inner else 1) * sweep.contour.repeats * height * period
    for segment in (segment for turned in body.revolved for segment in turned):
        total += _integral(_discs, segment.curve)
    return float(total[0]), float(total[1])


def _integral(over_chords: Callable[[Points, Points], Reals], curve: Curve) -> Reals:
    """The error of chords falls with even powers of their length, which Romberg's rule removes."""
    points = curve.points(fractions(257))
    fine, middling, coarse = (over_chords(points[:-n:n], points[n::n]) for n in (1, 2, 4))
    return (64 * fine - 20 * middling + coarse) / 45


def _wedges(a: Points, b: Points) -> Reals:
    """Over the triangles from the axis to each chord."""
    areas = (a.conj() * b).imag / 2
    squares = (np.abs(a) ** 2 + (a.conj() * b).real + np.abs(b) ** 2) / 6
    return np.array([areas.sum(), areas @ squares])


def _discs(a: Points, b: Points) -> Reals:
    """Over the cones that chords of r + i z enclose; negative where they run downwards."""
    r, s, rises = a.real, b.real, (b - a).imag
    fourths = (r**4 + r**3 * s + (r * s) ** 2 + r * s**3 + s**4) / 10
    return math.pi * np.array([rises @ (r * r + r * s + s * s) / 3, rises @ fourths])
