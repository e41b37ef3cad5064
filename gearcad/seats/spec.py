"""The parameters of a seat, and the profile that they give."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property

from gearcad.core.errors import InputError, unsuited
from gearcad.core.parameters import AMOUNTS, TURNS
from gearcad.core.quantities import ANGLE, LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.core.spec import Spec, declare, records
from gearcad.seats.kind import SeatKind
from gearcad.seats.kinds import SEAT_KINDS
from gearcad.seats.kinds.round import RoundSeat, RoundSection
from gearcad.seats.profile import Profile
from gearcad.seats.spellings import SEAT
from gearcad.standards.fits import FIT, Size, fitted


@dataclass(frozen=True, kw_only=True)
class SeatSpec(Spec):
    """A hub's seat: one of the kinds, with its direction and its fit. It may be none."""

    kinds: tuple[SeatKind, ...] = records(RoundSeat, *SEAT_KINDS)
    seat_angle: float = declare(
        ANGLE, "turn the keyway, flat or lobe away from +X", SEAT, default=0.0, limits=TURNS
    )
    fit: str | None = declare(
        FIT, "ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway", SEAT
    )
    seat_clearance: float | None = declare(
        LENGTH, "plain clearance on the diameter: half of it on every face", SEAT, limits=AMOUNTS
    )

    def _check(self) -> None:
        names = self.kind_keywords()
        self.refuse_twice("the seat's shape", *names)
        self.refuse_twice("the seat's size", "fit", "seat_clearance")
        self.refuse_twice("the keyway's width", "keyway_fit", "seat_clearance")
        if self.fit and self.has("spline"):
            message = "`fit` has no effect on a `spline`, whose class is in its designation."
            raise unsuited(f"{message} Put it there.", "fit")
        for kind in self.kinds:
            self.refuse_without((kind.keyword(),), *kind.parameters())
        self.refuse_without(names, "fit", "seat_clearance")
        if not (self.kind and self.kind.has_direction):
            self.refuse_without(("keyway", "flat", "double_flat", *names[1:]), "seat_angle")

    @classmethod
    @cache
    def kind_keywords(cls) -> tuple[str, ...]:
        """The parameters that each choose a kind, the round one first."""
        return tuple(kind.keyword() for kind in cls._record_kinds()["kinds"])

    @cached_property
    def kind(self) -> SeatKind | None:
        """The one that was chosen."""
        return next((kind for kind in self.kinds if kind.has(kind.keyword())), None)

    @property
    def diameter(self) -> float | None:
        """The nominal diameter in mm, if the seat is round."""
        diameter: float | None = self.values[self.kind_keywords()[0]]
        return diameter

    def required_kind(self) -> SeatKind:
        """The kind that was chosen. It is an error if none was."""
        if self.kind is None:
            names = self.kind_keywords()
            listed = ", ".join(f"`{name}`" for name in names)
            raise InputError(f"The shape is missing. Give one of {listed}.", names[0])
        return self.kind

    def profile(self, sign: int, length: float | None = None) -> Profile:
        """The seat as it is modelled. `sign` is 1 for a hub's and -1 for a shaft's."""
        kind, clearance = self.required_kind().along(length), self.seat_clearance or 0.0
        nominal = kind.nominal_size
        size = Size(nominal, nominal + sign * clearance)
        if self.fit is not None:
            size = fitted(nominal, self.fit, "fit", hole=sign > 0)
        if size.modelled < nominal / 2:
            reason = "the allowance takes half the size"
            raise Fault("no_size", reason, seat_clearance=LESS, bore=MORE)
        own = kind.profile(size, sign, clearance)
        if isinstance(kind, SEAT_KINDS):
            own.check_shape()
        described = f"{own.description} {self.fit.strip()}" if self.fit else own.description
        return replace(own, description=described, turn=math.radians(self.seat_angle))


@dataclass(frozen=True, kw_only=True)
class ShaftSeatSpec(SeatSpec):
    """The same for a section of a shaft."""

    kinds: tuple[SeatKind, ...] = records(RoundSection, *SEAT_KINDS)
