"""A scene as a STEP file: one part, or an assembly of named ones."""

import math
from collections.abc import Mapping

import numpy as np

from gearcad.brep.topology import LOOSEST, Solid
from gearcad.brep.volume import volume_of
from gearcad.core.version import VERSION
from gearcad.formats.clock import time_stamp
from gearcad.formats.options import SPLINE_TOLERANCE, ExportSpec
from gearcad.formats.rendering import Rendering, failed_verification
from gearcad.formats.solids import require_solids, solid_of
from gearcad.formats.step.entities import Entities, quoted
from gearcad.formats.step.geometry import GeometryWriter
from gearcad.formats.step.products import ProductWriter
from gearcad.formats.step.topology import write_solid
from gearcad.geometry.body import Body
from gearcad.geometry.scene import Pose, Scene
from gearcad.geometry.surfaces import Frame

# Open CASCADE's own quadrature of a steep helix is no better than this.
_VOLUME_AGREEMENT = 1e-3


def render_step(scene: Scene, options: ExportSpec) -> Rendering:
    """The file, with each solid checked, and read back if `verify` is set."""
    require_solids(scene)
    tolerance = options.tolerance_or(SPLINE_TOLERANCE, scene.scale)
    solids = {body: solid_of(body, tolerance - scene.rounding) for body in scene.bodies}
    content = step_file(scene, solids, options.unit_length)
    if options.verify:
        _verify(content, [solids[member.body] for member in scene.members])
    deviation = max(solid.deviation for solid in solids.values()) + scene.rounding
    return Rendering(content, tolerance, deviation, verified=options.verify)


def step_file(scene: Scene, solids: Mapping[Body, Solid], unit: float = 1.0) -> bytes:
    """The bytes of a file whose lengths are in units of `unit` mm."""
    entities = Entities(_header(scene))
    gap = max(edge.tolerance for solid in solids.values() for edge in solid.edges)
    products = ProductWriter(entities, unit, gap)
    # The last digit is a part of `Body.rounding`.
    decimals = math.ceil(10 - math.log10(min(scene.scale, 1.0) / unit) - 1e-9)
    geometry = GeometryWriter(entities, unit, decimals)
    origin = geometry.frame(_frame(Pose()))
    colours = {member.body: member.colour for member in scene.members}
    parts = {
        body: products.part(
            solid.name, origin, write_solid(solid, entities, geometry), colours[body]
        )
        for body, solid in solids.items()
    }
    if scene.is_assembly:
        members = [(m.label, parts[m.body], geometry.frame(_frame(m.pose))) for m in scene.members]
        products.assembly(scene.name, origin, members)
    return entities.finished()


def _frame(pose: Pose) -> Frame:
    return Frame(np.array(pose.offset, dtype=float), pose.rotation[:, 2], pose.rotation[:, 0])


def _header(scene: Scene) -> str:
    description, program = ",\n  ".join(map(quoted, scene.remarks or [""])), f"'gearcad {VERSION}'"
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n"
        f"FILE_NAME({quoted(scene.name)},'{time_stamp():%Y-%m-%dT%H:%M:%SZ}',(''),(''),"
        f"{program},{program},'');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )


def _verify(content: bytes, solids: list[Solid]) -> None:
    from gearcad.kernel.reading import read_step

    found = read_step(content)
    if len(found) != len(solids):
        raise failed_verification(f"it holds {len(found)} solids in place of {len(solids)}")
    volumes = {solid: volume_of(solid) for solid in solids}
    found.sort(key=lambda read: read.volume)
    for solid, read in zip(sorted(solids, key=volumes.__getitem__), found, strict=True):
        if not read.is_valid or read.gap > LOOSEST:
            raise failed_verification("Open CASCADE finds a solid invalid")
        if not math.isclose(read.volume, volumes[solid], rel_tol=_VOLUME_AGREEMENT):
            raise failed_verification(
                f"a volume of {volumes[solid]:.6g} is read as {read.volume:.6g}"
            )
