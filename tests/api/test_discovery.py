"""What help(), an editor, a type checker, pickle and pandas make of the public names."""

import copy
import inspect
import pickle
import pydoc
import re
import subprocess
import sys
import typing
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from checks import ROOT
from public_names import INTERNAL, RESULTS

import gearcad
from gearcad import Assembly, Carrier, Cluster, Crossed, Gear, Key, Pair, Planetary, Rack, Seat

PUBLIC = {name: getattr(gearcad, name) for name in gearcad.__all__}
GEAR = Gear(module=2, teeth=20, width="0.5in", bore="12H7", keyway=True)
PARTS = [
    GEAR,
    Gear(inch=True, diametral_pitch=16, teeth=30, width=0.5, tip_diameter="1.995/2.000"),
    Rack(module=2, teeth=8, width=10),
    Pair(module=2, teeth=[17, 43], center_distance=61, width=10, bore=["-", 20]),
    Crossed(module=2, teeth=[12, 20], width=8),
    Planetary(module=1, teeth=[18, 27], width=5, bore=6, carrier=True),
    Cluster(module=1, teeth=[40, 20], width=5),
    Seat(hexagon=10, length=5),
    Key(width=4, height=4, length=12),
    Carrier(thickness=3, pin_circle=40, pin_diameter=5, pin_length=5, pin_angles=[0, 180]),
    gearcad.load(ROOT / "examples" / "two_stage_reducer.toml"),
    Assembly([GEAR, GEAR.at(x=100)]),
]
PARTS += [PARTS[-2].parts[0].part, PARTS[-2].shafts[0]]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Gear", "width: Face width; a solid needs it; in mm."),
        ("Pair", "backlash: Normal backlash of each mesh; in mm."),
        ("stress", "in N m."),
        ("toolpath", "tool_diameter: "),
        ("export", "dxf_version: "),
    ],
)
def test_help_explains_every_keyword(name, words):
    text = pydoc.render_doc(PUBLIC[name], renderer=pydoc.plaintext)
    assert words in text
    keywords = inspect.signature(PUBLIC[name]).parameters.values()
    assert not [own for own in keywords if own.kind is own.VAR_KEYWORD]
    named = [own.name for own in keywords if own.kind is own.KEYWORD_ONLY and own.name != "format"]
    assert len(named) >= 3 and all(f" {keyword}: " in text for keyword in named)


def test_every_public_hint_resolves():
    checked = []
    for own in (*PUBLIC.values(), *RESULTS):
        members = [own]
        for name, member in inspect.getmembers(own) if inspect.isclass(own) else ():
            if name not in INTERNAL and (name == "__init__" or not name.startswith("_")):
                inside = (getattr(member, slot, None) for slot in ("fget", "compute", "func"))
                members += filter(inspect.isfunction, (member, *inside))
        checked += map(typing.get_type_hints, members)
    assert len(checked) > 500
    assert typing.get_type_hints(gearcad.stress)["return"] is gearcad.Stress
    assert typing.get_type_hints(Gear.__init__)["module"] == typing.SupportsFloat | str | None


@pytest.mark.parametrize("part", PARTS, ids=lambda part: type(part).__name__)
def test_a_part_gives_back_its_keywords_and_survives_pickling(part):
    for name in inspect.signature(type(part)).parameters:
        getattr(part, name)
    for twin in (pickle.loads(pickle.dumps(part)), copy.deepcopy(part)):
        assert twin == part and hash(twin) == hash(part) and twin is not part
        assert twin.report() == part.report()
    assert len(repr(part)) <= 200 and "0x" not in repr(part)
    assert [other == part for other in PARTS].count(True) == 1


def test_keywords_come_back_as_given_or_as_chosen():
    assert (GEAR.keyway, GEAR.fit, GEAR.dedendum, GEAR.hub_side) == (True, "H7", 1.25, None)
    pair = PARTS[3]
    assert (pair.module, pair.teeth, pair.bore, pair.rack) == (2, (17, 43), (None, 20), False)
    assert pair.shift == pytest.approx(tuple(gear.shift for gear in pair.gears))
    assert pair.replace(pinion_shift=0.3).shift[0] == 0.3 and pair.helix == 0
    assert gearcad.size(torque="90lbft", teeth=20, allowed_stress=20).torque == pytest.approx(
        122.0236, abs=1e-4
    )
    with pytest.raises(AttributeError):
        GEAR.keyway = False


@pytest.mark.parametrize("kind", [np.float32, np.int64, np.array, Fraction, Decimal])
def test_any_number_is_taken(kind):
    assert Gear(module=kind(2), teeth=kind(20), width=kind(8)) == Gear(module=2, teeth=20, width=8)
    cluster = Cluster(module=1, teeth=pd.Series([40, 30, 20]), width=3, phase=np.array([1.0, 2.0]))
    assert cluster.phases == (0, 1, 3)


def test_reports_go_into_pandas():
    pairs = [Pair(module=2, teeth=[12, 40], shift=[x, -x]) for x in (0, 0.5)]
    table = pd.DataFrame(pair.flat_report() for pair in pairs)
    assert table["gears.1.tip_diameter"].tolist() == pytest.approx([28, 30])
    assert table["working_diameters.2"].tolist() == pytest.approx([80, 80])
    assert ["undercut" in codes for codes in table["findings"]] == [True, False]
    assert not table.map(lambda cell: isinstance(cell, list | tuple | dict)).any(axis=None)


SCRIPT = """
import io
import numpy as np
import gearcad

gear = gearcad.Gear(module=np.float32(2), teeth=np.int64(20), width="0.5in", keyway=np.True_)
pair = gearcad.Pair(module=2, teeth=(17, 43), shift=np.array([0.3, 0.0]), bore=["0.5in", None])
pair = pair.replace(width=[20, "18mm"], roll=np.float64(3))
points: np.typing.NDArray[np.float64] = gear.outline(z="1mm").points(tolerance=0.001)
one: gearcad.Export = gearcad.export(gear, io.BytesIO(), format="step", tolerance="1um")
both: list[gearcad.Export] = gearcad.export(gear.at(z="1in").part, "a.step", "a.dxf")
stress: gearcad.Stress = gearcad.stress(pair, torque="90lbft")
depth: float | None = gear.dedendum
tips: float = pair.gears[0].tip_diameter
gearcad.Gear(module=2, teath=20)  # wrong
gearcad.Gear(module=2, teeth=20.5)  # wrong
gear.replace(widht=3)  # wrong
gearcad.stress(pair, torqeu=3)  # wrong
gearcad.export(gear, "a.step", tolerence=0.1)  # wrong
gear.dedendun  # wrong
"""


def test_mypy_takes_a_user_s_script_but_for_its_slips(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "job.py").write_text(SCRIPT)
    strict = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent"]
    run = subprocess.run([*strict, tmp_path / "job.py"], cwd=ROOT, capture_output=True, text=True)
    faulty = set(map(int, re.findall(r"job.py:(\d+): error", run.stdout)))
    wrong = {n for n, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("# wrong")}
    assert faulty == wrong, run.stdout[-3000:]


def test_what_waits_keeps_the_unit_that_its_part_was_made_in():
    pair = Pair(inch=True, diametral_pitch=8, teeth=[40, 40], shift=-0.7, helix=30, width=0.2)
    said = {finding.code: finding.message for finding in pair.findings}
    assert re.search(r"\d in too narrow", said["span_face_narrow"])
    for slip in ({"span_teeth": 15}, {"bore": 90}, {"width": 1e5, "helix": 40}, {"end_chamfer": 9}):
        with pytest.raises(gearcad.InputError):
            Gear(**{"module": 2, "teeth": 20, "width": 10} | slip)
