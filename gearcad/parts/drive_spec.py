"""The parameters of a drive, and how they are shared out among its gears."""

from __future__ import annotations

import functools
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from gearcad.core.errors import InputError, UnsuitedError
from gearcad.core.parameters import AMOUNTS, LEFT_OUT, ROLLS, SIZES, Keywords, Parameter
from gearcad.core.quantities import ANGLE, CHOICE, LENGTH, SIZE, shown
from gearcad.core.spec import Spec, StatedValues, declare, record
from gearcad.drives.per_gear import COMMON, PerGear, PerGearError
from gearcad.drives.refusals import in_gear
from gearcad.parts.gear_spec import GearSpec
from gearcad.seats.blanks.spec import BlankSpec
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS
from gearcad.seats.spec import SeatSpec
from gearcad.seats.spellings import with_fit
from gearcad.standards.fits import FIT, fitted
from gearcad.teeth.presets import PRESETS, Preset
from gearcad.teeth.printed import ROOTS, TIPS
from gearcad.teeth.spec import GearCutSpec

DRIVE, AUTO = "drive", "auto"
# Where there is a ring, a single value of one of these goes to the gears that it suits.
_SUIT_ANY_GEAR = {"module", "teeth", "pressure_angle", "helix", "shift", "width", "bore"}
RING_ONLY = (
    "outer_diameter",
    "cutter_teeth",
    "cutter_shift",
    "cutter_tip_diameter",
    "bolt_circle",
    "iso_shift",
    *("flange_diameter", "flange_thickness", "flange_side"),
)
NOT_FOR_RINGS = tuple(
    name
    for name in (*SeatSpec.parameters(), *BlankSpec.parameters())
    if name not in RING_ONLY and not name.startswith(("bolt_", "circlip_", "half_section"))
)


@dataclass(frozen=True, kw_only=True)
class PerGearValues(StatedValues):
    """The parameters of a gear, each with one value for all the gears or one for each."""

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Those of a gear, but for the two that are the drive's own."""
        declared: dict[str, Parameter] = {
            name: replace(PerGear(**vars(parameter)), default=None)
            for name, parameter in GearSpec.parameters().items()
            if name not in ("internal", "backlash")
        }
        help = f"{declared['helix'].help}; auto closes the centre distance without shift"
        return declared | {"helix": replace(declared["helix"], words=(AUTO,), help=help)}

    def _check(self) -> None:
        for name in COMMON:
            groups = self._in_mesh(values) if isinstance(values := self.values[name], tuple) else []
            if any(len(set(group)) > 1 for group in groups):
                message = f"`{name}` must be the same for gears that mesh. Give one value."
                raise InputError(message, name)
        self.require("teeth")
        presets = self.values["preset"]
        if isinstance(presets, tuple) and not self.has("pressure_angle"):
            angles = {PRESETS.get(name, Preset()).pressure_angle for name in presets}
            if len(angles) > 1:
                message = (
                    f"`preset` {' '.join(presets)} gives the gears different pressure angles, so "
                    "they do not mesh. Give one `preset`, or a `pressure_angle` for all."
                )
                raise InputError(message, "preset")

    def _in_mesh(self, values: tuple[Any, ...]) -> list[tuple[Any, ...]]:
        """A list's values, in groups of the gears that run together."""
        return [values]

    def each(self, name: str, count: int) -> list[Any]:
        """A parameter's value for each gear; None where it is left out."""
        value = self.values[name]
        if not isinstance(value, tuple):
            return [value] * count
        if len(value) != count:
            message = (
                f"`{name}` {shown(list(value))} does not suit {count} gears. "
                f"Give 1 value or {count}."
            )
            raise InputError(message, name)
        return [None if item == LEFT_OUT else item for item in value]

    def is_single(self, name: str) -> bool:
        """Whether a gear's parameter was given once, for all the gears."""
        value = self.values.get(name)
        return value is not None and not isinstance(value, tuple)

    def by_gear(
        self, roles: Sequence[str], unsuited: Sequence[Collection[str]], rings: int = 0
    ) -> list[Keywords]:
        """Each gear's keywords. A single value skips the gears that it does not suit.

        A single name is the drive's, so the gears go by their roles. The last gears are `rings`.
        """
        gears: list[Keywords] = [{} for _ in roles]
        for name in self.given():
            may_skip = self.is_single(name) and not all(name in names for names in unsuited)
            for gear, names, value in zip(
                gears, unsuited, self.each(name, len(gears)), strict=True
            ):
                if value is not None and not (may_skip and name in names):
                    gear[name] = value
        for gear in gears[len(gears) - rings :]:
            gear["internal"] = True
        for gear in gears:
            if "iso_shift" in gear and "shift" not in gear:
                gear["shift"] = gear.pop("iso_shift") * (-1 if "internal" in gear else 1) + 0.0
        self._keep_keyway_details_to_keyed(gears)
        self._withdraw_unsuited(gears)
        for gear, role in zip(gears, roles, strict=True):
            gear["name"] = role if self.is_single("name") else gear.get("name", role)
        return gears

    def set_helices(self, gears: list[Keywords], signs: Sequence[int]) -> None:
        """Give each gear its helix angle: the first one that is known, times each gear's sign."""
        helices = self.each("helix", len(gears))
        known = [
            sign * helix for sign, helix in zip(signs, helices, strict=True) if helix is not None
        ]
        wanted = [sign * (known[0] if known else 0.0) + 0.0 for sign in signs]
        if isinstance(self.values["helix"], tuple) and len(set(known)) > 1:
            message = (
                "These `helix` angles do not mesh. "
                f"Give only the first, or {' '.join(f'{h:g}' for h in wanted)}."
            )
            raise InputError(message, "helix")
        for gear, helix in zip(gears, wanted, strict=True):
            gear["helix"] = helix

    def _keep_keyway_details_to_keyed(self, gears: list[Keywords]) -> None:
        """A detail implies a keyway, but not on a gear that the per-gear values passed over."""
        own = [name for name in KEYWAY_OPTIONS if not self.is_single(name)]
        keyed = [any(gear.get(name) for name in own) for gear in gears]
        if self.is_single("keyway") or not any(keyed):
            return
        for gear, is_keyed in zip(gears, keyed, strict=True):
            for name in () if is_keyed else filter(self.is_single, KEYWAY_OPTIONS):
                gear.pop(name, None)

    def _withdraw_unsuited(self, gears: list[Keywords]) -> None:
        """Take single values from the gears that they do not suit, if each suits some gear."""
        trimmed = [self._suited(gear) for gear in gears]
        lost = {name for gear in gears for name in gear} - {n for gear in trimmed for n in gear}
        for gear, own in zip(gears, trimmed, strict=True):
            for name in gear.keys() - own.keys() - lost:
                del gear[name]

    def _suited(self, gear: Keywords) -> Keywords:
        gear = dict(gear)
        for rivals in (TIPS, ROOTS):
            if any(name in gear and not self.is_single(name) for name in rivals):
                gear = {n: v for n, v in gear.items() if not (n in rivals and self.is_single(n))}
        while gear.keys() - _SUIT_ANY_GEAR:
            try:
                GearSpec.read(gear)
            except UnsuitedError as error:
                singles = [name for name in error.names if name in gear and self.is_single(name)]
                if len(singles) == 1:
                    del gear[singles[0]]
                    continue
            except InputError:
                pass  # it is refused later, with the gear's role
            break
        return gear


@dataclass(frozen=True, kw_only=True)
class DriveSpec(Spec):
    """What all drives have: their gears' values, a centre distance and a backlash."""

    gears: PerGearValues = record(PerGearValues)
    center_distance: float | None = declare(
        LENGTH,
        "centre distance, perhaps with its tolerance; shifts that are left out follow from it",
        DRIVE,
        limits=SIZES,
        compound=with_fit("center_distance", "center_distance_tolerance", is_round=False),
    )
    center_distance_tolerance: str | None = declare(
        FIT, "such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash", DRIVE
    )
    backlash: float | None = declare(SIZE, "normal backlash of each mesh", DRIVE, limits=AMOUNTS)
    roll: float = declare(
        ANGLE,
        "how far the first gear is turned, anticlockwise; the others follow",
        DRIVE,
        default=0.0,
        limits=ROLLS,
    )

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Self:
        """From a user's keywords. A refused value in a list names its gear."""
        try:
            return super().read(given)
        except PerGearError as error:
            roles = cls.roles_in(given)
            with in_gear(roles[error.index] if error.index < len(roles) else "last value"):
                raise

    @classmethod
    def roles_in(cls, given: Mapping[str, Any]) -> Sequence[str]:
        """What the gears are called, for as many as a drive can have."""
        return "pinion", "wheel", "third gear"

    def _check(self) -> None:
        self.refuse_twice("the tooth thickness", "backlash", "thinning", "allowance")

    @property
    def first_share(self) -> float:
        """The share of the backlash that the first gear is thinned for."""
        return 0.5

    def deviations(self, distance: float) -> tuple[float, float] | None:
        """How much nearer and further than a centre distance the axes may stand, in mm."""
        text = self.center_distance_tolerance
        if text is None:
            return None
        size = fitted(distance, text, "center_distance_tolerance", hole=text[:1].isupper())
        return (size.least or 0.0) - distance, (size.greatest or 0.0) - distance


@dataclass(frozen=True, kw_only=True)
class TwoGearsSpec(DriveSpec):
    """A drive whose backlash may be taken from one gear alone."""

    backlash_on: str | None = declare(
        CHOICE, "which gear is thinned for it (both)", DRIVE, words=["both", "wheel"]
    )

    def _check(self) -> None:
        super()._check()
        self.refuse_without(("backlash",), "backlash_on")

    @property
    def first_share(self) -> float:
        """The share of the backlash that the pinion is thinned for."""
        return 0.0 if self.backlash_on == "wheel" else 0.5


def recorded_by_gear(each: Sequence[Keywords]) -> Keywords:
    """The gears' own defaults as keywords of the whole: a list wherever they differ."""
    recorded = {}
    for name in dict.fromkeys(name for values in each for name in values):
        values = [own.get(name, LEFT_OUT) for own in each]
        recorded[name] = values if len(set(values)) > 1 else values[0]
    return recorded


def check_herringbones(gears: Sequence[Keywords]) -> None:
    """Refuse herringbones of different widths."""
    if gears[0].get("herringbone") and len({gear.get("width") for gear in gears}) > 1:
        raise InputError("Herringbones mesh only at one `width`. Give one value.", "width")


def gear_specs(roles: Sequence[str], gears: Sequence[Keywords]) -> list[GearCutSpec]:
    """Each gear's Spec, from its keywords. A refusal names the gear."""
    specs: list[GearCutSpec] = []
    for role, gear in zip(roles, gears, strict=False):
        with in_gear(role):
            specs.append(GearSpec.read(gear))
    return specs
