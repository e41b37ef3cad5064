"""A drive's helix angle from a lead, a hand or the centre distance."""

import math
from collections.abc import Sequence
from typing import Any

from gearcad.core.agreement import agreed
from gearcad.core.errors import InputError
from gearcad.core.parameters import LEFT_OUT
from gearcad.core.quantities import LENGTH, shown
from gearcad.core.remedies import Fault
from gearcad.drives.refusals import in_gear
from gearcad.parts.drive_spec import AUTO, PerGearValues
from gearcad.teeth.gear_teeth_spec import GearTeethSpec
from gearcad.teeth.pitches import STEEPEST
from gearcad.teeth.teeth_spec import SIZE_NAMES

_SAID = ("helix", "lead", "hand")
# Less than this share of the centre distance is its rounding.
_STRAIGHT = 1e-9


def with_helix_angle(
    gears: PerGearValues, roles: Sequence[str], signs: Sequence[int], distance: float | None
) -> PerGearValues:
    """The values with the first gear's helix as an angle. `signs` are the gears' hands beside it.

    A single lead or hand is the first gear's.
    """
    said = [_said(gears, name, len(roles)) for name in _SAID]
    is_auto = AUTO in said[0]
    if not (is_auto or gears.has("lead") or gears.has("hand")):
        return gears
    hands = {
        sign * (-1 if hand == "left" or (hand is None and helix < 0) else 1)
        for sign, helix, hand in zip(signs, said[0], said[2], strict=True)
        if hand or (helix not in (None, AUTO) and helix < 0)
    }
    if len(hands) > 1:
        wanted = " ".join("right" if sign > 0 else "left" for sign in signs)
        message = f"These hands do not mesh. Give only the first `hand`, or such as {wanted}."
        raise InputError(message, "hand")
    if is_auto:
        said[0] = [_closing_angle(gears, roles, distance), *[None] * (len(roles) - 1)]
        if not gears.has("shift") and not gears.has("iso_shift"):
            gears = gears.changed(shift=[0.0, *[LEFT_OUT] * (len(roles) - 1)])
    statements = []
    for index, role in enumerate(roles):
        with in_gear(role):
            own = _teeth(gears, roles, index, helix=said[0][index], lead=said[1][index])
        statements += own.helix_statements
    if not statements and not is_auto:
        raise InputError(
            "`hand` has no effect on straight teeth. Add `helix`, or leave it out.", "hand"
        )
    try:
        angle = agreed(statements).middle if statements else 0.0
    except Fault as fault:
        raise InputError(str(fault), fault.blamed) from None
    return gears.changed(helix=min(hands, default=1) * angle + 0.0, lead=None, hand=None)


def with_each_helix_angle(gears: PerGearValues, roles: Sequence[str]) -> PerGearValues:
    """The same on crossed axes, where each gear has an angle of its own."""
    said = [_said(gears, name, len(roles)) for name in _SAID]
    if AUTO in said[0]:
        message = "`helix` auto is for parallel axes. Leave it out, and give `center_distance`."
        raise InputError(message, "helix")
    if not (gears.has("lead") or gears.has("hand")):
        return gears
    angles: list[float | None] = []
    for index, (role, *own) in enumerate(zip(roles, *said, strict=True)):
        with in_gear(role):
            helix = _teeth(gears, roles, index, **dict(zip(_SAID, own, strict=True))).helix
        angles.append(None if own == [None] * len(own) else helix)
    return gears.changed(helix=angles, lead=None, hand=None)


def _said(gears: PerGearValues, name: str, count: int) -> list[Any]:
    each = gears.each(name, count)
    return [each[0], *[None] * (count - 1)] if gears.is_single(name) else each


def _teeth(gears: PerGearValues, roles: Sequence[str], index: int, **more: Any) -> GearTeethSpec:
    names = (*SIZE_NAMES, "teeth", "transverse")
    return GearTeethSpec.from_keywords({n: gears.each(n, len(roles))[index] for n in names} | more)


def _closing_angle(gears: PerGearValues, roles: Sequence[str], distance: float | None) -> float:
    """The helix angle in degrees at which the first two reference cylinders touch."""
    if distance is None:
        message = "`helix` auto closes a centre distance, but none is given. Add `center_distance`."
        raise InputError(message, "center_distance")
    first, second = (_teeth(gears, roles, index) for index in (0, 1))
    if first.transverse:
        message = (
            "`helix` auto cannot move gears of a `transverse` module apart. Give the normal module."
        )
        raise InputError(message, "helix")
    share = {"ring": -1, "rack": 0}.get(roles[1], 1)
    least = first.given_module * abs(first.count + share * second.count) / 2
    most = least / math.cos(math.radians(STEEPEST))
    if not least * (1 - _STRAIGHT) <= distance <= most:
        message = (
            f"No helix closes `center_distance` {shown(distance)} with these teeth. "
            f"Use {LENGTH(least):.4f} to {LENGTH(most):.4f}, or other `teeth`."
        )
        raise InputError(message, "helix")
    return math.degrees(math.acos(least / distance)) if distance > least * (1 + _STRAIGHT) else 0.0
