"""Holes along the axis: a bolt circle, lightening holes, and the windows between spokes."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.curve import Arc, Line, Placement, fractions
from gearcad.geometry.levels import surrounds
from gearcad.geometry.outline import Contour, Segment
from gearcad.seats.blanks.half_section import is_level
from gearcad.seats.blanks.turned_spec import WebSpec
from gearcad.seats.blanks.walls import ToothRow, Walls

_HOLE_SHARE = 2 / 3


@dataclass(frozen=True)
class HoleCircle:
    """Equal holes on a circle. `names` are the parameters of its count, circle, hole and angle."""

    name: str
    count: int
    circle: float
    radius: float
    angle: float
    names: tuple[str, str, str, str]

    @property
    def centers(self) -> list[complex]:
        """Those of the holes."""
        angles = (self.angle + math.tau * number / self.count for number in range(self.count))
        return [cmath.rect(self.circle, angle) for angle in angles]


@dataclass
class Driller:
    """Makes holes in a half section, between the radii of its seat and of its teeth or rim.

    `holes` are their contours, each with the stretches of z that it runs through.
    """

    half_section: Sequence[Segment]
    rows: Sequence[ToothRow]
    radii: tuple[float, float]
    walls: Walls
    holes: list[tuple[Contour, list[tuple[float, float]]]] = field(default_factory=list)
    chosen: dict[str, float] = field(default_factory=dict)
    """The sizes that were left out, by their parameters."""

    def drill(self, holes: HoleCircle) -> list[tuple[float, float]]:
        """Add a circle of holes, and give the stretches of z that they run through."""
        count, circle, size, angle = holes.names
        keep, (low, high), radius = self.walls.keep, self.radii, holes.radius
        trouble = (
            f"the holes must lie between diameters {LENGTH.bare(2 * low):.4f} "
            f"and {LENGTH(2 * high):.4f}"
        )
        keep(holes.circle - radius - low, "holes_in", trouble, **{circle: MORE, size: LESS})
        sizes = {circle: LESS, size: LESS, "flange_diameter": MORE, "outer_diameter": MORE}
        keep(high - holes.circle - radius, "holes_out", trouble, **sizes)
        if holes.count > 1:
            web = 2 * (holes.circle * math.sin(math.pi / holes.count) - radius)
            keep(web, "holes_touch", "the holes run into each other", **{count: LESS, size: LESS})
        spans = self._spans(holes.circle - radius, holes.circle + radius, circle, size)
        contours = [Contour.circle(holes.name, radius, center) for center in holes.centers]
        self._add(contours, spans, {angle: MORE, circle: MORE, size: LESS})
        return spans

    def _add(
        self, contours: list[Contour], spans: list[tuple[float, float]], sizes: Mapping[str, int]
    ) -> None:
        """Those that were made before are round."""
        points = np.concatenate([contour.samples(129) for contour in contours[:60]])
        for other, _ in self.holes:
            circle = other.segments[0].curve
            assert isinstance(circle, Arc)
            wall = float(np.abs(points - circle.center).min()) - 1.001 * circle.radius
            if any(surrounds(contour, circle.center) for contour in contours):
                wall = 0.0
            self.walls.keep(
                wall, "holes_meet", f"a {contours[0].name} runs into a {other.name}", **sizes
            )
        self.holes += [(contour, spans) for contour in contours]

    def _spans(self, low: float, high: float, circle: str, size: str) -> list[tuple[float, float]]:
        """The material between two radii, which must lie between flat faces."""
        for inner, outer, name in self._edges():
            away = MORE if low + high >= inner + outer else LESS
            sizes = {circle: away, size: LESS} | ({"hub_diameter": -away} if name == "hub" else {})
            edge = LENGTH(2 * (outer if away == MORE else inner))
            trouble = f"the holes cut the edge of the {name}, at diameter {edge:.4f}"
            self.walls.keep(max(low - outer, inner - high), "holes_edge", trouble, **sizes)
        flats = [(own.curve.start, own.curve.end) for own in self.half_section if is_level(own)]
        heights = sorted(a.imag for a, b in flats if (a.real < low) != (b.real < low))
        if not heights:
            raise Fault("holes_in_air", "the holes miss the blank", **{circle: MORE})
        return list(zip(heights[::2], heights[1::2], strict=True))

    def _edges(self) -> list[tuple[float, float, str]]:
        """The least and the greatest radius and the name of all that is not flat, outwards."""
        found = [(row.foot_radius, row.tip_radius, "teeth") for row in self.rows]
        for segment in (own for own in self.half_section if not is_level(own)):
            radii = segment.curve.points(fractions(33)).real
            found.append((float(radii.min()), float(radii.max()), segment.name))
        return sorted((min(one, other), max(one, other), name) for one, other, name in found)

    def open_web(self, spec: WebSpec) -> None:
        """Add lightening holes or spokes, in the widest band between flat faces."""
        low, high = self._flat_band()
        angle = math.radians(spec.web_angle or 0)
        if spec.web_holes:
            circle = self._size(spec, "web_hole_circle", low + high, 1) / 2
            room = min(
                circle - low, high - circle, circle * math.sin(math.pi / max(spec.web_holes, 2))
            )
            size = self._size(spec, "web_hole_diameter", 2 * _HOLE_SHARE * room, -1)
            names = "web_holes", "web_hole_circle", "web_hole_diameter", "web_angle"
            self.drill(HoleCircle("web hole", spec.web_holes, circle, size / 2, angle, names))
        elif spec.spokes:
            # A strip of the web stays round the windows, so that they cut no fillet.
            margin = min(self.walls.module / 2, (high - low) / 8)
            window = self._window(spec, spec.spokes, low + margin, high - margin)
            turns = (
                angle + math.tau * (number + 0.5) / spec.spokes for number in range(spec.spokes)
            )
            spans = self._spans(low + margin, high - margin, "rim_diameter", "hub_diameter")
            self._add(
                [window.placed(Placement(turn)) for turn in turns],
                spans,
                {"web_angle": MORE, "spoke_width": MORE},
            )

    def _size(self, spec: WebSpec, name: str, usual: float, way: int) -> float:
        if not spec.has(name):
            self.chosen[name] = self.walls.rounded(max(usual, 10 * self.walls.sliver), way)
        return self.chosen.get(name) or float(spec.values[name])

    def _flat_band(self) -> tuple[float, float]:
        """That of the web or the recess, if there is one."""
        named = [
            own for own in self.half_section if own.name in ("web", "recess") and is_level(own)
        ]
        ends = [sorted((own.curve.start.real, own.curve.end.real)) for own in named]
        low, high = (
            max([self.radii[0], *(e[0] for e in ends)]),
            min([self.radii[1], *(e[1] for e in ends)]),
        )
        free = []
        for start, end, _ in [*self._edges(), (high, high, "")]:
            free.append((low, min(start, high)))
            low = max(low, end)
        return max(free, key=lambda band: band[1] - band[0])

    def _window(self, spec: WebSpec, count: int, low: float, high: float) -> Contour:
        """Between two spokes with parallel sides, and centred on +X."""
        half, keep = math.pi / count, self.walls.keep
        low = max(low, high / 5) if not self.radii[0] else low
        side = self._size(spec, "spoke_width", low * math.sin(half), -1) / 2
        usual = min((high - low) / 4, (low * math.sin(half) - side) * 0.8)
        radius = self._size(spec, "spoke_fillet", usual, -1)
        radius *= radius > self.walls.sliver
        sizes = {"spoke_fillet": LESS, "spoke_width": LESS, "spokes": LESS}
        keep(high - low - 2 * radius, "spoke_short", "the fillets take the whole spoke", **sizes)
        trouble = "the spokes or their fillets meet at the hub"
        keep((low + radius) * math.sin(half) - side - radius, "spokes_meet", trouble, **sizes)
        along = cmath.exp(1j * half)
        inner, outer = (
            complex(math.sqrt(distance**2 - (side + radius) ** 2), -side - radius) * along
            for distance in (low + radius, high - radius)
        )
        rim, hub, wall = outer * high / abs(outer), inner * low / abs(inner), 1j * radius * along
        upper = [Segment("spoke", Line(outer + wall, inner + wall))]
        if radius:
            upper.insert(0, Segment("window", Arc.between(rim, outer + wall, outer), "corner"))
            upper.append(Segment("window", Arc.between(inner + wall, hub, inner), "corner"))
        lower = [segment.placed(Placement(mirrored=True)) for segment in reversed(upper)]
        arcs = Arc.between(rim.conjugate(), rim), Arc.between(hub, hub.conjugate(), way=-1)
        return Contour(
            "window",
            (
                Segment("window", arcs[0], "outer"),
                *upper,
                Segment("window", arcs[1], "inner"),
                *lower,
            ),
        )
