"""Match the keys and column headings that people write to parameters."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from gearcad.errors import InputError
from gearcad.parameters import ALIASES, ANGLE, LENGTH, Parameter, shown

# These may well be meant to shape the part, so they are never passed over as somebody else's.
_UNCLEAR = {
    "angle": "Name it `pressure_angle` or `helix`",
    "diameter": "Name it `bore`, `tip_diameter` or `outer_diameter`",
    "hand": "Give a left hand as a negative `helix`",
    "length": "Name it `width` or `hub_length`",
    "pitch": "Name it `module` or `diametral_pitch`",
    "thickness": "Name it `width`, or give the `thinning`",
    "tolerance": "Give it on the command line, or name it `fit` or `allowance`",
    "unit": "Put the unit in each heading, as in Width (in)",
    "units": "Put the unit in each heading, as in Width (in)",
}
_UNCLEAR |= dict.fromkeys(("kind", "type", "ring"), "A list makes gears; mark rings in `internal`")
_UNCLEAR |= dict.fromkeys(("lh_rh", "rh_lh"), _UNCLEAR["hand"])
_UNCLEAR |= dict.fromkeys(("od", "d", "da", "df", "hole", "bohrung"), _UNCLEAR["diameter"])
_UNCLEAR |= dict.fromkeys(("fw", "breite", "zahnbreite"), "Name it `width`")
_UNCLEAR |= dict.fromkeys(("correction", "profilverschiebung"), "Name it `shift`")
_UNCLEAR |= dict.fromkeys(("eingriffswinkel", "schrägungswinkel"), _UNCLEAR["angle"])
_UNCLEAR["key"] = "Name it `keyway`"
_BRACKETS = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]")
_UNIT_WORD = re.compile(r"(.*?)(?:[ _,/]+in)?[ _,/]+(mm|in|inch|inches|deg|degrees|°)")
_MISSPELT = 0.78


@dataclass(frozen=True)
class Heading:
    """A parameter, the words that named it, and the unit of its bare numbers."""

    name: str
    text: str
    unit: str = ""

    def with_unit(self, value: object) -> object:
        if isinstance(value, list):
            return [self.with_unit(item) for item in value]
        bare = re.fullmatch(r"[^a-zA-Z°'\"]*[0-9.]([eE][+-]?[0-9]+)?", str(value).strip()[:200])
        return f"{value} {self.unit}" if self.unit and bare else value


def key_of(text: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text[:200]).casefold()).strip("_")


def recognise(text: str, names: Collection[str]) -> tuple[str, str] | None:
    """The parameter that a heading names, and the rest of the heading."""
    words = " ".join(text[:200].casefold().split())
    splits = [
        match.groups() for pattern in (_BRACKETS, _UNIT_WORD) if (match := pattern.fullmatch(words))
    ]
    for head, rest in [*splits, (words, "")]:
        key = key_of(head)
        squeezed = {name.replace("_", ""): name for name in names}
        name = squeezed.get(key.replace("_", "")) or ALIASES.get(key)
        if name in names:
            return str(name), rest.strip()
    return None


def read_heading(text: str, parameters: Mapping[str, Parameter]) -> Heading | None:
    found = recognise(text, parameters)
    if found is None:
        return None
    name, rest = found
    kind = parameters[name].kind
    if rest in ("", "-", "1/in") or ALIASES.get(key_of(rest), key_of(rest)) == name:
        return Heading(name, text)
    try:
        if kind not in (LENGTH, ANGLE):
            raise ValueError
        kind.read(f"1 {rest}")
    except ValueError:
        wanted = "mm or in" if kind is LENGTH else "deg" if kind is ANGLE else "none"
        message = f"The unit in {shown(text)} is not known for `{name}`. Use {wanted}."
        raise InputError(message, name) from None
    return Heading(name, text, rest)


def refuse_if_meant_for_us(text: str, names: Collection[str]) -> None:
    """A heading that is nearly ours is a mistake. Any other may be passed over."""
    match = _BRACKETS.fullmatch(text.strip())
    key = key_of(match[1] if match else text)
    known = [
        *names,
        *(alias for alias, name in ALIASES.items() if name in names and len(alias) > 3),
    ]
    nearest = difflib.get_close_matches(key, known, 1, _MISSPELT)
    nearest += [word for word in key.split("_") if word in names and word != "name"]
    if key in _UNCLEAR:
        raise InputError(f"The column {shown(text)} is unclear. {_UNCLEAR[key]}.", text)
    if nearest:
        message = (
            f"The column {shown(text)} is not a parameter. "
            f"Did you mean `{ALIASES.get(nearest[0], nearest[0])}`? If it is not meant for "
            "gearcad, rename it."
        )
        raise InputError(message, text)
