"""`gearcad fatigue`: the loads on a shaft with its gears, and its safety."""

from collections.abc import Sequence
from pathlib import Path

from gearcad.analysis.shafts.fatigue import shaft_and_gears, shaft_fatigue
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, take_paths
from gearcad.cli.source import add_design, take_design
from gearcad.designs.design_file import read_load_case
from gearcad.formats.figures import SUFFIXES

_EXAMPLES = (
    "shaft.toml -o loads.png",
    "shaft.toml --bearings 10 190 --torque 300 --mesh-angle 0 180 --steel quenched-tempered "
    "--tensile-strength 1000 --yield-strength 800",
)


def run(arguments: Sequence[str], summary: str) -> int:
    description = f"Report {summary}.\nThe file's [fatigue] table may hold these options."
    parser = Parser("fatigue", "FILE [options]", description, _EXAMPLES)
    add_design(parser)
    add_output(parser, drives=False, spec=FatigueSpec, suffixes=SUFFIXES)
    given = parser.read(arguments)
    saved = read_load_case(Path(given["file"]).expanduser(), FatigueSpec.parameters())
    part, paths, as_json = take_design(given), take_paths(given), given.pop("json")
    shaft_and_gears(part)  # the wrong file is the first thing to hear of
    fatigue = shaft_fatigue(part, paths, FatigueSpec.read(saved | given))
    show(fatigue, fatigue.files, as_json)
    return 0
