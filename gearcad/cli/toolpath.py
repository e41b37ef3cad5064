"""`gearcad toolpath`: G-code, offset contours or a picture, from a design file."""

from collections.abc import Sequence
from pathlib import Path

from gearcad.cli.display import print_notes, show_all
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, paths_by_part
from gearcad.designs.decoding import MEGABYTE, decode, read_bytes
from gearcad.designs.design_file import pick, read_design
from gearcad.formats.options import OUTPUT
from gearcad.toolpaths.spec import BLOCKS, ToolpathSpec
from gearcad.toolpaths.toolpath import SUFFIXES, write_toolpaths

SUMMARY = "a wire-EDM, milling or laser path for a spur gear, ring, rack or seat"
_EXAMPLES = (
    "pinion.toml --offset 0.15 -o pinion.ngc -o pinion.svg",
    "pinion.toml --offset 0.18 --skim 0.14 0.13 --thread-code M60 --cut-code M50 -o pinion.nc",
    "pinion.toml --machine mill --offset 0.5 --step-down 0.3 --corner-relief -o pinion.ngc",
)


def run_toolpath(arguments: Sequence[str]) -> int:
    parser = Parser("toolpath", "FILE [options]", f"Write {SUMMARY}.", _EXAMPLES)
    parser.add_argument("file", metavar="FILE", help="a .toml design file")
    add_output(parser, drives=True, spec=ToolpathSpec, suffixes=SUFFIXES)
    parser.group(OUTPUT).add_argument("--part", metavar="NAME", help="which part of the file")
    given = parser.read(arguments)
    parts, notes = read_design(Path(given.pop("file")).expanduser())
    print_notes(notes)
    part = pick(parts, given.pop("part", None), "Choose one with `part`.")
    paths = [Path(path).expanduser() for path in given.pop("output", [])]
    split, as_json = given.pop("split"), given.pop("json")
    for name, value in given.items():
        if ToolpathSpec.parameters()[name].kind is BLOCKS and value.startswith("@"):
            given[name] = decode(read_bytes(Path(value[1:]).expanduser(), MEGABYTE))[0]
    toolpaths = write_toolpaths(paths_by_part(part, paths, split), ToolpathSpec.read(given))
    show_all([(toolpath, toolpath.files) for toolpath in toolpaths], as_json)
    return 0
