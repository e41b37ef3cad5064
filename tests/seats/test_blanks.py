"""Turned blanks, against Pappus's rule and as another program reads them."""

from math import asin, pi, sqrt

import meshio
import numpy as np
import pytest
import shapely
import trimesh
from checks import codes, refusal, section_area, slow_examples
from hypothesis import given
from hypothesis import strategies as st
from oracles.readback import Step, polyline, polylines

import gearcad
from gearcad import Gear
from gearcad.drawings.canvas import HATCH, Box, Canvas, View
from gearcad.drawings.section import draw_section

TEETH = {"module": 2, "teeth": 40, "width": 12}
WEB = {"bore": 14, "hub_diameter": 24, "rim_diameter": 66, "web_thickness": 4}


def tube(outer, inner, length):
    return pi / 4 * (outer**2 - inner**2) * length


def fillet(radius, diameter, way):
    """The volume that fills a square corner at a diameter, outwards if `way` is 1."""
    centroid = radius * (10 - 3 * pi) / (12 - 3 * pi)
    return (1 - pi / 4) * radius**2 * pi * (diameter + 2 * way * centroid)


def chamfer(size, diameter, way):
    return size**2 / 2 * pi * (diameter + 2 * way * size / 3)


def strip(radius, width):
    """The area of a circle within a strip that runs from its centre."""
    return width / 2 * sqrt(radius**2 - width**2 / 4) + radius**2 * asin(width / 2 / radius)


BORE, POCKETS = tube(14, 0, 12), tube(66, 24, 8)
# The options, what they add to the toothed disc, and faces that they make.
BLANKS = {
    "web": (
        WEB | {"helix": 20, "web_fillet": 2, "web_holes": 5, "web_hole_diameter": 9},
        2 * (fillet(2, 24, 1) + fillet(2, 66, -1)) - BORE - POCKETS - 5 * tube(9, 0, 4),
        ("web", "web fillet", "web hole"),
    ),
    "web to one side": (WEB | {"web_offset": 0}, -BORE - POCKETS, ("web",)),
    "hub": (
        {"bore": 14, "hub_diameter": 30, "hub_length": 9, "hub_fillet": 3, "hub_chamfer": 1},
        tube(30, 14, 9) + fillet(3, 30, 1) - chamfer(1, 30, -1) - BORE,
        ("hub", "hub fillet", "hub chamfer"),
    ),
    "recesses": (
        {"recess_diameter": 50, "recess_depth": 3, "recess_side": "both"},
        -tube(50, 0, 6),
        ("recess",),
    ),
    "bearing seat": (
        {"bore": 20, "counterbore_diameter": 32, "counterbore_depth": 9}
        | {"circlip_diameter": 33.7, "circlip_width": 1.3},
        -tube(20, 0, 3) - tube(32, 0, 9) - tube(33.7, 32, 1.3),
        ("counterbore", "circlip groove"),
    ),
    "half section": (
        {
            "bore": 14,
            "half_section": "seat -5; 30 -5 C1; 30 0 R2; teeth 0; teeth 12; 60 12; 40 6; seat 6",
        },
        tube(30, 0, 5)
        + fillet(2, 30, 1)
        - chamfer(1, 30, -1)
        - pi * 6 / 3 * (30**2 + 30 * 20 + 20**2)
        - tube(14, 0, 11),
        ("side 6-7", "corner 3"),
    ),
}


@pytest.mark.parametrize(("blank", "added", "faces"), BLANKS.values(), ids=BLANKS)
def test_a_blank_has_the_volume_of_its_closed_form(blank, added, faces, written, tmp_path):
    gear = Gear(**TEETH, **blank)
    volume = 12 * section_area(gear, written) + added
    step = Step(written(gear, "a.step").path)
    step.assert_sound()
    assert (gear.volume, step.volume) == pytest.approx((volume, volume), rel=2e-6)
    assert gear.mass == pytest.approx(7850e-9 * volume, rel=2e-6)
    assert all(step.matching(f".*{name}.*") for name in (*faces, "tooth 40 left flank"))
    skin = trimesh.load(written(gear, "a.stl", tolerance=0.01).path)
    assert skin.is_volume and skin.volume == pytest.approx(volume, rel=2e-3)
    assert gear.inertia == pytest.approx(7850e-9 * skin.moment_inertia[2, 2], rel=2e-3)
    gearcad.save(gear, tmp_path / "a.toml")
    assert gearcad.load(tmp_path / "a.toml").report() == gear.report()


def test_a_ring_s_flange_and_its_bolt_holes(written):
    ring = Gear(
        **TEETH,
        internal=True,
        outer_diameter=100,
        flange_diameter=130,
        flange_thickness=4,
        bolt_circle=116,
        bolt_holes=6,
        bolt_diameter=5,
    )
    volume = 12 * (pi * 50**2 - section_area(ring, written)) + tube(130, 100, 4) - 6 * tube(5, 0, 4)
    step = Step(written(ring, "a.step").path)
    step.assert_sound()
    assert (ring.volume, step.volume) == pytest.approx((volume, volume), rel=2e-6)
    assert step.points(".*flange.*")[:, 2].max() == pytest.approx(4)


def test_spokes_have_their_width_and_leave_half_a_module_of_web(written):
    gear = Gear(**TEETH, **WEB, spokes=4, spoke_width=7, spoke_fillet=0)
    window = pi * (32**2 - 13**2) / 4 - (strip(32, 7) - strip(13, 7))
    export = written(gear, "a.dxf")
    areas = [own.polygon(400).area for own in polylines(export.path, "WINDOW")]
    assert areas == pytest.approx([window] * 4, rel=1e-5)
    assert "section_without_turning" in [finding.code for finding in export.findings]
    volume = 12 * section_area(gear, written) - BORE - POCKETS - 4 * 4 * window
    assert Step(written(gear, "a.step").path).volume == pytest.approx(volume, rel=2e-6)


def test_the_inertia_is_that_of_the_outline_s_polygon(written):
    gear = Gear(**TEETH, helix=25, bore=30, density="2.7 g/cm3")
    a = polyline(written(gear, "a.dxf", tolerance=1e-5).path).points(24)
    b = np.roll(a, -1)
    polar = ((a.conj() * b).imag * (abs(a) ** 2 + (a.conj() * b).real + abs(b) ** 2)).sum() / 12
    assert gear.inertia == pytest.approx(2700e-9 * 12 * (polar - pi * 30**4 / 32), rel=2e-6)


@slow_examples(6)
@given(
    st.lists(st.tuples(st.floats(-8, 3), st.floats(5, 20)), min_size=2, max_size=4),
    st.booleans(),
)
def test_any_half_section_has_the_volume_of_its_cones(written, heights, is_reversed):
    radii = np.linspace(5, 30, len(heights) + 2)[1:-1].tolist()
    lower = [(5, heights[0][0]), *((r, z) for r, (z, _) in zip(radii, heights, strict=True))]
    upper = [(5, heights[0][1]), *((r, z) for r, (_, z) in zip(radii, heights, strict=True))]
    corners = [(r, round(z, 1)) for r, z in [*lower, (32, 0), (32, 12), *upper[::-1]]]
    points = [{"diameter": 2 * r, "z": z} for r, z in corners]
    points[len(lower) + 1 : len(lower) + 1] = [{"diameter": "teeth", "z": z} for z in (0, 12)]
    gear = Gear(**TEETH, bore=10, half_section=points[:: -1 if is_reversed else 1])
    r, z = np.array(corners).T
    cones = (
        pi / 3 * (np.roll(z, -1) - z) * (r**2 + r * np.roll(r, -1) + np.roll(r, -1) ** 2)
    ).sum()
    volume = cones + 12 * (section_area(gear, written) - pi * 32**2)
    Step(written(gear, "a.step", tolerance=1e-2).path).assert_sound()
    assert gear.volume == pytest.approx(volume, rel=2e-6)


@pytest.mark.parametrize(
    ("blank", "words"),
    [
        (WEB | {"web_thickness": 13}, "web_thickness"),
        (WEB | {"rim_diameter": 76}, "rim_diameter"),
        (WEB | {"web_fillet": 15}, "web_fillet"),
        (WEB | {"web_holes": 12, "web_hole_diameter": 14}, "web_hole"),
        (WEB | {"web_holes": 4, "spokes": 4}, "spokes"),
        ({"spokes": 4}, "web_thickness"),
        ({"bore": 20, "counterbore_diameter": 18, "counterbore_depth": 3}, "counterbore_diameter"),
        ({"recess_diameter": 50, "recess_depth": 6, "recess_side": "both"}, "recess_depth"),
        ({"flange_diameter": 120, "flange_thickness": 3}, "internal"),
        ({"half_section": "seat 0; teeth 0; teeth 12; 60 12; 60 -3; seat -3"}, "diameter 60, z 0"),
        ({"half_section": "seat 0; teeth 0; teeth 12; 40 12 R9; 40 9; seat 9"}, "half_section"),
        ({"half_section": "seat 0; 40 0; 40 12; seat 12"}, "teeth"),
        ({"half_section": "seat 0; teeth 0; teeth 12; seat 12", "web_thickness": 4}, "web_"),
        ({"density": -1}, "density"),
    ],
)
def test_a_blank_that_cannot_be_turned_is_refused(blank, words):
    assert words in str(refusal(**TEETH, **blank))


def test_sizes_that_are_chosen_among_inches_are_fractions_of_an_inch():
    gear = Gear(
        inch=True, diametral_pitch=8, teeth=64, width=1, bore=1.25, web_thickness="3/8", web_holes=5
    )
    sizes = gear.hub_diameter, gear.rim_diameter, gear.web_hole_diameter, gear.web_hole_circle
    sixteenths = np.array(sizes) / 25.4 * 16
    assert sixteenths == pytest.approx(sixteenths.round()) and sizes[0] == pytest.approx(50.8)


def test_chords_do_not_cut_across_a_narrow_face(written):
    hub = {"hub_diameter": 0.803, "hub_length": 0.27, "hub_chamfer": 0.0212}
    gear = Gear(module=0.3, teeth=11, width=1.2, square=0.531, fit="H7", **hub)
    assert trimesh.load(written(gear, "a.stl").path).is_volume


def test_a_cut_edge_that_starts_outside_its_first_turn(written):
    seat = {"bore": 8.6, "double_flat": 5.21, "seat_clearance": 0.086, "bore_chamfer": 0.215}
    Step(written(Gear(module=1, teeth=20, width=11, **seat), "a.step").path).assert_sound()


def test_a_thin_rim_is_doubted():
    assert not Gear(**TEETH, **WEB).findings
    assert codes(Gear(**TEETH, **WEB | {"rim_diameter": 73})) == ["thin_rim"]


def test_a_sector_of_a_webbed_wheel_is_meshed(tmp_path):
    gear = Gear(**TEETH | {"width": 6}, **WEB, tool_tip_radius="full")
    result = gearcad.mesh(gear, tmp_path / "a.inp", sector=1, size=3)
    assert result.volume == pytest.approx(gear.volume / 40, rel=1e-3)
    read = meshio.read(tmp_path / "a.inp")
    assert set(read.points[read.point_sets["web"], 2].round(6)) == {1, 5}


def test_the_sheet_hatches_the_half_section_and_not_its_holes():
    gear = Gear(**TEETH, **WEB, web_holes=2, web_hole_diameter=10, web_hole_circle=44)
    canvas = Canvas(300, 300)
    draw_section(View(canvas, Box(0, 0, 300, 300), 0j, 2), gear.body, gear.seat_profile, [40])
    hatch = [item.points for item in canvas.items if getattr(item, "pen", None) == HATCH]
    points = np.concatenate([np.linspace(line[0], line[-1], 20) for line in hatch])
    points = (points - 150 - 150j) / 2
    drawn = shapely.points(points.real, np.abs(points.imag))
    pieces = [(0, 7, 12, 12), (4, 12, 8, 17), (4, 27, 8, 33), (0, 33, 12, 37.5)]
    apart = np.array([shapely.distance(shapely.box(*piece), drawn) for piece in pieces])
    assert apart.min(axis=0).max() < 0.01 and ((apart == 0).sum(axis=1) > 20).all()
