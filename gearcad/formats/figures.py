"""Figures as PNG, SVG or PDF, drawn by matplotlib with no display."""

from __future__ import annotations

import contextlib
import io
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.core.quantities import Quantity
from gearcad.formats.registry import format_for
from gearcad.formats.rendering import Export, Rendering, write_renderings

if TYPE_CHECKING:
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

INK, BLUE, ORANGE, GREEN, GREY, STEEL = (
    "#1c2b3a",
    "#1c64a8",
    "#d9480f",
    "#2b8a3e",
    "#6b7785",
    "#dce6f0",
)
# matplotlib's settings are global to the process.
_PAINTER = threading.Lock()
_STYLE: Any = {
    "text.parse_math": False,  # users' text stays text
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "svg.hashsalt": "gearcad",
    "pdf.fonttype": 42,
}
Drawing = tuple[Callable[["Figure"], None], tuple[float, float]]
"""What draws on a figure, and the size of that in inches."""


@contextlib.contextmanager
def our_style() -> Iterator[None]:
    """The same drawing gives the same bytes, whatever the user's own settings are."""
    from matplotlib import style

    with _PAINTER, style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def render_png_figure(draw: Callable[[Figure], None], inches: tuple[float, float]) -> Rendering:
    """What `draw` puts on a figure of this size, as PNG."""
    return _rendered(draw, inches, format="png")


def render_svg_figure(draw: Callable[[Figure], None], inches: tuple[float, float]) -> Rendering:
    """The same as SVG, without a date."""
    return _rendered(draw, inches, format="svg", metadata={"Date": None})


def _rendered(draw: Callable[[Figure], None], inches: tuple[float, float], **how: Any) -> Rendering:
    from matplotlib.figure import Figure

    stream = io.BytesIO()
    with our_style():
        figure = Figure(inches)
        draw(figure)
        figure.savefig(stream, dpi=150, **how)
    return Rendering(stream.getvalue())


def write_plots(
    paths: Iterable[Path], draw: Callable[[Figure], None], inches: tuple[float, float]
) -> tuple[Export, ...]:
    """Write what `draw` puts on a figure of this size, to all the paths or none."""
    plots = {path: format_for("plot", path.suffix).write(draw, inches) for path in paths}
    return tuple(write_renderings(plots))


def tick_as_shown(axis: Axis, quantity: Quantity) -> None:
    """Mark round values of the shown unit on an axis whose data are drawn and metric."""
    from matplotlib.ticker import MaxNLocator

    if (scale := quantity.scale) != 1:
        low, high = axis.get_view_interval()
        ticks = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(low / scale, high / scale)
        inside = [round(tick, 10) + 0.0 for tick in ticks if low <= tick * scale <= high]
        axis.set_ticks([tick * scale for tick in inside], [f"{tick:g}" for tick in inside])
