from math import cos, pi, radians, sin, tan

import numpy as np
import pytest
import trimesh
from checks import codes, refusal
from readback import Step, polyline
from shapely import affinity

from gearcad import Gear, Rack


def off_basic_rack(x, y, module, tip_radius=0.38, infeed=0.0):
    """Distance from the ISO 53 profile in the normal section, a space centred on x = 0."""
    alpha, rho = radians(20), tip_radius * module
    x, y = np.abs((x + pi * module / 2) % (pi * module) - pi * module / 2), y + infeed
    flank = (x - pi * module / 4) * cos(alpha) - y * sin(alpha)
    center_y = rho - 1.25 * module
    center_x = pi * module / 4 + (center_y * sin(alpha) - rho) / cos(alpha)
    in_corner = (x > center_x) & ((x - center_x) * sin(alpha) + (y - center_y) * cos(alpha) < 0)
    space = np.where(
        in_corner, np.hypot(x - center_x, y - center_y) - rho, np.maximum(flank, -y - 1.25 * module)
    )
    return np.abs(np.minimum(space, module + infeed - y)).max()


@pytest.mark.parametrize("helix", [0, 10, -40])
@pytest.mark.parametrize("tip_radius", [0.38, 0, "full"])
def test_a_rack_is_the_basic_profile_in_its_normal_section(helix, tip_radius, written):
    rack = Rack(module=3, teeth=5, helix=helix, width=20, thinning=0.1, tool_tip_radius=tip_radius)
    shape = {"module": 3, "tip_radius": rack.tool_tip_radius, "infeed": 0.05 / tan(radians(20))}
    step = Step(written(rack, "a.step").path)
    step.assert_sound()
    assert {face.geomType() for face in step.faces} <= {"PLANE", "CYLINDER"}
    x, y, z = step.points("tooth .*", 5, 2).T
    assert off_basic_rack(x * cos(radians(helix)) + z * sin(radians(helix)), y, **shape) < 1e-7
    export = written(rack, "a.dxf")
    outline = polyline(export.path)
    points = outline.points(segments=slice(2, -1))
    assert (
        off_basic_rack(points.real * cos(radians(helix)), points.imag, **shape) <= export.deviation
    )
    assert step.volume == pytest.approx(20 * outline.polygon(16).area, rel=1e-4)


def test_transverse_pitch():
    assert Rack(module=3, teeth=10, helix=10).transverse_pitch == pytest.approx(9.5702, abs=1e-4)


def test_two_lengths_butt_together_into_one(written):
    short, long = (
        polyline(written(Rack(module=2, teeth=n, helix=15), f"{n}.dxf").path).polygon()
        for n in (4, 8)
    )
    second = affinity.translate(short, 4 * 2 * pi / cos(radians(15)))
    assert short.union(second).symmetric_difference(long).area < 1e-9


@pytest.mark.parametrize("helix", [0, 10])
def test_a_rack_meshes_with_its_gear_at_the_stated_backlash(helix, written):
    shared = {"module": 3, "backlash": 0.2}
    rack, gear = Rack(**shared, teeth=8, helix=helix), Gear(**shared, teeth=20, helix=-helix)
    bar, wheel = (
        polyline(written(p, "a.dxf", tolerance=1e-4).path).polygon(12) for p in (rack, gear)
    )
    radius = gear.reference_diameter / 2
    base_helix = np.arcsin(sin(radians(helix)) * cos(radians(20)))
    for travel in np.linspace(0, rack.transverse_pitch, 7):
        turned = affinity.rotate(wheel, -pi / 2 - travel / radius, (0, 0), use_radians=True)
        rolled = affinity.translate(turned, 3 * rack.transverse_pitch + travel, radius)
        assert 2 * rolled.distance(bar) * cos(base_helix) == pytest.approx(0.2, abs=5e-4)


def test_height_and_findings(written):
    rack = Rack(module=2, teeth=3, height=6, width=4, helix=20)
    assert (rack.pitch_height, rack.root_height) == pytest.approx((4, 1.5))
    assert codes(rack) == ["thin_rim"]
    mesh = trimesh.load(written(rack, "a.stl").path)
    assert mesh.is_volume
    assert mesh.bounds[:, 1] == pytest.approx([-4, 2])
    assert "pointed_tip" in codes(Rack(module=1, teeth=3, pressure_angle=40, dedendum=0.9))


@pytest.mark.parametrize(
    ("given", "parameter"),
    [({"height": 2}, "height"), ({"addendum": 2.5}, "addendum"), ({"shift": 0.2}, "shift")],
)
def test_refusals(given, parameter):
    assert refusal(Rack, module=1, teeth=10, **given).parameter == parameter
