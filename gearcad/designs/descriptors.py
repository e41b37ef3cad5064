"""Columns that describe a gear in words, such as Hand and Type, as its parameters."""

import re
from typing import Any

from gearcad.core import values
from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords, Parameter
from gearcad.core.quantities import LENGTH, TEXT, shown
from gearcad.designs.headings import words_of
from gearcad.designs.vocabulary import NO_HAND, SIDES, TYPES
from gearcad.parts.gear_spec import GearSpec

DESCRIPTORS = {
    **dict.fromkeys(("hand", "type", "side", "label"), Parameter(TEXT, "", "")),
    "outside_diameter": Parameter(LENGTH, "", ""),
}
_KINDS = "spur, helical, herringbone, external or internal"


def traits_in(text: str) -> set[str] | None:
    """What a cell such as "helical LH" says, or None if any of its words is not known."""
    words = " ".join(words_of(text)).replace("double helical", "herringbone").split()
    words = [word for word in words if word not in ("hand", "handed")]
    hands = {1: "right", -1: "left", None: None}
    traits = [TYPES.get(word) or hands[values.hand_of(word)] for word in words]
    return {trait for trait in traits if trait} if words and all(traits) else None


def as_parameters(row: Keywords) -> Keywords:
    """A row's values with its descriptors worked in. What contradicts itself is refused."""
    given = {name: value for name, value in row.items() if name not in DESCRIPTORS}
    traits = _traits(row)
    if isinstance(row.get("internal"), str) and (own := traits_in(row["internal"])):
        traits |= dict.fromkeys(own, "internal")
        del given["internal"]
    for one, other in (("internal", "external"), ("left", "right"), ("spur", "helical")):
        if one in traits and other in traits:
            raise InputError(f"The row says both {one} and {other}. Keep one.", traits[other])
    for trait, name, state in (
        ("internal", "internal", True),
        ("external", "internal", False),
        ("herringbone", "herringbone", True),
    ):
        if trait in traits:
            if name in given and _read(given, name) != state:
                message = f"The row says {trait}, but `{name}` is {shown(given[name])}. Keep one."
                raise InputError(message, name)
            given[name] = state
    given |= _helix(given, traits)
    if "outside_diameter" in row:
        name = "outer_diameter" if _read(given, "internal") else "tip_diameter"
        if name in given:
            raise InputError(f"The outside diameter is `{name}` here. Give only one.", name)
        given[name] = row["outside_diameter"]
    return given


def _traits(row: Keywords) -> dict[str, str]:
    """Each trait of the row, and the descriptor that states it."""
    found: dict[str, str] = {}
    for name in filter(row.__contains__, ("type", "side", "hand")):
        word = "".join(words_of(row[name]))
        if name == "hand" and word in NO_HAND:
            continue
        traits = {SIDES[word]} if name == "side" and word in SIDES else traits_in(row[name])
        if traits is None:
            known = "L or R" if name == "hand" else f"{_KINDS}; a list makes no other parts"
            raise InputError(f"The {name} {shown(row[name])} is not known. Write {known}.", name)
        found |= dict.fromkeys(traits, name)
    return found


def _read(given: Keywords, name: str) -> Any:
    return GearSpec.parameters()[name].read(name, given[name]) if name in given else None


def _helix(given: Keywords, traits: dict[str, str]) -> Keywords:
    helix, hand = _read(given, "helix"), traits.keys() & {"left", "right"}
    if "lead" in given and "spur" not in traits:
        return {"hand": min(hand)} if hand else {}
    if "spur" in traits and helix:
        message = f"The row says spur, but `helix` is {shown(helix)}. Correct one of them."
        raise InputError(message, "helix")
    if ("helical" in traits and not helix) or (hand and helix is None and "spur" not in traits):
        says = f"{min(hand)}-handed" if hand else "helical"
        raise InputError(f"The row says {says}, but has no `helix` angle. Add it.", "helix")
    if not (hand and helix):
        return {}
    is_signed = helix < 0 or bool(re.search(r"[+rR]", str(given["helix"]).replace("gr", "")))
    try:
        return {"helix": values.with_hand(helix, -1 if "left" in hand else 1, is_signed)}
    except ValueError as error:
        raise InputError(f"`helix` {shown(given['helix'])} {error}.", "helix") from None
