"""The design file that a verb works on."""

from pathlib import Path
from typing import Any

from gearcad.cli.display import print_notes
from gearcad.cli.options import Parser
from gearcad.designs.design_file import pick, read_design
from gearcad.parts.part import Part


def add_design(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", help="a .toml design file")
    parser.add_argument("--part", metavar="NAME", help="which part of the file")
    parser.flags.append("--part")


def take_design(given: dict[str, Any]) -> Part:
    parts, notes = read_design(Path(given.pop("file")).expanduser())
    print_notes(notes)
    return pick(parts, given.pop("part", None), "Choose one with `part`.")
