"""The parameters of what is turned into a blank: webs, recesses, grooves and flanges."""

from dataclasses import dataclass
from typing import Any

from gearcad.core.parameters import DIAMETER_MARKS, RADIUS_MARKS, SIZES, TURNS
from gearcad.core.quantities import ANGLE, CHOICE, COUNT, LENGTH
from gearcad.core.spec import Spec, declare
from gearcad.seats.spellings import USUAL_DETAIL

WEB, RECESSES = "web and spokes", "recesses, grooves and flange"
SIDES = ("top", "bottom", "both")


def declare_length(help: str, group: str, marks: str = "", recorded: bool = False) -> Any:
    """The field of a size of the blank, which 0 or "none" leaves out."""
    usual = None if marks == RADIUS_MARKS else USUAL_DETAIL
    more = {"optional": True, "marks": marks, "recorded": recorded, "usual": usual}
    return declare(LENGTH, help, group, limits=SIZES, **more)  # type: ignore[arg-type]


@dataclass(frozen=True, kw_only=True)
class WebSpec(Spec):
    """A web between the rim and the hub, with holes or spokes."""

    web_thickness: float | None = declare_length("thickness of a web between rim and hub", WEB)
    web_offset: float | None = declare(
        LENGTH, "from the lower face of the teeth to the web (centred)", WEB, limits=(0.0, 1e6)
    )
    rim_diameter: float | None = declare_length(
        "inner diameter of the rim (4 modules under the roots)", WEB, DIAMETER_MARKS, True
    )
    web_fillet: float | None = declare_length(
        "radius in the corners of a web or a recess", WEB, RADIUS_MARKS
    )
    web_holes: int | None = declare(
        COUNT, "number of lightening holes", WEB, limits=(1, 360), optional=True, marks="x|holes"
    )
    web_hole_diameter: float | None = declare_length(
        "diameter of each (two thirds of the room)", WEB, DIAMETER_MARKS, True
    )
    web_hole_circle: float | None = declare_length(
        "diameter of their circle (midway)", WEB, DIAMETER_MARKS, True
    )
    spokes: int | None = declare(COUNT, "number of spokes", WEB, limits=(2, 60), optional=True)
    spoke_width: float | None = declare_length(
        "width of each (half its share at the hub)", WEB, recorded=True
    )
    spoke_fillet: float | None = declare(
        LENGTH,
        "radius in the corners between them (as suits)",
        WEB,
        limits=(0.0, SIZES[1]),
        marks=RADIUS_MARKS,
        recorded=True,
    )
    web_angle: float | None = declare(
        ANGLE, "direction of the first hole or spoke (0)", WEB, limits=TURNS
    )

    def _check(self) -> None:
        self.refuse_without(("web_thickness",), "web_offset", "rim_diameter", "spokes")
        self.refuse_together("web_holes", "spokes", because="conflict: both open the web")
        self.refuse_without(("web_holes",), "web_hole_diameter", "web_hole_circle")
        self.refuse_without(("spokes",), "spoke_width", "spoke_fillet")
        self.refuse_without(("web_holes", "spokes"), "web_angle")


@dataclass(frozen=True, kw_only=True)
class RecessSpec(Spec):
    """Recesses in the faces, counterbores, circlip grooves and a ring's flange."""

    recess_diameter: float | None = declare_length(
        "diameter of a recess in the face, round any hub", RECESSES, DIAMETER_MARKS
    )
    recess_depth: float | None = declare_length("its depth", RECESSES)
    recess_side: str | None = declare(CHOICE, "where (top)", RECESSES, words=SIDES)
    counterbore_diameter: float | None = declare_length(
        "diameter of a counterbore at the seat's end", RECESSES, DIAMETER_MARKS
    )
    counterbore_depth: float | None = declare_length("its depth", RECESSES)
    counterbore_side: str | None = declare(CHOICE, "where (top)", RECESSES, words=SIDES)
    circlip_diameter: float | None = declare_length(
        "diameter of a circlip groove", RECESSES, DIAMETER_MARKS
    )
    circlip_width: float | None = declare_length("its width", RECESSES)
    circlip_distance: float | None = declare_length("from the end to it (its width)", RECESSES)
    circlip_side: str | None = declare(CHOICE, "at which end (top)", RECESSES, words=SIDES)
    circlip_on: str | None = declare(
        CHOICE,
        "in the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring, "
        "outside)",
        RECESSES,
        words=["seat", "outside"],
        synonyms={"bore": "seat", "inside": "seat", "hub": "outside", "rim": "outside"},
    )
    flange_diameter: float | None = declare_length(
        "diameter of a ring's flange", RECESSES, f"od|{DIAMETER_MARKS}"
    )
    flange_thickness: float | None = declare_length("its thickness", RECESSES)
    flange_side: str | None = declare(
        CHOICE, "the face that it is flush with (bottom)", RECESSES, words=[*SIDES, "middle"]
    )

    def _check(self) -> None:
        sizes = {
            "recess": "depth",
            "counterbore": "depth",
            "circlip": "width",
            "flange": "thickness",
        }
        for feature, size in sizes.items():
            own = [name for name in self.parameters() if name.startswith(feature)]
            for needed in (f"{feature}_diameter", f"{feature}_{size}"):
                self.refuse_without((needed,), *own)

    def has_at(self, feature: str, side: str) -> bool:
        """Whether a recess, a counterbore or a circlip groove is at the top, or at the bottom."""
        where = self.values[f"{feature}_side"] or "top"
        return bool(self.values[f"{feature}_diameter"]) and where in (side, "both")
