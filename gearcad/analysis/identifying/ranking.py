"""Weigh every kind of gear against the evidence, by Bayes' rule.

Each kind is tried in several states: shifted or not, new or worn, and so on. A state has normal
distributions for what is unknown. Those are fitted, and integrated out after Laplace.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearcad.analysis.identifying.measured import RACK_TEETH
from gearcad.analysis.identifying.readings import FIELDS, Evidence, Guesses
from gearcad.analysis.identifying.sizes import ToothKind, gear_kinds, spline_kinds
from gearcad.geometry.curve import Reals

_ROUNDS, _STEP = 5, 1e-4
_THICKER = 0.02
"""In modules."""
_MOST_STRAIN = 22.0
"""The sum of the squares of all misses, in standard deviations, past which nothing fits."""


@dataclass(frozen=True)
class _Option:
    """One way that something may be, with the mean and the spread that it adds to some FIELDS."""

    name: str
    weight: float
    adds: dict[str, tuple[float, float]] = field(default_factory=dict)


def _kind_option(kind: ToothKind, evidence: Evidence) -> _Option:
    size, lean = kind.size, math.cos(evidence.helix)
    adds = {
        "log_module": (math.log(size.module), 0.0)
        if size.keywords
        else (math.log(evidence.module * lean), 1.3),
        "angle": (math.radians(kind.pressure_angle or 19.5), 0.0 if kind.pressure_angle else 0.1),
        "shift": (kind.shift, 0.0),
        "addendum": (kind.addendum, 0.0),
        "dedendum": (kind.dedendum, 0.14 if evidence.are_drawn else 0.09),
    }
    return _Option("", kind.weight, adds)


def _choices(evidence: Evidence) -> list[list[_Option]]:
    """The states, as choices that are made independently."""
    module, is_drawn = evidence.module, evidence.are_drawn
    is_rack = evidence.teeth == RACK_TEETH and evidence.by_caliper
    # Blanks are turned to about h11, and teeth are thinned for backlash and then wear.
    turned = 0.004 if is_drawn else 0.008 * math.cbrt(module * min(evidence.teeth, 200)) / module
    thinned = 0.03 + 0.02 / max(module, 0.3)
    shifts = [_Option("", 0.68), _Option("shifted", 0.32 * (not is_rack), {"shift": (0.2, 0.42)})]
    tips = [
        _Option("", 0.8 if is_drawn else 0.3, {"addendum": (0.0, 0.0005)}),
        _Option(
            "", 0.1 if is_drawn else 0.6, {"addendum": (-0.8 * turned * (not is_drawn), turned)}
        ),
        _Option("own tips", 0.1, {"addendum": (-0.04, 0.11 + turned)}),
    ]
    thicknesses = [
        _Option("", 0.5 if is_drawn else 0.15, {"thinning": (0.0, 0.003)}),
        _Option("", 0.4 if is_drawn else 0.77, {"thinning": (thinned, 0.8 * thinned)}),
        _Option("worn", 0.1 if is_drawn else 0.08, {"thinning": (2 * thinned, thinned + 0.08)}),
    ]
    is_odd = evidence.by_caliper and evidence.teeth % 2 and evidence.has("tip", "root")
    calipers = [_Option("low", 0.7), _Option("", 0.3)] if is_odd else [_Option("", 1.0)]
    mates = [
        _Option("", 0.65, {"mate_shift": (0.005, 0.015)}),
        _Option("", 0.35, {"mate_shift": (0.3, 0.55)}),
    ]
    mates = mates if evidence.has("centre") else [_Option("", 1.0)]
    sections = [
        _Option("", 0.88),
        _Option("transverse", 0.12 * bool(evidence.helix and not is_rack)),
    ]
    each = shifts, tips, thicknesses, calipers, mates, sections, _helices(evidence)
    return [[own for own in options if own.weight] for options in each]


def _helices(evidence: Evidence) -> list[_Option]:
    """The angle that was stated, the whole degrees nearby, or any other."""
    rough, stated = abs(evidence.helix), evidence.stated_helix
    if not rough:
        return [_Option("", 1.0)]
    free = _Option("any helix", 0.3, {"helix": (rough, 0.15)})
    if stated:
        return [_Option("", 0.05, {"helix": (abs(stated), 0.0)}), free]
    # The rough angle is that halfway up the teeth, and their shift is not yet known.
    near = range(max(round(math.degrees(rough)) - 2, 1), round(math.degrees(rough)) + 3)
    return [
        *(
            _Option("", 0.06 if own % 5 == 0 else 0.02, {"helix": (math.radians(own), 0.0)})
            for own in near
        ),
        free,
    ]


def _kinds(evidence: Evidence) -> list[ToothKind]:
    teeth, lean = evidence.teeth, math.cos(evidence.helix)
    slack = (
        1.03 + 3.6 / teeth
        if evidence.has("tip", "root", "base", "over") or teeth == RACK_TEETH
        else 1.45
    )
    low, high = (
        evidence.module * lean / slack / (1.05 if evidence.helix else 1),
        evidence.module * slack,
    )
    known = evidence.among_inches, evidence.pressure_angle, evidence.are_drawn
    kinds = list(gear_kinds(low, high, *known))
    if not evidence.helix and not evidence.has("centre", *"123456789"):
        splines = spline_kinds(low, high, teeth, evidence.sign)
        kinds += [own for own in splines if evidence.pressure_angle in (None, own.pressure_angle)]
    # An angle of its own could only be told from the flanks.
    flanks = sum(own.tells_angle for own in evidence.readings)
    return [own for own in kinds if own.pressure_angle or flanks > 1]


@dataclass(frozen=True, eq=False)
class Explanation:
    """A kind of gear in its likeliest `state`, as the one gear of `gear`.

    `odds` is the logarithm of the weight of all its states. `strain` is the sum of the squares of
    all that it misses, in standard deviations. `scatter` has rows of FIELDS whose squares add up
    to what is still uncertain.
    """

    kind: ToothKind
    evidence: Evidence
    state: frozenset[str]
    gear: Guesses
    odds: float
    strain: float
    scatter: Reals

    @property
    def fits(self) -> bool:
        """Whether chance can account for what it misses."""
        return self.strain < _MOST_STRAIN

    def predicted(self, gauge: Callable[[Guesses], Reals]) -> tuple[float, float]:
        """What another measurement would read, and its standard deviation."""
        values = gauge(
            replace(
                self.gear, values=self.gear.values + np.vstack([0 * self.scatter[:1], self.scatter])
            )
        )
        return float(values[0]), float(np.linalg.norm(values[1:] - values[0]))


class _States:
    """Every kind in every state."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.kinds = evidence, _kinds(evidence)
        self.choices = [[_kind_option(own, evidence) for own in self.kinds], *_choices(evidence)]
        self.picks = np.indices([len(own) for own in self.choices]).reshape(len(self.choices), -1)
        is_spline = np.array([bool(own.spline) for own in self.kinds])[self.picks[0]]
        is_kept = ~(is_spline & self.are("shifted"))
        self.picks, is_kept_spline = self.picks[:, is_kept], is_spline[is_kept]
        self.means, self.spreads, self.log_weights = self._priors()
        # A spline's standard leaves little room for tips of its own.
        has_own_tips = is_kept_spline & self.are("own tips")
        self.spreads[has_own_tips, FIELDS.index("addendum")] *= 0.35

    def are(self, name: str) -> np.ndarray:
        each = zip(self.choices, self.picks, strict=True)
        named = [np.array([own.name == name for own in options])[at] for options, at in each]
        return np.asarray(np.any(named, axis=0))

    def _priors(self) -> tuple[Reals, Reals, Reals]:
        adds, weights = (
            np.zeros((self.picks.shape[1], len(FIELDS), 2)),
            np.zeros(self.picks.shape[1]),
        )
        for options, picks in zip(self.choices, self.picks, strict=True):
            adds += np.array([[own.adds.get(name, (0, 0)) for name in FIELDS] for own in options])[
                picks
            ]
            weights += np.log([own.weight for own in options])[picks]
        return adds[..., 0], adds[..., 1], weights

    @cached_property
    def _prior(self) -> Guesses:
        return Guesses(
            self.means,
            self.are("transverse"),
            self.are("low"),
            self.evidence.teeth,
            self.evidence.sign,
        )

    def guesses(self, rows: np.ndarray | int, moves: Reals) -> Guesses:
        """These rows' gears, moved from their means by so many standard deviations."""
        values = self.means[rows] + self.spreads[rows] * moves
        return replace(
            self._prior,
            values=values,
            transverse=self._prior.transverse[rows],
            low=self._prior.low[rows],
        )

    def _misses(self, rows: np.ndarray, moves: Reals) -> Reals:
        gears = self.guesses(rows, moves)
        return np.stack(
            [(own.of(gears) - own.value) / own.spread for own in self.evidence.readings], -1
        )

    def fitted(self) -> tuple[np.ndarray, Reals, Reals, Reals]:
        """The rows that stay in the running, with their moves, curvatures and strains."""
        rows, moves = np.arange(len(self.means)), np.zeros(self.means.shape)
        free, unit = np.flatnonzero(self.spreads.any(axis=0)), np.eye(len(FIELDS))
        for attempt in range(_ROUNDS):
            misses = self._misses(
                rows, moves + _STEP * np.vstack([0 * unit[:1], unit[free]])[:, None]
            )
            slopes = np.zeros((len(rows), len(FIELDS), misses.shape[-1]))
            slopes[:, free] = ((misses[1:] - misses[0]) / _STEP).transpose(1, 0, 2)
            curvatures = unit + slopes @ slopes.transpose(0, 2, 1)
            steps = np.linalg.solve(curvatures, slopes @ misses[0, :, :, None] + moves[..., None])
            moves = np.clip(moves - steps[..., 0], -8, 8)
            strains = (self._misses(rows, moves) ** 2).sum(axis=1) + (moves**2).sum(axis=1)
            # Teeth are seldom thicker than their shift makes them, whatever the state.
            strains += (np.minimum(self.guesses(rows, moves)["thinning"], 0) / _THICKER) ** 2
            if attempt and len(rows) > 600:
                kept = np.sort(np.argsort(strains)[: max(len(rows) // 4, 600)])
                rows, moves = rows[kept], moves[kept]
                curvatures, strains = curvatures[kept], strains[kept]
        return rows, moves, curvatures, strains


def explanations(evidence: Evidence, log_weight: float = 0.0) -> list[Explanation]:
    """The kinds of gear that may have given the evidence. `log_weight` is added to their odds."""
    states = _States(evidence)
    rows, moves, curvatures, strains = states.fitted()
    odds = states.log_weights[rows] - (strains + np.linalg.slogdet(curvatures)[1]) / 2
    odds += log_weight - sum(
        math.log(math.sqrt(math.tau) * own.spread) for own in evidence.readings
    )
    groups, found = 2 * states.picks[0, rows] + states.are("transverse")[rows], []
    for group in np.unique(groups):
        own = np.flatnonzero(groups == group)
        best = own[odds[own].argmax()]
        picks = zip(states.choices, states.picks[:, rows[best]], strict=True)
        spread = np.linalg.inv(np.linalg.cholesky(curvatures[best])) * states.spreads[rows[best]]
        found.append(
            Explanation(
                states.kinds[group // 2],
                evidence,
                frozenset(options[pick].name for options, pick in picks),
                states.guesses(int(rows[best]), moves[best]),
                float(np.logaddexp.reduce(odds[own])),
                float(strains[best]),
                spread,
            )
        )
    return found


def probabilities(each: Sequence[Explanation]) -> Reals:
    """The share of each in the odds of all."""
    odds = np.array([own.odds for own in each])
    return np.asarray(np.exp(odds - np.logaddexp.reduce(odds)))
