"""Write gearcad/parts/keywords.py, from which type checkers and editors know the keywords."""

from pathlib import Path

from gearcad.analysis.strength.neuber_maps import NeuberSpec
from gearcad.parts.registry import PARTS, part_class

TARGET = Path(__file__).parents[1] / "gearcad" / "parts" / "keywords.py"
TABLES = "Sequence[Mapping[str, Any]]"
OPENING = f'''"""The public classes' keywords, for type checkers. Run docs/make_keywords.py."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

Tables = {TABLES}
'''


def typed_dicts():
    specs = {name: part_class(word).KIND.spec for word, name in PARTS.items() if word != "assembly"}
    parts = []
    for name, spec in (specs | {"NeuberCase": NeuberSpec}).items():
        lines = [f"class {name}Keywords(TypedDict, total=False):"]
        lines += [f'    """The keywords of gearcad.{name}."""', ""]
        lines += [f"    {keyword}: {own.annotation}" for keyword, own in spec.parameters().items()]
        parts.append("\n".join([*lines, ""]))
    return "\n\n".join([OPENING, *(p.replace(TABLES, "Tables") for p in parts)])


if __name__ == "__main__":
    TARGET.write_text(typed_dicts(), encoding="utf-8")
