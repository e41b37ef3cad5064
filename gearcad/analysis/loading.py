"""Where a tooth is loaded, and how hard. Forces are newtons, and torques newton metres."""

import math
from dataclasses import dataclass
from typing import Any

from gearcad.core.errors import InputError
from gearcad.core.parameters import SPEED_MARKS
from gearcad.core.quantities import LENGTH, NUMBER
from gearcad.core.spec import declare
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.toothed import ToothedPart

LOADS = (1e-9, 1e9)
USUAL_MATE = 20


def declare_speed(help: str, group: str) -> Any:
    """The field of a speed in turns a minute."""
    return declare(NUMBER, help, group, limits=(1e-6, 1e7), marks=SPEED_MARKS, into_thousands=True)


def declare_misalignment(group: str) -> Any:
    """The field of a pair's misalignment."""
    help = "how much wider the gap between the flanks is at the top of the face than at z = 0"
    return declare(LENGTH, help, group, default=0.0, limits=(-1000.0, 1000.0))


@dataclass(frozen=True)
class ToothLoad:
    """The force along the transverse line of action, and the height at which it acts.

    A height is a radius, negative on a ring, or a rack's distance from its reference line.
    """

    force: float
    height: float
    base_radius: float | None
    pressure_angle: float
    """In the transverse section, on the reference circle."""


def normal_force(gear: ToothedPart, torque: float | None, tangential: float | None = None) -> float:
    """The force along the transverse line of action, from a torque or a tangential force."""
    if tangential is not None:
        return tangential / math.cos(gear.reference.transverse_pressure_angle)
    if not gear.sign or torque is None:
        raise InputError("A rack takes no `torque`. Give the `force` along it.", "torque")
    return 1000 * torque / gear.reference.base_radius


def load_at(gear: ToothedPart, force: float, height: float) -> ToothLoad:
    """That force at a height of the flank."""
    base = gear.reference.base_radius if gear.sign else None
    return ToothLoad(force, height, base, gear.reference.transverse_pressure_angle)


def single_contact_heights(engagement: EngagementReport) -> list[float]:
    """Each gear's outer point of single contact: a base pitch on from where contact starts."""
    (pinion, mate), lowest = engagement.mates, engagement.active_root_diameters
    pitches = min(engagement.contact_ratio, 1.0)
    first = _onwards(pinion, _roll(pinion, (lowest[0] or 0.0) / 2), pitches)
    if mate.sign:
        return [first, _onwards(mate, _roll(mate, (lowest[1] or 0.0) / 2), pitches)]
    start = _rack_height(engagement, engagement.active_tip_diameters[0])
    return [first, start + _onwards(mate, 0, pitches)]


def rack_reach(engagement: EngagementReport) -> float:
    """The height on a rack at which contact with its pinion ends."""
    return _rack_height(engagement, engagement.active_root_diameters[0])


def _rack_height(engagement: EngagementReport, pinion_diameter: float | None) -> float:
    assert pinion_diameter
    pinion = engagement.mates[0]
    radius, angle = pinion.reference.radius, pinion.reference.transverse_pressure_angle
    past_pitch = _roll(pinion, pinion_diameter / 2) - _roll(pinion, radius)
    return engagement.center_distance - radius - past_pitch * math.sin(angle)


def lone_single_contact_height(gear: ToothedPart) -> float:
    """The same with a mate at the standard distance: a like gear, or else a usual pinion."""
    angle, sign, levels = gear.reference.transverse_pressure_angle, gear.sign, gear.tooth_levels
    radius = (gear.teeth if sign > 0 else USUAL_MATE) * gear.reference.transverse_module / 2
    tip = radius + gear.module * (1 - sign * gear.profile_shift)
    approach = math.sqrt(max(tip**2 - (radius * math.cos(angle)) ** 2, 0)) - radius * math.sin(
        angle
    )
    start = -approach
    if sign:
        start += sign * _roll(gear, levels["reference"])
        start = sign * max(start, sign * _roll(gear, levels["form"]))
    return min(_onwards(gear, start, 1.0), levels.get("tip form", levels["tip"]))


def _roll(gear: ToothedPart, radius: float) -> float:
    return math.sqrt(max(radius**2 - gear.reference.base_radius**2, 0.0))


def _onwards(gear: ToothedPart, roll: float, pitches: float) -> float:
    """The height that lies some base pitches nearer the tip than a roll length."""
    reference, sign = gear.reference, gear.sign
    step = pitches * reference.base_pitch
    if not sign:
        return (roll + step) * math.sin(reference.transverse_pressure_angle)
    return sign * math.hypot(reference.base_radius, max(roll + sign * step, 0.0))
