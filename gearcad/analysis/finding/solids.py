"""Find the gears on a solid, by cutting it across each likely axis."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from gearcad.analysis.finding.drawings import gears_in_section, subdivided
from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.seats import seat_of, surrounds
from gearcad.analysis.finding.teeth import twisted
from gearcad.geometry.curve import Points, Reals
from gearcad.importers.shapes import Facets

_FEWEST_TRIANGLES, _MOST_STRETCHES = 80, 24
# Uneven steps, so that no helix can be taken for another.
_LEVELS = np.array([0.1, 0.153, 0.26, 0.389, 0.5, 0.571, 0.717, 0.819, 0.9])
Span = tuple[float, float]


def frame_along(axis: Reals) -> Reals:
    """Rows of a right-handed x, y and z. An axis along Z keeps the file's own."""
    axis = axis * np.sign(axis[np.abs(axis).argmax()]) / np.linalg.norm(axis)
    first = np.eye(3)[(np.abs(axis).argmax() + 1) % 3]
    first = first - axis * (first @ axis)
    first /= np.linalg.norm(first)
    return np.array([first, np.cross(axis, first), axis])


class _Cutter:
    """Cuts a body across one axis."""

    def __init__(self, body: Facets, frame: Reals) -> None:
        self._body, self.frame = body, frame
        self._z = body.corners @ frame[2]
        self._ranges = self._z.min(axis=1), self._z.max(axis=1)

    def _crossings(self, level: float) -> tuple[np.ndarray, Reals, Points]:
        """The triangles, the weights of their corners at both ends of each line, and those ends."""
        triangles = np.flatnonzero((self._ranges[0] < level) & (self._ranges[1] >= level))
        rises = self._z[triangles] - level
        is_under = rises < 0
        rows, edges = np.nonzero(is_under != np.roll(is_under, -1, axis=1))
        start, end = rises[rows, edges], rises[rows, (edges + 1) % 3]
        shares = (start / (start - end))[:, None]
        weights = (np.eye(3)[edges] * (1 - shares) + np.eye(3)[(edges + 1) % 3] * shares).reshape(
            -1, 2, 3
        )
        return (
            triangles,
            weights,
            weights @ self._body.corners[triangles] @ (self.frame[0] + 1j * self.frame[1]),
        )

    def gears(self, level: float, teeth: int | None) -> list[FoundGear]:
        """Those in one section."""
        found = gears_in_section(self._crossings(level)[2], teeth)
        return [replace(own, fit=replace(own.fit, level=level)) for own in found]

    def sections(
        self, center: complex, radii: Span, levels: Reals, spacing: float
    ) -> tuple[Points, Reals]:
        """Points of the true surface near these levels, between two distances from an axis."""
        rows = []
        for level in levels.tolist():
            triangles, weights, lines = self._crossings(level)
            away = np.abs(lines - center)
            own = np.flatnonzero((away.min(axis=1) >= radii[0]) & (away.max(axis=1) <= radii[1]))
            owners, shares = subdivided(np.abs(lines[own, 1] - lines[own, 0]), spacing)
            start, end = weights[own[owners]].transpose(1, 0, 2)
            # Lines run either way, so each gives its far end too.
            at = np.vstack([start + shares[:, None] * (end - start), weights[own, 1]])
            rows.append(self._body.points(triangles[np.append(own[owners], own)], at))
        x, y, z = self.frame @ np.vstack(rows).T
        return x + 1j * y, z

    @cached_property
    def stretches(self) -> list[Span]:
        """From each flat face across the axis to the next."""
        low, high = self._ranges
        height = high.max() - low.min()
        across = np.linalg.norm(np.ptp(self._body.corners, axis=1), axis=1)
        levels = np.sort(np.append(low[high - low < 1e-4 * across], [low.min(), high.max()]))
        each = [
            both
            for both in itertools.pairwise(levels.tolist())
            if both[1] - both[0] > 1e-3 * height
        ]
        return sorted(sorted(each, key=lambda both: both[0] - both[1])[:_MOST_STRETCHES])


def _axes(body: Facets) -> Iterator[Reals]:
    """The normals of the largest flat faces, and then the directions that most faces lie along."""
    first, second, third = body.corners.transpose(1, 0, 2)
    normals = np.cross(second - first, third - first)
    areas = np.linalg.norm(normals, axis=1)
    normals, areas = normals[areas > 0] / areas[areas > 0, None], areas[areas > 0]
    if not len(areas):
        return
    normals *= np.sign(normals @ [0.57, 0.61, 0.55] + 1e-30)[:, None]
    groups = np.unique(np.rint(normals * 500) @ [1, 1024, 1024**2], return_inverse=True)[1]
    largest = np.argsort(-np.bincount(groups, areas))[:3]
    flat = [areas[groups == own] @ normals[groups == own] for own in largest]
    tried: list[Reals] = []
    for axis in (*flat, *np.linalg.eigh((normals * areas[:, None]).T @ normals)[1].T):
        axis = axis / np.linalg.norm(axis)
        if all(abs(axis @ other) < 0.9999 for other in tried):
            tried.append(axis)
            yield axis


def gears_on_solid(body: Facets, teeth: int | None) -> list[FoundGear]:
    """Those about the first axis that has any."""
    for axis in _axes(body) if len(body.corners) >= _FEWEST_TRIANGLES else ():
        cutter = _Cutter(body, frame_along(axis))
        rows: list[tuple[FoundGear, Span]] = []
        for low, high in cutter.stretches:
            # A set screw may pass through the teeth in one place.
            cuts = (cutter.gears(low + own * (high - low), teeth) for own in (0.49, 0.21, 0.83))
            for gear in next(filter(_is_whole, cuts), []):
                _join(rows, gear, (low, high))
        if rows:
            return [_in_space(cutter, gear, span) for gear, span in rows]
    return []


def _is_whole(gears: list[FoundGear]) -> bool:
    return any(gear.teeth_seen > 1 for gear in gears)


def _join(rows: list[tuple[FoundGear, Span]], gear: FoundGear, span: Span) -> None:
    """Teeth go on past a hub's face or a web's, and across the groove of a herringbone."""
    for index, (known, (low, high)) in enumerate(rows):
        is_coaxial = abs(known.fit.center - gear.fit.center) < 0.1 * gear.fit.module
        is_same = (
            known.teeth == gear.teeth
            and abs(known.fit.inner - gear.fit.inner) < 0.3 * gear.fit.module
        )
        if is_coaxial and is_same and span[0] - high < 1.01 * (high - low):
            is_better = span[1] - span[0] > high - low or (gear.seat and not known.seat)
            rows[index] = gear if is_better else known, (low, span[1])
            return
    rows.append((gear, span))


def _in_space(cutter: _Cutter, gear: FoundGear, span: Span) -> FoundGear:
    """The gear that was found in one section, along its whole face."""
    fit = gear.fit
    sections = partial(cutter.sections, fit.center)
    radii = fit.inner - 0.15 * fit.module, fit.outer + 0.15 * fit.module
    levels = span[0] + _LEVELS * (span[1] - span[0])
    places, z = sections(radii, levels, fit.module * max(0.1, fit.teeth / 400))
    fit = twisted(fit, places, z, sum(span) / 2)
    gear = replace(gear, fit=fit, places=places, z=z, knots=None, frame=cutter.frame, span=span)
    if gear.seat:  # once more, on the true surface
        away = np.abs(gear.seat_places - fit.center)
        radii = 0.95 * away.min(), 1.02 * away.max()
        seats = (sections(radii, np.array([own]), away.min() / 100)[0] for own in levels[[4, 2, 6]])
        found = [
            (seat_of(own, 0.0), own) for own in seats if len(own) and surrounds(own, fit.center)
        ]
        if found:
            seat, own = min(found, key=lambda both: both[0].kind == "other")
            gear = replace(gear, seat=seat, seat_places=own)
    return replace(gear, sections=sections)
