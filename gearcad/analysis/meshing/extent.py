"""Which part of a toothed body is meshed, and what bounds the material under its teeth."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.curve import Arc, Curve, Points, Reals, fractions
from gearcad.geometry.cuts import Slot
from gearcad.geometry.outline import Contour, Label
from gearcad.geometry.tooth_pattern import ToothPattern

CUTS = Label("cut start"), Label("cut end")
RACK_ENDS = Label("end", "left"), Label("end", "right")
INNER_CUT = Label("inner cut")
# A sharper slice cannot be filled with sound elements up to its point.
_SHARPEST_SLICE = math.radians(25)


@dataclass(frozen=True)
class Extent:
    """The part of a gear that is meshed.

    `count` teeth from the `first`, with all the material under them down to the `floor`.

    `steps` are the heights of hubs and grooves, downwards. `holes` are the contours that bound a
    whole gear below its teeth, steps aside. Above `clear_height` a solid is round.
    """

    first: int
    count: int
    steps: tuple[tuple[float, Label], ...]
    floor: float
    floor_label: Label | None = None
    cut_labels: tuple[Label, Label] | None = None
    holes: tuple[Contour, ...] = ()
    clear_height: float | None = None
    findings: tuple[Finding, ...] = ()

    @property
    def teeth(self) -> range:
        """The numbers of the teeth that are meshed."""
        return range(self.first, self.first + self.count)

    def room(self, pattern: ToothPattern) -> float:
        """The material under the root."""
        heights = [self.floor, *(height for height, _ in self.steps)]
        heights += [pattern.heights(hole.samples(65)).max() for hole in self.holes]
        return pattern.root_height - max(heights)

    def twist_shares(self, pattern: ToothPattern, points: Points) -> Reals:
        """The share of the helix that each node follows: none by a keyway or a hole."""
        if self.clear_height is None:
            return np.ones(points.shape)
        radii = np.maximum(np.abs(points) / abs(self.clear_height), 1e-9)
        shares = np.log(radii) / math.log(pattern.root_height / self.clear_height)
        return np.asarray(np.clip((shares - 0.002) / 0.996, 0, 1))

    def sheared(self, pattern: ToothPattern, points: Points) -> list[Points]:
        """Points of the section halfway through the twist, as they stand at either end of it."""
        swing = (pattern.advances[1] - pattern.advances[0]) / 2
        if self.clear_height is None or not swing:
            return [points]
        return [
            pattern.moved(points, way * self.twist_shares(pattern, points))
            for way in (-swing, swing)
        ]


@dataclass(frozen=True)
class _Feature:
    """Something under the teeth that is not round: the angles that it spans, and its top."""

    start: float
    end: float
    height: float


def extent_of(
    pattern: ToothPattern, solid: bool, sector: int | None, about: int | None = None
) -> Extent:
    """A sector is centred on the tooth `about`, or else is the first that holds no keyway."""
    count = pattern.count if sector is None else sector
    if count > pattern.count:
        message = (
            f"`sector` {count} is more than the {pattern.count} teeth. "
            f"Use {pattern.count} or fewer."
        )
        raise InputError(message, "sector", ({"sector": pattern.count},))
    first = 1 if about is None or count == pattern.count else about - (count - 1) // 2
    if not pattern.sign:
        first = min(max(first, 1), pattern.count - count + 1)
        cuts = CUTS if count < pattern.count else RACK_ENDS
        return Extent(
            first, count, (), pattern.contour.segments[0].curve.start.imag, Label("back"), cuts
        )
    listed = [sweep.contour for sweep in pattern.body.sweeps] if solid else pattern.body.section
    contours = [contour for contour in listed if contour is not pattern.contour]
    levels = {
        (pattern.height(c.segments[0].curve.start), Label(c.name)) for c in contours if _is_step(c)
    }
    steps = tuple(sorted(dict(levels).items(), reverse=True))
    holes = tuple(contour for contour in contours if not _is_step(contour))
    features = _features(pattern, holes, solid)
    clear = max((feature.height for feature in features), default=None)
    floor, label = (0.0 if pattern.sign > 0 else -math.inf), None
    for hole in holes:
        for segment in (segment for segment in hole.segments if _is_round(segment.curve)):
            floor, label = pattern.height(segment.curve.start), Label(hole.name)
    if pattern.body.revolved and solid:  # its faces are turned, and bound no sweep
        radii = [abs(own.curve.start.real) for own in pattern.body.half_section]
        floor = -max(radii) if pattern.sign < 0 else min(floor, min(radii))
        label = label or (Label("rim") if floor else None)
    if count == pattern.count:
        return Extent(1, count, steps, floor, holes=holes, clear_height=clear if solid else None)
    firsts = range(1, pattern.count + 1) if about is None else [first]
    free = next((f for f in firsts if _is_free(pattern, f, count, features, solid)), None)
    reason = ""
    if free is None and clear is not None:
        floor, reason = clear, "what lies beyond is not the same at both cut faces"
    elif label is None and count * pattern.pitch < _SHARPEST_SLICE:
        floor, reason = pattern.root_height / 20, "its point would be too sharp for sound elements"
    if not reason:
        return Extent(free or first, count, steps, floor, label, CUTS)
    if floor >= pattern.root_height:
        raise InputError("No `sector` of this gear clears its set screw. Leave it out.", "sector")
    message = f"The sector stops at diameter {LENGTH(2 * abs(floor)):.4f}, since {reason}."
    finding = Finding("sector_stops_short", message, "For the true shape, leave out `sector`.")
    steps = tuple(step for step in steps if step[0] > floor)
    return Extent(first, count, steps, floor, INNER_CUT, CUTS, findings=(finding,))


def _is_step(contour: Contour) -> bool:
    return contour.name in ("hub", "groove")


def _is_round(curve: Curve) -> bool:
    return isinstance(curve, Arc) and curve.about_axis


def _features(pattern: ToothPattern, holes: tuple[Contour, ...], solid: bool) -> list[_Feature]:
    features = []
    for hole in holes:
        # A spline's lands lie on two circles, so neither is the floor of a sector.
        radii = {round(abs(own.curve.start), 6) for own in hole.segments if _is_round(own.curve)}
        for segment in (own for own in hole.segments if len(radii) > 1 or not _is_round(own.curve)):
            points = segment.curve.points(fractions(513))
            angles, height = np.unwrap(np.angle(points)), float(pattern.heights(points).max())
            features += [
                _Feature(angles.min() + turn.turn, angles.max() + turn.turn, height)
                for turn in hole.turns
            ]
    for cut in pattern.body.cuts if solid else ():
        if isinstance(cut, Slot):
            inside = min(np.abs(hole.samples(65)).min() for hole in holes)
            middle, half = cmath.phase(complex(*cut.axis[:2])), math.asin(cut.radius / inside)
            features.append(_Feature(middle - half, middle + half, cut.depth))
    return features


def _is_free(
    pattern: ToothPattern, first: int, count: int, features: list[_Feature], solid: bool
) -> bool:
    least, most = pattern.advances if solid else (0.0, 0.0)
    start, span = pattern.middle(first - 0.5) + least, count * pattern.pitch + most - least
    return all(
        span < (feature.start - start) % math.tau < math.tau - (feature.end - feature.start)
        for feature in features
    )
