"""Bring the points of a made gear's file into the coordinates of its design."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gearcad.analysis.finding.circles import thinned
from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.search import described, gears_in, no_gear
from gearcad.analysis.identifying.spec import FILE_UNITS, UNIT_WORDS
from gearcad.analysis.inspecting.nominal import Deviations, NominalGear
from gearcad.analysis.inspecting.spec import InspectSpec
from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.text import shown_path
from gearcad.geometry.curve import Points, Reals
from gearcad.importers.reading import read_shapes
from gearcad.importers.shapes import FlatLines, PointCloud, Shapes

_LEVELS = 25
_NEAR = 0.25
"""In modules: an origin that is nearer to the teeth's centre was meant to be on the axis."""
_SOME = 20_000


@dataclass(frozen=True)
class MadeGear:
    """The deviations of the teeth; and the seat's points, with how far each stands out."""

    teeth: Deviations
    seat_places: Points
    seat_deviations: Reals
    datum: str
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class _Points:
    """In mm, in the file's own plane. `center` is the teeth's, and `phase` a tooth's angle."""

    places: Points
    z: Reals
    center: complex
    phase: float | None
    seat_places: Points
    seat_center: complex | None = None


def laid_on(
    nominal: NominalGear, path: Path, spec: InspectSpec, progress: Callable[[str], None]
) -> MadeGear:
    """The gear in a file, turned and moved to lie on the design."""
    progress(f"reading {path.name}")
    shapes = read_shapes(path)
    gear = nominal.gear
    each = [
        own
        for own in gears_in(shapes, gear.teeth, progress)
        if (own.ring_odds - 1) * gear.sign < 1e6
    ]
    if each:
        size = gear.reference_diameter / 2
        found, unit = min(
            ((own, unit) for own in each for unit in _units(shapes, spec)),
            key=lambda both: abs(math.log(both[0].fit.middle * both[1] / size)),
        )
        _check_likeness(nominal, found, unit, path)
        points = _points_of(nominal, found, unit, isinstance(shapes, FlatLines))
    else:
        points, unit = _as_they_stand(nominal, shapes, path, spec, progress)
    findings = []
    if not spec.file_units and unit != (shapes.unit or 1.0):
        message = f"The file's numbers are read as {UNIT_WORDS[unit]}, which fits the design."
        findings.append(
            Finding("file_units_assumed", message, "If that is wrong, give `file_units`.")
        )
    progress(f"laying {len(points.places):,} points on the design")
    return _aligned(nominal, points, spec, findings)


def _units(shapes: Shapes, spec: InspectSpec) -> list[float]:
    return (
        [FILE_UNITS[spec.file_units]]
        if spec.file_units
        else [shapes.unit or 1.0, *FILE_UNITS.values()]
    )


def _check_likeness(nominal: NominalGear, found: FoundGear, unit: float, path: Path) -> None:
    gear, fit = nominal.gear, found.fit
    apart = abs(unit * fit.middle - nominal.measuring_radius)
    rates = np.array([math.tan(fit.helix) / fit.middle, unit * gear.reference.twist_rate])
    turned = np.ptp(np.abs(rates) if gear.herringbone else rates) * np.ptp(found.span or (0, 0))
    trouble = ""
    if apart > 1.2 * gear.module:
        trouble = f"its teeth lie about a diameter of {LENGTH(2 * unit * fit.middle):.1f}"
    elif turned > fit.pitch / 2:
        trouble = f"it has a helix of about {math.degrees(fit.helix):.0f} degrees"
    if trouble:
        raise InputError(
            f"The gear in {shown_path(path)} is another than the design: {trouble}. "
            "Check both files, or see what it is with 'gearcad identify'."
        )


def _points_of(nominal: NominalGear, found: FoundGear, unit: float, is_drawing: bool) -> _Points:
    """A solid is cut anew, more closely. Its face is centred on the design's."""
    fit, places, z, width = found.involutes, found.places, found.z, nominal.gear.width or 0.0
    # A drawing is the section at z = 0, as gearcad writes it; flat points are a trace at mid-face.
    level = 0.0 if is_drawing else nominal.middle
    if found.span and width:
        low, high = unit * np.array(found.span)
        is_placed = found.are_measured and low > -0.01 * width and high < 1.01 * width
        level = unit * fit.level if is_placed else width / 2
    if found.sections and found.span:
        runs = nominal.runs or [(-1.0, 1.0)]
        wanted = (
            np.concatenate([np.linspace(*nominal.helix_range(run), _LEVELS) for run in runs])
            if width
            else np.zeros(1)
        )
        levels = (wanted - level) / unit + fit.level
        levels = levels[(levels > found.span[0]) & (levels < found.span[1])]
        radii = fit.inner - 0.6 * fit.module, fit.outer + 0.6 * fit.module
        spacing = fit.module * max(1 / 16, len(levels) * fit.teeth / 60_000)
        places, z = found.sections(radii, levels if len(levels) else np.array([fit.level]), spacing)
    z = unit * (z - fit.level) + level if found.span and width else np.full(len(z), level)
    taken = nominal.middle if found.span and width else level
    phase = float(fit.phase_at(np.array((taken - level) / unit + fit.level)))
    phase += (nominal.sign < 0) * fit.pitch / 2  # the fit has a ring's spaces for teeth
    # A herringbone that lies upside down has the other hand.
    is_flipped = fit.herringbone and fit.helix * nominal.gear.helix < 0

    def placed(own: Points | complex) -> Points:
        return np.asarray(unit * (np.conj(own) if is_flipped else own))

    z, phase = (width - z, -phase) if is_flipped else (z, phase)
    return _Points(
        placed(places),
        z,
        complex(placed(fit.center)),
        phase - float(nominal.pattern.advance(taken)),
        placed(found.seat_places),
        complex(placed(found.seat.center)) if found.seat else None,
    )


def _as_they_stand(
    nominal: NominalGear,
    shapes: Shapes,
    path: Path,
    spec: InspectSpec,
    progress: Callable[[str], None],
) -> tuple[_Points, float]:
    """Points that are too few to show teeth, such as one on each flank, about the design's axis."""
    gear = nominal.gear
    if isinstance(shapes, PointCloud):
        for unit in _units(shapes, spec):
            x, y, z = unit * shapes.points.T
            depths = np.abs(np.hypot(x, y) - (gear.tip_diameter + gear.root_diameter) / 4)
            is_on = depths < gear.whole_depth / 2 + (spec.probe_radius or 0.0) + 0.1 * gear.module
            z = z if np.ptp(z) or 0 < z[0] < (gear.width or 0) else 0 * z + nominal.middle
            if is_on.mean() > 0.9 and is_on.sum() > 3:
                points = _Points(
                    (x + 1j * y)[is_on], z[is_on], 0j, None, np.zeros(0, dtype=complex)
                )
                turn = _best_turn(nominal, points, spec.probe_radius or 0.0)
                some = thinned(np.arange(is_on.sum()), _SOME)
                misses = nominal.deviations(
                    points.places[some] * cmath.exp(1j * turn), points.z[some]
                ).normal
                if (
                    np.quantile(np.abs(misses - (spec.probe_radius or 0.0)), 0.9)
                    < 0.1 * gear.module
                ):
                    return points, unit
    if others := gears_in(shapes, None, progress):
        raise InputError(
            f"{shown_path(path)} has {described(others)}, and the design is a "
            f"{'ring' if gear.internal else 'gear'} of {gear.teeth}. Check both files."
        )
    raise no_gear(path, gear.teeth)


def _best_turn(nominal: NominalGear, points: _Points, probe: float) -> float:
    """The turn, within a pitch, that brings the points nearest to the teeth."""
    some = thinned(np.arange(len(points.z)), 300)
    turns = nominal.pattern.pitch * np.linspace(-0.5, 0.5, 60, endpoint=False)
    places = (points.places[some] * np.exp(1j * turns[:, None])).ravel()
    misses = nominal.deviations(places, np.tile(points.z[some], len(turns))).normal - probe
    return float(
        turns[(np.abs(misses).reshape(len(turns), -1).mean(axis=1) + 1e-6 * abs(turns)).argmin()]
    )


def _center(nominal: NominalGear, points: _Points, asked: str | None) -> tuple[str, complex]:
    centers = {
        "seat": points.seat_center if nominal.seat or asked else None,
        "origin": 0j,
        "teeth": points.center,
    }
    near = {
        name: own
        for name, own in centers.items()
        if own is not None
        and abs(own - points.center) < _NEAR * nominal.gear.module * (4 if asked else 1)
    }
    if asked and (asked not in near or (asked == "teeth" and points.phase is None)):
        reason = (
            "is far off the teeth's axis"
            if centers[asked] is not None and asked not in near
            else "is not to be found"
        )
        raise InputError(f"`datum` {asked} {reason} in the file. Use {next(iter(near))}.", "datum")
    name = asked or next(iter(near))
    return name, near[name]


def _touched(nominal: NominalGear, places: Points, z: Reals, probe: float) -> Deviations:
    """Of the points at which balls with these centres touch."""
    if probe:
        centers = nominal.deviations(places, z)
        step = probe / np.hypot(1, centers.rises)
        places, z = places - step * centers.normals, z - step * centers.rises
    return nominal.deviations(places, z)


def _balanced(nominal: NominalGear, places: Points, z: Reals, turn: float, probe: float) -> float:
    """The turn at which the left flanks stand out as far as the right ones, on average."""
    some = thinned(np.arange(len(z)), 5 * _SOME)
    for _ in range(3):
        own = _touched(nominal, places[some] * cmath.exp(1j * turn), z[some], probe)
        sides = [own.transverse[own.on_flank & (own.sides == side)] for side in (1, -1)]
        means = [float(np.mean(values[_usual(values)])) for values in sides if len(values)]
        if len(means) == 2:
            turn -= (means[0] - means[1]) / 2 / nominal.base_radius
    return turn


def _usual(values: Reals) -> np.ndarray:
    """Which values are no outliers, as those of a broken tooth are."""
    misses = np.abs(values - np.median(values))
    return np.asarray(misses <= 10 * np.quantile(misses, 0.75) + 1e-12)


def _keyed_turn(nominal: NominalGear, seat: Points, turn: float) -> float:
    """So many pitches further that a keyway or a flat lies best; without any, the least turn."""
    pitch = nominal.pattern.pitch
    turns = math.remainder(turn, pitch) + pitch * np.array(
        sorted(range(-nominal.gear.teeth // 2, nominal.gear.teeth // 2 + 1), key=abs)
    )
    if nominal.seat is None or not len(seat):
        return float(turns[0])
    places = (thinned(seat, 200) * np.exp(1j * turns[:, None])).ravel()
    misses = np.abs(places - nominal.seat.nearest(places)[0]).reshape(len(turns), -1).mean(axis=1)
    return float(turns[(misses < 1.2 * misses.min() + 1e-3 * nominal.gear.module).argmax()])


def _aligned(
    nominal: NominalGear, points: _Points, spec: InspectSpec, findings: list[Finding]
) -> MadeGear:
    probe, (datum, center) = spec.probe_radius or 0.0, _center(nominal, points, spec.datum)
    is_whole = nominal.is_whole_at(points.z) | (np.ptp(points.z) == 0)
    if not is_whole.any():
        raise InputError("No point lies along the design's face. Check its `width`.", "width")
    places, z = points.places[is_whole] - center, points.z[is_whole]
    turn = (
        _best_turn(nominal, points, probe)
        if points.phase is None
        else nominal.pattern.middle(1) - points.phase
    )
    seat = points.seat_places - center if nominal.seat else np.zeros(0, dtype=complex)
    spin = cmath.exp(1j * _keyed_turn(nominal, seat, _balanced(nominal, places, z, turn, probe)))
    misses = np.zeros(0)
    if nominal.seat and len(seat):
        feet, outwards, _ = nominal.seat.nearest(seat * spin)
        misses = (
            -np.copysign(np.abs(seat * spin - feet), ((seat * spin - feet) / outwards).real) - probe
        )
    elif nominal.seat:
        message = "The file does not show the design's seat, so that is not checked."
        findings.append(Finding("seat_not_measured", message, "Measure it too."))
    if datum == "teeth" and not spec.datum:
        message = (
            "The axis is fitted to the teeth, so the runout and the pitch hold no eccentricity."
        )
        findings.append(
            Finding("no_datum", message, "Measure the seat, or put the origin on its axis.")
        )
    return MadeGear(
        _touched(nominal, places * spin, z, probe), seat * spin, misses, datum, tuple(findings)
    )
