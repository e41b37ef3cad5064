"""The parameters that say which teeth are wanted."""

import math
from dataclasses import dataclass
from functools import cached_property

from gearcad.core.agreement import Statement, agreed, disagreement, last_digit_of_angle
from gearcad.core.errors import Finding, InputError, unsuited
from gearcad.core.parameters import SIZES, TEETH_MARKS
from gearcad.core.quantities import ANGLE, CHOICE, COUNT, HELIX, SIZE, SWITCH, shown
from gearcad.core.remedies import Fault
from gearcad.core.spec import Spec, declare
from gearcad.core.units import reads_inches
from gearcad.core.values import HAND_WORDS, MM_PER_INCH
from gearcad.standards.fits import with_class
from gearcad.teeth.pitches import (
    IN_MODULES,
    MODULE,
    PITCH,
    PITCHES,
    STEEPEST,
    TwoNumberPitch,
    module_of,
    or_length,
)
from gearcad.teeth.presets import PRESETS, Preset, preset_named
from gearcad.teeth.reference import Reference

MAIN, TOOL, RING = "main dimensions", "tool and tooth thickness", "rings and shaper cutters"
FORMS, INSPECTION = "tooth forms", "inspection"
PRINT = "sizes from a print"
SIZE_NAMES = ("module", "diametral_pitch", "circular_pitch")
MODULES = (0.01, 100.0)
TEETH = (3, 2000)
_LIKELY_HEIGHTS = (0.45, 1.9)
SHIFTS = (-50.0, 50.0)


@dataclass(frozen=True, kw_only=True)
class TeethSpec(Spec):
    """The size, number, helix and basic rack of the teeth of a gear or a rack."""

    module: float | None = declare(MODULE, "size of the teeth: pitch over pi", MAIN, limits=MODULES)
    diametral_pitch: float | str | None = declare(
        PITCH,
        "teeth per inch of diameter, in place of the module; "
        "also a stub or spline pitch such as 6/8 or 16/32",
        MAIN,
        limits=PITCHES,
        usual=(1.0, math.inf),
    )
    circular_pitch: float | None = declare(
        SIZE,
        "from tooth to tooth on the reference circle, in place of the module",
        PRINT,
        limits=(math.pi * MODULES[0], math.pi * MODULES[1]),
        marks="cp",
    )
    count: int = declare(
        COUNT,
        "number of teeth",
        MAIN,
        limits=TEETH,
        if_negative="A ring has positive teeth and is `internal`",
        keyword="teeth",
        marks=TEETH_MARKS,
    )
    pressure_angle: float | None = declare(
        ANGLE,
        "pressure angle (20, or the preset's)",
        MAIN,
        limits=(10.0, 45.0),
        marks=r"n?p\.? ?a|\N{GREEK SMALL LETTER ALPHA}n?",
        recorded=True,
    )
    given_helix: float = declare(
        HELIX,
        "helix angle; positive is right-handed, or add RH or LH",
        MAIN,
        default=0.0,
        limits=(-STEEPEST, STEEPEST),
        keyword="helix",
    )
    hand: str | None = declare(
        CHOICE, "hand of the helix", PRINT, words=("right", "left"), synonyms=HAND_WORDS
    )
    width: float | None = declare(
        SIZE,
        "face width; a solid needs it",
        MAIN,
        limits=SIZES,
        marks="face|wide|fw|b|f",
        compound=with_class("width"),
        usual=(1.0, 150.0),
    )
    transverse: bool = declare(
        SWITCH, "module, pressure angle, shift and heights are transverse values", MAIN
    )
    preset: str | None = declare(CHOICE, "a standard basic rack or tool", TOOL, words=PRESETS)
    addendum: float | None = declare(
        IN_MODULES,
        "addendum, in modules (1, or the preset's); with a unit, a length",
        TOOL,
        limits=(0.0, 10.0),
        usual=(0.3, 1.6),
        typical=(0.99, 1.01),
        compound=or_length("addendum"),
        recorded=True,
    )
    dedendum: float | None = declare(
        IN_MODULES,
        "dedendum, in modules (1.25, or the preset's); with a unit, a length",
        TOOL,
        limits=(0.0, 10.0),
        usual=(0.4, 1.8),
        typical=(1.15, 1.41),
        compound=or_length("dedendum"),
        recorded=True,
    )

    def _check(self) -> None:
        super()._check()
        if not any(map(self.has, SIZE_NAMES)):
            raise InputError(
                "The tooth size is missing. Give `module` or `diametral_pitch`.", "module"
            )
        if self.count is None:
            raise InputError("The number of teeth is missing. Give `teeth`.", "teeth")
        if self.two_number_pitch and (
            self.two_number_pitch.is_spline or self.preset != "fellows-stub"
        ):
            self.refuse_twice("the height of the teeth", "diametral_pitch", "preset")
        try:
            _ = self.helix, self.given_module
        except Fault as fault:
            raise InputError(str(fault), fault.blamed) from None
        for name in ("addendum", "dedendum") if reads_inches() else ():
            self._refuse_bare_inches(name)
        if self.hand and not self.helix:
            message = "`hand` has no effect on straight teeth. Add `helix`, or leave it out."
            raise unsuited(message, "hand")

    def _refuse_bare_inches(self, name: str) -> None:
        """Among inches, a height that only makes sense as a length."""
        value, (low, high) = self.values[name], _LIKELY_HEIGHTS
        if (
            value
            and not low < value < high
            and low < value * MM_PER_INCH / self.given_module < high
        ):
            message = (
                f"`{name}` {shown(value)} may be a length, or a multiple of 1/P. "
                f"Write {shown(value)}in; or for the multiple, "
                f"{value * self.given_module / MM_PER_INCH:.6f}in."
            )
            raise InputError(message, name)

    @property
    def two_number_pitch(self) -> TwoNumberPitch | None:
        """The pitch, if it is a stub or spline pitch such as 6/8."""
        pitch = self.diametral_pitch
        return TwoNumberPitch.of(pitch) if isinstance(pitch, str) else None

    @property
    def pitch_findings(self) -> list[Finding]:
        """What a spline's pitch leaves open, and was assumed."""
        if not (self.two_number_pitch and self.two_number_pitch.is_spline):
            return []
        message = (
            f"`diametral_pitch` {self.diametral_pitch} is read as a spline's. What is not given "
            "follows the 30° flat root of ANSI B92.1, at its nominal size and with no fit class."
        )
        remedy = (
            "For the standard's roots and classes, make a seat with `spline`, "
            f"such as 'ANSI 13T {self.diametral_pitch} 30 flat side class 5'."
        )
        return [Finding("spline_pitch", message, remedy)]

    @cached_property
    def given_module(self) -> float:
        """The module in the section that the user chose."""
        pitch = self.two_number_pitch.pitch if self.two_number_pitch else self.diametral_pitch
        return module_of(self.module, float(pitch or 0.0), self.circular_pitch)

    @property
    def size_name(self) -> str:
        """The size of the teeth for a part's name, such as m2 or DP16."""
        if isinstance(pitch := self.diametral_pitch, str):
            return f"DP{pitch.replace('/', '-')}"
        if self.module:
            return f"m{self.given_module:g}"
        return (
            f"DP{pitch:g}"
            if pitch
            else f"CP{getattr(self.circular_pitch, 'digits', '')}".replace("/", "-")
        )

    @property
    def helix_statements(self) -> list[Statement]:
        """What was given about the size of the helix angle, in degrees."""
        angle = abs(self.given_helix)
        slack = last_digit_of_angle(angle)
        return [Statement("helix", angle, slack, quantity=ANGLE)] if angle else []

    @cached_property
    def helix(self) -> float:
        """The helix angle in degrees, positive for a right hand, however it was given."""
        if self.given_helix < 0 and self.hand == "right":
            message = (
                f"`helix` {shown(self.given_helix)} is left-handed, and `hand` is right. "
                "Correct one of them."
            )
            raise disagreement(message, "hand")
        statements = self.helix_statements
        angle = agreed(statements).middle if statements else 0.0
        return -angle if angle and (self.given_helix < 0 or self.hand == "left") else angle

    @property
    def height_scale(self) -> float:
        """Normal modules in one module of the user's section."""
        return 1 / math.cos(math.radians(self.helix)) if self.transverse else 1.0

    @cached_property
    def usual(self) -> Preset:
        """The basic rack whose values hold where none is given."""
        if self.two_number_pitch:
            return self.two_number_pitch.preset
        scale = 1.0 if self.preset == "fellows-stub" else self.height_scale
        return preset_named(self.preset, self.given_module / scale)

    def or_usual(self, name: str) -> float:
        """A parameter's value, or else that of the basic rack."""
        return float(getattr(self if self.has(name) else self.usual, name))

    def current(self, name: str) -> float | None:
        """The number that a search for a remedy starts from, the basic rack's if need be."""
        if name in ("pressure_angle", "addendum", "dedendum"):
            return self.or_usual(name)
        return super().current(name)

    @cached_property
    def reference(self) -> Reference:
        """The reference cylinder, in the normal system."""
        slope = math.tan(math.radians(self.or_usual("pressure_angle"))) / self.height_scale
        module = self.given_module / self.height_scale
        return Reference(module, self.count, math.atan(slope), math.radians(self.helix), self.sign)

    @property
    def sign(self) -> int:
        """1, since a rack's tool cuts as it would on an external gear."""
        return 1
