"""`gearcad contact`: the figures of a loaded pair, and its files."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from gearcad.analysis.contact.cycle import Cycle, compliances
from gearcad.analysis.contact.findings import edge_findings, load_findings, model_findings
from gearcad.analysis.contact.flanks import FlankPair
from gearcad.analysis.contact.spec import ContactSpec
from gearcad.analysis.loading import normal_force
from gearcad.analysis.material import STEEL_MODULUS
from gearcad.core.documenting import gives_back
from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    NUMBER,
    PERCENT,
    POWER,
    SPEED,
    STIFFNESS,
    STRESS,
    TORQUE,
)
from gearcad.core.text import shown_path
from gearcad.formats.figures import Drawing, render_png_figure
from gearcad.formats.registry import (
    DESIGN_SUFFIX,
    check_outputs,
    format_for,
    is_design_file,
    suffixes_for,
)
from gearcad.formats.rendering import Export, write_renderings
from gearcad.parts.gear import Gear
from gearcad.parts.keyword_values import ContactAttributes
from gearcad.parts.part import Part, option_findings
from gearcad.parts.report import Report, Reported, dimension
from gearcad.standards import iso6336

NOTE = "This is a static load on perfect gears with rigid seats, and no load rating."


class GearContact(Reported):
    """One gear of a loaded pair."""

    def __init__(self, cycle: Cycle, index: int) -> None:
        self._cycle, self._index, self._gear = cycle, index, cycle.pair.both[index].gear

    @property
    def name(self) -> str:
        """The gear's name."""
        return self._gear.name

    def _modification(self, name: str) -> float | None:
        return getattr(self._gear, name) if isinstance(self._gear, Gear) else None

    @dimension("root stress, greatest", STRESS)
    def root_stress(self) -> float:
        """The greatest tension in its root through the cycle, in MPa."""
        return float(self._cycle.root_stresses[self._index].max())

    @dimension("specific sliding, lowest", NUMBER)
    def specific_sliding(self) -> float | None:
        """The specific sliding at the lowest point of its flank that bears load."""
        return self._cycle.specific_sliding(self._index)

    @dimension("held at diameter")
    def held_diameter(self) -> float | None:
        """The diameter at which it is held rigidly, in mm."""
        height = self._cycle.lines.gears[self._index].blank.heights[-1]
        return 2 * abs(float(height)) if self._gear.sign else None

    @dimension("tip relief")
    def tip_relief(self) -> float | None:
        """Its relief at the tip circle, in mm."""
        return self._modification("tip_relief")

    @dimension("tip relief starts at")
    def tip_relief_diameter(self) -> float | None:
        """The diameter at which that starts, in mm."""
        return self._modification("tip_relief_diameter")

    @dimension("tip relief's shape", NUMBER)
    def tip_relief_shape(self) -> str | None:
        """Linear or parabolic."""
        return self._gear.tip_relief_shape if isinstance(self._gear, Gear) else None

    @dimension("crowning")
    def crowning(self) -> float | None:
        """Its lead crowning, in mm."""
        return self._modification("crowning")


@gives_back(ContactSpec)
class Contact(Reported, ContactAttributes):
    """A pair under load through one pitch. With `optimize`, that is the `pair` as proposed."""

    pair: Part
    gears: tuple[GearContact, ...]
    files: tuple[Export, ...] = ()
    note = NOTE

    def __init__(self, part: Part, spec: ContactSpec, progress: Callable[[str], None]) -> None:
        flanks = FlankPair.of(part, spec.loaded_flank, spec.misalignment)
        force = normal_force(flanks.pinion.gear, spec.torque, spec.force)
        self.pair, self._spec, self._errors = part, spec, list[float]()
        self._torque = force * flanks.pinion.lever / 1000
        if (spec.min_torque or 0) > self._torque:
            raise InputError(
                f"`min_torque` {TORQUE.bare(spec.min_torque or 0)} is above the load. "
                f"Use {TORQUE(self._torque):.6g} or less.",
                "min_torque",
            )
        progress("solving the teeth and blanks")
        self._cycle = Cycle.of(flanks, compliances(flanks, spec.material, force), force)
        proposed = self._optimize(progress) if spec.optimize else []
        self.gears = GearContact(self._cycle, 0), GearContact(self._cycle, 1)
        self._findings = (
            *self.pair.findings,
            *option_findings(part, spec),
            *proposed,
            *model_findings(self.pair, self._cycle),
            *load_findings(self.pair, self._cycle, spec.material),
            *edge_findings(self._cycle),
        )

    def _optimize(self, progress: Callable[[str], None]) -> list[Finding]:
        from gearcad.analysis.contact.optimizing import Optimizer

        before, findings = self._cycle, []
        share = 0.5 if self._spec.min_torque is None else self._spec.min_torque / self._torque
        if replaced := [name for name in ("tip_relief", "crowning") if self.pair.spec.has(name)]:
            own = " and ".join(replaced).replace("_", " ")
            message = f"The proposal replaces the design's own {own}."
            findings.append(Finding("modification_replaced", message, "Compare the two."))
        optimizer = Optimizer(self.pair, before, share * before.loaded.force)
        self.pair, self._cycle = optimizer.best(progress)
        self._pressure_before = float(before.loaded.pressures.max())
        self._range = share * self._torque, self._torque
        self._errors = [optimizer.error(before), optimizer.error(self._cycle)]
        if self._errors[1] > self._errors[0]:
            message = (
                "Keeping the load off the edges raises the greatest transmission error from "
                f"{LENGTH(self._errors[0]):.2g} to {LENGTH(self._errors[1]):.2g}."
            )
            remedy = "Narrow the range with `min_torque`, or accept some edge contact."
            findings.append(Finding("error_raised", message, remedy))
        return findings

    @property
    def name(self) -> str:
        """The pair's name."""
        return self.pair.name

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The pinion and its mate."""
        return {"gears": self.gears}

    @property
    def drawing(self) -> Drawing:
        """The transmission error, the load sharing, the root stresses and the contact pattern."""
        from gearcad.analysis.contact.plots import draw_cycle

        return partial(draw_cycle, self.name, list(self.pair.roles), self._cycle), (10, 7.2)

    def picture(self) -> bytes:
        """That plot, as a PNG."""
        return render_png_figure(*self.drawing).content

    @property
    def cycle(self) -> dict[str, list[float]]:
        """A value for each `roll` of the pinion in degrees, at even steps through one pitch."""
        cycle, loaded = self._cycle, self._cycle.loaded
        columns = {
            "roll": cycle.pair.rolls(cycle.lines.positions),
            "lag": loaded.lags,
            "stiffness": cycle.line_load / cycle.deflections / 1000,
            "peak_pressure": loaded.pressures.max(axis=(1, 2)),
            "greatest_share": loaded.forces.sum(axis=2).max(axis=1) / loaded.force,
            "pinion_root_stress": cycle.root_stresses[0].max(axis=1),
            "mate_root_stress": cycle.root_stresses[1].max(axis=1),
        }
        return {name: values[cycle.even].tolist() for name, values in columns.items()}

    def report(self) -> Report:
        """The dimensions and findings, and the `cycle`."""
        return super().report() | {"cycle": self.cycle}

    def flat_report(self) -> Report:
        """The report as one row for pandas, without the `cycle`, which is a table of its own."""
        return {
            key: own for key, own in super().flat_report().items() if not key.startswith("cycle")
        }

    @dimension("force along the transverse line of action", FORCE)
    def normal_force(self) -> float:
        """The force Fbt along the transverse line of action, in N."""
        return self._cycle.loaded.force

    @dimension("pressure at the pitch point", STRESS)
    def pitch_point_pressure(self) -> float | None:
        """The greatest pressure on the pitch line in MPa, or None if nothing touches there."""
        return float(self._cycle.pressures_at(np.zeros(1)).max()) or None

    @dimension("peak pressure", STRESS)
    def peak_pressure(self) -> float:
        """The greatest Hertzian pressure through the cycle, in MPa."""
        return float(self._cycle.loaded.pressures.max())

    @dimension("  at the pinion's diameter")
    def peak_diameter(self) -> float:
        """The pinion's diameter at which that lies, in mm."""
        return 2 * float(self._cycle.lines.heights[0].flat[self._cycle.loaded.pressures.argmax()])

    @dimension("  and at z")
    def peak_z(self) -> float:
        """The height on the face at which it lies, in mm."""
        return float(self._cycle.lines.z.flat[self._cycle.loaded.pressures.argmax()])

    @dimension("load on an edge of a flank", LINE_LOAD)
    def edge_load(self) -> float:
        """The greatest load on a tip's edge or at the start of an involute, in N/mm."""
        return float(self._cycle.loaded.edge_loads.max())

    @dimension("face load factor", NUMBER)
    def face_load_factor(self) -> float:
        """The greatest load along the face over its mean, through the cycle: KHβ."""
        return max(float(self._cycle.face_loads.max()), 1.0)

    @dimension("contact ratio under load, total", NUMBER)
    def loaded_contact_ratio(self) -> float:
        """The mean number of pairs of teeth that bear load."""
        return self._cycle.contact_ratio

    @dimension("transmission error, peak to peak")
    def transmission_error(self) -> float:
        """How much the mate's lag varies, in mm along the transverse line of action."""
        return float(np.ptp(self._cycle.loaded.lags))

    @dimension("mean lag of the mate")
    def mean_lag(self) -> float:
        """How far it lags behind where perfect rigid gears would put it, in mm on that line."""
        return float(self._cycle.mean(self._cycle.loaded.lags))

    @dimension("mesh stiffness, mean", STIFFNESS)
    def mesh_stiffness(self) -> float:
        """The mean of the load for each mm of face over its deflection, in N/(mm µm)."""
        return self._cycle.secant_stiffness / 1000

    @dimension("  as a tangent, for vibration", STIFFNESS)
    def tangent_stiffness(self) -> float:
        """The mean slope of that load against the deflection, in N/(mm µm)."""
        return self._cycle.tangent_stiffness / 1000

    @dimension("  by ISO 6336's theory", STIFFNESS)
    def iso_mesh_stiffness(self) -> float:
        """What ISO 6336-1 gives for solid discs, before its factor 0.8, in N/(mm µm)."""
        return iso6336.mesh_stiffness(
            self.iso_single_stiffness, self.pair.engagements[0].contact_ratio
        )

    @dimension("one pair of teeth", STIFFNESS)
    def single_stiffness(self) -> float | None:
        """The greatest stiffness of one pair of spur teeth, in N/(mm µm)."""
        return None if self._cycle.pair.pinion.gear.helix else self._cycle.single_stiffness / 1000

    @dimension("one pair of teeth, by ISO 6336's theory", STIFFNESS)
    def iso_single_stiffness(self) -> float:
        """ISO's c_th times its factors for the basic rack, helix and material, in N/(mm µm)."""
        pair, gears = self._cycle.pair, self.pair.loaded_parts
        reference, (first, second) = gears[0].reference, self._spec.material.both
        lean = math.cos(reference.helix)
        teeth = [own.teeth / pair.slant**2 / lean if own.sign > 0 else math.inf for own in gears]
        dedendum = sum(own.tool.dedendum for own in gears) / 2 / reference.module
        stiffness = iso6336.theoretical_stiffness(
            teeth, [own.sign * own.profile_shift for own in gears]
        )
        stiffness *= iso6336.basic_rack_factor(dedendum, reference.pressure_angle)
        return stiffness * lean * 2 / (1 / first.modulus + 1 / second.modulus) / STEEL_MODULUS

    @cached_property
    def _loss(self) -> float:
        return self._spec.friction * self._cycle.loss_factor

    @dimension("sliding speed, greatest", SPEED)
    def sliding_speed(self) -> float | None:
        """The greatest at a point that bears load in m/s, if a `speed` is given."""
        cycle, speed = self._cycle, self._spec.speed
        slip = float(cycle.slips[cycle.loaded.line_loads > 0].max())
        return speed and slip * cycle.pair.pinion.lever * math.tau * speed / 60_000

    @dimension("efficiency of the teeth", PERCENT)
    def efficiency(self) -> float:
        """What sliding friction leaves of the power, in percent."""
        return 100 * (1 - self._loss)

    @dimension("torque lost", TORQUE)
    def torque_loss(self) -> float:
        """The mean torque on the pinion that goes into sliding friction, in N m."""
        return self._loss * self._torque

    @dimension("power lost", POWER)
    def power_loss(self) -> float | None:
        """That as a power in kW, if a `speed` is given."""
        return self._spec.speed and self.torque_loss * math.tau * self._spec.speed / 60_000

    @dimension("range of torque", TORQUE)
    def torque_range(self) -> tuple[float, float] | None:
        """The least and the greatest torque that `optimize` has weighed, in N m."""
        return self._range if self._errors else None

    @dimension("  greatest transmission error, as it was")
    def error_before(self) -> float | None:
        """The greatest transmission error in that range with the design's own flanks, in mm."""
        return self._errors[0] if self._errors else None

    @dimension("  and as proposed")
    def error_after(self) -> float | None:
        """The same with the proposed ones, in mm."""
        return self._errors[1] if self._errors else None

    @dimension("peak pressure, as it was", STRESS)
    def pressure_before(self) -> float | None:
        """The `peak_pressure` with the design's own flanks, in MPa."""
        return self._pressure_before if self._errors else None


def loaded_contact(
    part: Part, paths: Sequence[Path], spec: ContactSpec, progress: Callable[[str], None]
) -> Contact:
    """Work out the contact, and write its plots and the proposed design: all of them, or none."""
    check_outputs(paths, suffixes_for("contact"))
    for path in (path for path in paths if is_design_file(path) and not spec.optimize):
        message = f"{shown_path(path)} would hold the design as it is."
        raise InputError(f"{message} Add `optimize`, or leave out that file.", "output")
    contact, files = Contact(part, spec, progress), {}
    for path in paths:
        subjects = {DESIGN_SUFFIX: (contact.pair, spec, ""), ".csv": (contact.cycle,)}
        subject = subjects.get(path.suffix.lower()) or contact.drawing
        files[path] = format_for("contact", path.suffix).write(*subject)
    contact.files = tuple(write_renderings(files))
    return contact
