"""Read numbers, lengths, angles and switches as people type them.

Each reader raises ValueError with the rest of a sentence that starts with the value.
"""

import contextlib
import math
import numbers
import re
from collections.abc import Callable

MM_PER_INCH = 25.4
LONGEST_VALUE = 100

_LENGTH_UNITS = {
    "": 1.0,
    "mm": 1.0,
    "cm": 10.0,
    "um": 0.001,
    "\N{MICRO SIGN}m": 0.001,
    "\N{GREEK SMALL LETTER MU}m": 0.001,
    **dict.fromkeys(("in", "inch", "inches", '"', "''"), MM_PER_INCH),
}
_ANGLE_UNITS = dict.fromkeys(("", "°", "deg", "degree", "degrees"), 1.0)
_YES = {"yes", "y", "true", "x", "on", "1"}
_NO = {"no", "n", "false", "off", "0"}

_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_PLAIN_MARKS = str.maketrans(
    {
        "\N{MINUS SIGN}": "-",
        "\N{EN DASH}": "-",
        "\N{DOUBLE PRIME}": '"',
        "\N{RIGHT DOUBLE QUOTATION MARK}": '"',
        "\N{PRIME}": "'",
        "\N{RIGHT SINGLE QUOTATION MARK}": "'",
        "\N{MASCULINE ORDINAL INDICATOR}": "°",
    }
)
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
_QUANTITY = re.compile(
    rf"(?P<sign>[+-]?) ?(?:(?:(?P<whole>[0-9]+)[ -])?(?P<top>[0-9]+) ?/ ?(?P<bottom>[0-9]+)"
    rf"|(?P<decimal>{_DECIMAL}(?:e[+-]?[0-9]+)?)) ?(?P<unit>[^0-9]*)"
)
_DEGREES_MINUTES = re.compile(
    rf"([+-]?) ?([0-9]+) ?° ?({_DECIMAL}) ?'(?: ?({_DECIMAL}) ?(?:\"|''))?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")


def read_number(value: object) -> float:
    return _read(value, {"": 1.0}, "a plain number such as 0.25")


def read_length(value: object) -> float:
    """Millimetres, from a bare number or one with a unit."""
    return _read(value, _LENGTH_UNITS, 'a length such as 12, 12mm, 0.5in or 3/8"')


def read_angle(value: object) -> float:
    """Degrees, from decimal degrees or degrees, minutes and seconds."""
    if isinstance(value, str) and (match := _DEGREES_MINUTES.fullmatch(_plain(value))):
        degrees, minutes, seconds = (_decimal(part or "0") for part in match.groups()[1:])
        if minutes >= 60 or seconds >= 60:
            raise ValueError("has 60 or more minutes or seconds. Carry them over")
        return (-1 if match[1] == "-" else 1) * (degrees + minutes / 60 + seconds / 3600)
    return _read(value, _ANGLE_UNITS, "an angle in degrees such as 20 or 15°30'")


def quantity_reader(expected: str, units: dict[str, float]) -> Callable[[object], float]:
    """Units are in lower case. Spaces, dots and dashes in a typed one do not count."""

    def read(value: object) -> float:
        if isinstance(value, str):
            value = re.sub(r"(?<=[a-z])[ .·*-]+(?=[a-z])", "", _plain(value)).replace("mm2", "mm²")
        return _read(value, {"": 1.0} | units, expected)

    return read


def read_count(value: object) -> int:
    number = _read(value, {"": 1.0}, "a whole number such as 24")
    if not number.is_integer():
        below = math.floor(number)
        raise ValueError(f"is not a whole number. Use {below} or {below + 1}")
    return int(number)


def read_switch(value: object) -> bool:
    word = str(value).strip().lower()
    if word not in _YES | _NO:
        raise ValueError("is not a switch. Use yes or no")
    return word in _YES


def read_text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("is not text. Put it in quotes")
    if any("\ud800" <= character <= "\udfff" for character in value):
        raise ValueError("holds bytes that are not valid Unicode. Type it again")
    return value


def _plain(text: str) -> str:
    if len(text) > LONGEST_VALUE:
        raise ValueError(f"is too long for a number. Use at most {LONGEST_VALUE} characters")
    return " ".join(
        text.translate(_FULL_WIDTH).translate(_PLAIN_MARKS).lower().lstrip(" ø⌀").split()
    )


def _decimal(text: str) -> float:
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        either, other = text.replace(",", "."), text.replace(",", "")
        raise ValueError(f"is ambiguous. Write {either} or {other}")
    return float(text.replace(",", "."))


def _read(value: object, units: dict[str, float], expected: str) -> float:
    number = math.nan
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        with contextlib.suppress(OverflowError):
            number = float(value)
    elif isinstance(value, str) and (match := _QUANTITY.fullmatch(_plain(value))):
        if match["decimal"]:
            number = _decimal(match["decimal"])
        elif int(match["bottom"]):
            number = int(match["whole"] or 0) + int(match["top"]) / int(match["bottom"])
        number *= (-1 if match["sign"] == "-" else 1) * units.get(match["unit"], math.nan)
        number = float(f"{number:.15g}") if match["unit"] else number  # 3/8" is 9.525
    if not math.isfinite(number):
        raise ValueError(f"cannot be read. Give {expected}")
    return number + 0.0  # no negative zero
