"""What pairs, crossed pairs and planetary sets share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.curves.scene import Member, Pose, Scene
from gearcad.drives.spec import DRIVE, LEFT_OUT, DriveSpec, per_gear_fields
from gearcad.drives.train import Train
from gearcad.errors import Finding, InputError, findings_of, within
from gearcad.parameters import CHOICE, Spec, declare
from gearcad.parts.gear import Gear, GearSpec
from gearcad.parts.mesh_report import MeshReport
from gearcad.parts.part import NamedSpec, Part, Reported, defaults_of
from gearcad.parts.rack import Rack
from gearcad.seats.blank import BlankSpec
from gearcad.seats.spec import KEYWAY_OPTIONS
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


def gear_specs(roles: Sequence[str], hands: Sequence[dict[str, Any]]) -> list[ToothSpec]:
    specs: list[ToothSpec] = []
    for role, hand in zip(roles, hands, strict=False):
        with within(f"the {role}"):
            specs.append(GearSpec.read(hand))
    return specs


class Drive(Part):
    """Gears that stand in mesh."""

    _gears: dict[str, Gear | Rack]
    _stands: list[tuple[str, str, Pose]]
    """The label, role and pose of each member."""

    def _make_gears(
        self, roles: Sequence[str], specs: Sequence[Spec], findings: Sequence[Finding]
    ) -> None:
        self._gears = {}
        for role, spec in zip(roles, specs, strict=True):
            with within(f"the {role}"):
                self._gears[role] = (Gear if isinstance(spec, GearSpec) else Rack)(**spec.given())
        own = [f for role, gear in self._gears.items() for f in findings_of(role, gear.findings)]
        self._findings = (*findings, *own)

    def _set_in_mesh(
        self, roles: Sequence[str], train: Train, links: Sequence[tuple[int, int]]
    ) -> tuple[MeshReport, ...]:
        self._make_gears(roles, train.specs, [])
        mates = [(self.gears[first], self.gears[second]) for first, second in links]
        reports = tuple(map(MeshReport, train.meshes, mates))
        self._findings = (
            *(finding for report in reports for finding in report.findings),
            *self._findings,
        )
        return reports

    @property
    def gears(self) -> tuple[Gear | Rack, ...]:
        """The gears on their own, each at the origin."""
        return tuple(self._gears.values())

    @property
    def _sizes(self) -> str:
        return f"m{self.gears[0].module:g} z{'-'.join(str(gear.teeth) for gear in self.gears)}"

    def _defaults(self) -> dict[str, Any]:
        own = [defaults_of(gear) for gear in self.gears]
        for values, gear in zip(own, self.gears, strict=True):
            if isinstance(gear, Gear) and not self._spec.given().keys() & {"shift", "pinion_shift"}:
                values["shift"] = gear.parameters.get("shift", 0.0)
        recorded = {}
        for name in dict.fromkeys(name for values in own for name in values):
            each = [values.get(name, LEFT_OUT) for values in own]
            if name in self._spec.parameters():
                recorded[name] = each if len(set(each)) > 1 else each[0]
        return recorded

    def _members(self) -> dict[str, tuple[Reported, ...]]:
        return {"gears": self.gears}

    def _scene(self) -> Scene:
        bodies = {role: gear._body() for role, gear in self._gears.items()}
        return Scene(
            self.name,
            tuple(Member(label, bodies[role], pose) for label, role, pose in self._stands),
        )


def gears_by_role(part: Part, paths: Sequence[Path]) -> dict[str, Gear | Rack]:
    """For `split`, which writes each of them to paths of its own."""
    if not paths:
        raise InputError("`split` has no effect without a file to write. Add one.", "split")
    if not isinstance(part, Drive):
        raise InputError("`split` has no effect, since this is not a drive. Leave it out.", "split")
    return dict(part._gears)


def split_path(path: Path, role: str) -> Path:
    return path.parent / f"{path.stem}-{role.replace(' ', '-')}{path.suffix}"
