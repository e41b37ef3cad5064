"""A page of lines, areas and text, in millimetres of paper from its lower left corner."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from gearcad.core.text import visible
from gearcad.drawings.lettering import length
from gearcad.formats.figures import GREY, INK
from gearcad.geometry.curve import Points, Reals

Align = Literal["left", "center", "right"]
TEXT_HEIGHT = 2.0
"""The usual height of a capital letter."""
_ARROW = 2.2
_SCALES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


@dataclass(frozen=True)
class Pen:
    """How a line is drawn. Widths and dashes are millimetres of paper."""

    layer: str
    width: float
    colour: str = INK
    dashes: tuple[float, ...] = ()


OUTLINE, THIN = Pen("OUTLINE", 0.35), Pen("DIMENSIONS", 0.15)
RULE, HATCH = Pen("TABLE", 0.1, GREY), Pen("HATCH", 0.12, GREY)
CENTER = Pen("CENTER", 0.15, INK, (5, 0.9, 0.5, 0.9))


@dataclass(frozen=True)
class Stroke:
    """A line through points of the paper."""

    points: Points
    pen: Pen


@dataclass(frozen=True)
class Area:
    """A filled region of the paper.

    Loops inside loops are holes. A `tint` only helps the eye, so a DXF goes without it.
    """

    loops: Sequence[Points]
    colour: str
    tint: bool = True


@dataclass(frozen=True)
class Text:
    """A line of lettering.

    `at` is halfway up its capitals.
    """

    at: complex
    words: str
    height: float
    align: Align
    colour: str
    bold: bool
    upright: bool


@dataclass(frozen=True)
class Raster:
    """Rows of pixels from the bottom up, which fill a box."""

    pixels: Reals
    box: Box


@dataclass(frozen=True)
class Box:
    """A rectangle on the paper, in mm."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def about(cls, points: Points) -> Box:
        """The smallest box that holds the points."""
        return cls(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())

    @property
    def middle(self) -> complex:
        """Its centre."""
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def size(self) -> complex:
        """Its width + i height."""
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def loop(self) -> Points:
        """Its corners in order, with the first again at the end."""
        x = np.array([self.left, self.right, self.right, self.left, self.left])
        return np.asarray(x + 1j * np.array([self.bottom] * 2 + [self.top] * 2 + [self.bottom]))

    def fitting(self, size: complex) -> float:
        """The scale at which something of this size just fits."""
        return min(self.size.real / size.real, self.size.imag / size.imag)

    def margins(self) -> Iterator[tuple[complex, float]]:
        """For each side, the direction inwards and the side's distance along it."""
        return zip((1, -1, 1j, -1j), (self.left, -self.right, self.bottom, -self.top), strict=True)


@dataclass
class Canvas:
    """A page, as a list of what is drawn on it. Any painter can then draw it."""

    size: complex
    title: str
    items: list[Stroke | Area | Text | Raster] = field(default_factory=list)

    def line(self, points: Points | Sequence[complex], pen: Pen = THIN) -> None:
        """Draw a line through these points."""
        self.items.append(Stroke(np.asarray(points, dtype=complex), pen))

    def text(
        self,
        at: complex,
        words: str,
        height: float = TEXT_HEIGHT,
        align: Align = "left",
        colour: str = INK,
        *,
        bold: bool = False,
        upright: bool = True,
    ) -> None:
        """Letter one line. Characters that do not print are shown as escapes."""
        self.items.append(Text(at, visible(words), height, align, colour, bold, upright))

    def arrow(self, tip: complex, heading: complex) -> None:
        """Draw the filled head of an arrow."""
        corners = tip - heading / abs(heading) * _ARROW * np.array([0, 1 + 0.16j, 1 - 0.16j])
        self.items.append(Area([corners], INK, tint=False))

    def dimension(self, one: complex, other: complex, at: float, words: str, level: bool) -> None:
        """Between two points, with its line `level` at the height `at`, or upright at that x."""
        along = 1 if level else 1j
        ends = [complex(p.real, at) if level else complex(at, p.imag) for p in (one, other)]
        for point, end in zip((one, other), ends, strict=True):
            if abs(end - point) > 1:
                way = (end - point) / abs(end - point)
                self.line([point + 0.6 * way, end + 1.5 * way])
        low, high = sorted(ends, key=lambda end: (end / along).real)
        cramped = abs(high - low) < 3 * _ARROW
        self.line([low - 4 * along * cramped, high + 4 * along * cramped])
        for end, way in ((low, -along), (high, along)):
            self.arrow(end, -way if cramped else way)
        # Text that is longer than the line stands clear of the extension lines' ends.
        outwards = 1 if ((ends[0] - one) / (1j * along)).real > 0 else -1
        clear = 2 if length(words, TEXT_HEIGHT) < abs(high - low) - 1 else 3.2 * outwards
        self.text((low + high) / 2 + 1j * clear * along, words, align="center", upright=level)


@dataclass(frozen=True)
class View:
    """Shows `focus` in the middle of a box, turned and scaled, and cuts off what lies outside."""

    canvas: Canvas
    box: Box
    focus: complex
    scale: float
    turn: float = 0.0

    def paper(self, points: Points) -> Points:
        """Where points of the part lie on the paper."""
        return (points - self.focus) * cmath.rect(self.scale, self.turn) + self.box.middle

    def point(self, point: complex) -> complex:
        """The same for one point."""
        return complex(self.paper(np.array(point)))

    def line(self, points: Points, pen: Pen) -> list[Points]:
        """The pieces that were drawn."""
        pieces = [self.paper(points)]
        for inwards, distance in self.box.margins():
            pieces = [
                run for piece in pieces for run in _runs(piece, (piece / inwards).real - distance)
            ]
        for piece in pieces:
            self.canvas.line(piece, pen)
        return pieces

    def area(self, loops: Sequence[Points], colour: str) -> None:
        """Fill the region inside these loops, as far as it lies in the view."""
        kept = []
        for loop in map(self.paper, loops):
            for inwards, distance in self.box.margins():
                closed = np.append(loop, loop[:1])
                loop = np.concatenate(
                    [loop[:0], *_runs(closed, (closed / inwards).real - distance)]
                )
            kept += [loop] if len(loop) > 2 else []
        if kept:
            self.canvas.items.append(Area(kept, colour))

    @property
    def ratio(self) -> str:
        """The scale as a drawing states it, such as 2:1."""
        return f"{self.scale:g}:1" if self.scale >= 1 else f"1:{1 / self.scale:.4g}"


def usual_scale(largest: float) -> float:
    """The nearest round scale that is no larger."""
    steps = [step * 10.0**power for power in range(8) for step in _SCALES]
    return max(scale for step in steps for scale in (step, 1 / step) if scale <= largest)


def spaced(wishes: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Heights for labels, in rising order, near those wished for and a `pitch` apart."""
    steps = pitch * np.arange(len(wishes))
    free = np.array(wishes) - steps
    level = (np.maximum.accumulate(free) + np.minimum.accumulate(free[::-1])[::-1]) / 2
    return [float(height) for height in np.clip(level, low, high - steps[-1]) + steps]


def circle(radius: float, center: complex = 0j) -> Points:
    """Points round a circle, with the first again at the end."""
    return np.asarray(center + radius * np.exp(1j * np.linspace(0, math.tau, 361)))


def _runs(points: Points, insides: Reals) -> list[Points]:
    """The stretches of a line on which `insides` is not negative, up to where it crosses zero."""
    kept = insides >= 0
    crossings = np.flatnonzero(kept[1:] != kept[:-1])
    shares = insides[crossings] / (insides[crossings] - insides[crossings + 1])
    met = points[crossings] + shares * (points[crossings + 1] - points[crossings])
    bounds = [0, *(crossings + 1).tolist(), len(points)]
    return [
        np.concatenate([met[max(n - 1, 0) : n], points[start:end], met[n : n + 1]])
        for n, (start, end) in enumerate(itertools.pairwise(bounds))
        if start < end and kept[start]
    ]
