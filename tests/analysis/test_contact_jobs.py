"""CalculiX solves the contact jobs as they are written."""

import math
import os
import sys

import meshio
import numpy as np
import pytest
from checks import codes
from oracles.hertz import pitch_point_pressure
from oracles.solving import solve

import gearcad
from gearcad import Pair, contact, mesh

SHORT = {"module": 2, "teeth": [20, 40], "width": 5, "addendum": 0.75, "backlash": 0.2}
PLANE = {"contact": True, "dimension": 2, "plane": "strain"}
JOBS = {
    "keyed": ({"bore": 20, "keyway": True, "shift": [0.2, 0.1]}, {"sector": 1}),
    "ring": (
        {"internal": True, "addendum": 0.6},
        {"loaded_flank": "right", "sector": 2, "units": "in"},
    ),
    "rack": ({"rack": True}, {"mate_youngs_modulus": 70_000, "sector": 1}),
}


@pytest.mark.parametrize(("keywords", "options"), JOBS.values(), ids=JOBS)
def test_the_pitch_point_has_hertzs_pressure(keywords, options, program, tmp_path):
    pair = Pair(**SHORT | keywords)
    mesh(pair, tmp_path / "job.inp", torque=8, **PLANE | options)
    solved = solve(tmp_path / "job.inp", program("ccx"))
    length, stress = (25.4, 6.894757e-3) if "units" in options else (1, 1)
    expected = pitch_point_pressure(pair, 8, (206_000, options.get("mate_youngs_modulus", 206_000)))
    assert solved.pressures.max() * stress == pytest.approx(expected, rel=0.04)
    where = solved.mesh.points[solved.pressures.argmax()] * length
    radius = pair.working_diameters[0] / 2
    assert where == pytest.approx([0, -radius] if "rack" in keywords else [radius, 0], abs=0.04)
    # With the backlash of 0.2 mm still to be taken up, it would turn twenty times as far.
    turn = solved.reactions[solved.mesh.point_sets["pinion_rotation"][0], 2]
    way = -1 if "loaded_flank" in options else 1
    assert 0.004 < way * turn * pair.gears[0].base_diameter / 2 < 0.015


def test_a_series_has_the_transmission_error_of_the_answer(program, command, tmp_path):
    program("ccx")
    pair = Pair(module=2, teeth=[18, 21], width=6, bore=20, tip_relief=0.006, tip_rounding=0.1)
    gearcad.save(pair, "a.toml")
    line = "--torque 20 --dimension 2 --roll series --positions 2 --sector 2"
    report = command(f"mesh --contact a.toml {line} --solve -o j.inp -o j.png --json").json
    own, (single, double) = contact(pair, torque=20), report["jobs"]
    lags = np.interp([0, 10], own.cycle["roll"], own.cycle["lag"])
    assert [single["roll"], double["roll"]] == pytest.approx([0, 10])
    assert [single["lag"], double["lag"]] == pytest.approx(lags, rel=0.06)
    assert report["transmission_error"] == pytest.approx(lags[0] - lags[1], rel=0.1)
    turn = math.radians(single["rotation"]) * pair.gears[0].base_diameter / 2
    assert turn == pytest.approx(single["lag"], rel=1e-3)
    roots = [own.cycle[f"{gear}_root_stress"][0] for gear in ("pinion", "mate")]
    assert single["root_stress"] == pytest.approx(roots, rel=0.08)
    names = {f"j-{number}.{end}" for number in (1, 2) for end in ("inp", "frd", "dat")}
    assert {path.name for path in tmp_path.iterdir()} == names | {"a.toml", "j.png"}
    assert "CPRESS" in (tmp_path / "j-2.frd").read_text()


def test_a_helical_job_agrees_with_the_answer(program):
    program("ccx")
    pair = Pair(module=2, teeth=[20, 20], helix=-20, width=3, bore=28, addendum=0.7)
    load = {"torque": 8, "misalignment": 0.002}
    solved = mesh(pair, contact=True, solve=True, sector=1, size=1.5, **load)
    cycle, job = contact(pair, **load).cycle, solved.jobs[0]
    assert solved.element_type == "C3D20" and job.edge_pressure is None
    assert job.lag == pytest.approx(cycle["lag"][0], rel=0.03)
    assert job.peak_pressure == pytest.approx(cycle["peak_pressure"][0], rel=0.1)


def test_an_edges_pressure_stands_apart(program):
    program("ccx")
    pair = Pair(module=2, teeth=[20, 20], width=5, bore=24)
    entry = -180 / 20 * pair.contact_ratio
    solved = mesh(pair, torque=10, solve=True, roll=entry - 0.2, sector=2, **PLANE)
    assert solved.jobs[0].edge_pressure > 2 * solved.peak_pressure
    assert solved.peak_pressure < pitch_point_pressure(pair, 10) and codes(solved) == [
        "edge_contact"
    ]


BLANKS = {
    "hub": {"bore": 10, "hub_diameter": [None, 40], "hub_length": [None, 6], "tip_chamfer": 0.2},
    "web": {"bore": 10, "web_thickness": [None, 2], "web_holes": [None, 3], "crowning": 0.02},
    "groove": {"helix": 30, "herringbone": True, "groove_width": 1, "bore": 10},
}


@pytest.mark.parametrize("keywords", BLANKS.values(), ids=BLANKS)
def test_a_solid_job_has_the_true_flanks_on_the_whole_blank(keywords, in_gmsh, tmp_path):
    pair = Pair(module=2, teeth=[17, 40], width=5, **keywords)
    job = mesh(pair, tmp_path / "a.inp", tmp_path / "a.msh", contact=True, torque=10, roll=3)
    in_gmsh.open(str(tmp_path / "a.msh"))
    tags = np.concatenate(in_gmsh.model.mesh.getElements(3)[1])
    assert in_gmsh.model.mesh.getElementQualities(tags, "minDetJac").min() > 0
    wheel, read = pair.gears[1], meshio.read(tmp_path / "a.inp")
    turned = []
    for name in ("wheel_tooth_1_left_flank", "wheel_tooth_1_left_fillet"):
        x, y, z = read.points[read.point_sets[name]].T
        points = x - pair.center_distance + 1j * y
        off_root = np.abs(points) > wheel.root_diameter / 2 + 1e-6
        exact = wheel.flank(2 * np.abs(points[off_root]), z[off_root]).points
        turned += np.angle(-points[off_root] / (exact[:, 0] + 1j * exact[:, 1])).tolist()
    assert np.ptp(turned) * wheel.tip_diameter / 2 < 1e-4
    # All but a few of the teeth are left off, and a groove's depth of rim with them.
    depth = (wheel.groove_diameter or wheel.root_diameter) / 2, wheel.tip_diameter / 2
    teeth = math.pi * (depth[1] ** 2 - depth[0] ** 2) * 5
    assert wheel.volume - 0.65 * teeth < job.parts[1].volume < wheel.volume - 0.3 * teeth


def test_what_a_job_leaves_out_is_said():
    pair = Pair(**SHORT, helix=10, roll=5, end_chamfer=0.2, bore=20)
    assert codes(mesh(pair, torque=5, **PLANE))[-2:] == ["roll_replaced", "plane_section"]
    assert {"blank_simplified", "yields"} <= set(codes(mesh(pair, torque=80, contact=True, size=2)))


def test_without_calculix_it_says_how_to_get_it(command, monkeypatch, tmp_path):
    gearcad.save(Pair(**SHORT), "a.toml")
    monkeypatch.setenv("PATH", str(tmp_path))
    outcome = command("mesh a.toml --contact --torque 5 --solve -o a.inp")
    assert outcome.status and "apt-get install calculix-ccx" in outcome.err
    assert not (tmp_path / "a.inp").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_a_failed_solve_spoils_no_file(command, monkeypatch, tmp_path):
    gearcad.save(Pair(**SHORT), "a.toml")
    (tmp_path / "a.inp").write_text("old")
    (tmp_path / "ccx").write_text("#!/bin/sh\necho ' *ERROR: too many cutbacks'\n")
    (tmp_path / "ccx").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    outcome = command("mesh a.toml --contact --torque 5 --dimension 2 --solve -o a.inp")
    assert outcome.status and "too many cutbacks" in outcome.err
    assert (tmp_path / "a.inp").read_text() == "old" and not (tmp_path / "a.frd").exists()


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("--contact", "--torque is missing"),
        ("--torque 5 --roll 0", "no effect without --contact"),
        ("--torque 5 --solve", "no effect without --contact"),
        ("--contact --torque 5 --roll 1 2 --positions 4", "both set the positions"),
        ("--contact --torque 5 --roll pitch", "or series"),
        ("--contact --torque 5 --element-shape tetrahedra", "has hexahedra"),
        ("--contact --torque 5 --split -o a.inp", "would part the gears"),
        ("--contact --torque 5 --size 0.001", "the limit is"),
        ("--contact --torque 5 --roll 9 --sector 1", "Use 2 or more"),
    ],
)
def test_refusals(words, named, command):
    gearcad.save(Pair(**SHORT), "a.toml")
    outcome = command(f"mesh a.toml {words}")
    assert outcome.status == 2 and named in outcome.err
