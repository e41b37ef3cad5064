"""Points and normals on the flank of a gear's tooth."""

import cmath
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.geometry.curve import Reals
from gearcad.geometry.outline import Segment
from gearcad.geometry.tooth_pattern import ToothPattern

_ROUNDING = 1e-9
_STEP = 1e-5
"""In modules."""


class FlankPoints(NamedTuple):
    """Points in mm, and unit normals that point out of the tooth. The last axis is x, y and z."""

    points: Reals
    normals: Reals


def flank_points(
    pattern: ToothPattern, diameter: ArrayLike, z: ArrayLike, tooth: int, side: str
) -> FlankPoints:
    """On one side of a tooth, from its root to its tip. The two arrays are broadcast."""
    if side not in ("left", "right"):
        raise InputError(f"`side` {shown(side)} is not known. Use left or right.", "side")
    if tooth not in range(1, pattern.count + 1):
        raise InputError(f"`tooth` {shown(tooth)} is not one. Use 1 to {pattern.count}.", "tooth")
    try:
        diameters, heights = np.broadcast_arrays(np.asarray(diameter, float), np.asarray(z, float))
    except (TypeError, ValueError):
        message = "`diameter` and `z` are not numbers in mm whose shapes broadcast."
        raise InputError(f"{message} For a grid, give a column and a row.", "diameter") from None
    segments = [own for own in pattern.contour.segments if own.qualifier == side]
    _check(
        "diameter",
        diameters,
        sorted(2 * abs(p) for p in (segments[0].curve.start, segments[-1].curve.end)),
    )
    unique, places = np.unique(diameters, return_inverse=True)
    found = np.array([_at(pattern, segments, own / 2) for own in unique.tolist()], complex)
    flat, tangents = np.moveaxis(found.reshape(-1, 2)[places.reshape(diameters.shape)], -1, 0)
    turns, rates = _turns(pattern, heights, segments[0].crowning_direction)
    spin = np.exp(1j * turns) * cmath.exp(1j * (tooth - 1) * pattern.pitch)
    flat, outwards = flat * spin, -1j * pattern.sign * tangents * spin
    rises = -(1j * rates * flat * outwards.conj()).real
    normals = np.stack([outwards.real, outwards.imag, rises], axis=-1)
    points = np.stack([flat.real, flat.imag, heights], axis=-1)
    return FlankPoints(points, normals / np.linalg.norm(normals, axis=-1, keepdims=True))


def _check(name: str, values: Reals, span: list[float]) -> None:
    is_on = (values >= span[0] - _ROUNDING) & (values <= span[1] + _ROUNDING)
    for value in values[~is_on].ravel()[:1].tolist():
        limits = f"{LENGTH.bare(span[0]):.4f} to {LENGTH(span[1]):.4f}"
        raise InputError(f"`{name}` {shown(value)} is off the tooth. Use {limits}.", name)


def _at(pattern: ToothPattern, segments: list[Segment], radius: float) -> tuple[complex, complex]:
    """The point of the section at z = 0, and the tangent along the contour."""

    def miss(segment: Segment) -> float:
        low, high = sorted(map(abs, (segment.curve.start, segment.curve.end)))
        return max(low - radius, radius - high)

    curve = min(segments, key=miss).curve
    is_rising = pattern.height(curve.end) > pattern.height(curve.start)
    t = pattern.parameter_at(curve if is_rising else curve.part(1, 0), pattern.sign * radius)
    t = t if is_rising else 1 - t
    return curve.point(t), curve.tangent(t)


def _turns(pattern: ToothPattern, z: Reals, crowning: int) -> tuple[Reals, Reals]:
    """The radians by which the flank has turned at these heights, and how fast it turns."""
    sweeps = [own for own in pattern.body.sweeps if own.contour.is_toothed]
    _check("z", z, [0.0, sweeps[-1].levels[-1] if sweeps else 0.0])
    turns, rates = np.full(z.shape, np.nan if sweeps else 0.0), np.zeros(z.shape)
    step = _STEP * pattern.body.scale
    for sweep in sweeps:
        low, high = sweep.levels[0], sweep.levels[-1]
        is_in = (z >= low - _ROUNDING) & (z <= high + _ROUNDING)
        middle = np.clip(z, low + step, high - step)
        below, above = (sweep.turn_at(middle + way * step, crowning) for way in (-1, 1))
        turns = np.where(is_in, sweep.turn_at(z, crowning), turns)
        rates = np.where(is_in, (above - below) / (2 * step), rates)
    if np.isnan(turns).any():
        raise InputError("`z` lies in the groove of the herringbone. Use one beside it.", "z")
    return turns, rates
