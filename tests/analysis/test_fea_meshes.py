"""Meshes are read back by meshio, gmsh and VTK, and measured against the cutting simulation."""

import math
import os
import sys
import time
from collections import Counter

import meshio
import numpy as np
import oracles.solving  # noqa: F401  (teaches meshio the names of plane elements)
import pytest
from checks import codes
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.cutting import Machine
from scipy.spatial import KDTree

import gearcad
from gearcad import Gear, Pair, Rack, mesh

SPUR = {"module": 2, "teeth": 14, "width": 3}
PARTS = {
    "undercut": SPUR | {"teeth": 8, "bore": 5},
    "keyed helical": SPUR | {"teeth": 12, "shift": 0.3, "helix": 15, "bore": 12, "keyway": True},
    "polygon": SPUR | {"teeth": 20, "helix": -20, "polygon": "P3G 18"},
    "hubs and holes": SPUR
    | {"teeth": 24, "bore": 8, "hub_diameter": 18, "hub_length": 4, "hub_side": "both"}
    | {"bolt_circle": 29, "bolt_holes": 3, "bolt_diameter": 4},
    "herringbone": SPUR | {"helix": 30, "herringbone": True, "groove_width": 1, "width": 6},
    "ring": SPUR | {"teeth": 36, "helix": 20, "internal": True},
}
SIDES = {
    8: [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]],
    4: [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]],
}


@pytest.fixture
def meshed(tmp_path):
    def make(part, name="a.inp", **options):
        return mesh(part, tmp_path / name, **options), meshio.read(tmp_path / name)

    return make


def nodes(read, *names):
    return read.points[np.unique(np.concatenate([read.point_sets[name] for name in names]))]


def radii(points):
    return np.hypot(points[:, 0], points[:, 1])


def off_the_cut(keywords, points):
    machine = Machine.set_for(keywords, Gear(**keywords).report())
    return machine.excess(points[:: 1 + len(points) // 150])


def corner_sines(read):
    """The textbook scaled Jacobian of a hexahedron, from its corners alone."""
    corners = read.points[read.cells[0].data[:, :8]]
    around = [
        [1, 3, 4],
        [2, 0, 5],
        [3, 1, 6],
        [0, 2, 7],
        [7, 5, 0],
        [4, 6, 1],
        [5, 7, 2],
        [6, 4, 3],
    ]
    edges = corners[:, around] - corners[:, :, None]
    return np.linalg.det(edges / np.linalg.norm(edges, axis=3, keepdims=True))


def assert_conforming(read, path):
    """The faces that only one element has are exactly those of the deck's surfaces."""
    cells = read.cells[0].data
    sides = np.sort(cells[:, SIDES[8 if cells.shape[1] in (8, 20) else 4]], axis=2)
    counts = Counter(map(tuple, sides.reshape(-1, sides.shape[2]).tolist()))
    listed = [line.split(", S") for line in path.read_text().splitlines() if line[-4:-1] == ", S"]
    named = {tuple(sides[int(element) - 1, int(side) - 1]) for element, side in listed}
    assert max(counts.values()) == 2
    assert named == {face for face, count in counts.items() if count == 1}


@pytest.mark.parametrize("keywords", PARTS.values(), ids=PARTS)
def test_hexahedra_fill_the_solid_and_lie_on_the_cut(keywords, meshed):
    gear = Gear(**keywords)
    result, read = meshed(gear, size=1.5)
    assert [block.type for block in read.cells] == ["hexahedron20"]
    assert (result.nodes, result.elements) == (len(read.points), len(read.cells[0]))
    assert_conforming(read, result.files[0].path)
    assert min(result.min_scaled_jacobian, corner_sines(read).min()) >= 0.3
    assert result.volume == pytest.approx(gearcad.solid(gear).Volume(tol=1e-8), rel=2e-5)
    assert np.abs(off_the_cut(keywords, nodes(read, "flank", "fillet", "tip"))).max() < 1e-6


def test_volume_converges():
    gear = Gear(**PARTS["keyed helical"])
    exact = gearcad.solid(gear, tolerance=1e-6).Volume(tol=1e-9)
    for size in (2, 1, 0.5):
        assert mesh(gear, order=1, size=size).volume == pytest.approx(exact, rel=2e-3 * size**2)
        assert mesh(gear, size=size).volume == pytest.approx(exact, rel=2e-5 * size**3)


def test_sets_are_where_their_names_say(meshed):
    gear = Gear(**PARTS["keyed helical"])
    read = meshed(gear, size=2)[1]
    for tooth, side in ((1, "left"), (1, "right"), (4, "left")):
        flank, fillet = (nodes(read, f"tooth_{tooth}_{side}_{n}") for n in ("flank", "fillet"))
        assert [radii(fillet).min(), radii(fillet).max(), *np.sort(radii(flank))[[0, -1]]] == (
            pytest.approx(
                np.array([gear.root_diameter, *[gear.form_diameter] * 2, gear.tip_diameter]) / 2
            )
        )
        turn = flank[:, 2] * math.tau / gear.lead + (tooth - 1) * math.tau / 12
        angles = (np.arctan2(flank[:, 1], flank[:, 0]) - turn) * (1 if side == "left" else -1)
        assert 0 < angles.min() < angles.max() < math.pi / 12
    assert nodes(read, "keyway_floor_seat")[:, 0] == pytest.approx(7.8)
    assert np.abs(nodes(read, "keyway_wall_seat")[:, 1]) == pytest.approx(2)
    seat = nodes(read, "seat")
    assert radii(seat[seat[:, 0] < 5]) == pytest.approx(6)
    assert set(nodes(read, "top_end")[:, 2]) == {3}
    tooth = read.points[read.cells[0].data[read.cell_sets["tooth_4"][0]]].mean(axis=1)
    assert np.abs(np.arctan2(tooth[:, 0], tooth[:, 1])).max() < 0.33


def test_layers_are_regular_and_graded_to_the_fillet(meshed):
    read = meshed(Gear(**SPUR, bore=10), dimension=2, order=1, size=0.5)[1]
    cells, points = read.cells[0].data, read.points
    skin = np.unique(cells[np.concatenate([read.cell_sets[n][0] for n in ("fillet", "flank")])])
    inner = np.setdiff1d(skin, np.concatenate([*read.point_sets.values()]))
    assert set(np.bincount(cells.ravel())[inner]) == {4}
    steps = {
        name: np.linalg.norm(np.diff(own[np.argsort(radii(own))], axis=0), axis=1).max()
        for name in ("fillet", "flank")
        for own in [points[read.point_sets[f"tooth_1_left_{name}"]]]
    }
    assert 2.5 * steps["fillet"] < steps["flank"] <= 0.5


@pytest.mark.parametrize("forms", [{}, {"tip_rounding": 0.2}, {"herringbone": True}])
def test_crowning_and_relief(forms, meshed):
    plain = SPUR | {"teeth": 20, "helix": 20, "width": 8}
    gear = Gear(**plain, **forms, crowning=0.02, tip_relief=0.03, tip_relief_diameter=44)
    result, read = meshed(gear, sector=1)
    run, base = 4 if gear.herringbone else 8, gear.base_diameter / 2
    points = nodes(read, "flank", "relief")[::7]
    rolls = np.sqrt(np.array([22, gear.tip_diameter / 2, *radii(points)]) ** 2 - base**2)
    relief = 0.03 * np.maximum(rolls[2:] - rolls[0], 0) / (rolls[1] - rolls[0])
    removed = relief + 0.02 * (2 * (points[:, 2] % run) / run - 1) ** 2
    # Turned back by what was taken off, the nodes lie on the plain tooth.
    left = KDTree(nodes(read, "left_flank", "left_relief")).query(points)[0] == 0
    turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(
        1j * np.where(left, 1, -1) * removed / base
    )
    restored = np.column_stack([turned.real, turned.imag, points[:, 2]])
    assert np.abs(off_the_cut(plain | {"herringbone": gear.herringbone}, restored)).max() < 1e-6
    assert radii(nodes(read, "tip")) == pytest.approx(gear.tip_diameter / 2, abs=1e-9)
    assert result.min_scaled_jacobian >= 0.3


@pytest.mark.parametrize(
    ("name", "options", "short"),
    [
        ("undercut", {"dimension": 2}, False),
        ("keyed helical", {}, False),
        ("polygon", {}, True),
        ("hubs and holes", {"order": 1}, False),
        ("herringbone", {}, False),
        ("ring", {}, False),
        ("ring", {"element_shape": "tetrahedra", "size": 1.5}, False),
    ],
)
def test_a_sectors_cut_faces_match(name, options, short, meshed):
    gear = Gear(**PARTS[name])
    result, read = meshed(gear, sector=2, **options)
    start, end = nodes(read, "cut_start"), nodes(read, "cut_end")
    turned = (start[:, 0] + 1j * start[:, 1]) * np.exp(2j * math.tau / gear.teeth)
    start[:, :2] = np.column_stack([turned.real, turned.imag])
    assert len(start) == len(end) > 4
    assert KDTree(end).query(start)[0].max() < 1e-6
    assert sum(key.endswith("_left_flank") for key in read.point_sets) == 2
    assert ("sector_stops_short" in codes(result)) == short == ("inner_cut" in read.point_sets)
    if name in ("herringbone", "ring"):
        whole = gearcad.solid(gear).Volume(tol=1e-8)
        assert result.volume == pytest.approx(whole * 2 / gear.teeth, rel=1e-4)


def test_rack(meshed):
    rack = Rack(module=2, teeth=3, helix=15, width=4)
    result, read = meshed(rack)
    assert result.volume == pytest.approx(gearcad.solid(rack).Volume(tol=1e-8), rel=1e-5)
    assert_conforming(read, result.files[0].path)
    x, y, z = nodes(read, "tooth_2_right_flank").T
    helix = math.radians(15)
    across = (x + z * math.tan(helix)) * math.cos(helix)
    assert across == pytest.approx(3.5 * math.pi - y * math.tan(math.radians(20)), abs=1e-9)
    assert {"back", "left_end", "right_end"} <= read.point_sets.keys()


def test_tetrahedra_serve_where_the_body_cannot_be_swept(meshed, in_gmsh, tmp_path):
    teeth = {"module": 2, "teeth": 9, "width": 2, "shift": 0.5, "tool_tip_radius": "full"}
    gear = Gear(**teeth, bore=5, hub_diameter=11, hub_length=5, set_screw=2)
    result = mesh(gear, tmp_path / "a.inp", tmp_path / "a.msh", size=2)
    read = meshio.read(tmp_path / "a.inp")
    assert result.element_type == "C3D10" and "tetrahedra" in codes(result)
    assert_conforming(read, tmp_path / "a.inp")
    assert result.volume == pytest.approx(gearcad.solid(gear).Volume(tol=1e-8), rel=1e-3)
    off = np.abs(off_the_cut(teeth, nodes(read, "tooth_3_left_flank", "fillet"))).max()
    assert off <= result.files[0].deviation <= 1e-4
    hole = nodes(read, "set_screw")
    assert np.hypot(hole[:, 1], hole[:, 2] - 4.5) == pytest.approx(1, abs=1e-4)
    in_gmsh.open(str(tmp_path / "a.msh"))
    tags = np.concatenate(in_gmsh.model.mesh.getElements(3)[1])
    assert in_gmsh.model.mesh.getElementQualities(tags, "minDetJac").min() > 0
    assert result.min_scaled_jacobian > 0.1


@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({}, "hexahedron20"),
        ({"order": 1}, "hexahedron"),
        ({"dimension": 2, "plane": "strain"}, "quad8"),
        ({"dimension": 2, "order": 1}, "quad"),
    ],
)
def test_every_format_holds_the_same_mesh_and_sets(options, kind, tmp_path, in_gmsh):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    paths = [tmp_path / f"a.{suffix}" for suffix in ("inp", "msh", "vtu")]
    result = mesh(Gear(**PARTS["ring"]), *paths, sector=2, size=2, **options)
    inp, msh, vtu = map(meshio.read, paths)
    rows = [sorted(read.cells_dict[kind].tolist()) for read in (inp, msh, vtu)]
    assert rows[0] == rows[1] == rows[2]
    assert msh.points == pytest.approx(vtu.points, abs=1e-10)
    for name, own in inp.point_sets.items():
        faces = [
            block.data[at].ravel() for block, at in zip(msh.cells, msh.cell_sets[name], strict=True)
        ]
        assert set(own) == set(np.concatenate(faces)) == set(vtu.field_data[f"nodes:{name}"].flat)
        assert set(own) == set(np.flatnonzero(vtu.point_data[name]))
        assert set(inp.cell_sets[name][0]) == set(vtu.field_data[f"elements:{name}"].flat)
    in_gmsh.open(str(paths[1]))
    tags = np.concatenate(in_gmsh.model.mesh.getElements(options.get("dimension", 3))[1])
    assert in_gmsh.model.mesh.getElementQualities(tags, "minSJ").min() > 0.3
    sizes = in_gmsh.model.mesh.getElementQualities(tags, "volume")
    assert sizes.sum() == pytest.approx(result.volume or result.area, rel=1e-3)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(paths[2]))
    reader.Update()
    assert reader.GetOutput().GetNumberOfCells() == result.elements
    assert reader.GetOutput().GetFieldData().GetArray("faces:rim").GetNumberOfComponents() == 2


@pytest.mark.parametrize("kind", [{}, {"internal": True}, {"rack": True}, {"helix": 20}])
def test_a_pair_is_in_mesh(kind, meshed):
    pair = Pair(module=2, teeth=[19, 50], width=3, **kind)
    mate = pair.gears[1].name
    result, read = meshed(pair, sector=3, dimension=3 if "helix" in kind else 2)
    for side in ("left", "right"):
        own, other = (nodes(read, f"{name}_{side}_contact") for name in ("pinion", mate))
        assert KDTree(own).query(other)[0].min() < 0.15
    assert [part["name"] for part in result.report()["parts"]] == ["pinion", mate]


def test_a_planetary_set_and_its_gears_apart(command):
    command("planetary --module 1 --teeth 18 18 -o set.toml")
    report = command("mesh set.toml --dimension 2 --size 1 -o set.vtu --json").json
    assert len(report["parts"]) == 5
    read = meshio.read("set.vtu")
    touching = read.points[read.field_data["nodes:planet_2_contact"].ravel()]
    assert 0 < len(touching) < len(read.field_data["nodes:planet_2_flank"])
    report = command("mesh set.toml --dimension 2 --size 1 --split -o a.inp --json").json
    assert [file["path"] for file in report["files"]] == ["a-sun.inp", "a-planet.inp", "a-ring.inp"]
    assert radii(nodes(meshio.read("a-planet.inp"), "tip")) == pytest.approx(10)


@settings(max_examples=12)
@given(
    teeth=st.integers(5, 150),
    shift=st.floats(-0.3, 0.7),
    helix=st.floats(-30, 30),
    module=st.sampled_from([0.01, 1, 100]),
    tip=st.sampled_from([0, 0.2, "full"]),
)
def test_quality_of_any_usual_gear(teeth, shift, helix, module, tip):
    gear = Gear(
        module=module, teeth=teeth, shift=shift, helix=helix, width=module, tool_tip_radius=tip
    )
    assert mesh(gear, sector=3).min_scaled_jacobian >= 0.3


@pytest.mark.parametrize("name", PARTS)
def test_gmsh_meshes_our_step_as_it_is(name, written, in_gmsh):
    gear = Gear(**PARTS[name])
    in_gmsh.open(str(written(gear, "a.step").path))
    in_gmsh.model.mesh.generate(3)
    tags = in_gmsh.model.mesh.getElements(3)[1][0]
    volumes = in_gmsh.model.mesh.getElementQualities(tags, "volume")
    assert volumes.min() > 0
    assert volumes.sum() == pytest.approx(gearcad.solid(gear).Volume(), rel=0.05)


def test_a_callers_own_gmsh_model_survives(in_gmsh):
    in_gmsh.model.add("theirs")
    in_gmsh.model.occ.addBox(0, 0, 0, 1, 1, 1)
    in_gmsh.model.occ.synchronize()
    in_gmsh.option.setNumber("Mesh.ElementOrder", 3)
    mesh(Gear(**SPUR), dimension=2, sector=1)
    assert in_gmsh.model.getCurrent() == "theirs" and len(in_gmsh.model.getEntities(2)) == 6
    assert in_gmsh.option.getNumber("Mesh.ElementOrder") == 3


def test_too_large_a_mesh_is_refused_with_a_size_that_fits():
    gear = Gear(**PARTS["keyed helical"])
    with pytest.raises(gearcad.InputError, match="the limit is 2,000,000"):
        mesh(gear, size=1e-5)
    with pytest.raises(gearcad.InputError, match="the limit is 30,000") as caught:
        mesh(gear, size=0.1, max_elements=30_000)
    assert 8000 < mesh(gear, max_elements=30_000, **caught.value.remedies[0]).elements <= 30_000


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("--sector 15", "Use 14 or fewer"),
        ("--dimension 1", "--dimension"),
        ("--size 0", "--size"),
        ("--plane strain", "--plane has no effect"),
        ("--dimension 2 --element-shape tetrahedra", "--element-shape has no effect"),
        ("--element-shape hexahedra", "end chamfer"),
        ("--torque 5 -o a.vtu", "--torque has no effect without a file in .inp"),
        ("--torque 5 --load-diameter 40", "off the flank"),
        ("--torque 5kg", "a torque in N m"),
        ("--loaded-flank left", "has no effect"),
        ("-o a.step", ".inp, .msh, .vtu"),
        ("--split -o a.inp", "not a drive"),
    ],
)
def test_refusals(words, named, command, tmp_path):
    gearcad.save(Gear(**SPUR, end_chamfer=0.5), "a.toml")
    outcome = command(f"mesh a.toml {words}")
    assert outcome.status == 2 and named in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["a.toml"]


def test_without_gmsh_the_error_names_the_install_command(command, monkeypatch):
    gearcad.save(Gear(**SPUR), "a.toml")
    monkeypatch.setitem(sys.modules, "gmsh", None)
    outcome = command("mesh a.toml -o a.inp")
    assert outcome.status == 1 and 'pip install "gearcad[fea]"' in outcome.err


def test_names_stay_text(meshed):
    gear = Gear(**SPUR, name='ü"\n*STEP\n$EndComments')
    both = gearcad.Assembly([gear, gear.at(x=50)], name="*END STEP")
    for name in ("a.inp", "a.msh"):
        result, read = meshed(both, name, dimension=2, size=2)
        assert "part2_step_endcomments_tip" in read.cell_sets
        lines = result.files[0].path.read_text("ascii").splitlines()
        assert not {"*STEP", "*END STEP"} & set(lines) and lines.count("$EndComments") < 2


def test_long_work_shows_its_stages(tmp_path, monkeypatch, capsys):
    from gearcad.cli import progress

    monkeypatch.setattr(progress, "PATIENCE", 0.01)
    patience = iter(range(1000, -1, -1))
    with progress.stages() as announce:
        announce("meshing")
        while "progress: meshing" not in (shown := capsys.readouterr().err) and next(patience):
            time.sleep(0.01)
    assert shown == "progress: meshing\n"
    stages = []
    mesh(Gear(**SPUR), tmp_path / "a.inp", sector=1, progress=stages.append)
    assert [stage.split()[0] for stage in stages] == ["meshing", "checking", "writing"]


def test_the_limit_holds_for_tetrahedra_too():
    gear, options = Gear(**SPUR, end_chamfer=0.7), {"sector": 1, "order": 1, "size": 2}
    count = mesh(gear, **options).elements
    with pytest.raises(gearcad.InputError, match="the limit is"):
        mesh(gear, **options, max_elements=count - 1)


def test_a_racks_sector_is_cut_at_both_ends_whatever_its_elements(meshed):
    read = meshed(Rack(module=2, teeth=3, width=2), sector=1, element_shape="tetrahedra", size=2)[1]
    assert nodes(read, "cut_start")[:, 0] == pytest.approx(0, abs=1e-9)
    assert len(read.point_sets["cut_start"]) == len(read.point_sets["cut_end"])


def test_a_closed_pipe_is_still_an_exception_after_meshing():
    mesh(Gear(**SPUR), dimension=2, sector=1)
    reading, writing = os.pipe()
    os.close(reading)
    with pytest.raises(OSError), os.fdopen(writing, "wb", buffering=0) as pipe:
        pipe.write(b"x")


@pytest.mark.parametrize(
    ("other", "prefixes"),
    [
        ("wheel left", ["part1_wheel_", "part2_wheel_left_"]),
        ("Wheel, tooth 1", ["part1_wheel_", "part2_wheel_tooth_1_"]),
        ("wheel 2", ["wheel_", "wheel_2_"]),
    ],
)
def test_the_sets_of_two_parts_stay_apart(other, prefixes, tmp_path):
    gear = Gear(module=2, teeth=9, name="wheel")
    both = gearcad.Assembly([gear, gear.replace(name=other).at(x=50)])
    gearcad.mesh(both, tmp_path / "a.inp", dimension=2, size=2)
    lines = (tmp_path / "a.inp").read_text().splitlines()
    names = [line.partition("=")[2] for line in lines if line.startswith("*NSET")]
    assert len(set(names)) == len(names) and {f"{p}flank" for p in prefixes} <= set(names)


def test_the_size_that_is_reported_is_the_one_that_was_used():
    gear = Gear(module=1, teeth=20, bore=8)
    capped = gearcad.mesh(gear, dimension=2, size=5)
    assert (capped.size, [f.code for f in capped.findings]) == (1, ["size_reduced"])
    kept = gearcad.mesh(gear, dimension=2, size=0.8)
    assert (kept.size, kept.findings) == (0.8, ())


def test_a_keyed_shaft_gets_a_mesh_that_one_would_solve():
    shaft = gearcad.Shaft(sections=[{"diameter": 20, "length": 30, "keyway": True}])
    result = mesh(shaft)
    assert result.elements < 8000 and not result.findings
    assert result.volume == pytest.approx(gearcad.solid(shaft).Volume(), rel=1e-4)
