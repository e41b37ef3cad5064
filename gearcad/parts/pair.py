"""A pinion with a wheel, a ring or a rack, or with two wheels on one axis."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self, Unpack

from gearcad.core.errors import Finding, InputError
from gearcad.core.parameters import SIZES
from gearcad.core.quantities import LENGTH, NUMBER, SWITCH
from gearcad.core.spec import declare
from gearcad.core.values import Length
from gearcad.drives.refusals import in_gear
from gearcad.drives.remedies import build_drive
from gearcad.drives.request import DriveRequest
from gearcad.drives.train import solve_rack, solve_train
from gearcad.geometry.scene import Pose
from gearcad.parts.drive import Drive
from gearcad.parts.drive_helix import with_helix_angle
from gearcad.parts.drive_spec import (
    DRIVE,
    NOT_FOR_RINGS,
    RING_ONLY,
    TwoGearsSpec,
    check_herringbones,
    gear_specs,
)
from gearcad.parts.engagement import EngagementDimensions, EngagementReport
from gearcad.parts.gear import Gear
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.keyword_values import PairAttributes
from gearcad.parts.part import PartKind
from gearcad.parts.rack import Rack, RackSpec
from gearcad.parts.report import Report, dimension
from gearcad.parts.toothed import ToothedPart
from gearcad.teeth.pitches import IN_MODULES
from gearcad.teeth.teeth_spec import SHIFTS

if TYPE_CHECKING:
    from gearcad.parts.keywords import PairKeywords


NOT_FOR_RACKS = tuple(name for name in GearSpec.parameters() if name not in RackSpec.parameters())


@dataclass(frozen=True, kw_only=True)
class PairSpec(TwoGearsSpec):
    """A pinion, and the kind and place of its mate."""

    pinion_shift: float | None = declare(
        IN_MODULES,
        "the pinion's share of the shift sum (that of equal sliding)",
        DRIVE,
        limits=SHIFTS,
    )
    internal: bool = declare(SWITCH, "the second gear is a ring", DRIVE)
    rack: bool = declare(SWITCH, "the second gear is a rack", DRIVE)
    rack_height: float | None = declare(
        LENGTH, "from the rack's back to its tips", DRIVE, limits=SIZES
    )

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the pinion's shift", "shift", "pinion_shift")
        self.refuse_twice("the kind of the second gear", "internal", "rack")
        self.refuse_together("rack", "herringbone", because="conflict: racks have one hand only")
        self.refuse_without(("center_distance",), "pinion_shift")
        self.refuse_without(("rack",), "rack_height")
        if self.count > 3:
            message = f"`teeth` has {self.count} values. Give two, or three for two wheels."
            raise InputError(message, "teeth")
        if self.count > 2 and self.rack:
            raise InputError(
                "A pinion meshes with one `rack`. Give two values of `teeth`.", "teeth"
            )

    @property
    def count(self) -> int:
        """The number of gears: 2, or 3 with two mates on one axis."""
        teeth = self.values["teeth"]
        return len(teeth) if isinstance(teeth, tuple) else 2

    @property
    def roles(self) -> list[str]:
        """What each gear is called."""
        return self.roles_in({"internal": self.internal, "rack": self.rack})[: self.count]

    @classmethod
    def roles_in(cls, given: Mapping[str, Any]) -> list[str]:
        """What the gears of these keywords are called."""
        internal, rack = (
            cls.parameters()[name].read(name, given.get(name) or False)
            for name in ("internal", "rack")
        )
        mate = "ring" if internal else "rack" if rack else "wheel"
        return ["pinion", mate, f"second {mate}"]


class Pair(EngagementDimensions, Drive[Gear | Rack], PairAttributes):
    """Gears on parallel axes. Keywords are the options of `gearcad pair`.

    A gear's keyword takes one value for both, or a list, pinion first. With three numbers of teeth
    the pinion meshes with two wheels on one axis, and the attributes describe the first mesh.
    """

    KIND = PartKind(
        "pair",
        PairSpec,
        "a pinion in mesh with a wheel, a ring or a rack",
        examples=(
            "--module 6 --teeth 20 30 --center-distance 155 --width 60 -o pair.step",
            "--module 2 --teeth 17 43 --helix 15 --allowance 26cd --split -o stage.dxf",
            "--module 2 --teeth 20 50 --internal --backlash 0.1 -o internal.dxf",
        ),
        is_drive=True,
    )
    spec: PairSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[PairKeywords]) -> None: ...
        def replace(self, **changes: Unpack[PairKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

        @property
        def gears(self) -> tuple[Gear, Gear | Rack, *tuple[Gear | Rack, ...]]:
            """The gears on their own, each at the origin. The pinion is never a rack."""

    def _make(self) -> None:
        build_drive(self._build, self.spec, self.spec.roles)

    def _build(self, spec: PairSpec) -> None:
        self.spec = spec
        roles = spec.roles
        given = self._keywords_by_gear(roles)
        at = spec.center_distance
        free = [own.get("shift") is None or (own["shift"] == "auto" and bool(at)) for own in given]
        if not at:
            free[:2] = False, False
        links = [(0, index) for index in range(1, spec.count)]
        request = DriveRequest(
            roles,
            gear_specs(roles[: 1 if spec.rack else None], given),
            free,
            links,
            spec.backlash,
            spec.first_share,
        )
        if spec.rack:
            with in_gear("rack"):
                bar = RackSpec.read(given[1] | {"height": spec.rack_height})
            train = solve_rack(request, bar, at)
        else:
            train = solve_train(request, at)
        self._make_gears({role: Rack if role == "rack" else Gear for role in roles}, train.specs)
        self._engagements = self._engage(train, links)
        self._engagement, self._mates = train.engagements[0], (self.gears[0], self.gears[1])
        self._deviations = spec.deviations(self.center_distance)
        self._place_with_pinion(self._poses())
        self._note_choices(given, self.center_distance, train.standard_distances)
        self._findings += (*self._hub_findings(), *self._width_findings())

    def _width_findings(self) -> tuple[Finding, ...]:
        if len(self.gears) < 3 or not self.spec.gears.is_single("width"):
            return ()
        message = (
            f"The pinion is {LENGTH(self.gears[0].width or 0):g} wide, "
            "so as to span both its mates."
        )
        return (Finding("pinion_widened", message, "Give a `width` for each gear.", "pinion"),)

    def _hub_findings(self) -> tuple[Finding, ...]:
        """Two wheels stand face to face."""
        if len(self.gears) < 3:
            return ()
        sides = [
            gear.parameters.get("hub_side", "top") if "hub_length" in gear.parameters else away
            for gear, away in zip(self.gears[1:], ("bottom", "top"), strict=False)
        ]
        if sides == ["bottom", "top"]:
            return ()
        message = "A hub of one wheel runs into the other wheel."
        remedy = "Put the wheel's at the bottom and the second wheel's on top, with `hub_side`."
        return (Finding("hub_collision", message, remedy),)

    def _keywords_by_gear(self, roles: list[str]) -> list[Report]:
        spec, mates = self.spec, len(roles) - 1
        unsuited = NOT_FOR_RINGS if spec.internal else NOT_FOR_RACKS if spec.rack else ()
        own = RING_ONLY if spec.internal else ()
        signs = [1, *[1 if spec.internal else -1] * mates]
        gears = with_helix_angle(spec.gears, roles, signs, spec.center_distance)
        given = gears.by_gear(roles, [own, *[unsuited] * mates], mates if spec.internal else 0)
        gears.set_helices(given, signs)
        if spec.pinion_shift is not None:
            given[0]["shift"] = spec.pinion_shift
        if mates > 1 and spec.gears.is_single("width"):
            given[0]["width"] = Length(given[0]["width"] * mates)
        if given[0].get("herringbone") and mates > 1:
            message = "A `herringbone` pinion has one mate. Give two values of `teeth`."
            raise InputError(message, "teeth")
        check_herringbones(given)
        return given

    def _poses(self) -> list[Pose]:
        pinion, distance = self.gears[0], self.center_distance
        if rack := self._rack:
            middle = rack.teeth // 2 * rack.transverse_pitch
            return [Pose(-math.pi / 2), Pose(offset=(-middle, -distance, 0.0))]
        poses, level = [Pose()], 0.0
        for gear in self.gears[1:]:
            # A gear that starts higher up the pinion's helix is turned along its own.
            climb = level * gear.reference.twist_rate
            turn = math.pi - math.pi / gear.teeth if gear.sign > 0 else 0.0
            poses.append(Pose(turn + climb, offset=(gear.sign * distance, 0.0, level), climb=climb))
            level += gear.width or 0.0
        if pinion.width and len(poses) > 2 and pinion.width < level:
            raise InputError(
                "The pinion must span both its mates. "
                f"Give it a `width` of {LENGTH.bare(level):g}.",
                "width",
            )
        return poses

    @property
    def _rack(self) -> Rack | None:
        return self.gears[1] if isinstance(self.gears[1], Rack) else None

    @property
    def loaded_parts(self) -> tuple[ToothedPart, ...]:
        """The pinion and its mate, if it has only one."""
        return self.gears if len(self.gears) == 2 else ()

    @property
    def meshes(self) -> tuple[EngagementReport, ...]:
        """The pinion with each of its mates."""
        return self._engagements

    @property
    def engagements(self) -> tuple[EngagementReport, ...]:
        """The same as `meshes`."""
        return self._engagements

    @dimension("ratio", NUMBER)
    def ratio(self) -> float | None:
        """The mate's teeth over the pinion's; None with a rack."""
        return None if self.spec.rack else self.gears[1].teeth / self.gears[0].teeth

    @dimension("from the axis to the rack's back")
    def mounting_distance(self) -> float | None:
        """From the pinion's axis to the back of a rack, in mm."""
        return self.center_distance + self._rack.pitch_height if self._rack else None
