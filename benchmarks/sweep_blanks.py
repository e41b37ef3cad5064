"""Draw turned blanks, clusters, teeth on shafts, planet sets and gearboxes, and read them back.

    python benchmarks/sweep_blanks.py --parts 200 --seed 1

Each must be refused with advice, or else give a sound STEP file and a closed STL of the volume that
it reports, and come back from its design file as it was.
"""

import argparse
import random
import re
import sys
import tempfile
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import trimesh
from draws import draw_profile, draw_spline
from tqdm import tqdm

import gearcad

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from oracles.readback import Step


def some(chance, share, *options):
    """Each of these sets of keywords, by that chance."""
    return {n: v for option in options if chance.random() < share for n, v in option.items()}


def draw_teeth(chance, module, most):
    between = chance.uniform
    return {"module": module, "teeth": chance.randint(9, most)} | some(
        chance,
        0.25,
        {"helix": between(-35, 35)},
        {"helix": between(15, 35), "herringbone": chance.random() < 0.3},
        {"shift": between(-0.3, 0.6)},
        chance.choice(
            [
                {"tooth_chamfer": module * between(0.02, 0.3)},
                {"end_chamfer": module * between(0.1, 1)},
                {"crowning": module * 0.01},
                {"tip_rounding": module * 0.2},
                {"tool_tip_radius": chance.choice([0, "full"])},
            ]
        ),
    )


def draw_turning(chance, root, width):
    """A seat, and what is turned near it."""
    between, seat = chance.uniform, float(f"{root * chance.uniform(0.12, 0.3):.3g}")
    side = chance.choice(["top", "bottom", "both"])
    hub = {"hub_diameter": seat * between(1.5, 2), "hub_length": seat / 2, "hub_side": side}
    return draw_profile(chance, seat) | some(
        chance,
        0.25,
        hub | some(chance, 0.5, {"hub_fillet": seat / 15}, {"hub_chamfer": seat / 25}),
        {"counterbore_diameter": seat * between(1.05, 1.5), "counterbore_depth": width / 4},
        {"circlip_diameter": seat * between(1.05, 1.6), "circlip_width": width / 12},
        {"bore_chamfer": seat / 40},
    )


def draw_blank(chance, module):
    between, given = chance.uniform, draw_teeth(chance, module, 60)
    given |= {"teeth": given["teeth"] + 20, "width": (width := module * between(4, 14))}
    root = module * (given["teeth"] - 2.5)
    if chance.random() < 0.15:
        flange = {"flange_diameter": root + 30 * module, "flange_thickness": width / 3}
        bolts = {"bolt_circle": root + 23 * module, "bolt_holes": 5, "bolt_diameter": 2 * module}
        flange["flange_side"] = chance.choice(["top", "middle", "bottom"])
        return gearcad.Gear, given | flange | some(chance, 0.5, bolts) | {"internal": True}
    web = {"web_thickness": width * between(0.15, 0.9)} | some(
        chance, 0.3, {"web_offset": width * chance.choice([0, 0.1])}
    )
    recess = {"recess_diameter": root * between(0.5, 0.9), "recess_depth": width / 5}
    holes = {"web_holes": chance.randint(1, 9)}
    shape = chance.choice(
        [web, web | holes, web | {"spokes": chance.randint(2, 8)}, recess | holes]
    )
    shape |= some(chance, 0.6, {"web_fillet": module * between(0.1, 2)})
    return gearcad.Gear, given | draw_turning(chance, root, width) | shape


def draw_cluster(chance, module):
    gears = [draw_teeth(chance, module, 30) for _ in range(chance.randint(2, 3))]
    given = {name: [own.get(name) for own in gears] for own in gears for name in own}
    given |= {"width": 4 * module, "phase": chance.uniform(0, 20)}
    given |= some(chance, 0.4, {"relief_groove": 2 * module})
    return gearcad.Cluster, given | draw_turning(chance, module * min(given["teeth"]), 4 * module)


def draw_cut_shaft(chance, module):
    teeth = draw_teeth(chance, module, 22)
    size = module * teeth["teeth"]
    if chance.random() < 0.25 and size > 12:
        teeth = draw_spline(chance, size)
    room = [{}, {"hob_diameter": module * chance.uniform(25, 45)}, {"relief_groove": 2 * module}]
    ends = [
        {
            "diameter": size + module * chance.uniform(-5, 3),
            "length": module * chance.uniform(3, 15),
        }
        for _ in range(2)
    ]
    sections = [ends[0], teeth | chance.choice(room) | {"length": 5 * module}, ends[1]]
    chamfer = some(chance, 0.4, {"chamfer": 0.3 * module})
    return gearcad.Shaft, {"sections": sections[chance.randint(0, 1) :]} | chamfer


def draw_planet_set(chance, module):
    sun, planet, step = (chance.randint(14, 26) for _ in range(3))
    teeth = chance.choice([[sun, planet], [sun, planet, step, sun + planet + step]])
    given = {"module": module, "teeth": teeth, "width": 4 * module, "spacing": "unequal"}
    carrier = {"carrier": True, "bore": 4 * module}
    return gearcad.Planetary, given | some(chance, 0.5, carrier, {"helix": 15}, {"planets": 4})


def draw_gearbox(chance, module):
    stages, shafts, engagements = chance.randint(1, 3), [], []
    plain = {"diameter": 7 * module, "length": 6 * module}
    for number in range(stages + 1):
        shaft = {"name": f"shaft {number}", "sections": [plain]}
        if number:
            wheel = {"name": f"wheel {number}", "teeth": chance.randint(20, 40), "section": 1}
            shaft["gears"] = [wheel | {"width": 4 * module}]
            gears = [f"pinion {number - 1}", wheel["name"]]
            engagements.append({"gears": gears, "angle": chance.uniform(-90, 90)})
        if number < stages:
            pinion = draw_teeth(chance, module, 20) | {"name": f"pinion {number}"}
            shaft["sections"] += [pinion | {"length": 4 * module}]
        shafts.append(shaft)
    return gearcad.Gearbox, {"shafts": shafts, "engagements": engagements, "torque": 10}


DRAWS = {draw_blank: 8, draw_cluster: 4, draw_cut_shaft: 5, draw_planet_set: 1, draw_gearbox: 1}


def judge(seed):
    chance = random.Random(seed)
    (draw,) = chance.choices(list(DRAWS), list(DRAWS.values()))
    kind, given = draw(chance, chance.choice([0.3, 1, 2, 2, 8]))
    try:
        try:
            part = kind(**given)
        except gearcad.InputError as error:
            assert re.search(r"[.:] (Use|Give|Add|Write|Leave|Move) [^.]", str(error)), error
            for remedy in error.remedies:
                kind(**given | remedy)
            return "refused", None
        with tempfile.TemporaryDirectory() as folder:
            assert_read_back(part, Path(folder))
    except Exception:
        return "failed", f"seed {seed} {kind.__name__} {given}\n{traceback.format_exc(-2)}"
    return "sound", None


def assert_read_back(part, folder):
    step = Step(gearcad.export(part, folder / "a.step").path)
    step.assert_sound(len(part.scene.members))
    assert abs(step.volume / part.volume - 1) < 1e-3, f"{step.volume} is not {part.volume}"
    if len(part.scene.members) == 1:
        skin = trimesh.load(gearcad.export(part, folder / "a.stl").path)
        assert skin.is_volume and abs(skin.volume / part.volume - 1) < 0.01, "the STL is faulty"
    gearcad.save(part, folder / "a.toml")
    assert gearcad.load(folder / "a.toml").report() == part.report(), "it does not open as saved"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    options, outcomes = parser.parse_args(), Counter()
    seeds = range(options.seed * 10**6, options.seed * 10**6 + options.parts)
    with ProcessPoolExecutor() as pool:
        for outcome, detail in tqdm(pool.map(judge, seeds), total=len(seeds), mininterval=30):
            outcomes[outcome] += 1
            if detail:
                print(detail, flush=True)
    print(dict(outcomes))
    sys.exit(outcomes["failed"] > 0)
