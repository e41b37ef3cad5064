"""What the report says of each gear, bearing and section of a shaft."""

import math
from collections.abc import Sequence
from dataclasses import astuple, replace

from gearcad.analysis.shafts import din743, haenchen
from gearcad.analysis.shafts.places import Place, Stresses
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.core.errors import Finding
from gearcad.core.quantities import FORCE, NUMBER, SECTION_MODULUS, STRESS, TORQUE
from gearcad.drives.statics import Beam
from gearcad.parts.loads import BearingLoad
from gearcad.parts.report import Reported, dimension

_ALTERNATING_SHARE = {"steady": 0.0, "pulsating": 0.5, "alternating": 1.0}


class GearLoad(BearingLoad):
    """The forces and the torque that a gear puts on the shaft."""

    @dimension("torque", TORQUE)
    def torque(self) -> float:
        """The torque about +Z, in N m."""
        return self._load.torque / 1000

    @dimension("tangential force", FORCE)
    def tangential_force(self) -> float:
        """The tangential force Ft on the reference circle, in N."""
        return abs(self._load.torque / self._load.arm)

    @dimension("radial force", FORCE)
    def radial_force(self) -> float:
        """The radial force Fr, in N."""
        return abs((self._load.force / self._load.arm).real * self._load.arm)


class CheckedPlace(Reported):
    """A seat, a shoulder or a plain section. A safety is None where nothing loads it."""

    def __init__(
        self,
        place: Place,
        beams: Sequence[Beam],
        spec: FatigueSpec,
        steel: din743.Steel | None,
        shoulder_notch: tuple[float, float] | None,
    ) -> None:
        self._place, self._findings = place, ()
        self._loads, self._stresses = place.loads(beams), place.stresses(beams)
        self.is_unrated = (
            bool(steel) and place.notch == "shoulder" and not place.fillet and any(self._loads)
        )
        self._din = self._by_din(steel, spec) if steel else None
        self._haenchen = None
        if spec.bending_strength:
            usual = {"plain": (1.0, 1.0), "polygon": haenchen.POLYGON_NOTCH}
            notch = shoulder_notch or usual.get(place.notch, haenchen.ROUND_SEAT_NOTCH)
            if spec.seat_notch and place.notch not in ("plain", "shoulder"):
                notch = spec.seat_notch[0], spec.seat_notch[1]
            elif place.spline or place.notch == "teeth":
                trouble = "has no notch factors in Hänchen's method, so it gets those of a key"
                self._doubt("assumed_notch", trouble, "Give `seat_notch` from tests.")
            self._haenchen = haenchen.check(place.stresses(beams, not place.under_hub), notch, spec)
        for method, safety, required in (
            ("DIN 743, against fatigue", self.din743_safety, din743.REQUIRED_SAFETY),
            ("DIN 743, against yield", self.din743_yield_safety, din743.REQUIRED_SAFETY),
            ("Hänchen", self.haenchen_safety, haenchen.required_safety(spec.frequency)),
        ):
            if safety is not None and safety < required:
                trouble = f"has a safety of {safety:.2f} by {method}, under {required:g}"
                self._doubt("low_safety", trouble, "Use a larger section or a stronger steel.")

    def _doubt(self, code: str, trouble: str, remedy: str) -> None:
        self._findings += (Finding(code, f"The {self.name} {trouble}.", remedy),)

    def _by_din(self, steel: din743.Steel, spec: FatigueSpec) -> din743.DinCheck | None:
        place, own = self._place, spec.seat_notch
        if place.notch == "shoulder" and not place.fillet:
            if self.is_unrated:
                trouble = "is sharp, so DIN 743 can rate neither it nor the shaft"
                self._doubt(
                    "sharp_shoulder",
                    trouble,
                    "Give the smaller section a fillet, or a round relief groove with one.",
                )
            return None
        if place.notch == "teeth" and not own:
            trouble = "has no notch factors in DIN 743, so it gets those of an involute spline"
            self._doubt("assumed_notch", trouble, "Give `seat_notch` from tests.")
            place = replace(place, notch="involute spline")
        if place.notch in ("polygon", "flats") and not own:
            own = haenchen.POLYGON_NOTCH if place.notch == "polygon" else None
            stand_in = "Hänchen's 1.5 and 1.2" if own else "those of a key"
            trouble = f"has no notch factors in DIN 743, so it gets {stand_in}"
            self._doubt("assumed_notch", trouble, "Give `seat_notch` from tests.")
        notch = din743.notch_of(place, steel, spec.roughness, own)
        if notch.form_factors is not None:
            step = place.larger_diameter - place.bar.diameter
            if place.fillet < 0.015 * step or notch.form_factors.max() > 6:
                trouble = "is sharper than DIN 743's formula reaches (r/t 0.03, form factor 6)"
                self._doubt("outside_range", trouble, "Use a larger fillet.")
        stress = self._stresses
        swinging = stress.torsion * _ALTERNATING_SHARE[spec.torque_kind]
        mean = Stresses(stress.axial, 0.0, stress.torsion - swinging)
        peak = Stresses(*(spec.peak_factor * value for value in astuple(stress)))
        stresses = mean, Stresses(0.0, stress.bending, swinging), peak
        return din743.check(notch, steel, place.bar.diameter, stresses, spec.load_case)

    @property
    def name(self) -> str:
        """Which seat, shoulder or section it is."""
        return self._place.name

    @dimension("z")
    def z(self) -> float:
        """Its place along the shaft, in mm."""
        return self._place.z

    @dimension("notch", NUMBER)
    def notch(self) -> str:
        """Its kind: plain, shoulder, key, press fit, polygon, flats, teeth or a kind of spline."""
        return self._place.notch

    @dimension("diameter")
    def diameter(self) -> float:
        """The nominal diameter, in mm."""
        return self._place.bar.diameter

    @dimension("bending moment", TORQUE)
    def bending_moment(self) -> float:
        """The greatest bending moment there, in N m."""
        return self._loads[1] / 1000

    @dimension("torque", TORQUE)
    def torque(self) -> float:
        """The greatest torque there, in N m."""
        return self._loads[2] / 1000

    @dimension("axial stress", STRESS)
    def axial_stress(self) -> float:
        """The nominal stress in tension or compression, in MPa."""
        return self._stresses.axial

    @dimension("bending stress", STRESS)
    def bending_stress(self) -> float:
        """The nominal bending stress, in MPa."""
        return self._stresses.bending

    @dimension("torsion stress", STRESS)
    def torsion_stress(self) -> float:
        """The nominal shear stress in torsion, in MPa."""
        return self._stresses.torsion

    @dimension("flank pressure of the spline", STRESS)
    def flank_pressure(self) -> float | None:
        """The mean pressure on a spline's flanks under that torque, in MPa."""
        spline, (low, high) = self._place.spline, self._place.span
        if not spline or high <= low:
            return None
        return spline.flank_pressure(
            self.torque, min(high - low, spline.spec.spline_length or math.inf)
        )

    @dimension("DIN 743: notch factor, bending", NUMBER)
    def din743_bending_notch(self) -> float | None:
        """DIN 743's notch factor in bending."""
        return float(self._din.notch.factors[1]) if self._din else None

    @dimension("  notch factor, torsion", NUMBER)
    def din743_torsion_notch(self) -> float | None:
        """DIN 743's notch factor in torsion."""
        return float(self._din.notch.factors[2]) if self._din else None

    @dimension("  fatigue limit, bending", STRESS)
    def din743_bending_limit(self) -> float | None:
        """The notched part's fatigue limit in bending by DIN 743, in MPa."""
        return float(self._din.fatigue_limits[1]) if self._din else None

    @dimension("  safety", NUMBER)
    def din743_safety(self) -> float | None:
        """The safety against fatigue by DIN 743."""
        return self._din.safety if self._din else None

    @dimension("  safety against yield", NUMBER)
    def din743_yield_safety(self) -> float | None:
        """The safety against yield by DIN 743."""
        return self._din.yield_safety if self._din else None

    @dimension("Hänchen: equivalent stress", STRESS)
    def haenchen_equivalent_stress(self) -> float | None:
        """Hänchen's equivalent stress in MPa; on a seat, with half the hub's torque."""
        return self._haenchen.equivalent_stress if self._haenchen else None

    @dimension("  limit stress, bending", STRESS)
    def haenchen_bending_limit(self) -> float | None:
        """The notched part's limit stress in bending by Hänchen, in MPa."""
        return self._haenchen.bending_limit if self._haenchen else None

    @dimension("  allowed stress, bending", STRESS)
    def haenchen_allowed_bending(self) -> float | None:
        """That limit over the required safety, in MPa."""
        own = self._haenchen
        return own.bending_limit / own.required_safety if own else None

    @dimension("  allowed stress, torsion", STRESS)
    def haenchen_allowed_torsion(self) -> float | None:
        """The same for torsion, in MPa."""
        own = self._haenchen
        return own.torsion_limit / own.required_safety if own else None

    @dimension("  section modulus needed", SECTION_MODULUS)
    def haenchen_required_modulus(self) -> float | None:
        """The section modulus that the bending moment needs, in mm³."""
        allowed = self.haenchen_allowed_bending
        return self._loads[1] / allowed if allowed else None

    @dimension("  safety", NUMBER)
    def haenchen_safety(self) -> float | None:
        """The safety against fatigue by Hänchen."""
        return self._haenchen.safety if self._haenchen else None
