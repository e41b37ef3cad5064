"""Gears exactly as the cutting tool leaves them. The public API is what `__all__` lists."""

import importlib
from typing import TYPE_CHECKING, Any

from gearcad.core.errors import (
    ExportError,
    FileError,
    Finding,
    GearcadError,
    InputError,
    MissingDependencyError,
)
from gearcad.core.version import VERSION

if TYPE_CHECKING:
    from gearcad.analysis.strength.neuber_maps import NeuberCase
    from gearcad.api import (
        build,
        export,
        fatigue,
        load,
        load_all,
        mesh,
        save,
        size,
        solid,
        stress,
        toolpath,
    )
    from gearcad.formats.rendering import Export
    from gearcad.parts.assembly import Assembly
    from gearcad.parts.carrier import Carrier
    from gearcad.parts.cluster import Cluster
    from gearcad.parts.crossed import Crossed
    from gearcad.parts.gear import Gear
    from gearcad.parts.gearbox import Gearbox
    from gearcad.parts.key import Key
    from gearcad.parts.pair import Pair
    from gearcad.parts.planetary import Planetary
    from gearcad.parts.rack import Rack
    from gearcad.parts.seat import Seat
    from gearcad.parts.shaft import Shaft

__version__ = VERSION
__all__ = [
    "Assembly",
    "Carrier",
    "Cluster",
    "Crossed",
    "Export",
    "ExportError",
    "FileError",
    "Finding",
    "Gear",
    "Gearbox",
    "GearcadError",
    "InputError",
    "Key",
    "MissingDependencyError",
    "NeuberCase",
    "Pair",
    "Planetary",
    "Rack",
    "Seat",
    "Shaft",
    "build",
    "export",
    "fatigue",
    "load",
    "load_all",
    "mesh",
    "save",
    "size",
    "solid",
    "stress",
    "toolpath",
]

_MODULES = {"NeuberCase": "analysis.strength.neuber_maps", "Export": "formats.rendering"}


def _part_names() -> list[str]:
    from gearcad.parts.registry import PARTS

    return list(PARTS.values())


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """Import a public name when it is first used, so that a command starts quickly."""
        if name not in __all__ and not (name[:1].isupper() and name in _part_names()):
            raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
        module = _MODULES.get(name, "api" if name.islower() else f"parts.{name.lower()}")
        globals()[name] = getattr(importlib.import_module(f"gearcad.{module}"), name)
        return globals()[name]
