"""A gearbox as a graph: shafts are its nodes, by their indices, and engagements its links."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.core.errors import InputError, within
from gearcad.core.quantities import shown


@dataclass(frozen=True)
class Link:
    """Two gears in engagement. Pairs of values are the first's and the second's.

    `signs` are 1 for an external gear and -1 for a ring. `angle` is the direction of the second's
    shaft from the first's, in radians, if it was given.
    """

    number: int
    gears: tuple[str, str]
    shafts: tuple[int, int]
    teeth: tuple[int, int]
    signs: tuple[int, int]
    angle: float | None

    @property
    def name(self) -> str:
        """What messages call it."""
        return f"engagement {self.number} ({shown(self.gears[0])} with {shown(self.gears[1])})"

    @property
    def sign(self) -> int:
        """1 between two external gears, and -1 with a ring."""
        return self.signs[0] * self.signs[1]

    @contextlib.contextmanager
    def blamed(self) -> Iterator[None]:
        """Name the engagement in whatever is refused within."""
        with within(self.name):
            yield

    def refusal(self, trouble: str, parameter: str = "engagements") -> InputError:
        """An error that names the engagement."""
        return InputError(f"In {self.name}: {trouble}", parameter)
