"""Gears and splines that are cut on a shaft, and the room that their tools need."""

from math import pi, sqrt

import numpy as np
import pytest
from checks import codes, refusal, section_area
from oracles.cutting import Machine
from oracles.hobbing import Hob
from oracles.readback import Step
from pypdf import PdfReader

import gearcad
from gearcad import Gear, Shaft

PINION = {"module": 2, "teeth": 14, "shift": 0.2}
SPLINE = "DIN 5480 W 20x2x8x8f"


def shaft(teeth, below=20, above=20, length=25):
    """The teeth stand from z = 10 to 16."""
    ends = {"diameter": below, "length": 10}, {"diameter": above, "length": length}
    return Shaft(sections=[ends[0], teeth | {"length": 6}, ends[1]])


@pytest.mark.parametrize(
    "teeth",
    [PINION, PINION | {"teeth": 11, "shift": 0, "helix": -20, "pressure_angle": 22.5}],
    ids=["spur", "left-hand and undercut"],
)
def test_the_run_out_is_what_a_hob_leaves(teeth, written):
    tips = Gear(**teeth).tip_diameter
    part = shaft(teeth | {"hob_diameter": 60}, 15, tips - 1)
    export = written(part, "a.step", tolerance=5e-4)
    step, (run_out,) = Step(export.path), part.report()["run_outs"]
    step.assert_sound()
    assert step.volume == pytest.approx(part.volume, rel=1e-4)
    hob = Hob(**teeth, hob_diameter=60, stops=(-50, 6 + run_out["overrun"]))
    groove = step.points(".*run-out.*", 3, 5) - [0, 0, 10]
    assert groove[:, 2].max() == pytest.approx(6 + run_out["length"], abs=0.02)
    chosen = groove[:: 1 + len(groove) // 150]
    assert np.abs(hob.clearance(chosen)).max() < export.deviation + 1e-4
    # The hob has finished the teeth up to their end, and has not touched what the solid leaves.
    flanks = step.points("tooth 2 .*(flank|fillet)", 4, 1) - [0, 0, 10]
    assert np.abs(hob.clearance(flanks)).max() < export.deviation + 1e-4
    left = step.points("seat", 15, 4) - [0, 0, 10]
    left = left[left[:, 2] > 6]
    assert hob.clearance(left[:: 1 + len(left) // 100]).min() > -export.deviation - 1e-4


def test_a_run_out_that_first_widens(written):
    teeth = {"module": 2, "teeth": 21, "helix": 30, "hob_diameter": 53.6}
    Step(written(shaft(teeth, above=46), "a.step", tolerance=2e-3).path).assert_sound()


def test_a_flank_that_dips_back_into_the_bar_is_not_written(written):
    teeth = {"module": 2, "teeth": 19, "helix": -17.17, "hob_diameter": 66.3}
    with pytest.raises(gearcad.ExportError, match="larger than the teeth"):
        written(shaft(teeth, above=36.67, length=6.4), "a.step", tolerance=0.01)
    larger = shaft(teeth, above=Gear(module=2, teeth=19, helix=17.17).form_diameter + 0.02)
    Step(written(larger, "a.step", tolerance=0.01).path).assert_sound()


def test_a_form_cutter_s_run_out_in_a_spline(written):
    part = shaft({"spline": "ISO 14 6x23x26", "hob_diameter": 50}, 20, 26)
    step, (run_out,) = Step(written(part, "a.step").path), part.report()["run_outs"]
    step.assert_sound()
    assert run_out["overrun"] == 0
    # Turned back about the cutter's axis, each point of a groove lies on the teeth's own space.
    points = step.points(".*run-out.*", 3, 3)
    flat = (points[:, 0] + 1j * points[:, 1]) * np.exp(-1j * pi / 6)
    flat *= np.exp(-1j * pi / 3 * np.round(np.angle(flat) / (pi / 3)))
    spline = part.report()["splines"][0]
    root = spline["minor_diameter"] / 2
    back = root + 25 - np.hypot(root + 25 - flat.real, points[:, 2] - 16) + 1j * np.abs(flat.imag)
    to_flank = -(back * np.exp(-1j * pi / 6)).imag - spline["thickness"] / 2
    off = np.minimum(to_flank, np.abs(back) - root)
    is_in_corner = np.maximum(to_flank, np.abs(back) - root) < 0.4
    assert (~is_in_corner).sum() > 100 and np.abs(off[~is_in_corner]).max() < 1e-4


def test_a_spline_that_runs_out_takes_the_shaft_s_chamfer_or_meets_a_shoulder(written):
    spline = {"spline": SPLINE, "hob_diameter": 50, "length": 8}
    part = Shaft(sections=[{"diameter": 16, "length": 12}, spline], chamfer=0.8)
    step = Step(written(part, "a.step", tolerance=1e-3).path)
    step.assert_sound()
    for end, radius in (("bottom end", 8), ("top end", part.outer_diameter / 2)):
        assert np.hypot(*step.points(end).T[:2]).max() == pytest.approx(radius - 0.8)
    spline["spline"] = "DIN 5480 W 20x1x18x8f"
    sections = [{"diameter": 18.5, "length": 12}, spline, {"diameter": 20.6, "length": 3}]
    Step(written(Shaft(sections=sections), "b.step", tolerance=1e-3).path).assert_sound()


def test_the_lathe_s_page_has_every_size(written):
    keyed = {"diameter": 24, "length": 40, "keyway": True, "fit": "k6", "fillet": 1.5}
    teeth = PINION | {"length": 9, "relief_groove": 5, "relief_groove_diameter": 21.5}
    sections = [keyed | {"key_length": 28}, {"diameter": 32, "length": 8}, teeth]
    page = PdfReader(written(Shaft(sections=sections), "a.pdf").path).pages[-1].extract_text()
    for words in (
        "Section 2, z 40 to 48",
        "24.002",
        "24.015",
        "R1.5",
        "Ø21.5 x 5",
        "z 5.25 to 33.25",
    ):
        assert words in page


@pytest.mark.parametrize("above", [20, 28, 40], ids=["under the roots", "among the teeth", "over"])
def test_teeth_that_end_square_have_the_volume_of_their_sections(above, written):
    teeth = PINION | {"helix": 20}
    part, area = shaft(teeth, above=above), section_area(Gear(**teeth), written)
    export = written(part, "a.step")
    step = Step(export.path)
    step.assert_sound()
    volume = pi * 10**2 * 10 + area * 6 + pi * above**2 / 4 * 25
    assert (part.volume, step.volume) == pytest.approx((volume, volume), rel=1e-5)
    points = step.points("tooth 3 .*(flank|fillet)", along=2) - [0, 0, 10]
    assert Machine.set_for(teeth, part.gears[0].report()).deviation(points) <= export.deviation
    assert codes(part) == ([] if above == 20 else ["tool_strikes_shoulder"])


def test_a_relief_groove_takes_its_room_from_the_neighbour(written):
    groove = {"relief_groove": 5, "relief_groove_diameter": 21, "cutter_teeth": 25}
    part = shaft(PINION | groove, above=30)
    area = section_area(Gear(**PINION, cutter_teeth=25), written)
    volume = area * 6 + pi / 4 * (20**2 * 10 + 21**2 * 5 + 30**2 * 20)
    assert Step(written(part, "a.step").path).volume == pytest.approx(volume, rel=1e-5)
    assert not part.findings
    assert codes(shaft(PINION | groove | {"relief_groove": 2}, above=30)) == [
        "tool_strikes_shoulder"
    ]
    too_shallow = PINION | groove | {"relief_groove_diameter": 25}
    with pytest.raises(gearcad.InputError, match="under the roots"):
        shaft(too_shallow, above=30)


@pytest.mark.parametrize("teeth", [PINION, {"spline": SPLINE}], ids=["gear", "spline"])
def test_a_hob_strikes_a_shoulder_only_within_its_reach(teeth):
    def is_struck(free):
        sections = [teeth | {"length": 6, "hob_diameter": 60}, {"diameter": 12, "length": free}]
        part = Shaft(sections=[*sections, {"diameter": 44, "length": 5}])
        return "tool_strikes_shoulder" in codes(part)

    root = 15.6 / 2 if "spline" in teeth else 14 - 2 * 1.05
    chord = sqrt(30**2 - (root + 30 - 22) ** 2)
    assert is_struck(chord - 0.5) and not is_struck(chord + 1.5)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"hob_diameter": 60, "cutter_teeth": 20}, "`cutter_teeth`"),
        ({"hob_diameter": 6}, "hob_diameter"),
        ({"hob_diameter": 60, "tooth_chamfer": 0.2}, "tooth_chamfer"),
        ({"internal": True}, "not `internal`"),
        ({"relief_groove_fillet": 1}, "relief_groove"),
        ({"relief_groove": 40}, "relief_groove"),
    ],
)
def test_what_cannot_be_cut_is_refused_by_its_section(given, words):
    sections = [PINION | given | {"length": 6}, {"diameter": 30, "length": 25}]
    message = str(refusal(Shaft, sections=sections))
    assert words in message and "section 1" in message.lower()
