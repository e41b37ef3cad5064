"""Read written files back with other programs' readers."""

import re
from dataclasses import dataclass
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf.math import bulge_to_arc

from oracles.part21 import assert_well_formed


@dataclass
class Polyline:
    vertices: np.ndarray
    bulges: np.ndarray

    def points(self, each=9, segments=slice(None)):
        rows = []
        ends = np.roll(self.vertices, -1)
        for start, end, bulge in zip(
            self.vertices[segments], ends[segments], self.bulges[segments], strict=True
        ):
            t = np.arange(each) / each
            if abs(bulge) < 1e-6:
                rows.append(start + (end - start) * (t - 2j * bulge * t * (1 - t)))
                continue
            center = bulge_to_arc((0, 0), ((end - start).real, (end - start).imag), bulge)[0]
            rows.append(start - complex(*center) * np.expm1(4j * np.arctan(bulge) * t))
        return np.concatenate(rows)

    @property
    def chords(self):
        return np.roll(self.vertices, -1) - self.vertices

    @property
    def kinks(self):
        """The change of direction at the end of each segment, in radians."""
        half = np.exp(2j * np.arctan(self.bulges))
        return np.abs(np.angle(np.roll(self.chords / half, -1) / (self.chords * half)))

    def polygon(self, each=9):
        from shapely import Polygon

        points = self.points(each)
        return Polygon(np.column_stack([points.real, points.imag]))


def polylines(path, layer="TEETH"):
    """The closed polylines of a layer, in millimetres."""
    document = ezdxf.readfile(path)
    scale, found = {1: 25.4, 4: 1.0}[document.units], []
    for entity in document.modelspace().query(f'LWPOLYLINE POLYLINE[layer=="{layer}"]'):
        assert entity.is_closed
        if entity.dxftype() == "POLYLINE":
            rows = np.array([(*v.dxf.location.vec2, v.dxf.bulge) for v in entity.vertices])
        else:
            rows = np.array(entity.get_points("xyb"))
        found.append(Polyline(scale * (rows[:, 0] + 1j * rows[:, 1]), rows[:, 2]))
    return found


def polyline(path, layer="TEETH"):
    (only,) = polylines(path, layer)
    return only


class Step:
    """A STEP file as the kernel's reader sees it, with the names of its faces."""

    def __init__(self, path, repaired=False):
        """The reader's repairs are off, unless it is to be `repaired` as users have it."""
        import cadquery

        self.text = path.read_text(encoding="ascii")
        assert_well_formed(self.text)
        if repaired:
            self.shape = cadquery.importers.importStep(str(path)).val()
        else:
            self.shape = cadquery.Shape.cast(_unrepaired(path))
        names = re.findall(r"ADVANCED_FACE\(\s*'([^']*)'", self.text)
        self.faces = self.shape.Faces()
        # The reader keeps the file's order, though it may split a face that winds round.
        self.named = (
            list(zip(names, self.faces, strict=True)) if len(names) == len(self.faces) else None
        )

    def face(self, name):
        (only,) = self.matching(re.escape(name))
        return only

    def matching(self, pattern):
        return [face for name, face in self.named if re.fullmatch(pattern, name)]

    def points(self, pattern, across=15, along=3):
        return np.concatenate([face_points(f, across, along) for f in self.matching(pattern)])

    @property
    def loosest(self):
        from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance

        return ShapeAnalysis_ShapeTolerance().Tolerance(self.shape.wrapped, 1)

    @property
    def shortest_edge(self):
        return min(edge.Length() for edge in self.shape.Edges())

    @property
    def volume(self):
        from OCP.BRepGProp import BRepGProp
        from OCP.GProp import GProp_GProps

        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(self.shape.wrapped, properties, 1e-9)
        return properties.Mass()

    def assert_sound(self, solids=1):
        assert len(self.shape.Solids()) == solids
        assert self.shape.isValid()
        assert self.shape.Volume() > 0
        assert self.loosest <= 1e-5


# All that Open CASCADE's reader would otherwise do to a faulty file, by the names of its switches.
_REPAIRS = """Solid FreeShell FreeFace FreeWire SameParameter VertexPosition VertexTolerance
    ShellOrientation FaceOrientation Wire Orientation AddNaturalBound MissingSeam SmallAreaWire
    IntersectingWires LoopWires SplitFace""".split()  # noqa: SIM905


def _unrepaired(path):
    from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
    from OCP.STEPControl import STEPControl_Reader
    from OCP.TCollection import TCollection_AsciiString

    reader, settings = STEPControl_Reader(), Resource_DataMapOfAsciiStringAsciiString()
    for name in _REPAIRS:
        settings.Bind(*map(TCollection_AsciiString, (f"FixShape.Fix{name}Mode", "0")))
    reader.ReadFile(str(path))
    reader.SetShapeFixParameters(settings)
    reader.TransferRoots()
    return reader.OneShape()


def face_points(face, across, along):
    """(x, y, z) rows: a grid of the face's parameters, and points on all its edges."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
    from OCP.BRepTools import BRepTools
    from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
    from OCP.gp import gp_Pnt2d
    from OCP.TopAbs import TopAbs_IN

    surface, region = BRepAdaptor_Surface(face.wrapped), BRepTopAdaptor_FClass2d(face.wrapped, 1e-9)
    u0, u1, v0, v1 = BRepTools.UVBounds_s(face.wrapped)
    rows = [
        surface.Value(u, v).Coord()
        for u in np.linspace(u0, u1, across + 2)[1:-1]
        for v in np.linspace(v0, v1, along + 2)[1:-1]
        if region.Perform(gp_Pnt2d(u, v)) == TopAbs_IN
    ]
    for edge in face.Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        rows += [
            curve.Value(t).Coord()
            for t in np.linspace(curve.FirstParameter(), curve.LastParameter(), 6)
        ]
    return np.array(rows)


@dataclass
class ReadAssembly:
    name: str
    instances: list
    parts: list
    solids: list
    colours: list


def assembly_of(path):
    """The names and the placed solids of a STEP file, as a CAD program's tree shows them."""
    import cadquery
    from OCP.Quantity import Quantity_Color
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDF import TDF_Label, TDF_LabelSequence
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import (
        XCAFDoc_ColorSurf,
        XCAFDoc_ColorTool,
        XCAFDoc_DocumentTool,
        XCAFDoc_ShapeTool,
    )

    def name(label):
        attribute = TDataStd_Name()
        assert label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
        return attribute.Get().ToExtString()

    assert_well_formed(Path(path).read_text(encoding="ascii"))
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    assert STEPCAFControl_Reader().Perform(str(path), document)
    roots, components = TDF_LabelSequence(), TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    assert roots.Length() == 1
    XCAFDoc_ShapeTool.GetComponents_s(roots.First(), components)
    found = ReadAssembly(name(roots.First()), [], [], [], [])
    for component in components:
        part = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, part)
        found.instances.append(name(component))
        found.parts.append(name(part))
        colour = Quantity_Color()
        is_coloured = XCAFDoc_ColorTool.GetColor_s(part, XCAFDoc_ColorSurf, colour)
        found.colours.append((colour.Red(), colour.Green(), colour.Blue()) if is_coloured else None)
        found.solids.append(cadquery.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(component)))
    return found
