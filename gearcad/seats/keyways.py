"""Keyways by DIN 6885-1 and ANSI B17.1, or of the user's own size."""

import cmath
import math
from dataclasses import dataclass

from gearcad.curves.curve import Arc, Line, Placement
from gearcad.curves.outline import Edge
from gearcad.errors import InputError
from gearcad.parameters import shown
from gearcad.remedies import LESS, MORE, Fault
from gearcad.seats.fits import Size, fitted
from gearcad.seats.spec import ProfileSpec
from gearcad.standards import Row, row_for, table
from gearcad.values import MM_PER_INCH

_ANSI_HUB_CLEARANCE = 0.005 * MM_PER_INCH
_ANSI_LARGEST_SQUARE = 6.5


@dataclass(frozen=True)
class Keyway:
    """`across` runs from the floor to the far side of the round: d + t2, or d - t1 on a shaft.

    `floor` is the floor's distance from the axis, and `angles` are those of all the keyways.
    """

    width: Size
    across: Size
    floor: float
    radius: float
    key_height: float
    longest_key: float
    angles: tuple[float, ...]
    source: str


@dataclass(frozen=True)
class _Key:
    width: float
    height: float
    depth: float
    depth_tolerance: float = 0.0
    radius: float = 0.0
    longest: float = math.inf


def keyway(spec: ProfileSpec, diameter: Size, side: int) -> Keyway:
    """`side` is 1 in a hub and -1 on a shaft."""
    ansi = spec.key_standard not in (None, "din6885")
    key = _key(spec, diameter.nominal, ansi, side)
    if key.width >= diameter.nominal:
        reason = "the keyway is as wide as the shaft"
        raise Fault("keyway_width", reason, keyway_width=LESS, bore=MORE, diameter=MORE)
    across = diameter.nominal + side * key.depth
    if ansi:
        across -= (diameter.nominal - math.sqrt(diameter.nominal**2 - key.width**2)) / 2
        across += _ANSI_HUB_CLEARANCE if side > 0 and spec.keyway_depth is None else 0.0
    play = spec.seat_clearance or 0.0
    width, depth = Size(key.width, key.width + play), Size(across, across + side * play)
    if spec.keyway_fit:
        width = fitted(key.width, spec.keyway_fit, "keyway_fit", hole=True)
        if key.depth_tolerance:
            depth = Size.between(across, *sorted([0.0, side * key.depth_tolerance]))
    angles = (0.0, math.radians(spec.keyway_spacing or 180))[: spec.keyways or 1]
    own = spec.has("keyway_width") or spec.has("keyway_depth")
    source = "own size" if own else "ANSI B17.1" if ansi else "DIN 6885-1"
    radius = key.radius if spec.keyway_radius is None else spec.keyway_radius
    floor = depth.modelled - diameter.modelled / 2
    return Keyway(width, depth, floor, radius, key.height, key.longest, angles, source)


def _key(spec: ProfileSpec, diameter: float, ansi: bool, side: int) -> _Key:
    name, unit = ("ansi_b17_1_keys", MM_PER_INCH) if ansi else ("din6885_keys", 1.0)
    row = row_for(name, diameter / unit)
    if spec.keyway_width is not None:
        row = next(
            (r for r in table(name) if abs(r["width"] * unit - spec.keyway_width) < 1e-6), None
        )
    if row is None:
        if spec.keyway_width is not None and spec.keyway_depth is not None:
            return _Key(spec.keyway_width, 2 * spec.keyway_depth, spec.keyway_depth)
        if spec.keyway_width is not None:
            width = shown(spec.keyway_width)
            message = f"`keyway_width` {width} is not in the table. Add `keyway_depth`."
            raise InputError(message, "keyway_width")
        low, high = table(name)[0]["over"] * unit, table(name)[-1]["to"] * unit
        message = (
            f"`{spec.ROUND}` {shown(diameter)} has no standard key: the table runs from {low:g} to "
            f"{high:g} mm. Give `keyway_width` and `keyway_depth`."
        )
        raise InputError(message, spec.ROUND)
    if ansi:
        height = _ansi_height(row, spec) * unit
        return _Key(row["width"] * unit, height, spec.keyway_depth or height / 2)
    depth = spec.keyway_depth or row["hub_depth" if side > 0 else "shaft_depth"]
    longest = math.inf if math.isnan(row["longest"]) else row["longest"]
    return _Key(row["width"], row["height"], depth, row["depth_tolerance"], row["radius"], longest)


def _ansi_height(row: Row, spec: ProfileSpec) -> float:
    if spec.key_standard == "ansi" and row["to"] <= _ANSI_LARGEST_SQUARE:
        return row["square_height"]
    if math.isnan(row["rectangular_height"]):
        message = "`key_standard` ansi-rectangular has no key this small. Use ansi."
        raise InputError(message, "key_standard")
    return row["rectangular_height"]


def keyed_edges(way: Keyway, round_radius: float, side: int, sliver: float) -> list[Edge]:
    half, radius, floor = way.width.modelled / 2, way.radius, way.floor
    if half > round_radius - sliver:
        reason = "the keyway is as wide as the shaft"
        raise Fault("keyway_width", reason, keyway_width=LESS, seat_clearance=LESS)
    mouth = complex(math.sqrt(round_radius**2 - half**2), half)
    wall_end = complex(floor - side * radius, half)
    if side * (wall_end - mouth).real < sliver or half - radius < sliver or 0 < radius < sliver:
        reason = "the keyway's corners leave it no straight wall or floor"
        raise Fault(
            "keyway_shape",
            reason,
            keyway_radius=MORE if 0 < radius < sliver else LESS,
            keyway_depth=MORE,
        )
    half_angle = max(cmath.phase(mouth), math.atan2(half, floor))
    gaps = [b - a for a, b in zip(way.angles, [*way.angles[1:], math.tau], strict=True)]
    if floor < sliver or min(gaps) < 2 * half_angle + sliver / round_radius:
        reason = "the keyway cuts into the axis or into the other keyway"
        wider = MORE if way.angles[-1] < math.pi else LESS
        raise Fault(
            "keyway_overlap", reason, keyway_spacing=wider, keyway_depth=LESS, keyway_width=LESS
        )
    corner = complex(floor, half - radius)
    upper = [Edge("seat", Line(wall_end, mouth), "keyway wall")]
    if radius:
        upper.insert(
            0,
            Edge(
                "seat", Arc.between(corner, wall_end, corner - side * radius, side), "keyway corner"
            ),
        )
    lower = [edge.placed(Placement(mirrored=True)) for edge in reversed(upper)]
    one = [*lower, Edge("seat", Line(corner.conjugate(), corner), "keyway floor"), *upper]
    edges = []
    for angle, gap in zip(way.angles, gaps, strict=True):
        start = cmath.phase(mouth)
        edges += [edge.placed(Placement(angle)) for edge in one]
        edges.append(Edge("seat", Arc(0j, round_radius, angle + start, gap - 2 * start)))
    return edges
