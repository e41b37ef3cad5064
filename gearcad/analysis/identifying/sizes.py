"""The sizes and forms of teeth that are made, and how common each is.

The weights are our own estimates, and only settle what measurements leave open.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.values import MM_PER_INCH
from gearcad.standards import table
from gearcad.standards.splines import ansi_b92, din5480, iso4156
from gearcad.standards.splines.sizes import Designation
from gearcad.teeth.presets import FELLOWS_PITCHES

# The shares of modules, diametral pitches, circular pitches and splines: among mm, among inches.
_SHARES = {"module": (0.55, 0.22), "DP": (0.34, 0.66), "CP": (0.03, 0.04), "spline": (0.08, 0.08)}
_USUAL_PITCHES = (3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64)
_OTHER_PITCHES = (
    1,
    1.25,
    1.5,
    1.75,
    2,
    2.25,
    2.5,
    2.75,
    3.5,
    7,
    9,
    11,
    14,
    18,
    22,
    26,
    28,
    30,
    36,
    38,
)
_FINE_PITCHES = (40, 42, 44, 56, 72, 80, 96, 100, 120, 128)
_OTHER_MODULES = (1.2, 1.6, 3.25, 3.75, 6.5)
_METRIC_CIRCULAR = (2, 2.5, 3, 4, 5, 7.5, 8, 10, 12.5, 15, 20, 25)
_INCH_CIRCULAR = (
    "1/10",
    "1/8",
    "1/5",
    "1/4",
    "5/16",
    "3/8",
    "1/2",
    "5/8",
    "3/4",
    "1",
    "5/4",
    "3/2",
)
# How common each pressure angle is: with a module or a metric pitch, and with an inch pitch.
ANGLES = {
    20.0: (0.85, 0.53),
    14.5: (0.045, 0.38),
    25.0: (0.045, 0.06),
    15.0: (0.015, 0.003),
    17.5: (0.02, 0.008),
    22.5: (0.02, 0.015),
    30.0: (0.005, 0.004),
}
_STUB_SHARE = 0.05
_FREE_SIZE = 0.02, 0.007
"""The share of gears of no standard size: among mm, and among inches."""
_FREE_ANGLE = 0.004, 0.03
"""That of no standard angle: among parts, and among drawings, whose generators may be at fault."""


@dataclass(frozen=True)
class ToothSize:
    """A module in mm by its usual name. Without `keywords` that give it, it is free."""

    name: str
    module: float
    weight: float
    is_inch: bool
    keywords: Keywords = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class ToothKind:
    """A size with a pressure angle in degrees, which may be left free, and heights in modules.

    A `spline` has its designation, and a fixed `shift`.
    """

    size: ToothSize
    pressure_angle: float | None
    weight: float
    form: str = ""
    addendum: float = 1.0
    dedendum: float = 1.25
    spline: str = ""
    shift: float = 0.0


def _shared(sizes: list[ToothSize], share: float) -> list[ToothSize]:
    total = sum(own.weight for own in sizes)
    return [
        ToothSize(s.name, s.module, share * s.weight / total, s.is_inch, s.keywords) for s in sizes
    ]


@cache
def standard_sizes(among_inches: bool) -> list[ToothSize]:
    """All the modules and pitches of gears. Their weights add up to their share of all parts."""
    rows = [(row["module"], 3 if row["series"] == 1 else 1) for row in table("iso54_modules")]
    modules = [
        ToothSize(
            f"module {own:g}", own, weight * (3 if 0.5 <= own <= 10 else 1), False, {"module": own}
        )
        for own, weight in (*rows, *((own, 0.4) for own in _OTHER_MODULES))
    ]
    weighed = dict.fromkeys((*_OTHER_PITCHES, *_FINE_PITCHES), 1.0) | dict.fromkeys(
        _USUAL_PITCHES, 4.0
    )
    diametral = [
        ToothSize(
            f"{own:g} DP",
            MM_PER_INCH / own,
            weight * min(own / 4, 1),
            True,
            {"diametral_pitch": own},
        )
        for own, weight in weighed.items()
    ]
    circular = [
        ToothSize(
            f"CP {own:g} mm",
            own / math.pi,
            1 + 3 * (own % 5 == 0),
            False,
            {"circular_pitch": f"{own}mm"},
        )
        for own in _METRIC_CIRCULAR
    ]
    for text in _INCH_CIRCULAR:
        over, _, under = text.partition("/")
        inches = int(over) / int(under or 1)
        keywords = {"circular_pitch": f"{inches:g}in"}
        circular.append(
            ToothSize(f"CP {text} in", inches * MM_PER_INCH / math.pi, 1, True, keywords)
        )
    systems = {"module": modules, "DP": diametral, "CP": circular}
    return [
        own
        for name, sizes in systems.items()
        for own in _shared(sizes, _SHARES[name][among_inches])
    ]


def gear_kinds(
    low: float, high: float, among_inches: bool, angle: float | None, is_drawn: bool
) -> Iterator[ToothKind]:
    """Those with a module between two sizes, or of no standard size. `angle` is a known one."""
    free = ToothSize("", math.sqrt(low * high), _FREE_SIZE[among_inches], among_inches)
    for size in (*(own for own in standard_sizes(among_inches) if low <= own.module <= high), free):
        angles = (
            {angle: 1.0} if angle else {own: each[size.is_inch] for own, each in ANGLES.items()}
        )
        for own, share in angles.items():
            yield ToothKind(size, own, size.weight * share)
        if not angle and size is not free:
            yield ToothKind(size, None, size.weight * _FREE_ANGLE[is_drawn])
        if stub := size.weight * _STUB_SHARE * angles.get(20.0, 0) * (1 if size.is_inch else 0.3):
            yield ToothKind(size, 20.0, stub, "stub", 0.8, 1.0)
            pitch = size.keywords.get("diametral_pitch", 0)
            if stub_pitch := FELLOWS_PITCHES.get(pitch):
                name, height = f"{pitch}/{stub_pitch}", pitch / stub_pitch
                named = ToothSize(
                    f"{name} DP", size.module, 0.0, True, {"diametral_pitch": f"{name} stub"}
                )
                yield ToothKind(named, 20.0, stub, "Fellows stub", height, 1.25 * height)


def _designations(
    low: float, high: float, teeth: int, sign: int
) -> Iterator[tuple[Designation, float]]:
    """Each with its share of all splines."""
    for row in table("din5480_sizes"):
        if row["teeth"] == teeth and low <= row["module"] <= high:
            yield din5480.Din5480(sign, row, {}), 0.4 / 11
    shares = {
        "30 flat side": 0.55,
        "30 fillet side": 0.3,
        "37.5 fillet side": 0.07,
        "45 fillet side": 0.08,
    }
    for (kind, share), form in zip(shares.items(), iso4156.FORMS, strict=True):
        for pitch in ansi_b92.pitches_for(teeth, kind):
            if low <= MM_PER_INCH / pitch <= high:
                yield ansi_b92.AnsiB92(sign, teeth, pitch, kind, None), 0.5 * share / 10
        for module in (own for own in iso4156.modules_for(teeth, form) if low <= own <= high):
            yield iso4156.Iso4156(sign, iso4156.ISO, teeth, module, form, {}, "h"), 0.1 * share / 10


def spline_kinds(low: float, high: float, teeth: int, sign: int) -> Iterator[ToothKind]:
    """The standard involute splines of so many teeth, with a module between two sizes."""
    for designation, share in _designations(low, high, teeth, sign):
        try:
            sizes = designation.sizes(sign, "broach", None)
        except InputError:
            continue
        module, angle = sizes.module or 1.0, sizes.pressure_angle
        shift = (sizes.thickness.nominal / module - math.pi / 2) / 2 / math.tan(math.radians(angle))
        tip, root = (
            sign * ((own.nominal / module - teeth) / 2 - shift) for own in (sizes.tip, sizes.root)
        )
        size = ToothSize(
            sizes.designation, module, 0.0, "B92" in sizes.standard, {"module": module}
        )
        yield ToothKind(
            size, angle, _SHARES["spline"][0] * share, "", tip, -root, sizes.designation, shift
        )
