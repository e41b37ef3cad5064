"""`gearcad mesh`: a finite-element mesh or a CalculiX job, from a design file."""

from collections.abc import Sequence

from gearcad.analysis.meshing.mesh import SUFFIXES, write_meshes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.cli.display import show
from gearcad.cli.options import Parser
from gearcad.cli.output import add_output, take_paths
from gearcad.cli.progress import stages
from gearcad.cli.source import add_design, take_design
from gearcad.designs.design_file import described_scene

_EXAMPLES = (
    "pinion.toml --size 0.5 -o pinion.inp",
    "pinion.toml --sector 3 --torque 120 -o job.inp -o job.vtu",
    "pair.toml --dimension 2 --plane strain --sector 5 -o contact.inp",
)


def run(arguments: Sequence[str], summary: str) -> int:
    parser = Parser("mesh", "FILE [options]", f"Write {summary}.", _EXAMPLES)
    add_design(parser)
    add_output(parser, drives=True, spec=MeshSpec, suffixes=SUFFIXES)
    given = parser.read(arguments)
    part, paths = take_design(given), take_paths(given)
    split, as_json = given.pop("split"), given.pop("json")
    spec = MeshSpec.read(given)
    with stages() as progress:
        mesh = write_meshes(part, described_scene(part), paths, spec, split, progress)
    show(mesh, mesh.files, as_json)
    return 0
