"""Make the manual's pictures of gearcad's own output. Needs `chromium` and the `test` extra."""

import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

import gearcad
from gearcad.drawings.data_sheet import data_sheets
from gearcad.drawings.painting import painted_png
from gearcad.formats.options import ExportSpec

HERE = Path(__file__).parent


def keep(source, name, width):
    picture = Image.open(source).convert("RGB")
    picture.thumbnail((width, width), Image.LANCZOS)
    picture.quantize(200, Image.Quantize.MAXCOVERAGE).save(HERE / name)


def page():
    command = [sys.executable, "-m", "gearcad", "serve", "--no-browser", "--port", "0"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as tool,
    ):
        try:
            browser = tool.chromium.launch(executable_path=shutil.which("chromium"))
            window = browser.new_page(viewport={"width": 1440, "height": 800})
            window.goto(re.search(r"http\S+", server.stdout.readline())[0] + "#kind=pair")
            window.wait_for_selector("#tables td")
            return window.screenshot()
        finally:
            server.terminate()


def inspection():
    """A gear that is cut with some crowning and a wrong helix, and is measured off its centre."""
    design = gearcad.Gear(module=2, teeth=19, helix=15, width=16, grade=7)
    made = design.replace(helix=15.02, pressure_angle=20.08, crowning=0.003)
    table = gearcad.inspect(made, None, trace_points=60).nominal_points()
    points = np.column_stack(list(table.values())[:3])
    points += np.random.default_rng(0).normal([0.006, 0.004, 0], 0.0003, points.shape)
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder, "measured.csv"), points, delimiter=",")
        return gearcad.inspect(design, path).picture()


if __name__ == "__main__":
    undercut = gearcad.Gear(module=2, teeth=9)
    keep(
        gearcad.export(undercut, HERE / "generation.png", tool_positions=25).path,
        "generation.png",
        1200,
    )
    pair = gearcad.Pair(module=2, teeth=[17, 43], shift=[0.3, 0], width=20)
    keep(gearcad.stress(pair, HERE / "stress.png", torque=120).files[0].path, "stress.png", 1000)
    held = pair.replace(bore=[16, 30], backlash=0.08)
    loaded = gearcad.contact(held, torque=100, misalignment=0.01)
    keep(io.BytesIO(loaded.picture()), "contact.png", 1100)
    keep(io.BytesIO(inspection()), "inspect.png", 1200)
    fits = {
        "fit": "H7",
        "keyway_fit": "JS9",
        "allowance": "26cd",
        "tip_diameter": "42h11",
        "grade": 7,
    }
    fits |= {"drawing_number": "P-19", "material": "16MnCr5"}
    gear = gearcad.Gear(module=2, teeth=19, width=16, bore=14, keyway=True, **fits)
    keep(io.BytesIO(painted_png(data_sheets(gear, ExportSpec())[0], "")), "sheet.png", 1400)
    keep(io.BytesIO(page()), "page.png", 1440)
