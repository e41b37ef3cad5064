"""`gearcad inspect`: a made gear's file against its design."""

from collections.abc import Sequence

from gearcad.analysis.inspecting.report import NO_MADE_GEAR, inspected
from gearcad.analysis.inspecting.spec import InspectSpec
from gearcad.cli.display import show
from gearcad.cli.progress import stages
from gearcad.cli.verb import Verb
from gearcad.core.errors import InputError
from gearcad.core.text import system_path

FAILED = 3
"""The exit status of a gear that does not pass."""
_EXAMPLES = (
    "nominal.toml made.dxf --tolerance 0.01",
    "nominal.toml measured.csv --probe-radius 0.5 --grade 7 -o charts.png",
    "nominal.toml -o nominal_points.csv",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    made_help = "the made gear, as a DXF, STEP or STL, or a CSV of points"
    verb = Verb("inspect", InspectSpec, "inspect", _EXAMPLES, made=made_help)
    asked = verb.read(arguments, f"Report {summary}. One that does not pass exits with {FAILED}.")
    made = system_path(asked.given.pop("made")) if "made" in asked.given else None
    if made is None and not asked.paths:
        raise InputError(NO_MADE_GEAR)
    spec = InspectSpec.read(asked.given)
    with stages() as progress:
        result = inspected(asked.part, made, asked.paths, spec, progress)
    show(result, result.files, asked.as_json)
    return FAILED if result.passed is False else 0
