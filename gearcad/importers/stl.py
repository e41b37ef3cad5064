"""Read the triangles of an STL file, binary or text."""

import re

import numpy as np

from gearcad.core.errors import InputError
from gearcad.importers.shapes import FacetedBodies, Facets, are_sound

_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_HEAD = 84


def read(content: bytes) -> FacetedBodies:
    """All of them as one body. The format has no unit."""
    count = int.from_bytes(content[_HEAD - 4 : _HEAD], "little")
    # A binary file may start with "solid" too, so its length decides.
    if 0 <= len(content) - _HEAD - count * _RECORD.itemsize < _HEAD and count:
        values = np.frombuffer(content, _RECORD, count, _HEAD)["corners"]
    else:
        text = content.replace(b"\0", b"").replace(b",", b".")  # UTF-16, and decimal commas
        try:
            words = b" ".join(re.findall(rb"(?i)\svertex\s+(\S+\s+\S+\s+\S+)", text)).split()
            values = np.array(words, dtype=float).reshape(-1, 3, 3)
        except ValueError:
            values = np.zeros(0)
    if not (values.size and are_sound(values).all()):
        raise InputError("The file is no whole STL. It may be cut short: export it again.")
    return FacetedBodies([Facets(values.astype(float))])
