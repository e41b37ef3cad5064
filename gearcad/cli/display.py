"""Show parts, files and findings to people and to programs."""

import json
import math
import re
import sys
import textwrap
from collections.abc import Sequence
from dataclasses import asdict

from gearcad.core.errors import Finding, GearcadError, InputError, error_report
from gearcad.core.parameters import Keywords, flag, with_flags
from gearcad.core.quantities import LENGTH
from gearcad.core.text import from_system, visible
from gearcad.core.units import also_inches
from gearcad.formats.registry import suffixes_for
from gearcad.formats.rendering import Export
from gearcad.parts.part import Part
from gearcad.parts.report import Report, Reported
from gearcad.parts.tables import Table, report_tables

_LONG_CELL = 25
_MESH_SUFFIXES = set(suffixes_for("mesh")) - set(suffixes_for("plot"))


def show_error(error: GearcadError, as_json: bool, title: str = "error") -> None:
    """Print a failure on standard error, and as an object too if JSON was asked for.

    Names in a message about a file are its keys, but for the options that say how to read it.
    """
    message = with_flags(str(error))
    if isinstance(error, InputError) and error.in_file:
        message = re.sub("`(encoding|ignore_column)`", lambda match: flag(match[1]), str(error))
    if as_json:
        print(json.dumps(error_report(error) | {"error": message}, indent=2), flush=True)
    print(f"gearcad: {title}: {message}", file=sys.stderr)


def show(part: Reported, exports: Sequence[Export], as_json: bool) -> None:
    """Print a report and its files, as tables or as JSON. Findings go to standard error."""
    report = report_of(part, exports)
    if as_json:
        print(json.dumps(report, indent=2, allow_nan=False))
    else:
        with also_inches(isinstance(part, Part) and part.is_inch):
            tables = [line for table in report_tables(part) for line in _lines(table)]
            note = textwrap.wrap(report.get("note", ""), 88)
            print("\n".join([visible(part.name), *tables, *note, *map(_written, exports)]))
    sys.stdout.flush()
    has_keys = isinstance(part, Part) and not part.KIND.examples  # it is no command
    for finding in report["findings"]:
        print(_finding(Finding(**finding), has_keys), file=sys.stderr)


def show_all(results: Sequence[tuple[Reported, Sequence[Export]]], as_json: bool) -> None:
    """Print several reports. As JSON, they make one object."""
    if not as_json or len(results) == 1:
        for part, exports in results:
            show(part, exports, as_json)
        return
    reports = [report_of(part, exports) for part, exports in results]
    lists = {
        key: [item for report in reports for item in report[key]] for key in ("findings", "files")
    }
    print(json.dumps({"parts": reports} | lists, indent=2))


def print_notes(notes: Sequence[str]) -> None:
    """Print notes on how a file was read, on standard error."""
    for note in notes:
        print(f"note: {note}", file=sys.stderr)


def note_units(parts: Sequence[Part], given: Keywords) -> None:
    """Say that --inch does not change what a design file means."""
    if given.get("inch") and not all(part.is_inch for part in parts):
        print_notes(["The file has no inch = true, so its own bare lengths are millimetres."])


def report_of(part: Reported, exports: Sequence[Export]) -> Report:
    """The report with its files, and with their findings among its own."""
    findings = dict.fromkeys([*part.findings, *(f for export in exports for f in export.findings)])
    return part.report() | {"findings": [asdict(f) for f in findings], "files": files_of(exports)}


def files_of(exports: Sequence[Export]) -> list[Report]:
    """The written files, as a report lists them."""
    return [
        {"path": from_system(e.path)}
        | ({"tolerance": e.tolerance, "deviation": e.deviation} if e.tolerance else {})
        | ({"verified": True} if e.verified else {})
        for e in exports
    ]


def _lines(table: Table) -> list[str]:
    heads, legend = table.heads, []
    if len(heads) > 1 and max(map(len, heads)) >= _LONG_CELL:
        heads = [f"({number})" for number in range(1, len(heads) + 1)]
        legend = [f"  {mark} {name}" for mark, name in zip(heads, table.heads, strict=True)]
    rows = ([("", heads, "")] if heads else []) + table.rows
    label_width = max((len(label) for label, _, _ in rows), default=0)
    width = max(
        [12, *(len(cell) for _, cells, _ in rows for cell in cells if len(cell) < _LONG_CELL)]
    )
    return (["", *legend] if heads else []) + [
        f"  {label:<{label_width}}{''.join(f'  {c:>{width}}' for c in cells)} {unit}".rstrip()
        for label, cells, unit in rows
    ]


def _written(export: Export) -> str:
    if not export.tolerance:
        return f"wrote {visible(from_system(export.path))}"
    grain = LENGTH.grain(export.deviation / 10)
    rounded_up = min(math.ceil(export.deviation / grain) * grain, export.tolerance)
    checked = ", verified" if export.verified else ""
    what = "boundary nodes " if export.path.suffix.lower() in _MESH_SUFFIXES else ""
    return (
        f"wrote {visible(from_system(export.path))}: {what}within "
        f"{LENGTH(max(rounded_up, 1e-7))} of "
        f"the exact part (tolerance {LENGTH(export.tolerance)}){checked}"
    )


def _finding(finding: Finding, has_keys: bool) -> str:
    text = f"finding [{finding.code}]: {finding.message} {finding.remedy}"
    return text if has_keys else with_flags(text)
