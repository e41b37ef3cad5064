"""The one table that leads from a file's suffix to its writer.

A writer is named as text, and imported when it is chosen: ezdxf and matplotlib are slow to load.
"""

import importlib
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcad.core.errors import InputError
from gearcad.core.spec import Spec
from gearcad.core.text import shown_path
from gearcad.formats.files import check_destination


@dataclass(frozen=True)
class FileFormat:
    """A format that one `job` writes: export, toolpath, mesh, contact, inspect, plot or notebook.

    `writer` is a function, as "module:name". That of an export takes a Scene and the ExportSpec;
    if it is `of_part`, it takes the Part, the ExportSpec and the stamp. `options` are those of the
    job's that have an effect on the file. Where two formats share a suffix, a `switch` picks one.
    """

    suffix: str
    job: str
    writer: str
    options: tuple[str, ...] = ()
    of_part: bool = False
    switch: str = ""

    @property
    def write(self) -> Callable[..., Any]:
        """The writer itself."""
        module, _, name = self.writer.partition(":")
        writer: Callable[..., Any] = getattr(importlib.import_module(f"gearcad.{module}"), name)
        return writer


_EXACT = ("units", "tolerance", "verify")
_DXF = ("units", "tolerance", "dxf_curves", "dxf_separate", "dxf_version", "dxf_sheet")
_PICTURE = ("units", "tool_positions")
_FOR_A_DECK = ("torque", "force", "youngs_modulus", "poisson_ratio", "plane")
DESIGN_SUFFIX = ".toml"
FORMATS = (
    FileFormat(".dxf", "export", "drawings.data_sheet:render_dxf_sheet", _DXF, True, "dxf_sheet"),
    FileFormat(".dxf", "export", "formats.dxf:render_outline", (*_DXF, "verify")),
    FileFormat(".step", "export", "formats.step.writer:render_step", _EXACT),
    FileFormat(".stp", "export", "formats.step.writer:render_step", _EXACT),
    FileFormat(".stl", "export", "formats.stl:render_stl", _EXACT),
    FileFormat(".3mf", "export", "formats.three_mf:render_3mf", _EXACT),
    FileFormat(
        ".svg",
        "export",
        "drawings.data_sheet:render_svg_sheet",
        ("units", "svg_sheet"),
        True,
        "svg_sheet",
    ),
    FileFormat(".svg", "export", "drawings.outline:render_svg", (*_PICTURE, "tolerance"), True),
    FileFormat(".png", "export", "drawings.picture:render_png", _PICTURE, True),
    FileFormat(".pdf", "export", "drawings.data_sheet:render_pdf", ("units",), True),
    FileFormat(DESIGN_SUFFIX, "export", "designs.design_writer:render_design", (), True),
    FileFormat(".ngc", "toolpath", "toolpaths.files:render_program"),
    FileFormat(".nc", "toolpath", "toolpaths.files:render_program"),
    FileFormat(
        ".dxf", "toolpath", "toolpaths.files:render_profile", ("dxf_separate", "dxf_version")
    ),
    FileFormat(".svg", "toolpath", "toolpaths.picture:render_picture"),
    FileFormat(".pdf", "toolpath", "toolpaths.setup_sheet:render_setup_sheet"),
    FileFormat(".inp", "mesh", "analysis.meshing.inp:render_inp", _FOR_A_DECK),
    FileFormat(".msh", "mesh", "analysis.meshing.msh:render_msh"),
    FileFormat(".vtu", "mesh", "analysis.meshing.vtu:render_vtu"),
    FileFormat(".png", "mesh", "formats.figures:render_png_figure"),
    FileFormat(".svg", "mesh", "formats.figures:render_svg_figure"),
    FileFormat(".png", "contact", "formats.figures:render_png_figure"),
    FileFormat(".svg", "contact", "formats.figures:render_svg_figure"),
    FileFormat(".csv", "contact", "formats.columns:render_columns"),
    FileFormat(DESIGN_SUFFIX, "contact", "designs.design_writer:render_design"),
    FileFormat(".png", "inspect", "formats.figures:render_png_figure"),
    FileFormat(".svg", "inspect", "formats.figures:render_svg_figure"),
    FileFormat(".csv", "inspect", "formats.columns:render_columns"),
    FileFormat(".png", "plot", "formats.figures:render_png_figure"),
    FileFormat(".svg", "plot", "formats.figures:render_svg_figure"),
    FileFormat(".html", "notebook", "api.notebook:html_of"),
)


def suffixes_for(job: str) -> tuple[str, ...]:
    """Those of the files that a job writes."""
    return tuple(dict.fromkeys(own.suffix for own in FORMATS if own.job == job))


def format_for(job: str, suffix: str, options: Spec | None = None) -> FileFormat:
    """The format of a file whose suffix is known to the job."""
    return next(
        own
        for own in FORMATS
        if (own.job, own.suffix) == (job, suffix.lower())
        and (not own.switch or (options and options.values.get(own.switch)))
    )


def is_design_file(path: Path) -> bool:
    """Whether the path names a design file, by its suffix."""
    return path.suffix.lower() == DESIGN_SUFFIX


def check_outputs(paths: Iterable[Path], suffixes: Collection[str]) -> None:
    """Refuse, before any work is done, a file that could not be written."""
    for path in paths:
        if path.suffix.lower() not in suffixes:
            known = f"{'one of ' if len(suffixes) > 1 else ''}{', '.join(suffixes)}"
            message = (
                f"The format of {shown_path(path)} is not known here. End the name with {known}."
            )
            jobs = {own.job for own in FORMATS if own.suffix == path.suffix.lower()}
            if jobs in ({"toolpath"}, {"mesh"}):
                message += f" That format is written by 'gearcad {min(jobs)}', from a design file."
            raise InputError(message, "output")
        check_destination(path)


def check_options(job: str, suffixes: Iterable[str], options: Spec) -> None:
    """Refuse an option of some formats that has no effect on any of these files."""
    chosen = [format_for(job, suffix, options) for suffix in suffixes]
    for name in options.given():
        suited = dict.fromkeys(
            own.suffix for own in FORMATS if own.job == job and name in own.options
        )
        if suited and not any(name in own.options for own in chosen):
            message = f"`{name}` has no effect without a file in {' or '.join(suited)}."
            raise InputError(f"{message} Add one, or leave it out.", name)
