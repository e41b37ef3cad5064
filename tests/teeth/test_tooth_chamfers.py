"""The chamfer that deburring leaves along the ends of the teeth."""

import numpy as np
import pytest
import shapely
import trimesh
from checks import refusal
from oracles.cutting import Machine
from oracles.readback import Step, polyline

from gearcad import Gear

GEARS = {
    "undercut": {"module": 2, "teeth": 11},
    "helical": {"module": 2, "teeth": 16, "helix": -25, "shift": 0.2},
    "ring": {"module": 2, "teeth": 36, "internal": True},
}


@pytest.mark.parametrize("given", GEARS.values(), ids=GEARS)
def test_each_section_of_the_chamfer_is_parallel_to_the_cut(given, written):
    gear = Gear(**given, width=5, tooth_chamfer=0.3)
    export = written(gear, "a.step")
    step = Step(export.path)
    step.assert_sound()
    points = step.points("tooth 3 .*tooth chamfer.*", 7, 2)
    inwards = 0.3 - np.minimum(points[:, 2], 5 - points[:, 2])
    assert {0, 0.3} <= set(inwards.round(6)) and np.ptp(points[:, 2]) == pytest.approx(5)
    flat = Machine.set_for(given, gear.report()).untwisted(points)
    outline = polyline(written(gear, "a.dxf", tolerance=1e-5).path).polygon(40)
    across = shapely.distance(outline.boundary, shapely.points(flat.real, flat.imag))
    assert np.abs(across - inwards).max() <= export.deviation + 2e-5
    is_inside = shapely.contains_xy(outline, flat.real, flat.imag)
    assert (is_inside != gear.internal)[inwards > 0.01].all()


def test_the_volume_is_that_of_the_shrunken_outlines(written):
    gear = Gear(**GEARS["helical"], width=5, tooth_chamfer=0.4)
    outline = polyline(written(gear, "a.dxf", tolerance=1e-5).path).polygon(40)
    areas = [outline.buffer(-inwards, quad_segs=32).area for inwards in (0, 0.2, 0.4)]
    volume = 4.2 * areas[0] + 0.8 * np.dot(areas, [1, 4, 1]) / 6
    assert gear.volume == pytest.approx(volume, rel=5e-6)
    skin = trimesh.load(written(gear, "a.stl").path)
    assert skin.is_volume and skin.volume == pytest.approx(volume, rel=1e-3)


@pytest.mark.parametrize(
    "given",
    [
        {"tooth_chamfer": 1.3},
        {"tooth_chamfer": 0.4, "width": 0.7},
        {"tooth_chamfer": 0.3, "tip_rounding": 0.2},
        {"tooth_chamfer": 0.3, "end_chamfer": 0.5},
    ],
)
def test_a_chamfer_without_room_is_refused(given):
    assert "tooth_chamfer" in str(refusal(**{"module": 2, "teeth": 20, "width": 5} | given))
