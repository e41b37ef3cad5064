"""Declare a parameter once: the command line, Python's keywords and the docs derive from it."""

import dataclasses
import difflib
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.core import values
from gearcad.core.errors import InputError
from gearcad.core.quantities import CHOICE, Quantity, shown

LONGEST_TEXT = 255
SIZES = (0.001, 1e6)
AMOUNTS = (0.0, 1000.0)
TURNS = (-360.0, 360.0)

_OTHER_NAMES = {
    "module": "m mn m_n normal_module",
    "diametral_pitch": "dp",
    "teeth": "z number_of_teeth no_of_teeth tooth_count",
    "shift": "x profile_shift",
    "width": "b face_width facewidth",
    "pressure_angle": "pa alpha \N{GREEK SMALL LETTER ALPHA}",
    "helix": "helix_angle beta \N{GREEK SMALL LETTER BETA}",
    "bore": "bore_diameter",
    "center_distance": "centre_distance",
    "reference_diameter": "pitch_diameter",
    "circular_pitch": "cp",
    "over_pins": "between_pins over_wires between_wires",
    "over_balls": "between_balls",
    "tooth_thickness": "circular_thickness circular_tooth_thickness",
    "name": "part_name",
}
ALIASES = {alias: name for name, aliases in _OTHER_NAMES.items() for alias in aliases.split()}
_NONE = {"none", "no", "na", "solid", "ohne", "kein", "keine", "nein"}
_RELATED = {"quality": "grade", "ring": "internal", "power": "torque", "kerf": "offset"}


ROLLS = (-1e6, 1e6)
LEFT_OUT = "-"
"""Stands for one gear's default, among a value for each."""

# What prints and catalogues write before or after a number, as regular expressions.
DIAMETER_MARKS = "dia|diameter|d"
RADIUS_MARKS = "radius|rad|r"
CHAMFER_MARKS = "c|x ?45 ?(?:°|deg)?"
SPEED_MARKS = "rpm|r/min|u/min|(?<= )1/min|/min|min-1"
TEETH_MARKS = "teeth|tooth|t|z|n|zähne"

Keywords = dict[str, Any]
"""Values by the names of their parameters, as a user gives them."""
Spelling = Callable[[str], Keywords]
"""Gives the keywords that a compound value such as 25H7 stands for, or none for a plain value."""


@dataclass(frozen=True)
class Parameter:
    """One declared value.

    `words` are accepted in place of a number, and are the only values of a CHOICE; `synonyms` lead
    to them. `marks` may stand beside the number. A size that is `optional` is left out by a 0.
    Outside its `usual` range, in modules, a value was probably meant in another unit. So was a
    multiple of the module that comes into its `typical` range only when it is read as a length.
    Values run `into_thousands` where 1.450 may well mean 1450. A default that is `recorded` is
    saved in design files, so that a later release keeps it. `compound` takes apart a value such
    as 25H7, which sets other parameters too. An option that `repeats` adds to its list each time.
    """

    quantity: Quantity
    help: str
    group: str
    default: Any = None
    limits: tuple[float, float] | None = None
    words: tuple[str, ...] = ()
    if_negative: str = ""
    synonyms: Mapping[str, str] = dataclasses.field(default_factory=dict)
    marks: str = ""
    optional: bool = False
    usual: tuple[float, float] | None = None
    typical: tuple[float, float] | None = None
    into_thousands: bool = False
    recorded: bool = False
    repeats: bool = False
    compound: Spelling | None = None
    longest: int = LONGEST_TEXT

    @property
    def annotation(self) -> str:
        """The Python type that its keyword takes."""
        return f"{self.quantity.annotation} | None"

    def read(self, name: str, value: object) -> Any:
        """The value in millimetres or degrees, checked against the limits."""
        if self.words and self.quantity.many and isinstance(value, list) and len(value) == 1:
            value = value[0]  # as a command line gives a word
        if isinstance(value, str) and self.words:
            known = {_letters(word): word for word in self.words} | dict(self.synonyms)
            if word := known.get(_letters(value[:LONGEST_TEXT])):
                return word
        try:
            return self._checked(value)
        except InputError:
            raise
        except ValueError as error:
            words = f", or {' or '.join(self.words)}" if self.quantity is not CHOICE else ""
            message = f"`{name}` {shown(value)} {error}{words if self.words else ''}."
            raise InputError(message, name) from None

    def _checked(self, value: object) -> Any:
        if self.quantity is CHOICE:
            raise ValueError(f"is not known. Use one of {', '.join(self.words)}")
        if isinstance(value, str) and self.optional and _letters(value) in _NONE:
            return None
        if isinstance(value, str | list | tuple):
            value = self._without_marks(value)
        result = self.quantity.read(value)
        if isinstance(result, str) and len(result) > self.longest:
            raise ValueError(f"is too long. Use at most {self.longest} characters")
        if self.optional and result == 0:
            return None
        each = result if self.quantity.many else [result]
        if (
            self.limits
            and not isinstance(result, str)
            and not self.limits[0] <= min(each) <= max(each) <= self.limits[1]
        ):
            low, high = (
                shown(
                    limit
                    if self.quantity.scale == 1
                    else float(f"{limit / self.quantity.scale:.3g}")
                )
                for limit in self.limits
            )
            hint = f". {self.if_negative}" if self.if_negative and result < 0 else ""
            raise ValueError(
                f"is out of range. Use {low} to {high} {self.quantity.shown_unit}".rstrip() + hint
            )
        return result

    def with_unit(self, name: str, value: object) -> object:
        """The value, read and checked, in a form that means the same among inches or not."""
        read = self.read(name, value)
        if not self.quantity.inch_unit:
            return read
        each = [
            own if isinstance(own, values.Length | str) else f"{own!r} {self.quantity.unit}"
            for own in (read if isinstance(read, tuple) else [read])
        ]
        return each if isinstance(read, tuple) else each[0]

    def _without_marks(self, text: object) -> object:
        is_diameter = DIAMETER_MARKS in self.marks
        if self.quantity.is_length and not is_diameter and values.has_diameter_sign(text):
            raise ValueError(
                "is marked as a diameter, but this is none. Give it without the sign, and for a "
                "radius or an offset give half of it"
            )
        if not isinstance(text, str):
            return text
        text = values.without_marks(text, self.marks) if self.marks else text
        if self.into_thousands:
            values.refuse_thousands_point(text)
        return text

    def spelled_out(self, name: str, value: object) -> Keywords:
        """The keywords that a value stands for: mostly just itself."""
        if self.compound is None or not isinstance(value, str):
            return {name: value}
        try:
            return self.compound(value) or {name: value}
        except ValueError as error:
            raise InputError(f"`{name}` {shown(value)} {error}.", name) from None

    def joined(self, name: str, given: object, implied: object) -> object:
        """A value that a compound one implies, or None if another was given outright."""
        agree = given is None or self.read(name, given) == self.read(name, implied)
        return implied if agree else None


def _letters(word: str) -> str:
    return re.sub(r"[\s_./-]+", "", word.lower())


def flag(name: str) -> str:
    """A keyword as a command's option."""
    return "--" + name.replace("_", "-")


def with_flags(message: str) -> str:
    """Messages name `parameters`; on the command line those are --flags."""
    return re.sub(r"`([a-z][a-z0-9_]*)`", lambda match: flag(match[1]), message)


def describe(parameter: Parameter) -> str:
    """A parameter's help, with its words and its default."""
    text = parameter.help
    if parameter.quantity is CHOICE:
        text += f": {', '.join(parameter.words)}"
    elif parameter.words and parameter.words[0] not in text:
        text += f", or {' or '.join(parameter.words)}"
    if isinstance(parameter.default, tuple):
        return f"{text} ({', '.join(parameter.default)})" if parameter.default else text
    if parameter.default not in (None, False) or isinstance(parameter.default, float):
        text += f" ({shown(parameter.default).strip(chr(39))})"
    return text


def nearest_name(word: str, known: Collection[str]) -> str | None:
    """The known name that was probably meant: by an alias, a slip or a shared word."""
    word = word.lower().strip("-").replace("-", "_")
    guesses = [
        word,
        (ALIASES | _RELATED).get(word),
        *difflib.get_close_matches(word, known, 1, 0.75),
        *word.split("_"),
        *(name for name in known if word in name.split("_")),
    ]
    return next((name for name in guesses if name in known), None)


def unknown_name(name: str, known: Collection[str]) -> InputError:
    """The refusal of a name that is no parameter, with the nearest that is."""
    nearest = nearest_name(str(name), known)
    advice = f"Did you mean `{nearest}`?" if nearest else "Remove it."
    return InputError(f"{shown(name)} is not a parameter here. {advice}", name)
