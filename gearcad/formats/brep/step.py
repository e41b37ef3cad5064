"""STEP (AP214) with the part's name and the faces' names."""

import contextlib
import io
import re
import threading
from collections.abc import Iterator
from datetime import UTC, datetime

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPConstruct import STEPConstruct
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer
from OCP.StepData import StepData_StepWriter
from OCP.TCollection import TCollection_HAsciiString

from gearcad.curves.body import Body
from gearcad.errors import ExportError
from gearcad.formats.brep.geometry import Kernel
from gearcad.formats.brep.solid import NamedSolid, build_solid
from gearcad.formats.options import SPLINE_TOLERANCE, ExportSpec, Rendering
from gearcad.version import VERSION

# The translator's settings are global to the process.
_TRANSLATOR = threading.Lock()
_PRODUCT = re.compile(r"= PRODUCT\(\s*'[^']*',\s*'[^']*',")
# Some readers end a string at any quote that a comma or bracket follows, even a doubled one.
_NEEDS_ESCAPE = re.compile(r"[^ -~]|\\|'(?= *[,)])")
_SOLID = "= MANIFOLD_SOLID_BREP('',"


def render_step(body: Body, options: ExportSpec) -> Rendering:
    tolerance = options.tolerance_or(SPLINE_TOLERANCE, body.scale)
    solid = build_solid(body, tolerance)
    with _translator_set_to(options.units):
        text = _translated(solid)
    name = quoted(solid.name)
    data = text[text.index("FILE_SCHEMA") :].replace(_SOLID, f"= MANIFOLD_SOLID_BREP({name},", 1)
    data = _PRODUCT.sub(lambda _: f"= PRODUCT({name},{name},", data, 1)
    return Rendering((_header(name) + data).encode("ascii"), tolerance, solid.deviation)


def quoted(text: str) -> str:
    """A STEP string (ISO 10303-21) that reads back as the same text."""

    def escaped(match: re.Match[str]) -> str:
        code = ord(match[0])
        return f"\\X2\\{code:04X}\\X0\\" if code < 0x10000 else f"\\X4\\{code:08X}\\X0\\"

    return "'" + _NEEDS_ESCAPE.sub(escaped, text).replace("'", "''") + "'"


def _header(name: str) -> str:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({name}),'2;1');\n"
        f"FILE_NAME({name},'{now}',(''),(''),'Open CASCADE','gearcad {VERSION}','');\n"
    )


@contextlib.contextmanager
def _translator_set_to(units: str) -> Iterator[None]:
    """Our settings and silence, and afterwards whatever the caller's program had."""
    settings = {
        "write.step.unit": "INCH" if units == "in" else "MM",
        "xstep.cascade.unit": "MM",
        "write.step.schema": "AP214IS",
        "write.surfacecurve.mode": "On",
        "write.step.nonmanifold": "Off",
    }
    with _TRANSLATOR:
        STEPControl_Controller.Init_s()
        before = {key: Interface_Static.CVal_s(key) for key in settings}
        printers = [(p, p.GetTraceLevel()) for p in Message.DefaultMessenger_s().Printers()]
        try:
            for key, value in settings.items():
                Interface_Static.SetCVal_s(key, value)
            for printer, _ in printers:
                printer.SetTraceLevel(Message_Gravity.Message_Fail)
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)
            for printer, level in printers:
                printer.SetTraceLevel(level)


def _translated(solid: NamedSolid) -> str:
    writer = STEPControl_Writer()
    model = writer.Model(True)
    writer.SetTolerance(solid.kernel_tolerance)
    # The graph of entities goes unused, and takes time in the square of the faces.
    if writer.Transfer(solid.shape, STEPControl_AsIs, compgraph=False) != IFSelect_RetDone:
        raise ExportError(
            "The CAD kernel cannot translate the solid. Please report the parameters."
        )
    results = writer.WS().TransferWriter().FinderProcess()
    for name, face in solid.faces:
        STEPConstruct.FindEntity_s(results, face).SetName(TCollection_HAsciiString(name))
    return _printed(model)


def _printed(model: Kernel) -> str:
    printer, stream = StepData_StepWriter(model), io.BytesIO()
    # The default of 12 digits would cost a large gear more than the finest tolerance.
    printer.FloatWriter().SetFormat("%.13E")
    # The kernel's own trimming of zeros drops the exponent of a number this long.
    printer.FloatWriter().SetZeroSuppress(False)
    printer.SendModel(model.Protocol())
    printer.Print(stream)
    return stream.getvalue().decode("ascii").replace("E+00", "").replace("." + "0" * 13, ".")
