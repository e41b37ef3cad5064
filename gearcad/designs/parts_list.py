"""A parts list: one gear a row, under headings that name its parameters."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from gearcad.designs.headings import Heading, read_heading, recognise, refuse_if_meant_for_us
from gearcad.designs.sheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    ROWS_ABOVE_HEADING,
    Cells,
    UncalculatedFormula,
    open_sheet,
    too_many_rows,
)
from gearcad.errors import InputError, within
from gearcad.parameters import ANGLE, LENGTH, TEXT, shown
from gearcad.parts.gear import GearSpec
from gearcad.text import file_stem

_PARAMETERS = GearSpec.parameters()
_GROUPED = re.compile(r"(?<![0-9.,])([1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,])")
_UNITS = {"mm", "cm", "in", "inch", "inches", '"', "deg", "degrees", "°"}
_EMPTY = ("", "-", "\N{EN DASH}", "\N{EM DASH}")


@dataclass
class Row:
    """`given` is checked one value at a time, unless there is an `error`."""

    number: int
    name: str
    given: dict[str, Any] = field(default_factory=dict)
    error: InputError | None = None


class PartsList:
    def __init__(self, path: Path) -> None:
        with within(repr(str(path)), is_file=True):
            self._sheet = open_sheet(path, _score)
            self.notes = list(self._sheet.notes)
            self._heading_row, self._titles = self._find_headings()
            self._columns = self._read_headings()
            self._take_units_row()
            self.count, self._fewest_cells = 0, MOST_COLUMNS
            self._survey()

    def column_of(self, parameter: str | None) -> str | None:
        """The heading as the user wrote it."""
        return next((h.text for h in self._columns.values() if h.name == parameter), parameter)

    def rows(self) -> Iterator[Row]:
        taken: dict[str, int] = {}
        names = [index for index, heading in self._columns.items() if heading.name == "name"]
        for number, cells in self._filled_rows():
            name = _text(cells[names[0]]) if names and names[0] < len(cells) else ""
            row = Row(number, name or f"row {number}")
            try:
                first = taken.setdefault(
                    file_stem(_PARAMETERS["name"].read("name", row.name)).casefold(), number
                )
                if row.name.casefold().rstrip(":") in ("total", "totals", "sum"):
                    raise InputError(
                        f"`name` {shown(row.name)} looks like a row of sums. "
                        "Delete it, or rename it.",
                        "name",
                    )
                if first != number:
                    raise InputError(
                        f"`name` {shown(row.name)} is already used in row {first}. "
                        "Give each gear its own.",
                        "name",
                    )
                row.given = GearSpec.read(self._values(cells) | {"name": row.name}).given()
            except InputError as error:
                row.error = error
            yield row

    def _find_headings(self) -> tuple[int, list[str]]:
        top = list(itertools.islice(self._sheet.rows(), ROWS_ABOVE_HEADING))
        number, cells = max(top, key=lambda row: _score(row[1]), default=(0, []))
        if not _score(cells):
            message = (
                f"None of the first {ROWS_ABOVE_HEADING} rows holds headings. "
                "Add a row such as name,module,teeth,width."
            )
            raise InputError(message)
        if len(cells) > MOST_COLUMNS and any(map(_text, cells[MOST_COLUMNS:])):
            raise InputError(
                f"The list has more than the limit of {MOST_COLUMNS} columns. Remove some."
            )
        titles, self._heading_cells = [_text(cell) for cell in cells], len(cells)
        while not titles[-1]:
            titles.pop()
        return number, titles

    def _read_headings(self) -> dict[int, Heading]:
        columns: dict[int, Heading] = {}
        for index, title in enumerate(self._titles):
            heading = read_heading(title, _PARAMETERS)
            if heading is None:
                refuse_if_meant_for_us(title, _PARAMETERS)
                self.notes += [
                    f"The column {shown(title)} is not a parameter, and is passed over."
                ] * bool(title)
                continue
            for other in columns.values():
                if other.name == heading.name:
                    message = (
                        f"The columns {shown(other.text)} and {shown(title)} both give "
                        f"`{heading.name}`. Keep one."
                    )
                    raise InputError(message, heading.name)
            columns[index] = heading
        names = {heading.name for heading in columns.values()}
        for needed in ({"teeth"}, {"module", "diametral_pitch"}):
            if not needed & names:
                raise InputError(f"No column gives `{max(needed)}`. Add one.", max(needed))
        return columns

    def _survey(self) -> None:
        """Count the rows, and look for what would make them all mean something else."""
        for number, cells in self._filled_rows():
            self.count, self._fewest_cells = self.count + 1, min(self._fewest_cells, len(cells))
            if self.count > MOST_ROWS:
                raise too_many_rows()
            texts = [cell for cell in cells if isinstance(cell, str)]
            if (
                not any(text[:1].isdigit() for text in texts)
                and len(texts) > 1
                and _score([t for t in texts if t.lower() != "x"]) > 1
            ):
                raise InputError(
                    f"Row {number} starts a second table. Put it in a file of its own."
                )
            if any(
                "\n" in text and len(re.findall("[,;\t]", text)) >= len(self._titles)
                for text in texts
            ):
                self.notes.append(
                    f"A quoted cell in row {number} runs over lines that look like rows."
                )
        if not self.count:
            raise InputError("The list has no rows under its headings. Add one for each gear.")
        above = " ".join(
            _text(c)
            for n, row in itertools.islice(self._sheet.rows(), self._heading_row - 1)
            for c in row
        )
        bare = [
            h.text
            for h in self._columns.values()
            if _PARAMETERS[h.name].kind is LENGTH and h.name != "module" and not h.unit
        ]
        if bare and re.search(r"\binch(es)?\b", above, re.IGNORECASE):
            message = (
                f"The title speaks of inches, but {shown(bare[0])} has no unit. "
                "Add (in) or (mm) to each heading."
            )
            raise InputError(message)

    def _take_units_row(self) -> None:
        """A first row without a digit holds the columns' units."""
        number, cells = next(self._filled_rows(), (0, []))
        units = {
            index: _text(cells[index]).strip("()[].")
            for index in self._columns
            if index < len(cells)
        }
        filled = [index for index, unit in units.items() if unit not in _EMPTY]
        kinds = {_PARAMETERS[self._columns[index].name].kind for index in filled}
        # Taken for a bad gear, a row of inches would leave all the others in millimetres.
        is_units = _UNITS & {unit.lower() for unit in units.values()} or (
            kinds & {LENGTH, ANGLE} and TEXT not in kinds
        )
        if not is_units or re.search("[0-9](?!/in)", " ".join(units.values())):
            return
        self._heading_row = number
        for index, unit in units.items():
            heading = self._columns[index]
            if unit not in _EMPTY and _PARAMETERS[heading.name].kind.unit:
                with_unit = read_heading(f"{heading.name} ({unit})", _PARAMETERS) or heading
                if heading.unit not in ("", with_unit.unit):
                    raise InputError(
                        f"The column {shown(heading.text)} has two units. Keep one.", heading.name
                    )
                self._columns[index] = replace(with_unit, text=heading.text)

    def _filled_rows(self) -> Iterator[tuple[int, Cells]]:
        for number, cells in self._sheet.rows():
            if number <= self._heading_row:
                continue
            ours = [
                text
                for index in self._columns
                if index < len(cells) and (text := _text(cells[index]))
            ]
            remark = len(ours) == 1 and ours[0].startswith("#")
            repeated = [_text(cell) for cell in cells[: len(self._titles)]] == self._titles
            if ours and not remark and not repeated:
                yield number, cells

    def _values(self, cells: Cells) -> dict[str, object]:
        if extra := [text for cell in cells[len(self._titles) :] if (text := _text(cell))]:
            message = (
                f"The cell {shown(extra[0])} has no heading. "
                "Add one, or put values with decimal commas in quotes."
            )
            raise InputError(message)
        if self._sheet.separator == "," and len(cells) > self._heading_cells >= self._fewest_cells:
            raise InputError(
                "The row has more cells than the others. Put values with decimal commas in quotes."
            )
        given = {}
        for index, heading in self._columns.items():
            cell = cells[index] if index < len(cells) else None
            if heading.name != "name" and _text(cell) not in _EMPTY:
                given[heading.name] = heading.with_unit(self._settled(cell, heading.name))
        return given

    def _settled(self, cell: object, name: str) -> object:
        """A cell, with 1,250 and 1.250 judged by the decimal marks of the rest of the file."""
        if isinstance(cell, UncalculatedFormula):
            raise InputError(
                f"`{name}` is a formula without a result. Open the workbook and save it.", name
            )
        if not isinstance(cell, str):
            return _text(cell) if _PARAMETERS[name].kind is TEXT else cell
        match = _GROUPED.search(cell)
        if match and match[2] == "." and self._sheet.has_decimal_commas:
            either, other = match[0].replace(".", ","), match[1] + match[3]
            raise InputError(
                f"`{name}` {shown(cell)} is ambiguous among decimal commas. "
                f"Write {either} or {other}.",
                name,
            )
        return (_GROUPED.sub(r"\1.\3", cell) if self._sheet.comma_is_decimal else cell).strip()


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return "" if cell is None else str(cell).strip()


def _score(cells: Sequence[object]) -> int:
    found = (
        recognise(cell, _PARAMETERS)
        for cell in cells[:MOST_COLUMNS]
        if isinstance(cell, str) and cell
    )
    return len({match[0] for match in found if match})
