"""`gearcad identify`: which gear was measured, or is in a file."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.analysis.identifying.report import Identification
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, jobs_for, take_output
from gearcad.cli.progress import stages
from gearcad.core.text import system_path
from gearcad.designs.export import export_all
from gearcad.formats.registry import check_outputs, suffixes_for

_EXAMPLES = (
    "--teeth 62 --tip-diameter 90.2",
    "--teeth 62 --tip-diameter 90.2 --span 7:28.30 --span 8:32.60 --width 12 -o gear.toml",
    "customer.step -o gear.toml",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    parser = Parser("identify", "[FILE] [options] [-o FILE]...", f"Find {summary}.", _EXAMPLES)
    parser.add_argument(
        "file", metavar="FILE", nargs="?", help="a DXF, STEP or STL, or a CSV of points"
    )
    parser.add_spec(IdentifySpec)
    add_output(parser, drives=False)
    given = parser.read(arguments)
    paths, _, as_json, options = take_output(given)
    check_outputs(paths, suffixes_for("export"))
    source = system_path(given.pop("file")) if "file" in given else None
    with stages() as progress:
        found = Identification(source, IdentifySpec.read(given), progress)
        exports = export_all(jobs_for(found.part, paths, False), options) if paths else []
    # The part's own findings come with its files, since only those have it.
    exports = [replace(own, findings=(*found.part.findings, *own.findings)) for own in exports]
    show(found, exports, as_json)
    return 0
