"""Choose the writer by the file's suffix, and write all files or none."""

import importlib
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from gearcad.curves.body import Body
from gearcad.curves.scene import Scene
from gearcad.errors import Finding, InputError
from gearcad.formats.files import check_destination, write_all
from gearcad.formats.options import ExportSpec, Rendering
from gearcad.parameters import shown

# Writers are named, not imported, because ezdxf and the kernel are slow to load.
_WRITERS = {
    ".dxf": ("dxf", "render_dxf"),
    ".step": ("brep.step", "render_step"),
    ".stp": ("brep.step", "render_step"),
    ".stl": ("meshes", "render_stl"),
    ".3mf": ("meshes", "render_3mf"),
    ".toml": ("design", "render_design"),
}
SUFFIXES = tuple(_WRITERS)
_WITHOUT_SOLID = (".dxf", ".toml")


@dataclass(frozen=True)
class Export:
    """A written file: no point of it is further than `deviation` mm from the exact part.

    Both figures are 0 for a file without geometry.
    """

    path: Path
    tolerance: float
    deviation: float
    findings: tuple[Finding, ...] = ()


def export_all(jobs: Mapping[Path, Scene], options: ExportSpec) -> list[Export]:
    check_formats(jobs, options)
    for path in jobs:
        check_destination(path)
    renderings = {path: render(scene, path.suffix.lower(), options) for path, scene in jobs.items()}
    write_all({path: rendering.content for path, rendering in renderings.items()})
    return [Export(path, r.tolerance, r.deviation, r.findings) for path, r in renderings.items()]


def require_solid(body: Body) -> None:
    if not (body.walls or body.whole):
        name = body.depth_parameter
        raise InputError(f"A solid needs a {name}. Give `{name}`, or write a DXF.", name)


def suffixes_of(formats: Iterable[str]) -> list[str]:
    """From words such as step or DXF."""
    suffixes = list(dict.fromkeys("." + str(word).lower().lstrip(".") for word in formats))
    if not suffixes or not set(suffixes) <= set(SUFFIXES):
        known = ", ".join(suffix[1:] for suffix in SUFFIXES)
        raise InputError(f"`format` {shown(list(formats))} is not known. Use {known}.", "format")
    return suffixes


def check_suffix(path: Path, suffixes: Collection[str]) -> None:
    if path.suffix.lower() not in suffixes:
        known = ", ".join(suffixes)
        message = f"The format of {str(path)!r} is not known. End the name with one of {known}."
        raise InputError(message, "output")


def check_formats(paths: Collection[Path], options: ExportSpec) -> None:
    for path in paths:
        check_suffix(path, SUFFIXES)
    suffixes = {path.suffix.lower() for path in paths} - {".toml"}
    for name in options.given():
        if not suffixes or (name.startswith("dxf_") and ".dxf" not in suffixes):
            wanted = "a DXF" if name.startswith("dxf_") else "geometry"
            message = (
                f"`{name}` has no effect without {wanted} to write. Add a file, or leave it out."
            )
            raise InputError(message, name)


def render(scene: Scene, suffix: str, options: ExportSpec) -> Rendering:
    for body in () if suffix in _WITHOUT_SOLID else scene.bodies:
        require_solid(body)
    module, function = _WRITERS[suffix]
    imported = importlib.import_module(f"gearcad.formats.{module}")
    writer: Callable[[Scene, ExportSpec], Rendering] = getattr(imported, function)
    return writer(scene, options)
