"""Notice lengths that may have been meant in another unit.

Without `inch`, a bare length is millimetres. Among inches, or if absurd, it gets a finding.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearcad.core.errors import Finding
from gearcad.core.limits import Toleranced
from gearcad.core.parameters import Keywords, Parameter
from gearcad.core.quantities import LENGTH, TOOTH_SIZE, shown
from gearcad.core.spec import Spec
from gearcad.core.units import shows_inches
from gearcad.core.values import MM_PER_INCH, Length

CODES = ("unit_assumed", "unusual_value")
INCH_FILES = "the files are in inches"
_MOST_LISTED = 8
# Stub and deep teeth differ from the typical heights by up to this share.
_STUB = 0.25


@dataclass(frozen=True)
class _Entry:
    """One number of a Spec. `place` is where it stands if the Spec holds others, as sections."""

    name: str
    parameter: Parameter
    number: float
    place: str

    @property
    def is_bare(self) -> bool:
        """A module is millimetres by its definition, and 0 is the same in any unit."""
        number = self.number
        return (
            isinstance(number, Length)
            and self.name != "module"
            and bool(number and not number.system)
        )

    @property
    def is_inches(self) -> bool:
        return isinstance(self.number, Length) and self.number.system == "in"

    @property
    def label(self) -> str:
        return f"{self.place}`{self.name}`"


def inch_sign(spec: Spec) -> str:
    """Why the user seems to work in inches, as a clause; empty if nothing says so."""
    if spec.is_inch:
        return "the part is in inches"
    if spec.values.get("diametral_pitch"):
        return "the pitch is diametral"
    return next((f"{entry.label} is in inches" for entry in _entries(spec) if entry.is_inches), "")


def unit_findings(spec: Spec, module: float | None = None, beside: str = "") -> list[Finding]:
    """The doubts about a Spec's units. `beside` is a sign of inches from outside the Spec.

    Usual ranges are judged only if the `module` is given.
    """
    sign = inch_sign(spec) or beside
    doubted, findings = _doubted(spec, sign), []
    if doubted:
        readings = "; ".join(map(_both_readings, doubted[:_MOST_LISTED]))
        more = f"; and {len(doubted) - _MOST_LISTED} more" if doubted[_MOST_LISTED:] else ""
        though = f", though {sign}" if sign else ", though fractions are mostly inches"
        message = f"A number without a unit is taken as millimetres{though}: {readings}{more}."
        findings.append(Finding("unit_assumed", message, "Write its unit after each: in or mm."))
    unusual = _unusual(spec, module) if module else []
    return findings + [_unusual_finding(e, module or 1.0) for e in unusual if e not in doubted]


def unit_hint(spec: Spec) -> tuple[str, Keywords]:
    """A sentence on a refused Spec's doubtful lengths, and the changes to have inches."""
    doubted = _doubted(spec, inch_sign(spec))
    if not doubted:
        return "", {}
    readings = "; ".join(map(_both_readings, doubted[:_MOST_LISTED]))
    given, changes = spec.given(), {}
    for entry in doubted:
        if not entry.place and isinstance(entry.number, Length):
            changes[entry.name] = _each(given[entry.name], _in_inches)
    return f"Mind that a number without a unit is millimetres: {readings}.", changes


def as_typed(spec: Spec, module: float | None = None) -> Keywords:
    """The Spec's keywords for a design file or a form, so that they read back with these doubts.

    Among inches every length is text, with the unit that it had. Elsewhere only doubtful ones are.
    """
    sign = inch_sign(spec)
    doubted = [*_doubted(spec, sign), *(_unusual(spec, module) if module else [])]
    kept = {id(entry.number) for entry in doubted}

    def typed(number: object) -> object:
        if not isinstance(number, Length):
            return number
        is_text = sign or id(number) in kept or isinstance(number, Toleranced)
        unit = number.system or (LENGTH.unit if spec.is_inch else "")
        return number.digits + unit if is_text else float(number)

    return {name: _each(value, typed) for name, value in spec.given().items()}


def _each(value: Any, change: Any) -> Any:
    if isinstance(value, dict):
        return {name: _each(item, change) for name, item in value.items()}
    return [_each(item, change) for item in value] if isinstance(value, list) else change(value)


def _in_inches(number: object) -> object:
    if not isinstance(number, Length):
        return number
    return number.digits + (number.system or "in")


def _entries(spec: Spec, place: str = "") -> Iterator[_Entry]:
    for name, parameter in spec.parameters().items():
        if (value := spec.values[name]) is parameter.default:
            continue
        for count, item in enumerate(value if isinstance(value, tuple) else [value], 1):
            if isinstance(item, Spec):
                yield from _entries(item, f"{place}{parameter.quantity.word} {count}'s ")
            elif isinstance(item, float):
                yield _Entry(name, parameter, item, place)
            elif isinstance(item, str) and parameter.quantity.lengths_in:
                for length in parameter.quantity.lengths_in(item):
                    yield _Entry(name, parameter, length, "in ")


def _doubted(spec: Spec, sign: str) -> list[_Entry]:
    bare = {(e.label, e.number): e for e in _entries(spec) if e.is_bare}
    return [
        e for e in bare.values() if sign or re.search("^[^ ]*/", getattr(e.number, "digits", ""))
    ]


def _unusual(spec: Spec, module: float) -> list[_Entry]:
    found = {}
    for entry in _entries(spec):
        usual, number = entry.parameter.usual, entry.number
        if usual and number and getattr(number, "system", "") != LENGTH.unit:
            share = abs(number) / module if isinstance(number, Length) else number
            # Nobody means a tiny length by typing inches.
            if share > usual[1] or (share < usual[0] and not entry.is_inches):
                found[entry.label, number] = entry
        if (typical := entry.parameter.typical) and abs(number / typical[0] - 1) > _STUB:
            lengths = number / module, number * MM_PER_INCH / module
            if any(typical[0] <= length <= typical[1] for length in lengths):
                found[entry.label, number] = entry
    return list(found.values())


def _both_readings(entry: _Entry) -> str:
    assert isinstance(entry.number, Length)
    quantity, digits = entry.parameter.quantity, entry.number.digits
    number = entry.number / MM_PER_INCH if entry.is_inches else entry.number
    unit = quantity.unit or LENGTH.unit
    metric = f"{shown(float(number))} {unit}"
    inches = f"{digits}{quantity.inch_unit} ({shown(number * MM_PER_INCH)} {unit})"
    used, other = (inches, metric) if entry.is_inches else (metric, inches)
    return f"{entry.label} is {used}, not {other}"


def _unusual_finding(entry: _Entry, module: float) -> Finding:
    number, usual = entry.number, entry.parameter.usual
    assert usual
    if isinstance(number, Length):
        size = "large" if abs(number) / module > usual[1] else "small"
        if shows_inches() and entry.is_inches:
            message = f"{entry.label} {number.digits} in is unusually {size} here."
            return Finding("unusual_value", message, "If millimetres are meant, write mm after it.")
        message = f"This is unusually {size} here: {_both_readings(entry)}."
        return Finding("unusual_value", message, "Check its unit. If it is meant, write it in mm.")
    if entry.name == "diametral_pitch":
        message = (
            f"`diametral_pitch` {shown(number)} makes teeth of module {TOOTH_SIZE(module):.6g}."
        )
        remedy = "Check that it is no `module`, and no two-number pitch that became a decimal."
        return Finding("unusual_value", message, remedy)
    message = (
        f"{entry.label} {shown(number)} is unusual. It is in modules, and makes "
        f"{LENGTH(number * module):.4f}; {shown(number)} mm would be {number / module:.4f}, and "
        f"{shown(number)}in would be {number * MM_PER_INCH / module:.4f}."
    )
    return Finding(
        "unusual_value",
        message,
        "Divide a length by the module."
        if entry.name.endswith("shift")
        else "If it is a length, write its unit after it.",
    )
