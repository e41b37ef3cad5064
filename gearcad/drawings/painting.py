"""Canvases as PNG or PDF."""

from __future__ import annotations

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from gearcad.core.values import MM_PER_INCH
from gearcad.core.version import VERSION
from gearcad.drawings.canvas import Area, Canvas, Raster, Stroke
from gearcad.drawings.lettering import CAPITAL, printable
from gearcad.formats.figures import our_style
from gearcad.geometry.curve import xy_rows

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POINTS = 72 / MM_PER_INCH
DOTS_PER_INCH = 180


def painted_png(canvas: Canvas, stamp: str) -> bytes:
    """A canvas as a PNG file."""
    stream = io.BytesIO()
    with our_style():
        about = {"Software": f"gearcad {VERSION} {stamp}".strip()}
        _figure(canvas).savefig(stream, format="png", dpi=DOTS_PER_INCH, metadata=about)
    return stream.getvalue()


def painted_pdf(pages: Sequence[Canvas], title: str, stamp: str) -> bytes:
    """Canvases as the pages of a PDF file."""
    from matplotlib.backends.backend_pdf import PdfPages

    stream, about = io.BytesIO(), {"Title": title, "Creator": f"gearcad {VERSION}"}
    with our_style(), PdfPages(stream, metadata=about | {"CreationDate": None}) as document:
        for page in pages:
            document.savefig(_figure(page))
    # A comment here moves none of the objects that the file's index points to.
    head, keyword, tail = stream.getvalue().rpartition(b"startxref")
    return head + (f"% build {stamp}\n".encode() if stamp else b"") + keyword + tail


def _figure(canvas: Canvas) -> Figure:
    from matplotlib.figure import Figure
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    figure = Figure((canvas.size.real / MM_PER_INCH, canvas.size.imag / MM_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, canvas.size.real), ylim=(0, canvas.size.imag))
    axes.set_axis_off()
    for order, item in enumerate(canvas.items):
        if isinstance(item, Stroke):
            pen = item.pen
            dashes = (0, tuple(dash / pen.width for dash in pen.dashes)) if pen.dashes else "-"
            style: Any = {"lw": pen.width * _POINTS, "c": pen.colour, "ls": dashes, "zorder": order}
            axes.plot(item.points.real, item.points.imag, solid_capstyle="round", **style)
        elif isinstance(item, Area):
            loops = sorted(item.loops, key=lambda loop: -abs(_area(loop)))
            # A hole runs against the loop round it.
            turned = [p[:: 1 if (_area(p) > 0) == (n == 0) else -1] for n, p in enumerate(loops)]
            paths = [Path(xy_rows(p)) for p in turned]
            shape = Path.make_compound_path(*paths)
            axes.add_artist(PathPatch(shape, fc=item.colour, lw=0, zorder=order))
        elif isinstance(item, Raster):
            extent = item.box.left, item.box.right, item.box.bottom, item.box.top
            axes.imshow(item.pixels, origin="lower", extent=extent, aspect="auto", zorder=order)
        else:
            base = item.at - item.height / 2 * (1j if item.upright else -1)
            axes.text(
                base.real,
                base.imag,
                printable(item.words),
                size=item.height / CAPITAL * _POINTS,
                color=item.colour,
                weight="bold" if item.bold else "normal",
                ha=item.align,
                rotation=0 if item.upright else 90,
                rotation_mode="anchor",
                zorder=order,
            )
    return figure


def _area(loop: np.ndarray) -> float:
    return float((loop.conj() * np.roll(loop, -1)).imag.sum())
