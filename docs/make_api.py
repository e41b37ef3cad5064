"""Write docs/api.md from the docstrings of the public names."""

import inspect
import re
import sys
from functools import cached_property
from pathlib import Path

import gearcad
from gearcad.core.documenting import KEYWORDS, KeywordValue
from gearcad.parts.report import Dimension

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from public_names import INTERNAL

INTRODUCTION = """# API reference

Written by `python docs/make_api.py`, from the docstrings. [Python](python.md) shows these in use.
The [reference](reference.md) has the keywords and the dimensions, and so does `help()`.
"""
# Their members are listed once, and not again under each class that has them.
SHARED = (gearcad.Part, gearcad.GearcadError)


def described(member):
    return (inspect.getdoc(member) or "").partition(KEYWORDS)[0].strip()


def call(name, function):
    """Its signature without hints, and with `**keywords` for those that a Spec declares."""
    is_listed = KEYWORDS in (function.__doc__ or "")
    signature = inspect.signature(inspect.unwrap(function))
    named = set(re.findall(r"(?m)^    (\w+): ", function.__doc__)) if is_listed else set()
    kept = [
        own.replace(annotation=own.empty)
        for own in signature.parameters.values()
        if own.name not in {"self", *named}
    ]
    kept += [inspect.Parameter("keywords", inspect.Parameter.VAR_KEYWORD)] * is_listed
    return f"{name}{inspect.Signature(kept)}"


def members(kind):
    others = [own for own in SHARED if own is not kind and issubclass(kind, own)]
    for name in sorted(set(dir(kind)) - {*INTERNAL, *dir(Exception)}):
        member = inspect.getattr_static(kind, name)
        is_shared = any(inspect.getattr_static(own, name, None) is member for own in others)
        if name.startswith("_") or is_shared or isinstance(member, KeywordValue | Dimension):
            continue
        words = " ".join(described(member).split())
        if inspect.isfunction(member):
            yield f"- `{call(name, member)}`: {words}"
        elif isinstance(member, property | cached_property):
            yield f"- `{name}`: {words}"


def api():
    sections = [INTRODUCTION]
    for name in sorted(gearcad.__all__, key=lambda name: (name[0].isupper(), name)):
        own = getattr(gearcad, name)
        sections.append(f"## {name}\n")
        if inspect.isfunction(own):
            sections.append(f"`gearcad.{call(name, own)}`\n")
        sections.append(described(own) + "\n")
        if inspect.isclass(own) and (listed := list(members(own))):
            sections.append("\n".join([*listed, ""]))
    return "\n".join(sections)


if __name__ == "__main__":
    Path(__file__).with_name("api.md").write_text(api(), encoding="utf-8")
