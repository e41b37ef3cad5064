"""The room that a hob or a shaper needs beyond teeth on a shaft, and what it cuts there."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.body import RoundBar, RunOut, Sweep
from gearcad.geometry.outline import SLIVER, Contour
from gearcad.seats.shafts.spec import ToolRoomSpec
from gearcad.teeth.run_out import (
    DEEPEST,
    DiscGroove,
    Groove,
    HobGroove,
    PlacedGroove,
    groove_indices,
    reach_along,
    usual_hob_diameter,
)
from gearcad.teeth.tools import RackTool, ShaperCutter, Tool

ENDS = {-1: "lower", 1: "upper"}
# Rules of thumb, in modules: a shaper cutter's overrun at the end of its stroke, and its thickness.
_OVERRUN, _CUTTER_THICKNESS = 1.5, 8.0
_SMALLEST_HOB = 6.0
"""In whole depths."""
_SPARE = 0.25
"""In modules: how far past the last trace of a groove the bar is taken to be whole again."""


@dataclass(frozen=True)
class CutTeeth:
    """Teeth between two heights. `tool` has cut them, or is None if a form cutter has."""

    contour: Contour
    module: float
    span: tuple[float, float]
    tool: Tool | None
    crowning: float = 0.0
    herringbone: bool = False
    chamfer: float = 0.0
    """The size of a chamfer along the teeth's ends."""

    @property
    def radii(self) -> tuple[float, float]:
        """Those of the roots and of the tips."""
        radii = np.abs(self.contour.samples(2))
        return float(radii.min()), float(radii.max())


@dataclass(frozen=True)
class Shoulder:
    """What stands beyond the teeth, from the `near` height to the `far` one."""

    name: str
    radius: float
    near: float
    far: float
    is_round: bool = False
    fillet: float = 0.0
    """The radius with which it flares out at its near end."""


@dataclass
class ToolRoom:
    """One end of some teeth: the upper if `way` is 1. `shoulders` are in order from there.

    It has a relief `groove`, a `run_out`, both or neither. Sizes that do not fit are a Fault.
    """

    spec: ToolRoomSpec
    teeth: CutTeeth
    way: int
    shoulders: Sequence[Shoulder]
    groove: Sweep | None = None
    run_out: RunOut | None = None
    cutter: Groove | None = None

    def __post_init__(self) -> None:
        self._end, self._sliver = self.teeth.span[self.way > 0], SLIVER * self.teeth.module
        self._root, self._tip = self.teeth.radii
        self._ahead = list(self.shoulders)
        if self.spec.relief_groove and self._ahead and self._is_above_root(self._ahead[0]):
            self._add_groove(self.spec.relief_groove)
        if self.spec.hob_diameter and any(map(self._is_above_root, self._ahead)):
            self.cutter = self._cutter(self.spec.hob_diameter)
            self._add_run_out(self.cutter)

    @property
    def taken(self) -> float:
        """The height up to which the groove or the run-out takes the place of the shoulders."""
        if self.run_out:
            return self.run_out.bars[-1].levels[1]
        return self.groove.levels[self.way > 0] if self.groove else self._end

    def taken_from(self, near: float, far: float) -> float:
        """Where a section between these heights starts, once that is taken away."""
        stretches = [self.groove.levels[:: self.way]] if self.groove else []
        for start, end in [
            *stretches,
            *(bar.levels for bar in (self.run_out.bars if self.run_out else ())),
        ]:
            near = end if start == near != far else near
        return near

    @property
    def next_radius(self) -> float:
        """That of what the end of the teeth stands against, or 0."""
        if self.groove:
            return self.groove.contour.reach + self.groove.fillets[0]
        return self._ahead[0].radius + self._ahead[0].fillet if self._ahead else 0.0

    def _is_above_root(self, shoulder: Shoulder) -> bool:
        return shoulder.radius + shoulder.fillet > self._root + self._sliver

    def _depth(self, z: float) -> float:
        return self.way * (z - self._end)

    def _add_groove(self, width: float) -> None:
        spec, shoulder, module = self.spec, self._ahead[0], self.teeth.module
        foot = self._root - self.teeth.chamfer
        if not shoulder.is_round:
            message = f"`relief_groove` is cut in a round section, and {shoulder.name} is none."
            raise InputError(f"{message} Add a thin round section between them.", "relief_groove")
        if width > self._depth(shoulder.far) - self._sliver:
            raise Fault("groove_wide", f"it takes all of {shoulder.name}", relief_groove=LESS)
        radius, fillet = spec.groove_radius(foot, module), spec.relief_groove_fillet or 0.0
        if fillet > min(foot - radius, width / 2) - self._sliver or 0 < fillet < self._sliver:
            reason = "it must stay under the roots, and within half the groove's width"
            way = MORE if fillet < self._sliver else LESS
            raise Fault(
                "groove_fillet", reason, relief_groove_fillet=way, relief_groove_diameter=LESS
            )
        far = self._end + self.way * width
        levels = min(self._end, far), max(self._end, far)
        self.groove = Sweep(
            Contour.circle("relief groove", radius), levels, fillets=(fillet, fillet)
        )
        self._ahead[0] = replace(shoulder, near=far)

    def _cutter(self, diameter: float) -> Groove:
        teeth, tool = self.teeth, self.teeth.tool
        if diameter < _SMALLEST_HOB * (self._tip - self._root):
            raise Fault("hob_small", "no hob for these teeth is so small", hob_diameter=MORE)
        if not isinstance(tool, RackTool):
            return DiscGroove(teeth.contour, teeth.module, diameter)
        if teeth.herringbone and self.way > 0:
            tool = replace(tool, gear=replace(tool.gear, helix=-tool.gear.helix))
        return HobGroove(teeth.contour, teeth.module, diameter, tool)

    def _add_run_out(self, cutter: Groove) -> None:
        module, bars = self.teeth.module, list[RoundBar]()
        for shoulder in self._ahead:
            length, near = (
                cutter.length_in(max(shoulder.radius, self._root)),
                self._depth(shoulder.near),
            )
            is_cut = (
                shoulder.radius > self._root + self._sliver and length > near + _SPARE * module / 10
            )
            if not is_cut and not bars:
                continue
            if not (is_cut and shoulder.is_round) or shoulder.radius > self._tip + DEEPEST * module:
                break
            if bars and bars[-1].levels[1] != shoulder.near:
                break
            is_whole = length + 2 * _SPARE * module > self._depth(shoulder.far)
            far = shoulder.far if is_whole else self._end + self.way * (length + _SPARE * module)
            bars.append(RoundBar("seat", shoulder.radius, (shoulder.near, far)))
        if not bars:
            return
        self._check_cut_as_modelled(cutter)
        length, radius = self._depth(bars[-1].levels[1]), max(bar.radius for bar in bars)
        cutter = replace(cutter, bar=radius, length=length)
        sections = PlacedGroove(cutter, self.way, self.teeth.crowning)
        if not cutter.is_sound:
            raise Fault("hob_small", "the hob is too small to run out so deep", hob_diameter=MORE)
        self.run_out = RunOut(
            self.way, sections, groove_indices(self.teeth.contour), length, tuple(bars)
        )

    def _check_cut_as_modelled(self, cutter: Groove) -> None:
        tool, trouble = self.teeth.tool, ""
        if self.teeth.contour.repeats == 1:
            trouble = "a spline with a missing tooth or space"
        elif tool and tool.protuberance.height:
            trouble = "a hob with a protuberance"
        elif cutter.count not in ((4, 5) if tool else (3, 4, 5)):
            trouble = "teeth with so small a fillet"
        if trouble:
            message = f"`hob_diameter` does not work: the run-out of {trouble} is not modelled."
            raise InputError(f"{message} Give a `relief_groove` that clears it.", "hob_diameter")

    def needed(self, radius: float) -> float:
        """How far beyond the teeth a shoulder of this radius must stand, in mm."""
        tool, module = self.teeth.tool, self.teeth.module
        if isinstance(tool, ShaperCutter):
            # A helical cutter's faces are ground across its teeth.
            return module * (_OVERRUN + math.pi / 2 * abs(math.sin(tool.gear.helix)))
        if self.cutter:
            return self.cutter.length_in(radius)
        diameter = max(usual_hob_diameter(module), _SMALLEST_HOB * (self._tip - self._root))
        cutter = self._cutter(diameter)
        return (
            cutter.length_in(radius)
            if cutter.count in (4, 5)
            else reach_along(diameter / 2, self._root, radius)
        )

    @property
    def free_length(self) -> float:
        """From the teeth to the first shoulder that stands above their roots, in mm."""
        above = filter(self._is_above_root, self._ahead)
        return next((self._depth(shoulder.near) for shoulder in above), math.inf)

    def strikes(self) -> list[Finding]:
        """A finding if the tool reaches a shoulder other than the one that it runs out into."""
        grooved = {bar.levels[0] for bar in self.run_out.bars} if self.run_out else set()
        for shoulder in filter(self._is_above_root, self._ahead):
            needed, free = (
                self.needed(shoulder.radius + shoulder.fillet),
                self._depth(shoulder.near),
            )
            if needed > free + 1e-6 and not (shoulder.near in grooved and not free):
                return [self._strike(shoulder, needed, free, shoulder.near in grooved)]
        return []

    def _strike(self, shoulder: Shoulder, needed: float, free: float, is_cut: bool) -> Finding:
        spec, module = self.spec, self.teeth.module
        is_shaped, grain = isinstance(self.teeth.tool, ShaperCutter), LENGTH.grain(module / 10)
        enough = math.ceil(needed / grain) * grain
        tool = f"A usual hob, of {LENGTH(usual_hob_diameter(module)):.3g},"
        if is_shaped or spec.hob_diameter:
            tool = "The shaper cutter" if is_shaped else "The hob"
        stands = f"stands {LENGTH(round(free, 6))} from it" if free else "starts there"
        message = (
            f"{tool} would strike {shoulder.name}: it needs {LENGTH(enough):g} beyond the "
            f"{ENDS[self.way]} end of the teeth, and that {stands}. The solid shows "
            f"{'what it cuts' if is_cut else 'the shoulder uncut'}."
        )
        ways = [f"Leave {LENGTH.bare(enough):g} or more free, as a `relief_groove` does"]
        is_low = shoulder.radius <= self._tip + DEEPEST * module
        if not (is_shaped or spec.hob_diameter or free) and shoulder.is_round and is_low:
            ways.append("give `hob_diameter` for the run-out")
        elif not is_shaped and self.teeth.contour.is_toothed:
            ways.append("shape the teeth, with `cutter_teeth`")
        return Finding("tool_strikes_shoulder", message, f"{', or '.join(ways)}.")


def tool_findings(rooms: Sequence[ToolRoom]) -> list[Finding]:
    """What stands in the way of the tool, at both ends of some teeth."""
    findings, teeth = [finding for room in rooms for finding in room.strikes()], rooms[0].teeth
    needed = (_OVERRUN + _CUTTER_THICKNESS) * teeth.module
    is_tight = max(room.free_length for room in rooms) < needed
    if isinstance(teeth.tool, ShaperCutter) and is_tight and not findings:
        message = (
            f"The shaper cutter would strike a shoulder: it needs about {LENGTH(needed):.3g} at "
            "one end of the teeth to start its stroke from."
        )
        findings.append(Finding("tool_strikes_shoulder", message, "Leave that much free."))
    return findings
