"""Compare `gearcad contact` with CalculiX, Hertz and ISO 6336, and time it.

Usage: python benchmarks/contact.py [times] [stiffness] [series] [blanks]
The last two need ccx, and take about half an hour on two cores.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from timing import timed_command

import gearcad

FZG = {"module": 4.5, "teeth": [16, 24], "shift": [0.1817, 0.1715], "width": 14, "bore": 30}
HELICAL = {"module": 2, "teeth": [20, 31], "helix": 15, "width": 16, "bore": 20}
SMALL = {"module": 2, "teeth": [20, 60], "shift": [0.3, None], "width": 12, "bore": [20, 30]}
WEB = SMALL | {"web_thickness": [None, 4]}
SERIES = {
    "FZG type C, spur": (FZG, 200),
    "helical, 15 degrees": (HELICAL, 60),
    "the same, relieved and crowned": (HELICAL | {"tip_relief": 0.016, "crowning": 0.003}, 60),
}
BLANKS = {
    "ring": SMALL | {"internal": True, "bore": 20},
    "rack": SMALL | {"rack": True, "bore": 20},
    "crowned, with a wider pinion": SMALL | {"crowning": [0.01, None], "width": [15, 12]},
    "web": WEB,
    "web, helical": WEB | {"helix": 20},
    "web with six holes": WEB | {"web_holes": [None, 6]},
    "web with five spokes": WEB | {"spokes": [None, 5]},
    "herringbone": SMALL | {"helix": 25, "herringbone": True, "groove_width": 2, "width": 14},
}


def times():
    usual = {"module": 2, "teeth": [17, 43], "width": 20, "bore": [16, 30]}
    wide = usual | {"teeth": [30, 120], "helix": 30, "width": 80, "web_thickness": [None, 20]}
    cases = {"spur": usual, "helical": usual | {"helix": 20}, "wide, helical, webbed": wide}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pair.toml")
        for name, keywords in cases.items():
            gearcad.save(gearcad.Pair(**keywords), path)
            for more in ([], ["--optimize"]):
                seconds, megabytes = timed_command("contact", path, "--torque", "100", *more)[:2]
                print(f"{name} {' '.join(more)}: {seconds:.1f} s, {megabytes:.0f} MB")


def stiffness():
    """At ISO's 300 N/mm and with its basic rack, held ever deeper under the roots."""
    for rim in (2, 3, 5, None):
        ratios = []
        for teeth in ([20, 20], [20, 60], [25, 76], [40, 40], [50, 150]):
            bores = [rim and count - 2.4 - 2 * rim for count in teeth]
            tool = {"dedendum": 1.2, "tool_tip_radius": 0.2}
            pair = gearcad.Pair(module=1, teeth=teeth, width=10, bore=bores, **tool)
            own = gearcad.contact(pair, force=3000 * np.cos(np.radians(20)))
            single = own.single_stiffness / own.iso_single_stiffness
            ratios.append((single, own.tangent_stiffness / own.iso_mesh_stiffness))
        low, high = (100 * (extreme(ratios, axis=0) - 1) for extreme in (np.min, np.max))
        held = f"{rim} modules under the roots" if rim else "half the root diameter"
        one, every = (
            f"{least:+.0f} to {most:+.0f}%" for least, most in zip(low, high, strict=True)
        )
        print(f"{held}: one pair {one}, all {every}")


def compare(name, pair, torque, **options):
    """How far gearcad's own figures lie above those of CalculiX in 3D."""
    own = gearcad.contact(pair, torque=torque)
    cycle, pitch = own.cycle, 360 / pair.gears[0].teeth
    if "roll" in options:  # the extremes of the lag are added, so that neither curve misses them
        extremes = [cycle["roll"][pick(cycle["lag"])] for pick in (np.argmin, np.argmax)]
        options["roll"] = [*(pitch * np.arange(options["roll"]) / options["roll"]), *extremes]
    solved = gearcad.mesh(pair, contact=True, torque=torque, solve=True, **options)
    rolls = [job.roll for job in solved.jobs]

    def excess(key, values):
        ours = np.interp(rolls, cycle["roll"], cycle[key], period=pitch)
        misses = 100 * (ours / values - 1)
        return " to ".join(dict.fromkeys(f"{own:+.1f}%" for own in (misses.min(), misses.max())))

    words = [f"lag {excess('lag', [job.lag for job in solved.jobs])}"]
    if not any(job.edge_pressure for job in solved.jobs):
        words += [f"pressure {excess('peak_pressure', [job.peak_pressure for job in solved.jobs])}"]
    words += [f"root {excess('pinion_root_stress', [job.root_stress[0] for job in solved.jobs])}"]
    if len(rolls) > 1:
        errors = 1000 * own.transmission_error, 1000 * np.ptp([job.lag for job in solved.jobs])
        words += ["transmission error {:.2f} um against {:.2f}".format(*errors)]
    print(f"{name}, {solved.elements} elements: {', '.join(words)}", flush=True)


def series():
    for name, (keywords, torque) in SERIES.items():
        compare(name, gearcad.Pair(**keywords), torque, roll=4)


def blanks():
    for name, keywords in BLANKS.items():
        compare(name, gearcad.Pair(**keywords), 50)


if __name__ == "__main__":
    for part in (times, stiffness, series, blanks):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
