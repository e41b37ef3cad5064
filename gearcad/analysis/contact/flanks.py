"""The two flanks that carry the load, and the gap between them wherever they stand.

A *place* is a distance along the transverse line of action from the pitch point, in mm. It grows
as the pinion drives. Gaps are measured along that line too, from perfect involutes that touch.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.analysis.meshing.forces import WORKING
from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.geometry.curve import Reals, fractions
from gearcad.geometry.outline import Segment
from gearcad.parts.part import Part
from gearcad.parts.toothed import ToothedPart

_BEYOND = 0.8
"""How far past the path of contact gaps are worked out, in base pitches."""
_LEAST_RADIUS, _ON_EDGE, _MOST_MISALIGNMENT = 0.05, 1e-5, 0.25
"""In modules."""
_CLIFF = 50.0


@dataclass(frozen=True, eq=False)
class LoadedFlank:
    """One gear's loaded flank at mid-face, by heights as ToothPattern has them.

    The teeth `travel` forwards (1) or backwards (-1) along their row, and the flank is on that
    `side` of each.
    """

    gear: ToothedPart
    travel: int
    side: int

    @property
    def lever(self) -> float:
        """The mm along the line of action for each radian, or for each mm that a rack moves."""
        reference = self.gear.reference
        if self.gear.sign:
            return reference.base_radius
        return math.cos(reference.transverse_pressure_angle)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        """From the start of the involute up to the top land."""
        half = self.gear.pattern.half
        return tuple(itertools.dropwhile(lambda segment: segment.name != "flank", half))

    @cached_property
    def span(self) -> tuple[float, float]:
        """The heights at which the working flank starts and ends."""
        working = [segment.curve for segment in self.segments if segment.name in WORKING]
        return self.gear.pattern.height(working[0].start), self.gear.pattern.height(working[-1].end)

    @cached_property
    def crown(self) -> float:
        """How far crowning moves the flank along the row, from the ends to mid-face."""
        return max((sweep.crowning for sweep in self.gear.pattern.sweeps), default=0.0)

    def rolls(self, heights: Reals) -> Reals:
        """Distances along the line of action that grow towards the tip, from any fixed point."""
        if not self.gear.sign:
            return heights / math.sin(self.gear.reference.transverse_pressure_angle)
        return self.gear.sign * np.sqrt(np.maximum(heights**2 - self.lever**2, 0.0))

    def pressure_angles(self, heights: Reals) -> Reals:
        """The transverse pressure angle at each height, in radians."""
        if not self.gear.sign:
            return np.full(np.shape(heights), self.gear.reference.transverse_pressure_angle)
        return np.asarray(np.arccos(np.minimum(self.lever / np.abs(heights), 1.0)))

    def _taper(self, heights: Reals) -> Reals:
        angles = self.pressure_angles(heights)
        if not self.gear.sign:
            return np.asarray(heights * np.tan(angles))
        return np.asarray(self.gear.sign * (np.tan(angles) - angles))

    @cached_property
    def _samples(self) -> tuple[Reals, Reals]:
        """Heights, and offsets without the involute's taper: these are constant on an involute."""
        pattern = self.gear.pattern
        points = np.concatenate([segment.curve.points(fractions(65)) for segment in self.segments])
        heights = np.maximum.accumulate(pattern.heights(points))
        offsets = np.abs(pattern.offsets(points, pattern.middle(pattern.tip.tooth)))
        return heights, offsets + self.crown + self._taper(heights)

    def offsets(self, heights: Reals) -> Reals:
        """From the tooth's middle to the real flank, along the row."""
        return np.asarray(np.interp(heights, *self._samples) - self._taper(heights))

    def involute_offset(self, height: float) -> float:
        """The same to the involute, without any relief and past its ends too."""
        return float(self._samples[1][0] - self._taper(np.array(height)))

    def curvatures(self, heights: Reals) -> Reals:
        """Of the working flank's transverse profile, in 1/mm. It is negative where hollow."""
        heights, pattern = np.clip(heights, *self.span), self.gear.pattern
        least = _LEAST_RADIUS * self.gear.module
        found = self.gear.sign / np.maximum(np.abs(self.rolls(heights)), least)
        for segment in (own for own in self.segments if own.name == "relief"):
            points, tangents = segment.curve.at(fractions(65))
            bends = self.gear.sign * np.angle(tangents[1:] / tangents[:-1]) / abs(np.diff(points))
            own = pattern.heights(points)
            relieved = np.interp(heights, (own[1:] + own[:-1]) / 2, bends)
            found = np.where(heights > own[0], relieved, found)
        return np.asarray(found)

    def depths(self, heights: Reals) -> Reals:
        """From the flank to the middle of the tooth along the flank's normal, in mm."""
        gear = self.gear
        half = self.offsets(heights) * (np.abs(heights) if gear.sign else 1.0)
        slant = math.cos(gear.reference.base_helix)
        return np.asarray(half * slant / np.cos(self.pressure_angles(heights)))

    def is_turned_off(self, heights: Reals, z: Reals) -> np.ndarray:
        """Whether the chamfer of an end has taken each of these points."""
        gone = np.zeros(z.shape, dtype=bool)
        for sweep in self.gear.pattern.sweeps:
            if chamfer := sweep.chamfer:
                reach = chamfer.size - (self.gear.pattern.tip_height - heights)
                gone |= chamfer.at_bottom & (z < sweep.levels[0] + reach)
                gone |= chamfer.at_top & (z > sweep.levels[-1] - reach)
        return gone

    @cached_property
    def runs(self) -> list[tuple[float, float]]:
        """The z between which the helix runs unbroken: one stretch, or a herringbone's two."""
        sweeps = self.gear.pattern.sweeps
        return [both for sweep in sweeps for both in itertools.pairwise(sweep.levels)]

    @property
    def deburred(self) -> float:
        """What a tooth chamfer takes off each end of the flank, in mm."""
        chamfer = self.gear.pattern.sweeps[0].tooth_chamfer
        return chamfer.size if chamfer else 0.0


@dataclass(frozen=True, eq=False)
class FlankPair:
    """A pinion's flank against its mate's, with the `misalignment` across their common face.

    The pinion's axis is at the origin, and the pitch point is on +X. `path` has the places at
    which perfect flanks would meet and part.
    """

    pinion: LoadedFlank
    mate: LoadedFlank
    distance: float
    pitch_radius: float
    path: tuple[float, float]
    misalignment: float

    @classmethod
    def of(cls, part: Part, flank: str, misalignment: float) -> FlankPair:
        """The left or the right flanks of a pair. Any other part is refused."""
        if len(part.loaded_parts) != 2:
            raise InputError(
                f"{shown(part.name)} is not a pair of two on parallel axes. Make the two that run "
                "together with 'gearcad pair', and give that its torque."
            )
        for gear in (gear for gear in part.loaded_parts if not gear.width):
            message = f"{shown(gear.name)} has no width to bear the load. Give it one."
            raise InputError(message, "width")
        (first, second), engagement = part.loaded_parts, part.engagements[0]
        if abs(misalignment) > (most := _MOST_MISALIGNMENT * first.module):
            raise InputError(
                f"`misalignment` {LENGTH(misalignment):g} would tip the teeth out of each other's "
                f"way. Use {LENGTH(most):.3g} or less; write micrometres as in 10um.",
                "misalignment",
            )
        way = 1 if flank == "left" else -1
        travel = -way if second.sign > 0 else way
        pinion, mate = LoadedFlank(first, way, way), LoadedFlank(second, travel, -travel)
        each = engagement.working_diameters, engagement.active_root_diameters
        radii = np.array([own[0] for own in (*each, engagement.active_tip_diameters)]) / 2
        pitch, start, end = pinion.rolls(radii).tolist()
        path = start - pitch, end - pitch
        return cls(pinion, mate, engagement.center_distance, float(radii[0]), path, misalignment)

    @property
    def both(self) -> tuple[LoadedFlank, LoadedFlank]:
        """The pinion's flank and the mate's."""
        return self.pinion, self.mate

    @property
    def pitch(self) -> float:
        """The transverse base pitch, in mm."""
        return self.pinion.gear.reference.base_pitch

    @property
    def slant(self) -> float:
        """The cosine of the base helix angle."""
        return math.cos(self.pinion.gear.reference.base_helix)

    @cached_property
    def runs(self) -> list[tuple[float, float]]:
        """The stretches of z on which both gears have a flank."""
        each = []
        for flank in self.both:
            ends = np.array(flank.runs)
            ends[0, 0], ends[-1, 1] = flank.deburred, ends[-1, 1] - flank.deburred
            each.append(ends)
        lows, highs = np.max(each, axis=0)[:, 0], np.min(each, axis=0)[:, 1]
        return list(zip(lows.tolist(), highs.tolist(), strict=True))

    @property
    def width(self) -> float:
        """The common face width without any groove, in mm."""
        return sum(high - low for low, high in self.runs)

    @property
    def middle(self) -> float:
        """The z at which a pair of teeth is said to have its place."""
        return sum(self.runs[0]) / 2

    def leads(self, z: Reals) -> Reals:
        """How much further along the line of action the helix puts a tooth at each z."""
        pattern = self.pinion.gear.pattern
        turns = pattern.advance(z) - pattern.advance(self.middle)
        return np.asarray(self.pinion.travel * self.pinion.lever * turns)

    def rolls(self, places: Reals) -> Reals:
        """The degrees by which the pinion has turned anticlockwise, at each place."""
        return np.asarray(np.degrees(self.pinion.travel * places / self.pinion.lever))

    def tilt_gaps(self, z: Reals) -> Reals:
        """The gap that misalignment adds at each z, in mm. It is 0 in the middle of the face."""
        low, high = self.runs[0][0], self.runs[-1][1]
        return self.misalignment * ((z - low) / (high - low) - 0.5)

    def face_gaps(self, z: Reals) -> Reals:
        """The gap that crowning and misalignment add at each z, in mm."""
        gaps = self.tilt_gaps(z)
        for flank in self.both:
            gaps = gaps + flank.lever * (flank.crown - flank.gear.pattern.crowning(z))
        return np.asarray(gaps)

    def middles(self, places: Reals) -> tuple[Reals, Reals]:
        """How far each tooth's middle has travelled past the line of centres, along its row."""
        sign = self.mate.gear.sign
        height = (
            self.distance - self.pitch_radius if sign >= 0 else -self.distance - self.pitch_radius
        )
        return (
            places / self.pinion.lever - self.pinion.involute_offset(self.pitch_radius),
            places / self.mate.lever + self.mate.involute_offset(height),
        )

    def _gaps_at(self, places: Reals, radii: Reals) -> tuple[Reals, Reals]:
        """From the points of the pinion's profile at these radii to the mate, and its heights."""
        first, second = self.middles(places)
        points, sign = (
            radii * np.exp(1j * (first + self.pinion.offsets(radii))),
            self.mate.gear.sign,
        )
        along, heights = points.imag, self.distance - points.real
        if sign:
            seen = self.distance - sign * points.real + 1j * points.imag
            along, heights = np.angle(seen), sign * np.abs(seen)
        on_tooth = np.clip(heights, self.mate.span[0], self.mate.gear.pattern.tip_height)
        gaps = self.mate.lever * (second - self.mate.offsets(on_tooth) - along)
        return gaps + _CLIFF * np.abs(heights - on_tooth), on_tooth

    @cached_property
    def _table(self) -> tuple[Reals, Reals, Reals]:
        """Places, the least gap at each, and the heights on both gears at which that lies."""
        (start, end), beyond = self.path, _BEYOND * self.pitch * fractions(49)[1:] ** 2
        places = np.concatenate([start - beyond[::-1], np.linspace(start, end, 161), end + beyond])
        rows, ends = (
            np.arange(len(places)),
            (self.pinion.span[0], self.pinion.gear.pattern.tip_height),
        )
        radii = np.tile(np.linspace(*ends, 25), (len(places), 1))
        for _ in range(8):
            gaps, heights = self._gaps_at(places[:, None], radii)
            best, step = gaps.argmin(axis=1), np.ptp(radii, axis=1) / (radii.shape[1] - 1)
            found = np.array([radii[rows, best], heights[rows, best]])
            radii = np.clip(found[0, :, None] + step[:, None] * np.linspace(-1, 1, 13), *ends)
        return places, gaps[rows, best], found

    def gaps(self, places: Reals) -> Reals:
        """The least gap between the profiles at mid-face; infinite far from the path."""
        return np.asarray(np.interp(places, *self._table[:2], left=np.inf, right=np.inf))

    def heights(self, places: Reals) -> Reals:
        """Where that gap lies: the pinion's heights, then the mate's."""
        return np.array([np.interp(places, self._table[0], own) for own in self._table[2]])

    @cached_property
    def edges(self) -> tuple[float, float]:
        """The places outside which the nearest point is an edge of a working flank."""
        places, _, heights = self._table
        spans, margin = (
            np.array([own.span for own in self.both]),
            _ON_EDGE * self.pinion.gear.module,
        )
        is_inside = ((heights > spans[:, :1] + margin) & (heights < spans[:, 1:] - margin)).all(0)
        inside = np.flatnonzero(is_inside[1:-1])
        return (places[inside[0]], places[inside[-1] + 2]) if len(inside) else self.path

    def reach(self, lag: float) -> tuple[float, float]:
        """The places outside which the gap is greater than this."""
        places, gaps, _ = self._table
        near = np.flatnonzero(gaps[1:-1] <= max(lag, gaps.min() + 1e-9))
        return min(places[near[0]], self.edges[0]), max(places[near[-1] + 2], self.edges[1])

    def teeth(self, places: Reals, reach: tuple[float, float]) -> range:
        """The pairs that come within reach, by how many pitches they are ahead of each place."""
        leads = self.leads(np.ravel(self.runs))
        first = math.ceil((reach[0] - leads.max() - places.max()) / self.pitch)
        return range(first, math.floor((reach[1] - leads.min() - places.min()) / self.pitch) + 1)

    def across(self) -> Reals:
        """Closely spaced z over the common face."""
        return np.concatenate([np.linspace(*run, 201) for run in self.runs])

    def unloaded_lags(self, places: Reals) -> Reals:
        """How far the mate lags at each place when the flanks just touch, in mm."""
        z = self.across()
        ahead = self.pitch * np.array(self.teeth(places, self.reach(np.inf)))
        gaps = self.gaps(places[:, None, None] + ahead[:, None] + self.leads(z))
        return np.asarray((gaps + self.face_gaps(z)).min(axis=(1, 2)))
