"""ANSI B92.1: involute splines in inches, and the pump shafts of SAE J744 that use them."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from gearcad.core.values import MM_PER_INCH as INCH
from gearcad.standards import table
from gearcad.standards.splines.iso4156 import FORMS
from gearcad.standards.splines.sizes import (
    HUB,
    NUMBER,
    SHAFT,
    Designation,
    SplineSizes,
    either,
    exactly,
    inches,
    ranging,
    refused,
    without,
)

_PITCHES = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 128)
_CLASS_FACTORS = {4: 0.71, 5: 1.0, 6: 1.4, 7: 2.0}
_TEETH = (6, 100)


@dataclass(frozen=True)
class _Kind:
    """Its range of pitches. The rest are modules, added to a half pitch or the pitch diameter."""

    pitches: tuple[float, float]
    space: float
    hub_major: float
    hub_minor: float
    shaft_minor: float
    like: str
    """The form of ISO 4156 whose root radius it borrows."""


_KINDS = {
    "30 flat side": _Kind((2.5, 32), 0.0, 1.35, -1.0, -1.35, "30P"),
    "30 flat major": _Kind((3, 16), 0.0, 1.0, -1.0, -1.35, "30P"),
    "30 fillet side": _Kind((2.5, 48), 0.0, 1.8, -1.0, -1.8, "30R"),
    "37.5 fillet side": _Kind((2.5, 48), 0.1, 1.6, -0.8, -1.3, "37.5R"),
    "45 fillet side": _Kind((10, 128), 0.2, 1.4, -0.6, -1.0, "45R"),
}
# Code, flanges, teeth, pitch, and whether two sources agree. A flange's first is its usual one.
_J744 = (
    ("13-4", ("AA",), 9, 20, False),
    ("16-4", ("A",), 9, 16, True),
    ("19-4", ("A",), 11, 16, True),
    ("22-4", ("B",), 13, 16, True),
    ("25-4", ("BB",), 15, 16, True),
    ("32-4", ("C",), 14, 12, True),
    ("38-4", ("CC",), 17, 12, False),
    ("44-4", ("D", "E"), 13, 8, True),
    ("50-4", ("F",), 15, 8, False),
)
_NAME = r"B ?92\.1a?(?:-19[0-9]{2})?"
_LEADING_DIAMETER = re.compile(
    rf'((?:[0-9][ -])?[0-9]{{1,2}}/[0-9]{{1,2}}(?: ?"| ?in\b)?|{NUMBER}(?: ?"| ?in\b))[ x-]+'
)
_WORDS = {
    "class": r"(?:tolerance )?(?:class|cl\.?) ?([0-9]+)",
    "pitch": rf"({NUMBER}) ?/ ?({NUMBER})(?: ?(?:dp|pitch|p)\b)?",
    "teeth": r"([0-9]{1,3}) ?-?(?:teeth|tooth|t|z)(?![a-z])",
    "angle": rf"({NUMBER}) ?(?:°|deg(?:rees?)?)?(?: ?pa\b)?",
    "root": r"(flat|fillet)(?:[ -]?root)?",
    "fit": r"(side|major)(?:[ -]?dia(?:meter|\.)?)?(?:[ -]?fit)?",
    "member": r"\b(int|ext)(?:ernal)?\b",
}


@dataclass(frozen=True)
class AnsiB92(Designation):
    """Teeth, pitch and kind, with a class or none. A pump shaft has its `code` too."""

    member: int
    teeth: int
    pitch: float
    kind: str
    grade: int | None
    code: str = ""
    is_confirmed: bool = True

    def text(self, sign: int) -> str:
        """Such as ANSI B92.1 13T 16/32 30 flat side class 5."""
        name = f"SAE J744 {self.code}" if self.code else "ANSI B92.1"
        words = [name, f"{self.teeth}T {self.pitch:g}/{2 * self.pitch:g} {self.kind}"]
        words += [f"class {self.grade}"] if self.grade else []
        words += ["external" if sign == SHAFT else "internal"] if self.member else []
        return " ".join(words)

    def sizes(self, sign: int, process: str, length: float | None) -> SplineSizes:
        """The root is the same for every process."""
        kind, module, teeth = _KINDS[self.kind], INCH / self.pitch, self.teeth
        form, is_major_fit = FORMS[kind.like], self.kind.endswith("major")
        clearance = min(max(0.001 * module * teeth, 0.002 * INCH), 0.01 * INCH)
        shaft_tips, hub_tips = module * (teeth + 1), module * (teeth + kind.hub_minor)
        shaft_root = (
            -2.0 if self.kind == "30 fillet side" and self.pitch >= 16 else kind.shaft_minor
        )
        # A shaft that is centred on its tips has them chamfered, to clear the hub's fillets.
        flank_top = module * (teeth + 0.8) - 0.004 * INCH if is_major_fit else shaft_tips
        doubts = [("spline_root_radius", "the root radius, which is that of ISO 4156")]
        doubts += [] if self.is_confirmed else [("spline", "this shaft of SAE J744")]
        sizes = SplineSizes(
            designation=self.text(sign),
            standard="ANSI B92.1",
            sign=sign,
            teeth=teeth,
            nominal=shaft_tips,
            thickness=exactly(module * (math.pi / 2 + kind.space)),
            major=exactly(shaft_tips if sign == SHAFT else module * (teeth + kind.hub_major)),
            minor=exactly(module * (teeth + shaft_root) if sign == SHAFT else hub_tips),
            root_radius=form.root_radius * module,
            mate_tips=hub_tips if sign == SHAFT else flank_top,
            module=module,
            pressure_angle=form.angle,
            form_diameter=hub_tips - 2 * clearance if sign == SHAFT else flank_top + 2 * clearance,
            tip_chamfer=(shaft_tips - flank_top) / 2 if sign == SHAFT else 0.0,
            pin=round((1.728 if sign == HUB and form.angle != 45 else 1.92) * module, 9),
            root_form=f"{form.root_form}, {'major diameter' if is_major_fit else 'side'} fit",
            doubts=tuple(doubts),
        )
        return self._with_class(sizes, _CLASS_FACTORS[self.grade]) if self.grade else sizes

    def _with_class(self, sizes: SplineSizes, factor: float) -> SplineSizes:
        sign, nominal, major, minor = sizes.sign, sizes.thickness.nominal, sizes.major, sizes.minor
        row = next(row for row in table("ansi_b92_1_class5") if self.pitch <= row["greatest_pitch"])
        machining, variation = (
            factor * 1e-4 * INCH * (row[f"{name}_per_tooth"] * self.teeth + row[f"{name}_base"])
            for name in ("machining", "variation")
        )
        total, doubt = machining + variation, "the tolerances of the class"
        if self.kind == "30 flat side" and sign == HUB:
            major = ranging(major.nominal, major.nominal, major.nominal + 0.004 * INCH)
        elif self.kind == "30 flat side":
            below = 0.004 * INCH + 2 * total / math.tan(math.radians(30))
            minor = ranging(minor.nominal, minor.nominal, minor.nominal - below)
        elif self.kind == "30 flat major":
            diameter, doubt = self.teeth / self.pitch, f"{doubt}, which are those of a side fit"
            ends = (-1, -4 - 2 * diameter) if sign == SHAFT else (0, 10 + 3 * diameter)
            major = ranging(major.nominal, *(major.nominal + 1e-4 * INCH * end for end in ends))
        if sign == HUB and self.pitch >= 6:
            above = 0.005 if self.pitch < 32 else 0.003 if self.pitch <= 48 else 0.002
            minor = ranging(minor.nominal, minor.nominal, minor.nominal + above * INCH)
        doubts = [("spline_thickness", doubt)]
        doubts += [
            (f"spline_{n}", f"the limits of the {n} diameter")
            for n, own in (("major", major), ("minor", minor))
            if own.least
        ]
        least, greatest = sorted((nominal, nominal - sign * machining))
        return replace(
            sizes,
            thickness=ranging(nominal, nominal - sign * variation, nominal - sign * total),
            effective=(least, greatest),
            major=major,
            minor=minor,
            fit=f"class {self.grade}",
            doubts=(*sizes.doubts, *doubts),
        )


def pitches_for(teeth: int, kind: str) -> list[float]:
    """The diametral pitches that the standard has for so many teeth of a kind."""
    least, most = _KINDS[kind].pitches
    return [own for own in _PITCHES if least <= own <= most and _TEETH[0] <= teeth <= _TEETH[1]]


def read(text: str) -> AnsiB92 | None:
    """The spline, if the text is a designation of either standard, with its words in any order."""
    is_ansi, rest = without(rf"\bANSI(?: ?-? ?{_NAME})?|\b{_NAME}", text.lower())
    is_sae, rest = without(r"\bSAE(?: ?-? ?J ?744)?|\bJ ?744|\bISO ?3019(?:-1\b)?", rest)
    diameter = _LEADING_DIAMETER.match(rest)
    if diameter and re.search(_WORDS["pitch"], rest[diameter.end() :]):
        rest = rest[diameter.end() :]
    else:
        diameter = None
    code = re.search(r"(?<![0-9/])[0-9]{2}-4(?![0-9])", rest) if is_sae else None
    rest = rest.replace(code[0], " ") if code else rest
    found = {}
    for name, pattern in _WORDS.items():
        if match := re.search(pattern, rest):
            found[name], rest = match, f"{rest[: match.start()]} {rest[match.end() :]}"
    if not (is_ansi or is_sae or {"pitch", "teeth"} <= found.keys()):
        return None
    words = {name: match[1] for name, match in found.items()}
    flange = re.sub(r"""involute|spline|shaft|\bx\b|[ "'()-]""", "", rest).upper()
    member = {"ext": SHAFT, "int": HUB, "": 0}[words.get("member", "")]
    grade = int(words["class"]) if "class" in words else None
    if grade is not None and grade not in _CLASS_FACTORS:
        raise refused(f"has class {grade}, which is not one of ANSI B92.1", "Use 4 to 7")
    if diameter and {"pitch", "teeth"} <= words.keys():
        _check_diameter(diameter[1], int(words["teeth"]), float(words["pitch"]))
    if is_sae and (code or flange):
        return _pump_shaft(text, code[0] if code else "", flange, words, member, grade)
    if flange or not {"pitch", "teeth"} <= words.keys():
        raise refused(
            f"{text!r} cannot be read",
            "Write it like 'ANSI 13T 16/32 30 flat side class 5' or 'SAE B'",
        )
    teeth, pitch, kind = int(words["teeth"]), float(words["pitch"]), _kind(words)
    known = pitches_for(_TEETH[0], kind)
    if pitch not in known or float(found["pitch"][2]) != 2 * pitch:
        nearest = [
            f"{own:g}/{2 * own:g}" for own in sorted(known, key=lambda own: abs(own - pitch))
        ]
        trouble = f"has the pitch {pitch:g}/{found['pitch'][2]}, which ANSI B92.1 lacks for {kind}"
        raise refused(trouble, f"The nearest are {either(nearest[:2])}")
    if not _TEETH[0] <= teeth <= _TEETH[1]:
        remedy = f"Use {_TEETH[0]} to {_TEETH[1]}, or `spline` involute"
        raise refused(f"has {teeth} teeth, outside ANSI B92.1", remedy)
    return AnsiB92(member, teeth, pitch, kind, grade)


def _check_diameter(text: str, teeth: int, pitch: float) -> None:
    """A catalogue puts the shaft's diameter first, rounded to a fraction of an inch."""
    given = inches(text)
    if not (given and pitch and abs(given * pitch - teeth - 1) < 0.5):
        own = f", which give {(teeth + 1) / pitch:.4g} in" if pitch else ""
        trouble = f"has the diameter {text}, but {teeth} teeth of pitch {pitch:g}{own}"
        raise refused(trouble, "Check all three, or leave the diameter out")


def _kind(words: dict[str, str]) -> str:
    angle = f"{float(words.get('angle', 30)):g}"
    root = words.get(
        "root", "flat" if words.get("fit") == "major" else "" if angle == "30" else "fillet"
    )
    if not root:
        raise refused("does not say whether its root is flat or a fillet", "Add flat or fillet")
    kind = f"{angle} {root} {words.get('fit', 'side')}"
    if kind not in _KINDS:
        raise refused(
            f"is of the kind {kind!r}, which ANSI B92.1 lacks", f"Use {either(list(_KINDS))}"
        )
    return kind


def _pump_shaft(
    text: str, code: str, flange: str, words: dict[str, str], member: int, grade: int | None
) -> AnsiB92:
    for own, flanges, teeth, pitch, is_confirmed in _J744:
        stated = {"teeth": teeth, "pitch": pitch, "angle": 30, "root": "flat", "fit": "side"}
        agrees = all(words.get(name, str(value)) == str(value) for name, value in stated.items())
        if agrees and code in ("", own) and flange in ("", *flanges):
            return AnsiB92(member, teeth, pitch, "30 flat side", grade, own, is_confirmed)
    known = ", ".join(f"{flanges[0]} ({own}, {teeth}T)" for own, flanges, teeth, *_ in _J744)
    raise refused(f"{text!r} is no shaft of SAE J744", f"Use one of {known}")
