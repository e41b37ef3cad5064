"""How long real blanks, a pinion shaft and a gearbox take, from their values to a STEP file."""

import statistics
import tempfile
import time
from pathlib import Path

from timing import timed_command

import gearcad

EXAMPLES = Path(__file__).parents[1] / "examples"
WHEEL = {"module": 2, "teeth": 120, "helix": 15, "width": 40, "bore": 40, "keyway": True}
WHEEL |= {"web_thickness": 12, "web_fillet": 4, "web_holes": 6}


def seconds(design, path):
    started = time.perf_counter()
    gearcad.export(gearcad.load(design), path)
    return time.perf_counter() - started


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        wheel, path = Path(folder, "webbed_wheel.toml"), Path(folder, "part.step")
        gearcad.save(gearcad.Gear(**WHEEL), wheel)
        names = "two_stage_reducer", "cluster_gear", "printed_planetary", "pinion_shaft"
        for design in (wheel, *(EXAMPLES / f"{name}.toml" for name in names)):
            inside = statistics.median([seconds(design, path) for _ in range(4)][1:])
            whole = statistics.median(
                timed_command("build", design, "-o", path)[0] for _ in range(3)
            )
            size = path.stat().st_size / 1e6
            print(f"{design.stem}: {inside:.2f} s, the whole command {whole:.2f} s, {size:.1f} MB")
