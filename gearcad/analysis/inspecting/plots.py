"""The charts of an inspection."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from gearcad.analysis.finding.circles import thinned
from gearcad.analysis.inspecting.aligning import MadeGear
from gearcad.analysis.inspecting.flanks import InspectedFlank
from gearcad.analysis.inspecting.nominal import NominalGear
from gearcad.analysis.inspecting.traces import MeasuredTrace
from gearcad.core.quantities import LENGTH
from gearcad.formats.figures import BLUE, GREY, INK, ORANGE, STEEL
from gearcad.geometry.curve import Reals

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLOURS = BLUE, ORANGE
_TEETH_SHOWN = 4
_LEAST = 0.001
"""In mm: the least range of a chart, so that rounding does not look like an error."""
_TOTALS = {"profile": "profile_total", "helix": "helix_total", "pitch": "cumulative_pitch"}


def _small() -> tuple[float, str]:
    """The mm in the unit that deviations are shown in, and its name."""
    return LENGTH.scale / 1000, "µm" if LENGTH.scale == 1 else "thou"


def _round_up(size: float) -> float:
    decade = 10.0 ** math.floor(math.log10(size))
    return next(own * decade for own in (1, 2, 5, 10) if own * decade >= size)


def _figure(flanks: Sequence[InspectedFlank], chart: str) -> str:
    """The worse flank's total deviation and its grade, to follow a chart's title."""
    name, (unit, word) = _TOTALS.get(chart, chart), _small()
    flank = max(flanks, key=lambda own: getattr(own, name) or 0.0)
    if (value := getattr(flank, name)) is None:
        return ""
    grade = flank.reached(name)
    digits = 1 if LENGTH.scale == 1 else 2
    return f": {value / unit:.{digits}f} {word}" + ("" if grade is None else f", grade {grade}")


def draw_inspection(
    name: str,
    nominal: NominalGear,
    made: MadeGear,
    flanks: Sequence[InspectedFlank],
    runouts: Reals,
    figure: Figure,
) -> None:
    """Profile and helix charts, pitch and runout, and the outline with its error magnified."""
    figure.set_layout_engine("constrained")
    figure.suptitle(name, x=0.01, ha="left", weight="bold")
    layout = [["profile", "outline"], ["helix", "outline"], ["pitch", "runout"]]
    axes = figure.subplot_mosaic(layout, height_ratios=[1.2, 1.2, 1])  # type: ignore[arg-type]
    for word, label in (("profile", "roll length"), ("helix", "z")):
        _chart(word, flanks, axes[word])
        axes[word].set_ylabel(f"{label}, {LENGTH.shown_unit}")
    _outline(nominal, made, axes["outline"])
    numbers, (unit, word) = np.arange(1, len(runouts) + 1), _small()
    for flank, colour in zip(flanks, _COLOURS, strict=True):
        own = [row["cumulative_pitch"] for row in flank.teeth]
        axes["pitch"].step(
            numbers, np.array(own, dtype=float) / unit, where="mid", c=colour, label=flank.name
        )
    axes["pitch"].legend(frameon=False, ncols=2)
    known = runouts[np.isfinite(runouts)]
    axes["runout"].bar(numbers, (runouts - (known.mean() if len(known) else 0)) / unit, color=GREY)
    for key, title, label in (
        ("pitch", "cumulative pitch", "tooth"),
        ("runout", "runout", "space after tooth"),
    ):
        axes[key].set(xlabel=label, ylabel=word, xlim=(0.4, len(numbers) + 0.6))
        axes[key].xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
        axes[key].set_title(title + _figure(flanks, key), loc="left")
        low, high = axes[key].get_ylim()
        axes[key].set_ylim(min(low, -_LEAST / unit), max(high, _LEAST / unit))


def _chart(word: str, flanks: Sequence[InspectedFlank], axes: Axes) -> None:
    """Upright traces side by side, of four teeth spread round the gear."""
    columns: list[tuple[str, str, Sequence[MeasuredTrace]]] = []
    for flank, colour in zip(flanks, _COLOURS, strict=True):
        each = [(own.profile,) if word == "profile" else own.helices for own in flank.traces]
        traced = [
            (number, tuple(filter(None, own))) for number, own in enumerate(each, 1) if any(own)
        ]
        shown = traced[:: max(len(traced) // _TEETH_SHOWN, 1)][:_TEETH_SHOWN]
        columns += [(f"{flank.name[0].upper()}{number}", colour, own) for number, own in shown]
    if not columns:
        axes.set_title(f"{word}: not in the file", loc="left")
        axes.set(xticks=[], yticks=[])
        return
    unit, unit_word = _small()
    step = _round_up(
        max(1.2 * np.ptp(trace.values) / unit for *_, own in columns for trace in own) + 0.2
    )
    for index, (_, colour, own) in enumerate(columns):
        axes.axvline(index, c=STEEL, zorder=0)
        for trace in own:
            middle, along = (
                trace.values.mean(),
                np.abs(trace.along) if word == "profile" else trace.along,
            )
            line = np.polyval(trace.line, trace.along)
            axes.plot(index + (line - middle) / unit / step, along / LENGTH.scale, c=GREY, lw=0.6)
            axes.plot(index + (trace.values - middle) / unit / step, along / LENGTH.scale, c=colour)
    for level in {abs(end) for *_, own in columns for trace in own for end in trace.span}:
        axes.axhline(level / LENGTH.scale, c=GREY, lw=0.6, ls=":")
    axes.set_xticks(range(len(columns)), [label for label, *_ in columns])
    axes.set_xlim(-0.7, len(columns) - 0.3)
    axes.set_title(word + _figure(flanks, word), loc="left")
    axes.set_xlabel(f"{step:g} {unit_word} between lines; more material to the right")


def _outline(nominal: NominalGear, made: MadeGear, axes: Axes) -> None:
    """The section nearest mid-face. Of many teeth, the five about the worst are shown."""
    own, gear, scale = made.teeth, nominal.gear, LENGTH.scale
    apart = np.abs(own.z - nominal.middle)
    at = thinned(
        np.flatnonzero(apart <= np.quantile(apart, 0.03) + 0.015 * (gear.width or 0)), 30_000
    )
    greatest = max(
        np.abs(own.transverse[at][own.on_flank[at]]).max(initial=0),
        np.abs(made.seat_deviations).max(initial=0),
        1e-4 * gear.module,
    )
    factor = max(_round_up(0.15 * gear.module / greatest), 1)
    spin = np.exp(-1j * nominal.pattern.advance(own.z[at]))
    # The flanks set the scale. Another tool's fillet may lie much further off, and is cut short.
    values, reach = own.transverse[at], 0.4 * gear.module
    moves = np.sign(values) * np.maximum(np.minimum(factor * np.abs(values), reach), np.abs(values))
    places = (own.feet[at] + moves * own.normals[at]) * spin
    for contour in gear.body.section:
        if contour.name in ("teeth", "seat"):
            line = contour.samples(25) / scale
            axes.plot(*(np.append(own, own[0]) for own in (line.real, line.imag)), c=INK, lw=0.5)
    if nominal.seat and len(made.seat_places):
        feet, outwards, _ = nominal.seat.nearest(made.seat_places)
        places = np.append(places, feet - factor * made.seat_deviations * outwards)
        values = np.append(values, made.seat_deviations)
    unit, word = _small()
    dots = axes.scatter(
        places.real / scale,
        places.imag / scale,
        2,
        values / unit,
        cmap="coolwarm",
        vmin=-greatest / unit,
        vmax=greatest / unit,
        rasterized=True,
    )
    axes.figure.colorbar(dots, label=f"more material, {word}", shrink=0.7, extend="both")
    axes.set(aspect="equal", xlabel=LENGTH.shown_unit)
    if gear.teeth > 45:
        worst, reach = places[np.abs(values).argmax()] / scale, 8 * gear.module / scale
        axes.set(
            xlim=(worst.real - reach, worst.real + reach),
            ylim=(worst.imag - reach, worst.imag + reach),
        )
    axes.set_title(f"outline, with its error magnified {factor:g} times", loc="left")
