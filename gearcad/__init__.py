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
    from gearcad.analysis.contact.job.report import ContactJob
    from gearcad.analysis.contact.report import Contact
    from gearcad.analysis.identifying.report import Identification
    from gearcad.analysis.inspecting.report import Inspected
    from gearcad.analysis.meshing.mesh import Mesh
    from gearcad.analysis.shafts.fatigue import Fatigue
    from gearcad.analysis.strength.neuber_maps import NeuberCase
    from gearcad.analysis.strength.sizing import Sizing
    from gearcad.analysis.strength.stress import Stress
    from gearcad.api.cad import named, sketch, solid, solids, wire
    from gearcad.api.contact import contact
    from gearcad.api.files import export, load, load_all, save
    from gearcad.api.lists import build
    from gearcad.api.machining import toolpath
    from gearcad.api.measuring import identify, inspect
    from gearcad.api.meshing import mesh
    from gearcad.api.strength import fatigue, size, stress
    from gearcad.designs.batch import BuildResult
    from gearcad.formats.rendering import Export
    from gearcad.parts.assembly import Assembly
    from gearcad.parts.carrier import Carrier
    from gearcad.parts.cluster import Cluster
    from gearcad.parts.crossed import Crossed
    from gearcad.parts.gear import Gear
    from gearcad.parts.gearbox import Gearbox
    from gearcad.parts.key import Key
    from gearcad.parts.outlines import Loop, NamedCurve, Outline
    from gearcad.parts.pair import Pair
    from gearcad.parts.part import Part
    from gearcad.parts.planetary import Planetary
    from gearcad.parts.rack import Rack
    from gearcad.parts.seat import Seat
    from gearcad.parts.shaft import Shaft
    from gearcad.toolpaths.toolpath import Toolpath

__version__ = VERSION
__all__ = [
    "Assembly",
    "BuildResult",
    "Carrier",
    "Cluster",
    "Contact",
    "ContactJob",
    "Crossed",
    "Export",
    "ExportError",
    "Fatigue",
    "FileError",
    "Finding",
    "Gear",
    "Gearbox",
    "GearcadError",
    "Identification",
    "InputError",
    "Inspected",
    "Key",
    "Loop",
    "Mesh",
    "MissingDependencyError",
    "NamedCurve",
    "NeuberCase",
    "Outline",
    "Pair",
    "Part",
    "Planetary",
    "Rack",
    "Seat",
    "Shaft",
    "Sizing",
    "Stress",
    "Toolpath",
    "build",
    "contact",
    "export",
    "fatigue",
    "identify",
    "inspect",
    "load",
    "load_all",
    "mesh",
    "named",
    "save",
    "size",
    "sketch",
    "solid",
    "solids",
    "stress",
    "toolpath",
    "wire",
]

# Every other name is a part, in the module of that name.
_MODULES = {
    "api.cad": "named sketch solid solids wire",
    "api.contact": "contact",
    "api.files": "export load load_all save",
    "api.lists": "build",
    "api.machining": "toolpath",
    "api.measuring": "identify inspect",
    "api.meshing": "mesh",
    "api.strength": "fatigue size stress",
    "analysis.contact.job.report": "ContactJob",
    "analysis.contact.report": "Contact",
    "analysis.identifying.report": "Identification",
    "analysis.inspecting.report": "Inspected",
    "analysis.meshing.mesh": "Mesh",
    "analysis.shafts.fatigue": "Fatigue",
    "analysis.strength.neuber_maps": "NeuberCase",
    "analysis.strength.sizing": "Sizing",
    "analysis.strength.stress": "Stress",
    "designs.batch": "BuildResult",
    "formats.rendering": "Export",
    "parts.outlines": "Loop NamedCurve Outline",
    "parts.part": "Part",
    "toolpaths.toolpath": "Toolpath",
}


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
        own = (module for module, names in _MODULES.items() if name in names.split())
        module = next(own, f"parts.{name.lower()}")
        globals()[name] = getattr(importlib.import_module(f"gearcad.{module}"), name)
        return globals()[name]
