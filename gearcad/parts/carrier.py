"""A planet carrier: a plate with pins."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.parameters import DIAMETER_MARKS, SIZES, TURNS, Keywords
from gearcad.core.quantities import ANGLE, LENGTH, list_of
from gearcad.core.remedies import LESS, MORE, Fault, build_or_refuse
from gearcad.core.spec import declare, record
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.outline import SLIVER, Contour
from gearcad.parts.bodies import Annulus, SingleBody
from gearcad.parts.keyword_values import CarrierAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.report import dimension
from gearcad.parts.seat_dimensions import SeatDimensions
from gearcad.seats.profile import Profile
from gearcad.seats.spec import SeatSpec

if TYPE_CHECKING:
    from gearcad.parts.keywords import CarrierKeywords

CARRIER = "carrier"
MOST_PLANETS = 24


@dataclass(frozen=True, kw_only=True)
class CarrierSpec(SolidSpec):
    """The plate, its seat and its pins."""

    thickness: float = declare(LENGTH, "thickness of the plate", CARRIER, limits=SIZES)
    outer_diameter: float | None = declare(
        LENGTH,
        "diameter of the plate (half a pin past the pins)",
        CARRIER,
        limits=SIZES,
        marks=DIAMETER_MARKS,
        recorded=True,
    )
    pin_circle: float = declare(
        LENGTH, "diameter of the pins' circle", CARRIER, limits=SIZES, marks=DIAMETER_MARKS
    )
    pin_diameter: float = declare(
        LENGTH, "diameter of each pin", CARRIER, limits=SIZES, marks=DIAMETER_MARKS
    )
    pin_length: float = declare(LENGTH, "how far they stand out", CARRIER, limits=SIZES)
    pin_angles: tuple[float, ...] = declare(
        list_of(ANGLE, MOST_PLANETS), "the direction of each from +X", CARRIER, limits=TURNS
    )
    seat: SeatSpec = record(SeatSpec)

    def _check(self) -> None:
        super()._check()
        self.require("thickness", "pin_circle", "pin_diameter", "pin_length", "pin_angles")

    @property
    def plate_radius(self) -> float:
        """That of the plate, in mm."""
        return (self.outer_diameter or self.pin_circle + 2 * self.pin_diameter) / 2

    @property
    def pin_centers(self) -> list[complex]:
        """Where the pins stand."""
        return [cmath.rect(self.pin_circle / 2, math.radians(angle)) for angle in self.pin_angles]


def _checked_seat(spec: CarrierSpec) -> Profile | None:
    seat = spec.seat.profile(1, spec.thickness) if spec.seat.kind else None
    radius, sliver = spec.pin_diameter / 2, SLIVER * spec.pin_diameter
    if spec.pin_circle / 2 + radius > spec.plate_radius - sliver:
        raise Fault("pins_out", "the pins stand over the plate's edge", outer_diameter=MORE)
    if spec.pin_circle / 2 - radius < (seat.outer_radius if seat else 0.0) + sliver:
        reason = f"the pins reach the {'seat' if seat else 'axis'}"
        raise Fault(
            "pins_in", reason, **dict.fromkeys((*SeatSpec.kind_keywords(), "pin_diameter"), LESS)
        )
    if any(
        abs(a - b) < 2 * radius + sliver for a, b in itertools.combinations(spec.pin_centers, 2)
    ):
        raise Fault("pins_touch", "the pins run into each other", pin_diameter=LESS)
    return seat


class Carrier(SeatDimensions, SingleBody, CarrierAttributes):
    """A plate under z = 0, and pins that stand up from it. `Planetary.carrier` is one."""

    KIND = PartKind("carrier", CarrierSpec)
    spec: CarrierSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[CarrierKeywords]) -> None: ...
        def replace(self, **changes: Unpack[CarrierKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        self.seat_profile = build_or_refuse(_checked_seat, self.spec)
        self._findings = self.seat_profile.findings if self.seat_profile else ()

    @property
    def _description(self) -> str:
        return "carrier"

    def _defaults(self) -> Keywords:
        seat = self.seat_profile.defaults if self.seat_profile else {}
        return {**seat, "outer_diameter": self.outer_diameter}

    def _make_body(self) -> Body:
        spec, seat, plate = self.spec, self.seat_profile, (-self.spec.thickness, 0.0)
        rim = Contour.circle("rim", spec.plate_radius)
        pins = [Contour.circle("pin", spec.pin_diameter / 2, at) for at in spec.pin_centers]
        holes = [Sweep(seat.contour, plate, inner=True, chamfer=seat.lead_in)] if seat else []
        return Body(
            self.name,
            (*(hole.contour for hole in holes), *pins, rim),
            (Sweep(rim, plate), *holes, *(Sweep(pin, (0.0, spec.pin_length)) for pin in pins)),
            spec.pin_diameter / 4,
            4 * SLIVER * spec.pin_diameter,
            not_flat="it has pins",
            through_holes=len(holes),
        )

    @property
    def hub_seat(self) -> Profile | None:
        """Its seat."""
        return self.seat_profile

    @property
    def seat_span(self) -> tuple[float, float]:
        """That of the plate."""
        return -self.spec.thickness, 0.0

    @property
    def annuli(self) -> list[Annulus]:
        """That of the plate."""
        radii = (
            self.seat_profile.turned_radius if self.seat_profile else 0.0,
            self.spec.plate_radius,
        )
        return [Annulus(self.seat_span, radii, radii)]

    @dimension("diameter of the plate")
    def outer_diameter(self) -> float:
        """The diameter of the plate, in mm."""
        return 2 * self.spec.plate_radius

    @dimension("thickness of the plate")
    def thickness(self) -> float:
        """The thickness of the plate, in mm."""
        return self.spec.thickness

    @dimension("diameter of the pins")
    def pin_diameter(self) -> float:
        """The diameter of each pin, in mm."""
        return self.spec.pin_diameter

    @dimension("length of the pins")
    def pin_length(self) -> float:
        """How far they stand out, in mm."""
        return self.spec.pin_length
