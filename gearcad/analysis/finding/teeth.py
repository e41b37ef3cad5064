"""Recognise involute teeth among the points of one plane."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gearcad.analysis.finding.circles import outer_center, thinned
from gearcad.analysis.finding.involutes import Involutes
from gearcad.geometry.curve import Points, Reals
from gearcad.teeth.teeth_spec import TEETH

_BINS = 2**15
_FEWEST_POINTS, _MOST_POINTS = 12, 40_000
# In modules: how deep teeth may be, and how far from an involute.
_DEPTHS, _ROUGHEST = (0.55, 3.6), 0.035
_STEEPEST = math.radians(52)
TOP = 0.8
"""The share of the depth up to which every flank is clear of chamfers and a ring's fillets."""


def teeth_among(
    places: Points, hints: Sequence[complex] = (), teeth: int | None = None, rings: int = 1
) -> Involutes | None:
    """The teeth, if there are any. `hints` are likely centres.

    The points may also lie on other things about the axis, in up to so many `rings` in all.
    """
    places = thinned(places, _MOST_POINTS)
    if len(places) < _FEWEST_POINTS or not (size := np.abs(places - places.mean()).max()):
        return None
    tried: list[complex] = []
    for center in (outer_center(places), *hints, complex(places.mean())):
        if all(abs(center - other) > 1e-4 * size for other in tried):
            tried.append(center)
            for ring in _rings(places, center, rings):
                if found := _teeth_about(ring, center, teeth):
                    return found
    return None


def _rings(places: Points, center: complex, count: int) -> Iterator[Points]:
    """All the points, and then the groups between the widest gaps in their radii."""
    radii = np.abs(places - center)
    order, seen = np.argsort(radii), set()
    widest = np.argsort(np.diff(radii[order]))[::-1][: count - 1] + 1
    for cuts in range(count):
        for group in np.split(order, np.sort(widest[:cuts]))[::-1]:
            if len(group) >= _FEWEST_POINTS and (key := (group[0], group[-1])) not in seen:
                seen.add(key)
                yield places[group]


def _count(angles: Reals, heights: Reals) -> int:
    """The strongest wave round the outline; or the longest that it is a harmonic of."""
    bins = (angles / math.tau * _BINS).astype(int) % _BINS
    waves = np.abs(np.fft.rfft(np.bincount(bins, heights, _BINS)))[: 3 * TEETH[1]]
    best = TEETH[0] + int(waves[TEETH[0] :].argmax())
    wholes = (
        best // share for share in range(min(best // TEETH[0], 7), 1, -1) if best % share == 0
    )
    peaks = (own for own in wholes if waves[own] > max(0.15 * waves[best], 2 * waves[own + 1]))
    return next(peaks, best)


def _teeth_about(places: Points, center: complex, given: int | None) -> Involutes | None:
    radii = np.abs(places - center)
    outer = float(np.quantile(radii, 0.998))
    heading = np.angle((places - center).mean())
    angles = np.angle((places - center) * np.exp(-1j * heading))
    teeth = given or _count(angles, radii - radii.mean())
    is_near = (radii > outer * (1 - 2 * _DEPTHS[1] / (teeth + 2))) & (
        radii < outer * (1 + 0.2 / teeth)
    )
    places, radii, angles = places[is_near], radii[is_near], angles[is_near]
    if len(places) < _FEWEST_POINTS or teeth > 1.5 * TEETH[1]:
        return None
    spanned = float(np.ptp(angles))
    if spanned * teeth < 1.7 * math.tau and not given:  # one tooth, from space to space
        teeth = round(math.tau / max(spanned, math.tau / TEETH[1]))
    fit = _first_guess(center, teeth, radii, angles)
    if fit is None:
        return None
    fit, z = replace(fit, phase=fit.phase + float(heading)), np.zeros(len(places))
    is_sector = 1.7 * fit.pitch < spanned < math.tau - 3 * fit.pitch
    if is_sector and not given:
        fit = fit.fitted(places, z, TOP, "teeth")
        if not TEETH[0] <= fit.teeth <= TEETH[1]:
            return None
    fit = replace(fit, teeth=round(fit.teeth)).fitted(places, z, TOP)
    inner, outer = np.quantile(fit.folded(places, z)[0], [0.002, 0.998]).tolist()
    fit = replace(fit, inner=inner, outer=outer).fitted(places, z, TOP)
    return fit if _is_gear(fit, places) else None


def _first_guess(center: complex, teeth: int, radii: Reals, angles: Reals) -> Involutes | None:
    """From the slope of the upper flanks. Most things that are no gear fail here."""
    inner, outer = np.quantile(radii, [0.002, 0.998]).tolist()
    depth = outer - inner
    if not TEETH[0] <= teeth <= TEETH[1] or depth * teeth < _DEPTHS[0] * (inner + outer):
        return None
    phase = float(np.angle(((radii - radii.mean()) * np.exp(1j * teeth * angles)).sum())) / teeth
    offsets = np.abs(np.angle(np.exp(1j * teeth * (angles - phase)))) / teeth
    halves = [np.abs(radii - inner - share * depth) < 0.1 * depth for share in (0.58, 0.78)]
    if not all(map(np.any, halves)):
        return None
    (low, wide), (high, narrow) = (np.median([radii[own], offsets[own]], axis=1) for own in halves)
    slope = low * (wide - narrow) / max(high - low, 1e-9 * depth)
    if not 0.15 < slope < 1.3 * math.tan(_STEEPEST):
        return None
    base = (low + high) / 2 / math.hypot(1, slope)
    return Involutes(center, teeth, phase, inner, outer, float(low), float(base), float(wide))


def _is_gear(fit: Involutes, places: Points) -> bool:
    z = np.zeros(len(places))
    depth, limit = (fit.outer - fit.inner) / fit.module, _ROUGHEST * fit.module
    if not _DEPTHS[0] < depth < _DEPTHS[1] or not 0.1 < fit.half_angle / fit.pitch < 0.4:
        return False
    if not math.cos(_STEEPEST) < fit.base_radius / fit.middle < 1.03:
        return False
    on_flanks = places[fit.within(fit.band(TOP), places, z)]
    is_near = np.abs(fit.excess(on_flanks, z[: len(on_flanks)])) < 2 * limit
    offsets = fit.folded(on_flanks, z[: len(on_flanks)])[1][is_near]
    has_both = is_near.any() and 0.1 < (offsets > 0).mean() < 0.9
    return bool(has_both and is_near.mean() > 0.75 and max(fit.scatter(places, z, TOP)) < limit)


def twisted(fit: Involutes, places: Points, z: Reals, middle: float) -> Involutes:
    """Teeth that were found at their level, with the helix or the herringbone that fits all z."""
    own = np.flatnonzero(fit.within(fit.band(TOP), places, z))
    away = own[np.abs(z[own] - fit.level) > 0.02 * np.ptp(z)]
    if not len(away):
        return replace(fit, level=middle)
    some = thinned(away, 200)
    most = math.tan(math.radians(62)) / fit.middle
    count = min(math.ceil(20 * np.ptp(z) / fit.module) + 1, 3000)
    twists, best = most * np.arange(-count, count + 1) / count, []
    rises = np.append(z[some], fit.level) - middle
    for is_double, (*others, start) in enumerate((rises.tolist(), np.abs(rises).tolist())):
        turns = twists[:, None] * (np.array(others) - start)
        untwisted = fit.center + (places[some] - fit.center) * np.exp(-1j * turns)
        misses = np.minimum(np.abs(fit.excess(untwisted, z[some])) / fit.module, 0.3).mean(axis=1)
        misses += 0.01 * (np.abs(twists) / most + is_double)  # of two alike, the plainer is meant
        twist = float(twists[misses.argmin()])
        best.append((misses.min(), twist, fit.phase - twist * start, bool(is_double)))
    _, twist, phase, is_double = min(best)
    fit = replace(fit, level=middle, twist=twist, phase=phase, herringbone=is_double)
    return fit.fitted(places, z, TOP, "twist")
