"""One gear of a contact job: the teeth near the mesh, on the whole blank."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.contact.blank import SteppedBlank
from gearcad.analysis.contact.flanks import LoadedFlank
from gearcad.analysis.contact.job.teeth import ToothBlock
from gearcad.analysis.meshing.borders import border_nodes
from gearcad.analysis.meshing.elements import HEXAHEDRON, QUADRILATERAL, Indices
from gearcad.analysis.meshing.grid import (
    Grid,
    anticlockwise,
    marked_sides,
    merged_nodes,
    quadrilaterals,
)
from gearcad.analysis.meshing.layers import Stack
from gearcad.analysis.meshing.paving import loop_of, pave
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.meshing.smoothing import improve, judge_of
from gearcad.geometry.curve import Curve, Line, Points, Reals, fractions
from gearcad.geometry.outline import Contour, Label

Chain = list[tuple[Label, Curve]]
_AIM = 0.5
_THIN = 1.5
"""In modules."""


@dataclass(frozen=True)
class CoarseSizes(Sizes):
    """Sizes with a `steep` growth, for a blank that only has to be as stiff as the real one."""

    steep: float

    @property
    def paving_growth(self) -> float:
        """How fast paved elements grow with distance."""
        return self.steep * math.sqrt(min(self.fineness, 1.0))


class GearSection:
    """The quadrilaterals of a gear whose `blocks` stand at these teeth, counted from any one.

    A plane section has the true seat and holes. One that will be swept has a round seat, the steps
    of the blank, and the holes that lie within one step.
    """

    def __init__(
        self,
        flank: LoadedFlank,
        blocks: Mapping[int, ToothBlock],
        blank: SteppedBlank,
        sizes: CoarseSizes,
        is_solid: bool,
    ) -> None:
        self.flank, self.pattern, self._blocks = flank, flank.gear.pattern, blocks
        self._blank, self._sizes, self._is_solid = blank, sizes, is_solid
        self._marks: dict[Label, list[Points]] = defaultdict(list)
        self._middle = sum(flank.runs[0]) / 2
        teeth, outline = self._teeth(self._middle), self._outline()
        paved = {zone: pave(loops, sizes.paving_growth) for zone, loops in self._zones(outline)}
        nodes = np.vstack([teeth, *paved.values()])
        self.zones = np.repeat([0, *paved], [len(own) for own in (teeth, *paved.values())])
        nodes, order = anticlockwise(nodes, np.arange(nodes.size, dtype=float).reshape(-1, 8))
        tree, firsts, cells = merged_nodes(nodes, self.pattern.body)
        # Blocks come first, so each of their nodes is a point of its own.
        self._in_teeth = order.ravel()[firsts[firsts < teeth.size]].astype(np.intp)
        points, free = np.array(tree.data), np.ones(tree.n, dtype=bool)
        faces = marked_sides(tree, cells, self._marks)
        grid = Grid(QUADRILATERAL, points, cells, faces, self.pattern.body.rounding)
        free[grid.face_nodes(np.vstack(list(faces.values())))] = False
        free[cells[: len(teeth)]] = False
        improve(QUADRILATERAL, points, cells[len(teeth) :], free, judge_of(QUADRILATERAL), _AIM, 30)
        self.grid = replace(grid, points=np.pad(points, ((0, 0), (0, 1))))
        self.paving_quality = float(self.grid.qualities[len(teeth) :].min())

    def _placed(self, tooth: int, places: Points) -> Points:
        return self.pattern.points(self.pattern.middle(tooth) + places.real, places.imag)

    def _teeth(self, z: float) -> Points:
        blocks = self._blocks.items()
        return np.vstack([quadrilaterals(self._placed(n, own.places(z))) for n, own in blocks])

    def _outline(self) -> Points:
        """Nodes along the roots and under each block, forwards along the row. All get named."""
        flank, pattern, runs = self.flank, self.pattern, []
        for tooth, block in self._blocks.items():
            table, number = self._placed(tooth, block.places(self._middle)), pattern.number(tooth)
            self._marks[Label("tip", "", number)].append(table[-1, 1::2])
            halves = []
            for side in (-1, 1):
                is_loaded = side == flank.side
                root = block.roots[not is_loaded]
                halves.append(self._placed(tooth, side * root.places.real + 1j * root.places.imag))
                word = "left" if (side > 0) == (pattern.sign > 0) else "right"
                middles = np.append(halves[-1][1::2], table[1::2, 0 if is_loaded else -1])
                for name, middle in zip([*root.names, *block.names], middles[:, None], strict=True):
                    self._marks[Label(name, word, number)].append(middle)
            runs += [halves[0], table[0, :: -flank.side], halves[1][::-1]]
        return np.append(loop_of(runs), runs[-1][-1])

    def _zones(self, outline: Points) -> list[tuple[int, list[Points]]]:
        """The loops round each zone of the blank, the outer one first."""
        chains = [self._rest_of_outline(outline), *self._loops()]
        named = [pair for chain in chains for pair in chain]
        curves = [curve for _, curve in named]
        nodes = border_nodes(curves, [math.inf] * len(curves), outline, self._sizes)
        for (label, _), points in zip(named, nodes, strict=True):
            self._marks[label].append(points[1::2])
        rest, *sides = (
            nodes[a:b] for a, b in itertools.pairwise(np.cumsum([0, *map(len, chains)]))
        )
        if self._has_pad:
            rest.insert(1, sides[0][0][::-1])
        closed = [loop_of([outline, *rest]), *map(loop_of, sides)]
        if not (self._is_solid and self.pattern.sign):
            return [(0, sorted(closed, key=lambda loop: -np.abs(loop).max()))]
        heights, zones = self._blank.heights, []
        for zone, (top, bottom) in enumerate(itertools.pairwise(heights)):
            holes = [h for h in closed[len(heights) :] if bottom < self.pattern.height(h[0]) < top]
            zones.append((zone, [*closed[zone : zone + 2][:: self.pattern.sign], *holes]))
        return [(0, closed[:1]), *zones[1:]] if self._has_pad else zones

    @property
    def _span(self) -> tuple[float, float]:
        """Where the meshed teeth start and end along the row."""
        teeth = list(self._blocks)
        return self.pattern.middle(teeth[0] - 0.5), self.pattern.middle(teeth[-1] + 0.5)

    @property
    def _has_pad(self) -> bool:
        """Whether the first zone is so thin that it is meshed under these teeth alone."""
        heights, pattern = self._blank.heights, self.pattern
        if not self._is_solid or len(heights) < 3 or len(self._blocks) > pattern.count - 2:
            return False
        is_borne = (self._blank.solid_steps[1] >= self._blank.solid_steps[0]).all()
        return bool(is_borne and heights[0] - heights[1] < _THIN * pattern.body.scale)

    def _rest_of_outline(self, outline: Points) -> Chain:
        """From the last tooth to the first: the root circle, a pad's ends or a rack's back."""
        pattern, (start, end), (last, first) = self.pattern, self._span, outline[[-1, 0]].tolist()
        if self._has_pad:
            after, before = pattern.points(np.array([end, start]), self._blank.heights[1]).tolist()
            return [(Label("step"), Line(last, after)), (Label("step"), Line(before, first))]
        if pattern.sign:
            bare = [(Label("root"), pattern.level(pattern.root_height, end, start + math.tau))]
            return bare if len(self._blocks) < pattern.count else []
        back = 1j * self._blank.heights[-1]
        corners = [last, last.real + back, first.real + back, first]
        names = "cut end", "back", "cut start"
        return [
            (Label(n), Line(*ends))
            for n, ends in zip(names, itertools.pairwise(corners), strict=True)
        ]

    def _loops(self) -> list[Chain]:
        """The circles between the zones and the one that is held; then the holes."""
        pattern, heights = self.pattern, self._blank.heights
        if not pattern.sign:
            return []
        names = ["step"] * (len(heights) - 2) + ["seat" if pattern.sign > 0 else "rim"]
        circles = [
            [(Label(name), pattern.level(height, 0, math.tau))]
            for name, height in zip(names, heights[1:], strict=True)
        ]
        if self._has_pad:
            ends = itertools.pairwise([*self._span, self._span[0] + math.tau])
            circles[0] = [(Label("step"), pattern.level(heights[1], *both)) for both in ends]
        if self._is_solid:
            return circles + [_chain(hole) for hole in self._blank.holes_within_steps(pattern)]
        others = [own for own in pattern.body.section if own.name not in ("teeth", "hub", "groove")]
        is_held = any(own.name == names[-1] for own in others)
        return [*map(_chain, others), *([] if is_held else circles[-1:])]

    def _crowning_shares(self, points: Points) -> Reals:
        """Fillets follow the crowning. The blank does not, nor the middles of teeth and spaces."""
        pattern, pitch, crown = self.pattern, self.pattern.pitch, self.flank.crown
        below = [
            own for own in pattern.half if own.name != "root" and own not in self.flank.segments
        ]
        traced = [own.curve.points(fractions(17)) for own in below or self.flank.segments[:1]]
        sides = (
            np.abs(pattern.offsets(np.concatenate(traced), pattern.middle(pattern.tip.tooth)))
            + crown
        )
        offsets = (pattern.offsets(points, pattern.middle(1)) + pitch / 2) % pitch - pitch / 2
        marks = [0, 0.99 * sides.min(), min(sides.max(), 0.4999 * pitch), pitch / 2]
        depths = (pattern.root_height - pattern.heights(points)) / pattern.body.scale
        shares = np.interp(np.abs(offsets), marks, [0, 1, 1, 0]) * np.clip(1 - 2 * depths, 0, 1)
        return np.asarray(np.sign(offsets) * shares)

    def swept(self, levels: Reals, gaps: Callable[[Reals], Reals] | None) -> Grid:
        """Hexahedra between these z. The teeth's rows follow the line of contact.

        Each section is turned so that its flanks draw back by the `gaps` at its z.
        """
        pattern, flat = self.pattern, self.grid
        points = flat.points[:, 0] + 1j * flat.points[:, 1]
        shares = self._crowning_shares(points)

        def section_at(z: Reals) -> Points:
            crowning = pattern.crowning(z) - pattern.crowning(np.array(self._middle))
            moved = pattern.moved(points, shares * crowning)
            moved[: len(self._in_teeth)] = self._teeth(float(z)).ravel()[self._in_teeth]
            back = -self.flank.side * gaps(z) / self.flank.lever if gaps else 0.0
            return pattern.moved(moved, pattern.advance(z) + back)

        present = self._blank.solid_steps[self.zones][:, self._blank.bands(levels)].T
        stack = Stack.of(flat.cells, levels, present, section_at)
        return Grid(HEXAHEDRON, stack.points, stack.cells, _sides(flat, stack), flat.deviation)


def _chain(contour: Contour) -> Chain:
    segments = (segment.placed(turn) for turn in contour.turns for segment in contour.segments)
    return [(Label(segment.name, segment.qualifier), segment.curve) for segment in segments]


def _sides(flat: Grid, stack: Stack) -> dict[Label, Indices]:
    """Each named side of the section, in the layers where nothing lies against it."""
    middles, faces = flat.cells[:, 4:], stack.ends()
    uses = np.array(
        [np.bincount(middles[own].ravel(), minlength=len(flat.points)) for own in stack.present]
    )
    is_bare = stack.present[..., None] & (uses[:, middles] == 1)
    for label, sides in flat.faces.items():
        layers, cells, which = np.nonzero(is_bare & np.isin(middles, middles[tuple(sides.T)]))
        if len(layers):
            faces[label] = np.column_stack([stack.numbers[layers, cells], which + 2])
    return faces
