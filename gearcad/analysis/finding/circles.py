"""Fit a circle to points of which many lie elsewhere."""

import numpy as np

from gearcad.geometry.curve import Points

_TRIALS, _MOST = 300, 1500


def thinned(values: np.ndarray, most: int) -> np.ndarray:
    """A random choice of so many, which is always the same. Even steps could follow the teeth."""
    if len(values) <= most:
        return values
    return np.asarray(
        values[np.sort(np.random.default_rng(0).choice(len(values), most, replace=False))]
    )


def best_circle(points: Points, within: float) -> tuple[complex, float]:
    """The centre and the radius of the circle that has the most points within this distance."""
    some = thinned(points, _MOST)
    a, b, c = some[np.random.default_rng(0).integers(len(some), size=(3, _TRIALS))]
    u, v = b - a, c - a
    twice = 2 * (u.conj() * v).imag
    is_bent = np.abs(twice) > 1e-6 * np.abs(u) * np.abs(v)
    if not is_bent.any():
        return complex(points.mean()), 0.0
    centers = (a + 1j * (u * abs(v) ** 2 - v * abs(u) ** 2) / np.where(is_bent, twice, 1))[is_bent]
    radii = np.abs(a[is_bent] - centers)
    misses = np.abs(np.abs(some - centers[:, None]) - radii[:, None])
    best = np.minimum(misses, within).sum(axis=1).argmin()
    center, radius = complex(centers[best]), float(radii[best])
    for _ in range(2):
        misses = np.abs(np.abs(points - center) - radius)
        near = (
            points[misses <= min(within, 6 * np.median(misses[misses < within]) + 1e-9 * radius)]
            - center
        )
        rows = np.column_stack([2 * near.real, 2 * near.imag, np.ones(len(near))])
        x, y, rest = np.linalg.lstsq(rows, np.abs(near) ** 2)[0]
        center, radius = center + complex(x, y), float(np.sqrt(abs(rest + x**2 + y**2)))
        if not (np.abs(np.abs(points - center) - radius) < within).any():
            break
    return center, radius


def outer_center(points: Points) -> complex:
    """The centre of the circle on which the outermost points lie, as a gear's tips do."""
    headings = np.exp(-1j * np.linspace(0, 2 * np.pi, 240, endpoint=False))
    some = thinned(points, 20_000)
    outermost = some[
        np.unique(
            np.concatenate(
                [(some * own[:, None]).real.argmax(axis=1) for own in np.split(headings, 8)]
            )
        )
    ]
    return best_circle(outermost, 0.002 * np.abs(outermost - outermost.mean()).max())[0]
