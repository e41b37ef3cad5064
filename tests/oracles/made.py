"""Points on a gear from the cutting simulation, with known errors put in."""

from dataclasses import dataclass
from functools import cached_property
from math import atan, cos, pi, radians, tan

import numpy as np

from oracles.cutting import Machine


@dataclass(frozen=True)
class Made:
    machine: Machine
    count: int = 36

    @property
    def base(self):
        cut = self.machine
        return cut.radius * cos(atan(tan(radians(cut.pressure_angle)) / cos(radians(cut.helix))))

    @cached_property
    def side(self):
        """Radii outwards, and half the angle of a tooth there; of a ring, of a space."""
        cut = self.machine
        inner, outer = sorted((cut.root, cut.tip))
        radii = inner + (outer - inner) * np.linspace(1e-5, 1 - 1e-5, self.count)
        low, high = np.zeros(self.count), np.full(self.count, pi / cut.teeth)
        for _ in range(24):
            middle = (low + high) / 2
            is_inside = cut.sign * cut.excess(radii * np.exp(1j * middle)) < 0
            low, high = np.where(is_inside, middle, low), np.where(is_inside, high, middle)
        return radii, low

    def outline(self, z=0.0, more=None, lands=True):
        """Complex points round the section at z.

        `more(tooth, side, roll, z)` is the material that is added along the line of action.
        """
        cut, (radii, halves), rows = self.machine, self.side, []
        rolls = np.sqrt(np.maximum(radii**2 - self.base**2, 0))
        for tooth in range(cut.teeth):
            back, front = (
                side
                * (halves + cut.sign * (more(tooth, side, rolls, z) if more else 0) / self.base)
                for side in (-1, 1)
            )
            angles = [back, np.linspace(back[-1], front[-1], 7)[1:-1], front[::-1]]
            angles.append(np.linspace(front[0], back[0] + 2 * pi / cut.teeth, 5)[1:-1])
            heights = [radii, np.full(5, radii[-1]), radii[::-1], np.full(3, radii[0])]
            own = [r * np.exp(1j * a) for r, a in zip(heights, angles, strict=True)]
            rows.append(
                np.concatenate(own[:: 1 if lands else 2]) * np.exp(2j * pi * tooth / cut.teeth)
            )
        return np.concatenate(rows) * np.exp(1j * z * tan(radians(cut.helix)) / cut.radius)

    def cloud(self, levels, more=None, noise=0.0, lands=True):
        """Rows of x, y and z."""
        each = [(self.outline(z, more, lands), z) for z in levels]
        rows = np.vstack([np.column_stack([p.real, p.imag, z + 0 * p.real]) for p, z in each])
        return rows + np.random.default_rng(1).normal(0, noise, rows.shape) * [1, 1, 0]
