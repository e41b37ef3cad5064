"""A shaded view of solids, as rows of pixels."""

import math
from collections.abc import Sequence

import numpy as np

from gearcad.brep.tessellation import Triangles
from gearcad.geometry.curve import Reals
from gearcad.geometry.polylines import numbered_pieces
from gearcad.geometry.scene import Colour

_LIGHT = np.array([0.2, 0.56, 0.8])
_CREASE = math.cos(math.radians(28))
_SAMPLES = 2
"""For each pixel, each way."""


def looking_from(direction: Sequence[float], up: Sequence[float]) -> Reals:
    """The axes of a view, as rows: to the right, upwards, and towards the eye."""
    towards = np.array(direction) / np.linalg.norm(direction)
    right = np.cross(up, towards)
    right = right / np.linalg.norm(right)
    return np.array([right, np.cross(towards, right), towards])


def shaded(
    skins: Sequence[Triangles], colours: Sequence[Colour], axes: Reals, width: int, height: int
) -> Reals:
    """Red, green and blue from 0 to 1, with the bottom row first. The solids fill the picture."""
    corners = np.concatenate([skin.vertices[skin.faces] for skin in skins]) @ axes.T
    owners = np.repeat(np.arange(len(skins)), [len(skin.faces) for skin in skins])
    size = _SAMPLES * np.array([width, height])
    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    corners = (corners - (low + high) / 2) * 0.98 * (size / (high - low)[:2]).min()
    corners[..., :2] += size / 2
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300
    is_seen = normals[:, 2] > 1e-4
    corners, normals, owners = corners[is_seen], normals[is_seen], owners[is_seen]
    nearest, depths = _nearest(corners, normals, *size)
    tints = np.array(colours)[owners] * (0.45 + 0.6 * np.clip(normals @ _LIGHT, 0, 1))[:, None]
    image = np.vstack([tints, np.ones(3)])[nearest]
    normals, owners = np.vstack([normals, [0, 0, 1]])[nearest], np.append(owners, -1)[nearest]
    for axis in (0, 1):
        is_edge = (normals * np.roll(normals, 1, axis)).sum(axis=2) < _CREASE
        is_edge |= owners != np.roll(owners, 1, axis)
        is_edge |= np.abs(depths - np.roll(depths, 1, axis)) * normals[..., 2] > 4
        image[is_edge] = 0.15
    return np.asarray(
        image.reshape(height, _SAMPLES, width, _SAMPLES, 3).mean(axis=(1, 3)).clip(0, 1)
    )


def _nearest(corners: Reals, normals: Reals, width: int, height: int) -> tuple[np.ndarray, Reals]:
    """The triangle that each pixel shows, or -1, and how near to the eye it is there."""
    first, last = (
        np.ceil(own(corners[..., 1], axis=1)).astype(np.int64) for own in (np.min, np.max)
    )
    triangles, steps = numbered_pieces(last - first)
    y = first[triangles] + steps
    start, end = corners[triangles], np.roll(corners, 1, axis=1)[triangles]
    above, rise = y[:, None] - start[..., 1], end[..., 1] - start[..., 1]
    is_crossed = (above >= 0) != (above >= rise)
    met = start[..., 0] + (end - start)[..., 0] * above / np.where(is_crossed, rise, np.nan)
    left, right = (np.ceil(own.reduce(met, axis=1)) for own in (np.fmin, np.fmax))
    rows, steps = numbered_pieces(np.nan_to_num(right - left).astype(np.int64))
    triangles, x, y = triangles[rows], left[rows].astype(np.int64) + steps, y[rows]
    corner, normal = corners[triangles, 0], normals[triangles]
    z = (
        corner[:, 2]
        - ((np.column_stack([x, y]) - corner[:, :2]) * normal[:, :2]).sum(1) / normal[:, 2]
    )
    nearest, depths = np.full((height, width), -1), np.full((height, width), -1e9)
    np.maximum.at(depths, (y, x), z)
    is_front = z == depths[y, x]
    nearest[y[is_front], x[is_front]] = triangles[is_front]
    return nearest, depths
