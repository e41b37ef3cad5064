"""Grids in their places, numbered as one, with named sets: what the mesh writers see."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearcad.analysis.meshing.elements import Indices
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.geometry.curve import Reals
from gearcad.geometry.cuts import Vector
from gearcad.geometry.outline import Label
from gearcad.geometry.scene import Pose
from gearcad.geometry.tooth_pattern import ToothPattern

WHOLE = "body"
_LONGEST_PREFIX = 32


@dataclass(eq=False)
class Piece:
    """One member of a scene. Its sets' names start with `prefix`.

    `groups` name further unions of its faces, and `marked` further sets of nodes.
    """

    prefix: str
    grid: Grid
    pattern: ToothPattern | None
    pose: Pose
    thickness: float | None
    groups: dict[str, list[Label]] = field(default_factory=dict)
    marked: dict[str, Indices] = field(default_factory=dict)
    loaded_tooth: int = 0
    forces: Reals | None = None
    """On the nodes marked `load`, before the piece is placed."""
    control_points: dict[str, Vector] = field(default_factory=dict)
    """Nodes of a deck that are in no element, by the names of their sets, as they are placed."""

    def placed(self, points: Reals) -> Reals:
        """The points as they stand in the scene."""
        pose = self.pose
        if self.grid.element.dimension == 2:
            pose = Pose(pose.turn - pose.climb, offset=(*pose.offset[:2], 0.0))
        return np.asarray(points @ pose.rotation.T + pose.offset)

    @cached_property
    def surface_labels(self) -> dict[str, list[Label]]:
        """The faces of each named set: one for the whole gear, one flank, and one tooth."""
        found: dict[str, list[Label]] = defaultdict(list)
        for label in sorted(self.grid.faces, key=lambda label: (label.tooth, label)):
            row = f"row {label.row} " if label.row else ""
            tooth = f"{row}tooth {label.tooth} " if label.tooth else ""
            names = [
                label.name,
                f"{label.qualifier} {label.name}",
                f"{row}{label.qualifier} {label.name}",
                f"{tooth}{label.qualifier} {label.name}",
            ]
            for name in dict.fromkeys("_".join(re.findall(r"\w+", name)) for name in names):
                found[name].append(label)
        groups = {name: labels for name, labels in self.groups.items() if labels}
        return {self.prefix + name: labels for name, labels in (found | groups).items()}

    @cached_property
    def surfaces(self) -> dict[str, Indices]:
        """The element faces of each named set."""
        return {
            name: np.vstack([self.grid.faces[label] for label in labels])
            for name, labels in self.surface_labels.items()
        }

    @cached_property
    def node_sets(self) -> dict[str, Indices]:
        """The nodes of each surface, and those that are marked."""
        sets = {name: np.unique(self.grid.face_nodes(f)) for name, f in self.surfaces.items()}
        return sets | {self.prefix + name: nodes for name, nodes in self.marked.items()}

    @cached_property
    def teeth(self) -> Indices:
        """The tooth that each element is in, above the root circle, or else 0."""
        grid, pattern = self.grid, self.pattern
        if pattern is None:
            return np.zeros(len(grid.cells), dtype=np.intp)
        corners = grid.cells[:, : len(grid.element.corners)].T
        x, y, z = (grid.points[corners, axis].mean(axis=0) for axis in range(3))
        along = pattern.offsets(pattern.moved(x + 1j * y, -pattern.advance(z)), pattern.middle(1))
        numbers = np.rint(along / pattern.pitch).astype(np.intp) % pattern.count + 1
        return np.where(pattern.heights(x + 1j * y) > pattern.root_height, numbers, 0)

    @cached_property
    def volumes(self) -> dict[str, Indices]:
        """The elements of the whole body, and of each tooth."""
        order = np.argsort(self.teeth, kind="stable")
        numbers, starts = np.unique(self.teeth[order], return_index=True)
        teeth = zip(numbers.tolist(), np.split(order, starts[1:]), strict=True)
        sets = {f"{self.prefix}tooth_{number}": own for number, own in teeth if number}
        return {self.prefix + WHOLE: np.arange(len(order))} | sets

    @property
    def element_sets(self) -> dict[str, Indices]:
        """The volumes, and the elements that lie on each surface."""
        return self.volumes | {name: np.unique(f[:, 0]) for name, f in self.surfaces.items()}


@dataclass(frozen=True)
class Model:
    """All that one mesh file holds.

    `remarks` are short lines of ASCII. A file's unit of length is `unit_length` millimetres.
    """

    pieces: Sequence[Piece]
    remarks: Sequence[str]
    unit_length: float
    steps: Callable[[Model, MeshSpec], Iterator[bytes]] | None = None
    """Writes a deck's loads, where those are not the pieces' own forces."""

    def numbered(self, start: int) -> Iterator[tuple[Piece, int, int]]:
        """Each piece, with the numbers of its first node and its first element."""
        node = element = start
        for piece in self.pieces:
            yield piece, node, element
            node, element = node + len(piece.grid.points), element + len(piece.grid.cells)

    def points(self, piece: Piece) -> Reals:
        """A piece's nodes in their place, in the file's unit."""
        return piece.placed(piece.grid.points) / self.unit_length

    @property
    def control_nodes(self) -> dict[str, tuple[int, Reals]]:
        """The number and the place of each control point. They follow the other nodes, from 1."""
        named = (
            (p.prefix + name, at) for p in self.pieces for name, at in p.control_points.items()
        )
        numbered = enumerate(named, self.node_count + 1)
        return {name: (number, np.array(at) / self.unit_length) for number, (name, at) in numbered}

    @property
    def node_count(self) -> int:
        """The nodes of all the pieces."""
        return sum(len(piece.grid.points) for piece in self.pieces)

    @property
    def element_count(self) -> int:
        """The elements of all the pieces."""
        return sum(len(piece.grid.cells) for piece in self.pieces)


def with_prefixes(pieces: Sequence[Piece], labels: Sequence[str]) -> list[Piece]:
    """The pieces with sets that every solver accepts and keeps apart, whatever the labels are.

    Where two would meet, as the left flank of "wheel" and the flank of "wheel left" do, every
    prefix is numbered.
    """
    words = ["_".join(re.findall("[a-z0-9]+", label.lower()))[:_LONGEST_PREFIX] for label in labels]
    names = [
        f"{word}_{name}"
        for word, piece in zip(words, pieces, strict=True)
        for name in {*piece.surface_labels, *piece.marked, *piece.volumes}
    ]
    is_plain = len(set(names)) == len(names) and all(word[:1].isalpha() for word in words)
    return [
        replace(piece, prefix=f"{word}_" if is_plain else f"part{number}_{word}_")
        for number, (word, piece) in enumerate(zip(words, pieces, strict=True), 1)
    ]


def rows_of_text(pattern: str, *columns: np.ndarray) -> Iterator[bytes]:
    """A line for each row of the arrays side by side, made in chunks so that little is held."""
    for start in range(0, len(columns[0]), 20_000):
        block = np.column_stack([column[start : start + 20_000] for column in columns])
        yield (pattern.encode() + b"\n") * len(block) % tuple(block.ravel().tolist())
