"""Search for the tip relief and crowning with the least transmission error."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import Bounds, minimize

from gearcad.analysis.contact.cycle import Cycle
from gearcad.analysis.contact.flanks import FlankPair
from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.values import Length
from gearcad.geometry.curve import Reals
from gearcad.parts.part import Part

_LOADS = 3
"""The transmission error is greatest at an end of the range, or else near its middle."""
_EVEN_END, _NOT_WORTH_CROWNING = 1.03, 0.01
_PRICE_OF_PRESSURE = 1.0
"""The deflections of error that it is worth to keep the peak pressure from doubling."""
_TRIALS, _MOST_RAISES = 45, 30
_ROUGHLY = {"positions": 24, "cells": 8}


@dataclass(frozen=True)
class Modification:
    """Both gears' tip `relief` and its `length` along the line of action, and the `crowning`."""

    relief: float
    length: float
    crowning: float
    shape: str


class Optimizer:
    """Tries real gears. `cycle` is that of the part as it is, under the greatest force."""

    def __init__(self, part: Part, cycle: Cycle, least_force: float) -> None:
        if not cycle.pair.mate.gear.sign:
            message = "`optimize` cannot relieve a rack's tips, so their edges would still touch."
            raise InputError(f"{message} Leave it out.", "optimize")
        self._part, self._cycle = part, cycle
        self._forces = np.linspace(
            cycle.loaded.force, max(least_force, 1e-4 * cycle.loaded.force), _LOADS
        )
        self._deflection, self._pressure = cycle.tooth_deflection, cycle.loaded.pressures.max()
        self._stiffness = cycle.line_load / self._deflection
        flanks = [np.ptp(own.rolls(np.array(own.span))) for own in cycle.pair.both]
        self._longest = min(0.55 * np.ptp(cycle.pair.path), 0.9 * min(flanks))

    def error(self, cycle: Cycle) -> float:
        """The greatest transmission error in the range of load, in mm."""
        each = [cycle, *map(cycle.under, self._forces[1:])]
        return max(float(np.ptp(own.loaded.lags)) for own in each)

    def _modified(self, change: Modification) -> Part:
        """Sizes are rounded as a print would give them. The pinion is crowned, if it can be."""
        system, starts = "in" if self._part.is_inch else "mm", []
        unit, module = (
            LENGTH.inch_scale if self._part.is_inch else 1.0,
            self._cycle.pair.pinion.gear.module,
        )

        def rounded(size: float, fineness: float) -> Length:
            grain = unit * 10.0 ** math.floor(math.log10(fineness / unit))
            return Length.of(round(size / grain) * grain, system)

        for flank in self._cycle.pair.both:
            roll = float(flank.rolls(np.array(flank.span[1]))) - change.length
            starts.append(rounded(2 * math.hypot(flank.lever, roll), module / 200))
        relief, crowning = (
            rounded(own, self._deflection / 50) for own in (change.relief, change.crowning)
        )
        keywords = {
            "tip_relief": relief,
            "tip_relief_diameter": starts,
            "tip_relief_shape": change.shape,
        }
        try:
            return self._part.replace(**keywords, crowning=[crowning, None] if crowning else None)
        except InputError:
            return self._part.replace(**keywords, crowning=[None, crowning] if crowning else None)

    def _loaded(self, part: Part, **fineness: int) -> Cycle:
        pair = self._cycle.pair
        flanks = FlankPair.of(part, "left" if pair.pinion.side > 0 else "right", pair.misalignment)
        return Cycle.of(flanks, self._cycle.lines.gears, self._forces[0], **fineness)

    def _cost(self, change: Modification) -> float:
        """The error, with penalties, in deflections. A slight one on size settles any tie."""
        try:
            cycle = self._loaded(self._modified(change), **_ROUGHLY)
        except InputError:
            return 1e3 + change.relief / self._deflection
        on_edges = (
            cycle.loaded.edge_loads.max() + max(cycle.end_load - _EVEN_END, 0) * cycle.line_load
        )
        cost = (
            self.error(cycle)
            + 4 * on_edges / self._stiffness
            + 0.01 * (change.relief + change.crowning)
        )
        harder = max(cycle.loaded.pressures.max() / self._pressure - 1, 0)
        return float(cost / self._deflection + _PRICE_OF_PRESSURE * harder)

    def _searched(self, shape: str, share: float) -> tuple[float, Modification]:
        """From a relief of that share of the longest."""
        tilt = abs(self._cycle.pair.misalignment) / self._deflection

        def change_at(point: Reals) -> Modification:
            relief, length, crowning = point * (self._deflection, self._longest, self._deflection)
            return Modification(relief, length, crowning, shape)

        def cost(point: Reals) -> float:
            return self._cost(change_at(point))

        start = np.array([1.2 + tilt / 2, share, tilt / 3])
        steps = np.vstack([np.zeros(3), np.diag([0.3, -0.3 * share, 0.15 + tilt / 5])])
        found = minimize(
            cost,
            start,
            method="Nelder-Mead",
            bounds=Bounds([0.1, 0.12, 0.0], [np.inf, 1.0, np.inf]),
            options={
                "maxfev": _TRIALS,
                "initial_simplex": start + steps,
                "xatol": 0.01,
                "fatol": 1e-3,
            },
        )
        return float(found.fun), change_at(found.x)

    def best(self, progress: Callable[[str], None]) -> tuple[Part, Cycle]:
        """The pair with the best modification that was found, and its cycle."""
        found = []
        for shape in ("linear", "parabolic"):
            for word, share in (("short", 0.35), ("long", 0.8)):
                progress(f"trying {word} {shape} relief")
                found.append(self._searched(shape, share))
        cost, change = min(found, key=lambda entry: entry[0])
        straight = replace(change, crowning=0.0)
        if (
            change.crowning < self._deflection / 10
            or self._cost(straight) < cost + _NOT_WORTH_CROWNING
        ):
            change = straight
        # The search is rough, so the last word is the full model's.
        for _ in range(_MOST_RAISES):
            try:
                part = self._modified(change)
            except InputError:
                break
            cycle, step = self._loaded(part), self._deflection / 25
            if cycle.loaded.edge_loads.max() > 0:
                change = replace(change, relief=change.relief + step)
            elif cycle.end_load > _EVEN_END + 0.02:
                change = replace(change, crowning=max(change.crowning + step, 3 * step))
            else:
                return part, cycle
        raise InputError(
            "`optimize` finds no relief and crowning that keep the load off the edges and still "
            "leave a tooth. Use less load or misalignment, or gears with a greater contact ratio.",
            "optimize",
        )
