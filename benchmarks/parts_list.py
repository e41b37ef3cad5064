"""Time and peak memory of `gearcad build` for 100 and 1,000 rows. Needs Linux or macOS."""

import tempfile
from pathlib import Path

from timing import timed_command


def measure(count, folder):
    rows = [f"gear {n},2,{18 + n % 10},{n % 4 * 10},15,12" for n in range(count)]
    source = Path(folder, f"{count}.csv")
    source.write_text("\n".join(["name,module,teeth,helix,width,bore", *rows]))
    formats = ["--format", "step", "--format", "dxf"]
    return timed_command("build", source, "--out-dir", Path(folder, str(count)), *formats)[:2]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for count in (100, 1000):
            seconds, megabytes = measure(count, folder)
            print(f"{count:>5} rows: {seconds:6.1f} s, {megabytes:.0f} MB in the largest process")
