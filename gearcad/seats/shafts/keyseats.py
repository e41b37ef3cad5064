"""The keyseats of a shaft's section, and the keys that lie in them."""

import cmath
import math
from dataclasses import dataclass

from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.cuts import Cut, Slot
from gearcad.geometry.outline import SLIVER
from gearcad.seats.keyways import Keyway
from gearcad.seats.profile import Profile
from gearcad.seats.shafts.spec import SectionSpec
from gearcad.standards import table


@dataclass(frozen=True)
class SeatedKey:
    """A key that lies on the floor of its keyseat, from height `start`, towards `direction`."""

    keyway: Keyway
    length: float
    start: float
    direction: float
    disc: float
    """The diameter of the disc that cut its keyseat, or 0 if an end mill did."""


def keyseats(
    spec: SectionSpec,
    profile: Profile,
    way: Keyway,
    start: float,
    clear: tuple[float, float],
    free: tuple[bool, ...],
) -> tuple[tuple[Cut, ...], tuple[SeatedKey, ...]]:
    """Their cuts and their keys, within the `clear` heights. A disc may run out of a `free` end."""
    width, radius = way.width.modelled, profile.turned_radius
    disc = (spec.disc_diameter or 5 * way.width.nominal) / 2 if spec.keyseat == "disc-cut" else 0.0
    depth, sliver = radius - way.floor, SLIVER * profile.scale
    if disc and disc < depth + sliver:
        raise Fault("disc_size", "the disc is too small to reach the floor", disc_diameter=MORE)
    run_out = math.sqrt(depth * (2 * disc - depth)) if disc else 0.0
    length = spec.key_length or _usual_length(way, clear[1] - clear[0] - 2 * run_out - width / 4)
    if length < width + sliver:
        reason = "the section has no room for a key longer than it is wide"
        raise Fault("key_short", reason, key_length=MORE, length=MORE, disc_diameter=LESS)
    low = (sum(clear) - length) / 2 if spec.key_offset is None else start + spec.key_offset
    spare = (low - clear[0], clear[1] - low - length)
    for room, is_free, away in zip(spare, free, (MORE, LESS), strict=True):
        if room < (0.0 if is_free and disc else run_out + sliver):
            reason = "the keyseat runs out of its section"
            raise Fault(f"key_long{away}", reason, key_offset=away, key_length=LESS, length=MORE)
    cuts, keys = [], []
    for angle in way.angles:
        outwards = cmath.exp(1j * (profile.turn + angle))
        if disc:
            corner, axis = (way.floor + disc - 0.5j * width) * outwards, 1j * outwards
            place = (corner.real, corner.imag, low), (axis.real, axis.imag, 0.0)
            cuts.append(Slot("keyseat", *place, width, disc, length, way.radius))
        else:
            floor = way.floor * outwards
            place = (floor.real, floor.imag, low + width / 2), (outwards.real, outwards.imag, 0.0)
            cuts.append(
                Slot(
                    "keyseat",
                    *place,
                    2 * depth + 2 * way.radius,
                    width / 2,
                    length - width,
                    way.radius,
                )
            )
        keys.append(SeatedKey(way, length, low, profile.turn + angle, 2 * disc))
    return tuple(cuts), tuple(keys)


def _usual_length(way: Keyway, room: float) -> float:
    lengths = [row["length"] for row in table("din6885_lengths")]
    return max((n for n in lengths if n <= min(room, way.longest_key)), default=max(room, 0.0))
