"""How often `gearcad identify` is right, and how long it and `inspect` take.

Usage: python benchmarks/identify.py [measured] [peers] [times] [--peers FOLDER]
`peers` makes an environment for py_gearworks and bd_warehouse in that folder, as peers.py does.
"""

import collections
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from peers import PEERS, ask, peer_python
from timing import timed_command

import gearcad

MODULES = (0.5, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 6, 8, 10)
PITCHES = (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 32, 48)


def random_gear(chance):
    """Half are metric, and a third of those shifted. All have backlash, and a small tip."""
    given = {"teeth": chance.randint(12, 120)}
    if chance.random() < 0.5:
        given |= {
            "module": chance.choice(MODULES),
            "pressure_angle": chance.choice([20] * 8 + [14.5, 25]),
        }
        given["shift"] = round(chance.uniform(-0.3, 0.6), 2) if chance.random() < 1 / 3 else 0
    else:
        given |= {
            "diametral_pitch": chance.choice(PITCHES),
            "pressure_angle": chance.choice([14.5, 14.5, 20, 20, 25]),
        }
    module = given.get("module") or 25.4 / given["diametral_pitch"]
    small = chance.uniform(0, 0.03) * module
    return gearcad.Gear(**given, thinning=chance.uniform(0, 0.06) * module, tip_shortening=small)


def caliper(gear):
    """Two spans and the tip, each with up to 0.01 mm of error and read to 0.02 mm."""
    tip = gear.tip_diameter
    if gear.teeth % 2:  # one jaw lies on a top land, and the other on two corners
        tip *= (1 + math.cos(math.pi / gear.teeth - gear.tip_thickness / tip)) / 2
    pitch = math.pi * gear.module * math.cos(math.radians(gear.pressure_angle))
    return tip, {gear.span_teeth: gear.span, gear.span_teeth + 1: gear.span + pitch}


def measured(count=1000):
    chance, tally = random.Random(1), collections.Counter()

    def read(size):
        return round(round((size + chance.uniform(-0.01, 0.01)) / 0.02) * 0.02, 2)

    for _ in range(count):
        gear = random_gear(chance)
        tip, spans = caliper(gear)
        spans = {teeth: read(span) for teeth, span in spans.items()}
        found = gearcad.identify(teeth=gear.teeth, tip_diameter=read(tip), span=spans)
        is_right = [
            math.isclose(own.module, gear.module, rel_tol=1e-6)
            and own.pressure_angle == gear.pressure_angle
            and abs(own.shift - gear.shift) < 0.1
            for own in found.candidates
        ]
        tally.update(first=is_right[0], three=any(is_right[:3]), decided=found.decided)
        tally["decided, but wrong"] += found.decided and not is_right[0]
    print(f"of {count} gears: {dict(tally)}")


def peers():
    folder = sys.argv[sys.argv.index("--peers") + 1] if "--peers" in sys.argv else "peers"
    python, script = peer_python(Path(folder)), Path(__file__).with_name("peer_worker.py")
    gears = [(2, 24, 0, False), (1.5, 13, 20, False), (3, 41, -30, True), (0.8, 60, 0, True)]
    for name in PEERS:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with (
            tempfile.TemporaryDirectory() as own,
            subprocess.Popen([python, script, name], **pipes) as worker,
        ):
            for module, teeth, helix, rounded in gears:
                path = str(Path(own, "gear.step"))
                ask(worker, module=module, teeth=teeth, helix=helix, path=path, rounded=rounded)
                found = gearcad.identify(path)
                best, gear = found.candidates[0], found.gears[0]
                print(
                    f"{name}, m{module} z{teeth} helix {helix}: {best.name}, z{best.teeth}, "
                    f"{best.pressure_angle:.2f} deg, helix {best.helix:.2f}, x {best.shift}; "
                    f"{gear.involute_deviation:.4f} mm off, clash {gear.root_clash:.4f} mm"
                )


def times():
    gear = gearcad.Gear(module=2, teeth=40, helix=15, width=20, bore=20, keyway=True)
    with tempfile.TemporaryDirectory() as folder:
        design, *files = (Path(folder, f"gear.{own}") for own in ("toml", "dxf", "step", "stl"))
        gearcad.export(gear, design, *files)
        outline = gear.outline().points(tolerance=1e-5)
        chance = np.random.default_rng(1)
        x, y = outline[chance.integers(len(outline), size=10**6), :2].T
        z = chance.uniform(0, 20, len(x))
        places = (x + 1j * y) * np.exp(1j * z * math.tau / gear.lead)
        cloud = np.column_stack([places.real, places.imag, z]) + chance.normal(
            0, 0.002, (len(z), 3)
        )
        np.savetxt(scan := Path(folder, "million.csv"), cloud, "%.4f", ",")
        seconds = timed_command("identify", "--teeth", 62, "--tip-diameter", 90.2)[0]
        print(f"measurements: {seconds:.1f} s")
        for path in (*files, scan):
            each = [
                timed_command(*words)[:2]
                for words in (("identify", path), ("inspect", design, path))
            ]
            print(
                path.name, *(f"{seconds:.1f} s, {megabytes:.0f} MB;" for seconds, megabytes in each)
            )


if __name__ == "__main__":
    parts = [own for own in (measured, peers, times) if own.__name__ in sys.argv]
    for part in parts or (measured, peers, times):
        part()
