"""What is known about a gear that is to be identified."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcad.core import values
from gearcad.core.errors import InputError
from gearcad.core.parameters import DIAMETER_MARKS, SIZES, TEETH_MARKS
from gearcad.core.quantities import ANGLE, CHOICE, COUNT, HELIX, LENGTH, SWITCH, TEXT, Quantity
from gearcad.core.spec import Spec, declare, declare_inch
from gearcad.teeth.pitches import STEEPEST
from gearcad.teeth.teeth_spec import TEETH

MEASURED, KNOWN, RESULT = "measurements", "what else is known", "result"
FILE_UNITS = {"mm": 1.0, "in": values.MM_PER_INCH, "cm": 10.0, "m": 1000.0}
UNIT_WORDS = {size: name for name, size in FILE_UNITS.items()}
Labelled = tuple[tuple[float | None, float], ...]
"""Lengths, each with the number that was written before it, if any."""
_MOST = 12
ONLY_MEASURED = (
    *("tip_diameter", "root_diameter", "whole_depth", "span", "over_pins", "over_balls"),
    *("pin_diameter", "helix", "tip_helix", "lead", "rack_pitch", "rack", "center_distance"),
    *("resolution", "bore"),
)


def _labelled(label: Quantity, placeholder: str, example: str, is_needed: bool = False) -> Quantity:
    """One or more lengths such as 7:28.15. In Python they may be pairs, or a mapping."""

    def read_one(item: object) -> tuple[float | None, float]:
        parts = re.split("[:=]", item) if isinstance(item, str) else item
        *first, last = parts if isinstance(parts, list | tuple) and parts else [parts]
        if len(first) > 1 or (is_needed and not first):
            raise values.UnreadableError(f"two figures as {placeholder}, such as {example}")
        before, length = label.read(first[0]) if first else None, values.read_length(last)
        if not all(
            SIZES[0] <= own <= SIZES[1] for own in (length, 1 if before is None else before)
        ):
            raise ValueError(f"is out of range. Give positive sizes, such as {example}")
        return before, length

    def read(value: object) -> Labelled:
        items = list(value.items()) if isinstance(value, Mapping) else value
        is_pair = isinstance(items, tuple) and all(isinstance(own, int | float) for own in items)
        items = items if isinstance(items, list | tuple) and not is_pair else [items]
        if not 0 < len(items) <= _MOST:
            raise ValueError(f"has {len(items)} values. Give 1 to {_MOST}")
        return tuple(map(read_one, items))

    annotation = "SupportsFloat | str | Sequence[Any] | Mapping[Any, Any]"
    return replace(LENGTH, read=read, placeholder=placeholder, many=True, annotation=annotation)


def declare_file_units(group: str) -> Any:
    """The field for the unit of a foreign file's numbers."""
    help = "what the file's numbers are in (what it says, or else what fits best)"
    return declare(CHOICE, help, group, words=FILE_UNITS, synonyms={"inch": "in", "inches": "in"})


@dataclass(frozen=True, kw_only=True)
class IdentifySpec(Spec):
    """Measurements of a gear, or what is known beside its file."""

    teeth: int | None = declare(COUNT, "number of teeth", MEASURED, limits=TEETH, marks=TEETH_MARKS)
    tip_diameter: float | None = declare(
        LENGTH,
        "over the tips as a caliper reads it, or between a ring's",
        MEASURED,
        limits=SIZES,
        marks=f"od|{DIAMETER_MARKS}",
    )
    span: Labelled | None = declare(
        _labelled(COUNT, "K:MM", "7:28.15", True),
        "over K teeth; may be repeated",
        MEASURED,
        repeats=True,
    )
    over_pins: Labelled | None = declare(
        _labelled(LENGTH, "PIN:MM", "3.5:45.12"),
        "over two pins of that diameter, or between them in a ring; may be repeated",
        MEASURED,
        repeats=True,
    )
    over_balls: Labelled | None = declare(
        _labelled(LENGTH, "PIN:MM", "3.5:45.12"), "the same with balls", MEASURED, repeats=True
    )
    pin_diameter: float | None = declare(
        LENGTH,
        "for those that are written without one",
        MEASURED,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    root_diameter: float | None = declare(
        LENGTH, "across the roots", MEASURED, limits=SIZES, marks=DIAMETER_MARKS
    )
    whole_depth: float | None = declare(LENGTH, "from a tip to a root", MEASURED, limits=SIZES)
    helix: float | None = declare(
        HELIX,
        "helix angle on the reference cylinder; positive is right-handed, or add RH or LH (0)",
        MEASURED,
        limits=(-STEEPEST, STEEPEST),
    )
    tip_helix: float | None = declare(
        HELIX, "or on the tips, as they print on paper", MEASURED, limits=(-80.0, 80.0)
    )
    lead: float | None = declare(
        LENGTH, "or its advance in one turn; negative is left-handed", MEASURED, limits=(-1e9, 1e9)
    )
    rack_pitch: Labelled | None = declare(
        _labelled(COUNT, "N:MM", "10:62.8"),
        "the length of N pitches of its rack, or of one; alone, it identifies that rack",
        MEASURED,
        repeats=True,
    )
    mate_teeth: int | None = declare(
        COUNT,
        "of the gear that it runs with; with a file, the mate that its roots must clear (a rack)",
        MEASURED,
        limits=TEETH,
        marks=TEETH_MARKS,
    )
    center_distance: float | None = declare(LENGTH, "to that mate", MEASURED, limits=SIZES)
    resolution: float | None = declare(
        LENGTH,
        "the step that the caliper or micrometer reads to (0.02)",
        MEASURED,
        limits=(1e-4, 1.0),
    )
    internal: bool | None = declare(
        SWITCH, "it is a ring (in a file, what fits best)", KNOWN, implied=True
    )
    rack: bool = declare(SWITCH, "it is a rack, and `teeth` are its own", KNOWN)
    pressure_angle: float | None = declare(ANGLE, "if that is known", KNOWN, limits=(10.0, 45.0))
    file_units: str | None = declare_file_units(KNOWN)
    candidate: int | None = declare(
        COUNT, "the rank of the one to write (the first)", RESULT, limits=(1, 999)
    )
    width: float | None = declare(
        LENGTH, "its face width (in a solid, as found)", RESULT, limits=SIZES
    )
    bore: float | None = declare(LENGTH, "its bore", RESULT, limits=SIZES, marks=DIAMETER_MARKS)
    name: str | None = declare(TEXT, "its name inside the files", RESULT)
    inch: bool = declare_inch("output")

    @property
    def is_rack(self) -> bool:
        """Whether the part itself is a rack."""
        return self.rack or (bool(self.rack_pitch) and self.teeth is None)

    def check_for_file(self) -> None:
        """Refuse measurements beside a file."""
        for name in filter(self.has, ONLY_MEASURED):
            raise InputError(
                f"`{name}` has no effect with a file, which is measured. Leave it out.", name
            )

    def check_measurements(self) -> None:
        """Refuse measurements that say too little, or that do not go together."""
        self.refuse_twice("the helix", "helix", "tip_helix", "lead")
        self.refuse_without(("mate_teeth",), "center_distance")
        self.refuse_without(("center_distance",), "mate_teeth")
        self.refuse_without(("over_pins", "over_balls"), "pin_diameter")
        if self.file_units:
            raise InputError(
                "`file_units` has no effect without a file. Leave it out.", "file_units"
            )
        round_only = ["tip_diameter", "root_diameter", "span", "over_pins", "over_balls"]
        round_only += ["tip_helix", "lead", "center_distance", "internal", "bore"]
        for name in (
            name for name in round_only if self.values[name] and (self.rack or not self.teeth)
        ):
            if self.rack:
                raise InputError(f"A `rack` has no `{name}`. Leave it out.", name)
            raise InputError(f"`{name}` needs the number of `teeth`. Count them.", "teeth")
        sizes = "tip_diameter", "root_diameter", "span", "over_pins", "over_balls", "rack_pitch"
        if not any(map(self.has, (*sizes, "center_distance"))):
            wanted = "a `rack_pitch`" if self.rack else "a file, or `teeth` and `tip_diameter`"
            raise InputError(f"There is nothing to go by. Give {wanted}.", "tip_diameter")
        for name in ("over_pins", "over_balls"):
            if not self.pin_diameter and any(pin is None for pin, _ in self.values[name] or ()):
                message = f"`{name}` needs the pins' size. Give `pin_diameter`, or write 3.5:45.12."
                raise InputError(message, "pin_diameter")
        self._check_sizes()

    def _check_sizes(self) -> None:
        teeth, tip, root = self.teeth or 0, self.tip_diameter, self.root_diameter
        for count, _ in (own for own in self.span or () if (own[0] or 0) > max(teeth / 2, 2)):
            message = (
                f"No caliper spans {count} of {teeth} teeth. In `span`, write the teeth first."
            )
            raise InputError(message, "span")
        if tip and root and (tip < root) != bool(self.internal):
            way = "Swap them, or leave out" if self.internal else "Swap them, or for a ring add"
            message = f"`tip_diameter` {LENGTH.bare(tip)} and `root_diameter` {LENGTH.bare(root)}"
            raise InputError(
                f"{message} lie the wrong way round. {way} `internal`.", "root_diameter"
            )
        if self.internal and (self.mate_teeth or 0) >= teeth:
            message = f"`mate_teeth` {self.mate_teeth} do not fit in a ring of {teeth}. Give fewer."
            raise InputError(message, "mate_teeth")
