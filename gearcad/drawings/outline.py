"""The outline at true scale as SVG: closed hairline paths of arcs, for a laser cutter."""

import math
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from gearcad.core.text import visible
from gearcad.drawings.canvas import Box
from gearcad.drawings.layout import Layout
from gearcad.drawings.tooth import tool_outlines
from gearcad.formats.options import ARC_TOLERANCE, ExportSpec
from gearcad.formats.rendering import Rendering, require_arcs
from gearcad.formats.svg import path_data
from gearcad.geometry.arcs import ArcChain, fit_arcs
from gearcad.geometry.curve import Points
from gearcad.geometry.fitting import Fitter
from gearcad.parts.part import Part

_CUT, _GUIDE = "#ff0000", "#0000ff"
_HAIRLINE = 0.0254
# Far less than the tolerance is spent on the digits and on arcs so flat that they become lines.
_ROUNDING = 0.02


def render_svg(part: Part, options: ExportSpec, stamp: str) -> Rendering:
    """The part's outlines at true scale, with any guides in groups of their own."""
    layout, scene, unit = Layout.of(part), part.scene.flat, options.unit_length
    require_arcs(options)
    tolerance = options.tolerance_or(ARC_TOLERANCE, scene.scale)
    budget = min(body.fit_tolerance(tolerance * (1 - _ROUNDING)) for body in scene.bodies)
    chains, decimals = (
        Fitter(fit_arcs, budget),
        math.ceil(-math.log10(_ROUNDING * budget / unit)) + 1,
    )

    def path(chain: ArcChain, closed: bool) -> str:
        scaled = ArcChain(chain.vertices / unit, chain.sweeps)
        return f'd="{path_data(scaled, decimals)}{" Z" if closed else ""}"'

    lines, reach = [], []
    for figure in layout.figures:
        lines.append(f'<g stroke="{_CUT}"><title>{escape(visible(figure.label))}</title>')
        for contour in figure.body.section:
            period = ArcChain.joining(
                [chains(segment.curve) for segment in contour.segments]
            ).in_quarters()
            whole = period.repeated(contour.turns).placed(figure.placement)
            lines.append(f"<path class={quoteattr(contour.name)} {path(whole, True)}/>")
            reach.append(figure.placement.points(contour.samples(17)))
        lines.append("</g>")
    guides: dict[str, list[Points]] = {
        "path-of-contact": [np.array([contact.start, contact.end]) for contact in layout.contacts]
    }
    guides["tool-positions"] = tool_outlines(part, options.tool_positions)
    for name, drawn in guides.items():
        paths = [f"<path {path(ArcChain(p, np.zeros(len(p) - 1)), False)}/>" for p in drawn]
        lines += [f'<g id="{name}" stroke="{_GUIDE}">', *paths, "</g>"] if drawn else []
        reach += drawn
    bounds = Box.about(np.concatenate(reach).conj() / unit)
    margin = 0.02 * abs(bounds.size)
    left, top = bounds.left - margin, bounds.bottom - margin
    width, height = (
        f"{side + 2 * margin:.{decimals}f}" for side in (bounds.size.real, bounds.size.imag)
    )
    opening = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        *([f"<!-- build {stamp} -->"] if stamp else []),
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}{options.units}" '
        f'height="{height}{options.units}" '
        f'viewBox="{left:.{decimals}f} {top:.{decimals}f} {width} {height}" '
        f'fill="none" stroke-width="{min(_HAIRLINE, scene.scale / 20) / unit:.6f}">',
        f"<title>{escape(visible(part.name))}</title>",
    ]
    content = "\n".join([*opening, *lines, "</svg>\n"]).encode()
    return Rendering(
        content, tolerance, chains.deviation + _ROUNDING * budget, scene.section_findings
    )
