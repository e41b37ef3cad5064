"""Whether the evidence decides, and if not, which measurement would."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.identifying.measured import (
    RACK_TEETH,
    pin_reading,
    span_reading,
    tips_across,
    whole_depth,
)
from gearcad.analysis.identifying.ranking import Explanation, probabilities
from gearcad.analysis.identifying.readings import Guesses, Reading
from gearcad.core.quantities import LENGTH
from gearcad.geometry.curve import Reals

_TELLING = 15.0
"""How much better one pressure angle must fit than another, if both were equally common."""
_SAME_ANGLE = 1.0
"""In degrees: 14.5 and 15 are not told apart."""


@dataclass(frozen=True)
class NextMeasurement:
    """What to measure, in words; the `keyword` that takes it; and what it would read."""

    words: str
    keyword: str
    readings: tuple[Reading, ...]

    @property
    def how(self) -> str:
        """How to give it."""
        if len(self.readings) == 1:
            return f"it as `{self.keyword}`"
        if self.keyword != "span":
            return f"both sizes as `{self.keyword}`"
        counts = (own.name.split()[-1] for own in self.readings)
        return "both spans, as " + " ".join(f"`span` {count}:SIZE" for count in counts)

    def telling(self, gears: Guesses) -> Reals:
        """The reading, or of two their difference, which no wear changes."""
        first, *others = (own.of(gears) for own in self.readings)
        return others[0] - first if others else first


def angle_is_known(best: Explanation, each: Sequence[Explanation]) -> bool:
    """Whether the measurements alone set its pressure angle apart from the others of its size."""
    if best.evidence.pressure_angle or (
        best.kind.spline and best.evidence.has("span", "over", "base")
    ):
        return True
    if not any(own.tells_angle for own in best.evidence.readings):
        return False

    def fit(own: Explanation) -> float:
        return own.odds - math.log(own.kind.weight)

    angle = math.degrees(best.gear["angle"])
    rivals = [
        own
        for own in each
        if (own.kind.size, own.kind.form, own.evidence)
        == (best.kind.size, best.kind.form, best.evidence)
        and abs((own.kind.pressure_angle or angle) - angle) > 3 * _SAME_ANGLE
    ]
    return all(fit(best) - fit(own) > math.log(_TELLING) for own in rivals)


def _spans(best: Explanation) -> list[int]:
    """The numbers of teeth over which a caliper's jaws lie on the flanks."""
    gear, module = best.gear, float(best.gear.unit)
    low = max(float(gear.base_diameter) + 0.1 * module, float(gear.root_diameter) + 0.9 * module)
    counts = range(1, gear.teeth // 2 + 1)
    touches = (
        math.hypot(float(gear.base_diameter), float(gear.span(k) * gear.slant)) for k in counts
    )
    return [
        k
        for k, own in zip(counts, touches, strict=True)
        if low < own < gear.tip_diameter - 0.2 * module
    ]


def stray_spans(best: Explanation) -> list[int]:
    """The teeth of each span that was given, but whose jaws could not have touched its flanks."""
    gear, module = best.gear, float(best.gear.unit)
    spans = (own for own in best.evidence.readings if own.name.startswith("span"))
    touches = {
        int(own.name.split()[-1]): math.hypot(float(gear.base_diameter), own.value * gear.slant)
        for own in spans
    }
    low, high = float(gear.root_diameter), float(gear.tip_diameter) + module
    return [count for count, own in touches.items() if not low < own < high]


def _options(best: Explanation) -> Iterator[NextMeasurement]:
    evidence, module = best.evidence, float(best.gear.unit)
    taken = {own.name for own in evidence.readings}
    counts = _spans(best) if evidence.sign > 0 and evidence.teeth != RACK_TEETH else []
    if evidence.has("span"):
        for count in counts:
            yield NextMeasurement(f"the span over {count} teeth", "span", (span_reading(count),))
    elif len(counts) > 1:
        first = counts[(len(counts) - 1) // 2]
        words = f"the base pitch: the span over {first + 1} teeth, less that over {first}"
        yield NextMeasurement(words, "span", (span_reading(first), span_reading(first + 1)))
    if evidence.teeth != RACK_TEETH:
        pins = [
            float(f"{share * module / LENGTH.scale:.2g}") * LENGTH.scale for share in (1.5, 2.0)
        ]
        way, each = (
            "over" if evidence.sign > 0 else "between",
            [pin_reading("pins", own) for own in pins],
        )
        if evidence.has("span", "over"):
            for pin, reading in zip(pins, each, strict=True):
                yield NextMeasurement(
                    f"the size {way} pins of {LENGTH(pin):g}", "over_pins", (reading,)
                )
        else:
            small, large = map(LENGTH, pins)
            words = f"the size {way} pins of {large:g}, less that {way} pins of {small:g}"
            yield NextMeasurement(words, "over_pins", tuple(each))
        tips = Reading("tip diameter", 0, 0, tips_across)
        yield NextMeasurement("the tip diameter", "tip_diameter", (tips,))
    if "root diameter" not in taken:
        yield NextMeasurement(
            "the whole depth", "whole_depth", (Reading("whole depth", 0, 0, whole_depth),)
        )


def next_measurement(
    each: Sequence[Explanation], spread: float, for_angle: bool
) -> NextMeasurement | None:
    """The one that leaves the least chance of confusing any two, with a gauge of this spread.

    There is none if nothing would help. `each` are in order, the likeliest first. It is
    `for_angle` if only the pressure angle is in doubt.
    """
    # Rare kinds count for more than their odds, since it is those that must be ruled out.
    weights, taken = np.sqrt(probabilities(each)), {own.name for own in each[0].evidence.readings}
    ranked = []
    for option in (own for own in _options(each[0]) if own.readings[-1].name not in taken):
        if for_angle and not option.readings[0].tells_angle:
            continue
        predicted, score = [own.predicted(option.telling) for own in each], 0.0
        for one, two in itertools.combinations(range(len(each)), 2):
            apart = abs(predicted[one][0] - predicted[two][0])
            apart /= math.hypot(predicted[one][1], predicted[two][1], spread * len(option.readings))
            score += weights[one] * weights[two] * (1 - math.exp(-(apart**2) / 8))
        ranked.append((score * (1.0 if option.keyword == "over_pins" else 1.15), option))
    score, best = max(ranked, key=lambda entry: entry[0], default=(0.0, None))
    return best if score > 1e-3 else None
