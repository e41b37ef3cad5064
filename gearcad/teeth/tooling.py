"""Set a tool up as the parameters ask, adapting the defaults that cannot hold."""

import functools
import math
from dataclasses import replace
from typing import TypeVar

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.roots import root_between
from gearcad.teeth.generation import fillet_and_run_out, finishing_step
from gearcad.teeth.spec import CutSpec, GearCutSpec
from gearcad.teeth.tools import Protuberance, RackTool, ShaperCutter, Tool

T = TypeVar("T", bound=Tool)
Cutter = tuple[int, float]
"""A shaper cutter's teeth and shift."""

RACK_TIP_RADIUS = 0.38
SHAPER_TIP_RADIUS = 0.2
# Crowning moves the fillets of a space apart, so it needs some root land between them.
_CROWNED_HALF_LAND = 0.01


def set_up(spec: GearCutSpec, shift: float, cutter: Cutter | None) -> tuple[Tool, list[Finding]]:
    """The tool for a nominal shift in normal modules."""
    gear = spec.reference
    angle = gear.pressure_angle / 2
    if spec.tool.protuberance_angle is not None:
        angle = math.radians(spec.tool.protuberance_angle)
    if angle > gear.pressure_angle - math.radians(0.5):
        reason = "the protuberance's flank must be at least half a degree steeper than the tool's"
        raise Fault("protuberance_angle", reason, protuberance_angle=LESS)
    protuberance = Protuberance(spec.tool.protuberance or 0.0, angle, spec.tool.stock or 0.0)
    # Even on an undercut tooth, the finishing tool's corner would cut into the fillet.
    if protuberance.undercut < 0 and not spec.tool.prefinish:
        raise finishing_step()
    rack = sharp_rack(spec, shift, protuberance)
    land = _CROWNED_HALF_LAND if spec.modifications.crowning else 0.0
    if cutter is None:
        return rounded(rack, spec, RACK_TIP_RADIUS, land)
    shaper = ShaperCutter(gear, rack.shift, rack.dedendum, 0.0, protuberance, *cutter)
    if spec.tool.cutter_tip_diameter is not None:
        deeper = spec.tool.cutter_tip_diameter / 2 - shaper.outer_radius
        shaper = replace(shaper, dedendum=shaper.dedendum + deeper)
    shaper.check()
    shaper, findings = rounded(shaper, spec, SHAPER_TIP_RADIUS, land)
    if protuberance.height:
        shaper.check_protuberance()
    return shaper, findings


def sharp_rack(spec: CutSpec, shift: float, protuberance: Protuberance) -> RackTool:
    """The rack tool with sharp tips, fed in for a nominal shift and the thinning."""
    gear = spec.reference
    generating_shift = shift - gear.sign * gear.infeed(spec.normal_thinning)
    dedendum = spec.teeth.or_usual("dedendum") * spec.teeth.given_module
    return RackTool(gear, generating_shift, dedendum, 0.0, protuberance)


def rounded(
    tool: T, spec: CutSpec, usual: float, half_land: float = 0.0
) -> tuple[T, list[Finding]]:
    """The sharp tool with its tip rounded. `usual` and `half_land` are in modules."""
    module = tool.gear.module
    if tool.half_land(0.0) < half_land * module:
        raise Fault(
            "pointed_tool",
            "the tool comes to a point before it reaches the root",
            cutter_tip_diameter=LESS,
            dedendum=LESS,
            pressure_angle=LESS,
            cutter_shift=LESS,
            cutter_teeth=MORE,
            stock=LESS,
        )
    largest = tool.full_round(half_land * module) / module
    limit = "the largest that leaves crowning a root land" if half_land else "the full round"
    wanted = spec.tool.tool_tip_radius
    findings = []
    if wanted is None:
        wanted = spec.teeth.usual.tool_tip_radius or usual
        if wanted > largest:
            message = (
                f"The tool's tip radius is {largest:.4f} module, {limit}: "
                f"{wanted:.4g} does not fit."
            )
            remedy = "Give `tool_tip_radius` to match your tool, or a smaller `dedendum`."
            findings.append(Finding("tool_tip_radius_reduced", message, remedy))
    elif wanted == "full":
        wanted = largest
    elif wanted > largest + 1e-9:
        reason = f"it does not fit on the tool's tip, where {largest:.5f} module is {limit}"
        raise Fault("tool_tip_radius", reason, tool_tip_radius=LESS)
    return replace(tool, tip_radius=min(wanted, largest) * module), findings


def least_shift(spec: GearCutSpec, cutter: Cutter | None) -> float | None:
    """The nominal shift below which the tool undercuts the involute, a protuberance aside."""
    if spec.teeth.internal:
        return None

    if cutter is None:
        # On a rack tool the roll length grows in proportion to the shift.
        gear = spec.reference
        return (
            -_first_roll(spec, 0.0, None) * math.sin(gear.transverse_pressure_angle) / gear.module
        )
    # A drive asks again for every shift that it tries, and this is a search.
    return _least_shift_with(spec.changed(shift=0.0, tip_shortening=None), cutter)


def _first_roll(spec: GearCutSpec, shift: float, cutter: Cutter | None) -> float:
    tool = set_up(spec, shift, cutter)[0]
    if isinstance(tool, RackTool):
        return tool.first_roll
    return fillet_and_run_out(replace(tool, protuberance=Protuberance(0.0, 0.0, 0.0)))[2]


@functools.lru_cache(maxsize=32)
def _least_shift_with(spec: GearCutSpec, cutter: Cutter) -> float | None:
    def first_roll(shift: float) -> float:
        return _first_roll(spec, shift, cutter)

    clear = None
    for shift in np.arange(3, -10, -0.25).tolist():
        try:
            if first_roll(shift) >= 0:
                clear = shift
            elif clear is not None:
                return root_between(first_roll, shift, clear, 1e-13)
        except Fault:
            if clear is not None:
                break
    return None


def auto_shift(spec: GearCutSpec) -> float:
    """The least shift, from 0 up, that avoids undercut."""
    teeth = spec.tool.cutter_teeth
    return max(
        least_shift(spec, (teeth, spec.tool.cutter_shift or 0.0) if teeth else None) or 0.0, 0.0
    )
