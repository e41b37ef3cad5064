"""How a gear's teeth run along its face: helix, herringbone, groove, crowning and end chamfers."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.body import EndChamfer, Sweep, ToothChamfer
from gearcad.geometry.outline import SLIVER, Contour
from gearcad.geometry.sections import ParallelSections
from gearcad.teeth.form import ToothForm
from gearcad.teeth.spec import GearCutSpec

MOST_TURNS = 10


def check_run(form: ToothForm, run: float) -> None:
    """Raise a Fault if teeth of this length along the axis cannot be modelled."""
    if run < SLIVER * form.reference.module:
        reason = "the teeth would be shorter than a thousandth of the module"
        raise Fault("short_face", reason, groove_width=LESS, width=MORE)
    rate = form.reference.twist_rate
    if (turns := abs(rate) * run / math.tau) > MOST_TURNS:
        reason = f"the teeth would twist through {turns:.4g} turns, and the limit is {MOST_TURNS}"
        raise Fault("twist", reason, width=LESS, helix=LESS if rate > 0 else MORE)


def tooth_sweeps(form: ToothForm, spec: GearCutSpec) -> tuple[Sweep, ...]:
    """The sweeps from z = 0 to the width, or none if there is no width."""
    width, run, rate = spec.teeth.width, spec.teeth.run, form.reference.twist_rate
    if width is None or run is None:
        return ()
    check_run(form, run)
    chamfer = (
        turned_chamfer(form, spec.modifications.end_chamfer, run)
        if spec.modifications.end_chamfer
        else None
    )
    sweep = Sweep(
        form.contour,
        (0.0, run),
        (0.0, rate * run),
        inner=spec.teeth.internal,
        crowning=form.crowning,
        chamfer=chamfer,
        tooth_chamfer=_tooth_chamfer(form, spec, run),
    )
    if not spec.teeth.herringbone:
        return (sweep,)
    if spec.teeth.groove_width is None:
        return (replace(sweep, levels=(0.0, run, width), advances=(0.0, rate * run, 0.0)),)
    groove = Contour.circle("groove", groove_radius(form, spec))
    return (
        sweep.without_chamfer(1),
        Sweep(groove, (run, width - run), inner=spec.teeth.internal),
        replace(sweep.without_chamfer(-1), levels=(width - run, width), advances=(rate * run, 0.0)),
    )


def placed_sweeps(
    sweeps: Sequence[Sweep], z: float, turn: float, beside: Sequence[float]
) -> tuple[Sweep, ...]:
    """A gear's sweeps, raised and turned. `beside` are the radii of what lies below and above it.

    An end keeps its chamfer only if that stands clear of its neighbour.
    """
    placed = [
        replace(
            sweep,
            levels=tuple(z + level for level in sweep.levels),
            advances=tuple(turn + advance for advance in sweep.advances),
        )
        if sweep.contour.is_toothed
        else replace(sweep, levels=tuple(z + level for level in sweep.levels))
        for sweep in sweeps
    ]
    first, root = sweeps[0], float(np.abs(sweeps[0].contour.samples(2)).min())
    if first.tooth_chamfer:
        name, clear = "tooth_chamfer", root - first.tooth_chamfer.size
    elif first.chamfer:
        name, clear = "end_chamfer", first.chamfer.tip_radius - first.chamfer.size
    else:
        return tuple(placed)
    for end, way, radius in zip((0, -1), (-1, 1), beside, strict=True):
        placed[end] = placed[end] if radius < clear - 1e-6 else placed[end].without_chamfer(way)
    if not any(sweep.chamfer or sweep.tooth_chamfer for sweep in placed):
        message = f"`{name}` has no effect, since neither end of the teeth is free."
        raise InputError(f"{message} Leave it out, or give a `relief_groove`.", name)
    return tuple(placed)


def groove_radius(form: ToothForm, spec: GearCutSpec) -> float:
    """The radius that the teeth stand on: that of the centre groove, or else of the root."""
    module, root = form.reference.module, form.root_radius
    if spec.teeth.groove_width is None:
        return root
    if spec.teeth.groove_diameter is None:
        return root - spec.teeth.sign * min(module, root) / 2
    if spec.teeth.sign * (root - spec.teeth.groove_diameter / 2) < SLIVER * module:
        reason = f"the groove must go past the root diameter, {LENGTH(2 * root):.4f}"
        raise Fault("shallow_groove", reason, groove_diameter=-spec.teeth.sign)
    return spec.teeth.groove_diameter / 2


def foot_radius(form: ToothForm, spec: GearCutSpec) -> float:
    """The radius past which a blank must stay: that of the groove, or of a chamfer on the root."""
    sign, chamfer = spec.teeth.sign, spec.modifications.tooth_chamfer or 0.0
    return sign * min(sign * groove_radius(form, spec), sign * form.root_radius - chamfer)


def section_findings(spec: GearCutSpec) -> list[Finding]:
    """What someone who cuts from the flat outline should know."""
    findings = []
    if spec.modifications.crowning:
        message = (
            "The outline is the section at z = 0, where crowning takes "
            f"{LENGTH(spec.modifications.crowning):g} off each flank."
        )
        remedy = "For the section at mid-face, leave out `crowning`."
        findings.append(Finding("section_crowned", message, remedy))
    return findings


def _tooth_chamfer(form: ToothForm, spec: GearCutSpec, run: float) -> ToothChamfer | None:
    size, sliver = spec.modifications.tooth_chamfer, SLIVER * form.reference.module
    if not size:
        return None
    if size < 2 * sliver:
        raise Fault("tooth_chamfer_sliver", "it is too small to model", tooth_chamfer=MORE)
    room = min(run, form.neck, abs(form.tip_radius - form.root_radius), form.root_radius)
    sections = ParallelSections(form.contour, spec.teeth.internal)
    if 2 * size > room - 2 * sliver or sections.shortest(size) < sliver / 2:
        reason = "the chamfers would meet, or leave nothing of a top land, a tip's edge or a flank"
        raise Fault("tooth_chamfer", reason, tooth_chamfer=LESS)
    return ToothChamfer(size)


def turned_chamfer(form: ToothForm, size: float, run: float) -> EndChamfer:
    """The chamfer turned on teeth of this length. One that does not fit is a Fault."""
    gear = form.reference
    sliver, tip = SLIVER * gear.module, form.tip_radius
    if size > min(abs(tip - form.root_radius), run / 2) - sliver:
        reason = "an end chamfer must stop short of the root circle and of the middle of the teeth"
        raise Fault("deep_end_chamfer", reason, end_chamfer=LESS)
    for segment in form.segments:
        if (
            1e-9 * gear.module < abs(abs(tip - abs(segment.curve.end)) - size) < sliver
            or size < sliver
        ):
            reason = "the chamfer would leave an edge shorter than a thousandth of the module"
            raise Fault("end_chamfer_sliver", reason, end_chamfer=MORE)
    return EndChamfer(tip, size)
