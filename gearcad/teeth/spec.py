"""The records that together describe how the teeth of a rack or a gear are cut."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.core import values
from gearcad.core.errors import InputError, unsuited
from gearcad.core.limits import Toleranced, limits_of
from gearcad.core.parameters import DIAMETER_MARKS, SIZES, TEETH_MARKS
from gearcad.core.quantities import COUNT, LENGTH
from gearcad.core.spec import Spec, declare, record
from gearcad.standards.iso1328 import LATEST, check_grade
from gearcad.teeth.allowances import thinning_limits
from gearcad.teeth.gear_teeth_spec import GearTeethSpec
from gearcad.teeth.modification_spec import ModificationSpec
from gearcad.teeth.pitches import IN_MODULES
from gearcad.teeth.print_spec import GearSizesSpec, RackSizesSpec
from gearcad.teeth.reference import Reference
from gearcad.teeth.teeth_spec import INSPECTION, TEETH, TeethSpec
from gearcad.teeth.tool_spec import GearToolSpec, RackToolSpec, ThicknessSpec


def _read_grade(value: object) -> int:
    try:
        return values.read_count(value)
    except values.UnreadableError:
        raise ValueError(
            "is no grade of ISO 1328. Give one such as 7, where less is finer. AGMA's Q numbers "
            "run the other way, and DIN's have other tolerances"
        ) from None


GRADE = replace(COUNT, read=_read_grade)


@dataclass(frozen=True, kw_only=True)
class InspectionSpec(Spec):
    """How the teeth are to be measured."""

    span_teeth: int | None = declare(
        COUNT,
        "teeth to measure the span over (chosen)",
        INSPECTION,
        limits=(1, 1000),
        marks=f"k|{TEETH_MARKS}",
    )
    pin_diameter: float | None = declare(
        LENGTH,
        "ball or pin to measure with (chosen)",
        INSPECTION,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    grade: int | None = declare(
        GRADE,
        "accuracy grade of ISO 1328-1, for the flank tolerances",
        INSPECTION,
        limits=(0, 12),
        marks=r"(?:iso ?(?:1328(?:-1)?)?[ ,-]*)?(?:grade|class|quality|a)|iso(?: 1328(?:-1)?)?",
    )
    grade_edition: int | None = declare(
        COUNT, "the year of that standard: 2013 or 1995 (2013)", INSPECTION
    )
    master_teeth: int | None = declare(
        COUNT,
        "teeth of a master gear, for the test radius",
        INSPECTION,
        limits=TEETH,
        marks=TEETH_MARKS,
    )
    master_shift: float | None = declare(
        IN_MODULES,
        "the shift that gives the master its thickness (0)",
        INSPECTION,
        limits=(-2.0, 2.0),
    )

    def _check(self) -> None:
        self.refuse_without(("master_teeth",), "master_shift")
        if self.grade is not None:
            check_grade(self.grade, self.edition)
        else:
            self.refuse_without(("grade",), "grade_edition")

    @property
    def edition(self) -> int:
        """The year of ISO 1328-1."""
        return LATEST if self.grade_edition is None else self.grade_edition


@dataclass(frozen=True, kw_only=True)
class CutSpec(Spec):
    """What gears and racks share."""

    teeth: TeethSpec = record(TeethSpec)
    tool: RackToolSpec = record(RackToolSpec)
    thickness: ThicknessSpec = record(ThicknessSpec)
    sizes: RackSizesSpec = record(RackSizesSpec)

    @property
    def reference(self) -> Reference:
        """The reference cylinder, in the normal system."""
        return self.teeth.reference

    def usual_values(self, tool_tip_radius: float) -> dict[str, float]:
        """The tool's and the blank's values where none is given, for a design file to record."""
        names = "pressure_angle", "addendum", "dedendum"
        usual = {name: self.teeth.or_usual(name) for name in names}
        return usual | {"tool_tip_radius": tool_tip_radius}

    @cached_property
    def thinning_limits(self) -> tuple[float, float] | None:
        """The least and the greatest thinning, in mm, if limits were given."""
        if isinstance(self.thickness.thinning, Toleranced):
            return limits_of(self.thickness.thinning)
        if isinstance(backlash := self.thickness.backlash, Toleranced):
            share = 2 * math.cos(self.reference.pressure_angle)
            return backlash.least / share, backlash.greatest / share
        if self.thickness.allowance is None:
            return None
        return thinning_limits(self.thickness.allowance, 2 * self.reference.radius)

    @property
    def normal_thinning(self) -> float:
        """What is taken off the normal tooth thickness, in mm, however it was asked for."""
        if self.thinning_limits:
            return sum(self.thinning_limits) / 2
        if self.thickness.backlash is None:
            return self.thickness.thinning or 0.0
        return self.thickness.backlash / (2 * math.cos(self.reference.pressure_angle))


@dataclass(frozen=True, kw_only=True)
class GearCutSpec(CutSpec):
    """All of a gear but its seat and its blank."""

    teeth: GearTeethSpec = record(GearTeethSpec)
    tool: GearToolSpec = record(GearToolSpec)
    sizes: GearSizesSpec = record(GearSizesSpec)
    modifications: ModificationSpec = record(ModificationSpec)
    inspection: InspectionSpec = record(InspectionSpec)

    def _check(self) -> None:
        if self.teeth.internal and self.teeth.helix:
            for name in filter(self.has, ("span_teeth", "span", "over_pins")):
                lacking = "no room for a straight pin" if name == "over_pins" else "no span"
                message = (
                    f"`{name}` has no effect: a helical ring has {lacking}. Measure between balls."
                )
                raise unsuited(message, name)
        for name in filter(self.has, ("over_pins", "over_balls")):
            if not self.inspection.pin_diameter:
                message = f"`{name}` needs the size of the {name[5:]}. Add `pin_diameter`."
                raise InputError(message, "pin_diameter")
        if self.teeth.shift == "auto" and (measured := self.sizes.thicknesses):
            message = (
                f"`shift` auto cannot avoid undercut, since `{measured[0]}` sets how deep the tool "
                "goes. Give a number, or leave `shift` out."
            )
            raise unsuited(message, "shift")
        if self.modifications.crowning and self.tool.tool_tip_radius == "full":
            self.refuse_together(
                "tool_tip_radius", "crowning", because="conflict: a full round leaves no root land"
            )
        self.refuse_without(("width",), "end_chamfer", "tooth_chamfer")
        self.refuse_without(("internal", "cutter_teeth"), "cutter_shift")
        for name in ("tip_relief", "crowning"):
            if self.tool.prefinish and self.values[name]:
                reason = "conflict: finishing makes the latter"
                self.refuse_together("prefinish", name, because=reason)

    def has(self, name: str) -> bool:
        """Whether a parameter differs from its default.

        A shift of 0 is the default, but for a gear whose measured thickness could set another.
        """
        if name == "shift" and not self.sizes.thicknesses:
            return bool(self.teeth.given_shift)
        return super().has(name)

    @property
    def shaped(self) -> bool:
        """Whether a shaper cutter, not a rack, cuts the teeth."""
        return self.teeth.internal or self.tool.cutter_teeth is not None
