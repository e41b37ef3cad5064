"""A real hob by brute force: a worm of one start that turns with the gear and is fed along it.

The thread is what a rack leaves of a cylinder, found by trying every roll position. It is then
moved past each point, and the closest approach is kept. Nothing comes from gearcad.
"""

from dataclasses import dataclass
from functools import cached_property
from math import asin, cos, pi, radians, sin, tan

import numpy as np
from scipy.spatial import KDTree


@dataclass(frozen=True)
class Hob:
    """The gear's first tooth is on +X at z = 0, and the hob's centre is fed between the `stops`."""

    module: float
    teeth: int
    hob_diameter: float
    stops: tuple
    helix: float = 0
    shift: float = 0
    pressure_angle: float = 20
    tool_tip_radius: float = 0.38
    dedendum: float = 1.25

    @property
    def _lead_angle(self):
        size = asin(self.module / (self.hob_diameter - 2 * self.dedendum * self.module))
        return -size if self.helix < 0 else size

    def _rack_half_width(self, height):
        """That of the rack's tooth, so far behind its tip."""
        angle, rounding = radians(self.pressure_angle), self.tool_tip_radius * self.module
        flank = pi * self.module / 4 + (height - self.dedendum * self.module) * tan(angle)
        center = flank + (rounding - height) * tan(angle) - rounding / cos(angle)
        corner = center + np.sqrt(np.maximum(rounding**2 - (rounding - height) ** 2, 0))
        return np.where(height < rounding * (1 - sin(angle)), corner, flank)

    @cached_property
    def _thread(self):
        """Half of its axial section, as radius + i half width, from the middle of the tip."""
        lead, tip = abs(self._lead_angle), self.hob_diameter / 2
        radii = tip - 3.2 * self.module * np.linspace(0, 1, 1200)[:, None] ** 2
        best, step = np.zeros_like(radii), 0.02
        for _ in range(8):
            turns = best + step * np.linspace(-10, 10, 21)
            room = self._rack_half_width(tip - radii * np.cos(turns))
            room += radii * np.sin(turns) * sin(lead) - self.module * turns / 2
            best, step = np.take_along_axis(turns, room.argmin(axis=1)[:, None], 1), step / 8
        side = radii[:, 0] + 1j * room.min(axis=1) / cos(lead)
        outline = np.append(tip + 1j * np.linspace(0, side[0].imag, 50)[:-1], side)
        return outline, np.gradient(outline), KDTree(np.column_stack([outline.real, outline.imag]))

    def _gap(self, points, turn, feed):
        """From the thread, when the point has turned so far past the line of centres."""
        helix, lead = radians(self.helix), self._lead_angle
        radius = self.module * self.teeth / 2 / cos(helix)
        apart = radius + (self.shift - self.dedendum) * self.module + self.hob_diameter / 2
        place = np.hypot(points[0], points[1]) * np.exp(1j * turn)
        space = pi / self.teeth + turn - np.arctan2(points[1], points[0])
        swivelled = (place.imag + 1j * (points[2] - feed)) * np.exp(1j * (helix - lead))
        around = apart - place.real + 1j * swivelled.imag
        rolled = radius * space * cos(helix) + feed * sin(helix)
        screwed = np.sign(lead) * self.module / 2 * np.angle(around)
        pitch = pi * self.module / cos(lead)
        along = swivelled.real - (rolled + screwed) / cos(lead)
        axial = np.abs(around) + 1j * np.abs(along - pitch * np.round(along / pitch))
        outline, tangents, tree = self._thread
        nearest = tree.query(np.stack([axial.real, axial.imag], axis=-1), eps=0.02)[1]
        return ((outline[nearest] - axial) * np.exp(-1j * np.angle(tangents[nearest]))).imag

    def clearance(self, points):
        """How near the hob comes to each (x, y, z) row. It is negative where it cuts deeper."""
        points = points.T[:, :, None, None]
        nearest = np.clip(points[2], *self.stops)
        turns, feeds = np.linspace(-0.9, 0.9, 61)[:, None], np.linspace(-6, 6, 7) * self.module
        steps = np.array([0.03, 2 * self.module])
        feeds = np.clip(nearest + feeds, *self.stops)
        for _ in range(9):
            turns, feeds = np.broadcast_arrays(turns, feeds)
            gaps = self._gap(points, turns, feeds).reshape(len(turns), -1)
            best = np.arange(len(gaps)), gaps.argmin(axis=1)
            turn, feed = (own.reshape(len(gaps), -1)[best][:, None, None] for own in (turns, feeds))
            turns = turn + steps[0] * np.linspace(-3, 3, 13)[:, None]
            feeds = np.clip(feed + steps[1] * np.linspace(-1, 1, 5), *self.stops)
            steps /= 2
        return gaps.min(axis=1)
