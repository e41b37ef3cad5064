"""Products, their shapes and their units, and assemblies of them (ISO 10303-41 and -44)."""

from dataclasses import dataclass

from gearcad.formats.step.entities import Entities, listed, quoted, real
from gearcad.geometry.scene import Colour

# From a colour to the solid that has it (ISO 10303-46). Each entity holds the one before.
_STYLE = (
    "FILL_AREA_STYLE_COLOUR('',{})",
    "FILL_AREA_STYLE('',({}))",
    "SURFACE_STYLE_FILL_AREA({})",
    "SURFACE_SIDE_STYLE('',({}))",
    "SURFACE_STYLE_USAGE(.BOTH.,{})",
    "PRESENTATION_STYLE_ASSIGNMENT(({}))",
    "STYLED_ITEM('color',({}),{solid})",
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({}),{context})",
)


@dataclass(frozen=True)
class Product:
    """The names of a product's definition, of the representation of its shape, and of its space."""

    definition: str
    shape: str
    context: str


class ProductWriter:
    """Writes the structure of one file, whose lengths are in units of `unit` mm."""

    def __init__(self, entities: Entities, unit: float, uncertainty: float) -> None:
        """`uncertainty` is the gap, in mm, within which a reader should take points as one."""
        self._add = add = entities.add
        application = add(
            "APPLICATION_CONTEXT('core data for automotive mechanical design processes')"
        )
        add(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,"
            f"{application})"
        )
        self._discipline = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        length = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
        if unit != 1:
            factor = add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({real(unit, 9)}),{length})")
            exponents = add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
            length = add(
                f"(CONVERSION_BASED_UNIT('INCH',{factor})LENGTH_UNIT()NAMED_UNIT({exponents}))"
            )
        angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
        solid_angle = add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
        self._units = listed([length, angle, solid_angle])
        self._uncertainty = add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty / unit:.6E}),{length},"
            "'distance_accuracy_value','confusion accuracy')"
        )

    def part(self, name: str, origin: str, solid: str, colour: Colour | None) -> Product:
        """A product whose shape is one solid."""
        product = self._product(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", [origin, solid])
        if colour:
            item = f"COLOUR_RGB('',{','.join(real(share, 4) for share in colour)})"
            for wrapper in _STYLE:
                item = wrapper.format(self._add(item), solid=solid, context=product.context)
            self._add(item)
        return product

    def assembly(self, name: str, origin: str, members: list[tuple[str, Product, str]]) -> None:
        """A product of `members`: each a label, a part, and the placement of that part's origin."""
        add, places = self._add, dict.fromkeys([origin, *(place for _, _, place in members)])
        whole = self._product(name, "SHAPE_REPRESENTATION", list(places))
        for number, (label, part, place) in enumerate(members, 1):
            # Labels may repeat, but the identifier of an occurrence must not.
            usage = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{quoted(label)},'',"
                f"{whole.definition},{part.definition},$)"
            )
            shape = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
            motion = add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{place})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',{part.shape},{whole.shape})"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})"
                "SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def _product(self, name: str, kind: str, items: list[str]) -> Product:
        add = self._add
        product = add(f"PRODUCT({quoted(name)},{quoted(name)},'',({self._discipline}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{self._stage})")
        # Each shape has a space of its own, or one could not be placed in another.
        context = add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)"
            f"GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({self._uncertainty}))\n"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({self._units})"
            f"REPRESENTATION_CONTEXT('Context {product[1:]}','3D'))"
        )
        shape = add(f"{kind}('',{listed(items)},{context})")
        own = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({own},{shape})")
        return Product(definition, shape, context)
