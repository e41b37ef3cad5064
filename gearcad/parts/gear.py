"""A gear: teeth on a blank."""

from __future__ import annotations

import contextlib
import math
from typing import TYPE_CHECKING, Self, Unpack

from numpy.typing import ArrayLike

from gearcad.core.later import Later
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import ANGLE, NUMBER, TOOTH_SIZE
from gearcad.core.remedies import Fault, build_or_refuse
from gearcad.geometry.body import Body
from gearcad.parts.blank_dimensions import BlankDimensions
from gearcad.parts.flank import FlankPoints, flank_points
from gearcad.parts.gear_making import GearMaker
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.inspection import InspectionDimensions
from gearcad.parts.keyword_values import GearAttributes
from gearcad.parts.part import PartKind
from gearcad.parts.report import Report, dimension
from gearcad.parts.seat_dimensions import SeatDimensions
from gearcad.parts.toothed import ToothedPart
from gearcad.seats.blanks.blank import Blank
from gearcad.teeth.face import groove_radius
from gearcad.teeth.form import ToothForm, cut_teeth
from gearcad.teeth.inspection import Inspection, inspect_teeth
from gearcad.teeth.printed import as_cut
from gearcad.teeth.thickness_range import check_thickness
from gearcad.teeth.tools import ShaperCutter

if TYPE_CHECKING:
    from gearcad.parts.keywords import GearKeywords


_CHOSEN = (
    "cutter_teeth",
    "cutter_shift",
    "outer_diameter",
    "groove_diameter",
    "tip_relief_diameter",
)
"""Dimensions that are parameters too, and are chosen if those are left out."""


def _measurable_teeth(spec: GearSpec) -> Inspection:
    return inspect_teeth(cut_teeth(spec), as_cut(spec))


class Gear(InspectionDimensions, BlankDimensions, SeatDimensions, ToothedPart, GearAttributes):
    """A spur, helical, herringbone or internal gear, as its cutting tool leaves it.

    Keywords are the options of `gearcad gear`, with underscores. Lengths are millimetres or text
    such as "0.5in"; angles are degrees. Attributes are as cut, in the normal system.
    """

    KIND = PartKind(
        "gear",
        GearSpec,
        "a spur, helical, herringbone or internal gear",
        examples=(
            "--module 2 --teeth 24 -o wheel.dxf",
            "--module 2 --teeth 12 --shift 0.3 --helix 15 --width 20 --bore 12 -o pinion.step",
            "--diametral-pitch 16 --teeth 14 --shift auto --bore 0.25in --units in -o small.dxf",
            "--module 2 --teeth 60 --internal --width 15 --backlash 0.1 -o ring.step",
        ),
    )
    spec: GearSpec
    cut_spec: GearSpec

    if TYPE_CHECKING:

        def __init__(self, **keywords: Unpack[GearKeywords]) -> None: ...
        def replace(self, **changes: Unpack[GearKeywords]) -> Self:  # type: ignore[override]
            """The part with some keywords changed. None puts one back to its default."""

    def _make(self) -> None:
        spec = self.spec
        if spec.seat.kind:
            # A size that is in no table would stand in the way of every remedy for the teeth.
            with contextlib.suppress(Fault):
                spec.seat.profile(1, spec.blank.seat_length(spec.teeth.width or 0.0))
        check_thickness(_measurable_teeth, spec)
        made = self._made = build_or_refuse(GearMaker, spec)
        self._form, self.cut_spec = made.form, made.spec
        self.tool, self.sign = made.form.tool, spec.teeth.sign
        self.seat_profile = made.blank.seat if spec.seat.kind else None
        self._findings = (Later(made.findings),)

    @property
    def _blank(self) -> Blank:  # type: ignore[override]
        return self._made.blank

    @property
    def _inspection(self) -> Inspection:  # type: ignore[override]
        return self._made.inspection

    @property
    def _description(self) -> str:
        return self.spec.description

    def _defaults(self) -> Keywords:
        spec, forms = self.cut_spec, self.spec.modifications
        values: Keywords = spec.usual_values(self.tool_tip_radius)
        if self._form.tip_adapted or spec.teeth.tip_diameter:
            values["addendum"] = None
            is_stated = spec.has("addendum") or spec.has("tip_diameter")
            values["tip_diameter"] = None if is_stated else self.tip_diameter
        values |= {name: getattr(self, name) for name in _CHOSEN}
        values |= self._blank_defaults
        angle = round(math.degrees(self.tool.protuberance.angle), 12)
        return values | {
            "dedendum": None
            if spec.tool.cutter_tip_diameter or spec.has("dedendum")
            else values["dedendum"],
            "protuberance_angle": angle if spec.tool.protuberance else None,
            "tip_chamfer_width": forms.tip_chamfer or None,
            "tip_relief_shape": "linear" if forms.tip_relief else None,
        }

    def _make_body(self) -> Body:
        return self._made.body()

    def report(self) -> Report:
        """The name, dimensions and findings, as `--json` prints them."""
        return super().report() | {"internal": self.internal}

    def flank(
        self, diameter: ArrayLike, z: ArrayLike = 0.0, *, tooth: int = 1, side: str = "left"
    ) -> FlankPoints:
        """Exact points and normals on one side of a tooth, at these diameters and heights in mm.

        The two are broadcast against each other. Fillet, relief and crowning are included, and the
        chamfers of the ends are not.
        """
        return flank_points(self.pattern, diameter, z, tooth, side)

    @property
    def form(self) -> ToothForm:
        """Its teeth as they were cut."""
        return self._form

    @property
    def internal(self) -> bool:
        """Whether it is a ring."""
        return self.spec.teeth.internal

    @property
    def bore(self) -> float | None:
        """The nominal diameter of a round seat; `seat_size` is as modelled."""
        return self.spec.seat.diameter and float(self.spec.seat.diameter)

    @property
    def profile_shift(self) -> float:
        """The same as `shift`."""
        return self.shift

    @property
    def helix_run(self) -> float | None:
        """The length along the axis of one unbroken helix, in mm."""
        return self.spec.teeth.run

    @property
    def rim_thickness(self) -> float | None:
        """From the root circle to a ring's outside, a web or the seat's outermost point, in mm."""
        web = self.rim_diameter and self.rim_diameter / 2
        edge = (
            self._blank.outer_radius
            or web
            or (self.seat_profile and self.seat_profile.outer_radius)
        )
        return abs(self.root_diameter / 2 - edge) if edge else None

    @property
    def tooth_levels(self) -> dict[str, float]:
        """The radii of its circles in mm, negative on a ring."""
        names = ["tip", "reference", "base", "form", "root"]
        names += ["tip_form"] if self.tip_form_diameter != self.tip_diameter else []
        return {n.replace("_", " "): self.sign * getattr(self, f"{n}_diameter") / 2 for n in names}

    module = ToothedPart.module
    teeth = ToothedPart.teeth
    pressure_angle = ToothedPart.pressure_angle
    helix = ToothedPart.helix
    width = ToothedPart.width

    @dimension("herringbone", NUMBER)
    def herringbone(self) -> bool | None:
        """Whether a helical gear's hand changes at half its width."""
        return self.spec.teeth.herringbone if self.helix else None

    @dimension("groove width")
    def groove_width(self) -> float | None:
        """The width of a herringbone's centre groove, in mm."""
        return self.spec.teeth.groove_width

    @dimension("groove diameter")
    def groove_diameter(self) -> float | None:
        """The diameter of that groove, in mm."""
        return 2 * groove_radius(self._form, self.spec) if self.groove_width else None

    @dimension("transverse module", TOOTH_SIZE)
    def transverse_module(self) -> float:
        """Transverse module mt, in mm."""
        return self._form.reference.transverse_module

    @dimension("transverse pressure angle", ANGLE)
    def transverse_pressure_angle(self) -> float:
        """The pressure angle in the transverse section, in degrees."""
        return math.degrees(self._form.reference.transverse_pressure_angle)

    @dimension("lead")
    def lead(self) -> float | None:
        """Lead pz, in mm: how far the helix advances in one turn."""
        return math.tau / abs(self._form.reference.twist_rate) if abs(self.helix) > 1e-9 else None

    @dimension("profile shift", NUMBER)
    def shift(self) -> float:
        """The nominal profile shift x, in normal modules. Positive is away from the axis."""
        return self._form.shift

    @dimension("profile shift, signed as in ISO 21771", NUMBER)
    def iso_shift(self) -> float | None:
        """A ring's profile shift with the sign of ISO 21771."""
        return 0.0 - self._form.shift if self.internal else None

    @dimension("generating shift", NUMBER)
    def generating_shift(self) -> float:
        """The shift xE at which the tool really cuts, thinning included."""
        return self.tool.shift

    @dimension("least shift without undercut", NUMBER)
    def min_shift(self) -> float | None:
        """The least profile shift at which the tool does not undercut."""
        return self._form.least_shift

    @dimension("undercut", NUMBER)
    def undercut(self) -> bool:
        """Whether the tool's tip cuts into the involute."""
        return self._form.undercut

    @dimension("reference diameter")
    def reference_diameter(self) -> float:
        """Reference diameter d, in mm."""
        return 2 * self._form.reference.radius

    @dimension("base diameter")
    def base_diameter(self) -> float:
        """Base diameter db, in mm."""
        return 2 * self._form.reference.base_radius

    @dimension("tip diameter")
    def tip_diameter(self) -> float:
        """Tip diameter da, in mm."""
        return 2 * self._form.tip_radius

    @dimension("tip form diameter")
    def tip_form_diameter(self) -> float:
        """The diameter dFa at which the working flank ends, in mm."""
        return 2 * self._form.tip_form_radius

    @dimension("tip relief starts at")
    def tip_relief_diameter(self) -> float | None:
        """The diameter at which the tip relief starts, in mm."""
        relief = (segment for segment in self._form.segments if segment.name == "relief")
        return next((2 * abs(segment.curve.start) for segment in relief), None)

    @dimension("root form diameter")
    def form_diameter(self) -> float:
        """The root form diameter dFf, at which the involute starts, in mm."""
        return 2 * self._form.form_radius

    @dimension("root diameter")
    def root_diameter(self) -> float:
        """Root diameter df, in mm."""
        return 2 * self._form.root_radius

    @dimension("whole depth")
    def whole_depth(self) -> float:
        """Tooth depth h, from the tips to the roots, in mm."""
        return abs(self._form.tip_radius - self._form.root_radius)

    @dimension("outer diameter")
    def outer_diameter(self) -> float | None:
        """The outside diameter of a ring, in mm."""
        return self._blank.outer_radius and 2 * self._blank.outer_radius

    @dimension("normal tip thickness")
    def tip_thickness(self) -> float:
        """The normal tooth thickness san on the tip cylinder, in mm."""
        return self._form.tip_thickness

    thinning = ToothedPart.thinning
    tool_tip_radius = ToothedPart.tool_tip_radius

    @property
    def _cutter(self) -> ShaperCutter | None:
        return self.tool if isinstance(self.tool, ShaperCutter) else None

    @dimension("cutter teeth", NUMBER)
    def cutter_teeth(self) -> int | None:
        """The number of teeth z0 of the shaper cutter."""
        return self._cutter.teeth if self._cutter else None

    @dimension("cutter shift", NUMBER)
    def cutter_shift(self) -> float | None:
        """The profile shift x0 of the shaper cutter."""
        return self._cutter.own_shift if self._cutter else None

    @dimension("cutter tip diameter")
    def cutter_tip_diameter(self) -> float | None:
        """The tip diameter da0 of the shaper cutter, in mm."""
        return 2 * self._cutter.outer_radius if self._cutter else None

    @dimension("cutter centre distance")
    def cutter_center_distance(self) -> float | None:
        """The distance between the axes of the gear and its shaper cutter, in mm."""
        return self._cutter.center_distance if self._cutter else None
