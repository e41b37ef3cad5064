"""Two gears, or a pinion and a rack, in mesh on parallel axes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.later import Later
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import Fault
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.teeth.form import ToothForm
from gearcad.teeth.interference import InnerTip
from gearcad.teeth.rack import RackTeeth
from gearcad.teeth.reference import Reference, inverse_involute, involute

LEAST_CONTACT_RATIO = 1.15
LEAST_CLEARANCE = 0.1
# Sampling the fillet leaves about a tenth of this, in modules.
_NEGLIGIBLE_OVERLAP = 2e-5

Both = tuple[float | None, float | None]


def standard_distance(first: Reference, second: Reference) -> float:
    """The centre distance without profile shift, in mm."""
    return second.radius + second.sign * first.radius


def shift_sum_at(first: Reference, second: Reference, distance: float) -> float:
    """The shift sum x2 + x1 that leaves no backlash at a distance; with a ring, x2 - x1."""
    gained = involute(working_angle(first, second, distance)) - involute(
        first.transverse_pressure_angle
    )
    return (
        gained * (second.teeth + second.sign * first.teeth) / (2 * math.tan(first.pressure_angle))
    )


def working_angle(first: Reference, second: Reference, distance: float) -> float:
    """The transverse working pressure angle at a centre distance, in radians."""
    bases = second.base_radius + second.sign * first.base_radius
    if distance <= bases:
        raise Fault("center_distance", "the base circles leave no line of action")
    return math.acos(bases / distance)


def distance_for(first: Reference, second: Reference, shift_sum: float) -> float:
    """The centre distance at which a shift sum leaves no backlash, in mm."""
    if shift_sum == 0:
        return standard_distance(first, second)
    teeth = second.teeth + second.sign * first.teeth
    angle = first.transverse_pressure_angle
    per_shift = 2 * math.tan(first.pressure_angle) / teeth
    if involute(angle) + per_shift * shift_sum < 1e-9:
        least = math.ceil(-involute(angle) / per_shift * 1e4) / 1e4
        what = "sum" if second.sign > 0 else "difference"
        raise Fault(
            "shift_sum",
            f"the teeth touch at no centre distance unless the shifts' {what} is {least:g} or more",
        )
    working = inverse_involute(involute(angle) + per_shift * shift_sum)
    return standard_distance(first, second) * math.cos(angle) / math.cos(working)


@dataclass
class Engagement:
    """How two gears run together.

    Pairs of values are the first gear's and the second's. Angles are transverse, in radians.
    """

    center_distance: float
    working_angle: float
    working_helix: float
    shift_sum: float
    backlash: float
    contact_ratio: float
    nominal_contact_ratio: float
    working_diameters: Both
    active_root_diameters: Both
    active_tip_diameters: Both
    specific_sliding: Both
    clearances: tuple[float, float]
    findings: list[Finding] = field(default_factory=list)
    later: list[Later] = field(default_factory=list)
    """More of them, which are slow to find."""
    adaptations: list[Finding] = field(default_factory=list)
    """Findings on trouble that changing a default has cured."""

    @cached_property
    def all_findings(self) -> list[Finding]:
        """`findings`, and those that waited."""
        return [*self.findings, *(finding for own in self.later for finding in own.findings())]

    @property
    def runs(self) -> bool:
        """Whether they turn without a break in contact and without a collision."""
        return runs(self.contact_ratio, self.all_findings)


def runs(contact_ratio: float, findings: list[Finding]) -> bool:
    """Whether gears turn without a break in contact and without a collision."""
    collisions = ("fillet_interference", "tip_interference")
    return contact_ratio >= 1 and not any(finding.code in collisions for finding in findings)


def gear_engagement(
    first: ToothForm, second: ToothForm, distance: float, names: tuple[str, str]
) -> Engagement:
    """How two gears run at a centre distance.

    `second` may be a ring. A place on the line of action is the first gear's roll length.
    """
    one, two, sign = first.reference, second.reference, second.reference.sign
    angle = working_angle(one, two, distance)
    line, ratio = distance * math.sin(angle), two.teeth / one.teeth

    def across(roll: float) -> float:
        return line - sign * roll

    def place(radius: float) -> float:
        return sign * (line - second.flank.roll(radius))

    start = max(first.flank.roll(first.form_radius), place(second.tip_form_radius))
    end = min(first.flank.roll(first.tip_form_radius), place(second.form_radius))
    radii = one.base_radius / math.cos(angle), two.base_radius / math.cos(angle)
    spaces = radii[0] * first.flank.angle(radii[0]) + radii[1] * second.flank.angle(radii[1])
    play = 2 * (spaces - radii[0] * one.half_pitch_angle) * math.cos(angle)
    engagement = Engagement(
        distance,
        angle,
        one.helix_at(radii[0]),
        second.shift + sign * first.shift,
        play * math.cos(one.base_helix),
        (end - start) / one.base_pitch,
        (first.flank.roll(first.tip_radius) - place(second.tip_radius)) / one.base_pitch,
        (2 * radii[0], 2 * radii[1]),
        (2 * first.flank.radius(start), 2 * second.flank.radius(across(end))),
        (2 * first.flank.radius(end), 2 * second.flank.radius(across(start))),
        (_sliding(ratio * start, across(start)), _sliding(across(end), ratio * end)),
        (
            sign * (distance - second.root_radius) - first.tip_radius,
            sign * (distance - second.tip_radius) - first.root_radius,
        ),
    )
    engagement.findings += contact_findings(
        engagement.contact_ratio, engagement.clearances, one.module, names
    )
    tips_in_fillets = Later(_tips_in_fillets, (first, second), distance, play, names)
    if sign > 0:
        engagement.later.append(tips_in_fillets)
    else:  # a ring is opened up if its tips foul
        past_base = place(second.tip_form_radius) < -1e-6 * one.module
        engagement.findings += tips_in_fillets.findings()
        engagement.findings += _ring_findings(first, second, distance, play, past_base, names[0])
    return engagement


def _tips_in_fillets(
    both: tuple[ToothForm, ToothForm], distance: float, play: float, names: tuple[str, str]
) -> Iterator[Finding]:
    for way in (1, -1):
        tips, mate = both[::way]
        overlap = _fillet_overlap(mate, _tip_path(tips, mate, distance), play)
        yield from _fillet_findings(overlap, both[0].reference.module, names[::way])


def rack_engagement(
    pinion: ToothForm, rack: RackTeeth, distance: float, names: tuple[str, str]
) -> Engagement:
    """How a pinion runs on a rack whose reference line is `distance` mm from its axis."""
    gear, flank = pinion.reference, pinion.flank
    angle, slope = gear.transverse_pressure_angle, math.tan(gear.transverse_pressure_angle)

    def place(height: float) -> float:
        return gear.radius * math.sin(angle) + (distance - height - gear.radius) / math.sin(angle)

    start = max(flank.roll(pinion.form_radius), place(rack.tip_height))
    end = min(flank.roll(pinion.tip_form_radius), place(rack.form_height))
    half_tip = rack.tip_thickness / 2 / math.cos(gear.helix)
    half_tooth = half_tip + (rack.tip_height + gear.radius - distance) * slope
    play = 2 * (gear.radius * flank.angle(gear.radius) - half_tooth) * math.cos(angle)
    pitch_roll = gear.radius * math.sin(angle)
    engagement = Engagement(
        distance,
        angle,
        gear.helix,
        pinion.shift,
        play * math.cos(gear.base_helix),
        (end - start) / gear.base_pitch,
        (flank.roll(pinion.tip_radius) - place(rack.tip_height)) / gear.base_pitch,
        (2 * gear.radius, None),
        (2 * flank.radius(start), None),
        (2 * flank.radius(end), None),
        (_sliding(start, pitch_roll), _sliding(pitch_roll, end)),
        (
            distance - rack.root_height - pinion.tip_radius,
            distance - rack.tip_height - pinion.root_radius,
        ),
    )
    engagement.findings += contact_findings(
        engagement.contact_ratio, engagement.clearances, gear.module, names
    )
    depth = distance - rack.tip_height
    travel = math.sqrt(max(pinion.form_radius**2 - depth**2, 0.0)) * (2 * fractions(801) - 1)
    path = (depth + 1j * travel) * np.exp(-1j * (travel - half_tip) / gear.radius)
    engagement.findings += _fillet_findings(
        _fillet_overlap(pinion, path, play), gear.module, names[::-1]
    )
    past_flank = flank.roll(pinion.tip_form_radius) > place(rack.form_height)
    engagement.findings += _fillet_findings(math.inf if past_flank else 0.0, gear.module, names)
    return engagement


def contact_findings(
    ratio: float, clearances: tuple[float, float], module: float, names: tuple[str, str]
) -> list[Finding]:
    """Findings on the contact ratio and the clearances. Gears that cannot run are refused."""
    if ratio <= 0:
        raise Fault("no_contact", f"the flanks of the {names[0]} and the {names[1]} never touch")
    findings = []
    if ratio < LEAST_CONTACT_RATIO:
        message = (
            f"The contact ratio of the {names[0]} and the {names[1]} is {ratio:.3f}, under "
            f"{LEAST_CONTACT_RATIO}."
        )
        message += " One tooth leaves contact before the next enters." if ratio < 1 else ""
        findings.append(
            Finding(
                "low_contact_ratio",
                message,
                "Avoid undercut, or use more teeth or a smaller shift sum.",
            )
        )
    for clearance, (tips, mate) in zip(clearances, (names, names[::-1]), strict=True):
        if clearance < -1e-9 * module:
            raise Fault(
                "no_clearance",
                f"the {tips}'s tips run {LENGTH(-clearance):.4f} into the {mate}'s root",
            )
        if clearance < LEAST_CLEARANCE * module * (1 - 1e-9):
            message = f"The {tips}'s tips clear the {mate}'s root by only {LENGTH(clearance):.4f}."
            findings.append(
                Finding("low_clearance", message, "Shorten the tips, or use a deeper `dedendum`.")
            )
    return findings


def _sliding(own_speed: float, other_speed: float) -> float | None:
    """Specific sliding has no finite value on the base circle."""
    return 1 - other_speed / own_speed if own_speed > 1e-6 * other_speed else None


def _tip_path(tips: ToothForm, mate: ToothForm, distance: float) -> Points:
    """The paths of one gear's tip corners, in the space frame of its mate."""
    own, other = tips.reference, mate.reference
    from_flank = tips.segments[[segment.name for segment in tips.segments].index("flank") + 1 :]
    corners = np.concatenate(
        [[tips.segments[-1].curve.end], *(e.curve.points(fractions(5)) for e in from_flank)]
    )
    radii, halves = np.abs(corners)[:, None], own.half_pitch_angle - np.angle(corners)[:, None]
    facing = -own.sign * other.sign
    center = own.sign * distance
    reach = (mate.form_radius**2 - distance**2 - radii**2) / (2 * facing * center * radii)
    seen = np.arccos(np.clip(reach, -1, 1)) * (2 * fractions(801) - 1)
    turned = (seen - halves) * own.teeth / other.teeth
    path = (center + facing * radii * np.exp(1j * facing * seen)) * np.exp(-1j * turned)
    return np.asarray(path.ravel())


def _fillet_overlap(mate: ToothForm, path: Points, play: float) -> float:
    """How deep a path runs into the fillet when the flanks on that side touch."""
    gear = mate.reference
    below = mate.segments[: [segment.name for segment in mate.segments].index("flank")]
    fillet, tangents = (
        np.concatenate(parts)
        for parts in zip(*(e.curve.at(fractions(1025)) for e in below), strict=True)
    )
    heights, along = gear.sign * np.abs(path), gear.sign * np.abs(fillet)
    path = path[(heights > along[0]) & (heights < along[-1])] * cmath.exp(
        0.5j * play / gear.base_radius
    )

    def at_path(values: Reals) -> Reals:
        return np.asarray(np.interp(gear.sign * np.abs(path), along, values))

    sideways = (np.angle(path) - at_path(np.angle(fillet))) * np.abs(path)
    return float(
        (sideways * at_path(np.abs((tangents * fillet.conj()).real / fillet))).max(initial=0.0)
    )


def _fillet_findings(overlap: float, module: float, names: tuple[str, ...]) -> list[Finding]:
    if overlap <= _NEGLIGIBLE_OVERLAP * module:
        return []
    depth = f" by {LENGTH(overlap):.4f}" if math.isfinite(overlap) else ""
    message = f"The {names[0]}'s tips run into the {names[1]}'s fillet{depth}."
    remedy = (
        f"Shorten the {names[0]}'s teeth, or cut the {names[1]} with a smaller `tool_tip_radius`."
    )
    return [Finding("fillet_interference", message, remedy)]


def _ring_findings(
    pinion: ToothForm, ring: ToothForm, distance: float, play: float, past_base: bool, name: str
) -> list[Finding]:
    gear, corner, ring_corner = (
        pinion.reference,
        pinion.segments[-1].curve.end,
        ring.segments[-1].curve.end,
    )
    tip = InnerTip(
        corner.conjugate() * cmath.exp(1j * gear.half_pitch_angle),
        0.0,
        gear.teeth / ring.reference.teeth,
        distance,
    )
    (radius, space), negligible = cmath.polar(ring_corner), 1e-9 * gear.module
    findings = []
    if past_base:
        message = f"The ring's tips reach past the {name}'s base circle on the line of action."
        remedy = "Open the ring's tips, or shift both gears outwards."
        findings.append(Finding("involute_interference", message, remedy))
    # Under load the flanks touch, so the backlash is all on the other side.
    if tip.rolling_overlap(radius, space - play / 2 / ring.reference.base_radius) > negligible:
        message = f"The {name}'s tips strike the ring's as they leave the mesh."
        remedy = "Use a greater difference in teeth, or give the ring more `shift`."
        findings.append(Finding("tip_interference", message, remedy))
    if tip.infeed_overlap(radius, space) > negligible:
        message = f"The {name} cannot be put into the ring radially."
        findings.append(Finding("trimming_interference", message, "Slide it in along the axis."))
    return findings
