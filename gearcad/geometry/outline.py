"""Closed outlines made of named exact curves."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearcad.geometry.curve import Arc, Curve, Joined, Placement, Points, fractions

# No edge is shorter than this share of the module.
SLIVER = 1e-3


class Label(NamedTuple):
    """The name of a curve or a face, such as tooth 3, left, flank.

    `tooth` counts from 1, and is 0 off the teeth. `row` does the same on a body with several rows
    of teeth.
    """

    name: str
    qualifier: str = ""
    tooth: int = 0
    row: int = 0

    def repeated(self, copy: int) -> Label:
        """The same label, so many teeth further on."""
        return self._replace(tooth=self.tooth + copy) if self.tooth else self

    def __str__(self) -> str:
        row = f"row {self.row}" if self.row else ""
        tooth = f"tooth {self.tooth}" if self.tooth else ""
        return " ".join(filter(None, [row, tooth, self.qualifier, self.name]))


@dataclass(frozen=True)
class Segment:
    """A named curve of a contour. Its first, third and fourth fields make its `Label`.

    `crowning_direction` is 1 if crowning moves it onwards along the contour at mid-face, and -1 if
    backwards.
    """

    name: str
    curve: Curve
    qualifier: str = ""
    tooth: int = 0
    crowning_direction: int = 0

    def placed(self, placement: Placement) -> Segment:
        """The same segment somewhere else."""
        return replace(self, curve=self.curve.placed(placement))

    @property
    def label(self) -> Label:
        """Its name, with its qualifier and its tooth."""
        return Label(self.name, self.qualifier, self.tooth)


@dataclass(frozen=True)
class Contour:
    """An anticlockwise loop: `segments`, then copies of them turned about the origin."""

    name: str
    segments: tuple[Segment, ...]
    repeats: int = 1

    @classmethod
    def circle(cls, name: str, radius: float, center: complex = 0j) -> Contour:
        """A contour that is one circle."""
        return cls(name, (Segment(name, Arc.circle(radius, center)),))

    @cached_property
    def is_toothed(self) -> bool:
        """Whether it runs round teeth."""
        return any(segment.tooth for segment in self.segments)

    @property
    def is_smooth_curve(self) -> bool:
        """Whether it is copies of one curve, with no corners between them."""
        curve = self.segments[0].curve
        following = curve.placed(Placement(math.tau / self.repeats))
        return len(self.segments) == 1 and _smooth(curve, following)

    def crowning_directions(self, index: int) -> tuple[int, int]:
        """How crowning moves both ends of a segment. A land follows the flanks beside it."""
        before, own, after = (
            self.segments[(index + step) % len(self.segments)].crowning_direction
            for step in (-1, 0, 1)
        )
        return own or before, own or after

    @property
    def turns(self) -> list[Placement]:
        """The placement of each copy."""
        return [Placement(math.tau * repeat / self.repeats) for repeat in range(self.repeats)]

    @cached_property
    def reach(self) -> float:
        """The greatest distance from the origin, near enough to scale errors by."""
        return float(np.abs(self.samples()).max())

    def samples(self, each: int = 9) -> Points:
        """Points in order round the whole loop: `each` of them on every edge."""
        period = np.concatenate(
            [segment.curve.points(fractions(each)) for segment in self.segments]
        )
        return np.concatenate([turn.points(period) for turn in self.turns])

    def placed(self, placement: Placement) -> Contour:
        """The same contour somewhere else."""
        turns = self.turns if placement.offset else [Placement()]
        segments = [
            segment.placed(turn).placed(placement) for turn in turns for segment in self.segments
        ]
        return Contour(self.name, tuple(segments), self.repeats // len(turns))


def without_slivers(segments: Iterable[Segment], shortest: float) -> list[Segment]:
    """Make each segment that is too short part of a tangent neighbour, exactly."""
    kept: list[Segment] = []
    for segment in segments:
        length = segment.curve.rough_length
        if length < 1e-6 * shortest:
            continue
        before = kept[-1].curve if kept else None
        if (
            before
            and min(before.rough_length, length) < shortest
            and _smooth(before, segment.curve)
        ):
            longer = segment if length > before.rough_length else kept[-1]
            kept[-1] = replace(longer, curve=Joined(before, segment.curve))
        else:
            kept.append(segment)
    return kept


def _smooth(before: Curve, after: Curve) -> bool:
    return abs(cmath.phase(after.tangent(0) / before.tangent(1))) < 1e-4
