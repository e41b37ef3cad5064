"""Time and peak memory of `gearcad build` for 100 and 1,000 rows. Needs Linux or macOS."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def measure(count, folder):
    rows = [f"gear {n},2,{18 + n % 10},{n % 4 * 10},15,12" for n in range(count)]
    source = Path(folder, f"{count}.csv")
    source.write_text("\n".join(["name,module,teeth,helix,width,bore", *rows]))
    words = [
        "build",
        source,
        "--out-dir",
        Path(folder, str(count)),
        "--format",
        "step",
        "--format",
        "dxf",
    ]
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "gearcad", *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, megabytes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for count in (100, 1000):
            seconds, megabytes = measure(count, folder)
            print(f"{count:>5} rows: {seconds:6.1f} s, {megabytes:.0f} MB in the largest process")
