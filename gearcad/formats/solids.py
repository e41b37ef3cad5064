"""From a body to its checked solid. The kernel is loaded only for a body that has cuts."""

import functools
from dataclasses import replace

from gearcad.brep.building import swept_solid, with_teeth, without_teeth
from gearcad.brep.checking import check_solid
from gearcad.brep.slots import slot_solid
from gearcad.brep.topology import Solid
from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.geometry.body import Body
from gearcad.geometry.scene import Scene


def require_solids(scene: Scene) -> None:
    """Refuse a scene in which a body has no extent along its axis."""
    for member in scene.members:
        if not member.body.is_solid:
            name, label = member.body.depth_parameter, member.label if scene.is_assembly else None
            lacking = f", and {shown(label)} has none" if label else ""
            message = f"A solid needs a {name}{lacking}. Give `{name}`, or write a DXF."
            raise InputError(message, name, part=label)


def solid_of(body: Body, tolerance: float) -> Solid:
    """A sound solid within `tolerance` mm of the exact body."""
    solid = unchecked_solid(body, tolerance)
    check_solid(solid, body.genus)
    return solid


def unchecked_solid(body: Body, tolerance: float) -> Solid:
    """The same, for measuring only."""
    is_slow = any(sweep.run_outs for sweep in body.sweeps)
    return (_remembered if is_slow else _built)(body, tolerance)


def _built(body: Body, tolerance: float) -> Solid:
    if body.whole:
        return replace(slot_solid(body.whole), name=body.name, deviation=body.rounding)
    if not body.cuts:
        return swept_solid(body, body.fit_tolerance(tolerance))
    from gearcad.kernel.booleans import cut_out

    budget = body.fit_tolerance(tolerance / 2)
    blank = cut_out(swept_solid(without_teeth(body), budget), body.cuts, tolerance)
    return with_teeth(blank, body, budget)


# A command asks for the solid twice: for its file, and for its volume.
_remembered = functools.lru_cache(2)(_built)
