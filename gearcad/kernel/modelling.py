"""cadquery's wires, sketches, assemblies and selectors, from our own geometry."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import cadquery
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from gearcad.geometry.body import Body
from gearcad.geometry.scene import Scene
from gearcad.geometry.space_curves import PlaneShape, level_curve
from gearcad.kernel.shapes import Kernel
from gearcad.kernel.to_kernel import kernel_curve


def wire_of(shapes: Iterable[PlaneShape]) -> cadquery.Wire:
    """The wire of curves that follow each other, at z = 0."""
    maker = BRepBuilderAPI_MakeWire()
    for curve, first, last in (level_curve(shape, 0.0) for shape in shapes):
        maker.Add(BRepBuilderAPI_MakeEdge(kernel_curve(curve), first, last).Edge())
    return cadquery.Wire(maker.Wire())


def sketch_of(regions: Sequence[Sequence[cadquery.Wire]]) -> cadquery.Sketch:
    """A face for each region, which is its outer wire and then those of its holes."""
    faces = [cadquery.Face.makeFromWires(outer, holes) for outer, *holes in regions]
    return cadquery.Sketch(obj=cadquery.Compound.makeCompound(faces))


def assembly_of(scene: Scene, solids: Mapping[Body, cadquery.Solid]) -> cadquery.Assembly:
    """Each member in its place. Equal names are numbered, since cadquery wants each once."""
    whole = cadquery.Assembly(name=scene.name)
    for number, member in enumerate(scene.members, 1):
        pose, origin = member.pose, (0, 0, 0)
        place = cadquery.Location(pose.offset, (1, 0, 0), math.degrees(pose.tilt))
        place *= cadquery.Location(origin, (0, 0, 1), math.degrees(pose.turn))
        name = f"{member.label} {number}" if member.label in whole.objects else member.label
        colour = cadquery.Color(*member.colour) if member.colour else None
        whole.add(solids[member.body], name=name, loc=place, color=colour)
    return whole


class OnSurfaces(cadquery.Selector):
    """Selects the faces that lie on the very surfaces of some others. Booleans keep those."""

    def __init__(self, faces: Iterable[Kernel]) -> None:
        self._surfaces = {id(surface): surface for surface in map(_surface, faces)}

    def filter(self, objectList: Sequence[Any]) -> list[Any]:
        """Those of the shapes that are such faces."""
        if not all(isinstance(shape, cadquery.Face) for shape in objectList):
            raise TypeError("gearcad.named() selects faces. For edges, use .faces(...).edges().")
        return [face for face in objectList if id(_surface(face.wrapped)) in self._surfaces]


def _surface(face: Kernel) -> Kernel:
    """While one is held, the kernel's bindings give the same object for the same surface."""
    return BRep_Tool.Surface_s(TopoDS.Face(face), TopLoc_Location())
