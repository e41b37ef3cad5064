"""Run CalculiX on a deck, and read its results."""

import re
import subprocess
from dataclasses import dataclass

import meshio
import numpy as np
from meshio.abaqus import _abaqus

# meshio 5.3 lacks these names of Abaqus, so its users add them as the manual says.
_abaqus.abaqus_to_meshio_type.update(CPS8="quad8", CPE8="quad8", CPE4="quad")


@dataclass
class Solved:
    """Arrays have a row for each node of the deck. `reactions` are whatever the .dat prints."""

    mesh: meshio.Mesh
    loads: np.ndarray
    reactions: np.ndarray
    stresses: np.ndarray

    pressures: np.ndarray

    @property
    def tension(self):
        """The greatest principal stress; of a plane mesh, in its plane."""
        tensors = self.stresses[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        size = self.mesh.points.shape[1]
        return np.linalg.eigvalsh(tensors[:, :size, :size])[:, -1]

    def peak(self, name):
        return self.tension[self.mesh.point_sets[name]].max()


def deck_loads(path, count):
    loads = np.zeros((count, 3))
    for line in re.search(r"\*CLOAD\n([^*]*)", path.read_text())[1].splitlines():
        node, axis, force = line.split(",")
        if node.isdigit():  # a contact job loads a set
            loads[int(node) - 1, int(axis) - 1] += float(force)
    return loads


def solve(path, ccx="ccx"):
    run = subprocess.run([ccx, path.stem], cwd=path.parent, capture_output=True, text=True)
    assert "Job finished" in run.stdout and "*ERROR" not in run.stdout, run.stdout[-2000:]
    assert "*WARNING" not in run.stdout, run.stdout[:3000]
    mesh = meshio.read(path)
    count, results = len(mesh.points), path.with_suffix(".frd").read_text()
    printed = np.zeros((count, 3))
    for line in path.with_suffix(".dat").read_text().splitlines():
        if re.fullmatch(r"\s*\d+(\s+\S+){3}", line):
            printed[int(line.split()[0]) - 1] = line.split()[1:]
    stresses, contact = (_block(results, name, count) for name in ("STRESS", "CONTACT"))
    return Solved(mesh, deck_loads(path, count), printed, stresses, contact[:, 3])


def _block(results, name, count):
    values = np.zeros((count, 6))
    for line in results.partition(f" -4  {name}")[2].partition("\n -3")[0].splitlines():
        if line.startswith(" -1"):
            values[int(line[3:13]) - 1] = [line[13 + 12 * k : 25 + 12 * k] for k in range(6)]
    return values
