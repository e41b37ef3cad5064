"""Plot a pair's load through one pitch."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from gearcad.analysis.contact.cycle import Cycle
from gearcad.core.quantities import LENGTH, STRESS, TORQUE
from gearcad.core.text import visible
from gearcad.formats.figures import BLUE, GREY, INK, ORANGE, STEEL
from gearcad.geometry.curve import Reals

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

ROLL = "roll of the pinion from the pitch point, degrees"
_LEGEND: dict[str, Any] = {
    "frameon": False,
    "loc": "upper center",
    "handlelength": 1.2,
    "columnspacing": 1,
}


def draw_cycle(name: str, roles: Sequence[str], cycle: Cycle, figure: Figure) -> None:
    """The transmission error and the load sharing; the contact pattern and the root stresses."""
    (error, sharing), (pattern, roots) = titled_axes(name, cycle, figure)
    _transmission_error(cycle, error)
    _sharing(cycle, sharing)
    _pattern(cycle, pattern)
    for role, stresses, colour in zip(roles, cycle.root_stresses, (BLUE, ORANGE), strict=True):
        places, values = cycle.along_path(stresses)
        label = f"{role}: {stress_text(values.max())}"
        roots.plot(cycle.pair.rolls(places), values / STRESS.scale, c=colour, label=label)
    roots.set(xlabel=ROLL, ylabel=STRESS.shown_unit, xlim=sharing.get_xlim())
    roots.set_ylim(0, 1.25 * roots.get_ylim()[1])
    roots.set_title("root stress of one tooth", loc="left")
    roots.legend(ncols=2, **_LEGEND)


def titled_axes(name: str, cycle: Cycle, figure: Figure) -> np.ndarray:
    """Two rows of two axes, under the pair's name and its torque."""
    torque = TORQUE(cycle.loaded.force * cycle.pair.pinion.lever / 1000)
    figure.set_layout_engine("constrained")
    figure.suptitle(f"{visible(name)[:70]} at {torque:.6g}", x=0.01, ha="left", weight="bold")
    return np.asarray(figure.subplots(2, 2))


def stress_text(stress: float) -> str:
    """A stress for a legend, with its unit."""
    return f"{STRESS(stress):{'.4g' if STRESS.scale == 1 else ',.0f'}}"


def repeated(cycle: Cycle, values: Reals, pitches: range) -> tuple[Reals, Reals]:
    """Rolls and the values by position, over these pitches."""
    places = cycle.lines.positions + cycle.pair.pitch * np.array(pitches)[:, None]
    return cycle.pair.rolls(places.ravel()), np.tile(values, len(pitches))


def _transmission_error(cycle: Cycle, axes: Axes) -> None:
    unit = "µm" if LENGTH.scale == 1 else "thousandths of an inch"
    curves = [
        ("full load", cycle.loaded.lags, BLUE, "-"),
        ("half load", cycle.under(cycle.loaded.force / 2).loaded.lags, ORANGE, "-"),
        ("no load", cycle.unloaded_lags, GREY, ":"),
    ]
    for label, lags, colour, dashes in curves:
        rolls, values = repeated(cycle, 1000 * lags / LENGTH.scale, range(-1, 1))
        axes.plot(rolls, values, dashes, c=colour, label=f"{label}: {np.ptp(values):.2f}")
    axes.set(xlabel=ROLL, ylabel=f"lag along the line of action, {unit}")
    axes.set_ylim(top=axes.get_ylim()[1] + 0.2 * np.ptp(axes.get_ylim()))
    axes.set_title("transmission error, with its peak-to-peak values", loc="left")
    axes.legend(ncols=3, **_LEGEND)


def _sharing(cycle: Cycle, axes: Axes) -> None:
    pair = cycle.pair
    places, shares = cycle.along_path(100 * cycle.loaded.forces.sum(axis=2) / cycle.loaded.force)
    leads = pair.leads(np.ravel(pair.runs))
    path = pair.rolls(np.array([pair.path[0] - leads.max(), pair.path[1] - leads.min()]))
    axes.axvspan(path[0], path[1], ymax=0.87, color=STEEL, label="theoretical contact")
    for ahead in (-1, 1):
        axes.plot(pair.rolls(places + ahead * pair.pitch), shares, c=GREY, lw=0.6)
    axes.plot(pair.rolls(places), shares, c=BLUE, label="one pair of teeth")
    margin = pair.pitch / 4
    ends = pair.rolls(places[shares > 0][[0, -1]] + [-margin, margin])
    limits = min(*ends, *path), max(*ends, *path)
    axes.set(xlabel=ROLL, ylabel="share of the load, %", xlim=limits, ylim=(0, 1.2 * shares.max()))
    axes.set_title("load sharing", loc="left")
    axes.legend(ncols=2, **_LEGEND)


def _pattern(cycle: Cycle, axes: Axes) -> None:
    from matplotlib.ticker import MaxNLocator

    pair, scale = cycle.pair, LENGTH.scale
    places = np.linspace(*pair.path, 161)
    pressures = cycle.pressures_at(places) / STRESS.scale
    rolls = pair.pinion.rolls(np.array(pair.pitch_radius)) + places
    diameters = 2 * np.hypot(rolls, pair.pinion.lever) / scale
    levels = np.linspace(1e-3, 1, 21) * cycle.loaded.pressures.max() / STRESS.scale
    for z, own in zip(
        *(np.split(each, len(pair.runs)) for each in (cycle.z, pressures)), strict=True
    ):
        bands = axes.contourf(z / scale, diameters, own.T, levels, cmap="turbo")
    axes.figure.colorbar(bands, label=f"pressure, {STRESS.shown_unit}", ticks=MaxNLocator(7))
    axes.axhline(2 * pair.pitch_radius / scale, c=INK, lw=0.6, ls="-.")
    form, tip = 2 * np.array(pair.pinion.span) / scale
    axes.set(xlabel=f"z, {LENGTH.shown_unit}", ylabel=f"diameter, {LENGTH.shown_unit}")
    axes.set(xlim=(0, pair.pinion.runs[-1][1] / scale), ylim=(form, tip), facecolor=STEEL)
    axes.set_title("contact pattern on the pinion's flank", loc="left")
