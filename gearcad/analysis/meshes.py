"""Mesh a part as its options ask, and write its files."""

from collections.abc import Sequence
from pathlib import Path

from gearcad.analysis.meshing.mesh import Mesh, Progress
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.core.errors import InputError
from gearcad.formats.registry import check_options, check_outputs, suffixes_for
from gearcad.geometry.scene import Scene
from gearcad.parts.part import Part
from gearcad.parts.split import gears_by_role


def write_meshes(
    part: Part, scene: Scene, paths: Sequence[Path], spec: MeshSpec, split: bool, progress: Progress
) -> Mesh:
    """Mesh the part and write its files: all of them, or none."""
    check_outputs(paths, suffixes_for("mesh"))
    kind = Mesh
    if spec.contact:
        from gearcad.analysis.contact.job.report import ContactJob

        if split:
            raise InputError("`split` would part the gears in `contact`. Leave it out.", "split")
        kind = ContactJob
    elif paths:
        check_options("mesh", [path.suffix for path in paths], spec)
    roles = gears_by_role(part, paths) if split else {}
    mesh = kind(part, scene, spec, progress)
    mesh.write_files(paths, roles)
    return mesh
