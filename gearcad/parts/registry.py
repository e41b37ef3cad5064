"""The kinds of part. Commands, design files and the reference all derive from this table."""

import importlib

from gearcad.parts.part import Part

PARTS = {
    "gear": "Gear",
    "rack": "Rack",
    "pair": "Pair",
    "crossed": "Crossed",
    "planetary": "Planetary",
    "cluster": "Cluster",
    "carrier": "Carrier",
    "seat": "Seat",
    "shaft": "Shaft",
    "key": "Key",
    "assembly": "Assembly",
    "gearbox": "Gearbox",
}
"""The name of each class, by the word for it. That word is also the name of its module."""


def part_class(word: str) -> type[Part]:
    """The class of a kind of part. Only what is asked for is imported, for a quick start."""
    kind: type[Part] = getattr(importlib.import_module(f"gearcad.parts.{word}"), PARTS[word])
    return kind
