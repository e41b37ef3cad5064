"""Read the solids of a STEP file, through the CAD kernel."""

import re

from gearcad.core.errors import InputError
from gearcad.importers.shapes import FacetedBodies, Facets


def read(content: bytes) -> FacetedBodies:
    """Each solid in its place, in millimetres."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16", "replace").encode()
    start = content.find(b"ISO-10303-21", 0, 1000)
    if start < 0 or b"END-ISO-10303-21" not in content:
        raise InputError("The file is no whole STEP file. It may be cut short: export it again.")
    from gearcad.kernel.sampling import sampled_bodies

    bodies = [Facets(own.corners, own.exact) for own in sampled_bodies(content[start:])]
    if not bodies:
        raise InputError("The file has no solid or face that can be read. Export it again.")
    was_inch = re.search(rb"(?i)CONVERSION_BASED_UNIT\s*\(\s*'INCH", content)
    return FacetedBodies(bodies, 1.0, bool(was_inch))
