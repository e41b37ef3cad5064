"""A plane tooth under a unit load, and what a method finds out about it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from gearcad.analysis.material import STEEL_POISSON
from gearcad.geometry.arc_length import ArcLengthTable
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.tooth_pattern import ToothPattern
from gearcad.parts.toothed import ToothedPart

KOLOSOV = 3 - 4 * STEEL_POISSON
"""Of plane strain."""
ROOT_CURVES = ("root", "fillet", "protuberance")


@dataclass(frozen=True)
class PlaneTooth:
    """The tooth that `pattern.half` describes, loaded on that side with 1 N for each millimetre."""

    gear: ToothedPart
    pattern: ToothPattern
    load_height: float

    @classmethod
    def of(cls, gear: ToothedPart, load_height: float) -> PlaneTooth:
        """A gear's tooth, loaded at the height of its flank that is nearest to this one."""
        pattern = gear.pattern
        flank = pattern.half[-1].curve
        return cls(
            gear, pattern, min(max(load_height, pattern.height(flank.start)), pattern.tip_height)
        )

    @property
    def load(self) -> tuple[complex, complex]:
        """The point at which the load acts, and the force, which is normal to the flank."""
        flank = self.pattern.half[-1].curve
        at = self.pattern.parameter_at(flank, self.load_height)
        return flank.point(at), self.inwards * flank.tangent(at)

    @property
    def inwards(self) -> complex:
        """Turns a tangent of the outline towards the material."""
        return -1j if self.pattern.sign < 0 else 1j

    def root_path(self, count: int = 400) -> tuple[Reals, Points]:
        """Stations and points from the middle of the space up to the flank."""
        stations, points, start = list[Reals](), list[Points](), 0.0
        for segment in self.pattern.half[:-1]:
            table = ArcLengthTable(segment.curve)
            own = table.length * fractions(count)[bool(points) :]
            stations.append(start + own)
            points.append(table.at(own)[0])
            start += table.length
        return np.concatenate(stations), np.concatenate(points)


@dataclass(frozen=True)
class Field:
    """The greatest principal stress at the corners of triangles."""

    points: Points
    triangles: np.ndarray
    tension: Reals


@dataclass(frozen=True)
class RootStress:
    """The stress along the edge at `stations` of the root path, for the unit load."""

    stations: Reals
    stresses: Reals

    @property
    def peak(self) -> float:
        """The greatest stress, found between the stations too."""
        fine = self.stations[0] + np.ptp(self.stations) * fractions(4001)
        near = self.stations[self.stresses.argmax()]
        bspline = CubicSpline(self.stations, self.stresses)
        return float(max(bspline(fine).max(), bspline(near)))


def greatest_principal(total: Reals, difference: Points) -> Reals:
    """The greater principal stress, from sx + sy and from sy - sx + 2 i tau."""
    return (total + np.abs(difference)) / 2
