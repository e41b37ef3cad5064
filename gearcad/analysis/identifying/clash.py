"""Whether the roots in a file leave room for the tips of a mate."""

import math

import numpy as np

from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.involutes import unwound
from gearcad.analysis.identifying.ranking import Explanation
from gearcad.geometry.curve import fractions

RACK = 100_000
"""The teeth of a gear that stands for a rack."""


def root_clash(found: FoundGear, best: Explanation, unit: float, mate_teeth: int) -> float | None:
    """How deep the tips of an unshifted mate run into the roots, in mm; None if none are seen.

    The mate stands as far away as the shift puts it, and touches the file's own flank.
    """
    gear, fit, sign = best.gear, found.involutes, best.evidence.sign
    if found.lands[sign > 0] is None:
        return None
    module, reference = float(gear.unit) / unit, float(gear.reference_diameter) / 2 / unit
    ratio, base = mate_teeth / found.teeth, fit.base_radius
    apart = reference * (1 + sign * ratio) + float(gear["shift"]) * module
    working = max(apart / (1 + sign * ratio), base)
    tip = reference * ratio + best.kind.addendum * module
    # How far round the mate its tip's corner trails the point of its flank on the working circle.
    behind = float(np.diff(unwound(np.array([working * ratio, tip]), base * ratio))[0])
    turns = (2 * fractions(4001) - 1) * min(12 * math.sqrt(module / reference), 1.5)
    corner = apart - sign * tip * np.exp(-sign * 1j * (turns / ratio + sign * behind))
    path = corner * np.exp(-1j * turns)
    flank = float(fit.half_angles(np.array(working)))
    radii, offsets, _ = found.folded
    is_low = sign * (radii - fit.band(0.8)[sign < 0]) < 0
    radii, offsets = radii[is_low], np.abs(offsets[is_low])
    # Of the corner's ways in and out, the one that passes nearer to the tooth counts.
    deepest = int((sign * np.abs(path)).argmin())
    heights, depths = sign * np.abs(path), [np.zeros(1)]
    for way in (slice(deepest, None), slice(deepest, None, -1)):
        swept = flank + np.interp(
            sign * radii, heights[way], np.angle(path)[way], right=sign * np.inf
        )
        depths.append(np.minimum(sign * (offsets - swept) * radii, sign * radii - heights[deepest]))
    worst = np.max(depths[1:], axis=0, initial=0.0)
    return unit * max(float(np.quantile(worst, 0.995)) if len(worst) else 0.0, 0.0)
