"""Parts as cadquery's objects, in millimetres, to go on modelling with."""

from __future__ import annotations

import fnmatch
import weakref
from collections.abc import Iterable
from typing import TYPE_CHECKING

from gearcad.core.errors import InputError
from gearcad.core.lazy import LazyModule
from gearcad.core.quantities import shown
from gearcad.formats.options import SPLINE_TOLERANCE, ExportSpec
from gearcad.formats.solids import require_solids, solid_of
from gearcad.geometry.body import Body
from gearcad.geometry.scene import Scene
from gearcad.parts.bodies import SingleBody
from gearcad.parts.outlines import Loop, Outline, Size
from gearcad.parts.part import Part, checked, in_units_of

if TYPE_CHECKING:
    import cadquery

    from gearcad.kernel.shapes import KernelSolid
else:
    cadquery = LazyModule("cadquery")

_MADE: weakref.WeakKeyDictionary[cadquery.Shape, KernelSolid] = weakref.WeakKeyDictionary()


def solid(part: SingleBody, *, tolerance: Size | None = None) -> cadquery.Solid:
    """The part as a valid cadquery.Solid, within a `tolerance` in mm (0.0001)."""
    if not isinstance(part, SingleBody):
        raise TypeError(
            f"Expected one solid part such as gearcad.Gear, not {type(part).__name__}. "
            "gearcad.solids() takes a drive."
        )
    require_solids(Scene.of(part.body))
    return _solid(part.body, _tolerance(part, tolerance))


def solids(part: Part, *, tolerance: Size | None = None) -> cadquery.Assembly:
    """A drive, a gearbox or an assembly as a cadquery.Assembly, with names, places and colours."""
    scene, within = checked(part).scene, _tolerance(part, tolerance)
    require_solids(scene)
    from gearcad.kernel.modelling import assembly_of

    return assembly_of(scene, {body: _solid(body, within) for body in scene.bodies})


def named(
    made: cadquery.Shape | cadquery.Assembly, *patterns: str | Iterable[str]
) -> cadquery.Selector:
    """A selector of the faces that have these names in a result of `solid` or `solids`.

    A pattern such as "top end" or "tooth * left flank" matches whole names. The selector also finds
    what a boolean has left of those faces. It does not know the faces of a copy, such as
    `translate` or a second call of `solid` makes.
    """
    shapes = (
        [child.obj for child in made.children] if isinstance(made, cadquery.Assembly) else [made]
    )
    ours = [_MADE[own] for own in shapes if isinstance(own, cadquery.Shape) and own in _MADE]
    if not ours:
        raise TypeError("Expected what gearcad.solid() or solids() gave, before any change.")
    from gearcad.kernel.modelling import OnSurfaces

    faces, chosen = [face for own in ours for face in own.faces], []
    listed = [own for item in patterns for own in ([item] if isinstance(item, str) else item)]
    for pattern in listed or [""]:
        found = [face for label, face in faces if fnmatch.fnmatchcase(str(label), pattern)]
        if not found:
            known = dict.fromkeys(str(own._replace(tooth=own.tooth and 1)) for own, _ in faces)
            message = f"No face is named {shown(pattern)}."
            raise InputError(f"{message} Use one such as {', '.join(known)}.")
        chosen += found
    return OnSurfaces(chosen)


def wire(outline: SingleBody | Outline | Loop, *, tolerance: Size | None = None) -> cadquery.Wire:
    """The teeth's contour, or any one of an outline's `contours`, as a closed wire at z = 0."""
    outline = outline.outline() if isinstance(outline, SingleBody) else outline
    if not isinstance(outline, Outline | Loop):
        raise TypeError(f"Expected one part or its outline, not {type(outline).__name__}.")
    from gearcad.kernel.modelling import wire_of

    loop = outline.main if isinstance(outline, Outline) else outline
    return wire_of(loop.shapes(tolerance))


def sketch(outline: SingleBody | Outline, *, tolerance: Size | None = None) -> cadquery.Sketch:
    """A part's outline, or its section at some z, as a cadquery.Sketch with its holes."""
    outline = outline.outline() if isinstance(outline, SingleBody) else outline
    if not isinstance(outline, Outline):
        raise TypeError(f"Expected one part or its outline, not {type(outline).__name__}.")
    from gearcad.kernel.modelling import sketch_of

    return sketch_of(
        [[wire(loop, tolerance=tolerance) for loop in region] for region in outline.regions]
    )


def _tolerance(part: Part, tolerance: Size | None) -> float:
    options = ExportSpec.read(in_units_of(part, {"tolerance": tolerance}))
    return options.tolerance_or(SPLINE_TOLERANCE, part.scene.scale)


def _solid(body: Body, tolerance: float) -> cadquery.Solid:
    from gearcad.kernel.to_kernel import kernel_solid

    made = kernel_solid(solid_of(body, tolerance))
    result: cadquery.Solid = made.as_cadquery()
    _MADE[result] = made
    return result
