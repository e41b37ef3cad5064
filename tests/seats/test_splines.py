"""Splines in written files: measured by brute force, fitted together, and used as seats."""

import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from checks import codes, slow_examples
from hypothesis import given
from hypothesis import strategies as st
from material import Material
from oracles.cutting import Machine
from oracles.gauging import free_turn, over_pins
from oracles.interpreter import xy
from oracles.readback import Step, polyline
from pypdf import PdfReader

import gearcad
from gearcad import Assembly, Gear, InputError, Pair, Seat, Shaft
from gearcad.standards import table

FITS = {
    "DIN": ("DIN 5480 40x2x18x9H/8f", {}, {}),
    "DIN, odd, generated": (
        "DIN 5480 45x2x21x7H/7e",
        {"spline_process": "hob"},
        {"spline_process": "shaper"},
    ),
    "DIN, 6 teeth": (
        "DIN 5480 8x1x6x9H/9g",
        {"spline_process": "wire"},
        {"spline_process": "wire"},
    ),
    "DIN, least shift": ("DIN 5480 30x2x14x9H/9h", {"spline_process": "hob"}, {}),
    "ISO flat": ("INT/EXT 25z x 1m x 30P x 5H/5h", {"spline_process": "shaper"}, {}),
    "ISO fillet, 6 teeth": ("INT/EXT 6z x 2m x 30R x 7H/7d", {"spline_process": "hob"}, {}),
    "ISO 37.5": ("INT/EXT 9z x 1.5m x 37.5R x 6H/6f", {}, {"spline_process": "wire"}),
    "B92.2M 45": ("INT/EXT 31z x 0.5m x 45R x 5H/5e ANSI B92.2M", {}, {}),
    "SAE A": ("SAE A class 5", {"spline_process": "hob"}, {"spline_process": "wire"}),
    "ANSI, 6 teeth": ("ANSI 6T 16/32 fillet class 7", {}, {}),
    "sharp root inside the base circle": (
        "ANSI 7T 32/64 flat class 5",
        {"spline_root_radius": 0},
        {},
    ),
    "ANSI major fit": ("ANSI 20T 8/16 flat major class 5", {}, {}),
    "ANSI 45": ("ANSI 30T 24/48 45 class 6", {}, {}),
}


def outline(seat, written, each=12):
    return polyline(written(seat, "a.dxf", tolerance=1e-5).path, "SEAT").points(each)


def assert_measured_and_fitted(text, for_shaft, for_hub, written):
    shaft, hub = Seat(spline=text, shaft=True, **for_shaft), Seat(spline=text, **for_hub)
    outlines = [outline(seat, written) for seat in (shaft, hub)]
    for seat, points in zip((shaft, hub), outlines, strict=True):
        own, radii = seat.spline, 2 * np.abs(points)
        assert (radii.min(), radii.max()) == pytest.approx(
            (own["minor_diameter"], own["major_diameter"]), abs=1e-4
        )
        assert radii[np.abs(np.angle(points)).argmin()] == pytest.approx(
            own["major_diameter"], abs=1e-3
        )
        assert own["over_pins_limits"][0] < own["over_pins"] < own["over_pins_limits"][1]
        if not any("meets the spline's root" in finding.message for finding in seat.findings):
            measured = over_pins(points, own["teeth"], own["pin_diameter"], seat is shaft)
            assert measured == pytest.approx(own["over_pins"], abs=2e-4)
    play = hub.spline["thickness"] - shaft.spline["thickness"]
    assert free_turn(*outlines) * shaft.spline["reference_diameter"] / 2 == pytest.approx(
        play, abs=3e-4
    )
    return shaft, hub


@pytest.mark.parametrize(("text", "for_shaft", "for_hub"), FITS.values(), ids=FITS)
def test_pins_measure_the_report_and_the_two_go_together_with_its_play(
    text, for_shaft, for_hub, written
):
    for seat in assert_measured_and_fitted(text, for_shaft, for_hub, written):
        assert "spline_form_short" not in codes(seat)


@slow_examples(8)
@given(
    st.sampled_from(table("din5480_sizes")),
    st.integers(5, 12),
    st.sampled_from("adfh"),
    st.sampled_from(["wire", "hob"]),
)
def test_any_size_of_din_5480(written, row, grade, letter, process):
    text = (
        f"DIN 5480 {row['diameter']:g}x{row['module']:g}x{row['teeth']:g}x{grade}H/{grade}{letter}"
    )
    assert_measured_and_fitted(text, {"spline_process": process}, {}, written)


@pytest.mark.parametrize(
    ("text", "both", "play"),
    [
        ("ISO 14 6x23x26 sliding", {}, 0.015 + 0.054),
        ("ISO 14 8x46x54 fixed", {}, 0.018 + 0.029),
        ("DIN 5464 10x16x20", {"seat_clearance": 0.05}, 0.1),
        (
            "SAE 6B 1.375in",
            {"seat_clearance": 0.05, "spline_process": "wire", "spline_tip_chamfer": 0.2},
            0.1,
        ),
    ],
)
def test_straight_sides_are_parallel_and_have_their_play(text, both, play, written):
    shaft, hub = Seat(spline=text, shaft=True, **both), Seat(spline=text, **both)
    outlines, own = [outline(seat, written) for seat in (shaft, hub)], shaft.spline
    on_sides = outlines[0][
        (outlines[0].real > own["minor_diameter"] / 2)
        & (np.abs(outlines[0]) < own["major_diameter"] / 2 - 0.25)
    ]
    on_sides = on_sides[np.abs(np.angle(on_sides)) < np.pi / own["teeth"]]
    assert len(on_sides) > 4 and np.abs(on_sides.imag) == pytest.approx(own["thickness"] / 2)
    # The outer corners touch first.
    arm = math.sqrt(
        (own["major_diameter"] / 2 - both.get("spline_tip_chamfer", 0)) ** 2
        - own["thickness"] ** 2 / 4
    )
    assert free_turn(*outlines) * arm == pytest.approx(play, rel=0.01)


def test_an_interference_fit_does_not_go_together(written):
    shaft, hub = (
        outline(Seat(spline="DIN 5480 40x2x18x6H/6v", shaft=own), written) for own in (True, False)
    )
    assert free_turn(shaft, hub) is None


@pytest.mark.parametrize(
    ("process", "is_shaft", "dedendum"),
    [("hob", True, 0.6), ("shaper", True, 0.65), ("shaper", False, 0.65)],
)
def test_a_generated_root_is_the_simulated_cut(process, is_shaft, dedendum, written):
    seat = Seat(spline="DIN 5480 40x2x18", shaft=is_shaft, spline_process=process)
    points, own = outline(seat, written), seat.spline
    gear = {"module": 2, "teeth": 18, "pressure_angle": 30, "shift": 0.45, "internal": not is_shaft}
    gear |= {
        "dedendum": dedendum,
        "tool_tip_radius": 0.16,
        "tip_diameter": 39.6 if is_shaft else 36,
    }
    gear |= {"cutter_teeth": own["cutter_teeth"]} if process == "shaper" else {}
    one_tooth = points[np.abs(np.angle(points)) < np.pi / 18]
    assert Machine.set_for(gear, Gear(**gear).report()).deviation(one_tooth[::2]) < 2e-5


def test_a_wire_gets_a_root_that_it_fits(interpreted, written, tmp_path):
    broached = Seat(spline="DIN 5480 N 14x0.8x16x9H", outer_diameter=30, length=5)
    with pytest.raises(InputError, match=r"spline \w+ fillet has a radius of 0\.1280"):
        gearcad.toolpath(broached, offset=0.17)
    hub = broached.replace(spline_process="wire")
    planned = gearcad.toolpath(
        hub, tmp_path / "a.ngc", offset=0.17, skim=0.14, controller="linuxcnc"
    )
    run, material = interpreted(tmp_path / "a.ngc"), Material(hub, written)
    material.assert_followed(run, 1.2e-3)
    assert planned.material_left == 0 and not planned.findings
    # It leads on to a tip, and never on to a flank.
    assert abs(run.moves[1].points[-1]) == pytest.approx(
        hub.spline["minor_diameter"] / 2 - 0.17, abs=1e-3
    )


@pytest.mark.parametrize("text", ["DIN 5480 25x2x11x9H/8f", "ISO 14 6x23x26 sliding"])
@pytest.mark.parametrize(("lacks", "mate_lacks"), [("tooth", "space"), ("space", "tooth")])
def test_a_missing_tooth_lets_them_go_together_in_one_way(text, lacks, mate_lacks, written):
    shaft, hub = (
        Seat(spline=text, shaft=True, spline_missing=lacks),
        Seat(spline=text, spline_missing=mate_lacks),
    )
    inner, outer, teeth = outline(shaft, written), outline(hub, written), shaft.spline["teeth"]
    turns = [free_turn(inner * np.exp(2j * np.pi * n / teeth), outer) for n in range(teeth)]
    assert [turn is not None for turn in turns] == [True] + [False] * (teeth - 1)
    whole = shaft.replace(spline_missing=None)
    ends = [np.pi * whole.spline[key] ** 2 / 4 for key in ("minor_diameter", "major_diameter")]
    assert shaft.area == pytest.approx(
        whole.area + (ends[lacks == "space"] - whole.area) / teeth, rel=1e-6
    )


@pytest.mark.parametrize(
    "given",
    [
        {"spline": "DIN 5480 W 25x2x11x8f", "shaft": True, "spline_process": "hob"},
        {"spline": "SAE A class 5", "outer_diameter": 30, "spline_missing": "space"},
        {
            "spline": "ISO 14 6x23x28",
            "shaft": True,
            "spline_missing": "tooth",
            "spline_tip_chamfer": 0.2,
        },
    ],
    ids=["hobbed", "hub", "straight"],
)
def test_a_lead_in_takes_a_cone_off_the_ends_of_the_teeth(given, written):
    seat = Seat(**given, length=10, spline_chamfer=0.8)
    step, is_shaft = Step(written(seat, "a.step", verify=True).path), "shaft" in given
    step.assert_sound()
    assert step.matching("spline left flank seat") and step.matching("top end chamfer")
    section, way = shapely.Polygon(xy(outline(seat, written, 200))), 1 if is_shaft else -1
    tip = seat.spline["major_diameter" if is_shaft else "minor_diameter"] / 2
    discs = [shapely.Point(0, 0).buffer(tip - way * 0.8 * (n + 0.5) / 20, 600) for n in range(20)]
    lost = (
        2 * 0.8 * np.mean([(section - disc if is_shaft else disc - section).area for disc in discs])
    )
    whole = 10 * (section.area if is_shaft else np.pi * 15**2 - section.area)
    assert whole - step.volume == pytest.approx(lost, rel=0.01)
    assert [f.code for f in written(seat, "a.dxf").findings] == ["section_without_chamfers"]


@pytest.mark.parametrize(
    "more", [{"bore_chamfer": 0.3}, {"spline_chamfer": 0.5, "set_screw": 3}], ids=str
)
def test_a_helical_gear_with_a_hub(more, written):
    gear = Gear(
        module=2, teeth=17, helix=15, width=8, hub_diameter=26, hub_length=8, spline="SAE A", **more
    )
    step = Step(written(gear, "a.step").path)
    step.assert_sound()
    radii = np.hypot(*step.points("spline root seat")[:, :2].T)
    assert radii == pytest.approx(10.35 / 16 * 25.4 / 2, abs=1e-4)
    assert gear.spline == Seat(spline="SAE A").spline


def test_a_mesh_names_the_splines_faces(tmp_path):
    import meshio

    gear = Gear(module=3, teeth=14, spline="ISO 14 6x16x20")
    gearcad.mesh(gear.replace(width=2), tmp_path / "a.inp", size=1.5)
    mesh = meshio.read(tmp_path / "a.inp")
    nodes = {name.lower(): mesh.points[own, :2] @ [1, 1j] for name, own in mesh.point_sets.items()}
    assert np.abs(nodes["spline_tip_seat"]) == pytest.approx(8)
    assert np.abs(nodes["spline_root_seat"]) == pytest.approx(10)
    sides = np.abs(
        (nodes["spline_left_flank_seat"][:, None] * np.exp(2j * np.pi * np.arange(6) / 6)).imag
    )
    assert np.abs(sides - 2).min(axis=1).max() < 1e-6
    # One tooth of this gear lies wholly over a land of the spline.
    sector = gearcad.mesh(
        gear.replace(module=1, teeth=42), tmp_path / "b.inp", sector=1, dimension=2
    )
    assert "sector_stops_short" in codes(sector)


DESIGN = """
format = 1
[input]
sections = [
  { diameter = 45, length = 20 },
  { spline = "W 40x2x18x8f", spline_missing = "tooth", spline_chamfer = 1, length = 30 },
]
[[input.gears]]
section = 2
module = 3
teeth = 24
width = 25
"""


def test_a_gear_on_a_splined_section_gets_the_mate(written, tmp_path):
    (tmp_path / "a.toml").write_text(DESIGN)
    assembly = gearcad.load(tmp_path / "a.toml")
    shaft, gear = (placed.part for placed in assembly.placed_parts)
    assert gear.seat == "DIN 5480 N 40x2x18x8H" and gear.parameters["spline_missing"] == "space"
    assert shaft.report()["splines"][0]["thickness"] < gear.spline["thickness"]
    assert codes(assembly) == ["tool_strikes_shoulder"]
    step = Step(written(shaft, "a.step").path)
    step.assert_sound()
    assert step.points(".* end chamfer")[:, 2].min() == pytest.approx(49)
    round_hub = Assembly([shaft, gear.replace(spline=None, spline_missing=None, bore=40).at(z=20)])
    assert codes(round_hub) == ["hub_without_spline", "tool_strikes_shoulder"]
    assert len(PdfReader(written(assembly, "a.pdf").path).pages) == 4
    for wrong in (gear.at(z=20, turn=10), gear.replace(spline="N 40x1.25x30").at(z=20)):
        with pytest.raises(InputError, match="does not go on section 2"):
            Assembly([shaft, wrong])


@pytest.mark.parametrize(
    ("text", "core", "depth", "bending", "torsion"),
    [("DIN 5480 W 32x1.25x24", 29.25, 1.125, 0.49, 0.75), ("ISO 14 6x28x32", 28, 2, 0.45, 1)],
)
def test_a_spline_is_a_notch_in_the_shafts_core(text, core, depth, bending, torsion):
    shaft = Shaft(
        sections=[
            {"diameter": 25, "length": 20, "fillet": 1},
            {"spline": text, "length": 20},
            {"diameter": 25, "length": 20, "fillet": 1},
        ]
    )
    gear = Gear(module=3, teeth=24, width=20, spline=text.replace("W", "N"))
    steel = {"steel": "structural", "tensile_strength": 700, "yield_strength": 400}
    result = gearcad.fatigue(
        Assembly([shaft, gear.at(z=20)]), bearings=[0, 60], torque=200, coupling=5, **steel
    )
    (seat,) = (own for own in result.sections if "spline" in own.notch)
    excess = math.exp(4.2e-7 * 700**2) - 1
    assert seat.torsion_stress == pytest.approx(200e3 / (math.pi * core**3 / 16))
    assert (seat.din743_bending_notch, seat.din743_torsion_notch) == pytest.approx(
        (1 + bending * excess, 1 + torsion * excess), rel=1e-3
    )
    arm = (31.75 if "DIN" in text else 32) / 2 - depth / 2
    assert seat.flank_pressure == pytest.approx(200e3 / arm / (gear.spline["teeth"] * depth * 20))


def test_the_sheet_has_the_standards_table(written):
    def pages(part, **options):
        return [
            " ".join(page.extract_text().split())
            for page in PdfReader(written(part, "a.pdf", **options).path).pages
        ]

    (text,) = pages(Seat(spline="DIN 5480 - W 120x3x38x8f", shaft=True, spline_pin=6))
    expected = [
        "DIN 5480 W 120x3x38x8f",
        "119.180 to 119.400",
        "113.910 max",
        "6.180 to 6.220",
        "Over pins Ø6 M 125.956 to 126.017",
        "single source",
    ]
    assert [words for words in expected if words not in text] == []
    (text,) = pages(Seat(spline="SAE B class 5", shaft=True, material="4140", notes="Deburr"))
    assert "22.225, limits not known" in text and "4140" in text and "1. Deburr" in text
    first, second = pages(
        Gear(module=5, teeth=50, width=20, spline="ANSI 20T 3/6 fillet class 4"), units="in"
    )
    assert "Gear data" in first and "P 3/6" in second and "Between pins Ø0.576" in second


def test_a_drive_a_parts_list_and_a_design_file_take_it(command):
    report = command(
        "pair --module 3 --teeth 20 40 --width 10 --json -o a.toml --spline",
        "SAE B",
        "N 40x2x18x9H",
        "--spline-pin",
        "-",
        "3.5",
    ).json
    assert [own["spline"]["teeth"] for own in report["gears"]] == [13, 18]
    assert gearcad.load("a.toml") == Pair(
        module=3, teeth=[20, 40], width=10, spline=["SAE B", "N 40x2x18x9H"], spline_pin=[None, 3.5]
    )
    assert "spline: over or between pins, limits" in command("build a.toml").out
    Path("list.csv").write_text(
        'Name,Module,Teeth,Spline,Spline process\na,3,30,"DIN 5480 N 40x1,25x30x9H",wire\n'
    )
    assert command("build list.csv --out-dir out --format toml").status == 0
    assert gearcad.load("out/a.toml").spline["process"] == "wire"
    assert "over or between pins 3" in Path("out/summary.csv").read_text()


@pytest.mark.parametrize("heading", ["Gear spline", "Seat", "Profil", "Spline description"])
@pytest.mark.parametrize("cell", ["N 25x1,25x18x9H", "DIN 5482 A 25x22"])
def test_a_parts_list_never_passes_over_a_spline(heading, cell, command):
    Path("list.csv").write_text(f"Name;Modul;z;{heading}\na;2;40;{cell}\n")
    done = command("build list.csv --out-dir out --format dxf")
    assert done.status != 0 and "Did you mean `spline`?" in done.err


@pytest.mark.parametrize(("side", "length"), [("top", 16), ("bottom", 16), ("both", 31)])
def test_a_gears_spline_runs_through_its_hub(side, length):
    given = {"module": 3, "teeth": 24, "width": 1, "spline": "SAE B", "spline_chamfer": 0.6}
    given |= {"hub_diameter": 40, "hub_length": 15, "hub_side": side, "spline_torque": 50}
    assert Gear(**given, spline_length=length).spline == Gear(**given).spline
    with pytest.raises(InputError, match=f"Use {length} or less"):
        Gear(**given, spline_length=length + 1)
