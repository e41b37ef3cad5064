"""Find the gears among the lines of a drawing, or of a solid's section."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.involutes import Involutes
from gearcad.analysis.finding.seats import FoundSeat, seat_of, surrounds
from gearcad.analysis.finding.teeth import teeth_among
from gearcad.geometry.curve import Points, Reals, xy_rows
from gearcad.importers.shapes import FlatLines

_GAPS = (0.01, 0.3, 3.0)
"""Ends that are nearer than this share of a usual line's length are joined: each is tried."""
_FEWEST_LINES, _MOST_CHAINS = 12, 600
_SURE, _LIKELY = 1e9, 200.0


def subdivided(lengths: Reals, spacing: float) -> tuple[np.ndarray, Reals]:
    """For points at up to a spacing on some lines: the line of each, and its share of that."""
    counts = np.maximum(np.ceil(lengths / spacing), 1).astype(int)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, (np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]) / counts[owners]


@dataclass(frozen=True, eq=False)
class _Chain:
    """Lines that hang together."""

    lines: Points
    curved: np.ndarray

    @cached_property
    def size(self) -> float:
        return float(np.hypot(np.ptp(self.lines.real), np.ptp(self.lines.imag)))

    def spread(self, count: int) -> Points:
        """About so many points, at even steps."""
        lengths = np.abs(self.lines[:, 1] - self.lines[:, 0])
        ends = np.cumsum(lengths)
        stations = (np.arange(count) + 0.5) / count * ends[-1]
        owners = np.searchsorted(ends, stations)
        start, end = self.lines[owners].T
        return np.asarray(end + (start - end) * (ends[owners] - stations) / lengths[owners])

    @property
    def _is_long(self) -> np.ndarray:
        """Such lines close a sector, or are drawn through the gear."""
        return np.asarray(np.abs(self.lines[:, 1] - self.lines[:, 0]) > 0.22 * self.size)

    def outline(self) -> tuple[Points, Points]:
        """Points along it, and those of them that are vertices. Curves keep just their own."""
        lines, curved = self.lines[~self._is_long], self.curved[~self._is_long]
        lengths = np.abs(lines[:, 1] - lines[:, 0])
        spacing = lengths.sum() / min(max(4 * len(lines), 6000), 200_000) + 1e-300
        owners, shares = subdivided(np.where(curved, 0, lengths), spacing)
        start, end = lines[owners].T
        return np.append(start + shares * (end - start), lines[:, 1]), lines.ravel()

    def hints(self, centers: Points) -> list[complex]:
        """Where its long lines meet, and the centre that most arcs nearby share."""
        found = []
        for places in (self.lines[self._is_long].ravel(), centers):
            places = places[np.abs(places - self.lines[0, 0]) < 300 * self.size]
            _, firsts, counts = np.unique(
                np.round(places / self.size, 4), return_index=True, return_counts=True
            )
            found += places[firsts[np.argsort(-counts)[:2]]].tolist()
        return found


def _chains(drawing: FlatLines, gap: float) -> list[_Chain]:
    lengths = np.abs(drawing.lines[:, 1] - drawing.lines[:, 0])
    lines, curved = drawing.lines[lengths > 0], drawing.curved[lengths > 0]
    if not len(lines):
        return []
    ends = xy_rows(lines.ravel())
    reach = gap * float(np.median(lengths[lengths > 0]))
    distances, nearest = KDTree(ends).query(ends, 5 if gap > 0.1 else 3, distance_upper_bound=reach)
    own, rank = np.nonzero(np.isfinite(distances))
    links = own // 2, np.asarray(nearest)[own, rank] // 2
    numbers = connected_components(coo_array((np.ones(len(own)), links), (len(lines),) * 2))[1]
    groups = np.split(np.argsort(numbers, kind="stable"), np.cumsum(np.bincount(numbers))[:-1])
    groups = sorted((own for own in groups if len(own) > 3), key=len, reverse=True)[:_MOST_CHAINS]
    return [_Chain(lines[own], curved[own]) for own in groups]


def gears_in_drawing(drawing: FlatLines, teeth: int | None) -> list[FoundGear]:
    """Lines that do not quite meet are joined ever more loosely, until the gears are whole."""
    best: list[FoundGear] = []
    for gap in _GAPS:
        found = list(_gears(_chains(drawing, gap), drawing.centers, teeth, False))
        if max((own.teeth_seen for own in found), default=0) > max(
            (own.teeth_seen for own in best), default=0
        ):
            best = found
        if best and all(own.teeth_seen == own.teeth for own in best):
            return best
    lines = drawing.lines[drawing.lines[:, 0] != drawing.lines[:, 1]]
    whole = [_Chain(drawing.lines, drawing.curved)] if len(lines) else []
    found = list(_gears(whole, drawing.centers, teeth, False, rings=5))
    return max(best, found, key=lambda each: max((own.teeth_seen for own in each), default=0))


def gears_in_section(lines: Points, teeth: int | None) -> list[FoundGear]:
    """The same for a solid's closed outlines, whose nesting tells rings from external gears."""
    drawing = FlatLines(lines, np.zeros(len(lines), dtype=bool), np.zeros(0, dtype=complex))
    return list(_gears(_chains(drawing, _GAPS[0]), drawing.centers, teeth, True))


def _gears(
    chains: list[_Chain], centers: Points, teeth: int | None, is_section: bool, rings: int = 1
) -> Iterator[FoundGear]:
    for chain in (own for own in chains if len(own.lines) >= _FEWEST_LINES):
        places, knots = chain.outline()
        fit = teeth_among(places, [] if is_section else chain.hints(centers), teeth, rings)
        if fit is None:
            continue
        others = [own for own in chains if own is not chain]
        inside, outside = _round_about(fit, others)
        odds = _LIKELY if outside else 1 / _LIKELY if inside else 1.0
        if is_section:
            odds = _SURE if _is_enclosed(chain, others) else 1 / _SURE
        seat: FoundSeat | None = None
        seat_places = np.zeros(0, dtype=complex)
        if inside and odds < 1:
            seat, seat_places = seat_of(inside[0].spread(4000), 0.0), inside[0].outline()[0]
        is_on = fit.within(
            (fit.inner - fit.module, fit.outer + fit.module), places, np.zeros(len(places))
        )
        places = places[is_on] if rings > 1 else places
        yield FoundGear(
            fit,
            places,
            np.zeros(len(places)),
            knots,
            ring_odds=odds,
            seat=seat,
            seat_places=seat_places,
        )


def _round_about(fit: Involutes, others: list[_Chain]) -> tuple[list[_Chain], list[_Chain]]:
    """The chains round the axis that lie inside the teeth, smallest first; and the rims outside."""
    inside, outside = [], []
    for chain in sorted(others, key=lambda own: own.size):
        if abs(chain.lines[0, 0] - fit.center) < chain.size and surrounds(
            places := chain.spread(90), fit.center
        ):
            radii = np.abs(places - fit.center)
            if radii.max() < fit.inner - 0.1 * fit.module and chain.size > 0.5 * fit.module:
                inside.append(chain)
            elif radii.min() > fit.outer + 0.3 * fit.module and np.ptp(radii) < 0.25 * radii.max():
                outside.append(chain)
    return inside, outside


def _is_enclosed(chain: _Chain, others: list[_Chain]) -> bool:
    """Whether material lies outside it: a ray from it crosses the others an odd number of times."""
    if not others:
        return False
    start = chain.spread(1)[0]
    first, second = ((np.vstack([own.lines for own in others]) - start) * np.exp(0.7j)).T
    crosses = (first.imag > 0) != (second.imag > 0)
    ahead = (first.conj() * second).imag * (second.imag - first.imag) > 0
    return bool((crosses & ahead).sum() % 2)
