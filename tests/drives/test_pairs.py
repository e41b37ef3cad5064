"""Pairs and planetary sets: published figures, then the exported outlines rolled in mesh."""

import cmath
import runpy
from math import asin, cos, pi, radians, sin, tan

import numpy as np
import pytest
from checks import ROOT, as_printed, codes, fixture, refusal
from hypothesis import given
from hypothesis import strategies as st
from oracles.readback import assembly_of, polyline
from shapely import Point, affinity, box

from gearcad import Assembly, Crossed, Gear, Pair, Planetary
from gearcad.drives.engagement import shift_sum_at
from gearcad.teeth.reference import Reference

PAPERS = fixture("papers.json")


@pytest.mark.parametrize("case", fixture("pairs.json"), ids=lambda case: case["source"][:28])
def test_published_pairs(case):
    pair = Pair(**case["given"])
    keys = pair.report()
    for name, text in case["printed"].items():
        owners = [pair] if name in keys else pair.gears[: 2 if isinstance(text, list) else 1]
        found = np.ravel([getattr(owner, name) for owner in owners]).tolist()
        assert found == [
            as_printed(t, case.get("within", {}).get(name)) for t in np.ravel(text).tolist()
        ], name


def test_baumgartners_table_1():
    for degrees, minutes, shifts, spread in PAPERS["baumgartner_1"]["rows"]:
        distance = 24 * cos(radians(20)) / cos(radians(degrees + minutes / 60))
        pair = Pair(module=1, teeth=24, center_distance=distance)
        assert pair.working_pressure_angle == pytest.approx(degrees + minutes / 60)
        assert (pair.shift_sum / 24, distance / 24 - 1) == pytest.approx(
            (shifts, spread), abs=2.1e-5
        )


def test_baumgartners_tables_2_and_3():
    for angle, cosine, factor in PAPERS["baumgartner_2"]["rows"]:
        gear = Gear(module=1, teeth=40, helix=np.degrees(np.arccos(cosine)))
        assert gear.transverse_pressure_angle == pytest.approx(angle, abs=3e-4)
        # His equation 21 gives the span from the ideal number of teeth, z K.
        ideal = (gear.span / cos(radians(20)) - (gear.span_teeth - 0.5) * pi) / (
            tan(radians(20)) - radians(20)
        )
        assert ideal / 40 == pytest.approx(factor, abs=3e-4)
    for module, base_module, base_pitch in PAPERS["baumgartner_3"]["rows"]:
        three, four = (Gear(module=module, teeth=30, span_teeth=count) for count in (3, 4))
        assert three.base_diameter / 30 == as_printed(base_module, 2e-5)
        assert four.span - three.span == as_printed(base_pitch, 2e-5)


def test_the_helical_centre_distance_is_solved_in_the_transverse_section():
    pair = Pair(module=1, teeth=20, shift=0.5, helix=30)
    assert pair.center_distance - 20 / cos(radians(30)) == pytest.approx(0.9086, abs=5e-5)


def test_brandenbergers_table():
    for angle, shifts, spread in PAPERS["brandenberger"]["rows"]:
        # No one pair runs at all these angles, so ask the relation itself.
        gear = Reference(1, 40, radians(15), 0)
        distance = 40 * cos(radians(15)) / cos(radians(angle))
        found = 1000 * shift_sum_at(gear, gear, distance) / 40, 1000 * (distance / 40 - 1)
        assert found == pytest.approx((shifts, spread), abs=0.11)


def test_brandenbergers_third_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    train = runpy.run_path(str(ROOT / "examples" / "brandenberger_3.py"))["train"]
    assert [gear.tip_diameter for gear in train.gears] == pytest.approx(
        [109.98, 112.27, 112.27], abs=0.12
    )
    assert [mesh.backlash for mesh in train.meshes] == [0, 0]
    assert train.meshes[1].working_pressure_angle == pytest.approx(23 + 40 / 60, abs=0.05)


@given(st.integers(14, 40), st.integers(14, 120), st.floats(-0.2, 1), st.sampled_from([0, 25]))
def test_the_default_split(first, second, spread, helix):
    distance = (first + second) / 2 / cos(radians(helix)) + spread
    pair = Pair(module=1, teeth=[first, second], helix=helix, center_distance=distance)
    assert pair.backlash == 0
    assert pair.tip_clearances == pytest.approx((0.25, 0.25)) or "pointed_tip" in codes(pair)
    assert pair.replace(
        center_distance=None, shift=[g.shift for g in pair.gears]
    ).center_distance == pytest.approx(distance)
    spare = [gear.shift - gear.min_shift for gear in pair.gears]
    if sum(spare) >= 0:
        assert min(spare) > -1e-9
    if min(spare) > 1e-9 and not pair.findings:
        assert pair.specific_sliding[0] == pytest.approx(pair.specific_sliding[1])


def test_khks_limits_for_pinions_in_rings():
    table = fixture("tables.json")["pinions_for_rings"]
    for n, ring in enumerate(table["ring_teeth"]):

        def found(teeth, ring=ring):
            pair = Pair(module=1, teeth=[teeth, ring], internal=True, addendum=1)
            return [finding.code for finding in pair.meshes[0].findings]

        for code, good, bad in (
            ("involute_interference", table["least_involute"][n], -1),
            ("tip_interference", table["most_trochoid"][n], 1),
            ("trimming_interference", table["most_trimming"][n], 1),
        ):
            assert (code in found(good), code in found(good + bad)) == (False, True), (ring, code)


class Rolled:
    """The outlines of a DXF in mesh, turned about their own centres."""

    def __init__(self, export, layers):
        self.outlines = [polyline(export.path, f"{layer}_TEETH").polygon(8) for layer in layers]

    def turned(self, index, angle, center, window, ring=False):
        shape = affinity.rotate(
            self.outlines[index], angle, (center.real, center.imag), use_radians=True
        )
        return window.difference(shape) if ring else window.intersection(shape)


def roll(pair, written, steps=12):
    """The gaps and the overlap of a pair through one pitch, the pinion turned on by each `lead`."""
    pinion, mate = pair.gears
    ring, radius = mate.internal, pinion.tip_diameter / 2
    export = written(pair, "a.dxf", tolerance=2e-5)
    rolled = Rolled(export, ["PINION", "RING" if ring else "WHEEL"])
    center, window = (
        complex(-pair.center_distance if ring else pair.center_distance),
        Point(0, 0).buffer(1.01 * radius),
    )
    for angle in np.linspace(0, 2 * pi / pinion.teeth, steps, endpoint=False):
        turn = angle * pinion.teeth / mate.teeth * (1 if ring else -1)
        yield rolled.turned(0, angle, 0j, window), rolled.turned(1, turn, center, window, ring)


def depth_of_overlap(one, two):
    common = one.intersection(two)
    pieces = getattr(common, "geoms", [common])
    return max((3 * piece.area / piece.length for piece in pieces if piece.area), default=0.0)


PAIRS = {
    "shifted": {"teeth": [13, 31], "center_distance": 45.3},
    "helical": {"teeth": [17, 20], "helix": -25, "shift": [0.3, -0.2]},
    "wheel thinned": {"teeth": [18, 19], "backlash_on": "wheel"},
    "shifts leave some": {"teeth": [18, 25], "shift": 0.1, "center_distance": 43.5},
    "ring": {"teeth": [20, 50], "internal": True},
    "helical ring": {"teeth": [19, 45], "internal": True, "helix": 20, "center_distance": 28.2},
}


@pytest.mark.parametrize("given", PAIRS.values(), ids=PAIRS)
def test_the_gap_between_rolled_outlines_is_the_backlash(given, written):
    pair = Pair(module=2, backlash=0.5, **given)
    slant = cos(asin(sin(radians(pair.gears[0].helix)) * cos(radians(20))))
    assert pair.backlash == pytest.approx(0.5)
    for pinion, mate in roll(pair, written, 5):
        assert 2 * pinion.distance(mate) * slant == pytest.approx(0.5, abs=5e-4)


@pytest.mark.parametrize(
    "given",
    [
        {"teeth": [10, 15], "preset": "maag"},
        {"teeth": [20, 50], "internal": True},
        {"teeth": [14, 36], "internal": True},
        {"teeth": [25, 40], "center_distance": 64, "tip_rounding": 0.3},
    ],
)
def test_outlines_without_backlash_touch_and_do_not_overlap(given, written):
    for pinion, mate in roll(Pair(module=2, **given), written):
        assert depth_of_overlap(pinion, mate) < 2e-4
        assert pinion.distance(mate) < 0.03


@pytest.mark.parametrize(
    "given",
    [
        {"teeth": [20, 50], "internal": True, "addendum": 1},
        {"teeth": [40, 40], "shift": -0.7},
        {"teeth": [25, 40], "center_distance": 63, "tip_rounding": 0.3},
        {"teeth": [30, 90], "addendum": 1.2, "tool_tip_radius": 0.45},
    ],
)
def test_a_tip_that_is_said_to_run_into_the_fillet_does(given, written):
    pair = Pair(module=2, **given)
    said = [f.message for f in pair.findings if f.code == "fillet_interference"]
    deepest = max(float(message.split(" by ")[1].split()[0]) for message in said)
    measured = max(depth_of_overlap(*shapes) for shapes in roll(pair, written, 40))
    assert deepest > 1e-3
    assert 0.4 * deepest < measured < 1.3 * deepest


def test_chamfers_shorten_the_contact_ratio():
    plain = Pair(module=2, teeth=[20, 30])
    chamfered = plain.replace(tip_chamfer=0.4)
    assert chamfered.contact_ratio == pytest.approx(
        plain.replace(tip_diameter=[43.2, 63.2]).contact_ratio
    )
    assert chamfered.nominal_contact_ratio == pytest.approx(plain.contact_ratio)


def test_findings_and_allowances():
    assert "low_contact_ratio" in codes(Pair(module=1, teeth=[20, 30], addendum=0.6))
    assert "low_clearance" in codes(Pair(module=1, teeth=[30, 30], addendum=1.2))
    pair = Pair(module=2, teeth=50, allowance="27cd")  # DIN 3967: -70 to -170 micrometres
    assert (pair.backlash_min, pair.backlash_max) == pytest.approx(
        np.array([0.14, 0.34]) * cos(radians(20))
    )
    assert [
        gear.thinning for gear in Pair(module=2, teeth=20, backlash=0.2, backlash_on="wheel").gears
    ] == [0, pytest.approx(0.2 / cos(radians(20)))]


@pytest.mark.parametrize("helix", [0, 15])
def test_a_pinion_on_a_rack(helix, written):
    pair = Pair(
        module=2, teeth=[17, 9], rack=True, helix=helix, center_distance=18.2, backlash=0.2, bore=5
    )
    pinion, rack = pair.gears
    assert (rack.helix, pinion.shift) == (
        -helix,
        pytest.approx((18.2 - pinion.reference_diameter / 2) / 2),
    )
    rolled = Rolled(written(pair, "a.dxf", tolerance=2e-5), ["PINION", "RACK"])
    slant = cos(asin(sin(radians(helix)) * cos(radians(20))))
    for angle in np.linspace(0, 2 * pi / 17, 5):
        bar = affinity.translate(rolled.outlines[1], angle * pinion.reference_diameter / 2)
        assert 2 * rolled.turned(0, angle, 0j, box(-30, -30, 30, 0)).distance(
            bar
        ) * slant == pytest.approx(0.2, abs=5e-4)
    huge = Pair(module=2, teeth=[17, 2000], helix=helix, shift=[pinion.shift, 0])
    assert pair.contact_ratio == pytest.approx(huge.contact_ratio, abs=0.01)
    assert codes(pair) == ["shift_chosen"]


@pytest.mark.parametrize(
    "given",
    [
        {"teeth": [30, 60, 150]},
        {"teeth": [12, 18], "backlash": 0.05},
        {"teeth": [14, 17, 49], "helix": 15},
        {"teeth": [20, 21, 60], "planets": 4, "backlash": 0.05},
        {"teeth": [21, 14], "planets": 5, "center_distance": 17.9, "backlash": 0.05},
    ],
)
def test_every_planet_stands_in_mesh_at_every_roll_position(given, written):
    drive = Planetary(module=1, **given)
    sun, planet, ring = drive.gears
    names = [f"PLANET_{n + 1}" for n in range(drive.planets)]
    rolled = Rolled(written(drive, "a.dxf", tolerance=2e-5), ["SUN", "RING", *names])
    for number in range(drive.planets):
        center = cmath.rect(drive.center_distance, 2 * pi * number / drive.planets)
        window = Point(center.real, center.imag).buffer(planet.tip_diameter / 1.9)
        for pitches in np.linspace(0, 2 * pi, 4, endpoint=False) + number:
            own = rolled.turned(2 + number, -pitches / planet.teeth, center, window)
            for mate in (
                rolled.turned(0, pitches / sun.teeth, 0j, window),
                rolled.turned(1, -pitches / ring.teeth, 0j, window, ring=True),
            ):
                assert depth_of_overlap(own, mate) < 1e-4
                assert 2 * own.distance(mate) == pytest.approx(given.get("backlash", 0), abs=3e-4)
    assert not sun.undercut and not planet.undercut


def test_planets_that_cannot_be_fitted():
    error = refusal(Planetary, module=1, teeth=[20, 20], planets=3)
    assert "80 in all" in str(error)
    assert list(error.remedies) == [{"planets": n} for n in (1, 2, 4, 5)] + [{"spacing": "unequal"}]
    assert "overlap" in str(refusal(Planetary, module=1, teeth=[18, 42], planets=6))


@pytest.mark.parametrize(
    ("drive", "parts"),
    [
        (
            lambda: Pair(
                module=2, teeth=[11, 14], helix=20, width=[8, 6], backlash=0.1, name=["a", "b"]
            ),
            ["a", "b"],
        ),
        (
            lambda: Pair(module=2, teeth=[15, 16, 15], helix=20, width=4, backlash=0.1),
            ["pinion", "wheel", "second wheel"],
        ),
        (
            lambda: Pair(module=2, teeth=[17, 5], rack=True, helix=20, width=6, backlash=0.1),
            ["pinion", "rack"],
        ),
    ],
)
def test_solids_stand_in_mesh(drive, parts, written):
    found = assembly_of(written(drive(), "a.step").path)
    assert found.parts == parts
    for mate in found.solids[1:]:
        assert 2 * found.solids[0].distance(mate) == pytest.approx(0.1, abs=3e-4)


def test_planets_share_one_part(written):
    found = assembly_of(
        written(Planetary(module=1, teeth=[18, 18], width=3, name="set"), "a.step").path
    )
    assert (found.name, found.parts) == ("set", ["sun", "planet", "planet", "planet", "ring"])
    assert found.instances[1:4] == ["planet 1", "planet 2", "planet 3"]


def test_the_command(command, tmp_path):
    line = (
        "pair --module 2 --teeth 17 40 --helix -15 --bore 12 - --keyway yes no --split --json -o "
        "stage.dxf"
    )
    report = command(line).json
    assert [file["path"] for file in report["files"]] == ["stage-pinion.dxf", "stage-wheel.dxf"]
    assert [(gear["helix"], gear["seat"]) for gear in report["gears"]] == [
        (-15, "keyed 12"),
        (15, None),
    ]
    assert abs(polyline(tmp_path / "stage-wheel.dxf").vertices).max() == pytest.approx(
        report["gears"][1]["tip_diameter"] / 2
    )


@pytest.mark.parametrize("distance", [100, 140, 200, 1e5])
def test_an_impossible_centre_distance_is_refused_with_the_range_that_works(distance):
    given = {"module": 6, "teeth": [20, 30]}
    words = str(refusal(Pair, **given, center_distance=distance)).split()
    low, high = float(words[-4]), float(words[-2])
    assert low < 150 < high
    for end, beyond in ((low, -1e-3), (high, 1e-3)):
        pairs = [Pair(**given, center_distance=at) for at in (end, end + beyond)]
        runs = [p.contact_ratio >= 1 and "fillet_interference" not in codes(p) for p in pairs]
        assert runs == [True, False]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"shift": 0.3, "center_distance": 50}, "jam"),
        ({"shift": 0, "center_distance": 50.5, "backlash": 0.1}, "more than the `backlash`"),
        ({"shift": -2}, "no centre distance"),
        ({"addendum": 1.3}, "root"),
        ({"module": [2, 3]}, "the same"),
        ({"helix": [15, 15]}, "15 -15"),
        ({"width": [1, 2, 3]}, "1 value or 2"),
        ({"pinion_shift": 0.3}, "`center_distance`"),
        ({"teeth": [30, 20], "internal": True}, "31 or more"),
        ({"bore": [50, 10]}, "In the pinion: `bore` 50"),
        ({"tool_tip_radius": [0.3, 0.6]}, "In the wheel: `tool_tip_radius` 0.6"),
        ({"backlash": 0.1, "allowance": "27cd"}, "only one"),
        ({"allowance": "27x"}, "DIN 3967"),
        ({"helix": 20, "herringbone": True, "width": [20, 22]}, "one `width`"),
    ],
)
def test_refusals(given, words):
    assert words in str(refusal(Pair, **{"module": 2, "teeth": [20, 30]} | given))


def test_the_split_backs_off_where_the_ring_could_not_be_cut():
    assert Pair(module=2, teeth=[20, 50], internal=True, center_distance=32).contact_ratio > 1.15


def test_allowances_that_may_jam():
    pair = Pair(module=2, teeth=[20, 40], center_distance=59.75, shift=0, allowance="27cd")
    assert pair.backlash > 0 > pair.backlash_min
    assert "may_jam" in codes(pair)


def test_a_pair_before_finishing_meshes_as_it_will_after():
    pair = Pair(module=2, teeth=[20, 40], stock=0.1, prefinish=True)
    assert pair.backlash == 0
    assert pair.gears[0].span == pytest.approx(Gear(module=2, teeth=20).span + 0.2)


def test_single_values_go_to_the_gears_that_they_suit():
    bolts = {"bolt_circle": 118, "bolt_holes": 6, "bolt_diameter": 5}
    pinion, ring = Pair(
        module=2, teeth=[20, 50], internal=True, bore=12, keyway=True, **bolts
    ).gears
    assert (pinion.seat, "bolt_circle" in pinion.parameters) == ("keyed 12", False)
    assert bolts.items() <= ring.parameters.items()
    gears = Pair(module=2, teeth=np.array([20, 40]), bore=[None, 12], keyway=True).gears
    assert [gear.seat for gear in gears] == [None, "keyed 12"]


@pytest.mark.parametrize("teeth", [[18, 18, 57], [12, 21, 51], [10, 20]])
def test_planetary_defaults_run(teeth):
    drive = Planetary(module=2, teeth=teeth)
    assert min(mesh.contact_ratio for mesh in drive.meshes) > 1.1
    assert "involute_interference" not in codes(drive)


@pytest.mark.parametrize(
    ("kind", "given", "name"),
    [
        (Pair, {"teeth": [22, 6], "shift": [0.079, -0.798]}, "shift"),
        (Pair, {"teeth": [60, 72], "internal": True, "shift": [0.5, 0.1]}, "shift"),
        (Pair, {"teeth": [20, 60], "addendum": 1.4}, "addendum"),
        (Pair, {"teeth": [17, 43], "bore": [15, 10]}, "bore"),
        (Pair, {"teeth": [20, 30], "rack": True, "rack_height": 1}, "rack_height"),
        (Pair, {"teeth": [17, 42], "center_distance": 30, "tip_chamfer": 0.5}, "tip_chamfer"),
        (Planetary, {"teeth": [12, 66], "tip_chamfer": 0.5}, "tip_chamfer"),
        (Crossed, {"teeth": [8, 71], "helix": 52, "shaft_angle": 136}, "helix"),
    ],
)
def test_a_drive_is_refused_with_its_own_keyword_and_a_value_that_works(kind, given, name):
    assert list(refusal(kind, module=1, **given).remedies[0]) == [name]


def test_a_centre_distance_is_offered_with_planets_that_fit_it():
    error = refusal(Planetary, module=1, teeth=[39, 8, 55], planets=5, center_distance=27)
    assert list(error.remedies[0]) == ["center_distance", "planets"]


@pytest.mark.parametrize("kind", [Pair, Crossed, Planetary])
def test_presets_of_different_pressure_angles_do_not_mesh(kind):
    presets = ["maag", None, None][: 3 if kind is Planetary else 2]
    assert refusal(kind, module=2, teeth=[18, 27], preset=presets).parameter == "preset"


def test_a_finding_names_its_gear():
    pair = Pair(module=1, teeth=[10, 40], name=["driver", "driven"])
    parts = {finding.code: finding.part for finding in pair.findings}
    assert (parts["undercut"], parts["low_contact_ratio"]) == ("pinion", None)
    assembly = Assembly([gear.at(z=9 * n) for n, gear in enumerate(pair.gears)])
    assert [(f.part, f.message[:8]) for f in assembly.findings] == [("driver", "Driver: ")]


@pytest.mark.parametrize("teeth", [37, 42])
def test_backlash_does_not_hide_tips_that_strike_under_load(teeth, written):
    pair = Pair(module=2, teeth=[30, teeth], internal=True, backlash=0.3)
    pinion, hole = (
        polyline(written(g, "a.dxf", tolerance=1e-4).path).polygon() for g in pair.gears
    )
    lead, overlap = 0.3 / pair.gears[0].base_diameter, 0.0
    for turn in np.linspace(0, 2 * pi / 30, 40):
        one = affinity.rotate(pinion, turn + lead, (0, 0), use_radians=True)
        two = affinity.rotate(hole, turn * 30 / teeth, (0, 0), use_radians=True)
        overlap = max(overlap, one.difference(affinity.translate(two, -pair.center_distance)).area)
    assert ("tip_interference" in codes(pair)) == (overlap > 1e-4) == (teeth == 37)


def test_auto_is_refused_where_the_centre_distance_undercuts():
    error = refusal(Pair, module=2, teeth=[12, 40], shift=["auto", 0], center_distance=52.2)
    pair = Pair(module=2, teeth=[12, 40], shift=["auto", 0], **error.remedies[0])
    assert pair.gears[0].shift == pytest.approx(0.9999677 - 6 * sin(radians(20)) ** 2, abs=1e-3)


def test_shifts_that_overlap_are_made_up_for_by_thinning_with_a_finding():
    pair = Pair(module=2, teeth=[20, 40, 41], shift=0, backlash=0.1)
    assert [f.part for f in pair.findings if f.code == "thinned_to_fit"] == ["second wheel"]
    assert all(0.5 - 1e-9 <= gap < 0.75 for gap in pair.meshes[1].tip_clearances)


@pytest.mark.parametrize("side", ["top", "bottom"])
def test_a_hub_between_two_wheels_is_a_finding(side, written):
    hub = {"hub_diameter": [None, 9, None], "hub_length": 3, "hub_side": side}
    pair = Pair(module=1, teeth=[18, 19, 18], width=2, **hub)
    _, one, two = assembly_of(written(pair, "a.step").path).solids
    overlap = one.BoundingBox().zmax - two.BoundingBox().zmin
    assert ("hub_collision" in codes(pair)) == (overlap > 1) == (side == "top")


def test_four_faults_of_a_planetary_set_get_one_remedy():
    given = {"module": 1.713, "teeth": [15, 17, 49], "pressure_angle": 27.3, "backlash": 0.24}
    given |= {"tip_chamfer": 0.725, "bore": 23.4, "center_distance": 29.36, "tool_tip_radius": 0.01}
    given |= {"preset": ["us-stub", "us-stub", "maag"]}
    (remedy,) = refusal(Planetary, **given).remedies
    assert list(remedy) == ["tip_chamfer", "center_distance", "bore", "planets"]


def test_an_overlap_is_refused_from_where_the_thinning_is_used_up():
    pair = {"module": 2, "teeth": [20, 40], "shift": 0, "thinning": 0.2}
    # Near the standard distance, the backlash is 2 T cos(alpha) + 2 da sin(alpha).
    jams = 60 - 0.2 / np.tan(radians(20))
    assert Pair(**pair, center_distance=jams + 0.01).backlash == pytest.approx(0, abs=0.03)
    assert "jam" in str(refusal(Pair, **pair, center_distance=jams - 0.04))


def test_flanks_that_never_touch_are_refused():
    error = refusal(Pair, module=2, teeth=[20, 40], shift=0, center_distance=64.2)
    assert "the flanks of the pinion and the wheel never touch" in str(error)


@pytest.mark.parametrize("distance", [None, 20.6])
def test_a_rack_and_pinion_have_the_backlash_that_was_asked_for(distance):
    pair = Pair(module=2, teeth=[20, 9], rack=True, backlash=0.12, center_distance=distance)
    pinion, rack = pair.gears
    # On the pitch line, which touches the pinion's reference circle, tooth and tooth leave a gap.
    beyond = (distance or 20) - 20
    rack_tooth = np.pi - rack.thinning - 2 * beyond * np.tan(np.radians(20))
    pinion_tooth = 40 * np.arcsin(pinion.chordal_thickness / 40)
    gap = 2 * np.pi - pinion_tooth - rack_tooth
    assert gap * np.cos(np.radians(20)) == pytest.approx(0.12)
