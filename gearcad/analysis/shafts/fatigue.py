"""From a shaft with its gears to the safety at every seat and shoulder."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from gearcad.analysis.shafts.checked import CheckedPlace, GearLoad
from gearcad.analysis.shafts.din743 import LARGEST_DIAMETER, REQUIRED_SAFETY, Steel
from gearcad.analysis.shafts.haenchen import required_safety, shoulder_notches
from gearcad.analysis.shafts.loading import applied_loads, check_positions, shaft_and_gears
from gearcad.analysis.shafts.places import places_of
from gearcad.analysis.shafts.plots import draw_shaft
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.core import unit_doubts
from gearcad.core.documenting import gives_back
from gearcad.core.errors import Finding, findings_of
from gearcad.core.quantities import LENGTH, NUMBER, STRESS, TORQUE
from gearcad.drives.statics import Beam
from gearcad.formats.figures import Drawing, render_png_figure, write_plots
from gearcad.formats.registry import check_outputs, suffixes_for
from gearcad.formats.rendering import Export
from gearcad.parts import collisions
from gearcad.parts.gearbox.reports import GearboxShaft
from gearcad.parts.keyword_values import FatigueAttributes
from gearcad.parts.loads import BearingLoad
from gearcad.parts.part import Part, option_findings
from gearcad.parts.report import Reported, dimension

_STRONGEST = 1200


@gives_back(FatigueSpec)
class Fatigue(Reported, FatigueAttributes):
    """The loads on a shaft and its safety, and the plots that were written of them."""

    gears: tuple[GearLoad, ...]
    bearings: tuple[BearingLoad, ...]
    sections: tuple[CheckedPlace, ...]
    files: tuple[Export, ...] = ()

    def __init__(self, part: Part, spec: FatigueSpec) -> None:
        self._name, self._spec = part.name, spec
        self._shaft, mounted = shaft_and_gears(part)
        check_positions(self._shaft, spec)
        applied = applied_loads(part, spec, 1)
        self._beam = Beam.on(spec.bearings, spec.thrust_bearing, [load for _, load in applied])
        self.gears = tuple(GearLoad(name, load) for name, load in applied if load.arm)
        self.bearings = tuple(map(BearingLoad, ("bearing 1", "bearing 2"), self._beam.loads[-2:]))
        # An idler has two loads, and one seat.
        hubs = list({name: (name, load.z, load.span) for name, load in applied}.values())
        beams = [self._beam]
        if spec.torque_kind == "alternating":  # the tooth forces turn round, too
            back = [load for _, load in applied_loads(part, spec, -1)]
            beams.append(Beam.on(spec.bearings, spec.thrust_bearing, back))
        plain = {f"plain at {LENGTH.bare(z):g}": z for z in spec.check_at or ()}
        for bearing in self.bearings:
            at = np.array([bearing.z])
            if any(abs(beam.moments(at)) + abs(beam.torques(at)) > 1e-3 for beam in beams):
                if spec.plain_bearings:
                    plain[f"journal of {bearing.name}"] = bearing.z
                else:
                    hubs.append((bearing.name, bearing.z, (bearing.z, bearing.z)))
        unsplined = {gear.name for gear, _ in mounted if not gear.splined_seats}
        places = places_of(self._shaft, hubs, plain, unsplined)
        shoulders = [place for place in places if place.notch == "shoulder"]
        notches = shoulder_notches(spec, len(shoulders)) if spec.bending_strength else []
        given = dict(zip(shoulders, notches, strict=False))
        steel, diameter = None, spec.treated_diameter or self._shaft.outer_diameter
        if spec.steel and spec.tensile_strength and spec.yield_strength:
            steel = Steel.of(spec.steel, spec.tensile_strength, spec.yield_strength, diameter)
        self.sections = tuple(CheckedPlace(p, beams, spec, steel, given.get(p)) for p in places)
        findings = [f for f in part.findings if f.code in (*collisions.CODES, *unit_doubts.CODES)]
        findings += option_findings(part, spec)
        own = [finding for section in self.sections for finding in section.findings]
        findings += findings_of(part.name, own) if isinstance(part, GearboxShaft) else own
        if steel and diameter > LARGEST_DIAMETER:
            message = (
                f"DIN 743's size factors end at {LENGTH(LARGEST_DIAMETER):g}, "
                f"not {LENGTH.bare(diameter):g}."
            )
            findings.append(Finding("outside_range", message, "Get the strengths from tests."))
        if steel and diameter < min(place.bar.diameter for place in places):
            message = (
                f"`treated_diameter` {LENGTH.bare(diameter):g} is less than the shaft, "
                "which raises the "
                "strengths."
            )
            findings.append(Finding("outside_range", message, "Give the blank's diameter."))
        if (spec.tensile_strength or 0) > _STRONGEST:
            message = (
                "DIN 743's seat factors are tabled up to a tensile strength of "
                f"{STRESS(_STRONGEST):g}."
            )
            findings.append(Finding("outside_range", message, "Get the fatigue limits from tests."))
        if spec.bending_strength and spec.torque_kind == "alternating":
            message = "Hänchen's method does not know that the torque alternates."
            findings.append(
                Finding("outside_range", message, "Give that case's `torsion_strength`.")
            )
        if spec.bending_strength and spec.frequency < 25:
            message = (
                "Hänchen's required safeties start at a `frequency` of 25; this one is extended."
            )
            findings.append(Finding("outside_range", message, "Use 25 to be safe."))
        self._findings = tuple(dict.fromkeys(findings))

    @property
    def name(self) -> str:
        """The name of the shaft's assembly."""
        return self._name

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The gears, the bearings and the checked sections."""
        return {"gears": self.gears, "bearings": self.bearings, "sections": self.sections}

    def write_files(self, paths: Sequence[Path]) -> None:
        """Plot the loads and the safeties to each path."""
        self.files = write_plots(paths, *self._drawing)

    @property
    def _drawing(self) -> Drawing:
        return partial(draw_shaft, self.name, self._shaft, self._beam, self.sections), (9, 8)

    def picture(self) -> bytes:
        """That plot, as a PNG."""
        return render_png_figure(*self._drawing).content

    def _least(self, name: str) -> float | None:
        if name.startswith("din") and any(section.is_unrated for section in self.sections):
            return None
        values = [getattr(section, name) for section in self.sections]
        return min((value for value in values if value is not None), default=None)

    @dimension("greatest bending moment", TORQUE)
    def max_bending_moment(self) -> float:
        """The greatest bending moment along the shaft, in N m."""
        return float(abs(self._beam.moments(self._beam.corners())).max() / 1000)

    @dimension("greatest torque", TORQUE)
    def max_torque(self) -> float:
        """The greatest torque along the shaft, in N m."""
        return float(abs(self._beam.torques(self._beam.corners())).max() / 1000)

    @dimension("least safety, DIN 743", NUMBER)
    def din743_safety(self) -> float | None:
        """The least safety by DIN 743; None without a steel, or if a shoulder is sharp."""
        return self._least("din743_safety")

    @dimension("least safety against yield, DIN 743", NUMBER)
    def din743_yield_safety(self) -> float | None:
        """The least safety against yield by DIN 743."""
        return self._least("din743_yield_safety")

    @dimension("  required", NUMBER)
    def din743_required_safety(self) -> float | None:
        """The safety that DIN 743 asks for."""
        return REQUIRED_SAFETY if self._spec.steel else None

    @dimension("least safety, Hänchen", NUMBER)
    def haenchen_safety(self) -> float | None:
        """The least safety by Hänchen's method."""
        return self._least("haenchen_safety")

    @dimension("  required", NUMBER)
    def haenchen_required_safety(self) -> float | None:
        """The safety that Hänchen asks for at this frequency of the full load."""
        return required_safety(self._spec.frequency) if self._spec.bending_strength else None


def shaft_fatigue(part: Part, paths: Sequence[Path], spec: FatigueSpec) -> Fatigue:
    """Check a shaft, and plot the result to each path."""
    check_outputs(paths, suffixes_for("plot"))
    fatigue = Fatigue(part, spec)
    fatigue.write_files(paths)
    return fatigue
