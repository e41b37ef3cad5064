"""`gearcad.toolpath`."""

from typing import Unpack

from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.parts.keywords import ToolpathKeywords
from gearcad.parts.part import Part
from gearcad.toolpaths.files import drill_paths, write_toolpaths
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.toolpath import Toolpath


@lists_keywords(ToolpathSpec)
def toolpath(part: Part, *paths: AnyPath, **options: Unpack[ToolpathKeywords]) -> Toolpath:
    """Plan a wire, milling, rotary or laser path, and write it as .ngc, .nc, .dxf, .svg or .pdf.

    The result has the report and the `files`.
    """
    with job(ToolpathSpec, part, options) as spec:
        return write_toolpaths({part: paths_of(paths)}, {part: drill_paths(spec)}, spec)[0]
