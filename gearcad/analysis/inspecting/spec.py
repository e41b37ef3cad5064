"""The parameters of an inspection."""

from dataclasses import dataclass

from gearcad.analysis.identifying.spec import declare_file_units
from gearcad.core.parameters import DIAMETER_MARKS, RADIUS_MARKS, SIZES
from gearcad.core.quantities import CHOICE, COUNT, LENGTH
from gearcad.core.spec import Spec, declare, declare_inch
from gearcad.teeth.spec import GRADE

MADE, JUDGING, POINTS = "the made gear's file", "pass or fail", "nominal points"
ONLY_MADE = ("probe_radius", "datum", "file_units", "grade", "tolerance")


@dataclass(frozen=True, kw_only=True)
class InspectSpec(Spec):
    """How a made gear is laid on its design, and what it must meet."""

    probe_radius: float | None = declare(
        LENGTH,
        "the points are the centres of a ball of this radius",
        MADE,
        limits=(0, 100),
        marks=RADIUS_MARKS,
    )
    datum: str | None = declare(
        CHOICE,
        "what gives the axis (the seat; else the file's origin, if that is near; else the teeth)",
        MADE,
        words=["seat", "origin", "teeth"],
    )
    file_units: str | None = declare_file_units(MADE)
    grade: int | None = declare(
        GRADE, "of ISO 1328-1, to be met (the design's)", JUDGING, limits=(0, 12)
    )
    tolerance: float | None = declare(
        LENGTH, "the greatest deviation that passes", JUDGING, limits=(1e-6, 1000)
    )
    control_diameter: float | None = declare(
        LENGTH,
        "where the profile's evaluation starts (the form diameter)",
        JUDGING,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )
    trace_points: int = declare(
        COUNT, "on each profile and each helix", POINTS, default=21, limits=(3, 500)
    )
    inch: bool = declare_inch("output")
