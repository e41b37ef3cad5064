"""`gearcad.size`, `gearcad.stress` and `gearcad.fatigue`."""

from typing import Unpack

from gearcad.analysis.shafts.fatigue import Fatigue, shaft_fatigue
from gearcad.analysis.shafts.loading import shaft_and_gears, with_gearbox_loads
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.analysis.strength.sizing import SizeSpec, Sizing
from gearcad.analysis.strength.stress import Stress, StressSpec, root_stress
from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.core.units import also_inches
from gearcad.parts.keywords import FatigueKeywords, SizingKeywords, StressKeywords
from gearcad.parts.part import Part, checked


@lists_keywords(SizeSpec)
def size(**options: Unpack[SizingKeywords]) -> Sizing:
    """A first module for a load. The result has a `gear` of it."""
    spec = SizeSpec.read(options)
    with also_inches(spec.inch):
        return Sizing(spec)


@lists_keywords(StressSpec)
def stress(part: Part, *paths: AnyPath, **options: Unpack[StressKeywords]) -> Stress:
    """The nominal root stress of a gear, a rack or a pair under a `torque` or a `force`.

    Each of the result's `gears` has it three ways. Plots are written as .png or .svg.
    """
    with job(StressSpec, part, options) as spec:
        return root_stress(part, paths_of(paths), spec)


@lists_keywords(FatigueSpec)
def fatigue(part: Part, *paths: AnyPath, **options: Unpack[FatigueKeywords]) -> Fatigue:
    """The loads on an Assembly of a shaft and its gears, and the safety at its `sections`.

    Each of a Gearbox's `shafts` is one, and brings its loads and bearings along. Plots are written
    as .png or .svg.
    """
    shaft_and_gears(checked(part))  # the wrong part is the first thing to hear of
    with job(FatigueSpec, part, with_gearbox_loads(part, dict(options))) as spec:
        return shaft_fatigue(part, paths_of(paths), spec)
