"""The parameters of a shaft's sections: a seat's profile, or the teeth of a gear."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.core.errors import InputError
from gearcad.core.parameters import AMOUNTS, DIAMETER_MARKS, RADIUS_MARKS, SIZES, TURNS, Parameter
from gearcad.core.quantities import ANGLE, CHOICE, LENGTH, TEXT
from gearcad.core.remedies import LESS, Fault
from gearcad.core.spec import Spec, declare, record
from gearcad.geometry.outline import SLIVER
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS
from gearcad.seats.spec import ShaftSeatSpec
from gearcad.teeth.spec import GearCutSpec

SECTION, TOOL_ROOM = "shaft section", "room for the tool"
_TWO_TOOLS = "conflict: a shaper cutter is no hob"


@dataclass(frozen=True, kw_only=True)
class ToolRoomSpec(Spec):
    """How the tool leaves teeth that have a shoulder beside them."""

    hob_diameter: float | None = declare(
        LENGTH,
        "tip diameter of the hob, or of a spline's form cutter, for its run-out",
        TOOL_ROOM,
        limits=SIZES,
        marks=DIAMETER_MARKS,
        usual=(6.0, 400.0),
    )
    relief_groove: float | None = declare(
        LENGTH, "width of a groove beside the teeth", TOOL_ROOM, limits=SIZES, optional=True
    )
    relief_groove_diameter: float | None = declare(
        LENGTH,
        "diameter of that groove (half a module under the roots)",
        TOOL_ROOM,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    relief_groove_fillet: float | None = declare(
        LENGTH, "radius in its corners", TOOL_ROOM, limits=AMOUNTS, marks=RADIUS_MARKS
    )

    def _check(self) -> None:
        self.refuse_without(("relief_groove",), "relief_groove_diameter", "relief_groove_fillet")

    def groove_radius(self, root: float, module: float) -> float:
        """The radius of the relief groove beside teeth of this root radius, in mm."""
        if self.relief_groove_diameter is None:
            return root - min(max(module / 2, 1.25 * (self.relief_groove_fillet or 0)), root / 2)
        if self.relief_groove_diameter / 2 > root - SLIVER * module:
            reason = f"the groove must go under the roots, at diameter {LENGTH(2 * root):.4f}"
            raise Fault("shallow_groove", reason, relief_groove_diameter=LESS)
        return self.relief_groove_diameter / 2


@dataclass(frozen=True, kw_only=True)
class SectionSpec(Spec):
    """One section of a stepped shaft: its profile, its length, and how its keyseat is cut."""

    seat: ShaftSeatSpec = record(ShaftSeatSpec)
    length: float = declare(LENGTH, "length of the section", SECTION, limits=SIZES)
    fillet: float | None = declare(
        LENGTH,
        "radius where the section meets a larger one",
        SECTION,
        limits=AMOUNTS,
        marks=RADIUS_MARKS,
    )
    keyseat: str | None = declare(
        CHOICE,
        "how the keyseat is cut (end-milled)",
        SECTION,
        words=["end-milled", "disc-cut"],
        synonyms={"diskcut": "disc-cut", "sledrunner": "disc-cut"},
    )
    key_length: float | None = declare(
        LENGTH, "length of the key (the longest usual one that fits)", SECTION, limits=SIZES
    )
    key_offset: float | None = declare(
        LENGTH, "from the section's start to the key (centred)", SECTION, limits=(0.0, 1e6)
    )
    disc_diameter: float | None = declare(
        LENGTH,
        "diameter of the disc cutter (five key widths)",
        SECTION,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    tool_room: ToolRoomSpec = record(ToolRoomSpec)

    def _check(self) -> None:
        super()._check()
        self.refuse_without(("spline",), *ToolRoomSpec.parameters())
        if self.values["spline_process"] == "shaper":
            self.refuse_together("spline_process", "hob_diameter", because=_TWO_TOOLS)
        self.seat.required_kind()
        self.refuse_without(KEYWAY_OPTIONS, "keyseat", "key_length", "key_offset")
        self.require("length")
        if self.disc_diameter is not None and self.keyseat != "disc-cut":
            message = "`disc_diameter` has no effect without `keyseat` disc-cut. Add that."
            raise InputError(message, "disc_diameter")


@dataclass(frozen=True, kw_only=True)
class GearSectionSpec(GearCutSpec):
    """A section that is a gear. Its `length` is the face width."""

    name: str | None = declare(TEXT, "the name of a section that is a gear", SECTION)
    phase: float = declare(
        ANGLE, "direction of its first tooth, at its lower face", SECTION, default=0.0, limits=TURNS
    )
    tool_room: ToolRoomSpec = record(ToolRoomSpec)

    def _check(self) -> None:
        super()._check()
        if self.teeth.internal:
            raise InputError("A section of a shaft is not `internal`. Leave it out.", "internal")
        if not self.teeth.width:
            raise InputError("`length` is missing. Add it.", "length")
        self.refuse_together("cutter_teeth", "hob_diameter", because=_TWO_TOOLS)

    @property
    def length(self) -> float:
        """The face width, in mm."""
        return self.teeth.width or 0.0


class AnySection(Spec):
    """Reads a section of either kind: one that has teeth of its own is a gear."""

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Those of both kinds."""
        return GearSectionSpec.parameters() | SectionSpec.parameters()

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Any:
        """A SectionSpec or a GearSectionSpec."""
        own = GearSectionSpec.parameters().keys() - SectionSpec.parameters().keys()
        of_gear = [name for name in given if name in own]
        if not of_gear:
            return SectionSpec.read(given)
        for name in (
            given.keys() & SectionSpec.parameters().keys() - ToolRoomSpec.parameters().keys()
        ):
            if name != "length":
                message = f"`{name}` and `{of_gear[0]}` conflict: a section is a seat or a gear."
                raise InputError(f"{message} Give only one of them.", name)
        if given.keys() >= {"length", "width"}:
            raise InputError("`length` and `width` both set the face. Give only one.", "width")
        named = {("width" if name == "length" else name): value for name, value in given.items()}
        return GearSectionSpec.read(named)
