"""What a boolean cut leaves in the kernel, as our own model."""

import math
from dataclasses import replace

import numpy as np
from OCP import GeomAbs
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepTools import BRepTools, BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

from gearcad.brep.topology import TIGHTEST, Coedge, Edge, Face, FacePattern, Solid, Vertex
from gearcad.core.errors import ExportError
from gearcad.geometry.bsplines import fit_function
from gearcad.geometry.curve import Points, Reals
from gearcad.geometry.outline import Label
from gearcad.geometry.space_curves import (
    Conic,
    NurbsCurve,
    SpaceCurve,
    StraightLine,
    straight_pcurve,
)
from gearcad.geometry.surfaces import BSplineSurface, Cone, Extrusion, Frame, Plane, Surface, Torus
from gearcad.kernel.shapes import Kernel, KernelSolid, parts_of


def own_solid(solid: KernelSolid, name: str, deviation: float) -> Solid:
    """The same faces in the same order, none of them repeated."""
    reader = _Reader()
    faces = [reader.face(label, TopoDS.Face(face)) for label, face in solid.faces]
    return Solid(name, [FacePattern(faces)], deviation)


class _Reader:
    """Reads each vertex and edge once, for all the faces that share it."""

    def __init__(self) -> None:
        self._numbers = TopTools_IndexedMapOfShape()
        self._vertices: dict[int, Vertex] = {}
        self._edges: dict[int, Edge] = {}

    def face(self, label: Label, face: Kernel) -> Face:
        forward = TopoDS.Face(face.Oriented(TopAbs_FORWARD))
        surface, outer = _surface(BRepAdaptor_Surface(face, False)), BRepTools.OuterWire_s(forward)
        # STEP's cones open along their axis, so one that closes is stood on its head.
        is_inverted = isinstance(surface, Cone) and surface.half_angle < 0
        sense, offset = -1 if is_inverted else 1, np.zeros(2)
        if isinstance(surface, Cone | Torus):
            # A reader looks for a closed edge's ends within the first turn.
            middle = sense * sum(BRepTools.UVBounds_s(forward)[:2]) / 2
            offset[0] = -math.tau * math.floor(middle / math.tau + 1e-9)
        loops = []
        for wire in sorted(parts_of(forward, TopAbs_WIRE), key=lambda wire: not wire.IsSame(outer)):
            explorer, loop = BRepTools_WireExplorer(TopoDS.Wire(wire), forward), []
            while explorer.More():
                used = explorer.Current()
                edge, pcurve = self._edge(used), None
                if not isinstance(surface, Plane):
                    pcurve = _pcurve(BRepAdaptor_Curve2d(used, forward), edge, sense, offset)
                loop.append(Coedge(edge, used.Orientation() == TopAbs_FORWARD, pcurve))
                explorer.Next()
            loops.append(loop)
        if isinstance(surface, Cone) and is_inverted:
            frame = replace(surface.frame, axis=-surface.frame.axis)
            surface = Cone(frame, surface.radius, -surface.half_angle)
        own = Face(label, surface, loops)
        return own.inside_out() if face.Orientation() == TopAbs_REVERSED else own

    def _vertex(self, vertex: Kernel) -> Vertex:
        point = _vector(BRep_Tool.Pnt_s(vertex))
        return self._vertices.setdefault(self._numbers.Add(vertex), Vertex(point))

    def _edge(self, edge: Kernel) -> Edge:
        number = self._numbers.Add(edge)
        if number not in self._edges:
            curve = BRepAdaptor_Curve(edge)
            self._edges[number] = Edge(
                *_within_one_turn(_curve(curve), curve.FirstParameter(), curve.LastParameter()),
                self._vertex(TopExp.FirstVertex_s(edge)),
                self._vertex(TopExp.LastVertex_s(edge)),
                # The kernel's own check allows its tightest edges twice their tolerance.
                max(BRep_Tool.Tolerance_s(edge), 2 * TIGHTEST),
            )
        return self._edges[number]


def _within_one_turn(
    curve: SpaceCurve, first: float, last: float
) -> tuple[SpaceCurve, float, float]:
    """A reader puts the p-curves of an arc a turn off, if that runs past its circle's start."""
    is_circle = isinstance(curve, Conic) and curve.major == curve.minor
    if not is_circle or (first > -1e-9 and last < math.tau + 1e-9):
        return curve, first, last
    assert isinstance(curve, Conic)
    cosine, sine = math.cos(first), math.sin(first)
    x_axis, y_axis = np.array([[cosine, sine], [-sine, cosine]]) @ [curve.x_axis, curve.y_axis]
    return replace(curve, x_axis=x_axis, y_axis=y_axis), 0.0, last - first


def _vector(value: Kernel) -> Reals:
    return np.array(value.Coord())


def _curve(curve: Kernel) -> SpaceCurve:
    kind = curve.GetType()
    if kind == GeomAbs.GeomAbs_Line:
        return StraightLine(_vector(curve.Line().Location()), _vector(curve.Line().Direction()))
    if kind == GeomAbs.GeomAbs_Circle:
        return _conic(curve.Circle().Position(), curve.Circle().Radius(), curve.Circle().Radius())
    if kind == GeomAbs.GeomAbs_Ellipse:
        ellipse = curve.Ellipse()
        return _conic(ellipse.Position(), ellipse.MajorRadius(), ellipse.MinorRadius())
    return _nurbs(curve, TIGHTEST / 10)


def _conic(frame: Kernel, major: float, minor: float) -> Conic:
    axes = frame.Location(), frame.XDirection(), frame.YDirection()
    center, x_axis, y_axis = map(_vector, axes)
    return Conic(center, x_axis, y_axis, major, minor)


def _nurbs(curve: Kernel, precision: float) -> NurbsCurve:
    """The kernel's own B-spline if it is a clamped one, or else a fit at the same parameters."""
    if curve.GetType() == GeomAbs.GeomAbs_BSplineCurve and not curve.IsPeriodic():
        bspline = curve.BSpline()
        indices, degree = range(1, bspline.NbPoles() + 1), bspline.Degree()
        knots = np.array(list(bspline.KnotSequence()))
        if knots[0] == knots[degree] and knots[-1] == knots[-1 - degree]:
            poles = np.array([bspline.Pole(index).Coord() for index in indices])
            weights = np.array([bspline.Weight(index) for index in indices])
            return NurbsCurve(degree, knots, poles, weights if bspline.IsRational() else None)
    first, last = curve.FirstParameter(), curve.LastParameter()

    def points(shares: Reals) -> Points:
        parameters = (first + (last - first) * shares).tolist()
        return np.array([curve.Value(t).Coord() for t in parameters], dtype=complex)

    fit = fit_function(points, precision)
    return NurbsCurve.like(fit, fit.poles.real, first, last)


def _pcurve(curve: Kernel, edge: Edge, sense: int, offset: Reals) -> SpaceCurve:
    """The kernel's p-curve, with its u and v multiplied by the `sense` and then offset."""
    span = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs.GeomAbs_Line:
        ends = (offset + sense * _vector(curve.Value(t)) for t in span)
        start, end = (complex(*place) for place in ends)
        return straight_pcurve(start, end, edge.first, edge.last)
    pcurve = _nurbs(curve, 1e-11)
    knots = pcurve.knots + (edge.first - span[0])
    return replace(pcurve, knots=knots, poles=offset + sense * pcurve.poles)


def _frame(position: Kernel) -> Frame:
    return Frame(*map(_vector, (position.Location(), position.Direction(), position.XDirection())))


def _surface(surface: Kernel) -> Surface:
    kind = surface.GetType()
    if kind == GeomAbs.GeomAbs_Plane:
        return Plane(_frame(surface.Plane().Position()))
    if kind == GeomAbs.GeomAbs_Cylinder:
        return Cone(_frame(surface.Cylinder().Position()), surface.Cylinder().Radius())
    if kind == GeomAbs.GeomAbs_Cone:
        cone = surface.Cone()
        return Cone(_frame(cone.Position()), cone.RefRadius(), cone.SemiAngle())
    if kind == GeomAbs.GeomAbs_Torus:
        torus = surface.Torus()
        return Torus(_frame(torus.Position()), torus.MajorRadius(), torus.MinorRadius())
    if kind == GeomAbs.GeomAbs_SurfaceOfExtrusion:
        return Extrusion(_nurbs(surface.BasisCurve(), TIGHTEST / 10), _vector(surface.Direction()))
    if kind != GeomAbs.GeomAbs_BSplineSurface:
        raise ExportError(f"A cut has left a surface of the kind {kind.name}. Please report it.")
    own = surface.BSpline()
    rows, columns = range(1, own.NbUPoles() + 1), range(1, own.NbVPoles() + 1)
    poles = np.array([[own.Pole(row, column).Coord() for column in columns] for row in rows])
    knots = np.array(list(own.UKnotSequence())), np.array(list(own.VKnotSequence()))
    return BSplineSurface((own.UDegree(), own.VDegree()), knots, poles)
