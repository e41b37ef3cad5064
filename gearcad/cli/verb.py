"""What the verbs that work on one part of a design file have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from gearcad.cli.display import note_units, print_notes
from gearcad.cli.options import Parser
from gearcad.cli.output import ENCODING_HELP, add_output, take_paths
from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.spec import Spec
from gearcad.core.text import system_path
from gearcad.core.units import show_inches_from_now
from gearcad.designs.design_file import Design, pick, read_design
from gearcad.parts.part import Part, in_units_of


@dataclass(frozen=True)
class Request:
    """What a verb was asked to do.

    `given` holds the verb's own options, not yet read.
    """

    source: Path
    design: Design
    part: Part
    paths: list[Path]
    split: bool
    as_json: bool
    given: Keywords


@dataclass(frozen=True)
class Verb:
    """A command that works on one part of a design file. `job` is that of its file formats."""

    name: str
    spec: type[Spec]
    job: str
    examples: Sequence[str]
    splits: bool = False
    unsuited: Sequence[str] = ()
    made: str = ""
    """The help for a second file, which may be left out, if the verb takes one."""

    def read(self, arguments: Sequence[str], description: str) -> Request:
        """Parse the arguments, and load the part."""
        usage = "FILE [MADE] [options]" if self.made else "FILE [options]"
        parser = Parser(self.name, usage, description, self.examples, self.unsuited)
        parser.add_argument("file", metavar="FILE", help="a .toml design file")
        if self.made:
            parser.add_argument("made", metavar="MADE", nargs="?", help=self.made)
        parser.add_argument("--part", metavar="NAME", help="which part of the file")
        parser.add_argument("--encoding", metavar="NAME", help=ENCODING_HELP)
        parser.names += ["part", "encoding"]
        add_output(parser, self.splits, self.spec, self.job)
        given = parser.read(arguments)
        source = system_path(given.pop("file"))
        if self.made and str(given.get("made")).lower().endswith(".toml"):
            raise InputError("The design file comes first, and then the made gear's. Swap them.")
        design = read_design(source, given.pop("encoding", None))
        print_notes(design.notes)
        part = pick(design.parts, given.pop("part", None), "Choose one with `part`.")
        paths, split, as_json = take_paths(given), given.pop("split", False), given.pop("json")
        note_units(design.parts, given)
        if part.is_inch:
            show_inches_from_now()
        return Request(source, design, part, paths, split, as_json, in_units_of(part, given))
