"""One tooth and the slice of blank under it as hexahedra, with where it is loaded and read."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.contact.blank import SteppedBlank
from gearcad.analysis.contact.condensing import gradients, spoke_stiffnesses, stiffnesses
from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.material import Elasticity
from gearcad.analysis.meshing.band import Band, half_tooth
from gearcad.analysis.meshing.elements import HEXAHEDRON, Indices
from gearcad.analysis.meshing.extent import Extent
from gearcad.analysis.meshing.grid import merged_nodes, quadrilaterals
from gearcad.analysis.meshing.layers import Stack
from gearcad.analysis.meshing.sizes import Sizes, divided, with_middles
from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.geometry.curve import Points, Reals
from gearcad.geometry.tooth_pattern import ToothPattern

# In modules: the size along the profile, the first layer at an end, and a usual layer.
_SIZE, _END_LAYER, _LAYER = 0.75, 0.8, 2.4
_MOST_LAYERS = 26
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)


@dataclass(frozen=True)
class Functionals:
    """Loads or stresses. Each is a row of `weights` on the unknowns of one of the `elements`."""

    elements: Indices
    weights: Reals


class ToothSector:
    """The tooth stands at 0 along its row. The first elements of a layer are its loaded half."""

    def __init__(self, flank: LoadedFlank, blank: SteppedBlank) -> None:
        self.flank, self.blank, self.pattern = flank, blank, flank.gear.pattern
        sizes = Sizes(_SIZE * flank.gear.module, flank.gear.module)
        self.band: Band = half_tooth(self.pattern, sizes, Extent(1, 1, (), blank.heights[1]), None)
        self.levels = _levels(self.pattern, blank)
        loaded = flank.side * np.abs(self.band.offsets) + 1j * self.band.heights
        body, zones = self._body()
        charted = np.vstack([quadrilaterals(own) for own in (loaded, -loaded.conj(), body)])
        self._half = len(quadrilaterals(loaded))
        zones = np.append(np.zeros(2 * self._half, dtype=np.intp), zones)
        nodes = self.pattern.points(charted.real, charted.imag)
        _, firsts, self._flat = merged_nodes(nodes, self.pattern.body)
        self._chart, section = charted.ravel()[firsts], nodes.ravel()[firsts]
        fill, holes = (
            own[zones][:, blank.bands(self.levels)].T for own in (blank.fill, blank.porosity)
        )

        def section_at(z: Reals) -> Points:
            return self.pattern.moved(section, self.pattern.advance(z))

        self.stack = Stack.of(self._flat, self.levels, fill > 0, section_at)
        self._fill, self._solid = np.maximum(fill[fill > 0], 1e-4), 1 - holes[fill > 0]

    def matrices(self, material: Elasticity) -> Reals:
        """The stiffness of each element.

        A ring with holes keeps its share of material along the radius, and otherwise about the
        cube of that share, since what lies between the holes bends.
        """
        nodes, solid = self.stack.points[self.stack.cells], self._solid[:, None, None]
        matrices = stiffnesses(nodes, material) * solid**3
        if (has_holes := self._solid < 1).any():
            spokes = spoke_stiffnesses(nodes[has_holes], material)
            matrices[has_holes] += (solid - solid**3)[has_holes] * spokes
        return np.asarray(matrices * self._fill[:, None, None])

    def _body(self) -> tuple[Points, Indices]:
        """A table of nodes under the band's foot, and the zone of each of its elements."""
        band, module = self.band, self.flank.gear.module
        half = (
            -np.abs(band.offsets[: band.corner + 1, -1]) + 1j * band.heights[: band.corner + 1, -1]
        )
        foot = np.append(half, -half[-2::-1].conj())
        tops, rows, zones = np.append(foot[0].imag, self.blank.heights[1:]), [foot[:1].imag], []
        for zone, (top, bottom) in enumerate(itertools.pairwise(tops)):
            heights = np.linspace(top, bottom, 65)
            wishes = 1.2 * (module + tops[0] - heights)
            wishes = np.minimum(wishes, 0.7 * np.abs(heights)) if self.pattern.sign else wishes
            if self.blank.is_web(zone):  # it bends under a helix's thrust, most where it is clamped
                wishes = np.minimum(wishes, 0.8 * (1.5 * module + heights - bottom))
            rows.append(-divided(-heights, wishes)[1:])
            zones += [zone] * len(rows[-1])
        heights = np.tile(np.concatenate(rows), (len(foot), 1))
        heights[:, 0] = foot.imag
        return foot.real[:, None] + 1j * with_middles(heights), np.tile(zones, band.corner)

    @cached_property
    def positions(self) -> Reals:
        """Each element's layer, and the offset and height of its middle."""
        layers, which = np.nonzero(self.stack.present)
        middles = self._chart[self._flat].mean(axis=1)[which]
        return np.column_stack([layers, middles.real, middles.imag])

    def _nodes(self, is_chosen: np.ndarray) -> Indices:
        """Those that stand over some nodes of the section, by z and then by height."""
        used = np.unique(self.stack.cells)
        nodes = used[is_chosen[self.stack.sources[used]]]
        keys = self._chart.imag[self.stack.sources[nodes]], self.stack.points[nodes, 2]
        return np.asarray(nodes[np.lexsort(keys)])

    @property
    def _is_held(self) -> np.ndarray:
        return np.asarray(self._chart.imag < self.blank.heights[-1] + 1e-9 * self.flank.gear.module)

    @property
    def held(self) -> Indices:
        """The nodes on the seat."""
        return self._nodes(self._is_held)

    @property
    def cuts(self) -> list[Indices]:
        """The free nodes of the cut face behind the tooth, and their twins on the one ahead."""
        shares = self._chart.real / self.pattern.pitch
        return [self._nodes((abs(shares - end) < 1e-7) & ~self._is_held) for end in (-0.5, 0.5)]

    @property
    def loaded_half(self) -> tuple[Indices, Indices]:
        """The elements from the loaded side to the tooth's middle, and the nodes round them."""
        own = self.stack.numbers[:, : self._half][self.stack.present[:, : self._half]]
        is_bound = np.abs(self._chart.real / self.pattern.pitch) > 0.5 - 1e-7
        is_bound[self._flat[self._half :]] = True
        return own, self._nodes(is_bound)

    def _on_profile(self, rays: Indices, layers: Indices) -> Indices:
        return np.asarray(self.stack.numbers[layers, rays * (self.band.offsets.shape[1] // 2)])

    @cached_property
    def _flank_rays(self) -> Indices:
        names = [segment.name for segment in self.band.segments]
        return np.arange(2 * names.index("flank"), 2 * len(names) + 1)

    @property
    def load_heights(self) -> Reals:
        """The heights at which the flank is loaded."""
        return np.asarray(self.band.heights[self._flank_rays, 0])

    @cached_property
    def _load_levels(self) -> list[Indices]:
        ends = np.searchsorted(self.levels, np.array(self.flank.runs) - 1e-9)
        return [np.arange(2 * low, 2 * high + 1) for low, high in ends]

    @property
    def load_levels(self) -> list[Reals]:
        """The z at which it is loaded, for each run of the helix."""
        return [with_middles(self.levels)[own] for own in self._load_levels]

    def loads(self) -> Functionals:
        """Forces normal to the flank, of 1 N in the transverse section: by z, then by height."""
        flank, pattern, rays, elements, weights = self.flank, self.pattern, self._flank_rays, [], []
        ray = np.minimum(rays // 2, rays[-1] // 2 - 1)
        angles = flank.pressure_angles(self.load_heights)
        for (low, high), levels in zip(flank.runs, self._load_levels, strict=True):
            rate = float(pattern.advance(high) - pattern.advance(low)) / (high - low)
            for level in levels:
                layer = min(level // 2, levels[-1] // 2 - 1)
                elements.append(self._on_profile(ray, np.array(layer)))
                places = np.broadcast_arrays(rays / 2 - ray, 0.0, level / 2 - layer)
                shapes = HEXAHEDRON.shapes(np.column_stack(places))
                x, y, _ = np.einsum("pn,pnc->cp", shapes, self._points(elements[-1]))
                outwards = (x + 1j * y) / np.hypot(x, y)
                forwards, upwards = (
                    (1j * outwards, pattern.sign * outwards) if pattern.sign else (1, 1j)
                )
                across = -flank.side * np.cos(angles) * forwards - np.sin(angles) * upwards
                thrust = np.full(len(rays), flank.side * flank.lever * rate)
                forces = np.column_stack([across.real, across.imag, thrust])
                weights.append((shapes[..., None] * forces[:, None]).reshape(-1, 60))
        return Functionals(np.concatenate(elements), np.vstack(weights))

    def root_stresses(self, material: Elasticity) -> Functionals:
        """The stress across the tooth's length, at the Gauss points of the loaded side's root.

        On a free face it follows from the stretch of that face alone.
        """
        layers = np.flatnonzero(self.stack.present[:, 0])
        own = self._on_profile(np.arange(self._flank_rays[0] // 2), layers[:, None]).ravel()
        places = np.array([(across, 0, along) for across in _GAUSS for along in _GAUSS])
        slopes, axes = gradients(self._points(own), places)
        along = _unit(axes[..., 2, :])
        across = _unit(np.cross(np.cross(along, axes[..., 0, :]), along))
        first, second = (np.einsum("epa,epan,epc->epnc", v, slopes, v) for v in (across, along))
        weights = material.plane_modulus * (first + material.poisson * second)
        return Functionals(np.repeat(own, len(places)), weights.reshape(-1, 60))

    def _points(self, elements: Indices) -> Reals:
        return np.asarray(self.stack.points[self.stack.cells[elements]])


def _unit(vectors: Reals) -> Reals:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def _levels(pattern: ToothPattern, blank: SteppedBlank) -> Reals:
    """A wide face gets longer layers, since the load on it changes more slowly."""
    module, width = pattern.body.scale, pattern.sweeps[-1].levels[-1]
    longest = max(_LAYER * module, width / (14 if any(pattern.advances) else 4))
    levels = blank.layers(pattern, longest, max(_END_LAYER * module, longest / 4))
    if len(levels) - 1 > _MOST_LAYERS:
        raise InputError(
            f"{shown(pattern.body.name)} would need {len(levels) - 1} layers of elements along its "
            f"axis, and the limit is {_MOST_LAYERS}. Use less width or helix, or a plainer blank.",
            "width",
        )
    return levels
