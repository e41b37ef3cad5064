"""What is doubtful about a loaded contact."""

from collections.abc import Iterator

from gearcad.analysis.contact.cycle import Cycle
from gearcad.analysis.material import MaterialSpec
from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH, LINE_LOAD, STRESS
from gearcad.parts.part import Part

# The greatest von Mises stress under a Hertzian band, as a share of its pressure.
_UNDER_THE_BAND = 0.56
_STIFFEST_PLASTIC = 25_000.0
_USUAL_BACKLASH = 0.03
"""In modules."""
_HEAVY_END = 1.15
_STRENGTHS = "yield_strength", "mate_yield_strength"


def load_findings(part: Part, cycle: Cycle, material: MaterialSpec) -> Iterator[Finding]:
    """Where the load goes past what a linear model of one flank can say."""
    yield from _backlash_findings(part, cycle)
    pressure = float(cycle.loaded.pressures.max())
    each = part.roles, material.both, material.yield_strengths, cycle.root_stresses, _STRENGTHS
    for role, own, given, roots, keyword in zip(*each, strict=True):
        assumed = own.modulus / (200 if own.modulus > _STIFFEST_PLASTIC else 50)
        strength = given or assumed
        stresses = {"under its flank": _UNDER_THE_BAND * pressure, "in its root": roots.max()}
        past = [
            f"{STRESS(value):.0f} {where}" for where, value in stresses.items() if value > strength
        ]
        if past:
            message = (
                f"At its worst point in the cycle the {role} leaves the elastic range. gearcad "
                f"finds {' and '.join(past)}, against "
                f"{'a' if given else 'an assumed'} yield strength of "
                f"{STRESS(strength):.0f}."
            )
            remedy = f"Use less load or larger gears, or give the true `{keyword}`."
            yield Finding("yields", message, remedy, role)


def _backlash_findings(part: Part, cycle: Cycle) -> Iterator[Finding]:
    engagement, pair = part.engagements[0], cycle.pair
    least = engagement.backlash if engagement.backlash_min is None else engagement.backlash_min
    backlash = least if least > 0 else _USUAL_BACKLASH * pair.pinion.gear.module
    taken = (cycle.tooth_deflection + abs(pair.misalignment)) * pair.slant
    if taken > backlash:
        cause = "The teeth's own deflection, without that of the blanks, "
        cause += "and the misalignment take" if pair.misalignment else "takes"
        which = "the backlash of" if least > 0 else "a usual backlash of"
        message = (
            f"{cause} {LENGTH(taken):.4f}, which is more than {which} {LENGTH(backlash):.4f}"
            f"{'' if least > 0 else '; the design has none'}. The back flanks may touch, and are "
            "not in the model."
        )
        yield Finding("backlash_closed", message, "Give the pair more backlash, or use less load.")


def edge_findings(cycle: Cycle) -> Iterator[Finding]:
    """Where the load stands on an edge of the teeth."""
    if (load := cycle.loaded.edge_loads.max()) > 0:
        message = (
            f"The edge of a flank bears up to {LINE_LOAD(load):.4g} as teeth enter or leave. The "
            "true pressure on that edge is above the reported one, which is that of smooth flanks."
        )
        yield Finding("edge_contact", message, "Relieve the tips; `optimize` proposes how much.")
    if cycle.end_load > _HEAVY_END:
        message = f"One end of the face bears {cycle.end_load:.2f} times the mean load."
        yield Finding("end_contact", message, "Crown the teeth; `optimize` proposes how much.")


def model_findings(part: Part, cycle: Cycle) -> Iterator[Finding]:
    """What the gears' compliances take for granted."""
    yield from seat_findings(part, cycle)
    for role, own in zip(part.roles, cycle.lines.gears, strict=True):
        if own.blank.holes:
            message = (
                f"The {role}'s holes count as a softer ring of material, so the mean stiffness is "
                "rough, and the ripple of its passing holes is left out."
            )
            yield Finding("blank_simplified", message, "Check it with a whole mesh.", role)


def seat_findings(part: Part, cycle: Cycle) -> Iterator[Finding]:
    """On gears that have no seat to be held by, or no fillet to have a stress in."""
    for (role, gear), own in zip(part.roles.items(), cycle.lines.gears, strict=True):
        if gear.sign > 0 and not gear.hub_seat:
            diameter = LENGTH(2 * own.blank.heights[-1])
            message = f"The {role} has no seat, so it is held at diameter {diameter:.4f}."
            yield Finding("no_seat", message, "Give it a bore: the stiffness depends on it.", role)
        if not any(segment.name == "fillet" for segment in gear.pattern.half):
            message = f"The {role} has a sharp root, where the true stress has no limit."
            yield Finding("sharp_root", message, "Give the tool a tip radius.", role)
