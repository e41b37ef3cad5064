"""Write the two modules from which type checkers and editors know the keywords."""

import inspect
import textwrap
from pathlib import Path

from gearcad.analysis.contact.report import Contact
from gearcad.analysis.contact.spec import ContactSpec
from gearcad.analysis.identifying.report import Identification
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.analysis.inspecting.report import Inspected
from gearcad.analysis.inspecting.spec import InspectSpec
from gearcad.analysis.meshing.mesh import Mesh
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.analysis.shafts.fatigue import Fatigue
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.analysis.strength.neuber_maps import NeuberCase, NeuberSpec
from gearcad.analysis.strength.sizing import SizeSpec, Sizing
from gearcad.analysis.strength.stress import Stress, StressSpec
from gearcad.core.documenting import KeywordValue, meaning
from gearcad.drives.per_gear import PerGear
from gearcad.formats.options import ExportSpec
from gearcad.parts.registry import PARTS, part_class
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.toolpath import Toolpath

FOLDER = Path(__file__).parents[1] / "gearcad" / "parts"
KEYWORDS = '''"""The public keywords, for type checkers and editors. Run docs/make_keywords.py."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, SupportsFloat, SupportsIndex, TypedDict

import numpy as np

'''
VALUES = '''"""The keywords as attributes, for editors. Run docs/make_keywords.py."""

from __future__ import annotations

from typing import Any
'''
KINDS = {part_class(word): part_class(word).KIND.spec for word in PARTS if word != "assembly"}
KINDS |= {NeuberCase: NeuberSpec, Toolpath: ToolpathSpec, Mesh: MeshSpec, Sizing: SizeSpec}
KINDS |= {Stress: StressSpec, Fatigue: FatigueSpec, Contact: ContactSpec}
KINDS |= {Identification: IdentifySpec, Inspected: InspectSpec}
# Short names, which keep each keyword on one line.
ALIASES = {
    "Number": "SupportsFloat | str",
    "Count": "SupportsIndex | str",
    "Switch": "bool | np.bool_ | str",
    "Tables": "Sequence[Mapping[str, Any]]",
}


def field(name, annotation, parameter):
    words = meaning(parameter).replace("\\", "\\\\").replace('"', "'")
    indent = {"initial_indent": "    ", "subsequent_indent": "    "}
    return [f"    {name}: {annotation}", *textwrap.wrap(f'"""{words}"""', 100, **indent)]


def taken(parameter):
    annotation = parameter.annotation
    for alias, meant in ALIASES.items():
        annotation = annotation.replace(meant, alias)
    return annotation


def given_back(parameter):
    quantity = parameter.quantity
    own = quantity.annotation.split(" | ")[0]
    own = {"SupportsFloat": "float", "SupportsIndex": "int"}.get(own, own)
    if (
        quantity.tables
        or own not in ("float", "int", "bool", "str")
        or "Mapping" in quantity.annotation
    ):
        return "Any"
    own += " | str" * bool(parameter.words and own != "str")
    if isinstance(parameter, PerGear):
        return f"{own} | tuple[{own} | None, ...] | None"
    return f"{f'tuple[{own}, ...]' if quantity.many else own} | None"


def class_text(heading, doc, fields):
    lines = [line for own in fields for line in field(*own)]
    return "\n".join([f"class {heading}:", f'    """{doc}"""', *[""] * bool(lines), *lines, ""])


def modules():
    specs = {kind.__name__: spec for kind, spec in KINDS.items()} | {"Export": ExportSpec}
    keywords = [KEYWORDS + "".join(f"{alias} = {meant}\n" for alias, meant in ALIASES.items())]
    for name, spec in specs.items():
        fields = [(n, taken(own), own) for n, own in spec.parameters().items()]
        heading = f"{name}Keywords(TypedDict, total=False)"
        keywords.append(class_text(heading, f"The keywords that make a gearcad.{name}.", fields))
    values = [VALUES]
    for kind, spec in KINDS.items():
        fields = [
            (name, given_back(own), own)
            for name, own in spec.parameters().items()
            if isinstance(inspect.getattr_static(kind, name, None), KeywordValue)
        ]
        name = kind.__name__
        values.append(
            class_text(f"{name}Attributes", f"The keywords that a {name} gives back.", fields)
        )
    texts = {"keywords.py": keywords, "keyword_values.py": values}
    return {FOLDER / name: "\n\n".join(parts) for name, parts in texts.items()}


if __name__ == "__main__":
    for path, text in modules().items():
        path.write_text(text, encoding="utf-8")
