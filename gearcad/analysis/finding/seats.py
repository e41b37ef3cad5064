"""Recognise the seat among the points round a gear's axis."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field

import numpy as np

from gearcad.analysis.finding.circles import best_circle, thinned
from gearcad.geometry.curve import Points

_POLYGONS = {"square": 4, "hexagon": 6}
_ROUNDNESS = 0.012
"""As a share of the radius. A circle of 24 chords is within that."""


@dataclass(frozen=True)
class FoundSeat:
    """A seat's kind, its `sizes` by gearcad's keywords, and the `angle` of a keyway or a flat."""

    kind: str
    center: complex
    sizes: dict[str, float] = field(default_factory=dict)
    angle: float | None = None


def surrounds(places: Points, center: complex) -> bool:
    """Whether points lie all round a centre, and none on it."""
    angles, radii = np.sort(np.angle(places - center)), np.abs(places - center)
    widest = np.diff(angles, append=angles[0] + math.tau).max()
    return bool(widest < 1.7 and radii.min() > 0.2 * radii.max())


def seat_of(places: Points, noise: float) -> FoundSeat:
    """From points that are spread evenly along its outline."""
    places = thinned(places, 20_000)
    middle = complex(places.mean())
    within = _ROUNDNESS * float(np.abs(places - middle).mean()) + 4 * noise
    for name, sides in _POLYGONS.items():
        heading = (
            float(
                np.angle(
                    -(
                        np.abs(places - middle) * np.exp(1j * sides * np.angle(places - middle))
                    ).sum()
                )
            )
            / sides
        )
        normals = np.exp(1j * (heading + math.tau * np.arange(sides) / sides))
        reach = ((places - middle)[:, None] / normals).real.max(axis=1)
        is_cornered = np.ptp(np.abs(places - middle)) > 5 * within
        if is_cornered and (np.abs(reach - np.median(reach)) < within / 2).mean() > 0.75:
            return FoundSeat(name, middle, {name: 2 * float(np.median(reach))}, heading)
    center, radius = best_circle(places, within)
    misses = np.abs(places - center) - radius
    outside, inside = (places[own] - center for own in (misses > within, misses < -within))
    if len(outside) + len(inside) > 0.6 * len(places) or min(
        len(outside), len(inside)
    ) > 0.03 * len(places):
        return FoundSeat("other", middle)
    bore = {"bore": 2 * radius}
    if len(outside) > 0.02 * len(places):
        return _keyed(outside, center, radius)
    if len(inside) > 0.02 * len(places):
        is_double = abs((inside / np.abs(inside)).mean()) < 0.3
        heading = float(np.angle((inside**2).sum()) / 2 if is_double else np.angle(inside.sum()))
        flat = float(np.median(np.abs((inside * cmath.exp(-1j * heading)).real)))
        sizes = {"double_flat": 2 * flat} if is_double else {"flat": radius + flat}
        return FoundSeat("two flats" if is_double else "flat", center, bore | sizes, heading)
    return FoundSeat("round", center, bore)


def _keyed(outside: Points, center: complex, radius: float) -> FoundSeat:
    """One keyway, or else the bore alone of something with more."""
    heading = float(np.angle(outside.sum()))
    turned = outside * cmath.exp(-1j * heading)
    if np.abs(np.angle(turned)).max() > 0.8:
        return FoundSeat("other", center, {"bore": 2 * radius})
    floor = turned[np.abs(turned.imag) < 0.3 * np.ptp(turned.imag)].real
    walls = turned[turned.real < (turned.real.min() + turned.real.max()) / 2].imag
    if not len(floor) or not len(walls):
        return FoundSeat("other", center, {"bore": 2 * radius})
    width, depth = 2 * float(np.median(np.abs(walls))), float(np.median(floor)) - radius
    sizes = {"bore": 2 * radius, "keyway_width": width, "keyway_depth": depth}
    return FoundSeat("keyed", center, sizes, heading)
