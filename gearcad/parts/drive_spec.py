"""Deal the parameters of a drive out to its gears."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gearcad.drives.refusals import in_gear
from gearcad.drives.spec import DRIVE, DriveSpec, per_gear_fields
from gearcad.errors import InputError
from gearcad.parameters import CHOICE, declare
from gearcad.parts.gear import GearSpec
from gearcad.parts.part import NamedSpec
from gearcad.seats.blank import BlankSpec
from gearcad.seats.spec import KEYWAY_OPTIONS
from gearcad.teeth.presets import PRESETS, Preset
from gearcad.teeth.spec import ToothSpec

if TYPE_CHECKING:
    PerGearSpec = NamedSpec
else:
    PerGearSpec = per_gear_fields(GearSpec, without=["internal"])
    PerGearSpec.__module__ = __name__

# Where there is a ring, a single value of one of these goes to the gears that it suits.
_BOLTS = ("bolt_circle", "bolt_holes", "bolt_diameter", "bolt_angle")
RING_ONLY = ("outer_diameter", "cutter_teeth", "cutter_shift", "cutter_tip_diameter", *_BOLTS)
NOT_FOR_RINGS = tuple(name for name in BlankSpec.parameters() if name not in RING_ONLY)
# A single value of a detail goes to the gears that have the feature.
_DETAILS = {
    ("bore",): (*KEYWAY_OPTIONS, "keyway_spacing", "flat", "double_flat"),
    BlankSpec.shapes(): ("fit", "seat_clearance", "bore_chamfer"),
    ("hub_diameter",): ("hub_length", "hub_side", "set_screw"),
    ("bolt_circle",): _BOLTS[1:],
}


@dataclass(frozen=True, kw_only=True)
class GearsSpec(DriveSpec, PerGearSpec):
    def __post_init__(self) -> None:
        super().__post_init__()
        self.require("teeth")
        presets = getattr(self, "preset", None)
        if isinstance(presets, tuple) and not self.has("pressure_angle"):
            angles = {PRESETS.get(name, Preset()).pressure_angle for name in presets}
            if len(angles) > 1:
                message = (
                    f"`preset` {' '.join(presets)} gives the gears different pressure angles, so "
                    "they do not mesh. Give one `preset`, or a `pressure_angle` for all."
                )
                raise InputError(message, "preset")

    def hands(
        self, roles: Sequence[str], unsuited: Sequence[Sequence[str]]
    ) -> list[dict[str, Any]]:
        """Each gear's keywords. A single name is the drive's, so the gears go by their roles."""
        hands = self.dealt(unsuited)
        for feature, details in _DETAILS.items():
            having = [any(name in hand for name in feature) for hand in hands]
            singles = {
                n: getattr(self, n)
                for n in details
                if self.has(n) and not isinstance(getattr(self, n), tuple)
            }
            for hand, has in zip(hands, having, strict=True) if any(having) else ():
                for name, value in singles.items():
                    hand.pop(name, None)
                    hand |= {name: value} if has else {}
        named = isinstance(self.name, tuple)
        for hand, role in zip(hands, roles, strict=True):
            hand["name"] = hand.get("name", role) if named else role
        return hands

    def set_hands(self, hands: list[dict[str, Any]], signs: Sequence[int]) -> None:
        """One helix angle is the first gear's, and sets the others."""
        helices = self.each("helix", len(hands))
        known = [
            sign * helix for sign, helix in zip(signs, helices, strict=True) if helix is not None
        ]
        wanted = [sign * (known[0] if known else 0.0) + 0.0 for sign in signs]
        if isinstance(getattr(self, "helix", None), tuple) and len(set(known)) > 1:
            message = (
                "These `helix` angles do not mesh. "
                f"Give only the first, or {' '.join(f'{h:g}' for h in wanted)}."
            )
            raise InputError(message, "helix")
        for hand, helix in zip(hands, wanted, strict=True):
            hand["helix"] = helix


@dataclass(frozen=True, kw_only=True)
class TwoGearsSpec(GearsSpec):
    backlash_on: str | None = declare(
        CHOICE, "which gear is thinned for it (both)", DRIVE, words=["both", "wheel"]
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        self.refuse_without(("backlash",), "backlash_on")

    @property
    def first_share(self) -> float:
        return 0.0 if self.backlash_on == "wheel" else 0.5


def check_herringbones(hands: Sequence[dict[str, Any]]) -> None:
    if hands[0].get("herringbone") and len({hand.get("width") for hand in hands}) > 1:
        raise InputError("Herringbones mesh only at one `width`. Give one value.", "width")


def gear_specs(roles: Sequence[str], hands: Sequence[dict[str, Any]]) -> list[ToothSpec]:
    specs: list[ToothSpec] = []
    for role, hand in zip(roles, hands, strict=False):
        with in_gear(role):
            specs.append(GearSpec.read(hand))
    return specs
