"""The places on a shaft that are checked: seats, shoulders, and plain sections on request."""

from __future__ import annotations

import bisect
import functools
import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.core.quantities import LENGTH
from gearcad.drives.statics import Beam
from gearcad.geometry.body import Sweep
from gearcad.parts.shaft import Shaft
from gearcad.seats.profile import Profile
from gearcad.seats.properties import section_properties, torsion
from gearcad.seats.splines.member import SplineMember

# Two fits of one size make no shoulder.
_LEAST_STEP = 0.995


@dataclass(frozen=True)
class Bar:
    """A section's nominal properties. A keyway is a notch and no loss; a spline has its core."""

    diameter: float
    area: float
    bending_modulus: float
    torsion_modulus: float

    @classmethod
    def round(cls, diameter: float) -> Bar:
        """A solid round bar of this diameter."""
        modulus = math.pi * diameter**3 / 32
        return cls(diameter, math.pi * diameter**2 / 4, modulus, 2 * modulus)

    @classmethod
    @functools.lru_cache(maxsize=32)
    def of(cls, profile: Profile) -> Bar:
        """The bar of a section's profile."""
        if profile.spline:
            return cls.round(2 * profile.inner_radius)
        if profile.notch == "teeth":
            return cls.round(profile.size.nominal)
        if profile.keyway or profile.inner_radius == profile.turned_radius:
            return cls.round(profile.size.nominal)
        own = section_properties(profile.unturned)
        modulus = min(own.modulus_plus_x, own.modulus_minus_x, own.modulus_y)
        modulus = min(modulus, own.about_x / profile.turned_radius)  # the shaft turns
        return cls(profile.size.nominal, own.area, modulus, torsion(profile.unturned)[1])


@dataclass(frozen=True)
class Stresses:
    """Nominal stresses, in MPa."""

    axial: float
    bending: float
    torsion: float


@dataclass(frozen=True)
class Place:
    """A place on the shaft that is checked.

    `notch` is plain, shoulder, key, press fit, polygon, flats, teeth or a kind of spline.
    A seat runs over `span`.
    """

    name: str
    notch: str
    z: float
    span: tuple[float, float]
    bar: Bar
    larger_diameter: float = 0.0
    fillet: float = 0.0
    keys: int = 0
    under_hub: bool = False
    spline: SplineMember | None = None

    def loads(self, beams: Sequence[Beam], whole: bool = True) -> tuple[float, float, float]:
        """The greatest axial force, bending moment and torque: over the `whole` span, or at z."""
        spots = [self.z]
        if whole:
            inside = (at.z for at in beams[0].loads if self.span[0] < at.z < self.span[1])
            spots += [*self.span, *inside]
        z = (np.array(spots)[:, None] + np.array([-1e-9, 1e-9])).ravel()
        found = np.abs([(beam.tensions(z), beam.moments(z), beam.torques(z)) for beam in beams])
        axial, moment, torque = found.max(axis=(0, 2)).round(3).tolist()
        return axial, moment, torque

    def stresses(self, beams: Sequence[Beam], whole: bool = True) -> Stresses:
        """The greatest nominal stresses: over the `whole` span, or at z."""
        bar, (axial, moment, torque) = self.bar, self.loads(beams, whole)
        return Stresses(
            axial / bar.area, moment / bar.bending_modulus, torque / bar.torsion_modulus
        )


def section_at(shaft: Shaft, z: float) -> int:
    """The index of the section that holds a height."""
    return min(max(bisect.bisect(shaft.levels, z) - 1, 0), len(shaft.levels) - 2)


def places_of(
    shaft: Shaft,
    hubs: Sequence[tuple[str, float, tuple[float, float]]],
    plain: Mapping[str, float],
    unsplined: Collection[str],
) -> list[Place]:
    """Every place to check, in the order of z.

    `hubs` are the name, z and span of what sits on the shaft. No spline bears on those whose names
    are `unsplined`.
    """
    profiles, levels = [section.profile for section in shaft.made_sections], shaft.levels

    def seat(
        name: str, z: float, span: tuple[float, float], under_hub: bool, bears: bool = True
    ) -> Place:
        profile = profiles[section_at(shaft, sum(span) / 2)]
        keys = len(profile.keyway.angles) if profile.keyway else 0
        return Place(
            name.replace("seat", "toothing", 1) if profile.notch == "teeth" else name,
            profile.notch,
            z,
            span,
            Bar.of(profile),
            keys=keys,
            under_hub=under_hub,
            spline=profile.spline if bears else None,
        )

    places = [
        seat(f"seat of {name}", z, span, True, name not in unsplined) for name, z, span in hubs
    ]
    for number, (section, span) in enumerate(
        zip(shaft.made_sections, itertools.pairwise(levels), strict=True), 1
    ):
        for key in section.keys:
            span = key.start, key.start + key.length
        covered = any(
            low - 1e-6 <= span[0] and span[1] <= high + 1e-6 for _, _, (low, high) in hubs
        )
        notches = {
            "keyseat": section.keys,
            "flat": section.profile.flat,
            "spline": section.profile.spline,
        }
        if (notch := next(filter(notches.get, notches), None)) and not covered:
            places.append(seat(f"{notch} in section {number}", sum(span) / 2, span, False))
    places += _shoulders(shaft)
    for name, z in plain.items():
        places.append(Place(name, "plain", z, (z, z), Bar.of(profiles[section_at(shaft, z)])))
    return sorted(places, key=lambda place: place.z)


@dataclass(frozen=True)
class _Stretch:
    """A section or a relief groove. Teeth count as a round of their root's `size`."""

    bar: Bar
    size: float
    radius: float
    sweep: Sweep
    has_teeth: bool = False
    """Its own notch factors cover a larger neighbour, into which its teeth run."""


def _shoulders(shaft: Shaft) -> Iterator[Place]:
    stretches = []
    for section in shaft.made_sections:
        profile, is_gear = section.profile, section.profile.notch == "teeth"
        radius = profile.size.nominal / 2 if is_gear else profile.turned_radius
        runs_out = is_gear or any(sweep.run_outs for sweep in section.solid)
        stretches.append(
            _Stretch(Bar.of(profile), profile.size.nominal, radius, section.sweep, runs_out)
        )
    for groove in shaft.stepped.grooves:
        size = 2 * groove.contour.reach
        stretches.append(_Stretch(Bar.round(size), size, size / 2, groove))
    # A groove lies in one end of a section.
    stretches.sort(key=lambda own: sum(own.sweep.levels))
    for pair in itertools.pairwise(stretches):
        upper_is_smaller = pair[1].radius < pair[0].radius
        smaller, larger = pair[::-1] if upper_is_smaller else pair
        if smaller.radius < _LEAST_STEP * larger.radius and not smaller.has_teeth:
            level = smaller.sweep.levels[not upper_is_smaller]
            fillet = smaller.sweep.fillets[not upper_is_smaller]
            z = level + (fillet if upper_is_smaller else -fillet)
            size = larger.size if larger.size > smaller.bar.diameter else 2 * larger.radius
            name = f"shoulder at {LENGTH.bare(level):g}"
            yield Place(name, "shoulder", z, (z, z), smaller.bar, size, fillet)
