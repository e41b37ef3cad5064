"""Canvases as one SVG, each page under the last, with its lettering as text."""

from collections.abc import Sequence
from xml.sax.saxutils import escape

from gearcad.core.text import visible
from gearcad.drawings.canvas import Area, Canvas, Raster, Stroke, Text
from gearcad.drawings.lettering import CAPITAL
from gearcad.geometry.curve import Points

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg_pages(pages: Sequence[Canvas], title: str, stamp: str) -> str:
    """The text of the file."""
    width, height = pages[0].size.real, pages[0].size.imag * len(pages)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm" '
        f'viewBox="0 0 {width:g} {height:g}" font-family="DejaVu Sans, Verdana, sans-serif" '
        'stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(visible(title))}</title>",
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    for number, page in enumerate(pages, 1):
        lines.append(f'<g transform="translate(0 {number * page.size.imag:g})">')
        lines += [*map(_element, page.items), "</g>"]
    return "\n".join([*lines, "</svg>", f"<!-- build {stamp} -->\n" if stamp else ""])


def _element(item: Stroke | Area | Text | Raster) -> str:
    assert not isinstance(item, Raster)  # a sheet has none
    if isinstance(item, Stroke):
        pen = item.pen
        dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else ""
        style = f'fill="none" stroke="{pen.colour}" stroke-width="{pen.width:g}"{dashes}'
        return f'<path d="{_path(item.points)}" {style}/>'
    if isinstance(item, Area):
        loops = "".join(f"{_path(loop)}Z" for loop in item.loops)
        return f'<path d="{loops}" fill="{item.colour}" fill-rule="evenodd"/>'
    base = item.at - item.height / 2 * (1j if item.upright else -1)
    place = f"translate({base.real:.3f} {-base.imag:.3f}){'' if item.upright else ' rotate(-90)'}"
    return (
        f'<text transform="{place}" font-size="{item.height / CAPITAL:.3f}" fill="{item.colour}" '
        f'text-anchor="{_ANCHORS[item.align]}" font-weight="{"bold" if item.bold else "normal"}" '
        f'xml:space="preserve">{escape(item.words)}</text>'
    )


def _path(points: Points) -> str:
    return "M" + " ".join(f"{point.real:.3f} {-point.imag:.3f}" for point in points.tolist())
