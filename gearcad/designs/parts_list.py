"""A parts list: one gear a row, under headings that name its parameters."""

from __future__ import annotations

import contextlib
import datetime
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from gearcad.core.errors import InputError, within
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import TEXT, shown
from gearcad.core.text import file_stem, shown_path
from gearcad.core.values import ANGLE_UNITS, LENGTH_UNITS
from gearcad.designs.descriptors import DESCRIPTORS, as_parameters, traits_in
from gearcad.designs.foreign_columns import refuse_if_geometry
from gearcad.designs.headings import Heading, Names, words_of
from gearcad.designs.remarks import refuse_contradiction, refuse_geometry_in_title
from gearcad.designs.vocabulary import HEADINGS
from gearcad.designs.worksheets import (
    MOST_COLUMNS,
    MOST_ROWS,
    ROWS_ABOVE_HEADING,
    Cells,
    UncalculatedFormula,
    open_worksheet,
    too_many_columns,
    too_many_rows,
)
from gearcad.formats.decoding import known_encoding
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.title import TitleSpec
from gearcad.teeth.teeth_spec import SIZE_NAMES

_PARAMETERS = GearSpec.parameters() | DESCRIPTORS
_NAMES = Names(_PARAMETERS, HEADINGS)
_SAMPLE = 200
"""How many of a column's cells it is judged by."""
_GROUPED = re.compile(r"(?<![0-9.,])([1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,])")
_UNITS = {*LENGTH_UNITS, *ANGLE_UNITS}
_EMPTY = ("", "-", "\N{EN DASH}", "\N{EM DASH}")


@dataclass
class ListRow:
    """One gear of a parts list.

    `given` is checked one value at a time, unless there is an `error`.
    """

    number: int
    name: str
    given: Keywords = field(default_factory=dict)
    error: InputError | None = None


class PartsList:
    """A CSV, TSV or XLSX file of gears, with its headings read and checked.

    `ignored` are the headings of the columns that are passed over.
    """

    def __init__(
        self,
        path: Path,
        encoding: str | None = None,
        ignore_column: Sequence[str] = (),
        is_inch: bool = False,
    ) -> None:
        self._units: Keywords = {"inch": True} if is_inch else {}
        encoding = known_encoding(encoding)
        with within(shown_path(path), is_file=True):
            self._worksheet = open_worksheet(path, _score, encoding)
            self.notes = list(self._worksheet.notes)
            self._heading_row, self._titles = self._find_headings()
            self._titles_row = self._heading_row
            self._columns = self._read_headings(ignore_column)
            self._take_units_row()
            self.count, self._fewest_cells = 0, MOST_COLUMNS
            self._survey()
            self._drop_other_grades()
            self.ignored = self._pass_over_others(ignore_column)
            self._remarks = {
                index: title
                for index, title in enumerate(self._titles)
                if not _is_among(title, ignore_column)
                and (
                    index not in self._columns
                    or _is_label(title)
                    or self._columns[index].name in TitleSpec.parameters()
                )
            }

    def column_of(self, parameter: str | None) -> str | None:
        """The heading as the user wrote it."""
        texts = {heading.name: heading.text for heading in self._columns.values()}
        if parameter in ("tip_diameter", "outer_diameter") and parameter not in texts:
            return texts.get("outside_diameter", parameter)
        return texts.get(parameter or "", parameter)

    def rows(self) -> Iterator[ListRow]:
        """Each gear in turn, with its keywords or its error."""
        taken: dict[str, int] = {}
        names = [index for index, heading in self._columns.items() if heading.name == "name"]
        for number, cells in self._filled_rows():
            name = _text(cells[names[0]]) if names and names[0] < len(cells) else ""
            row = ListRow(number, name or f"row {number}")
            try:
                first = taken.setdefault(
                    file_stem(_PARAMETERS["name"].read("name", row.name)).casefold(), number
                )
                if row.name.casefold().rstrip(":") in ("total", "totals", "sum", "summe", "gesamt"):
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
                given = as_parameters(self._units | self._values(cells)) | {"name": row.name}
                spec = GearSpec.read(given)
                for index, title in self._remarks.items():
                    if index < len(cells) and isinstance(cells[index], str):
                        refuse_contradiction(title, _text(cells[index]), spec)
                row.given = spec.given()
            except InputError as error:
                row.error = error
            yield row

    def _find_headings(self) -> tuple[int, list[str]]:
        top = list(itertools.islice(self._worksheet.rows(), ROWS_ABOVE_HEADING))
        number, cells = max(top, key=lambda row: _score(row[1]), default=(0, []))
        if not _score(cells):
            message = (
                f"None of the first {ROWS_ABOVE_HEADING} rows holds headings. "
                "Add a row such as name,module,teeth,width."
            )
            raise InputError(message)
        if len(cells) > MOST_COLUMNS and any(map(_text, cells[MOST_COLUMNS:])):
            raise too_many_columns()
        titles, self._heading_cells = [_text(cell) for cell in cells], len(cells)
        while not titles[-1]:
            titles.pop()
        return number, titles

    def _read_headings(self, unwanted: Sequence[str]) -> dict[int, Heading]:
        for title in unwanted:
            if not any(_is_among(own, [title]) for own in self._titles):
                known = ", ".join(shown(own) for own in self._titles[:20] if own)
                message = f"`ignore_column` {shown(title)} is no heading. Use one of {known}."
                raise InputError(message, "ignore_column")
        found = {
            index: heading
            for index, title in enumerate(self._titles)
            if not _is_among(title, unwanted) and (heading := _NAMES.heading(title))
        }
        columns: dict[int, Heading] = {}
        for index, heading in found.items():
            title = heading.text
            if heading.name == "label":  # it names the gears only if nothing else does
                if any(other.name == "name" for other in (*found.values(), *columns.values())):
                    continue
                heading = replace(heading, name="name")
            for other in columns.values():
                if other.name == heading.name:
                    message = (
                        f"The columns {shown(other.text)} and {shown(title)} both give "
                        f"`{heading.name}`. Keep one."
                    )
                    raise InputError(message, heading.name)
            columns[index] = heading
        return columns

    def _drop_other_grades(self) -> None:
        """A column of grades such as EN8 or Q10 is not of ISO 1328, and is passed over."""

        def is_grade(cell: str) -> bool:
            with contextlib.suppress(InputError):
                return _PARAMETERS["grade"].read("grade", cell) is not None
            return False

        for index in [i for i, heading in self._columns.items() if heading.name == "grade"]:
            if 2 * sum(map(is_grade, self._samples[index])) <= len(self._samples[index]):
                del self._columns[index]

    def _pass_over_others(self, unwanted: Sequence[str]) -> list[str]:
        """The headings of the other columns. One that may describe the gears is refused."""
        ignored = []
        for index, title in enumerate(self._titles):
            cells, heading = list(self._samples[index]), self._columns.get(index)
            if heading and heading.name == "type" and cells and not any(map(traits_in, cells)):
                message = (
                    f"The column {shown(title)} is unclear: {shown(cells[0])} is no kind of gear "
                    "that a list makes. Write spur, helical, herringbone or internal. If it has no "
                    "bearing on the gears, name it in `ignore_column`."
                )
                raise InputError(message, title)
            if heading is None:
                if not (_is_among(title, unwanted) or _NAMES.recognise(title)):
                    refuse_if_geometry(title, cells, GearSpec.parameters())
                ignored += [title] if title else []
        self.notes += [f"The column {shown(title)} is passed over." for title in ignored]
        names = {heading.name for heading in self._columns.values()}
        for needed in ({"teeth"}, set(SIZE_NAMES)):
            if not needed & names:
                raise InputError(f"No column gives `{max(needed)}`. Add one.", max(needed))
        return ignored

    def _survey(self) -> None:
        """Count the rows, and look for what would make them all mean something else."""
        self._samples: list[dict[str, None]] = [{} for _ in self._titles]
        for number, cells in self._filled_rows():
            for sample, cell in zip(self._samples, cells, strict=False):
                if cell != "" and len(sample) < _SAMPLE and (text := _text(cell)) not in _EMPTY:
                    sample[text] = None
            self.count, self._fewest_cells = self.count + 1, min(self._fewest_cells, len(cells))
            if self.count > MOST_ROWS:
                raise too_many_rows()
            texts = [cell for cell in cells if isinstance(cell, str)]
            if (
                not any(text[:1].isdigit() for text in texts)
                and len(texts) > 1
                and _score([t for t in texts if t.lower() != "x" and not traits_in(t)]) > 1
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
        top = itertools.islice(self._worksheet.rows(), self._titles_row - 1)
        rows = [[_text(cell) for cell in row] for _, row in top]
        refuse_geometry_in_title(rows, {heading.name for heading in self._columns.values()})
        above = " ".join(itertools.chain(*rows))
        bare = [
            h.text
            for h in self._columns.values()
            if _PARAMETERS[h.name].quantity.is_length and h.name != "module" and not h.unit
        ]
        says_unit = self._units or any(h.name == "inch" for h in self._columns.values())
        if bare and not says_unit and re.search(r"\b(inch(es)?|zoll)\b", above, re.IGNORECASE):
            message = (
                f"The title speaks of inches, but {shown(bare[0])} has no unit. "
                "Add (in) or (mm) to each heading, or give `inch`."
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
        kinds = {_PARAMETERS[self._columns[index].name].quantity for index in filled}
        # Taken for a bad gear, a row of inches would leave all the others in millimetres.
        is_units = _UNITS & {unit.lower() for unit in units.values()} or (
            any(kind.unit for kind in kinds) and TEXT not in kinds
        )
        if not is_units or re.search("[0-9](?!/in)", " ".join(units.values())):
            return
        self._heading_row = number
        for index, unit in units.items():
            heading = self._columns[index]
            kind = _PARAMETERS[heading.name].quantity
            if unit not in _EMPTY and (kind.unit or kind.inch_unit or heading.name == "keyway"):
                with_unit = _NAMES.heading(f"{heading.name} ({unit})") or heading
                if heading.unit not in ("", with_unit.unit):
                    raise InputError(
                        f"The column {shown(heading.text)} has two units. Keep one.", heading.name
                    )
                self._columns[index] = replace(with_unit, text=heading.text)

    def _filled_rows(self) -> Iterator[tuple[int, Cells]]:
        for number, cells in self._worksheet.rows():
            if number <= self._heading_row:
                continue
            ours = [
                text
                for index in self._columns
                if index < len(cells) and (text := _text(cells[index])) not in _EMPTY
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
        if (
            self._worksheet.separator == ","
            and len(cells) > self._heading_cells >= self._fewest_cells
        ):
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
        if isinstance(cell, datetime.date):
            message = (
                f"`{name}` is the date {cell:%Y-%m-%d}, as a spreadsheet makes of a fraction. "
                "Format the column as text, and type it again."
            )
            raise InputError(message, name)
        if not isinstance(cell, str):
            return _text(cell) if _PARAMETERS[name].quantity.read is TEXT.read else cell
        match = _GROUPED.search(cell)
        if match and match[2] == "." and self._worksheet.has_decimal_commas:
            either, other = match[0].replace(".", ","), match[1] + match[3]
            raise InputError(
                f"`{name}` {shown(cell)} is ambiguous among decimal commas. "
                f"Write {either} or {other}.",
                name,
            )
        return (_GROUPED.sub(r"\1.\3", cell) if self._worksheet.comma_is_decimal else cell).strip()


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    return "" if cell is None else str(cell).strip()


def _is_label(title: str) -> bool:
    found = _NAMES.recognise(title)
    return found is not None and found[0] == "label"


def _is_among(title: str, titles: Sequence[str]) -> bool:
    return any(title == other or words_of(title) == words_of(other) != [] for other in titles)


def _score(cells: Sequence[object]) -> int:
    found = (
        _NAMES.recognise(cell) for cell in cells[:MOST_COLUMNS] if isinstance(cell, str) and cell
    )
    return len({match[0] for match in found if match})
