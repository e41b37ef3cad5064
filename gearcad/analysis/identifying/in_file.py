"""One gear of a file: what it may be, where it is, and how sound its teeth are."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.identifying.clash import RACK, root_clash
from gearcad.analysis.identifying.measured import found_evidence
from gearcad.analysis.identifying.ranking import Explanation, explanations
from gearcad.analysis.identifying.spec import FILE_UNITS, UNIT_WORDS, IdentifySpec
from gearcad.core.errors import Finding, InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import LENGTH, NUMBER
from gearcad.core.values import MM_PER_INCH
from gearcad.importers.shapes import FacetedBodies, Shapes
from gearcad.parts.report import Reported, dimension
from gearcad.teeth.teeth_spec import MODULES

_UNITS = {1.0: 0.75, MM_PER_INCH: 0.2, 10.0: 0.01, 1000.0: 0.04}
"""How often a file that names no unit is in each."""
_RINGS = 0.15
# In modules: the least that is worth a finding.
_OFF_INVOLUTE, _CLASH = 0.003, 0.003


def _units(shapes: Shapes, stated: str | None) -> dict[float, float]:
    """A drawing's own word counts for much, but many programs leave it at some default."""
    if stated or (isinstance(shapes, FacetedBodies) and shapes.unit):
        return {FILE_UNITS[stated] if stated else shapes.unit or 1.0: 1.0}
    if shapes.unit is None:
        return _UNITS
    trust = 1.0 if shapes.unit == 1000 else 300.0
    return _UNITS | {shapes.unit: trust}


class GearInFile(Reported):
    """A gear that was found. Its `explained` kinds are in order, the likeliest first."""

    def __init__(self, number: int, found: FoundGear, shapes: Shapes, spec: IdentifySpec) -> None:
        self._number, self._found, self._spec, self._stated = number, found, spec, shapes.unit
        odds = {1: 1 - _RINGS, -1: _RINGS * found.ring_odds}
        if spec.internal is not None:
            odds = {-1 if spec.internal else 1: 1.0}
        signs = {sign: own for sign, own in odds.items() if own > 1e-5 * max(odds.values())}
        self._unit_of: dict[Explanation, float] = {}
        was_inch = isinstance(shapes, FacetedBodies) and shapes.was_inch
        for unit, weight in _units(shapes, spec.file_units).items():
            for sign in signs if MODULES[0] <= unit * found.fit.module <= MODULES[1] else ():
                is_inch = was_inch or unit == MM_PER_INCH or spec.inch
                evidence = found_evidence(found, unit, sign, is_inch, spec.pressure_angle)
                # The odds are densities, and must all be those of the file's own numbers.
                lengths = sum(own.quantity.is_length for own in evidence.readings)
                prior = math.log(weight * signs[sign]) + lengths * math.log(unit)
                self._unit_of |= dict.fromkeys(explanations(evidence, prior), unit)
        if not self._unit_of:
            raise InputError(
                f"The teeth would have a module outside {MODULES[0]:g} to {MODULES[1]:g}. "
                "Check the file's scale, or `file_units`.",
                "file_units",
            )
        self.explained = sorted(self._unit_of, key=lambda own: -own.odds)
        self._best, self._unit = self.explained[0], self._unit_of[self.explained[0]]
        self._findings = tuple(self._doubts())

    def extras(self, explanation: Explanation) -> dict[str, Keywords]:
        """The keywords of its width and its seat, as that explanation has them."""
        found, unit, groups = self._found, self._unit_of[explanation], dict[str, Keywords]()
        if width := self._spec.width or (found.span and unit * float(np.ptp(found.span))):
            groups["width"] = {"width": float(width)}
            groups["width"] |= {"herringbone": True} if self.herringbone else {}
        if found.seat and found.seat.sizes and explanation.evidence.sign > 0:
            is_keyed = found.seat.kind == "keyed"  # its depth is that on the centre line
            groups["seat"] = {name: unit * float(size) for name, size in found.seat.sizes.items()}
            groups["seat"] |= {"key_standard": "din6885"} if is_keyed and self._spec.inch else {}
            if found.seat.angle is not None and (angle := self._seat_angle(found.seat.angle)):
                groups["seat"]["seat_angle"] = angle
        return groups

    def _seat_angle(self, angle: float) -> float:
        """In degrees from the nearest tooth, at the bottom of the face."""
        fit, span = self._found.involutes, self._found.span
        apart = math.remainder(angle - fit.phase_at(np.array(span[0] if span else 0.0)), fit.pitch)
        return round(math.degrees(apart), 1) + 0.0

    def _doubts(self) -> Iterator[Finding]:
        found, module, kind = self._found, self._unit * self._found.fit.module, self._best.kind
        if not self._spec.file_units and self._unit != (self._stated or 1.0):
            word, said = UNIT_WORDS[self._unit], "names no unit"
            if self._stated:
                said = f"says {UNIT_WORDS.get(self._stated, 'another unit')}"
            message = f"The file {said}. Its numbers are read as {word}, which fits best."
            yield Finding("file_units_assumed", message, "If that is wrong, give `file_units`.")
        if found.teeth_seen < found.teeth:
            message = f"Only {found.teeth_seen} of the {found.teeth} teeth are in the file."
            remedy = "Their number follows from their angle; if you know it, give `teeth`."
            yield Finding("teeth_missing", message, remedy)
        if self._unit * found.misfit > _OFF_INVOLUTE * module / 3:
            message = (
                f"The flanks lie up to {LENGTH(self.involute_deviation):.4f} off the nearest true "
                "involute, as chords, arcs or another form of tooth would."
            )
            yield Finding("not_involute", message, "Cut from the design that gearcad writes.")
        if (self.root_clash or 0.0) > _CLASH * module + 4 * self._unit * found.noise:
            mate = "a rack" if self._mate == RACK else f"a mate of {self._mate} teeth"
            message = (
                f"The tips of {mate} would run {LENGTH(self.root_clash or 0):.4f} into the roots."
            )
            remedy = "Give `mate_teeth` to try the real mate, or cut from gearcad's design."
            yield Finding("root_clash", message, remedy)
        if kind.pressure_angle is None:
            angle = math.degrees(self._best.gear["angle"])
            message = f"The flanks have {angle:.2f} degrees, which is no standard angle."
            remedy = (
                "The program that drew them may be at fault; to overrule it, give `pressure_angle`."
            )
            yield Finding("unusual_angle", message, remedy)
        if found.seat and found.seat.kind == "other":
            message = "The seat has a shape that is not known here, so the part may lack it."
            yield Finding("left_out", message, "Put it into the design file.")

    @property
    def _mate(self) -> int:
        teeth = self._found.teeth
        if self._best.evidence.sign > 0:
            return self._spec.mate_teeth or RACK
        return min(self._spec.mate_teeth or max(teeth // 2, 3), teeth - 1)

    @property
    def name(self) -> str:
        """Its number among the file's gears."""
        return f"gear {self._number}"

    @dimension("teeth", NUMBER)
    def teeth(self) -> int:
        """The number of teeth of the whole gear."""
        return self._found.teeth

    @dimension("copies in the file", NUMBER)
    def copies(self) -> int:
        """How many of it the file holds. The place is that of the one nearest the origin."""
        return self._found.copies

    @dimension("centre")
    def center(self) -> tuple[float, ...]:
        """The x, y and z of its axis halfway along the face, in mm."""
        return tuple((self._unit * self._found.center).round(9).tolist())

    @dimension("direction of the axis", NUMBER)
    def axis(self) -> tuple[float, ...]:
        """A unit vector along its axis."""
        return tuple(self._found.frame[2].round(9).tolist())

    def _land(self, is_inner: bool) -> float | None:
        radius = self._found.lands[is_inner]
        return radius and 2 * self._unit * radius

    @dimension("tip diameter")
    def tip_diameter(self) -> float | None:
        """As measured, in mm."""
        return self._land(self._best.evidence.sign < 0)

    @dimension("root diameter")
    def root_diameter(self) -> float | None:
        """As measured, in mm."""
        return self._land(self._best.evidence.sign > 0)

    @dimension("base diameter")
    def base_diameter(self) -> float:
        """That of the involute which fits best, in mm."""
        return 2 * self._unit * self._found.involutes.base_radius

    @dimension("face width")
    def width(self) -> float | None:
        """The length of the teeth on a solid, or of what was measured of them, in mm."""
        return self._unit * float(np.ptp(self._found.span)) if self._found.span else None

    @dimension("herringbone", NUMBER)
    def herringbone(self) -> bool | None:
        """Whether a helix changes its hand at half the width."""
        return self._found.fit.herringbone if self._best.evidence.helix else None

    @dimension("seat", NUMBER)
    def seat(self) -> str | None:
        """Its kind: round, keyed, flat, two flats, square, hexagon or other."""
        return self._found.seat.kind if self._found.seat else None

    @dimension("size of the seat")
    def seat_size(self) -> float | None:
        """The bore, or the size across a polygon's flats, in mm."""
        sizes = self._found.seat.sizes if self._found.seat else {}
        return next((self._unit * own for own in sizes.values()), None)

    @dimension("distance from a true involute")
    def involute_deviation(self) -> float:
        """How far a typical tooth's flanks lie from the involute that fits best, at most, in mm."""
        return self._unit * self._found.deviation

    @cached_property
    def _clash(self) -> float | None:
        if self._best.kind.spline:
            return None
        return root_clash(self._found, self._best, self._unit, self._mate)

    @dimension("depth of a mate's clash with the roots")
    def root_clash(self) -> float | None:
        """How deep the tips of a rack, or of a gear of `mate_teeth`, would run in, in mm."""
        return self._clash
