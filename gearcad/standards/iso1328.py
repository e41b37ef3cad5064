"""Flank tolerances by ISO 1328-1, in its editions of 2013 and 1995.

The formulas are as quoted by public implementations, and reproduce printed reports.
"""

import bisect
import math
from collections.abc import Sequence

from gearcad.core.errors import InputError

LATEST = 2013
_GRADES = {2013: (1, 11), 1995: (0, 12)}
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)
RANGES = {
    2013: {
        "number of teeth": (5, 1000),
        "module": (0.5, 70),
        "reference diameter": (5, 15000),
        "helix angle": (0, 45),
        "face width": (4, 1200),
    },
    1995: {"module": (0.5, 70), "reference diameter": (5, 10000), "face width": (4, 1000)},
}
"""Where each edition holds, in mm and degrees."""
SYMBOLS = {
    "single_pitch": "fp",
    "adjacent_pitch": "fu",
    "cumulative_pitch": "Fp",
    "profile_total": "F\N{GREEK SMALL LETTER ALPHA}",
    "profile_form": "ff\N{GREEK SMALL LETTER ALPHA}",
    "profile_slope": "fH\N{GREEK SMALL LETTER ALPHA}",
    "helix_total": "Fβ",
    "helix_form": "ffβ",
    "helix_slope": "fHβ",
    "runout": "Fr",
}


def check_grade(grade: int, edition: int) -> None:
    """Refuse an edition that does not exist, or a grade that it lacks."""
    if edition not in _GRADES:
        message = f"`grade_edition` {edition} is no edition of ISO 1328-1. Use 2013 or 1995."
        raise InputError(message, "grade_edition")
    finest, coarsest = _GRADES[edition]
    if not finest <= grade <= coarsest:
        message = (
            f"`grade` {grade} is not in ISO 1328-1:{edition}. "
            f"Use {finest} to {coarsest}, or `grade_edition` 1995."
        )
        raise InputError(message, "grade")


def tolerances(
    grade: int, edition: int, module: float, diameter: float, width: float | None
) -> dict[str, float | None]:
    """Each tolerance in mm, for sizes within RANGES. Those of the helix need a width."""
    of_grade_5 = (_of_2013 if edition == LATEST else _of_1995)(module, diameter, width or math.nan)
    step = math.sqrt(2) ** (grade - 5)
    return {
        name: None if math.isnan(value := of_grade_5[name]) else _rounded(value * step) / 1000
        for name in SYMBOLS
    }


def by_grade(
    edition: int, teeth: int, module: float, diameter: float, helix: float, width: float | None
) -> dict[int, dict[str, float | None]]:
    """The tolerances of each grade; none for a gear outside RANGES. The helix is in degrees."""
    sizes = {"number of teeth": teeth, "module": module, "reference diameter": diameter}
    sizes |= {"helix angle": abs(helix), "face width": width or 0.0}
    outside = {
        n for n, (low, high) in RANGES[edition].items() if not low <= round(sizes[n], 9) <= high
    }
    first, last = _GRADES[edition]
    grades = () if outside - {"face width"} else range(first, last + 1)
    return {n: tolerances(n, edition, module, diameter, None if outside else width) for n in grades}


def _of_2013(module: float, diameter: float, width: float) -> dict[str, float]:
    root_d, root_b = math.sqrt(diameter), math.sqrt(width)
    single = 0.001 * diameter + 0.4 * module + 5
    cumulative = 0.002 * diameter + 0.55 * root_d + 0.7 * module + 12
    profile = 0.55 * module + 5, 0.4 * module + 0.001 * diameter + 4
    helix = 0.07 * root_d + 0.45 * root_b + 4, 0.05 * root_d + 0.35 * root_b + 4
    return {
        "single_pitch": single,
        "adjacent_pitch": math.sqrt(2) * single,
        "cumulative_pitch": cumulative,
        "profile_total": math.hypot(*profile),
        "profile_form": profile[0],
        "profile_slope": profile[1],
        "helix_total": math.hypot(*helix),
        "helix_form": helix[0],
        "helix_slope": helix[1],
        "runout": 0.9 * cumulative,
    }


def _of_1995(module: float, diameter: float, width: float) -> dict[str, float]:
    module = _mean_of_step(module, _MODULES)
    root_m, root_d = math.sqrt(module), math.sqrt(_mean_of_step(diameter, _DIAMETERS))
    root_b = width if math.isnan(width) else math.sqrt(_mean_of_step(width, _WIDTHS))
    cumulative, helix = 0.3 * module + 1.25 * root_d + 7, 0.07 * root_d + 0.45 * root_b + 3
    return {
        "single_pitch": 0.3 * (module + 0.4 * root_d) + 4,
        "adjacent_pitch": math.nan,
        "cumulative_pitch": cumulative,
        "profile_total": 3.2 * root_m + 0.22 * root_d + 0.7,
        "profile_form": 2.5 * root_m + 0.17 * root_d + 0.5,
        "profile_slope": 2 * root_m + 0.14 * root_d + 0.5,
        "helix_total": 0.1 * root_d + 0.63 * root_b + 4.2,
        "helix_form": helix,
        "helix_slope": helix,
        "runout": 0.8 * cumulative,  # ISO 1328-2:1997
    }


def _mean_of_step(size: float, steps: Sequence[float]) -> float:
    """The geometric mean of the step that holds a size. A step includes its upper end."""
    index = max(bisect.bisect_left(steps, round(size, 9)), 1)
    return math.sqrt(steps[index - 1] * steps[index])


def _rounded(micrometres: float) -> float:
    """To 1 above 10, to 0.5 from 5 and to 0.1 below; halves go up."""
    steps = 1 if micrometres > 10 else 2 if micrometres >= 5 else 10
    return math.floor(micrometres * steps + 0.5 + 1e-9) / steps
