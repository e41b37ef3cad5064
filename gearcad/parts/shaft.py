"""A stepped shaft, and the keys that go with it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core import unit_doubts
from gearcad.core.errors import findings_of, within
from gearcad.core.parameters import AMOUNTS, CHAMFER_MARKS, Keywords
from gearcad.core.quantities import LENGTH, NUMBER
from gearcad.core.remedies import build_or_refuse
from gearcad.core.spec import declare, record, tables_of
from gearcad.geometry.body import Body
from gearcad.geometry.outline import SLIVER
from gearcad.geometry.scene import Scene
from gearcad.parts.bodies import Annulus, SingleBody
from gearcad.parts.gear import Gear
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.key import Key
from gearcad.parts.keyword_values import ShaftAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported, dimension
from gearcad.parts.spline import SplineReport
from gearcad.parts.title import TitleSpec
from gearcad.parts.tool_room import RunOutReport
from gearcad.seats.shafts.keyseats import SeatedKey
from gearcad.seats.shafts.sections import ShaftSection
from gearcad.seats.shafts.shaft import GearOnShaft, Section, SteppedShaft
from gearcad.seats.shafts.spec import AnySection, GearSectionSpec
from gearcad.seats.splines.member import SplineMember
from gearcad.teeth.face import foot_radius
from gearcad.teeth.spec import GearCutSpec

if TYPE_CHECKING:
    from gearcad.parts.keywords import ShaftKeywords


SHAFT = "shaft"


@dataclass(frozen=True, kw_only=True)
class ShaftSpec(SolidSpec):
    """The sections of a stepped shaft, and the chamfer on its ends."""

    sections: tuple[Section, ...] = declare(
        tables_of(AnySection, "section"), "the sections, from z = 0 upwards", SHAFT, recorded=True
    )
    chamfer: float | None = declare(
        LENGTH, "45 degree chamfer on both ends", SHAFT, limits=AMOUNTS, marks=CHAMFER_MARKS
    )
    title: TitleSpec = record(TitleSpec)

    def _check(self) -> None:
        super()._check()
        self.require("sections")


class Shaft(SingleBody, ShaftAttributes):
    """A stepped shaft along +Z from the origin. Each of `sections` is a mapping of parameters.

    A section with `teeth` is a gear, cut on the shaft.
    """

    KIND = PartKind("shaft", ShaftSpec)
    spec: ShaftSpec
    stepped: SteppedShaft

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[ShaftKeywords]) -> None: ...
        def replace(self, **changes: Unpack[ShaftKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        specs, self._gears, teeth = self.spec.sections, dict[int, Gear](), {}
        for index, spec in enumerate(specs):
            if isinstance(spec, GearSectionSpec):
                with within(f"section {index + 1}"):
                    gear = self._gears[index] = Gear.from_spec(self._gear_spec(spec, index))
                foot = foot_radius(gear.form, gear.cut_spec)
                teeth[index] = GearOnShaft(gear.spec.description, gear.form, gear.body.sweeps, foot)
                own = (f for f in gear.findings if f.code not in unit_doubts.CODES)
                self._findings += tuple(findings_of(f"section {index + 1}", own))
        self.stepped = SteppedShaft(specs, teeth)
        self._sweeps, self._cuts = build_or_refuse(
            lambda spec: self.stepped.chamfered(spec.chamfer), self.spec
        )
        self._findings += tuple(self.stepped.findings)

    def _gear_spec(self, spec: GearSectionSpec, index: int) -> GearSpec:
        shared = {"name": spec.name or f"section {index + 1}", "inch": self.spec.inch}
        return GearSpec.from_keywords(spec.given() | shared | {"density": self.spec.density})

    @property
    def _description(self) -> str:
        return "pinion shaft" if self._gears else "shaft"

    @property
    def _module(self) -> float | None:
        return min((gear.module for gear in self._gears.values()), default=None)

    def _defaults(self) -> Keywords:
        sections = []
        for index, (spec, section) in enumerate(
            zip(self.spec.sections, self.made_sections, strict=True)
        ):
            values = section.profile.defaults
            for key in section.keys:
                values |= {"key_length": key.length} | (
                    {"disc_diameter": key.disc} if key.disc else {}
                )
            if gear := self._gears.get(index):
                values = {
                    n: v for n, v in gear.chosen_defaults.items() if n in GearCutSpec.parameters()
                }
            for room in self.stepped.rooms.get(index, ()):
                if room.groove:
                    values["relief_groove_diameter"] = round(2 * room.groove.contour.reach, 9)
            sections.append({name: value for name, value in values.items() if not spec.has(name)})
        return {"sections": sections if any(sections) else None}

    def _make_body(self) -> Body:
        scales = [section.profile.scale for section in self.made_sections]
        scale = min([*scales, *(gear.module for gear in self._gears.values())])
        return Body(
            self.name,
            (),
            self._sweeps,
            scale,
            4 * SLIVER * scale,
            cuts=self._cuts,
            half_section=self.stepped.half_section(self._sweeps),
        )

    @property
    def scene(self) -> Scene:
        """Its one body. A flat file has the outlines of its gears."""
        return self._scene_with_outlines()

    @property
    def made_sections(self) -> list[ShaftSection]:
        """Each with its profile, its sweep, its cuts and its keys."""
        return self.stepped.sections

    @property
    def gears(self) -> tuple[Gear, ...]:
        """The teeth of each section that is a gear, as a gear by itself."""
        return tuple(self._gears.values())

    @property
    def cut_gears(self) -> tuple[PlacedPart, ...]:
        """The same, in their places."""
        return tuple(
            gear.at(z=self.levels[index], turn=self.spec.sections[index].values["phase"])
            for index, gear in self._gears.items()
        )

    @property
    def stretches(self) -> list[tuple[Sequence[float], str]]:
        """Each section, by its gear's name or else its profile."""
        return [
            (own.sweep.levels, self._gears[n].name if n in self._gears else own.profile.description)
            for n, own in enumerate(self.made_sections)
        ]

    @property
    def annuli(self) -> list[Annulus]:
        """The inscribed cylinder of each section, and the teeth of any gears."""
        found = []
        for index, own in enumerate(self.made_sections):
            solid = 0.0, own.profile.inner_radius
            swept = (0.0, own.profile.turned_radius) if index in self._gears else solid
            found.append(Annulus(own.sweep.levels, solid, swept))
        return found

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Its splines, its gears and their run-outs, if it has any."""
        rooms = [(index, room) for index, both in self.stepped.rooms.items() for room in both]
        found: dict[str, tuple[Reported, ...]] = {
            "splines": tuple(SplineReport(own, name) for name, own in self.splined_seats.items()),
            "gears": self.gears,
            "run_outs": tuple(RunOutReport(index + 1, own) for index, own in rooms if own.run_out),
        }
        return {key: members for key, members in found.items() if members}

    @property
    def splined_seats(self) -> dict[str, SplineMember]:
        """The spline of each section that has one."""
        profiles = enumerate((section.profile for section in self.made_sections), 1)
        return {f"section {number}": own.spline for number, own in profiles if own.spline}

    @property
    def levels(self) -> tuple[float, ...]:
        """The height at which each section starts, and last the shaft's length."""
        return self.stepped.levels

    @property
    def keys(self) -> tuple[PlacedPart, ...]:
        """The matching keys, each in its keyseat."""
        return tuple(_placed(key) for section in self.made_sections for key in section.keys)

    @dimension("length")
    def length(self) -> float:
        """The length of all the sections, in mm."""
        return self.levels[-1]

    @dimension("greatest diameter")
    def outer_diameter(self) -> float:
        """The greatest diameter, in mm."""
        return 2 * max(section.profile.turned_radius for section in self.made_sections)

    @dimension("sections", NUMBER)
    def profiles(self) -> str:
        """The sections in words, from z = 0 upwards."""
        return ", ".join(section.profile.description for section in self.made_sections)


def _placed(seated: SeatedKey) -> PlacedPart:
    way = seated.keyway
    key = Key(
        width=way.width.nominal,
        height=way.key_height,
        length=seated.length,
        radius=way.radius,
        square_ends=bool(seated.disc),
    )
    x, y = way.floor * math.cos(seated.direction), way.floor * math.sin(seated.direction)
    return key.at(x=x, y=y, z=seated.start, turn=math.degrees(seated.direction))
