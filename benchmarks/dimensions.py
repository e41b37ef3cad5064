"""How many gears and pairs a second an optimiser gets, if it reads only their dimensions."""

import statistics
import time

import gearcad

COUNT, RUNS = 1000, 5


def gear(number, **more):
    given = {"teeth": 20 + number % 40, "shift": number / 4000} | more
    made = gearcad.Gear(module=2, helix=15, width=20, **given)
    return made.tip_diameter, made.root_diameter, made.form_diameter, made.tip_thickness


def pair(number, **more):
    teeth = 20 + number % 9, 43 + number % 17
    given = more or {"shift": (number / 4000, 0)}
    made = gearcad.Pair(module=2, teeth=teeth, helix=15, width=20, **given)
    return made.center_distance, made.contact_ratio, made.gears[0].tip_thickness


CASES = {
    "gear": gear,
    "gear with a keyed bore": lambda number: gear(number, bore=12, keyway=True),
    "undercut gear": lambda number: gear(number, teeth=10 + number % 3),
    "pair, from its shifts": pair,
    "pair, from its centre distance": lambda number: pair(
        number, center_distance=1.04 * (63 + number % 9 + number % 17), backlash=0.1
    ),
}


def rate(case):
    started = time.perf_counter()
    for number in range(COUNT):
        case(number)
    return COUNT / (time.perf_counter() - started)


if __name__ == "__main__":
    for name, case in CASES.items():
        print(f"{name}: {statistics.median(rate(case) for _ in range(RUNS)):,.0f} a second")
