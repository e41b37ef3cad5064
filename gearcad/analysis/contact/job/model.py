"""Both gears of a contact job at one position: meshed, placed, and just touching."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.contact.flanks import FlankPair
from gearcad.analysis.contact.job.grid import CoarseSizes, GearSection
from gearcad.analysis.contact.job.teeth import Crowding, ToothBlock
from gearcad.analysis.contact.sharing import LoadedLines
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.job import HELD
from gearcad.analysis.meshing.model import Piece, with_prefixes
from gearcad.analysis.meshing.sizes import USUAL_SIZE, Sizes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.core.errors import ExportError, InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.geometry.curve import Reals
from gearcad.geometry.scene import Pose

_TOUCHING = ("flank", "chamfer", "rounding")
_ROWS_IN_BAND, _COVER = 4, 1.5
"""The rows across the Hertzian band, and how much wider than it the finest ones reach."""
_FINEST, _COARSEST = 0.001, 0.1
"""Of those rows, in modules."""
_LAYER, _END_LAYER = 2.0, 0.8
"""In modules."""
_EDGE_WIDTHS = 5
"""Within so many half widths of the band along the line of action, an edge raises the pressure."""
_FEWEST_IN_SECTION = 200
_TRIALS = (
    *((1.0, growth, 0.33) for growth in (0.65, 0.57, 0.5, 0.42)),
    *((share, 0.35, 0.15) for share in (1.0, 0.6, 0.35)),
)
"""The share of the size, the growth of the paving, and the quality that is then enough."""


@dataclass(frozen=True, eq=False)
class ContactModel:
    """`expected` is gearcad's own answer at the job's position. It says where to mesh finely."""

    expected: LoadedLines
    spec: MeshSpec

    @property
    def pair(self) -> FlankPair:
        """The flanks that meet."""
        return self.expected.lines.pair

    @property
    def place(self) -> float:
        """How far past the pitch point the middle pair of teeth is, in mm."""
        return float(self.expected.lines.positions[0])

    @cached_property
    def sizes(self) -> Sizes:
        """Those away from the contact."""
        module = self.pair.pinion.gear.module
        return Sizes(min(self.spec.size or USUAL_SIZE * module, module), module)

    @cached_property
    def _gaps(self) -> dict[int, float]:
        """The least gap of each pair of teeth, by how many it is ahead."""
        pair = self.pair
        teeth = pair.teeth(np.array([self.place]), pair.reach(np.inf))
        z = pair.across() if self.spec.is_solid else np.array([pair.middle])
        gaps = (
            pair.gaps(self._places(n, z)) + pair.face_gaps(z) * self.spec.is_solid for n in teeth
        )
        return {n: float(own.min()) for n, own in zip(teeth, gaps, strict=True)}

    def _places(self, ahead: int, z: Reals) -> Reals:
        return self.place + ahead * self.pair.pitch + self.pair.leads(z)

    @property
    def start(self) -> float:
        """The mate's lag when the flanks just touch, in mm."""
        return min(self._gaps.values())

    @property
    def approach(self) -> float:
        """By about how many mm the load will add to that."""
        expected = self.expected
        return float(expected.lags[0] - self.pair.unloaded_lags(expected.lines.positions)[0])

    @cached_property
    def loaded_teeth(self) -> list[int]:
        """The pairs that may touch under the load."""
        reach = self.start + (1.1 if self.spec.is_solid else 1.5) * self.approach
        return [ahead for ahead, gap in self._gaps.items() if gap < reach]

    @cached_property
    def half_width(self) -> float:
        """Of the Hertzian band under the heaviest load, in mm."""
        lines, loads = self.expected.lines, self.expected.line_loads
        if not self.spec.is_solid:
            loads = np.where(loads > 0, self.expected.force / self.pair.width, 0)
            loads = loads / math.sqrt(len(self.loaded_teeth))
        return float(np.average(lines.half_widths(loads), weights=self.expected.forces))

    def _teeth(self, gear: int) -> range:
        """The pairs whose tooth on this gear is meshed."""
        first, last, asked = self.loaded_teeth[0], self.loaded_teeth[-1], self.spec.sector
        needed, own = last - first + 1, self.pair.both[gear].gear
        if asked and asked < needed:
            message = f"`sector` {asked} leaves out teeth that bear the load. Use {needed} or more."
            raise InputError(message, "sector", ({"sector": needed},))
        if own.sign and needed > own.teeth:
            raise InputError(
                f"A tooth of {shown(own.name)} touches in two places. Use less width or helix.",
                "width",
            )
        count = asked or needed + (2 if self.spec.is_solid else 4)
        count = min(count, own.teeth) if own.sign else count
        first -= (count - needed) // 2
        return range(first, first + count)

    def _tooth(self, gear: int, ahead: int) -> int:
        """The gear's own count of the tooth in one pair."""
        flank = self.pair.both[gear]
        return (1 if flank.gear.sign else (flank.gear.teeth + 1) // 2) + flank.travel * ahead

    def _blocks(self, gear: int, levels: Reals, sizes: Sizes) -> dict[int, ToothBlock]:
        pair, module, fineness = self.pair, self.sizes.module, min(self.sizes.fineness, 1.5)
        size = 2 * self.half_width / _ROWS_IN_BAND * fineness
        size = min(max(size, _FINEST * module), _COARSEST * module)
        count, blocks = round(_COVER * _ROWS_IN_BAND / fineness), {}
        for ahead in self._teeth(gear)[:: pair.both[gear].travel]:
            places = np.clip(self._places(ahead, levels), *pair.edges)
            crowding = Crowding(levels, pair.heights(places)[gear], size, count)
            own = crowding if ahead in self.loaded_teeth else None
            blocks[self._tooth(gear, ahead)] = ToothBlock(pair.both[gear], sizes, own)
        return blocks

    def _section(self, gear: int, levels: Reals) -> GearSection:
        """Good paving is partly chance, so finer ones are tried until one is good."""
        flank, blank, tried = self.pair.both[gear], self.expected.lines.gears[gear].blank, []
        for share, growth, enough in _TRIALS:
            sizes = CoarseSizes(share * self.sizes.size, self.sizes.module, growth)
            blocks = self._blocks(gear, levels, sizes)
            tried.append(GearSection(flank, blocks, blank, sizes, self.spec.is_solid))
            best = max(tried, key=lambda own: own.paving_quality)
            if best.paving_quality > enough:
                break
        return best

    def _grid(self, gear: int) -> Grid:
        flank, blank = self.pair.both[gear], self.expected.lines.gears[gear].blank
        sizes, is_solid, levels = self.sizes, self.spec.is_solid, np.array([self.pair.middle])
        if is_solid:
            lengths = (own * sizes.module * sizes.fineness for own in (_LAYER, _END_LAYER))
            levels = blank.layers(flank.gear.pattern, *lengths)
        section = self._section(gear, levels)
        gaps = self.pair.tilt_gaps if gear else None
        grid = (section.swept(levels, gaps) if is_solid else section.grid).of_order(self.spec.order)
        if not grid.qualities.min() > 0:
            raise ExportError(
                f"At `size` {LENGTH.bare(sizes.size)} an element of {shown(flank.gear.name)} "
                "would be inside out. Use a smaller size."
            )
        return grid

    def _pose(self, gear: int) -> Pose:
        pair, flank = self.pair, self.pair.both[gear]
        pattern, sign = flank.gear.pattern, pair.mate.gear.sign
        travelled = (
            float(pair.middles(np.array(self.place))[gear]) - gear * self.start / flank.lever
        )
        along = flank.travel * travelled - pattern.middle(self._tooth(gear, 0))
        along -= float(pattern.advance(pair.middle)) * self.spec.is_solid
        if gear == 0:
            return Pose(along if sign else along - math.pi / 2)
        if not sign:
            return Pose(offset=(along, -pair.distance, 0.0))
        return Pose(along + (math.pi if sign > 0 else 0.0), offset=(sign * pair.distance, 0.0, 0.0))

    def near_edges(self, pinion: Piece) -> np.ndarray:
        """Which of the pinion's nodes are on a line of contact where that nears a flank's edge."""
        grid, pair = pinion.grid, self.pair
        z, is_near = grid.points[:, 2], np.zeros(len(grid.points), dtype=bool)
        z = z if self.spec.is_solid else z + pair.middle
        # An edge disturbs the whole of the elements that it crosses.
        layer = np.ptp(pair.leads(z)[grid.cells], axis=1).max()
        low, high = np.array(pair.edges) + np.array([1, -1]) * (
            layer + _EDGE_WIDTHS * self.half_width
        )
        for ahead in self.loaded_teeth:
            number = pair.pinion.gear.pattern.number(self._tooth(0, ahead))
            own = [grid.faces[at] for at in pinion.groups["contact"] if at.tooth == number]
            nodes = np.unique(grid.face_nodes(np.vstack(own)))
            places = self._places(ahead, z[nodes])
            is_near[nodes] = (places < low) | (places > high)
        return is_near

    def _check_count(self, count: float) -> None:
        if count > self.spec.max_elements:
            raise InputError(
                f"`size` {LENGTH.bare(self.sizes.size)} would make about "
                f"{float(f'{count:.2g}'):,.0f} elements, and the limit is "
                f"{self.spec.max_elements:,}. Use a larger one, or raise `max_elements`.",
                "size",
            )

    def pieces(self, roles: list[str]) -> list[Piece]:
        """The two gears, with the faces that may touch as `contact`, and the nodes `held`."""
        pieces, word, fineness = [], self.spec.loaded_flank or "left", self.sizes.fineness
        layers = (
            self.pair.width / (_LAYER * self.sizes.module * fineness) if self.spec.is_solid else 1
        )
        self._check_count(_FEWEST_IN_SECTION * layers / fineness**1.5)
        for gear, flank in enumerate(self.pair.both):
            grid, pattern = self._grid(gear), flank.gear.pattern
            piece = Piece("", grid, pattern, self._pose(gear), self.pair.width)
            numbers = {pattern.number(self._tooth(gear, ahead)) for ahead in self.loaded_teeth}
            loaded = [at for at in grid.faces if at.tooth in numbers and at.qualifier == word]
            piece.groups["contact"] = [at for at in loaded if at.name in _TOUCHING]
            piece.groups["loaded_root"] = [at for at in loaded if at.name not in _TOUCHING]
            held = [faces for label, faces in grid.faces.items() if label.name in HELD]
            piece.marked["held"] = np.unique(grid.face_nodes(np.vstack(held)))
            axis = *piece.pose.offset[:2], pattern.sweeps[-1].levels[-1] / 2 * self.spec.is_solid
            piece.control_points = dict.fromkeys(("reference", "rotation"), axis)
            pieces.append(piece)
        self._check_count(sum(len(piece.grid.cells) for piece in pieces))
        return with_prefixes(pieces, roles)
