"""Several gears on one blank."""

from math import pi, radians

import meshio
import numpy as np
import pytest
import trimesh
from checks import codes, refusal, section_area
from oracles.cutting import Machine
from oracles.readback import Step, polyline

import gearcad
from gearcad import Cluster, Gear

LOWER = {"module": 1, "teeth": 24, "helix": 0}
# The upper gear's teeth, and what lies between the two.
CLUSTERS = {
    "inside the roots": ({"module": 0.8, "teeth": 18, "helix": 15}, {"phase": 5}),
    "teeth that cross": ({"module": 1.25, "teeth": 18, "helix": -15}, {"phase": 3}),
    "staggered": (LOWER, {"phase": 7.5}),
    "groove": (LOWER | {"teeth": 19}, {"relief_groove": 2, "relief_groove_diameter": 14}),
}


@pytest.mark.parametrize(("upper", "between"), CLUSTERS.values(), ids=CLUSTERS)
def test_a_cluster_is_one_solid_with_each_gear_as_cut(upper, between, written, tmp_path):
    both = {name: [LOWER[name], upper[name]] for name in LOWER}
    cluster, groove = (
        Cluster(**both, **between, width=[3, 4], bore=5),
        between.get("relief_groove", 0),
    )
    areas = [section_area(Gear(**teeth), written) for teeth in (LOWER, upper)]
    volume = np.dot(areas, [3, 4]) + pi * 7**2 * groove - pi * 2.5**2 * (7 + groove)
    export = written(cluster, "a.step", tolerance=5e-4)
    step = Step(export.path)
    step.assert_sound()
    assert (cluster.volume, step.volume) == pytest.approx((volume, volume), rel=1e-4)
    x, y, z = step.points("row 2 tooth 2 .*(flank|fillet)", along=2).T
    flat = (x + 1j * y) * np.exp(-1j * radians(between.get("phase", 0)))
    points = np.column_stack([flat.real, flat.imag, z - 3 - groove])
    assert Machine.set_for(upper, cluster.gears[1].report()).deviation(points) <= export.deviation
    skin = trimesh.load(written(cluster, "a.stl", tolerance=0.01).path)
    assert skin.is_volume and skin.body_count == 1
    assert skin.volume == pytest.approx(volume, rel=2e-3)
    gearcad.save(cluster, tmp_path / "a.toml")
    assert gearcad.load(tmp_path / "a.toml").report() == cluster.report()


def test_phases_add_up_in_a_flat_file(command, tmp_path):
    line = "cluster --module 1 --teeth 40 30 20 --width 5 --phase 2 3 -o a.dxf --json"
    report = command(line).json
    assert "section_of_gears" in [finding["code"] for finding in report["findings"]]
    for number, teeth, phase in ((1, 40, 0), (2, 30, 2), (3, 20, 5)):
        points = polyline(tmp_path / "a.dxf", f"GEAR_{number}_TEETH").vertices
        tips = points[np.abs(points) > np.abs(points).max() - 1e-6]
        assert np.degrees(np.angle((tips**teeth).mean())) / teeth == pytest.approx(phase, abs=1e-4)


def test_a_shaper_needs_less_room_than_a_hob():
    given = {"module": 2, "teeth": [40, 24], "width": 10, "relief_groove": 5}
    (struck,) = Cluster(**given).findings
    assert (struck.code, struck.part) == ("tool_strikes_shoulder", "gear 2")
    assert not codes(Cluster(**given, cutter_teeth=["-", 30]))
    assert not codes(Cluster(**given | {"relief_groove": 40}))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"teeth": 30}, "a value for each gear"),
        ({"teeth": [30, 30]}, "run on into each other"),
        ({"phase": [1, 2]}, "`phase` has 2 values"),
        ({"bore": 19}, "bore"),
        ({"shift": [0, 4]}, "gear 2"),
        ({"relief_groove": 2, "relief_groove_diameter": 19}, "under the roots"),
        ({"web_thickness": 2}, "no `web_thickness`"),
    ],
)
def test_a_cluster_that_cannot_be_made_is_refused(given, words):
    assert words in str(refusal(Cluster, **{"module": 1, "teeth": [30, 20], "width": 5} | given))


def test_tetrahedra_fill_a_cluster_and_name_each_gear(tmp_path):
    teeth = {"teeth": [8, 6], "shift": 0.4, "addendum": 0.5, "dedendum": 0.9}
    cluster = Cluster(**teeth, module=4, tool_tip_radius="full", width=3, bore=6)
    result = gearcad.mesh(cluster, tmp_path / "a.inp", size=8)
    assert result.volume == pytest.approx(cluster.volume, rel=2e-3)
    read = meshio.read(tmp_path / "a.inp")
    for row, span in ((1, (0, 3)), (2, (3, 6))):
        heights = read.points[read.point_sets[f"row_{row}_tooth_2_left_flank"], 2]
        assert (heights.min(), heights.max()) == pytest.approx(span)
