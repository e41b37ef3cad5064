"""What pairs, crossed pairs and planetary sets share."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from gearcad.curves.scene import Member, Pose, Scene
from gearcad.drives.mesh import Both, Mesh
from gearcad.drives.spec import DRIVE, DriveSpec, per_gear_fields
from gearcad.errors import Finding, InputError, within
from gearcad.parameters import CHOICE, Spec, declare
from gearcad.parts.gear import Gear, GearSpec
from gearcad.parts.part import NamedSpec, Part, Reported, dimension
from gearcad.parts.rack import Rack
from gearcad.seats.blank import BlankSpec
from gearcad.teeth.face import tooth_run
from gearcad.teeth.spec import ToothSpec

if TYPE_CHECKING:
    PerGearSpec = NamedSpec
else:
    PerGearSpec = per_gear_fields(GearSpec, without=["internal"])
    PerGearSpec.__module__ = __name__

# Where there is a ring, a single value of one of these goes to the gears that it suits.
RING_ONLY = ("outer_diameter", "cutter_teeth", "cutter_shift", "cutter_tip_diameter")
NOT_FOR_RINGS = tuple(n for n in BlankSpec.parameters() if n not in RING_ONLY and "bolt" not in n)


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
        own = [
            replace(f, message=f"{role.capitalize()}: {f.message}")
            for role, gear in self._gears.items()
            for f in gear.findings
        ]
        self._findings = (*findings, *own)

    @property
    def gears(self) -> tuple[Gear | Rack, ...]:
        """The gears on their own, each at the origin."""
        return tuple(self._gears.values())

    @property
    def _sizes(self) -> str:
        return f"m{self.gears[0].module:g} z{'-'.join(str(gear.teeth) for gear in self.gears)}"

    def _members(self) -> dict[str, tuple[Reported, ...]]:
        return {"gears": self.gears}

    def _scene(self) -> Scene:
        bodies = {role: gear._body() for role, gear in self._gears.items()}
        return Scene(
            self.name,
            tuple(Member(label, bodies[role], pose) for label, role, pose in self._stands),
        )


def gears_by_role(part: Part) -> dict[str, Gear | Rack]:
    if not isinstance(part, Drive):
        raise InputError("`split` has no effect, since this is not a drive. Leave it out.", "split")
    return dict(part._gears)


def backlash_limits(backlash: float, gears: Sequence[Gear | Rack]) -> Both:
    limits = [limit for gear in gears if (limit := gear._spec.thinning_limits)]
    spread = (
        sum(high - low for low, high in limits)
        / 2
        * math.cos(math.radians(gears[0].pressure_angle))
    )
    return (backlash - spread, backlash + spread) if limits else (None, None)


class MeshDimensions:
    """Two values are the first gear's and the second's."""

    _mesh: Mesh
    _mates: tuple[Gear | Rack, Gear | Rack]

    @dimension("centre distance")
    def center_distance(self) -> float:
        """a; with a rack, to its reference line"""
        return self._mesh.center_distance

    @dimension("working pressure angle, transverse", "degrees")
    def working_pressure_angle(self) -> float:
        return math.degrees(self._mesh.working_angle)

    @dimension("working helix angle", "degrees")
    def working_helix(self) -> float:
        return math.degrees(self._mesh.working_helix)

    @dimension("shift sum (with a ring, x2 - x1)", "")
    def shift_sum(self) -> float:
        return self._mesh.shift_sum

    @dimension("transverse contact ratio", "")
    def contact_ratio(self) -> float:
        """Of the flanks that exist."""
        return self._mesh.contact_ratio

    @dimension("the same from the tip circles alone", "")
    def nominal_contact_ratio(self) -> float:
        return self._mesh.nominal_contact_ratio

    @dimension("overlap ratio", "")
    def overlap_ratio(self) -> float | None:
        """Of a herringbone, that of one half."""
        first = self._mates[0]
        runs = [
            tooth_run(gear._spec) if isinstance(gear, Gear) else gear.width for gear in self._mates
        ]
        if not first.helix or not all(runs):
            return None if first.helix else 0.0
        return (
            min(filter(None, runs))
            * abs(math.sin(math.radians(first.helix)))
            / (math.pi * first.module)
        )

    @dimension("normal backlash")
    def backlash(self) -> float:
        return round(self._mesh.backlash, 10) + 0.0

    @dimension("normal backlash, least")
    def backlash_min(self) -> float | None:
        return backlash_limits(self._mesh.backlash, self._mates)[0]

    @dimension("normal backlash, greatest")
    def backlash_max(self) -> float | None:
        return backlash_limits(self._mesh.backlash, self._mates)[1]

    @dimension("working diameters")
    def working_diameters(self) -> Both:
        return self._mesh.working_diameters

    @dimension("active root diameters")
    def active_root_diameters(self) -> Both:
        """d_Nf"""
        return self._mesh.active_root_diameters

    @dimension("active tip diameters")
    def active_tip_diameters(self) -> Both:
        """d_Na"""
        return self._mesh.active_tip_diameters

    @dimension("specific sliding at the roots", "")
    def specific_sliding(self) -> Both:
        return self._mesh.specific_sliding

    @dimension("tip clearances")
    def clearances(self) -> tuple[float, float]:
        return self._mesh.clearances


class MeshReport(MeshDimensions, Reported):
    """One of several meshes in a drive."""

    def __init__(self, mesh: Mesh, mates: tuple[Gear | Rack, Gear | Rack]) -> None:
        self._mesh, self._mates, self._findings = mesh, mates, tuple(mesh.findings)

    @property
    def name(self) -> str:
        return " and ".join(gear.name for gear in self._mates)
