"""A flat part's contours as the tool sees them, with what it cannot reach and what they weigh."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.geometry.arcs import ArcChain
from gearcad.geometry.curve import Points, fractions
from gearcad.geometry.outline import Contour, Segment
from gearcad.toolpaths.gcode.notation import ROUNDING_STEPS
from gearcad.toolpaths.gcode.program import Program
from gearcad.toolpaths.plan import CuttingJob, CuttingPlan, Trace
from gearcad.toolpaths.planar.cut_contour import KEYWAY_CURVES, CutContour, Leftover, curve_name
from gearcad.toolpaths.planar.relief import relieved
from gearcad.toolpaths.planar.weight import HangingPiece
from gearcad.toolpaths.stock import Stock

_USUAL_THICKNESS = 10
"""In modules, for a part that has no width."""
_MOST_LEVELS = 10_000


class FlatSection:
    """The contours of a job, inner ones first. A tool that does not fit them is refused.

    Holes that are `drilled` are not among its `outlines`.
    """

    def __init__(self, job: CuttingJob, drilled: Sequence[Contour] = ()) -> None:
        self.job, self._spec, self._body = job, job.spec, job.body
        self._check_flat()
        job.tolerance, adapted = job.notation.held(job.tolerance, job.spec.has("tolerance"))
        job.findings += adapted
        self._rounding = ROUNDING_STEPS * job.notation.step
        self._all = self._fit_outlines()
        pairs = zip(self._all, job.body.section, strict=True)
        self.outlines = [own for own, contour in pairs if contour not in drilled]
        levels = job.body.levels
        self.thickness = job.spec.depth or (max(levels) - min(levels) if levels else None)
        if job.spec.machine == "mill":
            self._check_milling()
        self._check_offset()

    @property
    def _is_rack(self) -> bool:
        outer = self.outlines[-1].contour
        return outer.is_toothed and outer.repeats == 1

    def _check_flat(self) -> None:
        body = self._body
        if body.not_flat or not body.section:
            reason = body.not_flat or "its section changes along the axis"
            last = body.section[-1] if body.section else None
            advice = "Write a STEP file for CAM."
            if last and last.is_toothed and last.repeats > 1 and not body.is_hemmed_in:
                advice = "Use `machine` rotary, or write a STEP file for CAM."
            message = f"{shown(body.name)} cannot be cut in two axes: {reason}."
            raise InputError(f"{message} {advice}")

    def _fit_outlines(self) -> list[CutContour]:
        body, contours = self._body, self._body.section
        if self._spec.corner_relief:
            qualifiers = (own.qualifier for contour in contours for own in contour.segments)
            if "keyway floor" not in qualifiers:
                raise InputError(
                    "`corner_relief` has no effect without a keyway. Leave it out.", "corner_relief"
                )
            contours = tuple(relieved(contour, self._spec) for contour in contours)
        budget = body.fit_tolerance(self.job.tolerance - self._rounding)
        return [
            CutContour(contour, body.hollow or contour is not contours[-1], budget)
            for contour in contours
        ]

    def _check_milling(self) -> None:
        if self._spec.depth is None and len(self._body.levels) != 2:
            message = "Milling needs a depth, and the part has no one thickness. Give `depth`."
            raise InputError(message, "depth")
        if not self._spec.offsets[-1] and not (
            self._spec.offset and self._spec.only_follows_contours
        ):
            largest = self.largest_tool(self.outlines)
            message = (
                "Milling needs the cutter's size. Give `tool_diameter`, or its radius as `offset`."
            )
            if largest:
                message += f" The largest that finishes this part is {LENGTH(largest):g} across."
            raise InputError(message, "offset")

    def _check_offset(self) -> None:
        spec, offset = self._spec, self._spec.offset
        if spec.leave_material and all(outline.offset(offset) for outline in self.outlines):
            return
        # A controller stops at an arc that is no larger than its tool, rounding included.
        spare = 4 * self._rounding if spec.compensation else 0.0
        largest, outline = min(
            ((own.largest_offset(offset + spare), own) for own in self.outlines),
            key=lambda pair: pair[0],
        )
        if largest < offset + spare:
            radius, label = outline.tightest
            reason = f"it cannot pass through the {outline.contour.name}"
            if radius < offset + spare:
                reason = f"the {curve_name(label)} has a radius of {LENGTH(radius):.4f}"
            name, largest = spec.size_of(round(largest - spare, 7))
            ways = [f"Use {LENGTH.bare(largest)} or less"]
            if label.qualifier in KEYWAY_CURVES and not spec.corner_relief:
                ways.append("add `corner_relief`")
            if not spec.compensation and outline.offset(offset):
                ways.append("add `leave_material`")
            given = LENGTH.bare(spec.size_of(offset)[1])
            message = f"`{name}` {given} does not work: {reason}. {', or '.join(ways)}."
            raise InputError(message, name, ({name: largest},))

    @staticmethod
    def largest_tool(outlines: Sequence[CutContour]) -> float | None:
        """The diameter of the largest cutter that reaches all of these but their sharp corners."""
        radius = min((outline.tightest[0] for outline in outlines), default=math.inf)
        if not math.isfinite(radius):
            return None
        largest = 2 * min(outline.largest_offset(radius) for outline in outlines)
        return math.floor(largest * 1e4 + 1e-4) / 1e4

    def hanging_from(self, outline: CutContour) -> HangingPiece:
        """A slug, or the part less its holes, which are cut first."""
        holes = [] if outline.inner else [other.contour for other in self._all if other.inner]
        thickness = self.thickness or _USUAL_THICKNESS * self._body.scale
        return HangingPiece.inside(outline.contour, holes, thickness)

    def stock(self, cuts: Sequence[ArcChain], width: float, is_held: bool) -> Stock:
        """The stock for cuts of this `width`. Without tabs it need only hold the part."""
        outline, spec = self.outlines[-1], self._spec
        points = _points([outline.chain])
        corner = complex(points.real.min(), points.imag.min())
        center = (
            (corner + complex(points.real.max(), points.imag.max())) / 2 if self._is_rack else 0j
        )
        if is_held or not spec.stock:
            points = (
                _points(cuts)[:, None] + width / 2 * np.exp(1j * math.tau * fractions(17))
            ).ravel()
        return Stock.about(spec.stock, center, points, ", or `tab` 0" if is_held else "")

    def plan(
        self, program: Program, findings: Sequence[Finding], traces: Sequence[Trace], **more: Any
    ) -> CuttingPlan:
        """The plan of a program for these contours. `more` are its further fields."""
        spec, outlines = self._spec, self.outlines
        left = [own for outline in outlines for own in outline.leftovers(spec.offsets[-1]) if own]
        radius = min(outline.tightest[0] for outline in outlines)
        datum = (
            "X0 Y0 is the origin of the part" if self._is_rack else "X0 Y0 is on the part's axis"
        )
        if spec.machine == "mill":
            datum += ", and Z0 is the top of the stock"
            toothed = [outline for outline in outlines if outline.contour.is_toothed]
            more["largest_tool"] = self.largest_tool(outlines)
            more["largest_root_tool"] = self.largest_tool(toothed)
        return CuttingPlan(
            job=self.job,
            program=program,
            tolerance=self.job.tolerance,
            deviation=max(outline.deviation for outline in outlines) + self._body.rounding,
            rounding=self._rounding,
            findings=(*self._body.section_findings, *self._leftover_findings(), *findings),
            outlines=[outline.chain for outline in self._all],
            traces=traces,
            profile=list(self._offset_contours()),
            datum=datum,
            material_left=max((own.depth for own in left), default=0.0),
            thickness=self.thickness,
            smallest_inner_radius=radius if math.isfinite(radius) else None,
            **more,
        )

    def _offset_contours(self) -> Iterator[Contour]:
        """The closed path of the tool's centre for each pass, without leads."""
        for outline in self.outlines:
            for number, distance in enumerate(self._spec.offsets):
                offset, name = outline.offset(distance), outline.contour.name
                assert offset is not None
                segments = tuple(Segment("path", curve) for curve in offset.chain.curves())
                yield Contour(f"{name} skim {number}" if number else name, segments)

    def _leftover_findings(self) -> Iterator[Finding]:
        for outline in self.outlines:
            in_corners, elsewhere = outline.leftovers(self._spec.offsets[-1])
            if elsewhere:
                remedy = "Finish it with a smaller wire or cutter."
                yield Finding("material_left", _described(elsewhere, "on the"), remedy)
            if in_corners:
                is_keyway = in_corners.label.qualifier in KEYWAY_CURVES
                remedy = "Add `corner_relief`." if is_keyway else "Break the mating edge."
                message = _described(in_corners, "in the sharp corner of the")
                yield Finding("sharp_corner", message, remedy)


def levels_between(top: float, bottom: float, step: float) -> list[float]:
    """Even heights from below the top down to the bottom, no more than a step apart."""
    count = math.ceil((top - bottom) / step - 1e-9)
    if count > _MOST_LEVELS:
        message = f"The depth takes {count:,} passes. Use a greater `step_down`."
        raise InputError(message, "step_down")
    return [top + (bottom - top) * (number + 1) / count for number in range(count)]


def no_tab_findings(contours: Sequence[str]) -> list[Finding]:
    """A finding if nothing holds what is cut free on any contours."""
    message = (
        f"No tab holds what the cut frees, on these contours: {', '.join(dict.fromkeys(contours))}."
    )
    remedy = "Clamp the part and the slugs, or give a `tab`."
    return [Finding("no_tab", message, remedy)] if contours else []


def _points(chains: Sequence[ArcChain]) -> Points:
    return np.concatenate([chain.points(fractions(9)).ravel() for chain in chains])


def _described(left: Leftover, where: str) -> str:
    place = f"x {LENGTH.bare(left.place.real):.3f}, y {LENGTH.bare(left.place.imag):.3f}"
    amount = f"Up to {LENGTH(left.depth):.4f} of material"
    return f"{amount} is left {where} {curve_name(left.label)}, at {place}, and at like places."
