"""3MF, for printing and viewing."""

import io
import zipfile
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

import numpy as np

from gearcad.core.text import visible
from gearcad.formats.options import TRIANGLE_TOLERANCE, ExportSpec
from gearcad.formats.rendering import Rendering
from gearcad.formats.triangles import placed_triangles, verify_triangles
from gearcad.geometry.scene import Scene

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_3MF = "http://schemas.microsoft.com/3dmanufacturing"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CONTENT_TYPES = (
    f'{_XML}<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>"
)
_RELATIONSHIPS = (
    f'{_XML}<Relationships xmlns="{_PACKAGE}/relationships">'
    f'<Relationship Target="/3D/3dmodel.model" Id="rel0" Type="{_3MF}/2013/01/3dmodel"/>'
    "</Relationships>"
)
_MODEL = "3D/3dmodel.model"


def render_3mf(scene: Scene, options: ExportSpec) -> Rendering:
    """The scene as a 3MF package, with a named object for each member."""
    tolerance = options.tolerance_or(TRIANGLE_TOLERANCE, scene.scale)
    skins = placed_triangles(scene, tolerance)
    unit = "inch" if options.units == "in" else "millimeter"
    lines = [f'{_XML}<model unit="{unit}" xmlns="{_3MF}/core/2015/02"><resources>']
    colours = list(dict.fromkeys(member.colour for member in scene.members if member.colour))
    if colours:
        tints = (bytes(round(255 * share) for share in own).hex().upper() for own in colours)
        bases = "".join(f'<base name="{tint}" displaycolor="#{tint}"/>' for tint in tints)
        lines.append(f'<basematerials id="{len(skins) + 1}">{bases}</basematerials>')
    for number, (member, skin) in enumerate(zip(scene.members, skins, strict=True), 1):
        vertices = (skin.vertices / options.unit_length).tolist()
        tint = (
            f' pid="{len(skins) + 1}" pindex="{colours.index(member.colour)}"'
            if member.colour
            else ""
        )
        lines += [
            f'<object id="{number}" type="model" name={quoteattr(visible(member.label))}{tint}>',
            "<mesh><vertices>",
            *(f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>' for x, y, z in vertices),
            "</vertices><triangles>",
            *(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in skin.faces.tolist()),
            "</triangles></mesh></object>",
        ]
    items = "".join(f'<item objectid="{number + 1}"/>' for number in range(len(skins)))
    model = "\n".join([*lines, f"</resources><build>{items}</build></model>"])
    entries = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        _MODEL: model,
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.comment = scene.stamp.encode()
        for name, text in entries.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    if options.verify:
        _verify(stream)
    deviation = max(skin.deviation for skin in skins)
    return Rendering(stream.getvalue(), tolerance, deviation, (), options.verify)


def _verify(stream: io.BytesIO) -> None:
    with zipfile.ZipFile(stream) as archive:
        model = ElementTree.fromstring(archive.read(_MODEL))
    for body in model.iterfind(".//{*}object"):
        vertices, faces = (
            np.array(
                [list(item.attrib.values()) for item in body.iterfind(f".//{{*}}{tag}")], float
            )
            for tag in ("vertex", "triangle")
        )
        verify_triangles(vertices[faces.astype(int)])
