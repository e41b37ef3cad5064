"""A labelled picture: the whole part, and beside it a tooth or the engagement enlarged."""

from __future__ import annotations

import cmath
import math

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.values import MM_PER_INCH
from gearcad.drawings.canvas import CENTER, OUTLINE, Box, Canvas, Pen, Raster, View, circle
from gearcad.drawings.data import NumberFormat, summary
from gearcad.drawings.layout import Figure, Layout, PathOfContact
from gearcad.drawings.lettering import fitted, length, wrapped
from gearcad.drawings.painting import DOTS_PER_INCH, painted_png
from gearcad.drawings.tooth import BASE, LABELS, draw_tooth, label_column, tool_outlines
from gearcad.formats.figures import GREY, INK, ORANGE, STEEL
from gearcad.formats.options import ExportSpec
from gearcad.formats.rendering import Rendering
from gearcad.geometry.curve import Points, fractions
from gearcad.geometry.scene import Scene
from gearcad.parts.part import Part

_PAGE, _TEXT = 240 + 140j, 2.3
_WHOLE, _DETAIL = Box(8, 22, 112, 118), Box(118, 22, 236, 118)
_PATH, _FINE = Pen("CONTACT", 0.8, ORANGE), Pen("OUTLINE", 0.2)
_TINTS, _STEEL_SHADE = (STEEL, "#f3e7cf"), (0.6, 0.7, 0.83)


def render_png(part: Part, options: ExportSpec, stamp: str) -> Rendering:
    """The labelled picture of a part."""
    numbers, canvas = NumberFormat(options.units), Canvas(_PAGE, part.name)
    canvas.text(8 + 132j, *fitted(part.name, 3.6, 224, bold=True), bold=True)
    canvas.text(8 + 125j, *fitted(summary(part, numbers), _TEXT, 224), colour=GREY)
    enlarged, tools = bool(part.toothed_parts), tool_outlines(part, options.tool_positions)
    _list_findings(canvas, part.findings)
    if not enlarged and not all(body.section for body in part.scene.bodies):
        _draw_solids(canvas, part.scene)
        return Rendering(painted_png(canvas, stamp))
    layout = Layout.of(part)
    _draw_whole(canvas, _WHOLE if enlarged else Box(8, 22, 232, 118), layout, numbers)
    if layout.contacts:
        _scale_bar(_draw_engagement(canvas, layout, layout.contacts[0], numbers), numbers)
    elif part.toothed_parts:
        view = draw_tooth(
            canvas, _DETAIL, part.toothed_parts[0], numbers.length, _TEXT, tools, float
        )
        _scale_bar(view, numbers)
    return Rendering(painted_png(canvas, stamp))


def _draw_solids(canvas: Canvas, scene: Scene) -> None:
    """For what has no one outline: a shaded view, with the axes lying across the page."""
    from gearcad.drawings.shading import looking_from, shaded
    from gearcad.formats.triangles import placed_triangles

    box, reach = Box(8, 16, 232, 126), scene.spread + max(body.reach for body in scene.bodies)
    skins = placed_triangles(scene, max(scene.scale / 50, reach / 5000))
    colours = [member.colour or _STEEL_SHADE for member in scene.members]
    size = box.size * DOTS_PER_INCH / MM_PER_INCH
    axes = looking_from((-0.8, 0.75, 0.55), (0.0, 1.0, 0.0))
    canvas.items.append(Raster(shaded(skins, colours, axes, int(size.real), int(size.imag)), box))


def _draw_figures(view: View, layout: Layout, pen: Pen) -> None:
    loops = [figure.loops(0.02 / view.scale) for figure in layout.figures]
    for figure, own in zip(layout.figures, loops, strict=True):
        is_second = len(loops) > 1 and figure.body is layout.figures[1].body
        view.area([] if figure.body.hollow else own, _TINTS[is_second])
    for loop in (loop for own in loops for loop in own):
        view.line(loop, pen)


def _draw_whole(canvas: Canvas, box: Box, layout: Layout, numbers: NumberFormat) -> None:
    bounds = Box.about(
        np.concatenate(
            [f.placement.points(c.samples()) for f in layout.figures for c in f.body.section]
        )
    )
    view = View(canvas, box, bounds.middle, 0.98 * box.fitting(bounds.size))
    _draw_figures(view, layout, _FINE if view.scale * layout.figures[0].body.scale < 2 else OUTLINE)
    for figure in layout.figures:
        if figure.gear and figure.gear.sign and view.scale * figure.body.scale > 1.5:
            view.line(circle(figure.gear.reference.radius, figure.placement.offset), CENTER)
        if layout.contacts:
            _name_member(view, figure)
    for contact in layout.contacts:
        view.line(np.array([contact.start, contact.end]), _PATH)
    _scale_bar(view, numbers)


def _name_member(view: View, figure: Figure) -> None:
    """In the middle of a gear if there is room, or else above it."""
    gear, words = figure.gear, figure.label
    outline = figure.placement.points(figure.body.section[-1].samples())
    bounds = Box.about(view.paper(outline))
    at = complex(bounds.middle.real, bounds.top + 3)
    if gear and not gear.sign:
        at = complex(bounds.left + 6, bounds.bottom - 3)
    elif gear and gear.sign < 0:
        at = complex(bounds.left + 4, bounds.top - 4)
    elif gear and view.scale * 2 * gear.tool.root_radius > length(words, _TEXT) + 2:
        at, hole = (
            bounds.middle,
            view.scale * (2 * gear.hub_seat.outer_radius if gear.hub_seat else 0.0),
        )
        if 0 < hole < length(words, _TEXT) + 2:
            at -= 1j * (hole / 2 + _TEXT)
    view.canvas.text(at, words, _TEXT, "center")


def _draw_engagement(
    canvas: Canvas, layout: Layout, contact: PathOfContact, numbers: NumberFormat
) -> View:
    box = Box(_DETAIL.left, _DETAIL.bottom, _DETAIL.right - LABELS * _TEXT, _DETAIL.top)
    engagement, module = contact.engagement, layout.figures[0].body.scale
    span = max(1.5 * abs(contact.end - contact.start), 7 * module)
    view = View(canvas, box, (contact.start + contact.end) / 2, box.fitting(complex(span, span)))
    _draw_figures(view, layout, OUTLINE)
    ends: list[tuple[complex, str, str]] = []
    for gear, working in zip(engagement.mates, engagement.working_diameters, strict=True):
        center = next(f.placement.offset for f in layout.figures if f.gear is gear)
        if working:
            for diameter, pen in ((working, CENTER), (2 * gear.reference.base_radius, BASE)):
                view.line(_arc_near(center, diameter / 2, contact.pitch_point, 2 * span), pen)
    heading = (contact.end - contact.start) / abs(contact.end - contact.start)
    view.line(
        contact.pitch_point + heading * span * np.array([-1, 1]), Pen("CONTACT", 0.15, ORANGE)
    )
    view.line(np.array([contact.start, contact.end]), _PATH)
    for point, words in ((contact.start, "contact starts"), (contact.end, "contact ends")):
        ends.append((view.point(point), words, ORANGE))
    ends.append((view.point(contact.pitch_point), "pitch point", INK))
    for point, _, colour in ends:
        canvas.line(circle(0.5, point), Pen("CONTACT", 0.6, colour))
    label_column(canvas, box, ends, _TEXT)
    for row, (pen, words) in enumerate(
        ((BASE, "base circles"), (CENTER, "working circles"), (_PATH, "path of contact"))
    ):
        at = complex(box.right + 3, box.top - 2 - 4.5 * row)
        canvas.line([at, at + 6], pen)
        canvas.text(at + 7.5, words, 0.85 * _TEXT)
    return view


def _arc_near(center: complex, radius: float, point: complex, reach: float) -> Points:
    angles = cmath.phase(point - center) + min(reach / radius, math.pi) * (2 * fractions(361) - 1)
    return np.asarray(center + radius * np.exp(1j * angles))


def _scale_bar(view: View, numbers: NumberFormat) -> None:
    longest = 25 / view.scale / numbers.unit_length
    decade = 10 ** math.floor(math.log10(longest))
    size = max(step * decade for step in (1, 2, 5) if step * decade <= longest)
    start = complex(view.box.left, view.box.bottom - 4)
    end = start + size * numbers.unit_length * view.scale
    view.canvas.line([start + 1j, start, end, end + 1j], _FINE)
    view.canvas.text(end + 1.5 + 0.5j, f"{size:g} {numbers.units}", 0.85 * _TEXT, colour=GREY)


def _list_findings(canvas: Canvas, findings: tuple[Finding, ...]) -> None:
    lines = [line for f in findings for line in wrapped(f.message.replace("`", ""), 1.9, 224)]
    if len(lines) > 3:
        lines[2:] = ["The report has further findings."]
    for row, line in enumerate(lines):
        canvas.text(complex(8, 12 - 3.6 * row), *fitted(line, 1.9, 224), colour=ORANGE)
