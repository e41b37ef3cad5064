"""A rack: teeth on a bar."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from gearcad.core.errors import Finding
from gearcad.core.parameters import SIZES, Keywords
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import MORE, Fault, build_or_refuse
from gearcad.core.spec import declare, record
from gearcad.geometry.body import Body, Sweep
from gearcad.geometry.curve import Line
from gearcad.geometry.outline import SLIVER, Contour, Segment
from gearcad.parts.keyword_values import RackAttributes
from gearcad.parts.part import PartKind, SolidSpec
from gearcad.parts.report import dimension
from gearcad.parts.title import TitleSpec
from gearcad.parts.toothed import ToothedPart
from gearcad.teeth.printed import as_cut
from gearcad.teeth.rack import RackTeeth, cut_rack
from gearcad.teeth.spec import CutSpec
from gearcad.teeth.teeth_spec import MAIN
from gearcad.teeth.thickness_range import check_thickness

if TYPE_CHECKING:
    from gearcad.parts.keywords import RackKeywords


THIN_BACK = 2.0
USUAL_PITCH_HEIGHT = 5.0


@dataclass(frozen=True, kw_only=True)
class RackSpec(CutSpec, SolidSpec):
    """A rack: its teeth, and the bar that they stand on."""

    height: float | None = declare(
        LENGTH,
        "from the back to the tips (the back 5 modules under the reference line)",
        MAIN,
        limits=SIZES,
        recorded=True,
    )
    title: TitleSpec = record(TitleSpec)


def _cut_rack(spec: RackSpec) -> tuple[RackTeeth, float]:
    """The teeth, and the height of the back."""
    teeth = cut_rack(spec)
    module = teeth.tool.gear.module
    if spec.height is None:
        return teeth, min(-USUAL_PITCH_HEIGHT * module, teeth.root_height - THIN_BACK * module)
    back = teeth.tip_height - spec.height
    if teeth.root_height - back < SLIVER * module:
        reason = f"the teeth alone are {LENGTH(teeth.tip_height - teeth.root_height):.4f} high"
        raise Fault("breaks_root", reason, height=MORE)
    return teeth, back


class Rack(ToothedPart, RackAttributes):
    """A straight or helical rack. Keywords are the options of `gearcad rack`, with underscores.

    It runs along +X from the origin, with its reference line on y = 0 and its teeth towards +Y.
    Both ends lie in the middle of a space and follow the teeth, so lengths butt together.
    """

    KIND = PartKind(
        "rack",
        RackSpec,
        "a straight or helical rack",
        examples=("--module 3 --teeth 20 --helix 10 --width 30 --height 29 -o rack.step",),
        unsuited=("tool_positions",),
    )
    spec: RackSpec
    sign = 0

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[RackKeywords]) -> None: ...
        def replace(self, **changes: Unpack[RackKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        check_thickness(cut_rack, self.spec)
        self._teeth, self._back = build_or_refuse(_cut_rack, self.spec)
        self.tool, self.cut_spec = self._teeth.tool, as_cut(self.spec)
        self._findings = (*self.spec.teeth.pitch_findings, *self._teeth.findings)
        under = self._teeth.root_height - self._back
        if under < THIN_BACK * self.module * (1 - 1e-9):
            message = f"Only {LENGTH(under):.4f} of material is left under the teeth."
            self._findings += (Finding("thin_rim", message, "Use a greater `height`."),)

    @property
    def _description(self) -> str:
        return f"rack {self.size_name} z{self.teeth}"

    def _defaults(self) -> Keywords:
        addendum = round(self._teeth.tip_height / self.spec.teeth.given_module, 12)
        values = self.spec.usual_values(self.tool_tip_radius)
        values |= {"addendum": addendum, "height": round(self.height, 12)}
        return {name: value for name, value in values.items() if not self.cut_spec.has(name)}

    def _make_body(self) -> Body:
        teeth = self._teeth.segments()
        left, right = complex(0, self._back), complex(self.length, self._back)
        segments = (
            Segment("back", Line(left, right)),
            Segment("end", Line(right, teeth[0].curve.start), "right"),
            *teeth,
            Segment("end", Line(teeth[-1].curve.end, left), "left"),
        )
        contour = Contour("teeth", segments)
        sweeps: tuple[Sweep, ...] = ()
        if self.width:
            # Teeth at the top of a right-handed gear move towards -X as they rise.
            slide = -self.width * math.tan(math.radians(self.helix))
            sweeps = (Sweep(contour, (0.0, self.width), (0.0, slide), slides=True),)
        narrowest = min(self.tip_thickness, self._teeth.root_height - self._back)
        return Body(
            self.name,
            (contour,),
            sweeps,
            self.module,
            narrowest,
            not_flat="its teeth are helical" if self.helix else "",
        )

    @property
    def rim_thickness(self) -> float:
        """From the roots to the back, in mm."""
        return self.root_height

    @property
    def tooth_levels(self) -> dict[str, float]:
        """Its lines, in mm above the reference line."""
        root = self.root_height - self.pitch_height
        return {"tip": self.chordal_height, "reference": 0.0, "root": root}

    module = ToothedPart.module
    teeth = ToothedPart.teeth
    pressure_angle = ToothedPart.pressure_angle
    helix = ToothedPart.helix
    width = ToothedPart.width

    @dimension("transverse pitch")
    def transverse_pitch(self) -> float:
        """The pitch pt along the rack, in mm."""
        return self._teeth.pitch

    @dimension("length")
    def length(self) -> float:
        """The length from end to end, in mm."""
        return self._teeth.pitch * self.teeth

    @dimension("height, back to tips")
    def height(self) -> float:
        """From the back to the tips, in mm."""
        return self._teeth.tip_height - self._back

    @dimension("height, back to reference line")
    def pitch_height(self) -> float:
        """From the back to the reference line, in mm."""
        return -self._back

    @dimension("height, back to root")
    def root_height(self) -> float:
        """From the back to the roots, in mm."""
        return self._teeth.root_height - self._back

    @dimension("normal tip thickness")
    def tip_thickness(self) -> float:
        """The normal width of the top land, in mm."""
        return self._teeth.tip_thickness

    @dimension("chordal thickness")
    def chordal_thickness(self) -> float:
        """The normal tooth thickness on the reference line, in mm."""
        return math.pi * self.module / 2 - self.cut_spec.normal_thinning

    @dimension("chordal thickness, least")
    def chordal_thickness_min(self) -> float | None:
        """The least `chordal_thickness` that the allowance permits, in mm."""
        limits = self.cut_spec.thinning_limits
        return math.pi * self.module / 2 - limits[1] if limits else None

    @dimension("chordal thickness, greatest")
    def chordal_thickness_max(self) -> float | None:
        """The greatest `chordal_thickness` that the allowance permits, in mm."""
        limits = self.cut_spec.thinning_limits
        return math.pi * self.module / 2 - limits[0] if limits else None

    @dimension("chordal height")
    def chordal_height(self) -> float:
        """The height of the tips above the reference line, in mm."""
        return self._teeth.tip_height

    thinning = ToothedPart.thinning
    tool_tip_radius = ToothedPart.tool_tip_radius
