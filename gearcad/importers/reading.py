"""The table that leads from a foreign file's suffix to its reader, and the limits on its size."""

import importlib
from pathlib import Path

from gearcad.core.errors import InputError, within
from gearcad.core.text import shown_path
from gearcad.formats.decoding import MEGABYTE, read_bytes
from gearcad.importers.shapes import Shapes

# Each reader is the `read` of a module of its name. The limits are in megabytes.
_READERS = {
    ".dxf": ("dxf", 30),
    **dict.fromkeys((".step", ".stp"), ("step", 50)),
    ".stl": ("stl", 200),
    **dict.fromkeys((".csv", ".txt", ".xyz", ".asc", ".tsv"), ("points", 200)),
}


def read_shapes(path: Path) -> Shapes:
    """The geometry in a DXF, a STEP or an STL file, or in a list of points."""
    if path.suffix.lower() not in _READERS:
        raise InputError(
            f"The format of {shown_path(path)} is not known. Save it as one of "
            f"{', '.join(_READERS)}."
        )
    module, most = _READERS[path.suffix.lower()]
    content = read_bytes(path, most * MEGABYTE)
    with within(shown_path(path)):
        if not content.strip():
            raise InputError("The file is empty. Save it again.")
        shapes: Shapes = importlib.import_module(f"gearcad.importers.{module}").read(content)
    return shapes
