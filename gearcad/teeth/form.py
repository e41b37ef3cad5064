"""From parameters to the teeth of a gear, in its transverse section."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, Fault
from gearcad.geometry.curve import Arc, Placement, fractions
from gearcad.geometry.outline import SLIVER, Contour, Segment, without_slivers
from gearcad.teeth.generation import generate, severed
from gearcad.teeth.printed import as_cut, in_print_terms
from gearcad.teeth.reference import Flank, Reference
from gearcad.teeth.spec import GearCutSpec
from gearcad.teeth.tip_circle import cutter_tip, tip_circle
from gearcad.teeth.tip_forms import no_top_land, with_tip_forms
from gearcad.teeth.tooling import Cutter, least_shift, set_up
from gearcad.teeth.tools import RackTool, ShaperCutter, Tool

THIN_TIP = 0.2
_CUTTER_INTERFERENCE = ("cutter_involute_interference", "cutter_tip_interference")
_USUAL_ALLOWANCES = (0.03, 0.06)
"""In modules."""
# The tooth counts of SDP/SI's table of pinion cutters, and smaller ones, the handiest first.
_USUAL_CUTTERS = (25, 30, 40, 50, 64, 22, 20, 18, 16, 15, 12, 10, 8)


@dataclass(frozen=True)
class ToothForm:
    """Teeth as cut. `segments` is one side of a space at mid-face, from the root to the tip."""

    tool: Tool
    shift: float
    least_shift: float | None
    flank: Flank
    segments: tuple[Segment, ...]
    crowning: float
    findings: tuple[Finding, ...]

    @property
    def reference(self) -> Reference:
        """The gear's reference cylinder."""
        return self.tool.gear

    @property
    def root_radius(self) -> float:
        """The radius of the root circle, in mm."""
        return self.tool.root_radius

    @property
    def tip_radius(self) -> float:
        """The radius of the tip circle, in mm."""
        return abs(self.segments[-1].curve.end)

    @property
    def form_radius(self) -> float:
        """The radius at which the involute starts, in mm."""
        return abs(
            next(segment for segment in self.segments if segment.name == "flank").curve.start
        )

    @property
    def tip_form_radius(self) -> float:
        """The radius at which the working flank ends, its relief included, in mm."""
        working = [segment for segment in self.segments if segment.name in ("flank", "relief")]
        return abs(working[-1].curve.end)

    @property
    def tip_thickness(self) -> float:
        """The normal top land at mid-face, in mm."""
        corner = self.segments[-1].curve.end
        return self.reference.normal_thickness(abs(corner), cmath.phase(corner))

    @property
    def tip_adapted(self) -> bool:
        """Whether the default tip circle had to be turned back."""
        return any(f.code in ("pointed_tip", *_CUTTER_INTERFERENCE) for f in self.findings)

    @property
    def undercut(self) -> bool:
        """Whether the tool's tip cuts into the involute."""
        return self.least_shift is not None and self.shift < self.least_shift - 1e-12

    @cached_property
    def neck(self) -> float:
        """The least transverse thickness below the flank, at the tooth ends."""
        below = self.segments[: [segment.name for segment in self.segments].index("flank")]
        points = np.concatenate([segment.curve.points(fractions(257)) for segment in below])
        spare = self.reference.half_pitch_angle - self.crowning - np.angle(points)
        return float((2 * np.abs(points) * np.sin(spare)).min())

    @property
    def top_land(self) -> float:
        """The transverse top land at the tooth ends."""
        corner = self.segments[-1].curve.end
        return (
            2
            * abs(corner)
            * (self.reference.half_pitch_angle - self.crowning - cmath.phase(corner))
        )

    @cached_property
    def contour(self) -> Contour:
        """The section at z = 0, where crowning is at its deepest."""
        gear, sliver = self.reference, SLIVER * self.reference.module
        half = [
            segment.placed(Placement(self.crowning)) if self.crowning else segment
            for segment in self.segments
        ]
        root_angle = cmath.phase(half[0].curve.start)
        half_root = Segment("root", Arc(0j, self.root_radius, 0.0, root_angle))
        has_root = 2 * half_root.curve.rough_length >= sliver
        half = without_slivers(half if has_root else [half_root, *half], sliver)
        first, second = ("right", "left")[:: gear.sign]
        mirror = Placement(2 * gear.half_pitch_angle, mirrored=True)
        rising = [replace(segment, qualifier=first, crowning_direction=-1) for segment in half]
        falling = [
            replace(segment.placed(mirror), qualifier=second, crowning_direction=1)
            for segment in reversed(half)
        ]
        segments = [
            *rising,
            Segment("tip", Arc.between(half[-1].curve.end, falling[0].curve.start)),
            *falling,
        ]
        if has_root:
            start = 2 * gear.half_pitch_angle - root_angle
            segments.append(Segment("root", Arc(0j, self.root_radius, start, 2 * root_angle)))
        onto_x = Placement(-gear.half_pitch_angle if gear.sign > 0 else 0.0)
        return Contour(
            "teeth", tuple(replace(e.placed(onto_x), tooth=1) for e in segments), gear.teeth
        )


def cut_teeth(spec: GearCutSpec) -> ToothForm:
    """The teeth that the tool leaves. Teeth that cannot be cut are a Fault."""
    # A drive cuts each gear to engage it, and again to make it. Findings are in the shown unit.
    kept, key = vars(spec), f"_teeth_in_{LENGTH.shown_unit}"
    if key not in kept:
        with in_print_terms(spec):
            kept[key] = _cut(as_cut(spec))
    form: ToothForm = kept[key]
    return form


def _cut(spec: GearCutSpec) -> ToothForm:
    if not spec.shaped:
        return _cut_with(spec, None)
    if spec.tool.cutter_teeth is not None:
        return _cut_with(spec, (spec.tool.cutter_teeth, spec.tool.cutter_shift or 0.0))
    return _cut_with_usual_cutter(spec)


def _cut_with_usual_cutter(spec: GearCutSpec) -> ToothForm:
    """The first usual cutter that cuts the ring cleanly, or else the one that spoils it least."""
    shifts = [spec.tool.cutter_shift]
    if spec.tool.cutter_shift is None:
        own = (
            0.0
            if spec.teeth.shift == "auto"
            else round(spec.teeth.shift * spec.teeth.height_scale, 2)
        )
        shifts = list(dict.fromkeys([0.0, 0.25, min(own, 0.5)]))
    sizes = [teeth for teeth in _USUAL_CUTTERS if teeth < spec.teeth.count] or [_USUAL_CUTTERS[-1]]
    results, faults = [], []
    for shift in shifts:
        for teeth in sizes:
            try:
                form = _cut_with(spec, (teeth, shift or 0.0))
            except Fault as fault:
                faults.append(fault)
                continue
            if not any(_blames_cutter(finding) for finding in form.findings):
                return form
            results.append(form)
    if not results:
        # A fault of the tooth forms says more than the failure of a cutter that would not be used.
        raise min(faults, key=lambda fault: any("cutter" in name for name in fault.adjustable))
    return min(results, key=_harm)


def _blames_cutter(finding: Finding) -> bool:
    return finding.code in (*_CUTTER_INTERFERENCE, "infeed_trimming", "tool_tip_radius_reduced")


def _harm(form: ToothForm) -> tuple[bool, bool, float]:
    """Whole teeth come first, then a cutter that can be fed in, then the most tooth."""
    found = {finding.code for finding in form.findings}
    opened = not found.isdisjoint(_CUTTER_INTERFERENCE)
    lost = form.tip_radius - form.tool.tip_radius
    return opened, "infeed_trimming" in found, round(lost / form.reference.module, 2)


def _cut_with(spec: GearCutSpec, cutter: Cutter | None) -> ToothForm:
    if spec.normal_thinning > math.pi * spec.reference.module / 2:
        fault = Fault(
            "no_tooth", "it takes off more than the whole tooth", thinning=LESS, backlash=LESS
        )
        if spec.thickness.allowance:
            usual = (
                f"{LENGTH.bare(-share * spec.reference.module):.3g}" for share in _USUAL_ALLOWANCES
            )
            fault.choices = "allowance", ["/".join(usual) + LENGTH.shown_unit]
        raise fault
    given = spec.teeth.shift
    least = least_shift(spec, cutter) if cutter or given == "auto" else None
    shift = max(least or 0.0, 0.0) if given == "auto" else given * spec.teeth.height_scale
    tool, findings = set_up(spec, shift, cutter)
    gear = tool.gear
    if least is None and isinstance(tool, RackTool):
        least = shift - tool.first_roll * math.sin(gear.transverse_pressure_angle) / gear.module
    if tool.root_radius <= 0 and not spec.teeth.internal:
        raise severed()
    tip_radius, tip_findings = tip_circle(spec, tool, shift)
    flank = gear.flank(tool.shift)
    if spec.tool.prefinish:
        flank = flank.offset(tool.protuberance.stock / math.cos(gear.base_helix))
    segments = with_tip_forms(generate(tool, flank, tip_radius), flank, spec)
    crowning = (spec.modifications.crowning or 0.0) / gear.base_radius
    form = ToothForm(tool, shift, least, flank, tuple(segments), crowning, ())
    _check(form, spec)
    return replace(form, findings=(*findings, *tip_findings, *_doubts(form)))


def _check(form: ToothForm, spec: GearCutSpec) -> None:
    gear = form.reference
    sliver = SLIVER * gear.module
    turned = (spec.modifications.tip_relief or 0.0) / gear.base_radius + form.crowning
    if turned > gear.half_pitch_angle or form.top_land < sliver * (1 - 1e-9):
        raise no_top_land()
    # Under a plain fillet, the tooth spans no smaller an angle than at its tip.
    is_plain = isinstance(form.tool, RackTool) and form.tool.cuts_plainly
    is_stout = is_plain and form.top_land * form.root_radius / form.tip_radius > 2 * sliver
    if not is_stout and form.neck < sliver:
        fault = severed()
        fault.adjustable["crowning"] = LESS
        raise fault
    if form.crowning and 2 * form.root_radius * cmath.phase(form.segments[0].curve.start) < sliver:
        reason = "crowning needs some root land between the fillets"
        raise Fault("no_root_land", reason, tool_tip_radius=LESS, dedendum=LESS)


def thin_tip(thickness: float, module: float) -> list[Finding]:
    """A finding if a top land is thin for its module."""
    if thickness >= THIN_TIP * module:
        return []
    message = f"The top land is only {LENGTH(thickness):.4f}, under {THIN_TIP} module."
    return [Finding("thin_tip", message, "Shorten the teeth with `addendum`.")]


def _doubts(form: ToothForm) -> list[Finding]:
    gear, tool, findings = form.reference, form.tool, []
    if form.undercut and form.least_shift is not None:
        start = 2 * form.form_radius
        message = (
            f"The tool undercuts the teeth; the involute starts at diameter {LENGTH(start):.4f}."
        )
        enough = math.ceil(form.least_shift * 1e4) / 1e4
        remedy = f"Use `shift` auto, a normal shift of {enough:g} or more, or more teeth."
        findings.append(Finding("undercut", message, remedy))
    at_ends = form.top_land * math.cos(gear.helix_at(form.tip_radius))
    findings += thin_tip(at_ends, gear.module)
    addendum = gear.sign * (form.tip_radius - gear.radius - form.shift * gear.module)
    if tool.dedendum < addendum:
        message = "The dedendum is less than the addendum, so a like mate would jam in the root."
        findings.append(Finding("shallow_root", message, "Use a deeper `dedendum`."))
    if isinstance(tool, ShaperCutter) and gear.sign < 0:
        radius = form.tip_radius
        overlap = cutter_tip(tool).infeed_overlap(radius, form.flank.angle(radius))
        if overlap > 1e-9 * gear.module:
            message = (
                f"Fed in radially, a cutter of {tool.teeth} teeth trims the ring's tips by up to "
                f"{LENGTH(overlap):.4f}. The file shows them untrimmed, as a wire would cut them."
            )
            remedy = "To shape the ring, try fewer `cutter_teeth` or more `shift`."
            findings.append(Finding("infeed_trimming", message, remedy))
    return findings
