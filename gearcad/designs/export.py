"""Choose the writer by the file's suffix, and write all files or none."""

import importlib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from gearcad.designs.design_file import described_scene
from gearcad.errors import InputError
from gearcad.formats.export import Export, check_suffix, require_solid
from gearcad.formats.files import check_destination, write_all
from gearcad.formats.options import ExportSpec, Rendering
from gearcad.parameters import shown
from gearcad.parts.gear import Gear
from gearcad.parts.part import Part

# Writers are named, not imported, because ezdxf, matplotlib and the kernel are slow to load.
_OF_SCENES = {
    ".dxf": "formats.dxf:render_dxf",
    ".step": "formats.brep.step:render_step",
    ".stp": "formats.brep.step:render_step",
    ".stl": "formats.meshes:render_stl",
    ".3mf": "formats.meshes:render_3mf",
}
_OF_PARTS = {
    ".svg": "drawings.outline:render_svg",
    ".png": "drawings.picture:render_png",
    ".pdf": "drawings.sheet:render_pdf",
}
_DXF_SHEET = "drawings.sheet:render_dxf_sheet"
SUFFIXES = (*_OF_SCENES, *_OF_PARTS, ".toml")
# The files on which each option has an effect.
_SUITS = {
    "tolerance": (*_OF_SCENES, ".svg"),
    "units": (*_OF_SCENES, *_OF_PARTS),
    "tool_positions": (".png", ".svg"),
}


def export_all(jobs: Mapping[Path, Part], options: ExportSpec) -> list[Export]:
    check_formats(jobs, options)
    for path in jobs:
        check_destination(path)
    renderings = {path: render(part, path.suffix.lower(), options) for path, part in jobs.items()}
    write_all({path: rendering.content for path, rendering in renderings.items()})
    return [Export(path, r.tolerance, r.deviation, r.findings) for path, r in renderings.items()]


def suffixes_of(formats: Iterable[str]) -> list[str]:
    """From words such as step or DXF."""
    suffixes = list(dict.fromkeys("." + str(word).lower().lstrip(".") for word in formats))
    if not suffixes or not set(suffixes) <= set(SUFFIXES):
        known = ", ".join(suffix[1:] for suffix in SUFFIXES)
        raise InputError(f"`format` {shown(list(formats))} is not known. Use {known}.", "format")
    return suffixes


def check_formats(paths: Collection[Path], options: ExportSpec) -> None:
    for path in paths:
        check_suffix(path, SUFFIXES)
    suffixes = {path.suffix.lower() for path in paths}
    for name in options.given():
        suited = _SUITS.get(name, (".dxf",))
        if not suffixes.intersection(suited):
            message = f"`{name}` has no effect without a file in {' or '.join(suited)}."
            raise InputError(f"{message} Add one, or leave it out.", name)


def render(part: Part, suffix: str, options: ExportSpec, stamp: str = "") -> Rendering:
    """By the `stamp` a later run knows the file."""
    scene = replace(described_scene(part), stamp=stamp)
    if suffix == ".toml":
        return Rendering((scene.design + f"# build {stamp}\n" * bool(stamp)).encode(), 0.0, 0.0)
    if options.tool_positions and suffix in _SUITS["tool_positions"] and not isinstance(part, Gear):
        message = (
            "`tool_positions` are drawn on a single gear. "
            "Take each of a drive's gears, as --split does."
        )
        raise InputError(message, "tool_positions")
    drawer = _DXF_SHEET if options.dxf_sheet and suffix == ".dxf" else _OF_PARTS.get(suffix)
    for body in () if drawer or suffix == ".dxf" else scene.bodies:
        require_solid(body)
    module, _, function = (drawer or _OF_SCENES[suffix]).partition(":")
    writer = getattr(importlib.import_module(f"gearcad.{module}"), function)
    rendering: Rendering = writer(part, options, stamp) if drawer else writer(scene, options)
    return rendering
