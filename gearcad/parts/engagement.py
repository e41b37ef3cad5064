"""The dimensions and findings of an engagement in a drive's report."""

from __future__ import annotations

import math
from collections.abc import Sequence

from gearcad.core.errors import Finding, InputError
from gearcad.core.later import Later
from gearcad.core.quantities import ANGLE, LENGTH, NUMBER
from gearcad.core.remedies import Fault
from gearcad.drives.engagement import Both, Engagement, shift_sum_at
from gearcad.parts.report import Reported, dimension
from gearcad.parts.toothed import ToothedPart


def backlash_limits(
    backlash: float, gears: Sequence[ToothedPart], changes: Sequence[float]
) -> Both:
    """The least and the greatest backlash in mm, if there are any limits.

    `changes` are what the limits of the centre distance add to it.
    """
    limits = [limit for gear in gears if (limit := gear.cut_spec.thinning_limits)]
    if not (limits or changes):
        return None, None
    spread = sum(high - low for low, high in limits) / 2
    spread *= math.cos(gears[0].reference.pressure_angle)
    return backlash - spread + min(changes, default=0), backlash + spread + max(changes, default=0)


def jam_findings(limits: Both) -> tuple[Finding, ...]:
    """A finding if the least backlash is under 0."""
    least = limits[0]
    if least is None or least > -1e-9:
        return ()
    message = f"At the tightest that the limits permit, the backlash is {LENGTH(least):.4f}."
    return (Finding("may_jam", message, "Use a larger `allowance`, or less `shift`."),)


class EngagementDimensions:
    """The dimensions of two gears that run together.

    Two values are the first gear's and the second's.
    """

    _engagement: Engagement
    _mates: tuple[ToothedPart, ToothedPart]
    _deviations: tuple[float, float] | None
    """Of the centre distance."""

    @property
    def _backlash_limits(self) -> Both:
        changes = [self._backlash_from(deviation) for deviation in self._deviations or ()]
        return backlash_limits(self._engagement.backlash, self._mates, changes)

    def _backlash_from(self, deviation: float) -> float:
        """What is added to the normal backlash when the axes move apart by so much."""
        one, two = (gear.reference for gear in self._mates)
        sign, distance = self._mates[1].sign, self._engagement.center_distance
        if sign:
            try:
                far, near = (shift_sum_at(one, two, at) for at in (distance + deviation, distance))
            except Fault as fault:
                message = f"`center_distance_tolerance` does not work: {fault}. Use a smaller one."
                raise InputError(message, "center_distance_tolerance") from None
            deviation = sign * (far - near) * one.module
        return 2 * math.sin(one.pressure_angle) * deviation

    @dimension("centre distance")
    def center_distance(self) -> float:
        """Centre distance a, in mm; with a rack, to its reference line."""
        return self._engagement.center_distance

    @dimension("working pressure angle, transverse", ANGLE)
    def working_pressure_angle(self) -> float:
        """The transverse pressure angle on the working circles, in degrees."""
        return math.degrees(self._engagement.working_angle)

    @dimension("working helix angle", ANGLE)
    def working_helix(self) -> float:
        """The helix angle on the working cylinders, in degrees."""
        return math.degrees(self._engagement.working_helix)

    @dimension("shift sum (with a ring, x2 - x1)", NUMBER)
    def shift_sum(self) -> float:
        """The sum of the profile shifts, in normal modules; with a ring, x2 - x1."""
        return self._engagement.shift_sum

    @dimension("transverse contact ratio", NUMBER)
    def contact_ratio(self) -> float:
        """The transverse contact ratio of the flanks that exist."""
        return self._engagement.contact_ratio

    @dimension("the same from the tip circles alone", NUMBER)
    def nominal_contact_ratio(self) -> float:
        """The transverse contact ratio from the tip circles alone."""
        return self._engagement.nominal_contact_ratio

    @dimension("overlap ratio", NUMBER)
    def overlap_ratio(self) -> float | None:
        """The helix's advance over the common width, in pitches; of a herringbone, one half's."""
        first = self._mates[0]
        runs = [gear.helix_run for gear in self._mates]
        if not first.helix or not all(runs):
            return None if first.helix else 0.0
        return (
            min(filter(None, runs))
            * abs(math.sin(math.radians(first.helix)))
            / (math.pi * first.module)
        )

    @dimension("normal backlash")
    def backlash(self) -> float:
        """The normal backlash jn, in mm."""
        return round(self._engagement.backlash, 10) + 0.0

    @dimension("normal backlash, least")
    def backlash_min(self) -> float | None:
        """The least `backlash` that the limits permit, in mm."""
        return self._backlash_limits[0]

    @dimension("normal backlash, greatest")
    def backlash_max(self) -> float | None:
        """The greatest `backlash` that the limits permit, in mm."""
        return self._backlash_limits[1]

    @dimension("working diameters")
    def working_diameters(self) -> Both:
        """The diameters dw of the circles that roll on each other, in mm."""
        return self._engagement.working_diameters

    @dimension("active root diameters")
    def active_root_diameters(self) -> Both:
        """The diameters dNf at which contact is nearest the root, in mm."""
        return self._engagement.active_root_diameters

    @dimension("active tip diameters")
    def active_tip_diameters(self) -> Both:
        """The diameters dNa at which contact is nearest the tip, in mm."""
        return self._engagement.active_tip_diameters

    @dimension("specific sliding at the roots", NUMBER)
    def specific_sliding(self) -> Both:
        """The specific sliding at each active root diameter."""
        return self._engagement.specific_sliding

    @dimension("tip clearances")
    def tip_clearances(self) -> tuple[float, float]:
        """How far each gear's tips clear the other's root, in mm."""
        return self._engagement.clearances


class EngagementReport(EngagementDimensions, Reported):
    """The report of two of a drive's gears that run together."""

    def __init__(
        self,
        engagement: Engagement,
        mates: tuple[ToothedPart, ToothedPart],
        deviations: tuple[float, float] | None = None,
    ) -> None:
        self._engagement, self._mates, self._deviations = engagement, mates, deviations
        self._findings = (
            *engagement.adaptations,
            Later(getattr, engagement, "all_findings"),
            *jam_findings(self._backlash_limits),
        )

    @property
    def mates(self) -> tuple[ToothedPart, ToothedPart]:
        """The two that run together."""
        return self._mates

    @property
    def deviations(self) -> tuple[float, float] | None:
        """The lower and the upper deviation of the centre distance in mm, if it has a tolerance."""
        return self._deviations

    @property
    def name(self) -> str:
        """The names of the two."""
        return " and ".join(gear.name for gear in self._mates)
