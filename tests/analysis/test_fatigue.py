"""Shafts against Hänchen 1953, and the examples of DIN 743 Beiblatt 1 as quoted."""

import cmath
import math

import numpy as np
import pytest
from checks import ROOT, codes
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.image import imread

import gearcad
from gearcad import Assembly, Gear, Shaft, fatigue
from gearcad.analysis.shafts import din743, haenchen
from gearcad.analysis.shafts.places import Bar, Place, Stresses
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.drives.statics import Beam, Load

EXAMPLE = ROOT / "examples" / "haenchen_shaft.toml"
KGF_CM2 = 0.0980665
HIS = {
    "bending_strength": 3000,
    "torsion_strength": 2500,
    "size_factor": 0.72,
    "surface_factor": 0.88,
}
HIS |= {"shock_factor": 1.2, "frequency": 50, "bearings": [0, 55], "torque": 1}
STEEL = {"steel": "quenched-tempered", "tensile_strength": 1100, "yield_strength": 900}


def test_haenchens_statics():
    def on_bearings(*forces):
        return Beam.on((0, 55), 1, [Load(z, (z, z), force) for z, force in forces])

    wheel, pinion = (10.5, 1410), (42, cmath.rect(4450, math.radians(130)))
    reactions = [abs(at.force) for one in (wheel, pinion) for at in on_bearings(one).loads[1:]]
    assert reactions == pytest.approx([1141, 269, 1052, 3398], abs=0.5)
    assert abs(on_bearings(wheel, pinion).moments(np.array(42))) == pytest.approx(42_013, abs=1)


ROUND = {d: (Bar.round(d).bending_modulus, Bar.round(d).torsion_modulus) for d in (7, 9, 10)}


@pytest.mark.parametrize(
    ("moments", "moduli", "notch", "printed"),
    [
        (
            (41_500, 20_000),
            (57, 104),
            (1.5, 1.2),
            {"equivalent": 765, "bending": 704, "torsion": 733},
        ),
        ((41_500, 20_000), ROUND[9], (2, 1.4), {"equivalent": 600, "bending": 530, "torsion": 630}),
        (
            (31_000, 40_000),
            (57, 104),
            (1.53, 1.2),
            {"equivalent": 710, "limit": 1035, "safety": 1.46},
        ),
        ((29_000, 40_000), ROUND[10], (1, 1), {"equivalent": 385, "bending": 1050, "torsion": 880}),
        ((14_700, 0), ROUND[7], (1.35, 1.2), {"equivalent": 436, "limit": 1173, "safety": 2.7}),
    ],
    ids=["I", "I keyed", "II", "III", "IV"],
)
def test_haenchens_sections_from_his_own_moments(moments, moduli, notch, printed):
    stresses = Stresses(0, moments[0] / moduli[0], moments[1] / moduli[1])
    own = haenchen.check(stresses, notch, FatigueSpec(**HIS))
    found = {
        "equivalent": own.equivalent_stress,
        "bending": own.bending_limit / own.required_safety,
        "torsion": own.torsion_limit / own.required_safety,
        "limit": own.bending_limit,
        "safety": own.safety,
    }
    assert {key: found[key] for key in printed} == pytest.approx(printed, rel=0.007)


def test_haenchens_shaft_from_its_file(command, tmp_path):
    report = command("fatigue -o a.png --json", EXAMPLE).json
    assert imread(tmp_path / "a.png").std() > 0.05
    # He takes cos 20 as 0.93, reads moments off a drawing, and has 57 cm3 for the exact 52.9.
    assert [g["force"] / 9.80665 for g in report["gears"]] == pytest.approx([1410, 4450], rel=0.008)
    assert report["bearings"][1]["force"] / 9.80665 == pytest.approx(3200, rel=0.008)
    sections = {section["name"]: section for section in report["sections"]}
    for name, moment, equivalent, limit in (
        ("seat of pinion", 41_500, 765 * 57 / 52.9, 1056),
        ("shoulder at 385", 31_000, 710 * 57 / 52.9, 1035),
        ("plain at 370", 29_000, 385, 1584),
        ("shoulder at 550", 14_700, 436, 1173),
    ):
        own = sections[name]
        assert own["bending_moment"] / KGF_CM2 == pytest.approx(moment, rel=0.035)
        assert own["haenchen_equivalent_stress"] / KGF_CM2 == pytest.approx(equivalent, rel=0.02)
        assert own["haenchen_bending_limit"] / KGF_CM2 == pytest.approx(limit, rel=0.002)
    assert len(sections) == 7


@pytest.mark.parametrize(
    ("frequency", "safety", "allowed", "modulus"),
    [(100, 2, 528, 78.6), (75, 1.75, 600, 69), (50, 1.5, 710, 58), (25, 1.25, 845, 49)],
)
def test_haenchens_table_2(frequency, safety, allowed, modulus, command):
    report = command(f"fatigue --frequency {frequency} --json", EXAMPLE).json
    seat = next(own for own in report["sections"] if own["name"] == "seat of pinion")
    assert report["haenchen_required_safety"] == safety
    assert seat["haenchen_allowed_bending"] / KGF_CM2 == pytest.approx(allowed, rel=0.01)
    at_his_moment = 41_500 * KGF_CM2 / seat["bending_moment"]
    assert seat["haenchen_required_modulus"] / 1000 * at_his_moment == pytest.approx(modulus, abs=1)


def test_haenchens_keyed_comparison(command, tmp_path):
    keyed = EXAMPLE.read_text("utf-8").replace(
        'polygon = "P3G 85/3.7"', "diameter = 90, keyway = true"
    )
    (tmp_path / "keyed.toml").write_text(keyed, "utf-8")
    seat = command("fatigue keyed.toml --json").json["sections"][5]
    found = [
        seat[f"haenchen_{key}"]
        for key in ("equivalent_stress", "allowed_bending", "allowed_torsion")
    ]
    assert np.array(found) / KGF_CM2 == pytest.approx([600, 530, 630], rel=0.016)


def shoulder(kind, strengths, large, small, radius, roughness):
    steel = din743.Steel.of(kind, *strengths, large)
    place = Place("", "shoulder", 0, (0, 0), Bar.round(small), large, radius)
    return din743.notch_of(place, steel, roughness, None), steel, small


def test_din_743_shoulder():
    stresses = Stresses(0, 500, 100), Stresses(0, 50, 30), Stresses(0, 550, 130)
    own = din743.check(*shoulder("quenched-tempered", (1000, 800), 50, 42, 5, 5), stresses, 1)
    arrays = own.notch.form_factors, own.notch.factors, own.notch.surface
    arrays += own.fatigue_limits, own.amplitude_limits, own.yield_limits
    printed = [1.557, 1.283, 1.497, 1.25, 0.902, 0.944, 241.9, 177.5, 156.6, 142.8, 838.7, 461.1]
    assert np.array(arrays)[:, 1:].ravel() == pytest.approx(printed, rel=7e-4)
    assert [own.safety, own.yield_safety] == pytest.approx([2.62, 1.4], abs=0.005)


def test_din_743_shoulder_with_axial_load():
    stresses = Stresses(80, 400, 120), Stresses(0, 50, 0), Stresses(80, 450, 120)
    own = din743.check(*shoulder("quenched-tempered", (1100, 900), 100, 84, 4, 10), stresses, 1)
    assert [own.safety, own.yield_safety] == pytest.approx([2.373, 1.464], abs=0.001)


def test_din_743_growing_mean_stress():
    """The ring groove's example, from its printed notch and surface factors."""
    notch = din743.Notch(np.full(3, 2.823), np.full(3, 0.989), np.ones(3))
    stresses = Stresses(0, 182, 0), Stresses(0, 56.9, 0), Stresses(0, 0, 0)
    own = din743.check(notch, din743.Steel.of("structural", 570, 335, 80), 76.5, stresses, 2)
    assert [own.amplitude_limits[1], own.safety] == pytest.approx([67.6, 1.19], rel=0.002)


def keyed_shaft(**changes):
    shaft = Shaft(sections=[{"diameter": 50, "length": 400, "keyway": True}])
    gear = Gear(**{"module": 5, "teeth": 60, "width": 40, "bore": 50, "keyway": True} | changes)
    return Assembly([shaft, gear.at(z=180)])


def test_din_743_key_from_a_whole_shaft():
    span = 4 * 1200 / (3000 / 0.15 / math.cos(math.radians(20))) * 1000  # gives it 1200 N m
    result = fatigue(
        keyed_shaft(),
        bearings=[200 - span / 2, 200 + span / 2],
        torque=3000,
        coupling=400,
        roughness=12.5,
        load_case=1,
        peak_factor=1.5,
        **STEEL,
    )
    seat = next(place for place in result.sections if place.name.startswith("seat of gear"))
    found = [
        seat.bending_stress,
        seat.torsion_stress,
        seat.din743_bending_notch,
        seat.din743_bending_limit,
    ]
    assert found == pytest.approx([97.8, 122.2, 2.972, 140.7], rel=1e-3)
    assert [seat.din743_safety, seat.din743_yield_safety] == pytest.approx([1.27, 2.57], abs=0.005)
    assert result.haenchen_safety is None


@given(
    helix=st.floats(-40, 40),
    angle=st.floats(0, 360),
    torque=st.sampled_from([-50, 80]),
    second=st.floats(30, 400),
)
def test_the_forces_balance_in_space(helix, angle, torque, second):
    options = {"bearings": [10, second], "torque": torque, "coupling": 0, "mesh_angle": angle}
    result = fatigue(keyed_shaft(helix=helix), **options, **STEEL)
    radius, total = 150 / math.cos(math.radians(helix)), np.zeros(6)
    for load, arm in ((result.gears[0], radius), *((bearing, 0) for bearing in result.bearings)):
        across, at = (
            cmath.rect(load.force, math.radians(load.direction)),
            cmath.rect(arm, math.radians(angle)),
        )
        force = np.array([across.real, across.imag, load.axial_force])
        total += [*force, *np.cross([at.real, at.imag, load.z], force)]
        if arm:  # the force is normal to the helix
            along = 1j * at / radius * math.tan(math.radians(helix))
            assert force @ [along.real, along.imag, 1] == pytest.approx(0, abs=1e-6)
    assert total == pytest.approx([0, 0, 0, 0, 0, 1000 * torque], abs=1e-5)


def test_a_sharp_shoulder_leaves_the_shaft_unrated():
    def check(fillet):
        shaft = Shaft(
            sections=[
                {"diameter": 30, "length": 50, "fillet": fillet},
                {"diameter": 40, "length": 90},
            ]
        )
        whole = Assembly([shaft, Gear(module=2, teeth=50, width=20, bore=40).at(z=60)])
        return fatigue(whole, bearings=[10, 130], torque=100, coupling=0, **STEEL)

    assert check(None).din743_safety is None and codes(check(None)) == ["sharp_shoulder"]
    assert codes(check(0.1)) == ["outside_range"] and codes(check(2)) == []


@pytest.mark.parametrize(
    ("changes", "parameter"),
    [
        ({"torque": None}, "torque"),
        ({"torque": 0}, "torque"),
        ({"torque": [5, 5]}, "torque"),
        ({"coupling": None}, "coupling"),
        ({"bearings": 5}, "bearings"),
        ({"bearings": [5, 5]}, "bearings"),
        ({"bearings": [5, 500]}, "bearings"),
        ({"yield_strength": 1200}, "yield_strength"),
        ({"steel": None}, "steel"),
        (dict.fromkeys(STEEL), "tensile_strength"),
        ({"shock_factor": 1.5}, "bending_strength"),
    ],
)
def test_refusals(changes, parameter):
    with pytest.raises(gearcad.InputError) as caught:
        fatigue(
            keyed_shaft(), **{"bearings": [0, 400], "torque": 10, "coupling": 0} | STEEL | changes
        )
    assert caught.value.parameter == parameter


def test_the_load_case_does_not_hinder_other_commands(command):
    assert command("build --json", EXAMPLE).json["name"] == "Hänchen's shaft"


def overhung(section, **options):
    """A gear at the start of a shaft, far outside its bearings."""
    shaft = Shaft(
        sections=[{"diameter": 30, "length": 120} | section, {"diameter": 30, "length": 180}]
    )
    whole = Assembly([shaft, Gear(module=3, teeth=20, width=30)])
    options = {"bearings": [150, 290], "torque": 200, "coupling": 300} | STEEL | options
    return {place.name: place for place in fatigue(whole, **options).sections}


def test_the_worst_places_lie_beyond_an_overhung_gear():
    force = 200 / 0.03 / math.cos(math.radians(20))
    places = overhung({"keyway": True, "key_length": 90, "key_offset": 10})
    assert places["seat of bearing 1"].bending_moment == pytest.approx(force * 0.135)
    assert places["keyseat in section 1"].bending_moment == pytest.approx(force * 0.085)
    assert overhung({}, plain_bearings=True)["journal of bearing 1"].din743_bending_notch == 1


def test_flats_count_with_their_true_section():
    seat = overhung({"double_flat": 12})["flat in section 1"]
    as_a_bar = 1000 * seat.bending_moment / (29 * 12**2 / 6)
    assert seat.bending_stress == pytest.approx(as_a_bar, rel=0.03)


def test_an_alternating_torque_is_tried_both_ways():
    options = {"bearings": [100, 400], "coupling": 0, "torque_kind": "alternating"} | STEEL
    found = [fatigue(keyed_shaft(helix=25), torque=t, **options).din743_safety for t in (900, -900)]
    assert found[0] == pytest.approx(found[1])


def test_haenchens_safety_against_torsion_alone():
    own = haenchen.check(Stresses(0, 10, 384), (1.53, 3), FatigueSpec(**HIS))
    assert own.safety == pytest.approx(1100 * 1.2 / 3 / 384, rel=0.001)
