"""Make the manual's pictures of gearcad's own output. Needs `chromium` and the `test` extra."""

import io
import re
import shutil
import subprocess
import sys
from pathlib import Path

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
