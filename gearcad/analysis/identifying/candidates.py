"""One gear that the evidence may be of, and the part that stands for it."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from gearcad.analysis.identifying.deciding import NextMeasurement
from gearcad.analysis.identifying.measured import RACK_TEETH
from gearcad.analysis.identifying.ranking import Explanation
from gearcad.analysis.identifying.readings import FIELDS, Guesses
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.core.errors import Finding, InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import ANGLE, NUMBER, PERCENT, TOOTH_SIZE
from gearcad.core.values import MM_PER_INCH, Length
from gearcad.parts.gear import Gear
from gearcad.parts.part import Part
from gearcad.parts.rack import Rack
from gearcad.parts.report import Reported, dimension
from gearcad.parts.seat import Seat

USUAL_ANGLES = (14.5, 20.0, 25.0)


class Candidate(Reported):
    """`variants` differ only in a pressure angle that nothing tells; the likeliest comes first.

    `extras` are further keywords of its part, in groups that stand or fall together.
    """

    def __init__(
        self,
        variants: list[Explanation],
        probability: float,
        spec: IdentifySpec,
        gear: int | None = None,
        extras: dict[str, Keywords] | None = None,
    ) -> None:
        self.best, self._variants, self._probability = variants[0], variants, probability
        self._spec, self._gear, self._extras = spec, gear, extras or {}
        self._kind, self._evidence = self.best.kind, self.best.evidence
        self._rank = 0
        self._next: NextMeasurement | None = None

    def place(self, rank: int, measurement: NextMeasurement | None) -> None:
        """Give it its rank, and the measurement that it is to predict."""
        self._rank, self._next = rank, measurement

    @property
    def _is_rack(self) -> bool:
        return self._evidence.teeth == RACK_TEETH and self._evidence.by_caliper

    @property
    def _is_transverse(self) -> bool:
        return "transverse" in self.best.state

    @property
    def _tells_thickness(self) -> bool:
        return any(own.tells_angle for own in self._evidence.readings)

    def _rounded(self, name: str, scale: float = 1.0) -> float:
        """A field's value, to the roundest figure that lies well within its uncertainty."""
        value = scale * float(self.best.gear[name])
        spread = scale * float(np.linalg.norm(self.best.scatter[:, FIELDS.index(name)]))
        if name == "helix" and abs(round(value) - value) < 2 * spread:
            return float(round(value))
        rounded = (round(value, digits) for digits in range(2, 7))
        return (
            next((own for own in rounded if abs(own - value) <= spread / 3), round(value, 6)) + 0.0
        )

    @cached_property
    def _nominal(self) -> Guesses:
        """The gear as it is reported: with its standard heights, and without wear on the tips."""
        values = dict(zip(FIELDS, self.best.gear.values.tolist(), strict=True))
        values |= {"addendum": self._kind.addendum, "dedendum": self._kind.dedendum}
        values |= {
            name: math.radians(self._rounded(name, 180 / math.pi)) for name in ("angle", "helix")
        }
        values["shift"] = self._kind.shift if self._kind.spline else self._rounded("shift")
        # What rounding the shift does to the teeth goes into their thinning.
        per_shift = (
            2
            * self._evidence.sign
            * float(np.tan(self.best.gear.transverse_angle) * np.cos(self.best.gear.helix))
        )
        values["thinning"] += per_shift * (values["shift"] - float(self.best.gear["shift"]))
        values["thinning"] = max(values["thinning"], 0.0) * self._tells_thickness
        if not self._kind.size.keywords:
            values["log_module"] = math.log(float(f"{math.exp(values['log_module']):.5g}"))
        return replace(self.best.gear, values=np.array(list(values.values())))

    @property
    def name(self) -> str:
        """What the trade calls its size, such as 18 DP, module 2 stub or a spline's designation."""
        size = self._kind.size.name or f"module {float(self._nominal.unit):.5g}"
        return " ".join(filter(None, ["transverse" * self._is_transverse, size, self._kind.form]))

    @dimension("rank", NUMBER)
    def rank(self) -> int:
        """Its place among the candidates, from 1."""
        return self._rank

    @dimension("gear in the file", NUMBER)
    def gear(self) -> int | None:
        """Which of a file's `gears` it explains, from 1."""
        return self._gear

    @dimension("probability", PERCENT)
    def probability(self) -> float:
        """Its share of the odds for that gear, in percent. Common gears have a head start."""
        return 100 * self._probability

    @dimension("teeth", NUMBER)
    def teeth(self) -> int | None:
        """The number of teeth."""
        return self._spec.teeth if self._is_rack else self._evidence.teeth

    @dimension("internal", NUMBER)
    def internal(self) -> bool:
        """Whether it is a ring, or a splined hub."""
        return self._evidence.sign < 0

    @dimension("normal module", TOOTH_SIZE)
    def module(self) -> float:
        """The normal module, in mm."""
        return round(float(self._nominal.transverse_module * np.cos(self._nominal.helix)), 10)

    @dimension("normal pressure angle", ANGLE)
    def pressure_angle(self) -> float | None:
        """In degrees, or None if nothing that was measured tells it."""
        if not (self._tells_thickness or self._kind.spline or self._evidence.pressure_angle):
            return None
        slope = np.tan(self._nominal.transverse_angle) * np.cos(self._nominal.helix)
        return round(math.degrees(math.atan(slope)), 8)

    @dimension("helix angle", ANGLE)
    def helix(self) -> float:
        """On the reference cylinder in degrees, positive for a right hand."""
        return math.copysign(round(math.degrees(self._nominal.helix), 8), self._evidence.helix)

    @dimension("transverse module", TOOTH_SIZE)
    def transverse_module(self) -> float | None:
        """That of helical teeth, in mm."""
        return round(float(self._nominal.transverse_module), 10) if self.helix else None

    @dimension("transverse pressure angle", ANGLE)
    def transverse_pressure_angle(self) -> float | None:
        """That of helical teeth, in degrees."""
        is_known = self.helix and self.pressure_angle
        return round(math.degrees(self._nominal.transverse_angle), 8) if is_known else None

    @dimension("profile shift", NUMBER)
    def shift(self) -> float:
        """In normal modules, positive away from the axis."""
        return round(float(self._nominal["shift"] * self._nominal.unit) / self.module, 8) + 0.0

    @dimension("thinning, with any wear")
    def thinning(self) -> float | None:
        """How much thinner the teeth are than that shift makes them in mm, if that was measured."""
        return (
            float(self._nominal["thinning"] * self._nominal.unit) if self._tells_thickness else None
        )

    @dimension("the mate's shift", NUMBER)
    def mate_shift(self) -> float | None:
        """The shift that the centre distance leaves for the mate, in normal modules."""
        gear, distance, sign = self._nominal, self._spec.center_distance, self._evidence.sign
        if not distance or not self._spec.mate_teeth:
            return None
        teeth, angle = gear.teeth + sign * self._spec.mate_teeth, float(gear.transverse_angle)
        working = math.acos(min(teeth * float(gear.base_diameter) / gear.teeth / 2 / distance, 1.0))
        gained = math.tan(working) - working - math.tan(angle) + angle
        return (
            round(
                sign * (gained * teeth / 2 / math.tan(angle) / math.cos(gear.helix) - self.shift), 2
            )
            + 0.0
        )

    @dimension("misses")
    def misses(self) -> dict[str, float]:
        """Each length that was measured less what this gear would give, in mm."""
        lengths = (own for own in self._evidence.readings if own.quantity.is_length)
        found: dict[str, float] = {}
        for own in lengths:
            name = own.name + " again" * sum(
                other.startswith(own.name) for other in found if own.name in found
            )
            found[name] = own.value - float(own.of(self._nominal))
        return found

    @dimension("would read")
    def predicted(self) -> dict[str, float | None] | None:
        """What the `next_measurement` would read on it, in mm: at each usual angle, if need be."""
        wanted = self._next
        if wanted is None:
            return None
        if (
            self._tells_thickness
            or self._evidence.pressure_angle
            or not wanted.readings[0].tells_angle
        ):
            return {own.name: float(own.of(self.best.gear)) for own in wanted.readings}
        each = {
            own.kind.pressure_angle: float(wanted.telling(own.gear)) for own in self._variants[::-1]
        }
        return {f"at {angle:g} degrees": each.get(angle) for angle in (*USUAL_ANGLES, 30.0)}

    @property
    def wear(self) -> list[Finding]:
        """The finding on teeth that are thinner than backlash would make them, if they are."""
        if "worn" not in self.best.state or self._evidence.are_drawn or not self.thinning:
            return []
        message = "The teeth seem worn. A part that is written has their nominal thickness."
        return [Finding("worn", message, "Give it the backlash that it needs.")]

    def _length(self, millimetres: float) -> Length:
        system = "in" if self._spec.inch else "mm"
        scale = MM_PER_INCH if self._spec.inch else 1.0
        return Length.of(
            round(millimetres / scale, 4 if self._spec.inch or self.module < 1 else 3) * scale,
            system,
        )

    def _keywords(self) -> Keywords:
        gear, kind, spec = self._nominal, self._kind, self._spec
        given: Keywords = {"name": spec.name, "inch": spec.inch}
        if kind.spline:
            return given | {"spline": kind.spline, "shaft": not self.internal}
        given |= kind.size.keywords or {"module": round(float(gear.unit), 8)}
        given |= {"teeth": self.teeth, "pressure_angle": round(math.degrees(gear["angle"]), 8)}
        given |= {"helix": self.helix, "transverse": self._is_transverse}
        given |= {"preset": "us-stub"} if kind.form == "stub" else {}
        if self._is_rack:
            return given
        given |= {"shift": float(gear["shift"]), "internal": self.internal}
        thinning = self._length(0.0 if self.wear else self.thinning or 0.0)
        return given | {"thinning": thinning or None}

    def _groups(self) -> dict[str, Keywords]:
        """What was measured beyond the teeth's size, by what a finding would call it."""
        gear, groups = self.best.gear, dict[str, Keywords]()
        if self._kind.spline:
            width = self._extras.get("width", {}).get("width")
            return {"length": {"length": self._length(width)}} if width else {}
        is_own = "own tips" in self.best.state or self._evidence.are_drawn
        if (
            is_own
            and self._evidence.has("tip")
            and abs(gear["addendum"] - self._kind.addendum) > 0.002
        ):
            groups["tip diameter"] = {"tip_diameter": self._length(float(gear.tip_diameter))}
        if (
            self._evidence.has("root", "whole")
            and abs(float(gear["dedendum"]) - self._kind.dedendum) > 0.002
        ):
            groups["root"] = {"dedendum": round(float(gear["dedendum"]), 3)}
        for name, group in self._extras.items():
            groups[name] = {
                k: self._length(v) if type(v) is float and "angle" not in k else v
                for k, v in group.items()
            }
        return groups

    @cached_property
    def part(self) -> Part:
        """The gear, rack or spline that it stands for. What cannot be built gets a finding."""
        if self._is_rack and not self.teeth:
            raise InputError("A rack needs its length. Give `rack` and its `teeth`.", "teeth")
        kind: type[Part] = Seat if self._kind.spline else Rack if self._is_rack else Gear
        given = {
            name: value
            for name, value in self._keywords().items()
            if value is not None and value is not False
        }
        part, findings = kind(**given), []
        for name, group in self._groups().items():
            try:
                part = kind(**given | group)
                given |= group
            except InputError as error:
                if any(self._spec.has(key) for key in group.keys() & {"width", "bore"}):
                    raise
                message = f"The part is made without the {name} that was found. {error}"
                findings.append(Finding("left_out", message, "Put it into the design file."))
        if self.pressure_angle is None:
            angle = given["pressure_angle"]
            message = f"The pressure angle is not known. The part has the commonest, {angle:g}°."
            findings.append(Finding("angle_assumed", message, "Measure it before you cut."))
        return part.with_findings([*findings, *self.wear])
