"""A first module, from the tooth as a cantilever with the whole force at its tip."""

import math
from dataclasses import dataclass, replace

from gearcad.analysis.loading import LOADS, declare_speed
from gearcad.core.documenting import gives_back
from gearcad.core.errors import Finding, InputError, within
from gearcad.core.parameters import TEETH_MARKS, Keywords
from gearcad.core.quantities import COUNT, FORCE, NUMBER, POWER, STRESS, TEXT, TOOTH_SIZE, TORQUE
from gearcad.core.spec import Spec, declare, declare_inch
from gearcad.core.values import MM_PER_INCH, Length
from gearcad.formats.options import ExportSpec
from gearcad.formats.registry import format_for
from gearcad.parts.gear import Gear
from gearcad.parts.keyword_values import SizingAttributes
from gearcad.parts.report import Reported, dimension
from gearcad.standards import table
from gearcad.teeth.teeth_spec import TEETH

LOAD, GEAR = "load", "gear"
# A root of 0.5 to 0.55 pitches under an arm of 0.7 gives 0.06 to 0.07.
_SHARE_OF_STRESS = 1 / 15
_USUAL_WIDTHS = (4, 30)
# The diametral pitches that stock cutters mostly have, and those between. The choice is ours.
_PITCHES = (
    (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 80, 96, 120),
    (1.75, 2.25, 2.75, 3.5, 4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 40, 72),
)


@dataclass(frozen=True, kw_only=True)
class SizeSpec(Spec):
    """The load, and the proportions of the gear that is to bear it."""

    torque: float | None = declare(TORQUE, "on the gear", LOAD, limits=LOADS)
    power: float | None = declare(POWER, "or the power, in kW", LOAD, limits=LOADS)
    speed: float | None = declare_speed("at this many turns a minute", LOAD)
    allowed_stress: float = declare(STRESS, "in bending, at the root", LOAD, limits=(0.1, 5000))
    teeth: int = declare(COUNT, "number of teeth", GEAR, limits=TEETH, marks=TEETH_MARKS)
    width_ratio: float = declare(
        NUMBER, "face width over module", GEAR, default=10.0, limits=(0.1, 1000)
    )
    series: int = declare(
        COUNT,
        "1 for the preferred modules, 2 for those between too",
        GEAR,
        default=1,
        limits=(1, 2),
    )
    name: str | None = declare(TEXT, "the gear's name inside the files", GEAR)
    inch: bool = declare_inch(GEAR)

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the load", "torque", "power")
        self.refuse_without(("power",), "speed")
        self.require("speed" if self.power else "torque", "teeth", "allowed_stress")


@gives_back(SizeSpec)
class Sizing(Reported, SizingAttributes):
    """The least standard module for U = k b t, and a spur `gear` of it."""

    gear: Gear
    note = "This is a first size and no load rating. Check the root with 'gearcad stress'."

    def __init__(self, spec: SizeSpec) -> None:
        self._spec = spec
        modules = [row["module"] for row in table("iso54_modules") if row["series"] <= spec.series]
        if spec.inch:
            pitches = {MM_PER_INCH / p: p for own in _PITCHES[: spec.series] for p in own}
            modules = list(pitches)
        enough = [module for module in modules if module >= self.least_module * (1 - 1e-12)]
        if not enough:
            load = "power" if spec.power else "torque"
            message = (
                f"This `{load}` needs module {self.least_module:.1f}, and the series ends at "
                f"{max(modules):g}. Use more `teeth`, `width_ratio` or `allowed_stress`."
            )
            raise InputError(message, load)
        module = min(enough)
        with within("the gear"):
            width = Length(round(spec.width_ratio * module, 9))
            size: Keywords = {"module": module}
            if spec.inch:
                size = {"diametral_pitch": pitches[module], "inch": True}
                width = Length.of(width, "in")
            self.gear = Gear(**size, teeth=spec.teeth, width=width, name=spec.name)
        remedy = "Use more `teeth`, or shift the gear afterwards."
        self._findings = tuple(replace(finding, remedy=remedy) for finding in self.gear.findings)
        if not _USUAL_WIDTHS[0] <= spec.width_ratio <= _USUAL_WIDTHS[1]:
            message = f"Usual faces are {_USUAL_WIDTHS[0]} to {_USUAL_WIDTHS[1]} modules wide."
            remedy = "The rule takes the load as even along the face; check `width_ratio`."
            self._findings += (Finding("outside_range", message, remedy),)

    def picture(self) -> bytes:
        """Its gear, as a PNG."""
        return bytes(format_for("export", ".png").write(self.gear, ExportSpec.read({}), "").content)

    @property
    def name(self) -> str:
        """The name of the gear that was found."""
        return self.gear.name

    @dimension("torque", TORQUE)
    def torque(self) -> float:
        """The torque on the gear, in N m."""
        spec = self._spec
        return spec.torque or 60_000 * (spec.power or 0.0) / (math.tau * (spec.speed or 1.0))

    @dimension("load number k", STRESS)
    def load_number(self) -> float:
        """The rule's k, in MPa: the force for each unit of width and of pitch."""
        return _SHARE_OF_STRESS * self._spec.allowed_stress

    @dimension("least module", TOOTH_SIZE)
    def least_module(self) -> float:
        """The module that the rule needs, in mm."""
        spec = self._spec
        return math.cbrt(
            2000 * self.torque / (math.pi * self.load_number * spec.width_ratio * spec.teeth)
        )

    @dimension("module", TOOTH_SIZE)
    def module(self) -> float:
        """The next standard module, in mm."""
        return self.gear.module

    @dimension("teeth", NUMBER)
    def teeth(self) -> int:
        """Number of teeth z."""
        return self.gear.teeth

    @dimension("face width")
    def width(self) -> float | None:
        """Face width b, in mm."""
        return self.gear.width

    @dimension("reference diameter")
    def reference_diameter(self) -> float:
        """Reference diameter d, in mm."""
        return self.gear.reference_diameter

    @dimension("tangential force U", FORCE)
    def tangential_force(self) -> float:
        """The tangential force U on the reference circle, in N."""
        return 2000 * self.torque / self.reference_diameter

    @dimension("root stress by the rule", STRESS)
    def bending_stress(self) -> float:
        """The root stress by the rule at the standard module, in MPa."""
        return self._spec.allowed_stress * math.pow(self.least_module / self.module, 3)
