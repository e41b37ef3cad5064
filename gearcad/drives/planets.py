"""Where the planets of a set can stand, and how far each is turned."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class PlanetTeeth:
    """The teeth of a set. A planet meshes with the ring by its `second` step, or by its only one.

    The sun has a tooth on +X, and both steps of a planet have one in the same direction. Angles are
    in radians.
    """

    sun: int
    planet: int
    second: int
    ring: int

    @property
    def places(self) -> int:
        """The number of evenly spaced places at which like planets can be put in."""
        common = math.gcd(self.planet, self.second)
        return (self.sun * self.second + self.ring * self.planet) // common

    @property
    def ratio(self) -> float:
        """The sun's speed over the carrier's, with the ring held."""
        return 1 + self.ring * self.planet / (self.sun * self.second)

    def angles(self, count: int) -> list[float]:
        """The places that lie nearest to equal spacing."""
        nearest = ((2 * self.places * number + count) // (2 * count) for number in range(count))
        return [math.tau * place / self.places for place in nearest]

    def _rolled(self, angle: float) -> float:
        """The turn of a planet that has rolled round the sun."""
        return math.pi - math.pi / self.planet + angle * (1 + self.sun / self.planet)

    @property
    def ring_turn(self) -> float:
        """That at which the ring takes the planet on +X."""
        pitches = self.second * (self.planet - 1) % (2 * self.planet) / (2 * self.planet)
        return math.tau * pitches / self.ring

    def planet_turn(self, angle: float) -> float:
        """That of a planet at one of the places: of its teeth, the one that suits the ring too."""

        def miss(turn: float) -> float:
            phase = self.second * (turn - angle) - self.ring * (self.ring_turn - angle)
            return round(abs(math.remainder(phase, math.tau)), 6)

        turns = (
            self._rolled(angle) + math.tau * tooth / self.planet for tooth in range(self.planet)
        )
        return min(turns, key=miss) % math.tau
