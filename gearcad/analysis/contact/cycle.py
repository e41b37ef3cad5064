"""A pair under load through one pitch, and the figures that follow from it."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from gearcad.analysis.contact.compliance import Compliance
from gearcad.analysis.contact.flanks import FlankPair
from gearcad.analysis.contact.sharing import ContactLines, LoadedLines, loaded_lines
from gearcad.analysis.material import MaterialSpec
from gearcad.core.errors import InputError
from gearcad.core.quantities import STRESS, TORQUE
from gearcad.geometry.curve import Reals

POSITIONS, CELLS = 64, 20
"""In a pitch, of which a helical pair needs half; and along each line of contact."""
_ACROSS = 41
# The mean load on a flank, in Hertz's E* times the module, past which teeth would bend flat.
_MOST_LOAD = 0.03


def compliances(
    pair: FlankPair, material: MaterialSpec, force: float
) -> tuple[Compliance, Compliance]:
    """Those of both gears. A force that no linear model can follow is refused first."""
    first, second = material.both
    weaker = min(first.modulus, second.modulus)
    if force > (most := _MOST_LOAD * weaker * pair.pinion.gear.module * pair.width):
        torque, limit = (TORQUE(own * pair.pinion.lever / 1000) for own in (force, 0.99 * most))
        raise InputError(
            f"At {torque:.4g} and a `youngs_modulus` of {STRESS(weaker):g}, the teeth would bend "
            f"by half a module or more. Check the units, or use a `torque` under {limit:.3g}.",
            "torque",
        )
    # numpy and scipy each bring their own threads, which would wait on each other.
    with threadpool_limits(1):
        return Compliance(pair.pinion, first), Compliance(pair.mate, second)


@dataclass(frozen=True, eq=False)
class Cycle:
    """The load at positions that rise through one base pitch, from contact at the pitch point."""

    loaded: LoadedLines

    @classmethod
    def of(
        cls,
        pair: FlankPair,
        gears: tuple[Compliance, Compliance],
        force: float,
        positions: int = POSITIONS,
        cells: int = CELLS,
    ) -> Cycle:
        """On a spur pair the load jumps where a tooth enters or leaves, so positions lie there."""
        is_spur = not pair.pinion.gear.helix
        places = np.linspace(
            0, pair.pitch, positions if is_spur else positions // 2, endpoint=False
        )
        if is_spur:
            more = np.add.outer(pair.edges, pair.pitch * np.array([-0.004, 0.0, 0.004]))
            places = np.unique(np.append(places, more % pair.pitch))
        return cls(loaded_lines(pair, gears, places, force, cells))

    def under(self, force: float) -> Cycle:
        """The same under a smaller force."""
        return Cycle(self.lines.loaded(force))

    @property
    def lines(self) -> ContactLines:
        """The lines of contact."""
        return self.loaded.lines

    @property
    def pair(self) -> FlankPair:
        """The flanks that meet."""
        return self.lines.pair

    @property
    def line_load(self) -> float:
        """The force over the common face width, in N/mm."""
        return self.loaded.force / self.pair.width

    @property
    def even(self) -> np.ndarray:
        """Which of the positions are those at even steps."""
        steps = self.lines.positions / self.pair.pitch * POSITIONS
        return np.asarray(np.abs(steps - np.rint(steps)) < 1e-9)

    def mean(self, values: Reals) -> Reals:
        """Through the pitch, of values by position."""
        steps = np.diff(self.lines.positions, append=self.pair.pitch) / self.pair.pitch
        return np.asarray((steps + np.roll(steps, 1)) / 2 @ values)

    @cached_property
    def unloaded_lags(self) -> Reals:
        """How far the mate lags without any load, in mm."""
        return self.pair.unloaded_lags(self.lines.positions)

    @property
    def deflections(self) -> Reals:
        """What the load adds to that, in mm."""
        return self.loaded.lags - self.unloaded_lags

    @property
    def tooth_deflection(self) -> float:
        """The greatest of that, less what the blanks give for the teeth nearby too, in mm."""
        blanks = sum((gear.give(2) + gear.give(-2)).mean() / 2 for gear in self.lines.gears)
        whole = self.deflections.max()
        return float(max(whole - self.loaded.force * blanks, whole / 20))

    @property
    def secant_stiffness(self) -> float:
        """The mean of the line load over the deflection, in N/mm²."""
        return float(self.mean(self.line_load / self.deflections))

    @property
    def tangent_stiffness(self) -> float:
        """The mean slope of the line load against the deflection, in N/mm²."""
        less = self.under(0.98 * self.loaded.force).loaded.lags
        return float(self.mean(0.02 * self.line_load / (self.loaded.lags - less)))

    @property
    def single_stiffness(self) -> float:
        """The greatest secant stiffness of one pair of spur teeth on its own, in N/mm²."""
        pair, places = self.pair, np.linspace(*self.pair.path, 17)[1:-1]
        alone = ContactLines(pair, self.lines.gears, places, pair.path, CELLS, range(1))
        lags = alone.loaded(self.loaded.force).lags - alone.gaps.min(axis=(1, 2))
        return float(self.line_load / lags.min())

    @cached_property
    def z(self) -> Reals:
        """Even steps over each stretch of the common face."""
        return np.concatenate([np.linspace(*run, _ACROSS) for run in self.pair.runs])

    @property
    def places(self) -> Reals:
        """The place of each line at each of these z, by position and pair of teeth."""
        return np.asarray(self.lines.tooth_places[..., None] + self.pair.leads(self.z))

    def across(self, values: Reals) -> Reals:
        """The cells' values at these z. They are 0 where a line is out of reach."""
        lines, bounds = self.lines, self.lines.bounds
        z, lengths, values = (
            own.reshape(*bounds.shape[:3], -1) for own in (lines.z, lines.lengths, values)
        )
        found, wanted = np.zeros((*bounds.shape[:3], _ACROSS)), self.z.reshape(-1, _ACROSS)
        for line in itertools.product(*map(range, bounds.shape[:3])):
            if (has := lengths[line] > 1e-9 * self.pair.width).any():
                own, (low, high) = wanted[line[2]], bounds[line][[0, -1]]
                is_on = (own >= low - 1e-9) & (own <= high + 1e-9)
                found[line] = is_on * np.interp(own, z[line][has], values[line][has])
        return found.reshape(*bounds.shape[:2], -1)

    @cached_property
    def face_loads(self) -> Reals:
        """At each z, the load on all teeth through the pitch, as a multiple of its mean."""
        return self.mean(self.across(self.loaded.line_loads).sum(axis=1)) / self.line_load

    @property
    def end_load(self) -> float:
        """The greatest of those at an end of the common face."""
        return float(self.face_loads[[0, -1]].max())

    def pressures_at(self, places: Reals) -> Reals:
        """The pressure as a tooth passes through these places in MPa, by z and place."""
        own = self.places.transpose(2, 1, 0).reshape(len(self.z), -1)
        values = self.across(self.loaded.pressures).transpose(2, 1, 0).reshape(own.shape)
        return np.array(
            [np.interp(places, *row, left=0, right=0) for row in zip(own, values, strict=True)]
        )

    def along_path(self, values: Reals) -> tuple[Reals, Reals]:
        """Values by position and pair of teeth, as one pair has them: its places, and theirs."""
        return self.lines.tooth_places.T.ravel(), values.T.ravel()

    @cached_property
    def root_stresses(self) -> tuple[Reals, Reals]:
        """Each gear's greatest tension in a root, by position and pair of teeth."""
        return self.loaded.root_stresses(0), self.loaded.root_stresses(1)

    @cached_property
    def slips(self) -> Reals:
        """How fast the flanks slide in each cell, for a unit speed along the line of action."""
        turning = 1 / self.pair.pinion.lever + self.pair.mate.gear.sign / self.pair.mate.lever
        return np.asarray(np.abs(self.lines.places) * turning)

    @property
    def loss_factor(self) -> float:
        """The share of the power that a friction coefficient of 1 would take: HV."""
        work = (self.loaded.forces * self.slips).sum(axis=(1, 2)) / self.pair.slant
        return float(self.mean(work) / self.loaded.force)

    @property
    def contact_ratio(self) -> float:
        """The mean number of pairs of teeth that bear some load."""
        return float(self.mean((self.loaded.line_loads > 0).any(axis=2).sum(axis=1)))

    def specific_sliding(self, gear: int) -> float | None:
        """The lowest at a point that bears load, or None if that point is on the base circle."""
        pair, loaded = (
            self.pair,
            np.clip(self.lines.places[self.loaded.line_loads > 0], *self.pair.path),
        )
        place = loaded.max() if gear else loaded.min()
        # Each flank's own speed along its profile is this, and what it gains past the pitch point.
        rolling = float(pair.pinion.rolls(np.array(pair.pitch_radius))) / pair.pinion.lever
        speeds = (
            rolling + place / pair.pinion.lever,
            rolling - pair.mate.gear.sign * place / pair.mate.lever,
        )
        own, other = speeds[gear], speeds[1 - gear]
        return float(1 - other / own) if own > 1e-6 * other else None
