"""The subcommands."""

import importlib
from collections.abc import Sequence

from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, jobs_for, take_output
from gearcad.cli.progress import stages
from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.core.text import from_system
from gearcad.core.version import VERSION
from gearcad.designs.export import export_all
from gearcad.drives.per_gear import PerGear
from gearcad.parts.part import PartKind
from gearcad.parts.registry import PARTS, part_class

# Each verb is the `run` of a module of its name, which is loaded only when it is asked for.
VERBS = {
    "build": "the parts of a design file, or the rows of a parts list",
    "toolpath": "a program for a wire EDM, a mill, a fourth axis or a laser",
    "controller": "the dialects of G-code, or the file of one to copy and change",
    "identify": "which gear some measurements or a foreign file are of",
    "inspect": "how far a made gear lies from its design, and its grade by ISO 1328",
    "mesh": "a finite-element mesh with named sets, or a complete CalculiX job",
    "size": "a first module for a torque or a power",
    "stress": "the nominal root stress of a gear or a pair, by three methods",
    "contact": "a loaded pair's pressure, stiffness and transmission error, and its best relief",
    "fatigue": "the loads on a shaft with its gears, and its safety against fatigue",
    "serve": "a local page to design, watch and download gears on",
}
_UNITS = 'Lengths are in millimetres, unless they carry a unit (0.5in, 3/8") or --inch is given.'


_PER_GEAR = "A gear's option takes one value for all gears or one for each; - leaves one out."


def run(arguments: Sequence[str]) -> int:
    """Run whichever command the first argument names, and give the exit status."""
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command == "--version":
        print(f"gearcad {VERSION}")
    elif command in ("-h", "--help"):
        print(_overview())
    elif command in PARTS and part_class(command).KIND.examples:
        return _make(command, rest)
    elif command in VERBS:
        return int(importlib.import_module(f"gearcad.cli.{command}").run(rest, VERBS[command]))
    else:
        trouble = f"{shown(command)} is not a command." if command else "A command is missing."
        raise InputError(f"{trouble} Use one of these.\n\n{_overview()}")
    return 0


def nouns() -> dict[str, PartKind]:
    """The commands that each describe a part and write it."""
    kinds = (part_class(word).KIND for word in PARTS)
    return {kind.word: kind for kind in kinds if kind.examples}


def _overview() -> str:
    lines = [f"  {name:<12}{noun.summary}" for name, noun in nouns().items()]
    lines += [f"  {name:<12}{summary}" for name, summary in VERBS.items()]
    example = f"  gearcad gear {nouns()['gear'].examples[1]}"
    usage = "usage: gearcad COMMAND [options] | gearcad COMMAND --help | gearcad --version"
    return "\n".join([usage, "", "commands:", *lines, "", "example:", example])


def _make(command: str, arguments: Sequence[str]) -> int:
    made, noun = part_class(command), part_class(command).KIND
    description = f"Report and write {noun.summary}.\n{_UNITS}"
    parser = Parser(command, "[options] [-o FILE]...", description, noun.examples, noun.unsuited)
    parser.add_spec(noun.spec)
    add_output(parser, drives=noun.is_drive)
    if any(isinstance(own, PerGear) for own in noun.spec.parameters().values()):
        parser.description = f"{parser.description}\n{_PER_GEAR}"
    given = parser.read(arguments)
    paths, split, as_json, options = take_output(given)
    part = made(**given)
    with stages() as progress:
        progress(f"writing {', '.join(map(from_system, paths))}")
        exports = export_all(jobs_for(part, paths, split), options)
    show(part, exports, as_json)
    return 0
