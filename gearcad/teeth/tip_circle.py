"""The tip circle: as asked for, or the default turned back until it works."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.curve import Reals
from gearcad.geometry.outline import SLIVER
from gearcad.geometry.roots import root_between
from gearcad.teeth.interference import InnerTip
from gearcad.teeth.spec import GearCutSpec
from gearcad.teeth.tools import ShaperCutter, Tool

LEAST_DEFAULT_LAND = 0.1


@dataclass(frozen=True)
class _Limit:
    """`room` is a length for each tip radius, negative where the limit does not hold."""

    code: str
    trouble: str
    room: Callable[[Reals], Reals]

    def room_at(self, radius: float) -> float:
        return float(self.room(np.array(radius)))


def tip_circle(spec: GearCutSpec, tool: Tool, shift: float) -> tuple[float, list[Finding]]:
    """The tip radius in mm, and findings if the default had to be turned back."""
    gear, sign = tool.gear, tool.gear.sign
    radius = spec.teeth.usual_tip_radius(shift) - sign * (spec.teeth.tip_shortening or 0.0)
    if spec.teeth.tip_diameter is not None:
        radius = spec.teeth.tip_diameter / 2
    given = spec.has("tip_diameter") or spec.has("addendum")
    if sign * (radius - tool.root_radius) < SLIVER * gear.module:
        reason = "the tip circle does not clear the root circle"
        raise Fault(
            "no_involute",
            reason,
            tip_diameter=sign,
            tip_shortening=LESS,
            addendum=MORE,
            dedendum=MORE,
        )
    land = gear.normal_thickness(radius, gear.flank(tool.shift).angle(radius))
    if not isinstance(tool, ShaperCutter) and land > 2 * LEAST_DEFAULT_LAND * gear.module:
        return radius, []
    wanted, causes = radius, []
    for limit in _limits(tool, SLIVER if given else LEAST_DEFAULT_LAND):
        if limit.room_at(radius) >= 0:
            continue
        if given:
            raise Fault(
                limit.code, limit.trouble, tip_diameter=-sign, addendum=LESS, **_adjustable(tool)
            )
        radius = _turned_back(limit, radius, tool)
        if limit.code != "pointed_tip" and sign * (radius - gear.radius - shift * gear.module) < 0:
            raise Fault(
                limit.code, f"{limit.trouble}, past the whole addendum", **_adjustable(tool)
            )
        causes.append(limit)
    verb = "turned back" if sign > 0 else "opened up"
    findings = [
        Finding(
            limit.code,
            f"The tip diameter is {verb} from {LENGTH.bare(2 * wanted):.4f} "
            f"to {LENGTH(2 * radius):.4f}: "
            f"otherwise {limit.trouble}.",
            "Check the contact ratio. To keep the full tooth, change `shift` or the tool.",
        )
        for limit in causes
    ]
    return radius, findings


def cutter_tip(cutter: ShaperCutter) -> InnerTip:
    """The corner of a shaper cutter's tip, as it runs in a ring."""
    ratio = cutter.teeth / cutter.gear.teeth
    return InnerTip(cutter.rounding.center, cutter.tip_radius, ratio, cutter.center_distance)


def _limits(tool: Tool, least_land: float) -> list[_Limit]:
    gear, flank = tool.gear, tool.gear.flank(tool.shift)
    limits = []
    if isinstance(tool, ShaperCutter):
        trouble = "the cutter trims the tips with the part of its flank that is no involute"
        true_to = tool.last_true_radius
        limits.append(
            _Limit("cutter_involute_interference", trouble, lambda r: gear.sign * (true_to - r))
        )
        if gear.sign < 0:
            tip = cutter_tip(tool)
            as_cut = flank.offset(tool.protuberance.stock / math.cos(gear.base_helix))
            limits.append(
                _Limit(
                    "cutter_tip_interference",
                    "the cutter's tips clip the ring's as they leave the mesh",
                    lambda r: -tip.rolling_overlap(r, as_cut.angles(r)),
                )
            )
    trouble = "the teeth come to a point"
    if least_land > SLIVER:
        trouble = f"the top land is under {least_land} module"
    land = least_land * gear.module

    def spare_land(radii: Reals) -> Reals:
        return gear.normal_thickness(radii, flank.angles(radii)) - land

    return [*limits, _Limit("pointed_tip", trouble, spare_land)]


def _adjustable(tool: Tool) -> dict[str, int]:
    if tool.gear.sign < 0:
        return {"cutter_teeth": LESS, "teeth": MORE, "cutter_shift": MORE}
    if isinstance(tool, ShaperCutter):
        return {"cutter_teeth": MORE, "cutter_shift": MORE, "teeth": MORE}
    return {"teeth": MORE}


def _turned_back(limit: _Limit, failing: float, tool: Tool) -> float:
    """The first radius on the way to the root at which the limit holds."""
    radii = np.linspace(failing, tool.root_radius, 32, endpoint=False)
    if first := int(np.argmax(limit.room(radii) >= 0)):
        nudge = 1e-13 * failing
        segment = root_between(limit.room_at, radii[first - 1], radii[first], nudge / 4)
        return segment - tool.gear.sign * nudge  # so that the limit holds in spite of rounding
    thick = tool.gear.sign * tool.shift > 0
    raise Fault(
        limit.code,
        f"at every tip diameter {limit.trouble}",
        thinning=LESS,
        backlash=LESS,
        shift=-tool.gear.sign if thick else tool.gear.sign,
        **_adjustable(tool),
    )
