"""`gearcad mesh --contact`: the jobs, what CalculiX makes of them, and their files."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from gearcad.analysis.contact.cycle import CELLS, Cycle, compliances
from gearcad.analysis.contact.findings import load_findings, seat_findings
from gearcad.analysis.contact.flanks import FlankPair
from gearcad.analysis.contact.job.calculix import RESULT_SUFFIXES, find_calculix, solve_all
from gearcad.analysis.contact.job.model import ContactModel
from gearcad.analysis.contact.job.position import JobPosition
from gearcad.analysis.contact.sharing import loaded_lines
from gearcad.analysis.loading import normal_force
from gearcad.analysis.meshing.inp import render_inp
from gearcad.analysis.meshing.mesh import Made, Mesh
from gearcad.analysis.meshing.mesher import one_gmsh, require_gmsh
from gearcad.analysis.meshing.model import Model
from gearcad.analysis.meshing.spec import USUAL_POSITIONS, MeshSpec
from gearcad.core.errors import Finding
from gearcad.core.quantities import ANGLE, FORCE, STRESS
from gearcad.formats.figures import Drawing
from gearcad.formats.files import check_destination
from gearcad.formats.rendering import Export
from gearcad.parts.bodies import SingleBody
from gearcad.parts.part import Part
from gearcad.parts.report import Reported, dimension
from gearcad.parts.split import split_path


class ContactJob(Mesh):
    """A pair's contact job at each of its positions, the `jobs`. The arrays are the first one's."""

    jobs: tuple[JobPosition, ...]

    def _make(self, part: Part, spec: MeshSpec) -> Made:
        pair = FlankPair.of(part, spec.loaded_flank or "left", spec.misalignment)
        require_gmsh()
        if spec.solve:
            find_calculix()
        force = normal_force(pair.pinion.gear, spec.torque, spec.force)
        self._progress("working out where the teeth touch")
        gears = compliances(pair, spec.material, force)
        self._cycle, self._roles, jobs = Cycle.of(pair, gears, force), list(part.roles), []
        with one_gmsh():
            for number, roll in enumerate(rolls := _rolls(spec, pair), 1):
                self._progress(f"meshing position {number} of {len(rolls)}")
                place = pair.pinion.travel * math.radians(roll) * pair.pinion.lever
                model = ContactModel(
                    loaded_lines(pair, gears, np.array([place]), force, CELLS), spec
                )
                jobs.append(JobPosition(f"job {number}", roll, model, self._roles))
        self.jobs = tuple(jobs)
        self._used = {member.body: model.sizes.size for member in self._scene.members}
        findings = [
            *_omissions(part, self._cycle, spec),
            *seat_findings(part, self._cycle),
            *load_findings(part, self._cycle, spec.material),
        ]
        return Made(jobs[0].pieces, (None, None), findings)

    def _model(self, job: JobPosition) -> Model:
        return Model(job.pieces, self._scene.remarks, self._spec.unit_length, job.load)

    def write_files(self, paths: Sequence[Path], roles: Mapping[str, SingleBody]) -> None:
        """Solve the jobs if that was asked for, and write each with its results beside its deck."""
        models: dict[Path, Model] = {}
        results: dict[Path, tuple[JobPosition, str]] = {}
        digits = len(str(len(self.jobs)))
        for path in (path for path in paths if not self.is_plot(path)):
            for number, job in enumerate(self.jobs, 1):
                own = split_path(path, f"{number:0{digits}}") if len(self.jobs) > 1 else path
                models[own] = self._model(job)
                if self._spec.solve and own.suffix.lower() == ".inp":
                    results |= {own.with_suffix(end): (job, end) for end in RESULT_SUFFIXES}
        for path in (*models, *results):
            check_destination(path)
        if self._spec.solve:
            decks = [render_inp(self._model(job), self._spec) for job in self.jobs]
            for job, solution in zip(self.jobs, solve_all(decks, self._progress), strict=True):
                job.take(solution)
            self._findings = (*self.findings, *self._edge_findings())
        others = {path: job.result_files[end] for path, (job, end) in results.items()}
        self._write(models, others | self._plots(paths))
        # The far teeth are left off, so no distance from the exact part is claimed.
        self.files = tuple(Export(own.path, 0.0, 0.0) for own in self.files)

    def _edge_findings(self) -> Iterator[Finding]:
        pressure = max(self._solved(job.edge_pressure for job in self.jobs), default=0.0)
        if pressure > (self.peak_pressure or 0.0):
            message = (
                f"By the edge of a flank CalculiX finds {STRESS(pressure):.0f}. That figure rises "
                "with every refinement, so the peak pressure leaves it out."
            )
            yield Finding("edge_contact", message, "Relieve the tips; see 'gearcad contact'.")

    @property
    def drawing(self) -> Drawing:
        """The results beside gearcad's own answer, or else the mesh."""
        if not self._spec.solve:
            return super().drawing
        from gearcad.analysis.contact.job.plots import draw_results

        return partial(draw_results, self.name, self._roles, self._cycle, self.jobs), (10, 7.2)

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The two gears, and the job at each position."""
        return super().members | {"jobs": self.jobs}

    def _solved(self, values: Iterable[float | None]) -> list[float]:
        return [value for value in values if value is not None]

    @dimension("force along the transverse line of action", FORCE)
    def normal_force(self) -> float:
        """The force along the transverse line of action, in N."""
        return self._cycle.loaded.force

    @dimension("peak pressure", STRESS)
    def peak_pressure(self) -> float | None:
        """The greatest contact pressure that CalculiX finds clear of the edges, in MPa."""
        return max(self._solved(job.peak_pressure for job in self.jobs), default=None)

    @dimension("root stresses", STRESS)
    def root_stress(self) -> tuple[float, float] | None:
        """The greatest tension that it finds in the pinion's roots and in the mate's, in MPa."""
        each = [job.root_stress for job in self.jobs if job.root_stress]
        return (max(own[0] for own in each), max(own[1] for own in each)) if each else None

    @dimension("rotation of the pinion, mean", ANGLE)
    def rotation(self) -> float | None:
        """How far the torque turns the pinion, on average over the jobs, in degrees."""
        each = self._solved(job.rotation for job in self.jobs)
        return sum(each) / len(each) if each else None

    @dimension("transmission error, peak to peak")
    def transmission_error(self) -> float | None:
        """How much the mate's lag varies through a series, in mm along the line of action."""
        lags = self._solved(job.lag for job in self.jobs)
        return max(lags) - min(lags) if lags and self._spec.is_series else None


def _rolls(spec: MeshSpec, pair: FlankPair) -> list[float]:
    """In degrees anticlockwise. A series runs the way that the pinion drives."""
    if spec.is_series:
        count = spec.positions or USUAL_POSITIONS
        return [float(own) + 0.0 for own in pair.rolls(pair.pitch * np.arange(count) / count)]
    return list(spec.roll) if isinstance(spec.roll, tuple) else [0.0]


def _omissions(part: Part, cycle: Cycle, spec: MeshSpec) -> Iterator[Finding]:
    if part.spec.has("roll"):
        message = "The design's own roll is not used: a job counts from contact at the pitch point."
        yield Finding("roll_replaced", message, "Give the job a `roll`.")
    gears = list(zip(part.roles, cycle.pair.both, cycle.lines.gears, strict=True))
    if not spec.is_solid:
        is_crowned = any(flank.crown for flank in cycle.pair.both)
        lost = ["helix"] * bool(cycle.pair.pinion.gear.helix) + ["crowning"] * is_crowned
        lost += ["web"] * any(
            own.blank.is_web(zone) for *_, own in gears for zone in range(len(own.blank.fill))
        )
        if lost:
            message = (
                f"A plane job is the section at mid-face, without the {' or the '.join(lost)}."
            )
            yield Finding("plane_section", message, "For the true load, use `dimension` 3.")
        return
    for role, flank, own in gears:
        pattern = flank.gear.pattern
        kept = own.blank.holes_within_steps(pattern)
        lost = [hole.contour.name for hole in own.blank.holes if hole.contour not in kept]
        lost += ["end chamfer" for sweep in pattern.sweeps if sweep.chamfer]
        lost += ["tooth chamfer" for sweep in pattern.sweeps if sweep.tooth_chamfer]
        if lost:
            message = (
                f"The job's {role} has no {' or '.join(dict.fromkeys(lost))}, and so is too stiff."
            )
            yield Finding("blank_simplified", message, "Compare 'gearcad contact'.", role)
