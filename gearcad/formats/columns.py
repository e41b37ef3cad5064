"""Columns of numbers as a CSV file."""

import csv
import io
from collections.abc import Mapping, Sequence

from gearcad.formats.rendering import Rendering


def render_columns(columns: Mapping[str, Sequence[float | str]]) -> Rendering:
    """A row of the columns' names, and then their values. Those are our own, and never a user's."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in zip(*columns.values(), strict=True):
        writer.writerow(own if isinstance(own, str) else f"{own + 0.0:.10g}" for own in row)
    return Rendering(text.getvalue().encode("ascii"))
