"""Known errors are put into gears from the cutting simulation, and must come out again."""

import cmath
import csv
import math

import numpy as np
import pytest
from checks import codes
from oracles.cutting import Machine
from oracles.made import Made

import gearcad
from gearcad import Gear, inspect

SPUR = {"module": 3, "teeth": 20, "shift": 0.2, "width": 20}
HELICAL = {"module": 2, "teeth": 23, "helix": -20, "width": 20}
RING = {
    "module": 2,
    "teeth": 50,
    "internal": True,
    "addendum": 0.8,
    "cutter_teeth": 20,
    "cutter_shift": 0,
    "width": 20,
}
MADE = {
    name: Made(Machine.set_for(own), 60)
    for name, own in {"spur": SPUR, "helical": HELICAL, "ring": RING}.items()
}
LEVELS = np.linspace(1, 19, 19)


@pytest.fixture
def saved(tmp_path):
    def save(points):
        np.savetxt(tmp_path / "made.csv", points, "%.7f", ",")
        return tmp_path / "made.csv"

    return save


def roll(gear, diameter):
    return math.sqrt(diameter**2 - gear.base_diameter**2) / 2


@pytest.mark.parametrize(
    ("keywords", "kind"), [(SPUR, "spur"), (HELICAL, "helical"), (RING, "ring")]
)
def test_slopes_of_profile_and_helix_through_noise(keywords, kind, saved):
    gear = Gear(**keywords)
    low, high = roll(gear, gear.form_diameter), roll(gear, gear.tip_diameter)

    def more(tooth, side, rolls, z):
        """The left flanks gain 10 µm towards the tip, and the right ones 8 µm towards the top."""
        return 0.01 * np.clip((rolls - low) / (high - low), 0, 1) if side > 0 else 0.008 * z / 20

    result = inspect(gear, saved(MADE[kind].cloud(LEVELS, more, noise=0.0002)))
    left, right = result.flanks
    assert (left.profile_slope, left.profile_total) == pytest.approx((0.01, 0.01), abs=0.001)
    assert left.profile_form < 0.0015 and abs(right.profile_slope) < 0.001
    # More on the clockwise side at the top turns the teeth to the left hand; on a ring, the right.
    larger = gear.sign * (1 if gear.helix < 0 else -1)
    assert (right.helix_slope, right.helix_total) == pytest.approx(
        (larger * 0.008, 0.0072), abs=0.0007
    )
    assert abs(left.helix_slope) < 0.0007 and result.cumulative_pitch < 0.001
    assert (result.grades["helix_slope"], result.datum, result.passed) == (6, "origin", None)


def test_one_flank_that_stands_out(saved, command):
    gearcad.save(gear := Gear(**SPUR, grade=6), "a.toml")
    path = saved(
        MADE["spur"].cloud([10], lambda tooth, side, rolls, z: 0.02 * (tooth == 4 and side > 0))
    )
    report = command(f"inspect a.toml {path} --grade 10 --tolerance 0.03 --json -o a.png").json
    left, right = report["flanks"]
    along = 0.02 * report["measuring_diameter"] / gear.base_diameter
    singles = [own["single_pitch"] for own in left["teeth"]]
    assert singles == pytest.approx([0] * 4 + [along, -along] + [0] * 14, abs=1e-5)
    assert (left["adjacent_pitch"], left["cumulative_pitch"]) == pytest.approx(
        (2 * along, along), abs=1e-5
    )
    assert (
        report["flank_deviation"] == pytest.approx(0.02, abs=2e-4) and right["single_pitch"] < 1e-5
    )
    # fpT is 6.26 µm in class 5, so 18 in class 8 and 25 in class 9.
    assert (left["grades"]["single_pitch"], report["passed"], report["helix_total"]) == (
        9,
        True,
        None,
    )
    failed = command(f"inspect a.toml {path} --tolerance 0.01")
    assert (
        failed.status == 3 and "[grade_missed]" in failed.err and "[out_of_tolerance]" in failed.err
    )


@pytest.mark.parametrize(("keywords", "kind"), [(SPUR, "spur"), (RING, "ring")])
def test_an_eccentricity_is_half_the_runout(keywords, kind, saved):
    gear, path = Gear(**keywords), saved(MADE[kind].cloud([10]) + np.array([0.012, -0.009, 0]))
    result = inspect(gear, path)
    assert result.runout == pytest.approx(0.03, rel=0.015) and result.deviation == pytest.approx(
        0.015, rel=0.02
    )
    lean = result.measuring_diameter / gear.base_diameter
    assert result.cumulative_pitch == pytest.approx(0.03 * lean, rel=0.015)
    assert inspect(gear, path, datum="teeth").runout < 1e-4


def test_the_seat_is_the_datum_wherever_the_gear_lies(saved):
    bore = 10.005 * np.exp(1j * np.linspace(0, 6.2, 60)) + 0.02
    places = np.append(MADE["spur"].outline(), bore) * cmath.exp(2j) + (100 - 30j)
    path = saved(np.column_stack([places.real, places.imag]) / 25.4)
    result = inspect(Gear(**SPUR, bore=20), path)
    assert (result.runout, result.seat_deviation) == pytest.approx((0.04, -0.005), rel=0.02)
    assert (result.datum, codes(result)) == ("seat", ["file_units_assumed"])
    assert "no_datum" in codes(inspect(Gear(**SPUR), path))


def test_thin_teeth_miss_their_limits(saved):
    path = saved(Made(Machine.set_for(HELICAL | {"thinning": 0.1})).cloud([10]))
    result = inspect(Gear(**HELICAL, allowance="-0.03/-0.07"), path)
    assert result.thickness_deviation == pytest.approx(-0.05, abs=1e-4)
    assert (result.passed, codes(result)) == (False, ["thickness_missed"])
    assert inspect(Gear(**HELICAL, allowance="-0.08/-0.13"), path).passed


def test_a_grade_alone_passes_no_gear_that_is_broken_far_off_size_or_partly_seen(saved):
    gear, points = Gear(**SPUR, grade=7), MADE["spur"].cloud(LEVELS[::3])
    places = points[:, 0] + 1j * points[:, 1]
    on_first = np.abs(np.angle(places)) < math.pi / 20
    stump = points.copy()
    stump[on_first, :2] *= np.minimum(29 / np.abs(places[on_first]), 1)[:, None]
    thin, thinner = (
        Made(Machine.set_for(SPUR | {"thinning": own})).cloud(LEVELS[::3]) for own in (0.2, 0.9)
    )
    for made, passed, code in (
        (stump, False, "tooth_damaged"),
        (points[~on_first], False, "grade_unproven"),
        (thinner, False, "thickness_missed"),
        (thin, True, "size_not_judged"),
    ):
        result = inspect(gear, saved(made))
        assert result.passed is passed and code in codes(result)
    assert codes(inspect(gear, saved(points))) == []


def test_a_table_of_deviations(saved, tmp_path):
    path = saved(MADE["spur"].cloud([10], lambda tooth, side, *_: 0.02 * (tooth == 4 and side > 0)))
    result = inspect(Gear(**SPUR), path, tmp_path / "table.csv")
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text("ascii").splitlines()))
    along = 0.02 * result.measuring_diameter / (60 * math.cos(math.radians(20)))
    assert len(rows) == 40 and [rows[4][key] for key in ("flank", "tooth")] == ["left", "5"]
    assert float(rows[4]["single_pitch (mm)"]) == pytest.approx(along, abs=1e-5)
    assert rows[4]["helix_total (mm)"] == ""


@pytest.mark.parametrize("kind", ["helical", "ring"])
def test_nominal_points_lie_on_the_cut_and_a_probe_is_allowed_for(kind, saved, tmp_path):
    gear = Gear(**{"helical": HELICAL, "ring": RING}[kind])
    inspect(gear, None, tmp_path / "points.csv", trace_points=7)
    table = np.loadtxt(tmp_path / "points.csv", delimiter=",", skiprows=1, usecols=range(6))
    points, normals, cut = table[:, :3], table[:, 3:], MADE[kind].machine
    assert len(points) == gear.teeth * 2 * 14 and cut.deviation(points[::37]) < 1e-6
    slant = math.cos(math.asin(math.sin(math.radians(gear.helix)) * math.cos(math.radians(20))))
    assert cut.excess((points + 0.01 * normals)[3::28]) == pytest.approx(0.01 / slant, rel=1e-3)
    result = inspect(gear, saved(points + 0.403 * normals), probe_radius=0.4)
    assert result.flank_deviation == pytest.approx(0.003, abs=1e-5) and result.helix_total < 1e-5


def test_one_point_on_each_flank_gives_the_pitch_alone(saved):
    points = MADE["spur"].cloud(
        [10], lambda tooth, side, *_: side * 0.004 * (tooth == 2), lands=False
    )
    middle = np.abs(np.hypot(*points[:, :2].T) - MADE["spur"].side[0][33]) < 1e-6
    result = inspect(Gear(**SPUR), saved(points[middle]), grade=7)
    assert result.single_pitch == pytest.approx(0.0044, abs=2e-4) and result.profile_total is None
    assert result.passed and codes(result) == ["not_measured"]


@pytest.mark.parametrize("name", ["made.dxf", "made.step"])
def test_a_file_of_another_design_shows_the_difference(name, written):
    gear = Gear(
        module=2, teeth=13, shift=0.3, helix=10, width=8, bore=10, keyway=True, seat_angle=100
    )
    assert inspect(gear, written(gear, name, tolerance=2e-5).path).deviation < 1e-4
    result = inspect(gear, written(gear.replace(crowning=0.01), name).path)
    if name == "made.dxf":  # the section at z = 0
        assert result.flank_deviation == pytest.approx(-0.01, rel=0.15)
    else:  # 90% of the face is evaluated
        assert result.helix_form == pytest.approx(0.0081, rel=0.03)


def test_a_herringbone_may_lie_upside_down(written):
    gear = Gear(module=2, teeth=14, shift=0.3, helix=25, herringbone=True, groove_width=2, width=12)
    made = written(gear.replace(helix=-25), "made.stl", tolerance=0.002)
    assert inspect(gear, made.path).deviation < 0.002


def test_points_on_the_walls_of_a_groove_are_left_out(saved):
    gear = Gear(module=2, teeth=14, shift=0.3, helix=25, herringbone=True, groove_width=2, width=12)
    points = np.column_stack(list(inspect(gear, None).nominal_points().values())[:3])
    walls = 14.6 * np.exp(1j * np.linspace(0, 6.2, 40))
    walls = np.column_stack([walls.real, walls.imag, np.full(40, 7.001)])
    assert inspect(gear, saved(np.vstack([points, walls]))).deviation < 1e-4


@pytest.mark.parametrize(
    ("made", "words", "named"),
    [
        ({"teeth": 21}, "made.dxf", "has a gear of 21 teeth"),
        ({"module": 4}, "made.dxf", "another than the design"),
        ({}, "made.dxf --datum seat", "not to be found"),
        ({}, "made.dxf --control-diameter 70", "leaves no profile"),
        ({}, "made.dxf --grade 0", "Use 1 to 11"),
        ({}, "a.toml", "Swap them"),
        ({}, "", "file is missing"),
        ({}, "--probe-radius 1 -o a.csv", "no effect without"),
    ],
)
def test_refusals(made, words, named, command):
    gearcad.save(Gear(**SPUR), "a.toml")
    gearcad.export(Gear(**SPUR | made), "made.dxf")
    outcome = command(f"inspect a.toml {words}")
    assert outcome.status == 2 and named in outcome.err


def test_measured_points_are_never_written_over(saved):
    path = saved(MADE["spur"].cloud([10]))
    with pytest.raises(gearcad.InputError, match="would replace"):
        inspect(Gear(**SPUR), path, path)
