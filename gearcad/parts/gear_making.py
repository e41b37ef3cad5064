"""A gear's teeth, blank, body and inspection, each worked out when it is first needed."""

from functools import cached_property

from gearcad.core.errors import Finding
from gearcad.core.units import showing_inches, shows_inches
from gearcad.geometry.body import Body, Sweep
from gearcad.parts.gear_spec import GearSpec
from gearcad.seats.blanks.blank import Blank
from gearcad.seats.blanks.walls import ToothRow
from gearcad.teeth.face import check_run, foot_radius, section_findings, tooth_sweeps
from gearcad.teeth.form import ToothForm, cut_teeth
from gearcad.teeth.inspection import Inspection, inspect_teeth
from gearcad.teeth.printed import as_cut, print_findings
from gearcad.teeth.spec import GearCutSpec


class GearMaker:
    """Whatever may be a Fault is worked out at once. The rest waits, which keeps a sweep quick."""

    def __init__(self, stated: GearSpec) -> None:
        self.form, self._stated = cut_teeth(stated), stated
        self.spec, self._is_inch = as_cut(stated), shows_inches()
        spec, teeth = self.spec, self.spec.teeth
        if teeth.groove_width or not spec.modifications.is_left_out:
            _ = self._sweeps
        elif teeth.run is not None:
            check_run(self.form, teeth.run)
        if teeth.internal or spec.seat.kind or not spec.blank.is_left_out:
            _ = self.blank
        if not spec.inspection.is_left_out:
            _ = self.inspection

    @cached_property
    def _sweeps(self) -> tuple[Sweep, ...]:
        return tooth_sweeps(self.form, self.spec)

    @cached_property
    def blank(self) -> Blank:
        """All but the teeth."""
        spec, rows = self.spec, [tooth_row(self.form, self.spec)]
        with showing_inches(self._is_inch):
            return Blank(spec.blank, spec.seat, rows, is_inch=bool(spec.inch))

    @cached_property
    def inspection(self) -> Inspection:
        """What a shop measures."""
        with showing_inches(self._is_inch):
            return inspect_teeth(self.form, self.spec)

    def findings(self) -> list[Finding]:
        """Those of the teeth, the blank and the inspection."""
        return [
            *self._stated.teeth.pitch_findings,
            *print_findings(self._stated),
            *self.form.findings,
            *self.blank.walls.findings,
            *self.inspection.findings,
        ]

    def body(self) -> Body:
        """The gear as the writers see it."""
        with showing_inches(self._is_inch):
            return _body(self.spec, self.form, self._sweeps, self.blank)


def _body(spec: GearSpec, form: ToothForm, sweeps: tuple[Sweep, ...], blank: Blank) -> Body:
    forms = spec.modifications
    omissions = [*section_findings(spec), *blank.section_findings]
    if forms.end_chamfer or forms.tooth_chamfer or spec.blank.bore_chamfer:
        message = "The outline is the full profile, without the chamfers at the ends."
        remedy = "Cut the chamfers afterwards, or work from the solid."
        omissions.append(Finding("section_without_chamfers", message, remedy))
    omissions += blank.seat.section_findings if blank.seat else ()
    obstacles = {
        "its teeth are helical": spec.teeth.helix,
        "its teeth are crowned": forms.crowning,
        "its blank stands in the way": blank.is_hemmed_in,
    }
    return Body(
        spec.name or spec.description,
        (*blank.inside, form.contour, *blank.outside),
        (*sweeps, *blank.sweeps),
        form.reference.module,
        min(form.neck, form.top_land, blank.walls.narrowest),
        tuple(omissions),
        tuple(blank.cuts),
        not_flat=next(filter(obstacles.get, obstacles), ""),
        revolved=tuple(blank.revolved),
        half_section=blank.half_section if sweeps else (),
        through_holes=blank.through_holes,
        is_hemmed_in=blank.is_hemmed_in,
    )


def tooth_row(form: ToothForm, spec: GearCutSpec, start: float = 0.0) -> ToothRow:
    """What a blank must know of teeth whose lower face is at this z."""
    span = start, start + (spec.teeth.width or 0.0)
    return ToothRow(foot_radius(form, spec), form.tip_radius, form.reference.module, span)
