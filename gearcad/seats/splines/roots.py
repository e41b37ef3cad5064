"""The root that each process leaves, made to keep clear of the form diameter."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.core.remedies import Fault, last_passing
from gearcad.core.units import reading_inches
from gearcad.geometry.outline import Segment
from gearcad.seats.splines.pins import InvoluteTeeth
from gearcad.seats.splines.sides import SplineSide
from gearcad.seats.splines.spec import SplineSpec
from gearcad.standards.splines.sizes import HUB, SHAFT, SplineSizes
from gearcad.teeth.form import ToothForm, cut_teeth
from gearcad.teeth.spec import GearCutSpec
from gearcad.teeth.tools import Tool

WIRE_RADIUS = 0.2
"""In mm: room for a wire of 0.25 mm with the gap of its first pass."""
_CUTTERS = (25, 20, 16, 14, 12, 10, 9, 8, 7, 6, 5)
_DEEPER = 0.3
"""How far a tool may go past the table's root to hold the form diameter, in modules."""
_GRAIN = 1e-4


@dataclass(frozen=True)
class CutSide:
    """A side from the root to the tip. `radius` is that of its fillet, or of the tool's tip."""

    segments: list[Segment]
    radius: float
    cutter_teeth: int | None = None
    findings: tuple[Finding, ...] = ()
    tool: Tool | None = None
    """The hob or the shaper cutter, if it was generated."""

    @property
    def root(self) -> float:
        """The radius of the root circle."""
        return abs(self.segments[0].curve.start)

    @property
    def form(self) -> float:
        """The radius at which the flank begins."""
        return abs(next(own for own in self.segments if own.name == "flank").curve.start)


def _largest(passes: Callable[[float], bool], wanted: float) -> float:
    if passes(wanted):
        return wanted
    return _GRAIN * last_passing(lambda n: passes(n * _GRAIN), 0, math.ceil(wanted / _GRAIN))


def _holds(sizes: SplineSizes, form: float) -> bool:
    """Whether a flank that begins at this radius reaches the form diameter."""
    return not sizes.form_diameter or sizes.sign * (sizes.form_diameter / 2 - form) >= -1e-9


def _root_name(sizes: SplineSizes) -> str:
    return "spline_minor" if sizes.sign == SHAFT else "spline_major"


def _adapted(what: str, reason: str, name: str) -> Finding:
    message = f"The spline's {what}, {reason}."
    return Finding("spline_root_adapted", message, f"If your print says otherwise, give `{name}`.")


def formed(side: SplineSide, sizes: SplineSizes, spec: SplineSpec) -> CutSide:
    """With a round fillet.

    To hold the form diameter, a root that was not given goes deeper within its limits. After that,
    a fillet that was not given is made smaller.
    """
    sign, root, tip = sizes.sign, sizes.root.modelled / 2, sizes.tip.modelled / 2
    given = spec.spline_root_radius
    wanted = max(sizes.root_radius, WIRE_RADIUS if spec.process == "wire" else 0.0)
    if sizes.root.least and sizes.root.greatest and not spec.has(_root_name(sizes)):
        spare = max(sign * (root - limit / 2) for limit in (sizes.root.least, sizes.root.greatest))
        roots = [root - sign * spare * step / 10 for step in range(8)]
        radius = wanted if given is None else given
        root = next(
            (
                own
                for own in roots
                if _holds(sizes, side.fillet(own, radius)[1])
                and cmath.phase(side.fillet(own, radius)[0]) >= 0
            ),
            root,
        )

    def fits(radius: float) -> bool:
        center, meets = side.fillet(root, radius)
        return cmath.phase(center) >= 0 and sign * (tip - meets) > abs(tip - root) / 5

    def holds(radius: float) -> bool:
        return fits(radius) and _holds(sizes, side.fillet(root, radius)[1])

    if given is not None:
        if not fits(given):
            most = LENGTH.bare(round(_largest(fits, given), 4))
            message = f"`spline_root_radius` {LENGTH.bare(given)} does not fit in the root."
            raise InputError(f"{message} Use {most} or less.", "spline_root_radius")
        return CutSide(side.segments(root, tip, given), given)
    radius, findings = _largest(holds if holds(0.0) else fits, wanted), []
    if radius < wanted:
        reason = "to keep clear of the form diameter" if fits(wanted) else "as no more fits"
        what = f"root radius is {LENGTH(radius):.4f} and not {LENGTH(wanted):.4f}"
        findings.append(_adapted(what, reason, "spline_root_radius"))
    return CutSide(side.segments(root, tip, radius), radius, None, tuple(findings))


def generated(teeth: InvoluteTeeth, sizes: SplineSizes, spec: SplineSpec) -> CutSide:
    """As a hob or a shaper cutter leaves it. A root that was not given goes deeper if it must."""
    if spec.process == "hob" and sizes.sign == HUB:
        message = "`spline_process` hob cannot cut a hub. Use broach, wire or shaper."
        raise InputError(message, "spline_process")
    root, name = sizes.root.modelled / 2, _root_name(sizes)
    first = _cut(teeth, sizes, spec, root)
    if _holds(sizes, first.form) or spec.has(name):
        return first
    for step in range(1, 31):
        deeper = root - sizes.sign * _DEEPER * teeth.module * step / 30
        try:
            side = _cut(teeth, sizes, spec, deeper)
        except InputError:
            break
        if _holds(sizes, side.form):
            if (sizes.root.least or math.inf) <= 2 * deeper <= (sizes.root.greatest or 0.0):
                return side
            what = f"root diameter is {LENGTH(2 * deeper):.4f} and not {LENGTH(2 * root):.4f}"
            reason = f"so that the {spec.process} reaches the form diameter"
            return replace(side, findings=(_adapted(what, reason, name), *side.findings))
    return first


def _cut(teeth: InvoluteTeeth, sizes: SplineSizes, spec: SplineSpec, root: float) -> CutSide:
    """With the first tool that cuts the teeth whole, and if it can be, is fed in without harm."""
    given, faults, forms = spec.spline_root_radius, [], []
    wanted = sizes.root_radius if given is None else given
    for cutter in _cutters(sizes, spec):
        try:
            forms.append(_with_tool(teeth, sizes, root, wanted, given is None, cutter))
        except (Fault, InputError) as fault:
            faults.append(fault)
            continue
        if not _trims(forms[-1]):
            break
    if not forms:
        raise _no_tool(spec, faults[0])
    form, findings = min(forms, key=_trims), []
    radius = form.tool.tip_radius
    if radius < wanted - 1e-9:
        what = f"tool has a tip radius of {LENGTH(radius):.4f} and not {LENGTH(wanted):.4f}"
        findings.append(_adapted(what, "as no more fits", "spline_root_radius"))
    if _trims(form):
        message = (
            "Fed in radially, the shaper cutter trims the spline's tips. The file has them whole."
        )
        findings.append(
            Finding("infeed_trimming", message, "Use fewer `spline_cutter_teeth`, or a broach.")
        )
    return CutSide(
        list(form.segments), radius, getattr(form.tool, "teeth", None), tuple(findings), form.tool
    )


def _trims(form: ToothForm) -> bool:
    return any(finding.code == "infeed_trimming" for finding in form.findings)


def _cutters(sizes: SplineSizes, spec: SplineSpec) -> Iterator[dict[str, float]]:
    if spec.process == "hob":
        yield {}
        return
    usual = [count for count in _CUTTERS if sizes.sign == SHAFT or count < sizes.teeth - 1]
    for count in [spec.spline_cutter_teeth] if spec.spline_cutter_teeth else usual or _CUTTERS[-1:]:
        yield from ({"cutter_teeth": count, "cutter_shift": shift} for shift in (0.0, -0.2, 0.2))


def _with_tool(
    teeth: InvoluteTeeth,
    sizes: SplineSizes,
    root: float,
    radius: float,
    may_shrink: bool,
    cutter: dict[str, float],
) -> ToothForm:
    module, reference = teeth.module, teeth.reference
    shift = reference.shift_of(teeth.flank(sizes.thickness.modelled))
    keywords = {
        "module": module,
        "teeth": sizes.teeth,
        "pressure_angle": sizes.pressure_angle,
        "internal": sizes.sign == HUB,
        "shift": shift,
        "dedendum": sizes.sign * ((reference.radius - root) / module + shift),
        "tip_diameter": sizes.tip.modelled,
    }
    with reading_inches(False):
        spec = GearCutSpec.from_keywords(keywords | cutter | {"tool_tip_radius": radius / module})
        try:
            return cut_teeth(spec)
        except Fault as fault:
            if fault.code != "tool_tip_radius" or not may_shrink:
                raise
        return cut_teeth(spec.changed(tool_tip_radius="full"))


def _no_tool(spec: SplineSpec, fault: Exception) -> InputError:
    if isinstance(fault, Fault) and fault.code == "tool_tip_radius":
        message = f"`spline_root_radius` {shown(spec.spline_root_radius)} does not fit on the tool."
        return InputError(f"{message} Use a smaller one, or leave it out.", "spline_root_radius")
    name = "spline_cutter_teeth" if spec.spline_cutter_teeth else "spline_process"
    reason = str(fault) if isinstance(fault, Fault) else "no such tool cuts these sizes"
    other = "Leave it out, or use" if spec.spline_cutter_teeth else "Use"
    message = f"`{name}` {spec.values[name]} does not work: {reason}."
    return InputError(f"{message} {other} `spline_process` broach or wire.", name)
