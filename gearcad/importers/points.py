"""Read measured points from a table of text, as measuring machines and spreadsheets save one."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.core.values import MM_PER_INCH
from gearcad.geometry.curve import Reals
from gearcad.importers.shapes import PointCloud, are_sound

_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_AXIS = re.compile(
    r"(?:(?:act(?:ual)?|meas(?:ured)?|ist|pos|point)[ ._-]*)?([xyz])(?![a-z0-9])(.*)"
)
# A spreadsheet's error, such as #DIV/0! or #N/A, starts as a comment does.
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/?[AV]\b)")
_UNITS = {"mm": 1.0, "in": MM_PER_INCH, "inch": MM_PER_INCH, "cm": 10.0, "m": 1e3, "um": 1e-3}
_LONGEST_HEAD, _LONGEST_FOOT = 200, 20


@dataclass(frozen=True)
class _Layout:
    """`columns` hold x, y and perhaps z. Without a `delimiter`, blanks part the cells."""

    delimiter: str | None
    columns: list[int]
    unit: float | None = None

    def cells(self, line: str) -> list[str]:
        if not self.delimiter:
            return line.split()
        return [cell.strip() for cell in next(csv.reader([line[:9999]], delimiter=self.delimiter))]

    def is_point(self, line: str) -> bool:
        cells = self.cells(line)
        return all(at < len(cells) and _NUMBER.fullmatch(cells[at]) for at in self.columns)


def read(content: bytes) -> PointCloud:
    """Columns headed x, y and z; or without headings, the first two or three of numbers."""
    is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff")) or content[:200].count(0) > 3
    wide = "utf-16" if content[0] >= 0xFE else "utf-16-le" if content[0] else "utf-16-be"
    try:
        text = content.decode(wide if is_wide else "utf-8-sig")
    except UnicodeDecodeError:  # a Windows code page, whose µ may name the unit
        text = content.decode(wide if is_wide else "cp1252", "replace")
    text = unicodedata.normalize("NFKC", text.rstrip("\x1a")).replace("\N{MINUS SIGN}", "-")
    lines = text.replace("\0", "").replace("\r\r\n", "\n").splitlines()
    layout, first = _layout(lines[:_LONGEST_HEAD])
    last = len(lines)
    while len(lines) - last < _LONGEST_FOOT and not _has_numbers(layout, lines[last - 1]):
        last -= 1
    values = _values(layout, lines, first, last)
    return PointCloud(np.pad(values, ((0, 0), (0, 3 - values.shape[1]))), layout.unit)


def _has_numbers(layout: _Layout, line: str) -> bool:
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in layout.cells(line)) > 1


def _layout(head: list[str]) -> tuple[_Layout, int]:
    """How the table is laid out, and the index of its first point."""
    for delimiter in (";", "\t", "|", ",", None):
        plain = _Layout(delimiter, [])
        numeric = [index for index, line in enumerate(head) if _has_numbers(plain, line)]
        if not numeric or len(numeric) < sum(map(bool, head[numeric[0] :])) / 2:
            continue
        for index in range(min(numeric[-1], len(head))):
            if headed := _headed(plain, head[index]):
                points = (at for at in range(index + 1, len(head)) if _has_numbers(plain, head[at]))
                return headed, next(points)
        layout = _unheaded(plain, [head[index] for index in numeric[len(numeric) // 4 :]])
        return layout, next(index for index in numeric if layout.is_point(head[index]))
    raise InputError("No rows of coordinates were found. Give each point a line of x, y and z.")


def _headed(plain: _Layout, line: str) -> _Layout | None:
    line = line.lower().lstrip("#/ ").replace("\N{GREEK SMALL LETTER MU}", "u")
    cells = plain.cells(line if plain.delimiter else re.sub(r" +([(\[])", r"\1", line))
    found: dict[str, tuple[int, str]] = {}
    for index, cell in enumerate(cells):
        if (match := _AXIS.fullmatch(cell.strip())) and not re.search("nom|soll|dev", match[2]):
            found.setdefault(match[1], (index, match[2].strip(" _/()[]")))
    if not {"x", "y"} <= found.keys():
        return None
    return _Layout(
        plain.delimiter, [found[n][0] for n in "xyz" if n in found], _UNITS.get(found["x"][1])
    )


def _unheaded(plain: _Layout, lines: list[str]) -> _Layout:
    """A first column of whole numbers that count up is left out."""
    rows = [plain.cells(line) for line in lines]
    columns = [at for at, cell in enumerate(rows[-1]) if _NUMBER.fullmatch(cell)]
    firsts = [row[columns[0]] if len(row) > columns[0] else "" for row in rows]
    is_whole = len(columns) > 2 and all(own.isdecimal() and len(own) < 12 for own in firsts)
    counts = is_whole and (np.diff([int(own) for own in firsts]) == 1).all()
    columns = columns[1:] if counts else columns
    if len(columns) == 4 and plain.delimiter == "," and "." not in "".join(lines):
        raise InputError(
            "Commas seem to part both cells and decimals. Part the cells with ; instead."
        )
    return _Layout(plain.delimiter, columns[:3])


def _values(layout: _Layout, lines: list[str], first: int, last: int) -> Reals:
    blank = f' \t"{layout.delimiter or ""}'
    kept = [
        at
        for at in range(first, last)
        if (own := lines[at].strip(blank)) and not (own[0] == "#" and _COMMENT.match(own))
    ]
    text = re.sub(r" +# .*", "", "\n".join([lines[at] for at in kept]))  # a remark after a point
    if layout.delimiter == ",":
        text = (
            re.sub(r'(?<![^,\n])"([+-]?[0-9]*),([0-9]+)"', r"\1.\2", text) if '"' in text else text
        )
    else:
        text = text.replace(",", ".")
    try:
        values = np.loadtxt(
            io.StringIO(text),
            delimiter=layout.delimiter,
            usecols=layout.columns,
            quotechar='"',
            comments=None,
            ndmin=2,
        )
    except ValueError:
        wrong = next((at for at in kept if not layout.is_point(lines[at])), kept[0])
    else:
        is_sound = are_sound(values).all(axis=1)
        if is_sound.all():
            return values
        wrong = kept[int(is_sound.argmin())]
    message = f"Line {wrong + 1} is no point: {shown(lines[wrong])}."
    raise InputError(f"{message} Correct it, or start it with # to leave it out.")
