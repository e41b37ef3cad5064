"""The designed gear, as something to measure points against. Lengths are mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.arc_length import ArcLengthTable
from gearcad.geometry.curve import Curve, Points, Reals, fractions, xy_rows
from gearcad.parts.gear import Gear

PROFILE_SHARE, END_SHARE = 0.95, 0.05
"""ISO 1328-1 evaluates so much of the profile, and leaves out so much at each end of the face."""


class TracedCurves:
    """Curves as one fine chain of lines, with the material on its left."""

    def __init__(self, curves: Sequence[Curve], step: float) -> None:
        tables = [ArcLengthTable(curve) for curve in curves]
        rows = [
            own.at(own.length * fractions(math.ceil(own.length / step) + 2))[0] for own in tables
        ]
        self.points = np.concatenate([*(own[:-1] for own in rows), rows[-1][-1:]])
        self._owners = np.repeat(np.arange(len(rows)), [len(own) - 1 for own in rows])
        self._tree = KDTree(xy_rows(self.points), balanced_tree=False)

    def nearest(self, places: Points) -> tuple[Points, Points, np.ndarray]:
        """For each place: the nearest point, the normal out of the material, and its curve."""
        at = np.asarray(self._tree.query(xy_rows(places))[1])
        lines = np.clip([at - 1, at], 0, len(self.points) - 2)
        starts, steps = self.points[lines], self.points[lines + 1] - self.points[lines]
        feet = starts + steps * np.clip(((places - starts) / steps).real, 0, 1)
        outwards = -1j * steps / np.abs(steps)
        misses = np.abs(places - feet)
        # Off a corner both lines are as near, and the one that faces the place is meant.
        better = (misses - 1e-9 * np.abs(((places - feet) / outwards).real)).argmin(axis=0)
        pick = better, np.arange(len(places))
        return feet[pick], outwards[pick], self._owners[lines[pick]]


@dataclass(frozen=True)
class Deviations:
    """How far points stand out from the teeth; in the material, that is negative.

    `normal` is measured square to the surface, whose `normals` and `feet` are those of the
    transverse section, and `transverse` in that section. `rolls` grow towards the tip. Teeth count
    from 0, and `sides` are 1 on the anticlockwise one.
    """

    normal: Reals
    transverse: Reals
    feet: Points
    normals: Points
    rises: Reals
    z: Reals
    rolls: Reals
    teeth: np.ndarray
    sides: np.ndarray
    on_flank: np.ndarray


class NominalGear:
    """A gear's teeth and seat, and the ranges over which its flanks are evaluated."""

    def __init__(self, gear: Gear, control_diameter: float | None) -> None:
        self.gear, self.pattern = gear, gear.pattern
        self.base_radius, self.sign = gear.base_diameter / 2, gear.sign
        low, high = sorted((gear.form_diameter, gear.tip_form_diameter))
        start, end, tip = self.rolls(
            np.array(
                [control_diameter or gear.form_diameter, gear.tip_form_diameter, gear.tip_diameter]
            )
            / 2
        ).tolist()
        if not low - 5e-5 <= (control_diameter or low) <= high or end - start < 0.2 * gear.module:
            raise InputError(
                f"`control_diameter` {LENGTH.bare(control_diameter or low)} leaves no profile. The "
                f"flank runs from {LENGTH.bare(low):.4f} to {LENGTH(high):.4f}.",
                "control_diameter",
            )
        self.profile_range = start, start + PROFILE_SHARE * (end - start)
        self.profile_ends = end, tip
        middle = (math.hypot(start, self.base_radius) + gear.tip_form_diameter / 2) / 2
        self.measuring_radius = middle
        self.measuring_roll = float(self.rolls(np.array(middle)))

    def rolls(self, radii: Reals) -> Reals:
        """Roll lengths, negative on a ring."""
        return self.sign * np.sqrt(np.maximum(radii**2 - self.base_radius**2, 0.0))

    @property
    def runs(self) -> list[tuple[float, float]]:
        """The z between which the helix runs unbroken."""
        return [
            (a, b)
            for own in self.pattern.sweeps
            for a, b in zip(own.levels, own.levels[1:], strict=False)
        ]

    def helix_range(self, run: tuple[float, float]) -> tuple[float, float]:
        """What is evaluated of one run."""
        gear = self.gear
        lost = max(min(END_SHARE * (run[1] - run[0]), gear.module), gear.tooth_chamfer or 0.0)
        return run[0] + lost, run[1] - lost

    @property
    def middle(self) -> float:
        """The z at which profile and pitch are measured."""
        return sum(self.runs[0]) / 2 if self.runs else 0.0

    def is_whole_at(self, z: Reals) -> np.ndarray:
        """Whether the section at each z is that of the teeth, clear of chamfers and any groove."""
        lost = self.gear.end_chamfer or self.gear.tooth_chamfer or -1e-3 * self.gear.module
        each = [
            (z >= own.levels[0] + lost) & (z <= own.levels[-1] - lost)
            for own in self.pattern.sweeps
        ]
        if groove := self.gear.groove_width:  # a scan has points on its walls
            clear = np.abs(z - (self.gear.width or 0.0) / 2) > groove / 2 + 0.05 * self.gear.module
            each = [own & clear for own in each]
        return np.any(each, axis=0) if each else np.ones(z.shape, dtype=bool)

    @cached_property
    def _half(self) -> TracedCurves:
        curves = [*(own.curve for own in self.pattern.half), self.pattern.tip.curve.part(0, 0.5)]
        return TracedCurves(curves, self.gear.module / 400)

    def deviations(self, places: Points, z: Reals) -> Deviations:
        """Of points in the gear's own coordinates."""
        pattern, step = self.pattern, 1e-4 * self.gear.module
        first = pattern.middle(1) + pattern.advance(z)
        angles = np.angle(places * np.exp(-1j * first))
        teeth = np.rint(angles / pattern.pitch)
        offsets = angles - teeth * pattern.pitch
        sides = np.where(offsets > 0, 1, -1)
        # Each point is turned, and mirrored if need be, onto the half tooth that is traced.
        turns = np.maximum(np.abs(offsets) - pattern.crowning(z), 0.0)
        folded = np.abs(places) * np.exp(1j * (pattern.middle(1) - turns))
        feet, outwards, curves = self._half.nearest(folded)
        outwards = outwards * self.sign
        distances = np.copysign(np.abs(folded - feet), ((folded - feet) / outwards).real)

        def unfolded(vectors: Points) -> Points:
            turned = vectors / folded
            return np.asarray(np.where(sides > 0, turned.conj(), turned) * places)

        feet, outwards = unfolded(feet), unfolded(outwards)
        # A difference at an end of the face would see only half the helix.
        inside = np.clip(z, step, self.runs[-1][1] - step) if self.runs else z
        rates = (pattern.advance(inside + step) - pattern.advance(inside - step)) / (2 * step)
        rises = -(1j * rates * feet * outwards.conj()).real
        names = np.array([*(own.name for own in pattern.half), "tip"])
        return Deviations(
            distances / np.hypot(1, rises),
            distances,
            feet,
            outwards,
            rises,
            z,
            self.rolls(np.abs(feet)),
            teeth.astype(int) % pattern.count,
            sides,
            np.isin(names, ("flank", "relief"))[curves],
        )

    @cached_property
    def seat(self) -> TracedCurves | None:
        """The outline of the seat, if there is one. It has the material on its right."""
        contour = next((own for own in self.gear.body.section if own.name == "seat"), None)
        if contour is None:
            return None
        curves = [own.curve.placed(turn) for turn in contour.turns for own in contour.segments]
        return TracedCurves(curves, contour.reach / 1500)

    def points(self, count: int) -> dict[str, list[float | str]]:
        """Columns of points and normals: on every flank, a profile and a helix for each run."""
        gear, columns = self.gear, dict[str, list[float | str]]()
        rolls = np.linspace(self.profile_range[0], self.profile_ends[0], count)
        traces = [("profile", 2 * np.hypot(rolls, self.base_radius), np.full(count, self.middle))]
        traces += [
            (
                "helix",
                np.full(count, 2 * self.measuring_radius),
                np.linspace(*self.helix_range(run), count),
            )
            for run in self.runs
        ]
        exact = {
            (side, at): gear.flank(*own[1:], side=side)
            for side in ("left", "right")
            for at, own in enumerate(traces)
        }
        for tooth in range(gear.teeth):
            c, s = math.cos(tooth * self.pattern.pitch), math.sin(tooth * self.pattern.pitch)
            turn = np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]])
            for (side, at), (points, normals) in exact.items():
                values = np.hstack([points @ turn / LENGTH.scale, normals @ turn]).T.tolist()
                names = [*(f"{axis} ({LENGTH.shown_unit})" for axis in "xyz"), "i", "j", "k"]
                labels: dict[str, float | str] = {
                    "tooth": tooth + 1,
                    "flank": side,
                    "trace": traces[at][0],
                }
                for name, own in (
                    *zip(names, values, strict=True),
                    *((n, [v] * count) for n, v in labels.items()),
                ):
                    columns.setdefault(name, []).extend(own)
        return columns
