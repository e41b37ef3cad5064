"""Gears are found again from what a caliper reads on them."""

import math

import pytest
from checks import codes, slow_examples
from hypothesis import given
from hypothesis import strategies as st

import gearcad
from gearcad import Gear, Pair, Seat, identify


def read(size):
    return round(round(size / 0.02) * 0.02, 2)


def spans(module, teeth, angle, shift=0.0, thinning=0.0):
    """Wildhaber's formula, over the usual teeth and one more."""
    alpha, usual = math.radians(angle), round(teeth * angle / 180 + 0.5)
    rest = teeth * (math.tan(alpha) - alpha) + 2 * shift * math.tan(alpha) - thinning / module
    return {
        k: read(module * math.cos(alpha) * ((k - 0.5) * math.pi + rest)) for k in (usual, usual + 1)
    }


def test_a_tip_alone_claims_no_angle_and_names_the_measurement_that_would(command):
    report = command("identify --teeth 62 --tip-diameter 90.2 --json -o a.toml").json
    first = report["candidates"][0]
    assert (first["name"], first["pressure_angle"], report["decided"]) == ("18 DP", None, False)
    assert first["misses"] == {"tip diameter": pytest.approx(90.2 - 64 * 25.4 / 18)}
    assert "base pitch" in report["next_measurement"]
    for angle in (14.5, 20, 25):
        pitch = math.pi * 25.4 / 18 * math.cos(math.radians(angle))
        assert first["predicted"][f"at {angle} degrees"] == pytest.approx(pitch)
    assert [own["code"] for own in report["findings"]] == ["undecided", "angle_assumed"]
    assert gearcad.load("a.toml").tip_diameter == pytest.approx(64 * 25.4 / 18)


@slow_examples(25)
@given(
    st.sampled_from([1, 1.5, 2, 4, 25.4 / 6, 25.4 / 12, 25.4 / 16]),
    st.integers(8, 50),
    st.sampled_from([14.5, 20, 25]),
    st.sampled_from([0, 0, 0.3, 0.5]),
    st.floats(0, 0.05),
)
def test_two_spans_and_a_tip_decide(module, half, angle, shift, thinning):
    teeth, each = 2 * half, spans(module, 2 * half, angle, shift, thinning * module)
    best = identify(
        teeth=teeth, tip_diameter=read(module * (teeth + 2 + 2 * shift)), span=each
    ).candidates[0]
    assert (best.module, best.pressure_angle) == pytest.approx((module, angle))
    assert best.shift == pytest.approx(shift, abs=0.05)
    assert best.thinning == pytest.approx(thinning * module, abs=0.04 * module)


def test_one_span_leaves_the_angle_open_and_the_next_one_settles_it():
    each = spans(2, 18, 20, thinning=0.06)
    known = {"teeth": 18, "tip_diameter": 39.96, "span": {2: each[2]}}
    found = identify(**known)
    assert not found.decided and found.next_measurement == "the span over 3 teeth"
    assert found.candidates[0].predicted["span over 3"] == pytest.approx(each[3], abs=0.02)
    assert identify(**known | {"span": each}).decided


@pytest.mark.parametrize("reading", [22 * math.cos(math.pi / 18), 22.0])
def test_odd_teeth_may_read_low_or_true(reading):
    best = identify(teeth=9, tip_diameter=read(reading)).candidates[0]
    assert (best.name, best.shift) == ("module 2", 0) and abs(best.misses["tip diameter"]) < 0.1


def test_worn_teeth_are_written_whole():
    found = identify(teeth=30, tip_diameter=127.9, span=spans(4, 30, 20, thinning=0.9), bore=30)
    assert found.candidates[0].thinning == pytest.approx(0.9, abs=0.03)
    assert codes(found) == ["worn"]
    assert (found.part.thinning, found.part.bore, codes(found.part)) == (0, 30, ["worn"])


KINDS = {
    "8 DP stub": {"diametral_pitch": 8, "teeth": 40, "preset": "us-stub"},
    "6/8 DP Fellows stub": {"diametral_pitch": "6/8", "teeth": 30},
    "CP 10 mm": {"circular_pitch": 10, "teeth": 60},
    "module 2.5": {"module": 2.5, "teeth": 32, "helix": -17, "shift": 0.25},
    "transverse 10 DP": {"diametral_pitch": 10, "teeth": 24, "helix": 45, "transverse": True},
    "module 3": {"module": 3, "teeth": 50, "internal": True, "pressure_angle": 25},
}


@pytest.mark.parametrize(("name", "keywords"), KINDS.items(), ids=KINDS)
def test_kinds_of_gear_from_pins_and_depth(name, keywords):
    gear = Gear(**keywords, thinning=0.05)
    pins = [round(share * gear.module, 1) for share in (1.5, 1.9)]
    measured = {
        "over_balls": {pin: read(gear.replace(pin_diameter=pin).over_balls) for pin in pins},
        "whole_depth": read(gear.whole_depth),
        "tip_diameter": read(gear.tip_diameter),
        "lead": gear.lead and math.copysign(round(gear.lead), gear.helix),
    }
    found = identify(teeth=gear.teeth, internal=gear.internal, **measured)
    assert found.candidates[0].name == name
    for key in ("tip_diameter", "base_diameter", "tooth_thickness", "helix"):
        assert getattr(found.part, key) == pytest.approx(getattr(gear, key), abs=0.06)


@pytest.mark.parametrize(
    "text", ["DIN 5480 W 40x2x18", "ANSI B92.1 14T 12/24 30 flat side external"]
)
def test_standard_splines(text):
    sizes = Seat(spline=text, shaft=True).spline
    tip, root = (read(sizes[f"{own}_diameter"]) for own in ("major", "minor"))
    pins = {sizes["pin_diameter"]: read(sizes["over_pins"] - 0.04)}
    found = identify(teeth=sizes["teeth"], tip_diameter=tip, root_diameter=root, over_pins=pins)
    assert (
        found.candidates[0].name == text
        and found.part.spline["major_diameter"] == sizes["major_diameter"]
    )


def test_a_centre_distance_gives_the_mates_shift():
    pair = Pair(module=3, teeth=[14, 41], shift=[0.4, 0.2])
    sizes = {
        "tip_diameter": read(pair.gears[0].tip_diameter),
        "center_distance": pair.center_distance,
    }
    best = identify(teeth=14, mate_teeth=41, span=spans(3, 14, 20, 0.4), **sizes).candidates[0]
    assert (best.module, best.shift, best.mate_shift) == pytest.approx((3, 0.4, 0.2), abs=0.04)


def test_a_rack_and_a_helix_from_the_command_in_inches(command):
    report = command(
        "identify --inch --rack --teeth 20 --rack-pitch 10:1.963 --json -o a.toml"
    ).json
    assert report["candidates"][0]["name"] == "16 DP" and gearcad.load("a.toml").teeth == 20
    assert report["next_measurement"] is None  # no depth tells a rack's angle
    at_tips = math.degrees(math.atan(math.tan(math.radians(30)) * (1 + math.sqrt(3) / 20)))
    line = f"identify --teeth 20 --tip-diameter 50.18 --tip-helix {at_tips:.0f}LH --json"
    best = command(line).json["candidates"][0]
    assert (best["name"], best["helix"]) == ("module 2", -30)


def test_measurements_that_fit_nothing_say_so():
    assert codes(identify(teeth=20, tip_diameter=44, span={2: 9.4, 3: 17.5})) == ["no_fit"]
    # A base pitch, typed as a span over one tooth, would have its jaws under the roots.
    assert codes(identify(teeth=62, tip_diameter=90.2, span={1: 4.29})) == ["no_fit"]


@pytest.mark.parametrize(
    ("words", "slip"),
    [
        ("--teeth 61 --tip-diameter 90.2 --span 7:28.30 8:32.60", "62 teeth: then 18 DP"),
        ("--teeth 62 --tip-diameter 90.2 --span 6:28.30 7:32.60", "one tooth more: then 18 DP"),
        ("--teeth 34 --tip-diameter 94.36 --span 4:27.14 5:34.52", "helical: then module 2.5"),
        ("--teeth 30 --tip-diameter 2.665", "inches: then 12 DP"),
    ],
)
def test_a_slip_in_measuring_is_named_and_nothing_is_written(words, slip, command):
    report = command(f"identify {words} --json").json
    assert not report["decided"] and slip in report["findings"][0]["message"]
    assert "--candidate 1" in command(f"identify {words} -o a.toml").err
    assert command(f"identify {words} --candidate 1 -o a.toml").status == 0


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("--teeth 20", "nothing to go by"),
        ("--tip-diameter 44", "needs the number of --teeth"),
        ("--teeth 20 --span 15.3", "K:MM"),
        ("--teeth 20 --span 15:3", "write the teeth first"),
        ("--teeth 20 --span 3:-15", "positive"),
        ("--teeth 20 --over-pins 45", "the pins' size"),
        ("--teeth 20 --tip-diameter 35 --root-diameter 44", "wrong way round"),
        ("--teeth 20 --tip-diameter 44000", "Check their units"),
        ("--teeth 20 --tip-diameter 44 --candidate 50", "lower rank"),
        ("--teeth 20 --tip-diameter 44 --center-distance 60", "--mate-teeth"),
        ("--rack-pitch 6.28 -o a.dxf", "needs its length"),
        ("a.dxf --tip-diameter 44", "no effect with a file"),
        ("a.pdf", "is not known"),
    ],
)
def test_refusals(words, named, command):
    outcome = command(f"identify {words}")
    assert outcome.status == 2 and named in outcome.err
