"""The parameters of a planetary set."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from gearcad.core.errors import InputError
from gearcad.core.parameters import AMOUNTS, DIAMETER_MARKS, SIZES
from gearcad.core.quantities import CHOICE, COUNT, LENGTH, SWITCH
from gearcad.core.spec import declare, record
from gearcad.parts.carrier import CARRIER, MOST_PLANETS
from gearcad.parts.drive_spec import DRIVE, DriveSpec, PerGearValues

ROLES, STEPPED_ROLES = ("sun", "planet", "ring"), ("sun", "planet", "second step", "ring")


def _is_stepped(teeth: object) -> bool:
    return isinstance(teeth, list | tuple) and len(teeth) > len(ROLES)


@dataclass(frozen=True, kw_only=True)
class PlanetaryValues(PerGearValues):
    """The two engagements of a stepped planet need not have one module."""

    def _in_mesh(self, values: tuple[Any, ...]) -> list[tuple[Any, ...]]:
        return [values[:2], values[2:]] if _is_stepped(self.values["teeth"]) else [values]


@dataclass(frozen=True, kw_only=True)
class PlanetarySpec(DriveSpec):
    """A sun, its planets and a ring, and perhaps their carrier."""

    gears: PlanetaryValues = record(PlanetaryValues)
    planets: int = declare(COUNT, "number of planets", DRIVE, default=3, limits=(1, MOST_PLANETS))
    spacing: str = declare(
        CHOICE,
        "of the planets; unequal takes the nearest places that assemble",
        DRIVE,
        default="equal",
        words=["equal", "unequal"],
    )
    relief_groove: float | None = declare(
        LENGTH, "width of a groove between a stepped planet's two gears", DRIVE, limits=AMOUNTS
    )
    carrier: bool = declare(
        SWITCH, "add a plate under the gears, with a pin for each planet", CARRIER
    )
    carrier_thickness: float | None = declare(
        LENGTH,
        "thickness of that plate (half the planets' width)",
        CARRIER,
        limits=SIZES,
        recorded=True,
    )
    carrier_gap: float | None = declare(
        LENGTH,
        "from it to the gears (a quarter of the module)",
        CARRIER,
        limits=AMOUNTS,
        recorded=True,
    )
    carrier_bore: float | None = declare(
        LENGTH, "a hole in its middle", CARRIER, limits=SIZES, marks=DIAMETER_MARKS, optional=True
    )
    carrier_pin_diameter: float | None = declare(
        LENGTH,
        "diameter of its pins (the planets' bore)",
        CARRIER,
        limits=SIZES,
        marks=DIAMETER_MARKS,
    )

    @classmethod
    def roles_in(cls, given: Mapping[str, Any]) -> Sequence[str]:
        """Sun, planet and ring; with four numbers of teeth, the planet has a second step."""
        return STEPPED_ROLES if _is_stepped(given.get("teeth")) else ROLES

    @property
    def roles(self) -> Sequence[str]:
        """What each gear is called."""
        return self.roles_in(self.values)

    @classmethod
    def from_keywords(cls, given: Mapping[str, Any]) -> Self:
        """The ring's teeth follow from the sun's and the planets', if they are left out."""
        spec = super().from_keywords(given)
        teeth = spec.values["teeth"]
        if len(teeth) > 2:
            return spec
        ring = cls.parameters()["teeth"].read("teeth", teeth[0] + 2 * teeth[1])
        return spec.changed(teeth=(*teeth, ring))

    def _check(self) -> None:
        super()._check()
        teeth = self.values["teeth"]
        is_counted = isinstance(teeth, tuple) and all(isinstance(count, int) for count in teeth)
        if not is_counted or len(teeth) > len(STEPPED_ROLES):
            message = (
                "`teeth` needs the sun's and the planets', and may have the ring's. "
                "Give 2 or 3 values, or 4 for the sun, a stepped planet's two and the ring."
            )
            raise InputError(message, "teeth")
        self.refuse_without(
            ("carrier",), *(n for n in self.parameters() if n.startswith("carrier_"))
        )
        self.refuse_without(("width",), "carrier", "relief_groove")
        if self.relief_groove and not _is_stepped(teeth):
            message = "`relief_groove` is for a stepped planet. Give four values of `teeth`."
            raise InputError(message, "relief_groove")
