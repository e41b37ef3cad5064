"""A gear that was found in a file, and what can be measured on it. Lengths are the file's own."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gearcad.analysis.finding.involutes import Involutes
from gearcad.analysis.finding.seats import FoundSeat
from gearcad.analysis.finding.teeth import TOP
from gearcad.geometry.curve import Points, Reals

_HIGHEST = 0.94


@dataclass(frozen=True, eq=False)
class FoundGear:
    """`fit` has the teeth that pass through the `places` at their `z`.

    The rows of the `frame` are the file's directions of those x, y and z. `knots` are the places
    that are no mere points of a chord. The teeth `span` two z, unless they are flat. `ring_odds`
    say how much likelier a ring is than an external gear. `sections` gives the places and z of a
    solid's outlines: between two radii, at some z, and at a spacing. Points `are_measured` if
    nothing is known to lie between them.
    """

    fit: Involutes
    places: Points
    z: Reals
    knots: Points | None = None
    frame: Reals = field(default_factory=lambda: np.eye(3))
    span: tuple[float, float] | None = None
    ring_odds: float = 1.0
    seat: FoundSeat | None = None
    seat_places: Points = field(default_factory=lambda: np.zeros(0, dtype=complex))
    sections: Callable[[tuple[float, float], Reals, float], tuple[Points, Reals]] | None = None
    are_measured: bool = False
    copies: int = 1

    @property
    def teeth(self) -> int:
        """The number of teeth of the whole gear."""
        return round(self.fit.teeth)

    @cached_property
    def _vertices(self) -> tuple[Points, Reals]:
        """The places that were meant to lie on the involute: the knots, if they are enough."""
        if self.knots is not None:
            z = np.zeros(len(self.knots))
            radii = self.fit.folded(self.knots, z)[0][
                self.fit.within(self.fit.band(_HIGHEST), self.knots, z)
            ]
            if len(np.unique(np.rint(radii / self.fit.module * 20))) >= 3:
                return self.knots, z
        return self.places, self.z

    @cached_property
    def _top(self) -> float:
        """The share of the depth up to which the flank goes on as it does lower down."""
        fit, (places, z) = self.fit, self._vertices
        upper = fit.within((fit.band(TOP)[1], fit.band(_HIGHEST)[1]), places, z)
        usual = math.hypot(*fit.scatter(self.places, self.z, TOP))
        is_alike = (
            upper.any()
            and np.quantile(np.abs(fit.excess(places[upper], z[upper])), 0.9) < 10 * usual
        )
        return _HIGHEST if is_alike else TOP

    @cached_property
    def involutes(self) -> Involutes:
        """The best fit, over as much of the flanks as can be trusted."""
        return self.fit.fitted(*self._vertices, self._top, *["twist"] * bool(self.span))

    @cached_property
    def _scatter(self) -> tuple[float, float]:
        return self.involutes.scatter(self.places, self.z, self._top)

    @property
    def misfit(self) -> float:
        """The root mean square by which the mean flank misses the involute."""
        return self._scatter[0]

    @property
    def noise(self) -> float:
        """The same of the points about the mean flank."""
        return self._scatter[1]

    @cached_property
    def folded(self) -> tuple[Reals, Reals, Reals]:
        """Each place's radius, its angle from the middle of a tooth, and that tooth's count."""
        return self.involutes.folded(self.places, self.z)

    @cached_property
    def _on_flanks(self) -> np.ndarray:
        low, high = self.involutes.band(self._top)
        return np.asarray((self.folded[0] >= low) & (self.folded[0] <= high))

    @cached_property
    def _excess(self) -> Reals:
        return np.abs(self.involutes.excess(self.places[self._on_flanks], self.z[self._on_flanks]))

    @property
    def deviation(self) -> float:
        """The median, over the teeth, of each one's greatest distance from the involute."""
        return float(np.median(_by_tooth(self._excess, self.folded[2][self._on_flanks])))

    @property
    def teeth_seen(self) -> int:
        """How many teeth have points on their flanks."""
        is_on = self._excess < 0.1 * self.fit.module
        return len(np.unique(self.folded[2][self._on_flanks][is_on]))

    def _land(self, way: int) -> float | None:
        """The radius of the outer (1) or the inner (-1) lands, if any points lie on them."""
        fit, (radii, offsets, counts) = self.involutes, self.folded
        extreme = way * float(np.median(_by_tooth(way * radii, counts)))
        scatter = 5 * self.noise if self.are_measured else 0.0
        is_on = np.abs(radii - extreme) <= scatter + 1e-4 * fit.module
        if not is_on.any():
            return extreme
        flank = float(fit.half_angles(np.array(max(extreme, fit.base_radius))))
        middle = 0.0 if way > 0 else fit.pitch / 2
        is_clear = np.abs(np.abs(offsets[is_on]) - middle) < 0.5 * abs(flank - middle)
        return float(np.median(radii[is_on])) if is_clear.any() or not self.are_measured else None

    @cached_property
    def lands(self) -> tuple[float | None, float | None]:
        """The radii of the outer and of the inner circle that the outline runs between."""
        return self._land(1), self._land(-1)

    @property
    def is_pointed(self) -> bool:
        """Whether the flanks meet at the outer circle."""
        outer = self.lands[0]
        return bool(
            outer and outer * self.involutes.half_angles(np.array(outer)) < 0.01 * self.fit.module
        )

    @property
    def center(self) -> Reals:
        """A point of the axis in the file's coordinates, halfway along the teeth."""
        fit = self.involutes
        return np.asarray(np.array([fit.center.real, fit.center.imag, fit.level]) @ self.frame)

    def is_like(self, other: FoundGear) -> bool:
        """Whether another is a copy of it, wherever that stands."""
        one, two = self.fit, other.fit
        sizes = [(own.outer, own.inner, own.twist * own.middle * own.module) for own in (one, two)]
        is_same_kind = (self.ring_odds > 1) == (other.ring_odds > 1)
        return (
            one.teeth == two.teeth
            and is_same_kind
            and bool(np.ptp(sizes, axis=0).max() < 0.02 * one.module)
        )


def _by_tooth(values: Reals, counts: Reals) -> Reals:
    """The greatest value on each tooth that has any."""
    greatest = np.full(int(counts.max()) + 1, -np.inf)
    np.maximum.at(greatest, counts.astype(int), values)
    return np.asarray(greatest[np.isfinite(greatest)])
