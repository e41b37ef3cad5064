"""gearcad's own answer for a loaded pair, against closed forms and printed figures."""

import math
import pickle

import numpy as np
import pytest
from checks import codes, slow_examples
from hypothesis import given
from hypothesis import strategies as st
from oracles.hertz import pitch_point_pressure

import gearcad
from gearcad import Pair, contact
from gearcad.analysis.contact import sharing

FZG = {"module": 4.5, "teeth": [16, 24], "shift": [0.1817, 0.1715], "width": 14, "bore": 30}
SMALL = {"module": 2, "teeth": [18, 25], "width": 5, "bore": 20}


@pytest.fixture(scope="module")
def fzg():
    return contact(Pair(**FZG, tip_diameter=[82.636, 118.544]), torque=200, speed=1500)


def test_the_fzg_pair_has_gearpies_pressures(fzg):
    """GEARpie's report C14, which has Hertz's figures at the pitch point and at B."""
    assert fzg.normal_force == pytest.approx(5912.1, abs=0.1)
    assert fzg.pitch_point_pressure == pytest.approx(1347.3, rel=0.015)
    assert fzg.peak_pressure == pytest.approx(1442.5, rel=0.02)
    assert 70 < fzg.peak_diameter < 73.2 and 1 < fzg.face_load_factor < 1.03
    assert max(fzg.cycle["greatest_share"]) == pytest.approx(1)


def test_teeth_touch_past_the_path_of_contact(fzg):
    """A corner's gap grows with the square of the overrun, and closes at the deflection."""
    assert 0.08 < fzg.loaded_contact_ratio - 1.46 < 0.2
    assert codes(fzg) == ["edge_contact"] and 0.3 < fzg.edge_load / (5912.1 / 14) < 0.5


def test_sliding_and_losses(fzg):
    """Ohlendorf's factor shares the load evenly, and so is a little high."""
    rolls = [math.sqrt(g.tip_diameter**2 - g.base_diameter**2) / 2 for g in fzg.pair.gears]
    slope, pitch = math.tan(math.radians(fzg.pair.working_pressure_angle)), 4.5 * 2.95213
    parts = [r - g.base_diameter / 2 * slope for r, g in zip(rolls, fzg.pair.gears, strict=True)]
    shares = np.array(parts) / pitch
    factor = math.pi * (1 / 16 + 1 / 24) * (1 - shares.sum() + (shares**2).sum())
    assert 100 - fzg.efficiency == pytest.approx(5 * factor, rel=0.04)
    assert fzg.power_loss == pytest.approx(0.05 * factor * 200 * 50 * math.pi / 1000, rel=0.04)
    fastest = max(parts) / 1000 * 50 * math.pi * (1 + 16 / 24)
    assert fastest < fzg.sliding_speed < 1.15 * fastest
    sliding = [own.specific_sliding for own in fzg.gears]
    assert sliding == pytest.approx(fzg.pair.specific_sliding)


def test_kisssofts_spur_pair():
    """Its report of 2026 prints pH at C and at B, c_th 17.916 and CB 0.975."""
    blanks = {"width": 44, "bore": [150 - 12 - 48, 456 - 18 - 48]}
    pair = Pair(module=6, teeth=[25, 76], shift=[0.2485, -0.2485], **blanks)
    light, result = (contact(pair, force=21663.56 / share) for share in (100, 1))
    assert light.pitch_point_pressure == pytest.approx(98.8931, rel=0.02)
    assert light.peak_pressure == pytest.approx(99.5461, rel=0.02)
    # C is only 0.5 mm past B, so under the full load the pair ahead has not yet let go there.
    assert result.pitch_point_pressure < 0.9 * 988.931 < result.peak_pressure
    assert result.iso_single_stiffness == pytest.approx(17.916 * 0.975, abs=0.001)
    assert result.iso_mesh_stiffness == pytest.approx(17.916 * 0.975 * 18.841 / 12.549, rel=1e-3)
    # Held four modules under the roots, where ISO's fit holds to its own +5 and -8%.
    assert 0.92 < result.single_stiffness / result.iso_single_stiffness < 1.05
    assert result.tangent_stiffness == pytest.approx(result.iso_mesh_stiffness, rel=0.1)


@pytest.mark.parametrize("kind", ["internal", "rack"])
def test_rings_and_racks_of_another_material(kind):
    pair = Pair(module=2, teeth=[20, 50], width=4, addendum=0.75, **{kind: True})
    result = contact(pair, torque=4, mate_youngs_modulus="70GPa", loaded_flank="right")
    expected = pitch_point_pressure(pair, 4, (206_000, 70_000))
    assert result.pitch_point_pressure == pytest.approx(expected, rel=0.02)
    assert result.cycle["roll"][-1] == pytest.approx(-18, abs=0.3)


def test_root_stresses_peak_as_in_a_plane_model():
    pair = Pair(**SMALL | {"width": 12})
    plane = [own.finite_element for own in gearcad.stress(pair, torque=1).gears]
    assert [own.root_stress for own in contact(pair, torque=1).gears] == pytest.approx(
        plane, rel=0.05
    )


def test_a_smaller_bore_winds_the_wheel_up_as_a_disc():
    """A rigid pin in a plate turns by T/(4 pi G b r²), and shifts with the logarithm of r."""
    loose, tight = (
        contact(Pair(module=1, teeth=[20, 80], width=2, bore=[10, bore]), torque=1)
        for bore in (12, 24)
    )
    load, shear, base = tight.normal_force / 2, 206_000 / 2.6, 40 * math.cos(math.radians(20))
    turn = load * base**2 / (4 * math.pi * shear) * (1 / 6**2 - 1 / 12**2)
    shift = load * 2.7 / (8 * math.pi * shear) * math.log(2)
    assert loose.mean_lag - tight.mean_lag == pytest.approx(turn + shift, rel=0.03)
    assert [own.held_diameter for own in loose.gears] == [10, 12]


def test_misalignment_tilts_the_load_as_on_an_elastic_bed():
    pair = Pair(module=1, teeth=[30, 30], width=40, bore=20)
    result = contact(pair, force=8000, misalignment="-6um")
    bed = 1 + 6 * result.tangent_stiffness / (2 * result.normal_force / 40)
    assert result.face_load_factor == pytest.approx(bed, rel=0.05)
    assert result.peak_z > 35 and "end_contact" in codes(result)


def test_crowning_gathers_the_load_as_on_an_elastic_bed():
    """A parabola's middle stands a third of its height above its mean."""
    result = contact(Pair(module=1, teeth=[30, 30], width=40, bore=20, crowning=0.003), force=8000)
    bed = 1 + 2 * result.tangent_stiffness / (result.normal_force / 40)
    assert result.face_load_factor == pytest.approx(bed, rel=0.04)
    assert result.peak_z == pytest.approx(20, abs=2)


def test_a_long_relief_shows_in_the_lag_at_no_load():
    """Two like gears, each relieved from its outer point of single contact, lag by half of it."""
    plain = Pair(**SMALL | {"teeth": [25, 25]})
    gear = plain.gears[0]
    roll = math.sqrt(gear.tip_diameter**2 - gear.base_diameter**2)
    roll -= 2 * (plain.contact_ratio - 1) * math.pi * gear.base_diameter / 25
    start = math.hypot(roll, gear.base_diameter)
    result = contact(plain.replace(tip_relief=0.004, tip_relief_diameter=start), torque=1e-4)
    assert result.transmission_error == pytest.approx(0.002, rel=0.03)
    assert result.edge_load == 0


def test_a_whole_overlap_evens_out_the_lag_of_a_helical_pair():
    keywords = {"module": 1, "teeth": [30, 30], "bore": 20, "helix": 30}
    whole, half = (contact(Pair(**keywords, width=b), force=100 * b) for b in (6.283, 3.1))
    assert whole.transmission_error < half.transmission_error / 3
    assert whole.loaded_contact_ratio == pytest.approx(whole.pair.contact_ratio + 1, abs=0.2)
    assert whole.single_stiffness is None


def test_a_herringbone_is_two_helical_halves():
    keywords = {"module": 1, "teeth": [24, 24], "bore": 16, "helix": 20}
    half = contact(Pair(**keywords, width=3), torque=2)
    both = contact(Pair(**keywords, width=9, herringbone=True, groove_width=3), torque=4)
    assert both.peak_pressure == pytest.approx(half.peak_pressure, rel=0.05)
    assert both.transmission_error == pytest.approx(half.transmission_error, rel=0.1)
    assert half.mesh_stiffness < both.mesh_stiffness < 1.25 * half.mesh_stiffness


@slow_examples(3)
@given(st.integers(14, 30), st.floats(-25, 25), st.floats(0.1, 10), st.floats(-1, 1))
def test_a_mirrored_and_scaled_pair_has_the_same_stresses(teeth, helix, scale, tilt):
    def figures(size, hand):
        pair = Pair(module=size, teeth=[teeth, 20], helix=hand * helix, width=2 * size)
        side = "left" if hand > 0 else "right"
        own = contact(pair, force=60 * size**2, loaded_flank=side, misalignment=size * tilt / 1e3)
        return own.peak_pressure, own.gears[1].root_stress, own.mean_lag / size, own.efficiency

    assert figures(scale, -1) == pytest.approx(figures(1, 1), rel=1e-3)


def test_least_squares_share_the_load_as_the_quick_way_does(monkeypatch):
    pair = Pair(**SMALL, helix=20, crowning=0.01)
    quick = contact(pair, torque=5).cycle
    monkeypatch.setattr(sharing, "_QUICK_ROUNDS", -1)
    assert contact(pair, torque=5).cycle["lag"] == pytest.approx(quick["lag"], rel=1e-4)


def test_loads_that_yield_or_close_the_backlash():
    pair = Pair(**SMALL, backlash=0.02, tip_relief=0.05)
    assert codes(contact(pair, torque=12)) == []
    heavy = contact(pair, torque=35)
    assert codes(heavy) == ["backlash_closed", "yields", "yields"]
    assert "yields" not in codes(
        contact(pair, torque=35, yield_strength=0.57 * heavy.peak_pressure)
    )


def test_a_plastic_wheel_has_a_strength_of_its_own():
    wheel = {"mate_youngs_modulus": 2800, "mate_yield_strength": 30}
    result = contact(Pair(**SMALL), torque=3, **wheel)
    assert [own.part for own in result.findings if own.code == "yields"] == ["wheel"]


def test_what_the_model_assumes_is_said():
    keywords = {"module": 1, "teeth": [20, 60], "width": 3}
    pair = Pair(**keywords, bore=[None, 10], web_thickness=[None, 1])
    holed = contact(pair.replace(web_holes=[None, 6]), torque=1)
    assert {"no_seat", "blank_simplified"} <= set(codes(holed))
    assert "sharp_root" in codes(contact(Pair(**keywords, rack=True, tool_tip_radius=0), torque=1))
    assert holed.mesh_stiffness < 0.9 * contact(pair, torque=1).mesh_stiffness


def test_optimize_writes_a_design_that_is_quieter_and_clear_of_its_edges(command):
    gearcad.save(Pair(**SMALL, tip_relief=0.001), "a.toml")
    line = "--torque 15 --misalignment 5um --json"
    report = command(f"contact --optimize a.toml {line} --min-torque 11 -o b.toml -o b.svg").json
    assert report["error_after"] < report["error_before"] / 3
    assert [own["code"] for own in report["findings"]] == ["modification_replaced"]
    best = gearcad.load("b.toml")
    assert best.tip_relief == report["gears"][1]["tip_relief"] and best.gears[0].crowning > 0
    again = [contact(best, torque=torque, misalignment=0.005) for torque in (11, 15)]
    assert max(own.transmission_error for own in again) == pytest.approx(
        report["error_after"], rel=0.02
    )
    assert not again[1].findings and report["peak_pressure"] < 1.05 * report["pressure_before"]
    assert contact(
        best.replace(tip_relief=0.8 * best.tip_relief), torque=15, misalignment=0.005
    ).edge_load


def test_the_command_in_inches(command, tmp_path):
    pair = Pair(diametral_pitch=12, teeth=[20, 20], width=0.25, inch=True, name="$\\alpha$ <b>")
    gearcad.save(pair, "a.toml")
    outcome = command("contact a.toml --torque 100 -o a.png -o a.svg -o a.csv")
    rolls = np.loadtxt(tmp_path / "a.csv", delimiter=",", skiprows=1)[:, 0]
    assert rolls == pytest.approx(np.arange(64) * 18 / 64)
    psi = float(next(own for own in outcome.out.splitlines() if "pitch point" in own).split()[-2])
    assert psi * 6.894757e-3 == pytest.approx(pitch_point_pressure(pair, 11.2985), rel=0.02)
    assert "$\\alpha$ &lt;b&gt; at 100 lbf in" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_a_result_pickles_and_flattens(fzg):
    assert pickle.loads(pickle.dumps(fzg)).report() == fzg.report()
    assert fzg.flat_report()["gears.2.root_stress"] == fzg.gears[1].root_stress
    assert not any("cycle" in key for key in fzg.flat_report())


@pytest.mark.parametrize(
    ("part", "words", "named"),
    [
        (Pair(**SMALL), "", "--torque is missing"),
        (Pair(**SMALL), "--torque 1e5", "half a module"),
        (Pair(**SMALL), "--torque 5 --youngs-modulus 206", "Check the units"),
        (Pair(**SMALL), "--torque 5 -o b.toml", "Add --optimize"),
        (Pair(**SMALL), "--torque 5 --min-torque 0", "has no effect"),
        (Pair(**SMALL), "--torque 5 --optimize --min-torque 6", "Use 5 N m or less"),
        (Pair(**SMALL), "--torque 5 -o b.inp", ".png, .svg, .csv, .toml"),
        (Pair(**SMALL), "--torque 5 --misalignment 10", "as in 10um"),
        (Pair(**SMALL), "--torque -5", "--loaded-flank right"),
        (Pair(**SMALL | {"bore": None}, rack=True), "--torque 5 --optimize", "a rack's tips"),
        (Pair(**SMALL | {"width": 300}, helix=45), "--torque 5", "the limit is 26"),
        (Pair(module=2, teeth=[20, 30]), "--torque 5", "no width"),
        (gearcad.Gear(module=2, teeth=20, width=5), "--torque 5", "not a pair"),
    ],
)
def test_refusals(part, words, named, command, tmp_path):
    gearcad.save(part, "a.toml")
    outcome = command(f"contact a.toml {words}")
    assert outcome.status == 2 and named in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["a.toml"]
