"""Find the gear among measured points."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcad.analysis.finding.circles import thinned
from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.involutes import Involutes
from gearcad.analysis.finding.seats import seat_of, surrounds
from gearcad.analysis.finding.solids import frame_along
from gearcad.analysis.finding.teeth import TOP, teeth_among, twisted
from gearcad.geometry.curve import Points, Reals

_SLABS = 41
_RINGS = 5
_NEAR_AXIS = 0.9999
_LIKELY = 200.0


def _axes(points: Reals) -> Iterator[Reals]:
    """The one that the cloud is round about, then the file's own. One near those is taken as it."""
    spreads, own = np.linalg.eigh(np.cov(thinned(points, 100_000).T))
    order = [0, 2] if spreads[1] - spreads[0] > spreads[2] - spreads[1] else [2, 0]
    tried: list[Reals] = []
    for axis in (own.T[order[0]], *np.eye(3)[::-1], own.T[order[1]]):
        axis = np.rint(axis) if np.abs(axis).max() > _NEAR_AXIS else axis
        if all(abs(axis @ other) < _NEAR_AXIS for other in tried):
            tried.append(axis)
            yield axis


def gears_in_cloud(points: Reals, teeth: int | None) -> list[FoundGear]:
    """The one gear, if there is any."""
    for axis in _axes(points) if len(points) > 3 else ():
        if found := _about(points, frame_along(axis), teeth):
            if found.span:
                lean = found.fit.fitted(found.places, found.z, TOP, "twist", "lean").lean
                # A slight lean from a machine's own axis is an error of the gear.
                if (
                    np.abs(axis).max() < 1
                    or abs(lean) * np.ptp(found.span) > 0.03 * found.fit.module
                ):
                    frame = frame_along(np.array([lean.real, lean.imag, 1]) @ found.frame)
                    found = _about(points, frame, found.teeth) or found
            return [found]
    return []


def _slabs(z: Reals) -> Iterator[np.ndarray]:
    """Thin slices to look for teeth in: the fullest, then some others, then ever thicker ones."""
    if not np.ptp(z):
        yield np.arange(len(z))
        return
    bins = np.rint((z - z.min()) / np.ptp(z) * (_SLABS - 1)).astype(int)
    fullest = int(np.bincount(bins)[2:-2].argmax()) + 2
    for at in dict.fromkeys((fullest, 20, 10, 30, 4, 36, 0, 40)):
        yield np.flatnonzero(bins == at)
    yield from (np.flatnonzero(np.abs(bins - 20) <= reach) for reach in (3, 16, 20))


def _about(points: Reals, frame: Reals, teeth: int | None) -> FoundGear | None:
    x, y, z = frame @ points.T
    places = x + 1j * y
    for slab in _slabs(z):
        if fit := teeth_among(places[slab], [0j], teeth, _RINGS):
            fit = replace(fit, level=float(np.median(z[slab])))
            break
    else:
        return None
    radii, span = np.abs(places - fit.center), None
    is_on = (radii > fit.inner - 0.5 * fit.module) & (radii < fit.outer + 0.5 * fit.module)
    is_level = np.ones(len(z), dtype=bool)
    if np.ptp(z[is_on]) > 0.5 * fit.module:
        fit, span, is_level = _along(fit, places, z, is_on)

    inside, outside = (
        places[own & ~is_on & is_level] for own in (radii < fit.middle, radii > fit.middle)
    )
    found = FoundGear(
        fit, places[is_on & is_level], z[is_on & is_level], None, frame, span, are_measured=True
    )
    if len(outside) > 5 and surrounds(outside, fit.center):
        return replace(found, ring_odds=_LIKELY)
    if len(inside) > 5 and surrounds(inside := _innermost(inside, fit), fit.center):
        return replace(
            found, ring_odds=1 / _LIKELY, seat=seat_of(inside, found.noise), seat_places=inside
        )
    return found


def _along(
    fit: Involutes, places: Points, z: Reals, is_on: np.ndarray
) -> tuple[Involutes, tuple[float, float], np.ndarray]:
    """The teeth with their helix, the z that they span, and which points are off the end faces."""
    low, high = float(z[is_on].min()), float(z[is_on].max())
    is_level = np.abs(z - (low + high) / 2) < 0.47 * (high - low)
    is_level = is_level if len(np.unique(z[is_on & is_level])) > 1 else np.ones(len(z), dtype=bool)
    fit = twisted(fit, places[is_on & is_level], z[is_on & is_level], (low + high) / 2)
    # A scan has the end faces too, and a machine's traces have not.
    ends = fit.within(fit.band(TOP), places, z) & ~is_level
    is_far = np.abs(fit.excess(places[ends], z[ends])) > 0.1 * fit.module
    has_faces = is_far.sum() > 0.05 * len(is_far)
    return fit, (low, high), is_level if has_faces else np.ones(len(z), dtype=bool)


def _innermost(places: Points, fit: Involutes) -> Points:
    """A seat, without any holes or rim round it."""
    radii = np.abs(places - fit.center)
    steps = np.sort(radii)
    jumps = np.flatnonzero(np.diff(steps) > 0.25 * steps[:-1])
    return places[radii <= steps[jumps[0]]] if len(jumps) else places
