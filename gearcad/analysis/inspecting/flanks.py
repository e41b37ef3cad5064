"""The deviations of the left flanks or of the right ones, and the grades that they reach."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from gearcad.analysis.inspecting.nominal import NominalGear
from gearcad.analysis.inspecting.traces import FlankTraces
from gearcad.core.quantities import NUMBER
from gearcad.geometry.curve import Reals
from gearcad.parts.report import Report, Reported, dimension
from gearcad.standards import iso1328


def worst(values: Iterable[float | None]) -> float | None:
    """The one that is furthest from 0, of those that were measured."""
    return max(
        (float(own) for own in values if own is not None and not math.isnan(own)),
        key=abs,
        default=None,
    )


class Graded(Reported):
    """The worst of each deviation of ISO 1328-1, in mm. One that was not measured is None."""

    _nominal: NominalGear

    @abstractmethod
    def _worst(self, name: str) -> float | None: ...

    @cached_property
    def _tolerances(self) -> dict[int, dict[str, float | None]]:
        gear = self._nominal.gear
        sizes = gear.teeth, gear.module, gear.reference_diameter, gear.helix, gear.helix_run
        return iso1328.by_grade(gear.spec.inspection.edition, *sizes)

    def reached(self, name: str) -> int | None:
        """The finest grade that one deviation meets; one more than the coarsest, if none."""
        value, limits = self._worst(name), {n: own[name] for n, own in self._tolerances.items()}
        if value is None or not any(limits.values()):
            return None
        return min(
            (n for n, own in limits.items() if own and abs(value) <= own), default=max(limits) + 1
        )

    @dimension("profile, total F_alpha")
    def profile_total(self) -> float | None:
        """The total profile deviation."""
        return self._worst("profile_total")

    @dimension("profile, form f_f_alpha")
    def profile_form(self) -> float | None:
        """The profile form deviation."""
        return self._worst("profile_form")

    @dimension("profile, slope f_H_alpha")
    def profile_slope(self) -> float | None:
        """The profile slope deviation. It is positive if there is more material towards the tip."""
        return self._worst("profile_slope")

    @dimension("helix, total F_beta")
    def helix_total(self) -> float | None:
        """The total helix deviation."""
        return self._worst("helix_total")

    @dimension("helix, form f_f_beta")
    def helix_form(self) -> float | None:
        """The helix form deviation."""
        return self._worst("helix_form")

    @dimension("helix, slope f_H_beta")
    def helix_slope(self) -> float | None:
        """The helix slope deviation: positive for a larger angle, or a spur's right hand."""
        return self._worst("helix_slope")

    @dimension("pitch, single f_p")
    def single_pitch(self) -> float | None:
        """The size of the greatest single pitch deviation."""
        return self._worst("single_pitch")

    @dimension("pitch, adjacent difference f_u")
    def adjacent_pitch(self) -> float | None:
        """The greatest difference between two adjacent pitches."""
        return self._worst("adjacent_pitch")

    @dimension("pitch, cumulative F_p")
    def cumulative_pitch(self) -> float | None:
        """The total cumulative pitch deviation."""
        return self._worst("cumulative_pitch")

    @dimension("runout F_r")
    def runout(self) -> float | None:
        """The range of a ball's distance from the axis, over all the spaces."""
        return self._worst("runout")

    @dimension("grade reached", NUMBER)
    def grade(self) -> int | None:
        """The coarsest of the `grades`. One past the standard's last means that none is met."""
        return max((own for own in self.grades.values() if own is not None), default=None)

    @property
    def grades(self) -> dict[str, int | None]:
        """The finest grade that each deviation meets."""
        return {name: self.reached(name) for name in iso1328.SYMBOLS}

    def report(self) -> Report:
        """The dimensions and findings, and the `grades`."""
        return super().report() | {"grades": self.grades}


class InspectedFlank(Graded):
    """All the flanks on one side of the teeth. `side` is 1 if that is the anticlockwise one."""

    def __init__(
        self,
        nominal: NominalGear,
        traces: list[FlankTraces],
        side: int,
        radius: float,
        runouts: Reals,
    ) -> None:
        self._nominal, self.traces, self._side, self._runouts = nominal, traces, side, runouts
        self._radius = radius

    @property
    def name(self) -> str:
        """Left or right, as seen from +Z with the tooth's tip up."""
        return "left" if self._side == self._nominal.sign else "right"

    @cached_property
    def positions(self) -> Reals:
        """How far each flank stands anticlockwise of its place, along the measuring circle."""
        heights = np.array([own.height for own in self.traces])
        return np.asarray(self._side * heights * self._radius / self._nominal.base_radius)

    @cached_property
    def teeth(self) -> list[dict[str, float | None]]:
        """Each tooth's own deviations. Its single pitch is that from the tooth before it."""
        singles, rows = self.positions - np.roll(self.positions, 1), []
        first = worst(self.positions[np.isfinite(self.positions)][:1]) or 0.0
        hands = [math.copysign(1, self._nominal.gear.helix) * way for way in (1, -1)]
        for index, own in enumerate(self.traces):
            row: dict[str, float | None] = {"tooth": index + 1}
            for part in ("total", "form", "slope"):
                row[f"profile_{part}"] = getattr(own.profile, part, None)
            row["helix_total"] = worst(trace.total for trace in own.helices)
            row["helix_form"] = worst(trace.form for trace in own.helices)
            row["helix_slope"] = worst(
                self._side * hand * t.slope for t, hand in zip(own.helices, hands, strict=False)
            )
            row["single_pitch"] = worst([singles[index]])
            row["adjacent_pitch"] = worst([abs(singles[index] - singles[index - 1])])
            row["cumulative_pitch"] = worst([self.positions[index] - first])
            rows.append(row)
        return rows

    def _worst(self, name: str) -> float | None:
        if name in ("runout", "cumulative_pitch"):
            values = self._runouts if name == "runout" else self.positions
            known = values[np.isfinite(values)]
            return float(np.ptp(known)) if len(known) >= 0.75 * len(values) else None
        value = worst(row[name] for row in self.teeth)
        return abs(value) if value and name == "single_pitch" else value

    def report(self) -> Report:
        """The dimensions, the `grades`, and a row for each of the `teeth`."""
        return super().report() | {"teeth": self.teeth}
