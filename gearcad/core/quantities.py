"""Kinds of quantity: how each is read, and in which unit it is held and shown."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gearcad.core import values
from gearcad.core.limits import Toleranced, read_size
from gearcad.core.units import reads_inches, shows_inches
from gearcad.core.values import MM_PER_INCH, quantity_reader


@dataclass(frozen=True)
class Quantity:
    """A kind of quantity. One `inch_unit` is `inch_scale` of its own unit.

    `annotation` is the Python type that a keyword takes. A kind of text that holds lengths gives
    them through `lengths_in`. A value that is made of tables has the Spec that reads each of its
    `tables`, and the `word` for one.
    """

    read: Callable[[object], Any]
    placeholder: str
    unit: str = ""
    many: bool = False
    inch_unit: str = ""
    inch_scale: float = 1.0
    lengths_in: Callable[[str], Iterable[float]] | None = None
    annotation: str = "SupportsFloat | str"
    tables: Any = None
    word: str = ""

    @property
    def is_length(self) -> bool:
        """Whether it is held in millimetres."""
        return self.unit == LENGTH.unit

    @property
    def scale(self) -> float:
        """How many of its own unit make one of the unit that is shown."""
        return self.inch_scale if shows_inches() else 1.0

    @property
    def shown_unit(self) -> str:
        """The unit of messages, tables and plots."""
        return self.inch_unit if self.scale != 1 else self.unit

    def grain(self, size: float) -> float:
        """The step of values that a remedy offers: a power of ten as shown, up to this size."""
        return self.scale * 10.0 ** math.floor(math.log10(size / self.scale))

    def keyword(self, number: float) -> float:
        """A value for a remedy. A length among inches says that it is one."""
        is_inches = self.is_length and self.scale != 1
        return values.Length.of(number, "in") if is_inches else round(number, 9)

    def bare(self, number: float) -> "Amount":
        """The same as a call, but shown without its unit."""
        return Amount(number, self, has_unit=False)

    def __call__(self, number: float) -> "Amount":
        """A number of this kind, for a message: f"{LENGTH(2):.1f}" is "2.0 mm"."""
        return Amount(number, self)


@dataclass(frozen=True)
class Amount:
    """A number that keeps its kind of quantity until it is shown."""

    number: float
    quantity: Quantity
    has_unit: bool = True

    def __format__(self, digits: str) -> str:
        number, scale = float(self.number), self.quantity.scale
        if scale != 1:
            number = float(f"{number / scale:.{10 if digits else 7}g}")
        if scale > 10 and digits.endswith("f"):  # a larger unit takes one more decimal
            digits = f"{digits[:-2]}{int(digits[-2]) + 1}f"
        text = format(number, digits) if digits else shown(number)
        return f"{text} {self.quantity.shown_unit}".rstrip() if self.has_unit else text


def length_read_by(read: Callable[[object], Any], **more: Any) -> Quantity:
    """A length with spellings of its own. `more` are further fields of Quantity."""
    return replace(LENGTH, read=read, **more)


def list_of(quantity: Quantity, most: int) -> Quantity:
    """One value or up to `most` of them, as a tuple."""

    own = quantity.annotation

    def read(value: object) -> tuple[Any, ...]:
        value = np.asarray(value).tolist() if hasattr(value, "__array__") else value
        items = value if isinstance(value, list | tuple) else [value]
        if not 0 < len(items) <= most:
            raise ValueError(f"has {len(items)} values. Give 1 to {most}")
        return tuple(map(quantity.read, items))

    return replace(quantity, read=read, many=True, annotation=f"{own} | Sequence[{own}]")


def shown(value: object) -> str:
    """A value as a message quotes it: short, and in plain decimals where that is readable."""
    if isinstance(value, int) and abs(value) > 10**30:
        return "(a huge number)"
    if isinstance(value, Toleranced):
        return value.text
    if isinstance(value, values.Length) and shows_inches():
        return value.digits if value.system == "in" else f"{shown(float(value))}mm"
    if isinstance(value, float):
        return f"{value:.10f}".rstrip("0").rstrip(".") if 1e-8 < abs(value) < 1 else f"{value:.10g}"
    if isinstance(value, list) and shows_inches():
        value = " ".join(map(shown, value))
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else text[:57] + "..."


def roughly(value: float) -> str:
    """A length without its unit, to two digits, which may be 5% less."""
    return shown(float(f"{value / LENGTH.scale:.2g}"))


LENGTH = Quantity(values.read_length, "MM", "mm", inch_unit="in", inch_scale=MM_PER_INCH)
SIZE = length_read_by(read_size)
"""A length that may have limits."""
FEED = Quantity(values.read_feed, "FEED", "mm/min", inch_unit="in/min", inch_scale=MM_PER_INCH)
ANGLE = Quantity(values.read_angle, "DEG", "degrees")
HELIX = Quantity(values.read_helix, "DEG", "degrees")
NUMBER = Quantity(values.read_number, "X")
COUNT = Quantity(values.read_count, "N", annotation="SupportsIndex | str")
SWITCH = Quantity(values.read_switch, "", annotation="bool | np.bool_ | str")
TEXT = Quantity(values.read_text, "TEXT", annotation="str")
CHOICE = Quantity(values.read_text, "WORD", annotation="str")
TORQUE = Quantity(
    quantity_reader(
        "a torque in N m such as 120, 120Nm or 90lbft",
        {"nm": 1, "ncm": 1e-2, "nmm": 1e-3, "knm": 1e3, "kgfm": 9.80665, "kgfcm": 0.0980665}
        | dict.fromkeys(("lbft", "lbfft", "ftlb", "ftlbs", "ftlbf"), 1.3558179483)
        | dict.fromkeys(("lbin", "lbfin", "inlb", "inlbs", "inlbf"), 0.1129848290)
        | dict.fromkeys(("ozin", "ozfin", "inoz"), 0.1129848290 / 16),
        "lbfin",
    ),
    "NM",
    "N m",
    inch_unit="lbf in",
    inch_scale=0.1129848290,
)
FORCE = Quantity(
    quantity_reader(
        "a force in N such as 900 or 200lbf",
        {"n": 1, "kn": 1e3, "kgf": 9.80665} | dict.fromkeys(("lbf", "lb", "lbs"), 4.4482216153),
        "lbf",
    ),
    "N",
    "N",
    inch_unit="lbf",
    inch_scale=4.4482216153,
)
STRESS = Quantity(
    quantity_reader(
        "a stress in MPa such as 300 or 45ksi",
        {"mpa": 1, "n/mm²": 1, "gpa": 1e3, "psi": 6.894757293e-3, "ksi": 6.894757293},
        "psi",
    ),
    "MPA",
    "MPa",
    inch_unit="psi",
    inch_scale=6.894757293e-3,
)
POWER = Quantity(
    quantity_reader(
        "a power in kW such as 5.5 or 3hp",
        {"w": 1e-3, "kw": 1, "hp": 0.745699872, "ps": 0.73549875},
        "hp",
    ),
    "KW",
    "kW",
    inch_unit="hp",
    inch_scale=0.745699872,
)

_POUND_PER_CUBIC_INCH = 27679.9047
_DENSITY_UNITS = {"kg/m": 1.0, "g/cm": 1e3, "g/cc": 1e3, "kg/dm": 1e3, "kg/mm": 1e9, "t/mm": 1e12}
_DENSITY_UNITS["lb/in"] = _POUND_PER_CUBIC_INCH


def _read_density(value: object) -> float:
    """No solid weighs under 100 kg/m³ or over 25 g/cm³, so a bare number tells its own unit."""
    text = values.plain_text(value) if isinstance(value, str) else ""
    match = re.fullmatch(r"(.*?) ?([a-z]+/[a-z]+)(?:\^?3|³)?", text)
    try:
        number = values.read_number(match[1] if match else value)
        if match:
            return number * _DENSITY_UNITS[match[2]]
    except (KeyError, values.UnreadableError):
        raise values.UnreadableError("a density such as 7850, 7.85g/cm3 or 0.284lb/in3") from None
    if reads_inches() and number < 0.8:
        return number * _POUND_PER_CUBIC_INCH
    return number * 1000 if number < 25 else number


DENSITY = Quantity(_read_density, "KG/M3", "kg/m3")

# These are only reported.
AREA, VOLUME, SECOND_MOMENT = (
    replace(NUMBER, unit=f"mm{power}", inch_unit=f"in{power}", inch_scale=MM_PER_INCH**power)
    for power in (2, 3, 4)
)
SECTION_MODULUS = VOLUME
MASS = replace(NUMBER, unit="kg", inch_unit="lb", inch_scale=0.45359237)
INERTIA = replace(NUMBER, unit="kg mm2", inch_unit="lb in2", inch_scale=0.45359237 * MM_PER_INCH**2)
LINE_LOAD = replace(
    NUMBER, unit="N/mm", inch_unit="lbf/in", inch_scale=FORCE.inch_scale / MM_PER_INCH
)
STIFFNESS = replace(NUMBER, unit="N/(mm um)", inch_unit="lbf/(in uin)", inch_scale=6.894757293)
SPEED = replace(NUMBER, unit="m/s", inch_unit="ft/min", inch_scale=0.00508)
PERCENT, MODULE_MULTIPLE = (replace(NUMBER, unit=unit) for unit in ("%", "modules"))
TOOTH_SIZE = replace(NUMBER, unit="mm")
"""A module. Among inches, a table shows the diametral pitch in its place."""
