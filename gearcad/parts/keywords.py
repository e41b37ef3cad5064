"""The public classes' keywords, for type checkers. Run docs/make_keywords.py."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

Tables = Sequence[Mapping[str, Any]]


class GearKeywords(TypedDict, total=False):
    """The keywords of gearcad.Gear."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    module: float | str | None
    diametral_pitch: float | str | None
    circular_pitch: float | str | None
    teeth: int | str | None
    pressure_angle: float | str | None
    helix: float | str | None
    hand: str | None
    width: float | str | None
    transverse: bool | str | None
    preset: str | None
    addendum: float | str | None
    dedendum: float | str | None
    shift: float | str | None
    iso_shift: float | str | None
    lead: float | str | None
    tip_diameter: float | str | None
    tip_shortening: float | str | None
    herringbone: bool | str | None
    groove_width: float | str | None
    groove_diameter: float | str | None
    internal: bool | str | None
    tool_tip_radius: float | str | None
    cutter_teeth: int | str | None
    cutter_shift: float | str | None
    cutter_tip_diameter: float | str | None
    protuberance: float | str | None
    protuberance_angle: float | str | None
    stock: float | str | None
    prefinish: bool | str | None
    thinning: float | str | None
    backlash: float | str | None
    allowance: str | None
    tooth_thickness: float | str | None
    chordal_thickness: float | str | None
    whole_depth: float | str | None
    addendum_length: float | str | None
    dedendum_length: float | str | None
    over_pins: float | str | None
    over_balls: float | str | None
    span: float | str | None
    root_diameter: float | str | None
    reference_diameter: float | str | None
    tip_chamfer: float | str | None
    tip_chamfer_width: float | str | None
    tip_rounding: float | str | None
    tip_relief: float | str | None
    tip_relief_diameter: float | str | None
    tip_relief_shape: str | None
    crowning: float | str | None
    end_chamfer: float | str | None
    tooth_chamfer: float | str | None
    span_teeth: int | str | None
    pin_diameter: float | str | None
    grade: int | str | None
    grade_edition: int | str | None
    master_teeth: int | str | None
    master_shift: float | str | None
    bore: float | str | None
    keyway: bool | str | None
    key_standard: str | None
    keyway_width: float | str | None
    keyway_depth: float | str | None
    keyway_radius: float | str | None
    keyway_fit: str | None
    keyways: int | str | None
    keyway_spacing: float | str | None
    flat: float | str | None
    double_flat: float | str | None
    polygon: str | None
    hexagon: float | str | None
    square: float | str | None
    spline: str | None
    spline_process: str | None
    spline_cutter_teeth: int | str | None
    spline_pin: float | str | None
    spline_span_teeth: int | str | None
    spline_missing: str | None
    spline_chamfer: float | str | None
    spline_length: float | str | None
    spline_torque: float | str | None
    spline_teeth: int | str | None
    spline_module: float | str | None
    spline_pitch: float | str | None
    spline_pressure_angle: float | str | None
    spline_major: float | str | None
    spline_minor: float | str | None
    spline_thickness: float | str | None
    spline_over_pins: float | str | None
    spline_effective: float | str | None
    spline_form_diameter: float | str | None
    spline_root_radius: float | str | None
    spline_tip_chamfer: float | str | None
    seat_angle: float | str | None
    fit: str | None
    seat_clearance: float | str | None
    outer_diameter: float | str | None
    hub_diameter: float | str | None
    hub_length: float | str | None
    hub_side: str | None
    hub_fillet: float | str | None
    hub_chamfer: float | str | None
    set_screw: float | str | None
    set_screw_angle: float | str | None
    bore_chamfer: float | str | None
    bolt_circle: float | str | None
    bolt_holes: int | str | None
    bolt_diameter: float | str | None
    bolt_angle: float | str | None
    web_thickness: float | str | None
    web_offset: float | str | None
    rim_diameter: float | str | None
    web_fillet: float | str | None
    web_holes: int | str | None
    web_hole_diameter: float | str | None
    web_hole_circle: float | str | None
    spokes: int | str | None
    spoke_width: float | str | None
    spoke_fillet: float | str | None
    web_angle: float | str | None
    recess_diameter: float | str | None
    recess_depth: float | str | None
    recess_side: str | None
    counterbore_diameter: float | str | None
    counterbore_depth: float | str | None
    counterbore_side: str | None
    circlip_diameter: float | str | None
    circlip_width: float | str | None
    circlip_distance: float | str | None
    circlip_side: str | None
    circlip_on: str | None
    flange_diameter: float | str | None
    flange_thickness: float | str | None
    flange_side: str | None
    half_section: str | Tables | None
    drawing_number: str | None
    revision: str | None
    material: str | None
    heat_treatment: str | None
    notes: str | None


class RackKeywords(TypedDict, total=False):
    """The keywords of gearcad.Rack."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    module: float | str | None
    diametral_pitch: float | str | None
    circular_pitch: float | str | None
    teeth: int | str | None
    pressure_angle: float | str | None
    helix: float | str | None
    hand: str | None
    width: float | str | None
    transverse: bool | str | None
    preset: str | None
    addendum: float | str | None
    dedendum: float | str | None
    tool_tip_radius: float | str | None
    thinning: float | str | None
    backlash: float | str | None
    allowance: str | None
    tooth_thickness: float | str | None
    chordal_thickness: float | str | None
    whole_depth: float | str | None
    addendum_length: float | str | None
    dedendum_length: float | str | None
    height: float | str | None
    drawing_number: str | None
    revision: str | None
    material: str | None
    heat_treatment: str | None
    notes: str | None


class PairKeywords(TypedDict, total=False):
    """The keywords of gearcad.Pair."""

    name: str | Sequence[str | None] | None
    inch: bool | str | Sequence[bool | str | None] | None
    density: float | str | Sequence[float | str | None] | None
    module: float | str | Sequence[float | str | None] | None
    diametral_pitch: float | str | Sequence[float | str | None] | None
    circular_pitch: float | str | Sequence[float | str | None] | None
    teeth: int | str | Sequence[int | str | None] | None
    pressure_angle: float | str | Sequence[float | str | None] | None
    helix: float | str | Sequence[float | str | None] | None
    hand: str | Sequence[str | None] | None
    width: float | str | Sequence[float | str | None] | None
    transverse: bool | str | Sequence[bool | str | None] | None
    preset: str | Sequence[str | None] | None
    addendum: float | str | Sequence[float | str | None] | None
    dedendum: float | str | Sequence[float | str | None] | None
    shift: float | str | Sequence[float | str | None] | None
    iso_shift: float | str | Sequence[float | str | None] | None
    lead: float | str | Sequence[float | str | None] | None
    tip_diameter: float | str | Sequence[float | str | None] | None
    tip_shortening: float | str | Sequence[float | str | None] | None
    herringbone: bool | str | Sequence[bool | str | None] | None
    groove_width: float | str | Sequence[float | str | None] | None
    groove_diameter: float | str | Sequence[float | str | None] | None
    tool_tip_radius: float | str | Sequence[float | str | None] | None
    cutter_teeth: int | str | Sequence[int | str | None] | None
    cutter_shift: float | str | Sequence[float | str | None] | None
    cutter_tip_diameter: float | str | Sequence[float | str | None] | None
    protuberance: float | str | Sequence[float | str | None] | None
    protuberance_angle: float | str | Sequence[float | str | None] | None
    stock: float | str | Sequence[float | str | None] | None
    prefinish: bool | str | Sequence[bool | str | None] | None
    thinning: float | str | Sequence[float | str | None] | None
    allowance: str | Sequence[str | None] | None
    tooth_thickness: float | str | Sequence[float | str | None] | None
    chordal_thickness: float | str | Sequence[float | str | None] | None
    whole_depth: float | str | Sequence[float | str | None] | None
    addendum_length: float | str | Sequence[float | str | None] | None
    dedendum_length: float | str | Sequence[float | str | None] | None
    over_pins: float | str | Sequence[float | str | None] | None
    over_balls: float | str | Sequence[float | str | None] | None
    span: float | str | Sequence[float | str | None] | None
    root_diameter: float | str | Sequence[float | str | None] | None
    reference_diameter: float | str | Sequence[float | str | None] | None
    tip_chamfer: float | str | Sequence[float | str | None] | None
    tip_chamfer_width: float | str | Sequence[float | str | None] | None
    tip_rounding: float | str | Sequence[float | str | None] | None
    tip_relief: float | str | Sequence[float | str | None] | None
    tip_relief_diameter: float | str | Sequence[float | str | None] | None
    tip_relief_shape: str | Sequence[str | None] | None
    crowning: float | str | Sequence[float | str | None] | None
    end_chamfer: float | str | Sequence[float | str | None] | None
    tooth_chamfer: float | str | Sequence[float | str | None] | None
    span_teeth: int | str | Sequence[int | str | None] | None
    pin_diameter: float | str | Sequence[float | str | None] | None
    grade: int | str | Sequence[int | str | None] | None
    grade_edition: int | str | Sequence[int | str | None] | None
    master_teeth: int | str | Sequence[int | str | None] | None
    master_shift: float | str | Sequence[float | str | None] | None
    bore: float | str | Sequence[float | str | None] | None
    keyway: bool | str | Sequence[bool | str | None] | None
    key_standard: str | Sequence[str | None] | None
    keyway_width: float | str | Sequence[float | str | None] | None
    keyway_depth: float | str | Sequence[float | str | None] | None
    keyway_radius: float | str | Sequence[float | str | None] | None
    keyway_fit: str | Sequence[str | None] | None
    keyways: int | str | Sequence[int | str | None] | None
    keyway_spacing: float | str | Sequence[float | str | None] | None
    flat: float | str | Sequence[float | str | None] | None
    double_flat: float | str | Sequence[float | str | None] | None
    polygon: str | Sequence[str | None] | None
    hexagon: float | str | Sequence[float | str | None] | None
    square: float | str | Sequence[float | str | None] | None
    spline: str | Sequence[str | None] | None
    spline_process: str | Sequence[str | None] | None
    spline_cutter_teeth: int | str | Sequence[int | str | None] | None
    spline_pin: float | str | Sequence[float | str | None] | None
    spline_span_teeth: int | str | Sequence[int | str | None] | None
    spline_missing: str | Sequence[str | None] | None
    spline_chamfer: float | str | Sequence[float | str | None] | None
    spline_length: float | str | Sequence[float | str | None] | None
    spline_torque: float | str | Sequence[float | str | None] | None
    spline_teeth: int | str | Sequence[int | str | None] | None
    spline_module: float | str | Sequence[float | str | None] | None
    spline_pitch: float | str | Sequence[float | str | None] | None
    spline_pressure_angle: float | str | Sequence[float | str | None] | None
    spline_major: float | str | Sequence[float | str | None] | None
    spline_minor: float | str | Sequence[float | str | None] | None
    spline_thickness: float | str | Sequence[float | str | None] | None
    spline_over_pins: float | str | Sequence[float | str | None] | None
    spline_effective: float | str | Sequence[float | str | None] | None
    spline_form_diameter: float | str | Sequence[float | str | None] | None
    spline_root_radius: float | str | Sequence[float | str | None] | None
    spline_tip_chamfer: float | str | Sequence[float | str | None] | None
    seat_angle: float | str | Sequence[float | str | None] | None
    fit: str | Sequence[str | None] | None
    seat_clearance: float | str | Sequence[float | str | None] | None
    outer_diameter: float | str | Sequence[float | str | None] | None
    hub_diameter: float | str | Sequence[float | str | None] | None
    hub_length: float | str | Sequence[float | str | None] | None
    hub_side: str | Sequence[str | None] | None
    hub_fillet: float | str | Sequence[float | str | None] | None
    hub_chamfer: float | str | Sequence[float | str | None] | None
    set_screw: float | str | Sequence[float | str | None] | None
    set_screw_angle: float | str | Sequence[float | str | None] | None
    bore_chamfer: float | str | Sequence[float | str | None] | None
    bolt_circle: float | str | Sequence[float | str | None] | None
    bolt_holes: int | str | Sequence[int | str | None] | None
    bolt_diameter: float | str | Sequence[float | str | None] | None
    bolt_angle: float | str | Sequence[float | str | None] | None
    web_thickness: float | str | Sequence[float | str | None] | None
    web_offset: float | str | Sequence[float | str | None] | None
    rim_diameter: float | str | Sequence[float | str | None] | None
    web_fillet: float | str | Sequence[float | str | None] | None
    web_holes: int | str | Sequence[int | str | None] | None
    web_hole_diameter: float | str | Sequence[float | str | None] | None
    web_hole_circle: float | str | Sequence[float | str | None] | None
    spokes: int | str | Sequence[int | str | None] | None
    spoke_width: float | str | Sequence[float | str | None] | None
    spoke_fillet: float | str | Sequence[float | str | None] | None
    web_angle: float | str | Sequence[float | str | None] | None
    recess_diameter: float | str | Sequence[float | str | None] | None
    recess_depth: float | str | Sequence[float | str | None] | None
    recess_side: str | Sequence[str | None] | None
    counterbore_diameter: float | str | Sequence[float | str | None] | None
    counterbore_depth: float | str | Sequence[float | str | None] | None
    counterbore_side: str | Sequence[str | None] | None
    circlip_diameter: float | str | Sequence[float | str | None] | None
    circlip_width: float | str | Sequence[float | str | None] | None
    circlip_distance: float | str | Sequence[float | str | None] | None
    circlip_side: str | Sequence[str | None] | None
    circlip_on: str | Sequence[str | None] | None
    flange_diameter: float | str | Sequence[float | str | None] | None
    flange_thickness: float | str | Sequence[float | str | None] | None
    flange_side: str | Sequence[str | None] | None
    half_section: str | Tables | Sequence[str | Tables | None] | None
    drawing_number: str | Sequence[str | None] | None
    revision: str | Sequence[str | None] | None
    material: str | Sequence[str | None] | None
    heat_treatment: str | Sequence[str | None] | None
    notes: str | Sequence[str | None] | None
    center_distance: float | str | None
    center_distance_tolerance: str | None
    backlash: float | str | None
    backlash_on: str | None
    pinion_shift: float | str | None
    internal: bool | str | None
    rack: bool | str | None
    rack_height: float | str | None


class CrossedKeywords(TypedDict, total=False):
    """The keywords of gearcad.Crossed."""

    name: str | Sequence[str | None] | None
    inch: bool | str | Sequence[bool | str | None] | None
    density: float | str | Sequence[float | str | None] | None
    module: float | str | Sequence[float | str | None] | None
    diametral_pitch: float | str | Sequence[float | str | None] | None
    circular_pitch: float | str | Sequence[float | str | None] | None
    teeth: int | str | Sequence[int | str | None] | None
    pressure_angle: float | str | Sequence[float | str | None] | None
    helix: float | str | Sequence[float | str | None] | None
    hand: str | Sequence[str | None] | None
    width: float | str | Sequence[float | str | None] | None
    transverse: bool | str | Sequence[bool | str | None] | None
    preset: str | Sequence[str | None] | None
    addendum: float | str | Sequence[float | str | None] | None
    dedendum: float | str | Sequence[float | str | None] | None
    shift: float | str | Sequence[float | str | None] | None
    iso_shift: float | str | Sequence[float | str | None] | None
    lead: float | str | Sequence[float | str | None] | None
    tip_diameter: float | str | Sequence[float | str | None] | None
    tip_shortening: float | str | Sequence[float | str | None] | None
    herringbone: bool | str | Sequence[bool | str | None] | None
    groove_width: float | str | Sequence[float | str | None] | None
    groove_diameter: float | str | Sequence[float | str | None] | None
    tool_tip_radius: float | str | Sequence[float | str | None] | None
    cutter_teeth: int | str | Sequence[int | str | None] | None
    cutter_shift: float | str | Sequence[float | str | None] | None
    cutter_tip_diameter: float | str | Sequence[float | str | None] | None
    protuberance: float | str | Sequence[float | str | None] | None
    protuberance_angle: float | str | Sequence[float | str | None] | None
    stock: float | str | Sequence[float | str | None] | None
    prefinish: bool | str | Sequence[bool | str | None] | None
    thinning: float | str | Sequence[float | str | None] | None
    allowance: str | Sequence[str | None] | None
    tooth_thickness: float | str | Sequence[float | str | None] | None
    chordal_thickness: float | str | Sequence[float | str | None] | None
    whole_depth: float | str | Sequence[float | str | None] | None
    addendum_length: float | str | Sequence[float | str | None] | None
    dedendum_length: float | str | Sequence[float | str | None] | None
    over_pins: float | str | Sequence[float | str | None] | None
    over_balls: float | str | Sequence[float | str | None] | None
    span: float | str | Sequence[float | str | None] | None
    root_diameter: float | str | Sequence[float | str | None] | None
    reference_diameter: float | str | Sequence[float | str | None] | None
    tip_chamfer: float | str | Sequence[float | str | None] | None
    tip_chamfer_width: float | str | Sequence[float | str | None] | None
    tip_rounding: float | str | Sequence[float | str | None] | None
    tip_relief: float | str | Sequence[float | str | None] | None
    tip_relief_diameter: float | str | Sequence[float | str | None] | None
    tip_relief_shape: str | Sequence[str | None] | None
    crowning: float | str | Sequence[float | str | None] | None
    end_chamfer: float | str | Sequence[float | str | None] | None
    tooth_chamfer: float | str | Sequence[float | str | None] | None
    span_teeth: int | str | Sequence[int | str | None] | None
    pin_diameter: float | str | Sequence[float | str | None] | None
    grade: int | str | Sequence[int | str | None] | None
    grade_edition: int | str | Sequence[int | str | None] | None
    master_teeth: int | str | Sequence[int | str | None] | None
    master_shift: float | str | Sequence[float | str | None] | None
    bore: float | str | Sequence[float | str | None] | None
    keyway: bool | str | Sequence[bool | str | None] | None
    key_standard: str | Sequence[str | None] | None
    keyway_width: float | str | Sequence[float | str | None] | None
    keyway_depth: float | str | Sequence[float | str | None] | None
    keyway_radius: float | str | Sequence[float | str | None] | None
    keyway_fit: str | Sequence[str | None] | None
    keyways: int | str | Sequence[int | str | None] | None
    keyway_spacing: float | str | Sequence[float | str | None] | None
    flat: float | str | Sequence[float | str | None] | None
    double_flat: float | str | Sequence[float | str | None] | None
    polygon: str | Sequence[str | None] | None
    hexagon: float | str | Sequence[float | str | None] | None
    square: float | str | Sequence[float | str | None] | None
    spline: str | Sequence[str | None] | None
    spline_process: str | Sequence[str | None] | None
    spline_cutter_teeth: int | str | Sequence[int | str | None] | None
    spline_pin: float | str | Sequence[float | str | None] | None
    spline_span_teeth: int | str | Sequence[int | str | None] | None
    spline_missing: str | Sequence[str | None] | None
    spline_chamfer: float | str | Sequence[float | str | None] | None
    spline_length: float | str | Sequence[float | str | None] | None
    spline_torque: float | str | Sequence[float | str | None] | None
    spline_teeth: int | str | Sequence[int | str | None] | None
    spline_module: float | str | Sequence[float | str | None] | None
    spline_pitch: float | str | Sequence[float | str | None] | None
    spline_pressure_angle: float | str | Sequence[float | str | None] | None
    spline_major: float | str | Sequence[float | str | None] | None
    spline_minor: float | str | Sequence[float | str | None] | None
    spline_thickness: float | str | Sequence[float | str | None] | None
    spline_over_pins: float | str | Sequence[float | str | None] | None
    spline_effective: float | str | Sequence[float | str | None] | None
    spline_form_diameter: float | str | Sequence[float | str | None] | None
    spline_root_radius: float | str | Sequence[float | str | None] | None
    spline_tip_chamfer: float | str | Sequence[float | str | None] | None
    seat_angle: float | str | Sequence[float | str | None] | None
    fit: str | Sequence[str | None] | None
    seat_clearance: float | str | Sequence[float | str | None] | None
    outer_diameter: float | str | Sequence[float | str | None] | None
    hub_diameter: float | str | Sequence[float | str | None] | None
    hub_length: float | str | Sequence[float | str | None] | None
    hub_side: str | Sequence[str | None] | None
    hub_fillet: float | str | Sequence[float | str | None] | None
    hub_chamfer: float | str | Sequence[float | str | None] | None
    set_screw: float | str | Sequence[float | str | None] | None
    set_screw_angle: float | str | Sequence[float | str | None] | None
    bore_chamfer: float | str | Sequence[float | str | None] | None
    bolt_circle: float | str | Sequence[float | str | None] | None
    bolt_holes: int | str | Sequence[int | str | None] | None
    bolt_diameter: float | str | Sequence[float | str | None] | None
    bolt_angle: float | str | Sequence[float | str | None] | None
    web_thickness: float | str | Sequence[float | str | None] | None
    web_offset: float | str | Sequence[float | str | None] | None
    rim_diameter: float | str | Sequence[float | str | None] | None
    web_fillet: float | str | Sequence[float | str | None] | None
    web_holes: int | str | Sequence[int | str | None] | None
    web_hole_diameter: float | str | Sequence[float | str | None] | None
    web_hole_circle: float | str | Sequence[float | str | None] | None
    spokes: int | str | Sequence[int | str | None] | None
    spoke_width: float | str | Sequence[float | str | None] | None
    spoke_fillet: float | str | Sequence[float | str | None] | None
    web_angle: float | str | Sequence[float | str | None] | None
    recess_diameter: float | str | Sequence[float | str | None] | None
    recess_depth: float | str | Sequence[float | str | None] | None
    recess_side: str | Sequence[str | None] | None
    counterbore_diameter: float | str | Sequence[float | str | None] | None
    counterbore_depth: float | str | Sequence[float | str | None] | None
    counterbore_side: str | Sequence[str | None] | None
    circlip_diameter: float | str | Sequence[float | str | None] | None
    circlip_width: float | str | Sequence[float | str | None] | None
    circlip_distance: float | str | Sequence[float | str | None] | None
    circlip_side: str | Sequence[str | None] | None
    circlip_on: str | Sequence[str | None] | None
    flange_diameter: float | str | Sequence[float | str | None] | None
    flange_thickness: float | str | Sequence[float | str | None] | None
    flange_side: str | Sequence[str | None] | None
    half_section: str | Tables | Sequence[str | Tables | None] | None
    drawing_number: str | Sequence[str | None] | None
    revision: str | Sequence[str | None] | None
    material: str | Sequence[str | None] | None
    heat_treatment: str | Sequence[str | None] | None
    notes: str | Sequence[str | None] | None
    center_distance: float | str | None
    center_distance_tolerance: str | None
    backlash: float | str | None
    backlash_on: str | None
    shaft_angle: float | str | None
    working_helix: float | str | None
    solution: int | str | None


class PlanetaryKeywords(TypedDict, total=False):
    """The keywords of gearcad.Planetary."""

    name: str | Sequence[str | None] | None
    inch: bool | str | Sequence[bool | str | None] | None
    density: float | str | Sequence[float | str | None] | None
    module: float | str | Sequence[float | str | None] | None
    diametral_pitch: float | str | Sequence[float | str | None] | None
    circular_pitch: float | str | Sequence[float | str | None] | None
    teeth: int | str | Sequence[int | str | None] | None
    pressure_angle: float | str | Sequence[float | str | None] | None
    helix: float | str | Sequence[float | str | None] | None
    hand: str | Sequence[str | None] | None
    width: float | str | Sequence[float | str | None] | None
    transverse: bool | str | Sequence[bool | str | None] | None
    preset: str | Sequence[str | None] | None
    addendum: float | str | Sequence[float | str | None] | None
    dedendum: float | str | Sequence[float | str | None] | None
    shift: float | str | Sequence[float | str | None] | None
    iso_shift: float | str | Sequence[float | str | None] | None
    lead: float | str | Sequence[float | str | None] | None
    tip_diameter: float | str | Sequence[float | str | None] | None
    tip_shortening: float | str | Sequence[float | str | None] | None
    herringbone: bool | str | Sequence[bool | str | None] | None
    groove_width: float | str | Sequence[float | str | None] | None
    groove_diameter: float | str | Sequence[float | str | None] | None
    tool_tip_radius: float | str | Sequence[float | str | None] | None
    cutter_teeth: int | str | Sequence[int | str | None] | None
    cutter_shift: float | str | Sequence[float | str | None] | None
    cutter_tip_diameter: float | str | Sequence[float | str | None] | None
    protuberance: float | str | Sequence[float | str | None] | None
    protuberance_angle: float | str | Sequence[float | str | None] | None
    stock: float | str | Sequence[float | str | None] | None
    prefinish: bool | str | Sequence[bool | str | None] | None
    thinning: float | str | Sequence[float | str | None] | None
    allowance: str | Sequence[str | None] | None
    tooth_thickness: float | str | Sequence[float | str | None] | None
    chordal_thickness: float | str | Sequence[float | str | None] | None
    whole_depth: float | str | Sequence[float | str | None] | None
    addendum_length: float | str | Sequence[float | str | None] | None
    dedendum_length: float | str | Sequence[float | str | None] | None
    over_pins: float | str | Sequence[float | str | None] | None
    over_balls: float | str | Sequence[float | str | None] | None
    span: float | str | Sequence[float | str | None] | None
    root_diameter: float | str | Sequence[float | str | None] | None
    reference_diameter: float | str | Sequence[float | str | None] | None
    tip_chamfer: float | str | Sequence[float | str | None] | None
    tip_chamfer_width: float | str | Sequence[float | str | None] | None
    tip_rounding: float | str | Sequence[float | str | None] | None
    tip_relief: float | str | Sequence[float | str | None] | None
    tip_relief_diameter: float | str | Sequence[float | str | None] | None
    tip_relief_shape: str | Sequence[str | None] | None
    crowning: float | str | Sequence[float | str | None] | None
    end_chamfer: float | str | Sequence[float | str | None] | None
    tooth_chamfer: float | str | Sequence[float | str | None] | None
    span_teeth: int | str | Sequence[int | str | None] | None
    pin_diameter: float | str | Sequence[float | str | None] | None
    grade: int | str | Sequence[int | str | None] | None
    grade_edition: int | str | Sequence[int | str | None] | None
    master_teeth: int | str | Sequence[int | str | None] | None
    master_shift: float | str | Sequence[float | str | None] | None
    bore: float | str | Sequence[float | str | None] | None
    keyway: bool | str | Sequence[bool | str | None] | None
    key_standard: str | Sequence[str | None] | None
    keyway_width: float | str | Sequence[float | str | None] | None
    keyway_depth: float | str | Sequence[float | str | None] | None
    keyway_radius: float | str | Sequence[float | str | None] | None
    keyway_fit: str | Sequence[str | None] | None
    keyways: int | str | Sequence[int | str | None] | None
    keyway_spacing: float | str | Sequence[float | str | None] | None
    flat: float | str | Sequence[float | str | None] | None
    double_flat: float | str | Sequence[float | str | None] | None
    polygon: str | Sequence[str | None] | None
    hexagon: float | str | Sequence[float | str | None] | None
    square: float | str | Sequence[float | str | None] | None
    spline: str | Sequence[str | None] | None
    spline_process: str | Sequence[str | None] | None
    spline_cutter_teeth: int | str | Sequence[int | str | None] | None
    spline_pin: float | str | Sequence[float | str | None] | None
    spline_span_teeth: int | str | Sequence[int | str | None] | None
    spline_missing: str | Sequence[str | None] | None
    spline_chamfer: float | str | Sequence[float | str | None] | None
    spline_length: float | str | Sequence[float | str | None] | None
    spline_torque: float | str | Sequence[float | str | None] | None
    spline_teeth: int | str | Sequence[int | str | None] | None
    spline_module: float | str | Sequence[float | str | None] | None
    spline_pitch: float | str | Sequence[float | str | None] | None
    spline_pressure_angle: float | str | Sequence[float | str | None] | None
    spline_major: float | str | Sequence[float | str | None] | None
    spline_minor: float | str | Sequence[float | str | None] | None
    spline_thickness: float | str | Sequence[float | str | None] | None
    spline_over_pins: float | str | Sequence[float | str | None] | None
    spline_effective: float | str | Sequence[float | str | None] | None
    spline_form_diameter: float | str | Sequence[float | str | None] | None
    spline_root_radius: float | str | Sequence[float | str | None] | None
    spline_tip_chamfer: float | str | Sequence[float | str | None] | None
    seat_angle: float | str | Sequence[float | str | None] | None
    fit: str | Sequence[str | None] | None
    seat_clearance: float | str | Sequence[float | str | None] | None
    outer_diameter: float | str | Sequence[float | str | None] | None
    hub_diameter: float | str | Sequence[float | str | None] | None
    hub_length: float | str | Sequence[float | str | None] | None
    hub_side: str | Sequence[str | None] | None
    hub_fillet: float | str | Sequence[float | str | None] | None
    hub_chamfer: float | str | Sequence[float | str | None] | None
    set_screw: float | str | Sequence[float | str | None] | None
    set_screw_angle: float | str | Sequence[float | str | None] | None
    bore_chamfer: float | str | Sequence[float | str | None] | None
    bolt_circle: float | str | Sequence[float | str | None] | None
    bolt_holes: int | str | Sequence[int | str | None] | None
    bolt_diameter: float | str | Sequence[float | str | None] | None
    bolt_angle: float | str | Sequence[float | str | None] | None
    web_thickness: float | str | Sequence[float | str | None] | None
    web_offset: float | str | Sequence[float | str | None] | None
    rim_diameter: float | str | Sequence[float | str | None] | None
    web_fillet: float | str | Sequence[float | str | None] | None
    web_holes: int | str | Sequence[int | str | None] | None
    web_hole_diameter: float | str | Sequence[float | str | None] | None
    web_hole_circle: float | str | Sequence[float | str | None] | None
    spokes: int | str | Sequence[int | str | None] | None
    spoke_width: float | str | Sequence[float | str | None] | None
    spoke_fillet: float | str | Sequence[float | str | None] | None
    web_angle: float | str | Sequence[float | str | None] | None
    recess_diameter: float | str | Sequence[float | str | None] | None
    recess_depth: float | str | Sequence[float | str | None] | None
    recess_side: str | Sequence[str | None] | None
    counterbore_diameter: float | str | Sequence[float | str | None] | None
    counterbore_depth: float | str | Sequence[float | str | None] | None
    counterbore_side: str | Sequence[str | None] | None
    circlip_diameter: float | str | Sequence[float | str | None] | None
    circlip_width: float | str | Sequence[float | str | None] | None
    circlip_distance: float | str | Sequence[float | str | None] | None
    circlip_side: str | Sequence[str | None] | None
    circlip_on: str | Sequence[str | None] | None
    flange_diameter: float | str | Sequence[float | str | None] | None
    flange_thickness: float | str | Sequence[float | str | None] | None
    flange_side: str | Sequence[str | None] | None
    half_section: str | Tables | Sequence[str | Tables | None] | None
    drawing_number: str | Sequence[str | None] | None
    revision: str | Sequence[str | None] | None
    material: str | Sequence[str | None] | None
    heat_treatment: str | Sequence[str | None] | None
    notes: str | Sequence[str | None] | None
    center_distance: float | str | None
    center_distance_tolerance: str | None
    backlash: float | str | None
    planets: int | str | None
    spacing: str | None
    relief_groove: float | str | None
    carrier: bool | str | None
    carrier_thickness: float | str | None
    carrier_gap: float | str | None
    carrier_bore: float | str | None
    carrier_pin_diameter: float | str | None


class ClusterKeywords(TypedDict, total=False):
    """The keywords of gearcad.Cluster."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    module: float | str | Sequence[float | str | None] | None
    diametral_pitch: float | str | Sequence[float | str | None] | None
    circular_pitch: float | str | Sequence[float | str | None] | None
    teeth: int | str | Sequence[int | str | None] | None
    pressure_angle: float | str | Sequence[float | str | None] | None
    helix: float | str | Sequence[float | str | None] | None
    hand: str | Sequence[str | None] | None
    width: float | str | Sequence[float | str | None] | None
    transverse: bool | str | Sequence[bool | str | None] | None
    preset: str | Sequence[str | None] | None
    addendum: float | str | Sequence[float | str | None] | None
    dedendum: float | str | Sequence[float | str | None] | None
    shift: float | str | Sequence[float | str | None] | None
    iso_shift: float | str | Sequence[float | str | None] | None
    lead: float | str | Sequence[float | str | None] | None
    tip_diameter: float | str | Sequence[float | str | None] | None
    tip_shortening: float | str | Sequence[float | str | None] | None
    herringbone: bool | str | Sequence[bool | str | None] | None
    groove_width: float | str | Sequence[float | str | None] | None
    groove_diameter: float | str | Sequence[float | str | None] | None
    tool_tip_radius: float | str | Sequence[float | str | None] | None
    cutter_teeth: int | str | Sequence[int | str | None] | None
    cutter_shift: float | str | Sequence[float | str | None] | None
    cutter_tip_diameter: float | str | Sequence[float | str | None] | None
    protuberance: float | str | Sequence[float | str | None] | None
    protuberance_angle: float | str | Sequence[float | str | None] | None
    stock: float | str | Sequence[float | str | None] | None
    prefinish: bool | str | Sequence[bool | str | None] | None
    thinning: float | str | Sequence[float | str | None] | None
    backlash: float | str | Sequence[float | str | None] | None
    allowance: str | Sequence[str | None] | None
    tooth_thickness: float | str | Sequence[float | str | None] | None
    chordal_thickness: float | str | Sequence[float | str | None] | None
    whole_depth: float | str | Sequence[float | str | None] | None
    addendum_length: float | str | Sequence[float | str | None] | None
    dedendum_length: float | str | Sequence[float | str | None] | None
    over_pins: float | str | Sequence[float | str | None] | None
    over_balls: float | str | Sequence[float | str | None] | None
    span: float | str | Sequence[float | str | None] | None
    root_diameter: float | str | Sequence[float | str | None] | None
    reference_diameter: float | str | Sequence[float | str | None] | None
    tip_chamfer: float | str | Sequence[float | str | None] | None
    tip_chamfer_width: float | str | Sequence[float | str | None] | None
    tip_rounding: float | str | Sequence[float | str | None] | None
    tip_relief: float | str | Sequence[float | str | None] | None
    tip_relief_diameter: float | str | Sequence[float | str | None] | None
    tip_relief_shape: str | Sequence[str | None] | None
    crowning: float | str | Sequence[float | str | None] | None
    end_chamfer: float | str | Sequence[float | str | None] | None
    tooth_chamfer: float | str | Sequence[float | str | None] | None
    span_teeth: int | str | Sequence[int | str | None] | None
    pin_diameter: float | str | Sequence[float | str | None] | None
    grade: int | str | Sequence[int | str | None] | None
    grade_edition: int | str | Sequence[int | str | None] | None
    master_teeth: int | str | Sequence[int | str | None] | None
    master_shift: float | str | Sequence[float | str | None] | None
    phase: float | str | Sequence[float | str] | None
    relief_groove: float | str | Sequence[float | str] | None
    relief_groove_diameter: float | str | Sequence[float | str] | None
    hob_diameter: float | str | None
    bore: float | str | None
    keyway: bool | str | None
    key_standard: str | None
    keyway_width: float | str | None
    keyway_depth: float | str | None
    keyway_radius: float | str | None
    keyway_fit: str | None
    keyways: int | str | None
    keyway_spacing: float | str | None
    flat: float | str | None
    double_flat: float | str | None
    polygon: str | None
    hexagon: float | str | None
    square: float | str | None
    spline: str | None
    spline_process: str | None
    spline_cutter_teeth: int | str | None
    spline_pin: float | str | None
    spline_span_teeth: int | str | None
    spline_missing: str | None
    spline_chamfer: float | str | None
    spline_length: float | str | None
    spline_torque: float | str | None
    spline_teeth: int | str | None
    spline_module: float | str | None
    spline_pitch: float | str | None
    spline_pressure_angle: float | str | None
    spline_major: float | str | None
    spline_minor: float | str | None
    spline_thickness: float | str | None
    spline_over_pins: float | str | None
    spline_effective: float | str | None
    spline_form_diameter: float | str | None
    spline_root_radius: float | str | None
    spline_tip_chamfer: float | str | None
    seat_angle: float | str | None
    fit: str | None
    seat_clearance: float | str | None
    outer_diameter: float | str | None
    hub_diameter: float | str | None
    hub_length: float | str | None
    hub_side: str | None
    hub_fillet: float | str | None
    hub_chamfer: float | str | None
    set_screw: float | str | None
    set_screw_angle: float | str | None
    bore_chamfer: float | str | None
    bolt_circle: float | str | None
    bolt_holes: int | str | None
    bolt_diameter: float | str | None
    bolt_angle: float | str | None
    web_thickness: float | str | None
    web_offset: float | str | None
    rim_diameter: float | str | None
    web_fillet: float | str | None
    web_holes: int | str | None
    web_hole_diameter: float | str | None
    web_hole_circle: float | str | None
    spokes: int | str | None
    spoke_width: float | str | None
    spoke_fillet: float | str | None
    web_angle: float | str | None
    recess_diameter: float | str | None
    recess_depth: float | str | None
    recess_side: str | None
    counterbore_diameter: float | str | None
    counterbore_depth: float | str | None
    counterbore_side: str | None
    circlip_diameter: float | str | None
    circlip_width: float | str | None
    circlip_distance: float | str | None
    circlip_side: str | None
    circlip_on: str | None
    flange_diameter: float | str | None
    flange_thickness: float | str | None
    flange_side: str | None
    half_section: str | Tables | None
    drawing_number: str | None
    revision: str | None
    material: str | None
    heat_treatment: str | None
    notes: str | None


class CarrierKeywords(TypedDict, total=False):
    """The keywords of gearcad.Carrier."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    thickness: float | str | None
    outer_diameter: float | str | None
    pin_circle: float | str | None
    pin_diameter: float | str | None
    pin_length: float | str | None
    pin_angles: float | str | Sequence[float | str] | None
    bore: float | str | None
    keyway: bool | str | None
    key_standard: str | None
    keyway_width: float | str | None
    keyway_depth: float | str | None
    keyway_radius: float | str | None
    keyway_fit: str | None
    keyways: int | str | None
    keyway_spacing: float | str | None
    flat: float | str | None
    double_flat: float | str | None
    polygon: str | None
    hexagon: float | str | None
    square: float | str | None
    spline: str | None
    spline_process: str | None
    spline_cutter_teeth: int | str | None
    spline_pin: float | str | None
    spline_span_teeth: int | str | None
    spline_missing: str | None
    spline_chamfer: float | str | None
    spline_length: float | str | None
    spline_torque: float | str | None
    spline_teeth: int | str | None
    spline_module: float | str | None
    spline_pitch: float | str | None
    spline_pressure_angle: float | str | None
    spline_major: float | str | None
    spline_minor: float | str | None
    spline_thickness: float | str | None
    spline_over_pins: float | str | None
    spline_effective: float | str | None
    spline_form_diameter: float | str | None
    spline_root_radius: float | str | None
    spline_tip_chamfer: float | str | None
    seat_angle: float | str | None
    fit: str | None
    seat_clearance: float | str | None


class SeatKeywords(TypedDict, total=False):
    """The keywords of gearcad.Seat."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    bore: float | str | None
    keyway: bool | str | None
    key_standard: str | None
    keyway_width: float | str | None
    keyway_depth: float | str | None
    keyway_radius: float | str | None
    keyway_fit: str | None
    keyways: int | str | None
    keyway_spacing: float | str | None
    flat: float | str | None
    double_flat: float | str | None
    polygon: str | None
    hexagon: float | str | None
    square: float | str | None
    spline: str | None
    spline_process: str | None
    spline_cutter_teeth: int | str | None
    spline_pin: float | str | None
    spline_span_teeth: int | str | None
    spline_missing: str | None
    spline_chamfer: float | str | None
    spline_length: float | str | None
    spline_torque: float | str | None
    spline_teeth: int | str | None
    spline_module: float | str | None
    spline_pitch: float | str | None
    spline_pressure_angle: float | str | None
    spline_major: float | str | None
    spline_minor: float | str | None
    spline_thickness: float | str | None
    spline_over_pins: float | str | None
    spline_effective: float | str | None
    spline_form_diameter: float | str | None
    spline_root_radius: float | str | None
    spline_tip_chamfer: float | str | None
    seat_angle: float | str | None
    fit: str | None
    seat_clearance: float | str | None
    shaft: bool | str | None
    length: float | str | None
    outer_diameter: float | str | None
    drawing_number: str | None
    revision: str | None
    material: str | None
    heat_treatment: str | None
    notes: str | None


class ShaftKeywords(TypedDict, total=False):
    """The keywords of gearcad.Shaft."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    sections: Tables | None
    chamfer: float | str | None
    drawing_number: str | None
    revision: str | None
    material: str | None
    heat_treatment: str | None
    notes: str | None


class KeyKeywords(TypedDict, total=False):
    """The keywords of gearcad.Key."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    width: float | str | None
    height: float | str | None
    length: float | str | None
    radius: float | str | None
    square_ends: bool | str | None


class GearboxKeywords(TypedDict, total=False):
    """The keywords of gearcad.Gearbox."""

    name: str | None
    inch: bool | str | None
    density: float | str | None
    shafts: Tables | None
    engagements: Tables | None
    input: str | None
    output: str | None
    speed: float | str | None
    torque: float | str | None
    power: float | str | None


class NeuberCaseKeywords(TypedDict, total=False):
    """The keywords of gearcad.NeuberCase."""

    shape: str | None
    coefficients: float | str | Sequence[float | str] | None
    u0: float | str | None
    v0: float | str | None
    teeth: int | str | None
    force: float | str | None
    shear_force: float | str | None
    poisson_ratio: float | str | None
