"""The parameters of a gear's rim, hubs and holes."""

from dataclasses import dataclass

from gearcad.core.errors import unsuited
from gearcad.core.parameters import (
    AMOUNTS,
    CHAMFER_MARKS,
    DIAMETER_MARKS,
    RADIUS_MARKS,
    SIZES,
    TURNS,
)
from gearcad.core.quantities import ANGLE, CHOICE, COUNT, LENGTH, SIZE
from gearcad.core.spec import Spec, declare, record
from gearcad.seats.blanks.points import HALF_SECTION, SEAT, section_points
from gearcad.seats.blanks.turned_spec import SIDES, RecessSpec, WebSpec, declare_length
from gearcad.seats.spellings import HOLE, USUAL_DETAIL, USUAL_SEAT
from gearcad.standards.fits import with_class

BLANK = "hub, rim and holes"
USUAL_RIM = 4.0
FOR_A_WHEEL = ("web_thickness", "recess_diameter", "counterbore_diameter", "hub_diameter")
"""What a ring cannot have."""
SHAPING = (
    *(*FOR_A_WHEEL[:3], "circlip_diameter", "flange_diameter"),
    *("hub_fillet", "hub_chamfer", "half_section"),
)
"""What makes a blank more than a disc or a ring with a plain hub."""
DRAWN_OTHERWISE = ("outer_diameter", "hub_diameter", "hub_length", *SHAPING[:-1])


@dataclass(frozen=True, kw_only=True)
class BlankSpec(Spec):
    """Everything of a gear that is neither teeth nor seat."""

    outer_diameter: float | None = declare(
        SIZE,
        f"outer diameter of a ring ({USUAL_RIM:g} modules of rim, rounded up)",
        BLANK,
        compound=with_class("outer_diameter"),
        limits=SIZES,
        marks=f"od|{DIAMETER_MARKS}",
        recorded=True,
    )
    hub_diameter: float | None = declare(
        LENGTH,
        "diameter of a hub (in a web, 1.6 times the seat)",
        BLANK,
        recorded=True,
        limits=SIZES,
        optional=True,
        usual=USUAL_SEAT,
        marks=DIAMETER_MARKS,
    )
    hub_length: float | None = declare(
        LENGTH, "how far it stands out", BLANK, limits=SIZES, optional=True, usual=(0.5, 150.0)
    )
    hub_side: str | None = declare(CHOICE, "where (top)", BLANK, words=SIDES, recorded=True)
    hub_fillet: float | None = declare_length("radius at its foot", BLANK, RADIUS_MARKS)
    hub_chamfer: float | None = declare(
        LENGTH, "45 degree chamfer on its end", BLANK, limits=AMOUNTS, marks=CHAMFER_MARKS
    )
    set_screw: float | None = declare(
        HOLE,
        "diameter of a radial hole in the middle of the hub",
        BLANK,
        limits=SIZES,
        optional=True,
        usual=USUAL_DETAIL,
        marks=DIAMETER_MARKS,
    )
    set_screw_angle: float | None = declare(
        ANGLE, "its direction from +X (over the keyway or flat)", BLANK, limits=TURNS
    )
    bore_chamfer: float | None = declare(
        LENGTH,
        "45 degree chamfer turned on both ends of the seat",
        BLANK,
        limits=AMOUNTS,
        marks=CHAMFER_MARKS,
    )
    bolt_circle: float | None = declare(
        LENGTH,
        "diameter of a circle of holes",
        BLANK,
        limits=SIZES,
        optional=True,
        marks=rf"p\.?c\.?d|b\.?c(?:\.?d)?|lk|{DIAMETER_MARKS}",
    )
    bolt_holes: int | None = declare(
        COUNT, "number of those holes", BLANK, limits=(1, 360), optional=True, marks="x|holes"
    )
    bolt_diameter: float | None = declare(
        HOLE,
        "diameter of each",
        BLANK,
        limits=SIZES,
        optional=True,
        usual=USUAL_DETAIL,
        marks=DIAMETER_MARKS,
    )
    bolt_angle: float | None = declare(ANGLE, "direction of the first (0)", BLANK, limits=TURNS)
    web: WebSpec = record(WebSpec)
    recesses: RecessSpec = record(RecessSpec)
    half_section: str | None = declare(
        HALF_SECTION,
        "any turned blank, as the corners of its half section: diameter and z, then R or C for a "
        'fillet or a chamfer, as in "seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35"',
        BLANK,
        longest=20_000,
    )

    def _check(self) -> None:
        super()._check()
        for name in filter(self.has, DRAWN_OTHERWISE if self.half_section else ()):
            self.refuse_twice("the blank's shape", "half_section", name)
        recessed = ("web_thickness", "recess_diameter")
        self.refuse_twice("the blank's faces", *recessed)
        self.refuse_without(recessed, "web_fillet")
        self.refuse_without(("hub_diameter", "web_thickness"), "hub_length")
        self.refuse_without(("hub_length", *recessed), "hub_diameter")
        self.refuse_without(("hub_length",), "hub_side", "hub_fillet", "hub_chamfer")
        self.refuse_without(("hub_length", "half_section"), "set_screw")
        self.refuse_without(("set_screw",), "set_screw_angle")
        bolts = ("bolt_circle", "bolt_holes", "bolt_diameter")
        for needed in bolts:
            self.refuse_without((needed,), *bolts, "bolt_angle")
        hubs = [side for side in SIDES[:2] if self.hub_length_at(side)]
        is_recessed = self.web.web_thickness or all(self.recesses.has_at("recess", s) for s in hubs)
        if self.hub_fillet and is_recessed:
            message = "`hub_fillet` has no effect on a hub in a web or a recess. Give `web_fillet`."
            raise unsuited(message, "hub_fillet")

    @property
    def is_shaped(self) -> bool:
        """Whether anything is turned but a plain hub or rim."""
        return any(map(self.has, SHAPING))

    def hub_length_at(self, side: str) -> float:
        """How far the hub stands out at the top, or at the bottom, in mm."""
        return (self.hub_length or 0.0) * ((self.hub_side or "top") in (side, "both"))

    def recess_depth_at(self, side: str, width: float) -> float:
        """How deep a web or a recess lies under the top face, or the bottom one, in mm."""
        if not self.web.web_thickness:
            return (self.recesses.recess_depth or 0.0) * self.recesses.has_at("recess", side)
        spare, offset = width - self.web.web_thickness, self.web.web_offset
        below = spare / 2 if offset is None else offset
        return below if side == "bottom" else round(spare - below, 12)

    def seat_length(self, width: float) -> float:
        """From one end of the seat to the other in a gear of this face width, in mm."""
        if self.half_section:
            points = section_points(self.half_section)
            sizes = [0.0 if own.diameter == SEAT else own.diameter for own in points]
            least = min((size for size in sizes if not isinstance(size, str)), default=0.0)
            heights = [own.z for own, size in zip(points, sizes, strict=True) if size == least]
            return max(heights, default=0.0) - min(heights, default=0.0)
        own, has_hub = self.recesses, self.hub_diameter or self.web.web_thickness
        for side in SIDES[:2]:
            width += self.hub_length_at(side) if has_hub else -self.recess_depth_at(side, width)
            width -= (own.counterbore_depth or 0.0) * own.has_at("counterbore", side)
        return max(width, 0.0)

    def current(self, name: str) -> float | None:
        """The number that a search for a remedy starts from; 0 for an angle left out."""
        return self.bolt_angle or 0.0 if name == "bolt_angle" else super().current(name)
