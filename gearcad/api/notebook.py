"""A part or a result as Jupyter shows it: a picture, the report's tables and the findings."""

import base64
import contextlib
from html import escape

from gearcad.core.errors import GearcadError
from gearcad.core.text import visible
from gearcad.core.units import also_inches
from gearcad.designs.export import render
from gearcad.formats.options import ExportSpec
from gearcad.parts.part import Part
from gearcad.parts.report import Reported
from gearcad.parts.tables import Table, report_tables

_OPEN_ROWS = 32
"""Tables are folded away once so many rows are shown."""


def html_of(subject: Reported) -> str:
    """A fragment that loads nothing from outside. Users' text stays text in it."""
    with also_inches(isinstance(subject, Part) and subject.is_inch):
        tables = [table for table in report_tables(subject) if table.rows]
    lines, rows = [f"<p><b>{_text(subject.name)}</b></p>", _image(subject)], 0
    for table in tables:
        heading = _text(", ".join(table.heads) or "Dimensions")
        lines += [f"<details{' open' * (rows < _OPEN_ROWS)}><summary>{heading}</summary>"]
        lines += [_table(table), "</details>"]
        rows += len(table.rows)
    lines += [
        f"<p><code>{_text(own.code)}</code> {_text(own.message)} {_text(own.remedy)}</p>"
        for own in subject.findings
    ]
    return "\n".join(["<div>", *lines, f"<p>{_text(getattr(subject, 'note', ''))}</p>", "</div>"])


def _text(words: str) -> str:
    # Jupyter would set what stands between two dollar signs as a formula.
    return escape(visible(words)).replace("$", "<span>$</span>")


def _table(table: Table) -> str:
    heads = "".join(f"<th>{_text(head)}</th>" for head in ("", *table.heads, "") if table.heads)
    rows = (
        f'<tr><td style="text-align:left">{_text(label)}</td>'
        + "".join(f"<td>{_text(cell)}</td>" for cell in (*cells, unit))
        + "</tr>"
        for label, cells, unit in table.rows
    )
    return f"<table><tr>{heads}</tr>{''.join(rows)}</table>"


def _image(subject: Reported) -> str:
    with contextlib.suppress(GearcadError):  # the tables serve without it
        if content := (_part_picture(subject) if isinstance(subject, Part) else subject.picture()):
            kind = "png" if content.startswith(b"\x89PNG") else "svg+xml"
            source = f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
            return f'<img src="{source}" alt="" style="max-width:100%;width:720px">'
    return ""


def _part_picture(part: Part) -> bytes:
    return render(part, ".png", ExportSpec.read({})).content
