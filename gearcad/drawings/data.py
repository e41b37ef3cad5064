"""Numbers as a drawing shows them, and the rows of the table of gear data."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from gearcad.core.limits import Toleranced
from gearcad.core.quantities import ANGLE, LENGTH, MASS, TOOTH_SIZE, shown
from gearcad.core.values import MM_PER_INCH
from gearcad.drives.per_gear import PerGear
from gearcad.parts.bodies import SingleBody
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.gear import Gear
from gearcad.parts.part import Part
from gearcad.parts.rack import Rack
from gearcad.parts.report import Reported
from gearcad.parts.toothed import ToothedPart
from gearcad.seats.blanks.spec import BLANK
from gearcad.seats.blanks.turned_spec import RECESSES, WEB
from gearcad.standards.iso1328 import SYMBOLS
from gearcad.teeth.teeth_spec import FORMS

Entry = tuple[str, str, str]
"""A label, its symbol and its value."""
_TOLERANCES = {
    "single_pitch": "Single pitch",
    "cumulative_pitch": "Cumulative pitch",
    "profile_total": "Profile, total",
    "helix_total": "Helix, total",
    "runout": "Runout",
}
_ALSO_LISTED = ("seat_angle", "keyways", "keyway_spacing", "seat_clearance")


@dataclass(frozen=True)
class NumberFormat:
    """How a drawing shows lengths: in which units, and to how many decimals."""

    units: str
    fine: bool = False
    """One more decimal, for small teeth."""

    @property
    def unit_length(self) -> float:
        """Millimetres in one unit of the drawing."""
        return MM_PER_INCH if self.units == "in" else 1.0

    @property
    def _decimals(self) -> int:
        return 3 + (self.units == "in") + self.fine

    def length(self, value: float) -> str:
        """A length, to the drawing's decimals."""
        return f"{value / self.unit_length + 0.0:.{self._decimals}f}"

    def plain(self, value: float) -> str:
        """The same without trailing zeros."""
        return self.length(value).rstrip("0").rstrip(".")

    def limits(self, part: Reported, name: str) -> str:
        """A dimension's least and greatest value, or else its own."""
        least, greatest = (getattr(part, f"{name}_{end}", None) for end in ("min", "max"))
        if least is None or greatest is None:
            return self.length(getattr(part, name))
        return self.between(least, greatest)

    def between(self, least: float, greatest: float) -> str:
        """Two limits, rounded inwards, so that whatever meets the sheet meets them."""
        step = self.unit_length / 10**self._decimals
        low, high = math.ceil(least / step - 1e-6), math.floor(greatest / step + 1e-6)
        return f"{self.length(min(low, high) * step)} to {self.length(max(low, high) * step)}"

    def size(self, part: Part, name: str, *, is_short: bool = False) -> str:
        """A dimension with the limits that it was given. A short one has no trailing zeros."""
        given = part.spec.values.get(name)
        if isinstance(given, Toleranced):
            return self.between(given.least, given.greatest)
        return (self.plain if is_short else self.length)(getattr(part, name))

    def tooth_size(self, module: float) -> str:
        """A module, or in inches the diametral pitch."""
        return f"{MM_PER_INCH / module if self.units == 'in' else module:.8g}"


def summary(part: Part, numbers: NumberFormat) -> str:
    """One line on a part's teeth, for under a picture's title."""
    toothed = part.toothed_parts
    if not toothed:
        return ""
    first = toothed[0]
    words = [
        f"{numbers.tooth_size(first.module)} pitch"
        if numbers.units == "in"
        else f"module {TOOTH_SIZE(first.module):.6g}",
        f"{' / '.join(str(g.teeth) for g in toothed)} teeth",
    ]
    words.append(f"pressure angle {first.pressure_angle:.6g}°")
    if first.helix:
        words.append(f"helix {_helix(first)}")
    shifts = [gear.profile_shift for gear in toothed if gear.sign]
    words += [f"shift {' / '.join(f'{round(x, 4) + 0:g}' for x in shifts)}"] if any(shifts) else []
    for engagement in part.engagements[:1]:
        distance = f"{numbers.plain(engagement.center_distance)} {numbers.units}"
        words += [f"centre distance {distance}", f"contact ratio {engagement.contact_ratio:.3f}"]
    return ", ".join(words)


def gear_data(
    gear: ToothedPart, engagements: list[EngagementReport], numbers: NumberFormat
) -> dict[str, list[Entry]]:
    """The table's groups, by their headings."""
    length, pitch = numbers.length, gear.spec.teeth.diametral_pitch
    is_other = numbers.units != "in" or isinstance(pitch, str)
    teeth = [
        (
            "Number of teeth",
            "z",
            f"{gear.teeth}{', internal' if gear.sign < 0 else ''}",
        ),
        ("Normal diametral pitch", "Pnd", numbers.tooth_size(gear.module))
        if numbers.units == "in"
        else (f"Normal module, {LENGTH.unit}", "mn", numbers.tooth_size(gear.module)),
        *([("Diametral pitch", "P", shown(pitch).strip("'"))] if pitch and is_other else []),
        ("Normal pressure angle", "\N{GREEK SMALL LETTER ALPHA}n", f"{gear.pressure_angle:.6g}°"),
        ("Helix angle", "β", _helix(gear)),
    ]
    if isinstance(gear, Gear):
        teeth += [("Lead", "pz", length(gear.lead))] if gear.lead else []
        teeth += [("Profile shift", "x", f"{gear.shift:.4f}")]
        if gear.iso_shift:
            teeth += [("  signed as in ISO 21771", "", f"{gear.iso_shift:.4f}")]
        teeth += [("Reference diameter", "d", length(gear.reference_diameter))]
        teeth += [("Base diameter", "db", length(gear.base_diameter))]
        teeth += [("Tip diameter", "da", numbers.size(gear, "tip_diameter"))]
        teeth += [("Form diameter", "dFf", length(gear.form_diameter))]
        teeth += [("Root diameter", "df", numbers.size(gear, "root_diameter"))]
        teeth += [("Whole depth", "h", numbers.size(gear, "whole_depth"))]
    elif isinstance(gear, Rack):
        teeth += [("Transverse pitch", "pt", length(gear.transverse_pitch))]
        teeth += [("Whole depth", "h", length(gear.height - gear.root_height))]
        teeth += [("Reference line from the back", "", length(gear.pitch_height))]
    teeth += [("Face width", "b", numbers.size(gear, "width"))] if gear.width else []
    groups = {
        "Gear data": teeth,
        "Inspection": _inspection(gear, numbers),
        **_accuracy(gear, numbers),
        "Tool": _tool(gear, numbers),
        "Mate": [entry for engagement in engagements for entry in _mate(gear, engagement, numbers)],
        "Tooth forms and blank": _further(gear, numbers),
    }
    return {heading: entries for heading, entries in groups.items() if entries}


def whole_data(
    whole: SingleBody, gear: ToothedPart, numbers: NumberFormat
) -> dict[str, list[Entry]]:
    """The group on the shaft or the cluster that a gear is cut on, or else on its mass alone."""
    entries = []
    for at in (at for at in whole.cut_gears if at.part is gear):
        entries = [("Lower face of these teeth", "z", numbers.plain(at.z))]
        entries += [("First tooth from +X", "", f"{at.turn:.6g}°"), *_further(whole, numbers)]
        grooves = getattr(whole, "relief_groove_diameters", None) or ()
        entries += [("Diameter of a groove", "", numbers.plain(size)) for size in grooves]
        for section, z in zip(
            whole.spec.values.get("sections", ()), getattr(whole, "levels", ()), strict=False
        ):
            if z == at.z:
                sizes = section.tool_room.given().items()
                entries += [
                    (n.replace("_", " ").capitalize(), "", numbers.plain(v)) for n, v in sizes
                ]
    if whole.mass:
        entries.append(
            (
                f"Mass{'' if whole.spec.has('density') else ', if steel'}",
                "",
                f"{MASS(whole.mass):.4g}",
            )
        )
    return {"Part": entries} if entries else {}


def _helix(gear: ToothedPart) -> str:
    hand = "right" if gear.helix > 0 else "left"
    kind = f"herringbone, {hand} at z = 0" if gear.parameters.get("herringbone") else f"{hand} hand"
    return f"{abs(gear.helix):.6g}° {kind}" if gear.helix else "0°"


def _inspection(gear: ToothedPart, numbers: NumberFormat) -> list[Entry]:
    limits, entries = gear.cut_spec.thinning_limits, []
    if limits:
        grade = own if "/" not in (own := gear.spec.thickness.allowance or "") else ""
        both = " / ".join(numbers.length(-limit) for limit in limits)
        entries.append((f"Thickness allowance {grade}".strip(), "Asn", both))
    elif gear.thinning:
        entries.append(("Thickness allowance", "Asn", numbers.length(-gear.thinning)))
    if isinstance(gear, Gear):
        way = "Between" if gear.internal else "Over"
        if gear.span is not None:
            label = (
                f"across {gear.span_teeth} spaces"
                if gear.internal
                else f"over {gear.span_teeth} teeth"
            )
            entries.append((f"Span {label}", "Wk", numbers.limits(gear, "span")))
        for kind, symbol in (("balls", "MdK"), ("pins", "MdR")):
            if getattr(gear, f"over_{kind}") is not None and gear.pin_diameter:
                label = f"{way} {kind} Ø{gear.pin_diameter / numbers.unit_length:.6g}"
                entries.append((label, symbol, numbers.limits(gear, f"over_{kind}")))
    if (height := getattr(gear, "chordal_height", None)) is not None:
        entries.append(("Chordal thickness", "sc", numbers.limits(gear, "chordal_thickness")))
        entries.append(("  at the height", "hc", numbers.length(height)))
    return entries


def _accuracy(gear: ToothedPart, numbers: NumberFormat) -> dict[str, list[Entry]]:
    if not isinstance(gear, Gear):
        return {}
    asked, entries = gear.spec.inspection, []
    if asked.grade is not None:
        entries.append((f"Grade, ISO 1328-1:{asked.edition}", "", str(asked.grade)))
    fine = replace(numbers, fine=True)
    for name, label in _TOLERANCES.items():
        if (value := (gear.tolerances or {}).get(name)) is not None:
            entries.append((label, SYMBOLS[name], fine.length(value)))
    if asked.master_teeth:
        entries.append(
            (
                f"Test radius, master of {asked.master_teeth} teeth",
                "Rr",
                numbers.limits(gear, "test_radius"),
            )
        )
    return {"Accuracy": entries}


def _tool(gear: ToothedPart, numbers: NumberFormat) -> list[Entry]:
    entries = [("Kind", "", "hob or rack cutter" if gear.sign else "form cutter")]
    if isinstance(gear, Gear) and gear.cutter_tip_diameter:
        entries = [
            ("Shaper cutter, teeth / shift", "z0", f"{gear.cutter_teeth} / {gear.cutter_shift:g}"),
            ("  tip diameter", "da0", numbers.length(gear.cutter_tip_diameter)),
        ]
    unit = "times 1/P" if numbers.units == "in" else "modules"
    return [
        *entries,
        (f"Dedendum, {unit}", "hfP", f"{gear.tool.dedendum / gear.module:.4g}"),
        (f"Tip radius, {unit}", "\N{GREEK SMALL LETTER RHO}aP0", f"{gear.tool_tip_radius:.4g}"),
    ]


def _mate(gear: ToothedPart, engagement: EngagementReport, numbers: NumberFormat) -> list[Entry]:
    mate = next(other for other in engagement.mates if other is not gear)
    on_rack = not engagement.mates[1].sign
    ends = [engagement.center_distance + more for more in engagement.deviations or ()]
    number = mate.spec.values["drawing_number"]
    return [
        (f"Teeth of mate: {mate.name}", "", str(mate.teeth)),
        *([("Its drawing", "", number)] if number else []),
        (
            "Axis to reference line" if on_rack else "Centre distance",
            "a",
            numbers.between(*ends) if ends else numbers.length(engagement.center_distance),
        ),
        ("Normal backlash", "jn", _backlash(engagement, numbers)),
    ]


def _backlash(engagement: EngagementReport, numbers: NumberFormat) -> str:
    """Its limits are a result and no demand, so they are not rounded inwards."""
    ends = engagement.backlash_min, engagement.backlash_max
    return " to ".join(numbers.length(end) for end in ends if end is not None) or numbers.length(
        engagement.backlash
    )


def _further(gear: SingleBody, numbers: NumberFormat) -> list[Entry]:
    """Whatever else was asked for, so that the shop misses none of it."""
    entries, declared = [], gear.spec.parameters()
    given = gear.chosen_defaults | gear.spec.given()
    for name, parameter in declared.items():
        if isinstance(parameter, PerGear) or name not in given:
            continue
        if name == "half_section":
            entries.append(("Half section", "", "on its own page"))
        elif isinstance(given.get(name), Toleranced) and parameter.group == BLANK:
            entries.append((name.replace("_", " ").capitalize(), "", numbers.size(gear, name)))
        elif parameter.group in (FORMS, BLANK, WEB, RECESSES) or name in _ALSO_LISTED:
            value = round(given[name], 4) if parameter.quantity is ANGLE else given[name]
            text = (
                "yes"
                if value is True
                else shown(value).strip("'") + ("°" if parameter.quantity is ANGLE else "")
            )
            label = name.replace("_", " ").capitalize()
            entries.append(
                (label, "", numbers.plain(value) if parameter.quantity.is_length else text)
            )
    return entries
