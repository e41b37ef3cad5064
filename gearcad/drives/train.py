"""Settle shifts, thicknesses and tips for gears that mesh at one centre distance."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from gearcad.drives.mesh import (
    Mesh,
    distance_for,
    gear_mesh,
    rack_mesh,
    shift_sum_at,
    standard_distance,
)
from gearcad.drives.shifts import (
    clear_of_undercut,
    equal_sliding,
    shortened,
    tip_shortening,
    undercut_limit,
)
from gearcad.errors import Finding, InputError, within
from gearcad.parameters import shown
from gearcad.remedies import Fault, build_or_refuse
from gearcad.teeth.rack import cut_rack
from gearcad.teeth.spec import SHIFTS, CutSpec, ToothSpec
from gearcad.teeth.toothing import Toothing, cut_teeth

T = TypeVar("T")
C = TypeVar("C", bound=CutSpec)

# Published centre distances and shifts are rounded, which can overlap the flanks by this much.
_ROUNDING_OVERLAP = 5e-4


class GearFault(Fault):
    """One gear of a drive cannot be cut."""

    def __init__(self, role: str, spec: ToothSpec, cause: Fault) -> None:
        super().__init__(cause.code, f"in the {role}, {cause}")
        self.role, self.spec = role, spec


@dataclass(frozen=True)
class Wish:
    """What the user asked. `free` gears have no shift yet; a link's second may be a ring."""

    roles: Sequence[str]
    specs: Sequence[ToothSpec]
    free: Sequence[bool]
    links: Sequence[tuple[int, int]]
    backlash: float | None = None
    first_share: float = 0.5


@dataclass(frozen=True)
class Train:
    specs: list[ToothSpec]
    meshes: list[Mesh]


def solve_train(wish: Wish, distance: float | None) -> Train:
    for first, second in wish.links:
        if wish.specs[second].internal and wish.specs[second].teeth <= wish.specs[first].teeth:
            least = wish.specs[first].teeth + 1
            message = (
                f"A ring needs more `teeth` than its {wish.roles[first]}. Use {least} or more."
            )
            raise InputError(message, "teeth")
    one, two = (wish.specs[index].reference() for index in wish.links[0])
    usual = standard_distance(one, two)
    return solved_or_refused(lambda at: _solve(wish, at), distance, [usual], one.module)


def solved_or_refused(
    solve: Callable[[float | None], T], distance: float | None, near: Sequence[float], module: float
) -> T:
    """If the centre distance is to blame, the refusal gives the range that works."""
    try:
        return solve(distance)
    except Fault as fault:
        if distance is not None and (limits := _working_range(solve, [*near, distance], module)):
            low, high = limits
            message = (
                f"`center_distance` {shown(distance)} does not work: {fault}. "
                f"Use {shown(low)} to {shown(high)} mm."
            )
            nearest = low if abs(distance - low) < abs(distance - high) else high
            raise InputError(message, "center_distance", ({"center_distance": nearest},)) from None
        if isinstance(fault, GearFault):
            with within(f"the {fault.role}"):
                build_or_refuse(cut_teeth, fault.spec)
        remedy = _REMEDIES.get(fault.code, "Change `shift`, `teeth` or `center_distance`")
        raise InputError(f"This drive does not work: {fault}. {remedy}.", "shift") from None


_REMEDIES = {
    "no_clearance": "Use a smaller `addendum` or `tip_diameter`, or a deeper `dedendum`",
    "negative_backlash": "Leave out a `shift`, so that it follows from the others",
}


def _working_range(
    solve: Callable[[float], object], near: Sequence[float], module: float
) -> tuple[float, float] | None:
    grain = 10.0 ** math.floor(math.log10(module) - 4)

    def works(steps: int) -> bool:
        try:
            solve(round(steps * grain, 9))
        except (Fault, InputError):
            return False
        return True

    offsets = [0, *(way * 0.02 * 1.5**n for n in range(14) for way in (1, -1))]
    tried = (round((start + offset * module) / grain) for offset in offsets for start in near)
    inside = next((steps for steps in tried if steps > 0 and works(steps)), None)
    if inside is None:
        return None
    ends = []
    for way in (-1, 1):
        good, stride = inside, round(module / 4 / grain)
        while (bad := good + way * stride) > 0 and works(bad):
            good = bad
            stride += stride // 2
        while abs(bad - good) > 1:
            middle = (good + bad) // 2
            good, bad = (middle, bad) if works(middle) else (good, middle)
        ends.append(round(good * grain, 9))
    return ends[0], ends[1]


def cut(role: str, spec: ToothSpec) -> Toothing:
    try:
        return cut_teeth(spec)
    except Fault as fault:
        raise GearFault(role, spec, fault) from None


def with_shift(spec: ToothSpec, shift: float) -> ToothSpec:
    if not SHIFTS[0] <= shift / spec.height_scale <= SHIFTS[1]:
        raise Fault("shift_range", f"it takes a shift of {shift:.4g}")
    return replace(spec, shift=0.0 if abs(shift) < 1e-12 else shift / spec.height_scale)


def shift_of(role: str, spec: ToothSpec) -> float:
    """In normal modules."""
    return (
        max(limit_of(role, spec), 0.0) if spec.shift == "auto" else spec.shift * spec.height_scale
    )


def limit_of(role: str, spec: ToothSpec) -> float:
    try:
        return undercut_limit(spec)
    except Fault as fault:
        raise GearFault(role, spec, fault) from None


def thinned(spec: C, gap: float) -> C:
    """The gear with `gap` of normal backlash taken off it."""
    module = spec.reference().module
    if gap < -_ROUNDING_OVERLAP * min(module, 1):
        raise Fault("excess_backlash", "the shifts alone leave more than the `backlash` asked for")
    return replace(
        spec,
        thinning=gap / math.cos(spec.reference().pressure_angle) if gap > 1e-12 * module else None,
    )


def check_backlash(backlash: float, module: float) -> None:
    if backlash < -_ROUNDING_OVERLAP * min(module, 1):
        raise Fault(
            "negative_backlash", f"the backlash would be {backlash:.4f} mm, so the teeth jam"
        )


def _solve(wish: Wish, distance: float | None) -> Train:
    specs = list(wish.specs)
    if wish.backlash:
        # A first guess at the thinning, since it moves the undercut limit.
        specs = [
            thinned(spec, wish.backlash * (1 - wish.first_share if index else wish.first_share))
            for index, spec in enumerate(specs)
        ]
    shifts = [
        None if free else shift_of(role, spec)
        for role, spec, free in zip(wish.roles, specs, wish.free, strict=True)
    ]
    distance = distance or _distance(wish, specs, shifts)
    settled = _shifts(wish, specs, shifts, distance)
    specs = [with_shift(spec, shift) for spec, shift in zip(specs, settled, strict=True)]
    specs = _with_tips_and_backlash(wish, specs, settled, distance)
    teeth = [cut(role, spec) for role, spec in zip(wish.roles, specs, strict=True)]
    meshes = []
    for first, second in wish.links:
        names = wish.roles[first], wish.roles[second]
        mesh = gear_mesh(teeth[first], teeth[second], distance, names)
        check_backlash(mesh.backlash, teeth[first].reference.module)
        opened = _opened_ring(specs[second], teeth[first], teeth[second], mesh)
        if opened:
            specs[second], finding = opened
            mesh = gear_mesh(teeth[first], cut(names[1], specs[second]), distance, names)
            mesh.findings.insert(0, finding)
        meshes.append(mesh)
    return Train(specs, meshes)


def _distance(wish: Wish, specs: list[ToothSpec], shifts: list[float | None]) -> float:
    """From the first mesh whose shifts are known, or the least that suits all without undercut."""
    standard = []
    for first, second in wish.links:
        one, two = specs[first].reference(), specs[second].reference()
        own, other = shifts[first], shifts[second]
        if own is not None and other is not None:
            return distance_for(one, two, other + two.side * own)
        least = sum(limit_of(wish.roles[index], specs[index]) for index in (first, second))
        standard.append(distance_for(one, two, least + 1e-9 if least > 0 else 0.0))
    return max(standard)


def _shifts(
    wish: Wish, specs: list[ToothSpec], shifts: list[float | None], distance: float
) -> list[float]:
    shifts = list(shifts)
    for first, second in sorted(wish.links, key=lambda link: all(shifts[i] is None for i in link)):
        one, two = specs[first], specs[second]
        total = shift_sum_at(one.reference(), two.reference(), distance)
        own, other = shifts[first], shifts[second]
        if own is None and other is None:
            for index in (first, second):
                limit_of(wish.roles[index], specs[index])
            own = clear_of_undercut(one, two, total, equal_sliding(one, two, distance))
        elif own is None and other is not None:
            own = two.side * (total - other)
        assert own is not None
        shifts[first], shifts[second] = own, total - two.side * own if other is None else other
    return [shift or 0.0 for shift in shifts]


def _with_tips_and_backlash(
    wish: Wish, specs: list[ToothSpec], shifts: list[float], distance: float
) -> list[ToothSpec]:
    amounts, gaps = [0.0] * len(specs), dict[int, float]()
    for first, second in wish.links:
        one, two = specs[first].reference(), specs[second].reference()
        total = shifts[second] + two.side * shifts[first]
        if two.side > 0:
            amount = tip_shortening(distance - standard_distance(one, two), total * one.module)
            for index in (first, second):
                amounts[index] = max(amounts[index], amount)
        if wish.backlash is not None:
            spare = two.side * (shift_sum_at(one, two, distance) - total)
            wanted = wish.backlash - 2 * one.module * math.sin(one.pressure_angle) * spare
            gaps[second] = wanted - gaps.setdefault(first, wanted * wish.first_share)
    specs = [thinned(spec, gaps[index]) if gaps else spec for index, spec in enumerate(specs)]
    return [shortened(spec, amount) for spec, amount in zip(specs, amounts, strict=True)]


def _opened_ring(
    spec: ToothSpec, pinion: Toothing, ring: Toothing, mesh: Mesh
) -> tuple[ToothSpec, Finding] | None:
    """A ring's default tips can reach deeper than the flank that a rack cut on its mate."""
    line = mesh.center_distance * math.sin(mesh.working_angle)
    radius = ring.flank.radius(line + pinion.flank.roll(pinion.form_radius))
    found = {finding.code for finding in mesh.findings}
    if not spec.internal or "fillet_interference" not in found or radius <= ring.tip_form_radius:
        return None
    usual = (
        ring.reference.radius
        + ring.shift * ring.reference.module
        - spec.or_usual("addendum") * spec.given_module
    )
    opened = shortened(spec, radius - usual)
    if opened is spec:
        return None
    code = "involute_interference" if "involute_interference" in found else "fillet_interference"
    message = (
        f"The ring's tip diameter is opened up from {2 * ring.tip_radius:.4f} to "
        f"{2 * radius:.4f} mm: "
        "otherwise its tips run into the fillet of its mate."
    )
    return opened, Finding(code, message, "To keep the full tooth, give the mate more `shift`.")


def solve_rack(
    wish: Wish, rack: CutSpec, distance: float | None
) -> tuple[ToothSpec, CutSpec, Mesh]:
    """A pinion on a rack; the distance runs to the rack's reference line."""
    (spec,), gear = wish.specs, wish.specs[0].reference()

    def solve(at: float | None) -> tuple[ToothSpec, CutSpec, Mesh]:
        pinion = thinned(spec, wish.backlash * wish.first_share) if wish.backlash else spec
        shift = (
            (at - gear.radius) / gear.module if at and wish.free[0] else shift_of("pinion", pinion)
        )
        at = at or gear.radius + shift * gear.module
        pinion, bar = with_shift(pinion, shift), rack
        if wish.backlash is not None:
            wanted = wish.backlash - 2 * math.sin(gear.pressure_angle) * (
                at - gear.radius - shift * gear.module
            )
            pinion, bar = (
                thinned(pinion, wanted * wish.first_share),
                thinned(rack, wanted * (1 - wish.first_share)),
            )
        with within("the rack"):
            teeth = build_or_refuse(cut_rack, bar)
        mesh = rack_mesh(cut("pinion", pinion), teeth, at, ("pinion", "rack"))
        check_backlash(mesh.backlash, gear.module)
        return pinion, bar, mesh

    return solved_or_refused(solve, distance, [gear.radius], gear.module)
