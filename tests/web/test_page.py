"""The local page: its server over HTTP, and the page itself in headless Chromium."""

import http.client
import inspect
import json
import re
import shlex
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
from checks import ROOT, timeless
from conftest import find_program
from oracles.cutting import Machine
from oracles.readback import polyline
from playwright.sync_api import expect, sync_playwright

import gearcad
from gearcad.web.form import form_values, keywords, make_part

# One worker runs all of these, so that there is one server and one browser.
pytestmark = pytest.mark.xdist_group("page")
GEAR = {
    "kind": "gear",
    "values": {"module": "2", "teeth": "15", "width": "5", "bore": "8", "name": "-a 'b'"},
}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    line = [sys.executable, "-m", "gearcad", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(line, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        yield re.search(r"http\S+", server.stdout.readline())[0]
        server.terminate()
    assert not list(folder.iterdir())


@pytest.fixture
def ask(address):
    def send(route, body=None, **headers):
        connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=60)
        content = body if isinstance(body, bytes | None) else json.dumps(body)
        method = "GET" if body is None else "POST"
        connection.request(method, route, content, {"Content-Type": "application/json"} | headers)
        response = connection.getresponse()
        return response.status, response.read()

    return send


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("google-chrome") or find_program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser, address):
    page, trouble = browser.new_page(viewport={"width": 1400, "height": 850}), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on(
        "request", lambda r: address in r.url or r.url.startswith("blob:") or trouble.append(r.url)
    )
    expect.set_options(timeout=20_000)
    page.goto(address)
    expect(page.locator("#drawing path")).to_have_count(1)
    yield page
    page.close()
    assert not trouble


def dimension(page, label):
    return page.locator("#tables tr", has=page.get_by_text(label, exact=True)).first


def test_change_meet_an_error_recover_and_download(page):
    page.get_by_label("Teeth", exact=True).fill("11")
    page.get_by_label("Bore", exact=True).fill("8")
    expect(page.locator("#command")).to_contain_text("--teeth 11 --width 15 --bore 8")
    expect(dimension(page, "tip diameter")).to_contain_text("26.0000")
    expect(page.locator("#findings")).to_contain_text("undercuts")
    good = page.locator("#drawing path").get_attribute("d")

    page.get_by_label("Bore", exact=True).fill("30")
    expect(page.locator("#form-bore")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#form .refusal")).to_contain_text("breaks into the tooth root")
    expect(page.get_by_role("button", name="DXF", exact=True)).to_be_disabled()
    assert page.locator("#drawing path").get_attribute("d") == good

    page.locator("#form .refusal button").first.click()
    expect(page.locator("#form .refusal")).to_have_count(0)
    page.get_by_label("Shift", exact=True).fill("0,4")
    expect(dimension(page, "tip diameter")).to_contain_text("27.6000")
    with page.expect_download() as download:
        page.get_by_role("button", name="DXF", exact=True).click()
    outline = polyline(download.value.path())
    assert Machine(module=2, teeth=11, shift=0.4).deviation(outline.points(5, slice(40))) < 0.001

    page.wait_for_url(re.compile("shift=0%2C4"))
    page.reload()
    expect(dimension(page, "tip diameter")).to_contain_text("27.6000")


def test_by_keyboard_in_a_narrow_window(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#drawing line")).to_have_count(1)
    for _ in range(4):
        page.keyboard.press("Tab")
    page.keyboard.press("ArrowUp")
    expect(page.locator("#command")).to_contain_text("--teeth 19 43")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    world = page.locator("#drawing > g")
    fitted = world.get_attribute("transform")
    for key in ("+", "ArrowLeft"):
        before = world.get_attribute("transform")
        page.locator("#drawing").press(key)
        assert world.get_attribute("transform") != before
    page.keyboard.press("0")
    assert world.get_attribute("transform") == fitted

    def turns():
        transforms = page.eval_on_selector_all(
            "#drawing path", "all => all.map(p => p.getAttribute('transform'))"
        )
        return np.array([float(re.search(r"rotate\((.*)\)", text)[1]) for text in transforms])

    start, still = turns(), page.locator("#drawing path").first.get_attribute("transform")
    page.locator("#roll").press("Enter")
    expect(page.locator("#drawing path").first).not_to_have_attribute("transform", still)
    pinion, wheel = turns() - start
    assert wheel == pytest.approx(-pinion * 19 / 43)


def test_a_cluster_shows_both_gears(page, tmp_path):
    cluster = gearcad.Cluster(module=[1, 1.5], teeth=[40, 18], width=5, bore=6, phase=3)
    gearcad.save(cluster, tmp_path / "a.toml")
    page.set_input_files("#file", tmp_path / "a.toml")
    expect(page.locator("#drawing path")).to_have_count(2)
    expect(page.get_by_label("Module, gear 2")).to_have_value("1.5")
    page.get_by_label("Teeth, gear 2", exact=True).fill("20")
    expect(dimension(page, "tip diameter")).to_contain_text("33.0000")


def test_open_a_design_file(page, tmp_path):
    name = "<img src=x onerror=alert(1)>"
    gearcad.save(
        gearcad.Planetary(module=1, teeth=[18, 27], bore=8, name=name), tmp_path / "a.toml"
    )
    page.set_input_files("#file", tmp_path / "a.toml")
    expect(page.locator("#drawing path")).to_have_count(5)
    expect(page).to_have_title(f"{name} · gearcad")
    (tmp_path / "b.toml").write_text("module = = 2")
    page.set_input_files("#file", tmp_path / "b.toml")
    expect(page.locator("#problem")).to_contain_text("b.toml cannot be opened")
    expect(page.locator("#drawing path")).to_have_count(5)


@pytest.mark.parametrize(
    ("word", "words"),
    [
        ("step", "-o a.step"),
        ("dxf", "-o a.dxf"),
        ("stl", "-o a.stl"),
        ("sheet", "-o a.pdf"),
        ("design", "-o a.toml"),
        ("gcode", "-o a.toml"),
    ],
)
def test_downloads_are_the_shown_commands_files(word, words, ask, command):
    line = shlex.split(json.loads(ask("/api/preview", GEAR)[1])["command"])
    assert command("", *line[1:-2], *words.split()).status == 0
    if word == "gcode":
        assert command(f"toolpath a.toml --offset 0.2 {(words := '-o a.ngc')}").status == 0
    status, content = ask("/api/download", GEAR | {"format": word, "options": {"offset": "0.2"}})
    assert status == 200
    assert timeless(content) == timeless(Path(words.split()[1]).read_bytes())


@pytest.mark.parametrize(("word", "suffix"), [("gcode", ".ngc"), ("setup", ".pdf")])
def test_a_shops_program_and_its_setup_sheet(word, suffix, ask, command):
    line = shlex.split(json.loads(ask("/api/preview", GEAR)[1])["command"])
    command("", *line[1:-2], "-o", "a.toml")
    command(f"toolpath a.toml --machine rotary --controller haas --tool-diameter 1 -o a{suffix}")
    options = {"machine": "rotary", "controller": "haas", "tool_diameter": "1"}
    answer = ask("/api/download", GEAR | {"format": word, "options": options})
    assert answer == (200, Path(f"a{suffix}").read_bytes())
    command("controller haas -o own.toml")
    options["controller"] = str(Path("own.toml").resolve())
    status, content = ask("/api/download", GEAR | {"format": word, "options": options})
    assert (status, json.loads(content)["parameter"]) == (422, "controller")


def test_every_saved_design_fits_the_form_or_is_passed_over():
    held = 0
    for path in (ROOT / "fixtures" / "format1").glob("*.toml"):
        for part in gearcad.load_all(path):
            if form := form_values(part):
                again = make_part(form["kind"], keywords(form["values"]))
                assert again.report() == part.report()
                held += 1
    assert held >= 3


def test_the_form_has_every_parameter(ask):
    fields = json.loads(ask("/api/form")[1])["kinds"]["gear"]["fields"]
    assert {field["name"] for field in fields} == set(inspect.signature(gearcad.Gear).parameters)
    assert all(field["help"] for field in fields)


def test_strangers_and_oversized_requests_are_refused(ask, address):
    own = urlsplit(address)
    assert own.hostname == "127.0.0.1"
    assert ask("/api/preview", GEAR, Origin=f"http://{own.netloc}")[0] == 200
    assert ask("/", Host=f"localhost:{own.port}")[0] == 200
    assert ask("/", Host=f"example.org:{own.port}")[0] == 403
    for origin in ("http://example.org", "null", f"http://127.0.0.1:{own.port + 1}"):
        assert ask("/api/preview", GEAR, Origin=origin)[0] == 403
    assert ask("/api/open", b" " * (2**20 + 1))[0] == 413
    assert ask("/api/preview", b"{}", **{"Content-Type": "text/plain"})[0] == 415
    for route in ("/../app.py", "/%2e%2e%2fapp.py", "/static/page.js"):
        assert ask(route)[0] == 404


@pytest.mark.parametrize(
    "body",
    [
        [],
        {},
        {"kind": [], "values": {}},
        {"kind": "gear", "values": {"teeth": 5}},
        GEAR | {"format": "../a"},
    ],
)
def test_a_malformed_request_is_explained(body, ask):
    status, content = ask("/api/download", body)
    assert status == 422 and json.loads(content)["error"]


def test_a_slow_export_does_not_hold_up_the_preview(ask):
    slow = {"kind": "gear", "values": GEAR["values"] | {"teeth": "300", "helix": "20"}}
    with ThreadPoolExecutor(1) as pool:
        export, answered = pool.submit(ask, "/api/download", slow | {"format": "step"}), 0
        while not export.done():
            answered += ask("/api/preview", GEAR)[0] == 200
    assert export.result()[0] == 200 and answered > 5


def test_a_port_in_use_and_a_missing_extra(command, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = command(f"serve --no-browser --port {taken.getsockname()[1]}")
    assert outcome.status == 2 and "Choose another" in outcome.err
    monkeypatch.setitem(sys.modules, "waitress.server", None)
    outcome = command("serve --no-browser")
    assert outcome.status == 1 and 'pip install "gearcad[web]"' in outcome.err


@pytest.mark.parametrize("kind", ["gear", "pair", "planetary"])
def test_every_box_gives_a_part_and_can_be_undone(kind, page):
    def settled():
        expect(page.locator("body")).not_to_have_attribute("aria-busy", "true")
        assert not page.locator("#form .refusal").all_inner_texts()
        expect(page.locator("#problem")).to_be_hidden()
        return page.locator("#command").inner_text()

    page.locator(f"#{kind}").check()
    page.eval_on_selector_all("#form details", "all => all.forEach(fold => fold.open = true)")
    start, boxes = settled(), page.locator("#form input[type=checkbox]").all()
    assert len(boxes) >= 5
    for box in boxes:
        box.click()
        assert settled() != start
        box.click()
        assert settled() == start


def test_a_box_says_what_it_changed(page):
    page.get_by_label("Internal").check()
    expect(page.locator("#form .adjusted")).to_contain_text("Bore is cleared.")
    expect(page.get_by_label("Bore", exact=True)).to_have_value("")


def test_g_code_needs_an_offset(page, ask):
    assert json.loads(ask("/api/download", GEAR | {"format": "gcode"})[1])["parameter"] == "offset"
    page.get_by_role("button", name="G-code").click()
    expect(page.locator("#options .refusal")).to_contain_text("needs an offset")
    page.get_by_label("Offset", exact=True).fill("0.15")
    with page.expect_download() as download:
        page.get_by_role("button", name="G-code").click()
    assert "(pass 1, offset 0.1500)" in Path(download.value.path()).read_text()


def test_a_long_dotted_key_is_refused_on_the_page_too(ask):
    status, content = ask("/api/open", b"a." * 40_000 + b"a = 1")
    assert status == 422 and "limit of 12" in json.loads(content)["error"]


def test_inches_keep_the_part_and_change_its_units(page):
    page.get_by_label("Inch", exact=True).check()
    expect(page.get_by_label("Width", exact=True)).to_have_value("15mm")
    expect(dimension(page, "face width")).to_contain_text("0.59055")
    page.get_by_label("Width", exact=True).fill("0.75")
    expect(dimension(page, "face width")).to_contain_text("0.75000")
    expect(page.locator(".field", has=page.locator("#form-width")).locator(".unit")).to_have_text(
        "in"
    )
    with page.expect_download() as download:
        page.get_by_role("button", name="Sheet as SVG").click()
    assert "Lengths in inches" in download.value.path().read_text("utf-8")
    page.get_by_label("Inch", exact=True).uncheck()
    expect(dimension(page, "face width")).to_contain_text("19.0500")
