"""The page's form, derived from the declared parameters; and from its values back to a part."""

from __future__ import annotations

import os
import shlex
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from gearcad.core.errors import InputError
from gearcad.core.parameters import LEFT_OUT, Keywords, Parameter, describe, flag
from gearcad.core.quantities import CHOICE, SWITCH, shown
from gearcad.core.spec import Spec
from gearcad.designs.design_file import LARGEST
from gearcad.drives.per_gear import COMMON, PerGear
from gearcad.formats.options import ExportSpec
from gearcad.parts.cluster import Cluster
from gearcad.parts.drive_spec import NOT_FOR_RINGS
from gearcad.parts.pair import NOT_FOR_RACKS, PairSpec
from gearcad.parts.part import Part
from gearcad.parts.registry import part_class
from gearcad.parts.report import Report
from gearcad.toolpaths.gcode.spec import CONTROLLER
from gearcad.toolpaths.spec import ToolpathSpec

Values = Mapping[str, Any]
"""Text by parameter; where each gear has its own, a list of texts."""


@dataclass(frozen=True)
class Companion:
    """A field that a ticked box needs filled with `value` if it is empty, or else cleared.

    `gear` picks one gear's field. Without it, that is the ticked box's own gear, or every gear.
    """

    name: str
    value: str = ""
    gear: int | None = None


@dataclass(frozen=True)
class Page:
    """The form for one kind of part.

    `first` are the fields that are not folded away.

    `ticks` say, for each box, what the form does to other fields when it is ticked.

    Of each of `single`, one value serves all the gears.
    """

    title: str
    roles: tuple[str, ...]
    first: tuple[str, ...]
    start: Values
    ticks: Mapping[str, tuple[Companion, ...]]
    single: tuple[str, ...] = (*COMMON, "helix", "hand", "name")


_SEAT = ("bore", "keyway")
_TICKS = {"herringbone": (Companion("helix", "30"),), "prefinish": (Companion("stock", "0.1"),)}
_OWN = [name for name, p in PairSpec.parameters().items() if isinstance(p, PerGear)]
PAGES = {
    "gear": Page(
        "Gear",
        (),
        ("module", "teeth", "shift", "helix", "width", *_SEAT, "internal", "inch"),
        {"module": "2", "teeth": "20", "width": "15", "bore": "12", "keyway": "yes"},
        _TICKS | {"internal": tuple(map(Companion, NOT_FOR_RINGS))},
    ),
    "pair": Page(
        "Pair",
        ("pinion", "wheel"),
        (
            "module",
            "teeth",
            "shift",
            "center_distance",
            "backlash",
            "helix",
            "width",
            *_SEAT,
            "internal",
            "inch",
        ),
        {
            "module": "2",
            "teeth": ["18", "43"],
            "backlash": "0.1",
            "width": ["20", "20"],
            "bore": ["12", "25"],
            "keyway": ["yes", "yes"],
        },
        _TICKS
        | {
            "herringbone": (*_TICKS["herringbone"], Companion("rack")),
            "internal": (Companion("rack"), *(Companion(n, gear=1) for n in NOT_FOR_RINGS)),
            "rack": (
                *map(Companion, ("internal", "herringbone")),
                *(Companion(name, gear=1) for name in NOT_FOR_RACKS if name in _OWN),
            ),
        },
    ),
    "planetary": Page(
        "Planetary",
        ("sun", "planet", "ring"),
        ("module", "teeth", "planets", "backlash", "helix", "width", "bore", "inch"),
        {
            "module": "1.5",
            "teeth": ["21", "24", ""],
            "backlash": "0.08",
            "width": ["12"] * 3,
            "bore": ["12", "14", ""],
        },
        _TICKS,
    ),
    "cluster": Page(
        "Cluster",
        ("gear 1", "gear 2"),
        ("module", "teeth", "shift", "helix", "width", "relief_groove", "phase", *_SEAT, "inch"),
        {"module": ["1", "1"], "teeth": ["48", "16"], "width": ["6", "10"], "bore": "5"},
        _TICKS,
        (),
    ),
}
FILE_FIELDS = {
    ExportSpec: ("units", "tolerance"),
    ToolpathSpec: ("machine", "controller", "offset", "tool_diameter", "scallop", "feed"),
}


def form_description() -> Report:
    """The forms and their fields, as the page's script builds them."""
    kinds = {
        kind: asdict(page)
        | {"fields": _fields(part_class(kind).KIND.spec, page.roles, page.single)}
        for kind, page in PAGES.items()
    }
    files = [f for spec, names in FILE_FIELDS.items() for f in _fields(spec) if f["name"] in names]
    return {"kinds": kinds, "files": files, "largest": LARGEST}


def _fields(
    spec: type[Spec], roles: Sequence[str] = (), single: Sequence[str] = ()
) -> list[Report]:
    return [
        {
            "name": name,
            "label": name.replace("_", " ").replace("center", "centre").capitalize(),
            "group": parameter.group.capitalize(),
            "unit": {"degrees": "°"}.get(parameter.quantity.unit, parameter.quantity.unit),
            "inch_unit": parameter.quantity.inch_unit if parameter.quantity.inch_scale != 1 else "",
            "help": describe(parameter),
            "default": ""
            if parameter.default in (None, False)
            else shown(parameter.default).strip("'"),
            "control": "switch"
            if parameter.quantity is SWITCH
            else "choice"
            if parameter.quantity in (CHOICE, CONTROLLER)
            else "text",
            "words": parameter.words,
            "count": len(roles) if _is_each(name, parameter, single) else 1,
            "unsuited": [
                n for n, role in enumerate(roles) if role == "ring" and name in NOT_FOR_RINGS
            ],
        }
        for name, parameter in spec.parameters().items()
    ]


def _is_each(name: str, parameter: Parameter, single: Sequence[str]) -> bool:
    return isinstance(parameter, PerGear) and name not in single


def keywords(values: object) -> Keywords:
    """What was filled in, as the command line would have it."""
    if not isinstance(values, dict):
        raise InputError("The request has no values. Reload the page.")
    given: Keywords = {}
    for name, value in values.items():
        texts = value if isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise InputError(f"The value of {shown(name)} is not text. Reload the page.", name)
        texts = [text.strip() or LEFT_OUT for text in texts]
        if name == "teeth" and texts[2:] == [LEFT_OUT]:  # a ring's teeth follow from the others
            texts.pop()
        if set(texts) - {LEFT_OUT}:
            # A single value would pass over a gear that it does not suit, without a word.
            given[name] = (
                texts if texts[1:] and (name != "width" or len(set(texts)) > 1) else texts[0]
            )
    return given


def make_part(kind: object, given: Keywords) -> Part:
    """The part that a form's values describe."""
    if not isinstance(kind, str) or kind not in PAGES:
        raise InputError(f"The page has no kind {shown(kind)}. Use {', '.join(PAGES)}.")
    return part_class(kind)(**given)


def form_values(part: Part) -> Report | None:
    """The kind and the values that make a part again, or None if the form cannot hold it."""
    kind = part.KIND.word
    gears = part.gears if isinstance(part, Cluster) else tuple(part.roles.values())
    if kind not in PAGES or len(gears) > len(PAGES[kind].roles):
        return None
    values, declared = dict[str, Any](), part_class(kind).KIND.spec.parameters()
    for name, value in part.typed_keywords.items():
        texts = [_typed(item) for item in (value if isinstance(value, list) else [value])]
        if _is_each(name, declared[name], PAGES[kind].single):
            has = [name in gear.parameters for gear in gears]
            shared = [texts[0] if own or not any(has) else "" for own in has]
            values[name] = texts if texts[1:] else shared
        else:
            values[name] = texts if len(set(texts)) > 1 else texts[0]
    return {"name": part.name, "kind": kind, "values": values}


def _typed(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return "" if value == LEFT_OUT else str(value)


def command_line(kind: str, given: Mapping[str, Any], output: str) -> str:
    """Quoted for this system's shell."""
    words, declared = ["gearcad", kind], part_class(kind).KIND.spec.parameters()
    for name, value in given.items():
        if isinstance(value, list):
            words += [flag(name), *value]
        elif declared[name].quantity is SWITCH and value == "yes":
            words.append(flag(name))
        else:
            joined = value.startswith("-") and not value[1:2].isdigit()
            words += [f"{flag(name)}={value}"] if joined else [flag(name), value]
    return (subprocess.list2cmdline if os.name == "nt" else shlex.join)([*words, "-o", output])
