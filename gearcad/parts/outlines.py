"""A part's section for scripts: exact curves by name, and points and arcs along them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import SupportsFloat

import numpy as np
from numpy.typing import ArrayLike

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.formats.options import ARC_TOLERANCE, SPLINE_TOLERANCE, ExportSpec
from gearcad.formats.rendering import require_arcs
from gearcad.formats.solids import solid_of
from gearcad.geometry.arcs import ArcChain, fit_arcs, fit_lines
from gearcad.geometry.body import Body
from gearcad.geometry.bsplines import fit_bspline
from gearcad.geometry.curve import Arc, Curve, Line, Placement, Reals, xy_rows
from gearcad.geometry.fitting import Fitter
from gearcad.geometry.levels import contours_at, holds, is_near_an_end, surrounds, swept_to
from gearcad.geometry.outline import Contour
from gearcad.geometry.space_curves import PlaneShape

Size = SupportsFloat | str
_OFF_A_FACE = 2e-5
"""In mm: how far a plane stays from a flat face, for the kernel to cut cleanly."""


@dataclass(frozen=True, repr=False)
class NamedCurve:
    """An exact curve such as "tooth 3 left flank". Its parameter runs from 0 to 1."""

    name: str
    _curve: Curve
    _outwards: complex

    def points(self, t: ArrayLike) -> Reals:
        """Rows of x and y in mm, at these parameters."""
        return xy_rows(self._curve.points(_parameters(t)))

    def normals(self, t: ArrayLike) -> Reals:
        """The unit normals there, which point out of the material."""
        return xy_rows(self._curve.at(_parameters(t))[1] * self._outwards)

    def __repr__(self) -> str:
        return f"<NamedCurve {self.name!r}>"


def _parameters(t: ArrayLike) -> Reals:
    shares = np.ravel(t).astype(float)
    if not ((shares >= 0) & (shares <= 1)).all():
        raise InputError("`t` is off the curve. Use 0 to 1.", "t")
    return shares


@dataclass(frozen=True, repr=False)
class Loop:
    """A closed contour, anticlockwise. The material lies outside one that `is_hole`."""

    name: str
    is_hole: bool
    _contour: Contour
    _body: Body

    _placement: Placement

    @cached_property
    def curves(self) -> tuple[NamedCurve, ...]:
        """Its curves in order. Each ends where the next starts."""
        return tuple(
            NamedCurve(
                str(segment.label.repeated(copy)),
                segment.curve.placed(turn).placed(self._placement),
                1j if self.is_hole else -1j,
            )
            for copy, turn in enumerate(self._contour.turns)
            for segment in self._contour.segments
        )

    def points(self, tolerance: Size | None = None) -> Reals:
        """N rows of x and y in mm, on the curves. No chord strays more than `tolerance` mm (0.001).

        The first point is not repeated at the end.
        """
        return xy_rows(self._chain(fit_lines, tolerance).vertices[:-1])

    def arcs(self, tolerance: Size | None = None) -> Reals:
        """Tangent arcs within `tolerance` mm (0.001), as a DXF has them: rows of x, y and bulge.

        The bulge is the tangent of a quarter of the angle that the arc to the next row sweeps.
        """
        require_arcs(self._options(tolerance))
        chain = self._chain(fit_arcs, tolerance)
        return np.column_stack([xy_rows(chain.vertices[:-1]), np.tan(chain.sweeps / 4)])

    def shapes(self, tolerance: Size | None) -> list[PlaneShape]:
        """Its lines and arcs, and a B-spline for each other curve."""
        fitter = Fitter(fit_bspline, self._budget(tolerance, SPLINE_TOLERANCE))
        curves = [segment.curve for segment in self._contour.segments]
        period = [own if isinstance(own, Line | Arc) else fitter(own) for own in curves]
        turns = self._contour.turns
        return [own.placed(turn).placed(self._placement) for turn in turns for own in period]

    def _chain(self, fit: Callable[[Curve, float], ArcChain], tolerance: Size | None) -> ArcChain:
        fitter = Fitter(fit, self._budget(tolerance, ARC_TOLERANCE))
        period = ArcChain.joining([fitter(segment.curve) for segment in self._contour.segments])
        whole = ArcChain.joining([period.placed(turn) for turn in self._contour.turns])
        return whole.placed(self._placement)

    def _options(self, tolerance: Size | None) -> ExportSpec:
        return ExportSpec.read({"tolerance": tolerance})

    def _budget(self, tolerance: Size | None, usual: float) -> float:
        body = self._body
        return body.fit_tolerance(self._options(tolerance).tolerance_or(usual, body.scale))

    def __repr__(self) -> str:
        return (
            f"<Loop {self.name!r} of {len(self._contour.segments) * self._contour.repeats} curves>"
        )


@dataclass(frozen=True, repr=False)
class Outline:
    """A part's `contours` by name, such as "teeth", "seat" and "bolt hole 2".

    `outline["tooth 3 left flank"]` is one curve. The curves are exact if `deviation` is 0, and else
    within so many mm. `findings` say what the outline leaves out.
    """

    contours: dict[str, Loop]
    deviation: float
    findings: tuple[Finding, ...]
    regions: tuple[tuple[Loop, ...], ...]
    """For each piece of material, the contour round it and then those of its holes."""

    @classmethod
    def of(cls, body: Body, z: float | None, placement: Placement) -> Outline:
        """That of a flat file, or else the section at a height."""
        if z is None and not body.section:
            raise InputError(
                f"{shown(body.name)} has no one outline. Give the `z` of a section.", "z"
            )
        contours, deviation = (body.section, 0.0) if z is None else _section(body, z)
        hosts = [
            [n for n, other in enumerate(contours) if other is not own and _holds(other, own)]
            for own in contours
        ]
        loops = [
            Loop(
                name,
                bool(len(above) % 2) != (body.hollow and z is None),
                own,
                body,
                placement,
            )
            for name, own, above in zip(_numbered(contours), contours, hosts, strict=True)
        ]
        regions = tuple(
            (loop, *(own for own, its in zip(loops, hosts, strict=True) if set(its) == {n, *above}))
            for n, (loop, above) in enumerate(zip(loops, hosts, strict=True))
            if len(above) % 2 == 0
        )
        findings = body.section_findings if z is None else ()
        return cls({loop.name: loop for loop in loops}, deviation, findings, regions)

    @property
    def main(self) -> Loop:
        """The contour of the teeth, or else the outermost one."""
        return self.contours.get("teeth") or self.regions[0][0]

    @property
    def curves(self) -> tuple[NamedCurve, ...]:
        """The curves of all the contours."""
        return tuple(curve for loop in self.contours.values() for curve in loop.curves)

    def points(self, tolerance: Size | None = None) -> Reals:
        """The points of the `main` contour, as N rows of x and y in mm."""
        return self.main.points(tolerance)

    def arcs(self, tolerance: Size | None = None) -> Reals:
        """The arcs of the `main` contour, as rows of x, y and bulge."""
        return self.main.arcs(tolerance)

    def __iter__(self) -> Iterator[str]:
        return (curve.name for curve in self.curves)

    def __getitem__(self, name: str) -> NamedCurve:
        found = [curve for curve in self.curves if curve.name == name]
        if len(found) != 1:
            known = ", ".join(list(dict.fromkeys(curve.name for curve in self.main.curves))[:6])
            trouble = f"{len(found)} curves are" if found else "No curve is"
            raise KeyError(f"{trouble} named {shown(name)}. Use `curves`, or one such as {known}.")
        return found[0]

    def __repr__(self) -> str:
        return f"<Outline of {', '.join(self.contours)}>"


def _holds(outer: Contour, inner: Contour) -> bool:
    return surrounds(outer, inner.segments[0].curve.start)


def _numbered(contours: Sequence[Contour]) -> list[str]:
    total, seen, names = Counter(own.name for own in contours), Counter[str](), []
    for name in (own.name for own in contours):
        seen[name] += 1
        names.append(f"{name} {seen[name]}" if total[name] > 1 else name)
    return names


def _section(body: Body, z: float) -> tuple[Sequence[Contour], float]:
    levels = body.levels or [-np.inf]
    if not body.is_solid:
        raise InputError(f"A section at a `z` needs a `{body.depth_parameter}`. Give that.", "z")
    if not body.whole and not levels[0] <= z <= levels[-1]:
        span = f"{LENGTH.bare(levels[0]):g} to {LENGTH.bare(levels[-1]):g}"
        raise InputError(f"`z` {LENGTH.bare(z):g} is off the part. Use {span}.", "z")
    if (exact := contours_at(body, z)) is not None:
        return exact, 0.0
    from gearcad.kernel.slicing import sliced

    solid, nearest = (
        solid_of(body, SPLINE_TOLERANCE * min(body.scale, 1)),
        min(levels, key=lambda own: abs(own - z)),
    )
    clear = z
    if abs(z - nearest) < _OFF_A_FACE:
        clear = nearest + _OFF_A_FACE * (-1 if z < nearest or nearest == levels[-1] else 1)
    contours = sliced(solid, clear)
    if not contours:
        raise InputError(f"`z` {LENGTH.bare(z):g} is off the part. Use one within it.", "z")
    for sweep in body.sweeps:  # no cut reaches the teeth
        if (
            sweep.contour.is_toothed
            and holds(sweep, z, levels[-1])
            and not is_near_an_end(sweep, z)
        ):
            contours = [swept_to(sweep, z) if own.is_toothed else own for own in contours]
    return contours, solid.deviation + 2 * _OFF_A_FACE
