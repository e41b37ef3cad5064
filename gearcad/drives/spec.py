"""Parameters of a drive: those of a gear, each with one value for all gears or one for each."""

import dataclasses
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.errors import InputError
from gearcad.parameters import AMOUNTS, LENGTH, SIZES, Parameter, Spec, declare, shown

DRIVE = "drive"
MOST_GEARS = 3
LEFT_OUT = "-"
# Gears mesh only if these agree.
COMMON = ("module", "diametral_pitch", "pressure_angle", "transverse", "herringbone")


@dataclass(frozen=True)
class PerGear(Parameter):
    """One value, or a tuple in which LEFT_OUT stands for a gear's default."""

    def read(self, name: str, value: object) -> Any:
        value = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(value, list | tuple):
            return super().read(name, value)
        if not 1 <= len(value) <= MOST_GEARS:
            raise InputError(
                f"`{name}` has {len(value)} values. Give one, or one for each gear.", name
            )
        each = [
            LEFT_OUT if item in (None, LEFT_OUT) else Parameter.read(self, name, item)
            for item in value
        ]
        return tuple(each) if len(each) > 1 else None if each[0] == LEFT_OUT else each[0]


@dataclass(frozen=True, kw_only=True)
class DriveSpec(Spec):
    center_distance: float | None = declare(
        LENGTH, "centre distance; shifts that are left out follow from it", DRIVE, limits=SIZES
    )
    backlash: float | None = declare(LENGTH, "normal backlash of each mesh", DRIVE, limits=AMOUNTS)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.refuse_together(
            "backlash", "thinning", "allowance", because="both set the tooth thickness"
        )
        for name in COMMON:
            values = getattr(self, name, None)
            if isinstance(values, tuple) and len(set(values)) > 1:
                message = f"`{name}` must be the same for gears that mesh. Give one value."
                raise InputError(message, name)

    def each(self, name: str, count: int) -> list[Any]:
        """A parameter's value for each gear; None where it is left out."""
        value = getattr(self, name)
        if not isinstance(value, tuple):
            return [value] * count
        if len(value) != count:
            message = (
                f"`{name}` {shown(list(value))} does not suit {count} gears. "
                f"Give 1 value or {count}."
            )
            raise InputError(message, name)
        return [None if item == LEFT_OUT else item for item in value]

    def dealt(self, unsuited: Sequence[Collection[str]]) -> list[dict[str, Any]]:
        """Each gear's keywords. A single value skips the gears that it does not suit."""
        hands: list[dict[str, Any]] = [{} for _ in unsuited]
        for name, parameter in self.parameters().items():
            if isinstance(parameter, PerGear) and self.has(name):
                single = not isinstance(getattr(self, name), tuple)
                skip = single and not all(name in names for names in unsuited)
                for hand, names, value in zip(
                    hands, unsuited, self.each(name, len(hands)), strict=True
                ):
                    if value is not None and not (skip and name in names):
                        hand[name] = value
        return hands


def per_gear_fields(gear: type[Spec], without: Collection[str]) -> Any:
    """A Spec with a gear's parameters as PerGear ones, to inherit from."""
    fields = []
    for name, parameter in gear.parameters().items():
        if name not in without and name not in DriveSpec.parameters():
            each = dataclasses.replace(PerGear(**vars(parameter)), default=None)
            fields.append(
                (name, Any, dataclasses.field(default=None, metadata={"parameter": each}))
            )
    return dataclasses.make_dataclass(
        "PerGearSpec", fields, bases=(Spec,), frozen=True, kw_only=True
    )
