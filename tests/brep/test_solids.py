"""The boundary model: its check, its volume, and what it can hold beyond today's parts."""

from dataclasses import replace
from itertools import pairwise
from math import pi

import numpy as np
import pytest
from checks import section_area
from hypothesis import given
from hypothesis import strategies as st
from oracles.readback import Step

import gearcad
from gearcad import Gear, Key, Rack, Seat, Shaft
from gearcad.brep import end_faces
from gearcad.brep.checking import solid_faults
from gearcad.brep.topology import Edge, Face, FacePattern, Solid, Vertex, four_sided_loop
from gearcad.brep.volume import volume_of
from gearcad.formats.solids import solid_of
from gearcad.formats.step.writer import step_file
from gearcad.geometry.curve import Line
from gearcad.geometry.cuts import Turning
from gearcad.geometry.outline import Label, Segment
from gearcad.geometry.scene import Scene
from gearcad.geometry.space_curves import NurbsCurve
from gearcad.geometry.surfaces import BSplineSurface

BODY = Gear(module=2, teeth=11, helix=20, width=6, bore=5).body


def read_back(body, solid, folder):
    (folder / "a.step").write_bytes(step_file(Scene.of(body), {body: solid}))
    step = Step(folder / "a.step")
    step.assert_sound()
    return step


def with_faces(solid, change):
    patterns = [replace(p, faces=change(list(p.faces))) for p in solid.patterns]
    return replace(solid, patterns=patterns)


def named(name, change):
    return lambda faces: [change(face) if face.label.name == name else face for face in faces]


def wider(face):
    return replace(face, surface=replace(face.surface, radius=face.surface.radius + 1e-4))


def turned_round(face):
    return replace(face, loops=face.loops[::-1], reversed=not face.reversed)


def rotated_loop(face):
    first, second, *rest = face.loops[0]
    return replace(face, loops=[[second, first, *rest]])


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (named("tip", Face.inside_out), "not closed and oriented"),
        (lambda faces: [f for f in faces if f.label.name != "root"], "not closed and oriented"),
        (lambda faces: faces * 2, "not closed and oriented"),
        (named("seat", lambda f: replace(f, reversed=not f.reversed)), "seat is inside out"),
        (named("top end", lambda f: replace(f, reversed=not f.reversed)), "top end is inside out"),
        (named("top end", turned_round), "is not inside it"),
        (named("seat", wider), "an edge leaves the seat"),
        (named("tip", rotated_loop), "tip is open"),
        (lambda faces: [face.inside_out() for face in faces], "no positive volume"),
    ],
)
def test_the_check_notices(change, fault):
    solid = solid_of(BODY, 1e-4)
    assert not list(solid_faults(solid, genus=1))
    assert fault in "; ".join(solid_faults(with_faces(solid, change), genus=1))


def test_the_check_counts_holes_and_pieces():
    solid, other = solid_of(BODY, 1e-4), solid_of(BODY, 1e-4)
    assert list(solid_faults(solid, genus=0)) == ["it has 1 through holes in place of 0"]
    both = replace(solid, patterns=[*solid.patterns, *other.patterns])
    assert list(solid_faults(both, genus=1)) == ["it is in several pieces"]


def test_the_check_notices_a_moved_vertex():
    solid = solid_of(BODY, 1e-4)
    solid.edges[0].start.point[2] += 1e-3
    assert "an edge misses its vertex" in solid_faults(solid, genus=1)


@pytest.mark.parametrize("teeth", [3, 120], ids=["checked whole", "checked by three teeth"])
def test_an_outline_that_crosses_itself_never_becomes_a_solid(teeth):
    body = Gear(module=1, teeth=teeth, width=3, addendum=0.5, shift=0.4).body
    sweep = body.sweeps[0]
    segments = list(sweep.contour.segments)
    (tip,) = [index for index, segment in enumerate(segments) if segment.name == "tip"]
    start, end = segments[tip].curve.start, segments[tip].curve.end
    knot = [start, end + 1, start + 1, end]
    segments[tip : tip + 1] = [Segment("tip", Line(a, b)) for a, b in pairwise(knot)]
    spoilt = replace(sweep, contour=replace(sweep.contour, segments=tuple(segments)))
    with pytest.raises(gearcad.ExportError, match="crosses itself"):
        solid_of(replace(body, sweeps=(spoilt,)), 1e-4)


# By Pappus, a fillet of radius 1 on a radius of 5 adds its area, times the path of its centroid.
FILLET = (1 - pi / 4) * 2 * pi * (5 + (10 - 3 * pi) / (12 - 3 * pi))
STEPPED = [{"diameter": 10, "length": 8, "fillet": 1}, {"diameter": 20, "length": 5}]


@pytest.mark.parametrize(
    ("part", "volume"),
    [
        (Key(width=6, height=5, length=20), 5 * (6 * 14 + 9 * pi)),
        (Seat(square=10, length=4, outer_diameter=30), 4 * (225 * pi - 100)),
        (Shaft(sections=STEPPED), 8 * 25 * pi + 5 * 100 * pi + FILLET),
        (Shaft(sections=[{"diameter": 10, "length": 8}], chamfer=1), 200 * pi - 2 * pi * 14 / 3),
    ],
    ids=["key", "hub", "fillet", "chamfers"],
)
def test_volumes_in_closed_form(part, volume):
    assert volume_of(solid_of(part.body, 1e-6)) == pytest.approx(volume, rel=1e-7)


@given(teeth=st.integers(8, 90), helix=st.floats(-45, 45), width=st.floats(1, 40))
def test_a_helical_gear_has_the_volume_of_its_section(teeth, helix, width):
    body = Gear(module=1, teeth=teeth, helix=helix, width=width).body
    straight = replace(body, sweeps=tuple(replace(s, advances=(0.0, 0.0)) for s in body.sweeps))
    expected = volume_of(solid_of(straight, 1e-6))
    assert volume_of(solid_of(body, 1e-6)) == pytest.approx(expected, rel=1e-6)


def test_a_face_may_lie_on_any_fitted_surface(tmp_path):
    """A unit cube of six B-spline faces. One pole lifts the top by 16 u (1-u) v (1-v) / 4."""
    grid = np.stack(np.meshgrid(*[[0, 0.5, 1]] * 3, indexing="ij"), axis=-1)
    grid[1, 1, 2, 2] += 1
    knots, vertices, edges, faces = np.repeat([0.0, 1.0], 3), {}, {}, []

    def edge(poles):
        ends = [vertices.setdefault(tuple(point), Vertex(point)) for point in poles[::2]]
        return edges.setdefault(tuple(ends), Edge(NurbsCurve(2, knots, poles), 0.0, 1.0, *ends))

    for axis in range(3):
        for end in (0, 2):
            net = np.take(grid, end, axis)
            loop = four_sided_loop(
                [edge(own) for own in (net[:, 0], net[2], net[:, 2], net[0])], [0, 1, 1 + 1j, 1j]
            )
            face = Face(Label("side"), BSplineSurface((2, 2), (knots, knots), net), [loop])
            faces.append(face if (end == 2) != (axis == 1) else face.inside_out())
    solid = Solid("cushion", [FacePattern(faces)], 0.0)
    assert not list(solid_faults(solid, genus=0))
    assert volume_of(solid) == pytest.approx(1 + 1 / 9)
    assert read_back(BODY, solid, tmp_path).volume == pytest.approx(1 + 1 / 9)


@pytest.mark.parametrize("is_cut", [False, True])
def test_a_body_may_have_several_rows_of_teeth(is_cut, written, tmp_path):
    large, small = Gear(module=2, teeth=23, width=5), Gear(module=1, teeth=17, helix=20, width=7)
    lower, upper = large.body.sweeps[0], replace(small.body.sweeps[0], levels=(5.0, 12.0))
    recess = Turning("recess", (4 - 1j, 9 - 1j, 9 + 2j, 4 + 2j))
    body = replace(large.body, sweeps=(lower, upper), cuts=(recess,) if is_cut else ())
    step = read_back(body, solid_of(body, 1e-4), tmp_path)
    volume = 5 * section_area(large, written) + 7 * section_area(small, written)
    assert step.volume == pytest.approx(volume - (130 * pi if is_cut else 0), rel=1e-5)
    assert [len(step.matching(rf"row {row} tooth \d+ tip")) for row in (1, 2)] == [23, 17]


@pytest.mark.parametrize(
    "part",
    [
        Gear(module=1, teeth=60, width=4, helix=20, bore=54, end_chamfer=0.2),
        Gear(module=1, teeth=60, width=4, bore=30, bore_chamfer=0.5, tool_tip_radius="full"),
        Gear(module=1, teeth=60, width=4, internal=True, helix=-10),
        Rack(module=1, teeth=60, width=4, helix=20),
        Rack(module=1, teeth=60, width=4, tool_tip_radius="full"),
    ],
    ids=["thin rim", "cut", "ring", "helical rack", "rack"],
)
def test_a_divided_end_face_is_the_same_face(part, monkeypatch, written):
    whole = Step(written(part, "a.step").path)
    monkeypatch.setattr(end_faces, "MOST_EDGES", 100)
    step = Step(written(part, "b.step").path)
    step.assert_sound()
    pieces = step.matching("top end")
    assert len(pieces) > 3 and max(len(piece.Edges()) for piece in pieces) < 120
    area = sum(piece.Area() for piece in pieces)
    assert area == pytest.approx(whole.face("top end").Area(), rel=1e-7)
    assert written(part, "a.stl", verify=True).verified
