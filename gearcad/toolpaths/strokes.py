"""The passes round one contour: leads, the holding tab and skims."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.curves.arcs import ArcChain
from gearcad.curves.curve import fractions
from gearcad.curves.offset import Arcs
from gearcad.errors import InputError
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.track import Track

_USUAL_LEAD = 2.0
_USUAL_TAB = 3.0
_PLACES_PER_ARC = 15
_CUTTABLE_MARKS = ("tip", "back", "seat", "rim", "bolt hole")


@dataclass(frozen=True)
class Stroke:
    """One run of the tool: lead-in, a stretch of the contour, lead-out.

    `number` counts the offsets from 1. `stop` is what the operator must do before it.
    """

    chain: ArcChain
    number: int
    offset: float
    on_left: bool = True
    stop: str = ""

    def reversed(self) -> Stroke:
        return replace(self, chain=self.chain.reversed(), on_left=not self.on_left)


@dataclass(frozen=True)
class _Station:
    """A place off the flanks where the tool may join or leave the contour."""

    point: complex
    tangent: complex


def strokes_for(track: Track, spec: ToolpathSpec) -> list[Stroke]:
    return _Planner(track, spec).strokes()


class _Planner:
    def __init__(self, track: Track, spec: ToolpathSpec) -> None:
        self.track, self.spec, self.wire = track, spec, spec.machine == "wire"
        lengths = track.arcs.lengths
        self.along, self.length = np.cumsum(lengths) - lengths, float(lengths.sum())
        self.start, self.tab_start = self._stations()
        self.lead = self._lead_radius()

    def strokes(self) -> list[Stroke]:
        start, held, count = self.start, self.tab_start, len(self.spec.offsets)
        if held is None:
            strokes = [self._stroke(number, start, start) for number in range(count)]
        elif self.wire and self.track.inner:
            # The slug comes out first, and then the whole hole is skimmed.
            strokes = [
                self._stroke(0, start, held),
                replace(self._stroke(0, held, start), stop="secure the slug"),
            ]
            strokes += [
                replace(self._stroke(n, start, start), stop="remove the slug" * (n == 1))
                for n in range(1, count)
            ]
        else:
            # The tab holds through every pass. A wire cannot lift, so it skims to and fro.
            strokes = [self._stroke(number, start, held) for number in range(count)]
            loose = "slug" if self.track.inner else "part"
            strokes.append(
                replace(self._stroke(count - 1, held, start), stop=f"secure the {loose}")
            )
            backwards = [n % 2 if n < count else 1 - count % 2 for n in range(count + 1)]
            strokes = [
                s.reversed() if self.wire and back else s
                for s, back in zip(strokes, backwards, strict=True)
            ]
        return [s.reversed() for s in strokes] if self.spec.direction == "conventional" else strokes

    def _stations(self) -> tuple[_Station, _Station | None]:
        track, edges = self.track, self.track.contour.edges
        offset = track.offset(self.spec.offset)
        assert offset is not None
        marks = ("back",) if any(edge.name == "back" for edge in edges) else _CUTTABLE_MARKS
        allowed = np.array([edge.name in marks and "keyway" not in edge.side for edge in edges])
        arcs = np.flatnonzero(allowed[track.edge_numbers % len(edges)])
        shares = np.tile((np.arange(_PLACES_PER_ARC) + 0.5) / _PLACES_PER_ARC, len(arcs))
        owners = np.repeat(arcs, _PLACES_PER_ARC)
        points, tangents = track.arcs[owners].points(shares), track.arcs[owners].tangents(shares)
        places = self.along[owners] + shares * track.arcs.lengths[owners]
        # Keep those that the tool reaches, and of those the ones with the most room beside them.
        scale = max(self.spec.offset, 1e-6 * self.length)
        reached = (
            Arcs.of(offset.chain).distances(points + 1j * self.spec.offset * tangents, scale) < 1e-7
        )
        if not reached.any():
            raise InputError(
                "The tool reaches no place to lead in. Use a smaller `offset`.", "offset"
            )
        probe = min(self.length / 20, 2 * (_USUAL_LEAD + self.spec.offset))
        room = (
            np.minimum(track.arcs.distances(points + 1j * probe * tangents, probe), probe) * reached
        )
        good = np.flatnonzero(reached & (room >= 0.8 * room.max()))
        tab = self.spec.tab
        if tab is None:
            # By default the tab lies on one land, since the passes leave it for a single cut.
            tab = min(_USUAL_TAB, 0.6 * float(track.arcs.lengths[arcs].max())) * self.wire
        places = places[good]
        laps = np.concatenate([places - self.length, places])
        before = np.maximum(np.searchsorted(laps, places - tab, "right") - 1, 0)
        tabs = places - laps[before]
        if tab and (tabs.min() < tab - 1e-9 or tabs.min() > 0.999 * self.length):
            message = f"`tab` is too long for the {track.contour.name}. Use a shorter one, or 0."
            raise InputError(message, "tab")
        # The shortest tab that will do, then the farthest from corners, then the nearest to +X.
        aside = np.maximum(
            np.abs(shares[good] - 0.5), np.abs(shares[good][before % len(good)] - 0.5)
        )
        first = int(
            np.lexsort((-points[good].real, np.round(aside, 3), np.round(tabs / self.length, 4)))[0]
        )
        start, held = (
            _Station(complex(points[good[n]]), complex(tangents[good[n]]))
            for n in (first, before[first] % len(good))
        )
        return start, held if tab else None

    def _lead_radius(self) -> float:
        radius = wanted = self.spec.lead or min(_USUAL_LEAD, self.length / 20)
        stations = [station for station in (self.start, self.tab_start) if station]
        while not all(self._clear(station, radius) for station in stations):
            radius *= 0.8
            if radius < 1e-4 * self.length / 30:
                message = (
                    f"`offset` leaves no room to lead in to the {self.track.contour.name}. "
                    "Use a smaller one."
                )
                raise InputError(message, "offset")
        if self.spec.lead and radius < wanted:
            message = (
                f"`lead` {wanted:g} does not fit the {self.track.contour.name}. "
                f"Use {math.floor(radius * 1e4) / 1e4:g} or less."
            )
            raise InputError(message, "lead")
        return radius

    def _clear(self, station: _Station, radius: float) -> bool:
        """Whether both leads, and the link between their far ends, keep off the part."""
        offset = self.spec.offset
        into, out = (self._lead(station, offset, radius, way, offset) for way in (-1, 1))
        link = ArcChain(np.array([out.vertices[-1], into.vertices[0]]), np.zeros(1))
        arcs = [self._lead(station, offset, radius, way, 0.0) for way in (-1, 1)]
        points = np.concatenate([chain.points(fractions(41)).ravel() for chain in (*arcs, link)])
        # Away from the station, leave a margin that a sample cannot step across.
        margin = np.maximum(np.abs(points - station.point) - offset - radius, 0) / 10
        return bool(
            (self.track.arcs.distances(points, offset + radius) >= offset + margin - 1e-9).all()
        )

    def _lead(
        self, station: _Station, offset: float, radius: float, way: int, inset: float
    ) -> ArcChain:
        """A straight and a quarter circle, on to the contour if `way` is -1 and off it if 1.

        With compensation the path is `inset` nearer to the part than the tool will be.
        """
        inset = inset if self.spec.compensation else 0.0
        normal, along = 1j * station.tangent, way * station.tangent
        center, bend = station.point + (offset + radius) * normal, radius + inset
        far = station.point + (self.spec.offset + 2 * radius + inset) * normal + bend * along
        chain = ArcChain(
            np.array([center - bend * normal, center + bend * along, far]),
            np.array([way * math.pi / 2, 0.0]),
        )
        return chain if way > 0 else chain.reversed()

    def _stroke(self, number: int, start: _Station, end: _Station) -> Stroke:
        offset = self.spec.offsets[number]
        led = self.spec.offset if self.spec.compensation else offset
        written = 0.0 if self.spec.compensation else offset
        loop = self.track.offset(written)
        assert loop is not None
        ends = [station.point + 1j * written * station.tangent for station in (start, end)]
        leads = self._lead(start, led, self.lead, -1, led), self._lead(end, led, self.lead, 1, led)
        return Stroke(
            ArcChain.joining([leads[0], _stretch(loop.chain, *ends), leads[1]]), number + 1, offset
        )


def _stretch(loop: ArcChain, start: complex, end: complex) -> ArcChain:
    """From one point of a loop round to another, or all the way if they are the same."""
    arcs, count, found = Arcs.of(loop), len(loop.sweeps), []
    for point in (start, end):
        shares = np.clip(arcs.shares(np.full(count, point)), 0, 1)
        index = int(np.abs(arcs.points(shares) - point).argmin())
        found.append((index, float(shares[index])))
    (first, begun), (last, done) = found
    order = np.arange(first, last + 1 + (count if found[1] <= found[0] else 0)) % count
    sweeps = loop.sweeps[order].copy()
    sweeps[0] -= loop.sweeps[first] * begun
    sweeps[-1] -= loop.sweeps[last] * (1 - done)
    return ArcChain(np.concatenate([[start], loop.vertices[order[1:]], [end]]), sweeps)
