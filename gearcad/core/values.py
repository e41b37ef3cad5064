"""Read numbers, lengths, angles and switches as people type them.

Each reader raises ValueError with the rest of a sentence that starts with the value.
"""

import contextlib
import decimal
import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Self

from gearcad.core.units import reads_inches

MM_PER_INCH = 25.4
LONGEST_VALUE = 100

_METRIC_UNITS = {
    "mm": 1.0,
    "cm": 10.0,
    **dict.fromkeys(("um", "\N{MICRO SIGN}m", "\N{GREEK SMALL LETTER MU}m", "micron"), 0.001),
}
_INCH_UNITS = {
    **dict.fromkeys(("in", "in.", "inch", "inches", '"', "''", "zoll"), MM_PER_INCH),
    "thou": MM_PER_INCH / 1000,
}
LENGTH_UNITS = _METRIC_UNITS | _INCH_UNITS
_METRIC_FEEDS = {"mm/min": 1.0, "mmpm": 1.0, "m/min": 1000.0, "mm/s": 60.0}
_INCH_FEEDS = dict.fromkeys(("in/min", "inch/min", "inches/min", '"/min', "ipm"), MM_PER_INCH)
ANGLE_UNITS = dict.fromkeys(("°", "deg", "deg.", "degree", "degrees", "grad"), 1.0)
_YES = {"yes", "y", "true", "x", "on", "1", "ja", "j", "wahr", "mit", "\N{CHECK MARK}"}
_NO = {"no", "n", "false", "off", "0", "none", "nein", "falsch", "ohne", "keine"}
_HANDS = {
    **dict.fromkeys(("r", "rh", "right", "righthand", "righthanded"), 1),
    **dict.fromkeys(("re", "rechts", "rechtssteigend"), 1),
    **dict.fromkeys(("l", "lh", "left", "lefthand", "lefthanded"), -1),
    **dict.fromkeys(("li", "links", "linkssteigend"), -1),
}
HAND_WORDS = {word: "right" if hand > 0 else "left" for word, hand in _HANDS.items()}

_DIAMETER_SIGNS = "ø⌀φ"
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
        "\N{FRACTION SLASH}": "/",
        "\N{MULTIPLICATION SIGN}": "x",
    }
    | {
        sign: " " + unicodedata.normalize("NFKC", sign).replace("\N{FRACTION SLASH}", "/")
        for sign in "¼½¾⅓⅔⅛⅜⅝⅞"
    }
)
DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
_QUANTITY = re.compile(
    rf"(?P<sign>[+-]?) ?(?P<number>(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<top>[0-9]+) ?/ ?"
    rf"(?P<bottom>[0-9]+)|(?P<decimal>{DECIMAL}(?:e[+-]?[0-9]+)?)) ?(?P<unit>[^0-9]*)"
)
_DEGREES_MINUTES = re.compile(
    rf"([+-]?) ?([0-9]+) ?(?:°|d|deg) ?({DECIMAL}) ?"
    rf"(?:(?:'|m|min)(?: ?({DECIMAL}) ?(?:\"|''|s)?)?)?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_HAND = "(?<![a-z])(" + "|".join(sorted(("[ .-]?".join(w) for w in _HANDS), key=len)[::-1]) + ")"
_WITH_HAND = re.compile(rf"{_HAND}\.? ?([0-9.,+-].*)|(.*?),? ?\(?{_HAND}\.?\)?")


class UnreadableError(ValueError):
    """The value is no number at all. The argument says what would be."""

    def __str__(self) -> str:
        return f"cannot be read. Give {self.args[0]}"


class Length(float):
    """Millimetres, with how they were typed. A feed is the same, for each minute.

    `system` is "mm" or "in", or empty for a bare number. `digits` is the number in that system.
    """

    system: str
    digits: str

    def __new__(cls, millimetres: float, system: str = "mm", digits: str = "") -> Self:
        """`digits` default to the millimetres themselves."""
        length = super().__new__(cls, millimetres)
        length.system, length.digits = system, digits or repr(float(length)).removesuffix(".0")
        return length

    @classmethod
    def of(cls, millimetres: float, system: str) -> Self:
        """A length that was worked out, as it would be typed in a system."""
        scale = MM_PER_INCH if system == "in" else 1.0
        digits = f"{round(millimetres / scale, 10) + 0.0:.10f}".rstrip("0").rstrip(".")
        return cls(float(f"{float(digits) * scale:.15g}"), system, digits)


def read_number(value: object) -> float:
    """A plain number, or a fraction."""
    return _read(value, {}, "a plain number such as 0.25")


def read_length(value: object) -> Length:
    """Millimetres, from a bare number or one with a unit."""
    if isinstance(value, str) and re.search(r"[0-9] ?mils?$", plain_text(value)):
        raise ValueError("may be millimetres or thousandths of an inch. Write mm or thou")
    return _length(value, _METRIC_UNITS, _INCH_UNITS, 'a length such as 12, 12mm, 0.5in or 3/8"')


def read_lengths(texts: Sequence[str]) -> list[Length]:
    """Lengths that stand together, as in 6x3mm. A unit on only one of them holds for all."""
    units = [match["unit"] if (match := _QUANTITY.fullmatch(plain_text(t))) else "" for t in texts]
    shared = next(filter(None, reversed(units)), "")
    return [read_length(t if unit else t + shared) for t, unit in zip(texts, units, strict=True)]


def read_feed(value: object) -> Length:
    """Millimetres a minute."""
    if isinstance(value, str):
        value = re.sub(r" ?(/| per ) ?(?=[a-z])", "/", plain_text(value)).removeprefix("f")
    return _length(value, _METRIC_FEEDS, _INCH_FEEDS, "a feed such as 200, 200mm/min or 4in/min")


def read_angle(value: object) -> float:
    """Degrees, from decimal degrees or degrees, minutes and seconds."""
    if isinstance(value, str) and (match := _DEGREES_MINUTES.fullmatch(plain_text(value))):
        degrees, minutes, seconds = (_decimal(part or "0") for part in match.groups()[1:])
        if minutes >= 60 or seconds >= 60:
            raise ValueError("has 60 or more minutes or seconds. Carry them over")
        return (-1 if match[1] == "-" else 1) * (degrees + minutes / 60 + seconds / 3600)
    return _read(value, ANGLE_UNITS, "an angle in degrees such as 20 or 15°30'")


def hand_of(word: str) -> int | None:
    """1 for a word that means right-handed, -1 for left-handed, and None for any other."""
    return _HANDS.get(re.sub(r"[ .()-]", "", word.lower()))


def read_helix(value: object) -> float:
    """Degrees, negative for a left hand. The hand may be a word, as in 15° LH."""
    match = _WITH_HAND.fullmatch(plain_text(value)) if isinstance(value, str) else None
    if match is None:
        return read_angle(value)
    angle, hand = match[2] or match[3], hand_of(match[1] or match[4])
    assert hand
    return with_hand(read_angle(angle), hand, angle.startswith(("+", "-")))


def with_hand(angle: float, hand: int, is_signed: bool) -> float:
    """The helix angle of that hand. One that was given a sign must agree with it."""
    if is_signed and angle * hand < 0:
        raise ValueError("has a sign and a hand that disagree. Give the angle without its sign")
    return abs(angle) * hand + 0.0


def quantity_reader(
    expected: str, units: dict[str, float], us_unit: str
) -> Callable[[object], float]:
    """A reader of a number with any of these units, each with its factor.

    Units are in lower case. Spaces, dots and dashes in a typed one do not count. Among inches,
    a bare number is in the `us_unit`.
    """

    def read(value: object) -> float:
        if isinstance(value, str):
            value = re.sub(r"(?<=[a-z])[ .·*-]+(?=[a-z]|$)", "", plain_text(value))
            value = value.replace("mm2", "mm²")
        has_unit = isinstance(value, str) and re.search("[a-z²]$", value)
        factor = units[us_unit] if reads_inches() and not has_unit else 1.0
        return _read(value, units, expected) * factor

    return read


def read_count(value: object) -> int:
    """A whole number."""
    number = _read(value, {}, "a whole number such as 24")
    if isinstance(value, str) and "/" in value:
        raise ValueError("is no whole number. Give one, or one for each gear, as in 20 40")
    if not number.is_integer():
        below = math.floor(number)
        raise ValueError(f"is not a whole number. Use {below} or {below + 1}")
    return int(number)


def read_switch(value: object) -> bool:
    """Yes or no, in the usual English and German words."""
    word = str(value).strip().lower()
    if word not in _YES | _NO:
        raise ValueError("is not a switch. Use yes or no")
    return word in _YES


def read_text(value: object) -> str:
    """Text that is valid Unicode."""
    if not isinstance(value, str):
        raise ValueError("is not text. Put it in quotes")
    if any("\ud800" <= character <= "\udfff" for character in value):
        raise ValueError("holds bytes that are not valid Unicode. Type it again")
    return value


def plain_text(text: str) -> str:
    """A typed number in small ASCII letters and marks, with single spaces."""
    if len(text) > LONGEST_VALUE:
        raise ValueError(f"is too long for a number. Use at most {LONGEST_VALUE} characters")
    return " ".join(
        text.translate(_FULL_WIDTH)
        .translate(_PLAIN_MARKS)
        .lower()
        .lstrip(f" {_DIAMETER_SIGNS}")
        .split()
    )


def has_diameter_sign(value: object) -> bool:
    """Whether a value, or any of a list, is written as in Ø20."""
    items = value if isinstance(value, list | tuple) else [value]
    texts = (item[:LONGEST_VALUE].lower() for item in items if isinstance(item, str))
    return any(sign in text for text in texts for sign in _DIAMETER_SIGNS)


def refuse_thousands_point(text: str) -> None:
    """Refuse 1.450 for a quantity that often runs into thousands."""
    if match := re.match(r"([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9e])", plain_text(text)):
        raise ValueError(f"is ambiguous. Write {match[1]}{match[2]} or {match[0]}0")


def without_marks(text: str, marks: str) -> str:
    """The number alone, from a spelling such as 24T or z=24. `marks` is a regular expression."""
    before, after = rf"^(?:{marks})\.? ?[=:]? ?(?=[ø⌀0-9.,+-])", rf"(?<=.)[ -]?(?:{marks})\.?$"
    return re.sub(after, "", re.sub(before, "", plain_text(text)))


def _length(
    value: object, metric: dict[str, float], inch: dict[str, float], expected: str
) -> Length:
    if isinstance(value, Length):
        return value
    number = _read(value, metric | inch, expected)
    match = _QUANTITY.fullmatch(plain_text(value)) if isinstance(value, str) else None
    if reads_inches() and not (match and match["unit"]):
        unit = next(iter(inch))
        return _length(f"{value if match else repr(number)}{unit}", metric, inch, expected)
    if match is None:
        return Length(number, "")
    if match["unit"] in metric and (metric[match["unit"]] != 1 or not match["decimal"]):
        return Length(number, "mm")
    digits = match["sign"].strip("+") + (match["decimal"] or "").replace(",", ".")
    if not match["decimal"]:
        digits += "-".join(filter(None, [match["whole"], f"{match['top']}/{match['bottom']}"]))
    if match["unit"] in metric:
        return Length(number, "mm", digits)
    if inch.get(match["unit"], MM_PER_INCH) != MM_PER_INCH:
        digits = f"{number / MM_PER_INCH:.12g}"
    return Length(number, "in" if match["unit"] else "", digits)


def _decimal(text: str) -> float:
    if _THOUSANDS_OR_DECIMAL.fullmatch(text):
        either, other = text.replace(",", "."), text.replace(",", "")
        raise ValueError(f"is ambiguous. Write {either} or {other}")
    return float(text.replace(",", "."))


def _fraction(whole: str | None, top: str, bottom: str) -> float:
    """Copied from a catalogue, 1 1/2 often loses its space."""
    if not whole and int(top) > int(bottom) and bottom in ("2", "4", "8", "16", "32", "64"):
        for cut in range(1, len(top)):
            if top[cut] != "0" and int(top[cut:]) % 2 and int(top[cut:]) < int(bottom):
                mixed, improper = f"{top[:cut]}-{top[cut:]}/{bottom}", int(top) / int(bottom)
                raise ValueError(f"is ambiguous. Write {mixed} or {improper:g}")
    return int(whole or 0) + int(top) / int(bottom) if int(bottom) else math.nan


def _read(value: object, units: dict[str, float], expected: str) -> float:
    if (type(value) is float or type(value) is int) and abs(value) < 1e300:  # the most usual
        return value + 0.0
    number = math.nan
    if getattr(value, "shape", None) == ():  # numpy's array of one number
        value = value.item()  # type: ignore[attr-defined]
    if isinstance(value, numbers.Real | decimal.Decimal) and not isinstance(value, bool):
        with contextlib.suppress(OverflowError, ValueError):
            number = float(value)
    elif isinstance(value, str) and (match := _QUANTITY.fullmatch(plain_text(value))):
        if match["decimal"]:
            number = _decimal(match["decimal"])
        else:
            number = _fraction(match["whole"], match["top"], match["bottom"])
        factor = units.get(match["unit"], math.nan) if match["unit"] else 1.0
        number *= -factor if match["sign"] == "-" else factor
        number = number if factor == 1 else float(f"{number:.15g}")  # 3/8" is 9.525
    if not math.isfinite(number):
        raise UnreadableError(expected)
    return number + 0.0  # no negative zero
