"""How many elements a plan will take, and the limit on them."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.meshing.band import half_tooth
from gearcad.analysis.meshing.plan import Plan
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.analysis.meshing.tetrahedra import LARGEST, face_size
from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.curve import fractions
from gearcad.geometry.outline import Label, Segment

# Counted on finished meshes: elements for each edge of a boundary, or square of a surface.
_PAVING, _FILLING = 1.4, 7.5
_WITH_CAP = 2.3
# How far the true count may exceed the estimate.
_SWEPT_MARGIN, _TETRAHEDRA_MARGIN = 1.3, 2.5
_QUICK_SECTION = 50_000


@dataclass(frozen=True)
class Limit:
    """The limit on a mesh's elements, checked before and during the work.

    `plans` has one for each member. A `divisible` part may be told to take a sector.
    """

    plans: Sequence[Plan]
    size: float
    spec: MeshSpec
    divisible: bool

    def check_estimate(self) -> None:
        """Refuse a mesh that is clearly too large, before any work.

        One that is a little past the limit is left for the true count to settle.
        """
        count = self._total(estimate, self.size)
        if count > _SWEPT_MARGIN * self.spec.max_elements:
            raise self._refusal(count, 1.0)

    def check(self, plan: Plan, count: int) -> None:
        """Refuse a mesh that is too large, judging the other plans by this one's true count."""
        error = count / estimate(plan, self.size)
        if (total := round(error * self._total(estimate, self.size))) > self.spec.max_elements:
            raise self._refusal(total, 1.0 if plan.swept else max(error, 1.0))

    def _total(self, count: Callable[[Plan, float], float], size: float) -> float:
        return sum(copies * count(plan, size) for plan, copies in Counter(self.plans).items())

    def _fitting_size(self, count: float, error: float) -> float | None:
        limit = self.spec.max_elements
        size = self.size * math.cbrt(count / limit)
        while size < 3 * max(plan.body.scale for plan in self.plans):
            size = float(f"{1.08 * size:.2g}")
            is_near = self._total(estimate, size) <= _SWEPT_MARGIN * limit
            if is_near and error * self._total(_bound, size) <= limit:
                return size
        return None

    def _refusal(self, count: float, error: float) -> InputError:
        fits, sector = self._fitting_size(count, error), self.spec.sector
        ways = [f"use `size` {LENGTH.bare(fits)}"] if fits else []
        if self.divisible and sector != 1:
            ways.append("give a smaller `sector`" if sector else "mesh a `sector`")
        advice = ", or ".join([*ways, "raise `max_elements`"])
        message = (
            f"`size` {LENGTH.bare(self.size)} would make "
            f"about {float(f'{count:.3g}'):,.0f} elements, "
            f"and the limit is {self.spec.max_elements:,}. {advice[0].upper()}{advice[1:]}."
        )
        return InputError(message, "size", ({"size": fits},) if fits else ())


def estimate(plan: Plan, size: float) -> float:
    """About how many elements a plan gives. A size that is quick to count is scaled."""
    sizes = Sizes(max(size, plan.body.scale / 16), plan.body.scale)
    count = _hexahedra(plan, sizes) if plan.swept else _tetrahedra(plan, sizes)
    return count * math.pow(sizes.size / size, plan.spec.dimension if plan.swept else 2.4)


def _bound(plan: Plan, size: float) -> float:
    """The true count where that is quick to find, or else the estimate with a margin."""
    sizes, rough = Sizes(size, plan.body.scale), estimate(plan, size)
    if not plan.swept:
        return _TETRAHEDRA_MARGIN * rough
    if rough > _QUICK_SECTION * plan.layers(sizes):
        return _SWEPT_MARGIN * rough
    return len(plan.section(sizes).grid.cells) * plan.layers(sizes)


def _hexahedra(plan: Plan, sizes: Sizes) -> float:
    assert plan.pattern and plan.extent
    band = half_tooth(plan.pattern, sizes, plan.extent, None)
    rays, layers = (count // 2 for count in band.offsets.shape)
    edges = plan.extent.count * band.corner + sum(
        hole.repeats * (2 + 2 * _turned(segment) / sizes.turn)
        + hole.repeats * segment.curve.rough_length / sizes.coarse * (hole.name == "seat")
        for hole in plan.extent.holes
        for segment in hole.segments
    )
    banded = 2 * plan.extent.count * rays * layers * (_WITH_CAP if band.rest else 1)
    flat: float = banded + _PAVING * edges / sizes.paving_growth
    return flat * plan.layers(sizes)


def _tetrahedra(plan: Plan, sizes: Sizes) -> float:
    squares = volume = 0.0
    for sweep in plan.body.sweeps:
        height, outline = sweep.levels[-1] - sweep.levels[0], sweep.contour.samples()
        lever = 1 if sweep.slides else sweep.contour.reach
        slant = math.hypot(height, np.abs(np.diff(sweep.advances)).sum() * lever)
        area = abs((outline.conj() * np.roll(outline, -1)).imag.sum()) / 2
        volume += (-1 if sweep.inner else 1) * height * area
        for segment in sweep.contour.segments:
            length = segment.curve.rough_length
            label = Label(segment.name, "", segment.tooth)
            step = face_size(label, length, length / _turned(segment), sizes)
            # Elements grow away from a narrow face's sides, on its neighbours too.
            rows = length / step + (5 if step < sizes.fillet / 2 else 2)
            squares += sweep.contour.repeats * rows * slant / step
    for segment in (segment for chain in plan.body.revolved for segment in chain):
        start, end, length = segment.curve.start, segment.curve.end, segment.curve.rough_length
        volume += math.pi * (end - start).imag * ((start + end).real / 2) ** 2
        step = face_size(Label(""), length, length / _turned(segment), sizes)
        squares += (length / step + 2) * math.pi * (start + end).real / step
    share = plan.extent.count / plan.pattern.count if plan.pattern and plan.extent else 1.0
    # A round-ended key has no sweeps to count by.
    return max(share * (_FILLING * squares + 8 * volume / (LARGEST * sizes.size) ** 3), 100.0)


def _turned(segment: Segment) -> float:
    tangents = segment.curve.at(fractions(17))[1]
    return float(np.abs(np.angle(tangents[1:] / tangents[:-1])).sum()) + 1e-9
