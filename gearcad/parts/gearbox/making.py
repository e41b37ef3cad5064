"""From a gearbox's parameters to its shafts and gears, settled, placed and in phase."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.core.errors import Finding, InputError, within
from gearcad.core.parameters import Keywords, nearest_name
from gearcad.core.quantities import LENGTH, shown
from gearcad.core.text import file_stem
from gearcad.drives.gearbox.layout import ShaftLayout
from gearcad.drives.gearbox.links import Link
from gearcad.drives.gearbox.motion import speed_ratios
from gearcad.drives.gearbox.phasing import PhasedGear, Phasing
from gearcad.drives.gearbox.settling import Settler, check_mates, share_tooth_sizes
from gearcad.parts.gear import Gear
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.gearbox.spec import GearboxSpec
from gearcad.parts.mounting import seat_of_section
from gearcad.parts.placing import PlacedPart, PlaceSpec
from gearcad.parts.shaft import Shaft, ShaftSpec
from gearcad.seats.shafts.spec import AnySection
from gearcad.teeth.spec import GearCutSpec


@dataclass(frozen=True)
class GearPlace:
    """Where a gear stands on the shaft of this index, and its keywords so far.

    It is `number` of the shaft's sections if it `is_cut` on it, or else of the shaft's gears.
    """

    shaft: int
    number: int
    is_cut: bool
    z: float
    phase: float | None
    keywords: Keywords

    @property
    def width(self) -> float:
        """Its face width, in mm."""
        return float(self.keywords.get("width") or self.keywords["length"])


class GearboxMaker:
    """Works a gearbox out. Gears go by their names, and shafts by their indices."""

    def __init__(self, spec: GearboxSpec) -> None:
        self.spec, self.findings = spec, list[Finding]()
        self.names = [str(shaft.name) for shaft in spec.shafts]
        self.stations: dict[str, GearPlace] = {}
        for index, name in enumerate(self.names):
            with within(f"shaft {shown(name)}"):
                self._add_stations(index)
        self.links = [self._link(number) for number in range(1, len(spec.engagements) + 1)]
        self.ends = self._shaft_named("input", 0), self._shaft_named("output", len(self.names) - 1)
        if self.ends[0] == self.ends[1]:
            raise InputError("`input` and `output` are one shaft. Name both.", "output")
        self._check_couplings()
        self.ratios = speed_ratios(self.links, self.names, self.ends[0])
        self.settler = self._settler()
        layout = ShaftLayout(self.links, self._axes(), self.settler.settle)
        self.centers, self.heights = layout.centers, self._heights(layout.order)
        plays = {link: own.backlash for link, own in self.settler.engagements.items()}
        self.phasing = Phasing(layout.order, self.centers, dict(self._phased()), plays)
        self.gears: dict[str, PlacedPart] = {}
        """Each gear in its place on its shaft."""
        self.shafts = [self._shaft(index) for index in range(len(self.names))]

    def _add_stations(self, index: int) -> None:
        shaft = self.spec.shafts[index]
        levels = [0.0, *itertools.accumulate(section.length for section in shaft.sections)]
        for number, section in enumerate(shaft.sections, 1):
            if section.has("teeth"):
                place = index, number, True, levels[number - 1], section.values["phase"]
                self._add_station(GearPlace(*place, section.given()), f"section {number}")
        for number, gear in enumerate(shaft.gears or (), 1):
            given, at, section = (
                gear.given(),
                gear.values["at"] or PlaceSpec(),
                gear.values["section"],
            )
            given = {name: value for name, value in given.items() if name not in ("section", "at")}
            with within(f"gear {number}"):
                if section > len(shaft.sections):
                    message = (
                        f"`section` {section} is past the last. Use 1 to {len(shaft.sections)}."
                    )
                    raise InputError(message, "section")
                length = levels[section] - levels[section - 1]
                if not (given.get("internal") or -given["width"] < at.z < length):
                    message = f"`at` puts it at z {LENGTH.bare(at.z):g}, off its section."
                    raise InputError(f"{message} Use 0 to {LENGTH.bare(length):g}.", "at")
                given = seat_of_section(given, shaft.sections[section - 1].given()) | given
            place = index, number, False, levels[section - 1] + at.z, at.turn or None
            self._add_station(GearPlace(*place, given), f"gear {number}")

    def _add_station(self, station: GearPlace, label: str) -> None:
        name = station.keywords.setdefault("name", f"{self.names[station.shaft]} {label}")
        self.stations.setdefault(name, station)
        stems = [file_stem(own).casefold() for own in (*self.names, *self.stations)]
        if self.stations[name] is not station or len(set(stems)) < len(stems):
            message = f"Two shafts or gears have one name, by {shown(name)}."
            raise InputError(f"{message} Give each its own `name`.", "name")

    def _shaft_named(self, parameter: str, usual: int) -> int:
        name = self.spec.values[parameter]
        if name is not None and name not in self.names:
            listed = ", ".join(map(shown, self.names))
            raise InputError(
                f"`{parameter}` {shown(name)} is no shaft. Use one of {listed}.", parameter
            )
        return usual if name is None else self.names.index(name)

    def _check_couplings(self) -> None:
        for index, shaft in enumerate(self.spec.shafts):
            if shaft.coupling is not None and index not in self.ends:
                first, last = (shown(self.names[end]) for end in self.ends)
                raise InputError(
                    f"The shaft {shown(shaft.name)} has a `coupling`, but the power runs from "
                    f"{first} to {last}. Name it as the `input` or `output`, or leave that out.",
                    "coupling",
                )

    def _axes(self) -> list[int]:
        axes: list[int] = []
        for index, shaft in enumerate(self.spec.shafts):
            other = shaft.coaxial_with
            if other is not None and other not in self.names[:index]:
                raise InputError(
                    f"In shaft {shown(shaft.name)}: `coaxial_with` {shown(other)} is no shaft "
                    "before it. Give it to the later of the two, with the earlier one's name.",
                    "coaxial_with",
                )
            axes.append(index if other is None else axes[self.names.index(other)])
        for link in (link for link in self.links if axes[link.shafts[0]] == axes[link.shafts[1]]):
            raise link.refusal(
                "Its shafts have one axis. Leave `coaxial_with` out.", "coaxial_with"
            )
        return axes

    def _link(self, number: int) -> Link:
        spec = self.spec.engagements[number - 1]
        for name in (name for name in spec.gears if name not in self.stations):
            nearest = nearest_name(name, self.stations)
            advice = ", ".join(map(shown, [nearest] if nearest else list(self.stations)[:12]))
            message = (
                f"In engagement {number}: no gear is named {shown(name)}. Use {advice or 'one'}."
            )
            raise InputError(message, "gears")
        one, other = (self.stations[name] for name in spec.gears)
        link = Link(
            number,
            (spec.gears[0], spec.gears[1]),
            (one.shaft, other.shaft),
            (one.keywords["teeth"], other.keywords["teeth"]),
            (
                -1 if one.keywords.get("internal") else 1,
                -1 if other.keywords.get("internal") else 1,
            ),
            None if spec.angle is None else math.radians(spec.angle),
        )
        if one.shaft == other.shaft:
            raise link.refusal("Both are on one shaft. Name a gear of another.", "gears")
        if any(set(own.gears) == set(spec.gears) for own in self.spec.engagements[: number - 1]):
            raise link.refusal("It stands twice. Leave one out.", "gears")
        return link

    def _settler(self) -> Settler:
        keywords = {name: dict(station.keywords) for name, station in self.stations.items()}
        share_tooth_sizes(self.links, keywords)
        specs: dict[str, GearCutSpec] = {}
        for name, station in self.stations.items():
            with within(f"gear {shown(name)}"):
                if station.is_cut:
                    specs[name] = AnySection.read(keywords[name])
                else:
                    specs[name] = GearSpec.read(self._shared(station.shaft) | keywords[name])
        for link in self.links:
            check_mates(link, *(specs[name] for name in link.gears))
        asked = list(zip(self.links, self.spec.engagements, strict=True))
        return Settler(
            specs,
            {
                n
                for n, own in keywords.items()
                if own.get("shift", "auto") == "auto" and "iso_shift" not in own
            },
            {link: own.center_distance for link, own in asked},
            {link: own.backlash for link, own in asked},
        )

    def _shared(self, shaft: int) -> Keywords:
        return {
            "inch": self.spec.inch or self.spec.shafts[shaft].inch,
            "density": self.spec.density,
        }

    def _heights(self, order: list[Link]) -> dict[int, float]:
        """The z of each shaft's lower end."""
        heights = {n: float(own.z) for n, own in enumerate(self.spec.shafts) if own.z is not None}
        heights.setdefault(0, 0.0)
        for link in order:
            both = [self.stations[name] for name in link.gears]
            for placed, new in (both, both[::-1]):
                if placed.shaft in heights:
                    middle = heights[placed.shaft] + placed.z + placed.width / 2
                    heights.setdefault(new.shaft, middle - new.z - new.width / 2)
            starts = [heights[own.shaft] + own.z for own in both]
            ends = [start + own.width for start, own in zip(starts, both, strict=True)]
            self._check_faces(link, starts, ends)
        return heights

    def _check_faces(self, link: Link, starts: list[float], ends: list[float]) -> None:
        shared, off = min(ends) - max(starts), (ends[1] + starts[1] - ends[0] - starts[0]) / 2
        move = f"Move {shown(link.gears[1])} or its shaft by {LENGTH(round(-off, 6))} along z."
        if shared <= 0:
            raise link.refusal(f"Their faces miss each other. {move}", "z")
        if self.settler.specs[link.gears[0]].teeth.herringbone:
            if abs(off) > 1e-6:
                raise link.refusal(f"Herringbones mesh only centre to centre. {move}", "z")
            if abs(starts[0] - starts[1]) > 1e-6:
                raise link.refusal(
                    "Herringbones mesh only at one `width`. Give both that.", "width"
                )
        if shared < min(end - start for start, end in zip(starts, ends, strict=True)) - 1e-6:
            message = f"In {link.name} the faces share only {LENGTH(round(shared, 6))}."
            self.findings.append(Finding("partial_face", message, move))

    def _phased(self) -> Iterator[tuple[str, PhasedGear]]:
        for name, station in self.stations.items():
            z, phase = self.heights[station.shaft] + station.z, math.radians(station.phase or 0)
            yield (
                name,
                PhasedGear(self.settler.specs[name].reference, z, phase, station.phase is None),
            )

    def _shaft(self, index: int) -> Shaft:
        spec, specs = self.spec.shafts[index], self.settler.specs
        sections: list[object] = [section.given() for section in spec.sections]
        for name, station in ((n, own) for n, own in self.stations.items() if own.shaft == index):
            turn = math.degrees(self.phasing.shifts.get(name, 0.0))
            if turn:
                message = (
                    f"{shown(name)} is turned by {turn:.4f} degrees on its shaft, to close a loop."
                )
                remedy = "Cut its teeth, or its seat, to just that angle."
                self.findings.append(Finding("gear_turned", message, remedy, name))
            if station.is_cut:
                sections[station.number - 1] = specs[name].changed(phase=turn or station.phase)
                continue
            seat, own = specs[name].values["seat_angle"], specs[name]
            assert isinstance(own, GearSpec)
            if turn and own.seat.kind and own.seat.kind.has_direction:
                own = own.changed(seat_angle=seat - turn)
            with within(f"gear {shown(name)}"):
                self.gears[name] = Gear.from_spec(own).at(
                    z=station.z, turn=turn or station.phase or 0.0
                )
        own_values = {n: v for n, v in spec.given().items() if n in ShaftSpec.parameters()}
        with within(f"shaft {shown(spec.name)}"):
            shaft = Shaft.from_spec(
                ShaftSpec.read(self._shared(index) | own_values | {"sections": sections})
            )
        self.gears |= {placed.part.name: placed for placed in shaft.cut_gears}
        return shaft
