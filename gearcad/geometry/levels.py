"""The exact contours of a body at one height."""

import cmath
import math
from dataclasses import replace

import numpy as np

from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Arc, Curve, Placement
from gearcad.geometry.outline import Contour, Segment
from gearcad.geometry.roots import root_between


def contours_at(body: Body, z: float) -> list[Contour] | None:
    """None where a cut, a chamfer or a run-out may change them. At a step, those above it."""
    if body.cuts or body.whole or any(_alters(sweep, z, body.levels[-1]) for sweep in body.sweeps):
        return None
    contours = [swept_to(own, z) for own in body.sweeps if holds(own, z, body.levels[-1])]
    for segment in (segment for chain in body.revolved for segment in chain):
        curve = segment.curve
        low, high = sorted((curve.start.imag, curve.end.imag))
        if _is_between(z, low, high, body.levels[-1]):
            contours.append(Contour.circle(segment.name, _radius_at(curve, z)))
    return contours


def _radius_at(curve: Curve, z: float) -> float:
    return curve.point(root_between(lambda t: curve.point(t).imag - z, 0, 1, 1e-15)).real


def holds(sweep: Sweep, z: float, top: float) -> bool:
    """Whether a sweep has this height, in a body that ends at `top`."""
    return _is_between(z, sweep.levels[0], sweep.levels[-1], top)


def _is_between(z: float, low: float, high: float, top: float) -> bool:
    return low <= z < high or low < z == high == top


def _alters(sweep: Sweep, z: float, top: float) -> bool:
    bars = [bar for run_out in sweep.run_outs for bar in run_out.bars]
    if any(min(bar.levels) <= z <= max(bar.levels) for bar in bars):
        return True
    return holds(sweep, z, top) and is_near_an_end(sweep, z)


def is_near_an_end(sweep: Sweep, z: float) -> bool:
    """Whether a chamfer or a fillet of the sweep reaches this height."""
    chamfers = [own for own in (sweep.chamfer, sweep.tooth_chamfer) if own]
    below = max([sweep.fillets[0], *(own.size for own in chamfers if own.at_bottom)])
    above = max([sweep.fillets[1], *(own.size for own in chamfers if own.at_top)])
    return z < sweep.levels[0] + below or z > sweep.levels[-1] - above


def swept_to(sweep: Sweep, z: float) -> Contour:
    """The contour as a helix and crowning have moved it at this height."""
    contour, at = sweep.contour, np.array([z])
    advance, crowning = float(sweep.turn_at(at, 0)[0]), float(sweep.crowning_at(at)[0])
    if crowning:
        turns = (
            np.multiply(contour.crowning_directions(n), crowning)
            for n in range(len(contour.segments))
        )
        contour = replace(contour, segments=tuple(map(_crowned, contour.segments, turns)))
    return contour.placed(
        Placement(offset=complex(advance)) if sweep.slides else Placement(advance)
    )


def _crowned(segment: Segment, turns: np.ndarray) -> Segment:
    """A flank is turned, and a land follows the flanks beside it."""
    if segment.crowning_direction:
        return segment.placed(Placement(float(turns[0])))
    start = segment.curve.start * cmath.exp(1j * turns[0])
    return replace(segment, curve=Arc.between(start, segment.curve.end * cmath.exp(1j * turns[1])))


def surrounds(contour: Contour, point: complex) -> bool:
    """Whether a point lies inside a contour."""
    spokes = contour.samples(9 + 720 // (len(contour.segments) * contour.repeats)) - point
    return bool(np.angle(np.roll(spokes, -1) * spokes.conj()).sum() > math.pi)
