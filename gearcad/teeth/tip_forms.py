"""Relief, chamfer and rounding of the tooth tip, worked on the generated side of a space."""

import cmath
from dataclasses import dataclass, replace

import numpy as np

from gearcad.curves.curve import Arc, Curve, Line, Points, Reals
from gearcad.curves.outline import SLIVER, Edge
from gearcad.curves.roots import root_between
from gearcad.remedies import LESS, MORE, Fault
from gearcad.teeth.generation import parameter_at
from gearcad.teeth.reference import Flank
from gearcad.teeth.spec import ToothSpec


@dataclass(frozen=True)
class Relief(Curve):
    """An involute that falls away by `amount` times a power of the share of roll length."""

    flank: Flank
    first_roll: float
    last_roll: float
    amount: float
    power: int

    def at(self, t: Reals) -> tuple[Points, Points]:
        base, span = self.flank.base_radius, self.last_roll - self.first_roll
        points, tangents = self.flank.curve(self.first_roll, self.last_roll).at(t)
        pace = (self.first_roll + span * t) * abs(span) / base + 1e-300
        turning = self.amount * self.power * t ** (self.power - 1) / base
        heading = tangents * pace + 1j * points * turning
        turn = np.exp(1j * self.amount * t**self.power / base)
        return points * turn, heading / np.abs(heading) * turn


def with_tip_forms(edges: list[Edge], flank: Flank, spec: ToothSpec) -> list[Edge]:
    sliver = SLIVER * spec.reference().module
    if spec.tip_relief:
        edges = _relieved(edges, flank, spec, sliver)
    last = edges[-1].curve
    if spec.tip_chamfer:
        name = "chamfer"
        cut, corner = _chamfer(last, spec.tip_chamfer, spec.tip_chamfer_width, spec.side)
    elif spec.tip_rounding:
        name = "rounding"
        cut, corner = _rounding(last, spec.tip_rounding, spec.side)
    else:
        return edges
    kept = last.part(0, cut)
    if kept.rough_length < sliver:
        raise _consumed(name, spec.side)
    if corner.rough_length < sliver:
        reason = f"the {name} would be shorter than a thousandth of the module"
        raise Fault("tiny_tip_form", reason, tip_chamfer=MORE, tip_rounding=MORE)
    return [*edges[:-1], replace(edges[-1], curve=kept), Edge(name, corner)]


def _relieved(edges: list[Edge], flank: Flank, spec: ToothSpec, sliver: float) -> list[Edge]:
    assert spec.tip_relief
    side, whole = spec.side, edges[-1].curve
    form, tip = abs(whole.start), abs(whole.end)
    start = tip - side * min(spec.reference().module, abs(tip - form)) / 2
    if spec.tip_relief_diameter is not None:
        start = spec.tip_relief_diameter / 2
    for way, room in ((side, start - form), (-side, start - tip)):
        if way * room < sliver:
            reason = f"relief must start on the flank, between {2 * form:.4f} and {2 * tip:.4f} mm"
            raise Fault(f"relief_start{way}", reason, tip_relief_diameter=way)
    power = 2 if spec.tip_relief_shape == "parabolic" else 1
    relief = Relief(flank, flank.roll(start), flank.roll(tip), spec.tip_relief, power)
    kept = whole.part(0, parameter_at(whole, start, side))
    return [*edges[:-1], replace(edges[-1], curve=kept), Edge("relief", relief)]


def _chamfer(last: Curve, height: float, width: float | None, side: int) -> tuple[float, Curve]:
    tip = abs(last.end)
    cut = parameter_at(last, tip - side * height, side)
    if cut == 0:
        raise _consumed("chamfer", side)
    if (width or height) > tip:
        raise no_top_land()
    line = Line(last.point(cut), last.end * cmath.exp(1j * (width or height) / tip))
    # A straight cut must stay in the material, and must not reach the tip circle twice.
    rises = (
        side * (line.tangent(1) / line.head).real > 0 < side * (line.tangent(0) / line.tail).real
    )
    if not rises:
        reason = "so flat a chamfer would cut through the tip circle"
        raise Fault("flat_chamfer", reason, tip_chamfer_width=LESS, tip_chamfer=LESS)
    if side * (line.tangent(0) / last.tangent(cut)).imag < 1e-3:
        reason = "so steep a chamfer would not cut the flank"
        raise Fault("steep_chamfer", reason, tip_chamfer_width=MORE, tip_chamfer=LESS)
    return cut, line


def _rounding(last: Curve, radius: float, side: int) -> tuple[float, Curve]:
    tip = abs(last.end)

    def center(t: float) -> complex:
        return last.point(t) + side * 1j * radius * last.tangent(t)

    def excess(t: float) -> float:
        return side * (abs(center(t)) - tip) + radius

    if excess(0) >= 0:
        raise _consumed("rounding", side)
    cut = root_between(excess, 0, 1)
    on_tip = center(cut) * tip / abs(center(cut))
    return cut, Arc.between(last.point(cut), on_tip, center(cut), side)


def _consumed(name: str, side: int) -> Fault:
    reason = f"the {name} would take the whole of the flank, or of its relief"
    return Fault(
        "tip_form_size", reason, tip_chamfer=LESS, tip_rounding=LESS, tip_relief_diameter=-side
    )


def no_top_land() -> Fault:
    return Fault(
        "no_top_land",
        "nothing is left of the top land",
        tip_chamfer_width=LESS,
        tip_chamfer=LESS,
        tip_rounding=LESS,
        tip_relief=LESS,
        crowning=LESS,
        addendum=LESS,
    )
