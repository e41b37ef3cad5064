"""A section of quadrilaterals: a regular band on every tooth, and paving under the bands."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from gearcad.analysis.meshing.band import Band, half_tooth
from gearcad.analysis.meshing.borders import border_nodes
from gearcad.analysis.meshing.cap import Cap, half_cap
from gearcad.analysis.meshing.elements import QUADRILATERAL
from gearcad.analysis.meshing.extent import Extent
from gearcad.analysis.meshing.grid import (
    Grid,
    anticlockwise,
    marked_sides,
    merged_nodes,
    quadrilaterals,
)
from gearcad.analysis.meshing.paving import loop_of, pave
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.meshing.smoothing import improve, judge_of
from gearcad.geometry.curve import Curve, Line, Points, Reals
from gearcad.geometry.outline import Label
from gearcad.geometry.tooth_pattern import ToothPattern

_OTHER_SIDE = {"left": "right", "right": "left", "": ""}

# Bands stay alike from tooth to tooth, unless they are this poor.
_AIM, _AIM_IN_TEETH = 0.7, 0.45


@dataclass(frozen=True)
class SectionMesh:
    """The teeth stand `advance` along the row. `crowning_shares` are the nodes' shares of crowning.

    `tops` give each element the height of the step that it lies under; in the teeth, infinity.
    A step's faces are those of the elements under it.
    """

    grid: Grid
    crowning_shares: Reals
    tops: Reals
    advance: float
    extent: Extent


def mesh_section(
    pattern: ToothPattern,
    extent: Extent,
    sizes: Sizes,
    load_height: float | None,
    twisted: bool = False,
) -> SectionMesh:
    """A section that will be `twisted` has its teeth halfway through their twist."""
    advance = sum(pattern.advances) / 2 if twisted else 0.0
    band = half_tooth(pattern, sizes, extent, load_height)
    cap = half_cap(pattern, band, sizes) if band.rest else None
    nodes, crowning_shares, foot, marks = _bands(pattern, extent, band, cap, advance)
    tops, banded = [np.full(len(nodes), math.inf)], len(nodes)
    paved = [nodes]
    for top, loops in _zones(pattern, extent, sizes, foot, marks, advance):
        paved.append(pave(loops, sizes.paving_growth))
        tops.append(np.full(len(paved[-1]), top))
    nodes = np.vstack(paved)
    crowning_shares = np.vstack([crowning_shares, np.zeros((len(nodes) - banded, 8))])
    nodes, crowning_shares = anticlockwise(nodes, crowning_shares)
    tree, firsts, cells = merged_nodes(nodes, pattern.body)
    points = np.array(tree.data)
    faces = marked_sides(tree, cells, marks)
    grid = Grid(QUADRILATERAL, points, cells, faces, pattern.body.rounding)
    free = np.ones(len(points), dtype=bool)
    free[grid.face_nodes(np.vstack(list(faces.values())))] = False
    in_paving = free.copy()
    in_paving[cells[:banded]] = False
    judge = partial(_sheared_qualities, pattern, extent)
    improve(QUADRILATERAL, points, cells[banded:], in_paving, judge, _AIM, rounds=25)
    improve(QUADRILATERAL, points, cells, free, judge, _AIM_IN_TEETH, rounds=40)
    grid = replace(grid, points=np.pad(points, ((0, 0), (0, 1))))
    return SectionMesh(grid, crowning_shares.ravel()[firsts], np.concatenate(tops), advance, extent)


def _sheared_qualities(pattern: ToothPattern, extent: Extent, nodes: Reals) -> Reals:
    ends = extent.sheared(pattern, nodes[..., 0] + 1j * nodes[..., 1])
    judge = judge_of(QUADRILATERAL)
    return np.asarray(np.min([judge(np.stack([p.real, p.imag], -1)) for p in ends], axis=0))


def _bands(
    pattern: ToothPattern, extent: Extent, band: Band, cap: Cap | None, advance: float
) -> tuple[Points, Reals, Points, dict[Label, list[Points]]]:
    """Elements' nodes, their shares of crowning, the foot's nodes, and named edges' middles."""
    towards = 1 if band.offsets[0, 0] < 0 else -1
    marks: dict[Label, list[Points]] = defaultdict(list)
    nodes, crowning_shares, foot = [], [], []
    for tooth, way in itertools.product(extent.teeth, (towards, -towards)):
        middle = pattern.middle(tooth) + advance
        points = pattern.points(middle + way * band.offsets, band.heights)
        named = [
            *zip(band.segments, points[1::2, :1], strict=True),
            (pattern.tip, points[-1, 1::2]),
        ]
        if cap:
            nodes.append(pattern.points(middle + way * cap.places.real, cap.places.imag))
            crowning_shares.append(way * cap.crowning_shares)
            named[-1:] = [
                (e, pattern.points(middle + way * p.real, p.imag)) for e, p in cap.segments
            ]
        nodes.append(quadrilaterals(points))
        crowning_shares.append(way * quadrilaterals(band.crowning_shares))
        leading, number = way == towards, pattern.number(tooth)
        own = points[: band.corner + 1, -1]
        foot.append(own[:-1] if leading else own[:0:-1])
        for segment, middles in named:
            label = Label(
                segment.name,
                segment.qualifier if way > 0 else _OTHER_SIDE[segment.qualifier],
                number,
            )
            if segment.name == "root" and leading:  # a root has the number of the tooth before it
                label = label._replace(
                    tooth=pattern.number(tooth - 1) if pattern.sign else max(tooth - 1, 1)
                )
            marks[label].append(middles)
        if extent.cut_labels and tooth == extent.teeth[0 if leading else -1]:
            marks[extent.cut_labels[not leading]].append(points[0, 1::2])
    return np.vstack(nodes), np.vstack(crowning_shares), np.concatenate([*foot, own[:1]]), marks


def _zones(
    pattern: ToothPattern,
    extent: Extent,
    sizes: Sizes,
    foot: Points,
    marks: dict[Label, list[Points]],
    advance: float,
) -> list[tuple[float, list[Points]]]:
    """The top and the loops of each zone between steps. Their named edges join the `marks`."""
    start = pattern.middle(extent.first - 0.5) + advance
    span = extent.count * pattern.pitch
    levels = list(extent.steps)
    levels += [(extent.floor, extent.floor_label)] if extent.floor_label else []
    named: list[tuple[Label, Curve]] = [
        (label, pattern.level(height, start, start + span)) for height, label in levels
    ]
    tops = [math.inf, *(height for height, _ in extent.steps)]
    if extent.cut_labels:
        heights = [pattern.height(foot[0]), *tops[1:], extent.floor]
        corners = pattern.points(start, np.array(heights)).tolist()
        named += [(extent.cut_labels[0], Line(*ends)) for ends in itertools.pairwise(corners)]
    for hole in extent.holes:
        segments = [segment.placed(turn) for turn in hole.turns for segment in hole.segments]
        named += [(Label(segment.name, segment.qualifier), segment.curve) for segment in segments]
    curves = [curve for _, curve in named]
    largest = [sizes.coarse if label.name == "seat" else math.inf for label, _ in named]
    nodes = border_nodes(curves, largest, foot, sizes) if named else []
    for (label, _), points in zip(named, nodes, strict=True):
        marks[label].append(points[1::2])
    lines, rest = [foot, *nodes[: len(levels)]], nodes[len(levels) :]
    if not extent.cut_labels:
        holes = []
        for hole in extent.holes:
            count = hole.repeats * len(hole.segments)
            holes.append(loop_of(rest[:count]))
            rest = rest[count:]
        return _rings(pattern, tops, [line[:-1] for line in lines], holes)
    zones = []
    for index, (top, cut) in enumerate(zip(tops, rest, strict=True)):
        far = pattern.moved(cut, span)
        marks[extent.cut_labels[1]].append(far[1::2])
        under = [line[::-1] for line in lines[index + 1 : index + 2]]
        zones.append((top, [loop_of([lines[index], far, *under, cut[::-1]])]))
    return zones


def _rings(
    pattern: ToothPattern, tops: list[float], circles: list[Points], holes: list[Points]
) -> list[tuple[float, list[Points]]]:
    zones = []
    for index, (top, bottom) in enumerate(itertools.pairwise([*tops, -math.inf])):
        loops = circles[index : index + 2] + [
            h for h in holes if bottom < pattern.height(h[0]) < top
        ]
        zones.append((top, sorted(loops, key=lambda loop: -np.abs(loop).max())))
    return zones
