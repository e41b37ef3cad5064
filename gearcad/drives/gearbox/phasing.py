"""How far each shaft of a gearbox is turned, so that each tooth stands midway in a space."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gearcad.drives.gearbox.links import Link
from gearcad.teeth.reference import Reference


@dataclass(frozen=True)
class PhasedGear:
    """A gear whose lower face is at `z`, and which is turned there by `phase` on its shaft.

    That is the direction of its first tooth, or of a ring's first space, in radians.
    """

    reference: Reference
    z: float
    phase: float
    may_turn: bool
    """Whether its phase was left open."""


@dataclass
class Phasing:
    """The `turns` of the shafts, in radians, for links in the order in which they were placed.

    A gear that closes a loop is turned on its shaft; `shifts` say how far, by the gears' names.
    """

    links: Sequence[Link]
    centers: Mapping[int, complex]
    gears: Mapping[str, PhasedGear]
    plays: Mapping[Link, float]
    """The backlash of each engagement, in mm."""
    turns: dict[int, float] = field(default_factory=lambda: {0: 0.0})
    shifts: dict[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        engaged: set[str] = set()
        for link in self.links:
            new = [side for side in (1, 0) if link.shafts[side] not in self.turns]
            free = [
                s
                for s in (1, 0)
                if link.gears[s] not in engaged and self.gears[link.gears[s]].may_turn
            ]
            turn = self._turn_needed(link, (*new, *free, 1)[0])
            miss = abs(turn) * self.gears[link.gears[(*new, *free, 1)[0]]].reference.base_radius
            if new:
                self.turns[link.shafts[new[0]]] = turn
            elif free and miss > 1e-7:
                self.shifts[link.gears[free[0]]] = turn
            elif miss > max(self.plays[link], 0.0) / 2 + 1e-6:
                share = abs(turn) * link.teeth[1] / math.tau
                raise link.refusal(
                    f"The train cannot close. The others leave its teeth {share:.3f} of a pitch "
                    "out of phase. Change an `angle` or the `teeth`, or leave a gear's phase open."
                )
            engaged |= set(link.gears)

    def _turn_needed(self, link: Link, side: int) -> float:
        """The least turn of one of the two gears that puts them in phase."""
        apart = self.centers[link.shafts[1]] - self.centers[link.shafts[0]]
        # From each axis to where they touch. A ring is touched on the side of its pinion.
        towards = [
            cmath.phase(way * sign * apart)
            for way, sign in zip((1, -1), link.signs[::-1], strict=True)
        ]
        z = max(self.gears[name].z for name in link.gears)
        phase = math.pi if link.sign > 0 else 0.0
        for name, shaft, teeth, sign, contact in zip(
            link.gears, link.shafts, link.teeth, link.signs, towards, strict=True
        ):
            gear = self.gears[name]
            turn = self.turns.get(shaft, 0.0) + gear.phase + self.shifts.get(name, 0.0)
            phase -= sign * teeth * (turn + gear.reference.twist_rate * (z - gear.z) - contact)
        return math.remainder(phase, math.tau) / (link.signs[side] * link.teeth[side])
