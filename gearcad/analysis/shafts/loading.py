"""A shaft with its gears, and the loads that those put on it."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from gearcad.analysis.shafts.places import section_at
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import LENGTH, TORQUE, shown
from gearcad.drives.statics import Load, tooth_load
from gearcad.parts.assembly import refuse_impossible
from gearcad.parts.gear import Gear
from gearcad.parts.gearbox import Gearbox
from gearcad.parts.gearbox.reports import GearboxShaft
from gearcad.parts.part import Part
from gearcad.parts.shaft import Shaft

Mounted = tuple[Gear, float]
"""A gear, and the z of its lower face on the shaft."""
_FROM_THE_GEARBOX = {"bearings", "thrust_bearing", "torque", "mesh_angle", "coupling"}


def shaft_and_gears(part: Part) -> tuple[Shaft, list[Mounted]]:
    """The one shaft of an assembly, and its gears in the order of z."""
    placed = (part.at(),) if isinstance(part, Shaft) else part.placed_parts
    shafts = [(at.part, at) for at in placed if isinstance(at.part, Shaft)]
    gears = [(at.part, at) for at in placed if isinstance(at.part, Gear)]
    if isinstance(part, Gearbox):
        names = ", ".join(shown(shaft.name) for shaft in part.shafts)
        raise InputError(f"A gearbox has several `shafts`: {names}. Take one of them.", "part")
    if len(shafts) != 1 or not (gears or shafts[0][0].gears):
        raise InputError(
            f"{shown(part.name)} is not one shaft with gears on it. In a shaft's design file, give "
            "each gear a [[gears]] table with its section."
        )
    refuse_impossible(part)
    (shaft, base), mounted = shafts[0], list[Mounted]()
    mounted += [(gear, at.z) for gear, at in zip(shaft.gears, shaft.cut_gears, strict=True)]
    for gear, at in gears:
        z, trouble = at.z - base.z, ""
        is_loose_ring = gear.internal and not isinstance(part, GearboxShaft)
        if (at.x, at.y, at.tilt, base.tilt) != (base.x, base.y, 0, 0) or is_loose_ring:
            trouble = "is not seated on the shaft's axis"
        elif not gear.width:
            trouble = "has no width"
        elif not 0 < z + gear.width / 2 < shaft.length:
            trouble = f"stands at z {LENGTH.bare(z):g}, off the shaft"
        if trouble:
            raise InputError(f"The gear {shown(gear.name)} {trouble}. Correct it in the design.")
        mounted.append((gear, z))
    return shaft, sorted(mounted, key=lambda entry: entry[1])


def check_positions(shaft: Shaft, spec: FatigueSpec) -> None:
    """Refuse a bearing, a coupling or a place to check that is off the shaft."""
    named = {
        "bearings": spec.bearings,
        "check_at": spec.check_at or (),
        "coupling": [spec.coupling or 0],
    }
    for name, places in named.items():
        if max(places, default=0) > shaft.length:
            message = f"`{name}` {LENGTH.bare(max(places)):g} is off the shaft. "
            message += f"Use 0 to {LENGTH.bare(shaft.length):g}."
            raise InputError(message, name)
    if abs(spec.bearings[0] - spec.bearings[1]) < 1e-3 * shaft.length:
        raise InputError("The `bearings` stand at one place. Give two apart.", "bearings")


def with_gearbox_loads(part: Part, given: Keywords) -> Keywords:
    """The options of a check, with those that a gearbox settles for one of its shafts."""
    if not isinstance(part, GearboxShaft):
        return given
    for name in given.keys() & _FROM_THE_GEARBOX:
        message = f"`{name}` follows from the gearbox. Leave it out here, and set it in the design."
        raise InputError(message, name)
    own, lacking = part.settings, ""
    rest = abs(math.fsum(contact.torque for contact in part.contacts))
    is_coupled = rest > 1e-6 * max((abs(contact.torque) for contact in part.contacts), default=0)
    if not part.contacts:
        lacking = "a load. Give the gearbox a `torque`, or a `power` and a `speed`"
    elif not part.is_loaded:
        lacking = "a load, and no power passes it. Check another, or change the gearbox's `output`"
    elif not own.bearings:
        lacking = "its `bearings`. Give them in its table of the design"
    elif is_coupled and own.coupling is None:
        lacking = "the z of its `coupling`. Give that in its table of the design"
    if lacking:
        raise InputError(f"The shaft {shown(part.name)} needs {lacking}.")
    torques = [f"{contact.torque / 1000!r} Nm" for contact in part.contacts]
    settled = {"bearings": own.bearings, "thrust_bearing": own.thrust_bearing, "torque": torques}
    return given | settled | {"coupling": own.coupling if is_coupled else None}


def applied_loads(part: Part, spec: FatigueSpec, way: int) -> list[tuple[str, Load]]:
    """The gears' loads and then the coupling's, by name. They turn round if `way` is -1."""
    shaft, mounted = shaft_and_gears(part)
    if isinstance(part, GearboxShaft):
        contacts = sorted(part.contacts, key=lambda contact: contact.z)
        loads = [(contact.gear.name, contact.load(way)) for contact in contacts]
    else:
        loads = _given_loads(mounted, spec, way)
    for index, (name, load) in enumerate(loads):  # a hub passes its torque on within one section
        section = section_at(shaft, sum(load.span) / 2)
        low, high = shaft.levels[section : section + 2]
        loads[index] = name, replace(load, span=(max(load.span[0], low), min(load.span[1], high)))
    torques = [load.torque for _, load in loads]
    rest = math.fsum(torques)
    if (abs(rest) > 1e-6 * max(map(abs, torques))) != (spec.coupling is not None):
        if spec.coupling is not None:
            message = "`coupling` has no effect, since the gears' torques balance. Leave it out."
            raise InputError(message, "coupling")
        message = f"The gears leave a `torque` of {TORQUE(rest / 1000):g}."
        raise InputError(f"{message} Give the z of a `coupling` for it.", "coupling")
    if spec.coupling is not None:
        loads.append(("the coupling", Load(spec.coupling, (spec.coupling,) * 2, torque=-rest)))
    return loads


def _given_loads(mounted: Sequence[Mounted], spec: FatigueSpec, way: int) -> list[tuple[str, Load]]:
    """On the reference circles, since the mates are not known."""
    count, torques = len(mounted), spec.torque
    if len(torques) == 1 and count == 2 and spec.coupling is None:
        torques = (torques[0], -torques[0])
    angles = spec.mesh_angle or ((0.0,) if count == 1 else ())
    for name, values in (("torque", torques), ("mesh_angle", angles)):
        if len(values) != count:
            trouble = "does not suit the gears" if values else "is missing"
            trouble += (
                " and the `coupling`" if name == "torque" and spec.coupling is not None else ""
            )
            order = ", ".join(shown(gear.name) for gear, _ in mounted)
            raise InputError(f"`{name}` {trouble}. Give one for each gear: {order}.", name)
    loads = []
    for (gear, z), torque, angle in zip(mounted, torques, angles, strict=True):
        span, reference = (z + gear.seat_span[0], z + gear.seat_span[-1]), gear.reference
        place = cmath.rect(reference.radius, math.radians(angle))
        twist, middle = 0.0 if gear.herringbone else reference.twist_rate, z + (gear.width or 0) / 2
        loads.append(
            (gear.name, tooth_load(reference, twist, middle, span, place, 1000 * way * torque))
        )
    return loads
