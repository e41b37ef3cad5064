"""Where a tool joins and leaves a contour, and the tab that stands between those places."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np

from gearcad.curves.arcs import ArcChain
from gearcad.curves.curve import fractions
from gearcad.curves.offset import Arcs
from gearcad.errors import InputError
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.track import Track

_USUAL_RADIUS = 1.0
_USUAL_STRAIGHT = 3.0
_USUAL_TAB = 3.0
_PLACES_PER_ARC = 15
_MAY_BE_MARKED = ("tip", "seat", "rim", "bolt hole")


@dataclass(frozen=True)
class Station:
    """A place on the contour, off the flanks."""

    point: complex
    tangent: complex


@dataclass(frozen=True)
class Leads:
    """Passes begin at `start`. If there is a tab, they end at `held` and leave the rest uncut."""

    start: Station
    held: Station | None
    radius: float
    straight: float
    widest_offset: float

    def chain(self, station: Station, offset: float, way: int, inset: float = 0.0) -> ArcChain:
        """A straight and a quarter circle, on to the contour if `way` is -1 and off it if 1.

        With compensation, the path is `inset` nearer to the part than the tool will be.
        """
        normal, along = 1j * station.tangent, way * station.tangent
        center, bend = station.point + (offset + self.radius) * normal, self.radius + inset
        out = self.widest_offset + self.radius + self.straight + inset
        vertices = [
            center - bend * normal,
            center + bend * along,
            station.point + out * normal + bend * along,
        ]
        chain = ArcChain(np.array(vertices), np.array([way * math.pi / 2, 0.0]))
        return chain if way > 0 else chain.reversed()


def plan_leads(track: Track, spec: ToolpathSpec) -> Leads:
    return _Search(track, spec).best()


class _Search:
    def __init__(self, track: Track, spec: ToolpathSpec) -> None:
        self.track, self.spec = track, spec
        self.inset = spec.offset if spec.compensation else 0.0
        lengths, edges = track.arcs.lengths, track.contour.edges
        marks = ("back",) if any(edge.name == "back" for edge in edges) else _MAY_BE_MARKED
        allowed = np.array([edge.name in marks and "keyway" not in edge.side for edge in edges])
        arcs = np.flatnonzero(allowed[track.edge_numbers % len(edges)])
        self.length, self.land = float(lengths.sum()), float(lengths[arcs].max())
        shares = np.tile((np.arange(_PLACES_PER_ARC) + 0.5) / _PLACES_PER_ARC, len(arcs))
        owners = np.repeat(arcs, _PLACES_PER_ARC)
        points, tangents = track.arcs[owners].points(shares), track.arcs[owners].tangents(shares)
        # Keep the places that the tool reaches, and of those the ones with room beside them.
        offset = track.offset(spec.offset)
        assert offset is not None
        reach = max(spec.offset, 1e-6 * self.length)
        reached = (
            Arcs.of(offset.chain).distances(points + 1j * spec.offset * tangents, reach) < 1e-7
        )
        if (
            spec.compensation
        ):  # a controller cannot offset the stub that a lead beside a corner leaves
            reached &= np.abs(shares - 0.5) < 0.25
        if not reached.any():
            raise self._no_room()
        probe = min(self.length / 20, _USUAL_STRAIGHT + spec.offset)
        room = (
            np.minimum(track.arcs.distances(points + 1j * probe * tangents, probe), probe) * reached
        )
        good = reached & (room >= 0.8 * room.max())
        self.points, self.tangents, self.aside = (
            points[good],
            tangents[good],
            np.abs(shares - 0.5)[good],
        )
        self.places = (np.cumsum(lengths)[owners] - (1 - shares) * lengths[owners])[good]

    def best(self) -> Leads:
        spec = self.spec
        # Compensation magnifies rounding on an arc that is small beside the offset.
        radius = max(min(_USUAL_RADIUS, self.land / 12), self.inset)
        # By default the tab lies on one land if it can, since it gets only a single cut.
        spare = 0.85 * self.land - 2 * ((spec.lead_radius or radius) + self.inset + spec.offset)
        usual_tab = min(_USUAL_TAB, max(spare, self.land / 4, spec.offset)) * (
            spec.machine == "wire"
        )
        for tab in dict.fromkeys([usual_tab, 0.0] if spec.tab is None else [spec.tab]):
            for shrink, widen in itertools.product(
                0.7 ** np.arange(8 if tab else 24), (1, 1.5, 2.5) if tab else (1,)
            ):
                lead, wanted = (
                    spec.lead_radius or float(radius * shrink),
                    spec.tab or float(tab * shrink),
                )
                straight = float(shrink * min(_USUAL_STRAIGHT, self.length / 12))
                ends = self._stations(
                    widen * (wanted + 2 * (lead + self.inset + spec.offset)) * bool(tab)
                )
                leads = Leads(*ends, lead, straight, spec.offset) if ends else None
                if leads and self._clear(leads) and self._bridge(leads) >= wanted:
                    return leads
        raise self._no_room()

    def _no_room(self) -> InputError:
        name = next((name for name in ("lead_radius", "tab") if getattr(self.spec, name)), "offset")
        value, contour = getattr(self.spec, name), self.track.contour.name
        return InputError(
            f"`{name}` {value:g} leaves no room to lead in to the {contour}. Use a smaller one.",
            name,
        )

    def _stations(self, apart: float) -> tuple[Station, Station | None] | None:
        """The nearest two that are this far apart; of those, the farthest from corners."""
        laps = np.concatenate([self.places - self.length, self.places])
        before = np.maximum(np.searchsorted(laps, self.places - apart, "right") - 1, 0)
        spans, before = self.places - laps[before], before % len(self.places)
        aside = np.round(np.maximum(self.aside, self.aside[before]), 3)
        first = int(np.lexsort((-self.points.real, aside, np.round(spans / self.length, 4)))[0])
        if spans[first] > self.length / 2:
            return None
        start, held = (
            Station(complex(self.points[n]), complex(self.tangents[n]))
            for n in (first, before[first])
        )
        return start, held if apart else None

    def _bridge(self, leads: Leads) -> float:
        """The narrowest material between the kerfs on either side of the tab."""
        if leads.held is None:
            return math.inf
        into, out = (
            leads.chain(station, self.spec.offset, way, self.inset).points(fractions(41)).ravel()
            for station, way in ((leads.start, -1), (leads.held, 1))
        )
        return float(np.abs(into[:, None] - out).min()) - 2 * self.spec.offset

    def _clear(self, leads: Leads) -> bool:
        """Whether the leads, and the links between their far ends, keep off the part."""
        offset = self.spec.offset
        for station in filter(None, (leads.start, leads.held)):
            far = [
                leads.chain(station, offset, way, self.inset).vertices[end]
                for way, end in ((-1, 0), (1, -1))
            ]
            chains = [
                ArcChain(np.array(far), np.zeros(1)),
                *(leads.chain(station, offset, way) for way in (-1, 1)),
            ]
            points = np.concatenate([chain.points(fractions(41)).ravel() for chain in chains])
            # Away from the station, leave a margin that a sample cannot step across.
            margin = np.maximum(np.abs(points - station.point) - offset - leads.radius, 0) / 10
            if (
                self.track.arcs.distances(points, offset + float(margin.max()))
                < offset + margin - 1e-9
            ).any():
                return False
        return True
