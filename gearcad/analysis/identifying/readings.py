"""What each gauge would read on many gears at once, and the readings that were taken."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.core.quantities import LENGTH, Quantity
from gearcad.geometry.curve import Reals

FIELDS = ("log_module", "angle", "helix", "shift", "thinning", "addendum", "dedendum", "mate_shift")
"""What is unknown of a gear. Angles are radians, and the rest modules."""


def _involute(angles: Reals) -> Reals:
    return np.asarray(np.tan(angles) - angles)


@dataclass(frozen=True, eq=False)
class Guesses:
    """Gears of so many `teeth`, with a row of FIELDS each along the last axis of `values`.

    Sizes and angles are those of the normal section, unless a gear is `transverse`. The mate's
    shift is the sum that the centre distance takes. A caliper may read `low` on odd teeth.
    """

    values: Reals
    transverse: np.ndarray
    low: np.ndarray
    teeth: int
    sign: int

    def __getitem__(self, name: str) -> Reals:
        return self.values[..., FIELDS.index(name)]

    @cached_property
    def unit(self) -> Reals:
        """The module that heights and shifts count in, in mm."""
        return np.asarray(np.exp(np.clip(self["log_module"], -20, 20)))

    @cached_property
    def helix(self) -> Reals:
        """The size of the helix angle."""
        return np.asarray(np.minimum(np.abs(self["helix"]), 1.45))

    @cached_property
    def transverse_module(self) -> Reals:
        """In mm."""
        return np.where(self.transverse, self.unit, self.unit / np.cos(self.helix))

    @cached_property
    def transverse_angle(self) -> Reals:
        """The pressure angle in the transverse section."""
        angles = np.clip(self["angle"], 0.05, 1.0)
        return np.where(self.transverse, angles, np.arctan(np.tan(angles) / np.cos(self.helix)))

    @cached_property
    def reference_diameter(self) -> Reals:
        """In mm."""
        return self.teeth * self.transverse_module

    @cached_property
    def base_diameter(self) -> Reals:
        """In mm."""
        return np.asarray(self.reference_diameter * np.cos(self.transverse_angle))

    @cached_property
    def slant(self) -> Reals:
        """The cosine of the base helix angle."""
        return np.asarray(1 / np.hypot(1, np.tan(self.helix) * np.cos(self.transverse_angle)))

    @cached_property
    def _infeed(self) -> Reals:
        """How far out from the reference circle the tool's datum ran, in mm."""
        thinned = self["thinning"] / np.cos(self.helix) / 2 / np.tan(self.transverse_angle)
        return np.asarray(self.unit * (self["shift"] - self.sign * thinned))

    @cached_property
    def tip_diameter(self) -> Reals:
        """In mm."""
        return self.reference_diameter + 2 * self.unit * (
            self["shift"] + self.sign * self["addendum"]
        )

    @cached_property
    def root_diameter(self) -> Reals:
        """In mm."""
        return self.reference_diameter + 2 * (
            self._infeed - self.sign * self.unit * self["dedendum"]
        )

    @cached_property
    def _base_angle(self) -> Reals:
        """Half the angle that a tooth spans on the base circle; of a ring, a space."""
        widened = 2 * self._infeed * np.tan(self.transverse_angle) / self.reference_diameter
        return np.asarray(math.pi / 2 / self.teeth + widened + _involute(self.transverse_angle))

    def half_angles(self, diameters: Reals | float) -> Reals:
        """The same at these diameters."""
        angles = np.arccos(np.minimum(self.base_diameter / np.maximum(diameters, 1e-9), 1))
        return self._base_angle - _involute(angles)

    def across(self, diameters: Reals) -> Reals:
        """What a caliper reads of a diameter. On odd teeth, a space lies opposite each tooth."""
        return np.where(self.low, math.cos(math.pi / 2 / self.teeth) * diameters, diameters)

    def span(self, count: int) -> Reals:
        """Over so many teeth, or a ring's spaces."""
        return (
            self.base_diameter
            * self.slant
            * ((count - 1) * math.pi / self.teeth + self._base_angle)
        )

    def over_balls(self, diameter: float, as_pins: bool = False) -> Reals:
        """Over two balls, or between them in a ring. Pins on a helix lie opposite each other."""
        reach = diameter / self.base_diameter / self.slant
        unwound = self._base_angle + (reach - math.pi / self.teeth if self.sign > 0 else -reach)
        unwound = np.clip(unwound, 1e-9, 5.0)
        slopes = np.cbrt(3 * unwound) + unwound
        for _ in range(5):
            slopes -= (slopes - np.arctan(slopes) - unwound) * (1 + slopes**-2)
        odd = math.cos(math.pi / 2 / self.teeth) if self.teeth % 2 else 1.0
        share = np.where(as_pins & (self.helix > 1e-3), 1.0, odd)
        return np.asarray(share * self.base_diameter * np.hypot(1, slopes) + self.sign * diameter)

    def center_distance(self, mate_teeth: int) -> Reals:
        """To a mate. Tips are shortened where shifts are large, so first order serves."""
        standard = (self.teeth + self.sign * mate_teeth) * self.transverse_module / 2
        return standard + self.unit * self["mate_shift"]


@dataclass(frozen=True)
class Reading:
    """A `value` that was measured, its standard deviation, and what each guess would give for it.

    One that `tells_angle` depends on the pressure angle.
    """

    name: str
    value: float
    spread: float
    of: Callable[[Guesses], Reals]
    tells_angle: bool = False
    quantity: Quantity = LENGTH


@dataclass(frozen=True)
class Evidence:
    """All that is known of one gear. `module` is a rough transverse one, in mm.

    `helix` is a rough angle in radians, signed by its hand. `stated_helix` may be exact. Values
    `are_drawn` if they come from a drawing or a solid, which neither wears nor is turned small.
    """

    teeth: int
    sign: int
    module: float
    readings: tuple[Reading, ...]
    helix: float = 0.0
    stated_helix: float | None = None
    among_inches: bool = False
    pressure_angle: float | None = None
    are_drawn: bool = False
    by_caliper: bool = False

    def has(self, *starts: str) -> bool:
        """Whether there is a reading whose name starts with one of these."""
        return any(own.name.startswith(starts) for own in self.readings)
