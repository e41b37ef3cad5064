"""`gearcad inspect`: how far a made gear lies from its design, and whether it passes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from gearcad.analysis.inspecting.aligning import laid_on
from gearcad.analysis.inspecting.flanks import Graded, InspectedFlank, worst
from gearcad.analysis.inspecting.nominal import NominalGear
from gearcad.analysis.inspecting.spec import ONLY_MADE, InspectSpec
from gearcad.analysis.inspecting.traces import flank_traces
from gearcad.analysis.inspecting.verdict import Verdict
from gearcad.core.documenting import gives_back
from gearcad.core.errors import InputError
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
        self._passed: bool | None = None
        if self._made:
            self._evaluate()
            verdict = Verdict(self, part, self._wanted, spec.tolerance)
            is_in_range = bool(self._tolerances)
            failures = tuple(verdict.failures(self._made.teeth, is_in_range))
            self._passed = not failures if failures or verdict.has_demands else None
            self._findings = (*self._made.findings, *verdict.gaps(is_in_range), *failures)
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
        verdict = {True: "passed", False: "failed", None: ""}[self.passed]
        grade = "" if self.grade is None else f"grade {self.grade}"
        title = ", ".join(filter(None, [self.name[:90], grade, verdict]))
        subject = title, self._nominal, self._made, self.flanks, self._runouts
        return partial(draw_inspection, *subject), (11, 8)

    def picture(self) -> bytes | None:
        """Those charts, as a PNG."""
        return render_png_figure(*self.drawing).content if self._made else None

    def nominal_points(self) -> dict[str, list[float | str]]:
        """Columns of the points and normals for a measuring machine, as the .csv has them."""
        return self._nominal.points(self._spec.trace_points)

    def columns(self) -> dict[str, list[float | str]]:
        """What a .csv gets: each flank's deviations, or with no made gear the nominal points."""
        if not self._made:
            return self.nominal_points()
        columns: dict[str, list[float | str]] = {"flank": [], "tooth": []}
        for flank in self.flanks:
            for row in flank.teeth:
                columns["flank"].append(flank.name)
                columns["tooth"].append(row["tooth"] or 0)
                for name, own in (item for item in row.items() if item[0] != "tooth"):
                    value = "" if own is None else round(own / LENGTH.scale, 7)
                    columns.setdefault(f"{name} ({LENGTH.shown_unit})", []).append(value)
        return columns

    def flat_report(self) -> Report:
        """The report as one row for pandas, without each flank's `teeth`, which are a table."""
        return {key: own for key, own in super().flat_report().items() if ".teeth." not in key}

    @dimension("passed", NUMBER)
    def passed(self) -> bool | None:
        """Whether it meets the grade, tolerance and limits of thickness; None without any."""
        return self._passed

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
    """Inspect the gear, and write its charts and tables: all of them, or none."""
    check_outputs(paths, suffixes_for("inspect"))
    if made is None:
        for name in filter(spec.has, ONLY_MADE):
            raise InputError(f"`{name}` has no effect without a made gear's file. Add one.", name)
        if any(path.suffix.lower() != _POINTS_SUFFIX for path in paths):
            raise InputError(NO_MADE_GEAR)
    for path in (
        path for path in paths if made and path.exists() and made.exists() and path.samefile(made)
    ):
        message = f"The deviations would replace the measured points in {shown_path(path)}."
        raise InputError(f"{message} Choose another name.", "output")
    result, files = Inspected(part, made, spec, progress), {}
    for path in paths:
        is_points = path.suffix.lower() == _POINTS_SUFFIX
        subject = (result.columns(),) if is_points else result.drawing
        files[path] = format_for("inspect", path.suffix).write(*subject)
    result.files = tuple(write_renderings(files))
    return result
