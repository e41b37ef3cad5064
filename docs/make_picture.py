"""Draw docs/pinion.png from the STL and DXF files that gearcad writes. Needs the `test` extra."""

import tempfile
from pathlib import Path

import ezdxf
import matplotlib.pyplot as plt
import numpy as np
import trimesh
from ezdxf.path import make_path
from matplotlib.collections import PolyCollection
from scipy.spatial.transform import Rotation

import gearcad

INK = np.array([0.55, 0.68, 0.82])


def draw_solid(axes, path):
    mesh = trimesh.load(path)
    view = Rotation.from_euler("zx", [10, -52], degrees=True)
    corners, normals = (
        view.apply(mesh.vertices.copy())[mesh.faces],
        view.apply(mesh.face_normals.copy()),
    )
    # Paint from the back to the front, and the top face last.
    order = np.argsort(corners[:, :, 2].mean(axis=1) + 1e3 * (mesh.face_normals[:, 2] > 0.999))
    order = order[normals[order, 2] > 0]
    colours = INK * (0.35 + 0.8 * np.clip(normals[order] @ [-0.45, 0.45, 0.77], 0, 1))[:, None]
    axes.add_collection(PolyCollection(corners[order, :, :2], fc=colours, ec=colours, lw=0.3))
    axes.autoscale()


def draw_outline(axes, path):
    for entity in ezdxf.readfile(path).modelspace():
        axes.plot(*np.array([p.vec2 for p in make_path(entity).flattening(0.001)]).T, c="#1c3c5e")
        if entity.dxftype() == "LWPOLYLINE":
            axes.plot(*np.array(entity.get_points("xy")).T, ".", c="#d9480f", ms=3)


if __name__ == "__main__":
    pinion = gearcad.Gear(module=2, teeth=12, shift=0.3, helix=15, width=20, bore=12)
    figure, (left, right) = plt.subplots(1, 2, figsize=(8.4, 4), layout="constrained")
    with tempfile.TemporaryDirectory() as folder:
        draw_solid(left, gearcad.export(pinion, Path(folder, "a.stl"), tolerance=0.002).path)
        draw_outline(right, gearcad.export(pinion, Path(folder, "a.dxf")).path)
    for axes in (left, right):
        axes.set_aspect("equal")
        axes.set_axis_off()
    figure.savefig(Path(__file__).with_name("pinion.png"), dpi=110)
