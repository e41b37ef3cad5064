"""Sweep a section along the helix into hexahedra."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.meshing.elements import HEXAHEDRON, Indices
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.section import SectionMesh
from gearcad.analysis.meshing.sizes import Sizes, divided, graded, with_middles
from gearcad.geometry.curve import Points, Reals, fractions
from gearcad.geometry.outline import Label
from gearcad.geometry.tooth_pattern import ToothPattern


def layer_levels(pattern: ToothPattern, sizes: Sizes) -> Reals:
    """The z of each layer's faces. Layers thin towards the ends, where stress changes fastest."""
    breaks = pattern.body.levels
    levels = [np.array(breaks[:1])]
    for low, high in itertools.pairwise(breaks):
        stations = low + (high - low) * fractions(257)
        stations[-1] = high
        wishes = np.full(len(stations), sizes.coarse)
        if pattern.material_height((low + high) / 2) == math.inf:
            twist = abs(float(pattern.advance(high) - pattern.advance(low))) * abs(pattern.sign)
            wishes[:] = min(sizes.coarse, sizes.turn / 2 * (high - low) / max(twist, 1e-9))
            wishes[[0, -1]] = min(wishes[0], sizes.fillet)
        levels.append(divided(stations, graded(stations, wishes, sizes.growth))[1:])
    return np.concatenate(levels)


@dataclass(frozen=True)
class Stack:
    """Hexahedra in layers over a section's quadrilaterals. Some points may be unused.

    `numbers` has, by layer and quadrilateral, the hexahedron that is there if one is `present`.
    `sources` has the section's node under each point.
    """

    points: Reals
    cells: Indices
    present: np.ndarray
    numbers: Indices
    sources: Indices

    @classmethod
    def of(
        cls, flat: Indices, levels: Reals, present: np.ndarray, section: Callable[[Reals], Points]
    ) -> Stack:
        """`section` gives the nodes of the `flat` cells at one z."""
        corners, corner_numbers = np.unique(flat[:, :4], return_inverse=True)
        count = flat.max() + 1
        stride = count + len(corners)
        upper, between = flat + stride, count + corner_numbers.reshape(-1, 4)
        one_layer = np.hstack([flat[:, :4], upper[:, :4], flat[:, 4:], upper[:, 4:], between])
        cells = np.vstack([one_layer[kept] + layer * stride for layer, kept in enumerate(present)])
        sources = np.resize(np.append(np.arange(count), corners), len(present) * stride + count)
        points, start = np.empty((len(sources), 3)), 0
        for index, z in enumerate(with_middles(levels)):
            moved = section(np.array(z))[corners if index % 2 else slice(None)]
            points[start : start + len(moved)] = np.column_stack(
                [moved.real, moved.imag, np.full(len(moved), z)]
            )
            start += len(moved)
        return cls(points, cells, present, np.cumsum(present).reshape(present.shape) - 1, sources)

    def ends(self) -> dict[Label, Indices]:
        """The faces that look along the axis."""
        padded = np.pad(self.present, ((1, 1), (0, 0)))
        found: dict[Label, list[Indices]] = defaultdict(list)
        filled = np.flatnonzero(self.present.any(axis=1))
        for side, (name, last) in enumerate((("bottom end", filled[0]), ("top end", filled[-1]))):
            for layer in filled:
                bare = self.numbers[layer, self.present[layer] & ~padded[layer + 2 * side]]
                if len(bare):
                    label = Label(name if layer == last else "shoulder")
                    found[label].append(np.column_stack([bare, np.full(len(bare), side)]))
        return {label: np.vstack(faces) for label, faces in found.items()}


def swept_grid(pattern: ToothPattern, section: SectionMesh, sizes: Sizes) -> Grid:
    """Hexahedra from a section's quadrilaterals, swept along the helix."""
    flat, levels = section.grid, layer_levels(pattern, sizes)
    heights = np.array([pattern.material_height(z) for z in with_middles(levels)[1::2]])
    points = flat.points[:, 0] + 1j * flat.points[:, 1]
    shares = section.extent.twist_shares(pattern, points)

    def section_at(z: Reals) -> Points:
        twist = shares * (pattern.advance(z) - section.advance)
        return pattern.moved(points, twist + section.crowning_shares * pattern.crowning(z))

    stack = Stack.of(flat.cells, levels, section.tops <= heights[:, None], section_at)
    faces = _side_faces(section, heights, stack) | stack.ends()
    return Grid(HEXAHEDRON, stack.points, stack.cells, faces, flat.deviation)


def _side_faces(section: SectionMesh, heights: Reals, stack: Stack) -> dict[Label, Indices]:
    faces = {}
    for label, flat in section.grid.faces.items():
        bare = stack.present[:, flat[:, 0]]
        if label.name in ("hub", "groove"):
            bare &= heights[:, None] == section.tops[flat[:, 0]]
        layers, which = np.nonzero(bare)
        if len(which):
            numbers = stack.numbers[layers, flat[which, 0]]
            faces[label] = np.column_stack([numbers, flat[which, 1] + 2])
    return faces
