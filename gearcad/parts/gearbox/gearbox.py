"""A gearbox as a part: its shafts in their places, its loads, its collisions and its scene."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core import unit_doubts
from gearcad.core.errors import Finding, findings_of, within
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import LENGTH, NUMBER, POWER, TORQUE, shown
from gearcad.drives.engagement import standard_distance
from gearcad.drives.gearbox.links import Link
from gearcad.drives.gearbox.motion import tooth_torques
from gearcad.geometry.scene import Colour, Member, Pose, Scene
from gearcad.parts.bodies import SeveralBodies, SingleBody
from gearcad.parts.choices import shift_findings
from gearcad.parts.collisions import collisions
from gearcad.parts.gear import Gear
from gearcad.parts.gearbox.making import GearboxMaker
from gearcad.parts.gearbox.reports import GearboxEngagement, GearboxShaft, ToothContact
from gearcad.parts.gearbox.spec import SPEED, GearboxSpec
from gearcad.parts.key import Key
from gearcad.parts.keyword_values import GearboxAttributes
from gearcad.parts.loads import BearingLoad
from gearcad.parts.part import PartKind
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported, dimension
from gearcad.parts.shaft import Shaft

if TYPE_CHECKING:
    from gearcad.parts.keywords import GearboxKeywords

# What turns together has one colour, with the shaft a shade paler than its gears.
_COLOURS = (
    (0.3, 0.52, 0.8),
    (0.9, 0.6, 0.2),
    (0.35, 0.68, 0.45),
    (0.78, 0.38, 0.38),
    (0.6, 0.48, 0.78),
)
_KEY_COLOUR = (0.35, 0.35, 0.38)


class Gearbox(SeveralBodies, GearboxAttributes):
    """Shafts on parallel axes, with their gears in mesh.

    Each of `shafts` and of `engagements` is a mapping of parameters, as in a design file.
    """

    KIND = PartKind("gearbox", GearboxSpec, is_drive=True)
    spec: GearboxSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[GearboxKeywords]) -> None: ...
        def replace(self, **changes: Unpack[GearboxKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        made = self._made = GearboxMaker(self.spec)
        self._contacts = self._tooth_contacts()
        self._shafts = tuple(map(self._running, range(len(made.shafts))))
        self._placed = tuple(
            _carried(at, shaft.pose) for shaft in self._shafts for at in shaft.parts
        )
        self._engagements = tuple(map(self._engagement, made.links))
        own = [f for at in self._placed for f in findings_of(at.part.name, at.part.findings)]
        findings = [*made.findings, *collisions(self._placed), *self._teeth_collisions()]
        findings += [*self._engagement_findings(), *self._shaft_findings(), *own]
        self._findings = tuple(
            dict.fromkeys(f for f in findings if f.code not in unit_doubts.CODES)
        )

    def _gear(self, name: str) -> Gear:
        gear = self._made.gears[name].part
        assert isinstance(gear, Gear)
        return gear

    def _apart(self, link: Link) -> complex:
        return self._made.centers[link.shafts[1]] - self._made.centers[link.shafts[0]]

    def _tooth_contacts(self) -> dict[Link, list[ToothContact]]:
        made, torque = self._made, self.spec.input_torque
        if torque is None:
            return {}
        # The working circles share the centre distance as the teeth do.
        modules = [abs(self._apart(k) / (k.teeth[1] + k.sign * k.teeth[0])) for k in made.links]
        radii = [
            (own * k.teeth[0], own * k.teeth[1]) for own, k in zip(modules, made.links, strict=True)
        ]
        torques = tooth_torques(made.links, radii, made.ends, 1000 * torque)
        return {
            link: [self._contact(link, side, both[side], own[side]) for side in (0, 1)]
            for link, both, own in zip(made.links, radii, torques, strict=True)
        }

    def _contact(self, link: Link, side: int, radius: float, torque: float) -> ToothContact:
        made, name = self._made, link.gears[side]
        faces = [self._face(own) for own in link.gears]
        middle = (max(low for low, _ in faces) + min(high for _, high in faces)) / 2
        gear, start = self._gear(name), made.stations[name].z
        towards = self._apart(link) * (1 - 2 * side) * link.signs[1 - side]
        span = start + gear.seat_span[0], start + gear.seat_span[-1]
        z = middle - made.heights[link.shafts[side]]
        return ToothContact(
            gear, link.gears[1 - side], z, span, radius * towards / abs(towards), torque
        )

    def _face(self, name: str) -> tuple[float, float]:
        station = self._made.stations[name]
        start = self._made.heights[station.shaft] + station.z
        return start, start + station.width

    def _running(self, index: int) -> GearboxShaft:
        made, shaft = self._made, self._made.shafts[index]
        center = made.centers[index]
        turn = made.phasing.turns[index] + math.radians(self.spec.roll) * made.ratios[index]
        pose = Pose(turn, offset=(center.real, center.imag, made.heights[index]))
        gears = [
            made.gears[n] for n, at in made.stations.items() if at.shaft == index and not at.is_cut
        ]
        contacts = [
            own[link.shafts.index(index)]
            for link, own in self._contacts.items()
            if index in link.shafts
        ]
        turning = float(made.ratios[index]), self.spec.speed
        with within(f"shaft {shown(shaft.name)}"):
            parts = [shaft.at(), *gears, *shaft.keys]
            return GearboxShaft.running(self.spec.shafts[index], parts, pose, turning, contacts)

    def _engagement(self, link: Link) -> GearboxEngagement:
        way = link.signs[0]  # a ring comes second
        first, second = map(self._gear, link.gears[::way])
        load = self._contacts[link][0].load() if self._contacts else None
        engagement = self._made.settler.engagements[link]
        return GearboxEngagement(engagement, (first, second), way * self._apart(link), load)

    def _engagement_findings(self) -> Iterator[Finding]:
        made, noted = self._made, set[str]()
        for link, report in zip(made.links, self._engagements, strict=True):
            gears = {name: self._gear(name) for name in link.gears}
            asked = [name in noted or "shift" in made.stations[name].keywords for name in gears]
            standard = standard_distance(*(gear.reference for gear in report.mates))
            yield from shift_findings(gears, asked, report.center_distance, [standard], True)
            yield from report.findings
            noted |= set(gears)
        if self._contacts and len(made.links) >= len(made.shafts):
            message = "The power takes more than one path, and these are taken to share it evenly."
            yield Finding(
                "load_shared", message, "Allow for errors of pitch, which make it uneven."
            )

    def _shaft_findings(self) -> Iterator[Finding]:
        for name, station in self._made.stations.items():
            shaft = self._shafts[station.shaft]
            for number, z in enumerate(shaft.settings.bearings or (), 1):
                if 0 < z - station.z < station.width and not self._gear(name).internal:
                    message = (
                        f"Bearing {number} of {shown(shaft.name)} stands inside {shown(name)}."
                    )
                    remedy = "Measure `bearings` from the shaft's own lower end."
                    yield Finding("bearing_in_gear", message, remedy, shaft.name)
        for shaft in (shaft for shaft in self._shafts if shaft.torque == 0 and not shaft.is_loaded):
            message = f"No power passes {shown(shaft.name)}, so it turns without a load."
            yield Finding("shaft_idle", message, "Check the `input` and the `output`.", shaft.name)

    def _teeth_collisions(self) -> Iterator[Finding]:
        """Teeth that reach into others which they do not engage."""
        made, engaged = self._made, [set(link.gears) for link in self._made.links]
        for names in itertools.combinations(made.stations, 2):
            shafts, faces = (
                [made.stations[name].shaft for name in names],
                list(map(self._face, names)),
            )
            shared = min(high for _, high in faces) - max(low for low, _ in faces)
            if shafts[0] == shafts[1] or set(names) in engaged or shared < 1e-3:
                continue
            apart = abs(made.centers[shafts[0]] - made.centers[shafts[1]])
            inner, outer = sorted(map(self._gear, names), key=lambda gear: gear.internal)
            depth = inner.tip_diameter / 2 + outer.sign * (outer.tip_diameter / 2 - apart)
            if depth > 0 and not inner.internal and apart < (outer.outer_diameter or math.inf) / 2:
                message = (
                    f"The teeth of {shown(names[0])} and {shown(names[1])} run {LENGTH(depth):.4f} "
                    "into each other, and do not engage."
                )
                remedy = "Move one along its shaft, or add their engagement."
                yield Finding("teeth_collide", message, remedy, names[1])

    @property
    def _description(self) -> str:
        return "gearbox"

    @property
    def _module(self) -> float:
        return min(gear.module for gear in self.gears)

    def _defaults(self) -> Keywords:
        made, tables = self._made, list[Keywords]()
        for shaft, spec in zip(made.shafts, self.spec.shafts, strict=True):
            sections = shaft.chosen_defaults.get("sections") or [{} for _ in spec.sections]
            tables.append(
                {"sections": sections} | ({"gears": [{} for _ in spec.gears]} if spec.gears else {})
            )
        for name, station in made.stations.items():
            own = tables[station.shaft]["sections" if station.is_cut else "gears"][
                station.number - 1
            ]
            gear = self._gear(name)
            own |= {} if station.is_cut else gear.chosen_defaults
            if not station.keywords.keys() & {"shift", "iso_shift"}:
                own["shift"] = gear.parameters.get("shift", 0.0)
        return {"shafts": tables}

    @property
    def scene(self) -> Scene:
        """Every part in its place and its shaft's colour. A flat file has the gears in mesh."""
        members, outlines = [], []
        bodies = {at.part: at.part.body for at in self._placed}  # equal keys share one
        for number, shaft in enumerate(self._shafts):
            for at in shaft.parts:
                colour = _colour(at.part, _COLOURS[number % len(_COLOURS)])
                members.append(
                    Member(at.part.name, bodies[at.part], _carried(at, shaft.pose).pose, colour)
                )
        for name, station in self._made.stations.items():
            gear, pose = (
                self._gear(name),
                _carried(self._made.gears[name], self._shafts[station.shaft].pose).pose,
            )
            climb = 0.0 if gear.herringbone else gear.reference.twist_rate * pose.offset[2]
            outlines.append(Member(name, gear.body, replace(pose, climb=climb)))
        return Scene(self.name, tuple(members), outlines=tuple(outlines))

    @property
    def bodies(self) -> list[SingleBody]:
        """Every shaft, gear and key."""
        return [at.part for at in self._placed]

    @property
    def pieces(self) -> Mapping[str, SingleBody]:
        """Each different shaft, gear and key, by its name."""
        return {part.name: part for part in self.bodies}

    @property
    def parts(self) -> tuple[PlacedPart, ...]:
        """The shafts, the gears that sit on them and the keys, in their places."""
        return self._placed

    @property
    def shafts(self) -> tuple[GearboxShaft, ...]:
        """Each shaft with its gears and keys, as an Assembly that knows its loads."""
        return self._shafts

    @property
    def gears(self) -> tuple[Gear, ...]:
        """Every gear by itself; of one that is cut on a shaft, only the teeth."""
        return tuple(map(self._gear, self._made.stations))

    @property
    def meshes(self) -> tuple[GearboxEngagement, ...]:
        """Each two gears that run together."""
        return self._engagements

    @property
    def engagements(self) -> tuple[GearboxEngagement, ...]:
        """The same as `meshes`."""
        return self._engagements

    @property
    def bearings(self) -> tuple[BearingLoad, ...]:
        """The force of each bearing on its shaft."""
        return tuple(bearing for shaft in self._shafts for bearing in shaft.bearings)

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Its shafts, engagements, bearings and gears."""
        return {
            "shafts": self.shafts,
            "meshes": self.meshes,
            "bearings": self.bearings,
            "gears": self.gears,
        }

    @dimension("ratio, input over output", NUMBER)
    def ratio(self) -> float:
        """The input's speed over the output's; negative if they turn opposite ways."""
        return float(1 / self._made.ratios[self._made.ends[1]])

    @dimension("input speed", SPEED)
    def input_speed(self) -> float | None:
        """Anticlockwise from +Z, in revolutions a minute."""
        return self.spec.speed

    @dimension("output speed", SPEED)
    def output_speed(self) -> float | None:
        """Likewise."""
        return self._shafts[self._made.ends[1]].speed

    @dimension("input torque", TORQUE)
    def input_torque(self) -> float | None:
        """The torque that drives it, in N m."""
        return self.spec.input_torque and abs(self.spec.input_torque)

    @dimension("output torque, without losses", TORQUE)
    def output_torque(self) -> float | None:
        """The torque that it gives off, in N m."""
        return self.input_torque and self.input_torque * abs(self.ratio)

    @dimension("power", POWER)
    def power(self) -> float | None:
        """The power that it carries, in kW."""
        torque, speed = self.input_torque, self.spec.speed
        return torque * abs(speed) * math.tau / 60_000 if torque and speed else None


def _carried(at: PlacedPart, shaft: Pose) -> PlacedPart:
    """A part of a shaft's assembly, when that stands in its place."""
    center = complex(at.x, at.y) * cmath.exp(1j * shaft.turn) + complex(*shaft.offset[:2])
    z, turn = at.z + shaft.offset[2], at.turn + math.degrees(shaft.turn)
    return replace(at, x=center.real, y=center.imag, z=z, turn=turn)


def _colour(part: SingleBody, of_shaft: Colour) -> Colour:
    if isinstance(part, Shaft):
        red, green, blue = (0.55 * share + 0.38 for share in of_shaft)
        return red, green, blue
    return _KEY_COLOUR if isinstance(part, Key) else of_shaft
