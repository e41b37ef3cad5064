"""Whether the parts of an assembly can be put together. Only parallel axes are compared."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH, shown
from gearcad.geometry.curve import Points
from gearcad.geometry.outline import Contour
from gearcad.parts.bodies import Annulus, SingleBody
from gearcad.parts.key import Key
from gearcad.parts.placing import PlacedPart
from gearcad.parts.shaft import Shaft
from gearcad.seats.profile import Profile
from gearcad.seats.shafts.sections import ShaftSection

TOO_SMALL = "seat_too_small"
"""The finding that is a refusal too. Files of format 1 may have any of the others."""
CODES = (
    *(TOO_SMALL, "hub_in_shoulder", "press_fit", "loose_seat", "on_fillet", "cannot_slide_on"),
    *("key_collision", "keyways_differ", "parts_overlap"),
)
# In millimetres: less is the rounding of a typed place.
_TOUCH = 1e-3
# As shares of the diameter, on the radius. The first is a heavy shrink fit.
_TIGHTEST, _LOOSEST = 0.0015, 0.005
# Millimetres that the tightest classes of ISO 286 add on small sizes and on keys.
_FIT_ALLOWANCE = 0.05


def collisions(parts: Sequence[PlacedPart]) -> list[Finding]:
    """What stands in the way of assembling the parts as they are placed."""
    findings: list[Finding] = []
    rings = {placed.part: placed.part.annuli for placed in parts}
    for one, other in itertools.combinations(parts, 2):
        hub, inner = (other, one) if isinstance(one.part, Shaft | Key) else (one, other)
        view = _View.of(inner, hub)
        if view is None:
            continue
        seat = _seat_of(hub.part)
        if isinstance(inner.part, Key):
            findings += _key_findings(inner.part, hub.part, seat, view) if seat else ()
        elif seat and isinstance(inner.part, Shaft) and view.distance < _TOUCH:
            findings += _Mounting(inner.part, hub.part, seat, view).findings()
        elif (depth := _overlap(rings[inner.part], rings[hub.part], view)) > _TOUCH:
            message = (
                f"{shown(one.part.name)} and {shown(other.part.name)} run into each other, by "
                f"{LENGTH(depth):.4f} across their axes."
            )
            remedy = "Move one of them, or make it smaller."
            if view.distance < _TOUCH and not seat and not isinstance(hub.part, Shaft):
                remedy = "Move one of them, or give a gear on a shaft its `bore`."
            findings.append(Finding("parts_overlap", message, remedy, hub.part.name))
    return list(dict.fromkeys(findings))


@dataclass(frozen=True)
class _View:
    """One part as seen from another whose axis is parallel. `way` is -1 if it is upside down."""

    across: tuple[complex, complex]
    shift: complex
    rise: float
    way: int

    @classmethod
    def of(cls, seen: PlacedPart, viewer: PlacedPart) -> _View | None:
        if abs((seen.tilt - viewer.tilt + 90) % 180 - 90) > 1e-9:
            return None
        back = viewer.pose.rotation.T
        turn = back @ seen.pose.rotation
        x, y, z = back @ np.subtract(seen.pose.offset, viewer.pose.offset)
        across = complex(*turn[:2, 0]), complex(*turn[:2, 1])
        return cls(across, complex(x, y), float(z), round(turn[2, 2]))

    @property
    def distance(self) -> float:
        return abs(self.shift)

    def points(self, points: Points) -> Points:
        return np.asarray(points.real * self.across[0] + points.imag * self.across[1] + self.shift)

    def shared(self, seen: Sequence[float], own: Sequence[float]) -> float:
        """The length that two spans of heights have in common; negative if they lie apart."""
        heights = [self.rise + self.way * z for z in seen]
        return min(max(heights), max(own)) - max(min(heights), min(own))


def _seat_of(part: SingleBody) -> Profile | None:
    """The hole of a gear or a bush, if the part has a length to sit on a shaft with."""
    return part.hub_seat if part.body.levels else None


def _penetration(points: Points, seat: Contour) -> float:
    """How far the points reach into the material round a seat; negative if they all miss it."""
    wall = seat.samples(257 // len(seat.segments) + 32)
    limits = np.interp(np.angle(points), np.angle(wall), np.abs(wall), period=2 * np.pi)
    beyond = np.abs(points) - limits
    if beyond.max() <= 0:
        return float(beyond.max())
    # Beside a keyway's wall, the way out is far shorter sideways than along the radius.
    steps = np.roll(wall, -1) - wall
    apart = points[beyond > 0, None] - wall
    shares = np.clip((apart * steps.conj()).real / (np.abs(steps) ** 2 + 1e-300), 0, 1)
    return float(np.minimum(np.abs(apart - shares * steps).min(axis=1), beyond[beyond > 0]).max())


class _Mounting:
    """A hub on the axis of a shaft."""

    def __init__(self, shaft: Shaft, hub: SingleBody, seat: Profile, view: _View) -> None:
        self.shaft, self.hub, self.seat, self.view = shaft, hub, seat, view
        self.span = hub.seat_span
        lengths = [view.shared(section.sweep.levels, self.span) for section in shaft.made_sections]
        self.covered = {n: length for n, length in enumerate(lengths) if length > _TOUCH}
        self.depths = {n: self._depth(shaft.made_sections[n]) for n in self.covered}
        self.tightest = _TIGHTEST * seat.size.nominal + _FIT_ALLOWANCE / 2

    def _depth(self, section: ShaftSection) -> float:
        outline = section.sweep.contour if section.profile.keyway else section.profile.contour
        points = outline.samples(360 // len(outline.segments) // outline.repeats + 2)
        return _penetration(self.view.points(points), self.seat.contour)

    def _finding(self, code: str, trouble: str, remedy: str) -> Finding:
        return Finding(code, f"{shown(self.hub.name)} {trouble}.", remedy, self.hub.name)

    def _named(self, index: int) -> str:
        return f"section {index + 1} ({self.shaft.made_sections[index].profile.description})"

    def findings(self) -> Iterator[Finding]:
        if not self.covered:
            return
        blocked = [n for n in self.covered if self.depths[n] > self.tightest]
        fitting = [n for n in self.covered if n not in blocked and not self._is_loose(n)]
        if blocked:
            worst = max(blocked, key=self.covered.__getitem__)
            is_home = not fitting and self.covered[worst] == max(self.covered.values())
            yield self._too_small(worst) if is_home else self._in_shoulder(blocked)
        elif not fitting:
            nearest = max(self.covered, key=self.depths.__getitem__)
            trouble = (
                f"is loose: its seat ({self.seat.description}) clears {self._named(nearest)} by "
                f"{LENGTH(-self.depths[nearest]):.4f}"
            )
            yield self._finding("loose_seat", trouble, "Give it the section's size, or add a bush.")
        else:
            for index in fitting:
                yield from self._on_section(index)
            yield from self._trapped()

    def _is_loose(self, index: int) -> bool:
        nominal = self.seat.size.nominal
        is_meant = nominal == self.shaft.made_sections[index].profile.size.nominal
        return not is_meant and -self.depths[index] > _LOOSEST * nominal

    def _too_small(self, index: int) -> Finding:
        profile = self.shaft.made_sections[index].profile
        trouble = (
            f"does not go on {self._named(index)}: "
            f"the shaft stands {LENGTH(self.depths[index]):.4f} "
            f"into its seat ({self.seat.description})"
        )
        remedy = "Give it the section's seat, at the same angle."
        is_round = profile.is_round and profile.flat is None
        if is_round and (self.seat.flat is not None or not self.seat.is_round):
            remedy = "Give it a round seat, or give the section the same flat, polygon or spline."
        elif is_round:
            remedy = (
                f"Use `bore` {LENGTH.bare(profile.size.nominal)}, or put it on another section."
            )
        return self._finding(TOO_SMALL, trouble, remedy)

    def _in_shoulder(self, blocked: list[int]) -> Finding:
        free = [index for index in self.covered if index not in blocked]
        depth = sum(self.covered[index] for index in blocked)
        trouble = (
            f"stands {LENGTH(round(depth, 6))} inside the shoulder of {self._named(blocked[0])}"
        )
        remedy = "Lengthen its section, or shorten its width or hub."
        if free and (max(blocked) < min(free) or min(blocked) > max(free)):
            way = "up" if max(blocked) < min(free) else "down"
            remedy = f"Move it {LENGTH(round(depth, 6))} {way} the shaft, with its `z`."
        return self._finding("hub_in_shoulder", trouble, remedy)

    def _on_section(self, index: int) -> Iterator[Finding]:
        section = self.shaft.made_sections[index]
        if self.depths[index] > _TOUCH and section.profile.size.nominal != self.seat.size.nominal:
            trouble = f"is {LENGTH(2 * self.depths[index]):.4f} tight on {self._named(index)}"
            remedy = "If a press fit is meant, give both one size, and each its `fit`."
            yield self._finding("press_fit", trouble, remedy)
        if section.profile.spline and not self.seat.spline:
            trouble = f"has no spline, so it turns freely on {self._named(index)}"
            remedy = "To drive it, leave out its own seat, or give it the mate's `spline`."
            yield self._finding("hub_without_spline", trouble, remedy)
        ways = self.seat.keyway, section.profile.keyway
        if ways[0] and ways[1] and abs(ways[0].width.nominal - ways[1].width.nominal) > _TOUCH:
            trouble = (
                f"has a keyway {LENGTH(ways[0].width.nominal):g} wide, "
                f"and {self._named(index)} one "
                f"of {LENGTH(ways[1].width.nominal):g}"
            )
            yield self._finding("keyways_differ", trouble, "Give both one `keyway_width`.")
        chamfer = self.hub.spec.values.get("bore_chamfer") or 0.0
        (low, high), (below, above) = section.sweep.levels, section.sweep.fillets
        for fillet, span in ((below, (low, low + below)), (above, (high - above, high))):
            if fillet and (taken := self.view.shared(span, self.span)) > chamfer + _TOUCH:
                trouble = f"rides on the fillet of {self._named(index)}, short of the shoulder"
                remedy = f"Give it a `bore_chamfer` of {LENGTH.bare(round(taken, 6))} or more."
                yield self._finding("on_fillet", trouble, remedy)

    def _trapped(self) -> Iterator[Finding]:
        def stops(section: ShaftSection) -> bool:
            profile = section.profile
            core = profile.turned_radius if profile.keyway else profile.inner_radius
            return (
                core > self.seat.turned_radius + self.tightest
                or profile.turned_radius > self.seat.outer_radius + self.tightest
            )

        larger = [index for index, section in enumerate(self.shaft.made_sections) if stops(section)]
        if larger and larger[0] < min(self.covered) and larger[-1] > max(self.covered):
            trouble = (
                f"cannot be slid on past {self._named(larger[0])} or {self._named(larger[-1])}"
            )
            remedy = "Make the shaft no larger than the seat towards one end, or split the hub."
            yield self._finding("cannot_slide_on", trouble, remedy)


def _key_findings(key: Key, hub: SingleBody, seat: Profile, view: _View) -> Iterator[Finding]:
    if view.distance > seat.outer_radius or view.shared((0, key.length), hub.seat_span) < _TOUCH:
        return
    depth = _penetration(view.points(key.body.section[0].samples(9)), seat.contour)
    if depth > _FIT_ALLOWANCE:
        message = f"{shown(key.name)} stands {LENGTH(depth):.4f} into {shown(hub.name)}."
        remedy = "Give the hub the shaft's keyway, and turn it to the key."
        yield Finding("key_collision", message, remedy, hub.name)


def _overlap(seen: list[Annulus], own: list[Annulus], view: _View) -> float:
    """How far the teeth or body of one reach into solid material of the other, or 0."""

    def depth(first: tuple[float, float], second: tuple[float, float]) -> float:
        apart = view.distance
        return min(
            first[1] + second[1] - apart, apart + second[1] - first[0], apart + first[1] - second[0]
        )

    beside = (
        (a, b) for a, b in itertools.product(seen, own) if view.shared(a.span, b.span) > _TOUCH
    )
    return max(
        (max(depth(a.solid, b.swept), depth(a.swept, b.solid)) for a, b in beside), default=0.0
    )
