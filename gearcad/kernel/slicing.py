"""The section of a solid at one height, where chamfers or cuts have changed its contours."""

from dataclasses import dataclass

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
from OCP.BRepBndLib import BRepBndLib
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS

from gearcad.brep.topology import Solid
from gearcad.core.errors import ExportError
from gearcad.geometry.curve import Curve, Points, Reals
from gearcad.geometry.outline import Contour, Segment
from gearcad.kernel.shapes import Kernel, parts_of
from gearcad.kernel.to_kernel import kernel_solid

_GAP = 1e-4
"""In mm: the ends of neighbouring edges lie nearer than this."""


@dataclass(frozen=True, eq=False)
class _KernelCurve(Curve):
    edge: Kernel

    def at(self, t: Reals) -> tuple[Points, Points]:
        first, last = self.edge.FirstParameter(), self.edge.LastParameter()
        point, slope, rows = gp_Pnt(), gp_Vec(), []
        for share in t.ravel().tolist():
            self.edge.D1(first + (last - first) * share, point, slope)
            rows.append((complex(point.X(), point.Y()), complex(slope.X(), slope.Y())))
        points, slopes = np.array(rows).T.reshape(2, *t.shape)
        return points, slopes / np.abs(slopes)


def sliced(solid: Solid, z: float) -> list[Contour]:
    """The closed contours at a height that no flat face lies at, with the names of their faces."""
    plane, segments = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), []
    for label, face in kernel_solid(solid).faces:
        box = Bnd_Box()
        BRepBndLib.Add_s(face, box)
        if box.CornerMin().Z() < z < box.CornerMax().Z():
            section = BRepAlgoAPI_Section(face, plane, False)
            section.Approximation(True)
            section.Build()
            for edge in parts_of(section.Shape(), TopAbs_EDGE):
                curve = _KernelCurve(BRepAdaptor_Curve(TopoDS.Edge(edge)))
                segments.append(Segment(label.name, curve, label.qualifier, label.tooth))
    contours = []
    while segments:
        contours.append(_contour(_take_loop(segments)))
    return contours


def _take_loop(segments: list[Segment]) -> list[Segment]:
    loop = [segments.pop(0)]
    while True:
        head = loop[-1].curve.end
        gaps = np.array([(abs(s.curve.start - head), abs(s.curve.end - head)) for s in segments])
        nearest = gaps.min(initial=np.inf)
        if abs(head - loop[0].curve.start) < min(nearest, _GAP):
            return loop
        if nearest > _GAP:
            raise ExportError("The section does not close at this `z`. Change that a little.")
        index, is_backwards = divmod(int(gaps.argmin()), 2)
        segment = segments.pop(index)
        loop.append(_reversed(segment) if is_backwards else segment)


def _reversed(segment: Segment) -> Segment:
    return Segment(segment.name, segment.curve.part(1, 0), segment.qualifier, segment.tooth)


def _contour(loop: list[Segment]) -> Contour:
    """Anticlockwise, and named for its teeth or else for its longest edge."""
    points = Contour("", tuple(loop)).samples()
    if (points.conj() * np.roll(points, -1)).imag.sum() < 0:
        loop = [_reversed(segment) for segment in reversed(loop)]
    longest = max(loop, key=lambda segment: segment.curve.rough_length)
    return Contour("teeth" if any(own.tooth for own in loop) else longest.name, tuple(loop))
