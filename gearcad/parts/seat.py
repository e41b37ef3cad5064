"""A seat on its own: the profile of a hub or of a shaft."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.parameters import DIAMETER_MARKS, SIZES, Keywords
from gearcad.core.quantities import AREA, LENGTH, SECOND_MOMENT, SECTION_MODULUS, SWITCH
from gearcad.core.remedies import MORE, Fault, build_or_refuse
from gearcad.core.spec import declare, record
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.outline import SLIVER, Contour
from gearcad.parts.bodies import Annulus, SingleBody
from gearcad.parts.keyword_values import SeatAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.report import dimension
from gearcad.parts.seat_dimensions import SeatDimensions
from gearcad.parts.title import TitleSpec
from gearcad.seats.profile import Profile
from gearcad.seats.properties import SectionProperties, section_properties, torsion
from gearcad.seats.spec import SeatSpec
from gearcad.seats.spellings import SEAT

if TYPE_CHECKING:
    from gearcad.parts.keywords import SeatKeywords


@dataclass(frozen=True, kw_only=True)
class LoneSeatSpec(SolidSpec):
    """A seat, and the bar or the bush that it is made into."""

    seat: SeatSpec = record(SeatSpec)
    shaft: bool = declare(SWITCH, "the shaft's profile, not the hub's", SEAT)
    length: float | None = declare(LENGTH, "length; a solid needs it", SEAT, limits=SIZES)
    outer_diameter: float | None = declare(
        LENGTH,
        "put the hub's profile in a bush of this diameter",
        SEAT,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    title: TitleSpec = record(TitleSpec)

    def _check(self) -> None:
        super()._check()
        self.refuse_together("shaft", "outer_diameter", because="conflict: only a hub has a bush")
        self.refuse_without(("length",), "spline_chamfer")
        self.refuse_without(("shaft", "outer_diameter"), "spline_chamfer")


def _fitted_profile(spec: LoneSeatSpec) -> Profile:
    profile = spec.seat.profile(-1 if spec.shaft else 1, spec.length)
    if (
        spec.outer_diameter
        and spec.outer_diameter / 2 - profile.outer_radius < SLIVER * profile.scale
    ):
        raise Fault("bush", f"the {profile.outermost} breaks through the bush", outer_diameter=MORE)
    return profile


class Seat(SeatDimensions, SingleBody, SeatAttributes):
    """A hub's or a shaft's profile. Keywords are the options of `gearcad seat`.

    Section properties are those of the area inside the profile, before `seat_angle` turns it.
    """

    KIND = PartKind(
        "seat",
        LoneSeatSpec,
        "the profile of a hub or a shaft, with its section properties",
        examples=(
            "--bore 30 --keyway --fit H7 --keyway-fit JS9 -o hub.dxf",
            '--polygon "P3G 50" --shaft --fit g6 --length 60 -o shaft_end.step',
            '--spline "DIN 5480 N 40x2x18x9H" --spline-process wire -o hub.dxf -o hub.pdf',
        ),
        unsuited=("tool_positions",),
    )
    spec: LoneSeatSpec
    seat_profile: Profile

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[SeatKeywords]) -> None: ...
        def replace(self, **changes: Unpack[SeatKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        self.seat_profile = build_or_refuse(_fitted_profile, self.spec)
        self._findings = self.seat_profile.findings

    @property
    def _description(self) -> str:
        return f"{'shaft' if self.spec.shaft else 'hub'} {self.seat_profile.description}"

    def _defaults(self) -> Keywords:
        return dict(self.seat_profile.defaults)

    def _make_body(self) -> Body:
        seat, outer, length = self.seat_profile, self.spec.outer_diameter, self.spec.length
        section = (seat.contour, Contour.circle("rim", outer / 2)) if outer else (seat.contour,)
        sweeps = (
            tuple(
                Sweep(
                    c,
                    (0.0, length),
                    inner=c is not section[-1],
                    chamfer=seat.lead_in if c is section[0] else None,
                )
                for c in section
            )
            if length
            else ()
        )
        narrowest = outer / 2 - seat.outer_radius if outer else seat.scale
        return Body(
            self.name,
            section,
            sweeps,
            seat.scale,
            narrowest,
            seat.section_findings,
            depth_parameter="length",
            hollow=not (outer or self.spec.shaft),
        )

    @property
    def hub_seat(self) -> Profile | None:
        """The profile, if it lies in a bush."""
        return self.seat_profile if self.spec.outer_diameter else None

    @property
    def annuli(self) -> list[Annulus]:
        """That of a bush."""
        if not (self.spec.outer_diameter and self.spec.length):
            return []
        radii = self.seat_profile.turned_radius, self.spec.outer_diameter / 2
        return [Annulus(self.body.levels, radii, radii)]

    @cached_property
    def _section(self) -> SectionProperties:
        return section_properties(self.seat_profile.unturned)

    @cached_property
    def _torsion(self) -> tuple[float | None, float | None]:
        is_notched = self._keyway or self.seat_profile.spline
        return (None, None) if is_notched else torsion(self.seat_profile.unturned)

    @dimension("area", AREA)
    def area(self) -> float:
        """The area inside the profile, in mm²."""
        return self._section.area

    @dimension("second moment about X", SECOND_MOMENT)
    def second_moment_x(self) -> float:
        """The second moment of area about the centroid's X axis, in mm⁴."""
        return self._section.about_x

    @dimension("second moment about Y", SECOND_MOMENT)
    def second_moment_y(self) -> float:
        """The second moment of area about the centroid's Y axis, in mm⁴."""
        return self._section.about_y

    @dimension("polar moment", SECOND_MOMENT)
    def polar_moment(self) -> float:
        """The polar moment of area about the centroid, in mm⁴."""
        return self._section.about_x + self._section.about_y

    @dimension("section modulus, fibre at +X", SECTION_MODULUS)
    def section_modulus_plus_x(self) -> float:
        """The section modulus in bending for the outermost fibre at +X, in mm³."""
        return self._section.modulus_plus_x

    @dimension("section modulus, fibre at -X", SECTION_MODULUS)
    def section_modulus_minus_x(self) -> float:
        """The section modulus in bending for the outermost fibre at -X, in mm³."""
        return self._section.modulus_minus_x

    @dimension("section modulus, fibre along Y", SECTION_MODULUS)
    def section_modulus_y(self) -> float:
        """The section modulus in bending for the outermost fibre along Y, in mm³."""
        return self._section.modulus_y

    @dimension("torsion constant", SECOND_MOMENT)
    def torsion_constant(self) -> float | None:
        """Saint-Venant's torsion constant, in mm⁴; None with a keyway or a spline."""
        return self._torsion[0]

    @dimension("torsion modulus", SECTION_MODULUS)
    def torsion_modulus(self) -> float | None:
        """The torque for a unit of the greatest shear stress, in mm³; likewise None."""
        return self._torsion[1]
