"""Two helical gears on crossed axes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.errors import InputError
from gearcad.core.quantities import ANGLE, COUNT, NUMBER, shown
from gearcad.core.spec import declare
from gearcad.drives.crossed import Axes, Two, solve_crossed
from gearcad.drives.engagement import Both
from gearcad.drives.remedies import build_drive
from gearcad.drives.request import DriveRequest
from gearcad.geometry.scene import Pose
from gearcad.parts.drive import Drive
from gearcad.parts.drive_helix import with_each_helix_angle
from gearcad.parts.drive_spec import DRIVE, TwoGearsSpec, gear_specs
from gearcad.parts.engagement import backlash_limits, jam_findings
from gearcad.parts.gear import Gear
from gearcad.parts.keyword_values import CrossedAttributes
from gearcad.parts.part import PartKind
from gearcad.parts.report import dimension

if TYPE_CHECKING:
    from gearcad.parts.keywords import CrossedKeywords


ROLES = ("pinion", "wheel")
_ANGLE_ROUNDING = 1e-4


@dataclass(frozen=True, kw_only=True)
class CrossedSpec(TwoGearsSpec):
    """Two gears, and the angle between their axes."""

    shaft_angle: float | None = declare(
        ANGLE,
        "angle between the axes; negative makes left hands (90)",
        DRIVE,
        limits=(-150.0, 150.0),
    )
    working_helix: float | None = declare(
        ANGLE,
        "the pinion's working helix angle, in place of the generating one",
        DRIVE,
        limits=(-85.0, 85.0),
    )
    solution: int | None = declare(
        COUNT,
        "which helix angles to take for a centre distance (1, the steeper pinion)",
        DRIVE,
        limits=(1, 2),
    )

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the helix", "helix", "working_helix", "solution")
        self.refuse_twice("the helix", "lead", "working_helix", "solution")
        self.refuse_without(("center_distance",), "solution")
        for name in filter(self.has, ("herringbone", "transverse")):
            raise InputError(f"Gears on crossed axes cannot be `{name}`. Leave it out.", name)


class Crossed(Drive[Gear], CrossedAttributes):
    """Crossed helical gears. Keywords are the options of `gearcad crossed`.

    One `helix` is the pinion's, and the wheel's follows from the shaft angle.
    """

    KIND = PartKind(
        "crossed",
        CrossedSpec,
        "two helical gears on crossed axes",
        examples=("--module 2 --teeth 15 30 --center-distance 65 --width 15 -o crossed.step",),
        unsuited=("herringbone", "groove_width", "groove_diameter", "transverse", "outer_diameter"),
        is_drive=True,
    )
    spec: CrossedSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[CrossedKeywords]) -> None: ...
        def replace(self, **changes: Unpack[CrossedKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        spec = self.spec
        hand = (
            with_each_helix_angle(spec.gears, ROLES).each("helix", 2)[0]
            or spec.working_helix
            or 1.0
        )
        half = math.copysign((spec.shaft_angle or 90.0) / 2, hand)
        build_drive(self._build, spec, ROLES, helix=half, working_helix=half)

    def _build(self, spec: CrossedSpec) -> None:
        self.spec = spec
        gears = with_each_helix_angle(spec.gears, ROLES)
        given, helices = gears.by_gear(ROLES, [(), ()]), gears.each("helix", 2)
        if gears.is_single("helix"):
            helices[1] = None
        first, second = (None if helix is None else math.radians(helix) for helix in helices)
        shaft_angle = 90.0 if spec.shaft_angle is None else spec.shaft_angle
        if (helices[0] or spec.working_helix or helices[1] or 0) < 0:
            shaft_angle = -abs(shaft_angle)
        working = None if spec.working_helix is None else math.radians(spec.working_helix)
        axes = Axes(math.radians(shaft_angle), (first, second), working, spec.solution or 1)
        free = [own.get("shift") in (None, "auto") for own in given]
        request = DriveRequest(
            ROLES, gear_specs(ROLES, given), free, [(0, 1)], spec.backlash, spec.first_share
        )
        self._crossing = solve_crossed(request, axes, spec.center_distance)
        if (
            spec.shaft_angle is not None
            and abs(abs(self.shaft_angle) - abs(shaft_angle)) > _ANGLE_ROUNDING
        ):
            message = (
                f"`shaft_angle` {shown(spec.shaft_angle)} does not work: "
                "these helices and shifts cross at "
                f"{self.shaft_angle:.4f} degrees. "
                "Give only the pinion's `helix`, and the wheel's will follow."
            )
            raise InputError(message, "shaft_angle")
        self._make_gears(dict.fromkeys(ROLES, Gear), self._crossing.specs, self._crossing.findings)
        self._findings += jam_findings(self._backlash_limits)
        standard = sum(g.reference_diameter for g in self.gears) / 2
        self._note_choices(given, self.center_distance, [standard])
        self._place_with_pinion(self._poses())

    @property
    def _backlash_limits(self) -> Both:
        crossing, deviations = self._crossing, self.spec.deviations(self.center_distance)
        slope = 2 * math.sin(crossing.working_pressure_angle)
        changes = [slope * deviation for deviation in deviations or ()]
        return backlash_limits(crossing.backlash, self.gears, changes)

    def _poses(self) -> list[Pose]:
        """The middles of both faces lie on the common normal of the axes, along X."""
        halves, turns = [], []
        for gear in self.gears:
            halves.append((gear.width or 0.0) / 2)
            turns.append(
                -halves[-1] * math.tan(math.radians(gear.helix)) / (gear.reference_diameter / 2)
            )
        tilt = -sum(self._crossing.working_helices)
        offset = (
            self.center_distance,
            halves[1] * math.sin(tilt),
            halves[0] - halves[1] * math.cos(tilt),
        )
        return [
            Pose(turns[0]),
            Pose(turns[1] + math.pi - math.pi / self.gears[1].teeth, tilt, offset),
        ]

    @dimension("ratio", NUMBER)
    def ratio(self) -> float:
        """The wheel's teeth over the pinion's."""
        return self.gears[1].teeth / self.gears[0].teeth

    @dimension("centre distance")
    def center_distance(self) -> float:
        """The shortest distance between the axes, in mm."""
        return self._crossing.center_distance

    @dimension("shaft angle", ANGLE)
    def shaft_angle(self) -> float:
        """The angle between the axes, in degrees; negative with left hands."""
        return round(math.degrees(sum(self._crossing.working_helices)), 10)

    @dimension("helix angles of each solution", ANGLE)
    def helix_solutions(self) -> tuple[Two, ...]:
        """Both gears' helix angles for each solution, in degrees."""
        return tuple(self._crossing.solutions)

    @dimension("working helix angles", ANGLE)
    def working_helices(self) -> tuple[float, ...]:
        """The helix angles on the working cylinders, in degrees."""
        return tuple(map(math.degrees, self._crossing.working_helices))

    @dimension("working pressure angle, normal", ANGLE)
    def working_pressure_angle(self) -> float:
        """The normal pressure angle on the working cylinders, in degrees."""
        return math.degrees(self._crossing.working_pressure_angle)

    @dimension("working diameters")
    def working_diameters(self) -> Two:
        """The diameters of the working cylinders, in mm."""
        return self._crossing.working_diameters

    @dimension("shift sum", NUMBER)
    def shift_sum(self) -> float:
        """The sum of the profile shifts, in normal modules."""
        return sum(gear.shift for gear in self.gears)

    @dimension("contact ratio", NUMBER)
    def contact_ratio(self) -> float:
        """The length of the path of contact, in normal base pitches."""
        return self._crossing.contact_ratio

    @dimension("normal backlash")
    def backlash(self) -> float:
        """The normal backlash jn, in mm."""
        return round(self._crossing.backlash, 10) + 0.0

    @dimension("normal backlash, least")
    def backlash_min(self) -> float | None:
        """The least `backlash` that the limits permit, in mm."""
        return self._backlash_limits[0]

    @dimension("normal backlash, greatest")
    def backlash_max(self) -> float | None:
        """The greatest `backlash` that the limits permit, in mm."""
        return self._backlash_limits[1]

    @dimension("tip clearances")
    def tip_clearances(self) -> Two:
        """How far each gear's tips clear the other's root, in mm."""
        return self._crossing.clearances
