"""From a shaft's sections to its sweeps: each in its place, with run-outs and relief grooves."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.core.errors import Finding, InputError, findings_of, within
from gearcad.core.remedies import LESS, Fault, build_or_refuse
from gearcad.geometry.body import EndChamfer, Sweep
from gearcad.geometry.curve import Line, Placement
from gearcad.geometry.cuts import Cut
from gearcad.geometry.outline import Segment
from gearcad.seats.profile import Profile
from gearcad.seats.shafts.sections import BarStock, ShaftSection, end_chamfer, joined, make_section
from gearcad.seats.shafts.spec import GearSectionSpec, SectionSpec
from gearcad.seats.shafts.tool_room import CutTeeth, Shoulder, ToolRoom, tool_findings
from gearcad.standards.fits import Size
from gearcad.teeth.face import placed_sweeps, turned_chamfer
from gearcad.teeth.form import ToothForm

Section = SectionSpec | GearSectionSpec


@dataclass(frozen=True)
class GearOnShaft:
    """The teeth of a section: their sweeps from z = 0, and the radius that they stand on."""

    description: str
    form: ToothForm
    sweeps: Sequence[Sweep]
    foot_radius: float

    def stock(self, turn: float) -> BarStock:
        """As its neighbours see it, when it is turned by so many radians."""
        form, root = self.form, 2 * self.form.root_radius
        radii = self.foot_radius, form.tip_radius
        profile = Profile(
            self.description, Size(root, root), form.contour, *radii, turn, notch="teeth"
        )
        return BarStock(profile, form.contour.placed(Placement(turn)), self.foot_radius)


class SteppedShaft:
    """The `sections` at their `levels`, and the tool's `rooms` at both ends of any teeth.

    `gears` and `rooms` go by the sections' indices. What does not fit is refused.
    """

    def __init__(self, specs: Sequence[Section], gears: Mapping[int, GearOnShaft]) -> None:
        self._specs, self._gears = specs, gears
        self.levels = (0.0, *itertools.accumulate(spec.length for spec in specs))
        self._stocks: list[BarStock] = []
        self.rooms: dict[int, list[ToolRoom]] = {}
        self.sections: list[ShaftSection] = []
        for step in (self._add_stock, self._add_rooms, self._add_section):
            for index in range(len(specs)):
                with within(f"section {index + 1}"):
                    step(index)

    @property
    def findings(self) -> list[Finding]:
        """Those of the profiles and of the tools, each with its section."""
        found = []
        for index, stock in enumerate(self._stocks):
            tools = tool_findings(self.rooms[index]) if index in self.rooms else []
            found += findings_of(f"section {index + 1}", [*stock.profile.findings, *tools])
        return found

    @property
    def grooves(self) -> list[Sweep]:
        """The relief grooves."""
        return [room.groove for both in self.rooms.values() for room in both if room.groove]

    def _add_stock(self, index: int) -> None:
        spec = self._specs[index]
        if isinstance(spec, GearSectionSpec):
            self._stocks.append(self._gears[index].stock(float(np.radians(spec.phase))))
        else:
            self._stocks.append(build_or_refuse(BarStock.of, spec))

    def _teeth(self, index: int) -> CutTeeth | None:
        stock, span = self._stocks[index], (self.levels[index], self.levels[index + 1])
        if gear := self._gears.get(index):
            form, values = gear.form, self._specs[index].values
            forms = form.crowning, values["herringbone"], values["tooth_chamfer"] or 0.0
            return CutTeeth(form.contour, form.reference.module, span, form.tool, *forms)
        if spline := stock.profile.spline:
            module = spline.sizes.module or spline.sizes.nominal / (spline.sizes.teeth + 2) / 2
            return CutTeeth(stock.contour, module, span, spline.cut.tool)
        return None

    def _shoulders(self, index: int, way: int) -> list[Shoulder]:
        found = []
        for other in range(index + way, len(self._specs) if way > 0 else -1, way):
            stock, before = self._stocks[other], self._stocks[other - way]
            near, far = self.levels[other : other + 2][::way]
            radius = stock.profile.turned_radius
            fillet = stock.fillet if radius < before.inner_radius else 0.0
            found.append(
                Shoulder(f"section {other + 1}", radius, near, far, stock.profile.is_round, fillet)
            )
        return found

    def _add_rooms(self, index: int) -> None:
        if (teeth := self._teeth(index)) is None:
            return
        shoulders = {way: self._shoulders(index, way) for way in (-1, 1)}

        def rooms(spec: Section) -> list[ToolRoom]:
            return [ToolRoom(spec.tool_room, teeth, way, own) for way, own in shoulders.items()]

        spec = self._specs[index]
        both = build_or_refuse(rooms, spec)
        if spec.tool_room.relief_groove and not any(room.groove for room in both):
            message = "`relief_groove` has no effect: no neighbour stands above the roots."
            raise InputError(f"{message} Leave it out.", "relief_groove")
        earlier = [above.taken for _, above in self.rooms.values() if above.groove or above.run_out]
        if (both[0].groove or both[0].run_out) and max(earlier, default=-1.0) > both[
            0
        ].taken - 1e-6:
            message = "The run-out or the groove below these teeth meets that of the ones before."
            raise InputError(f"{message} Lengthen the section between them.", "sections")
        self.rooms[index] = both

    def _left_of(self, index: int) -> tuple[float, float]:
        """The heights between which no run-out or relief groove has taken a section."""
        low, high = self.levels[index : index + 2]
        for other, (below, above) in self.rooms.items():
            if other < index:
                low = above.taken_from(low, high)
            elif other > index:
                high = below.taken_from(high, low)
        return low, high

    def _add_section(self, index: int) -> None:
        spec, stock, start = self._specs[index], self._stocks[index], self.levels[index]
        if isinstance(spec, SectionSpec):
            padded = [None, *self._stocks, None]
            neighbours, left = (padded[index], padded[index + 2]), self._left_of(index)
            section = build_or_refuse(lambda own: make_section(own, start, neighbours, left), spec)
        else:
            radii = [room.next_radius for room in self.rooms[index]]
            solid = placed_sweeps(self._gears[index].sweeps, start, stock.profile.turn, radii)
            whole = Sweep(stock.contour, (start, self.levels[index + 1]))
            section = ShaftSection(stock.profile, whole, solid)
        sweeps = list(section.solid)
        for room, end in zip(self.rooms.get(index, ()), (0, -1), strict=False):
            if room.run_out:
                sweeps[end] = replace(sweeps[end], run_outs=(*sweeps[end].run_outs, room.run_out))
        if any(sweep.run_outs and sweep.tooth_chamfer for sweep in sweeps):
            message = "`tooth_chamfer` is not modelled on teeth that run out. Use `end_chamfer`."
            raise InputError(message, "tooth_chamfer")
        self.sections.append(replace(section, solid=tuple(sweeps)))

    def chamfered(self, size: float | None) -> tuple[tuple[Sweep, ...], tuple[Cut, ...]]:
        """All the sweeps and cuts, with a chamfer of this size on both ends."""
        sweeps = [sweep for section in self.sections for sweep in section.solid] + self.grooves
        sweeps.sort(key=lambda sweep: sweep.levels[0])
        cuts = [cut for section in self.sections for cut in section.cuts]
        for index, end, inwards in ((0, 0, 1), (len(self.sections) - 1, -1, -1)) if size else ():
            assert size
            section, sweep = self.sections[index], sweeps[end]
            if not any(own.has_teeth for own in section.solid):
                cuts.append(end_chamfer(self._stocks[index], section, size, inwards))
                continue
            if sweep.tooth_chamfer or (sweep.chamfer and sweep.chamfer.size != size):
                message = f"`chamfer` does not work on the teeth of section {index + 1}."
                raise InputError(f"{message} Leave it out, and keep to their own.", "chamfer")
            chamfer = self._chamfer_on_teeth(index, size, sweep.levels[1] - sweep.levels[0])
            had = sweep.chamfer or replace(chamfer, at_bottom=False, at_top=False)
            both = replace(had, at_bottom=True) if inwards > 0 else replace(had, at_top=True)
            sweeps[end] = replace(sweep, chamfer=both)
        return joined(sweeps), tuple(cuts)

    def _chamfer_on_teeth(self, index: int, size: float, length: float) -> EndChamfer:
        spec = self._specs[index]
        if isinstance(spec, SectionSpec):
            try:
                lead_in = BarStock.of(spec.changed(spline_chamfer=size)).profile.lead_in
            except InputError as error:
                raise InputError(str(error).replace("spline_", ""), "chamfer") from None
            assert lead_in
            return lead_in
        try:
            return turned_chamfer(self._gears[index].form, size, length)
        except Fault as fault:
            way = fault.adjustable.get("end_chamfer", LESS)
            raise Fault(fault.code, str(fault), chamfer=way) from None

    def half_section(self, sweeps: Sequence[Sweep]) -> tuple[Segment, ...]:
        """The outline of these sweeps for a drawing, through the roots of any teeth."""
        walls = []
        for sweep in sweeps:
            radius, (low, high) = (
                float(np.abs(sweep.contour.samples()).min()),
                (sweep.levels[0], sweep.levels[-1]),
            )
            arc = np.exp(0.5j * np.pi * np.linspace(0, 1, 7))
            below, above = sweep.fillets
            walls.append(
                np.concatenate(
                    [
                        complex(radius + below, low + below) - 1j * below * arc.conj(),
                        complex(radius + above, high - above) - above * arc.conj(),
                    ]
                )
            )
        for room in (room for both in self.rooms.values() for room in both):
            for bar in room.run_out.bars if room.run_out else ():
                assert room.cutter
                heights = np.linspace(min(bar.levels), max(bar.levels), 17)
                floors = [
                    room.cutter.floor_at(abs(z - room.teeth.span[room.way > 0])) for z in heights
                ]
                walls.append(np.minimum(floors, bar.radius) + 1j * heights)
        walls.sort(key=lambda wall: wall[0].imag)
        loop = [0j, *np.concatenate(walls).tolist(), 1j * self.levels[-1], 0j]
        return tuple(
            Segment("", Line(*ends)) for ends in itertools.pairwise(loop) if ends[0] != ends[1]
        )
