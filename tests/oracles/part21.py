"""A strict check of a STEP file's text, by the grammar of ISO 10303-21 and the AP214 schema.

Open CASCADE's reader passes over broken entities without a word, so it cannot be the judge of this.
"""

import re

_STRING = re.compile(r"'(?:[^']|'')*'")
_SOUND_STRING = re.compile(
    r"'(?:[ -&(-\[\]-~]|''|\\\\|\\X2\\(?:[0-9A-F]{4})+\\X0\\|\\X4\\(?:[0-9A-F]{8})+\\X0\\)*'"
)
_LAYOUT = re.compile(r"ISO-10303-21;HEADER;(.*)ENDSEC;DATA;(.*)ENDSEC;END-ISO-10303-21;")
_ENDS = r"(?<=[(,])(?:{})(?=[,)])"
# A value stands as one small letter: string, reference, real (float), integer, enumeration.
_LETTERS = {
    "r": r"#[0-9]+",
    "f": r"[+-]?[0-9]+\.[0-9]*(?:E[+-]?[0-9]+)?",
    "i": r"[+-]?[0-9]+",
    "e": r"\.[A-Z_][A-Z0-9_]*\.",
}
_RECORD = re.compile(r"([A-Z][A-Z0-9_]*)\((.*?)\)(?=[A-Z]|$)")

# The attributes that the schema gives each entity, where (r) is a list of references.
_MEASURE = "LENGTH_MEASURE(f)"
_ATTRIBUTES = {
    "s": "APPLICATION_CONTEXT",
    "s,s,i,r": "APPLICATION_PROTOCOL_DEFINITION",
    "s,s,s,(r)": "PRODUCT",
    "s,r,s": "PRODUCT_CONTEXT PRODUCT_DEFINITION_CONTEXT",
    "s,s,r": "PRODUCT_DEFINITION_FORMATION PRODUCT_DEFINITION_SHAPE",
    "s,s,r,r": "PRODUCT_DEFINITION ITEM_DEFINED_TRANSFORMATION",
    "s,$,(r)": "PRODUCT_RELATED_PRODUCT_CATEGORY",
    "s,s,s,r,r,$": "NEXT_ASSEMBLY_USAGE_OCCURRENCE",
    "r,r": "SHAPE_DEFINITION_REPRESENTATION CONTEXT_DEPENDENT_SHAPE_REPRESENTATION",
    "s,(r),r": "SHAPE_REPRESENTATION ADVANCED_BREP_SHAPE_REPRESENTATION "
    "DEFINITIONAL_REPRESENTATION STYLED_ITEM "
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION",
    "f,f,f,f,f,f,f": "DIMENSIONAL_EXPONENTS",
    f"{_MEASURE},r": "LENGTH_MEASURE_WITH_UNIT",
    f"{_MEASURE},r,s,s": "UNCERTAINTY_MEASURE_WITH_UNIT",
    "s,(f)": "CARTESIAN_POINT DIRECTION",
    "s,r": "VERTEX_POINT PLANE MANIFOLD_SOLID_BREP FILL_AREA_STYLE_COLOUR",
    "s,r,f": "VECTOR CIRCLE CYLINDRICAL_SURFACE SPHERICAL_SURFACE",
    "s,r,f,f": "ELLIPSE HYPERBOLA CONICAL_SURFACE TOROIDAL_SURFACE",
    "s,r,r": "LINE PCURVE AXIS2_PLACEMENT_2D AXIS1_PLACEMENT SURFACE_OF_LINEAR_EXTRUSION "
    "SURFACE_OF_REVOLUTION",
    "s,r,r,r": "AXIS2_PLACEMENT_3D",
    "s,r,(r),e": "SURFACE_CURVE SEAM_CURVE",
    "s,i,(r),e,e,e,(i),(f),e": "B_SPLINE_CURVE_WITH_KNOTS",
    "s,i,i,((r)),e,e,e,e,(i),(i),(f),(f),e": "B_SPLINE_SURFACE_WITH_KNOTS",
    "s,r,r,r,e": "EDGE_CURVE",
    "s,*,*,r,e": "ORIENTED_EDGE",
    "s,(r)": "EDGE_LOOP CLOSED_SHELL FILL_AREA_STYLE SURFACE_SIDE_STYLE",
    "s,f,f,f": "COLOUR_RGB",
    "r": "SURFACE_STYLE_FILL_AREA",
    "e,r": "SURFACE_STYLE_USAGE",
    "(r)": "PRESENTATION_STYLE_ASSIGNMENT",
    "s,r,e": "FACE_BOUND FACE_OUTER_BOUND",
    "s,(r),r,e": "ADVANCED_FACE",
}
# In a complex instance, each record holds only the attributes that its own entity adds.
_PARTIAL_ATTRIBUTES = {
    "": "LENGTH_UNIT PLANE_ANGLE_UNIT SOLID_ANGLE_UNIT PARAMETRIC_REPRESENTATION_CONTEXT CURVE "
    "SURFACE BOUNDED_CURVE BOUNDED_SURFACE GEOMETRIC_REPRESENTATION_ITEM "
    "SHAPE_REPRESENTATION_RELATIONSHIP",
    "*": "NAMED_UNIT",
    "r": "NAMED_UNIT REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION",
    "$,e": "SI_UNIT",
    "e,e": "SI_UNIT",
    "s,r": "CONVERSION_BASED_UNIT",
    "i": "GEOMETRIC_REPRESENTATION_CONTEXT",
    "(r)": "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT GLOBAL_UNIT_ASSIGNED_CONTEXT",
    "s,s": "REPRESENTATION_CONTEXT",
    "s": "REPRESENTATION_ITEM",
    "s,s,r,r": "REPRESENTATION_RELATIONSHIP",
    "i,(r),e,e,e": "B_SPLINE_CURVE",
    "(i),(f),e": "B_SPLINE_CURVE_WITH_KNOTS",
    "(f)": "RATIONAL_B_SPLINE_CURVE",
    "i,i,((r)),e,e,e,e": "B_SPLINE_SURFACE",
    "(i),(i),(f),(f),e": "B_SPLINE_SURFACE_WITH_KNOTS",
    "((f))": "RATIONAL_B_SPLINE_SURFACE",
}
_HEADER = "FILE_DESCRIPTION((s),s);FILE_NAME(s,s,(s),(s),s,s,s);FILE_SCHEMA((s));"


def assert_well_formed(text):
    """Every entity has its schema's attributes, one number, and references that resolve."""
    text = text.replace("\r", "").replace("\n", "")
    for string in set(_STRING.findall(text)):
        assert _SOUND_STRING.fullmatch(string), f"a bad escape in {string[:80]}"
    text = _STRING.sub("'", text)
    assert not re.search("[a-z]", text), "small letters outside a string"
    layout = _LAYOUT.fullmatch(re.sub(r" *([(),;=]) *", r"\1", text).replace("'", "s"))
    assert layout, "the sections are not those of an exchange file"
    header, data = layout.groups()
    assert _one_of_each(header) == _HEADER, header
    numbers = re.findall(r"(?:^|(?<=;))(#[0-9]+)=", data)
    assert len(set(numbers)) == len(numbers) == data.count(";"), "a number is missing or repeated"
    dangling = set(re.findall(r"#[0-9]+", data)) - set(numbers)
    assert not dangling, f"{sorted(dangling)[:5]} are referred to, but not there"
    data = re.sub(r"#[0-9]+=", "", data)
    for letter, pattern in _LETTERS.items():
        data = re.sub(_ENDS.format(pattern), letter, data)
    for instance in set(data.removesuffix(";").split(";")):
        _assert_instance(_one_of_each(instance))


def _one_of_each(text):
    """Lists of like values, cut down to one value."""
    text = re.sub(r"(?<=[(,])\(([srfi])(?:,\1)*\)", r"(\1)", text)
    return re.sub(r"(?<=[(,])\((\([rf]\))(?:,\1)*\)", r"(\1)", text)


def _assert_instance(instance):
    is_complex = instance.startswith("(") and instance.endswith(")")
    body = instance[1:-1] if is_complex else instance
    records = _RECORD.findall(body)
    assert "".join(f"{name}({values})" for name, values in records) == body, instance[:200]
    assert (len(records) > 1) == is_complex, instance[:200]
    assert records == sorted(records), f"records out of alphabetical order: {instance[:200]}"
    for name, values in records:
        known = (_PARTIAL_ATTRIBUTES if is_complex else _ATTRIBUTES).get(values, "")
        assert name in known.split(), f"{name}({values[:200]}) does not follow the schema"
