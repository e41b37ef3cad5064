"""A part seen from +Z: its outlines as points, how its members turn, and where they touch."""

from __future__ import annotations

import cmath
import itertools
import math
from dataclasses import dataclass

import numpy as np

from gearcad.formats.rendering import require_flat
from gearcad.geometry.arc_length import crowded_fractions
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Curve, Placement, Points, fractions
from gearcad.geometry.outline import Contour
from gearcad.parts.cluster import Cluster
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.part import Part
from gearcad.parts.toothed import ToothedPart

_PROBES = crowded_fractions(33)


@dataclass(frozen=True)
class Figure:
    """A member. While the first turns by a radian, it turns by `rate`, or a rack slides so far."""

    label: str
    body: Body
    placement: Placement
    gear: ToothedPart | None
    rate: float

    def loops(self, tolerance: float) -> list[Points]:
        """Points round each of its contours in place, whose chords stray about this far."""
        return [self.placement.points(traced(contour, tolerance)) for contour in self.body.section]


@dataclass(frozen=True)
class PathOfContact:
    """The path of contact, from where a pair of teeth meets to where it parts."""

    engagement: EngagementReport
    start: complex
    end: complex
    pitch_point: complex


@dataclass(frozen=True)
class Layout:
    """A part's members, and their paths of contact."""

    figures: list[Figure]
    contacts: list[PathOfContact]

    @classmethod
    def of(cls, part: Part) -> Layout:
        """The part seen from +Z. One with no flat outline is refused."""
        scene, toothed = part.scene.flat, part.toothed_parts
        require_flat(scene)
        rates = dict.fromkeys(toothed[:1], 1.0)
        rate = 1.0
        for first, second in (engagement.mates for engagement in part.engagements):
            ratio = -second.sign * first.teeth / second.teeth or first.reference.radius
            # A planet's second step turns with the first.
            rates[second] = rate = rates.setdefault(first, rate) * ratio
        figures, cut = [], {g.name: g for g in part.gears} if isinstance(part, Cluster) else {}
        for member in scene.members:
            gear = next((gear for gear in toothed if gear.body is member.body), None)
            rate = rates.get(gear, 0.0) if gear else 1.0
            gear = gear or cut.get(member.label)
            figures.append(Figure(member.label, member.body, member.pose.flat, gear, rate))
        contacts = [
            _contact(engagement, first, second)
            for engagement, first, second in itertools.product(part.engagements, figures, figures)
            if first.gear is engagement.mates[0] and second.gear is engagement.mates[1]
        ]
        return cls(figures, contacts)


def _contact(engagement: EngagementReport, first: Figure, second: Figure) -> PathOfContact:
    """On the flanks that push when the first member turns anticlockwise."""
    pinion, mate = engagement.mates
    center, base, towards = first.placement.offset, pinion.reference.base_radius, -1j
    if mate.sign:
        apart = mate.sign * (second.placement.offset - center)
        towards = apart / abs(apart)
    way = math.copysign(1, first.rate)
    spoke = towards * cmath.exp(-1j * way * math.radians(engagement.working_pressure_angle))
    diameters = (
        engagement.active_root_diameters,
        engagement.active_tip_diameters,
        engagement.working_diameters,
    )
    rolls = (math.sqrt(max((own or 0.0) ** 2 / 4 - base**2, 0)) for own, _ in diameters)
    return PathOfContact(
        engagement, *(center + spoke * complex(base, way * roll) for roll in rolls)
    )


def along(curve: Curve, tolerance: float) -> Points:
    """Points whose chords stray about this far from the curve."""
    points, tangents = curve.at(_PROBES)
    bends = np.abs(np.angle(tangents[1:] / tangents[:-1])) * np.abs(np.diff(points))
    counted = np.append(0, np.cumsum(np.sqrt(bends / (8 * tolerance)) + 1e-9))
    return curve.points(np.interp(counted[-1] * fractions(int(counted[-1]) + 2), counted, _PROBES))


def traced(contour: Contour, tolerance: float) -> Points:
    """The whole loop, with its first point again at the end."""
    period = np.concatenate([along(segment.curve, tolerance)[:-1] for segment in contour.segments])
    turns = np.exp(1j * math.tau * np.arange(contour.repeats) / contour.repeats)
    return np.append(turns[:, None] * period, period[0])
