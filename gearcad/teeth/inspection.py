"""What a shop measures: span, the dimension over balls or pins, and chordal thickness."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.core.values import MM_PER_INCH
from gearcad.teeth.accuracy import Tolerances, flank_tolerances, tight_mesh
from gearcad.teeth.form import ToothForm
from gearcad.teeth.gauges import Gauges
from gearcad.teeth.reference import Flank
from gearcad.teeth.spec import GearCutSpec

_INCH_PINS = {1: (1.728, 1.92, 1.68), -1: (1.44, 1.68, 1.728)}
"""Standard wires times the diametral pitch, for external gears and for rings."""


@dataclass(frozen=True)
class Measure:
    """A dimension as cut, and its limits if there is an allowance."""

    value: float | None = None
    least: float | None = None
    greatest: float | None = None


@dataclass(frozen=True)
class Inspection:
    """The dimensions to measure, and the findings on those that cannot be measured."""

    span_teeth: int | None
    span: Measure
    span_diameter: float | None
    pin_diameter: float | None
    over_balls: Measure
    over_pins: Measure
    pin_contact_diameter: float | None
    chordal_thickness: Measure
    chordal_height: float | None
    tooth_thickness: Measure
    test_center_distance: Measure
    test_radius: Measure
    tolerances: Tolerances | None
    findings: tuple[Finding, ...]


def inspect_teeth(form: ToothForm, spec: GearCutSpec) -> Inspection:
    """Choose the span and the balls, and work out every inspection dimension."""
    inspector = _Inspector(form, spec)
    count, pin, gear = inspector.span_teeth(), inspector.pin(), form.reference
    gauges, span, balls, pins = inspector.gauges, Measure(), Measure(), Measure()
    if count:
        span = inspector.measure(lambda flank: gauges.span(flank, count))
    if pin:
        balls = inspector.measure(lambda flank: gauges.over_balls(flank, pin))
        if gear.sign > 0 or not gear.helix:  # a straight pin cannot lie in a helical ring
            pins = inspector.measure(lambda flank: gauges.over_pins(flank, pin))
    tolerances, doubts = flank_tolerances(spec)
    rounding = 1e-9 * gear.module  # a sharp tool's corner may run on the reference circle
    on_flank = inspector.low - rounding <= form.flank.roll(gear.radius) <= inspector.high + rounding
    return Inspection(
        count,
        span,
        2 * form.flank.radius(inspector.span_roll(count)) if count else None,
        pin,
        balls,
        pins,
        2 * form.flank.radius(inspector.pin_roll(pin)) if pin else None,
        inspector.measure(gauges.chord) if on_flank else Measure(),
        inspector.chordal_height() if on_flank else None,
        inspector.measure(gauges.arc),
        *inspector.against_master(),
        tolerances,
        (*inspector.findings, *doubts),
    )


class _Inspector:
    def __init__(self, form: ToothForm, spec: GearCutSpec) -> None:
        self.form, self.spec = form, spec
        self.gear, self.flank = form.reference, form.flank
        self.gauges = Gauges(self.gear)
        self.slant = self.gauges.slant
        self.findings: list[Finding] = []
        involute = next(segment.curve for segment in form.segments if segment.name == "flank")
        self.low, self.high = sorted(
            self.flank.roll(abs(p)) for p in (involute.start, involute.end)
        )
        # The usual place is where the tool's datum line ran, but well within the flank.
        usual = self.flank.roll(self.gear.radius + form.shift * self.gear.module)
        margin = (self.high - self.low) / 5
        self.aim = min(max(usual, self.low + margin), self.high - margin)

    def misses(self, roll: float) -> int:
        """Which way a contact must move to lie on the unmodified involute."""
        return MORE if roll < self.low else LESS if roll > self.high else 0

    def measure(self, of: Callable[[Flank], float]) -> Measure:
        limits = self.spec.thinning_limits
        if limits is None:
            return Measure(of(self.flank))
        stock = (limits[1] - limits[0]) / 4 * math.cos(self.gear.pressure_angle) / self.slant
        return Measure(of(self.flank), *sorted(of(self.flank.offset(s)) for s in (-stock, stock)))

    def span_roll(self, count: int) -> float:
        return self.gauges.span(self.flank, count) * self.slant / 2

    def span_teeth(self) -> int | None:
        given = self.spec.inspection.span_teeth
        if self.gear.sign < 0 and self.gear.helix:
            return None
        if given is not None and (way := self.misses(self.span_roll(given))):
            raise Fault(f"span{way}", "the anvils would miss the involute", span_teeth=way)
        step = self.span_roll(1) - self.span_roll(0)
        near = round((self.aim - self.span_roll(0)) / step)
        tried = [given] if given else range(max(near - 6, 1), near + 3)
        touching = [count for count in tried if not self.misses(self.span_roll(count))]
        if not touching:
            message = "No span touches the involute."
            self.findings.append(Finding("no_span", message, "Check the flank by another method."))
            return None
        best = min(
            touching,
            key=lambda k: (max(self._lacking_width(k), 0), abs(self.span_roll(k) - self.aim)),
        )
        if (lacking := self._lacking_width(best)) > 0:
            message = (
                f"The face is {LENGTH(lacking):.4f} too narrow to measure the span over {best} "
                "teeth."
            )
            self.findings.append(Finding("span_face_narrow", message, "Measure over balls."))
        return best

    def _lacking_width(self, count: int) -> float:
        run = self.spec.teeth.run
        needed = self.gauges.span(self.flank, count) * abs(math.sin(self.gear.helix))
        return 0.0 if run is None else needed - run

    def pin_roll(self, diameter: float) -> float:
        return (
            self.gauges.center_roll(self.flank, diameter)
            - self.gear.sign * diameter / 2 * self.slant
        )

    def _pin_misfit(self, diameter: float) -> int:
        sign = self.gear.sign
        if not self.gauges.center_roll(self.flank, diameter):
            return sign
        above_root = sign * (
            self.gauges.center_radius(self.flank, diameter) - self.form.root_radius
        )
        return sign * self.misses(self.pin_roll(diameter)) or (
            MORE if above_root < diameter / 2 else 0
        )

    def _stands_proud(self, diameter: float) -> bool:
        beyond = self.gear.sign * (
            self.gauges.center_radius(self.flank, diameter) - self.form.tip_radius
        )
        return beyond + diameter / 2 > 0

    def pin(self) -> float | None:
        diameter = self.spec.inspection.pin_diameter or self._inch_pin() or self._usual_pin()
        if diameter is None:
            message = "No ball touches the involute and clears the root."
            self.findings.append(Finding("no_pin", message, "Check the flank by another method."))
            return None
        if way := self._pin_misfit(diameter):
            reason = "the ball would miss the involute or rest on the root"
            raise Fault(f"pin{way}", reason, pin_diameter=way)
        if not self._stands_proud(diameter):
            message = f"A ball or pin of {LENGTH(diameter):g} does not stand out past the tips."
            remedy = "Use ball-ended anvils, or a larger `pin_diameter`."
            self.findings.append(Finding("pin_low", message, remedy))
        return diameter

    def _inch_pin(self) -> float | None:
        """Among inches, the first standard wire that fits; one that stands out comes first."""
        shares = _INCH_PINS[self.gear.sign] if self.spec.is_inch else ()
        pitch = MM_PER_INCH / self.gear.module
        sizes = [round(round(share / pitch, 5) * MM_PER_INCH, 9) for share in shares]
        fitting = [size for size in sizes if not self._pin_misfit(size)]
        return next(filter(self._stands_proud, fitting), fitting[0] if fitting else None)

    def _usual_pin(self) -> float | None:
        """The round size nearest to the aim, on the side where it stands out past the tips."""
        module = self.gear.module
        grain = 10.0 ** math.floor(math.log10(module * 2)) / 20
        grain *= 2 if module > 30 * grain else 1
        if self.spec.is_inch:
            grain = MM_PER_INCH * 10.0 ** math.floor(math.log10(module / MM_PER_INCH / 10))
        size, best = round(1.7 * module / grain), None
        rising: bool | None = None
        for _ in range(200):
            diameter = round(size * grain, 9)
            way = self._pin_misfit(diameter)
            if not way:
                best = diameter
                short = self.gear.sign * (self.aim - self.pin_roll(diameter)) > 0
                way = MORE if short or not self._stands_proud(diameter) else LESS
                if way == LESS and rising:
                    return diameter
            elif rising and way == LESS:
                return best
            rising = rising or way == MORE
            size += way
            if size < 1:
                break
        return best

    def against_master(self) -> tuple[Measure, Measure]:
        """The centre distance in tight mesh, and the gear's share of it."""
        gear, teeth = self.gear, self.spec.inspection.master_teeth
        if teeth is None:
            return Measure(), Measure()
        shift = self.spec.inspection.master_shift or 0.0
        master = teeth * gear.transverse_module / 2 + shift * gear.module

        def distance(flank: Flank) -> float:
            return tight_mesh(gear, gear.shift_of(flank), teeth, shift)

        return self.measure(distance), self.measure(lambda f: distance(f) - gear.sign * master)

    def chordal_height(self) -> float:
        """From the top land, or from a ring's tip corners, to the chord at the reference circle."""
        radius, beyond = self.gauges.virtual_radius, self.form.tip_radius - self.gear.radius
        chord_at = radius * math.cos(self.gauges.half_angle(self.flank))
        if self.gear.sign > 0:
            return radius + beyond - chord_at
        return chord_at - (radius + beyond) * math.cos(
            self.form.tip_thickness / 2 / (radius + beyond)
        )
