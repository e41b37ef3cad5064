"""The examples run, and so does every command and snippet in the manual."""

import math
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import cadquery
import nbformat
import pytest
from checks import ROOT
from nbclient import NotebookClient
from oracles.readback import Step, polyline

import gearcad

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(
    r"(?:`(?P<file>[\w./]+)`:\n\n)?```(?P<language>\w+)\n(?P<text>.*?)```", re.DOTALL
)


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.name)
def test_example(path, tmp_path, monkeypatch, capfd):
    if "build123d" in path.name and not os.environ.get("CI"):
        pytest.importorskip("build123d")
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(path), run_name="__main__")
    assert capfd.readouterr().out or list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["pinion_shaft", "cluster_gear"])
def test_an_example_design_has_no_findings(name):
    assert not gearcad.load(ROOT / "examples" / f"{name}.toml").findings


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, command):
    text, names = page.read_text(encoding="utf-8"), {}
    for block in BLOCK.finditer(text):
        if (block["file"] or "").startswith("gearcad/"):
            continue  # these change the package, and have a test of their own
        if block["language"] == "python":
            exec(block["text"], names)
        elif block["language"] == "sh":
            for line in re.findall(r"(?:^|&& )gearcad (.*)", block["text"], re.MULTILINE):
                line += " --help" * line.startswith("serve")  # which would run for good
                outcome = command("", *shlex.split(line))
                assert outcome.status == 0, f"{line}\n{outcome.err}"
        elif block["file"]:
            Path(block["file"]).write_text(block["text"], encoding="utf-8")
    for target in re.findall(r"\]\(([^)#:]+)[)#]", text):
        assert (page.parent / target).exists(), target


@pytest.mark.parametrize("name", ["reference", "api"])
def test_the_references_are_current(name):
    made = runpy.run_path(str(ROOT / "docs" / f"make_{name}.py"))[name]()
    assert (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8") == made


def test_the_notebook_builds_a_housing_that_clears_its_gears(tmp_path):
    notebook = nbformat.read(ROOT / "examples" / "housing.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = {
        kind
        for cell in notebook.cells
        for out in cell.get("outputs", ())
        for kind in out.get("data", ())
    }
    assert {"text/html", "image/png"} <= shown
    *gears, housing = cadquery.importers.importStep(str(tmp_path / "box.step")).solids().vals()
    corners = [own.toTuple() for gear in gears for own in gear.Vertices()[::15]]
    assert housing.isValid() and len(gears) == 2 and not any(map(housing.isInside, corners))


def test_the_keywords_for_type_checkers_are_current():
    script = runpy.run_path(str(ROOT / "docs" / "make_keywords.py"))
    for path, text in script["modules"]().items():
        assert path.read_text(encoding="utf-8") == text


def test_a_seat_a_format_and_a_part_can_be_added_as_the_manual_says(tmp_path):
    import trimesh

    shutil.copytree(ROOT / "gearcad", tmp_path / "gearcad")
    lines = []
    for block in BLOCK.finditer((ROOT / "docs" / "extending.md").read_text(encoding="utf-8")):
        if block["language"] == "python":
            (tmp_path / block["file"]).write_text(block["text"], encoding="utf-8")
        elif block["language"] == "diff":
            before, added = (line[1:] for line in block["text"].splitlines(keepends=True))
            path = tmp_path / block["file"]
            path.write_text(path.read_text("utf-8").replace(before, before + added), "utf-8")
        elif block["language"] == "console":
            lines += [line.split()[1:] for line in block["text"].splitlines()]
    script = f"import gearcad.cli; assert not any(map(gearcad.cli.main, {lines})); gearcad.Spacer"
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stderr
    assert polyline(tmp_path / "a.dxf", "SEAT").polygon(200).area == pytest.approx(
        27**0.5 * 4.00375**2 - (27**0.5 - math.pi) * 1.00375**2, rel=1e-5
    )
    assert trimesh.load(tmp_path / "pair.obj").is_volume
    assert Step(tmp_path / "spacer.step").volume == pytest.approx(3 * math.pi * (36 - 16))


def test_every_finding_is_in_the_manual():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "gearcad").rglob("*.py"))
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    found = set(re.findall(r'(?:Finding|_Limit|_doubt)\(\s*"(\w+)"', source))
    assert "undercut" in found
    assert {code for code in found if f"`{code}`" not in manual} == set()
