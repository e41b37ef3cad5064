"""A STEP file's solids as triangles, which can be led back onto the true surfaces."""

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from gearcad.geometry.curve import Reals
from gearcad.kernel.reading import step_shape
from gearcad.kernel.shapes import Kernel, parts_of

_SAG, _TURN = 4e-4, 0.35
"""A triangle's sag as a share of its body's size, and its turn in radians."""


class SampledBody:
    """`corners` are by triangle, corner and coordinate."""

    def __init__(self, shape: Kernel) -> None:
        box = Bnd_Box()
        BRepBndLib.Add_s(shape, box)
        BRepMesh_IncrementalMesh(shape, _SAG * box.SquareExtent() ** 0.5, False, _TURN, False)
        self._surfaces: list[Kernel] = []
        each = [np.zeros((0, 3, 6))]
        for face in map(TopoDS.Face, parts_of(shape, TopAbs_FACE)):
            place = TopLoc_Location()
            if mesh := BRep_Tool.Triangulation_s(face, place):
                move, number = place.Transformation(), len(self._surfaces)
                nodes = [
                    (*mesh.Node(at).Transformed(move).Coord(), *mesh.UVNode(at).Coord(), number)
                    for at in range(1, mesh.NbNodes() + 1)
                ]
                triangles = [mesh.Triangle(at).Get() for at in range(1, mesh.NbTriangles() + 1)]
                each.append(np.array(nodes)[np.array(triangles) - 1])
                self._surfaces.append(BRepAdaptor_Surface(face))
        rows = np.vstack(each)
        self.corners, self._places, self._faces = rows[..., :3], rows[..., 3:5], rows[:, 0, 5]

    def exact(self, triangles: np.ndarray, weights: Reals) -> Reals:
        """The points of the surfaces, for these weights of some triangles' corners."""
        places = np.einsum("tc,tcx->tx", weights, self._places[triangles]).tolist()
        each = zip(self._faces[triangles].astype(int).tolist(), places, strict=True)
        return np.array([self._surfaces[face].Value(*at).Coord() for face, at in each]).reshape(
            -1, 3
        )


def sampled_bodies(content: bytes) -> list[SampledBody]:
    """The solids in their places, or all the faces as one if there is no solid. Units are mm."""
    shape = step_shape(content)
    if shape is None or not parts_of(shape, TopAbs_FACE):
        return []
    bodies = map(SampledBody, parts_of(shape, TopAbs_SOLID) or [shape])
    return [body for body in bodies if len(body.corners)]
