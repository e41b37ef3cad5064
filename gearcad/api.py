"""The functions of the public API."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.formats.export import Export, export_all, require_solid
from gearcad.formats.options import SPLINE_TOLERANCE, ExportSpec
from gearcad.parts.part import Part, SingleBody, body_of, scene_of

if TYPE_CHECKING:
    from cadquery.occ_impl.shapes import Solid


def export(part: Part, path: str | os.PathLike[str], **options: Any) -> Export:
    """Write a part in the format that the suffix names: .dxf, .step, .stp, .stl or .3mf.

    The options are `tolerance` (mm), `units`, `dxf_curves`, `dxf_separate` and `dxf_version`.
    """
    return export_all({Path(path).expanduser(): scene_of(part)}, ExportSpec.read(options))[0]


def solid(part: SingleBody, *, tolerance: float | str | None = None) -> Solid:
    """The part as a valid cadquery.Solid in millimetres, to go on modelling with."""
    body, options = body_of(part), ExportSpec.read({"tolerance": tolerance})
    require_solid(body)
    from gearcad.formats.brep.solid import build_solid

    built = build_solid(body, options.tolerance_or(SPLINE_TOLERANCE, body.scale))
    from cadquery.occ_impl.shapes import Solid

    return Solid(built.shape)
