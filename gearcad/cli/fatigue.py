"""`gearcad fatigue`: the loads on a shaft with its gears, and its safety."""

import contextlib
from collections.abc import Sequence

from gearcad.analysis.shafts.fatigue import shaft_fatigue
from gearcad.analysis.shafts.loading import shaft_and_gears, with_gearbox_loads
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.cli.display import print_notes, show_all
from gearcad.cli.verb import Verb
from gearcad.core.errors import within
from gearcad.core.quantities import shown
from gearcad.core.units import show_inches_from_now
from gearcad.designs.design_file import load_case
from gearcad.parts.gearbox import Gearbox
from gearcad.parts.part import Part
from gearcad.parts.split import split_path

_EXAMPLES = (
    "shaft.toml -o loads.png",
    "gearbox.toml --part layshaft",
    "shaft.toml --bearings 10 190 --torque 300 --mesh-angle 0 180 --steel quenched-tempered "
    "--tensile-strength 1000 --yield-strength 800",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    description = f"Report {summary}.\nThe file's [fatigue] table may hold these options."
    asked = Verb("fatigue", FatigueSpec, "plot", _EXAMPLES).read(arguments, description)
    is_whole = isinstance(asked.part, Gearbox)
    shafts: Sequence[Part] = [asked.part]
    if isinstance(asked.part, Gearbox):
        idle = [shaft for shaft in asked.part.shafts if shaft.contacts and not shaft.is_loaded]
        print_notes([f"No power passes {shown(own.name)}, so it is not checked." for own in idle])
        shafts = [shaft for shaft in asked.part.shafts if shaft not in idle]
    shaft_and_gears(shafts[0])  # the wrong file is the first thing to hear of
    saved = load_case(asked.design, asked.source, FatigueSpec, asked.part.is_inch)
    given = saved | {name: value for name, value in asked.given.items() if value is not False}
    specs = [FatigueSpec.read(with_gearbox_loads(shaft, given)) for shaft in shafts]
    if specs[0].inch:
        show_inches_from_now()
    results = []
    for shaft, spec in zip(shafts, specs, strict=True):
        paths = [split_path(path, shaft.name) if is_whole else path for path in asked.paths]
        with within(f"shaft {shown(shaft.name)}") if is_whole else contextlib.nullcontext():
            results.append(shaft_fatigue(shaft, paths, spec))
    show_all([(fatigue, fatigue.files) for fatigue in results], asked.as_json)
    return 0
