"""The rows of a CSV, TSV or XLSX file, as they stand."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcad.designs.decoding import MEGABYTE, decode, read_bytes
from gearcad.errors import InputError

LARGEST = 32 * MEGABYTE
LARGEST_UNPACKED = 128 * MEGABYTE
MOST_ROWS = 100_000
MOST_COLUMNS = 500
ROWS_ABOVE_HEADING = 50

Cells = list[object]
Score = Callable[[Sequence[object]], int]
"""How many cells of a row name parameters."""

_DECIMAL_COMMA = re.compile(r"(?<![\w.,])(?:0,[0-9]+|[0-9]+,(?:[0-9]{1,2}|[0-9]{4,}))(?![0-9.,])")


class UncalculatedFormula(str):
    """A cell that no spreadsheet has worked out yet."""


@dataclass(frozen=True)
class Sheet:
    """`rows` starts again at each call, and numbers rows as a spreadsheet would."""

    rows: Callable[[], Iterator[tuple[int, Cells]]]
    notes: list[str]
    comma_is_decimal: bool = False
    has_decimal_commas: bool = False
    separator: str = ""


def too_many_rows() -> InputError:
    return InputError(f"The list has more than the limit of {MOST_ROWS:,} rows. Split it.")


def open_sheet(path: Path, score: Score) -> Sheet:
    content = read_bytes(path, LARGEST)
    if content.startswith(b"PK\3\4"):
        return _workbook(content, score)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "This is an old or password-protected Excel file. Save it as plain XLSX or CSV."
        )
    text, notes = decode(content)
    declared = re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    separator = (
        declared[1]
        if declared
        else max(",;\t|", key=lambda s: _best(_split(text, s, False), score))
    )
    if separator in '"\\':
        raise InputError(f"sep={separator} is not a separator. Use a comma, a semicolon or a tab.")
    commas = separator != "," and _DECIMAL_COMMA.search(text) is not None
    if separator == ",":
        commas = any(
            _DECIMAL_COMMA.fullmatch(cell) for cell in re.findall(r'"([0-9]+,[0-9]+)"', text)
        )
    return Sheet(
        lambda: enumerate(_split(text, separator, True), 1),
        notes,
        commas or separator == ";",
        commas,
        separator,
    )


def _best(rows: Iterable[Cells], score: Score) -> int:
    return max(map(score, itertools.islice(rows, ROWS_ABOVE_HEADING)), default=0)


def _split(text: str, separator: str, strict: bool) -> Iterator[Cells]:
    # Blanks after a closing quote are harmless, but the strict reader would stop at them.
    blanks = re.compile(f'" +(?={re.escape(separator)}|$)') if separator != " " else None
    lines = (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))
    reader = csv.reader(
        (blanks.sub('"', line) if blanks else line for line in lines),
        delimiter=separator,
        skipinitialspace=True,
        strict=strict,
    )
    start = 1
    try:
        for row in reader:
            yield list(row)
            start = reader.line_num + 1
    except csv.Error as error:
        if strict:
            message = (
                f"Line {start} cannot be split into cells ({error}). "
                "Close its quotes, and double any quote inside them."
            )
            raise InputError(message) from None


def _workbook(content: bytes, score: Score) -> Sheet:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that do not matter here
            rows, notes = _read_workbook(content, score)
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail in any layer of the reader
        message = (
            f"The file is not a readable XLSX workbook ({str(error)[:100]}). "
            "Save it again, or as CSV."
        )
        raise InputError(message) from None
    return Sheet(lambda: enumerate(rows, 1), notes)


def _read_workbook(content: bytes, score: Score) -> tuple[list[Cells], list[str]]:
    import openpyxl
    from openpyxl.utils.cell import range_boundaries

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(
            f"The workbook unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB. Split it."
        )
    sheets = [
        archive.read(name)
        for name in archive.namelist()
        if re.fullmatch(r"xl/worksheets/[^/]+", name)
    ]
    if any(
        len(re.findall(rb"</(?:\w+:)?row>", xml)) > MOST_ROWS + ROWS_ABOVE_HEADING for xml in sheets
    ):
        raise too_many_rows()

    def opened(values: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)

    visible = [sheet for sheet in opened(True).worksheets if sheet.sheet_state == "visible"]
    lists = [sheet for sheet in visible if _best(_cells(sheet), score) > 1] or visible
    rows = list(_cells(lists[0]))
    notes = [
        f"Only the sheet {lists[0].title!r} is read, not {other.title!r}." for other in lists[1:]
    ]
    xml = archive.read(lists[0]._worksheet_path)
    if re.search(rb"</(?:\w+:)?f>\s*(?:<(?:\w+:)?v\s*/>|<v></v>)?\s*</", xml):
        for row, formulas in zip(rows, _cells(opened(False)[lists[0].title]), strict=True):
            for index, cell in enumerate(formulas):
                if row[index] is None and cell is not None and b't="str"' not in xml:
                    row[index] = UncalculatedFormula(cell)
    for merged in re.findall(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"', xml):
        # A value merged down over several rows belongs to them all.
        column, top, _, bottom = range_boundaries(merged.decode())
        for row in rows[top:bottom]:
            if column and top and len(rows[top - 1]) >= column:
                row += [None] * (column - len(row))
                row[column - 1] = rows[top - 1][column - 1]
    return rows, notes


def _cells(sheet: Any) -> Iterator[Cells]:
    sheet.reset_dimensions()  # the size that a sheet declares is often wrong
    for row in itertools.islice(sheet.iter_rows(values_only=True), 2**20):
        yield list(row[:MOST_COLUMNS])
