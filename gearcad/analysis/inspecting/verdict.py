"""Why a made gear fails, and what its file leaves unjudged."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from gearcad.analysis.inspecting.nominal import Deviations
from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.parts.gear import Gear

if TYPE_CHECKING:
    from gearcad.analysis.inspecting.report import Inspected

# In modules: more than any backlash or other tool explains, and the least that is worth a word.
_GROSS, _NOTABLE = 0.25, 0.01
_REWORK = "Rework the part, or agree on a concession."


class Verdict:
    """The `failures` and the `gaps` of an inspection, against a `grade` and a `tolerance`."""

    def __init__(
        self, result: Inspected, gear: Gear, grade: int | None, tolerance: float | None
    ) -> None:
        self._result, self._gear, self._grade, self._tolerance = result, gear, grade, tolerance
        positions = [flank.positions for flank in result.flanks]
        self._teeth_seen = int(np.isfinite(positions).any(axis=0).sum())
        limits, self._thicker = gear.cut_spec.thinning_limits, result.thickness_deviation
        self._allowed = (limits[1] - limits[0]) / 2 if limits else None

    @property
    def has_demands(self) -> bool:
        """Whether there is anything to hold the gear to."""
        has_limits = self._allowed is not None and self._thicker is not None
        return bool(self._grade is not None or self._tolerance or has_limits)

    def gaps(self, is_in_range: bool) -> Iterator[Finding]:
        """What the file, the design or the standard leaves unjudged."""
        result, gear = self._result, self._gear
        if self._teeth_seen < gear.teeth:
            message = (
                f"Only {self._teeth_seen} of the {gear.teeth} teeth have points "
                "halfway up their flanks."
            )
            yield Finding("teeth_missing", message, "Measure every tooth, for pitch and runout.")
        parts = {
            "profile": result.profile_total,
            "helix": result.helix_total,
            "pitch": result.cumulative_pitch,
        }
        lacking = " or the ".join(name for name, value in parts.items() if value is None)
        if not is_in_range:
            message = "The gear's size lies outside the range of ISO 1328-1, so it gets no grade."
            yield Finding("grade_out_of_range", message, "Judge it by a `tolerance`.")
        elif self._grade is not None and lacking:
            message = f"The file does not show the {lacking}, so the grade is without that."
            yield Finding("not_measured", message, "Measure that too, before you certify it.")
        sizes = {"the seat": result.seat_deviation}
        sizes |= {"the teeth's thickness": self._thicker} if self._allowed is None else {}
        off = [
            f"{name} is {LENGTH(abs(size)):.4f} off"
            for name, size in sizes.items()
            if size and abs(size) > _NOTABLE * gear.module
        ]
        if off and self.has_demands and not self._tolerance:
            message = f"A grade does not judge size, and {' and '.join(off)}."
            remedy = "Give a `tolerance`, or give the design limits of thickness."
            yield Finding("size_not_judged", message, remedy)

    def failures(self, teeth: Deviations, is_in_range: bool) -> Iterator[Finding]:
        """Each demand that is missed or cannot be shown, and damage that no gear may have."""
        result, tolerance, wanted = self._result, self._tolerance, self._grade
        if tolerance and (deviation := result.deviation or 0.0) > tolerance:
            message = f"The gear lies {LENGTH(deviation):.4f} off; {LENGTH(tolerance)} is allowed."
            yield Finding("out_of_tolerance", message, _REWORK)
        if wanted is not None:
            missed = [name for name, own in result.grades.items() if (own or 0) > wanted]
            is_unproven = result.grade is None or self._teeth_seen < self._gear.teeth
            if missed:
                where = ", ".join(missed).replace("_", " ")
                yield Finding("grade_missed", f"Grade {wanted} is missed in {where}.", _REWORK)
            elif is_unproven and (is_in_range or not tolerance):
                message = f"The file cannot show that the gear meets grade {wanted}."
                yield Finding("grade_unproven", message, "See the findings above.")
        yield from self._thickness()
        if (depth := _breakage(teeth)) > 2 * _GROSS * self._gear.module:
            message = f"Some points lie {LENGTH(depth):.3f} inside the teeth, as on a broken one."
            yield Finding("tooth_damaged", message, "Look at the part, and at its chart.")

    def _thickness(self) -> Iterator[Finding]:
        thicker, allowed = self._thicker or 0.0, self._allowed
        found = (
            f"The teeth are {LENGTH(abs(thicker)):.4f} {'thicker' if thicker > 0 else 'thinner'}"
        )
        gross = _GROSS * self._gear.module
        is_gross = abs(thicker) > max(gross, 2 * (self._tolerance or 0.0))
        remedy = "Check the design, and `probe_radius`." if abs(thicker) > gross else _REWORK
        if allowed is not None and abs(thicker) > allowed + 1e-6:
            message = f"{found} than the middle of their limits, which allow {LENGTH(allowed):.4f}."
            yield Finding("thickness_missed", message, remedy)
        elif allowed is None and is_gross:
            message = f"{found} than designed, which is more than backlash explains."
            yield Finding("thickness_missed", message, remedy)


def _breakage(teeth: Deviations) -> float:
    """How much deeper than most points the deepest lie. A scan's few strays do not count."""
    depths = np.sort(np.median(teeth.normal) - teeth.normal)[::-1]
    strays = max(math.ceil(len(depths) / 2000), 2)
    return float(depths[strays]) if len(depths) > strays else 0.0
