"""A sun, its planets and a ring, and perhaps their carrier."""

from __future__ import annotations

import cmath
import contextlib
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.errors import Finding, InputError, findings_of
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import ANGLE, LENGTH, NUMBER
from gearcad.core.remedies import Fault
from gearcad.drives.engagement import LEAST_CLEARANCE, standard_distance
from gearcad.drives.planets import PlanetTeeth
from gearcad.drives.remedies import build_drive
from gearcad.drives.request import DriveRequest, limit_of, thinned
from gearcad.drives.train import Train, solve_train
from gearcad.geometry.scene import Member, Pose, Scene
from gearcad.parts.bodies import SingleBody
from gearcad.parts.carrier import MOST_PLANETS, Carrier
from gearcad.parts.cluster import Cluster
from gearcad.parts.drive import Drive, Position
from gearcad.parts.drive_helix import with_helix_angle
from gearcad.parts.drive_spec import NOT_FOR_RINGS, RING_ONLY, check_herringbones, gear_specs
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.gear import Gear
from gearcad.parts.keyword_values import PlanetaryAttributes
from gearcad.parts.part import PartKind
from gearcad.parts.planet_parts import carrier_of, on_first_step, stepped_planet
from gearcad.parts.planetary_spec import ROLES, PlanetarySpec
from gearcad.parts.report import Reported, dimension
from gearcad.teeth.spec import GearCutSpec

if TYPE_CHECKING:
    from gearcad.parts.keywords import PlanetaryKeywords


_LEAST_PLANET_GAP = 5 * LEAST_CLEARANCE


_BALANCED = 0.01
"""The share of one planet's force that is too little to speak of."""


class Planetary(Drive[Gear], PlanetaryAttributes):
    """A planetary set. Keywords are the options of `gearcad planetary`.

    A gear's keyword takes one value for all, or a list for the sun, the planets and the ring. With
    four numbers of teeth the planets are stepped: the second step, above the first, meshes with
    the ring.
    """

    KIND = PartKind(
        "planetary",
        PlanetarySpec,
        "a sun, its planets and a ring",
        examples=(
            "--module 1 --teeth 18 27 72 --planets 3 --backlash 0.05 -o set.dxf",
            "--module 1 --teeth 18 36 18 72 --width 8 --bore 6 --carrier -o stepped.step",
        ),
        is_drive=True,
    )
    spec: PlanetarySpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[PlanetaryKeywords]) -> None: ...
        def replace(self, **changes: Unpack[PlanetaryKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        build_drive(self._build, self.spec, self.spec.roles)

    def _build(self, spec: PlanetarySpec) -> None:
        self.spec, roles = spec, spec.roles
        self._is_stepped = roles != ROLES
        # The gears that share a module: all three, or two and two.
        stages = [slice(0, 2), slice(2, 4)] if self._is_stepped else [slice(0, 3)]
        given = self._keywords_by_gear(stages)
        specs = gear_specs(roles, given)
        train = self._solve(specs, [own.get("shift") in (None, "auto") for own in given], stages)
        self._make_gears(dict.fromkeys(roles, Gear), train.specs)
        self._engagements = self._engage(train, [(0, 1), (len(roles) - 2, len(roles) - 1)])
        sun, *steps, ring = self.gears
        self._teeth = PlanetTeeth(sun.teeth, steps[0].teeth, steps[-1].teeth, ring.teeth)
        self._planet: Gear | Cluster = steps[0]
        if self._is_stepped and any(step.width for step in steps):
            self._planet = stepped_planet(steps[0], steps[1], spec.relief_groove)
            own = (f for f in self._planet.findings if f.code == "tool_strikes_shoulder")
            self._findings += (*findings_of("planet", own), *self._step_findings())
        self._check_planets()
        self._note_choices(given, self.center_distance, train.standard_distances)
        self._findings += self._seat_findings()
        self._place()
        self._carrier: tuple[Carrier, float] | None = None
        if spec.carrier:
            lowest = min(0.0, *sun.body.levels, *self._planet.body.levels)
            self._carrier = carrier_of(
                spec, self._planet, self.center_distance, self.planet_angles, lowest
            )

    def _keywords_by_gear(self, stages: Sequence[slice]) -> list[Keywords]:
        spec, roles = self.spec, self.spec.roles
        hands = [1, *[-1] * (len(roles) - 1)]
        gears = with_helix_angle(spec.gears, roles, hands, spec.center_distance)
        given = gears.by_gear(roles, [*[RING_ONLY] * (len(roles) - 1), NOT_FOR_RINGS], rings=1)
        if isinstance(helices := gears.values["helix"], tuple) and len(helices) == len(roles):
            for stage in stages:
                gears.changed(helix=helices[stage]).set_helices(given[stage], hands[stage])
        else:
            gears.set_helices(given, hands)
        for stage in stages:
            check_herringbones(given[stage])
        if self._is_stepped:
            on_first_step(given[1], given[2], spec.gears)
        return given

    def _solve(self, specs: list[GearCutSpec], free: list[bool], stages: Sequence[slice]) -> Train:
        spec, roles, distance = self.spec, self.spec.roles, self.spec.center_distance
        standard = [standard_distance(a.reference, b.reference) for a, b in (specs[:2], specs[-2:])]
        is_open = all(free) and not any(gear.sizes.thicknesses for gear in specs)
        if is_open and math.isclose(*standard) and not distance:
            # Standard gears serve, unless they would be undercut.
            with contextlib.suppress(Fault):
                gap = (spec.backlash or 0.0) / 2
                trial = [thinned(gear, gap) if gap else gear for gear in specs]
                free = [max(map(limit_of, roles, trial)) > 0] * len(roles)
        elif is_open and self._is_stepped:
            distance = distance or max(standard)
        trains: list[Train] = []
        for stage in stages:
            links = list(itertools.pairwise(range(len(specs[stage]))))
            request = DriveRequest(roles[stage], specs[stage], free[stage], links, spec.backlash)
            trains.append(solve_train(request, distance))
            distance = trains[0].engagements[0].center_distance
        return Train(
            [own for train in trains for own in train.specs],
            [own for train in trains for own in train.engagements],
            standard,
        )

    def _place(self) -> None:
        steps = self._planet.cut_gears
        level = steps[1].z if steps else 0.0
        self.positions = [Position("sun", "sun", Pose())]
        for number, angle in enumerate(self._teeth.angles(self.planets), 1):
            center = cmath.rect(self.center_distance, angle)
            pose = Pose(self._teeth.planet_turn(angle), offset=(center.real, center.imag, 0.0))
            self.positions.append(Position(f"planet {number}", "planet", pose))
            if self._is_stepped:
                raised = replace(pose, offset=(center.real, center.imag, level))
                self.positions.append(Position(f"step {number}", "second step", raised))
        ring = Pose(self._teeth.ring_turn, offset=(0.0, 0.0, level))
        self.positions.append(Position("ring", "ring", ring))
        # The carrier is held.
        sun, first, last = (self.gears[index].teeth for index in (0, 1, -2))
        rates = dict.fromkeys(self.roles, -sun / first)
        rates |= {"sun": 1.0, "ring": -sun / first * last / self.gears[-1].teeth}
        self.positions = self._rolled(self.positions, rates)

    def _step_findings(self) -> tuple[Finding, ...]:
        sun, second = self.gears[0], self._planet.cut_gears[1]
        reach = (sun.tip_diameter + self.gears[2].tip_diameter) / 2
        if (sun.width or 0.0) <= second.z or reach <= self.center_distance:
            return ()
        message = "The sun is wider than the planets' first step, and runs into the second."
        return (Finding("parts_overlap", message, "Make it narrower, or give a `relief_groove`."),)

    def _seat_findings(self) -> tuple[Finding, ...]:
        planet = self.gears[1]
        seat = planet.spec.seat.kind
        is_locked = seat is not None and seat.has_direction
        if not is_locked and not planet.spec.blank.set_screw:
            return ()
        held = f"a seat that locks them ({planet.seat})" if is_locked else "a set screw"
        message = f"The planets have {held}, but planets mostly turn on their pins."
        example = "`spline` 'SAE A' - -" if planet.spline else "`keyway` yes no -"
        remedy = f"For a plain bore, give a value for each gear, as in {example}."
        return (Finding("planets_locked", message, remedy, "planet"),)

    def _gap(self, planets: int) -> float:
        """Between the nearest two, at the places that assemble."""
        angles = self._teeth.angles(planets)
        least = min(b - a for a, b in itertools.pairwise([*angles, math.tau]))
        tips = max(step.tip_diameter for step in self.gears[1:-1])
        return 2 * self.center_distance * math.sin(least / 2) - tips if planets > 1 else math.inf

    def _check_planets(self) -> None:
        planets, gap, places = self.planets, self._gap(self.planets), self._teeth.places
        may_differ = self.spec.spacing == "unequal"
        if gap <= 0 or (places % planets and not may_differ):
            fitting = (n for n in range(1, MOST_PLANETS + 1) if self._gap(n) > 0)
            counts = [count for count in fitting if may_differ or not places % count]
            remedies: list[Keywords] = [{"planets": count} for count in counts]
            reason, other = f"neighbouring planets overlap by {LENGTH(-gap):.4f}", ""
            if gap > 0:
                what = (
                    "number of places that assemble"
                    if self._is_stepped
                    else "sun's and ring's teeth"
                )
                reason = f"equal spacing needs the {what}, {places} in all, to divide by it"
                remedies, other = [*remedies, {"spacing": "unequal"}], " or `spacing` unequal,"
            message = (
                f"`planets` {planets} does not work: {reason}. "
                f"Use {' or '.join(map(str, counts))},{other} or other `teeth`."
            )
            raise InputError(message, "planets", tuple(remedies))
        if gap < _LEAST_PLANET_GAP * self.gears[0].module:
            message = f"Neighbouring planets clear each other by only {LENGTH(gap):.4f}."
            self._findings += (
                Finding("close_planets", message, "Use fewer `planets`, or a larger sun."),
            )
        if (
            (left := abs(sum(cmath.rect(1, at) for at in self._teeth.angles(planets))))
            > _BALANCED
            < planets - 1
        ):
            message = (
                f"The planets' forces on the sun do not cancel: {left:.1%} of one is left, "
                "so the sun needs a bearing."
            )
            self._findings += (Finding("planets_unbalanced", message, "Use other `teeth`."),)

    def _defaults(self) -> Keywords:
        if not self._carrier:
            return super()._defaults()
        carrier, z = self._carrier
        lowest = min(0.0, *self.gears[0].body.levels, *self._planet.body.levels)
        return super()._defaults() | {
            "carrier_thickness": carrier.thickness,
            "carrier_gap": round(lowest - z, 9),
        }

    @property
    def scene(self) -> Scene:
        """The solids in their places. A flat file has each gear by itself, and no carrier."""
        gears, solids = super().scene, self.pieces
        members = [
            Member(at.label, solids[at.role].body, at.pose)
            for at in self.positions
            if at.role in solids
        ]
        if self._carrier:
            members.append(
                Member("carrier", solids["carrier"].body, Pose(offset=(0.0, 0.0, self._carrier[1])))
            )
        return replace(gears, members=tuple(members), outlines=gears.members)

    @property
    def pieces(self) -> Mapping[str, SingleBody]:
        """The sun, a planet with all its steps, the ring and any carrier."""
        if self._is_stepped and not self._planet.cut_gears:
            return self.roles
        carrier = {"carrier": self._carrier[0]} if self._carrier else {}
        return {"sun": self.gears[0], "planet": self._planet, "ring": self.gears[-1], **carrier}

    @property
    def carrier(self) -> Carrier | None:
        """The carrier by itself, if one was asked for."""
        return self._carrier[0] if self._carrier else None

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The gears and the engagements, and as `parts` a stepped planet and the carrier."""
        others = tuple(own for own in self.pieces.values() if not own.toothed_parts)
        return super().members | ({"parts": others} if others else {})

    @property
    def meshes(self) -> tuple[EngagementReport, ...]:
        """The sun with a planet, and a planet with the ring."""
        return self._engagements

    @property
    def engagements(self) -> tuple[EngagementReport, ...]:
        """The same as `meshes`."""
        return self._engagements

    @dimension("planets", NUMBER)
    def planets(self) -> int:
        """The number of planets."""
        return self.spec.planets

    @dimension("their directions from +X", ANGLE)
    def planet_angles(self) -> tuple[float, ...]:
        """Where each planet stands round the sun, in degrees."""
        return tuple(round(math.degrees(angle), 12) for angle in self._teeth.angles(self.planets))

    @dimension("centre distance")
    def center_distance(self) -> float:
        """From the sun's axis to a planet's, in mm."""
        return self._engagements[0].center_distance

    @dimension("ratio, sun to carrier with the ring held", NUMBER)
    def ratio(self) -> float:
        """The sun's speed over the carrier's, with the ring held."""
        return self._teeth.ratio

    @dimension("gap between neighbouring planets")
    def planet_gap(self) -> float | None:
        """The least gap between the tips of neighbouring planets, in mm."""
        return self._gap(self.planets) if self.planets > 1 else None
