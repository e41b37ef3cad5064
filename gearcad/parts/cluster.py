"""Two or more gears on one blank."""

from __future__ import annotations

import cmath
import functools
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self, Unpack

from gearcad.core import unit_doubts
from gearcad.core.errors import Finding, InputError, findings_of, unsuited
from gearcad.core.parameters import DIAMETER_MARKS, LEFT_OUT, SIZES, TURNS, Keywords, Parameter
from gearcad.core.quantities import ANGLE, LENGTH, list_of
from gearcad.core.remedies import build_or_refuse
from gearcad.core.spec import declare, record
from gearcad.drives.per_gear import MOST_GEARS, PerGear, PerGearError
from gearcad.drives.refusals import in_gear
from gearcad.drives.remedies import build_drive
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.outline import SLIVER
from gearcad.geometry.scene import Scene
from gearcad.parts.blank_dimensions import BlankDimensions
from gearcad.parts.bodies import SingleBody
from gearcad.parts.drive_spec import PerGearValues, recorded_by_gear
from gearcad.parts.gear import Gear
from gearcad.parts.gear_making import tooth_row
from gearcad.parts.gear_spec import GearSpec, check_seat_in_blank
from gearcad.parts.keyword_values import ClusterAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported, dimension
from gearcad.parts.seat_dimensions import SeatDimensions
from gearcad.parts.title import TitleSpec
from gearcad.seats.blanks.blank import Blank
from gearcad.seats.blanks.spec import BlankSpec
from gearcad.seats.shafts.spec import ToolRoomSpec
from gearcad.seats.shafts.tool_room import CutTeeth, Shoulder, ToolRoom, tool_findings
from gearcad.seats.spec import SeatSpec
from gearcad.teeth.face import placed_sweeps
from gearcad.teeth.spec import GearCutSpec

if TYPE_CHECKING:
    from gearcad.parts.keywords import ClusterKeywords

CLUSTER = "cluster"
ROLES = tuple(f"gear {number}" for number in range(1, MOST_GEARS + 1))
# Where gears touch and their teeth cross, each tooth has faces of its own.
_MOST_CROSSING_TEETH = 400
_NOT_FOR_CLUSTERS = (
    *("web_thickness", "web_offset", "rim_diameter", "spokes", "spoke_width", "spoke_fillet"),
    *("outer_diameter", "flange_diameter", "flange_thickness", "flange_side"),
)


@dataclass(frozen=True, kw_only=True)
class ClusterTeeth(PerGearValues):
    """The parameters of the teeth, each with one value for all the gears or one for each."""

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Those of an external gear's teeth."""
        declared = GearCutSpec.parameters().items()
        return {
            n: replace(PerGear(**vars(p)), default=None) for n, p in declared if n != "internal"
        }

    def _check(self) -> None:
        self.require("teeth", "width")
        teeth = self.values["teeth"]
        if not isinstance(teeth, tuple) or LEFT_OUT in teeth:
            message = (
                f"`teeth` needs a value for each gear, from the bottom up. Give 2 to {MOST_GEARS}."
            )
            raise InputError(message, "teeth")
        if None in self.each("width", len(teeth)):
            raise InputError("`width` is missing for a gear. Give one for each.", "width")


@dataclass(frozen=True, kw_only=True)
class ClusterSpec(SolidSpec):
    """The gears from the bottom up, what lies between them, and their seat and blank."""

    gears: ClusterTeeth = record(ClusterTeeth)
    phase: tuple[float, ...] | None = declare(
        list_of(ANGLE, MOST_GEARS - 1),
        "how far each gear's first tooth is turned from that of the gear below (0)",
        CLUSTER,
        limits=TURNS,
    )
    relief_groove: tuple[float, ...] | None = declare(
        list_of(LENGTH, MOST_GEARS - 1),
        "width of the groove between each two gears (0: they touch)",
        CLUSTER,
        limits=(0.0, SIZES[1]),
    )
    relief_groove_diameter: tuple[float, ...] | None = declare(
        list_of(LENGTH, MOST_GEARS - 1),
        "its diameter (half a module under the smaller root)",
        CLUSTER,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    hob_diameter: float | None = declare(
        LENGTH,
        "tip diameter of the hob, to tell whether it clears the other gears (a usual one)",
        CLUSTER,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    seat: SeatSpec = record(SeatSpec)
    blank: BlankSpec = record(BlankSpec)
    title: TitleSpec = record(TitleSpec)

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Self:
        """From a user's keywords. A refused value in a list names its gear."""
        for name in (name for name in _NOT_FOR_CLUSTERS if given.get(name) is not None):
            message = f"A cluster has no `{name}`. Give it a `recess_diameter` or a `half_section`."
            raise unsuited(message, name)
        try:
            return super().read(given)
        except PerGearError as error:
            with in_gear(ROLES[error.index]):
                raise

    def _check(self) -> None:
        super()._check()
        check_seat_in_blank(self)
        self.refuse_twice("the grooves", "half_section", "relief_groove_diameter")
        if self.relief_groove_diameter and not any(self.between("relief_groove")):
            message = "`relief_groove_diameter` has no effect without `relief_groove`. Add that."
            raise unsuited(message, "relief_groove_diameter")
        self.between("phase")

    @property
    def roles(self) -> Sequence[str]:
        """What each gear is called."""
        return ROLES[: len(self.values["teeth"])]

    def between(self, name: str) -> Sequence[float]:
        """A parameter's value for each two neighbours; 0 where it is left out."""
        values, count = self.values[name] or (0.0,), len(self.roles) - 1
        if len(values) not in (1, count):
            message = f"`{name}` has {len(values)} values, but belongs between two gears."
            raise InputError(f"{message} Give 1{f' or {count}' if count > 1 else ''}.", name)
        return list(values) * (count // len(values))

    def current(self, name: str) -> float | None:
        """The number that a search for a remedy starts from, if a list has only one."""
        value = self.values.get(name)
        is_single = isinstance(value, tuple) and len(value) == 1
        return value[0] if is_single and value else super().current(name)


class Cluster(BlankDimensions, SeatDimensions, SingleBody, ClusterAttributes):
    """Gears on one blank, from z = 0 upwards. Keywords are the options of `gearcad cluster`.

    A keyword of the teeth takes one value for all the gears, or a list with the lowest first.
    """

    KIND = PartKind(
        "cluster",
        ClusterSpec,
        "two or more gears on one blank",
        examples=(
            "--module 1 --teeth 48 16 --width 6 10 --bore 5 -o cluster.stl",
            "--module 2 --teeth 34 19 --width 14 --relief-groove 5 --cutter-teeth - 30 -o lay.step",
        ),
        unsuited=(*_NOT_FOR_CLUSTERS, "tool_positions"),
    )
    spec: ClusterSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[ClusterKeywords]) -> None: ...
        def replace(self, **changes: Unpack[ClusterKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        spec = self.spec
        build_drive(self._make_gears, spec, spec.roles)
        steps = [
            (g.width or 0.0) + gap
            for g, gap in zip(self._gears, spec.between("relief_groove"), strict=False)
        ]
        self._starts = [0.0, *itertools.accumulate(steps)]
        self._phases = [0.0, *itertools.accumulate(spec.between("phase"))]
        self._blank = build_or_refuse(self._make_blank, spec)
        self.seat_profile = self._blank.seat
        self._check_touching()
        self._body = self._make_body()
        own = [findings_of(gear.name, gear.findings) for gear in self._gears]
        self._findings = (
            *(f for findings in own for f in findings if f.code not in unit_doubts.CODES),
            *self._blank.walls.findings,
            *build_or_refuse(self._tool_findings, spec),
        )

    def _make_gears(self, spec: ClusterSpec) -> None:
        self._gears = []
        for role, own in zip(
            spec.roles, spec.gears.by_gear(spec.roles, [()] * len(spec.roles)), strict=True
        ):
            with in_gear(role):
                shared = {"inch": spec.inch, "density": spec.density}
                self._gears.append(Gear.from_spec(GearSpec.read(own | shared)))

    def _make_blank(self, spec: ClusterSpec) -> Blank:
        rows = [
            tooth_row(g.form, g.cut_spec, z) for g, z in zip(self._gears, self._starts, strict=True)
        ]
        necks = []
        for (lower, upper), size in zip(
            itertools.pairwise(rows), spec.between("relief_groove_diameter"), strict=True
        ):
            groove = ToolRoomSpec(relief_groove=1.0, relief_groove_diameter=size or None)
            smaller, is_apart = (
                min(lower, upper, key=lambda row: row.foot_radius),
                upper.span[0] > lower.span[1],
            )
            necks.append(
                groove.groove_radius(smaller.foot_radius, smaller.module) if is_apart else 0.0
            )
        self._necks = [0.0] * len(necks) if spec.blank.half_section else necks
        return Blank(spec.blank, spec.seat, rows, self._necks, bool(spec.inch))

    def _check_touching(self) -> None:
        """Refuse two gears whose flanks would lie on each other where they touch."""
        for (lower, upper), turn, gap in zip(
            itertools.pairwise(self._gears),
            self.spec.between("phase"),
            self.spec.between("relief_groove"),
            strict=True,
        ):
            small, large = sorted((lower, upper), key=lambda gear: gear.tip_diameter)
            if gap or small.tip_diameter < large.root_diameter:
                continue
            if large.teeth > _MOST_CROSSING_TEETH:
                message = (
                    f"Gears of over {_MOST_CROSSING_TEETH} teeth cannot touch among their teeth."
                )
                raise InputError(f"{message} Give a `relief_groove`.", "relief_groove")
            sliver, twist = 10 * SLIVER * lower.module, lower.body.sweeps[-1].advances[-1]
            apart = cmath.exp(1j * lower.teeth * (math.radians(turn) - twist))
            thicker = upper.form.flank.base_angle - lower.form.flank.base_angle
            miss = (
                abs(abs(cmath.phase(apart)) / lower.teeth - abs(thicker)) * lower.base_diameter / 2
            )
            is_alike = (
                lower.teeth == upper.teeth
                and abs(lower.base_diameter - upper.base_diameter) < sliver
            )
            if is_alike and miss < sliver:
                message = f"The flanks of {lower.name} and {upper.name} run on into each other."
                raise InputError(
                    f"{message} Give another `phase` or a `relief_groove`, or make one gear.",
                    "phase",
                )

    def _tool_findings(self, spec: ClusterSpec) -> list[Finding]:
        rows, found = self._blank.rows, []
        for index, (gear, row) in enumerate(zip(self._gears, rows, strict=True)):
            teeth = CutTeeth(
                gear.form.contour,
                gear.module,
                row.span,
                gear.tool,
                herringbone=bool(gear.herringbone),
            )
            rooms = []
            for way in (-1, 1):
                others = list(zip(self._gears, rows, strict=True))[index::way][1:]
                ahead = [
                    Shoulder(g.name, own.tip_radius, own.span[way < 0], own.span[way > 0])
                    for g, own in others
                ]
                hob = ToolRoomSpec(hob_diameter=None if gear.cutter_teeth else spec.hob_diameter)
                rooms.append(ToolRoom(hob, teeth, way, ahead))
            found += findings_of(gear.name, tool_findings(rooms))
        return found

    @property
    def _description(self) -> str:
        return f"cluster {self._gears[0].size_name} z{'-'.join(str(g.teeth) for g in self._gears)}"

    @property
    def _module(self) -> float:
        return min(gear.module for gear in self._gears)

    def _defaults(self) -> Keywords:
        each = recorded_by_gear([gear.chosen_defaults for gear in self._gears])
        return {
            n: v for n, v in each.items() if n in ClusterTeeth.parameters()
        } | self._blank_defaults

    def _make_body(self) -> Body:
        blank, sweeps = self._blank, list[Sweep]()
        for index, placed in enumerate(self.cut_gears):
            with in_gear(placed.part.name):
                beside = [blank.radius_beside(index, way) for way in (-1, 1)]
                sweeps += placed_sweeps(placed.part.body.sweeps, placed.z, placed.pose.turn, beside)
        return Body(
            self.name,
            (),
            (*sweeps, *blank.sweeps),
            self._module,
            min(blank.walls.narrowest, *(gear.body.narrowest for gear in self._gears)),
            cuts=tuple(blank.cuts),
            revolved=tuple(blank.revolved),
            half_section=blank.half_section,
            through_holes=blank.through_holes,
        )

    @property
    def scene(self) -> Scene:
        """Its one body. A flat file has each gear's outline, with the seat and the holes."""
        return self._scene_with_outlines(self._blank.inside)

    @property
    def gears(self) -> tuple[Gear, ...]:
        """The teeth of each, as a gear by itself."""
        return tuple(self._gears)

    @property
    def cut_gears(self) -> tuple[PlacedPart, ...]:
        """The same, in their places."""
        places = zip(self._gears, self._starts, self._phases, strict=True)
        return tuple(gear.at(z=z, turn=turn) for gear, z, turn in places)

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Its gears."""
        return {"gears": self.gears}

    @dimension("lower face of each gear, z")
    def levels(self) -> tuple[float, ...]:
        """The height at which each gear starts, in mm."""
        return tuple(self._starts)

    @dimension("first tooth of each gear, from +X", ANGLE)
    def phases(self) -> tuple[float, ...]:
        """The direction of each gear's first tooth at its lower face, in degrees."""
        return tuple(self._phases)

    @dimension("diameter of each groove")
    def relief_groove_diameters(self) -> tuple[float, ...] | None:
        """Those of the grooves between the gears, in mm."""
        return tuple(2 * neck for neck in self._necks if neck) or None
