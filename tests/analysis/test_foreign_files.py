"""Gears are found in untidy files. Their outlines come from the cutting simulation."""

import cmath
import math

import cadquery
import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from checks import codes
from oracles.cutting import Machine
from oracles.made import Made
from scipy.spatial.transform import Rotation

import gearcad
from gearcad import Gear, identify
from gearcad.importers.reading import read_shapes

SPUR = Made(Machine(module=2, teeth=19, shift=0.25, thinning=0.08))
RING = Made(Machine(1.5, 48, 0.2, internal=True, cutter_teeth=20, cutter_shift=0))
HELICAL = Made(
    Machine(module=25.4 / 12, teeth=14, helix=-23, pressure_angle=25, tool_tip_radius=0.2)
)


def rows(places):
    return np.column_stack([places.real, places.imag]).tolist()


def drawn(tmp_path, draw, units=0):
    document = ezdxf.new(units=units)
    draw(document.modelspace(), document)
    document.saveas(tmp_path / "a.dxf")
    return tmp_path / "a.dxf"


def assert_is(best, made, within=0.002):
    cut = made.machine
    assert (best.teeth, best.internal) == (cut.teeth, cut.internal)
    assert (best.module, best.pressure_angle, best.helix) == pytest.approx(
        (cut.module, cut.pressure_angle, cut.helix)
    )
    assert (best.shift, best.thinning) == pytest.approx((cut.shift, cut.thinning), abs=within)


def test_loose_lines_with_gaps_in_a_frame(tmp_path):
    def draw(space, _):
        outline = SPUR.outline() * cmath.exp(0.3j) + (70 + 40j)
        for start, end in np.random.default_rng(0).permutation(
            np.column_stack([outline, np.roll(outline, 1)])
        ):
            space.add_line(*rows(np.array([start, start + 0.97 * (end - start)])))
        space.add_lwpolyline([(0, 0), (297, 0), (297, 210), (0, 210)], close=True)
        space.add_circle((70, 40), 6)
        space.add_circle((70, 40), 19)
        space.add_line((40, 40), (100, 40))
        space.add_text("gear")

    found = identify(drawn(tmp_path, draw))
    assert_is(found.candidates[0], SPUR)
    assert found.gears[0].center == pytest.approx((70, 40, 0), abs=1e-3)
    assert (found.gears[0].seat, found.part.bore, codes(found)) == ("round", 12, [])


def test_mirrored_blocks_of_several_gears_in_unnamed_inches(tmp_path):
    def draw(space, document):
        for name, made in (("spur", SPUR), ("ring", RING)):
            document.blocks.new(name).add_lwpolyline(rows(made.outline() / 25.4), close=True)
        document.blocks.get("ring").add_circle((0, 0), 1.8)
        document.blocks.new("sheet").add_blockref("spur", (0, 0)).grid((2, 3), (2, 2))
        space.add_blockref("sheet", (5, 0), {"xscale": -1, "rotation": 20})
        space.add_blockref("ring", (-9, 0))

    found = identify(drawn(tmp_path, draw), candidate=2)
    assert [(own.teeth, own.copies) for own in found.gears] == [(19, 6), (48, 1)]
    assert_is(found.candidates[0], SPUR)
    assert_is(found.candidates[1], RING)
    assert found.part.internal and {"several_gears", "file_units_assumed"} <= set(codes(found))


@pytest.mark.parametrize("teeth", [1, 4])
def test_a_sector_of_splines_in_a_file_that_claims_metres(teeth, tmp_path):
    def draw(space, _):
        (radii, halves), pitch = SPUR.side, 360 / 19
        for middle in np.arange(teeth) * pitch:
            for side in (-1, 1):
                space.add_spline(rows(radii * np.exp(1j * (math.radians(middle) + side * halves))))
                space.add_arc(
                    (0, 0),
                    radii[0],
                    *sorted(middle + side * np.array([math.degrees(halves[0]), pitch / 2])),
                )
            space.add_arc((0, 0), radii[-1], *(middle + np.degrees([-halves[-1], halves[-1]])))

    found = identify(drawn(tmp_path, draw, units=6))
    assert_is(found.candidates[0], SPUR, 0.01)
    assert "teeth_missing" in codes(found)


def test_a_ring_without_a_rim_in_a_bare_polyline(tmp_path):
    vertices = "".join(f"10\n{x}\n20\n{y}\n30\n0\n" for x, y in rows(RING.outline()))
    text = f"0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n8\n0\n70\n1\n{vertices}0\nENDSEC\n0\nEOF\n"
    (tmp_path / "a.dxf").write_text(text, newline="\r\n")
    assert_is(identify(tmp_path / "a.dxf").candidates[0], RING)
    assert not identify(tmp_path / "a.dxf", internal=False).candidates[0].internal


def radial_gear(teeth, angle, bulge=0.0):
    """Module 2 as simple generators draw it: radial under the base circle."""
    base, unwound = teeth * math.cos(math.radians(angle)), lambda a: np.tan(a) - a
    radii = np.append(
        np.linspace(teeth - 2.5, base, 12, endpoint=False), np.linspace(base, teeth + 2, 60)
    )
    halves = (
        math.pi / 2 / teeth
        + unwound(math.radians(angle))
        - unwound(np.arccos(np.minimum(base / radii, 1)))
    )
    halves += bulge / base * np.sin(np.clip((radii - base) / (teeth + 2 - base), 0, 1) * 5 * np.pi)
    side = radii * np.exp(1j * halves)
    tooth = np.concatenate(
        [side.conj(), side[::-1], [side[0] * cmath.exp(1j * (math.pi / teeth - halves[0]))]]
    )
    return (np.exp(2j * np.pi * np.arange(teeth) / teeth)[:, None] * tooth).ravel()


def test_radial_roots_clash_by_what_a_rack_would_cut_off(tmp_path):
    outline = radial_gear(9, 20)
    path = drawn(tmp_path, lambda space, _: space.add_lwpolyline(rows(outline), close=True))
    found, rack = identify(path), Machine(2, 9, 0, dedendum=1)
    depth = rack.excess(np.linspace(7.01, 8.4, 80) * outline[0] / abs(outline[0])).max()
    assert found.gears[0].root_clash == pytest.approx(depth, rel=0.1) and "root_clash" in codes(
        found
    )
    assert 0 < identify(path, mate_teeth=20).gears[0].root_clash < 0.7 * depth


def test_flanks_that_are_wavy_or_of_an_odd_angle(tmp_path):
    outline = radial_gear(24, 18.88, bulge=0.01)
    found = identify(
        drawn(tmp_path, lambda space, _: space.add_lwpolyline(rows(outline), close=True))
    )
    assert found.gears[0].involute_deviation == pytest.approx(
        0.01, rel=0.3
    ) and "not_involute" in codes(found)
    outline = radial_gear(24, 18.88)
    found = identify(
        drawn(tmp_path, lambda space, _: space.add_lwpolyline(rows(outline), close=True))
    )
    best = found.candidates[0]
    assert (best.name, best.pressure_angle) == ("module 2", pytest.approx(18.88, abs=0.02))
    assert "unusual_angle" in codes(found)


def test_a_tilted_noisy_scan_of_a_helical_gear(tmp_path):
    turn = Rotation.from_rotvec([0.9, 0.3, -0.2])
    points = turn.apply(HELICAL.cloud(np.linspace(0, 9, 40), noise=0.002)) + np.array([5, -30, 12])
    np.savetxt(tmp_path / "a.xyz", points)
    found = identify(tmp_path / "a.xyz")
    assert_is(found.candidates[0], HELICAL, 0.01)
    assert np.abs(found.gears[0].axis @ turn.apply([0, 0, 1])) == pytest.approx(1)


def test_traces_on_the_flanks_alone_have_no_tip(tmp_path):
    np.savetxt(tmp_path / "a.csv", SPUR.cloud([0], lands=False)[:, :2], delimiter=";")
    found = identify(tmp_path / "a.csv")
    assert (found.candidates[0].name, found.gears[0].tip_diameter) == ("module 2", None)


SEATS = {
    "keyed": {"bore": 12, "keyway": True, "seat_angle": 4},
    "flat": {"bore": 12, "flat": 11},
    "two flats": {"bore": 12, "double_flat": 10},
    "hexagon": {"hexagon": 12},
    "square": {"square": 10},
}


@pytest.mark.parametrize(("kind", "seat"), SEATS.items(), ids=SEATS)
def test_a_solid_with_its_axis_along_y_gives_back_its_seat(kind, seat, tmp_path):
    gear = Gear(module=2, teeth=17, shift=0.1, width=5, hub_diameter=22, hub_length=8, **seat)
    solid = trimesh.load(gearcad.export(gear, tmp_path / "a.stl", tolerance=0.002).path)
    solid.apply_transform(
        trimesh.transformations.rotation_matrix(-math.pi / 2, [1, 0, 0], [0, 3, 4])
    )
    solid.export(tmp_path / "a.stl", "stl_ascii" if kind == "keyed" else "stl")
    found = identify(tmp_path / "a.stl")
    assert (found.gears[0].seat, found.gears[0].axis, found.part.width) == (kind, (0, 1, 0), 5)
    seats = [shapely.Polygon(g.outline().contours["seat"].points()) for g in (gear, found.part)]
    assert seats[1].area == pytest.approx(seats[0].area, rel=0.003)


def test_a_step_assembly_with_a_herringbone(tmp_path, capfd):
    gear = Gear(
        module=1.5, teeth=12, shift=0.4, helix=-25, herringbone=True, groove_width=2, width=12
    )
    moved = gearcad.solid(gear).rotate((0, 0, 0), (0, 1, 0), 90).translate((3, 40, 0))
    box = cadquery.Solid.makeCylinder(30, 4)
    cadquery.exporters.export(
        cadquery.Workplane(obj=cadquery.Compound.makeCompound([box, moved])),
        str(tmp_path / "a.step"),
    )
    found = identify(tmp_path / "a.step")
    best, seen = found.candidates[0], found.gears[0]
    assert (best.module, best.helix, best.shift, seen.herringbone) == (1.5, -25, 0.4, True)
    assert seen.center == pytest.approx((9, 40, 0), abs=1e-4) and seen.involute_deviation < 1e-4
    (tmp_path / "a.step").write_text("ISO-10303-21;\nDATA;\n#1=(;\nEND-ISO-10303-21;")
    capfd.readouterr()
    with pytest.raises(gearcad.InputError, match="no solid or face"):
        identify(tmp_path / "a.step")
    assert capfd.readouterr().out == ""


ANGLES = np.linspace(0, 2 * np.pi, 720, endpoint=False)
NO_GEARS = {
    "circle": 20 + 0 * ANGLES,
    "hexagon": 20 / np.cos(ANGLES % (np.pi / 3) - np.pi / 6),
    "castellated": 20 + 3 * (np.sin(8 * ANGLES) > 0),
    "ratchet": 20 + 3 * (ANGLES * 12 / (2 * np.pi) % 1),
    "noise": 20 + np.random.default_rng(0).normal(0, 1, 720),
}


@pytest.mark.parametrize("radii", NO_GEARS.values(), ids=NO_GEARS)
def test_what_is_no_gear_is_refused(radii, tmp_path):
    path = drawn(
        tmp_path,
        lambda space, _: space.add_lwpolyline(rows(radii * np.exp(1j * ANGLES)), close=True),
    )
    with pytest.raises(gearcad.InputError, match="No gear was found"):
        identify(path)


@pytest.mark.parametrize(
    ("depth", "copies", "named"), [(17, 1, "16 blocks deep"), (8, 10, "pieces of line")]
)
def test_blocks_have_limits(depth, copies, named, tmp_path):
    def draw(space, document):
        document.blocks.new("0").add_circle((0, 0), 1)
        for level in range(1, depth):
            block = document.blocks.new(str(level))
            for _ in range(copies):
                block.add_blockref(str(level - 1), (1, 0))
        space.add_blockref(str(depth - 1), (0, 0))

    with pytest.raises(gearcad.InputError, match=named):
        identify(drawn(tmp_path, draw))


def test_blanks_after_each_line_of_a_drawing_and_a_wrong_count_of_teeth(written):
    path = written(gearcad.Gear(module=2, teeth=19), "a.dxf").path
    path.write_bytes(b" \n".join(path.read_bytes().splitlines()))
    assert identify(path).candidates[0].name == "module 2"
    with pytest.raises(gearcad.InputError, match="a gear of 19 teeth, and none of 20"):
        identify(path, teeth=20)


TABLES = {
    "plain": "1.5,2,3\n4,-5.25,6\n",
    "German": "Messung 12\n\nNr;X [mm];Y [mm];Z [mm]\n1;1,5;2;3\n;;;\n2;4;-5,25;6\nEnde\n",
    "counted": "1 1.5 2 3\n2 4 -5.25 6\n",
    "reordered": 'name,z,x,y,x nominal\n"a, b",3,"1,5",2,0\nc,6,4,-5.25,0\n',
    "numbered by name": "name,x,y,z\nP#1,1.5,2,3 # first\n#P2,0,0,0\nP#3,4,-5.25,6\n",
    "wide characters": "x\uff08mm\uff09,y,z\n\uff11.5,2,3\n4,-5.25,6\n",
    "with normals": "# scan\n1.5\t2\t3\t0\t0\t1\n4\t\N{MINUS SIGN}5.25\t6\t0\t0\t1\n",
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("text", TABLES.values(), ids=TABLES)
def test_tables_of_points(text, encoding, tmp_path):
    (tmp_path / "a.csv").write_text(text, encoding, newline="\r\n")
    assert read_shapes(tmp_path / "a.csv").points.tolist() == [[1.5, 2, 3], [4, -5.25, 6]]


@pytest.mark.parametrize(("unit", "size"), [("\N{MICRO SIGN}m", 0.001), ("in", 25.4)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "cp1252"])
def test_unit_in_a_heading(unit, size, encoding, tmp_path):
    (tmp_path / "a.csv").write_text(f"X [{unit}];Y [{unit}]\n1;2\n3;4\n", encoding)
    assert read_shapes(tmp_path / "a.csv").unit == size


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [
        ("a.csv", b"x,y\n1,2\n3,oops\n4,5\n", "Line 3 is no point"),
        ("a.csv", b"x,y\n1,2\n3,nan\n4,5\n", "Line 3 is no point"),
        ("a.csv", b"x,y\n1,2\n#DIV/0!,3\n4,5\n", "Line 3 is no point"),
        ("a.csv", b"1,5,2,5\n3,5,4,5\n", "both cells and decimals"),
        ("a.csv", b"teeth\nmodule\n", "No rows of coordinates"),
        ("a.stl", bytes(80) + b"\x09\0\0\0" + bytes(60), "no whole STL"),
        ("a.dxf", b"%PDF-1.4", "no DXF"),
        ("a.step", b"ISO-10303-21;", "cut short"),
        ("a.dxf", b" ", "empty"),
        ("a.dxf", None, "limit of 30 MB"),
    ],
)
def test_damaged_files(name, content, named, tmp_path):
    (tmp_path / name).write_bytes(content or bytes(31 * 2**20))
    with pytest.raises(gearcad.InputError, match=named):
        identify(tmp_path / name)
