"""A stepped shaft, and the keys that go with it."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Unpack

from gearcad.core.errors import findings_of, within
from gearcad.core.parameters import AMOUNTS, CHAMFER_MARKS, Keywords
from gearcad.core.quantities import LENGTH, NUMBER
from gearcad.core.remedies import build_or_refuse
from gearcad.core.spec import declare, tables_of
from gearcad.geometry.body import Body
from gearcad.geometry.cuts import Cut
from gearcad.geometry.outline import SLIVER
from gearcad.parts.key import Key
from gearcad.parts.part import Annulus, PartKind, SingleBody, SolidSpec
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported, dimension
from gearcad.parts.spline import SplineReport
from gearcad.seats.shafts import (
    SeatedKey,
    SectionSpec,
    ShaftSection,
    bar,
    end_chamfer,
    joined,
    make_section,
)
from gearcad.seats.splines.member import SplineMember

if TYPE_CHECKING:
    from gearcad.parts.keywords import ShaftKeywords


SHAFT = "shaft"


@dataclass(frozen=True, kw_only=True)
class ShaftSpec(SolidSpec):
    """The sections of a stepped shaft, and the chamfer on its ends."""

    sections: tuple[SectionSpec, ...] = declare(
        tables_of(SectionSpec, "section"), "the sections, from z = 0 upwards", SHAFT, recorded=True
    )
    chamfer: float | None = declare(
        LENGTH, "45 degree chamfer on both ends", SHAFT, limits=AMOUNTS, marks=CHAMFER_MARKS
    )

    def _check(self) -> None:
        super()._check()
        self.require("sections")


class Shaft(SingleBody):
    """A stepped shaft along +Z from the origin. Each of `sections` is a mapping of parameters."""

    KIND = PartKind("shaft", ShaftSpec)
    spec: ShaftSpec
    made_sections: list[ShaftSection]
    """Each with its profile, its sweep, its cuts and its keys."""

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[ShaftKeywords]) -> None: ...

    def _make(self) -> None:
        spec, specs = self.spec, self.spec.sections
        self._levels = (0.0, *itertools.accumulate(section.length for section in specs))
        for number, section in enumerate(specs, 1):
            with within(f"section {number}"):
                build_or_refuse(bar, section)
        self.made_sections = [self._section(index) for index in range(len(specs))]
        self._chamfers = build_or_refuse(self._end_chamfers, spec)
        for number, made in enumerate(self.made_sections, 1):
            self._findings += tuple(findings_of(f"section {number}", made.profile.findings))

    def _section(self, index: int) -> ShaftSection:
        padded = [None, *self.spec.sections, None]
        neighbours = padded[index], padded[index + 2]
        with within(f"section {index + 1}"):
            return build_or_refuse(
                lambda spec: make_section(spec, self._levels[index], neighbours),
                self.spec.sections[index],
            )

    def _end_chamfers(self, spec: ShaftSpec) -> list[Cut]:
        if not spec.chamfer:
            return []
        first, last = spec.sections[0], spec.sections[-1]
        return [
            end_chamfer(first, spec.chamfer, 0.0, 1),
            end_chamfer(last, spec.chamfer, self.length, -1),
        ]

    @property
    def _description(self) -> str:
        return "shaft"

    def _defaults(self) -> Keywords:
        sections = []
        for spec, section in zip(self.spec.sections, self.made_sections, strict=True):
            values = section.profile.defaults
            for key in section.keys:
                values |= {"key_length": key.length} | (
                    {"disc_diameter": key.disc} if key.disc else {}
                )
            sections.append({name: value for name, value in values.items() if not spec.has(name)})
        return {"sections": sections if any(sections) else None}

    def _make_body(self) -> Body:
        sweeps = joined([section.sweep for section in self.made_sections])
        cuts = (*(cut for section in self.made_sections for cut in section.cuts), *self._chamfers)
        scale = min(section.profile.scale for section in self.made_sections)
        return Body(self.name, (), sweeps, scale, 4 * SLIVER * scale, cuts=cuts)

    @property
    def annuli(self) -> list[Annulus]:
        """The inscribed cylinder of each section."""
        radii = [(own.sweep.levels, (0.0, own.profile.inner_radius)) for own in self.made_sections]
        return [Annulus(span, both, both) for span, both in radii]

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Its splines, if it has any."""
        splines = tuple(SplineReport(own, name) for name, own in self.splined_seats.items())
        return {"splines": splines} if splines else {}

    @property
    def splined_seats(self) -> dict[str, SplineMember]:
        """The spline of each section that has one."""
        profiles = enumerate((section.profile for section in self.made_sections), 1)
        return {f"section {number}": own.spline for number, own in profiles if own.spline}

    @property
    def levels(self) -> tuple[float, ...]:
        """The height at which each section starts, and last the shaft's length."""
        return self._levels

    @property
    def keys(self) -> tuple[PlacedPart, ...]:
        """The matching keys, each in its keyseat."""
        return tuple(_placed(key) for section in self.made_sections for key in section.keys)

    @dimension("length")
    def length(self) -> float:
        """The length of all the sections, in mm."""
        return self._levels[-1]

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
