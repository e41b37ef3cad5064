"""`gearcad mesh`: a finite-element mesh or a CalculiX job, from a design file."""

from collections.abc import Sequence

from gearcad.analysis.meshes import write_meshes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.cli.display import show
from gearcad.cli.progress import stages
from gearcad.cli.verb import Verb
from gearcad.designs.design_writer import described_scene

_EXAMPLES = (
    "pinion.toml --size 0.5 -o pinion.inp",
    "pinion.toml --sector 3 --torque 120 -o job.inp -o job.vtu",
    "pair.toml --contact --torque 180 -o job.inp",
    "pair.toml --contact --torque 180 --dimension 2 --roll series --solve -o job.png",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    verb = Verb("mesh", MeshSpec, "mesh", _EXAMPLES, splits=True)
    asked = verb.read(arguments, f"Write {summary}.")
    spec, scene = MeshSpec.read(asked.given), described_scene(asked.part)
    with stages() as progress:
        mesh = write_meshes(asked.part, scene, asked.paths, spec, asked.split, progress)
    show(mesh, mesh.files, asked.as_json)
    return 0
