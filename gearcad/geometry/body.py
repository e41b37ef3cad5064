"""What a part hands to the writers: outlines, and how they sweep along the axis."""

import itertools
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from gearcad.core.errors import Finding
from gearcad.geometry.curve import Placement, Reals
from gearcad.geometry.cuts import Cut, Slot
from gearcad.geometry.outline import Contour, Label, Segment
from gearcad.geometry.sections import Sections

SAME_LEVEL = 1e-8
"""Heights that differ by less, in mm, differ only by rounding."""


@dataclass(frozen=True)
class EndChamfer:
    """A 45 degree cone that takes `size` off the sweep's tips, which lie at `tip_radius`."""

    tip_radius: float
    size: float
    at_bottom: bool = True
    at_top: bool = True


@dataclass(frozen=True)
class ToothChamfer:
    """A chamfer of 45 degrees and this `size` along the whole contour, as deburring leaves it."""

    size: float
    at_bottom: bool = True
    at_top: bool = True


C = TypeVar("C", EndChamfer, ToothChamfer)


def _without_end(chamfer: C | None, way: int) -> C | None:
    if chamfer is None or not (chamfer.at_bottom if way > 0 else chamfer.at_top):
        return None
    return replace(chamfer, at_bottom=way > 0, at_top=way < 0)


@dataclass(frozen=True)
class RoundBar:
    """A round stretch of a shaft. Its `levels` are the one nearer to some teeth, and the other."""

    name: str
    radius: float
    levels: tuple[float, float]


@dataclass(frozen=True)
class RunOut:
    """The grooves that a cutter leaves in the `bars` beyond a sweep, upwards if `way` is 1.

    The `sections` of one groove reach outside every bar, and at the depth `length` lie wholly so.
    At depth 0 they are the contour's segments of these `indices`, which count on into its next
    period. They do not turn with a helix; the sweep does that.
    """

    way: int
    sections: Sections
    indices: range
    length: float
    bars: tuple[RoundBar, ...]


@dataclass(frozen=True)
class Sweep:
    """A contour swept upwards through `levels`, with material inside it unless it is `inner`.

    At each level it has advanced by a turn about the axis (radians), or along X if it `slides`.
    Halfway between two levels, `crowning` turns each flank outwards by that many radians more.
    A straight sweep of one smooth segment may flare out into `fillets` at its bottom and top.
    Teeth may end in a `chamfer`, in a `tooth_chamfer` or in `run_outs`.
    """

    contour: Contour
    levels: tuple[float, ...]
    advances: tuple[float, ...] = (0.0, 0.0)
    inner: bool = False
    slides: bool = False
    crowning: float = 0.0
    chamfer: EndChamfer | None = None
    fillets: tuple[float, float] = (0.0, 0.0)
    tooth_chamfer: ToothChamfer | None = None
    run_outs: tuple[RunOut, ...] = ()

    @property
    def has_teeth(self) -> bool:
        """Whether it is a gear's, or a spline's that runs out."""
        return self.contour.is_toothed or bool(self.run_outs)

    @property
    def is_prism(self) -> bool:
        """Whether all its sections are the contour, however that is moved."""
        changes = self.crowning, self.chamfer, *self.fillets, self.tooth_chamfer, self.run_outs
        return not any(changes)

    def without_chamfer(self, way: int) -> "Sweep":
        """The sweep with its top end left square if `way` is 1, or else its bottom end."""
        turned, along = _without_end(self.chamfer, way), _without_end(self.tooth_chamfer, way)
        return replace(self, chamfer=turned, tooth_chamfer=along)

    def placement(self, level: int) -> Placement:
        """Where the contour stands at the level of this index."""
        advance = self.advances[level]
        return Placement(offset=complex(advance)) if self.slides else Placement(advance)

    def crowning_at(self, z: Reals) -> Reals:
        """The turn, in radians, by which crowning moves a flank outwards at these heights."""
        turns = np.zeros(z.shape)
        for low, high in itertools.pairwise(self.levels if self.crowning else ()):
            share = np.clip((z - low) / (high - low), 0, 1)
            turns += 4 * self.crowning * share * (1 - share)
        return turns

    def turn_at(self, z: Reals, crowning_direction: Reals | float) -> Reals:
        """The radians by which a point has turned at these heights, past the ends too."""
        band = np.clip(np.searchsorted(self.levels, z) - 1, 0, len(self.levels) - 2)
        rates = np.diff(self.advances) / np.diff(self.levels)
        turns = np.take(self.advances, band) + rates[band] * (z - np.take(self.levels, band))
        return np.asarray(turns + crowning_direction * self.crowning_at(z))


@dataclass(frozen=True, eq=False)
class Body:
    """A part as the writers see it.

    `section` is the cut at z = 0, inner contours first; `section_findings` say what it leaves out.
    The solid is the `sweeps` and the `revolved` chains, closed by flat faces wherever they begin or
    end, less the `cuts`; or else it is one `whole` shape. It has neither until `depth_parameter` is
    given. Any number of sweeps may have teeth.

    `scale` is the module or its like, and `narrowest` the thinnest material or gap, which even a
    coarse fit must keep.
    """

    name: str
    section: tuple[Contour, ...]
    sweeps: tuple[Sweep, ...]
    scale: float
    narrowest: float
    section_findings: tuple[Finding, ...] = ()
    cuts: tuple[Cut, ...] = ()
    whole: Slot | None = None
    depth_parameter: str = "width"
    hollow: bool = False
    """The section is that of a hole, so its material lies outside it."""
    not_flat: str = ""
    """Why the section cannot be cut straight through, if it cannot."""
    revolved: tuple[tuple[Segment, ...], ...] = ()
    """Chains of lines and arcs in radius + i height, with the material on their left."""
    half_section: tuple[Segment, ...] = ()
    """The whole turned blank in the same terms, from the axis to the roots, if it has one."""
    through_holes: int | None = None
    """How many holes the sweeps leave right through, if the section does not tell."""
    is_hemmed_in: bool = False
    """The blank stands in the way of a tool that runs on past the teeth."""

    @property
    def is_solid(self) -> bool:
        """Whether it has any extent along the axis."""
        return bool(self.sweeps or self.whole)

    @property
    def genus(self) -> int:
        """How many holes run right through the solid."""
        holes = max(len(self.section) - 1, 0) if self.through_holes is None else self.through_holes
        return holes + sum(cut.pierces for cut in self.cuts)

    @property
    def levels(self) -> list[float]:
        """The heights at which sweeps and turned faces begin, bend or end, upwards."""
        bars = [bar for sweep in self.sweeps for own in sweep.run_outs for bar in own.bars]
        ends = [(own.curve.start, own.curve.end) for chain in self.revolved for own in chain]
        levels = {level for sweep in self.sweeps for level in sweep.levels}
        levels |= {level for bar in bars for level in bar.levels}
        return sorted(levels | {point.imag for both in ends for point in both})

    def flat_label(self, z: float, radius: float) -> Label:
        """The name of the flat face at a height and a distance from the axis."""
        for segment in self.half_section:
            start, end = segment.curve.start, segment.curve.end
            is_there = (start.real - radius) * (end.real - radius) < 0
            if segment.name and is_there and abs(start.imag - z) + abs(end.imag - z) < SAME_LEVEL:
                return segment.label
        levels = self.levels
        if z < levels[0] + SAME_LEVEL:
            return Label("bottom end")
        return Label("top end" if z > levels[-1] - SAME_LEVEL else "shoulder")

    @property
    def reach(self) -> float:
        """About how far it extends from the origin, in mm."""
        contours = [*self.section, *(sweep.contour for sweep in self.sweeps)]
        heights = [abs(level) for level in self.levels]
        radii = [own.curve.start.real for own in self.half_section]
        return max([contour.reach for contour in contours] + heights + radii)

    def fit_tolerance(self, tolerance: float) -> float:
        """The share of a tolerance that is left for the fitters, in mm."""
        return min(tolerance - self.rounding, self.narrowest / 4, self.scale / 50)

    @property
    def rounding(self) -> float:
        """A bound on what floating point and the digits of a file add to any deviation."""
        return 2e-13 * self.reach + 1e-9 * self.scale
