"""ISO 4156-1 (2005) and ANSI B92.2M: metric involute splines with no profile shift."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from gearcad.standards import row_for, table
from gearcad.standards.fits import grade_tolerance
from gearcad.standards.splines.sizes import (
    HUB,
    NUMBER,
    SHAFT,
    Designation,
    SplineSizes,
    exactly,
    ranging,
    refused,
    without,
)

ISO, ANSI = "ISO 4156", "ANSI B92.2M"
_WRITTEN = re.compile(
    rf"(int/ext|ext/int|int|ext)?([0-9]{{1,3}})zx?({NUMBER})mx?(30|37\.5|45)°?([pr]?)"
    r"(?:x?([0-9])([a-z]{1,2})(?:/([0-9]?)([a-z]{1,2}))?)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Form:
    """A basic rack. `major` and `root` count on the diameter; all four lengths are in modules."""

    angle: float
    root_form: str
    major: float
    root: float
    form_height: float
    root_radius: float


FORMS = {
    "30P": Form(30.0, "flat", 1.0, 1.5, 0.6, 0.2),
    "30R": Form(30.0, "fillet", 1.0, 1.8, 0.6, 0.4),
    "37.5R": Form(37.5, "fillet", 0.9, 1.4, 0.55, 0.3),
    "45R": Form(45.0, "fillet", 0.8, 1.2, 0.5, 0.25),
}
_LETTERS = {ISO: ("k", "js", "h", "f", "e", "d"), ANSI: ("h", "f", "e", "d")}
_MODULES, _MODULES_AT_45 = (0.25, 10.0), (0.25, 2.5)
_USUAL_MODULES = (0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10)
_TEETH, _CLASSES = (6, 100), range(4, 8)
_FORM_CLEARANCE = 0.1
# ISO 3's series R40, in hundredths.
_R40 = (100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265)
_R40_ABOVE = (280, 300, 315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710)
_PINS = (*_R40, *_R40_ABOVE, 750, 800, 850, 900, 950, 1000)


def next_pin(diameter: float) -> float:
    """The next size of the series R40, from this one upwards."""
    decade = 10.0 ** math.floor(math.log10(diameter))
    return round(next(n for n in _PINS if n * decade / 100 >= diameter - 1e-9) * decade / 100, 9)


@dataclass(frozen=True)
class Iso4156(Designation):
    """Teeth, module and form, with the class of each member and the shaft's letter."""

    member: int
    standard: str
    teeth: int
    module: float
    form: str
    grades: dict[int, int]
    letter: str

    def _fit(self, sign: int) -> str | None:
        return (
            f"{self.grades[sign]}{self.letter if sign == SHAFT else 'H'}" if self.grades else None
        )

    def text(self, sign: int) -> str:
        """Such as EXT 25z x 1m x 30P x 5h ISO 4156."""
        words = filter(None, [f"{self.teeth}z", f"{self.module:g}m", self.form, self._fit(sign)])
        return f"{'EXT' if sign == SHAFT else 'INT'} {' x '.join(words)} {self.standard}"

    @property
    def _diameter(self) -> float:
        return self.module * self.teeth

    def _total(self, grade: int) -> float:
        """The tolerance T + lambda of a class, in mm."""
        row, diameter, width = (
            table("iso4156_classes")[grade - 4],
            self._diameter,
            math.pi * self.module / 2,
        )
        units = [0.45 * math.cbrt(size) + 0.001 * size for size in (diameter, width)]
        if diameter > 500:
            units[0] = 0.004 * diameter + 2.1
        return (row["diameter_units"] * units[0] + row["width_units"] * units[1]) / 1000

    def _variations(self, grade: int, length: float | None) -> tuple[float, float, float]:
        row, diameter = table("iso4156_classes")[grade - 4], self._diameter
        sizes = {
            "pitch": math.sqrt(math.pi * diameter / 2),
            "profile": self.module + 0.0125 * diameter,
            "helix": math.sqrt(length or diameter / 2),
        }
        pitch, profile, helix = (
            (row[f"{n}_factor"] * size + row[f"{n}_base"]) / 1000 for n, size in sizes.items()
        )
        return pitch, profile, helix

    def _deviation(self, sign: int) -> float:
        if sign == HUB or not self.grades or self.letter == "h":
            return 0.0
        total = self._total(self.grades[SHAFT])
        if self.letter in ("js", "k"):
            return round(total / 2, 3) if self.letter == "js" else total
        row = row_for("iso4156_deviations", self._diameter)
        assert row
        return row[self.letter] / 1000

    def _shaft_form_diameter(self, deviation: float) -> float:
        form, radius = FORMS[self.form], self._diameter / 2
        angle = math.radians(form.angle)
        depth = form.form_height * self.module - deviation / 2 / math.tan(angle)
        return 2 * math.hypot(
            radius * math.cos(angle), radius * math.sin(angle) - depth / math.sin(angle)
        )

    def sizes(self, sign: int, process: str, length: float | None) -> SplineSizes:
        """The root is the same for every process."""
        form, module, teeth = FORMS[self.form], self.module, self.teeth
        angle, deviation = math.radians(form.angle), self._deviation(sign)
        moved, clearance = deviation / math.tan(angle), 2 * _FORM_CLEARANCE * module
        shaft_tips = module * (teeth + form.major)
        hub_tips = self._shaft_form_diameter(0.0) + clearance
        tip = shaft_tips + min(moved, 0.0) if sign == SHAFT else hub_tips
        root = module * (teeth - sign * form.root) + moved
        half_pitch = sign * math.pi / (2 * teeth)
        pin = (
            sign
            * self._diameter
            * math.cos(angle)
            * (math.tan(angle + half_pitch) - math.tan(angle))
        )
        sizes = SplineSizes(
            designation=self.text(sign),
            standard=self.standard,
            sign=sign,
            teeth=teeth,
            nominal=shaft_tips,
            thickness=exactly(math.pi * module / 2),
            major=exactly(max(tip, root)),
            minor=exactly(min(tip, root)),
            root_radius=form.root_radius * module,
            mate_tips=hub_tips if sign == SHAFT else shaft_tips,
            module=module,
            pressure_angle=form.angle,
            form_diameter=self._shaft_form_diameter(deviation)
            if sign == SHAFT
            else shaft_tips + clearance,
            pin=next_pin(pin),
            root_form=form.root_form,
            doubts=(("spline_pin", "the choice of the pin"),),
        )
        return self._with_fit(sizes, length) if self.grades else sizes

    def _with_fit(self, sizes: SplineSizes, length: float | None) -> SplineSizes:
        sign, module, nominal = sizes.sign, self.module, sizes.thickness.nominal
        total, variations = (
            self._total(self.grades[sign]),
            self._variations(self.grades[sign], length),
        )
        allowance, fullest = 0.6 * math.hypot(*variations), nominal + self._deviation(sign)
        if allowance >= total:
            raise refused(
                f"{sizes.designation!r} leaves no machining tolerance at this length",
                "Give the length of engagement as `spline_length`, or use a coarser class",
            )
        tip, root, doubts = sizes.tip.nominal, sizes.root.nominal, list(sizes.doubts)
        on_tips = grade_tolerance(tip, 10 if module <= 0.75 else 11 if module < 2 else 12)
        if self.standard == ANSI:
            on_tips = 0.2 * module**0.667 - 0.01 / math.sqrt(module)
            doubts.append(
                (f"spline_{'major' if sign == SHAFT else 'minor'}", "the tolerance of the tips")
            )
        if self._deviation(sign) < 0 and self._diameter <= 3:
            doubts.append(("spline_thickness", "the deviation of the teeth"))
        tips = ranging(tip, tip, tip - sign * on_tips)
        roots = ranging(
            root, root, root - sign * self._total(7) / math.tan(math.radians(sizes.pressure_angle))
        )
        least, greatest = sorted((fullest, fullest - sign * (total - allowance)))
        return replace(
            sizes,
            thickness=ranging(nominal, fullest - sign * allowance, fullest - sign * total),
            effective=(least, greatest),
            major=tips if sign == SHAFT else roots,
            minor=roots if sign == SHAFT else tips,
            fit=self._fit(sign),
            variations=variations,
            doubts=tuple(doubts),
        )


def modules_for(teeth: int, form: str) -> list[float]:
    """The usual modules that the standard has for so many teeth of a form."""
    most = (_MODULES_AT_45 if form == "45R" else _MODULES)[1]
    return [own for own in _USUAL_MODULES if own <= most and _TEETH[0] <= teeth <= _TEETH[1]]


def read(text: str) -> Iso4156 | None:
    """The spline, if the text is a designation of these standards. Their name may be left out."""
    is_ansi, rest = without(r"(?:ANSI ?-? ?)?B ?92\.2 ?M?(?:-19[0-9]{2})?", text)
    is_iso, rest = without(r"(?:DIN |BS )?ISO ?-? ?4156(?:-1\b)?", rest)
    match = _WRITTEN.fullmatch(re.sub("[ -]", "", rest))
    if not match:
        if is_ansi or is_iso:
            raise refused(
                f"{text!r} cannot be read", "Write it like 'EXT 25z x 1m x 30P x 5h ISO 4156'"
            )
        return None
    standard, teeth, module = ANSI if is_ansi else ISO, int(match[2]), float(match[3])
    form = match[4] + (match[5].upper() or ("" if match[4] == "30" else "R"))
    if form not in FORMS:
        raise refused(
            f"has the form {form}, which is not one of {standard}",
            "Use 30P for a flat root, or 30R, 37.5R or 45R",
        )
    for name, value, (least, most) in (
        ("module", module, _MODULES_AT_45 if form == "45R" else _MODULES),
        ("tooth count", teeth, _TEETH),
    ):
        if not least <= value <= most:
            nearest = f"The nearest is {min(max(value, least), most):g}"
            raise refused(
                f"has a {name} of {value:g}, outside {standard} for {form}",
                f"{nearest}. For another, use `spline` involute",
            )
    member = {"ext": SHAFT, "int": HUB}.get((match[1] or "").lower(), 0)
    grades, letter = {}, (match[9] or match[7] or "h").lower()
    if match[6]:
        grades = {HUB: int(match[6]), SHAFT: int(match[8] or match[6])}
        if not (match[1] or match[9]):
            member = HUB if match[7] == "H" else SHAFT
        is_hubs = member == HUB or match[9]
        if (
            (is_hubs and match[7].lower() != "h")
            or letter not in _LETTERS[standard]
            or not set(grades.values()) <= set(_CLASSES)
        ):
            raise refused(
                f"has {match[0][match.start(6) :]}, which is no such class of {standard}",
                f"Use 4 to 7, with H for a hub, and for a shaft {', '.join(_LETTERS[standard])}",
            )
    return Iso4156(member, standard, teeth, module, form, grades, letter)
