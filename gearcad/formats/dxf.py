"""DXF outlines: one layer for each contour, and nothing else that a machine might cut."""

import io
import math
import re
import uuid
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from ezdxf.document import Drawing
from ezdxf.layouts.layout import Modelspace

from gearcad.core.errors import InputError
from gearcad.core.quantities import roughly
from gearcad.core.values import MM_PER_INCH
from gearcad.formats.options import ARC_TOLERANCE, SPLINE_TOLERANCE, DxfSpec, ExportSpec
from gearcad.formats.rendering import Rendering, failed_verification, require_arcs, require_flat
from gearcad.geometry.arcs import ArcChain, fit_arcs, fit_lines
from gearcad.geometry.bsplines import BSpline, fit_bspline
from gearcad.geometry.curve import Arc, Line, Placement, Points
from gearcad.geometry.fitting import Fitter
from gearcad.geometry.outline import Contour
from gearcad.geometry.scene import Scene

MOST_SEGMENTS = 1_000_000
_UNIT_CODES = {"mm": 4, "in": 1}
_COLOURS = {"teeth": 7, "seat": 1, "rim": 5}
_GUID = re.compile(r"(\$(?:FINGERPRINT|VERSION)GUID\n  2\n)[^\n]*")


def render_dxf(scene: Scene, options: DxfSpec) -> Rendering:
    """The scene's sections at z = 0, one layer for each contour."""
    usual = SPLINE_TOLERANCE if options.dxf_curves == "splines" else ARC_TOLERANCE
    scene = scene.flat
    tolerance = options.tolerance_or(usual, scene.scale)
    _check(scene, options)
    document = Drawing.new(options.dxf_version)
    budget = min(body.fit_tolerance(tolerance - scene.rounding) for body in scene.bodies)
    pen, samples = _Pen(document.modelspace(), options, budget), []
    for member, prefix in zip(scene.members, _layer_prefixes(scene), strict=True):
        for contour in member.body.section:
            layer = prefix + contour.name.upper().replace(" ", "_")
            if layer not in document.layers:
                document.layers.add(layer, color=_COLOURS.get(contour.name, 3))
            pen.draw(contour, member.pose.flat, layer)
            samples.append(member.pose.flat.points(contour.samples()))
    frame(document, np.concatenate(samples) / pen.unit)
    deviation = pen.deviation + max(body.rounding for body in scene.bodies) + scene.rounding
    comments = "".join(f"999\n{line}\n" for line in scene.remarks)
    return Rendering(
        (comments + drawing_text(document, options)).encode("ascii"),
        tolerance,
        deviation,
        scene.section_findings,
    )


def _layer_prefixes(scene: Scene) -> list[str]:
    """Short and plain, as R12 demands, and different for each member."""
    if not scene.is_assembly:
        return [""]
    words = [
        re.sub(r"[^A-Z0-9]+", "_", member.label.upper())[:16].strip("_") for member in scene.members
    ]
    if all(words) and len(set(words)) == len(words):
        return [f"{word}_" for word in words]
    return [f"{number}_{word}_" for number, word in enumerate(words, 1)]


def _check(scene: Scene, options: DxfSpec) -> None:
    require_flat(scene)
    if options.dxf_curves == "splines" and options.dxf_version == "R12":
        message = "`dxf_version` R12 has no splines. Use R2000, or `dxf_curves` arcs."
        raise InputError(message, "dxf_version")
    if options.dxf_curves == "arcs":
        require_arcs(options, ", or `dxf_curves` splines")


class _Pen:
    def __init__(self, space: Modelspace, options: DxfSpec, tolerance: float) -> None:
        self.space, self.options, self.unit = space, options, options.unit_length
        self.chains = Fitter(fit_lines if options.dxf_curves == "lines" else fit_arcs, tolerance)
        self.splines = Fitter(fit_bspline, tolerance)
        self.tolerance = tolerance
        self.layer: dict[str, Any] = {}

    @property
    def deviation(self) -> float:
        return max(self.chains.deviation, self.splines.deviation)

    def draw(self, contour: Contour, placement: Placement, layer: str) -> None:
        self.layer = {"layer": layer}
        first = contour.segments[0].curve.placed(placement)
        if isinstance(first, Arc) and first.is_circle and self.options.dxf_curves != "lines":
            self.space.add_circle(self._xy(first.center), first.radius / self.unit, self.layer)
        elif self.options.dxf_curves == "splines":
            for piece in self._exact_or_splines(contour):
                self._entity(piece.placed(placement))
        elif self.options.dxf_separate:
            for curve in self._chain(contour).placed(placement).curves():
                self._entity(curve)
        else:
            self._polyline(self._chain(contour).placed(placement))

    def _exact_or_splines(self, contour: Contour) -> Iterator[Line | Arc | BSpline]:
        curves = [segment.curve for segment in contour.segments]
        pieces = [c if isinstance(c, Line | Arc) else self.splines(c) for c in curves]
        return (piece.placed(turn) for turn in contour.turns for piece in pieces)

    def _chain(self, contour: Contour) -> ArcChain:
        period = ArcChain.joining([self.chains(segment.curve) for segment in contour.segments])
        count = len(period.sweeps) * contour.repeats
        if count > MOST_SEGMENTS:
            enough = self.tolerance * (1.2 * count / MOST_SEGMENTS) ** 2
            message = (
                f"This `tolerance` takes {count:,} segments, and the limit is {MOST_SEGMENTS:,}. "
                f"Use {roughly(enough)} or more, or `dxf_curves` splines."
            )
            raise InputError(message, "tolerance")
        return period.repeated(contour.turns)

    def _polyline(self, chain: ArcChain) -> None:
        vertices, bulges = chain.vertices[:-1] / self.unit, np.tan(chain.sweeps / 4)
        rows = np.column_stack([vertices.real, vertices.imag, bulges])
        if self.options.dxf_version == "R12":
            self.space.add_polyline2d(rows.tolist(), "xyb", close=True, dxfattribs=self.layer)
            return
        polyline = self.space.add_lwpolyline([], close=True, dxfattribs=self.layer)
        # Appending point by point copies the whole array each time.
        polyline.lwpoints.set(np.insert(rows, [2, 2], 0.0, axis=1).tolist())

    def _entity(self, piece: Line | Arc | BSpline) -> None:
        if isinstance(piece, Line):
            self.space.add_line(self._xy(piece.tail), self._xy(piece.head), self.layer)
        elif isinstance(piece, Arc):
            start, end = sorted([piece.start_angle, piece.start_angle + piece.sweep])
            angles = math.degrees(start) % 360, math.degrees(end) % 360
            radius = piece.radius / self.unit
            self.space.add_arc(self._xy(piece.center), radius, *angles, dxfattribs=self.layer)
        else:
            poles = [(*self._xy(pole), 0.0) for pole in piece.poles.tolist()]
            bspline = self.space.add_open_spline(
                poles, piece.degree, piece.knots.tolist(), self.layer
            )
            bspline.dxf.flags = bspline.PLANAR
            bspline.dxf.extrusion = (0, 0, 1)

    def _xy(self, point: complex) -> tuple[float, float]:
        return point.real / self.unit, point.imag / self.unit


def frame(document: Drawing, points: Points) -> None:
    """Open with the part in view."""
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    space = document.modelspace()
    space.dxf.extmin, space.dxf.extmax = (low.real, low.imag, 0), (high.real, high.imag, 0)
    middle = (low + high) / 2
    document.set_modelspace_vport(abs(high - low), (middle.real, middle.imag))


def drawing_text(document: Drawing, options: DxfSpec) -> str:
    """A drawing's text, with its units stated and its identifiers made from its content."""
    code = _UNIT_CODES[options.units]
    if options.dxf_version != "R12":
        document.units = code
        document.header["$MEASUREMENT"] = int(options.units == "mm")
    stream = io.StringIO()
    document.write(stream)
    text = stream.getvalue()
    if options.dxf_version == "R12":
        # R12 predates the variable, so ezdxf leaves it out. A reader that knows it scales right.
        end = "  0\nENDSEC\n"
        return text.replace(end, f"  9\n$INSUNITS\n 70\n{code}\n{end}", 1)
    # Identify the drawing by its content, so that two exports differ in their times alone.
    entities = text[text.index("\nENTITIES\n") : text.index("\nOBJECTS\n")]
    guid = str(uuid.uuid5(uuid.NAMESPACE_OID, entities)).upper()
    return _GUID.sub(lambda match: f"{match[1]}{{{guid}}}", text)


def render_outline(scene: Scene, options: ExportSpec) -> Rendering:
    """The DXF of an export, which is read back if `verify` is set."""
    made = render_dxf(scene, options)
    if options.verify:
        _verify(made.content, sum(len(m.body.section) for m in scene.members), made.tolerance)
    return replace(made, verified=options.verify)


def _verify(content: bytes, contours: int, tolerance: float) -> None:
    """The drawing must pass ezdxf's audit, and its entities must make so many closed loops."""
    from ezdxf import edgeminer, edgesmith, filemanagement

    document = filemanagement.read(io.StringIO(content.decode("ascii")))
    if document.audit().has_errors:
        raise failed_verification("ezdxf's audit finds errors")
    entities, gap = list(document.modelspace()), tolerance / MM_PER_INCH / 100
    pieces = list(edgesmith.edges_from_entities_2d(entities, gap_tol=gap))
    loops = sum(map(edgesmith.is_closed_entity, entities))
    while pieces:
        # An ARC always runs anticlockwise, so the first piece may point against the others.
        ways = pieces, [pieces[0].reversed(), *pieces[1:]]
        chain = max((edgeminer.find_sequential_chain(way, gap_tol=gap) for way in ways), key=len)
        if not edgeminer.is_loop(chain, gap_tol=gap):
            raise failed_verification("an outline is open")
        loops, pieces = loops + 1, pieces[len(chain) :]
    if loops != contours:
        raise failed_verification(f"it has {loops} closed outlines in place of {contours}")
