"""Gearboxes are rolled as their STEP files have them, and their loads are worked out by hand."""

import cmath
import re
import tomllib
import zipfile
from math import asin, atan, cos, pi, radians, sin, tan

import numpy as np
import pytest
from checks import ROOT, codes, refusal
from hypothesis import given
from hypothesis import strategies as st
from oracles.readback import Step, assembly_of
from oracles.rolling import plays

import gearcad
from gearcad import Gearbox


def shaft(name, *gears, **more):
    """Gears of module 1 unless told, each 4 wide and after 6 of plain shaft."""
    plain = {"diameter": 6, "length": 6}
    sections = [own for gear in gears for own in (plain, {"module": 1, "length": 4} | gear)]
    return {"name": name, "sections": [*sections, plain]} | more


def gear(name, teeth, **more):
    return {"name": name, "teeth": teeth} | more


def engagement(names, **more):
    return {"gears": list(names), "backlash": 0.1} | more


def with_gear(name, mounted, **more):
    sections = [{"diameter": 8, "length": 6}, {"diameter": 10, "length": 12}]
    return {"name": name, "sections": sections, "gears": [mounted | {"section": 2}]} | more


REDUCER = ROOT / "examples" / "two_stage_reducer.toml"
PAIR = {
    "shafts": [shaft("in", gear("a", 18)), shaft("out", gear("b", 27))],
    "engagements": [engagement("ab")],
}
REVERTED = {
    "shafts": [
        shaft("in", gear("a", 17, helix=20), z=0),
        shaft("lay", gear("b", 26), gear("c", 19), z=0),
        shaft("out", gear("d", 28), z=13, coaxial_with="in"),
    ],
    "engagements": [
        engagement("ab", center_distance=23.3, angle=40),
        engagement("cd"),
    ],
}
REVERTED["shafts"][0]["sections"][-1] = {"diameter": 6, "length": 2}
REVERTED["shafts"][2]["sections"][0] = {"diameter": 6, "length": 3}
LOOP = {
    "shafts": [
        shaft("in", gear("a", 18)),
        shaft("left", gear("b", 25), gear("c", 17)),
        shaft("right", gear("d", 25), gear("e", 17)),
        shaft("out", gear("f", 26)),
    ],
    "engagements": [
        engagement("ab", angle=50),
        engagement("ad", angle=-47),
        engagement("cf"),
        engagement("ef"),
    ],
}
BOXES = {
    "reverted": REVERTED,
    "two paths": LOOP,
    "idler and ring": {
        "shafts": [
            shaft("in", gear("a", 17, helix=-15, phase=4)),
            with_gear("idler", gear("b", 20, width=4, at={"z": 2, "turn": 11})),
            with_gear("out", gear("c", 62, width=4, internal=True, at={"z": 8})),
        ],
        "engagements": [engagement("ab", angle=100), engagement("bc", angle=-35)],
    },
}


def assert_rolls(box, read, hosts):
    """At two heights, half the backlash stands on each side of the teeth through a whole pitch."""
    solids = dict(zip(read.instances, read.solids, strict=True))
    for mesh in box.meshes:
        first, second = mesh.mates
        spans = [hosts[own.name][1] for own in mesh.mates]
        low, high = max(span[0] for span in spans), min(span[1] for span in spans)
        assert mesh.backlash in (pytest.approx(0.1), pytest.approx(0.12))
        slant = cos(asin(sin(radians(first.helix)) * cos(radians(20))))
        for z in (0.8 * low + 0.2 * high, 0.1 * low + 0.9 * high)[: 2 if first.helix else 1]:
            pair = [solids[hosts[own.name][0]] for own in mesh.mates]
            found = (
                2
                * slant
                * plays(pair, (first.teeth, second.teeth), z, first.module, second.internal)
            )
            assert found == pytest.approx(mesh.backlash, abs=2e-3 * first.module), mesh.name


def hosts_of(given, box):
    """By each gear's name, the part that has its teeth, and the heights of its faces."""
    found = {}
    for own, placed in zip(given["shafts"], box.shafts, strict=True):
        levels = placed.z + np.cumsum([0, *(section["length"] for section in own["sections"])])
        for index, section in enumerate(own["sections"]):
            found[section.get("name")] = own["name"], levels[index : index + 2]
        for mounted in own.get("gears", ()):
            start = levels[mounted["section"] - 1] + mounted.get("at", {}).get("z", 0)
            found[mounted["name"]] = mounted["name"], (start, start + mounted["width"])
    return found


@pytest.mark.parametrize("given", BOXES.values(), ids=BOXES)
def test_every_engagement_rolls_with_its_backlash(given, written, tmp_path):
    box = Gearbox(**given)
    read = assembly_of(written(box, "a.step", tolerance=5e-4).path)
    assert_rolls(box, read, hosts_of(given, box))
    gearcad.save(box, tmp_path / "a.toml")
    assert gearcad.load(tmp_path / "a.toml").report() == box.report()


@pytest.fixture(scope="module")
def reducer():
    return gearcad.load(REDUCER)


def test_the_reducer_rolls(reducer, written):
    read = assembly_of(written(reducer, "a.step", tolerance=5e-4).path)
    design = tomllib.loads(REDUCER.read_text(encoding="utf-8"))
    assert_rolls(reducer, read, hosts_of(design, reducer))


def test_the_reducer_s_speeds_and_forces(reducer):
    assert not reducer.findings
    speeds = 1450 * np.cumprod([1, -19 / 77, -18 / 69])
    torques = 5500 * 30 / pi / np.abs(speeds)
    assert [own.speed for own in reducer.shafts] == pytest.approx(speeds)
    assert [abs(own.torque) for own in reducer.shafts] == pytest.approx(torques)
    assert [own.x + 1j * own.y for own in reducer.shafts] == pytest.approx(
        [0, 100, 100 + cmath.rect(135, radians(-25))]
    )
    # The first stage, on its working circles.
    radius, helix = 100 * 19 / 96, radians(15)
    reference = 19 / cos(helix)
    base = reference * cos(atan(tan(radians(20)) / cos(helix)))
    tangential = 1000 * torques[0] / radius
    radial = tangential * (radius**2 - base**2) ** 0.5 / base
    axial = tangential * tan(helix) * radius / reference
    mesh = reducer.meshes[0]
    forces = mesh.tangential_force, mesh.radial_force, mesh.axial_force
    assert forces == pytest.approx((tangential, radial, axial))
    # The wheel, on +X, holds the pinion back. A right-hand pinion that drives anticlockwise screws
    # itself towards +Z. Its middle is 33 from one bearing and 93 from the other.
    on_pinion = complex(-radial, -tangential)
    far = (-on_pinion * 33 + axial * radius) / 126
    near, other = reducer.bearings[:2]
    found = [cmath.rect(own.force, radians(own.direction)) for own in (near, other)]
    assert found == pytest.approx([-on_pinion - far, far])
    assert (near.axial_force, other.axial_force) == pytest.approx((-axial, 0))


def test_the_bearings_of_a_gearbox_balance_its_two_torques(reducer):
    forces, moment = np.zeros(3), np.zeros(3)
    for placed in reducer.shafts:
        for own in placed.bearings:
            across = cmath.rect(own.force, radians(own.direction))
            force = np.array([across.real, across.imag, own.axial_force])
            forces, moment = (
                forces + force,
                moment + np.cross([placed.x, placed.y, placed.z + own.z], force),
            )
    assert forces == pytest.approx(0, abs=1e-6)
    held = 1000 * reducer.input_torque * (77 * 69 / (19 * 18) - 1)
    assert moment == pytest.approx([0, 0, held], abs=1e-3)


def test_fatigue_takes_the_gearbox_s_loads(reducer, command):
    reports = command("fatigue --json", REDUCER).json["parts"]
    for report, placed in zip(reports, reducer.shafts, strict=True):
        assert [own["force"] for own in report["bearings"]] == pytest.approx(
            [own.force for own in placed.bearings]
        )
        assert report["din743_safety"] > 1.2


def test_a_folder_gets_the_assembly_in_colours_and_each_part(command, tmp_path):
    given = BOXES["idler and ring"]
    gearcad.save(Gearbox(**given, name="box"), tmp_path / "a.toml")
    assert (
        command("build a.toml --out-dir made --format step --format 3mf --tolerance 0.01").status
        == 0
    )
    files = {path.stem: path for path in (tmp_path / "made").glob("*.step")}
    assert files.keys() == {"box", *(f"box-{name}" for name in ("in", "idler", "b", "out", "c"))}
    Step(files["box-in"]).assert_sound()
    assert assembly_of(files["box"]).instances == ["in", "idler", "b", "out", "c"]
    colours = assembly_of(files["box"]).colours
    assert None not in colours and len(set(colours)) == 5
    with zipfile.ZipFile(tmp_path / "made" / "box.3mf") as archive:
        model = archive.read("3D/3dmodel.model").decode()
    assert len(set(re.findall(r'displaycolor="(#\w+)"', model))) == 5


@given(st.integers(17, 40), st.integers(17, 60), st.floats(-180, 180), st.floats(-30, 30))
def test_a_tooth_always_faces_a_space(first, second, angle, phase):
    shafts = [shaft("in", gear("a", first, phase=phase)), shaft("out", gear("b", second))]
    box = Gearbox(shafts=shafts, engagements=[engagement("ab", angle=angle)])
    one, other = (own.turn for own in box.shafts)
    pitches = (angle - one - phase) * first + (angle + 180 - other) * second
    assert cos(radians(pitches)) == pytest.approx(-1)
    place = complex(box.shafts[1].x, box.shafts[1].y)
    assert place == pytest.approx(cmath.rect((first + second) / 2, radians(angle)))


def test_a_wheel_against_another_shaft_is_found():
    def findings(wheel):
        shafts = [
            shaft("in", gear("a", 18)),
            shaft("lay", gear("b", wheel), gear("c", 18)),
            {"name": "out", "z": -20, "sections": [{"diameter": 6, "length": 36}]},
        ]
        shafts[2]["sections"].append({"length": 4} | gear("d", 30))
        box = Gearbox(shafts=shafts, engagements=[engagement("ab"), engagement("cd")])
        return [finding for finding in box.findings if finding.code == "parts_overlap"]

    # The output's 6 mm bar is 24 from the layshaft, so a tip radius of 21 reaches it.
    assert not findings(39)
    (overlap,) = findings(41)
    assert "out" in overlap.message


def test_gears_that_do_not_engage_must_not_meet():
    shafts = [*PAIR["shafts"], shaft("third", gear("c", 18))]
    for angle in (90, 130):
        engagements = [engagement("ab"), engagement("bc", angle=angle)]
        found = codes(Gearbox(shafts=shafts, engagements=engagements))
        assert ("teeth_collide" in found) == (angle == 130)


def test_a_loop_is_closed_by_turning_a_gear_and_shares_its_load():
    box = Gearbox(**LOOP, torque=2)
    assert set(codes(box)) >= {"gear_turned", "load_shared"}
    assert [mesh.tangential_force for mesh in box.meshes[:2]] == pytest.approx([1000 / 9] * 2)


THIRD = shaft("third", gear("c", 20))
STAR = {
    "shafts": [*PAIR["shafts"], THIRD],
    "engagements": [engagement("ab"), engagement("ac", angle=180)],
}


def test_a_reverted_train_is_shifted_to_share_its_axis():
    box = Gearbox(**REVERTED)
    assert (box.shafts[2].x, box.shafts[2].y) == (0, 0)
    assert box.meshes[1].center_distance == pytest.approx(23.3)


def test_fatigue_passes_over_an_idle_shaft_and_names_a_weak_one(command, tmp_path):
    shafts = [own | {"bearings": [1, 8 if own is THIRD else 15]} for own in STAR["shafts"]]
    shafts[0], shafts[2] = shafts[0] | {"coupling": 0.5}, shafts[2] | {"coupling": 15}
    box = Gearbox(**STAR | {"shafts": shafts}, torque=30)
    about = {finding.code: finding.part for finding in box.findings}
    assert (about["shaft_idle"], about["bearing_in_gear"]) == ("out", "third")
    gearcad.save(box, tmp_path / "a.toml")
    steel = "--steel structural --tensile-strength 490 --yield-strength 295"
    outcome = command(f"fatigue a.toml --json {steel}")
    assert len(outcome.json["parts"]) == 2 and "No power passes 'out'" in outcome.err
    weak = {own["part"] for own in outcome.json["findings"] if own["code"] == "low_safety"}
    assert weak == {"in", "third"}


def changed(given, index, **more):
    engagements = list(given["engagements"])
    engagements[index] = engagements[index] | more
    return given | {"engagements": engagements}


TRIANGLE = {
    "shafts": [*PAIR["shafts"], THIRD],
    "engagements": [engagement("ab"), engagement("bc"), engagement("ca")],
}
REFUSED = {
    "three in a ring lock": (TRIANGLE, "engagement 3", "locks"),
    "two ratios lock": (
        {
            "shafts": [
                shaft("in", gear("a", 18), gear("c", 20)),
                shaft("out", gear("b", 27), gear("d", 25)),
            ],
            "engagements": [engagement("ab"), engagement("cd")],
        },
        "engagement 2",
        "locks",
    ),
    "a loop that cannot close": (
        changed(changed(LOOP, 0, angle=90), 1, angle=-90)
        | {"shafts": [*LOOP["shafts"][:3], shaft("out", gear("f", 20))]},
        "engagement",
        "close",
    ),
    "modules differ": (
        PAIR | {"shafts": [PAIR["shafts"][0], shaft("out", gear("b", 27, module=1.5))]},
        "engagement 1",
        "module",
    ),
    "hands alike": (
        PAIR
        | {"shafts": [shaft(s, gear(g, 20, helix=10)) for s, g in (("in", "a"), ("out", "b"))]},
        "engagement 1",
        "`helix`",
    ),
    "faces miss": (
        PAIR | {"shafts": [PAIR["shafts"][0], shaft("out", gear("b", 27), z=9)]},
        "engagement 1",
        "miss each other",
    ),
    "too near": (changed(PAIR, 0, center_distance=18), "engagement 1", "center_distance"),
    "unknown gear": (changed(PAIR, 0, gears=["a", "x"]), "engagement 1", "'x'"),
    "undriven": (TRIANGLE | {"engagements": [engagement("ab")]}, "'third'", "drives"),
    "a second output": (
        STAR | {"shafts": [*PAIR["shafts"][:1], shaft("out", gear("b", 27), coupling=1), THIRD]},
        "'out' has a `coupling`",
        "`output`",
    ),
    "off its section": (
        PAIR
        | {"shafts": [PAIR["shafts"][0], with_gear("out", gear("b", 27, width=4, at={"z": 13}))]},
        "shaft 'out'",
        "off its section",
    ),
    "phase on a seated gear": (
        PAIR | {"shafts": [PAIR["shafts"][0], with_gear("out", gear("b", 27, width=4, phase=3))]},
        "gear 1",
        "`turn`",
    ),
    "engaged on one axis": (
        PAIR | {"shafts": [PAIR["shafts"][0], PAIR["shafts"][1] | {"coaxial_with": "in"}]},
        "engagement 1",
        "one axis",
    ),
    "power alone": (PAIR | {"power": 1}, "`power`", "`speed`"),
}


@pytest.mark.parametrize(("given", "place", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_train_that_cannot_run_is_refused(given, place, cause):
    message = str(refusal(Gearbox, **given)).lower()
    assert place in message and cause in message
