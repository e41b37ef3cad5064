"""The parameters that describe a seat."""

from dataclasses import dataclass
from typing import ClassVar

from gearcad.errors import InputError
from gearcad.parameters import (
    AMOUNTS,
    ANGLE,
    CHOICE,
    COUNT,
    LENGTH,
    SIZES,
    SWITCH,
    TEXT,
    TURNS,
    Spec,
    declare,
)

SEAT = "shaft seat"
KEYWAY_OPTIONS = (
    "keyway",
    "key_standard",
    "keyway_width",
    "keyway_depth",
    "keyway_radius",
    "keyway_fit",
    "keyways",
)


@dataclass(frozen=True, kw_only=True)
class ProfileSpec(Spec):
    """A profile that a hub and its shaft share. `ROUND` names the parameter of its diameter."""

    ROUND: ClassVar[str]

    keyway: bool = declare(SWITCH, "a keyway, sized from the diameter", SEAT)
    key_standard: str | None = declare(
        CHOICE, "the table of keys (din6885)", SEAT, words=["din6885", "ansi", "ansi-rectangular"]
    )
    keyway_width: float | None = declare(LENGTH, "your own keyway width", SEAT, limits=SIZES)
    keyway_depth: float | None = declare(
        LENGTH,
        "your own keyway depth: on the centre line, or for ANSI at the wall",
        SEAT,
        limits=SIZES,
    )
    keyway_radius: float | None = declare(
        LENGTH, "radius in the keyway's corners (the table's greatest)", SEAT, limits=AMOUNTS
    )
    keyway_fit: str | None = declare(TEXT, "class of the keyway's width, such as JS9", SEAT)
    keyways: int | None = declare(COUNT, "number of keyways (1)", SEAT, limits=(1, 2))
    keyway_spacing: float | None = declare(
        ANGLE, "angle from the first keyway to the second (180)", SEAT, limits=(1.0, 359.0)
    )
    flat: float | None = declare(
        LENGTH, "a D-flat: from the flat to the far side", SEAT, limits=SIZES
    )
    double_flat: float | None = declare(LENGTH, "two flats, this far apart", SEAT, limits=SIZES)
    polygon: str | None = declare(
        TEXT, 'a polygon profile: "P3G 50", "P3G 85/3.7", "P4C 35" or "P4C 35/30/5"', SEAT
    )
    hexagon: float | None = declare(LENGTH, "a hexagon, across its flats", SEAT, limits=SIZES)
    square: float | None = declare(LENGTH, "a square, across its flats", SEAT, limits=SIZES)
    seat_angle: float = declare(
        ANGLE, "turn the keyway, flat or lobe away from +X", SEAT, default=0.0, limits=TURNS
    )
    fit: str | None = declare(TEXT, "ISO 286 class, such as H7; modelled at mid-tolerance", SEAT)
    seat_clearance: float | None = declare(
        LENGTH, "plain clearance on the diameter: half of it on every face", SEAT, limits=AMOUNTS
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        self.refuse_together(*self.shapes(), because="both set the seat's shape")
        self.refuse_together("fit", "seat_clearance", because="both set the seat's size")
        self.refuse_together("keyway_fit", "seat_clearance", because="both set the keyway's width")
        keyed = next(filter(self.has, KEYWAY_OPTIONS), "keyway")
        self.refuse_together(keyed, "flat", "double_flat", because="are different kinds of seat")
        self.refuse_without((self.ROUND,), *KEYWAY_OPTIONS, "flat", "double_flat")
        self.refuse_without(self.shapes(), "fit", "seat_clearance")
        self.refuse_without((keyed, "flat", "double_flat", *self.shapes()[1:]), "seat_angle")
        if self.keyway_spacing is not None and self.keyways != 2:
            message = (
                "`keyway_spacing` has no effect without `keyways` 2. Add that, or leave it out."
            )
            raise InputError(message, "keyway_spacing")

    @classmethod
    def shapes(cls) -> tuple[str, ...]:
        return cls.ROUND, "polygon", "hexagon", "square"

    @property
    def round_diameter(self) -> float | None:
        diameter: float | None = getattr(self, self.ROUND)
        return diameter

    @property
    def keyed(self) -> bool:
        return any(map(self.has, KEYWAY_OPTIONS))

    @property
    def has_shape(self) -> bool:
        return any(map(self.has, self.shapes()))

    def require_shape(self) -> None:
        if not self.has_shape:
            names = ", ".join(f"`{name}`" for name in self.shapes())
            raise InputError(f"The shape is missing. Give one of {names}.", self.ROUND)


@dataclass(frozen=True, kw_only=True)
class _Bore(Spec):
    bore: float | None = declare(LENGTH, "diameter of a round seat", SEAT, limits=SIZES)


@dataclass(frozen=True, kw_only=True)
class BoreSpec(ProfileSpec, _Bore):
    ROUND: ClassVar[str] = "bore"
