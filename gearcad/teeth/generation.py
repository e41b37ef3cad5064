"""The one generating routine: a tool's envelope, trimmed where it crosses itself."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.curve import Curve, Points, Reals, as_arc, fractions
from gearcad.geometry.outline import SLIVER, Segment
from gearcad.geometry.roots import root_between
from gearcad.teeth.reference import Flank
from gearcad.teeth.tools import RackTool, Tool

# Angles closer than this cannot be told apart.
_NOISE = 1e-14


@dataclass(frozen=True)
class Fillet(Curve):
    """The envelope of the tool's tip rounding."""

    tool: Tool
    rounding: Curve

    def at(self, t: Reals) -> tuple[Points, Points]:
        """The points and unit tangents at which the tool's rounding touches the gear."""
        return self.tool.touch(*self.rounding.at(t))


def fillet_and_run_out(tool: Tool) -> tuple[Fillet, Flank, float]:
    """The untrimmed fillet, and the involute that the tool cuts next with its first roll length.

    The envelope of a rack's straight flank, or of a cutter's involute one, is an involute.
    """
    fillet = Fillet(tool, tool.rounding)
    return fillet, *Flank.through(fillet.end, fillet.tangent(1), tool.gear.sign)


def generate(tool: Tool, flank: Flank, tip_radius: float) -> list[Segment]:
    """One side of a tooth space, from the root circle to the tip circle, ending on `flank`."""
    sign, sliver = tool.gear.sign, SLIVER * tool.gear.module
    if isinstance(tool, RackTool) and tool.cuts_plainly and not tool.protuberance.stock:
        first_roll = tool.first_roll
        if tip_radius - flank.radius(first_roll) > 2 * sliver:
            involute = flank.curve(first_roll, flank.roll(tip_radius))
            return [Segment("fillet", Fillet(tool, tool.rounding)), Segment("flank", involute)]
    fillet, run_out, first_roll = fillet_and_run_out(tool)
    _check_fillet(fillet, tool, tip_radius)
    segments = [Segment("fillet", as_arc(fillet))]
    if tool.protuberance.height:
        if sign * (run_out.roll(tip_radius) - max(first_roll, 0.0)) > 0:
            segments = (
                _carried_on(segments, "protuberance", run_out, first_roll, tip_radius) or segments
            )
        first_roll = flank.roll(tool.root_radius)
    whole = _carried_on(segments, "flank", flank, first_roll, tip_radius)
    if whole is None or sign * (tip_radius - abs(whole[-1].curve.start)) < sliver:
        raise Fault(
            "no_involute",
            "the fillet reaches the tip circle, so no involute flank is left",
            tip_diameter=sign,
            protuberance=LESS,
            tip_shortening=LESS,
            shift=MORE,
            teeth=MORE,
            addendum=MORE,
            dedendum=MORE,
            tool_tip_radius=LESS,
        )
    return whole


def severed() -> Fault:
    """The Fault of an undercut that runs through the tooth."""
    reason = "the undercut severs the teeth"
    return Fault(
        "severed", reason, shift=MORE, teeth=MORE, thinning=LESS, backlash=LESS, dedendum=LESS
    )


def finishing_step() -> Fault:
    """The Fault of stock that the protuberance does not clear."""
    reason = "finishing the flank would leave a step, as the protuberance does not clear the stock"
    fault = Fault("finishing_step", reason, protuberance=MORE, stock=LESS)
    fault.blamed = "protuberance"
    return fault


def _check_fillet(fillet: Fillet, tool: Tool, tip_radius: float) -> None:
    gear = tool.gear
    if tool.root_radius < SLIVER * gear.module:
        raise severed()
    points, tangents = fillet.at(fractions(257))
    inside = gear.sign * (tip_radius - np.abs(points)) > 0
    if (np.unwrap(np.angle(points))[inside] >= gear.half_pitch_angle).any():
        raise severed()
    if ((np.diff(points) / tangents[1:]).real < -1e-13 * gear.radius).any():
        reason = "the path of the tool's tip makes a loop in the fillet"
        raise Fault(
            "fillet_loop", reason, tool_tip_radius=LESS, shift=-gear.sign, cutter_teeth=LESS
        )


def _carried_on(
    segments: list[Segment], name: str, flank: Flank, first_roll: float, tip_radius: float
) -> list[Segment] | None:
    """The edges up to where the flank cuts deeper than they do, then the flank. None if never."""
    first_roll, last_roll = max(first_roll, 0.0), flank.roll(tip_radius)
    if flank.sign * (last_roll - first_roll) <= 0:
        return None
    ends = flank.radius(first_roll), flank.radius(last_roll)
    for index in reversed(range(len(segments))):
        segment = segments[index]
        cut = _handover(segment.curve, flank, ends)
        if cut == math.inf:
            return None
        if cut is not None:
            kept = segment.curve.part(0, cut)
            joint = flank.curve(first_roll, last_roll)
            if abs(joint.start - kept.end) > 1e-13 * flank.base_radius:
                joint = flank.curve(flank.roll(abs(kept.end)), last_roll)
            return [*segments[:index], Segment(segment.name, kept), Segment(name, joint)]
    raise finishing_step()


def _handover(curve: Curve, flank: Flank, ends: tuple[float, float]) -> float | None:
    """The last parameter at which the flank takes over from the curve.

    None if the flank cuts deeper all along, and infinity if the curve does so to its end.
    """

    def lead(t: Reals) -> Reals:
        points = curve.points(t)
        return np.asarray(np.angle(np.exp(1j * flank.angles(np.abs(points))) / points))

    first, last = (parameter_at(curve, radius, flank.sign) for radius in ends)
    t = first + (last - first) * fractions(129)
    leads = lead(t)
    noise = _NOISE * max(10.0, flank.roll(max(ends)) / flank.base_radius)
    if abs(leads[-1]) <= noise:
        return last
    if leads[-1] < 0:
        return math.inf
    behind = np.flatnonzero(leads < 0)
    if not len(behind):
        return first if leads[0] <= noise and first > 0 else None
    low, high = t[behind[-1]], t[behind[-1] + 1]
    return root_between(lambda at: lead(np.array([at]))[0], low, high)


def parameter_at(curve: Curve, radius: float, sign: int) -> float:
    """The parameter at which a rising curve has this radius, or else its nearer end."""
    if sign * (radius - abs(curve.start)) <= 0:
        return 0.0
    if sign * (radius - abs(curve.end)) >= 0:
        return 1.0
    return root_between(lambda t: abs(curve.point(t)) - radius, 0, 1)
