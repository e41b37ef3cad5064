"""A shaft's sections as sweeps, with their keyseats, flats and chamfers as cuts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH, roughly, shown
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.body import Sweep
from gearcad.geometry.cuts import Block, Cut, Turning
from gearcad.geometry.outline import SLIVER, Contour
from gearcad.seats.profile import Profile
from gearcad.seats.shafts.keyseats import SeatedKey, keyseats
from gearcad.seats.shafts.spec import SectionSpec


@dataclass(frozen=True)
class BarStock:
    """A section before keyseats and flats are cut. `spec` is None for a gear or a groove."""

    profile: Profile
    contour: Contour
    inner_radius: float
    spec: SectionSpec | None = None

    @classmethod
    def of(cls, spec: SectionSpec) -> BarStock:
        """That of a seat's profile. A hob's diameter says that an involute spline is hobbed."""
        profile = spec.seat.profile(-1, spec.length)
        is_involute = profile.spline and profile.spline.teeth
        if is_involute and spec.tool_room.hob_diameter and not spec.has("spline_process"):
            profile = spec.seat.changed(spline_process="hob").profile(-1, spec.length)
        if not profile.is_round:
            return cls(profile, profile.contour, profile.inner_radius, spec)
        radius = profile.turned_radius
        return cls(profile, Contour.circle("seat", radius), radius, spec)

    @property
    def fillet(self) -> float:
        """The radius with which it meets a larger section, in mm."""
        return self.spec.fillet or 0.0 if self.spec else 0.0

    @property
    def may_overlap(self) -> bool:
        """Whether a neighbour may reach in among its teeth."""
        return self.spec is None or bool(self.spec.tool_room.given())


@dataclass(frozen=True)
class ShaftSection:
    """A section in its place on the shaft, with its keyseats or flats as cuts.

    `sweep` has its whole length, and `solid` is what a tool's run-out or groove leaves of that.
    """

    profile: Profile
    sweep: Sweep
    solid: tuple[Sweep, ...]
    cuts: tuple[Cut, ...] = ()
    keys: tuple[SeatedKey, ...] = ()


def make_section(
    spec: SectionSpec,
    start: float,
    neighbours: Sequence[BarStock | None],
    left: tuple[float, float],
) -> ShaftSection:
    """A section that begins at the height `start`, between its two `neighbours`.

    Run-outs and relief grooves have `left` of it what lies between two heights.
    """
    stock = BarStock.of(spec)
    profile, sliver, end = stock.profile, SLIVER * stock.profile.scale, start + spec.length
    below, above = (_fillet_towards(spec, stock, other, sliver) for other in neighbours)
    if spec.fillet and not (below or above):
        message = "`fillet` has no effect here. Give it to the smaller section at a shoulder."
        raise InputError(message, "fillet")
    clear = left[0] + below, left[1] - above
    is_used_up = left[0] == left[1] and not (spec.fillet or profile.keyway or profile.flat)
    if clear[1] - clear[0] < sliver and not is_used_up:
        is_whole = left == (start, end)
        reason = "the fillets take" if is_whole else "the tool that cuts the teeth beside it takes"
        raise Fault("fillet_length", f"{reason} the whole section", fillet=LESS, length=MORE)
    # At a free end, a cutter may run out into the air.
    free = tuple(
        at == edge and (other is None or _is_smaller(other, profile))
        for other, at, edge in zip(neighbours, left, (start, end), strict=True)
    )
    lead_in = profile.lead_in and replace(profile.lead_in, at_bottom=free[0], at_top=free[1])
    if lead_in and not any(free):
        message = "`spline_chamfer` has no effect between two larger sections. Leave it out."
        raise InputError(message, "spline_chamfer")
    sweep = Sweep(stock.contour, (start, end), chamfer=lead_in, fillets=(below, above))
    solid = () if is_used_up else (replace(sweep, levels=left),)
    if profile.keyway:
        cuts, keys = keyseats(spec, profile, profile.keyway, start, clear, free)
        return ShaftSection(profile, sweep, solid, cuts, keys)
    flats: list[Cut] = []
    if profile.flat is not None:
        low, high = clear[0] - sliver * free[0], clear[1] + sliver * free[1]
        turns = [profile.turn + turn.turn for turn in profile.unturned.turns]
        flats = [
            Block("flat", turn, profile.flat, 1.1 * profile.turned_radius, low, high)
            for turn in turns
        ]
    return ShaftSection(profile, sweep, solid, tuple(flats))


def joined(sweeps: list[Sweep]) -> tuple[Sweep, ...]:
    """The sweeps, with neighbours of one contour made into one."""
    kept = sweeps[:1]
    for sweep in sweeps[1:]:
        last = kept[-1]
        is_next = sweep.levels[0] == last.levels[-1] and not (sweep.has_teeth or last.has_teeth)
        if is_next and sweep.contour == last.contour:
            levels, fillets = (last.levels[0], sweep.levels[1]), (last.fillets[0], sweep.fillets[1])
            lead_in = last.chamfer or sweep.chamfer
            at_bottom = bool(last.chamfer and last.chamfer.at_bottom)
            at_top = bool(sweep.chamfer and sweep.chamfer.at_top)
            lead_in = lead_in and replace(lead_in, at_bottom=at_bottom, at_top=at_top)
            kept[-1] = replace(last, levels=levels, chamfer=lead_in, fillets=fillets)
        else:
            kept.append(sweep)
    return tuple(kept)


def end_chamfer(stock: BarStock, section: ShaftSection, size: float, inwards: int) -> Turning:
    """The cut of a chamfer on the section at the lower end of the shaft, or the upper if -1."""
    profile, z = stock.profile, section.sweep.levels[inwards < 0]
    length = sum(sweep.levels[-1] - sweep.levels[0] for sweep in section.solid)
    radius, sliver = profile.turned_radius, SLIVER * profile.scale
    if profile.lead_in:
        message = (
            "`chamfer` and a section's `spline_chamfer` both cut one end. Give only one of them."
        )
        raise InputError(message, "chamfer")
    if size < sliver:
        raise Fault("chamfer_sliver", "it is too small to model", chamfer=MORE)
    if size > min(stock.inner_radius, (length - stock.fillet) / 2) - sliver:
        raise Fault("chamfer_size", "it is too large for the section at the end", chamfer=LESS)
    past = min(sliver, radius - size) / 2
    near, far = z - inwards * past, z + inwards * (size + past)
    corners = (
        radius - size - past + 1j * near,
        radius + past + 1j * near,
        radius + past + 1j * far,
    )
    return Turning("end chamfer", corners)


def _is_smaller(other: BarStock, profile: Profile) -> bool:
    return other.profile.turned_radius + other.fillet < profile.inner_radius


def _fillet_towards(
    spec: SectionSpec, stock: BarStock, other: BarStock | None, sliver: float
) -> float:
    """The fillet on this side, after checking that one section lies wholly within the other."""
    if other is None:
        return 0.0
    own, next_to = stock.profile, other.profile
    # Two fits of one size differ little.
    least = 1e-4 if own.is_round and next_to.is_round else sliver
    if stock.contour == other.contour or next_to.turned_radius + least <= stock.inner_radius:
        return 0.0
    shoulder = other.inner_radius - own.turned_radius
    if shoulder < least:
        if other.spec and not (stock.may_overlap or other.may_overlap):
            _refuse_overlap(spec, other.spec, stock, other)
        return 0.0
    if not spec.fillet:
        return 0.0
    if not stock.contour.is_smooth_curve:
        message = (
            "`fillet` needs a round or P3G section. Add a thinner round one as a relief groove."
        )
        raise InputError(message, "fillet")
    if not sliver <= spec.fillet <= shoulder - sliver:
        reason = f"the shoulder is {LENGTH(shoulder):.4f} high"
        raise Fault("fillet_size", reason, fillet=MORE if spec.fillet < sliver else LESS)
    return spec.fillet


def _refuse_overlap(
    spec: SectionSpec, its_spec: SectionSpec, stock: BarStock, other: BarStock
) -> None:
    """Unless the neighbour is the one to change, which then says so."""
    own, next_to = stock.profile, other.profile
    reason = "neither this section nor its neighbour lies wholly inside the other"
    if own.spline or next_to.spline:
        reason += ", and the spline has no `hob_diameter` or `relief_groove`"
    name, its_name = (section.seat.required_kind().keyword() for section in (spec, its_spec))
    is_text = spec.current(name) is None
    if is_text and its_spec.current(its_name) is None:
        neck = roughly(1.8 * min(stock.inner_radius, other.inner_radius))
        message = (
            f"`{name}` {shown(spec.values[name])} does not work: {reason}. "
            f"Add a round section between them, of diameter {neck} or less."
        )
        raise InputError(message, name)
    if not (is_text or (next_to.is_round and not own.is_round)):
        inside, outside = (
            next_to.turned_radius - stock.inner_radius,
            own.turned_radius - other.inner_radius,
        )
        raise Fault("no_shoulder", reason, **{name: MORE if inside < outside else LESS})
