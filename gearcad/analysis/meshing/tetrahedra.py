"""Fill the CAD solid with tetrahedra, for bodies that cannot be swept."""

import cmath
import math
import tempfile
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from gearcad.analysis.meshing.elements import TETRAHEDRON, Indices
from gearcad.analysis.meshing.extent import CUTS, RACK_ENDS, Extent
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.mesher import add_field, add_ramp, gmsh_model
from gearcad.analysis.meshing.sizes import Sizes, bins
from gearcad.analysis.meshing.smoothing import improve, judge_of
from gearcad.formats.solids import solid_of
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Line
from gearcad.geometry.outline import Contour, Label, Segment
from gearcad.geometry.tooth_pattern import ToothPattern

_GMSH_TETRAHEDRON, _GMSH_TRIANGLE = 11, 9
_FROM_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_AIM, _NEARLY_INVERTED = 0.34, 0.12
_GROWTH = 0.7
_FINEST, _FINEST_ON_TEETH = 0.7, 0.75
"""The floor of the size: on a blank as a share of `size`, on teeth of the fillets' size."""
_LONGEST, _LONGEST_NEEDLE = 2.0, 3.5
"""An element's length as a multiple of its face's breadth: above that floor, and at most."""
_FEWEST_PER_TRIANGLE = 2
LARGEST = 3
"""In sizes."""


def mesh_solid(
    body: Body,
    sector: tuple[ToothPattern, Extent] | None,
    sizes: Sizes,
    tolerance: float,
    check: Callable[[int], None],
) -> Grid:
    """Tetrahedra that fill a body, or a sector of it.

    `check` is told of the likely count before the long work, and of the true one after it.
    """
    from gearcad.kernel.booleans import common
    from gearcad.kernel.to_kernel import kernel_solid

    solid = solid_of(body, tolerance)
    if sector:
        shape = common(solid, solid_of(_slice(*sector), min(tolerance, 1e-5 * body.scale)))
    else:
        shape = kernel_solid(solid)
    labels = [label for label, _ in shape.faces]
    if sector and sector[1].cut_labels:  # a rack's own end is a cut where a sector starts at it
        cuts = dict(zip(RACK_ENDS, sector[1].cut_labels, strict=True))
        labels = [cuts.get(label, label) for label in labels]
    options = {
        "Mesh.Algorithm": 6,
        "Mesh.Algorithm3D": 1,
        "Mesh.RecombineAll": 0,
        "Mesh.ElementOrder": 1,
        "Mesh.SecondOrderLinear": 0,
        "Mesh.Smoothing": 3,
        "Mesh.OptimizeThreshold": 0.5,
        "Mesh.MeshSizeFromPoints": 0,
        "Mesh.MeshSizeExtendFromBoundary": 0,
        "Mesh.MeshSizeFromCurvature": 0,
        # A small rounding gets one curved element, since two would be flat beside long ones.
        "Mesh.MinimumCircleNodes": 4,
        "Mesh.MinimumCurveNodes": 2,
        "Mesh.MeshSizeFactor": 1,
        "Mesh.MeshSizeMin": 0,
        "Mesh.LcIntegrationPrecision": 1e-4,
        "Mesh.MeshSizeMax": LARGEST * sizes.size,
        "Geometry.OCCScaling": 1,
        "Geometry.Tolerance": 1e-6,
    }
    with tempfile.TemporaryDirectory() as folder, gmsh_model(options) as model:
        path = Path(folder, "solid.brep")
        path.write_bytes(shape.brep_text())
        model.occ.importShapes(str(path))
        model.occ.synchronize()
        _set_sizes(model, labels, sizes)
        if sector:
            _match_cuts(model, labels, *sector)
        model.mesh.generate(2)
        check(_FEWEST_PER_TRIANGLE * len(model.mesh.getElementsByType(2)[0]))
        model.mesh.generate(3)
        model.mesh.optimize("Netgen")
        model.mesh.setOrder(2)
        tags, coordinates, _ = model.mesh.getNodes()
        numbers = np.zeros(int(tags.max()) + 1, dtype=np.intp)
        numbers[tags] = np.arange(len(tags))
        cells = numbers[model.mesh.getElementsByType(_GMSH_TETRAHEDRON)[1]].reshape(-1, 10)
        triangles = [
            numbers[model.mesh.getElementsByType(_GMSH_TRIANGLE, tag)[1]].reshape(-1, 6)
            for tag in range(1, len(labels) + 1)
        ]
        points, cells = np.array(coordinates).reshape(-1, 3), cells[:, _FROM_GMSH]
    check(len(cells))
    free = np.ones(len(points), dtype=bool)
    free[np.vstack(triangles)] = False
    judge = judge_of(TETRAHEDRON)
    improve(TETRAHEDRON, points, cells, free, judge, _AIM, rounds=40)
    improve(TETRAHEDRON, points, cells, free, judge, _NEARLY_INVERTED, rounds=40, bend=True)
    return Grid(TETRAHEDRON, points, cells, _faces(cells, labels, triangles), solid.deviation)


def face_size(label: Label, breadth: float, radius: float, sizes: Sizes) -> float:
    """The size on a face of this breadth and radius of curvature.

    Narrow and bent faces get smaller elements, down to a floor. Without that, the rounding along a
    keyway would take most of the mesh. Finer features are followed by long elements.
    """
    wished = sizes.flank if label.tooth else LARGEST * sizes.size
    if label.name in ("fillet", "protuberance", "root") and label.tooth:
        wished = sizes.fillet
    floor = _FINEST_ON_TEETH * sizes.fillet if label.tooth else _FINEST * sizes.size
    wished = min(wished, max(min(2 * sizes.turn * radius, _LONGEST * breadth), floor))
    return min(wished, max(_LONGEST_NEEDLE * breadth, floor / 4))


def _set_sizes(model: Any, labels: list[Label], sizes: Sizes) -> None:
    lengths = {tag: model.occ.getMass(1, tag) for _, tag in model.getEntities(1)}
    on_curves = {tag: face_size(Label(""), own, math.inf, sizes) for tag, own in lengths.items()}
    on_faces = {}
    for tag, label in enumerate(labels, 1):
        curves = model.getAdjacencies(2, tag)[1]
        breadth = 2 * model.occ.getMass(2, tag) / sum(lengths[curve] for curve in curves)
        middle = np.mean(model.getParametrizationBounds(2, tag), axis=0).tolist()
        radius = 1 / (abs(model.getCurvature(2, tag, middle)[0]) + 1e-12)
        on_faces[tag] = face_size(label, breadth, radius, sizes)
        on_curves |= {curve: min(on_curves[curve], on_faces[tag]) for curve in curves}
    fields = []
    for tags, size in _by_size(on_faces):
        fields.append(add_field(model, "Constant", SurfacesList=tags, VIn=size))
    for tags, size in _by_size(on_curves):
        samples = 3 + min(int(2 * max(lengths[tag] for tag in tags) / size), 2000)
        distance = add_field(model, "Distance", CurvesList=tags, Sampling=samples)
        fields.append(add_ramp(model, distance, size, _GROWTH))
    model.mesh.field.setAsBackgroundMesh(add_field(model, "Min", FieldsList=fields))


def _by_size(wishes: dict[int, float]) -> list[tuple[list[int], float]]:
    tags, sizes = np.array(list(wishes)), np.array(list(wishes.values()))
    return [(tags[chosen].tolist(), float(np.median(sizes[chosen]))) for chosen in bins(sizes)]


def _slice(pattern: ToothPattern, extent: Extent) -> Body:
    """What a sector fills, running on past the part on every side that is not a cut."""
    start, end = (
        pattern.middle(extent.first - 0.5),
        pattern.middle(extent.first + extent.count - 0.5),
    )
    spare, floor = pattern.body.scale, extent.floor
    top = pattern.tip_height + (min(spare, abs(pattern.tip_height) / 2) if pattern.sign else spare)
    if not extent.findings:
        floor -= min(spare, floor / 2) if pattern.sign > 0 else spare
    low, high = (pattern.level(height, start, end) for height in (floor, top))
    names = [label.name for label in CUTS]
    segments = [
        Segment(names[0], Line(low.start, high.start)),
        Segment("", high),
        Segment(names[1], Line(high.end, low.end)),
        *([Segment("inner cut", low.part(1, 0))] if floor or not pattern.sign else []),
    ]
    if pattern.sign <= 0:
        segments = [
            replace(segment, curve=segment.curve.part(1, 0)) for segment in reversed(segments)
        ]
    levels = sorted({level for sweep in pattern.sweeps for level in sweep.levels})
    advances = pattern.advance(np.array(levels)).tolist()
    every = pattern.body.levels
    for at, inner, level in ((0, 1, min(every) - spare), (-1, -2, max(every) + spare)):
        rate = (advances[inner] - advances[at]) / (levels[inner] - levels[at])
        levels[at], advances[at] = level, advances[at] + rate * (level - levels[at])
    sweep = Sweep(
        Contour("cut", tuple(segments)), tuple(levels), tuple(advances), slides=not pattern.sign
    )
    return Body("sector", (), (sweep,), pattern.body.scale, pattern.body.scale)


def _match_cuts(model: Any, labels: list[Label], pattern: ToothPattern, extent: Extent) -> None:
    first, second = (
        sorted(
            (tag for tag, label in enumerate(labels, 1) if label == cut),
            key=lambda tag: model.occ.getCenterOfMass(2, tag)[2],
        )
        for cut in CUTS
    )
    span = extent.count * pattern.pitch
    turn, motion = cmath.exp(1j * span * abs(pattern.sign)), np.eye(4)
    motion[:2, :2] = [[turn.real, -turn.imag], [turn.imag, turn.real]]
    motion[0, 3] = 0.0 if pattern.sign else span
    model.mesh.setPeriodic(2, second, first, motion.ravel())


def _faces(cells: Indices, labels: list[Label], triangles: list[Indices]) -> dict[Label, Indices]:
    """The side of a tetrahedron that each boundary triangle is: two mid-side nodes name it."""

    def keys(nodes: Indices) -> Indices:
        middles = nodes[..., 3:].astype(np.int64)
        return np.asarray(middles.min(axis=-1) * (cells.max() + 1) + middles.max(axis=-1)).ravel()

    sides = keys(cells[:, TETRAHEDRON.facet_nodes])
    order = np.argsort(sides)
    places = order[np.searchsorted(sides[order], keys(np.vstack(triangles)))]
    found = defaultdict(list)
    for label, own in zip(
        labels, np.split(places, np.cumsum([len(t) for t in triangles[:-1]])), strict=True
    ):
        found[label].append(own)
    return {label: np.column_stack(np.divmod(np.concatenate(p), 4)) for label, p in found.items()}
