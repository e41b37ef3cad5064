"""A gear's blank as steps: rings of material between the roots and the circle where it is held."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.meshing.sizes import divided
from gearcad.geometry.body import Sweep
from gearcad.geometry.curve import Line, Reals, fractions
from gearcad.geometry.outline import Contour, Segment
from gearcad.geometry.tooth_pattern import ToothPattern
from gearcad.parts.toothed import ToothedPart
from gearcad.seats.blanks.half_section import material_at, traced_section
from gearcad.seats.blanks.points import TEETH

# In modules: steps that are nearer are one, what lies just under the roots goes with the teeth,
# and a shorter slope is a chamfer.
_NEAREST, _UNDER_ROOTS, _SHORTEST_SLOPE = 0.2, 0.5, 1.5
_MOST_TWIST = 0.2
"""Of one layer of elements, in radians."""


@dataclass(frozen=True)
class SteppedBlank:
    """`fill` is the share of material between each two `heights`, and each two `levels` of z.

    Heights fall from the root to where the gear is held. The first zone is the rim, which is
    there wherever the teeth are. `holes` are not taken off `fill`.
    """

    heights: Reals
    levels: Reals
    fill: Reals
    holes: tuple[Sweep, ...]

    @classmethod
    def of(cls, gear: ToothedPart) -> SteppedBlank:
        """Fillets and chamfers make no steps, and a slope makes three."""
        pattern, body, module = gear.pattern, gear.body, gear.module
        root, floor = pattern.root_height, held_height(gear)
        radii, ends = _corners((own for own in body.half_section if own.name != TEETH), module)
        radii += [own.contour.reach for own in body.sweeps if own.contour.name == "groove"]
        highest = root - _UNDER_ROOTS * module
        steps = [gear.sign * radius for radius in radii]
        steps = [min(step, highest) for step in steps if step < root - 1e-9 * module]
        heights = _apart([root, floor], (step for step in steps if step > floor), module)[::-1]
        levels = _apart([z for sweep in pattern.sweeps for z in sweep.levels], ends, module)
        fill = np.ones((len(heights) - 1, len(levels) - 1))
        if body.half_section:
            fill = _fill(body.half_section, np.abs(heights), levels)
        middles = (levels[1:] + levels[:-1]) / 2
        fill[0] = [pattern.material_height(z) == math.inf for z in middles]
        is_hole = {own for own in body.section if own.name not in ("teeth", "seat", "rim")}
        return cls(heights, levels, fill, tuple(s for s in body.sweeps if s.contour in is_hole))

    @property
    def porosity(self) -> Reals:
        """The share of each step that its holes take."""
        taken, radii = np.zeros(self.fill.shape), np.abs(self.heights)
        for hole in self.holes:
            points = hole.contour.samples(65)
            turns = np.angle(np.roll(points, -1) / points)
            areas = abs(np.minimum(np.abs(points), radii[:, None]) ** 2 @ turns) / 2
            inside = np.diff(np.clip(self.levels, hole.levels[0], hole.levels[-1]))
            shares = np.abs(np.diff(areas) / np.diff(math.pi * radii**2))
            taken += np.outer(shares, inside / np.diff(self.levels))
        return np.minimum(taken, 0.95)

    def is_web(self, zone: int) -> bool:
        """Whether a zone is clearly thinner than the teeth are wide."""
        own, teeth = self.fill[[zone, 0]] @ np.diff(self.levels)
        return bool(own < 0.8 * teeth)

    @property
    def solid_steps(self) -> np.ndarray:
        """Which steps count as whole: those that are half full, or more if the rest falls apart."""
        from scipy.ndimage import label

        is_solid = self.fill >= 0.5
        return is_solid if label(is_solid)[1] == 1 and is_solid[-1].any() else self.fill > 0

    def holes_within_steps(self, pattern: ToothPattern) -> list[Contour]:
        """The holes that cross no circle between two steps."""
        within, margin = [], _NEAREST * pattern.body.scale
        for hole in dict.fromkeys(sweep.contour for sweep in self.holes):
            own = pattern.heights(hole.samples(65))
            if not (
                (self.heights > own.min() - margin) & (self.heights < own.max() + margin)
            ).any():
                within.append(hole)
        return within

    def layers(self, pattern: ToothPattern, longest: float, at_ends: float) -> Reals:
        """The z that bound layers of elements. They are thinnest at the ends of the teeth."""
        ends = [z for sweep in pattern.sweeps for z in (sweep.levels[0], sweep.levels[-1])]
        levels = [self.levels[:1]]
        for band, (low, high) in enumerate(itertools.pairwise(self.levels)):
            stations = low + (high - low) * fractions(65)
            wishes = np.full(65, (high - low) / (1 + (high - low > 2 * longest)))
            if self.fill[0, band]:
                twist = abs(float(pattern.advance(high) - pattern.advance(low)) * pattern.sign)
                most = min(longest, _MOST_TWIST * (high - low) / max(twist, 1e-9))
                wishes = np.minimum(most, at_ends + np.abs(stations[:, None] - ends).min(axis=1))
            levels.append(np.append(divided(stations, wishes)[1:-1], high))
        return np.concatenate(levels)

    def bands(self, levels: Reals) -> np.ndarray:
        """Between which two of its own levels each layer between these lies."""
        return np.searchsorted(self.levels, (levels[1:] + levels[:-1]) / 2) - 1


def held_height(gear: ToothedPart) -> float:
    """That of the circle round the seat, a ring's outside or a rack's back.

    A gear without a seat is held at half its root diameter.
    """
    pattern = gear.pattern
    if not gear.sign:
        return pattern.contour.segments[0].curve.start.imag
    if gear.sign < 0:
        return -max(segment.curve.start.real for segment in gear.body.half_section)
    seat = gear.hub_seat
    return seat.turned_radius if seat else pattern.root_height / 2


def _corners(half_section: Iterable[Segment], module: float) -> tuple[list[float], list[float]]:
    """The radii and the heights at which a half section's straight sides lie."""
    radii, levels = [], []
    for line in (own.curve for own in half_section if isinstance(own.curve, Line)):
        step = line.end - line.start
        if abs(step.real) < 1e-9:
            radii.append(line.start.real)
        elif abs(step.imag) < 1e-9:
            levels.append(line.start.imag)
        elif abs(step) > _SHORTEST_SLOPE * module:
            points = line.points(fractions(4))
            radii += points.real.tolist()
            levels += points.imag.tolist()
    return radii, levels


def _apart(fixed: Iterable[float], more: Iterable[float], module: float) -> Reals:
    kept = list(set(fixed))
    for value in more:
        if min(abs(value - other) for other in kept) > _NEAREST * module:
            kept.append(value)
    return np.sort(kept)


def _fill(half_section: tuple[Segment, ...], radii: Reals, levels: Reals) -> Reals:
    loop, fill = traced_section(half_section), np.zeros((len(radii) - 1, len(levels) - 1))
    shares = (np.arange(16) + 0.5) / 16
    for band, (low, high) in enumerate(itertools.pairwise(levels)):
        for z in low + (high - low) * shares:
            for inner, outer in material_at(loop, z):
                fill[:, band] += np.diff(np.clip(radii, inner, outer)) / np.diff(radii)
    return fill / len(shares)
