"""Plot a shaft over its bending moment, its torque and its safeties."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from gearcad.analysis.shafts.checked import CheckedPlace
from gearcad.core.quantities import FORCE, LENGTH, TORQUE
from gearcad.core.text import visible
from gearcad.drives.statics import Beam
from gearcad.formats.figures import BLUE, GREEN, GREY, INK, ORANGE, STEEL, tick_as_shown
from gearcad.parts.shaft import Shaft

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SAFETIES = {
    "din743_safety": ("DIN 743", "o", BLUE),
    "din743_yield_safety": ("DIN 743, yield", "s", GREEN),
    "haenchen_safety": ("Hänchen", "D", ORANGE),
}
_SHOWN_SAFETY = 10


def draw_shaft(
    name: str, shaft: Shaft, beam: Beam, sections: Sequence[CheckedPlace], figure: Figure
) -> None:
    """Draw the shaft above its bending moments, torques and safeties."""
    figure.set_layout_engine("constrained")
    outline, bending, torsion, safety = figure.subplots(
        4, sharex=True, height_ratios=[3, 4, 2.4, 3]
    )
    _outline(outline, shaft, beam)
    outline.set_title(visible(name)[:80], loc="left")
    z = np.sort(np.append(np.linspace(0, shaft.length, 400), beam.corners()))
    moments = beam.moments(z) / 1000 / TORQUE.scale
    bending.fill_between(z, np.abs(moments), fc=STEEL, ec=INK, label="resultant")
    bending.plot(z, moments.real, "--", c=BLUE, lw=1, label="in XZ")
    bending.plot(z, moments.imag, ":", c=ORANGE, lw=1.2, label="in YZ")
    bending.set_ylabel(f"bending moment, {TORQUE.shown_unit}")
    torsion.fill_between(z, beam.torques(z) / 1000 / TORQUE.scale, fc=STEEL, ec=INK)
    torsion.set_ylabel(f"torque, {TORQUE.shown_unit}")
    for key, (label, marker, colour) in _SAFETIES.items():
        rated = [(s.z, value) for s in sections if (value := getattr(s, key)) is not None]
        if rated:
            places, values = np.array(rated).T
            safety.plot(
                places, np.minimum(values, _SHOWN_SAFETY), marker, c=colour, ms=5, label=label
            )
    safety.set(
        xlabel=f"z, {LENGTH.shown_unit}",
        ylabel=f"safety, up to {_SHOWN_SAFETY}",
        ylim=(0, 1.08 * _SHOWN_SAFETY),
    )
    safety.grid(axis="y", c=STEEL)
    for axes in (bending, safety):
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    for axes, section in itertools.product((outline, bending, torsion, safety), sections):
        axes.axvline(section.z, c=GREY, lw=0.4, ls=":")
    tick_as_shown(safety.xaxis, LENGTH)


def _outline(axes: Axes, shaft: Shaft, beam: Beam) -> None:
    radii = np.repeat([section.profile.turned_radius for section in shaft.made_sections], 2)
    levels, top = np.repeat(shaft.levels, 2)[1:-1], radii.max()
    axes.fill_between(levels, -radii, radii, fc=STEEL, ec=INK)
    for load in beam.loads[:-2]:
        axes.fill_between(load.span, -1.3 * top, 1.3 * top, fc="none", ec=BLUE)
        label = f"{FORCE(abs(load.force)):,.0f}" if load.arm else "coupling"
        axes.text(load.z, 1.38 * top, label, ha="center", c=BLUE)
    for load in beam.loads[-2:]:
        under = -np.interp(load.z, levels, radii)
        axes.plot(load.z, under - 0.17 * top, "^", c=INK, ms=10)
        axes.text(load.z, -1.75 * top, f"{FORCE(abs(load.force)):,.0f}", ha="center")
    axes.set(ylim=(-1.9 * top, 1.8 * top), ylabel=f"radius, {LENGTH.shown_unit}")
    tick_as_shown(axes.yaxis, LENGTH)
