"""The nominal root stress of each gear, by three methods side by side."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import TypeVar

from gearcad.analysis.loading import LOADS, normal_force
from gearcad.analysis.meshing.mesher import one_gmsh
from gearcad.analysis.strength.finite_elements import solve_plane
from gearcad.analysis.strength.iso6336 import SHARP, NotApplicable, rate_root
from gearcad.analysis.strength.neuber_teeth import FittedPotentials
from gearcad.analysis.strength.plane import Field, PlaneTooth, RootStress
from gearcad.analysis.strength.plots import ToothPlot, draw_stresses
from gearcad.analysis.strength.virtual import LoadedTooth, loaded_teeth
from gearcad.core.documenting import gives_back
from gearcad.core.errors import (
    Finding,
    GearcadError,
    InputError,
    MissingDependencyError,
    findings_of,
)
from gearcad.core.quantities import ANGLE, FORCE, NUMBER, PERCENT, STRESS, TORQUE, shown
from gearcad.core.spec import Spec, declare, declare_inch
from gearcad.formats.figures import Drawing, render_png_figure, write_plots
from gearcad.formats.registry import check_outputs, suffixes_for
from gearcad.formats.rendering import Export
from gearcad.parts.keyword_values import StressAttributes
from gearcad.parts.part import Part
from gearcad.parts.report import Report, Reported, dimension

T = TypeVar("T")
LOAD = "load"
NOTE = (
    "These are nominal stresses, and no load rating: they hold no application, dynamic or face "
    "load factor, and no strength of a material."
)
_MESH_SIZES = (1 / 2, 1 / 4, 1 / 8, 1 / 16)
_SETTLED = 0.01


@dataclass(frozen=True, kw_only=True)
class StressSpec(Spec):
    """The load under which a root stress is wanted."""

    torque: float | None = declare(TORQUE, "on the gear, or on a pair's pinion", LOAD, limits=LOADS)
    force: float | None = declare(
        FORCE,
        "or the tangential force on the reference circle or line",
        LOAD,
        limits=LOADS,
        into_thousands=True,
    )
    inch: bool = declare_inch("output")

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the load", "torque", "force")
        if not self.force:
            self.require("torque")


class GearStress(Reported):
    """One gear's root. `reasons` say why a method gives None."""

    reasons: dict[str, str]

    def __init__(self, tooth: LoadedTooth) -> None:
        self._tooth, self.reasons = tooth, {}
        self._iso = self._attempt("iso6336", partial(rate_root, tooth))
        self._meshed = self._attempt("finite_element", self._refined)
        self._fitted = self._attempt("neuber", self._potentials)
        self._exact = self._fitted.root_stress() if self._fitted else None
        skipped = [
            Finding(
                "method_skipped",
                f"{method} has no result: {reason}.",
                "Go by the others." if len(self.reasons) < 3 else "Change that in the design.",
            )
            for method, reason in self.reasons.items()
        ]
        self._findings = (*(self._iso.findings if self._iso else ()), *skipped)

    def _attempt(self, method: str, solve: Callable[[], T]) -> T | None:
        try:
            return solve()
        except (NotApplicable, MissingDependencyError) as error:
            self.reasons[method] = str(error)
        except GearcadError as error:
            trouble = str(error).rstrip(".")
            if isinstance(error, InputError) and error.diagnosis:
                trouble = error.diagnosis.trouble
            self.reasons[method] = f"its plane model cannot be made ({trouble.replace('`', '')})"
        return None

    @cached_property
    def _plane(self) -> PlaneTooth:
        plane = PlaneTooth.of(*self._tooth.plane_gear())
        if not any(segment.name == "fillet" for segment in plane.pattern.half):
            raise NotApplicable(SHARP)
        return plane

    def _refined(self) -> tuple[RootStress, Field, float]:
        """Halve the mesh until the peak settles. Its last step is the estimate of the error."""
        before = math.inf
        for size in _MESH_SIZES:
            stress, field = solve_plane(self._plane, size * self._tooth.gear.module)
            step, before = abs(stress.peak - before), stress.peak
            if step < _SETTLED * before:
                break
        return stress, field, step

    def _potentials(self) -> FittedPotentials:
        if self._tooth.gear.sign <= 0:
            raise NotApplicable("it is fitted to external gears only")
        return FittedPotentials(self._plane)

    @property
    def plot(self) -> ToothPlot | None:
        """What there is to draw of it, if any method but ISO's has a result."""
        curves = {"finite elements": self._meshed and self._meshed[0], "Neuber": self._exact}
        found = {name: curve for name, curve in curves.items() if curve}
        if not found:
            return None
        source = self._meshed[1] if self._meshed else self._fitted
        assert source is not None
        iso = self._iso.plane_stress if self._iso else None
        return ToothPlot(self.name, self._plane, self._tooth.line_load, found, source, iso)

    @property
    def name(self) -> str:
        """The gear's name."""
        return self._tooth.gear.name

    def report(self) -> Report:
        """The dimensions and findings, and the `reasons`."""
        return super().report() | {"reasons": dict(self.reasons)}

    @dimension("by ISO 6336-3, method B", STRESS)
    def iso6336(self) -> float | None:
        """The nominal root stress by ISO 6336-3, method B, in MPa."""
        return self._iso.stress if self._iso else None

    @dimension("the same without f_eps and Y_beta", STRESS)
    def iso6336_plane(self) -> float | None:
        """ISO's stress without its helical factors in MPa, or None if that is the same."""
        iso = self._iso
        return iso.plane_stress if iso and iso.plane_stress != iso.stress else None

    @dimension("by finite elements", STRESS)
    def finite_element(self) -> float | None:
        """The peak root stress by plane finite elements, in MPa."""
        return self._meshed[0].peak * self._tooth.line_load if self._meshed else None

    @dimension("  their estimated error", STRESS)
    def finite_element_error(self) -> float | None:
        """How much that changed in the last refinement, in MPa."""
        return self._meshed[2] * self._tooth.line_load if self._meshed else None

    @dimension("by Neuber's potentials", STRESS)
    def neuber(self) -> float | None:
        """The peak root stress by Neuber's potentials, in MPa."""
        return self._exact.peak * self._tooth.line_load if self._exact else None

    @dimension("finite elements against ISO", PERCENT)
    def finite_element_against_iso6336(self) -> float | None:
        """By how many percent the finite elements exceed ISO's stress."""
        return _excess(self.finite_element, self.iso6336)

    @dimension("Neuber against ISO", PERCENT)
    def neuber_against_iso6336(self) -> float | None:
        """By how many percent Neuber's stress exceeds ISO's."""
        return _excess(self.neuber, self.iso6336)

    @dimension("Neuber against finite elements", PERCENT)
    def neuber_against_finite_element(self) -> float | None:
        """By how many percent Neuber's stress exceeds the finite elements'."""
        return _excess(self.neuber, self.finite_element)

    @dimension("form factor Y_F", NUMBER)
    def form_factor(self) -> float | None:
        """The form factor YF, with the load distribution factor in it."""
        return self._iso.form_factor if self._iso else None

    @dimension("stress correction Y_S", NUMBER)
    def stress_correction(self) -> float | None:
        """The stress correction factor YS."""
        return self._iso.stress_correction if self._iso else None

    @dimension("helix factor Y_beta", NUMBER)
    def helix_factor(self) -> float | None:
        """The helix angle factor of ISO 6336-3."""
        return self._iso.helix_factor if self._iso else None

    @dimension("load distribution f_eps, in Y_F", NUMBER)
    def load_distribution_factor(self) -> float | None:
        """The factor by which several teeth share the load, which is in YF."""
        return self._iso.load_distribution if self._iso else None

    @dimension("root chord s_Fn")
    def root_chord(self) -> float | None:
        """The tooth's chord sFn at the critical section, in mm."""
        return self._iso.root_chord if self._iso else None

    @dimension("fillet radius rho_F")
    def fillet_radius(self) -> float | None:
        """The fillet's radius at the critical section, in mm."""
        return self._iso.fillet_radius if self._iso else None

    @dimension("bending arm h_Fe")
    def bending_arm(self) -> float | None:
        """The bending moment's arm hFe, in mm."""
        return self._iso.bending_arm if self._iso else None

    @dimension("load angle alpha_Fen", ANGLE)
    def load_angle(self) -> float | None:
        """The angle of the load on the virtual tooth, in degrees."""
        return math.degrees(self._iso.load_angle) if self._iso else None

    @dimension("load diameter d_en, virtual gear")
    def virtual_load_diameter(self) -> float | None:
        """The diameter den at which the virtual gear is loaded, in mm."""
        return 2 * self._tooth.load_radius if self._tooth.gear.sign else None

    @dimension("virtual teeth z_n", NUMBER)
    def virtual_teeth(self) -> float | None:
        """The number of teeth zn of the virtual spur gear."""
        return float(self._tooth.tool.gear.teeth) if self._tooth.gear.sign else None

    @dimension("carrying width")
    def carrying_width(self) -> float:
        """The width that carries the load, in mm."""
        return self._tooth.width


@gives_back(StressSpec)
class Stress(Reported, StressAttributes):
    """The root stresses of a gear, a rack or a pair, and the plots that were written of them."""

    gears: tuple[GearStress, ...]
    files: tuple[Export, ...] = ()
    note = NOTE

    def __init__(self, part: Part, spec: StressSpec) -> None:
        gears = part.loaded_parts
        if not gears:
            raise InputError(
                f"{shown(part.name)} is not a gear, a rack or a pair of two on parallel axes. "
                "Save the gear or the mesh to check as a gear or as a pair, and give that "
                "its torque."
            )
        for gear in (gear for gear in gears if not gear.width):
            raise InputError(
                f"{shown(gear.name)} has no width to bear the load. Give it one.", "width"
            )
        self._name, self._spec = part.name, spec
        self._teeth = loaded_teeth(part, normal_force(gears[0], spec.torque, spec.force))
        self.gears = tuple(map(GearStress, self._teeth))
        own = list(self.gears[0].findings)
        if part.roles:
            pairs = zip(part.roles, self.gears, strict=True)
            own = [f for role, gear in pairs for f in findings_of(role, gear.findings)]
        self._findings = (*part.findings, *own)

    @property
    def drawing(self) -> Drawing | None:
        """The stresses along each fillet and over each tooth, if any were worked out."""
        plots = [plot for gear in self.gears if (plot := gear.plot)]
        return (partial(draw_stresses, plots), (10, 0.4 + 3.9 * len(plots))) if plots else None

    def picture(self) -> bytes | None:
        """That plot, as a PNG."""
        return render_png_figure(*self.drawing).content if self.drawing else None

    @property
    def name(self) -> str:
        """The name of the gear, the rack or the pair."""
        return self._name

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The stresses of each gear."""
        return {"gears": self.gears}

    @dimension("tangential force", FORCE)
    def tangential_force(self) -> float:
        """The tangential force Ft on the reference circle, in N."""
        return self._teeth[0].force

    @dimension("load at", NUMBER)
    def load_point(self) -> str:
        """Where on the flank the load acts, in words."""
        if self._teeth[0].virtual_contact_ratio <= 1:
            return "the tip"
        inner = self._teeth[0].virtual_contact_ratio >= 2
        return f"the {'inner point of double' if inner else 'outer point of single'} contact"


def root_stress(part: Part, paths: Sequence[Path], spec: StressSpec) -> Stress:
    """Work out the root stresses, and plot them to each path."""
    check_outputs(paths, suffixes_for("plot"))
    with one_gmsh():
        stress = Stress(part, spec)
    if paths and not stress.drawing:
        reason = stress.gears[0].reasons["finite_element"]
        raise InputError(
            f"There is nothing to plot: {reason}. Change that, or leave out the file.", "output"
        )
    stress.files = write_plots(paths, *stress.drawing) if stress.drawing else ()
    return stress


def _excess(value: float | None, base: float | None) -> float | None:
    return 100 * (value / base - 1) if value and base else None
