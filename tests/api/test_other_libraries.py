"""Parts and results in cadquery, meshio, scikit-fem, Jupyter and open files."""

import base64
import io
import pickle
import re
from math import pi
from xml.etree import ElementTree

import cadquery as cq
import meshio
import numpy as np
import pytest
import skfem
from checks import ROOT, section_area, timeless
from oracles.cutting import Machine
from oracles.readback import assembly_of

import gearcad
from gearcad import Crossed, Gear, InputError, Pair

TEETH = {"module": 2, "teeth": 14}
GEAR = Gear(**TEETH, width=3, bore=8)


def test_a_wire_and_a_sketch(written):
    wire = gearcad.wire(GEAR)
    assert wire.IsClosed() and wire.isValid() and len(wire.Edges()) == 6 * 14
    points = [edge.positionAt(t, "parameter") for edge in wire.Edges()[:6] for t in edge.bounds()]
    points += [edge.positionAt(0.37) for edge in wire.Edges()[:6]]
    assert Machine(**TEETH).deviation(np.array([complex(p.x, p.y) for p in points])) < 1e-4
    made = cq.Workplane().placeSketch(gearcad.sketch(GEAR)).extrude(2).val()
    assert made.isValid()
    assert made.Volume(1e-9) == pytest.approx(2 * (section_area(GEAR, written) - 16 * pi), rel=1e-4)


def test_named_faces_are_found_after_a_boolean():
    solid = gearcad.solid(GEAR)
    drilled = cq.Workplane(obj=solid).faces(gearcad.named(solid, "top end")).workplane()
    drilled = drilled.center(7, 0).hole(2)
    (top,) = drilled.faces(gearcad.named(solid, "top end")).vals()
    assert len(top.Wires()) == 3 and top.Center().z == pytest.approx(3)
    assert drilled.faces(gearcad.named(solid, "tooth * left flank", "seat")).size() == 15
    (tip,) = drilled.faces(gearcad.named(solid, "tooth 8 tip")).vals()
    assert tip.Center().x == pytest.approx(-16, abs=0.02)
    with pytest.raises(InputError, match="tooth 1 left flank"):
        gearcad.named(solid, "flank")


def test_an_assembly_stands_as_its_step_file_does(written):
    drive = Crossed(module=2, teeth=[8, 12], width=3, roll=5)
    read, made = assembly_of(written(drive, "a.step").path), gearcad.solids(drive)
    assert len(made.toCompound().faces(gearcad.named(made, ["tooth 1 tip"])).Faces()) == 2
    assert [own.name for own in made.children] == read.instances
    for own, other in zip(made.children, read.solids, strict=True):
        corners = (
            sorted(tuple(np.round(vertex.toTuple(), 4) + 0) for vertex in solid.Vertices())
            for solid in (own.obj.moved(own.loc), other)
        )
        assert np.array(next(corners)) == pytest.approx(np.array(next(corners)), abs=2e-4)


def test_several_paths_and_open_files(tmp_path):
    paths = [tmp_path / f"a.{suffix}" for suffix in ("step", "dxf")]
    assert [own.path for own in gearcad.export(GEAR, *paths)] == paths
    assert [own.path for own in gearcad.export(GEAR, paths[:1])] == paths[:1]
    stream = io.BytesIO()
    assert 0 < gearcad.export(GEAR, stream, format="STEP").deviation <= 1e-4
    assert timeless(stream.getvalue()) == timeless(paths[0].read_bytes())
    with (tmp_path / "b.toml").open("wb") as file:
        gearcad.export(GEAR, file)
    assert gearcad.load(tmp_path / "b.toml").report() == GEAR.report()
    for target, words in ((io.BytesIO(), "needs a `format`"), (io.StringIO(), "open for text")):
        with pytest.raises(InputError, match=words):
            gearcad.export(GEAR, target)
    with pytest.raises(InputError, match="not known"):
        gearcad.export(GEAR, tmp_path / "c.step", tmp_path / "c.xyz")
    assert not (tmp_path / "c.step").exists()


MESHES = {
    "2D": (GEAR, {"dimension": 2}),
    "hexahedra": (GEAR.replace(helix=15), {"sector": 2}),
    "linear": (GEAR, {"sector": 1, "order": 1}),
    "tetrahedra": (GEAR, {"sector": 1, "element_shape": "tetrahedra", "size": 2}),
    "pair": (Pair(module=2, teeth=[14, 15], bore=8), {"dimension": 2, "sector": 2}),
}


@pytest.mark.parametrize(("part", "options"), MESHES.values(), ids=MESHES)
def test_a_mesh_goes_to_meshio_and_scikit_fem(part, options, tmp_path):
    mesh = gearcad.mesh(part, tmp_path / "a.vtu", **options)
    read, direct = meshio.read(tmp_path / "a.vtu"), mesh.to_meshio()
    assert direct.points == pytest.approx(read.points, abs=1e-9)
    ((kind, cells),) = read.cells_dict.items()
    assert (direct.cells_dict[kind] == cells).all() and (mesh.cells == cells).all()
    name = "wheel_seat" if part.roles else "seat"
    center = 29 if part.roles else 0
    x, y, _ = direct.points[direct.point_sets[name]].T
    assert np.hypot(x - center, y) == pytest.approx(4)
    assert set(mesh.face_sets[name].ravel()) == set(mesh.node_sets[name])
    assert set(direct.cell_sets_dict[name][kind]) == set(mesh.element_sets[name])
    other = pickle.loads(pickle.dumps(mesh)).to_skfem()
    basis = skfem.Basis(other, other.elem())
    assert basis.dx.sum() == pytest.approx(mesh.volume or mesh.area, rel=1e-6)
    x, y = other.p[:2, other.facets[:, other.boundaries[name]]]
    assert np.hypot(x - center, y) == pytest.approx(4)


def shown(subject):
    html = subject._repr_html_()
    root = ElementTree.fromstring(re.sub(r"(<img[^>]*)>", r"\1/>", html).replace(" open>", ">"))
    (image,) = root.iter("img")
    assert len(base64.b64decode(image.get("src").split(",")[1])) > 5000
    assert len(repr(subject)) <= 200 and "0x" not in repr(subject)
    return {row[0].text: row[1].text for row in root.iter("tr") if len(row)}, root


def test_jupyter_gets_a_picture_and_a_table():
    name = "<script>$x$ & y"
    rows, root = shown(GEAR.replace(name=name))
    assert rows["tip diameter"] == "32.0000" and "".join(root.find("p").itertext()) == name
    shaft = gearcad.load(ROOT / "examples" / "two_stage_reducer.toml").shafts[0]
    steel = {"steel": "structural", "tensile_strength": 590, "yield_strength": 335}
    for result, label in (
        (gearcad.toolpath(GEAR, offset=0.1), "cutting"),
        (gearcad.mesh(GEAR, sector=1), "elements"),
        (gearcad.size(torque=50, teeth=20, allowed_stress=20), "module"),
        (gearcad.stress(GEAR, torque=5), "stress"),
        (gearcad.fatigue(shaft, **steel), "bending"),
    ):
        assert any(label in (own or "") for own in shown(result)[0]), label
