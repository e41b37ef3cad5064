"""Outlines, sections and flanks as scripts get them, against the cutting simulation."""

from math import cos, pi, radians

import numpy as np
import pytest
import shapely
from checks import ROOT, slow_examples
from hypothesis import given
from hypothesis import strategies as st
from oracles.cutting import Machine
from oracles.readback import Polyline, assembly_of, polyline
from oracles.rolling import plays

import gearcad
from gearcad import Crossed, Gear, InputError, Pair, Planetary, Shaft

TEETH = {"module": 2, "teeth": 11, "shift": 0.1}


def flat(rows):
    return rows[..., 0] + 1j * rows[..., 1]


def area(outline):
    signs = {False: 1, True: -1}
    loops = outline.contours.values()
    return sum(signs[own.is_hole] * shapely.Polygon(own.points(1e-5)).area for own in loops)


@slow_examples(6)
@given(st.integers(7, 60), st.floats(-4, -2), st.booleans())
def test_points_lie_on_the_cut_and_chords_within_the_tolerance(teeth, power, internal):
    given = {"module": 2, "teeth": teeth + 30 * internal, "internal": internal}
    gear, tolerance = Gear(**given), 10**power
    points = flat(gear.outline().points(tolerance=tolerance))
    machine, period = Machine.set_for(given, gear.report()), points[: len(points) // gear.teeth + 1]
    assert machine.deviation(period[:: 1 + len(period) // 50]) < 1e-7
    middles = (period[1:] + period[:-1]) / 2
    assert tolerance / 4 < machine.deviation(middles[:: 1 + len(middles) // 50]) <= tolerance


def test_curves_have_names_and_outward_normals():
    outline = Gear(**TEETH, bore=8, keyway=True).outline()
    assert list(outline.contours) == ["seat", "teeth"] and outline.deviation == 0
    ends = np.array([flat(curve.points([0, 1])) for curve in outline.contours["teeth"].curves])
    assert ends[:, 0] == pytest.approx(np.roll(ends[:, 1], 1), abs=1e-9)
    flank, t = outline["tooth 4 left flank"], np.linspace(0, 1, 7)
    points, normals = flat(flank.points(t)), flat(flank.normals(t))
    assert np.angle(points) == pytest.approx(3 * 2 * pi / 11 + 0.1, abs=0.1)
    # An involute's normals touch the base circle, and those of a left flank point anticlockwise.
    assert (points.conj() * normals).imag == pytest.approx(11 * cos(radians(20)))
    seat = outline["seat"]
    assert flat(seat.normals(t)) == pytest.approx(-flat(seat.points(t)) / 4)
    assert "tooth 11 tip" in outline and "tooth 12 tip" not in outline
    with pytest.raises(KeyError, match="tooth 1 right flank"):
        outline["flank"]


def test_arcs_are_those_of_the_dxf(written):
    gear = Gear(**TEETH)
    rows, drawn = gear.outline().arcs("2um"), polyline(written(gear, "a.dxf", tolerance=2e-3).path)
    assert flat(rows) == pytest.approx(drawn.vertices, abs=1e-7)
    points = Polyline(flat(rows), rows[:, 2]).points(5, slice(len(rows) // 11))
    assert Machine(**TEETH).deviation(points) < 2e-3


@pytest.mark.parametrize("z", [0, 2.5, 7, 10])
def test_a_section_follows_the_helix_and_the_crowning(z):
    given = TEETH | {"helix": -25, "width": 10, "crowning": 0.05, "herringbone": z == 7}
    gear = Gear(**given)
    outline = gear.outline(z)
    points = outline.points(1e-3)
    points = np.column_stack([points, np.full(len(points), z)])[: len(points) // 11]
    assert Machine.set_for(given, gear.report()).finished_deviation(points) < 1e-6
    ends = np.array([flat(curve.points([0, 1])) for curve in outline.curves])
    assert ends[:, 0] == pytest.approx(np.roll(ends[:, 1], 1), abs=1e-9)


def test_sections_of_a_webbed_wheel():
    web = {"hub_diameter": 24, "rim_diameter": 66, "web_thickness": 4, "web_fillet": 2}
    gear = Gear(module=2, teeth=40, width=12, bore=14, **web, web_holes=3, web_hole_diameter=8)
    disc = shapely.Polygon(gear.outline().points(1e-5)).area - pi * 7**2
    assert area(gear.outline(6)) == pytest.approx(disc - 3 * pi * 4**2, rel=1e-5)
    more = 2 - 3**0.5  # one millimetre into the fillets
    pocket = pi * ((33 - more) ** 2 - (12 + more) ** 2)
    assert area(gear.outline(9)) == pytest.approx(disc - pocket, rel=1e-5)
    assert [len(region) for region in gear.outline(9).regions] == [2, 2]
    with pytest.raises(InputError, match="Use 0 to 12"):
        gear.outline(13)


def test_sections_through_chamfers_and_cuts():
    gear = Gear(**TEETH, width=6, bore=8, bore_chamfer=1, end_chamfer=1)
    near, middle = gear.outline(0.25), gear.outline(3)
    assert 0 < near.deviation < 2e-4
    assert np.abs(flat(near.points())).max() == pytest.approx(
        gear.tip_diameter / 2 - 0.75, abs=2e-4
    )
    (hole,) = (loop for loop in near.contours.values() if loop.is_hole)
    assert np.abs(flat(hole.points())) == pytest.approx(4.75, abs=2e-4)
    assert Machine(**TEETH).deviation(flat(middle.points())[:80]) < 1e-7
    shaft = Shaft(sections=[{"diameter": 20, "length": 30, "flat": 17}])
    segment = 100 * np.arccos(0.7) - 7 * 51**0.5
    assert area(shaft.outline(5)) == pytest.approx(pi * 100 - segment, rel=1e-5)
    with pytest.raises(InputError, match="Give the `z`"):
        shaft.outline()


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize(
    "more", [{"crowning": 0.1, "tip_relief": 0.05}, {"internal": True, "teeth": 40}], ids=str
)
def test_flank_points_lie_on_the_cut_and_normals_across_it(more, side):
    given = {"module": 2, "teeth": 14, "helix": 20, "width": 10} | more
    gear = Gear(**given)
    diameters = np.linspace(gear.root_diameter, gear.tip_diameter, 12)[1:-1, None]
    z = np.array([0.5, 4, 9])
    points, normals = gear.flank(diameters, z, tooth=3, side=side)
    assert points.shape == normals.shape == (10, 3, 3)
    assert 2 * np.abs(flat(points)) == pytest.approx(diameters + 0 * z)
    machine = Machine.set_for(given, gear.report())
    assert machine.finished_deviation(points.reshape(-1, 3)) < 1e-6
    curve = gear.outline(4)[f"tooth 3 {side} flank"]
    assert gear.flank(2 * abs(flat(curve.points(0.5))), 4, tooth=3, side=side).points[
        :, :2
    ] == pytest.approx(curve.points(0.5))
    for moved in ((diameters + 1e-5, z), (diameters, z + 1e-5)):
        steps = gear.flank(*moved, tooth=3, side=side).points - points
        assert np.abs((steps * normals).sum(axis=2)).max() < 1e-8
    if gear.internal:
        assert machine.excess((points + 0.01 * normals).reshape(-1, 3)).min() > 0
    with pytest.raises(InputError, match="off the tooth"):
        gear.flank(1)


def test_an_inch_part_s_outline_and_flank_are_both_in_millimetres():
    gear = Gear(inch=True, diametral_pitch=16, teeth=20, width=0.5, helix=30)
    point = gear.outline(gear.width / 2)["tooth 1 left flank"].points(0.5)
    assert gear.flank(2 * np.hypot(*point.T), 6.35).points[:, :2] == pytest.approx(point)
    with pytest.raises(InputError, match="broadcast"):
        gear.flank([36, 37, 38], [1, 2])


def turn_of(solid):
    return solid.location().toTuple()[1][2]


@pytest.mark.parametrize(
    ("drive", "names", "teeth"),
    [
        (Pair(module=1, teeth=[18, 25], width=2, backlash=0.1), ("pinion", "wheel"), (18, 25)),
        (
            Planetary(module=1, teeth=[18, 30, 18, 66], width=2, planets=1, backlash=0.1),
            ("planet 1", "ring"),
            (18, 66),
        ),
    ],
    ids=["pair", "stepped planet"],
)
def test_a_rolled_drive_stays_in_mesh(drive, names, teeth):
    rolled = gearcad.solids(drive.replace(roll=37))
    placed = {own.name: own.obj.moved(own.loc) for own in rolled.children}
    assert turn_of(next(iter(placed.values()))) == pytest.approx(37)
    is_ring = names[1] == "ring"
    found = plays([placed[name] for name in names], teeth, 1 + 2 * is_ring, 1, is_ring)
    assert 2 * found == pytest.approx(0.1, abs=2e-3)


def test_a_rack_slides_and_crossed_gears_turn(written):
    pair = Pair(module=2, teeth=[20, 9], rack=True)
    before, after = (pair.replace(roll=angle).outlines()["rack"].points() for angle in (0, 30))
    assert flat(after - before) == pytest.approx(20 * radians(30))
    with pytest.raises(InputError, match="off the rack"):
        pair.replace(roll=90)
    crossed = Crossed(module=2, teeth=[8, 12], width=3, backlash=0.1, roll=11)
    one, other = assembly_of(written(crossed, "a.step", tolerance=0.01).path).solids
    vertices = [vertex.toTuple() for vertex in one.Vertices() if vertex.X > 8]
    assert len(vertices) > 10 and not any(other.Solids()[0].isInside(own) for own in vertices)


def test_a_gearbox_rolls_by_its_ratios():
    box = gearcad.load(ROOT / "examples" / "two_stage_reducer.toml")
    turns = [a.turn - b.turn for a, b in zip(box.replace(roll=90).shafts, box.shafts, strict=True)]
    assert turns == pytest.approx(90 * np.cumprod([1, -19 / 77, -18 / 69]))
