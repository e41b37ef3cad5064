"""From a user's measurements, or a gear in a file, to the evidence."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from operator import attrgetter

import numpy as np

from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.identifying.readings import Evidence, Guesses, Reading
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.core.agreement import last_digit
from gearcad.core.errors import InputError
from gearcad.core.quantities import ANGLE, LENGTH
from gearcad.core.values import Length
from gearcad.geometry.curve import Reals
from gearcad.teeth.teeth_spec import MODULES

RESOLUTION = 0.02
RACK_TEETH = 1000
"""A rack is a gear of so many."""
_HELIX_SPREAD, _LEAD_SPREAD = 0.5, 0.01
"""In degrees, and as a share."""


def span_reading(count: int, value: float = 0.0, spread: float = 0.0) -> Reading:
    """A span over so many teeth."""
    return Reading(f"span over {count}", value, spread, partial(Guesses.span, count=count), True)


def pin_reading(word: str, pin: float, value: float = 0.0, spread: float = 0.0) -> Reading:
    """A size over two pins or balls, as the word says."""
    gauge = partial(Guesses.over_balls, diameter=pin, as_pins=word == "pins")
    return Reading(f"over {word} of {LENGTH.bare(pin):g}", value, spread, gauge, True)


def tips_across(gears: Guesses) -> Reals:
    """What a caliper reads over the tips."""
    return gears.across(gears.tip_diameter)


def _roots_across(gears: Guesses) -> Reals:
    return gears.across(gears.root_diameter)


def whole_depth(gears: Guesses) -> Reals:
    """From the tips to the roots."""
    return gears.sign * (gears.tip_diameter - gears.root_diameter) / 2


def _pitches(gears: Guesses, count: int) -> Reals:
    return count * math.pi * gears.transverse_module


def _helix_at_tips(gears: Guesses) -> Reals:
    return np.degrees(
        np.arctan(np.tan(gears.helix) * gears.tip_diameter / gears.reference_diameter)
    )


def _helix(gears: Guesses) -> Reals:
    return np.degrees(gears.helix)


def _lead(gears: Guesses) -> Reals:
    return np.asarray(math.pi * gears.reference_diameter / np.maximum(np.tan(gears.helix), 1e-9))


def _rough_module(spec: IdentifySpec, teeth: int, sign: int) -> float:
    """The transverse module, within a quarter or so."""
    lean = math.cos(math.radians(spec.helix or spec.tip_helix or 0.0))
    pins = [
        (pin or spec.pin_diameter or 0.0, size)
        for pin, size in (*(spec.over_pins or ()), *(spec.over_balls or ()))
    ]
    guesses = [
        *(length / (count or 1) / math.pi for count, length in spec.rack_pitch or ()),
        (spec.tip_diameter or 0.0) / (teeth + 2 * sign * lean),
        *((size - sign * pin) / (teeth + 0.6 * sign) for pin, size in pins),
        (spec.root_diameter or 0.0) / (teeth - 2.4 * sign * lean),
        2 * (spec.center_distance or 0.0) / (teeth + sign * (spec.mate_teeth or 0)),
        *(
            size / lean / (2.95 * ((count or 1) - 0.5) + 0.014 * teeth)
            for count, size in spec.span or ()
        ),
    ]
    module = next((own for own in guesses if own > 0), 0.0)
    if not MODULES[0] <= module <= MODULES[1]:
        raise InputError(
            f"These sizes give a module of about {module:.2g}, outside {MODULES[0]:g} to "
            f"{MODULES[1]:g}. Check their units and the number of `teeth`.",
            "teeth",
        )
    return module


def _measured_readings(spec: IdentifySpec, module: float) -> Iterator[Reading]:
    def spread(value: float, more: float = 0.0) -> float:
        """The gauge's, the figure's rounding, and so many modules for the part's own errors."""
        rounding = 0.29 * min(last_digit(value), 0.1)
        return math.hypot(0.5 * (spec.resolution or RESOLUTION), rounding, more * module)

    odd = (spec.teeth or 0) % 2 * 0.45 / (spec.teeth or 1)  # how the jaws lie is not sure
    if size := spec.tip_diameter:
        yield Reading("tip diameter", size, spread(size, odd), tips_across)
    if size := spec.root_diameter:
        yield Reading("root diameter", size, spread(size, 0.03 + odd), _roots_across)
    if size := spec.whole_depth:
        yield Reading("whole depth", size, spread(size, 0.04), whole_depth)
    for count, size in spec.span or ():
        yield span_reading(int(count or 1), size, spread(size, 0.003))
    for word, each in (("pins", spec.over_pins), ("balls", spec.over_balls)):
        for pin, size in each or ():
            yield pin_reading(word, pin or spec.pin_diameter or 0.0, size, spread(size, 0.008))
    for count, size in spec.rack_pitch or ():
        gauge = partial(_pitches, count=int(count or 1))
        yield Reading(f"{count or 1} of the rack's pitches", size, 1.5 * spread(size, 0.005), gauge)
    if size := spec.center_distance:
        gauge = partial(Guesses.center_distance, mate_teeth=spec.mate_teeth or 0)
        yield Reading("centre distance", size, 2.5 * spread(size), gauge)
    if spec.helix:
        yield Reading("helix", abs(spec.helix), _HELIX_SPREAD, _helix, quantity=ANGLE)
    if spec.tip_helix:
        yield Reading(
            "helix at the tips", abs(spec.tip_helix), _HELIX_SPREAD, _helix_at_tips, quantity=ANGLE
        )
    if spec.lead:
        yield Reading("lead", abs(spec.lead), _LEAD_SPREAD * abs(spec.lead), _lead)


def measured_evidence(spec: IdentifySpec) -> Evidence:
    """That of measurements which were taken by hand."""
    teeth, sign = RACK_TEETH if spec.is_rack else spec.teeth or 0, -1 if spec.internal else 1
    module = _rough_module(spec, teeth, sign)
    helix = math.radians(spec.helix or 0.0)
    if spec.tip_helix:
        helix = math.atan(math.tan(math.radians(spec.tip_helix)) * teeth / (teeth + 2 * sign))
    if spec.lead:
        helix = math.atan(math.pi * module * teeth / spec.lead)
    readings = tuple(_measured_readings(spec, module))
    in_inches = any(isinstance(own.value, Length) and own.value.system == "in" for own in readings)
    stated = math.radians(spec.helix) if spec.helix else None
    known = in_inches or spec.inch, spec.pressure_angle
    return Evidence(teeth, sign, module, readings, helix, stated, *known, by_caliper=True)


def _thickness(gears: Guesses, diameter: float) -> Reals:
    return diameter * gears.half_angles(diameter)


def _twist(gears: Guesses, diameter: float) -> Reals:
    return np.degrees(np.arctan(np.tan(gears.helix) * diameter / gears.reference_diameter))


def found_evidence(
    gear: FoundGear, unit: float, sign: int, among_inches: bool, pressure_angle: float | None
) -> Evidence:
    """That of a gear in a file whose numbers are so many mm, as a ring (-1) or not (1)."""
    fit, module = gear.involutes, unit * gear.involutes.module
    # A measured gear has errors of its own, and any file has those of whatever drew it.
    doubt = unit * gear.misfit + module * (0.002 if gear.are_measured else 0.0003)
    doubt += unit * gear.noise / math.sqrt(len(gear.places) / 20)
    slopes = np.sqrt(np.maximum((np.array(fit.band(0.9)) / fit.base_radius) ** 2 - 1, 0))
    middle = 2 * unit * fit.middle
    readings = [
        Reading(
            "base diameter",
            2 * unit * fit.base_radius,
            5 * doubt / np.ptp(slopes),
            attrgetter("base_diameter"),
            True,
        ),
        Reading(
            "thickness",
            middle * fit.half_angle,
            2 * doubt,
            partial(_thickness, diameter=middle),
            True,
        ),
    ]
    for name, radius in zip(("tip", "root")[::sign], gear.lands, strict=True):
        # Where the flanks meet in a point, that says nothing of the addendum.
        if radius and (name == "root" or sign < 0 or not gear.is_pointed):
            spread = 0.003 * module + unit * gear.noise if gear.are_measured else 0.0005 * module
            readings.append(
                Reading(
                    f"{name} diameter", 2 * unit * radius, spread, attrgetter(f"{name}_diameter")
                )
            )
    helix = fit.helix
    spread = 0.01 + math.degrees(2 * doubt / unit / np.ptp(gear.span)) if gear.span else math.inf
    helix = helix if abs(math.degrees(helix)) > max(4 * spread, 0.3) else 0.0
    if helix:
        gauge = partial(_twist, diameter=middle)
        readings.append(Reading("helix", abs(math.degrees(helix)), spread, gauge, quantity=ANGLE))
    known = among_inches, pressure_angle, not gear.are_measured
    return Evidence(gear.teeth, sign, module, tuple(readings), helix, None, *known)
