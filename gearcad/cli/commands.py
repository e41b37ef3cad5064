"""The subcommands."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.errors import InputError
from gearcad.formats.export import SUFFIXES, export_all
from gearcad.formats.options import OUTPUT, ExportSpec
from gearcad.parameters import Spec, shown
from gearcad.parts.gear import Gear, GearSpec
from gearcad.parts.part import Part, scene_of
from gearcad.parts.rack import Rack, RackSpec
from gearcad.parts.seat import Seat, SeatSpec
from gearcad.version import VERSION


@dataclass(frozen=True)
class Noun:
    """A command that describes a part and writes it."""

    part: type[Part]
    spec: type[Spec]
    summary: str
    examples: tuple[str, ...]


NOUNS = {
    "gear": Noun(
        Gear,
        GearSpec,
        "a spur, helical, herringbone or internal gear",
        (
            "--module 2 --teeth 24 -o wheel.dxf",
            "--module 2 --teeth 12 --shift 0.3 --helix 15 --width 20 --bore 12 -o pinion.step",
            "--diametral-pitch 16 --teeth 14 --shift auto --bore 0.25in --units in -o small.dxf",
            "--module 2 --teeth 60 --internal --width 15 --backlash 0.1 -o ring.step",
        ),
    ),
    "rack": Noun(
        Rack,
        RackSpec,
        "a straight or helical rack",
        ("--module 3 --teeth 20 --helix 10 --width 30 --height 29 -o rack.step",),
    ),
    "seat": Noun(
        Seat,
        SeatSpec,
        "the profile of a hub or a shaft, with its section properties",
        (
            "--bore 30 --keyway --fit H7 --keyway-fit JS9 -o hub.dxf",
            '--polygon "P3G 50" --shaft --fit g6 --length 60 -o shaft_end.step',
        ),
    ),
}
_UNITS = 'Lengths are in millimetres unless they carry a unit (0.5in, 3/8"); angles are in degrees.'


def run(arguments: Sequence[str]) -> int:
    command, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if command == "--version":
        print(f"gearcad {VERSION}")
    elif command in ("-h", "--help"):
        print(_overview())
    elif command in NOUNS:
        return _make(command, rest)
    else:
        trouble = f"{shown(command)} is not a command." if command else "A command is missing."
        raise InputError(f"{trouble} Use one of these.\n\n{_overview()}")
    return 0


def _overview() -> str:
    lines = [f"  {name:<11}{noun.summary}" for name, noun in NOUNS.items()]
    example = f"  gearcad gear {NOUNS['gear'].examples[1]}"
    usage = "usage: gearcad COMMAND [options] | gearcad COMMAND --help | gearcad --version"
    return "\n".join([usage, "", "commands:", *lines, "", "example:", example])


def _make(command: str, arguments: Sequence[str]) -> int:
    noun = NOUNS[command]
    parser = Parser(
        prog=f"gearcad {command}",
        usage="%(prog)s [options] [-o FILE]...",
        description=f"Report and write {noun.summary}.\n{_UNITS}",
        epilog="\n  ".join(["examples:", *(f"gearcad {command} {e}" for e in noun.examples)]),
    )
    parser.add_spec(noun.spec)
    _add_output(parser)
    try:
        given = parser.read(arguments)
    except SystemExit:  # the help has been printed
        return 0
    paths, as_json = given.pop("output", []), given.pop("json")
    options = ExportSpec.read({n: given.pop(n) for n in ExportSpec.parameters() if n in given})
    part = noun.part(**given)
    show(part, export_all(scene_of(part), paths, options), as_json)
    return 0


def _add_output(parser: Parser) -> None:
    group, suffixes = parser.group(OUTPUT), " ".join(SUFFIXES)
    group.add_argument(
        "-o",
        "--output",
        action="append",
        metavar="FILE",
        help=f"a file to write ({suffixes}); may be repeated",
    )
    group.add_argument(
        "--json", action="store_true", help="print one JSON object in place of the table"
    )
    parser.add_spec(ExportSpec)
