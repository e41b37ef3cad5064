"""`gearcad identify`: the candidates for a gear, and whether the evidence decides among them."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from gearcad.analysis.identifying.candidates import Candidate
from gearcad.analysis.identifying.deciding import (
    NextMeasurement,
    angle_is_known,
    next_measurement,
    stray_spans,
)
from gearcad.analysis.identifying.measured import RESOLUTION, measured_evidence
from gearcad.analysis.identifying.ranking import Explanation, explanations, probabilities
from gearcad.analysis.identifying.slips import likely_slip
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.core.documenting import gives_back
from gearcad.core.errors import Finding, InputError, findings_of
from gearcad.core.quantities import NUMBER
from gearcad.core.text import shown_path, visible
from gearcad.core.unit_doubts import unit_findings
from gearcad.parts.keyword_values import IdentificationAttributes
from gearcad.parts.part import Part
from gearcad.parts.report import Reported, dimension

_MOST, _LEAST_SHARE, _SURE = 8, 1e-3, 0.9


def _is_same(first: Explanation, second: Explanation) -> bool:
    one, two = first.gear, second.gear
    is_alike = abs(one["log_module"] - two["log_module"]) < 0.002 and one.sign == two.sign
    has_angle = any(reading.tells_angle for reading in first.evidence.readings)
    return bool(is_alike and (not has_angle or abs(one["angle"] - two["angle"]) < 0.005))


def _grouped(each: Sequence[Explanation]) -> list[tuple[list[Explanation], float]]:
    """The likeliest explanations with their probabilities. Those that nothing parts are one."""
    groups: dict[object, list[tuple[Explanation, float]]] = defaultdict(list)
    for own, share in zip(each, probabilities(each).tolist(), strict=True):
        has_angle = any(reading.tells_angle for reading in own.evidence.readings)
        key: object = (
            own if has_angle else (own.kind.size, own.kind.form, "transverse" in own.state)
        )
        if not (own.kind.size.keywords and own.kind.pressure_angle):  # it may be a standard one
            key = next((at for at, group in groups.items() if _is_same(group[0][0], own)), key)
        groups[key].append((own, share))
    found = [
        ([own for own, _ in group], sum(share for _, share in group)) for group in groups.values()
    ]
    found.sort(key=lambda both: -both[1])
    # From a file, a remote rival would be the same gear in another unit.
    least = 2 if each[0].evidence.by_caliper else 1
    return [
        both for rank, both in enumerate(found[:_MOST]) if rank < least or both[1] > _LEAST_SHARE
    ]


@gives_back(IdentifySpec)
class Identification(Reported, IdentificationAttributes):
    """The `candidates` for a gear, likeliest first. Of a file's `gears`, each one's best leads."""

    candidates: tuple[Candidate, ...]
    gears: tuple[Reported, ...] = ()

    def __init__(
        self, path: Path | None, spec: IdentifySpec, progress: Callable[[str], None]
    ) -> None:
        self._spec, self._path = spec, path
        self._next: NextMeasurement | None = None
        rankings = self._from_file(path, progress) if path else [self._from_measurements()]
        by_rank = itertools.chain.from_iterable(
            itertools.zip_longest(*(own for own, _ in rankings))
        )
        self.candidates = tuple(filter(None, by_rank))[: max(_MOST, len(rankings))]
        self._chosen = (spec.candidate or 1) - 1
        if self._chosen >= len(self.candidates):
            message = f"`candidate` {spec.candidate} is not one of the {len(self.candidates)}."
            raise InputError(f"{message} Use a lower rank.", "candidate")
        ranked, each = rankings[(self.candidates[self._chosen].gear or 1) - 1]
        self._knows_angle = angle_is_known(ranked[0].best, each)
        self._fits = ranked[0].best.fits and not stray_spans(ranked[0].best)
        self._is_sure = ranked[0].probability > 100 * _SURE
        self._slip = None if path else likely_slip(spec, each, self._fits)
        if not path and self._fits and not self._slip and not self.decided:
            spread = (spec.resolution or RESOLUTION) / 2
            self._next = next_measurement(each[:12], spread, for_angle=self._is_sure)
        for rank, candidate in enumerate(self.candidates, 1):
            candidate.place(rank, self._next)
        several = len(self.gears) > 1
        own = [
            f
            for g in self.gears
            for f in (findings_of(g.name, g.findings) if several else g.findings)
        ]
        self._findings = (*unit_findings(spec), *self._doubts(ranked), *own)

    def _from_measurements(self) -> tuple[list[Candidate], list[Explanation]]:
        spec = self._spec
        spec.check_measurements()
        each = sorted(explanations(measured_evidence(spec)), key=lambda own: -own.odds)
        extras = {name: {name: spec.values[name]} for name in ("width", "bore") if spec.has(name)}
        return [Candidate(*both, spec, None, extras) for both in _grouped(each)], each

    def _from_file(
        self, path: Path, progress: Callable[[str], None]
    ) -> list[tuple[list[Candidate], list[Explanation]]]:
        from gearcad.analysis.finding.search import described, gears_in, no_gear
        from gearcad.analysis.identifying.in_file import GearInFile
        from gearcad.importers.reading import read_shapes

        spec = self._spec
        spec.check_for_file()
        progress(f"reading {path.name}")
        shapes = read_shapes(path)
        if not (found := gears_in(shapes, spec.teeth, progress)):
            if spec.teeth and (others := gears_in(shapes, None, progress)):
                message = f"{shown_path(path)} has {described(others)}, and none of {spec.teeth}."
                raise InputError(f"{message} Leave out `teeth`.", "teeth")
            raise no_gear(path, spec.teeth)
        gears = [GearInFile(number, own, shapes, spec) for number, own in enumerate(found, 1)]
        self.gears = tuple(gears)
        return [
            (
                [
                    Candidate(own, share, spec, number, gear.extras(own[0]))
                    for own, share in _grouped(gear.explained)
                ],
                gear.explained,
            )
            for number, gear in enumerate(gears, 1)
        ]

    def _doubts(self, ranked: list[Candidate]) -> Iterator[Finding]:
        first = ranked[0]
        if self._slip:
            message = f"The readings are odd, unless {self._slip}."
            yield Finding("likely_slip", message, "Check that, and try again.")
        elif not self._fits:
            message = f"Even {first.name} fits badly."
            if strays := stray_spans(first.best):
                message = f"On {first.name}, a span over {strays[0]} would not lie on the flanks."
            remedy = (
                "Check the teeth that you counted, in all, in each span and on a mate; "
                "the units; and whether it is helical or a ring."
            )
            yield Finding("no_fit", message, "Check the file." if self._path else remedy)
        elif not self.decided:
            rivals = [_described(own) for own in ranked if own.probability > 3]
            rivals = rivals if 1 < len(rivals) < 4 else [*rivals[:3], "others"]
            doubts = [] if self._is_sure else [f"between {', '.join(rivals[:-1])} and {rivals[-1]}"]
            doubts += [] if self._knows_angle else ["the pressure angle"]
            remedy = "Go by what else you know of the machine, or give `pressure_angle`."
            if self._spec.is_rack:
                remedy = "The flanks are straight: take their angle, and give `pressure_angle`."
            if self._next:
                remedy = f"Measure {self._next.words}, and give {self._next.how}. "
                remedy += "Each candidate shows what it would read."
            yield Finding("undecided", f"The data do not decide {', nor '.join(doubts)}.", remedy)
        if self._fits and not self._slip:
            yield from first.wear
        if len(self.gears) > 1:
            message = (
                f"The file has {len(self.gears)} gears. The best of each leads the candidates."
            )
            yield Finding("several_gears", message, "Choose one to write with `candidate`.")

    @property
    def name(self) -> str:
        """That of the file, or else of the best candidate."""
        return visible(self._path.name) if self._path else self.candidates[0].name

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The gears of a file, and the candidates."""
        return {"gears": self.gears, "candidates": self.candidates}

    @property
    def part(self) -> Part:
        """The part of the `candidate`, or else of the first one, unless that is in grave doubt."""
        if not self._spec.candidate and (self._slip or not self._fits):
            doubt = next(own for own in self.findings if own.code in ("likely_slip", "no_fit"))
            way = "To write the first candidate all the same, give `candidate` 1."
            raise InputError(f"{doubt.message} {doubt.remedy} {way}", "candidate")
        return self.candidates[self._chosen].part

    @dimension("decided", NUMBER)
    def decided(self) -> bool:
        """Whether one candidate fits, has over 90% of the odds, and has a measured angle."""
        return self._fits and self._is_sure and self._knows_angle and not self._slip

    @dimension("measure next", NUMBER)
    def next_measurement(self) -> str | None:
        """The measurement that would decide best, in words."""
        return self._next.words if self._next else None


def _described(candidate: Candidate) -> str:
    angle = None if candidate.best.kind.spline else candidate.pressure_angle
    kind = " as a ring" * candidate.internal * bool(candidate.gear)
    return f"{candidate.name}{f' at {angle:.4g} degrees' if angle else ''}{kind}"
