"""The public keywords, for type checkers and editors. Run docs/make_keywords.py."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, SupportsFloat, SupportsIndex, TypedDict

import numpy as np

Number = SupportsFloat | str
Count = SupportsIndex | str
Switch = bool | np.bool_ | str
Tables = Sequence[Mapping[str, Any]]


class GearKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Gear."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | None
    """Number of teeth."""
    pressure_angle: Number | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | None
    """Helix angle; positive is right-handed, or add RH or LH (0); in degrees."""
    hand: str | None
    """Hand of the helix: right, left."""
    width: Number | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: Number | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: Number | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: Number | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: Number | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: Number | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: Switch | None
    """Mirror the helix at half the width."""
    groove_width: Number | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: Number | None
    """Diameter of that groove (half a module past the root); in mm."""
    internal: Switch | None
    """A ring with internal teeth."""
    tool_tip_radius: Number | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: Count | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: Number | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: Number | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: Number | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: Number | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: Number | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: Switch | None
    """Write the teeth with their stock still on."""
    thinning: Number | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    backlash: Number | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: Number | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: Number | None
    """Size over two balls, or between them; in mm."""
    span: Number | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: Number | None
    """Root diameter, as cut; in mm."""
    reference_diameter: Number | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: Number | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: Number | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: Number | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: Number | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: Number | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: Number | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: Number | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: Number | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: Count | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: Number | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: Count | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: Count | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: Count | None
    """Teeth of a master gear, for the test radius."""
    master_shift: Number | None
    """The shift that gives the master its thickness (0)."""
    bore: Number | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | None
    """Number of keyways (1)."""
    keyway_spacing: Number | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | None
    """A hexagon, across its flats; in mm."""
    square: Number | None
    """A square, across its flats; in mm."""
    spline: str | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | None
    """Number of teeth, of your own spline."""
    spline_module: Number | None
    """Its module."""
    spline_pitch: Number | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: Number | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: Number | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: Number | None
    """How far it stands out; in mm."""
    hub_side: str | None
    """Where (top): top, bottom, both."""
    hub_fillet: Number | None
    """Radius at its foot; in mm."""
    hub_chamfer: Number | None
    """45 degree chamfer on its end; in mm."""
    set_screw: Number | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: Number | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: Number | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: Number | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: Count | None
    """Number of those holes."""
    bolt_diameter: Number | None
    """Diameter of each; in mm."""
    bolt_angle: Number | None
    """Direction of the first (0); in degrees."""
    web_thickness: Number | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: Number | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: Number | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: Number | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: Count | None
    """Number of lightening holes."""
    web_hole_diameter: Number | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: Number | None
    """Diameter of their circle (midway); in mm."""
    spokes: Count | None
    """Number of spokes."""
    spoke_width: Number | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: Number | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: Number | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: Number | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: Number | None
    """Its depth; in mm."""
    recess_side: str | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: Number | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: Number | None
    """Its depth; in mm."""
    counterbore_side: str | None
    """Where (top): top, bottom, both."""
    circlip_diameter: Number | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: Number | None
    """Its width; in mm."""
    circlip_distance: Number | None
    """From the end to it (its width); in mm."""
    circlip_side: str | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: Number | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: Number | None
    """Its thickness; in mm."""
    flange_side: str | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: str | Tables | None
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | None
    """The drawing's number."""
    revision: str | None
    """The drawing's revision."""
    material: str | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | None
    """Such as case-hardened to 60 HRC."""
    notes: str | None
    """Notes for the shop; each line is one."""


class RackKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Rack."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | None
    """Number of teeth."""
    pressure_angle: Number | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | None
    """Helix angle; positive is right-handed, or add RH or LH (0); in degrees."""
    hand: str | None
    """Hand of the helix: right, left."""
    width: Number | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    tool_tip_radius: Number | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    thinning: Number | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    backlash: Number | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | None
    """From the reference circle to the roots, as cut; in mm."""
    height: Number | None
    """From the back to the tips (the back 5 modules under the reference line); in mm."""
    drawing_number: str | None
    """The drawing's number."""
    revision: str | None
    """The drawing's revision."""
    material: str | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | None
    """Such as case-hardened to 60 HRC."""
    notes: str | None
    """Notes for the shop; each line is one."""


class PairKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Pair."""

    name: str | Sequence[str | None] | None
    """The part's name inside the files."""
    inch: Switch | Sequence[Switch | None] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | Sequence[Number | None] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | Sequence[Number | None] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | Sequence[Number | None] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | Sequence[Number | None] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | Sequence[Count | None] | None
    """Number of teeth."""
    pressure_angle: Number | Sequence[Number | None] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | Sequence[Number | None] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | Sequence[str | None] | None
    """Hand of the helix: right, left."""
    width: Number | Sequence[Number | None] | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | Sequence[Switch | None] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | Sequence[str | None] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | Sequence[Number | None] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | Sequence[Number | None] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: Number | Sequence[Number | None] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: Number | Sequence[Number | None] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: Number | Sequence[Number | None] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: Number | Sequence[Number | None] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: Switch | Sequence[Switch | None] | None
    """Mirror the helix at half the width."""
    groove_width: Number | Sequence[Number | None] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: Number | Sequence[Number | None] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: Number | Sequence[Number | None] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: Number | Sequence[Number | None] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: Number | Sequence[Number | None] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: Number | Sequence[Number | None] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: Number | Sequence[Number | None] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: Switch | Sequence[Switch | None] | None
    """Write the teeth with their stock still on."""
    thinning: Number | Sequence[Number | None] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | Sequence[str | None] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | Sequence[Number | None] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | Sequence[Number | None] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | Sequence[Number | None] | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: Number | Sequence[Number | None] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: Number | Sequence[Number | None] | None
    """Size over two balls, or between them; in mm."""
    span: Number | Sequence[Number | None] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: Number | Sequence[Number | None] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: Number | Sequence[Number | None] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: Number | Sequence[Number | None] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: Number | Sequence[Number | None] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: Number | Sequence[Number | None] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: Number | Sequence[Number | None] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: Number | Sequence[Number | None] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | Sequence[str | None] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: Number | Sequence[Number | None] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: Count | Sequence[Count | None] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: Number | Sequence[Number | None] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: Count | Sequence[Count | None] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: Count | Sequence[Count | None] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: Count | Sequence[Count | None] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: Number | Sequence[Number | None] | None
    """The shift that gives the master its thickness (0)."""
    bore: Number | Sequence[Number | None] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | Sequence[Switch | None] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | Sequence[str | None] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | Sequence[Number | None] | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | Sequence[Number | None] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | Sequence[Number | None] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | Sequence[str | None] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | Sequence[Count | None] | None
    """Number of keyways (1)."""
    keyway_spacing: Number | Sequence[Number | None] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | Sequence[Number | None] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | Sequence[Number | None] | None
    """Two flats, this far apart; in mm."""
    polygon: str | Sequence[str | None] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | Sequence[Number | None] | None
    """A hexagon, across its flats; in mm."""
    square: Number | Sequence[Number | None] | None
    """A square, across its flats; in mm."""
    spline: str | Sequence[str | None] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | Sequence[str | None] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | Sequence[Number | None] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | Sequence[Count | None] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | Sequence[str | None] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | Sequence[Number | None] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | Sequence[Number | None] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | Sequence[Number | None] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | Sequence[Count | None] | None
    """Number of teeth, of your own spline."""
    spline_module: Number | Sequence[Number | None] | None
    """Its module."""
    spline_pitch: Number | Sequence[Number | None] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | Sequence[Number | None] | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | Sequence[Number | None] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | Sequence[Number | None] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | Sequence[Number | None] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | Sequence[Number | None] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | Sequence[Number | None] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | Sequence[Number | None] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | Sequence[Number | None] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | Sequence[Number | None] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | Sequence[Number | None] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | Sequence[str | None] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | Sequence[Number | None] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: Number | Sequence[Number | None] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: Number | Sequence[Number | None] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: Number | Sequence[Number | None] | None
    """How far it stands out; in mm."""
    hub_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    hub_fillet: Number | Sequence[Number | None] | None
    """Radius at its foot; in mm."""
    hub_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: Number | Sequence[Number | None] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: Number | Sequence[Number | None] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: Number | Sequence[Number | None] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: Count | Sequence[Count | None] | None
    """Number of those holes."""
    bolt_diameter: Number | Sequence[Number | None] | None
    """Diameter of each; in mm."""
    bolt_angle: Number | Sequence[Number | None] | None
    """Direction of the first (0); in degrees."""
    web_thickness: Number | Sequence[Number | None] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: Number | Sequence[Number | None] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: Number | Sequence[Number | None] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: Count | Sequence[Count | None] | None
    """Number of lightening holes."""
    web_hole_diameter: Number | Sequence[Number | None] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: Number | Sequence[Number | None] | None
    """Diameter of their circle (midway); in mm."""
    spokes: Count | Sequence[Count | None] | None
    """Number of spokes."""
    spoke_width: Number | Sequence[Number | None] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: Number | Sequence[Number | None] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: Number | Sequence[Number | None] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    recess_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: Number | Sequence[Number | None] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    counterbore_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: Number | Sequence[Number | None] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: Number | Sequence[Number | None] | None
    """Its width; in mm."""
    circlip_distance: Number | Sequence[Number | None] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | Sequence[str | None] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | Sequence[str | None] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: Number | Sequence[Number | None] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: Number | Sequence[Number | None] | None
    """Its thickness; in mm."""
    flange_side: str | Sequence[str | None] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: str | Tables | Sequence[str | Tables | None] | None
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | Sequence[str | None] | None
    """The drawing's number."""
    revision: str | Sequence[str | None] | None
    """The drawing's revision."""
    material: str | Sequence[str | None] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | Sequence[str | None] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | Sequence[str | None] | None
    """Notes for the shop; each line is one."""
    center_distance: Number | None
    """Centre distance, perhaps with its tolerance; shifts that are left out follow from it; in
    mm."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    backlash: Number | None
    """Normal backlash of each mesh; in mm."""
    roll: Number | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    backlash_on: str | None
    """Which gear is thinned for it (both): both, wheel."""
    pinion_shift: Number | None
    """The pinion's share of the shift sum (that of equal sliding)."""
    internal: Switch | None
    """The second gear is a ring."""
    rack: Switch | None
    """The second gear is a rack."""
    rack_height: Number | None
    """From the rack's back to its tips; in mm."""


class CrossedKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Crossed."""

    name: str | Sequence[str | None] | None
    """The part's name inside the files."""
    inch: Switch | Sequence[Switch | None] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | Sequence[Number | None] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | Sequence[Number | None] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | Sequence[Number | None] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | Sequence[Number | None] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | Sequence[Count | None] | None
    """Number of teeth."""
    pressure_angle: Number | Sequence[Number | None] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | Sequence[Number | None] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | Sequence[str | None] | None
    """Hand of the helix: right, left."""
    width: Number | Sequence[Number | None] | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | Sequence[Switch | None] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | Sequence[str | None] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | Sequence[Number | None] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | Sequence[Number | None] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: Number | Sequence[Number | None] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: Number | Sequence[Number | None] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: Number | Sequence[Number | None] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: Number | Sequence[Number | None] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: Switch | Sequence[Switch | None] | None
    """Mirror the helix at half the width."""
    groove_width: Number | Sequence[Number | None] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: Number | Sequence[Number | None] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: Number | Sequence[Number | None] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: Number | Sequence[Number | None] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: Number | Sequence[Number | None] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: Number | Sequence[Number | None] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: Number | Sequence[Number | None] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: Switch | Sequence[Switch | None] | None
    """Write the teeth with their stock still on."""
    thinning: Number | Sequence[Number | None] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | Sequence[str | None] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | Sequence[Number | None] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | Sequence[Number | None] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | Sequence[Number | None] | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: Number | Sequence[Number | None] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: Number | Sequence[Number | None] | None
    """Size over two balls, or between them; in mm."""
    span: Number | Sequence[Number | None] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: Number | Sequence[Number | None] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: Number | Sequence[Number | None] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: Number | Sequence[Number | None] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: Number | Sequence[Number | None] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: Number | Sequence[Number | None] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: Number | Sequence[Number | None] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: Number | Sequence[Number | None] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | Sequence[str | None] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: Number | Sequence[Number | None] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: Count | Sequence[Count | None] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: Number | Sequence[Number | None] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: Count | Sequence[Count | None] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: Count | Sequence[Count | None] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: Count | Sequence[Count | None] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: Number | Sequence[Number | None] | None
    """The shift that gives the master its thickness (0)."""
    bore: Number | Sequence[Number | None] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | Sequence[Switch | None] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | Sequence[str | None] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | Sequence[Number | None] | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | Sequence[Number | None] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | Sequence[Number | None] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | Sequence[str | None] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | Sequence[Count | None] | None
    """Number of keyways (1)."""
    keyway_spacing: Number | Sequence[Number | None] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | Sequence[Number | None] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | Sequence[Number | None] | None
    """Two flats, this far apart; in mm."""
    polygon: str | Sequence[str | None] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | Sequence[Number | None] | None
    """A hexagon, across its flats; in mm."""
    square: Number | Sequence[Number | None] | None
    """A square, across its flats; in mm."""
    spline: str | Sequence[str | None] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | Sequence[str | None] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | Sequence[Number | None] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | Sequence[Count | None] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | Sequence[str | None] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | Sequence[Number | None] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | Sequence[Number | None] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | Sequence[Number | None] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | Sequence[Count | None] | None
    """Number of teeth, of your own spline."""
    spline_module: Number | Sequence[Number | None] | None
    """Its module."""
    spline_pitch: Number | Sequence[Number | None] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | Sequence[Number | None] | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | Sequence[Number | None] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | Sequence[Number | None] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | Sequence[Number | None] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | Sequence[Number | None] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | Sequence[Number | None] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | Sequence[Number | None] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | Sequence[Number | None] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | Sequence[Number | None] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | Sequence[Number | None] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | Sequence[str | None] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | Sequence[Number | None] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: Number | Sequence[Number | None] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: Number | Sequence[Number | None] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: Number | Sequence[Number | None] | None
    """How far it stands out; in mm."""
    hub_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    hub_fillet: Number | Sequence[Number | None] | None
    """Radius at its foot; in mm."""
    hub_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: Number | Sequence[Number | None] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: Number | Sequence[Number | None] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: Number | Sequence[Number | None] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: Count | Sequence[Count | None] | None
    """Number of those holes."""
    bolt_diameter: Number | Sequence[Number | None] | None
    """Diameter of each; in mm."""
    bolt_angle: Number | Sequence[Number | None] | None
    """Direction of the first (0); in degrees."""
    web_thickness: Number | Sequence[Number | None] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: Number | Sequence[Number | None] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: Number | Sequence[Number | None] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: Count | Sequence[Count | None] | None
    """Number of lightening holes."""
    web_hole_diameter: Number | Sequence[Number | None] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: Number | Sequence[Number | None] | None
    """Diameter of their circle (midway); in mm."""
    spokes: Count | Sequence[Count | None] | None
    """Number of spokes."""
    spoke_width: Number | Sequence[Number | None] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: Number | Sequence[Number | None] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: Number | Sequence[Number | None] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    recess_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: Number | Sequence[Number | None] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    counterbore_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: Number | Sequence[Number | None] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: Number | Sequence[Number | None] | None
    """Its width; in mm."""
    circlip_distance: Number | Sequence[Number | None] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | Sequence[str | None] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | Sequence[str | None] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: Number | Sequence[Number | None] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: Number | Sequence[Number | None] | None
    """Its thickness; in mm."""
    flange_side: str | Sequence[str | None] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: str | Tables | Sequence[str | Tables | None] | None
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | Sequence[str | None] | None
    """The drawing's number."""
    revision: str | Sequence[str | None] | None
    """The drawing's revision."""
    material: str | Sequence[str | None] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | Sequence[str | None] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | Sequence[str | None] | None
    """Notes for the shop; each line is one."""
    center_distance: Number | None
    """Centre distance, perhaps with its tolerance; shifts that are left out follow from it; in
    mm."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    backlash: Number | None
    """Normal backlash of each mesh; in mm."""
    roll: Number | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    backlash_on: str | None
    """Which gear is thinned for it (both): both, wheel."""
    shaft_angle: Number | None
    """Angle between the axes; negative makes left hands (90); in degrees."""
    working_helix: Number | None
    """The pinion's working helix angle, in place of the generating one; in degrees."""
    solution: Count | None
    """Which helix angles to take for a centre distance (1, the steeper pinion)."""


class PlanetaryKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Planetary."""

    name: str | Sequence[str | None] | None
    """The part's name inside the files."""
    inch: Switch | Sequence[Switch | None] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | Sequence[Number | None] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | Sequence[Number | None] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | Sequence[Number | None] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | Sequence[Number | None] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | Sequence[Count | None] | None
    """Number of teeth."""
    pressure_angle: Number | Sequence[Number | None] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | Sequence[Number | None] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | Sequence[str | None] | None
    """Hand of the helix: right, left."""
    width: Number | Sequence[Number | None] | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | Sequence[Switch | None] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | Sequence[str | None] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | Sequence[Number | None] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | Sequence[Number | None] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: Number | Sequence[Number | None] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: Number | Sequence[Number | None] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: Number | Sequence[Number | None] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: Number | Sequence[Number | None] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: Switch | Sequence[Switch | None] | None
    """Mirror the helix at half the width."""
    groove_width: Number | Sequence[Number | None] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: Number | Sequence[Number | None] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: Number | Sequence[Number | None] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: Number | Sequence[Number | None] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: Number | Sequence[Number | None] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: Number | Sequence[Number | None] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: Number | Sequence[Number | None] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: Switch | Sequence[Switch | None] | None
    """Write the teeth with their stock still on."""
    thinning: Number | Sequence[Number | None] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | Sequence[str | None] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | Sequence[Number | None] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | Sequence[Number | None] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | Sequence[Number | None] | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: Number | Sequence[Number | None] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: Number | Sequence[Number | None] | None
    """Size over two balls, or between them; in mm."""
    span: Number | Sequence[Number | None] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: Number | Sequence[Number | None] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: Number | Sequence[Number | None] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: Number | Sequence[Number | None] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: Number | Sequence[Number | None] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: Number | Sequence[Number | None] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: Number | Sequence[Number | None] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: Number | Sequence[Number | None] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | Sequence[str | None] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: Number | Sequence[Number | None] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: Count | Sequence[Count | None] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: Number | Sequence[Number | None] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: Count | Sequence[Count | None] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: Count | Sequence[Count | None] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: Count | Sequence[Count | None] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: Number | Sequence[Number | None] | None
    """The shift that gives the master its thickness (0)."""
    bore: Number | Sequence[Number | None] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | Sequence[Switch | None] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | Sequence[str | None] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | Sequence[Number | None] | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | Sequence[Number | None] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | Sequence[Number | None] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | Sequence[str | None] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | Sequence[Count | None] | None
    """Number of keyways (1)."""
    keyway_spacing: Number | Sequence[Number | None] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | Sequence[Number | None] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | Sequence[Number | None] | None
    """Two flats, this far apart; in mm."""
    polygon: str | Sequence[str | None] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | Sequence[Number | None] | None
    """A hexagon, across its flats; in mm."""
    square: Number | Sequence[Number | None] | None
    """A square, across its flats; in mm."""
    spline: str | Sequence[str | None] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | Sequence[str | None] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | Sequence[Number | None] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | Sequence[Count | None] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | Sequence[str | None] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | Sequence[Number | None] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | Sequence[Number | None] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | Sequence[Number | None] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | Sequence[Count | None] | None
    """Number of teeth, of your own spline."""
    spline_module: Number | Sequence[Number | None] | None
    """Its module."""
    spline_pitch: Number | Sequence[Number | None] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | Sequence[Number | None] | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | Sequence[Number | None] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | Sequence[Number | None] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | Sequence[Number | None] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | Sequence[Number | None] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | Sequence[Number | None] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | Sequence[Number | None] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | Sequence[Number | None] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | Sequence[Number | None] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | Sequence[Number | None] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | Sequence[str | None] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | Sequence[Number | None] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: Number | Sequence[Number | None] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: Number | Sequence[Number | None] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: Number | Sequence[Number | None] | None
    """How far it stands out; in mm."""
    hub_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    hub_fillet: Number | Sequence[Number | None] | None
    """Radius at its foot; in mm."""
    hub_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: Number | Sequence[Number | None] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: Number | Sequence[Number | None] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: Number | Sequence[Number | None] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: Count | Sequence[Count | None] | None
    """Number of those holes."""
    bolt_diameter: Number | Sequence[Number | None] | None
    """Diameter of each; in mm."""
    bolt_angle: Number | Sequence[Number | None] | None
    """Direction of the first (0); in degrees."""
    web_thickness: Number | Sequence[Number | None] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: Number | Sequence[Number | None] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: Number | Sequence[Number | None] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: Count | Sequence[Count | None] | None
    """Number of lightening holes."""
    web_hole_diameter: Number | Sequence[Number | None] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: Number | Sequence[Number | None] | None
    """Diameter of their circle (midway); in mm."""
    spokes: Count | Sequence[Count | None] | None
    """Number of spokes."""
    spoke_width: Number | Sequence[Number | None] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: Number | Sequence[Number | None] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: Number | Sequence[Number | None] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: Number | Sequence[Number | None] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    recess_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: Number | Sequence[Number | None] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: Number | Sequence[Number | None] | None
    """Its depth; in mm."""
    counterbore_side: str | Sequence[str | None] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: Number | Sequence[Number | None] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: Number | Sequence[Number | None] | None
    """Its width; in mm."""
    circlip_distance: Number | Sequence[Number | None] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | Sequence[str | None] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | Sequence[str | None] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: Number | Sequence[Number | None] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: Number | Sequence[Number | None] | None
    """Its thickness; in mm."""
    flange_side: str | Sequence[str | None] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: str | Tables | Sequence[str | Tables | None] | None
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | Sequence[str | None] | None
    """The drawing's number."""
    revision: str | Sequence[str | None] | None
    """The drawing's revision."""
    material: str | Sequence[str | None] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | Sequence[str | None] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | Sequence[str | None] | None
    """Notes for the shop; each line is one."""
    center_distance: Number | None
    """Centre distance, perhaps with its tolerance; shifts that are left out follow from it; in
    mm."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    backlash: Number | None
    """Normal backlash of each mesh; in mm."""
    roll: Number | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    planets: Count | None
    """Number of planets (3)."""
    spacing: str | None
    """Of the planets; unequal takes the nearest places that assemble: equal, unequal (equal)."""
    relief_groove: Number | None
    """Width of a groove between a stepped planet's two gears; in mm."""
    carrier: Switch | None
    """Add a plate under the gears, with a pin for each planet."""
    carrier_thickness: Number | None
    """Thickness of that plate (half the planets' width); in mm."""
    carrier_gap: Number | None
    """From it to the gears (a quarter of the module); in mm."""
    carrier_bore: Number | None
    """A hole in its middle; in mm."""
    carrier_pin_diameter: Number | None
    """Diameter of its pins (the planets' bore); in mm."""


class ClusterKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Cluster."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: Number | Sequence[Number | None] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: Number | Sequence[Number | None] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: Number | Sequence[Number | None] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: Count | Sequence[Count | None] | None
    """Number of teeth."""
    pressure_angle: Number | Sequence[Number | None] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: Number | Sequence[Number | None] | None
    """Helix angle; positive is right-handed, or add RH or LH; in degrees."""
    hand: str | Sequence[str | None] | None
    """Hand of the helix: right, left."""
    width: Number | Sequence[Number | None] | None
    """Face width; a solid needs it; in mm."""
    transverse: Switch | Sequence[Switch | None] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | Sequence[str | None] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: Number | Sequence[Number | None] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: Number | Sequence[Number | None] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: Number | Sequence[Number | None] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: Number | Sequence[Number | None] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: Number | Sequence[Number | None] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: Number | Sequence[Number | None] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: Switch | Sequence[Switch | None] | None
    """Mirror the helix at half the width."""
    groove_width: Number | Sequence[Number | None] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: Number | Sequence[Number | None] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: Number | Sequence[Number | None] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: Count | Sequence[Count | None] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: Number | Sequence[Number | None] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: Number | Sequence[Number | None] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: Number | Sequence[Number | None] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: Number | Sequence[Number | None] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: Number | Sequence[Number | None] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: Switch | Sequence[Switch | None] | None
    """Write the teeth with their stock still on."""
    thinning: Number | Sequence[Number | None] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    backlash: Number | Sequence[Number | None] | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | Sequence[str | None] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: Number | Sequence[Number | None] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: Number | Sequence[Number | None] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: Number | Sequence[Number | None] | None
    """From the tips to the roots; in mm."""
    addendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: Number | Sequence[Number | None] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: Number | Sequence[Number | None] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: Number | Sequence[Number | None] | None
    """Size over two balls, or between them; in mm."""
    span: Number | Sequence[Number | None] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: Number | Sequence[Number | None] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: Number | Sequence[Number | None] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: Number | Sequence[Number | None] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: Number | Sequence[Number | None] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: Number | Sequence[Number | None] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: Number | Sequence[Number | None] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: Number | Sequence[Number | None] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | Sequence[str | None] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: Number | Sequence[Number | None] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: Number | Sequence[Number | None] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: Count | Sequence[Count | None] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: Number | Sequence[Number | None] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: Count | Sequence[Count | None] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: Count | Sequence[Count | None] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: Count | Sequence[Count | None] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: Number | Sequence[Number | None] | None
    """The shift that gives the master its thickness (0)."""
    phase: Number | Sequence[Number] | None
    """How far each gear's first tooth is turned from that of the gear below (0); in degrees."""
    relief_groove: Number | Sequence[Number] | None
    """Width of the groove between each two gears (0: they touch); in mm."""
    relief_groove_diameter: Number | Sequence[Number] | None
    """Its diameter (half a module under the smaller root); in mm."""
    hob_diameter: Number | None
    """Tip diameter of the hob, to tell whether it clears the other gears (a usual one); in mm."""
    bore: Number | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | None
    """Number of keyways (1)."""
    keyway_spacing: Number | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | None
    """A hexagon, across its flats; in mm."""
    square: Number | None
    """A square, across its flats; in mm."""
    spline: str | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | None
    """Number of teeth, of your own spline."""
    spline_module: Number | None
    """Its module."""
    spline_pitch: Number | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: Number | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: Number | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: Number | None
    """How far it stands out; in mm."""
    hub_side: str | None
    """Where (top): top, bottom, both."""
    hub_fillet: Number | None
    """Radius at its foot; in mm."""
    hub_chamfer: Number | None
    """45 degree chamfer on its end; in mm."""
    set_screw: Number | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: Number | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: Number | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: Number | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: Count | None
    """Number of those holes."""
    bolt_diameter: Number | None
    """Diameter of each; in mm."""
    bolt_angle: Number | None
    """Direction of the first (0); in degrees."""
    web_thickness: Number | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: Number | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: Number | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: Number | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: Count | None
    """Number of lightening holes."""
    web_hole_diameter: Number | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: Number | None
    """Diameter of their circle (midway); in mm."""
    spokes: Count | None
    """Number of spokes."""
    spoke_width: Number | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: Number | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: Number | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: Number | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: Number | None
    """Its depth; in mm."""
    recess_side: str | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: Number | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: Number | None
    """Its depth; in mm."""
    counterbore_side: str | None
    """Where (top): top, bottom, both."""
    circlip_diameter: Number | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: Number | None
    """Its width; in mm."""
    circlip_distance: Number | None
    """From the end to it (its width); in mm."""
    circlip_side: str | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: Number | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: Number | None
    """Its thickness; in mm."""
    flange_side: str | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: str | Tables | None
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | None
    """The drawing's number."""
    revision: str | None
    """The drawing's revision."""
    material: str | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | None
    """Such as case-hardened to 60 HRC."""
    notes: str | None
    """Notes for the shop; each line is one."""


class CarrierKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Carrier."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    thickness: Number | None
    """Thickness of the plate; in mm."""
    outer_diameter: Number | None
    """Diameter of the plate (half a pin past the pins); in mm."""
    pin_circle: Number | None
    """Diameter of the pins' circle; in mm."""
    pin_diameter: Number | None
    """Diameter of each pin; in mm."""
    pin_length: Number | None
    """How far they stand out; in mm."""
    pin_angles: Number | Sequence[Number] | None
    """The direction of each from +X; in degrees."""
    bore: Number | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | None
    """Number of keyways (1)."""
    keyway_spacing: Number | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | None
    """A hexagon, across its flats; in mm."""
    square: Number | None
    """A square, across its flats; in mm."""
    spline: str | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | None
    """Number of teeth, of your own spline."""
    spline_module: Number | None
    """Its module."""
    spline_pitch: Number | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | None
    """Plain clearance on the diameter: half of it on every face; in mm."""


class SeatKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Seat."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    bore: Number | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: Switch | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: Number | None
    """Your own keyway width; in mm."""
    keyway_depth: Number | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: Number | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: Count | None
    """Number of keyways (1)."""
    keyway_spacing: Number | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: Number | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: Number | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: Number | None
    """A hexagon, across its flats; in mm."""
    square: Number | None
    """A square, across its flats; in mm."""
    spline: str | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: Count | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: Number | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: Count | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: Number | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: Number | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: Number | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: Count | None
    """Number of teeth, of your own spline."""
    spline_module: Number | None
    """Its module."""
    spline_pitch: Number | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: Number | None
    """Its pressure angle (30); in degrees."""
    spline_major: Number | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: Number | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: Number | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: Number | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: Number | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: Number | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: Number | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: Number | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: Number | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: Number | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    shaft: Switch | None
    """The shaft's profile, not the hub's."""
    length: Number | None
    """Length; a solid needs it; in mm."""
    outer_diameter: Number | None
    """Put the hub's profile in a bush of this diameter; in mm."""
    drawing_number: str | None
    """The drawing's number."""
    revision: str | None
    """The drawing's revision."""
    material: str | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | None
    """Such as case-hardened to 60 HRC."""
    notes: str | None
    """Notes for the shop; each line is one."""


class ShaftKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Shaft."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    sections: Tables | None
    """The sections, from z = 0 upwards."""
    chamfer: Number | None
    """45 degree chamfer on both ends; in mm."""
    drawing_number: str | None
    """The drawing's number."""
    revision: str | None
    """The drawing's revision."""
    material: str | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | None
    """Such as case-hardened to 60 HRC."""
    notes: str | None
    """Notes for the shop; each line is one."""


class KeyKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Key."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    width: Number | None
    """Width; in mm."""
    height: Number | None
    """Height; in mm."""
    length: Number | None
    """Length; in mm."""
    radius: Number | None
    """Radius of its edges (0); in mm."""
    square_ends: Switch | None
    """Square ends in place of round ones."""


class GearboxKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Gearbox."""

    name: str | None
    """The part's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: Number | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    shafts: Tables | None
    """The shafts; the first stands at the origin."""
    engagements: Tables | None
    """Which gears run together."""
    input: str | None
    """The shaft that is driven (the first)."""
    output: str | None
    """The shaft that gives off the power (the last)."""
    speed: Number | None
    """Of the input; anticlockwise from +Z, or else negative; in rpm."""
    torque: Number | None
    """That drives the input; in N m."""
    power: Number | None
    """In place of that torque; in kW."""
    roll: Number | None
    """How far the input is turned, anticlockwise; the others follow (0); in degrees."""


class NeuberCaseKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.NeuberCase."""

    shape: str | None
    """His case: tooth, rack, gear."""
    coefficients: Number | Sequence[Number] | None
    """A_1, a_2 and so on."""
    u0: Number | None
    """The edge is the line u = u0."""
    v0: Number | None
    """Where on it the force acts (0)."""
    teeth: Count | None
    """Of a gear."""
    force: Number | None
    """Pressing on the edge, per thickness (1)."""
    shear_force: Number | None
    """Along the edge, towards greater v (0)."""
    poisson_ratio: Number | None
    """Of a gear, in plane stress (0.3)."""


class ToolpathKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Toolpath."""

    tolerance: Number | None
    """Greatest deviation from the exact part (splines 0.0001, arcs and lines 0.001, triangles 0.01;
    below module 1, less in proportion); in mm."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    units: str | None
    """Units of the written files (mm; among inches, in): mm, in."""
    dxf_curves: str | None
    """What a DXF is made of: arcs, splines, lines (arcs)."""
    dxf_separate: Switch | None
    """Separate DXF entities in place of polylines."""
    dxf_version: str | None
    """DXF version: R12, R2000, R2010, R2018 (R2000)."""
    offset: Number | None
    """Wire or cutter radius plus the gap; always into the waste (0); in mm."""
    tool_diameter: Number | None
    """Of the cutter that finishes; in mm."""
    skim: Number | None
    """Offsets of further passes, each no greater; in mm."""
    machine: str | None
    """Kind of machine: wire, mill, laser, rotary (wire)."""
    compensation: Switch | None
    """Write the nominal path, with G41 or G42."""
    register: Count | Sequence[Count] | None
    """Its offset register for each pass (1 2 3)."""
    leave_material: Switch | None
    """Go on where the wire or cutter is too large."""
    corner_relief: Switch | None
    """Overcut keyway corners, so that a sharp key fits."""
    lead_radius: Number | None
    """Radius of the lead-in and lead-out (chosen to fit); in mm."""
    tab: Number | None
    """Least width of a holding tab; 0 for none (wire: up to 3); in mm."""
    tabs: Count | None
    """How many hold the part (1; with a controller, as it needs)."""
    stock: Number | None
    """A plate such as 80x60, or a disc's diameter (chosen); in mm."""
    feed: Number | None
    """Millimetres a minute, or as in 4in/min (wire 2, mill 200, laser 600); in mm/min."""
    speed: Count | None
    """The S word: spindle speed (6000) or laser power (1000)."""
    condition: Count | Sequence[Count] | None
    """The cutting condition of each pass."""
    skim_feed: Number | Sequence[Number] | None
    """The feed of all skims, or of each (the feed); in mm/min."""
    start_holes: Number | None
    """Where to thread; a contour has a tab for each of its holes (chosen); in mm."""
    start_hole_diameter: Number | None
    """Their drill (3, or the largest that fits); in mm."""
    no_core: Number | None
    """Holes up to this size are eroded whole (with a controller, 8); in mm."""
    drill_program: str | os.PathLike[str] | None
    """Write a mill's program that drills the start holes."""
    drill_controller: str | os.PathLike[str] | None
    """That mill's controller."""
    depth: Number | None
    """Depth below Z0 (the width, if there is no hub); in mm."""
    step_down: Number | None
    """Greatest depth of a pass (the cutter's radius); in mm."""
    safe_height: Number | None
    """Of rapid moves, above the stock (5); in mm."""
    direction: str | None
    """Way of cutting (climb; for a form cutter or a saw, conventional): climb, conventional."""
    rough_diameter: Number | Sequence[Number] | None
    """Larger cutters that rough first, the largest first; in mm."""
    rough_feed: Number | Sequence[Number] | None
    """Feed of all of them or of each, or of a ball's roughing (the feed); in mm/min."""
    rough_speed: Count | Sequence[Count] | None
    """The same for the speed."""
    rough_step_down: Number | Sequence[Number] | None
    """The same for the depth of a pass; in mm."""
    finish_allowance: Number | None
    """What roughing leaves (a 16th of the finishing cutter's diameter, up to 0.2); in mm."""
    ramp_angle: Number | None
    """Of ramps and helices; 90 plunges (with a controller, 3); in degrees."""
    breakthrough: Number | None
    """How far to cut below the part (with a controller, 0.3); in mm."""
    tab_height: Number | None
    """From the part's underside (half the depth, up to 2); in mm."""
    keep_tabs: Switch | None
    """End with the tabs in place."""
    pocket: Switch | None
    """Clear each hole whole, with no slug (all but a ring's inside)."""
    drill: Switch | None
    """Drill the bolt holes (those of up to 20)."""
    drill_feed: Number | None
    """Of a drill (0.015 diameters a turn); in mm/min."""
    drill_speed: Count | None
    """Of a drill (25 m/min, up to 6000)."""
    cutter: str | None
    """A ball-end mill, a form cutter or a slitting saw: ball, form, saw (ball)."""
    cutter_width: Number | None
    """Thickness of a form cutter or a saw; in mm."""
    scallop: Number | None
    """The most that is left (0.01); in mm."""
    reverse_a: Switch | None
    """The machine's A axis turns against RS274's."""
    controller: str | os.PathLike[str] | None
    """A dialect's .toml file, or fanuc or fanuc-wire or grbl or haas or linuxcnc or mitsubishi-
    wire."""
    program_number: Count | None
    """The program's number (1)."""
    line_numbers: Switch | None
    """Number the blocks (as the dialect says)."""
    work_offset: str | None
    """Work offset (G54): G54, G55, G56, G57, G58, G59."""
    coolant: str | None
    """Coolant (flood): flood, mist, off."""
    tool_number: Count | None
    """Number of the first tool; the others follow (1)."""
    only_tool: Count | None
    """Write only the work of this tool."""
    header: str | Sequence[str] | None
    """The first lines; \\n parts them, @FILE reads them."""
    footer: str | Sequence[str] | None
    """The last lines; M2 is added unless they end the program."""
    thread_code: str | Sequence[str] | None
    """Lines that thread the wire (M0) or start the beam (M3)."""
    cut_code: str | Sequence[str] | None
    """Lines that cut the wire (M0) or stop the beam (M5)."""


class MeshKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Mesh."""

    tolerance: Number | None
    """Greatest distance of a boundary node from the exact surface (0.0001; below module 1, less in
    proportion); in mm."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    units: str | None
    """Units of the written files (mm; among inches, in): mm, in."""
    size: Number | None
    """Longest edge along the teeth's profile; fillets get a third of it or less (half the module);
    in mm."""
    dimension: Count | None
    """2 for the transverse section, 3 for the solid (3)."""
    order: Count | None
    """2 has mid-side nodes, 1 has none (2)."""
    sector: Count | None
    """Mesh only this many teeth (all)."""
    element_shape: str | None
    """In 3D (hexahedra wherever the body can be swept): hexahedra, tetrahedra."""
    plane: str | None
    """In 2D (stress): stress, strain."""
    max_elements: Count | None
    """Refuse a larger mesh (2000000)."""
    torque: Number | None
    """Write a complete job with this torque, in a pair on the pinion; in N m."""
    force: Number | None
    """Or with this tangential force on the reference circle or line; in N."""
    load_diameter: Number | None
    """Where a single gear is loaded (outer point of single contact); in mm."""
    loaded_flank: str | None
    """Which flank (left): left, right."""
    contact: Switch | None
    """A pair's flanks press on each other."""
    roll: Number | Sequence[Number] | None
    """How far the pinion is turned anticlockwise from contact at the pitch point (0); several
    angles, or series for a whole pitch, give a job for each position; in degrees."""
    positions: Count | None
    """A series of so many (8)."""
    misalignment: Number | None
    """How much wider the gap between the flanks is at the top of the face than at z = 0 (0); in
    mm."""
    solve: Switch | None
    """Run CalculiX on the job, and report its results."""
    youngs_modulus: Number | None
    """Of the material (206000); in MPa."""
    poisson_ratio: Number | None
    """Of the material (0.3)."""
    mate_youngs_modulus: Number | None
    """Of the wheel, ring or rack in contact (the pinion's); in MPa."""
    mate_poisson_ratio: Number | None
    """Of the wheel, ring or rack in contact (the pinion's)."""
    yield_strength: Number | None
    """Past which a contact gets a finding (Young's modulus over 200, of a plastic over 50); in
    MPa."""
    mate_yield_strength: Number | None
    """The same of the mate (the pinion's, if they have one modulus); in MPa."""


class SizingKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Sizing."""

    torque: Number | None
    """On the gear; in N m."""
    power: Number | None
    """Or the power, in kW; in kW."""
    speed: Number | None
    """At this many turns a minute."""
    allowed_stress: Number | None
    """In bending, at the root; in MPa."""
    teeth: Count | None
    """Number of teeth."""
    width_ratio: Number | None
    """Face width over module (10)."""
    series: Count | None
    """1 for the preferred modules, 2 for those between too (1)."""
    name: str | None
    """The gear's name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class StressKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Stress."""

    torque: Number | None
    """On the gear, or on a pair's pinion; in N m."""
    force: Number | None
    """Or the tangential force on the reference circle or line; in N."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class FatigueKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Fatigue."""

    bearings: Number | Sequence[Number] | None
    """Z of each of the two; in mm."""
    torque: Number | Sequence[Number] | None
    """That each gear puts on the shaft about +Z, in the order of z; one value enters at the first
    of two gears and leaves at the second; in N m."""
    mesh_angle: Number | Sequence[Number] | None
    """Direction from +X of each gear's mate; in degrees."""
    coupling: Number | None
    """Z at which the rest of the torque leaves; in mm."""
    thrust_bearing: Count | None
    """Which bearing takes the thrust (1)."""
    plain_bearings: Switch | None
    """No bearing's ring is pressed on the shaft."""
    check_at: Number | Sequence[Number] | None
    """Z of plain sections to check too; in mm."""
    seat_notch: Number | Sequence[Number] | None
    """Your own notch factors of the seats, in bending and in torsion."""
    tensile_strength: Number | None
    """Of the test piece; in MPa."""
    yield_strength: Number | None
    """Of the test piece; in MPa."""
    steel: str | None
    """Its kind; cr-ni-mo is for case hardening: structural, nitriding, quenched-tempered, case-
    hardening, cr-ni-mo."""
    treated_diameter: Number | None
    """Diameter at heat treatment (the shaft's greatest); in mm."""
    roughness: Number | None
    """Rz, in micrometres (6.3)."""
    torque_kind: str | None
    """How it varies: steady, pulsating, alternating (steady)."""
    load_case: Count | None
    """Under overload the mean stress stays (1) or grows too (2) (2)."""
    peak_factor: Number | None
    """Greatest load over the given one, for yield (1)."""
    bending_strength: Number | None
    """Fatigue limit in reversed bending; in MPa."""
    torsion_strength: Number | None
    """Upper stress that is borne in torsion; in MPa."""
    size_factor: Number | None
    """B1."""
    surface_factor: Number | None
    """B2."""
    shock_factor: Number | None
    """Phi (1)."""
    frequency: Number | None
    """Percent of the time at the full torque (100)."""
    shoulder_notch: Number | Sequence[Number] | None
    """In bending: one, or one for each shoulder."""
    shoulder_conversion: Number | Sequence[Number] | None
    """His c, if that notch is for D/d = 2 (1)."""
    shoulder_notch_torsion: Number | Sequence[Number] | None
    """In torsion (1.2)."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class ContactKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Contact."""

    torque: Number | None
    """On the pinion; in N m."""
    force: Number | None
    """Or the tangential force on its reference circle; in N."""
    loaded_flank: str | None
    """Of the pinion, seen from +Z: left, right (left)."""
    misalignment: Number | None
    """How much wider the gap between the flanks is at the top of the face than at z = 0 (0); in
    mm."""
    friction: Number | None
    """Coefficient between the flanks, for the losses (0.05)."""
    speed: Number | None
    """The pinion's turns a minute, for the power lost."""
    youngs_modulus: Number | None
    """Of the material (206000); in MPa."""
    poisson_ratio: Number | None
    """Of the material (0.3)."""
    mate_youngs_modulus: Number | None
    """Of the wheel, ring or rack in contact (the pinion's); in MPa."""
    mate_poisson_ratio: Number | None
    """Of the wheel, ring or rack in contact (the pinion's)."""
    yield_strength: Number | None
    """Past which a contact gets a finding (Young's modulus over 200, of a plastic over 50); in
    MPa."""
    mate_yield_strength: Number | None
    """The same of the mate (the pinion's, if they have one modulus); in MPa."""
    optimize: Switch | None
    """Propose the tip relief and crowning with the least transmission error and no edge contact."""
    min_torque: Number | None
    """The least at which that matters (half the load); in N m."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class IdentificationKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Identification."""

    teeth: Count | None
    """Number of teeth."""
    tip_diameter: Number | None
    """Over the tips as a caliper reads it, or between a ring's; in mm."""
    span: Number | Sequence[Any] | Mapping[Any, Any] | None
    """Over K teeth; may be repeated; in mm."""
    over_pins: Number | Sequence[Any] | Mapping[Any, Any] | None
    """Over two pins of that diameter, or between them in a ring; may be repeated; in mm."""
    over_balls: Number | Sequence[Any] | Mapping[Any, Any] | None
    """The same with balls; in mm."""
    pin_diameter: Number | None
    """For those that are written without one; in mm."""
    root_diameter: Number | None
    """Across the roots; in mm."""
    whole_depth: Number | None
    """From a tip to a root; in mm."""
    helix: Number | None
    """Helix angle on the reference cylinder; positive is right-handed, or add RH or LH (0); in
    degrees."""
    tip_helix: Number | None
    """Or on the tips, as they print on paper; in degrees."""
    lead: Number | None
    """Or its advance in one turn; negative is left-handed; in mm."""
    rack_pitch: Number | Sequence[Any] | Mapping[Any, Any] | None
    """The length of N pitches of its rack, or of one; alone, it identifies that rack; in mm."""
    mate_teeth: Count | None
    """Of the gear that it runs with; with a file, the mate that its roots must clear (a rack)."""
    center_distance: Number | None
    """To that mate; in mm."""
    resolution: Number | None
    """The step that the caliper or micrometer reads to (0.02); in mm."""
    internal: Switch | None
    """It is a ring (in a file, what fits best)."""
    rack: Switch | None
    """It is a rack, and `teeth` are its own."""
    pressure_angle: Number | None
    """If that is known; in degrees."""
    file_units: str | None
    """What the file's numbers are in (what it says, or else what fits best): mm, in, cm, m."""
    candidate: Count | None
    """The rank of the one to write (the first)."""
    width: Number | None
    """Its face width (in a solid, as found); in mm."""
    bore: Number | None
    """Its bore; in mm."""
    name: str | None
    """Its name inside the files."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class InspectedKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Inspected."""

    probe_radius: Number | None
    """The points are the centres of a ball of this radius; in mm."""
    datum: str | None
    """What gives the axis (the seat; else the file's origin, if that is near; else the teeth):
    seat, origin, teeth."""
    file_units: str | None
    """What the file's numbers are in (what it says, or else what fits best): mm, in, cm, m."""
    grade: Count | None
    """Of ISO 1328-1, to be met (the design's)."""
    tolerance: Number | None
    """The greatest deviation that passes; in mm."""
    control_diameter: Number | None
    """Where the profile's evaluation starts (the form diameter); in mm."""
    trace_points: Count | None
    """On each profile and each helix (21)."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class ExportKeywords(TypedDict, total=False):
    """The keywords that make a gearcad.Export."""

    tolerance: Number | None
    """Greatest deviation from the exact part (splines 0.0001, arcs and lines 0.001, triangles 0.01;
    below module 1, less in proportion); in mm."""
    inch: Switch | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    units: str | None
    """Units of the written files (mm; among inches, in): mm, in."""
    dxf_curves: str | None
    """What a DXF is made of: arcs, splines, lines (arcs)."""
    dxf_separate: Switch | None
    """Separate DXF entities in place of polylines."""
    dxf_version: str | None
    """DXF version: R12, R2000, R2010, R2018 (R2000)."""
    verify: Switch | None
    """Read each STEP, DXF, STL or 3MF file back, and check it before it is kept."""
    dxf_sheet: Switch | None
    """A DXF is the data sheet, and not the outline."""
    svg_sheet: Switch | None
    """An SVG is the data sheet, and not the outline."""
    tool_positions: Count | None
    """Draw the tool in this many positions, in a PNG or SVG."""
