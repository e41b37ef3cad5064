"""Notice geometry in the free text of a parts list: its title, and its columns for the office."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.designs.headings import words_of
from gearcad.parts.gear_spec import GearSpec
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS


@dataclass(frozen=True)
class _Claim:
    """Words that state a shape, the columns that could state it, and whether a gear agrees."""

    pattern: str
    columns: tuple[str, ...]
    holds: Callable[[GearSpec], object]

    def found_in(self, text: str) -> str | None:
        match = re.search(rf"\b(?:{self.pattern})\b", " ".join(words_of(text)))
        return match[0] if match else None


_CLAIMS = (
    _Claim(
        r"^internal$|internal (spur|helical|ring|gears?|teeth)|ring gears?|hohlra\w+|innenverz\w+"
        r"|innenzahn\w+",
        ("internal", "type", "side"),
        lambda gear: gear.teeth.internal,
    ),
    _Claim(r"lh|left ?hand(ed)?|linkssteigend\w*", ("hand",), lambda gear: gear.teeth.helix < 0),
    _Claim(
        r"rh|right ?hand(ed)?|rechtssteigend\w*", ("hand", "helix"), lambda g: g.teeth.helix > 0
    ),
    _Claim(r"helical|schraegverz\w+", ("helix",), lambda gear: gear.teeth.helix),
    _Claim(
        r"herringbones?|double helical|pfeilverz\w+",
        ("herringbone", "type"),
        lambda gear: gear.teeth.herringbone,
    ),
    _Claim(
        r"(?<!no )(?<!without )(keyways?|keyed)",
        ("keyway",),
        lambda gear: any(map(gear.values.get, KEYWAY_OPTIONS)),
    ),
    _Claim(r"(?<!no )(?<!without )set ?screws?", ("set_screw",), lambda gear: gear.blank.set_screw),
    _Claim(
        r"^worm$|^bevel$|(worm|bevel|mitre|miter) (gear|wheel|pinion)s?|sprockets?|kegelra\w+"
        r"|schneckenra\w+",
        (),
        lambda gear: False,
    ),
)
_OF_A_MATE = re.compile(r"\b(with|for|mates?|meshes|drives?|fuer|zu|zum|mit)\b")
_ANGLE = re.compile(
    r"pressure angle|eingriffswinkel|[0-9½] ?(°|deg)? ?p\.?a\b|\bp\.?a\.? ?[=:]? ?[0-9]",
    re.IGNORECASE,
)
_GROUPS = frozenset(("hub", "nabe", "keyway", "key", "nut", "bore", "bohrung", "cutter", "tool"))


def refuse_geometry_in_title(rows: Sequence[Sequence[str]], columns: Collection[str]) -> None:
    """`rows` stand above the headings, and `columns` are the parameters that the list gives."""
    for cell in (cell for row in rows for cell in row if cell):
        claimed = any(c.found_in(cell) and not set(c.columns) & set(columns) for c in _CLAIMS)
        if claimed or (_ANGLE.search(cell[:200]) and "pressure_angle" not in columns):
            message = (
                f"{shown(cell)}, above the headings, may describe the gears, but only columns are "
                "read. Give it in a column, or delete it."
            )
            raise InputError(message)
    for cell in rows[-1][1:] if rows else ():
        if set(words_of(cell)[:1]) & _GROUPS:
            message = (
                f"{shown(cell)} stands above a heading, and may change its meaning. "
                "Give each column one heading, as in Hub diameter."
            )
            raise InputError(message)


def refuse_contradiction(title: str, cell: str, gear: GearSpec) -> None:
    """For a cell that is not read as a parameter. Words about the gear's mate do not count."""
    own = " ".join(words_of(cell))
    if mate := _OF_A_MATE.search(own):
        has_feature = re.match(r" (a )?(key|set ?screw)", own[mate.end() :])
        own = own if has_feature else own[: mate.start()]
    for claim in _CLAIMS:
        if (words := claim.found_in(own)) and not claim.holds(gear):
            message = (
                f"The column {shown(title)} says {shown(words)}, but the gear of this row is not "
                "so. Give that in a column of its own, or name this one in `ignore_column`."
            )
            raise InputError(message, title)
