"""Roll the gears of a STEP assembly, knowing only their solids and their numbers of teeth."""

from dataclasses import dataclass
from math import pi

import numpy as np
from scipy.spatial import KDTree

_POINTS_AN_EDGE = 41


@dataclass
class Slice:
    """Points on a solid's teeth at one height, with their outward normals, and the solid's axis."""

    points: np.ndarray
    normals: np.ndarray
    center: complex

    @classmethod
    def of(cls, solid, z, near, reach):
        """Only the faces within `reach` of the point `near` are cut, which saves much time."""
        from OCP.BRepAdaptor import BRepAdaptor_Curve
        from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
        from OCP.gp import gp_Dir, gp_Pln, gp_Pnt

        plane, points, normals = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1)), [], []
        for face in solid.Faces():
            corners = np.array([vertex.toTuple() for vertex in face.Vertices()])
            is_near = np.abs(corners[:, 0] + 1j * corners[:, 1] - near).min() < reach
            if not is_near or not corners[:, 2].min() < z < corners[:, 2].max():
                continue
            for edge in solid.cast(BRepAlgoAPI_Section(face.wrapped, plane).Shape()).Edges():
                curve = BRepAdaptor_Curve(edge.wrapped)
                steps = np.linspace(curve.FirstParameter(), curve.LastParameter(), _POINTS_AN_EDGE)
                own = np.array([complex(*curve.Value(t).Coord()[:2]) for t in steps])
                across = 1j * np.diff(own) / np.abs(np.diff(own))
                middle = _POINTS_AN_EDGE // 2
                outwards = complex(
                    *face.normalAt((own[middle].real, own[middle].imag, z)).toTuple()[:2]
                )
                points.append((own[1:] + own[:-1]) / 2)
                normals.append(across * np.sign((across[middle] / outwards).real))
        center = complex(*solid.location().toTuple()[0][:2])
        return cls(np.concatenate(points), np.concatenate(normals), center)

    def turned(self, angle):
        turn = np.exp(1j * angle)
        return self.center + (self.points - self.center) * turn, self.normals * turn


def plays(solids, teeth, z, module, is_ring=False):
    """The gaps on both sides of the teeth, at five positions through a pitch. Overlap is negative.

    The second solid is the ring, if one is.
    """
    first, second = (complex(*solid.location().toTuple()[0][:2]) for solid in solids)
    way = -1 if is_ring else 1
    pitch_point = first + (second - first) * teeth[0] / (teeth[0] + way * teeth[1])
    slices, found = [Slice.of(solid, z, pitch_point, 8 * module) for solid in solids], []
    for pitches in np.linspace(-pi, pi, 5, endpoint=False):
        points, normals = slices[0].turned(pitches / teeth[0])
        others, facing = slices[1].turned(-way * pitches / teeth[1])
        tree = KDTree(np.column_stack([others.real, others.imag]))
        apart, nearest = tree.query(np.column_stack([points.real, points.imag]))
        is_opposite = (apart < module / 5) & ((normals / facing[nearest]).real < -0.9)
        is_opposite &= np.abs(points - pitch_point) < 3 * module
        gaps = ((points - others[nearest]) / facing[nearest]).real
        sides = (normals / (points - first)).imag > 0
        found += [gaps[is_opposite & (sides == side)].min() for side in (False, True)]
    return np.array(found)
