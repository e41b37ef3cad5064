"""Forces and moments along a shaft, in newtons and millimetres. A plane vector is x + i y."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.geometry.curve import Points, Reals
from gearcad.teeth.reference import Reference


@dataclass(frozen=True)
class Load:
    """A force at `z`, `arm` off the axis. Its `torque` enters evenly over `span`."""

    z: float
    span: tuple[float, float]
    force: complex = 0j
    thrust: float = 0.0
    arm: complex = 0j
    torque: float = 0.0


def tooth_load(
    gear: Reference,
    twist: float,
    z: float,
    span: tuple[float, float],
    place: complex,
    torque: float,
) -> Load:
    """The load of teeth that are pushed at a `place` off the axis, and `twist` radians a mm."""
    radius = abs(place)
    tangential, slope = torque / radius, math.sqrt(radius**2 / gear.base_radius**2 - 1)
    force = complex(-gear.sign * abs(tangential) * slope, tangential) * place / radius
    return Load(z, span, force, -torque * twist, place, torque)


@dataclass(frozen=True)
class Beam:
    """Loads in balance: those that were applied, and last the two bearings' reactions."""

    loads: tuple[Load, ...]

    @classmethod
    def on(cls, bearings: Sequence[float], thrust_bearing: int, applied: Sequence[Load]) -> Beam:
        """The applied loads, and the reactions of two bearings at these heights."""
        thrust, reactions = -sum(load.thrust for load in applied), []
        for number, (own, other) in enumerate((bearings, bearings[::-1]), 1):
            moment = sum(load.force * (other - load.z) + load.thrust * load.arm for load in applied)
            taken = thrust * (number == thrust_bearing)
            reactions.append(Load(own, (own, own), moment / (own - other), taken))
        return cls((*applied, *reactions))

    def corners(self) -> Reals:
        """Just below and above each place at which a moment or the torque changes course."""
        places = np.array([z for at in self.loads for z in (at.z, *at.span)])
        return np.append(places - 1e-9, places + 1e-9)

    def moments(self, z: Reals) -> Points:
        """The bending moment at each z in N mm, in the direction of a force that would cause it."""
        each = [(z > at.z) * (at.force * (z - at.z) + at.thrust * at.arm) for at in self.loads]
        return np.asarray(np.sum(each, axis=0))

    def torques(self, z: Reals) -> Reals:
        """The torque at each z, in N mm. A hub passes its own on evenly along its seat."""
        each = [
            at.torque * np.clip((z - at.span[0]) / max(at.span[1] - at.span[0], 1e-12), 0, 1)
            for at in self.loads
        ]
        return np.asarray(np.sum(each, axis=0))

    def tensions(self, z: Reals) -> Reals:
        """The axial force at each z in N, positive in tension."""
        return np.asarray(np.sum([-at.thrust * (z > at.z) for at in self.loads], axis=0))
