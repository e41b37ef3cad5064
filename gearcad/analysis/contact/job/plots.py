"""Plot what CalculiX finds, beside gearcad's own answer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from gearcad.analysis.contact.cycle import Cycle
from gearcad.analysis.contact.job.position import JobPosition
from gearcad.analysis.contact.plots import ROLL, repeated, stress_text, titled_axes
from gearcad.core.quantities import LENGTH, STRESS
from gearcad.formats.figures import BLUE, GREY, ORANGE

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_results(
    name: str, roles: Sequence[str], cycle: Cycle, jobs: Sequence[JobPosition], figure: Figure
) -> None:
    """Pressure, root stress and rotation against the roll, and the pressure at each node."""
    (pressure, nodes), (roots, rotation) = titled_axes(name, cycle, figure)
    rolls, scale = np.array([job.roll for job in jobs]), STRESS.scale
    shares = rolls / cycle.pair.rolls(np.array(cycle.pair.pitch))
    pitches = range(math.floor(shares.min() - 0.5 * (len(jobs) == 1)), math.floor(shares.max()) + 1)

    def compare(axes: Axes, own: np.ndarray, solved: np.ndarray, colour: str) -> None:
        axes.plot(*repeated(cycle, own, pitches), c=colour, lw=0.8)
        axes.plot(rolls, solved, "o", c=colour)
        axes.set_xlabel(ROLL)

    peaks = np.array([job.peak_pressure for job in jobs])
    compare(pressure, cycle.loaded.pressures.max(axis=(1, 2)) / scale, peaks / scale, BLUE)
    stresses = np.array([job.root_stress for job in jobs]).T
    for role, own, solved, colour in zip(
        roles, cycle.root_stresses, stresses, (BLUE, ORANGE), strict=True
    ):
        compare(roots, own.max(axis=1) / scale, solved / scale, colour)
        roots.lines[-1].set_label(f"{role}: {stress_text(solved.max())}")
    roots.legend(frameon=False, loc="lower left")
    per_mm = math.degrees(1 / cycle.pair.pinion.lever)
    compare(
        rotation, per_mm * cycle.loaded.lags, per_mm * np.array([job.lag for job in jobs]), BLUE
    )
    worst = jobs[int(peaks.argmax())]
    diameters, pressures = worst.contact_pressures
    nodes.plot(diameters / LENGTH.scale, pressures / scale, ".", c=BLUE, ms=4)
    nodes.set_xlabel(f"diameter on the pinion, {LENGTH.shown_unit}")
    for axes, title, unit in (
        (pressure, f"peak pressure: {stress_text(peaks.max())}", STRESS.shown_unit),
        (nodes, f"pressure at the nodes, at a roll of {worst.roll:.4g}°", STRESS.shown_unit),
        (roots, "root stress", STRESS.shown_unit),
        (rotation, "rotation of the pinion, past that of perfect gears", "degrees"),
    ):
        axes.set_title(title, loc="left")
        axes.set(ylabel=unit, ylim=(0, 1.05 * axes.get_ylim()[1]))
    figure.supxlabel("Dots are CalculiX's. Lines are gearcad's own answer, in 3D.", c=GREY, size=8)
