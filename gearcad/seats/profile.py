"""The outline of a seat, with what reports, drawings and analyses need to know of it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Literal

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.geometry.body import EndChamfer
from gearcad.geometry.curve import Line, Placement
from gearcad.geometry.outline import Contour, Segment
from gearcad.seats.keyways import Keyway
from gearcad.seats.splines.member import SplineMember
from gearcad.standards.fits import Size

Notch = Literal[
    "key", "press fit", "polygon", "flats", "involute spline", "straight spline", "teeth"
]


@dataclass(frozen=True)
class Profile:
    """A seat with its keyway, flat or lobe on +X, and the `turn` that it is to be given.

    The `description` is what reports and the data sheet print. `inner_radius` is that of its
    inscribed circle, and `turned_radius` that of its circumscribed one; of the round kind, that of
    the round in which keyways and flats are cut. Lengths are in mm.
    """

    description: str
    size: Size
    unturned: Contour
    inner_radius: float
    turned_radius: float
    turn: float = 0.0
    source: str | None = None
    """The standard whose table gave its sizes."""
    notch: Notch = "flats"
    """What a shaft's fatigue takes it for."""
    is_round: bool = False
    """It is of the round kind, so a shaft is turned and then gets its keyways or flats."""
    is_sized_across_flats: bool = False
    keyway: Keyway | None = None
    flat: float | None = None
    """The distance from the axis of each flat on a round."""
    eccentricity: float | None = None
    spline: SplineMember | None = field(default=None, compare=False)

    @classmethod
    def regular(cls, name: str, flats: int, size: Size) -> Profile:
        """A regular polygon of an even number of flats, whose size is that across them."""
        inner = size.modelled / 2
        corner = complex(inner, inner * math.tan(math.pi / flats))
        contour = Contour(
            "seat", (Segment("seat", Line(corner.conjugate(), corner), "flat"),), flats
        )
        description = f"{name} {LENGTH.bare(size.nominal):g}"
        return cls(description, size, contour, inner, abs(corner), is_sized_across_flats=True)

    def check_shape(self) -> None:
        """Raise a ValueError if a kind other than the round one has described itself wrongly."""
        outline, slack = self.unturned, 1e-7 * self.size.nominal
        curves = [segment.curve for segment in outline.segments]
        starts = [curve.start for curve in curves]
        starts.append(Placement(math.tau / outline.repeats).point(starts[0]))
        if any(abs(c.end - start) > slack for c, start in zip(curves, starts[1:], strict=True)):
            raise ValueError(f"The outline of {self.description} is open.")
        radii = abs(outline.samples(17))
        if radii.min() < self.inner_radius - slack or radii.max() > self.turned_radius + slack:
            raise ValueError(f"The outline of {self.description} does not lie between its radii.")
        if self.is_round:
            raise ValueError(f"{self.description} is not of the round kind.")

    @property
    def contour(self) -> Contour:
        """The outline, turned to its direction."""
        return self.unturned.placed(Placement(self.turn)) if self.turn else self.unturned

    @property
    def outer_radius(self) -> float:
        """The greatest distance from the axis, a keyway's corners included."""
        way = self.keyway
        if way is None or way.floor < self.turned_radius - way.radius - way.width.modelled / 2:
            return self.turned_radius
        center = complex(way.floor - way.radius, way.width.modelled / 2 - way.radius)
        return max(self.turned_radius, abs(center) + way.radius)

    @property
    def outermost(self) -> str:
        """What reaches to the outer radius, as a message names it."""
        return "keyway" if self.keyway and self.outer_radius > self.turned_radius else "seat"

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What is doubtful about its keyway or its spline."""
        return own.findings if (own := self.keyway or self.spline) else ()

    @property
    def lead_in(self) -> EndChamfer | None:
        """The chamfer on the ends of a spline's teeth."""
        return self.spline.chamfer if self.spline else None

    @property
    def section_findings(self) -> tuple[Finding, ...]:
        """What its flat outline leaves out."""
        message = "The outline is the full profile, without the spline's lead-in chamfers."
        remedy = "Turn the chamfers afterwards, or work from the solid."
        return (Finding("section_without_chamfers", message, remedy),) if self.lead_in else ()

    @property
    def scale(self) -> float:
        """What stands in for the module when tolerances and slivers are judged."""
        return seat_scale(self.size.nominal)

    @property
    def defaults(self) -> dict[str, float]:
        """The keyway's values for a design file to record. Its depth is the standard's own."""
        way = self.keyway
        return {"keyway_width": way.width.nominal, "keyway_radius": way.radius} if way else {}


def seat_scale(size: float) -> float:
    """What stands in for the module on a seat of this size, in mm."""
    return max(size / 10, 0.01)
