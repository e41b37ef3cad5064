"""The groove that a hob or a disc cutter leaves where its feed stops, as exact sections.

The sections are worked out for a run-out upwards, with the space on +X.
"""

from __future__ import annotations

import cmath
import math
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearcad.geometry.curve import Curve, Joined, Line, Placement, Points, Reals, fractions
from gearcad.geometry.outline import Contour
from gearcad.geometry.roots import root_between
from gearcad.geometry.sections import Sections
from gearcad.teeth.tools import RackTool

DEEPEST = 0.25
"""How many modules above the tips a bar may reach, and still be cut by the flanks of the tool."""
_ABOVE_TIPS, _MOST_GIVEN_UP = 0.5, 0.55


def usual_hob_diameter(module: float) -> float:
    """A rule of thumb, in mm: 50 at module 1, and 100 at module 4."""
    return 50 * math.sqrt(module) if module < 25 else 10 * module


def reach_along(tool_radius: float, root: float, radius: float, swivel: float = 0.0) -> float:
    """How far past its own centre a tool's tips cut into a bar of this radius, along the axis.

    The tool's axis is swivelled by so many radians out of the transverse plane.
    """
    x = root + min(radius - root, tool_radius) * np.sin(np.pi / 2 * fractions(2001))
    along = np.sqrt(np.maximum(tool_radius**2 - (root + tool_radius - x) ** 2, 0.0))
    aside = np.sqrt(np.maximum(radius**2 - x**2, 0.0))
    return float((along / math.cos(swivel) + aside * abs(math.tan(swivel))).max())


def groove_indices(contour: Contour) -> range:
    """The segments from one flank of a space to the other, counted on into the next period."""
    names = [f"{own.qualifier} {own.name}".split() for own in contour.segments]
    flanks = [index for index, words in enumerate(names) if "flank" in words]
    return range(flanks[-1], flanks[0] + len(names) + 1)


@dataclass(frozen=True)
class Groove(Sections):
    """That of a tool of this `diameter` in one space of a contour, whose teeth have a `module`.

    It is wanted for a `length` beyond the teeth, in bars of up to the radius `bar`.
    """

    contour: Contour
    module: float
    diameter: float
    bar: float = field(default=math.inf, kw_only=True)
    length: float = field(default=0.0, kw_only=True)

    @property
    def count(self) -> int:
        """Two flanks, and what lies between them."""
        return len(groove_indices(self.contour))

    @cached_property
    def _walls(self) -> list[Curve]:
        """The contour's own curves round the space."""
        segments, pitch = self.contour.segments, math.tau / self.contour.repeats
        places = (divmod(index, len(segments)) for index in groove_indices(self.contour))
        return [segments[own].curve.placed(Placement(copy * pitch)) for copy, own in places]

    @cached_property
    def direction(self) -> float:
        """The angle of the middle of the space, in radians."""
        start, end = self._walls[0].start, self._walls[-1].end
        return cmath.phase(start) + cmath.phase(end / start) / 2

    @cached_property
    def radii(self) -> tuple[float, float]:
        """Those of the roots and of the tips."""
        radii = np.abs(self.contour.samples(2))
        return float(radii.min()), float(radii.max())

    @abstractmethod
    def length_in(self, radius: float) -> float:
        """How far beyond the teeth the tool cuts into a bar of this radius, in mm."""

    @property
    def overrun(self) -> float:
        """How far beyond the teeth the tool's centre stops, in mm."""
        return 0.0

    def floor_at(self, depth: float) -> float:
        """The least radius of the section at a depth."""
        low, high = self.radii[0], self.radii[0] + self.diameter / 2
        if depth <= self.overrun:
            return low
        return root_between(lambda radius: self.length_in(radius) - depth, low, high, 1e-9)

    @property
    def is_sound(self) -> bool:
        """Whether the sections exist all along, which they do not for a very small tool."""
        depths = self.length * fractions(17)
        with np.errstate(all="ignore"):
            spans = enumerate(self.spans(depths))
            ends = [self.at(index, own, self.held(index, depths))[0] for index, own in spans]
        return bool(np.isfinite(ends).all())

    def _top_above(self, fillet: Reals) -> Reals:
        """The radius up to which a flank is followed: past the tips, and always past its fillet."""
        height = self.radii[1] + _ABOVE_TIPS * self.module - fillet
        return np.asarray(fillet + (height + np.hypot(height, _ABOVE_TIPS * self.module)) / 2)

    def _spans_to_top(self, depths: Reals) -> Reals:
        spans = np.zeros((self.count, 2, len(depths)))
        spans[:, 1] = 1
        for index, foot in ((0, 1), (self.count - 1, 0)):

            def radii(t: Reals, index: int = index) -> Reals:
                return np.abs(self.at(index, t, self.held(index, depths))[0])

            start, way = spans[index, foot], 1 - 2 * foot
            risen = radii(start)
            share = (self._top_above(risen) - risen) / (self.radii[1] - self.radii[0])
            guess = start + way * np.minimum(share, 1.0)
            spans[index, 1 - foot] = _solved(radii, self._top_above(risen), guess, -0.05 * way)
        return spans


@dataclass(frozen=True)
class DiscGroove(Groove):
    """That of a form cutter, which has the outline of the space."""

    def length_in(self, radius: float) -> float:
        """Up to where the corners of the root leave the bar."""
        return math.sqrt(max(self._corner_reaches(radius), 0.0))

    def _corner_reaches(self, radius: float) -> float:
        points = np.concatenate([wall.points(fractions(33)) for wall in self._walls[1:-1]])
        points = points[np.abs(points) <= radius] * cmath.exp(-1j * self.direction)
        center = self.radii[0] + self.diameter / 2
        risen = np.minimum(np.sqrt(radius**2 - points.imag**2), center)
        return float(((center - points.real) ** 2 - (center - risen) ** 2).max(initial=0.0))

    def at(self, index: int, t: Reals, depths: Reals) -> tuple[Points, Points]:
        """Each point of the outline rises along its circle about the cutter's axis."""
        t, depths = np.broadcast_arrays(t, depths)
        back, center = cmath.exp(-1j * self.direction), self.radii[0] + self.diameter / 2
        points, tangents = (back * own.reshape(t.shape) for own in self._walls[index].at(t.ravel()))
        arm = center - points.real
        below = np.sqrt(np.maximum(arm**2 - depths**2, 1e-12))
        tangents = tangents.real * arm / below + 1j * tangents.imag
        return center - below + 1j * points.imag, tangents / np.abs(tangents)

    def spans(self, depths: Reals) -> Reals:
        """The flanks run on past the tips."""
        return self._spans_to_top(depths)


@dataclass(frozen=True)
class HobGroove(Groove):
    """That of an involute hob of one start, which has the hand of the teeth, or a right hand.

    The hob is the worm that meshes with the `tool`'s rack. Its thread is unchanged by a screw
    motion, so to turn it is the same as to shift it along its axis. The shift at which a point of
    the thread touches the gear then follows from one linear equation.
    """

    tool: RackTool

    @cached_property
    def _pitch_radius(self) -> float:
        return self.diameter / 2 - self.tool.dedendum

    @cached_property
    def _lead_angle(self) -> float:
        hand = -1 if self.tool.gear.helix < 0 else 1
        return hand * math.asin(self.module / (2 * self._pitch_radius))

    @property
    def swivel(self) -> float:
        """The angle of its axis to the gear's transverse plane, in radians."""
        return self.tool.gear.helix - self._lead_angle

    @cached_property
    def _profile(self) -> list[tuple[Curve, int]]:
        """The rack's normal section as radius + i half width, with the side of each curve."""
        tool, angle = self.tool, self.tool.gear.pressure_angle
        land = Line(
            *(
                complex(tool.root_radius, w * max(tool.half_land(tool.tip_radius), 0.0))
                for w in (0, 1)
            )
        )
        tip = replace(tool.rounding, center=land.head + tool.tip_radius, stretch=1.0)
        height = self.radii[1] - tip.end.real
        flank = Line(tip.end, tip.end + max(height, self.module) * complex(1, math.tan(angle)))
        fillet: Curve = tip
        root = [(Line(land.head.conjugate(), land.head), 1)]
        if self.count == 4:
            fillet, root = Joined(land, tip) if land.rough_length > 1e-9 * self.module else tip, []
        return [(flank, -1), (fillet, -1), *root, (fillet, 1), (flank, 1)]

    def _thread(self, index: int, t: Reals) -> Callable[[Reals], tuple[Points, Points, Reals]]:
        """From the screw angles of these points to where they cut: points, tangents and heights.

        Those are as the gear sees them, without its helix, and from the hob's centre. At the angle
        0 the hob cuts just what the rack would.
        """
        (curve, side), gear, lead = self._profile[index], self.tool.gear, self._lead_angle
        points, tangents = (
            own.reshape(t.shape) for own in curve.at((t if side > 0 else 1 - t).ravel())
        )
        center, sine, cosine = (
            self.tool.root_radius + self.diameter / 2,
            math.sin(lead),
            math.cos(lead),
        )
        # About the hob's axis, a place is a complex number: away from the gear, and along it.
        normals, axial = (
            -tangents.imag - 1j * side * tangents.real * sine,
            side * tangents.real * cosine,
        )
        radial = points.real - center
        places = radial + 1j * (radial + self._pitch_radius) * normals.imag / normals.real
        along = (side * points.imag + places.imag * sine) / cosine
        rate = cosine / (gear.radius * math.cos(gear.helix))
        up, across = math.sin(self.swivel), math.cos(self.swivel)

        def cut(angles: Reals) -> tuple[Points, Points, Reals]:
            place, normal = places * np.exp(-1j * angles), normals * np.exp(-1j * angles)
            x, sideways = center + place.real, normal.imag * up + axial * across
            y = (sideways * x - axial / rate) / normal.real
            shifted = (y - place.imag * up) / across
            z = place.imag * across - shifted * up
            shift = shifted - along - self._pitch_radius * sine / cosine * angles
            turn = np.exp(-1j * (rate * shift + gear.twist_rate * z))
            heading = sideways - 1j * normal.real
            return (x + 1j * y) * turn, heading / np.abs(heading) * turn, z

        return cut

    @cached_property
    def overrun(self) -> float:
        """The hob stops when it has cut the whole space at the end of the teeth."""
        lowest = 0.0
        for index in range(self.count):
            t, angles = fractions(33), np.zeros(33)
            if index in (0, self.count - 1):
                foot = np.array([float(not index)])

                def radii(t: Reals, index: int = index) -> Reals:
                    return np.abs(self._thread(index, t)(0 * t)[0])

                top = _solved(radii, self._top_above(radii(foot)), 1 - foot, 0.05 - 0.1 * foot[0])
                t = foot + (top - foot) * t
            lowest = min(lowest, float(self._thread(index, t)(angles)[2].min()))
        return 1e-3 * self.module - lowest

    def length_in(self, radius: float) -> float:
        """Up to where the hob's tips leave the bar."""
        return self.overrun + reach_along(self.diameter / 2, self.radii[0], radius, self.swivel)

    def at(self, index: int, t: Reals, depths: Reals) -> tuple[Points, Points]:
        """Short of where the hob stopped, the section is that of the teeth."""
        t, depths = np.broadcast_arrays(t, depths)
        cut = self._thread(index, t)
        start = cut(np.zeros(t.shape))[2]
        heights = np.maximum(depths - self.overrun, start)
        guess = np.arcsin(np.minimum((heights - start) * 2 / self.diameter, 0.9)) / 2
        points, tangents, _ = cut(_solved(lambda angles: cut(angles)[2], heights, guess, 0.02))
        return points, tangents

    @cached_property
    def _exits(self) -> dict[int, float]:
        """By each flank's index, the depth at which all of it has left the bar for good."""
        angles, exits = 1.2 * fractions(257), {}
        for index, foot in ((0, 1.0), (self.count - 1, 0.0)):
            points, _, z = self._thread(index, np.full(257, foot))(angles)
            radii = np.abs(points)
            lowest = int(radii.argmin())  # an undercut is gone from here on
            outside = np.flatnonzero(radii[lowest:] > self.bar + self.module / 10)
            exits[index] = self.overrun + z[lowest + outside[0]] if len(outside) else math.inf
        return exits

    def held(self, index: int, depths: Reals) -> Reals:
        """Far outside the bar, the envelope of a flank folds back on itself."""
        exit, room = self._exits.get(index, math.inf), self.module / 2
        if exit >= self.length:
            return depths
        return np.where(depths < exit, depths, exit + room * np.tanh((depths - exit) / room))

    def spans(self, depths: Reals) -> Reals:
        """Where the hob undercuts, its tip's path crosses the flank."""
        spans, last = self._spans_to_top(depths), self.count - 1
        for flank, index in ((0, 0), (last, last - 1)):
            self.trim(spans, index, self.held(flank, depths))
            if (exit := self._exits[flank]) < self.length:
                # The fillet's upper part folds too, so it is smoothly given up once outside.
                gone = np.maximum(depths - exit, 0) / (self.length - exit)
                kept = 1 - _MOST_GIVEN_UP * 3 * gone**3 / (1 + 2 * gone**2)
                if flank:
                    spans[last - 1, 1] *= kept
                else:
                    spans[1, 0] = 1 - (1 - spans[1, 0]) * kept
        return spans


@dataclass(frozen=True)
class PlacedGroove(Sections):
    """A groove's sections in its contour's own space, upwards if `way` is 1 and else downwards.

    `crowning` is the angle by which the flanks at the ends of the teeth are turned back.
    """

    groove: Groove
    way: int
    crowning: float = 0.0

    @property
    def count(self) -> int:
        """That of the groove."""
        return self.groove.count

    def at(self, index: int, t: Reals, depths: Reals) -> tuple[Points, Points]:
        """Half a turn about the space's middle takes the tool from one end to the other."""
        if self.way > 0:
            points, tangents = self.groove.at(index, t, depths)
        else:
            points, tangents = self.groove.at(self.count - 1 - index, 1 - t, depths)
            points, tangents = points.conj(), -tangents.conj()
        side = np.sign(2 * index + 1 - self.count) or 2 * t - 1
        turn = np.exp(1j * (self.groove.direction + side * self.crowning))
        return points * turn, tangents * turn

    def spans(self, depths: Reals) -> Reals:
        """Those of the groove, in the order of this way."""
        spans = self.groove.spans(depths)
        return spans if self.way > 0 else 1 - spans[::-1, ::-1]

    def held(self, index: int, depths: Reals) -> Reals:
        """Those of the groove, likewise."""
        return self.groove.held(index if self.way > 0 else self.count - 1 - index, depths)


def _solved(function: Callable[[Reals], Reals], wanted: Reals, guess: Reals, step: float) -> Reals:
    """Where a smooth function has the wanted values, by the secant method; NaN if it has not."""
    old, new = guess, guess + step
    at_old, at_new = function(old) - wanted, function(new) - wanted
    close = 1e-13 * (np.abs(wanted).max() + np.abs(at_old - at_new).max() / abs(step))
    for _ in range(40):
        is_open = (np.abs(at_new) > close) & (at_new != at_old)
        if not is_open.any():
            break
        move = at_new * (new - old) / np.where(is_open, at_new - at_old, np.inf)
        old, at_old, new = new, at_new, new - np.clip(move, -0.25, 0.25)
        at_new = function(new) - wanted
    return np.where(np.abs(at_new) < 1e4 * close, new, np.nan)
