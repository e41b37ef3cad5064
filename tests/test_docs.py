"""The examples run, and so does every command and snippet in the manual."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
from checks import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:`(?P<file>[\w.]+)`:\n\n)?```(?P<language>\w+)\n(?P<text>.*?)```", re.DOTALL)


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.name)
def test_example(path, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(path), run_name="__main__")
    assert capfd.readouterr().out or list(tmp_path.iterdir())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, command):
    text, names = page.read_text(encoding="utf-8"), {}
    for block in BLOCK.finditer(text):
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


def test_the_reference_is_current():
    made = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["reference"]()
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == made


def test_every_finding_is_in_the_manual():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "gearcad").rglob("*.py"))
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    found = set(re.findall(r'(?:Finding|_Limit|_doubt)\(\s*"(\w+)"', source))
    assert "undercut" in found
    assert {code for code in found if f"`{code}`" not in manual} == set()
