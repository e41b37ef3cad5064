"""`gearcad.mesh`."""

from collections.abc import Callable
from typing import Unpack

from gearcad.analysis.meshes import write_meshes
from gearcad.analysis.meshing.mesh import Mesh
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.designs.design_writer import described_scene
from gearcad.parts.keywords import MeshKeywords
from gearcad.parts.part import Part


@lists_keywords(MeshSpec)
def mesh(
    part: Part,
    *paths: AnyPath,
    split: bool = False,
    progress: Callable[[str], None] | None = None,
    **options: Unpack[MeshKeywords],
) -> Mesh:
    """Mesh a part for finite elements, and write it to any paths as .inp, .msh or .vtu.

    `split` writes a file for each gear of a drive. `progress` is told of each stage. The result
    has the report, the `files` and the arrays; with `contact` it is a ContactJob. A .png or an .svg
    gets its picture.
    """
    with job(MeshSpec, part, options) as spec:
        scene, told = described_scene(part), progress or (lambda stage: None)
        return write_meshes(part, scene, paths_of(paths), spec, split, told)
