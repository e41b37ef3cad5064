"""`gearcad.identify` and `gearcad.inspect`."""

from collections.abc import Callable
from typing import Unpack

from gearcad.analysis.identifying.report import Identification
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.analysis.inspecting.report import Inspected, inspected
from gearcad.analysis.inspecting.spec import InspectSpec
from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.core.text import system_path
from gearcad.core.units import also_inches
from gearcad.parts.keywords import IdentificationKeywords, InspectedKeywords
from gearcad.parts.part import Part


@lists_keywords(IdentifySpec)
def identify(
    path: AnyPath | None = None,
    *,
    progress: Callable[[str], None] | None = None,
    **options: Unpack[IdentificationKeywords],
) -> Identification:
    """The gears that some measurements fit, or those in a DXF, STEP, STL or CSV file.

    The result has the ranked `candidates`, and the `part` of the first. Give spans as a mapping
    such as {7: 28.30, 8: 32.60}. `progress` is told of each stage.
    """
    spec = IdentifySpec.read(options)
    with also_inches(spec.inch):
        source = None if path is None else system_path(path)
        return Identification(source, spec, progress or (lambda stage: None))


@lists_keywords(InspectSpec)
def inspect(
    part: Part,
    made: AnyPath | None,
    *paths: AnyPath,
    progress: Callable[[str], None] | None = None,
    **options: Unpack[InspectedKeywords],
) -> Inspected:
    """Lay the gear in the file `made` on its design, and grade it by ISO 1328-1.

    Charts are written as .png or .svg. A .csv gets each flank's deviations, or if `made` is None,
    the nominal points and normals for a measuring machine. `progress` is told of each stage.
    """
    with job(InspectSpec, part, options) as spec:
        source = None if made is None else system_path(made)
        return inspected(part, source, paths_of(paths), spec, progress or (lambda stage: None))
