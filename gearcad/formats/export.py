"""Choose the writer by the file's suffix, and write all files or none."""

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from gearcad.curves.body import Body
from gearcad.curves.scene import Scene
from gearcad.errors import Finding, InputError
from gearcad.formats.files import check_destination, write_all
from gearcad.formats.options import ExportSpec, Rendering

# Writers are named, not imported, because ezdxf and the kernel are slow to load.
_WRITERS = {
    ".dxf": ("dxf", "render_dxf"),
    ".step": ("brep.step", "render_step"),
    ".stp": ("brep.step", "render_step"),
    ".stl": ("meshes", "render_stl"),
    ".3mf": ("meshes", "render_3mf"),
}
SUFFIXES = tuple(_WRITERS)


@dataclass(frozen=True)
class Export:
    """A written file: no point of it is further than `deviation` mm from the exact part."""

    path: Path
    tolerance: float
    deviation: float
    findings: tuple[Finding, ...] = ()


def export_all(jobs: Mapping[Path, Scene], options: ExportSpec) -> list[Export]:
    _check(jobs, options)
    renderings = {path: _writer(path)(scene, options) for path, scene in jobs.items()}
    write_all({path: rendering.content for path, rendering in renderings.items()})
    return [Export(path, r.tolerance, r.deviation, r.findings) for path, r in renderings.items()]


def require_solid(body: Body) -> None:
    if not (body.walls or body.whole):
        name = body.depth_parameter
        raise InputError(f"A solid needs a {name}. Give `{name}`, or write a DXF.", name)


def _check(jobs: Mapping[Path, Scene], options: ExportSpec) -> None:
    suffixes = {path.suffix.lower() for path in jobs}
    for path, scene in jobs.items():
        if path.suffix.lower() not in _WRITERS:
            known = ", ".join(SUFFIXES)
            message = f"The format of {str(path)!r} is not known. End the name with one of {known}."
            raise InputError(message, "output")
        check_destination(path)
        for body in scene.bodies if path.suffix.lower() != ".dxf" else ():
            require_solid(body)
    for name in options.given():
        if not jobs or (name.startswith("dxf_") and ".dxf" not in suffixes):
            wanted = "a DXF" if name.startswith("dxf_") else "a file"
            message = f"`{name}` has no effect without {wanted} to write. Add one, or leave it out."
            raise InputError(message, name)


def _writer(path: Path) -> Callable[[Scene, ExportSpec], Rendering]:
    module, function = _WRITERS[path.suffix.lower()]
    imported = importlib.import_module(f"gearcad.formats.{module}")
    writer: Callable[[Scene, ExportSpec], Rendering] = getattr(imported, function)
    return writer
