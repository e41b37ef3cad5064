"""From a blank's parameters to its contours, sweeps, turned faces and cuts."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.body import Sweep
from gearcad.geometry.cuts import Cut, Slot, Turning
from gearcad.geometry.outline import Contour, Segment
from gearcad.seats.blanks.drawn import DrawnSection
from gearcad.seats.blanks.half_section import material_at, spans_of, traced_section, turned_chains
from gearcad.seats.blanks.holes import Driller, HoleCircle
from gearcad.seats.blanks.points import SEAT, section_points
from gearcad.seats.blanks.spec import USUAL_RIM, BlankSpec
from gearcad.seats.blanks.turning import Lathe
from gearcad.seats.blanks.walls import THIN_WALL, ToothRow, Walls
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS
from gearcad.seats.kind import SeatKind
from gearcad.seats.profile import Profile
from gearcad.seats.spec import SeatSpec

_USUAL_HUB = 1.6
"""As a share of the seat's size."""


class Blank:
    """All of a gear but its teeth. Too little material is a Fault.

    `rows` are its teeth from the bottom up, and `necks` the radii of the grooves between them, or
    0 where two touch. The contours of the section lie `inside` or `outside` the teeth.
    """

    def __init__(
        self,
        spec: BlankSpec,
        seat: SeatSpec,
        rows: Sequence[ToothRow],
        necks: Sequence[float] = (),
        is_inch: bool = False,
    ) -> None:
        self.spec, self._seat_spec, self.rows, self._necks = spec, seat, rows, necks
        self._width, self._is_ring = rows[-1].span[1], rows[0].internal
        self._foot = min([*(row.foot_radius for row in rows), *filter(None, necks)])
        self._smaller_seat = dict.fromkeys(
            (*seat.kind_keywords(), "keyway_depth", "seat_clearance"), LESS
        )
        self.walls = Walls(min(row.module for row in rows), is_inch)
        self.seat: Profile | None = None
        self.outer_radius: float | None = None
        self.inside: list[Contour] = []
        self.outside: list[Contour] = []
        self.sweeps: list[Sweep] = []
        self.revolved: list[tuple[Segment, ...]] = []
        self.cuts: list[Cut] = []
        self.half_section: tuple[Segment, ...] = ()
        self.through_holes = 0
        self.chosen: dict[str, float] = {}
        """The sizes that were left out, by their parameters."""
        self._mouth = 0.0  # the radius that the seat and its chamfers take
        self._chamfers = [spec.bore_chamfer or 0.0] * 2
        if seat.kind:
            self._make_seat(seat.kind)
        self._turn(self._drawn(spec.half_section) if spec.half_section else self._from_options())
        self._drill()

    @property
    def is_hemmed_in(self) -> bool:
        """Whether the blank reaches past the roots, beyond an end of the teeth."""
        radii, foot = traced_section(self.half_section).real, self.rows[0].foot_radius
        return bool(radii.min() < foot if self._is_ring else radii.max() > foot)

    def radius_beside(self, index: int, way: int) -> float:
        """How far out the part reaches just above a row of teeth, or just below if `way` is -1."""
        z = self.rows[index].span[way > 0] + way * self.walls.sliver / 2
        tips = [row.tip_radius for row in self.rows if row.span[0] < z < row.span[1]]
        inside = material_at(traced_section(self.half_section), z)
        return max([0.0, *tips, *(outer for _, outer in inside)])

    @property
    def section_findings(self) -> list[Finding]:
        """What the flat outline leaves out."""
        if not self.spec.is_shaped:
            return []
        message = "The outline is the view along the axis, without what is turned into the blank."
        return [Finding("section_without_turning", message, "Turn that first, or use the solid.")]

    def _breaks_root(self, what: str = "it") -> str:
        return f"{what} breaks into the tooth root, at diameter {LENGTH(2 * self._foot):.4f}"

    def _make_seat(self, kind: SeatKind) -> None:
        spec, foot, keep = self._seat_spec, self._foot, self.walls.keep
        if spec.diameter:  # first, so that the remedy is not held up by a flat that no longer fits
            keep(foot - spec.diameter / 2, "breaks_root", self._breaks_root(), bore=LESS)
        seat = self.seat = spec.profile(1, self.spec.seat_length(self._width))
        try:
            trouble = self._breaks_root(f"the {seat.outermost}")
            keep(foot - seat.outer_radius, "breaks_root", trouble, **self._smaller_seat)
        except Fault as fault:
            if seat.keyway and foot - seat.turned_radius >= self.walls.sliver:
                fault.blamed = next(filter(spec.has, ("keyway_depth", *KEYWAY_OPTIONS)))
            if smaller := kind.smaller_sizes(2 * foot):
                fault.choices = kind.keyword(), smaller
            raise
        self.walls.doubt(foot - seat.outer_radius, "between the seat and the teeth")
        self.walls.findings += seat.findings
        self.inside.append(seat.contour)
        self._mouth = max(seat.outer_radius, seat.turned_radius + self._chamfers[0])
        trouble = f"the seat's chamfer reaches the tooth root, at diameter {LENGTH(2 * foot):.4f}"
        keep(foot - self._mouth, "chamfer_size", trouble, bore_chamfer=LESS, **self._smaller_seat)

    def _drawn(self, text: str) -> tuple[Segment, ...]:
        drawn = DrawnSection(section_points(text), self.rows, self.seat, self.walls)
        self.half_section, radii = drawn.segments, traced_section(drawn.segments).real
        if any(drawn.seat_chamfers):
            if any(self._chamfers) or (self.seat and self.seat.lead_in):
                message = "`half_section` and another option both chamfer the seat. Give only one."
                raise InputError(message, "half_section")
            self._chamfers = drawn.seat_chamfers
        if self._is_ring:
            self.outer_radius = float(radii.max())
        elif radii.min() > 0:
            self.inside.append(Contour.circle("seat", float(radii.min())))
        return drawn.segments

    def _from_options(self) -> tuple[Segment, ...]:
        hub = self._hub()
        rim = self._ring_rim() if self._is_ring else self._web_rim(hub)
        # A flat gear has its sizes checked as if it had a width.
        rows = self.rows if self._width else [replace(self.rows[0], span=(0.0, self.walls.module))]
        lathe = Lathe(self.spec, rows, self._necks, self.seat, hub, rim, self.walls)
        self.half_section = lathe.half_section(with_cuts=True)
        self.cuts += lathe.cuts
        return lathe.half_section(with_cuts=False) if lathe.cuts else self.half_section

    def _ring_rim(self) -> float:
        spec, foot, module = self.spec, self._foot, self.walls.module
        least, flange = foot + USUAL_RIM * module, (spec.recesses.flange_diameter or 0.0) / 2
        if spec.bolt_circle and spec.bolt_diameter and not flange:
            least = max(least, (spec.bolt_circle + spec.bolt_diameter) / 2 + THIN_WALL * module)
        radius = (spec.outer_diameter or self.walls.rounded(2 * least, 1)) / 2
        self.walls.keep(radius - foot, "breaks_root", self._breaks_root(), outer_diameter=MORE)
        self.walls.doubt(radius - foot, "under the teeth", "thin_rim")
        self.outer_radius = radius
        return radius

    def _hub(self) -> float:
        spec, seat, keep = self.spec, self.seat, self.walls.keep
        if not spec.hub_diameter and not (spec.web.web_thickness and seat):
            if spec.hub_length:
                raise InputError(
                    "`hub_length` needs a `hub_diameter` or a seat. Add one.", "hub_length"
                )
            return 0.0
        sides = [
            row
            for row, side in zip((self.rows[0], self.rows[-1]), ("bottom", "top"), strict=True)
            if spec.hub_length_at(side)
        ]
        foot = min(row.foot_radius for row in sides or self.rows)
        if not spec.hub_diameter:
            assert seat
            inside = max(
                self._mouth,
                *(float(spec.values[f"{n}_diameter"] or 0) / 2 for n in ("counterbore", "circlip")),
            )
            usual = max(_USUAL_HUB * seat.size.nominal / 2, inside + THIN_WALL * self.walls.module)
            self.chosen["hub_diameter"] = self.walls.rounded(
                2 * min(usual, (2 * inside + foot) / 3), 1
            )
        radius = (spec.hub_diameter or self.chosen["hub_diameter"]) / 2
        trouble = f"a hub must stay inside the tooth root, at diameter {LENGTH(2 * foot):.4f}"
        keep(foot - radius, "hub_large", trouble, hub_diameter=LESS)
        what = seat.outermost if seat and self._mouth == seat.outer_radius else "seat's chamfer"
        sizes = {"hub_diameter": MORE, **self._smaller_seat, "bore_chamfer": LESS}
        try:
            keep(radius - self._mouth, "hub_small", f"the {what} breaks through the hub", **sizes)
        except Fault as fault:
            if seat and radius <= seat.turned_radius:
                fault.blamed = "hub_diameter"
            raise
        if seat:
            self.walls.doubt(
                radius - seat.outer_radius, "between the seat and the outside of the hub"
            )
        return radius

    def _web_rim(self, hub: float) -> float:
        """The outer radius of the web or the recesses, or 0 if there are none."""
        spec, web, keep = self.spec, self.spec.web, self.walls.keep
        if not (web.web_thickness or spec.recesses.recess_diameter):
            return 0.0
        name, inside = (
            "rim_diameter" if web.web_thickness else "recess_diameter",
            max(hub, self._mouth),
        )
        ends = zip((self.rows[0], self.rows[-1]), ("bottom", "top"), strict=True)
        depths = [(row, spec.recess_depth_at(side, self._width)) for row, side in ends]
        if web.web_thickness:
            spare = self._width - web.web_thickness
            keep(spare, "web_thick", "it is no thinner than the face", web_thickness=LESS)
            if (web.web_offset or 0.0) > spare + 1e-9:
                raise Fault("web_offset", "the web stands out past the face", web_offset=LESS)
        trouble = "the recesses leave nothing between them"
        keep(
            self._width - sum(depth for _, depth in depths),
            "recess_deep",
            trouble,
            recess_depth=LESS,
        )
        foot = min(row.foot_radius for row, depth in depths if depth)
        if any(depth >= row.span[1] - row.span[0] for row, depth in depths):
            foot = self._foot
        if not spec.has(name):
            usual = max(foot - USUAL_RIM * self.walls.module, (2 * foot + inside) / 3)
            self.chosen[name] = self.walls.rounded(2 * usual, -1)
        radius: float = (spec.values[name] or self.chosen[name]) / 2
        trouble = f"it breaks into the tooth root, at diameter {LENGTH(2 * foot):.4f}"
        keep(foot - radius, "rim_large", trouble, **{name: LESS})
        trouble = f"it does not reach past the {'hub' if hub else 'seat'}"
        keep(radius - inside, "rim_small", trouble, **{name: MORE}, hub_diameter=LESS)
        self.walls.doubt(foot - radius, "under the teeth", "thin_rim")
        return radius

    def _turn(self, segments: tuple[Segment, ...]) -> None:
        loop, seat = traced_section(self.half_section), self.seat
        self.through_holes = int(bool(seat) or loop.real.min() > 0)
        if self._is_ring:
            self.outside.append(Contour.circle("rim", float(loop.real.max())))
        if not self._width:
            return
        for chain in turned_chains(segments):
            if self.spec.is_shaped or len(self.rows) > 1:
                self.revolved.append(chain)
            else:  # a plain hub or rim is a sweep, which hexahedra can follow
                start, end = chain[0].curve.start, chain[0].curve.end
                circle = Contour.circle(chain[0].name, start.real)
                self.sweeps.append(Sweep(circle, (start.imag, end.imag)))
        if seat:
            spans = spans_of(segments, SEAT)
            sweeps = []
            for span in spans:
                at_bottom, at_top = span == spans[0], span == spans[-1]
                lead_in = seat.lead_in if at_bottom or at_top else None
                lead_in = lead_in and replace(lead_in, at_bottom=at_bottom, at_top=at_top)
                sweeps.append(Sweep(seat.contour, span, inner=True, chamfer=lead_in))
            self.sweeps[:0] = sweeps
            self._chamfer_seat(seat)
            if self.spec.set_screw:
                self._set_screw(seat, self.spec.set_screw / 2)

    def _chamfer_seat(self, seat: Profile) -> None:
        spans, keep = spans_of(self.half_section, SEAT), self.walls.keep
        loop = traced_section(self.half_section)
        for size, span, inwards in zip(self._chamfers, (spans[0], spans[-1]), (1, -1), strict=True):
            room = (span[1] - span[0]) / (2 if len(spans) == 1 else 1)
            if seat.lead_in:
                keep(
                    room - seat.lead_in.size,
                    "chamfer_depth",
                    "it takes the whole seat",
                    spline_chamfer=LESS,
                )
            if not size:
                continue
            z, brim = span[inwards < 0], seat.turned_radius + size
            depth = brim - seat.inner_radius
            trouble = "the two chamfers would meet" if len(spans) == 1 else "it reaches a groove"
            keep(2 * (room - depth), "chamfer_depth", trouble, bore_chamfer=LESS, width=MORE)
            keep(
                size, "chamfer_sliver", "it is under a thousandth of the module", bore_chamfer=MORE
            )
            flat = float(loop.real[(loop.imag == z) & (loop.real > 0)].min())
            keep(
                flat - brim,
                "chamfer_size",
                "the seat's chamfer runs off its face",
                bore_chamfer=LESS,
            )
            self._mouth = max(self._mouth, brim)
            # The cone runs on past the seat and past the end face, so that it cuts both cleanly.
            past = min(seat.inner_radius / 2, room - depth, flat - brim) / 2
            far, near = z + inwards * (depth + past), z - inwards * past
            corners = (
                1j * near,
                brim + past + 1j * near,
                seat.inner_radius - past + 1j * far,
                1j * far,
            )
            self.cuts.append(Turning("seat chamfer", corners))

    def _set_screw(self, seat: Profile, radius: float) -> None:
        hubs = [own.curve for own in self.half_section if own.name == "hub"]
        # Beyond the face: the upper one of two, and of its stretches the longest.
        upper = [(max(hub.start.imag, self._width), hub.end.imag, hub.end.real) for hub in hubs]
        lower = [(hub.start.imag, min(hub.end.imag, 0.0), hub.end.real) for hub in hubs]
        beyond = [own for own in upper if own[1] > own[0]] or [
            own for own in lower if own[1] > own[0]
        ]
        if not beyond:
            message = "`set_screw` needs a hub that stands out past the teeth. Give `hub_length`."
            raise InputError(message, "set_screw")
        low, high, hub = max(beyond, key=lambda own: own[1] - own[0])
        z, chamfer = (low + high) / 2, max(self._chamfers)
        taken = chamfer + seat.turned_radius - seat.inner_radius if chamfer else 0.0
        seated = max(min(z - start, end - z) for start, end in spans_of(self.half_section, SEAT))
        room = min(high - z, seated - taken, 0.95 * seat.inner_radius)
        if len(material_at(traced_section(self.half_section), z)) > 1:
            room = 0.0
        trouble = "the hole is too large for the seat, or for the hub beside any chamfer or groove"
        sizes = {
            "set_screw": LESS,
            "hub_length": MORE,
            "bore_chamfer": LESS,
            "counterbore_depth": LESS,
        }
        self.walls.keep(room - radius, "set_screw", trouble, **sizes)
        outwards = cmath.exp(1j * self._set_screw_direction)
        axis = outwards.real, outwards.imag, 0.0
        self.cuts.append(Slot("set screw", (0.0, 0.0, z), axis, 1.01 * hub, radius, pierces=True))

    @property
    def _set_screw_direction(self) -> float:
        angle = self.spec.set_screw_angle
        return math.radians(self._seat_spec.seat_angle if angle is None else angle)

    def _drill(self) -> None:
        spec, radii = self.spec, traced_section(self.half_section).real
        bounds = max(self._mouth, float(radii.min())), float(radii.max())
        driller = Driller(self.half_section, self.rows, bounds, self.walls)
        if spec.bolt_circle and spec.bolt_holes and spec.bolt_diameter:
            circle, radius = spec.bolt_circle / 2, spec.bolt_diameter / 2
            names = "bolt_holes", "bolt_circle", "bolt_diameter", "bolt_angle"
            angle = math.radians(spec.bolt_angle or 0)
            driller.drill(HoleCircle("bolt hole", spec.bolt_holes, circle, radius, angle, names))
            wall = min(abs(circle - row.foot_radius) for row in self.rows) - radius
            self.walls.doubt(wall, "between the bolt holes and the teeth")
        if spec.web.web_holes or spec.web.spokes:
            driller.open_web(spec.web)
        self.chosen |= driller.chosen
        for contour, spans in driller.holes:
            self._clear_set_screw(contour)
            self.inside.append(contour)
            self.sweeps += [Sweep(contour, span, inner=True) for span in spans if self._width]
            self.through_holes += len(spans)

    def _clear_set_screw(self, hole: Contour) -> None:
        for screw in (cut for cut in self.cuts if isinstance(cut, Slot)):
            seen = hole.samples(129) * cmath.exp(-1j * self._set_screw_direction)
            if seen.real.max() > 0 and abs(seen).max() < screw.depth / 1.01:
                web = max(seen.imag.min(), -seen.imag.max()) - screw.radius
                sizes = dict.fromkeys(("bolt_angle", "web_angle", "set_screw_angle"), MORE)
                self.walls.keep(
                    web, "bolts_screw", "a hole runs into the set screw", **sizes, set_screw=LESS
                )
