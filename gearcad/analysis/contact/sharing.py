"""Share a load among the lines of contact, so that both gears stay rigid at their seats."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.contact.compliance import Compliance, dent
from gearcad.analysis.contact.flanks import FlankPair
from gearcad.analysis.material import contact_modulus
from gearcad.core.errors import ExportError
from gearcad.geometry.curve import Reals, fractions

_OUTSIDE = 3
"""The cells of a helical line past each edge of the flank."""
_QUICK_ROUNDS, _ROUNDS, _SETTLED = 20, 40, 1e-6


class ContactLines:
    """The lines of contact at some positions of the gears, cut into cells.

    Arrays are by position, pair of teeth and cell. Cells end on the edges of the flanks, so that
    the answer changes smoothly from one position to the next. Those past an edge have no length
    unless they are within `reach`.
    """

    def __init__(
        self,
        pair: FlankPair,
        gears: tuple[Compliance, Compliance],
        positions: Reals,
        reach: tuple[float, float],
        cells: int,
        teeth: range | None = None,
    ) -> None:
        self.pair, self.gears, self.positions = pair, gears, positions
        self.teeth = teeth or pair.teeth(positions, reach)
        self.tooth_places = positions[:, None] + pair.pitch * np.array(self.teeth)
        each = [self._bounds(run, reach, cells) for run in pair.runs]
        self.bounds = np.stack(each, axis=2)
        shape = (*self.tooth_places.shape, -1)
        self.z = ((self.bounds[..., 1:] + self.bounds[..., :-1]) / 2).reshape(shape)
        self.places = self.tooth_places[..., None] + pair.leads(self.z)
        self.heights = pair.heights(self.places)
        self.gaps = pair.gaps(self.places) + pair.face_gaps(self.z)
        self.lengths = np.diff(self.bounds).reshape(shape)
        for flank, heights in zip(pair.both, self.heights, strict=True):
            self.gaps[flank.is_turned_off(heights, self.z)] = np.inf
        self.gaps[self.lengths < 1e-9 * pair.width] = np.inf

    def _bounds(self, run: tuple[float, float], reach: tuple[float, float], cells: int) -> Reals:
        (low, high), even = run, fractions(cells + 1)
        inside = (even + (1 - np.cos(math.pi * even)) / 2) / 2
        first, last = self.pair.leads(np.array(run))
        if abs(last - first) < 1e-6 * self.pair.pitch:
            return np.tile(low + (high - low) * inside, (*self.tooth_places.shape, 1))
        marks = np.array([reach[0], *self.pair.edges, reach[1]]) - self.tooth_places[..., None]
        ends = np.sort(low + (high - low) * np.clip((marks - first) / (last - first), 0, 1))
        outside = fractions(_OUTSIDE + 1)
        pieces = [
            ends[..., [piece]] + np.diff(ends)[..., [piece]] * shares[:-1]
            for piece, shares in enumerate((outside, inside, outside))
        ]
        return np.concatenate([*pieces, ends[..., 3:]], axis=-1)

    @cached_property
    def shares(self) -> list[Reals]:
        """For each gear, how each cell's load is shared among the points of its compliance."""
        return [
            g.shares(heights, self.z) for g, heights in zip(self.gears, self.heights, strict=True)
        ]

    @cached_property
    def give(self) -> Reals:
        """By position, the mm by which each cell gives for 1 N on each, without the dents."""
        count, teeth, cells = self.z.shape
        found = np.zeros((count, teeth, cells, teeth, cells))
        for read, loaded in itertools.combinations_with_replacement(range(teeth), 2):
            for gear, shares in zip(self.gears, self.shares, strict=True):
                rows = shares[:, read].reshape(count * cells, -1) @ gear.give(read - loaded)
                block = rows.reshape(count, cells, -1) @ shares[:, loaded].transpose(0, 2, 1)
                found[:, read, :, loaded] += block
            found[:, loaded, :, read] = found[:, read, :, loaded].transpose(0, 2, 1)
        return found.reshape(count, teeth * cells, -1)

    @cached_property
    def radii(self) -> Reals:
        """The flanks' relative radius of curvature, normal to the line of contact, in mm."""
        both = zip(self.pair.both, self.heights, strict=True)
        curvatures = sum(flank.curvatures(heights) for flank, heights in both) * self.pair.slant
        return np.asarray(1 / np.maximum(curvatures, 1e-4 / self.pair.pitch))

    @cached_property
    def _room(self) -> list[tuple[Reals, Reals]]:
        """For each gear, how far each cell is from the tooth's middle and from its tip."""
        both = zip(self.pair.both, self.heights, strict=True)
        return [(own.depths(at), own.gear.pattern.tip_height - at) for own, at in both]

    @cached_property
    def _end_give(self) -> Reals:
        each = zip(self.gears, self.shares, strict=True)
        return np.asarray(np.sum([shares @ gear.end_give for gear, shares in each], axis=0))

    @property
    def modulus(self) -> float:
        """Hertz's E* of the two, in MPa."""
        return contact_modulus((self.gears[0].material, self.gears[1].material))

    def half_widths(self, line_loads: Reals) -> Reals:
        """Of the Hertzian band under these loads in N/mm, in mm."""
        return np.asarray(np.sqrt(4 * line_loads * self.radii / (math.pi * self.modulus)))

    def dents(self, line_loads: Reals) -> Reals:
        """The mm by which both flanks of each cell are dented for each N on it."""
        widths = self.half_widths(line_loads)
        each = zip(self.gears, self._room, strict=True)
        sunk = sum(dent(gear.material, *room, widths) for gear, room in each) / self.pair.slant
        return np.asarray(
            np.maximum(sunk + self._end_give, sunk / 2) / np.maximum(self.lengths, 1e-30)
        )

    def loaded(self, force: float) -> LoadedLines:
        """Under a force along the transverse line of action, in N.

        Cells that pull are dropped, and those that overlap are added, until none is left.
        """
        shape, count = self.z.shape, len(self.z)
        gaps, usual = self.gaps.reshape(count, -1), force / self.pair.width
        line_loads, before = np.full(shape, usual), np.full(count, np.inf)
        guess = 5 * (self.dents(line_loads) * self.lengths).mean() * usual
        touches = gaps < gaps.min(axis=1, keepdims=True) + guess
        for attempt in range(_ROUNDS):
            dents = self.dents(np.maximum(line_loads, 1e-4 * usual))
            if attempt > _QUICK_ROUNDS:
                touches = self._surely_touching(dents, gaps, force)
            forces, lags = self._balanced(touches, dents, gaps, force)
            squeeze = lags[:, None] - gaps - (self.give @ forces[..., None])[..., 0]
            line_loads = np.maximum(forces.reshape(shape), 0) / np.maximum(self.lengths, 1e-30)
            is_settled = np.abs(lags - before).max() < 10 * _SETTLED * max(
                guess, np.abs(lags).max()
            )
            if is_settled and forces.min() > -100 * _SETTLED * force:
                return LoadedLines(self, force, line_loads, lags)
            touches, before = squeeze > 0, lags
        raise ExportError("The load on the teeth does not settle. Please report these parameters.")

    def _surely_touching(self, dents: Reals, gaps: Reals, force: float) -> np.ndarray:
        """By least squares, which is slower but cannot go round in circles on a limp blank."""
        from scipy.optimize import nnls

        touches = np.isfinite(gaps)
        for at, own in enumerate(map(np.flatnonzero, touches)):
            matrix = self.give[at][own][:, own] + np.diag(dents[at].ravel()[own])
            penalty = 1e4 * matrix.diagonal().min()  # on missing the force
            factor = np.linalg.cholesky(matrix + penalty)
            wanted = np.linalg.solve(factor, penalty * force - gaps[at, own])
            touches[at, own] = nnls(factor.T, wanted, maxiter=30 * len(own))[0] > 0
        return touches

    def _balanced(
        self, touches: np.ndarray, dents: Reals, gaps: Reals, force: float
    ) -> tuple[Reals, Reals]:
        """The cells' forces and the lags, if just these cells touch."""
        forces, lags = np.zeros(touches.shape), np.zeros(len(touches))
        for at, own in enumerate(map(np.flatnonzero, touches)):
            matrix = self.give[at][own][:, own] + np.diag(dents[at].ravel()[own])
            sides = np.column_stack([np.ones(len(own)), gaps[at, own]])
            by_lag, by_gap = np.linalg.solve(matrix, sides).T
            lags[at] = (force + by_gap.sum()) / by_lag.sum()
            forces[at, own] = lags[at] * by_lag - by_gap
        return forces, lags


@dataclass(frozen=True, eq=False)
class LoadedLines:
    """The load on each cell in N/mm, and by how many mm the mate `lags` at each position."""

    lines: ContactLines
    force: float
    line_loads: Reals
    lags: Reals

    @property
    def forces(self) -> Reals:
        """On each cell along the transverse line of action, in N."""
        return np.asarray(self.line_loads * self.lines.lengths)

    @cached_property
    def pressures(self) -> Reals:
        """Hertz's greatest pressure in each cell, in MPa."""
        return np.sqrt(self.line_loads * self.lines.modulus / (math.pi * self.lines.radii))

    @property
    def edge_loads(self) -> Reals:
        """The line loads of the cells that lie on an edge of a flank, and elsewhere 0."""
        (start, end), places = self.lines.pair.edges, self.lines.places
        return np.where((places < start + 1e-9) | (places > end - 1e-9), self.line_loads, 0.0)

    def root_stresses(self, gear: int) -> Reals:
        """The greatest tension in each tooth's root in MPa, by position and pair of teeth."""
        compliance, teeth = self.lines.gears[gear], range(len(self.lines.teeth))
        loads = np.einsum("ptc,ptcn->tpn", self.forces, self.lines.shares[gear])
        each = [
            np.sum([loads[own] @ compliance.root_stresses(read - own).T for own in teeth], axis=0)
            for read in teeth
        ]
        return np.asarray(np.max(each, axis=2).T)


def loaded_lines(
    pair: FlankPair,
    gears: tuple[Compliance, Compliance],
    positions: Reals,
    force: float,
    cells: int,
) -> LoadedLines:
    """The load at each position. A rough first pass finds how far past the path it may reach."""
    some = positions[:: max(len(positions) // 4, 1)]
    rough = ContactLines(pair, gears, some, pair.reach(np.inf), 6).loaded(force)
    lag = max(rough.lags.max(), pair.unloaded_lags(positions).max()) + abs(pair.misalignment) / 2
    return ContactLines(pair, gears, positions, pair.reach(1.5 * lag), cells).loaded(force)
