"""`gearcad stress`: the nominal root stress of a gear or a pair, three ways."""

from collections.abc import Sequence

from gearcad.analysis.strength.stress import StressSpec, root_stress
from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, take_paths
from gearcad.cli.source import add_design, take_design
from gearcad.formats.figures import SUFFIXES

_EXAMPLES = ("pair.toml --torque 120", "pinion.toml --torque 90lbft -o stress.png")


def run(arguments: Sequence[str], summary: str) -> int:
    parser = Parser("stress", "FILE --torque NM [options]", f"Report {summary}.", _EXAMPLES)
    add_design(parser)
    add_output(parser, drives=False, spec=StressSpec, suffixes=SUFFIXES)
    given = parser.read(arguments)
    part, paths, as_json = take_design(given), take_paths(given), given.pop("json")
    stress = root_stress(part, paths, StressSpec.read(given))
    show(stress, stress.files, as_json)
    return 0
