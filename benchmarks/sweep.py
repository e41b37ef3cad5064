"""Draw gears across all the limits, and judge each written file by the cutting simulation.

    python benchmarks/sweep.py --outlines 5000 --solids 1000 --seed 1

Each gear must be refused with a remedy that works, or be read back sound and within the
deviation that its export reported.
"""

import argparse
import math
import random
import re
import signal
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

import gearcad

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from cutting import Machine
from readback import Step, face_points, polyline

FORMS = ("tip_chamfer", "tip_rounding", "tip_relief", "crowning", "end_chamfer")
PATIENCE = 300


def draw(random, most_teeth):
    def between(low, high):
        return round(random.uniform(low, high), 4)

    def spread(low, high):
        inside = math.exp(random.uniform(math.log(low), math.log(high)))
        return float(f"{random.choice([low, high, *[inside] * 10]):.4g}")

    module = spread(0.01, 100)
    teeth = round(spread(3, random.choice([40, 150, most_teeth])))
    given = {"module": module, "teeth": teeth, "width": module * spread(0.5, 30)}
    chances = [
        (0.5, "pressure_angle", random.choice([10, 14.5, 25, between(10, 32), between(10, 45)])),
        (0.6, "helix", random.choice([75, -75, *[between(-45, 45)] * 4, between(-75, 75)])),
        (0.7, "shift", random.choice(["auto", 0.87, 1.25, between(-1, 1.5), between(-0.5, 0.7)])),
        (0.3, "dedendum", between(0.6, 1.6)),
        (0.2, "addendum", between(0.4, 1.3)),
        (0.4, "tool_tip_radius", random.choice([0, "full", between(0, 0.4), spread(1e-5, 0.1)])),
        (0.3, "thinning", module * between(0, 0.2)),
        (0.25, "internal", True),
        (0.15, "cutter_teeth", max(3, round(teeth * between(0.2, 0.98)))),
        (0.1, "protuberance", module * between(0.03, 0.1)),
        (0.06, "tip_chamfer", module * spread(0.002, 0.2)),
        (0.06, "tip_rounding", module * spread(0.002, 0.3)),
        (0.08, "tip_relief", module * spread(1e-4, 0.05)),
        (0.08, "crowning", module * spread(1e-4, 0.05)),
        (0.1, "end_chamfer", module * spread(0.01, 2)),
    ]
    given |= {name: value for chance, name, value in chances if random.random() < chance}
    if random.random() < 0.08:
        combined = (random.choice(FORMS[:2]), *FORMS[2:], "protuberance")
        given = {n: v for n, v in given.items() if n not in FORMS}
        given |= {name: value for _, name, value in chances if name in combined}
    if "helix" in given and random.random() < 0.2:
        given["herringbone"] = True
    if "protuberance" in given:
        given |= {"stock": module * between(0, 0.04)} if random.random() < 0.8 else {}
        given |= {"prefinish": True} if random.random() < 0.3 else {}
    if "internal" not in given and random.random() < 0.5:
        given |= draw_seat(random, module * (teeth - 2.5), given["width"])
    if random.random() < 0.05:
        # A nearly sharp tool whose corner runs near the rolling line leaves a minute fillet.
        corner = given.get("dedendum", 1.25) + random.choice([-1, 1]) * spread(1e-9, 0.03)
        given |= {"shift": corner, "tool_tip_radius": random.choice([0, spread(1e-7, 1e-2)])}
    elif random.random() < 0.15:
        given = near_undercut_limit(given, random.choice([-1, 1]) * spread(1e-12, 1e-2))
    return with_thin_wall(given, module * spread(5e-4, 0.5)) if random.random() < 0.08 else given


def with_thin_wall(given, wall):
    try:
        gear = gearcad.Gear(**given)
    except gearcad.InputError:
        return given
    if gear.internal:
        return given | {"outer_diameter": gear.root_diameter + 2 * wall}
    return given if gear.seat else given | {"bore": max(gear.root_diameter - 2 * wall, 0.001)}


def draw_close_pair(random):
    """A ring with few more teeth than its pinion."""
    teeth, module = random.randint(8, 150), random.choice([0.01, 1, 3, 100])
    given = {"module": module, "teeth": [teeth, teeth + random.randint(1, 12)], "internal": True}
    shifts = [round(random.uniform(-0.3, 0.6), 3), round(random.uniform(0, 1.5), 3)]
    given |= random.choice([{}, {"shift": shifts}, {"shift": shifts, "addendum": 0.7}])
    return given | {"width": 5 * module, "helix": random.choice([0, 0, 20])}


def draw_seat(random, root, width):
    size = float(f"{root * random.uniform(0.2, 0.9):.3g}")
    seat = random.choice(
        [
            {"bore": size},
            {"bore": size, "keyway": True},
            {"bore": size, "keyways": 2, "key_standard": "ansi"},
            {"bore": size, "keyway_width": size / 4, "keyway_depth": size / 9},
            {"bore": size, "flat": size * random.uniform(0.7, 1)},
            {"bore": size, "double_flat": size * random.uniform(0.6, 1)},
            {"hexagon": size},
            {"square": size},
            {"polygon": f"P3G {size:f}/{size * random.uniform(0.005, 0.0625):f}"},
            {"polygon": f"P4C {size:f}/{size * 0.86:f}/{size / 7:f}"},
        ]
    )
    hub = {"hub_diameter": (root + 1.3 * size) / 2.1, "hub_length": size * random.uniform(0.3, 1)}
    screw = {
        "set_screw": size * random.uniform(0.05, 0.3),
        "set_screw_angle": random.choice([0, 0, 30, 90, 77.7]),
    }
    seat |= random.choice([{}, hub, hub | screw, hub | screw])
    if random.random() < 0.4:
        seat["bore_chamfer"] = min(width, size) * random.uniform(0.005, 0.15)
    return seat | random.choice([{}, {"clearance": size / 100}, {"fit": "H7"}])


def near_undercut_limit(given, step):
    try:
        least = gearcad.Gear(**given).min_shift
    except gearcad.InputError:
        return given
    return given if least is None or least < -3 else given | {"shift": least + step}


def hung(*_):
    raise TimeoutError(f"no result after {PATIENCE} s")


def judge(job):
    seed, suffix = job
    chance = random.Random(f"{seed}{suffix}")
    given, options = {}, {}
    try:
        warnings.simplefilter("error", RuntimeWarning)
        if hasattr(signal, "SIGALRM"):
            signal.signal(signal.SIGALRM, hung)
            signal.alarm(PATIENCE)
        kind = gearcad.Pair if chance.random() < 0.05 else gearcad.Gear
        # The kernel's reader takes more than a quarter of an hour over 2,000 teeth.
        most_teeth = 2000 if suffix == "dxf" else 400 if chance.random() < 0.03 else 200
        given = draw(chance, most_teeth) if kind is gearcad.Gear else draw_close_pair(chance)
        started = time.perf_counter()
        try:
            gear = kind(**given)
        except gearcad.InputError as error:
            seconds = time.perf_counter() - started
            assert seconds < 10, f"the refusal took {seconds:.0f} s"
            for remedy in error.remedies:
                kind(**(given | remedy))
            assert not re.search("Use a (larger|smaller)", str(error)), f"no remedy: {error}"
            return "refused", 0.0, None
        if kind is gearcad.Pair:
            gear = gear.gears[1]
            given = gear.parameters
        if chance.random() < 0.4:
            finest = -5 if suffix == "dxf" else -6
            options["tolerance"] = 10 ** chance.choice([finest, chance.uniform(finest, -0.31)])
        with tempfile.TemporaryDirectory() as folder:
            export = gearcad.export(gear, Path(folder, f"gear.{suffix}"), **options)
            points = (outline_points if suffix == "dxf" else solid_points)(export.path, gear)
        assert export.deviation <= export.tolerance
        excess = Machine.set_for(given, gear.report()).excess(points)
        # Tooth forms only take material away; the tests measure how much.
        measured = excess.max() if any(form in given for form in FORMS) else np.abs(excess).max()
        assert measured <= export.deviation + 1e-9 * gear.module, f"{measured} > {export.deviation}"
        return "sound", measured / export.tolerance, None
    except Exception:
        return "failed", 0.0, f"seed {seed} {suffix} {given} {options}\n{traceback.format_exc(-1)}"


def outline_points(path, gear):
    outline = polyline(path)
    if len(outline.vertices) < 20_000:
        assert outline.polygon(3).is_valid
    points = outline.points(17, slice(len(outline.vertices) // gear.teeth))
    return points[:: 1 + len(points) // 300]


def solid_points(path, gear):
    step = Step(path)
    step.assert_sound()
    assert step.named, "the reader split a face"
    faces = step.matching(r"tooth 2 (?!.*end chamfer).*")
    return np.concatenate([face_points(face, 11, 2) for face in faces])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--outlines", type=int, default=500)
    parser.add_argument("--solids", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    failed = False
    for suffix, count in (("dxf", options.outlines), ("step", options.solids)):
        jobs = [(options.seed * 10**6 + index, suffix) for index in range(count)]
        outcomes, worst = Counter(), 0.0
        with ProcessPoolExecutor() as pool:
            for outcome, share, detail in pool.map(judge, jobs):
                outcomes[outcome] += 1
                worst = max(worst, share)
                if detail:
                    print(detail, flush=True)
        print(f"{suffix}: {dict(outcomes)}; the worst deviation is {worst:.3f} of its tolerance")
        failed = failed or outcomes["failed"] > 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
