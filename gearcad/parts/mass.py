"""The volume and the polar moment of a part's solid."""

from gearcad.core.errors import GearcadError
from gearcad.geometry.body import Body
from gearcad.geometry.moments import swept_moments

STEEL_DENSITY = 7850.0
"""In kg/m³."""
_TOLERANCE = 1e-4


def moments(body: Body) -> tuple[float, float] | None:
    """In mm³ and mm⁵. None if there is no solid, or it cannot be made, as without the kernel."""
    if not body.is_solid:
        return None
    if exact := swept_moments(body):
        return exact
    from gearcad.brep.volume import moments_of
    from gearcad.formats.solids import unchecked_solid

    try:
        return moments_of(unchecked_solid(body, _TOLERANCE * min(body.scale, 1.0)))
    except GearcadError:
        return None
