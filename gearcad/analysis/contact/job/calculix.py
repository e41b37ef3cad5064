"""Run CalculiX on some decks, and read what it writes."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gearcad.core.errors import ExportError, MissingDependencyError
from gearcad.core.text import visible
from gearcad.geometry.curve import Reals

_NAMES = ("ccx", "ccx_static", "ccx_dynamic", *(f"ccx_2.{minor}" for minor in range(30, 16, -1)))
RESULT_SUFFIXES = (".frd", ".dat")
_MOST_AT_ONCE = 4


def find_calculix() -> str:
    """The path of the solver, or else an error that says how to get it."""
    for found in filter(None, map(shutil.which, _NAMES)):
        return found
    raise MissingDependencyError(
        "`solve` needs CalculiX, and no ccx is on the PATH. On Debian or Ubuntu run: apt-get "
        "install calculix-ccx. Elsewhere run: conda install -c conda-forge calculix, or take it "
        "from www.calculix.de. Without `solve` the job is written all the same, and 'gearcad "
        "contact' needs no solver."
    )


@dataclass(frozen=True)
class SolvedJob:
    """The `files` that CalculiX wrote, by their suffixes. Values are in the deck's units."""

    files: dict[str, bytes]

    def _block(self, name: str) -> Reals:
        """The last block of a name in the .frd, with a row for each node of the deck."""
        text = self.files[".frd"].rpartition(f" -4  {name} ".encode())[2].partition(b"\n -3")[0]
        rows = [line for line in text.splitlines() if line.startswith(b" -1")]
        numbers = np.array([int(line[3:13]) for line in rows]) - 1
        values = np.zeros((numbers.max() + 1, 6))
        values[numbers] = [[float(line[at : at + 12]) for at in range(13, 85, 12)] for line in rows]
        return values

    @property
    def pressures(self) -> Reals:
        """The contact pressure at each node."""
        return self._block("CONTACT")[:, 3]

    def tensions(self, dimension: int) -> Reals:
        """The greatest principal stress at each node; in 2D, in the plane."""
        tensors = self._block("STRESS")[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        return np.asarray(np.linalg.eigvalsh(tensors[:, :dimension, :dimension])[:, -1])

    @property
    def turn(self) -> float:
        """The pinion's turn about Z, in radians."""
        return float(
            re.findall(rb"displacements.*\s+\d+\s+\S+\s+\S+\s+(\S+)", self.files[".dat"])[-1]
        )


def solve_all(decks: Sequence[Iterable[bytes]], progress: Callable[[str], None]) -> list[SolvedJob]:
    """Solve several at once, each in a folder of its own that is removed afterwards."""
    program, at_once = find_calculix(), min(os.cpu_count() or 1, _MOST_AT_ONCE)
    with tempfile.TemporaryDirectory() as root, contextlib.ExitStack() as started:
        folders = [Path(root, str(number)) for number in range(len(decks))]
        waiting, solved = list(zip(folders, decks, strict=True)), dict[Path, SolvedJob]()
        running: dict[Path, subprocess.Popen[bytes]] = {}
        while waiting or running:
            while waiting and len(running) < at_once:
                folder, deck = waiting.pop(0)
                running[folder] = _start(program, folder, deck, started)
            stage = f"has solved {len(solved)} of {len(decks)} jobs"
            if len(decks) == 1:
                stage = f"is at iteration {_log(folders[0]).count(' iteration ')} of about 13"
            progress(f"CalculiX {stage}")
            time.sleep(0.2)
            for folder in [folder for folder, own in running.items() if own.poll() is not None]:
                solved[folder] = _solution(folder, running.pop(folder).returncode)
    return [solved[folder] for folder in folders]


def _start(
    program: str, folder: Path, deck: Iterable[bytes], started: contextlib.ExitStack
) -> subprocess.Popen[bytes]:
    folder.mkdir()
    (folder / "job.inp").write_bytes(b"".join(deck))
    with (folder / "job.log").open("wb") as log:
        try:
            process = subprocess.Popen([program, "job"], cwd=folder, stdout=log, stderr=log)
        except OSError as error:
            message = f"CalculiX does not start ({error.strerror}). Check {visible(program)}."
            raise MissingDependencyError(message) from None
    started.enter_context(process)
    started.callback(process.kill)
    return process


def _log(folder: Path) -> str:
    return (folder / "job.log").read_text(encoding="ascii", errors="replace")


def _solution(folder: Path, status: int) -> SolvedJob:
    log = _log(folder)
    if "Job finished" not in log or "*ERROR" in log:
        said = re.search(r"\*ERROR.*", log)
        cause = (
            " ".join(said[0].split()) if said else f"status {status}, perhaps for lack of memory"
        )
        raise ExportError(
            f"CalculiX stopped ({visible(cause)}), so nothing is written. Try another `size`, or "
            "leave out `solve` to get the job and run it yourself."
        )
    return SolvedJob({own: (folder / f"job{own}").read_bytes() for own in RESULT_SUFFIXES})
