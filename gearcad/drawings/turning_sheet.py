"""The view and the table of a part's turned sizes, for the page that goes to the lathe."""

from gearcad.drawings.canvas import CENTER, OUTLINE, Box, Canvas, View, circle, usual_scale
from gearcad.drawings.data import Entry, NumberFormat
from gearcad.drawings.layout import traced
from gearcad.drawings.views import caption, draw_whole
from gearcad.formats.figures import GREY
from gearcad.parts.bodies import SingleBody
from gearcad.parts.carrier import Carrier
from gearcad.parts.part import Part
from gearcad.parts.shaft import Shaft
from gearcad.parts.tool_room import RunOutReport
from gearcad.seats.blanks.points import section_points
from gearcad.seats.shafts.sections import ShaftSection
from gearcad.seats.shafts.tool_room import ENDS, ToolRoom
from gearcad.standards.fits import Size


def is_turned(part: Part) -> bool:
    """Whether it has turned sizes that no gear's page lists."""
    is_drawn = isinstance(part, SingleBody) and part.spec.values.get("half_section")
    return bool(is_drawn) or isinstance(part, Shaft | Carrier)


def draw_turned(canvas: Canvas, box: Box, part: SingleBody, numbers: NumberFormat) -> None:
    """Draw a carrier from +Z, and any other part in section, with its points' numbers."""
    if isinstance(part, Carrier):
        view = View(canvas, box, 0j, usual_scale(0.8 * box.fitting(part.outer_diameter * (1 + 1j))))
        for contour in part.body.section:
            view.line(traced(contour, 0.02 / view.scale), OUTLINE)
        view.line(circle(part.spec.pin_circle / 2), CENTER)
        caption(view, "From +Z, with +X to the right", box.bottom + 1)
        return
    view, drawn = draw_whole(canvas, box, part, "", numbers), part.spec.values.get("half_section")
    for number, point in enumerate(section_points(drawn) if drawn else (), 1):
        if not isinstance(point.diameter, str):
            way = 1 if point.z > view.focus.real else -1
            at = view.point(complex(point.z, point.diameter / 2)) + complex(1.5 * way, 1.5)
            canvas.text(at, str(number), align="left" if way > 0 else "right", colour=GREY)


def turning_data(part: SingleBody, numbers: NumberFormat) -> dict[str, list[Entry]]:
    """The table's groups, by their headings."""
    if isinstance(part, Shaft):
        return _shaft(part, numbers)
    if isinstance(part, Carrier):
        return _carrier(part, numbers)
    entries = []
    for number, point in enumerate(section_points(part.spec.values["half_section"]), 1):
        size = point.diameter
        words = [size if isinstance(size, str) else f"Ø{numbers.plain(size)}"]
        words += [f"z {numbers.plain(point.z)}"]
        corners = (("R", point.fillet), ("C", point.chamfer))
        words += [f"{mark}{numbers.plain(own)}" for mark, own in corners if own]
        entries.append((f"Point {number}", "", ", ".join(words)))
    return {"Half section": entries}


def _shaft(shaft: Shaft, numbers: NumberFormat) -> dict[str, list[Entry]]:
    groups = {"Shaft": [("Length", "", numbers.plain(shaft.length))]}
    if chamfer := shaft.spec.chamfer:
        groups["Shaft"].append(("Chamfer on both ends", "", numbers.plain(chamfer)))
    for index, (section, (span, words)) in enumerate(
        zip(shaft.made_sections, shaft.stretches, strict=True)
    ):
        rooms = shaft.stepped.rooms.get(index, ())
        heading = f"Section {index + 1}, z {numbers.plain(span[0])} to {numbers.plain(span[-1])}"
        groups[heading] = [
            *_section(section, words, numbers),
            *(entry for room in rooms for entry in _room(index, room, numbers)),
        ]
    return groups


def _section(section: ShaftSection, words: str, numbers: NumberFormat) -> list[Entry]:
    profile, plain = section.profile, numbers.plain
    if profile.is_round:
        entries = [("Diameter", "", _limits(profile.size, numbers))]
    else:
        entries = [(words, "", f"Ø{plain(2 * profile.turned_radius)}")]
    if profile.flat is not None:
        entries.append(("Flat, from the axis", "", plain(profile.flat)))
    if fillet := max(section.sweep.fillets):
        entries.append(("Fillet at the shoulder", "", f"R{plain(fillet)}"))
    for key in section.keys[:1]:
        way, count = key.keyway, f"{len(section.keys)} keyseats" if section.keys[1:] else "Keyseat"
        entries += [
            (f"{count}, width", "", _limits(way.width, numbers)),
            ("  floor to far side", "", _limits(way.across, numbers)),
            (
                f"  floor, by a disc Ø{plain(key.disc)}" if key.disc else "  end-milled",
                "",
                f"z {plain(key.start)} to {plain(key.start + key.length)}",
            ),
        ]
    return entries


def _limits(size: Size, numbers: NumberFormat) -> str:
    if size.least is None or size.greatest is None:
        return numbers.plain(size.modelled)
    return numbers.between(size.least, size.greatest)


def _room(index: int, room: ToolRoom, numbers: NumberFormat) -> list[Entry]:
    entries, plain = [], numbers.plain
    if groove := room.groove:
        size = f"Ø{plain(2 * groove.contour.reach)} x {plain(groove.levels[1] - groove.levels[0])}"
        size += f", R{plain(groove.fillets[0])}" if groove.fillets[0] else ""
        entries.append((f"Relief groove, {ENDS[room.way]} end", "", size))
    if room.run_out:
        length = RunOutReport(index + 1, room).length
        entries.append((f"Length of run-out, {ENDS[room.way]} end", "", plain(length)))
    return entries


def _carrier(carrier: Carrier, numbers: NumberFormat) -> dict[str, list[Entry]]:
    spec, plain = carrier.spec, numbers.plain
    plate = [
        ("Diameter", "", plain(carrier.outer_diameter)),
        ("Thickness", "", plain(spec.thickness)),
    ]
    pins = [
        ("Diameter", "", plain(spec.pin_diameter)),
        ("Length", "", plain(spec.pin_length)),
        ("Diameter of their circle", "", numbers.length(spec.pin_circle)),
        *((f"Pin {n}, from +X", "", f"{at:.6g}°") for n, at in enumerate(spec.pin_angles, 1)),
    ]
    plate += [("Seat", "", carrier.seat)] if carrier.seat else []
    return {"Plate": plate, "Pins": pins}
