"""The dimensioned views of a data sheet. +X, with the keyway and the first tooth, points up."""

from __future__ import annotations

import itertools
import math

import numpy as np

from gearcad.core.quantities import LENGTH
from gearcad.drawings.canvas import (
    CENTER,
    OUTLINE,
    TEXT_HEIGHT,
    Box,
    Canvas,
    Pen,
    View,
    circle,
    usual_scale,
)
from gearcad.drawings.data import NumberFormat
from gearcad.drawings.layout import traced
from gearcad.drawings.lettering import fitted, length
from gearcad.drawings.section import FINE, draw_section
from gearcad.formats.figures import GREY
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Line
from gearcad.parts.bodies import SingleBody
from gearcad.parts.cluster import Cluster
from gearcad.parts.gear import Gear
from gearcad.parts.rack import Rack
from gearcad.seats.blanks.half_section import material_at, traced_section

_UP = math.pi / 2
_HIDDEN = Pen("HIDDEN", 0.2, dashes=(2, 1))


def caption(view: View, words: str, y: float) -> None:
    """Letter a view's title and its scale, at a height of the paper."""
    at = complex(view.box.middle.real, y)
    view.canvas.text(at, f"{words}, {view.ratio}", TEXT_HEIGHT, "center", bold=True)


def draw_gear(canvas: Canvas, box: Box, gear: Gear, numbers: NumberFormat) -> None:
    """Draw a gear from +Z, and beside that cut through its axis."""
    body, outer = gear.body, 2 * _outer_radius(gear.body)
    levels = body.levels
    depth, room = (levels[-1] - levels[0] if levels else 0.0), box.size - (68 + 22j)
    scale = usual_scale(min(room.real / (outer + depth), room.imag / outer))
    left = box.left + 16 + (room.real - (outer + depth) * scale) / 2 + (0 if levels else 15)
    middle, radius = box.middle.imag + 1, outer * scale / 2
    front = View(
        canvas,
        Box(left - 3, middle - radius - 3, left + 2 * radius + 3, middle + radius + 3),
        0j,
        scale,
        _UP,
    )
    for contour in body.section:
        front.line(traced(contour, 0.02 / scale), OUTLINE if scale * gear.module > 1.5 else FINE)
    hub_pen = _HIDDEN if gear.parameters.get("hub_side") == "bottom" else OUTLINE
    circles = [(gear.spec.values["bolt_circle"], CENTER), (gear.web_hole_circle, CENTER)]
    circles += [(2 * radius, OUTLINE) for radius in _seen_from_above(body)]
    for size, pen in [*circles, (gear.hub_diameter, hub_pen)]:
        if size:
            front.line(circle(size / 2), pen)
    front.line(circle(gear.reference_diameter / 2), CENTER)
    for way in (1, 1j):
        front.line(way * outer * np.array([-1, 1]), CENTER)
    for step, name in enumerate(["tip_diameter", "outer_diameter"][: 1 + gear.internal]):
        ends = front.point(getattr(gear, name) / 2), front.point(-getattr(gear, name) / 2)
        canvas.dimension(*ends, left - 6 - 6 * step, f"Ø{numbers.size(gear, name)}", level=False)
    canvas.text(complex(front.box.middle.real + 1.5, front.box.top), "+X", colour=GREY)
    caption(front, "From +Z", box.bottom + 1)
    if levels:
        start = left + 2 * radius + 14
        frame = Box(start - 3, front.box.bottom, start + depth * scale + 3, front.box.top)
        side = View(canvas, frame, complex((levels[0] + levels[-1]) / 2), scale)
        _draw_section(side, gear, levels, numbers)
        caption(side, "Section, z to the right", box.bottom + 1)


def _seen_from_above(body: Body) -> set[float]:
    """The radii of the turned edges that nothing higher up hides."""
    if not body.revolved:
        return set()
    loop, ends = traced_section(body.half_section), set[complex]()
    for chain in body.revolved:
        lines = [own.curve for own in chain if isinstance(own.curve, Line)]
        ends |= {max(line.start, line.end, key=lambda point: point.imag) for line in lines}
    above = {end: material_at(1j * loop.conj(), end.real) for end in ends}
    return {end.real for end in ends if all(top <= end.imag + 1e-6 for _, top in above[end])}


def _draw_section(view: View, gear: Gear, levels: list[float], numbers: NumberFormat) -> None:
    canvas = view.canvas
    draw_section(view, gear.body, gear.seat_profile, [gear.reference_diameter / 2])
    outer, hub = _outer_radius(gear.body), gear.hub_diameter
    corners = view.point(1j * outer), view.point(complex(gear.width or 0, outer))
    canvas.dimension(
        *corners, corners[0].imag + 5, numbers.size(gear, "width", is_short=True), level=True
    )
    right = view.point(complex(levels[-1])).real
    sizes = [(hub, levels[-1] if levels[-1] > (gear.width or 0) else levels[0])] if hub else []
    sizes += [(gear.rim_diameter, gear.width or 0.0)] if gear.rim_diameter else []
    marked = [(size, z, numbers.length(size)) for size, z in sizes]
    if gear.seat_profile and gear.seat_profile.is_round:
        marked.insert(
            0, (gear.seat_profile.size.modelled, levels[-1], numbers.limits(gear, "seat_size"))
        )
    marked += [(gear.root_diameter, gear.width or 0, numbers.size(gear, "root_diameter"))]
    marked += [(gear.tip_diameter, gear.width or 0, numbers.size(gear, "tip_diameter"))]
    for size, z, words in sorted(marked):
        sides = view.point(complex(z, size / 2)), view.point(complex(z, -size / 2))
        canvas.dimension(*sides, right + 7, f"Ø{words}", level=False)
        # Text that is longer than its line stands outside it.
        right += 6 + 4 * (length(f"Ø{words}", TEXT_HEIGHT) >= size * view.scale - 1)
    if levels[-1] - levels[0] > (gear.width or 0.0) + 1e-9:
        first, last = (view.point(complex(z, -(hub or 0.0) / 2)) for z in (levels[0], levels[-1]))
        canvas.dimension(
            first,
            last,
            view.point(-1j * outer).imag - 5.5,
            numbers.plain(levels[-1] - levels[0]),
            True,
        )


def draw_whole(
    canvas: Canvas, box: Box, whole: SingleBody, marked: str, numbers: NumberFormat
) -> View:
    """Draw a part cut through its axis, and point out the gear whose name is `marked`."""
    body, cut = whole.body, [at.part.toothed_parts[0] for at in whole.cut_gears]
    low, high, outer = body.levels[0], body.levels[-1], _outer_radius(body)
    room = box.size - (30 + 40j)
    scale = usual_scale(min(room.real / (high - low), room.imag / (2 * outer)))
    half = complex(high - low, 2 * outer) * scale / 2 + (3 + 3j)
    view = View(
        canvas, Box.about(box.middle + 4j + np.array([-half, half])), (low + high) / 2, scale
    )
    draw_section(
        view, body, whole.hub_seat, [gear.reference.radius for gear in cut or whole.toothed_parts]
    )
    stretches, bottom = whole.stretches, view.box.bottom
    stops = sorted({low, high, *(z for span, _ in stretches for z in span)})
    for start, end in itertools.pairwise(stops if stretches else ()):
        feet = (complex(view.point(z).real, bottom + 2) for z in (start, end))
        if (end - start) * scale > length(numbers.plain(end - start), TEXT_HEIGHT) + 1:
            canvas.dimension(next(feet), next(feet), bottom - 4, numbers.plain(end - start), True)
    ends = [complex(view.point(z).real, bottom + 2) for z in (low, high)]
    canvas.dimension(ends[0], ends[1], bottom - 10, numbers.plain(high - low), True)
    for span, words in stretches:
        at = complex(view.point(sum(span) / 2).real, view.box.top + 0.5)
        words, height = fitted(words, 0.8 * TEXT_HEIGHT, box.top - at.imag + 1)
        canvas.text(at, words, height, "left", upright=False, bold=words == marked)
    caption(view, "Section, z to the right", box.bottom + 1)
    return view


def _outer_radius(body: Body) -> float:
    contours = (sweep.contour for sweep in body.sweeps)
    turned = (segment.curve.start.real for segment in body.half_section)
    return max([*(contour.reach for contour in (*body.section, *contours)), *turned])


def draw_rack(canvas: Canvas, box: Box, rack: Rack, numbers: NumberFormat) -> None:
    """Draw a rack from +Z, with its length and its height."""
    size = complex(rack.length, rack.height)
    scale = usual_scale(Box(0, 0, box.size.real - 30, box.size.imag - 40).fitting(size))
    view = View(canvas, box, size / 2 - 1j * rack.pitch_height, scale)
    view.line(
        traced(rack.body.section[0], 0.02 / scale),
        OUTLINE if scale * rack.module > 1.5 else FINE,
    )
    view.line(np.array([-3 / scale, rack.length + 3 / scale]) + 0j, CENTER)
    back = view.point(-1j * rack.pitch_height)
    canvas.dimension(
        back, back + rack.length * scale, back.imag - 9, numbers.length(rack.length), True
    )
    tip = view.point(complex(rack.transverse_pitch / 2, rack.chordal_height))
    canvas.dimension(back, tip, back.real - 7, numbers.length(rack.height), level=False)
    caption(view, "From +Z", box.bottom + 1)


def draw_seat(canvas: Canvas, box: Box, gear: Gear | Cluster, numbers: NumberFormat) -> None:
    """Draw a gear's seat enlarged, with its sizes and their limits."""
    seat = gear.seat_profile
    assert seat is not None
    scale = usual_scale((box.size.imag - 27) / (2 * seat.outer_radius))
    view = View(canvas, Box(box.left, box.bottom + 9, box.right, box.top - 6), 0j, scale, _UP)
    view.line(traced(seat.unturned, 0.02 / scale), OUTLINE)
    for way in (1, 1j):
        view.line(way * (seat.outer_radius + 2 / scale) * np.array([-1, 1]), CENTER)
    radius, size = seat.size.modelled / 2, numbers.limits(gear, "seat_size")
    low, right = view.point(-seat.outer_radius).imag, view.point(-1j * seat.outer_radius).real
    if not seat.is_round:
        if not seat.is_sized_across_flats:
            view.line(circle(radius), CENTER)
        words = f"{size} across flats" if seat.is_sized_across_flats else f"Ø{size}"
        canvas.dimension(view.point(radius), view.point(-radius), right + 8, words, level=False)
    else:
        canvas.dimension(
            view.point(1j * radius), view.point(-1j * radius), low - 6, f"Ø{size}", True
        )
    if keyway := seat.keyway:
        corner = complex(keyway.floor, keyway.width.modelled / 2)
        sides = view.point(corner), view.point(corner.conjugate())
        canvas.dimension(*sides, sides[0].imag + 4, numbers.limits(gear, "keyway_width"), True)
        across = numbers.limits(gear, "keyway_across")
        far, opposite = (
            view.point(-radius),
            keyway.angles[1:] and math.isclose(keyway.angles[1], math.pi),
        )
        if opposite:  # the far side is gone, so measure from floor to floor
            least, greatest = gear.keyway_across_min, gear.keyway_across_max
            sizes = [2 * size - 2 * radius for size in (least, greatest) if size] or [
                2 * keyway.floor
            ]
            far, across = view.point(-corner), " to ".join(map(numbers.length, sizes))
        canvas.dimension(sides[1], far, right + 8, across, level=False)
    elif seat.flat:
        far = seat.flat if seat.unturned.repeats == 2 else radius
        ends = view.point(seat.flat), view.point(-far)
        canvas.dimension(
            *ends,
            right + 8,
            numbers.length(seat.flat + far)
            + (" as modelled" if seat.size.modelled != seat.size.nominal else ""),
            level=False,
        )
    caption(view, "Seat", box.bottom + 1)
    notes = [
        seat.description
        + (f" ({LENGTH.unit})" if seat.eccentricity and numbers.units == "in" else "")
    ]
    if keyway:
        notes += [
            f"{keyway.source} {gear.parameters.get('keyway_fit', '')}".strip(),
            f"R{numbers.plain(keyway.radius)}",
        ]
    if seat.eccentricity:
        notes += [
            f"outer Ø{numbers.length(2 * seat.outer_radius)}",
            f"e {numbers.plain(seat.eccentricity)}",
        ]
    at = complex(box.middle.real, box.bottom - 2.6)
    canvas.text(at, *fitted(", ".join(notes), 0.9 * TEXT_HEIGHT, box.size.real), "center", GREY)
