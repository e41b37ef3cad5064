"""`gearcad inspect`: how far a made gear lies from its design, and whether it passes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from gearcad.analysis.inspecting.aligning import laid_on
from gearcad.analysis.inspecting.flanks import Graded, InspectedFlank, worst
from gearcad.analysis.inspecting.nominal import NominalGear
from gearcad.analysis.inspecting.spec import ONLY_MADE, InspectSpec
from gearcad.analysis.inspecting.traces import flank_traces
from gearcad.core.documenting import gives_back
from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH, NUMBER, shown
from gearcad.core.text import shown_path, visible
from gearcad.formats.figures import Drawing, render_png_figure
from gearcad.formats.registry import check_outputs, format_for, suffixes_for
from gearcad.formats.rendering import Export, write_renderings
from gearcad.parts.gear import Gear
from gearcad.parts.keyword_values import InspectedAttributes
from gearcad.parts.part import Part, option_findings
from gearcad.parts.report import Report, Reported, dimension
from gearcad.standards import iso1328

_POINTS_SUFFIX = ".csv"
NO_MADE_GEAR = "The made gear's file is missing. Add it, or write just a .csv of nominal points."


@gives_back(InspectSpec)
class Inspected(Graded, InspectedAttributes):
    """A made gear against its design. Without a file of one, only the `files` are there."""

    flanks: tuple[InspectedFlank, ...] = ()
    files: tuple[Export, ...] = ()

    def __init__(
        self, part: Part, path: Path | None, spec: InspectSpec, progress: Callable[[str], None]
    ) -> None:
        if not isinstance(part, Gear):
            way = "Name one of its gears with `part`" if part.toothed_parts[1:] else "Give a gear's"
            raise InputError(f"{shown(part.name)} is not a gear. {way}.")
        self._nominal, self._spec, self._path = NominalGear(part, spec.control_diameter), spec, path
        self._wanted = part.spec.inspection.grade if spec.grade is None else spec.grade
        if spec.grade is not None:
            iso1328.check_grade(spec.grade, part.spec.inspection.edition)
        self._made = laid_on(self._nominal, path, spec, progress) if path else None
        self._radius = self._nominal.measuring_radius
        self._failures: list[Finding] = []
        if self._made:
            self._evaluate()
            self._failures = list(self._judged())
            self._findings = (*self._made.findings, *self._gaps(), *self._failures)
        self._findings = (*option_findings(part, spec), *self._findings)

    def _evaluate(self) -> None:
        assert self._made
        nominal, (traces, self._radius) = (
            self._nominal,
            flank_traces(self._nominal, self._made.teeth),
        )
        ahead, behind = (np.array([own.height for own in traces[side]]) for side in (1, -1))
        # A ball lies between one tooth's anticlockwise flank and the other flank of the next.
        lean = math.acos(nominal.base_radius / self._radius)
        lean += nominal.sign * nominal.gear.form.flank.angle(self._radius)
        self._runouts = nominal.sign * (ahead + np.roll(behind, -1)) / (2 * math.sin(lean))
        self._thickness = (ahead + behind) * math.cos(nominal.gear.reference.base_helix)
        sides = nominal.sign, -nominal.sign
        self.flanks = tuple(
            InspectedFlank(nominal, traces[s], s, self._radius, self._runouts) for s in sides
        )

    def _worst(self, name: str) -> float | None:
        return worst(getattr(flank, name) for flank in self.flanks)

    def _gaps(self) -> Iterator[Finding]:
        """What the file or the standard leaves unjudged."""
        gear = self._nominal.gear
        seen = np.isfinite([flank.positions for flank in self.flanks]).any(axis=0).sum()
        if seen < gear.teeth:
            message = f"Only {seen} of the {gear.teeth} teeth have points halfway up their flanks."
            yield Finding("teeth_missing", message, "Measure every tooth, for pitch and runout.")
        if not self._tolerances:
            message = "The gear's size lies outside the range of ISO 1328-1, so it gets no grade."
            yield Finding("grade_out_of_range", message, "Judge it by a `tolerance`.")
        elif self._wanted is not None:
            parts = {
                "profile": self.profile_total,
                "helix": self.helix_total,
                "pitch": self.cumulative_pitch,
            }
            if lacking := [name for name, value in parts.items() if value is None]:
                what = " or the ".join(lacking)
                message = f"The file does not show the {what}, so the grade is without that."
                yield Finding("not_measured", message, "Measure that too, before you certify it.")

    def _judged(self) -> Iterator[Finding]:
        remedy, tolerance, deviation = (
            "Rework the part, or agree on a concession.",
            self._spec.tolerance,
            self.deviation,
        )
        if tolerance and deviation and deviation > tolerance:
            message = f"The gear lies {LENGTH(deviation):.4f} off; {LENGTH(tolerance)} is allowed."
            yield Finding("out_of_tolerance", message, remedy)
        wanted = math.inf if self._wanted is None else self._wanted
        if missed := [
            name.replace("_", " ") for name, own in self.grades.items() if (own or 0) > wanted
        ]:
            yield Finding(
                "grade_missed", f"Grade {wanted} is missed in {', '.join(missed)}.", remedy
            )
        limits, thicker = self._nominal.gear.cut_spec.thinning_limits, self.thickness_deviation
        allowed = (limits[1] - limits[0]) / 2 if limits else math.inf
        if thicker and abs(thicker) > allowed + 1e-6:
            way = "thicker" if thicker > 0 else "thinner"
            message = (
                f"The teeth are {LENGTH(abs(thicker)):.4f} {way} "
                f"than the middle of their limits, which allow {LENGTH(allowed):.4f}."
            )
            yield Finding("thickness_missed", message, remedy)

    @property
    def name(self) -> str:
        """The names of the file and of the design."""
        design = self._nominal.gear.name
        return f"{visible(self._path.name)} against {design}" if self._path else design

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The left flanks, and the right ones."""
        return {"flanks": self.flanks}

    @property
    def drawing(self) -> Drawing:
        """The charts of profile, helix, pitch and runout, and the outline with its error."""
        from gearcad.analysis.inspecting.plots import draw_inspection

        assert self._made
        subject = self.name, self._nominal, self._made, self.flanks, self._runouts
        return partial(draw_inspection, *subject), (11, 8)

    def picture(self) -> bytes | None:
        """Those charts, as a PNG."""
        return render_png_figure(*self.drawing).content if self._made else None

    def nominal_points(self) -> dict[str, list[float | str]]:
        """Columns of the points and normals for a measuring machine, as the .csv has them."""
        return self._nominal.points(self._spec.trace_points)

    def flat_report(self) -> Report:
        """The report as one row for pandas, without each flank's `teeth`, which are a table."""
        return {key: own for key, own in super().flat_report().items() if ".teeth." not in key}

    @dimension("passed", NUMBER)
    def passed(self) -> bool | None:
        """Whether it meets the grade, tolerance and limits of thickness; None without any."""
        has_grade = self._wanted is not None and self.grade is not None
        has_limits = (
            self._nominal.gear.cut_spec.thinning_limits and self.thickness_deviation is not None
        )
        return (
            not self._failures
            if self._made and (has_grade or has_limits or self._spec.tolerance)
            else None
        )

    @dimension("deviation, greatest")
    def deviation(self) -> float | None:
        """The greatest distance of any point from the design's teeth or seat, in mm."""
        return abs(worst([self.teeth_deviation, self.seat_deviation]) or 0) if self._made else None

    @dimension("  of the teeth; plus is more material")
    def teeth_deviation(self) -> float | None:
        """The same of the teeth with their tips and roots, and signed."""
        return _extreme(self._made.teeth.normal) if self._made else None

    @dimension("  of the flanks alone")
    def flank_deviation(self) -> float | None:
        """The same of the working flanks."""
        teeth = self._made.teeth if self._made else None
        return _extreme(teeth.normal[teeth.on_flank]) if teeth else None

    @dimension("  of the seat")
    def seat_deviation(self) -> float | None:
        """The same of the seat, in one section."""
        return _extreme(self._made.seat_deviations) if self._made else None

    @dimension("tooth thickness, mean deviation")
    def thickness_deviation(self) -> float | None:
        """How much thicker the teeth are than designed, in mm on the reference cylinder."""
        known = self._thickness[np.isfinite(self._thickness)] if self._made else []
        angle = self._nominal.gear.reference.pressure_angle
        return float(np.mean(known)) / math.cos(angle) if len(known) else None

    @dimension("datum", NUMBER)
    def datum(self) -> str | None:
        """What gave the axis: seat, origin or teeth."""
        return self._made.datum if self._made else None

    @dimension("points", NUMBER)
    def points(self) -> int | None:
        """How many were laid on the design."""
        return len(self._made.teeth.z) + len(self._made.seat_places) if self._made else None

    @dimension("measuring diameter")
    def measuring_diameter(self) -> float:
        """Where helix and pitch are taken, in mm: about halfway up the flank."""
        return 2 * self._radius


def _extreme(values: np.ndarray) -> float | None:
    return float(values[np.abs(values).argmax()]) if len(values) else None


def inspected(
    part: Part,
    made: Path | None,
    paths: Sequence[Path],
    spec: InspectSpec,
    progress: Callable[[str], None],
) -> Inspected:
    """Inspect the gear, and write its charts and the nominal points: all of them, or none."""
    check_outputs(paths, suffixes_for("inspect"))
    if made is None:
        for name in filter(spec.has, ONLY_MADE):
            raise InputError(f"`{name}` has no effect without a made gear's file. Add one.", name)
        if any(path.suffix.lower() != _POINTS_SUFFIX for path in paths):
            raise InputError(NO_MADE_GEAR)
    for path in (
        path for path in paths if made and path.exists() and made.exists() and path.samefile(made)
    ):
        message = f"Nominal points would replace the measured ones in {shown_path(path)}."
        raise InputError(f"{message} Choose another name.", "output")
    result, files = Inspected(part, made, spec, progress), {}
    for path in paths:
        is_points = path.suffix.lower() == _POINTS_SUFFIX
        subject = (result.nominal_points(),) if is_points else result.drawing
        files[path] = format_for("inspect", path.suffix).write(*subject)
    result.files = tuple(write_renderings(files))
    return result
