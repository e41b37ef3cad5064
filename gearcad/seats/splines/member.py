"""A splined shaft or hub as it is modelled: its outline, its measurement and its load."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.geometry.body import EndChamfer
from gearcad.geometry.curve import fractions
from gearcad.geometry.outline import SLIVER, Segment
from gearcad.seats.splines.gauging import Gauging
from gearcad.seats.splines.outline import spline_contour, with_tip_chamfer
from gearcad.seats.splines.pins import InvoluteTeeth
from gearcad.seats.splines.roots import formed, generated
from gearcad.seats.splines.sides import InvoluteSide, SplineSide, StraightSide
from gearcad.seats.splines.spec import SplineSpec
from gearcad.seats.splines.stated import mates_reach, outside_class, stated_sizes
from gearcad.standards.splines.sizes import SHAFT


class SplineMember:
    """One member. `sign` is 1 for a shaft and -1 for a hub, as on gears. Lengths are mm."""

    def __init__(self, spec: SplineSpec, sign: int, clearance: float) -> None:
        self.spec, self.sign = spec, sign
        self.sizes = sizes = stated_sizes(spec, sign, clearance)
        self.teeth = teeth = InvoluteTeeth.of(sizes)
        self._tip_name, self._root_name = ("spline_major", "spline_minor")[::sign]
        self._sliver = SLIVER * (sizes.module or sizes.nominal / 10)
        side: SplineSide = StraightSide(sizes.thickness.modelled, sizes.teeth, sign)
        if teeth:
            side = InvoluteSide(teeth.flank(sizes.thickness.modelled), sign)
        self._check(side)
        is_generated = teeth and spec.process in ("hob", "shaper")
        self.cut = (
            generated(teeth, sizes, spec) if teeth and is_generated else formed(side, sizes, spec)
        )
        root = replace(sizes.root, modelled=round(2 * self.cut.root, 10))
        self.sizes = replace(sizes, minor=root) if sign == SHAFT else replace(sizes, major=root)
        self.tip = sizes.tip.modelled / 2
        self.contour = spline_contour(
            self._side(), sizes.teeth, sign, spec.spline_missing, self._sliver
        )
        flank = [
            own.curve.points(fractions(65)) for own in self.cut.segments if own.name == "flank"
        ]
        self.gauging = Gauging(teeth, self.sizes, spec, np.concatenate(flank)) if teeth else None
        self.chamfer = self._lead_in()
        gauged = self.gauging.findings if self.gauging else ()
        self.findings = (*outside_class(spec, sizes), *self.cut.findings, *gauged, *self._doubts())

    def _blamed(self, *names: str) -> str:
        sizes = ("spline_thickness", "spline_over_pins", "spline_teeth", "spline")
        return next(filter(self.spec.has, (*names, *sizes)))

    def _check(self, side: SplineSide) -> None:
        """Refuse sizes between which there is no tooth, or no space."""
        sizes, teeth = self.sizes, self.teeth
        major, minor = sizes.major.modelled, sizes.minor.modelled
        if major - minor < 100 * self._sliver or minor < major / 4:
            name = self._blamed("spline_minor", "spline_major")
            message = (
                f"`{name}` does not work: the spline's diameters are "
                f"{LENGTH.bare(minor):.4f} and {LENGTH(major):.4f}."
            )
            raise InputError(f"{message} Give a minor one that is somewhat under the major.", name)
        if teeth and major < 2 * teeth.reference.base_radius + 100 * self._sliver:
            base = LENGTH(2 * teeth.reference.base_radius)
            message = (
                f"`spline_major` {LENGTH.bare(major):g} is not above the base diameter, {base:.4f}."
            )
            raise InputError(f"{message} Check the teeth, their size and its unit.", "spline_major")
        if (
            not teeth
            and sizes.thickness.modelled
            >= minor * math.sin(math.pi / sizes.teeth) - 2 * self._sliver
        ):
            most = LENGTH.bare(minor * math.sin(math.pi / sizes.teeth))
            name = self._blamed("spline_thickness", "spline_minor")
            message = f"`{name}` does not work: the spline's sides cross before the minor diameter."
            raise InputError(f"{message} The width must stay under {most:.4f}.", name)
        tip, root = sizes.tip.modelled / 2, sizes.root.modelled / 2
        land = 2 * tip * (math.pi / sizes.teeth - cmath.phase(side.point(tip)))
        space = 2 * root * cmath.phase(side.point(root))
        for width, name, what in (
            (land, self._tip_name, "teeth"),
            (space, self._root_name, "spaces"),
        ):
            if width < 2 * self._sliver:
                blamed = self._blamed(name)
                diameter = LENGTH(2 * (tip if what == "teeth" else root))
                message = (
                    f"`{blamed}` does not work: the spline's {what} come to a point "
                    f"before diameter {diameter:.4f}."
                )
                raise InputError(f"{message} Check `{name}` and the thickness.", blamed)

    def _side(self) -> list[Segment]:
        size, segments = self.sizes.tip_chamfer, self.cut.segments
        if not size:
            return segments
        half_land = self.tip * (math.pi / self.sizes.teeth - cmath.phase(segments[-1].curve.end))
        most = min(half_land, abs(self.tip - self.cut.form)) - 2 * self._sliver
        self._check_chamfer("spline_tip_chamfer", size, 0.0, most)
        return with_tip_chamfer(segments, size, self.sign)

    def _lead_in(self) -> EndChamfer | None:
        if not (size := self.spec.spline_chamfer):
            return None
        top = next(
            own
            for own in reversed(self.cut.segments)
            if abs(own.curve.start - own.curve.end) > 20 * self._sliver
        )
        most = abs(self.tip - abs(top.curve.start)) - 2 * self._sliver
        self._check_chamfer("spline_chamfer", size, self.sizes.tip_chamfer, most)
        return EndChamfer(self.tip, size)

    def _check_chamfer(self, name: str, size: float, above: float, most: float) -> None:
        grain = LENGTH.grain(0.01)
        least, most = (
            math.ceil((above + 2 * self._sliver) / grain) * grain,
            math.floor(most / grain) * grain,
        )
        if not least - 1e-9 <= size <= most + 1e-9:
            message = f"`{name}` {LENGTH.bare(size):g} must end on the spline's flanks."
            raise InputError(
                f"{message} Use {LENGTH.bare(least):g} to {LENGTH.bare(most):g}.", name
            )

    def _doubts(self) -> Iterator[Finding]:
        sizes, sign, form = self.sizes, self.sign, 2 * self.cut.form
        if sizes.form_diameter and sign * (form - sizes.form_diameter) > 1e-6:
            message = (
                f"The spline's involute begins at diameter {LENGTH(form):.4f}, short of the form "
                f"diameter, {LENGTH(sizes.form_diameter):.4f}."
            )
            remedy = (
                f"Check the mate's tips, or change `spline_root_radius` or `{self._root_name}`."
            )
            yield Finding("spline_form_short", message, remedy)
        if not self.teeth and sizes.mate_tips and self.cut.radius:
            room = sign * (sizes.mate_tips - sizes.root.modelled) / 2
            if room < self.cut.radius:
                message = f"The fillets of {LENGTH(self.cut.radius):g} may meet the mate's corners."
                remedy = (
                    f"Give the mate a `spline_tip_chamfer` of {LENGTH.bare(self.cut.radius):g}."
                )
                yield Finding("spline_corners", message, remedy)
        if (
            sizes.standard == "SAE J499"
            and sign == SHAFT
            and sizes.thickness.modelled == sizes.thickness.nominal
        ):
            message = (
                "SAE J499 gives only the hole, so this shaft has the hole's sizes and no play."
            )
            yield Finding(
                "spline_without_play", message, "Give `seat_clearance`, or the shaft's own sizes."
            )

    def flank_pressure(self, torque: float, length: float) -> float:
        """In MPa, for a torque in N m that all the teeth bear evenly over a length."""
        sizes = self.sizes
        top = self.tip - self.sign * sizes.tip_chamfer
        foot = (mates_reach(self.spec, self.sign) or sizes.form_diameter or 2 * self.cut.form) / 2
        count = sizes.teeth - bool(self.spec.spline_missing)
        return 1000 * torque / (count * length * abs(top - foot) * (top + foot) / 2)
