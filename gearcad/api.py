"""The functions of the public API. Each loads its own packages, to keep the start quick."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords, unknown_name
from gearcad.core.spec import Spec
from gearcad.core.text import system_path
from gearcad.core.units import also_inches
from gearcad.designs.design_file import check_names, pick, read_design
from gearcad.designs.design_writer import described_scene, design_text
from gearcad.designs.export import export_all, suffixes_of
from gearcad.formats.files import write_all
from gearcad.formats.options import SPLINE_TOLERANCE, ExportSpec
from gearcad.formats.registry import DESIGN_SUFFIX, check_outputs, is_design_file
from gearcad.formats.rendering import Export
from gearcad.geometry.scene import Scene
from gearcad.parts.part import Part, SingleBody, checked, in_units_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from cadquery.occ_impl.shapes import Solid

    from gearcad.analysis.meshing.mesh import Mesh
    from gearcad.analysis.shafts.fatigue import Fatigue
    from gearcad.analysis.strength.sizing import Sizing
    from gearcad.analysis.strength.stress import Stress
    from gearcad.designs.batch import BuildResult, RowResult
    from gearcad.toolpaths.toolpath import Toolpath

S = TypeVar("S", bound=Spec)


def export(part: Part, path: str | os.PathLike[str], **options: Any) -> Export:
    """Write a part in the format that the suffix names.

    These are .dxf, .step, .stp, .stl, .3mf, .svg, .png, .pdf and .toml. The options are `tolerance`
    (mm), `units`, `inch`, `dxf_curves`, `dxf_separate`, `dxf_version`, `dxf_sheet`, `svg_sheet`,
    `tool_positions` and `verify`.
    """
    with _job(ExportSpec, part, options) as spec:
        return export_all({system_path(path): part}, spec)[0]


def solid(part: SingleBody, *, tolerance: float | str | None = None) -> Solid:
    """The part as a valid cadquery.Solid in millimetres, to go on modelling with."""
    if not isinstance(part, SingleBody):
        raise TypeError(f"Expected one solid part such as gearcad.Gear, not {type(part).__name__}.")
    body, options = part.body, ExportSpec.read(in_units_of(part, {"tolerance": tolerance}))
    from gearcad.formats.solids import require_solids, solid_of

    require_solids(Scene.of(body))
    from gearcad.kernel.to_kernel import kernel_solid

    made = solid_of(body, options.tolerance_or(SPLINE_TOLERANCE, body.scale))
    result: Solid = kernel_solid(made).as_cadquery()
    return result


def save(parts: Part | Iterable[Part], path: str | os.PathLike[str]) -> None:
    """Write a design file of one part, or of several with different names."""
    listed = list(parts) if isinstance(parts, Iterable) else [parts]
    if not listed or not all(isinstance(part, Part) for part in listed):
        raise TypeError("Expected a part such as gearcad.Gear, or several.")
    check_names(listed)
    target = system_path(path)
    check_outputs([target], [DESIGN_SUFFIX])
    write_all({target: design_text(listed).encode()})


def load(
    path: str | os.PathLike[str], name: str | None = None, *, encoding: str | None = None
) -> Part:
    """The part in a design file. If it holds several, say which."""
    return pick(load_all(path, encoding=encoding), name, "Give the `name` of one, or use load_all.")


def load_all(path: str | os.PathLike[str], *, encoding: str | None = None) -> list[Part]:
    """Every part in a design file. One that is not UTF-8 may need its `encoding`."""
    return read_design(system_path(path), encoding).parts


def build(
    parts_list: str | os.PathLike[str],
    out_dir: str | os.PathLike[str],
    formats: str | Iterable[str] = "step",
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    resume: bool = False,
    progress: Callable[[RowResult], None] | None = None,
    encoding: str | None = None,
    ignore_column: str | Iterable[str] = (),
    **options: Any,
) -> BuildResult:
    """Write one gear for each row of a CSV, TSV or XLSX file, and a summary.

    A bad row does not stop the others; see the result's `failures`. `jobs` rows are built at once,
    by default one on each core, unless an `executor` does the work. `progress` is called with each
    row's result. `encoding` is that of a text file, and `ignore_column` gives the headings of
    columns to pass over. The options are those of `export`.
    """
    from gearcad.designs.batch import build_list, open_list
    from gearcad.designs.workers import read_jobs

    if is_design_file(Path(parts_list)):
        raise InputError(
            "A design file is no parts list. Use load_all() and export().", "parts_list"
        )
    if "format" in options:
        raise unknown_name("format", ["formats"])
    if executor and jobs is not None:
        raise InputError("`jobs` has no effect with an `executor`. Leave it out.", "jobs")
    jobs = read_jobs(jobs)
    suffixes = suffixes_of([formats] if isinstance(formats, str) else list(formats))
    folder, spec = system_path(out_dir), ExportSpec.read(options)
    unwanted = [ignore_column] if isinstance(ignore_column, str) else list(ignore_column)
    parts = open_list(system_path(parts_list), folder, encoding, unwanted, spec.inch)
    return build_list(
        parts,
        folder,
        suffixes,
        spec,
        executor=executor,
        jobs=jobs,
        resume=resume,
        progress=progress,
    )


def toolpath(part: Part, *paths: str | os.PathLike[str], **options: Any) -> Toolpath:
    """Plan a wire, milling, rotary or laser path, and write it as .ngc, .nc, .dxf, .svg or .pdf.

    The options are those of `gearcad toolpath`. The result has the report and the `files`.
    """
    from gearcad.toolpaths.files import drill_paths, write_toolpaths
    from gearcad.toolpaths.spec import ToolpathSpec

    with _job(ToolpathSpec, part, options) as spec:
        return write_toolpaths({part: _paths(paths)}, {part: drill_paths(spec)}, spec)[0]


def mesh(
    part: Part,
    *paths: str | os.PathLike[str],
    split: bool = False,
    progress: Callable[[str], None] | None = None,
    **options: Any,
) -> Mesh:
    """Mesh a part for finite elements, and write it as .inp, .msh or .vtu.

    The options are those of `gearcad mesh`. `progress` is told of each stage. The result has the
    report and the `files`.
    """
    from gearcad.analysis.meshing.mesh import write_meshes
    from gearcad.analysis.meshing.spec import MeshSpec

    with _job(MeshSpec, part, options) as spec:
        scene, told = described_scene(part), progress or (lambda stage: None)
        return write_meshes(part, scene, _paths(paths), spec, split, told)


def size(**options: Any) -> Sizing:
    """A first module, with the options of `gearcad size`. The result has a `gear` of it."""
    from gearcad.analysis.strength.sizing import SizeSpec, Sizing

    spec = SizeSpec.read(options)
    with also_inches(spec.inch):
        return Sizing(spec)


def stress(part: Part, *paths: str | os.PathLike[str], **options: Any) -> Stress:
    """The nominal root stress of a gear, a rack or a pair under a `torque` or a `force`.

    Each of the result's `gears` has it three ways. Plots are written as .png or .svg.
    """
    from gearcad.analysis.strength.stress import StressSpec, root_stress

    with _job(StressSpec, part, options) as spec:
        return root_stress(part, _paths(paths), spec)


def fatigue(part: Part, *paths: str | os.PathLike[str], **options: Any) -> Fatigue:
    """The loads on an Assembly of a shaft and its gears, and the safety at its `sections`.

    Each of a Gearbox's `shafts` is one, and brings its loads and bearings along.
    The options are those of `gearcad fatigue`. Plots are written as .png or .svg.
    """
    from gearcad.analysis.shafts.fatigue import shaft_fatigue
    from gearcad.analysis.shafts.loading import shaft_and_gears, with_gearbox_loads
    from gearcad.analysis.shafts.spec import FatigueSpec

    shaft_and_gears(checked(part))  # the wrong part is the first thing to hear of
    with _job(FatigueSpec, part, with_gearbox_loads(part, options)) as spec:
        return shaft_fatigue(part, _paths(paths), spec)


@contextlib.contextmanager
def _job(kind: type[S], part: Part, options: Keywords) -> Iterator[S]:
    """The options of a job on a part. Its messages are in their units."""
    spec = kind.read(in_units_of(checked(part), options))
    with also_inches(spec.is_inch):
        yield spec


def _paths(paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    return [system_path(path) for path in paths]
