"""Fit involute teeth to points.

A ring's spaces have the shape of an external gear's teeth, so both are fitted as teeth that point
outwards. Places are x + i y, with a z for each.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.finding.circles import thinned
from gearcad.geometry.curve import Points, Reals

_MOST = 6000
_ROUNDS = 12


def unwound(radii: Reals, base_radius: float) -> Reals:
    """The involute function of the pressure angle at each radius; 0 inside the base circle."""
    slopes = np.sqrt(np.maximum((radii / base_radius) ** 2 - 1, 0.0))
    return np.asarray(slopes - np.arctan(slopes))


@dataclass(frozen=True)
class Involutes:
    """Teeth about a `center`, one of which has its middle at the angle `phase` at z = `level`.

    A tooth spans twice the `half_angle` at the radius `middle`. It turns by `twist` radians for
    each unit of z, or of a `herringbone` for each unit away from the level. The centre moves by
    `lean` likewise. Its outline lies between the radii `inner` and `outer`.
    """

    center: complex
    teeth: float
    phase: float
    inner: float
    outer: float
    middle: float
    base_radius: float
    half_angle: float
    level: float = 0.0
    twist: float = 0.0
    herringbone: bool = False
    lean: complex = 0j

    @property
    def pitch(self) -> float:
        """The angle from one tooth to the next."""
        return math.tau / self.teeth

    @property
    def module(self) -> float:
        """Roughly the transverse module."""
        return 2 * self.middle / self.teeth

    @property
    def helix(self) -> float:
        """The angle at `middle`, positive for a right hand. A herringbone's is its lower half's."""
        return math.atan(self.twist * self.middle) * (-1 if self.herringbone else 1)

    def phase_at(self, z: Reals) -> Reals:
        """The angle of a tooth's middle at each z."""
        rises = z - self.level
        return self.phase + self.twist * (np.abs(rises) if self.herringbone else rises)

    def folded(self, places: Points, z: Reals) -> tuple[Reals, Reals, Reals]:
        """Each place's radius, its angle from the middle of a tooth, and that tooth's count."""
        center = self.center + self.lean * (z - self.level)
        local = (places - center) * np.exp(-1j * self.phase_at(z))
        counts = np.rint(np.angle(local) / self.pitch)
        return np.abs(local), np.angle(local) - counts * self.pitch, counts % round(self.teeth)

    def half_angles(self, radii: Reals) -> Reals:
        """Half the angle that a tooth spans at each radius."""
        at_middle = unwound(np.array(self.middle), self.base_radius)
        return np.asarray(self.half_angle + at_middle - unwound(radii, self.base_radius))

    def excess(self, places: Points, z: Reals) -> Reals:
        """How far each place stands out from the involute, along the transverse line of action."""
        radii, offsets, _ = self.folded(places, z)
        return np.asarray(self.base_radius * (np.abs(offsets) - self.half_angles(radii)))

    def band(self, top: float) -> tuple[float, float]:
        """The radii that are clear of any fillet and undercut, up to this share of the depth."""
        depth, above_base = self.outer - self.inner, self.outer - self.base_radius
        return max(
            self.inner + 0.3 * depth, self.base_radius + 0.2 * above_base
        ), self.inner + top * depth

    def within(self, band: tuple[float, float], places: Points, z: Reals) -> np.ndarray:
        """Which places lie between two radii."""
        radii = self.folded(places, z)[0]
        return np.asarray((radii >= band[0]) & (radii <= band[1]))

    def _moved(self, name: str, step: complex) -> Involutes:
        return replace(self, **{name: getattr(self, name) + step})

    def fitted(self, places: Points, z: Reals, top: float, *more: str) -> Involutes:
        """With the centre, base circle, thickness and phase that fit best, and the `more` fields.

        Each round weighs points down that lie far off, so that a broken tooth does no harm.
        """
        own = thinned(np.flatnonzero(self.within(self.band(top), places, z)), _MOST)
        places, z, fit, size = places[own], z[own], self, 1e-5 * self.module
        height = max(float(np.ptp(z)), self.module) if len(own) else 1.0
        steps = {"center": size, "base_radius": size, "teeth": 1e-6, "lean": size / height}
        steps |= {"half_angle": size / self.middle, "phase": size / self.middle}
        steps["twist"] = size / self.middle / height
        names = ["center", "base_radius", "half_angle", "phase", *more]
        moves: list[tuple[str, complex]] = [(name, steps[name]) for name in names]
        moves += [(name, 1j * steps[name]) for name in names if name in ("center", "lean")]
        for _ in range(_ROUNDS if len(own) > len(moves) else 0):
            misses = fit.excess(places, z)
            scale = 4 * np.median(np.abs(misses)) + 1e-7 * self.module
            weights = 1 / np.sqrt(1 + (misses / scale) ** 2) ** 1.5
            slopes = np.array([fit._moved(*move).excess(places, z) - misses for move in moves]).T
            shares = np.linalg.lstsq(slopes * weights[:, None], -misses * weights, rcond=1e-5)[0]
            shares /= max(np.abs(shares).max() / 5e4, 1.0)  # no step is over half a module
            for (name, step), share in zip(moves, shares.tolist(), strict=True):
                fit = fit._moved(name, step * share)
            fit = replace(fit, base_radius=min(max(fit.base_radius, 0.3 * fit.middle), fit.outer))
            if np.abs(shares).max() < 0.1:
                break
        return fit

    def scatter(self, places: Points, z: Reals, top: float) -> tuple[float, float]:
        """How far the flanks lie from the involute: what they all share, and what is left.

        Each is a root mean square, or what stands for one where some points lie far off.
        """
        is_on = self.within(band := self.band(top), places, z)
        if is_on.sum() < 6:
            return math.inf, math.inf
        misses, radii = (
            self.excess(places[is_on], z[is_on]),
            self.folded(places[is_on], z[is_on])[0],
        )
        bins = np.minimum(((radii - band[0]) / (band[1] - band[0]) * 16).astype(int), 15)
        used, bins = np.unique(bins, return_inverse=True)
        shared = np.array([np.median(misses[bins == at]) for at in range(len(used))])
        return float(np.sqrt(np.mean(shared**2))), float(
            1.48 * np.median(np.abs(misses - shared[bins]))
        )
