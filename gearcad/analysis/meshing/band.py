"""Regular layers over half a tooth: rays run from the profile to the tooth's middle and foot."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.meshing.extent import Extent
from gearcad.analysis.meshing.sizes import Sizes, curvatures, divided, graded, with_middles
from gearcad.curves.curve import Points, Reals
from gearcad.curves.outline import SLIVER, Edge
from gearcad.curves.row import Row
from gearcad.curves.ruler import Ruler, crowded_fractions

_USUAL_DEPTH = 0.8
_USUAL_RAY = 1.2
_FINEST = 1 / 16
_GOOD_ENOUGH = 0.6


@dataclass(frozen=True)
class Band:
    """Nodes by ray and by layer, mid-side nodes included. Layer 0 is the profile.

    `offsets` run along the row from the tooth's middle. Rays up to `corner` end on the foot of the
    band, and the others on the tooth's middle line. `drifts` are the nodes' shares of crowning.
    """

    offsets: Reals
    heights: Reals
    drifts: Reals
    corner: int
    edges: tuple[Edge, ...]
    """The profile's edge under each element."""
    rest: tuple[Edge, ...]
    """What is left of the profile above the band, on a tooth with a rounded tip."""


def half_tooth(row: Row, sizes: Sizes, extent: Extent, load_height: float | None) -> Band:
    """The profile has a node at `load_height`."""
    room = extent.room(row)
    top = _band_top(row)
    pieces = _split(row, _split(row, row.half, load_height), top)
    rest = tuple(edge for edge in pieces if top and row.height(edge.curve.point(0.5)) > top)
    points, edges = _profile(pieces[: len(pieces) - len(rest)], sizes, room)
    ends = row.offsets(points, row.middle(row.tip.tooth)) + 1j * row.heights(points)
    depth = min(_USUAL_DEPTH * sizes.module, room / 2)
    spacing = np.abs(np.diff(points[::2]))
    spacing = np.maximum(np.append(spacing, spacing[-1]), np.append(spacing[0], spacing))
    stations = np.append(0.0, np.cumsum(np.abs(np.diff(points[::2]))))
    skin = 0.6 * graded(stations, np.minimum(spacing, sizes.fillet), sizes.growth / 3)
    reach = sizes.growth * _USUAL_RAY * sizes.module / (0.6 * sizes.fillet)
    layers = max(round(math.log1p(reach) / sizes.growth), 2)
    layers += layers % 2 if rest else 0  # paving needs edges in pairs
    rays = _Rays(row, extent, ends, stations, skin * layers, depth)
    corner, *shape = rays.best([edge.name for edge in edges].index("flank"))
    places = rays.nodes(corner, shape, layers)
    land = sum(edge.name == "root" for edge in edges)
    pull = np.ones(len(ends))
    if land:
        across = ends.real[: 2 * land + 1] - ends.real[0]
        pull[: 2 * land + 1] = across / across[-1]
    shares = np.abs(places - places[:, -1:]) / np.abs(places[:, :1] - places[:, -1:])
    drifts = np.sign(ends.real[0]) * pull[:, None] * shares
    return Band(places.real, places.imag, drifts, 2 * corner, edges, rest)


def _band_top(row: Row) -> float | None:
    if row.half[-1].name != "rounding":
        return None
    start = row.half[-1].curve.start
    flank = next(edge.curve for edge in row.half if edge.name == "flank")
    drop = abs(start - row.tip.curve.point(0.5)) / 2
    return max(row.height(start) - drop, row.height(flank.point(0.5)))


def _profile(edges: list[Edge], sizes: Sizes, room: float) -> tuple[Points, tuple[Edge, ...]]:
    rulers = [Ruler(edge.curve) for edge in edges]
    below = [edge.name for edge in edges].index("flank")
    stations = [ruler.length * crowded_fractions(129) for ruler in rulers]
    wishes = []
    for index, (ruler, at) in enumerate(zip(rulers, stations, strict=True)):
        radii = 1 / curvatures(*ruler.at(at))
        if index < below:
            largest = min(sizes.fillet, max(room, _FINEST * sizes.fillet))
            wishes.append(np.clip(sizes.fillet_turn * radii, _FINEST * sizes.fillet, largest))
        else:
            wishes.append(np.clip(sizes.turn * radii, _FINEST * sizes.flank, sizes.flank))
            wishes[-1] = np.maximum(wishes[-1], sizes.fillet * (edges[index].name == "flank"))
    starts = np.cumsum([0.0, *(ruler.length for ruler in rulers[:-1])])
    wished = graded((starts[:, None] + stations).ravel(), np.concatenate(wishes), sizes.growth)
    points, under = [np.array([edges[0].curve.start])], list[Edge]()
    for edge, ruler, at, own in zip(
        edges, rulers, stations, wished.reshape(len(edges), -1), strict=True
    ):
        nodes = divided(at, own)
        points.append(ruler.at(with_middles(nodes)[1:])[0])
        under += [edge] * (len(nodes) - 1)
    return np.concatenate(points), tuple(under)


def _split(row: Row, edges: Sequence[Edge], height: float | None) -> list[Edge]:
    if height is None:
        return list(edges)
    sliver = SLIVER * row.body.scale
    for index, edge in enumerate(edges):
        curve = edge.curve
        if row.height(curve.start) + sliver < height < row.height(curve.end) - sliver:
            cut = row.parameter_at(curve, height)
            parts = (replace(edge, curve=curve.part(*span)) for span in ((0.0, cut), (cut, 1.0)))
            return [*edges[:index], *parts, *edges[index + 1 :]]
    return list(edges)


@dataclass(frozen=True)
class _Rays:
    """Places are offset + i height. Layers as thick as the first would fill `even_lengths`."""

    row: Row
    extent: Extent
    ends: Points
    stations: Reals
    even_lengths: Reals
    depth: float

    def best(self, first_on_flank: int) -> tuple[int, float, float, float]:
        """The corner ray and the shape that give the best worst element; the plainest if good."""
        last = len(self.stations) - 2
        wanted = np.array([0.7, 0.55, 0.85, 1.0, 0.4, 0.25]) * self.stations[first_on_flank]
        corners = [*np.searchsorted(self.stations, wanted), first_on_flank + 1]
        tooth = self.ends[-1].imag - self.ends[0].imag
        rises = [0.0, self.depth / 2, self.depth, self.depth + tooth / 8, self.depth + tooth / 4]
        ranked = []
        for rise in rises:
            for corner, *evenness in itertools.product(
                dict.fromkeys(np.clip(corners, 1, last).tolist()), (1.0, 0.5, 0.0), (0.5, 0.0, 1.0)
            ):
                shape = (rise, evenness[0], evenness[1])
                places = self.nodes(corner, shape, 4)[::2, ::2]
                sines = map(self._least_sine, self.extent.sheared(self.row, self._points(places)))
                ranked.append((min(sines), (corner, *shape)))
            if max(ranked)[0] > _GOOD_ENOUGH:
                break
        return max(ranked, key=lambda entry: round(entry[0], 2))[1]

    def nodes(self, corner: int, shape: tuple[float, ...] | list[float], layers: int) -> Points:
        """`shape`: how far the foot rises, and how evenly rays end on it and above it."""
        rise, foot_evenness, middle_evenness = shape
        foot = with_middles(_shares(self.stations[: corner + 1], foot_evenness))
        middle = with_middles(_shares(self.stations[corner:], middle_evenness))[1:]
        start, top = self.ends[0] - 1j * self.depth, self.ends[-1].imag
        inner = np.append(
            start.real * (1 - foot) + 1j * (start.imag + rise * foot**2),
            1j * ((start.imag + rise) * (1 - middle) + top * middle),
        )
        lengths = np.abs(self._points(inner[::2]) - self._points(self.ends[::2]))
        rates = np.linspace(1e-6, 12, 200)
        rate = np.interp(lengths / self.even_lengths, np.expm1(rates) / rates, rates)[:, None]
        shares = np.expm1(rate * np.linspace(0, 1, layers + 1)) / np.expm1(rate)
        shares = with_middles(with_middles(shares).T).T
        return np.asarray(self.ends[:, None] * (1 - shares) + inner[:, None] * shares)

    def _points(self, places: Points) -> Points:
        return self.row.points(places.real, places.imag)

    def _least_sine(self, points: Points) -> float:
        across, down = np.diff(points, axis=0), np.diff(points, axis=1)
        turns = np.array(
            [b / a for a in (across[:, :-1], across[:, 1:]) for b in (down[:-1], down[1:])]
        )
        sines = turns.imag / np.abs(turns)
        return float((sines * np.sign(sines.sum())).min())


def _shares(stations: Reals, evenness: float) -> Reals:
    by_length = (stations - stations[0]) / (stations[-1] - stations[0])
    return np.asarray(evenness * np.linspace(0, 1, len(stations)) + (1 - evenness) * by_length)
