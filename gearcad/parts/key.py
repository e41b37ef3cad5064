"""A parallel key."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.parameters import AMOUNTS, SIZES
from gearcad.core.quantities import LENGTH, SWITCH
from gearcad.core.remedies import LESS, MORE, Fault, build_or_refuse
from gearcad.core.spec import declare
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Arc, Line
from gearcad.geometry.cuts import Slot
from gearcad.geometry.outline import SLIVER, Contour, Segment
from gearcad.parts.bodies import SingleBody
from gearcad.parts.keyword_values import KeyAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.report import dimension

if TYPE_CHECKING:
    from gearcad.parts.keywords import KeyKeywords


KEY = "key"


@dataclass(frozen=True, kw_only=True)
class KeySpec(SolidSpec):
    """The sizes of a parallel key."""

    width: float = declare(LENGTH, "width", KEY, limits=SIZES)
    height: float = declare(LENGTH, "height", KEY, limits=SIZES)
    length: float = declare(LENGTH, "length", KEY, limits=SIZES)
    radius: float = declare(LENGTH, "radius of its edges", KEY, default=0.0, limits=AMOUNTS)
    square_ends: bool = declare(SWITCH, "square ends in place of round ones", KEY)

    def _check(self) -> None:
        super()._check()
        self.require("width", "height", "length")


def _check_key(spec: KeySpec) -> None:
    sliver = SLIVER * spec.width / 10
    if 2 * spec.radius > min(spec.width, spec.height) - sliver or 0 < spec.radius < sliver:
        raise Fault("key_radius", "it does not fit the key", radius=LESS)
    if not spec.square_ends and spec.length < spec.width + sliver:
        raise Fault("key_short", "a round-ended key must be longer than it is wide", length=MORE)


class Key(SingleBody, KeyAttributes):
    """A parallel key. It lies along +Z from the origin, and stands on the plane x = 0."""

    KIND = PartKind("key", KeySpec)
    spec: KeySpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[KeyKeywords]) -> None: ...
        def replace(self, **changes: Unpack[KeyKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        build_or_refuse(_check_key, self.spec)

    @property
    def _description(self) -> str:
        return f"key {self.width:g}x{self.height:g}x{self.length:g}"

    def _make_body(self) -> Body:
        radius, half = self.spec.radius, self.width / 2
        inset = complex(self.height / 2 - radius, half - radius)
        centers = [
            self.height / 2 + c for c in (inset.conjugate(), inset, -inset.conjugate(), -inset)
        ]
        corners = [
            Arc(c, radius, (n - 1) * math.pi / 2, math.pi / 2) for n, c in enumerate(centers)
        ]
        segments = []
        for corner, following in zip(corners, [*corners[1:], corners[0]], strict=True):
            segments += [Segment("key", corner)] if radius else []
            segments.append(Segment("key", Line(corner.end, following.start)))
        contour = Contour("key", tuple(segments))
        scale = max(self.width / 3, 0.01)
        if self.spec.square_ends:
            return Body(self.name, (contour,), (Sweep(contour, (0.0, self.length)),), scale, scale)
        whole = Slot(
            "key",
            (0.0, 0.0, half),
            (1.0, 0.0, 0.0),
            self.height,
            half,
            self.length - self.width,
            radius,
        )
        return Body(self.name, (contour,), (), scale, scale, whole=whole)

    @dimension("width")
    def width(self) -> float:
        """Width b, in mm."""
        return self.spec.width

    @dimension("height")
    def height(self) -> float:
        """Height h, in mm."""
        return self.spec.height

    @dimension("length")
    def length(self) -> float:
        """Length l, in mm."""
        return self.spec.length
