"""The parameters that only a wire has."""

import re
from dataclasses import dataclass

from gearcad.core import values
from gearcad.core.parameters import AMOUNTS, DIAMETER_MARKS, SIZES
from gearcad.core.quantities import FEED, LENGTH, Quantity, length_read_by, list_of
from gearcad.core.spec import Spec, declare
from gearcad.toolpaths.gcode.spec import CONTROLLER, FILE

WIRE = "wire"
MOST_PASSES = 10
FEEDS = (0.01, 1e5)
USUAL_NO_CORE = 8.0
_MOST_HOLES = 400


def _read_condition(value: object) -> str:
    text = str(value).strip().upper()
    if isinstance(value, bool) or not re.fullmatch("[A-Z]?[0-9]{1,8}", text):
        raise ValueError("is no cutting condition. Give its number, as in 1221 or E1221")
    return text


def _read_places(value: object) -> tuple[float, ...]:
    """The x and y of each place in turn."""
    items = list(value) if isinstance(value, list | tuple) else [value]
    pairs = [_coordinates(item) for item in items]
    numbers = [number for pair in pairs for number in pair]
    if {len(pair) for pair in pairs} not in ({1}, {2}) or len(numbers) % 2:
        raise ValueError("is no list of places. Give each as X,Y, or as X;Y with decimal commas")
    if len(numbers) > 2 * _MOST_HOLES:
        raise ValueError(f"has too many places. Give at most {_MOST_HOLES}")
    return tuple(map(values.read_length, numbers))


def _coordinates(item: object) -> list[object]:
    if isinstance(item, str):
        text = re.sub(r"(?i)(?<![a-z])[xy] ?=?", " ", item).strip(" ()")
        parts = re.split(";" if ";" in text else r",|\s+(?=[-+.0-9])", text)
        return [part for part in parts if part.strip()]
    return list(item) if isinstance(item, list | tuple) else [item]


CONDITION = Quantity(_read_condition, "CODE", annotation="SupportsIndex | str")
PLACES = length_read_by(_read_places, many=True, placeholder="X,Y")


@dataclass(frozen=True, kw_only=True)
class WireSpec(Spec):
    """The settings of each pass, the start holes, and the holes that leave no slug."""

    condition: tuple[str, ...] | None = declare(
        list_of(CONDITION, MOST_PASSES), "the cutting condition of each pass", WIRE
    )
    skim_feed: tuple[float, ...] | None = declare(
        list_of(FEED, MOST_PASSES),
        "the feed of all skims, or of each (the feed)",
        WIRE,
        limits=FEEDS,
    )
    start_holes: tuple[float, ...] | None = declare(
        PLACES,
        "where to thread; a contour has a tab for each of its holes (chosen)",
        WIRE,
        limits=(-1e6, 1e6),
    )
    start_hole_diameter: float | None = declare(
        LENGTH,
        "their drill (3, or the largest that fits)",
        WIRE,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    no_core: float | None = declare(
        LENGTH,
        f"holes up to this size are eroded whole (with a controller, {USUAL_NO_CORE:g})",
        WIRE,
        limits=AMOUNTS,
        marks=DIAMETER_MARKS,
    )
    drill_program: str | None = declare(
        FILE, "write a mill's program that drills the start holes", WIRE, longest=4096
    )
    drill_controller: str | None = declare(CONTROLLER, "that mill's controller", WIRE, longest=4096)

    @property
    def places(self) -> list[complex]:
        """The start holes that were given."""
        numbers = self.start_holes or ()
        return [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
