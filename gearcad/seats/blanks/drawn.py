"""The half section that a user has drawn point by point."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.curve import Line, Points
from gearcad.seats.blanks.half_section import Corner, NoRoom, rounded, traced_section
from gearcad.seats.blanks.points import SEAT, TEETH, SectionPoint
from gearcad.seats.blanks.walls import ToothRow, Walls
from gearcad.seats.profile import Profile

# In modules: a typed diameter that is this near to a circle of the teeth is meant to be that one.
_ROUNDING = 0.01


def _refusal(trouble: str) -> InputError:
    return InputError(f"`half_section` does not work: {trouble}.", "half_section")


class DrawnSection:
    """The `segments` of the loop, and the `seat_chamfers` at its bottom and its top, in mm."""

    def __init__(
        self,
        points: Sequence[SectionPoint],
        rows: Sequence[ToothRow],
        seat: Profile | None,
        walls: Walls,
    ) -> None:
        self._rows, self._seat, self._walls = rows, seat, walls
        points = points[:-1] if points[0] == points[-1] else points
        # By their numbers, which messages give.
        self._corners = {n: self._corner(n, own) for n, own in enumerate(points, 1)}
        for row in rows:
            self._find_teeth(row, points)
        loop = np.array([corner.point for corner in self._corners.values()])
        order = list(self._corners)[
            :: 1 if (loop.conj() * np.roll(loop, -1)).imag.sum() > 0 else -1
        ]
        self.seat_chamfers = [0.0, 0.0]
        numbers, corners = self._named(order, points)
        try:
            self.segments = rounded(corners, walls.sliver)
        except NoRoom as error:
            both = sorted(numbers[(error.index + step) % len(numbers)] for step in (0, 1))
            raise _refusal(
                f"the side from point {both[0]} to point {both[1]} is too short, or has no room "
                "for its fillets or chamfers. Make those smaller, or the side longer"
            ) from None
        self._check_apart()

    def _corner(self, number: int, point: SectionPoint) -> Corner:
        seat, diameter = self._seat, point.diameter
        radius = 0.0 if isinstance(diameter, str) else diameter / 2
        if seat and radius and abs(2 * radius - seat.size.nominal) < 1e-6:
            radius = 0.0
        return Corner(
            complex(radius, point.z),
            "",
            point.fillet or 0.0,
            point.chamfer or 0.0,
            f"corner {number}",
        )

    def _find_teeth(self, row: ToothRow, points: Sequence[SectionPoint]) -> None:
        """Move the side that carries a row of teeth on to the circle that they stand on."""
        sign, near = -1 if row.internal else 1, _ROUNDING * row.module
        reach = 2 * abs(row.tip_radius - row.foot_radius)

        def is_there(point: SectionPoint) -> bool:
            if isinstance(point.diameter, str):
                return point.diameter == TEETH
            return -near < sign * (point.diameter / 2 - row.foot_radius) < reach

        for first, second in itertools.pairwise([*self._corners, 1]):
            ends = points[first - 1], points[second - 1]
            gaps = np.sort([end.z for end in ends]) - row.span
            if np.abs(gaps).max() < 1e-6 and all(map(is_there, ends)):
                break
        else:
            low, high = (LENGTH.bare(round(z, 9)) for z in row.span)
            raise _refusal(
                'no side carries the teeth. Give two points in a row the diameter "teeth", at '
                f"z {low} and z {high}"
            )
        for number, point in zip((first, second), ends, strict=True):
            if point.fillet or point.chamfer:
                raise _refusal(
                    f"point {number} is on the teeth. Leave its corner sharp, and give "
                    "`end_chamfer` or `tooth_chamfer`"
                )
            z = min(row.span, key=lambda end: abs(end - point.z))
            self._corners[number] = Corner(complex(row.foot_radius, z), TEETH)
            circles = row.foot_radius, row.tip_radius
            diameter = point.diameter
            if not isinstance(diameter, str) and min(abs(diameter / 2 - r) for r in circles) > near:
                message = (
                    f"Point {number} of the section has the diameter {LENGTH(diameter):g}, but "
                    f"the teeth there have their tips at {LENGTH(2 * row.tip_radius):.4f}."
                )
                remedy = 'Write "teeth" for it, or give the gear that `tip_diameter`.'
                self._walls.findings.append(Finding("section_off_tips", message, remedy))

    def _named(
        self, order: list[int], points: Sequence[SectionPoint]
    ) -> tuple[list[int], list[Corner]]:
        """The corners in that order with their sides' names, and their numbers."""
        numbers, corners = [], []
        around = zip([order[-1], *order], order, [*order[1:], order[0]], strict=False)
        for before, number, after in around:
            last, corner, following = (self._corners[n] for n in (before, number, after))
            if points[number - 1].diameter == TEETH and corner.side != TEETH:
                raise _refusal(f"point {number} is at no end of the teeth. Give it a diameter")
            arrives, step = corner.point - last.point, following.point - corner.point
            if (corner.side == TEETH or not corner.point.real) and (
                (arrives.real and arrives.imag) or (step.real and step.imag)
            ):
                where = "teeth" if corner.side == TEETH else "seat or the axis"
                raise _refusal(
                    f"a slanting side ends on the {where}, at point {number}. Let the last stretch "
                    "be flat"
                )
            if not corner.point.real and (corner.fillet or corner.chamfer):
                corner = self._without_seat_chamfer(number, corner)
            if step or corner.side != TEETH:
                if not step:
                    raise _refusal(f"points {number} and {after} are the same. Leave one out")
                numbers.append(number)
                corners.append(
                    replace(corner, side=self._side_name(corner, following, number, after))
                )
        return numbers, corners

    def _side_name(self, corner: Corner, following: Corner, *numbers: int) -> str:
        start, end = corner.point, following.point
        if start.imag == end.imag:
            return ""
        if corner.side == following.side == TEETH and start.real == end.real:
            return TEETH
        if not (start.real or end.real):
            return SEAT
        low, high = self._rows[0].span[0], self._rows[-1].span[1]
        is_beyond = start.imag < low or end.imag > high
        is_hub = start.real == end.real < self._rows[0].foot_radius and end.imag > start.imag
        return "hub" if is_hub and is_beyond else f"side {min(numbers)}-{max(numbers)}"

    def _without_seat_chamfer(self, number: int, corner: Corner) -> Corner:
        heights = [own.point.imag for own in self._corners.values() if not own.point.real]
        ends = min(heights), max(heights)
        if corner.fillet or not self._seat or corner.point.imag not in ends:
            raise _refusal(
                f"point {number} is on the {'seat' if self._seat else 'axis'}, and only the "
                "ends of a seat take a chamfer. Leave its corner sharp"
            )
        self.seat_chamfers[ends.index(corner.point.imag)] = corner.chamfer
        return replace(corner, chamfer=0.0)

    def _check_apart(self) -> None:
        """Refuse a loop that touches itself, the seat or the teeth."""
        sliver, loop = self._walls.sliver, traced_section(self.segments)
        mouth = self._seat.outer_radius if self._seat else 0.0
        if self._seat and loop.real.min() > 0:
            raise _refusal('no side lies on the seat. Give two points in a row the diameter "seat"')
        for point in loop[(loop.real > 0) & (loop.real < mouth + sliver)][:1].tolist():
            raise _refusal(
                f"at {_place(point)} it does not clear the seat, which reaches to diameter "
                f'{LENGTH(2 * mouth):.4f}. Write "seat" for that diameter, or give a larger one'
            )
        gaps = _gaps(loop)
        apart = np.abs(np.subtract.outer(*[np.arange(len(gaps))] * 2))
        lengths = np.minimum.outer(*[np.abs(np.diff(loop))] * 2)
        is_touching = (np.minimum(apart, len(gaps) - apart) > 1) & (
            gaps < np.minimum(sliver, lengths / 2)
        )
        steps = np.diff(loop)
        doubles_back = np.abs(np.angle(steps / np.roll(steps, 1))) > np.pi - 1e-3
        places = loop[:-1][doubles_back].tolist()
        for one, other in np.argwhere(is_touching)[:1].tolist():
            ends = (loop[one : one + 2] - loop[other]) / steps[other]
            share = ends[0].imag / ((ends[0] - ends[1]).imag or math.inf)
            places.append(np.round(loop[one] + min(max(share, 0), 1) * steps[one], 9) + 0j)
        for point in places[:1]:
            raise _refusal(f"it runs into itself, near {_place(point)}. Check the points' order")
        others = [own for own in self.segments if own.name != TEETH]
        for row, segment in itertools.product(self._rows, others):
            low, high = sorted((row.foot_radius, row.tip_radius))
            points = segment.curve.points(
                np.linspace(0, 1, 2001 if isinstance(segment.curve, Line) else 201)
            )
            is_among = (np.abs(2 * points.real - low - high) < high - low + 2 * sliver) & (
                (points.imag > row.span[0] + 1e-9) & (points.imag < row.span[1] - 1e-9)
            )
            for point in points[is_among][:1].tolist():
                raise _refusal(f"it runs into the teeth, at {_place(point)}. Move that side")


def _place(point: complex) -> str:
    return (
        f"diameter {LENGTH.bare(round(2 * point.real, 4))}, z {LENGTH.bare(round(point.imag, 4))}"
    )


def _gaps(loop: Points) -> np.ndarray:
    """The distance between each two chords of a loop; 0 where they cross."""
    local = (loop - loop[:-1, None]) / np.diff(loop)[:, None]
    to_ends = np.abs(local - np.clip(local.real, 0, 1)) * np.abs(np.diff(loop))[:, None]
    straddles = local.imag[:, :-1] * local.imag[:, 1:] < -1e-18
    gaps = np.minimum(to_ends[:, :-1], to_ends[:, 1:])
    return np.asarray(np.where(straddles & straddles.T, 0.0, np.minimum(gaps, gaps.T)))
