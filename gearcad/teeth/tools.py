"""Cutting tools: the shape of the tip, and how it rolls on the blank."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.curve import Arc, Curve, Points, Reals, fractions
from gearcad.geometry.roots import root_between
from gearcad.teeth.reference import Flank, Reference, inverse_involute, involute

# A cutter's flank flares below its base circle, more so the rounder its teeth. The gear's tips
# keep this many tip radii of roll length away from there.
_UNUSED_ROLL = 0.8
_FLANK_POINTS = 24


@dataclass(frozen=True)
class Protuberance:
    """A tip that stands `height` out from the tool's flank, which leaves `stock` to finish."""

    height: float
    angle: float
    stock: float

    @property
    def undercut(self) -> float:
        """How far the tip reaches past the finished flank."""
        return self.height - self.stock


@dataclass(frozen=True)
class Tool(ABC):
    """A tool set to cut the finished flank at the generating `shift`. Lengths in millimetres."""

    gear: Reference
    shift: float
    dedendum: float
    tip_radius: float
    protuberance: Protuberance

    @property
    def root_radius(self) -> float:
        """The radius of the root circle that it cuts, in mm."""
        return self.gear.radius + self.shift * self.gear.module - self.gear.sign * self.dedendum

    @property
    def rounding_angle(self) -> float:
        """The normal flank angle at which the tip's rounding ends."""
        return self.protuberance.angle if self.protuberance.height else self.gear.pressure_angle

    @property
    def last_true_radius(self) -> float:
        """Past this radius, towards the gear's tip, the tool has no involute left to cut with."""
        return math.inf

    @property
    @abstractmethod
    def rounding(self) -> Curve:
        """The tip's rounding in the tool's transverse section, from the tip to the flank."""

    @abstractmethod
    def half_land(self, tip_radius: float) -> float:
        """Half the flat that roundings of this radius would leave on the tool's tip."""

    @abstractmethod
    def full_round(self, half_land: float = 0.0) -> float:
        """The tip radius that leaves just this much flat."""

    @abstractmethod
    def touch(self, points: Points, tangents: Points) -> tuple[Points, Points]:
        """Roll until each point's normal runs through the pitch point; see it from the gear."""

    @abstractmethod
    def half_tooth(self, depth: float) -> Points:
        """Points of one side of the tool's tooth, from its tip to `depth` under that."""

    @abstractmethod
    def rolled(self, points: Points, travel: float) -> Points:
        """The tool's points as the gear sees them, after rolling so far on its reference circle."""


@dataclass(frozen=True)
class RackTip(Curve):
    """A circle in the normal section, which the transverse section stretches along Y.

    Its parameter is asinh(tan(turn of the normal)), over which both the roll and the normal's
    direction vary gently. That keeps the spline of the fillet small.
    """

    center: complex
    radius: float
    stretch: float
    flank_angle: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents, from the tip to the flank."""
        s = t * math.asinh(1 / math.tan(self.flank_angle))
        sine, cosine = np.tanh(s), 1 / np.cosh(s)
        heading = sine + 1j * self.stretch * cosine
        points = self.center + self.radius * (1j * self.stretch * sine - cosine)
        return points, heading / np.abs(heading)


@dataclass(frozen=True)
class RackTool(Tool):
    """A hob or rack cutter, drawn in the space frame with its tooth in the middle of the space."""

    def half_land(self, tip_radius: float) -> float:
        """Half the flat on its tip between roundings of this radius, in mm."""
        angle = self.gear.pressure_angle
        sharp = math.pi * self.gear.module / 4 - self.dedendum * math.tan(angle)
        lost = tip_radius * (1 - math.sin(angle)) - self.protuberance.undercut
        return sharp - lost / math.cos(angle)

    def full_round(self, half_land: float = 0.0) -> float:
        """The tip radius that leaves just this much flat, in mm."""
        sharp = self.half_land(0.0)
        return max(sharp - half_land, 0.0) / (sharp - self.half_land(1.0))

    @property
    def rounding(self) -> RackTip:
        """The tip's rounding, which is elliptic in the transverse section of a helical gear."""
        stretch = 1 / math.cos(self.gear.helix)
        sideways = max(self.half_land(self.tip_radius), 0.0) * stretch
        center = complex(self.root_radius + self.tip_radius, sideways)
        return RackTip(center, self.tip_radius, stretch, self.rounding_angle)

    def touch(self, points: Points, tangents: Points) -> tuple[Points, Points]:
        """Where its points cut the gear, as it slides along the reference circle."""
        radius = self.gear.radius
        travel = points.imag - (radius - points.real) * tangents.real / tangents.imag
        turn = np.exp(1j * travel / radius)
        return (points - 1j * travel) * turn, tangents * turn

    @property
    def first_roll(self) -> float:
        """The roll length at which its straight flank starts to cut, a protuberance aside.

        If that is negative, it undercuts.
        """
        gear, sine = self.gear, math.sin(self.gear.transverse_pressure_angle)
        start = self.root_radius + self.tip_radius * (1 - math.sin(gear.pressure_angle))
        return gear.radius * sine - (gear.radius - start) / sine

    @property
    def cuts_plainly(self) -> bool:
        """Whether its fillet is sure to rise smoothly into the involute, without undercut or loop.

        It does if the rounding's centres of curvature all lie well inside the rolling line.
        """
        gear, margin = self.gear, self.gear.module / 20
        highest = self.root_radius + self.tip_radius / math.cos(gear.helix) ** 2
        is_regular = margin < self.root_radius and highest < gear.radius - margin
        return is_regular and not self.protuberance.height and self.first_roll > margin

    def half_tooth(self, depth: float) -> Points:
        """Points of its rounding and its straight flank."""
        gear, rounding = self.gear, self.rounding
        x = np.linspace(rounding.end.real, self.root_radius + depth, _FLANK_POINTS)
        on_datum = math.pi * gear.module / 4 - self.protuberance.stock / math.cos(
            gear.pressure_angle
        )
        main = on_datum + (x - self.root_radius - self.dedendum) * math.tan(gear.pressure_angle)
        near_tip = (x - x[0]) * math.tan(self.rounding_angle) * rounding.stretch + rounding.end.imag
        flank = x + 1j * np.maximum(main * rounding.stretch, near_tip)
        return np.append(rounding.points(fractions(_FLANK_POINTS)), flank[1:])

    def rolled(self, points: Points, travel: float) -> Points:
        """Its points after sliding so far along the reference circle."""
        return (points - 1j * travel) * cmath.exp(1j * travel / self.gear.radius)


@dataclass(frozen=True)
class ShaperCutter(Tool):
    """An involute gear with rounded tips, drawn about its own axis with a tooth on +X."""

    teeth: int
    own_shift: float

    @cached_property
    def itself(self) -> Reference:
        """The cutter's own reference cylinder."""
        gear = self.gear
        return Reference(gear.module, self.teeth, gear.pressure_angle, gear.helix)

    @cached_property
    def center_distance(self) -> float:
        """The distance between its axis and the gear's, in mm."""
        gear, sign = self.gear, self.gear.sign
        teeth = gear.teeth + sign * self.teeth
        if teeth <= 0:
            reason = f"a cutter of {self.teeth} teeth does not fit in a ring of {gear.teeth}"
            raise Fault("cutter_size", reason, cutter_teeth=LESS, teeth=MORE)
        spread = 2 * math.tan(gear.pressure_angle) * (self.shift + sign * self.own_shift) / teeth
        working = involute(gear.transverse_pressure_angle) + spread
        if working < 1e-7:
            reason = "the cutter meshes with these teeth at no centre distance"
            raise Fault("cutter_mesh", reason, cutter_shift=sign, shift=MORE, cutter_teeth=sign)
        return gear.base_radius * teeth / gear.teeth / math.cos(inverse_involute(working))

    @property
    def outer_radius(self) -> float:
        """The radius of its tip circle, in mm."""
        return self.gear.sign * (self.center_distance - self.root_radius)

    @property
    def rolling_radius(self) -> float:
        """The radius of the circle on which it rolls, in mm."""
        return self.center_distance * self.teeth / (self.gear.teeth + self.gear.sign * self.teeth)

    @property
    def last_true_radius(self) -> float:
        """The gear's radius that the end of its involute cuts, in mm."""
        sign, base = self.gear.sign, self.gear.base_radius
        line_of_action = math.sqrt(
            self.center_distance**2 - (base + sign * self.itself.base_radius) ** 2
        )
        return math.hypot(base, line_of_action - sign * _UNUSED_ROLL * self.tip_radius)

    def half_land(self, tip_radius: float) -> float:
        """Half the arc on its tip between roundings of this radius, in mm."""
        return self._center_angle(tip_radius) * self.outer_radius

    def full_round(self, half_land: float = 0.0) -> float:
        """The tip radius that leaves just this much of that arc, in mm."""
        largest = self.outer_radius - self._rounding_base_radius
        if self.half_land(largest) >= half_land:
            return largest
        if self.half_land(0.0) <= half_land:
            return 0.0
        return root_between(lambda r: self.half_land(r) - half_land, 0, largest, 1e-15)

    @property
    def rounding(self) -> Arc:
        """The circular rounding between its tip circle and its flank."""
        angle = max(self._center_angle(self.tip_radius), 0.0)
        distance = self.outer_radius - self.tip_radius
        sweep = math.asin(min(self._rounding_base_radius / distance, 1.0))
        return Arc(cmath.rect(distance, angle), self.tip_radius, angle, sweep)

    def check(self) -> None:
        """Refuse a cutter that cannot exist."""
        if self.outer_radius <= self._rounding_base_radius:
            reason = "the cutter's tip circle lies inside its base circle"
            raise Fault(
                "cutter_tip", reason, cutter_tip_diameter=MORE, cutter_shift=MORE, dedendum=MORE
            )

    def check_protuberance(self) -> None:
        """Refuse a protuberance whose involute never gets back to the cutter's main flank."""
        base, rounding = self._rounding_base_radius, self.rounding
        start = (
            rounding.start_angle + involute(math.pi / 2 - rounding.sweep) + rounding.radius / base
        )
        if base >= self.rolling_radius or start > self._flank_angle(base, self.protuberance.stock):
            reason = "on this cutter the protuberance does not run out into the flank"
            raise Fault("cutter_protuberance", reason, protuberance_angle=MORE, protuberance=LESS)

    def touch(self, points: Points, tangents: Points) -> tuple[Points, Points]:
        """Where its points cut the gear, as the two turn together."""
        normals = -1j * tangents
        local = points / normals
        ahead = np.sqrt(np.maximum(self.rolling_radius**2 - local.imag**2, 0.0))
        roll = np.angle(normals) + np.arctan2(local.imag, ahead)
        points, tangents = points * np.exp(-1j * roll), tangents * np.exp(-1j * roll)
        if self.gear.sign > 0:
            points, tangents = -points.conj(), -tangents.conj()
        turn = np.exp(1j * roll * self.teeth / self.gear.teeth)
        return (self.center_distance + points) * turn, tangents * turn

    def half_tooth(self, depth: float) -> Points:
        """Points of its rounding and its involute flank."""
        end = self.rounding.end
        radii = np.linspace(abs(end), max(self.outer_radius - depth, abs(end) / 10), _FLANK_POINTS)
        unwound = Flank(self._rounding_base_radius, 0.0, 1).angles(radii)
        main = [self._flank_angle(radius, self.protuberance.stock) for radius in radii]
        flank = radii * np.exp(1j * np.maximum(main, cmath.phase(end) + unwound[0] - unwound))
        return np.append(self.rounding.points(fractions(_FLANK_POINTS)), flank[1:])

    def rolled(self, points: Points, travel: float) -> Points:
        """Its points after turning with the gear so far along the reference circle."""
        turn = travel / self.gear.radius
        points = points * cmath.exp(-1j * turn * self.gear.teeth / self.teeth)
        points = -points.conj() if self.gear.sign > 0 else points
        return (self.center_distance + points) * cmath.exp(1j * turn)

    @property
    def _rounding_base_radius(self) -> float:
        return self.itself.radius * math.cos(self.gear.in_transverse_section(self.rounding_angle))

    def _flank_angle(self, radius: float, stock: float, inset: float = 0.0) -> float:
        """Half the tooth's angle, less normal `stock` and a transverse `inset`."""
        inset += stock / math.cos(self.gear.base_helix)
        flank = self.itself.flank(self.own_shift).offset(-inset)
        return self.itself.half_pitch_angle - flank.angle(radius)

    def _center_angle(self, tip_radius: float) -> float:
        radius = self.outer_radius - tip_radius
        return self._flank_angle(radius, -self.protuberance.undercut, tip_radius)
