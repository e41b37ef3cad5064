"""Read the points of a half section, from a design file's tables or from a line of text."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass

from gearcad.core import values
from gearcad.core.quantities import Quantity, shown
from gearcad.core.values import Length

SEAT, TEETH = "seat", "teeth"
MOST_POINTS = 200
_WORDS = {"seat": SEAT, "bore": SEAT, "axis": SEAT, "teeth": TEETH, "tip": TEETH, "root": TEETH}
_KEYS = ("diameter", "z", "fillet", "chamfer")
_CORNERS = {"r": "fillet", "c": "chamfer"}
_EXAMPLE = '{ diameter = 50, z = 12, fillet = 3 }, or as text "50 12 R3"'


@dataclass(frozen=True)
class SectionPoint:
    """A corner of a half section. Its `diameter` is in mm, or is the word for the seat or teeth."""

    diameter: Length | str
    z: Length
    fillet: Length | None = None
    chamfer: Length | None = None

    def __str__(self) -> str:
        """With its units, so that it means the same among inches or not."""
        sizes = (("", self.diameter), ("", self.z), ("R", self.fillet), ("C", self.chamfer))
        return " ".join(
            size if isinstance(size, str) else f"{mark}{_with_unit(size)}"
            for mark, size in sizes
            if size is not None
        )


def _with_unit(size: Length) -> str:
    own = Length.of(size, size.system or "mm")
    return own.digits + own.system


def _read_section(value: object) -> str:
    rows = re.split("[;\n]", value) if isinstance(value, str) else value
    if not isinstance(rows, list | tuple):
        raise ValueError(f"is no list of points. Give each as {_EXAMPLE}")
    rows = [row for row in rows if not isinstance(row, str) or row.strip()]
    if not 4 <= len(rows) <= MOST_POINTS:
        raise ValueError(f"needs 4 to {MOST_POINTS} points. In text, put a semicolon after each")
    points = []
    for number, row in enumerate(rows, 1):
        try:
            points.append(_read_point(row))
        except ValueError as error:
            raise ValueError(f"does not work: point {number} {error}") from None
    return "; ".join(map(str, points))


def _read_point(row: object) -> SectionPoint:
    if isinstance(row, str):
        words = row.split()
        marked = {_CORNERS.get(word[0].lower(), word): word[1:] for word in words[2:]}
        row = dict(zip(_KEYS[:2], words, strict=False)) | marked
    if not isinstance(row, Mapping):
        raise ValueError(f"has no names. Write it as {_EXAMPLE}")
    given = {str(key).lower(): size for key, size in row.items()}
    for key in given.keys() - _KEYS:
        raise ValueError(f"has {shown(key)}, and takes {', '.join(_KEYS)}. Write it as {_EXAMPLE}")
    if not given.keys() >= set(_KEYS[:2]):
        raise ValueError(f"needs a diameter and a z. Write it as {_EXAMPLE}")
    if given.keys() >= set(_KEYS[2:]):
        raise ValueError("has both a fillet and a chamfer. Give only one")
    word = _WORDS.get(str(given["diameter"]).lower())
    sizes = {k: _read_size(k, size) for k, size in given.items() if not (word and k == "diameter")}
    corners = (sizes.get(key) or None for key in _KEYS[2:])
    return SectionPoint(word or sizes["diameter"], sizes["z"], *corners)


def _read_size(key: str, value: object) -> Length:
    try:
        size = values.read_length(value)
    except ValueError as error:
        raise ValueError(f"has the {key} {shown(value)}, which {error}") from None
    if not (-1e6 if key == "z" else 0) <= size <= 1e6:
        raise ValueError(f"has the {key} {shown(value)}, which is out of range. Correct it")
    return size


@functools.lru_cache(16)
def section_points(text: str) -> tuple[SectionPoint, ...]:
    """The points of a value that has been read."""
    return tuple(map(_read_point, text.split(";")))


HALF_SECTION = Quantity(_read_section, "POINTS", annotation="str | Sequence[Mapping[str, Any]]")
"""Its value is text, whichever way it was given."""
