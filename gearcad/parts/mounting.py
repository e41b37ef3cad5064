"""The seat that a gear takes from the section of a shaft that it sits on."""

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.parts.gear_spec import GearSpec
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS
from gearcad.seats.kinds.spline import SplineSeat
from gearcad.seats.spec import SeatSpec


def seat_of_section(given: Keywords, section: Keywords) -> Keywords:
    """The keywords to add to those that a gear was `given`; none if it has a seat of its own."""
    own = GearSpec.spelled_out(given)
    if "teeth" in section:
        raise InputError("That `section` is a gear itself. Choose a seat's section.", "section")
    if own.keys() & set(SeatSpec.kind_keywords()) or own.get("internal"):
        return {}
    # Fits and the keyway's depth differ between a shaft and its hub.
    if section.get("spline"):
        hub = {name: section.get(name) for name in ("seat_angle", "spline_length", "spline_torque")}
        hub |= SplineSeat.from_keywords(section).for_hub()
        return {name: value for name, value in hub.items() if value and name not in own}
    seat = {("bore" if name == "diameter" else name): value for name, value in section.items()}
    unshared = {"fit", "keyway_fit", "seat_clearance", "keyway_depth", *own}
    if "keyway" in own and not GearSpec.parameters()["keyway"].read("keyway", own["keyway"]):
        unshared |= {*KEYWAY_OPTIONS, "keyway_spacing", "seat_angle"}
    elif any(seat.get(name) for name in KEYWAY_OPTIONS):
        seat["keyway"] = True  # the section may have it through an option that is not shared
    return {n: seat[n] for n in SeatSpec.parameters() if n in seat and n not in unshared}
