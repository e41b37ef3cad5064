"""Check a solid before anyone gets it. A pattern's faces are checked once for all their copies."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from gearcad.brep.topology import Coedge, Edge, Face, Loop, Solid, Vertex, turned
from gearcad.brep.volume import volume_of
from gearcad.core.errors import ExportError
from gearcad.geometry.arc_length import subdivided
from gearcad.geometry.curve import Points, Reals
from gearcad.geometry.surfaces import Plane

_WITHIN_A_SPAN = np.arange(5) / 5
# More chords than one tooth has. Only so near neighbours on an outline can cross.
_NEIGHBOURS, _CHORDS_AT_ONCE = np.arange(2, 90), 1000
# A cut may end an edge this many tolerances from its vertex, which is then declared that large.
_VERTEX_SLACK = 10


def check_solid(solid: Solid, genus: int) -> None:
    """Raise an ExportError unless the solid is sound, with `genus` holes right through it."""
    for fault in solid_faults(solid, genus):
        raise ExportError(
            f"The solid is invalid ({fault}), so it is not written. Please report these "
            "parameters; meanwhile a slightly different `tolerance` or a DXF may serve."
        )


def solid_faults(solid: Solid, genus: int) -> Iterator[str]:
    """What is wrong with a solid, if anything."""
    edges = solid.edges
    yield from _shell_faults(solid, edges, genus)
    samples = {edge: _sampled(edge) for edge in edges}
    for edge, (_, points) in samples.items():
        ends = (edge.start, edge.start_copy), (edge.end, edge.end_copy)
        gaps = points[[0, -1]] - [turned(end.point, copy, end.repeats) for end, copy in ends]
        if not np.abs(gaps).max() <= _VERTEX_SLACK * edge.tolerance:
            yield "an edge misses its vertex"
    for face in solid.faces:
        yield from _face_faults(face, samples)
    if not volume_of(solid) > 0:
        yield "it has no positive volume"


def _shell_faults(solid: Solid, edges: list[Edge], genus: int) -> Iterator[str]:
    """A shell is closed and oriented if its faces use each edge once in each direction."""
    uses = Counter[tuple[Edge, bool]]()
    distinct, count, loops = set[tuple[Edge, bool, int]](), 0, 0
    for pattern in solid.patterns:
        coedges = [coedge for face in pattern.faces for coedge in face.coedges]
        for key, times in Counter([coedge[:2] for coedge in coedges]).items():
            uses[key] += times * pattern.repeats
        distinct.update(
            [(edge, forward, copy % edge.repeats) for edge, forward, _, copy in coedges]
        )
        count += len(coedges)
        for face in pattern.faces:
            loops += pattern.repeats * len(face.loops)
            if not all(map(_is_closed, face.loops)):
                yield f"a loop of the {face.label} is open"
    is_paired = all(uses[edge, True] == uses[edge, False] == edge.repeats for edge in edges)
    if not is_paired or len(distinct) < count:
        yield "its shell is not closed and oriented"
    vertices = {vertex for edge in edges for vertex in (edge.start, edge.end)}
    if _reached(solid) != vertices:
        yield "it is in several pieces"
    euler = sum(vertex.repeats for vertex in vertices) - sum(edge.repeats for edge in edges)
    euler += 2 * solid.face_count - loops
    if euler != 2 - 2 * genus:
        yield f"it has {1 - euler / 2:g} through holes in place of {genus}"


def _is_closed(loop: Loop) -> bool:
    heads = [coedge.vertex(True) for coedge in loop]
    return [coedge.vertex(False) for coedge in loop] == heads[-1:] + heads[:-1]


def _reached(solid: Solid) -> set[Vertex]:
    """The vertices that faces join to the first one."""
    groups = defaultdict(list)
    for face in solid.faces:
        own = list({v for edge in {c.edge for c in face.coedges} for v in (edge.start, edge.end)})
        for vertex in own:
            groups[vertex].append(own)
    reached, waiting = set[Vertex](), [next(iter(groups))]
    while waiting:
        if (vertex := waiting.pop()) not in reached:
            reached.add(vertex)
            for group in groups[vertex]:
                waiting += group
                group.clear()
    return reached


def _sampled(edge: Edge) -> tuple[Reals, Reals]:
    """Parameters from end to end, some in every span, and their points."""
    t = subdivided(edge.curve.breaks(edge.first, edge.last), _WITHIN_A_SPAN).ravel()
    t = np.append(t, edge.last)
    return t, edge.curve.at(t)[0]


def _face_faults(face: Face, samples: dict[Edge, tuple[Reals, Reals]]) -> Iterator[str]:
    surface, reaches = face.surface, []
    for number, whole in enumerate(face.loops):
        loop, places, points = _three_periods(whole), [], []
        for edge, forward, pcurve, copy in loop:
            t, own = samples[edge]
            points.append(turned(own, copy, edge.repeats)[:: 1 if forward else -1])
            places += [] if pcurve is None else [pcurve.at(t)[0][:: 1 if forward else -1]]
        boundary = np.concatenate(points)
        if isinstance(surface, Plane):
            uv = (boundary - surface.frame.origin) @ surface.axes.T
        else:
            uv = np.concatenate(places)
        tolerances = np.repeat([c.edge.tolerance for c in loop], [len(own) for own in points])
        if not (((surface.at(uv)[0] - boundary) ** 2).sum(axis=1) <= tolerances**2).all():
            yield f"an edge leaves the {face.label}"
        polygon = uv[:, 0] + 1j * uv[:, 1]
        # Part of a pattern's loop goes round the axis, so its wedges from there tell its sense.
        wedges = polygon - polygon[0] if len(loop) == len(whole) else polygon
        is_anticlockwise = (wedges[:-1].conj() * wedges[1:]).imag.sum() > 0
        if is_anticlockwise != ((number == 0) != face.reversed):
            yield f"the {face.label} is inside out"
        is_level = isinstance(surface, Plane) and surface.is_level
        if is_level and _crosses_itself(polygon, tolerances.max()):
            yield f"the outline of the {face.label} crosses itself"
        reaches.append(np.abs(polygon).max())
        if is_level and reaches[-1] > reaches[0] + tolerances.max():
            yield f"a hole of the {face.label} is not inside it"


def _three_periods(loop: Loop) -> list[Coedge]:
    """The loop, or its first three periods if it is nothing but copies of them."""
    repeats = loop[0].edge.repeats
    period = len(loop) // repeats
    is_periodic = repeats > 3 and period * repeats == len(loop)
    is_periodic = is_periodic and [c.edge for c in loop[period:]] == [
        c.edge for c in loop[:-period]
    ]
    return list(loop[: 3 * period] if is_periodic else loop)


def _crosses_itself(polygon: Points, tolerance: float) -> bool:
    steps = np.diff(polygon)
    keep = np.abs(steps) > _VERTEX_SLACK * tolerance
    starts, steps = polygon[:-1][keep], steps[keep]
    middles, lengths = starts + steps / 2, np.abs(steps)

    def straddles(one: np.ndarray, other: np.ndarray) -> np.ndarray:
        direction = steps[one].conj() / lengths[one]
        near = ((starts[other] - starts[one]) * direction).imag
        far = near + (steps[other] * direction).imag
        return np.asarray(
            (np.minimum(near, far) < -tolerance) & (np.maximum(near, far) > tolerance)
        )

    for begin in range(0, len(steps), _CHORDS_AT_ONCE):
        own = np.arange(begin, min(begin + _CHORDS_AT_ONCE, len(steps)))[:, None]
        others = (own + _NEIGHBOURS[: len(steps) // 2]) % len(steps)
        is_near = 2 * np.abs(middles[others] - middles[own]) < lengths[others] + lengths[own]
        one, other = np.broadcast_to(own, others.shape)[is_near], others[is_near]
        if (straddles(one, other) & straddles(other, one)).any():
            return True
    return False
