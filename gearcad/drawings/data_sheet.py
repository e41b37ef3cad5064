"""The data sheet for a gear shop: an A4 page for each gear, spline or shaft."""

from __future__ import annotations

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import shown
from gearcad.core.units import showing_inches
from gearcad.drawings.canvas import OUTLINE, RULE, TEXT_HEIGHT, THIN, Box, Canvas
from gearcad.drawings.data import Entry, NumberFormat, gear_data, whole_data
from gearcad.drawings.lettering import fitted
from gearcad.drawings.spline_sheet import draw_spline, spline_data
from gearcad.drawings.svg_pages import svg_pages
from gearcad.drawings.title_block import draw_notes, draw_title_block
from gearcad.drawings.tooth import draw_tooth
from gearcad.drawings.turning_sheet import draw_turned, is_turned, turning_data
from gearcad.drawings.views import caption, draw_gear, draw_rack, draw_seat, draw_whole
from gearcad.formats.figures import GREY
from gearcad.formats.options import ExportSpec
from gearcad.formats.rendering import Rendering
from gearcad.parts.bodies import SingleBody
from gearcad.parts.cluster import Cluster
from gearcad.parts.gear import Gear
from gearcad.parts.part import Part
from gearcad.parts.rack import Rack
from gearcad.parts.toothed import ToothedPart

_A4, _FRAME = 297 + 210j, Box(8, 8, 289, 202)
_TABLE, _TITLE = Box(195, 30, 289, 202), Box(150, 8, 289, 30)
_VIEWS, _NOTES = Box(10, 104, 193, 200), Box(8, 8, 150, 30)
_TOOTH, _SEAT = Box(14, 39, 116, 97), Box(120, 35, 193, 101)
_SPLINE, _SPLINE_TEETH = Box(14, 96, 189, 195), Box(14, 34, 189, 92)
_TURNED = Box(10, 34, 193, 198)
_SYMBOLS, _VALUES, _MOST_ROWS = 46, 57, 44


def render_pdf(part: Part, options: ExportSpec, stamp: str) -> Rendering:
    """The data sheets as one PDF."""
    from gearcad.drawings.painting import painted_pdf

    return Rendering(painted_pdf(data_sheets(part, options), part.name, stamp))


def render_dxf_sheet(part: Part, options: ExportSpec, stamp: str) -> Rendering:
    """The data sheets side by side in one DXF drawing."""
    from gearcad.drawings.drafting import drafted

    comment = f"999\n# build {stamp}\n" if stamp else ""
    return Rendering((comment + drafted(data_sheets(part, options), options)).encode("ascii"))


def render_svg_sheet(part: Part, options: ExportSpec, stamp: str) -> Rendering:
    """The data sheets one under another in one SVG."""
    return Rendering(svg_pages(data_sheets(part, options), part.name, stamp).encode())


def data_sheets(part: Part, options: ExportSpec) -> list[Canvas]:
    """A page for each gear, rack or spline of the part, or of an assembly's parts."""
    members = {id(placed.part): placed.part for placed in part.placed_parts}.values()
    if drawn := [own for own in members if _has_sheet(own)]:
        return [page for own in drawn for page in data_sheets(own, options)]
    if not _has_sheet(part):
        message = "A data sheet is for a gear, a rack, a drive, a shaft or a spline, and"
        message += f" {shown(part.name)} is none. Write a DXF outline or a STEP file."
        raise InputError(message, "output")
    with showing_inches(options.units == "in"):
        if options.inch or options.units == "in":  # its findings may be in the other unit
            again = part.from_spec(part.spec)
            codes = {finding.code for finding in again.findings}
            part = again.with_findings([f for f in part.findings if f.code not in codes])
        return _pages(part, options.units)


def _has_sheet(part: Part) -> bool:
    is_cut = isinstance(part, SingleBody) and part.cut_gears
    return bool(
        is_cut or is_turned(part) or part.toothed_parts or part.splined_seats or part.engagements
    )


def _pages(part: Part, units: str) -> list[Canvas]:
    pieces = part.pieces or ({"": part} if isinstance(part, SingleBody) else {})
    pages = []
    for role, piece in pieces.items():
        quantity = sum(member.body is piece.body for member in part.scene.members)
        drive = (
            f"{part.name}; quantity {quantity}" if role == "planet" else part.name if role else ""
        )
        cut = [gear for at in piece.cut_gears for gear in at.part.toothed_parts]
        # A stepped planet's gears are the drive's own, which know their mates.
        mates = (
            list(part.roles.values())[1:-1] if cut and part.roles else cut or piece.toothed_parts
        )
        for gear, mate in zip(cut or piece.toothed_parts, mates, strict=True):
            own = [e for e in part.engagements if any(mate is other for other in e.mates)]
            about = (None, role, mate.name)
            findings = tuple(f for f in part.findings if not role or f.part in about)
            numbers = NumberFormat(units, gear.module < 0.2)
            groups = gear_data(mate, own, numbers) | whole_data(piece, gear, numbers)
            pages.append(_data_sheet(gear, piece, drive, groups, findings, units))
        pages += _spline_sheets(piece, drive, units)
        pages += _turning_sheets(piece, drive, units) if is_turned(piece) else []
    return pages


def _framed_page(name: str) -> Canvas:
    canvas = Canvas(_A4, name)
    canvas.line(_FRAME.loop, OUTLINE)
    canvas.line(_TABLE.loop, THIN)
    return canvas


def _spline_sheets(part: Part, drive: str, units: str) -> list[Canvas]:
    pages = []
    for name, member in part.splined_seats.items():
        canvas = _framed_page(part.name)
        draw_spline(canvas, _SPLINE, _SPLINE_TEETH, member)
        _table(canvas, spline_data(member, NumberFormat(units)))
        doubts = "; ".join(what for _, what in member.sizes.doubts)
        notes = f"From a single source, so check against the standard: {doubts}." if doubts else ""
        notes = f"{part.spec.values.get('notes') or ''}\n{notes}"
        draw_notes(canvas, _NOTES, notes, member.findings)
        draw_title_block(canvas, _TITLE, part, name or drive, units)
        pages.append(canvas)
    return pages


def _turning_sheets(part: SingleBody, drive: str, units: str) -> list[Canvas]:
    """As many pages as the table needs."""
    numbers, pages, tables = NumberFormat(units), [], [dict[str, list[Entry]]()]
    for heading, entries in turning_data(part, numbers).items():
        if sum(1 + len(own) for own in tables[-1].values()) + len(entries) > _MOST_ROWS:
            tables += [{}] if tables[-1] else []
        tables[-1][heading] = entries
    for groups in tables:
        canvas = _framed_page(part.name)
        draw_turned(canvas, _TURNED, part, numbers)
        _table(canvas, groups)
        draw_notes(canvas, _NOTES, part.spec.values.get("notes") or "", part.findings)
        draw_title_block(canvas, _TITLE, part, drive, units)
        pages.append(canvas)
    return pages


def _data_sheet(
    gear: ToothedPart,
    whole: SingleBody,
    drive: str,
    groups: dict[str, list[Entry]],
    findings: tuple[Finding, ...],
    units: str,
) -> Canvas:
    """The page of a gear. `whole` is the part that has its teeth: mostly the gear itself."""
    canvas, numbers = _framed_page(gear.name), NumberFormat(units, gear.module < 0.2)
    if isinstance(gear, Rack):
        draw_rack(canvas, _VIEWS, gear, numbers)
    elif isinstance(gear, Gear):
        if whole is gear:
            draw_gear(canvas, _VIEWS, gear, numbers)
        else:
            draw_whole(canvas, _VIEWS, whole, gear.name, numbers)
        if isinstance(whole, Gear | Cluster) and whole.seat:
            draw_seat(canvas, _SEAT, whole, numbers)
    tooth = draw_tooth(canvas, _TOOTH, gear, numbers.length)
    caption(tooth, "Tooth at z = 0" if whole is gear else f"Tooth of {gear.name}", _SEAT.bottom + 1)
    _table(canvas, groups)
    draw_notes(
        canvas,
        _NOTES,
        whole.spec.values["notes"] or "",
        [f for f in findings if f.code != "thickness_split"],
    )
    draw_title_block(canvas, _TITLE, whole, drive, units)
    return canvas


def _table(canvas: Canvas, groups: dict[str, list[Entry]]) -> None:
    count = len(groups) + sum(map(len, groups.values()))
    pitch, left, right = min(_TABLE.size.imag / count, 5.2), _TABLE.left, _TABLE.right
    height, y = min(TEXT_HEIGHT, pitch / 2), _TABLE.top
    for heading, entries in groups.items():
        canvas.line([complex(left, y), complex(right, y)], THIN)
        canvas.text(complex(left + 2, y - pitch / 2), heading, height, bold=True)
        y -= pitch
        for label, symbol, value in entries:
            canvas.line([complex(left, y), complex(right, y)], RULE)
            middle = y - pitch / 2
            canvas.text(complex(left + 2, middle), *fitted(label, height, _SYMBOLS - 3))
            if symbol:
                canvas.text(complex(left + _SYMBOLS, middle), symbol, height, colour=GREY)
            room = right - left - _VALUES - 2
            canvas.text(complex(right - 2, middle), *fitted(value, height, room), "right")
            y -= pitch
    canvas.line([complex(left, y), complex(right, y)], RULE)
