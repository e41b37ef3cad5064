"""Where the shafts of a gearbox stand, from the centre distances and the angles that are given."""

import cmath
import math
from collections.abc import Callable, Sequence

from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.drives.gearbox.links import Link

_ROUNDING = 5e-4
"""In mm: a loop that closes to within this is taken as closed."""

Distance = Callable[[Link, float | None], float]
"""Settles an engagement, at the centre distance that a loop leaves it or else at its own."""


class ShaftLayout:
    """The `centers` of the shafts, with the first at the origin, and the `order` of placing them.

    Engagements with an angle come first. A shaft that has none to two placed shafts goes where
    both reach it, and one that has none at all goes towards +X. `axes` give each shaft the first
    one whose axis it shares, which is mostly itself.
    """

    def __init__(self, links: Sequence[Link], axes: Sequence[int], distance: Distance) -> None:
        self._distance, self._waiting, self._axes = distance, list(links), axes
        self._reached = {0}
        self.centers: dict[int, complex] = {}
        self._stand(0, 0j)
        self.order: list[Link] = []
        while self._waiting:
            link = min(self._waiting, key=self._rank)
            self._take(link)
            if self._is_closing(link):
                self._close(link)
            else:
                self._place(link)

    def _take(self, link: Link) -> None:
        self._waiting.remove(link)
        self.order.append(link)
        self._reached.update(link.shafts)

    def _stand(self, shaft: int, center: complex) -> None:
        self.centers |= {
            n: center for n, axis in enumerate(self._axes) if axis == self._axes[shaft]
        }

    def _is_closing(self, link: Link) -> bool:
        return self.centers.keys() >= set(link.shafts)

    def _rank(self, link: Link) -> tuple[bool, bool, bool]:
        is_apart = self._reached.isdisjoint(link.shafts)
        return is_apart, not self._is_closing(link), link.angle is None

    def _place(self, link: Link) -> None:
        way = 1 if link.shafts[0] in self.centers else -1
        old, new = link.shafts[::way]
        start, reach = self.centers[old], self._distance(link, None)
        angle = (link.angle or 0.0) + (math.pi if way < 0 and link.angle is not None else 0.0)
        for other in self._waiting if link.angle is None else ():
            far = sum(other.shafts) - new
            if new in other.shafts and abs(self.centers.get(far, start) - start) > _ROUNDING:
                self._take(other)
                angle = self._reached_by_both(other, self.centers[far] - start, reach)
                break
        self._stand(new, start + cmath.rect(reach, angle))

    def _reached_by_both(self, other: Link, base: complex, reach: float) -> float:
        """The direction, to the left of the `base` between two shafts, of a third."""
        second, apart = self._distance(other, None), abs(base)
        if not abs(reach - second) - _ROUNDING < apart < reach + second + _ROUNDING:
            raise other.refusal(
                f"The train cannot close. Centre distances of {LENGTH.bare(reach):.4f} and "
                f"{LENGTH(second):.4f} do not reach two shafts that are {LENGTH(apart):.4f} apart. "
                "Change an `angle`, or the `teeth`."
            )
        cosine = (reach**2 + apart**2 - second**2) / (2 * reach * apart)
        return cmath.phase(base) + math.acos(min(max(cosine, -1), 1))

    def _close(self, link: Link) -> None:
        apart = self.centers[link.shafts[1]] - self.centers[link.shafts[0]]
        stand = f"The train cannot close. The others put its shafts {LENGTH(abs(apart)):.4f} apart"
        if link.angle is not None and abs(apart - cmath.rect(abs(apart), link.angle)) > _ROUNDING:
            found = math.degrees(cmath.phase(apart))
            raise link.refusal(f"{stand}, at {found:.4f} degrees. Leave its `angle` out.", "angle")
        try:
            own = self._distance(link, abs(apart))
        except InputError as error:
            cause = str(error).removeprefix(f"In {link.name}: ")
            raise link.refusal(f"{stand}, and then: {cause}") from None
        if abs(own - abs(apart)) > _ROUNDING:
            raise link.refusal(
                f"{stand}, and its centre distance is {LENGTH(own):.4f}. Leave out its "
                "`center_distance` and a gear's `shift`, or change an `angle`."
            )
