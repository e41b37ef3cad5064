"""`gearcad toolpath`: G-code, offset contours or a picture, from a design file."""

from collections.abc import Sequence
from pathlib import Path

from gearcad.cli.display import show_all
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, paths_by_part, take_paths
from gearcad.cli.source import add_design, take_design
from gearcad.designs.decoding import MEGABYTE, decode, read_bytes
from gearcad.toolpaths.spec import BLOCKS, ToolpathSpec
from gearcad.toolpaths.toolpath import SUFFIXES, write_toolpaths

_EXAMPLES = (
    "pinion.toml --offset 0.15 -o pinion.ngc -o pinion.svg",
    "pinion.toml --offset 0.18 --skim 0.14 0.13 --thread-code M60 --cut-code M50 -o pinion.nc",
    "pinion.toml --machine mill --offset 0.5 --step-down 0.3 --corner-relief -o pinion.ngc",
)


def run(arguments: Sequence[str], summary: str) -> int:
    parser = Parser("toolpath", "FILE [options]", f"Write {summary}.", _EXAMPLES)
    add_design(parser)
    add_output(parser, drives=True, spec=ToolpathSpec, suffixes=SUFFIXES)
    given = parser.read(arguments)
    part, paths = take_design(given), take_paths(given)
    split, as_json = given.pop("split"), given.pop("json")
    for name, value in given.items():
        if ToolpathSpec.parameters()[name].kind is BLOCKS and value.startswith("@"):
            given[name] = decode(read_bytes(Path(value[1:]).expanduser(), MEGABYTE))[0]
    toolpaths = write_toolpaths(paths_by_part(part, paths, split), ToolpathSpec.read(given))
    show_all([(toolpath, toolpath.files) for toolpath in toolpaths], as_json)
    return 0
