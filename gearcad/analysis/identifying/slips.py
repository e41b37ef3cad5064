"""The slips that people make in measuring, and whether one would explain odd readings."""

import contextlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gearcad.analysis.identifying.measured import measured_evidence
from gearcad.analysis.identifying.ranking import Explanation, explanations
from gearcad.analysis.identifying.readings import Evidence
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.values import MM_PER_INCH

_RARITY = math.log(200)
"""How much more often readings are right than they have any one slip."""
_SMALL_MODULE = 0.25
_USUAL_HELIX = math.radians(20)
_LENGTHS = "tip_diameter", "root_diameter", "whole_depth", "pin_diameter", "center_distance"


def _in_inches(spec: IdentifySpec) -> dict[str, Any]:
    """The changes that take each of its millimetres for an inch."""
    changes: dict[str, Any] = {n: spec.values[n] * MM_PER_INCH for n in filter(spec.has, _LENGTHS)}
    for name in filter(spec.has, ("span", "rack_pitch", "over_pins", "over_balls")):
        scale = MM_PER_INCH if name.startswith("over") else 1
        each = ((label and label * scale, size * MM_PER_INCH) for label, size in spec.values[name])
        changes[name] = [own if own[0] else own[1] for own in each]
    return changes | {"inch": True}


def _others(spec: IdentifySpec, evidence: Evidence) -> Iterator[tuple[str, Evidence, float]]:
    """Each slip in words, the evidence without it, and the logarithm of its change of scale."""
    changes: list[tuple[str, dict[str, Any]]] = []
    for step in (1, -1) if spec.teeth and not spec.is_rack else ():
        teeth = (spec.teeth or 0) + step
        changes.append((f"it has {teeth} teeth", {"teeth": teeth}))
        if spans := [(int(count or 1) + step, size) for count, size in spec.span or ()]:
            words = f"each span is over one tooth {'more' if step > 0 else 'fewer'}"
            changes.append((words, {"span": spans}))
    if evidence.module < 4 * _SMALL_MODULE and not evidence.among_inches:
        changes.append(("the sizes are in inches", _in_inches(spec)))
    for words, own in changes:
        with contextlib.suppress(InputError):
            scale = len(evidence.readings) * math.log(MM_PER_INCH) * ("inch" in own)
            yield words, measured_evidence(spec.changed(**own)), scale
    if not evidence.helix and not spec.is_rack:
        yield "it is helical", replace(evidence, helix=_USUAL_HELIX), 0.0


def likely_slip(spec: IdentifySpec, each: Sequence[Explanation], fits: bool) -> str | None:
    """In words, a slip that is likelier than all of `each`. Usual gears are not doubted."""
    best = each[0]
    is_usual = best.kind.size.keywords and not best.state & {"worn", "own tips"}
    if (is_usual or best.kind.spline) and fits and best.evidence.module > _SMALL_MODULE:
        return None
    most, slip = float(np.logaddexp.reduce([own.odds for own in each])) + _RARITY, None
    for words, evidence, scale in _others(spec, best.evidence):
        others = explanations(evidence, scale)
        odds = float(np.logaddexp.reduce([own.odds for own in others]))
        if odds > most and (other := max(others, key=lambda own: own.odds)).fits:
            size = other.kind.size.name or f"a module of {LENGTH(float(other.gear.unit)):.4g}"
            most, slip = odds, f"{words}: then {size} fits far better"
    return slip
