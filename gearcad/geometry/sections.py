"""Exact sections that change with depth, as those of a chamfer or of a cutter's run-out do."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.outline import Contour

# Two curves may cross at any distance from their joint, so the search is as fine at each scale.
_FROM_THE_JOINT = np.append(0.0, np.geomspace(1e-6, 1, 40))
_ZOOMED, _ZOOMS = fractions(13), 5


class Sections(ABC):
    """A chain of plane curves at each depth. Each ends where the next one starts."""

    @property
    @abstractmethod
    def count(self) -> int:
        """The number of curves."""

    @abstractmethod
    def at(self, index: int, t: Reals, depths: Reals) -> tuple[Points, Points]:
        """The points and unit tangents of one curve. Parameters and depths are broadcast."""

    @abstractmethod
    def spans(self, depths: Reals) -> Reals:
        """For each curve, a row of its first parameter at each depth, and one of its last."""

    def held(self, index: int, depths: Reals) -> Reals:
        """The depths at which a curve is taken. An outer one that no longer counts may lag."""
        return depths

    def trim(self, spans: Reals, index: int, depths: Reals) -> None:
        """Shorten the spans of a curve and of the next to where they cross, wherever they do."""
        following, rows = (index + 1) % self.count, np.arange(len(depths))[:, None]
        (first, last), (start, end) = spans[index, :, :, None], spans[following, :, :, None]
        before = last + (first - last) * _FROM_THE_JOINT
        after = start + (end - start) * _FROM_THE_JOINT
        is_crossed = np.ones(len(depths), dtype=bool)
        for _ in range(_ZOOMS):
            one = self.at(index, before, depths[:, None])[0]
            other = self.at(following, after, depths[:, None])[0] * self._turn_to(following)
            found, *places = _last_crossings(one, other)
            is_crossed &= found
            if not is_crossed.any():
                return
            zoomed = []
            for t, place, ends in zip(
                (before, after), places, (spans[index, 1], spans[following, 0]), strict=True
            ):
                chord = np.minimum(place.astype(int), t.shape[1] - 2)[:, None]
                near = t[rows, np.clip(chord + np.arange(-1, 3), 0, t.shape[1] - 1)].T
                met = near[1] + (near[2] - near[1]) * (place - chord[:, 0])
                ends[is_crossed] = met[is_crossed]
                zoomed.append(near[0, :, None] + (near[3] - near[0])[:, None] * _ZOOMED)
            before, after = zoomed

    def _turn_to(self, index: int) -> complex:
        """What turns a curve to where it follows the one before it."""
        return 1 + 0j


@dataclass(frozen=True)
class ParallelSections(Sections):
    """One period of a contour, moved into its material by the depth: a chamfer of 45 degrees."""

    contour: Contour
    inner: bool

    @property
    def count(self) -> int:
        """That of the segments."""
        return len(self.contour.segments)

    def at(self, index: int, t: Reals, depths: Reals) -> tuple[Points, Points]:
        """The parallel curve of a segment, with that segment's own parameter."""
        t, depths = np.broadcast_arrays(t, depths)
        curve = self.contour.segments[index].curve
        points, tangents = (own.reshape(t.shape) for own in curve.at(t.ravel()))
        return points + (-1j if self.inner else 1j) * depths * tangents, tangents

    def spans(self, depths: Reals) -> Reals:
        """At a convex corner, or a bend that is tighter than the depth, the curves cross."""
        whole = np.zeros((self.count, 2, len(depths))) + np.array([0.0, 1.0])[:, None]
        spans = whole.copy()
        for index in range(self.count):
            own, following = whole.copy(), (index + 1) % self.count
            self.trim(own, index, depths)
            spans[index, 1], spans[following, 0] = own[index, 1], own[following, 0]
        return np.asarray(spans)

    def shortest(self, depth: float) -> float:
        """The length of the shortest curve at a depth; 0 if one is gone, or if two do not meet."""
        depths, lengths = np.array([depth]), []
        chain = [
            self.at(index, first + (last - first) * fractions(33), depths)
            for index, (first, last) in enumerate(self.spans(depths))
        ]
        for index, (points, tangents) in enumerate(chain):
            steps = (np.diff(points) / tangents[1:]).real
            gap = abs(points[0] * self._turn_to(index) - chain[index - 1][0][-1])
            lengths.append(steps.sum() if steps.min() > 0 and gap < 2e-4 * depth else 0.0)
        return float(min(lengths))

    def _turn_to(self, index: int) -> complex:
        return complex(np.exp(2j * np.pi / self.contour.repeats)) if index == 0 else 1 + 0j


def _last_crossings(one: Points, other: Points) -> tuple[np.ndarray, Reals, Reals]:
    """Whether each two rows of points cross, and after how many chords of each they last do."""
    steps, across = np.diff(one)[:, :, None], np.diff(other)[:, None, :]
    apart = other[:, None, :-1] - one[:, :-1, None]
    area = (steps.conj() * across).imag
    area = np.where(area == 0, np.nan, area)
    shares = (apart.conj() * across).imag / area, (apart.conj() * steps).imag / area
    is_met = (np.minimum(*shares) >= 0) & (np.maximum(*shares) <= 1)
    ranks = is_met * (1 + np.add.outer(np.arange(area.shape[1]), np.arange(area.shape[2])))
    first, second = np.divmod(ranks.reshape(len(one), -1).argmax(axis=1), area.shape[2])
    at, found = (np.arange(len(one)), first, second), is_met.any(axis=(1, 2))
    places = np.where(found, [first + shares[0][at], second + shares[1][at]], 0.0)
    return np.asarray(found), places[0], places[1]
