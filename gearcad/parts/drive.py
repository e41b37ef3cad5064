"""What pairs, crossed pairs and planetary sets share."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from gearcad.core import unit_doubts
from gearcad.core.errors import Finding, InputError, findings_of
from gearcad.core.later import Later
from gearcad.core.limits import Toleranced, limits_of
from gearcad.core.parameters import Keywords
from gearcad.core.values import Length
from gearcad.drives.refusals import in_gear
from gearcad.drives.train import Train
from gearcad.geometry.scene import Member, Pose, Scene
from gearcad.parts.bodies import SeveralBodies, SingleBody
from gearcad.parts.choices import shift_findings, shortening_findings
from gearcad.parts.drive_spec import DriveSpec, recorded_by_gear
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.report import Reported
from gearcad.parts.toothed import ToothedPart
from gearcad.teeth.spec import CutSpec

G = TypeVar("G", bound=ToothedPart)


@dataclass(frozen=True)
class Position:
    """Where one gear of a drive stands. Planets share a `role`, and each has its own `label`."""

    label: str
    role: str
    pose: Pose


def _findings_of_gears(gears: Mapping[str, ToothedPart]) -> list[Finding]:
    """But for doubts about units, which are stated once for the whole drive."""
    own = (f for role, gear in gears.items() for f in findings_of(role, gear.findings))
    return [finding for finding in own if finding.code not in unit_doubts.CODES]


class Drive(SeveralBodies, Generic[G]):
    """Gears that run together."""

    spec: DriveSpec
    positions: list[Position]
    _gears: dict[str, G]

    def _make_gears(
        self,
        kinds: Mapping[str, type[G]],
        specs: Sequence[CutSpec],
        findings: Sequence[Finding] = (),
    ) -> None:
        """`kinds` are the gears' classes by their roles."""
        self._gears = {}
        for index, ((role, kind), spec) in enumerate(zip(kinds.items(), specs, strict=True)):
            with in_gear(role):
                self._gears[role] = kind.from_spec(self._with_backlash_limits(spec, index))
        self._findings = (*findings, Later(_findings_of_gears, self._gears))

    def _with_backlash_limits(self, spec: CutSpec, index: int) -> CutSpec:
        """A gear takes the same share of the backlash's range as of the backlash."""
        least, greatest = limits_of(self.spec.backlash or 0.0)
        share = 1 - self.spec.first_share if index else self.spec.first_share
        half = share * (greatest - least) / 2 / math.cos(spec.reference.pressure_angle)
        if not half or spec.sizes.thicknesses:
            return spec
        ends = (Length(spec.normal_thinning + more) for more in (-half, half))
        return spec.changed(thinning=Toleranced.between(*ends))

    def _engage(
        self, train: Train, links: Sequence[tuple[int, int]]
    ) -> tuple[EngagementReport, ...]:
        """The reports of the engagements between these gears. Their findings come first."""
        mates = [(self.gears[first], self.gears[second]) for first, second in links]
        deviations = self.spec.deviations(train.engagements[0].center_distance)
        reports = tuple(map(EngagementReport, train.engagements, mates, [deviations] * len(mates)))
        self._findings = (*(Later(getattr, own, "findings") for own in reports), *self._findings)
        return reports

    def _rolled(self, positions: Sequence[Position], rates: Mapping[str, float]) -> list[Position]:
        """Turned by `roll`. `rates` are each role's turns for one of the first, or a rack's mm."""
        return [replace(at, pose=self._rolled_pose(at, rates[at.role])) for at in positions]

    def _rolled_pose(self, at: Position, rate: float) -> Pose:
        pose, gear, moved = at.pose, self._gears[at.role], rate * math.radians(self.spec.roll)
        if gear.sign:
            return replace(pose, turn=pose.turn + moved)
        reach = math.pi * gear.reference.transverse_module * gear.teeth / 2
        if abs(moved) > reach:
            most = math.floor(math.degrees(reach / rate))
            raise InputError(f"`roll` runs the pinion off the rack. Use -{most} to {most}.", "roll")
        return replace(pose, offset=(pose.offset[0] + moved, *pose.offset[1:]))

    def _place_with_pinion(self, poses: Sequence[Pose]) -> None:
        """Where every other gear meshes with the first."""
        first = self.gears[0]
        rates = {
            role: -gear.sign * first.teeth / gear.teeth or first.reference.radius
            for role, gear in self._gears.items()
        }
        positions = [Position(role, role, pose) for role, pose in zip(rates, poses, strict=True)]
        self.positions = self._rolled(positions, rates | {positions[0].role: 1.0})

    def _note_choices(
        self, given: Sequence[Keywords], distance: float, standard: Sequence[float]
    ) -> None:
        """`given` are the gears' own keywords, and `standard` the centre distances unshifted."""
        shifts, tips = ([name in own for own in given] for name in ("shift", "tip_shortening"))
        # A measured gear has a finding of its own.
        shifts = [
            own or bool(g.spec.sizes.thicknesses) for own, g in zip(shifts, self.gears, strict=True)
        ]
        is_given = self.spec.has("center_distance")
        self._findings = (
            *shift_findings(self._gears, shifts, distance, standard, is_given),
            *shortening_findings(self._gears, tips),
            *self._findings,
        )

    @property
    def gears(self) -> tuple[G, ...]:
        """The gears on their own, each at the origin."""
        return tuple(self._gears.values())

    @property
    def toothed_parts(self) -> tuple[ToothedPart, ...]:
        """The same as `gears`."""
        return self.gears

    @property
    def bodies(self) -> list[SingleBody]:
        """Each gear as often as it stands, and any other part."""
        by_body = {part.body: part for part in self.pieces.values()}
        return [by_body[member.body] for member in self.scene.members]

    @property
    def roles(self) -> Mapping[str, ToothedPart]:
        """The gears, by words such as pinion."""
        return self._gears

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The gears, and the engagements if there are several."""
        several = {"meshes": self.engagements} if len(self.engagements) > 1 else {}
        return {"gears": self.gears, **several}

    @property
    def scene(self) -> Scene:
        """Each gear in its position."""
        members = (Member(at.label, self._gears[at.role].body, at.pose) for at in self.positions)
        return Scene(self.name, tuple(members))

    @property
    def _description(self) -> str:
        teeth = "-".join(str(gear.teeth) for gear in self.gears)
        return f"{self.KIND.word} {self.gears[0].size_name} z{teeth}"

    def _defaults(self) -> Keywords:
        own = [gear.chosen_defaults for gear in self.gears]
        for values, gear in zip(own, self.gears, strict=True):
            if gear.sign and not self.spec.given().keys() & {"shift", "pinion_shift", "iso_shift"}:
                values["shift"] = gear.parameters.get("shift", 0.0)
        return {n: v for n, v in recorded_by_gear(own).items() if n in self.spec.parameters()}
