"""How far a gear's teeth give under loads on their flanks, and what stress that puts in the roots.

The gear is solved as one sector, for each wave of load round it (cyclic symmetry). Elements
cannot follow the dent under a load, so what they make of a half tooth that is held along its middle
is taken off, and a closed form takes its place (Andersson and Vedmar, J. Sound Vib. 260, 2003).
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.interpolate import BSpline, CubicSpline, make_interp_spline
from scipy.linalg import cho_factor, cho_solve

from gearcad.analysis.contact.blank import SteppedBlank
from gearcad.analysis.contact.condensing import Block, condensed
from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.contact.sector import Functionals, ToothSector
from gearcad.analysis.material import Elasticity
from gearcad.analysis.meshing.elements import Indices
from gearcad.geometry.curve import Reals
from gearcad.parts.gear import Gear
from gearcad.parts.toothed import ToothedPart
from gearcad.teeth.modification_spec import ModificationSpec

_WEDGE = 0.6
"""How much more than a half-plane a wedge of 115 degrees gives at its corner, after Flamant."""
_RACK_TEETH = 48
"""A rack is taken to repeat after so many."""


class Compliance:
    """A gear's answer to loads at a grid of points on one flank.

    It hardly depends on relief, crowning or chamfers, so it is that of the teeth without them.
    """

    def __init__(self, flank: LoadedFlank, material: Elasticity) -> None:
        self.material, self.blank = material, SteppedBlank.of(flank.gear)
        self._flank = replace(flank, gear=_unmodified(flank.gear))
        sector = ToothSector(self._flank, self.blank)
        loads, stresses = sector.loads(), sector.root_stresses(material)
        self._loads = len(loads.elements)
        matrices = sector.matrices(material)
        self._count = flank.gear.teeth if flank.gear.sign else _RACK_TEETH
        self._waves = _waves_solved(self._count)
        self._answers = self._solve_waves(sector, matrices, (loads, stresses))
        blocks, gauges = _bordered(sector, matrices, [loads])
        own, bounds = sector.loaded_half
        half = [blocks[element] for element in own]
        self._dent = -condensed(half, sector.positions[own], gauges, _unknowns(bounds))
        rolls = self._flank.rolls(sector.load_heights)
        self._heights = sector.load_heights[[0, -1]]
        self._by_roll = CubicSpline(rolls, np.eye(len(rolls)))
        self._by_z = [_layer_shapes(z) for z in sector.load_levels]
        self.end_give = self._softer_ends(sector.load_levels)
        self._by_distance: dict[int, Reals] = {}

    def _solve_waves(
        self, sector: ToothSector, matrices: Reals, each: Sequence[Functionals]
    ) -> np.ndarray:
        """By wave, what every gauge reads under each load."""
        blocks, gauges = _bordered(sector, matrices, each)
        behind, ahead = map(_unknowns, sector.cuts)
        kept, size = np.concatenate([behind, ahead, gauges]), len(behind)
        matrix = condensed(blocks, sector.positions, kept, _unknowns(sector.held))
        near, far, read = slice(size), slice(size, 2 * size), slice(2 * size, None)
        turn = cmath.exp(1j * sector.pattern.pitch * abs(sector.pattern.sign))
        for view in (matrix, matrix.T):  # the cut ahead gets the axes of the one behind
            x, y = view[size : 2 * size : 3], view[size + 1 : 2 * size : 3]
            x[:], y[:] = turn.real * x + turn.imag * y, turn.real * y - turn.imag * x
        answers = []
        for wave in self._waves:
            phase = cmath.exp(1j * math.tau * wave / self._count)
            across = phase * matrix[near, far]
            stiffness = matrix[near, near] + matrix[far, far] + across + across.conj().T
            coupling = matrix[read, near] + phase * matrix[read, far]
            factor = cho_factor(stiffness, check_finite=False)
            moves = cho_solve(factor, coupling[: self._loads].conj().T, check_finite=False)
            answers.append(coupling @ moves - matrix[read, read][:, : self._loads])
        return np.array(answers)

    def _softer_ends(self, levels: Sequence[Reals]) -> Reals:
        """How much deeper each point is dented than mid-face is, in mm for an even 1 N/mm.

        The closed form is for plane strain, but a flank is free to bulge at its ends.
        """
        runs = zip(self._by_z, levels, strict=True)
        lengths = np.concatenate([shapes.integrate(z[0], z[-1]) for shapes, z in runs])
        dents = self._dent.reshape(len(lengths), -1, len(lengths), self._loads // len(lengths))
        even = np.einsum("zhyh,y->zh", dents, lengths)
        return np.asarray(even - even[len(levels[0]) // 2]).ravel()

    def _ahead(self, teeth: int) -> Reals:
        """What the gauges read on the tooth so many ahead of the loaded one."""
        if teeth not in self._by_distance:
            waves = np.arange(self._count // 2 + 1)
            shares = np.eye(len(waves))
            if len(self._waves) < len(waves):
                spline = CubicSpline(np.log(self._waves[2:]), np.eye(len(self._waves))[2:])
                shares = np.vstack([np.eye(2, len(self._waves)), spline(np.log(waves[2:]))])
            twice = np.where((waves == 0) | (2 * waves == self._count), 1, 2) / self._count
            phases = np.exp(1j * math.tau * waves * teeth * self._flank.travel / self._count)
            read = np.tensordot((twice * phases) @ shares, self._answers, 1).real
            if teeth == 0:
                read[: self._loads] -= self._dent
            self._by_distance[teeth] = read
        return self._by_distance[teeth]

    def give(self, teeth: int) -> Reals:
        """The mm by which each point of the tooth so many ahead gives, for 1 N at each point."""
        return self._ahead(teeth)[: self._loads]

    def root_stresses(self, teeth: int) -> Reals:
        """The MPa at points of that tooth's root, for the same."""
        return self._ahead(teeth)[self._loads :]

    def shares(self, heights: Reals, z: Reals) -> Reals:
        """How a load at each place is shared among the grid's points, along a new last axis.

        The last axis of the places runs through the runs of the helix in equal parts.
        """
        across = self._by_roll(self._flank.rolls(np.clip(heights, *self._heights)))
        runs = np.arange(z.shape[-1]) * len(self._by_z) // z.shape[-1]
        each = [spline(z) * (runs == run)[:, None] for run, spline in enumerate(self._by_z)]
        along = np.concatenate(each, axis=-1)
        return np.asarray((along[..., None] * across[..., None, :]).reshape(*z.shape, -1))


def dent(material: Elasticity, depths: Reals, to_tip: Reals, half_widths: Reals) -> Reals:
    """The mm by which a Hertzian band sinks into a layer on a rigid base, for each N/mm.

    Within a depth of the tip's corner, the layer gives as a wedge does.
    """
    ratios = depths * _layer_constant(material.poisson) / half_widths
    # The usual ln(2 x) + 1/2, in a form that stays positive under a band as wide as the layer.
    sunk = np.arcsinh(ratios) + ratios / np.hypot(1, ratios) / 2
    sunk += _WEDGE * np.log1p(depths**2 / (to_tip**2 + half_widths**2)) / 2
    return np.asarray(2 / math.pi / material.plane_modulus * sunk)


@cache
def _layer_constant(poisson: float) -> float:
    """From the Fourier transform of a bonded layer's surface deflection. At 0.3 it is 0.59."""
    kolosov, u = 3 - 4 * poisson, (np.arange(2000) + 0.5) / 100
    layer = (2 * kolosov * np.sinh(2 * u) - 4 * u) / (
        2 * kolosov * np.cosh(2 * u) + 1 + kolosov**2 + 4 * u**2
    )
    return math.exp(((layer - 1 + np.exp(-u)) / u).sum() / 100)


def _layer_shapes(z: Reals) -> BSpline:
    """The elements' own shape functions along the axis, which keep an even load even."""
    knots = np.concatenate([z[:1], np.repeat(z[::2], 2), z[-1:]])
    return make_interp_spline(z, np.eye(len(z)), k=2, t=knots)


def _unmodified(gear: ToothedPart) -> ToothedPart:
    if not isinstance(gear, Gear) or not gear.cut_spec.modifications.given():
        return gear
    return Gear.from_spec(gear.cut_spec.changed(**dict.fromkeys(ModificationSpec.parameters())))


def _waves_solved(teeth: int) -> Indices:
    """The first few, and then ever fewer: between those the answer changes smoothly."""
    last = teeth // 2
    steps = math.ceil(math.log(max(last / 2, 1)) / math.log(1.55))
    return np.unique([0, 1, *np.rint(np.geomspace(min(2, last), last, steps + 1)).astype(np.intp)])


def _unknowns(nodes: Indices) -> Indices:
    return (3 * nodes[..., None] + np.arange(3)).reshape(*nodes.shape[:-1], -1)


def _bordered(
    sector: ToothSector, matrices: Reals, each: Sequence[Functionals]
) -> tuple[list[Block], Indices]:
    """The elements with their gauges as further unknowns, and the numbers of those.

    Condensing such a matrix leaves the negative of the compliance between the gauges.
    """
    elements = np.concatenate([own.elements for own in each])
    weights = np.vstack([own.weights for own in each])
    numbers = 3 * len(sector.stack.points) + np.arange(len(elements))
    blocks: list[Block] = list(zip(_unknowns(sector.stack.cells), matrices, strict=True))
    for element in np.unique(elements):
        (unknowns, matrix), own = blocks[element], elements == element
        corner = np.zeros((own.sum(),) * 2)
        bordered = np.block([[matrix, weights[own].T], [weights[own], corner]])
        blocks[element] = np.append(unknowns, numbers[own]), bordered
    return blocks, numbers
