"""Time and peak memory of `gearcad mesh` for about 100,000 and 1,000,000 hexahedra."""

import json
import tempfile
from pathlib import Path

from timing import timed_command

import gearcad

GEAR = gearcad.Gear(module=2, teeth=24, helix=20, width=20, bore=15, keyway=True)

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        gearcad.save(GEAR, design := Path(folder, "gear.toml"))
        for size in (0.75, 0.28):
            for suffix in (".inp", ".msh", ".vtu"):
                seconds, megabytes, printed = timed_command(
                    "mesh", design, "--size", size, "-o", design.with_suffix(suffix), "--json"
                )
                count = json.loads(printed)["elements"]
                print(f"{count:>9,} hexahedra as {suffix}: {seconds:5.1f} s, {megabytes:.0f} MB")
