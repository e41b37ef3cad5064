"""Settle shifts, thicknesses and tips for gears that mesh at one centre distance."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import Fault, build_or_refuse
from gearcad.drives.engagement import (
    Engagement,
    distance_for,
    gear_engagement,
    rack_engagement,
    shift_sum_at,
    standard_distance,
)
from gearcad.drives.measured_shifts import with_measured_shifts
from gearcad.drives.refusals import in_gear, solved_or_refused
from gearcad.drives.request import (
    DriveRequest,
    GearFault,
    check_backlash,
    cut,
    limit_of,
    shared_gaps,
    shift_of,
    thinned,
    with_shift,
)
from gearcad.drives.shifts import (
    clear_of_undercut,
    equal_sliding,
    shortened,
    tip_shortening,
)
from gearcad.teeth.form import ToothForm
from gearcad.teeth.printed import thinning_of
from gearcad.teeth.rack import cut_rack
from gearcad.teeth.spec import CutSpec, GearCutSpec
from gearcad.teeth.thickness_range import check_thickness

_GOOD_CONTACT_RATIO = 1.2
_NOTABLE_THINNING = 0.01
_ROUNDED_DISTANCE = 1e-3
"""In modules."""


@dataclass(frozen=True)
class Train:
    """Gears on parallel axes with their shifts, thicknesses and tips settled."""

    specs: Sequence[CutSpec]
    engagements: list[Engagement]
    standard_distances: list[float]
    """Each engagement's centre distance without shift."""
    harms_to_teeth: frozenset[tuple[str, str]] = frozenset()
    """What is doubtful about the teeth: whose it is, and the finding's code."""

    @property
    def harms(self) -> frozenset[tuple[str, str]]:
        """The codes of the gears' and the engagements' findings, each with its place."""
        numbered = enumerate(self.engagements)
        own = {(f"mesh {n}", f.code) for n, engagement in numbered for f in engagement.all_findings}
        return self.harms_to_teeth | own

    @property
    def merit(self) -> tuple[bool, float]:
        """Whether it runs, and its least contact ratio as far as that matters."""
        ratios = [engagement.contact_ratio for engagement in self.engagements]
        return self.runs, min(*ratios, _GOOD_CONTACT_RATIO)

    def is_worse_than(self, other: Train) -> bool:
        """Whether it runs worse than another, undercuts more, or only adds doubts."""
        added, cured = self.harms - other.harms, other.harms - self.harms
        undercuts = any(code == "undercut" for _, code in added)
        runs_worse = (self.runs, self.merit[1] + 1e-9) < other.merit
        return runs_worse or undercuts or bool(added and not cured)

    @property
    def runs(self) -> bool:
        """Whether every two of its gears turn without a break in contact or a collision."""
        return all(engagement.runs for engagement in self.engagements)


def solve_train(request: DriveRequest, distance: float | None) -> Train:
    """The gears that meet the request at a centre distance, or at their own; or a refusal."""
    for first, second in request.links:
        if (
            request.specs[second].teeth.internal
            and request.specs[second].teeth.count <= request.specs[first].teeth.count
        ):
            least = request.specs[first].teeth.count + 1
            message = (
                f"A ring needs more `teeth` than its {request.roles[first]}. Use {least} or more."
            )
            raise InputError(message, "teeth")
    specs, open_shifts = list(request.specs), [None] * (len(request.specs) - 1)

    def follow(first: float) -> list[float]:
        return _shifts(request, specs, [first, *open_shifts], distance or 0.0, 0.0)

    request = with_measured_shifts(request, follow if distance else None)
    standard = _standard_distances(request)
    plain = _unshifted(request, distance, standard)
    if distance is None and all(request.free) and (best := _best_distance(request, standard)):
        train = best
    else:
        try:
            train = solved_or_refused(
                lambda at: _solve_somehow(request, at), request, distance, standard[0]
            )
        except InputError:
            if plain is None:
                raise
            return plain
    return plain if plain and train.is_worse_than(plain) else train


def _standard_distances(request: DriveRequest) -> list[float]:
    return [
        standard_distance(*(request.specs[i].reference for i in link)) for link in request.links
    ]


def _unshifted(
    request: DriveRequest, distance: float | None, standard: list[float]
) -> Train | None:
    """The drive of stock gears, if no shift was asked for and they fit."""
    distances, module = [*standard, distance or standard[0]], request.specs[0].reference.module
    is_open = all(request.free) and not any(spec.teeth.shift == "auto" for spec in request.specs)
    if not is_open or max(distances) - min(distances) > _ROUNDED_DISTANCE * module:
        return None
    # The others follow from the first, and take up any rounding of the distance.
    free = [index > 0 for index in range(len(request.free))]
    with contextlib.suppress(Fault):
        return _solve(replace(request, free=free), distances[-1], 0.0)
    return None


def _best_distance(request: DriveRequest, standard: list[float]) -> Train | None:
    """The usual distance if it runs well, or else the best between the standard ones."""
    trains = []
    for at in [None, *dict.fromkeys(np.linspace(max(standard), min(standard), 9).tolist())]:
        with contextlib.suppress(Fault):
            trains.append(_solve_somehow(request, at))
            if trains[-1].merit == (True, _GOOD_CONTACT_RATIO):
                break
    return max(trains, key=lambda train: train.merit, default=None)


def _solve_somehow(request: DriveRequest, distance: float | None) -> Train:
    """Back off from the split of equal sliding where a gear cannot be cut with it."""
    try:
        return _solve(request, distance, 0.0)
    except GearFault:
        for offset in (-0.25, -0.5, -1.0, 0.25) if all(request.free) else ():
            with contextlib.suppress(Fault):
                return _solve(request, distance, offset)
        raise


def _solve(request: DriveRequest, distance: float | None, offset: float) -> Train:
    specs = list(request.specs)
    if request.backlash:
        # A first guess at the thinning, since it moves the undercut limit.
        specs = [
            thinned(
                spec, request.backlash * (1 - request.first_share if index else request.first_share)
            )
            for index, spec in enumerate(specs)
        ]
    shifts = [
        None if free else shift_of(role, spec)
        for role, spec, free in zip(request.roles, specs, request.free, strict=True)
    ]
    distance = distance or _distance(request, specs, shifts)
    settled = _shifts(request, specs, shifts, distance, offset)
    specs = [with_shift(spec, shift) for spec, shift in zip(specs, settled, strict=True)]
    excess = [0.0] * len(specs)
    for index, gap in _gaps(request, specs, settled, distance).items():
        specs[index], excess[index] = (
            thinned(specs[index], gap),
            max(gap - (request.backlash or 0), 0),
        )
    specs = _with_tips(request, specs, settled, distance, excess)
    teeth = [cut(role, spec) for role, spec in zip(request.roles, specs, strict=True)]
    engagements: list[Engagement] = []
    for first, second in request.links:
        names = request.roles[first], request.roles[second]
        engagement = gear_engagement(teeth[first], teeth[second], distance, names)
        opened = _opened_ring(specs[second], teeth[first], teeth[second], engagement)
        if opened:
            specs[second], finding = opened
            engagement = gear_engagement(
                teeth[first], cut(names[1], specs[second]), distance, names
            )
            engagement.adaptations.append(replace(finding, part=names[1]))
        for index in (second,) if engagements else (first, second):
            if excess[index] > _NOTABLE_THINNING * specs[index].teeth.given_module:
                engagement.adaptations.append(_thinned_to_fit(request.roles[index], specs[index]))
        engagements.append(engagement)
    harms = {
        (role, f.code) for role, own in zip(request.roles, teeth, strict=True) for f in own.findings
    }
    return Train(specs, engagements, _standard_distances(request), frozenset(harms))


def _distance(request: DriveRequest, specs: list[GearCutSpec], shifts: list[float | None]) -> float:
    """From the first engagement whose shifts are known, or the least that undercuts none."""
    standard = []
    for first, second in request.links:
        one, two = specs[first].reference, specs[second].reference
        own, other = shifts[first], shifts[second]
        if own is not None and other is not None:
            return distance_for(one, two, other + two.sign * own)
        least = sum(limit_of(request.roles[index], specs[index]) for index in (first, second))
        standard.append(distance_for(one, two, least + 1e-9 if least > 0 else 0.0))
    return max(standard)


def _shifts(
    request: DriveRequest,
    specs: list[GearCutSpec],
    shifts: list[float | None],
    distance: float,
    offset: float,
) -> list[float]:
    shifts = list(shifts)
    for first, second in sorted(
        request.links, key=lambda link: all(shifts[i] is None for i in link)
    ):
        one, two = specs[first], specs[second]
        total = shift_sum_at(one.reference, two.reference, distance)
        own, other = shifts[first], shifts[second]
        if own is None and other is None:
            limits = [limit_of(request.roles[index], specs[index]) for index in (first, second)]
            own = clear_of_undercut(limits, total, equal_sliding(one, two, distance) + offset)
        elif own is None and other is not None:
            own = two.teeth.sign * (total - other)
        assert own is not None
        shifts[first], shifts[second] = (
            own,
            total - two.teeth.sign * own if other is None else other,
        )
    return [shift or 0.0 for shift in shifts]


def _gaps(
    request: DriveRequest, specs: list[GearCutSpec], shifts: list[float], distance: float
) -> dict[int, float]:
    """The normal backlash that each gear is thinned for, if a backlash is asked for."""
    gaps = dict[int, float]()
    for first, second in request.links:
        one, two = specs[first].reference, specs[second].reference
        total = shifts[second] + two.sign * shifts[first]
        spare = two.sign * (shift_sum_at(one, two, distance) - total)
        spare *= 2 * one.module * math.sin(one.pressure_angle)
        if request.backlash is None:
            thinning = thinning_of(specs[first]) + thinning_of(specs[second])
            check_backlash(spare + thinning * math.cos(one.pressure_angle), one.module)
        else:
            both = specs[first], specs[second]
            gaps[first], gaps[second] = shared_gaps(request, both, spare, gaps.get(first))
    return {index: gap for index, gap in gaps.items() if not specs[index].sizes.thicknesses}


def _with_tips(
    request: DriveRequest,
    specs: list[GearCutSpec],
    shifts: list[float],
    distance: float,
    excess: list[float],
) -> list[GearCutSpec]:
    """A gear that is thinned in `excess` of the backlash has that much deeper roots."""
    amounts = [0.0] * len(specs)
    for link in request.links:
        one, two = (specs[index].reference for index in link)
        if two.sign > 0:
            shifted = sum(shifts[index] for index in link) * one.module
            amount = tip_shortening(distance - standard_distance(one, two), shifted)
            for own, mate in (link, link[::-1]):
                deeper = excess[mate] / (2 * math.sin(one.pressure_angle))
                amounts[own] = max(amounts[own], amount - deeper)
    return [shortened(spec, amount) for spec, amount in zip(specs, amounts, strict=True)]


def _thinned_to_fit(role: str, spec: GearCutSpec) -> Finding:
    message = (
        f"The shifts do not suit the centre distance, so the {role} is thinned by "
        f"{LENGTH(spec.normal_thinning):.4f}."
    )
    return Finding("thinned_to_fit", message, "Write - for its `shift`, to have it follow.", role)


def _opened_ring(
    spec: GearCutSpec, pinion: ToothForm, ring: ToothForm, engagement: Engagement
) -> tuple[GearCutSpec, Finding] | None:
    """A ring's default tips can reach deeper than the flank that a rack cut on its mate."""
    line = engagement.center_distance * math.sin(engagement.working_angle)
    radius = ring.flank.radius(line + pinion.flank.roll(pinion.form_radius))
    found = {finding.code for finding in engagement.findings}
    if (
        not spec.teeth.internal
        or "fillet_interference" not in found
        or radius <= ring.tip_form_radius
    ):
        return None
    opened = shortened(spec, radius - spec.teeth.usual_tip_radius(ring.shift))
    if opened is spec:
        return None
    code = "involute_interference" if "involute_interference" in found else "fillet_interference"
    remedy = "To keep the full tooth, give the mate more `shift`."
    message = (
        f"The ring's tip diameter is opened up from {LENGTH.bare(2 * ring.tip_radius):.4f} to "
        f"{LENGTH(2 * radius):.4f}: "
        "otherwise its tips run into the fillet of its mate."
    )
    return opened, Finding(f"{code}_avoided", message, remedy)


def solve_rack(request: DriveRequest, rack: CutSpec, distance: float | None) -> Train:
    """A pinion on a rack; the distance runs to the rack's reference line."""
    if distance is None:
        request = with_measured_shifts(request, None)
    (spec,), gear = request.specs, request.specs[0].reference

    def solve(at: float | None) -> Train:
        pinion = thinned(spec, request.backlash * request.first_share) if request.backlash else spec
        shift = (
            (at - gear.radius) / gear.module
            if at and request.free[0]
            else shift_of("pinion", pinion)
        )
        at = at or gear.radius + shift * gear.module
        pinion, bar = with_shift(pinion, shift), rack
        if request.backlash is not None:
            spare = 2 * math.sin(gear.pressure_angle) * (at - gear.radius - shift * gear.module)
            own, other = shared_gaps(request, (pinion, rack), spare)
            pinion, bar = thinned(pinion, own), thinned(rack, other)
        with in_gear("rack"):
            check_thickness(cut_rack, bar)
            teeth = build_or_refuse(cut_rack, bar)
        engagement = rack_engagement(cut("pinion", pinion), teeth, at, ("pinion", "rack"))
        check_backlash(engagement.backlash, gear.module)
        return Train([pinion, bar], [engagement], [gear.radius])

    return solved_or_refused(solve, request, distance, gear.radius)
