"""Planetary sets with unequal spacing, stepped planets and carriers."""

import cmath
from math import pi, radians

import numpy as np
import pytest
import trimesh
from checks import ROOT, codes, refusal
from hypothesis import given
from hypothesis import strategies as st
from oracles.readback import Step, assembly_of
from oracles.rolling import plays

import gearcad
from gearcad import Planetary

SETS = {
    "unequal": {"teeth": [20, 20, 60], "planets": 3, "spacing": "unequal"},
    "stepped": {"teeth": [18, 30, 18, 66], "planets": 3, "relief_groove": 1},
    "stepped, unequal and helical": {
        "teeth": [19, 29, 17, 56],
        "module": [1, 1, 1.25, 1.25],
        "helix": [10, -10, 0, 0],
        "planets": 2,
        "spacing": "unequal",
    },
}


@pytest.mark.parametrize("given", SETS.values(), ids=SETS)
def test_every_planet_rolls_with_the_sun_and_the_ring(given, written, tmp_path):
    drive = Planetary(**{"module": 1, "width": 3, "backlash": 0.1} | given)
    read = assembly_of(written(drive, "a.step", tolerance=5e-4).path)
    solids, teeth = dict(zip(read.instances, read.solids, strict=True)), given["teeth"]
    upper = 1 + (3 + given.get("relief_groove", 0)) * (len(teeth) == 4)
    for number, angle in enumerate(drive.planet_angles, 1):
        planet = solids[f"planet {number}"]
        assert complex(*planet.location().toTuple()[0][:2]) == pytest.approx(
            cmath.rect(drive.center_distance, radians(angle))
        )
        with_sun = plays((solids["sun"], planet), teeth[:2], 1, 1)
        with_ring = plays((planet, solids["ring"]), teeth[-2:], upper, drive.gears[-1].module, True)
        assert 2 * np.append(with_sun, with_ring) == pytest.approx(0.1, abs=3e-3)
    assert drive.ratio == pytest.approx(1 + teeth[-1] * teeth[1] / (teeth[0] * teeth[-2]))
    gearcad.save(drive, tmp_path / "a.toml")
    assert gearcad.load(tmp_path / "a.toml").report() == drive.report()


@given(st.integers(24, 40), st.integers(17, 22), st.integers(2, 4))
def test_unequal_places_are_the_nearest_that_assemble(sun, planet, count):
    drive = Planetary(module=1, teeth=[sun, planet], planets=count, spacing="unequal")
    steps = np.array(drive.planet_angles) * 2 * (sun + planet) / 360
    assert steps == pytest.approx(steps.round())
    assert np.abs(steps - np.arange(count) * 2 * (sun + planet) / count).max() <= 0.5 + 1e-9
    is_balanced = abs(np.exp(1j * np.radians(drive.planet_angles)).sum()) < 0.01
    assert ("planets_unbalanced" in codes(drive)) != is_balanced


def test_a_carrier_has_a_pin_in_each_planet(written):
    drive = Planetary(
        **SETS["unequal"], module=1, width=5, bore=[6, 5, "-"], carrier=True, carrier_bore=8
    )
    carrier = drive.carrier
    plate = pi / 4 * (carrier.outer_diameter**2 - 8**2) * carrier.thickness
    volume = plate + 3 * pi / 4 * carrier.pin_diameter**2 * carrier.pin_length
    step = Step(written(carrier, "a.step").path)
    step.assert_sound()
    assert (carrier.volume, step.volume) == pytest.approx((volume, volume))
    read = assembly_of(written(drive, "b.step").path)
    solids = dict(zip(read.instances, read.solids, strict=True))
    for name in ("sun", "planet 1", "planet 2", "planet 3"):
        assert solids["carrier"].intersect(solids[name]).Volume() < 1e-6
        middle = *solids[name].location().toTuple()[0][:2], 4
        assert solids["carrier"].Solids()[0].isInside(middle) == (name != "sun")
    assert "bore" in str(refusal(Planetary, module=1, teeth=[18, 27], width=5, carrier=True))


def test_the_printed_set_s_parts_are_closed_skins(command, tmp_path):
    example = ROOT / "examples" / "printed_planetary.toml"
    assert not command("build --split -o set.stl --tolerance 0.05 --json", example).json["findings"]
    skins = {path.stem: trimesh.load(path) for path in tmp_path.glob("*.stl")}
    assert skins.keys() == {f"set-{role}" for role in ("sun", "planet", "ring", "carrier")}
    assert all(skin.is_volume for skin in skins.values())
