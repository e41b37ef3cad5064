"""Read a STEP file with the kernel: another program's, or ours as a check of the writer."""

import contextlib
import tempfile
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Gravity
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SOLID

from gearcad.kernel.shapes import Kernel, parts_of

# The reader's settings are global to the process.
_READER = threading.Lock()


@dataclass(frozen=True)
class ReadSolid:
    """What the kernel makes of one solid. `gap` is its largest tolerance, in mm."""

    is_valid: bool
    volume: float
    gap: float


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """The kernel prints its complaints on standard output, where a report may be going."""
    printers = list(Message.DefaultMessenger_s().Printers())
    levels = [printer.GetTraceLevel() for printer in printers]
    try:
        for printer in printers:
            printer.SetTraceLevel(Message_Gravity(Message_Gravity.Message_Fail.value + 1))
        yield
    finally:
        for printer, level in zip(printers, levels, strict=True):
            printer.SetTraceLevel(level)


def step_shape(content: bytes) -> Kernel | None:
    """All that a file holds, in millimetres; None if it cannot be read."""
    with _READER, _quietly(), tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.step")
        path.write_bytes(content)
        reader = STEPControl_Reader()
        if reader.ReadFile(str(path)) != IFSelect_RetDone:
            return None
        reader.SetSystemLengthUnit(1.0)
        reader.TransferRoots()
        return reader.OneShape() if reader.NbShapes() else None


def read_step(content: bytes) -> list[ReadSolid]:
    """The solids of a file; none if it cannot be read."""
    shape = step_shape(content)
    return [] if shape is None else [_measured(solid) for solid in parts_of(shape, TopAbs_SOLID)]


def _measured(solid: Kernel) -> ReadSolid:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, properties, 1e-7)
    return ReadSolid(
        BRepCheck_Analyzer(solid).IsValid(),
        properties.Mass(),
        ShapeAnalysis_ShapeTolerance().Tolerance(solid, 1),
    )
