"""The parameters of a gearbox, of its shafts, of the gears on those and of its engagements."""

import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from gearcad.core.errors import InputError
from gearcad.core.parameters import AMOUNTS, ROLLS, SIZES, SPEED_MARKS, TURNS, Parameter
from gearcad.core.quantities import ANGLE, COUNT, LENGTH, NUMBER, POWER, TEXT, TORQUE, list_of
from gearcad.core.spec import MOST_TABLES, Spec, StatedValues, declare, table_of, tables_of
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.part import SolidSpec
from gearcad.parts.placing import PlaceSpec
from gearcad.parts.shaft import ShaftSpec
from gearcad.seats.shafts.spec import AnySection

GEARBOX = "gearbox"
SPEED = replace(NUMBER, unit="rpm")
_ALONG = (0.0, 1e7)


def _undefaulted(parameters: dict[str, Parameter]) -> dict[str, Parameter]:
    return {name: replace(own, default=None) for name, own in parameters.items()}


@dataclass(frozen=True, kw_only=True)
class MountedGearValues(StatedValues):
    """A gear on a shaft. It takes its seat from its section, and what it lacks from its mate."""

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Those of a gear, and its place."""
        return _undefaulted(GearSpec.parameters()) | {
            "section": Parameter(
                COUNT, "the section that it sits on", GEARBOX, limits=(1, MOST_TABLES)
            ),
            "at": Parameter(table_of(PlaceSpec, "at"), "its `z` and `turn` from there", GEARBOX),
        }

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Self:
        """From a user's keywords."""
        if "phase" in given:
            message = "`phase` is for teeth that are cut on the shaft."
            raise InputError(f"{message} Use `at` with a `turn`.", "phase")
        return super().read(given)

    def _check(self) -> None:
        self.require("teeth", "width", "section")
        for name in (self.values["at"] or PlaceSpec()).given().keys() - {"z", "turn"}:
            message = f"A gear stays on its shaft's axis, so `at` takes no `{name}`. Leave it out."
            raise InputError(message, "at")


@dataclass(frozen=True, kw_only=True)
class SectionValues(StatedValues):
    """A section of a shaft. One that is a gear takes what it lacks from its mate."""

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Those of both kinds of section."""
        return _undefaulted(AnySection.parameters())

    def _check(self) -> None:
        if self.has("teeth") and not (self.has("length") or self.has("width")):
            self.require("length")
        if not self.has("teeth"):
            AnySection.read(self.given())

    @property
    def length(self) -> float:
        """Its length or its face width, in mm."""
        return float(self.values["length"] or self.values["width"])


@dataclass(frozen=True, kw_only=True)
class GearboxShaftSpec(ShaftSpec):
    """A shaft with its gears, its bearings and its place along the axis."""

    sections: tuple[SectionValues, ...] = declare(  # type: ignore[assignment]
        tables_of(SectionValues, "section"),
        "the sections, from its lower end",
        GEARBOX,
        recorded=True,
    )
    gears: tuple[MountedGearValues, ...] | None = declare(
        tables_of(MountedGearValues, "gear"), "the gears that sit on it", GEARBOX, recorded=True
    )
    z: float | None = declare(
        LENGTH,
        "z of its lower end (centred on the gear that places it)",
        GEARBOX,
        limits=(-1e7, 1e7),
    )
    coaxial_with: str | None = declare(
        TEXT, "a shaft before it whose axis it shares, as in a reverted train", GEARBOX
    )
    bearings: tuple[float, ...] | None = declare(
        list_of(LENGTH, MOST_TABLES),
        "where its two bearings act, from its lower end",
        GEARBOX,
        limits=_ALONG,
    )
    thrust_bearing: int = declare(
        COUNT, "which of them takes the thrust", GEARBOX, default=1, limits=(1, 2)
    )
    coupling: float | None = declare(
        LENGTH,
        "where the input's or the output's torque acts, for `fatigue`",
        GEARBOX,
        limits=_ALONG,
    )

    def _check(self) -> None:
        super()._check()
        self.require("name")
        self.refuse_without(("bearings",), "thrust_bearing")
        length, bearings = sum(section.length for section in self.sections), self.bearings or ()
        if bearings and (len(bearings) != 2 or abs(bearings[0] - bearings[1]) < 1e-3 * length):
            raise InputError("`bearings` takes two places. Give two, apart.", "bearings")
        for name, places in (("bearings", bearings), ("coupling", [self.coupling or 0.0])):
            if max(places, default=0) > length:
                message = f"`{name}` {LENGTH.bare(max(places)):g} is off the shaft."
                raise InputError(f"{message} Use 0 to {LENGTH.bare(length):g}.", name)


@dataclass(frozen=True, kw_only=True)
class EngagementSpec(Spec):
    """Two gears that run together."""

    gears: tuple[str, ...] = declare(list_of(TEXT, MOST_TABLES), "the names of the two", GEARBOX)
    angle: float | None = declare(
        ANGLE,
        "direction of the second's shaft from the first's (0, or as a loop needs)",
        GEARBOX,
        limits=TURNS,
    )
    center_distance: float | None = declare(
        LENGTH, "centre distance; shifts that are left out follow from it", GEARBOX, limits=SIZES
    )
    backlash: float | None = declare(LENGTH, "normal backlash", GEARBOX, limits=AMOUNTS)

    def _check(self) -> None:
        if len(self.gears or ()) != 2:
            raise InputError("`gears` takes the names of two gears. Give two.", "gears")


@dataclass(frozen=True, kw_only=True)
class GearboxSpec(SolidSpec):
    """The shafts, the engagements, and what drives them."""

    shafts: tuple[GearboxShaftSpec, ...] = declare(
        tables_of(GearboxShaftSpec, "shaft"),
        "the shafts; the first stands at the origin",
        GEARBOX,
        recorded=True,
    )
    engagements: tuple[EngagementSpec, ...] = declare(
        tables_of(EngagementSpec, "engagement"), "which gears run together", GEARBOX
    )
    input: str | None = declare(TEXT, "the shaft that is driven (the first)", GEARBOX)
    output: str | None = declare(TEXT, "the shaft that gives off the power (the last)", GEARBOX)
    speed: float | None = declare(
        SPEED,
        "of the input; anticlockwise from +Z, or else negative",
        GEARBOX,
        limits=(-1e6, 1e6),
        marks=SPEED_MARKS,
        into_thousands=True,
    )
    torque: float | None = declare(TORQUE, "that drives the input", GEARBOX, limits=(1e-9, 1e9))
    power: float | None = declare(POWER, "in place of that torque", GEARBOX, limits=(1e-9, 1e6))
    roll: float = declare(
        ANGLE,
        "how far the input is turned, anticlockwise; the others follow",
        GEARBOX,
        default=0.0,
        limits=ROLLS,
    )

    def _check(self) -> None:
        super()._check()
        self.require("shafts", "engagements")
        self.refuse_twice("the load", "torque", "power")
        if self.power and not self.speed:
            raise InputError(
                "`power` needs a `speed` other than 0. Give one, or a `torque`.", "speed"
            )

    @property
    def input_torque(self) -> float | None:
        """About +Z, in N m: it drives the way that the input turns."""
        if self.power and self.speed:
            return self.power * 60_000 / (math.tau * self.speed)
        return self.torque and math.copysign(self.torque, self.speed or 1)
