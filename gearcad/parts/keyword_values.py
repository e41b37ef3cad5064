"""The keywords as attributes, for editors. Run docs/make_keywords.py."""

from __future__ import annotations

from typing import Any


class GearAttributes:
    """The keywords that a Gear gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    diametral_pitch: float | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    hand: str | None
    """Hand of the helix: right, left."""
    transverse: bool | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    tip_shortening: float | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    protuberance: float | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: float | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: float | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: bool | None
    """Write the teeth with their stock still on."""
    backlash: float | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    addendum_length: float | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | None
    """From the reference circle to the roots, as cut; in mm."""
    tip_chamfer: float | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: float | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: float | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: float | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_shape: str | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: float | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: float | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: float | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    grade: int | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: int | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: int | None
    """Teeth of a master gear, for the test radius."""
    master_shift: float | None
    """The shift that gives the master its thickness (0)."""
    keyway: bool | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_depth: float | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | None
    """Number of keyways (1)."""
    keyway_spacing: float | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | None
    """A hexagon, across its flats; in mm."""
    square: float | None
    """A square, across its flats; in mm."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | None
    """Number of teeth, of your own spline."""
    spline_module: float | None
    """Its module."""
    spline_pitch: float | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    hub_length: float | None
    """How far it stands out; in mm."""
    hub_side: str | None
    """Where (top): top, bottom, both."""
    hub_fillet: float | None
    """Radius at its foot; in mm."""
    hub_chamfer: float | None
    """45 degree chamfer on its end; in mm."""
    set_screw: float | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: float | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: float | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: float | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: int | None
    """Number of those holes."""
    bolt_diameter: float | None
    """Diameter of each; in mm."""
    bolt_angle: float | None
    """Direction of the first (0); in degrees."""
    web_thickness: float | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: float | None
    """From the lower face of the teeth to the web (centred); in mm."""
    web_fillet: float | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: int | None
    """Number of lightening holes."""
    spokes: int | None
    """Number of spokes."""
    web_angle: float | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: float | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: float | None
    """Its depth; in mm."""
    recess_side: str | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: float | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: float | None
    """Its depth; in mm."""
    counterbore_side: str | None
    """Where (top): top, bottom, both."""
    circlip_diameter: float | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: float | None
    """Its width; in mm."""
    circlip_distance: float | None
    """From the end to it (its width); in mm."""
    circlip_side: str | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: float | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: float | None
    """Its thickness; in mm."""
    flange_side: str | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: Any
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


class RackAttributes:
    """The keywords that a Rack gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    diametral_pitch: float | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    hand: str | None
    """Hand of the helix: right, left."""
    transverse: bool | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    backlash: float | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: float | None
    """Normal arc thickness on the reference circle; in mm."""
    whole_depth: float | None
    """From the tips to the roots; in mm."""
    addendum_length: float | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | None
    """From the reference circle to the roots, as cut; in mm."""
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


class PairAttributes:
    """The keywords that a Pair gives back."""

    inch: bool | tuple[bool | None, ...] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | tuple[float | None, ...] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: float | tuple[float | None, ...] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: float | tuple[float | None, ...] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | tuple[float | None, ...] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: int | tuple[int | None, ...] | None
    """Number of teeth."""
    pressure_angle: float | tuple[float | None, ...] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: float | str | tuple[float | str | None, ...] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | tuple[str | None, ...] | None
    """Hand of the helix: right, left."""
    width: float | tuple[float | None, ...] | None
    """Face width; a solid needs it; in mm."""
    transverse: bool | tuple[bool | None, ...] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | tuple[str | None, ...] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | tuple[float | None, ...] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | tuple[float | None, ...] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: float | str | tuple[float | str | None, ...] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: float | tuple[float | None, ...] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: float | tuple[float | None, ...] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: float | tuple[float | None, ...] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: bool | tuple[bool | None, ...] | None
    """Mirror the helix at half the width."""
    groove_width: float | tuple[float | None, ...] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: float | tuple[float | None, ...] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: float | str | tuple[float | str | None, ...] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: float | tuple[float | None, ...] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: float | tuple[float | None, ...] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: float | tuple[float | None, ...] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: float | tuple[float | None, ...] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: bool | tuple[bool | None, ...] | None
    """Write the teeth with their stock still on."""
    thinning: float | tuple[float | None, ...] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | tuple[str | None, ...] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: float | tuple[float | None, ...] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: float | tuple[float | None, ...] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: float | tuple[float | None, ...] | None
    """From the tips to the roots; in mm."""
    addendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: float | tuple[float | None, ...] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: float | tuple[float | None, ...] | None
    """Size over two balls, or between them; in mm."""
    span: float | tuple[float | None, ...] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: float | tuple[float | None, ...] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: float | tuple[float | None, ...] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: float | tuple[float | None, ...] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: float | tuple[float | None, ...] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: float | tuple[float | None, ...] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: float | tuple[float | None, ...] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: float | tuple[float | None, ...] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | tuple[str | None, ...] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: float | tuple[float | None, ...] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: int | tuple[int | None, ...] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: float | tuple[float | None, ...] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: int | tuple[int | None, ...] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: int | tuple[int | None, ...] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: int | tuple[int | None, ...] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: float | tuple[float | None, ...] | None
    """The shift that gives the master its thickness (0)."""
    bore: float | tuple[float | None, ...] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | tuple[bool | None, ...] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | tuple[str | None, ...] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: float | tuple[float | None, ...] | None
    """Your own keyway width; in mm."""
    keyway_depth: float | tuple[float | None, ...] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: float | tuple[float | None, ...] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | tuple[str | None, ...] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | tuple[int | None, ...] | None
    """Number of keyways (1)."""
    keyway_spacing: float | tuple[float | None, ...] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | tuple[float | None, ...] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | tuple[float | None, ...] | None
    """Two flats, this far apart; in mm."""
    polygon: str | tuple[str | None, ...] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | tuple[float | None, ...] | None
    """A hexagon, across its flats; in mm."""
    square: float | tuple[float | None, ...] | None
    """A square, across its flats; in mm."""
    spline: str | tuple[str | None, ...] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | tuple[str | None, ...] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | tuple[float | None, ...] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | tuple[int | None, ...] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | tuple[str | None, ...] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | tuple[float | None, ...] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | tuple[float | None, ...] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | tuple[float | None, ...] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | tuple[int | None, ...] | None
    """Number of teeth, of your own spline."""
    spline_module: float | tuple[float | None, ...] | None
    """Its module."""
    spline_pitch: float | tuple[float | None, ...] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | tuple[float | None, ...] | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | tuple[float | None, ...] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | tuple[float | None, ...] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | tuple[float | None, ...] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | tuple[float | None, ...] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | tuple[float | None, ...] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | tuple[float | None, ...] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | tuple[float | None, ...] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | tuple[float | None, ...] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | tuple[float | None, ...] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | tuple[str | None, ...] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | tuple[float | None, ...] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: float | tuple[float | None, ...] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: float | tuple[float | None, ...] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: float | tuple[float | None, ...] | None
    """How far it stands out; in mm."""
    hub_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    hub_fillet: float | tuple[float | None, ...] | None
    """Radius at its foot; in mm."""
    hub_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: float | tuple[float | None, ...] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: float | tuple[float | None, ...] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: float | tuple[float | None, ...] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: int | tuple[int | None, ...] | None
    """Number of those holes."""
    bolt_diameter: float | tuple[float | None, ...] | None
    """Diameter of each; in mm."""
    bolt_angle: float | tuple[float | None, ...] | None
    """Direction of the first (0); in degrees."""
    web_thickness: float | tuple[float | None, ...] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: float | tuple[float | None, ...] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: float | tuple[float | None, ...] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: int | tuple[int | None, ...] | None
    """Number of lightening holes."""
    web_hole_diameter: float | tuple[float | None, ...] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: float | tuple[float | None, ...] | None
    """Diameter of their circle (midway); in mm."""
    spokes: int | tuple[int | None, ...] | None
    """Number of spokes."""
    spoke_width: float | tuple[float | None, ...] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: float | tuple[float | None, ...] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: float | tuple[float | None, ...] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    recess_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: float | tuple[float | None, ...] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    counterbore_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: float | tuple[float | None, ...] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: float | tuple[float | None, ...] | None
    """Its width; in mm."""
    circlip_distance: float | tuple[float | None, ...] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | tuple[str | None, ...] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | tuple[str | None, ...] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: float | tuple[float | None, ...] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: float | tuple[float | None, ...] | None
    """Its thickness; in mm."""
    flange_side: str | tuple[str | None, ...] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: Any
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | tuple[str | None, ...] | None
    """The drawing's number."""
    revision: str | tuple[str | None, ...] | None
    """The drawing's revision."""
    material: str | tuple[str | None, ...] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | tuple[str | None, ...] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | tuple[str | None, ...] | None
    """Notes for the shop; each line is one."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    roll: float | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    backlash_on: str | None
    """Which gear is thinned for it (both): both, wheel."""
    pinion_shift: float | None
    """The pinion's share of the shift sum (that of equal sliding)."""
    internal: bool | None
    """The second gear is a ring."""
    rack: bool | None
    """The second gear is a rack."""
    rack_height: float | None
    """From the rack's back to its tips; in mm."""


class CrossedAttributes:
    """The keywords that a Crossed gives back."""

    inch: bool | tuple[bool | None, ...] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | tuple[float | None, ...] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: float | tuple[float | None, ...] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: float | tuple[float | None, ...] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | tuple[float | None, ...] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: int | tuple[int | None, ...] | None
    """Number of teeth."""
    pressure_angle: float | tuple[float | None, ...] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: float | str | tuple[float | str | None, ...] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | tuple[str | None, ...] | None
    """Hand of the helix: right, left."""
    width: float | tuple[float | None, ...] | None
    """Face width; a solid needs it; in mm."""
    transverse: bool | tuple[bool | None, ...] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | tuple[str | None, ...] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | tuple[float | None, ...] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | tuple[float | None, ...] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: float | str | tuple[float | str | None, ...] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: float | tuple[float | None, ...] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: float | tuple[float | None, ...] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: float | tuple[float | None, ...] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: bool | tuple[bool | None, ...] | None
    """Mirror the helix at half the width."""
    groove_width: float | tuple[float | None, ...] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: float | tuple[float | None, ...] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: float | str | tuple[float | str | None, ...] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: float | tuple[float | None, ...] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: float | tuple[float | None, ...] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: float | tuple[float | None, ...] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: float | tuple[float | None, ...] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: bool | tuple[bool | None, ...] | None
    """Write the teeth with their stock still on."""
    thinning: float | tuple[float | None, ...] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | tuple[str | None, ...] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: float | tuple[float | None, ...] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: float | tuple[float | None, ...] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: float | tuple[float | None, ...] | None
    """From the tips to the roots; in mm."""
    addendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: float | tuple[float | None, ...] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: float | tuple[float | None, ...] | None
    """Size over two balls, or between them; in mm."""
    span: float | tuple[float | None, ...] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: float | tuple[float | None, ...] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: float | tuple[float | None, ...] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: float | tuple[float | None, ...] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: float | tuple[float | None, ...] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: float | tuple[float | None, ...] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: float | tuple[float | None, ...] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: float | tuple[float | None, ...] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | tuple[str | None, ...] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: float | tuple[float | None, ...] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: int | tuple[int | None, ...] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: float | tuple[float | None, ...] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: int | tuple[int | None, ...] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: int | tuple[int | None, ...] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: int | tuple[int | None, ...] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: float | tuple[float | None, ...] | None
    """The shift that gives the master its thickness (0)."""
    bore: float | tuple[float | None, ...] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | tuple[bool | None, ...] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | tuple[str | None, ...] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: float | tuple[float | None, ...] | None
    """Your own keyway width; in mm."""
    keyway_depth: float | tuple[float | None, ...] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: float | tuple[float | None, ...] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | tuple[str | None, ...] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | tuple[int | None, ...] | None
    """Number of keyways (1)."""
    keyway_spacing: float | tuple[float | None, ...] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | tuple[float | None, ...] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | tuple[float | None, ...] | None
    """Two flats, this far apart; in mm."""
    polygon: str | tuple[str | None, ...] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | tuple[float | None, ...] | None
    """A hexagon, across its flats; in mm."""
    square: float | tuple[float | None, ...] | None
    """A square, across its flats; in mm."""
    spline: str | tuple[str | None, ...] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | tuple[str | None, ...] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | tuple[float | None, ...] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | tuple[int | None, ...] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | tuple[str | None, ...] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | tuple[float | None, ...] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | tuple[float | None, ...] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | tuple[float | None, ...] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | tuple[int | None, ...] | None
    """Number of teeth, of your own spline."""
    spline_module: float | tuple[float | None, ...] | None
    """Its module."""
    spline_pitch: float | tuple[float | None, ...] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | tuple[float | None, ...] | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | tuple[float | None, ...] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | tuple[float | None, ...] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | tuple[float | None, ...] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | tuple[float | None, ...] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | tuple[float | None, ...] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | tuple[float | None, ...] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | tuple[float | None, ...] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | tuple[float | None, ...] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | tuple[float | None, ...] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | tuple[str | None, ...] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | tuple[float | None, ...] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: float | tuple[float | None, ...] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: float | tuple[float | None, ...] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: float | tuple[float | None, ...] | None
    """How far it stands out; in mm."""
    hub_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    hub_fillet: float | tuple[float | None, ...] | None
    """Radius at its foot; in mm."""
    hub_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: float | tuple[float | None, ...] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: float | tuple[float | None, ...] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: float | tuple[float | None, ...] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: int | tuple[int | None, ...] | None
    """Number of those holes."""
    bolt_diameter: float | tuple[float | None, ...] | None
    """Diameter of each; in mm."""
    bolt_angle: float | tuple[float | None, ...] | None
    """Direction of the first (0); in degrees."""
    web_thickness: float | tuple[float | None, ...] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: float | tuple[float | None, ...] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: float | tuple[float | None, ...] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: int | tuple[int | None, ...] | None
    """Number of lightening holes."""
    web_hole_diameter: float | tuple[float | None, ...] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: float | tuple[float | None, ...] | None
    """Diameter of their circle (midway); in mm."""
    spokes: int | tuple[int | None, ...] | None
    """Number of spokes."""
    spoke_width: float | tuple[float | None, ...] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: float | tuple[float | None, ...] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: float | tuple[float | None, ...] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    recess_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: float | tuple[float | None, ...] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    counterbore_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: float | tuple[float | None, ...] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: float | tuple[float | None, ...] | None
    """Its width; in mm."""
    circlip_distance: float | tuple[float | None, ...] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | tuple[str | None, ...] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | tuple[str | None, ...] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: float | tuple[float | None, ...] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: float | tuple[float | None, ...] | None
    """Its thickness; in mm."""
    flange_side: str | tuple[str | None, ...] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: Any
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | tuple[str | None, ...] | None
    """The drawing's number."""
    revision: str | tuple[str | None, ...] | None
    """The drawing's revision."""
    material: str | tuple[str | None, ...] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | tuple[str | None, ...] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | tuple[str | None, ...] | None
    """Notes for the shop; each line is one."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    roll: float | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    backlash_on: str | None
    """Which gear is thinned for it (both): both, wheel."""
    working_helix: float | None
    """The pinion's working helix angle, in place of the generating one; in degrees."""
    solution: int | None
    """Which helix angles to take for a centre distance (1, the steeper pinion)."""


class PlanetaryAttributes:
    """The keywords that a Planetary gives back."""

    inch: bool | tuple[bool | None, ...] | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | tuple[float | None, ...] | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: float | tuple[float | None, ...] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: float | tuple[float | None, ...] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | tuple[float | None, ...] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: int | tuple[int | None, ...] | None
    """Number of teeth."""
    pressure_angle: float | tuple[float | None, ...] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: float | str | tuple[float | str | None, ...] | None
    """Helix angle; positive is right-handed, or add RH or LH; auto closes the centre distance
    without shift; in degrees."""
    hand: str | tuple[str | None, ...] | None
    """Hand of the helix: right, left."""
    width: float | tuple[float | None, ...] | None
    """Face width; a solid needs it; in mm."""
    transverse: bool | tuple[bool | None, ...] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | tuple[str | None, ...] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | tuple[float | None, ...] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | tuple[float | None, ...] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: float | str | tuple[float | str | None, ...] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: float | tuple[float | None, ...] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: float | tuple[float | None, ...] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: float | tuple[float | None, ...] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: bool | tuple[bool | None, ...] | None
    """Mirror the helix at half the width."""
    groove_width: float | tuple[float | None, ...] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: float | tuple[float | None, ...] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: float | str | tuple[float | str | None, ...] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: float | tuple[float | None, ...] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: float | tuple[float | None, ...] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: float | tuple[float | None, ...] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: float | tuple[float | None, ...] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: bool | tuple[bool | None, ...] | None
    """Write the teeth with their stock still on."""
    thinning: float | tuple[float | None, ...] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    allowance: str | tuple[str | None, ...] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: float | tuple[float | None, ...] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: float | tuple[float | None, ...] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: float | tuple[float | None, ...] | None
    """From the tips to the roots; in mm."""
    addendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: float | tuple[float | None, ...] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: float | tuple[float | None, ...] | None
    """Size over two balls, or between them; in mm."""
    span: float | tuple[float | None, ...] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: float | tuple[float | None, ...] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: float | tuple[float | None, ...] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: float | tuple[float | None, ...] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: float | tuple[float | None, ...] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: float | tuple[float | None, ...] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: float | tuple[float | None, ...] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: float | tuple[float | None, ...] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | tuple[str | None, ...] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: float | tuple[float | None, ...] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: int | tuple[int | None, ...] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: float | tuple[float | None, ...] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: int | tuple[int | None, ...] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: int | tuple[int | None, ...] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: int | tuple[int | None, ...] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: float | tuple[float | None, ...] | None
    """The shift that gives the master its thickness (0)."""
    bore: float | tuple[float | None, ...] | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | tuple[bool | None, ...] | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | tuple[str | None, ...] | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_width: float | tuple[float | None, ...] | None
    """Your own keyway width; in mm."""
    keyway_depth: float | tuple[float | None, ...] | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_radius: float | tuple[float | None, ...] | None
    """Radius in the keyway's corners (the table's greatest); in mm."""
    keyway_fit: str | tuple[str | None, ...] | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | tuple[int | None, ...] | None
    """Number of keyways (1)."""
    keyway_spacing: float | tuple[float | None, ...] | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | tuple[float | None, ...] | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | tuple[float | None, ...] | None
    """Two flats, this far apart; in mm."""
    polygon: str | tuple[str | None, ...] | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | tuple[float | None, ...] | None
    """A hexagon, across its flats; in mm."""
    square: float | tuple[float | None, ...] | None
    """A square, across its flats; in mm."""
    spline: str | tuple[str | None, ...] | None
    """A designation such as 'DIN 5480 N 40x2x18x9H'; for your own sizes, involute or straight."""
    spline_process: str | tuple[str | None, ...] | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | tuple[float | None, ...] | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | tuple[int | None, ...] | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | tuple[str | None, ...] | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | tuple[float | None, ...] | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | tuple[float | None, ...] | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | tuple[float | None, ...] | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | tuple[int | None, ...] | None
    """Number of teeth, of your own spline."""
    spline_module: float | tuple[float | None, ...] | None
    """Its module."""
    spline_pitch: float | tuple[float | None, ...] | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | tuple[float | None, ...] | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | tuple[float | None, ...] | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | tuple[float | None, ...] | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | tuple[float | None, ...] | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | tuple[float | None, ...] | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | tuple[float | None, ...] | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | tuple[float | None, ...] | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | tuple[float | None, ...] | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | tuple[float | None, ...] | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | tuple[float | None, ...] | None
    """Turn the keyway, flat or lobe away from +X; in degrees."""
    fit: str | tuple[str | None, ...] | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | tuple[float | None, ...] | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: float | tuple[float | None, ...] | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_diameter: float | tuple[float | None, ...] | None
    """Diameter of a hub (in a web, 1.6 times the seat); in mm."""
    hub_length: float | tuple[float | None, ...] | None
    """How far it stands out; in mm."""
    hub_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    hub_fillet: float | tuple[float | None, ...] | None
    """Radius at its foot; in mm."""
    hub_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer on its end; in mm."""
    set_screw: float | tuple[float | None, ...] | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: float | tuple[float | None, ...] | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: float | tuple[float | None, ...] | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: int | tuple[int | None, ...] | None
    """Number of those holes."""
    bolt_diameter: float | tuple[float | None, ...] | None
    """Diameter of each; in mm."""
    bolt_angle: float | tuple[float | None, ...] | None
    """Direction of the first (0); in degrees."""
    web_thickness: float | tuple[float | None, ...] | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: float | tuple[float | None, ...] | None
    """From the lower face of the teeth to the web (centred); in mm."""
    rim_diameter: float | tuple[float | None, ...] | None
    """Inner diameter of the rim (4 modules under the roots); in mm."""
    web_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: int | tuple[int | None, ...] | None
    """Number of lightening holes."""
    web_hole_diameter: float | tuple[float | None, ...] | None
    """Diameter of each (two thirds of the room); in mm."""
    web_hole_circle: float | tuple[float | None, ...] | None
    """Diameter of their circle (midway); in mm."""
    spokes: int | tuple[int | None, ...] | None
    """Number of spokes."""
    spoke_width: float | tuple[float | None, ...] | None
    """Width of each (half its share at the hub); in mm."""
    spoke_fillet: float | tuple[float | None, ...] | None
    """Radius in the corners between them (as suits); in mm."""
    web_angle: float | tuple[float | None, ...] | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: float | tuple[float | None, ...] | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    recess_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: float | tuple[float | None, ...] | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: float | tuple[float | None, ...] | None
    """Its depth; in mm."""
    counterbore_side: str | tuple[str | None, ...] | None
    """Where (top): top, bottom, both."""
    circlip_diameter: float | tuple[float | None, ...] | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: float | tuple[float | None, ...] | None
    """Its width; in mm."""
    circlip_distance: float | tuple[float | None, ...] | None
    """From the end to it (its width); in mm."""
    circlip_side: str | tuple[str | None, ...] | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | tuple[str | None, ...] | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: float | tuple[float | None, ...] | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: float | tuple[float | None, ...] | None
    """Its thickness; in mm."""
    flange_side: str | tuple[str | None, ...] | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: Any
    """Any turned blank, as the corners of its half section: diameter and z, then R or C for a
    fillet or a chamfer, as in 'seat 0; teeth 0; teeth 20; 50 20 R3; 50 35 C1; seat 35'."""
    drawing_number: str | tuple[str | None, ...] | None
    """The drawing's number."""
    revision: str | tuple[str | None, ...] | None
    """The drawing's revision."""
    material: str | tuple[str | None, ...] | None
    """Such as 16MnCr5 or AISI 8620."""
    heat_treatment: str | tuple[str | None, ...] | None
    """Such as case-hardened to 60 HRC."""
    notes: str | tuple[str | None, ...] | None
    """Notes for the shop; each line is one."""
    center_distance_tolerance: str | None
    """Such as +-0.02, +0.05/0 or js7; it widens the limits of the backlash."""
    backlash: float | None
    """Normal backlash of each mesh; in mm."""
    roll: float | None
    """How far the first gear is turned, anticlockwise; the others follow (0); in degrees."""
    spacing: str | None
    """Of the planets; unequal takes the nearest places that assemble: equal, unequal (equal)."""
    relief_groove: float | None
    """Width of a groove between a stepped planet's two gears; in mm."""
    carrier_thickness: float | None
    """Thickness of that plate (half the planets' width); in mm."""
    carrier_gap: float | None
    """From it to the gears (a quarter of the module); in mm."""
    carrier_bore: float | None
    """A hole in its middle; in mm."""
    carrier_pin_diameter: float | None
    """Diameter of its pins (the planets' bore); in mm."""


class ClusterAttributes:
    """The keywords that a Cluster gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    module: float | tuple[float | None, ...] | None
    """Size of the teeth: pitch over pi; in mm."""
    diametral_pitch: float | tuple[float | None, ...] | None
    """Teeth per inch of diameter, in place of the module; also a stub or spline pitch such as 6/8
    or 16/32."""
    circular_pitch: float | tuple[float | None, ...] | None
    """From tooth to tooth on the reference circle, in place of the module; in mm."""
    teeth: int | tuple[int | None, ...] | None
    """Number of teeth."""
    pressure_angle: float | tuple[float | None, ...] | None
    """Pressure angle (20, or the preset's); in degrees."""
    helix: float | tuple[float | None, ...] | None
    """Helix angle; positive is right-handed, or add RH or LH; in degrees."""
    hand: str | tuple[str | None, ...] | None
    """Hand of the helix: right, left."""
    width: float | tuple[float | None, ...] | None
    """Face width; a solid needs it; in mm."""
    transverse: bool | tuple[bool | None, ...] | None
    """Module, pressure angle, shift and heights are transverse values."""
    preset: str | tuple[str | None, ...] | None
    """A standard basic rack or tool: iso53-a, iso53-b, iso53-c, iso53-d, din3972-i, din3972-ii,
    maag, us-full-depth, us-stub, us-fine-pitch, fellows-stub."""
    addendum: float | tuple[float | None, ...] | None
    """Addendum, in modules (1, or the preset's); with a unit, a length."""
    dedendum: float | tuple[float | None, ...] | None
    """Dedendum, in modules (1.25, or the preset's); with a unit, a length."""
    shift: float | str | tuple[float | str | None, ...] | None
    """Profile shift, in modules; auto is the least, from 0 up, that avoids undercut (0)."""
    iso_shift: float | tuple[float | None, ...] | None
    """Profile shift as ISO 21771 signs it: a ring's is the opposite."""
    lead: float | tuple[float | None, ...] | None
    """Advance of the helix in one turn, in place of its angle; in mm."""
    tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter, in place of the addendum; in mm."""
    tip_shortening: float | tuple[float | None, ...] | None
    """Taken off the tips' height; a drive sets it to keep the clearance; in mm."""
    herringbone: bool | tuple[bool | None, ...] | None
    """Mirror the helix at half the width."""
    groove_width: float | tuple[float | None, ...] | None
    """Width of a herringbone's centre groove; in mm."""
    groove_diameter: float | tuple[float | None, ...] | None
    """Diameter of that groove (half a module past the root); in mm."""
    tool_tip_radius: float | str | tuple[float | str | None, ...] | None
    """Radius of the tool's tip, in modules (0.38 on a rack tool, 0.2 on a shaper cutter), or
    full."""
    cutter_teeth: int | tuple[int | None, ...] | None
    """Teeth of the shaper cutter (a ring's is chosen for it)."""
    cutter_shift: float | tuple[float | None, ...] | None
    """Profile shift of the cutter, in normal modules (0)."""
    cutter_tip_diameter: float | tuple[float | None, ...] | None
    """Tip diameter of the cutter, in place of the dedendum; in mm."""
    protuberance: float | tuple[float | None, ...] | None
    """How far the tool's tip stands out from its flank; in mm."""
    protuberance_angle: float | tuple[float | None, ...] | None
    """Flank angle of the protuberance (half the pressure angle); in degrees."""
    stock: float | tuple[float | None, ...] | None
    """Finishing stock that the tool leaves on each flank; in mm."""
    prefinish: bool | tuple[bool | None, ...] | None
    """Write the teeth with their stock still on."""
    thinning: float | tuple[float | None, ...] | None
    """Normal tooth thickness taken off by feeding the tool deeper; in mm."""
    backlash: float | tuple[float | None, ...] | None
    """The pair's normal backlash; this part takes half; in mm."""
    allowance: str | tuple[str | None, ...] | None
    """Thickness allowances: DIN 3967, such as 27cd, or -0.07/-0.17; modelled midway."""
    tooth_thickness: float | tuple[float | None, ...] | None
    """Normal arc thickness on the reference circle; in mm."""
    chordal_thickness: float | tuple[float | None, ...] | None
    """Normal chordal thickness on the reference circle; in mm."""
    whole_depth: float | tuple[float | None, ...] | None
    """From the tips to the roots; in mm."""
    addendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the tips; in mm."""
    dedendum_length: float | tuple[float | None, ...] | None
    """From the reference circle to the roots, as cut; in mm."""
    over_pins: float | tuple[float | None, ...] | None
    """Size over two pins, or between them in a ring; in mm."""
    over_balls: float | tuple[float | None, ...] | None
    """Size over two balls, or between them; in mm."""
    span: float | tuple[float | None, ...] | None
    """Span over some teeth, or across a ring's spaces; in mm."""
    root_diameter: float | tuple[float | None, ...] | None
    """Root diameter, as cut; in mm."""
    reference_diameter: float | tuple[float | None, ...] | None
    """Pitch diameter; it is only checked against the other values; in mm."""
    tip_chamfer: float | tuple[float | None, ...] | None
    """Radial height of a chamfer along the tips; in mm."""
    tip_chamfer_width: float | tuple[float | None, ...] | None
    """Top land that each such chamfer takes (its height); in mm."""
    tip_rounding: float | tuple[float | None, ...] | None
    """Radius of a rounding along the tips; in mm."""
    tip_relief: float | tuple[float | None, ...] | None
    """Relief at the tip circle, along the line of action; in mm."""
    tip_relief_diameter: float | tuple[float | None, ...] | None
    """Where the relief starts (half a module from the tip); in mm."""
    tip_relief_shape: str | tuple[str | None, ...] | None
    """How relief grows with roll length (linear): linear, parabolic."""
    crowning: float | tuple[float | None, ...] | None
    """Lead crowning: relief of each flank at the tooth ends; in mm."""
    end_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer turned on both ends of the teeth; in mm."""
    tooth_chamfer: float | tuple[float | None, ...] | None
    """45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it; in
    mm."""
    span_teeth: int | tuple[int | None, ...] | None
    """Teeth to measure the span over (chosen)."""
    pin_diameter: float | tuple[float | None, ...] | None
    """Ball or pin to measure with (chosen); in mm."""
    grade: int | tuple[int | None, ...] | None
    """Accuracy grade of ISO 1328-1, for the flank tolerances."""
    grade_edition: int | tuple[int | None, ...] | None
    """The year of that standard: 2013 or 1995 (2013)."""
    master_teeth: int | tuple[int | None, ...] | None
    """Teeth of a master gear, for the test radius."""
    master_shift: float | tuple[float | None, ...] | None
    """The shift that gives the master its thickness (0)."""
    phase: tuple[float, ...] | None
    """How far each gear's first tooth is turned from that of the gear below (0); in degrees."""
    relief_groove: tuple[float, ...] | None
    """Width of the groove between each two gears (0: they touch); in mm."""
    relief_groove_diameter: tuple[float, ...] | None
    """Its diameter (half a module under the smaller root); in mm."""
    hob_diameter: float | None
    """Tip diameter of the hob, to tell whether it clears the other gears (a usual one); in mm."""
    bore: float | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_depth: float | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | None
    """Number of keyways (1)."""
    keyway_spacing: float | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | None
    """A hexagon, across its flats; in mm."""
    square: float | None
    """A square, across its flats; in mm."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | None
    """Number of teeth, of your own spline."""
    spline_module: float | None
    """Its module."""
    spline_pitch: float | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    outer_diameter: float | None
    """Outer diameter of a ring (4 modules of rim, rounded up); in mm."""
    hub_length: float | None
    """How far it stands out; in mm."""
    hub_side: str | None
    """Where (top): top, bottom, both."""
    hub_fillet: float | None
    """Radius at its foot; in mm."""
    hub_chamfer: float | None
    """45 degree chamfer on its end; in mm."""
    set_screw: float | None
    """Diameter of a radial hole in the middle of the hub; in mm."""
    set_screw_angle: float | None
    """Its direction from +X (over the keyway or flat); in degrees."""
    bore_chamfer: float | None
    """45 degree chamfer turned on both ends of the seat; in mm."""
    bolt_circle: float | None
    """Diameter of a circle of holes; in mm."""
    bolt_holes: int | None
    """Number of those holes."""
    bolt_diameter: float | None
    """Diameter of each; in mm."""
    bolt_angle: float | None
    """Direction of the first (0); in degrees."""
    web_thickness: float | None
    """Thickness of a web between rim and hub; in mm."""
    web_offset: float | None
    """From the lower face of the teeth to the web (centred); in mm."""
    web_fillet: float | None
    """Radius in the corners of a web or a recess; in mm."""
    web_holes: int | None
    """Number of lightening holes."""
    spokes: int | None
    """Number of spokes."""
    web_angle: float | None
    """Direction of the first hole or spoke (0); in degrees."""
    recess_diameter: float | None
    """Diameter of a recess in the face, round any hub; in mm."""
    recess_depth: float | None
    """Its depth; in mm."""
    recess_side: str | None
    """Where (top): top, bottom, both."""
    counterbore_diameter: float | None
    """Diameter of a counterbore at the seat's end; in mm."""
    counterbore_depth: float | None
    """Its depth; in mm."""
    counterbore_side: str | None
    """Where (top): top, bottom, both."""
    circlip_diameter: float | None
    """Diameter of a circlip groove; in mm."""
    circlip_width: float | None
    """Its width; in mm."""
    circlip_distance: float | None
    """From the end to it (its width); in mm."""
    circlip_side: str | None
    """At which end (top): top, bottom, both."""
    circlip_on: str | None
    """In the seat or its counterbore, or outside: on the hub or a ring's rim (seat; on a ring,
    outside): seat, outside."""
    flange_diameter: float | None
    """Diameter of a ring's flange; in mm."""
    flange_thickness: float | None
    """Its thickness; in mm."""
    flange_side: str | None
    """The face that it is flush with (bottom): top, bottom, both, middle."""
    half_section: Any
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


class CarrierAttributes:
    """The keywords that a Carrier gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    pin_circle: float | None
    """Diameter of the pins' circle; in mm."""
    pin_angles: tuple[float, ...] | None
    """The direction of each from +X; in degrees."""
    bore: float | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_depth: float | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | None
    """Number of keyways (1)."""
    keyway_spacing: float | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | None
    """A hexagon, across its flats; in mm."""
    square: float | None
    """A square, across its flats; in mm."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | None
    """Number of teeth, of your own spline."""
    spline_module: float | None
    """Its module."""
    spline_pitch: float | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | None
    """Plain clearance on the diameter: half of it on every face; in mm."""


class SeatAttributes:
    """The keywords that a Seat gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    bore: float | None
    """Diameter of a round seat, perhaps with its fit or limits as in 25H7; 0 for none; in mm."""
    keyway: bool | None
    """A keyway, sized from the diameter; or its size, as in 6x6 or 1/4x1/8."""
    key_standard: str | None
    """The table of keys (din6885; among inches, ansi): din6885, ansi, ansi-rectangular."""
    keyway_depth: float | None
    """Your own keyway depth: on the centre line, or for ANSI at the wall; in mm."""
    keyway_fit: str | None
    """Class of the keyway's width such as JS9, or its deviations."""
    keyways: int | None
    """Number of keyways (1)."""
    keyway_spacing: float | None
    """Angle from the first keyway to the second (180); in degrees."""
    flat: float | None
    """A D-flat: from the flat to the far side; in mm."""
    double_flat: float | None
    """Two flats, this far apart; in mm."""
    polygon: str | None
    """A polygon profile: 'P3G 50', 'P3G 85/3.7', 'P4C 35' or 'P4C 35/30/5'."""
    hexagon: float | None
    """A hexagon, across its flats; in mm."""
    square: float | None
    """A square, across its flats; in mm."""
    spline_process: str | None
    """What cuts the root (broach): broach, wire, hob, shaper."""
    spline_cutter_teeth: int | None
    """Teeth of the shaper cutter (chosen)."""
    spline_pin: float | None
    """Diameter of the measuring pin (the standard's); in mm."""
    spline_span_teeth: int | None
    """Teeth in a shaft's span (chosen)."""
    spline_missing: str | None
    """For timing, leave out one: tooth, space."""
    spline_chamfer: float | None
    """45 degree lead-in on the ends of the teeth; in mm."""
    spline_length: float | None
    """Length of engagement (the seat's own); in mm."""
    spline_torque: float | None
    """A torque to give the flank pressure for; in N m."""
    spline_teeth: int | None
    """Number of teeth, of your own spline."""
    spline_module: float | None
    """Its module."""
    spline_pitch: float | None
    """Or its diametral pitch, such as 16 or 16/32."""
    spline_pressure_angle: float | None
    """Its pressure angle (30); in degrees."""
    spline_major: float | None
    """Major diameter, perhaps with limits or a class (the table's); in mm."""
    spline_minor: float | None
    """Minor diameter, likewise; in mm."""
    spline_thickness: float | None
    """Actual tooth of a shaft or space of a hub, perhaps with limits; in mm."""
    spline_over_pins: float | None
    """Size over or between pins, in place of the thickness; in mm."""
    spline_effective: float | None
    """Effective thickness, for the report (the table's); in mm."""
    spline_form_diameter: float | None
    """How far the involute must reach (the table's); in mm."""
    spline_root_radius: float | None
    """Radius of the fillet or of the tool's tip (the table's); in mm."""
    spline_tip_chamfer: float | None
    """Chamfer along the tips' edges (the table's); in mm."""
    seat_angle: float | None
    """Turn the keyway, flat or lobe away from +X (0); in degrees."""
    fit: str | None
    """ISO 286 class such as H7, or deviations such as +0.02/0; modelled midway."""
    seat_clearance: float | None
    """Plain clearance on the diameter: half of it on every face; in mm."""
    shaft: bool | None
    """The shaft's profile, not the hub's."""
    length: float | None
    """Length; a solid needs it; in mm."""
    outer_diameter: float | None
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


class ShaftAttributes:
    """The keywords that a Shaft gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    sections: Any
    """The sections, from z = 0 upwards."""
    chamfer: float | None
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


class KeyAttributes:
    """The keywords that a Key gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    radius: float | None
    """Radius of its edges (0); in mm."""
    square_ends: bool | None
    """Square ends in place of round ones."""


class GearboxAttributes:
    """The keywords that a Gearbox gives back."""

    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    density: float | None
    """For the mass and the inertia: kg/m3, or g/cm3 if under 25 (steel's, 7850); in kg/m3."""
    input: str | None
    """The shaft that is driven (the first)."""
    output: str | None
    """The shaft that gives off the power (the last)."""
    speed: float | None
    """Of the input; anticlockwise from +Z, or else negative; in rpm."""
    torque: float | None
    """That drives the input; in N m."""
    roll: float | None
    """How far the input is turned, anticlockwise; the others follow (0); in degrees."""


class NeuberCaseAttributes:
    """The keywords that a NeuberCase gives back."""

    shape: str | None
    """His case: tooth, rack, gear."""
    coefficients: tuple[float, ...] | None
    """A_1, a_2 and so on."""
    u0: float | None
    """The edge is the line u = u0."""
    v0: float | None
    """Where on it the force acts (0)."""
    teeth: int | None
    """Of a gear."""
    shear_force: float | None
    """Along the edge, towards greater v (0)."""
    poisson_ratio: float | None
    """Of a gear, in plane stress (0.3)."""


class ToolpathAttributes:
    """The keywords that a Toolpath gives back."""

    tolerance: float | None
    """Greatest deviation from the exact part (splines 0.0001, arcs and lines 0.001, triangles 0.01;
    below module 1, less in proportion); in mm."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    units: str | None
    """Units of the written files (mm; among inches, in): mm, in."""
    dxf_curves: str | None
    """What a DXF is made of: arcs, splines, lines (arcs)."""
    dxf_separate: bool | None
    """Separate DXF entities in place of polylines."""
    dxf_version: str | None
    """DXF version: R12, R2000, R2010, R2018 (R2000)."""
    tool_diameter: float | None
    """Of the cutter that finishes; in mm."""
    skim: tuple[float, ...] | None
    """Offsets of further passes, each no greater; in mm."""
    machine: str | None
    """Kind of machine: wire, mill, laser, rotary (wire)."""
    compensation: bool | None
    """Write the nominal path, with G41 or G42."""
    register: tuple[int, ...] | None
    """Its offset register for each pass (1 2 3)."""
    leave_material: bool | None
    """Go on where the wire or cutter is too large."""
    corner_relief: bool | None
    """Overcut keyway corners, so that a sharp key fits."""
    lead_radius: float | None
    """Radius of the lead-in and lead-out (chosen to fit); in mm."""
    tab: float | None
    """Least width of a holding tab; 0 for none (wire: up to 3); in mm."""
    tabs: int | None
    """How many hold the part (1; with a controller, as it needs)."""
    feed: float | None
    """Millimetres a minute, or as in 4in/min (wire 2, mill 200, laser 600); in mm/min."""
    speed: int | None
    """The S word: spindle speed (6000) or laser power (1000)."""
    condition: tuple[int, ...] | None
    """The cutting condition of each pass."""
    skim_feed: tuple[float, ...] | None
    """The feed of all skims, or of each (the feed); in mm/min."""
    start_hole_diameter: float | None
    """Their drill (3, or the largest that fits); in mm."""
    no_core: float | None
    """Holes up to this size are eroded whole (with a controller, 8); in mm."""
    drill_program: str | None
    """Write a mill's program that drills the start holes."""
    drill_controller: str | None
    """That mill's controller."""
    depth: float | None
    """Depth below Z0 (the width, if there is no hub); in mm."""
    step_down: float | None
    """Greatest depth of a pass (the cutter's radius); in mm."""
    safe_height: float | None
    """Of rapid moves, above the stock (5); in mm."""
    direction: str | None
    """Way of cutting (climb; for a form cutter or a saw, conventional): climb, conventional."""
    rough_diameter: tuple[float, ...] | None
    """Larger cutters that rough first, the largest first; in mm."""
    rough_feed: tuple[float, ...] | None
    """Feed of all of them or of each, or of a ball's roughing (the feed); in mm/min."""
    rough_speed: tuple[int, ...] | None
    """The same for the speed."""
    rough_step_down: tuple[float, ...] | None
    """The same for the depth of a pass; in mm."""
    finish_allowance: float | None
    """What roughing leaves (a 16th of the finishing cutter's diameter, up to 0.2); in mm."""
    ramp_angle: float | None
    """Of ramps and helices; 90 plunges (with a controller, 3); in degrees."""
    breakthrough: float | None
    """How far to cut below the part (with a controller, 0.3); in mm."""
    tab_height: float | None
    """From the part's underside (half the depth, up to 2); in mm."""
    keep_tabs: bool | None
    """End with the tabs in place."""
    pocket: bool | None
    """Clear each hole whole, with no slug (all but a ring's inside)."""
    drill: bool | None
    """Drill the bolt holes (those of up to 20)."""
    drill_feed: float | None
    """Of a drill (0.015 diameters a turn); in mm/min."""
    drill_speed: int | None
    """Of a drill (25 m/min, up to 6000)."""
    cutter: str | None
    """A ball-end mill, a form cutter or a slitting saw: ball, form, saw (ball)."""
    cutter_width: float | None
    """Thickness of a form cutter or a saw; in mm."""
    scallop: float | None
    """The most that is left (0.01); in mm."""
    reverse_a: bool | None
    """The machine's A axis turns against RS274's."""
    program_number: int | None
    """The program's number (1)."""
    line_numbers: bool | None
    """Number the blocks (as the dialect says)."""
    work_offset: str | None
    """Work offset (G54): G54, G55, G56, G57, G58, G59."""
    coolant: str | None
    """Coolant (flood): flood, mist, off."""
    tool_number: int | None
    """Number of the first tool; the others follow (1)."""
    only_tool: int | None
    """Write only the work of this tool."""
    header: str | None
    """The first lines; \\n parts them, @FILE reads them."""
    footer: str | None
    """The last lines; M2 is added unless they end the program."""
    thread_code: str | None
    """Lines that thread the wire (M0) or start the beam (M3)."""
    cut_code: str | None
    """Lines that cut the wire (M0) or stop the beam (M5)."""


class MeshAttributes:
    """The keywords that a Mesh gives back."""

    tolerance: float | None
    """Greatest distance of a boundary node from the exact surface (0.0001; below module 1, less in
    proportion); in mm."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
    units: str | None
    """Units of the written files (mm; among inches, in): mm, in."""
    dimension: int | None
    """2 for the transverse section, 3 for the solid (3)."""
    order: int | None
    """2 has mid-side nodes, 1 has none (2)."""
    sector: int | None
    """Mesh only this many teeth (all)."""
    element_shape: str | None
    """In 3D (hexahedra wherever the body can be swept): hexahedra, tetrahedra."""
    plane: str | None
    """In 2D (stress): stress, strain."""
    max_elements: int | None
    """Refuse a larger mesh (2000000)."""
    torque: float | None
    """Write a complete job with this torque, in a pair on the pinion; in N m."""
    force: float | None
    """Or with this tangential force on the reference circle or line; in N."""
    loaded_flank: str | None
    """Which flank (left): left, right."""
    contact: bool | None
    """A pair's flanks press on each other."""
    roll: tuple[float | str, ...] | None
    """How far the pinion is turned anticlockwise from contact at the pitch point (0); several
    angles, or series for a whole pitch, give a job for each position; in degrees."""
    positions: int | None
    """A series of so many (8)."""
    misalignment: float | None
    """How much wider the gap between the flanks is at the top of the face than at z = 0 (0); in
    mm."""
    solve: bool | None
    """Run CalculiX on the job, and report its results."""
    youngs_modulus: float | None
    """Of the material (206000); in MPa."""
    poisson_ratio: float | None
    """Of the material (0.3)."""
    mate_youngs_modulus: float | None
    """Of the wheel, ring or rack in contact (the pinion's); in MPa."""
    mate_poisson_ratio: float | None
    """Of the wheel, ring or rack in contact (the pinion's)."""
    yield_strength: float | None
    """Past which a contact gets a finding (Young's modulus over 200, of a plastic over 50); in
    MPa."""
    mate_yield_strength: float | None
    """The same of the mate (the pinion's, if they have one modulus); in MPa."""


class SizingAttributes:
    """The keywords that a Sizing gives back."""

    power: float | None
    """Or the power, in kW; in kW."""
    speed: float | None
    """At this many turns a minute."""
    allowed_stress: float | None
    """In bending, at the root; in MPa."""
    width_ratio: float | None
    """Face width over module (10)."""
    series: int | None
    """1 for the preferred modules, 2 for those between too (1)."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class StressAttributes:
    """The keywords that a Stress gives back."""

    torque: float | None
    """On the gear, or on a pair's pinion; in N m."""
    force: float | None
    """Or the tangential force on the reference circle or line; in N."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class FatigueAttributes:
    """The keywords that a Fatigue gives back."""

    torque: tuple[float, ...] | None
    """That each gear puts on the shaft about +Z, in the order of z; one value enters at the first
    of two gears and leaves at the second; in N m."""
    mesh_angle: tuple[float, ...] | None
    """Direction from +X of each gear's mate; in degrees."""
    coupling: float | None
    """Z at which the rest of the torque leaves; in mm."""
    thrust_bearing: int | None
    """Which bearing takes the thrust (1)."""
    plain_bearings: bool | None
    """No bearing's ring is pressed on the shaft."""
    check_at: tuple[float, ...] | None
    """Z of plain sections to check too; in mm."""
    seat_notch: tuple[float, ...] | None
    """Your own notch factors of the seats, in bending and in torsion."""
    tensile_strength: float | None
    """Of the test piece; in MPa."""
    yield_strength: float | None
    """Of the test piece; in MPa."""
    steel: str | None
    """Its kind; cr-ni-mo is for case hardening: structural, nitriding, quenched-tempered, case-
    hardening, cr-ni-mo."""
    treated_diameter: float | None
    """Diameter at heat treatment (the shaft's greatest); in mm."""
    roughness: float | None
    """Rz, in micrometres (6.3)."""
    torque_kind: str | None
    """How it varies: steady, pulsating, alternating (steady)."""
    load_case: int | None
    """Under overload the mean stress stays (1) or grows too (2) (2)."""
    peak_factor: float | None
    """Greatest load over the given one, for yield (1)."""
    bending_strength: float | None
    """Fatigue limit in reversed bending; in MPa."""
    torsion_strength: float | None
    """Upper stress that is borne in torsion; in MPa."""
    size_factor: float | None
    """B1."""
    surface_factor: float | None
    """B2."""
    shock_factor: float | None
    """Phi (1)."""
    frequency: float | None
    """Percent of the time at the full torque (100)."""
    shoulder_notch: tuple[float, ...] | None
    """In bending: one, or one for each shoulder."""
    shoulder_conversion: tuple[float, ...] | None
    """His c, if that notch is for D/d = 2 (1)."""
    shoulder_notch_torsion: tuple[float, ...] | None
    """In torsion (1.2)."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class ContactAttributes:
    """The keywords that a Contact gives back."""

    torque: float | None
    """On the pinion; in N m."""
    force: float | None
    """Or the tangential force on its reference circle; in N."""
    loaded_flank: str | None
    """Of the pinion, seen from +Z: left, right (left)."""
    misalignment: float | None
    """How much wider the gap between the flanks is at the top of the face than at z = 0 (0); in
    mm."""
    friction: float | None
    """Coefficient between the flanks, for the losses (0.05)."""
    speed: float | None
    """The pinion's turns a minute, for the power lost."""
    youngs_modulus: float | None
    """Of the material (206000); in MPa."""
    poisson_ratio: float | None
    """Of the material (0.3)."""
    mate_youngs_modulus: float | None
    """Of the wheel, ring or rack in contact (the pinion's); in MPa."""
    mate_poisson_ratio: float | None
    """Of the wheel, ring or rack in contact (the pinion's)."""
    yield_strength: float | None
    """Past which a contact gets a finding (Young's modulus over 200, of a plastic over 50); in
    MPa."""
    mate_yield_strength: float | None
    """The same of the mate (the pinion's, if they have one modulus); in MPa."""
    optimize: bool | None
    """Propose the tip relief and crowning with the least transmission error and no edge contact."""
    min_torque: float | None
    """The least at which that matters (half the load); in N m."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class IdentificationAttributes:
    """The keywords that a Identification gives back."""

    teeth: int | None
    """Number of teeth."""
    tip_diameter: float | None
    """Over the tips as a caliper reads it, or between a ring's; in mm."""
    span: Any
    """Over K teeth; may be repeated; in mm."""
    over_pins: Any
    """Over two pins of that diameter, or between them in a ring; may be repeated; in mm."""
    over_balls: Any
    """The same with balls; in mm."""
    pin_diameter: float | None
    """For those that are written without one; in mm."""
    root_diameter: float | None
    """Across the roots; in mm."""
    whole_depth: float | None
    """From a tip to a root; in mm."""
    helix: float | None
    """Helix angle on the reference cylinder; positive is right-handed, or add RH or LH (0); in
    degrees."""
    tip_helix: float | None
    """Or on the tips, as they print on paper; in degrees."""
    lead: float | None
    """Or its advance in one turn; negative is left-handed; in mm."""
    rack_pitch: Any
    """The length of N pitches of its rack, or of one; alone, it identifies that rack; in mm."""
    mate_teeth: int | None
    """Of the gear that it runs with; with a file, the mate that its roots must clear (a rack)."""
    center_distance: float | None
    """To that mate; in mm."""
    resolution: float | None
    """The step that the caliper or micrometer reads to (0.02); in mm."""
    internal: bool | None
    """It is a ring (in a file, what fits best)."""
    rack: bool | None
    """It is a rack, and `teeth` are its own."""
    pressure_angle: float | None
    """If that is known; in degrees."""
    file_units: str | None
    """What the file's numbers are in (what it says, or else what fits best): mm, in, cm, m."""
    candidate: int | None
    """The rank of the one to write (the first)."""
    width: float | None
    """Its face width (in a solid, as found); in mm."""
    bore: float | None
    """Its bore; in mm."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""


class InspectedAttributes:
    """The keywords that a Inspected gives back."""

    probe_radius: float | None
    """The points are the centres of a ball of this radius; in mm."""
    file_units: str | None
    """What the file's numbers are in (what it says, or else what fits best): mm, in, cm, m."""
    tolerance: float | None
    """The greatest deviation that passes; in mm."""
    control_diameter: float | None
    """Where the profile's evaluation starts (the form diameter); in mm."""
    trace_points: int | None
    """On each profile and each helix (21)."""
    inch: bool | None
    """Bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi."""
