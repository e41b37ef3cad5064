"""What gears and racks share."""

from __future__ import annotations

import math
from abc import abstractmethod
from functools import cached_property

from gearcad.core.quantities import ANGLE, MODULE_MULTIPLE, NUMBER, TOOTH_SIZE
from gearcad.geometry.tooth_pattern import ToothPattern
from gearcad.parts.bodies import SingleBody
from gearcad.parts.report import dimension
from gearcad.teeth.reference import Reference
from gearcad.teeth.spec import CutSpec
from gearcad.teeth.tools import Tool


class ToothedPart(SingleBody):
    """A gear or a rack. Each puts these dimensions where its own report has them.

    A height on its teeth is a radius, negative on a ring, or a rack's distance from its reference
    line; so it always grows towards the tips.
    """

    spec: CutSpec
    cut_spec: CutSpec
    """The same in the tool's own terms: with a shift and a thinning for the sizes of a print."""
    tool: Tool
    """As it was set to cut these teeth."""
    sign: int
    """1 on an external gear, -1 on a ring and 0 on a rack."""

    @property
    def toothed_parts(self) -> tuple[ToothedPart, ...]:
        """Itself."""
        return (self,)

    @property
    def loaded_parts(self) -> tuple[ToothedPart, ...]:
        """Itself."""
        return (self,)

    @property
    def size_name(self) -> str:
        """The size of the teeth for a rack's or a drive's name: the module, unless in inches."""
        return self.spec.teeth.size_name if self.is_inch else f"m{self.module:g}"

    @property
    def reference(self) -> Reference:
        """Its reference cylinder. A rack's is that of a gear of as many teeth."""
        return self.tool.gear

    @cached_property
    def pattern(self) -> ToothPattern:
        """Its teeth as like periods."""
        pattern = ToothPattern.of(self.body)
        assert pattern is not None
        return pattern

    @property
    @abstractmethod
    def tooth_levels(self) -> dict[str, float]:
        """The heights of its circles or lines in mm, by names such as tip, reference and root."""

    @property
    @abstractmethod
    def rim_thickness(self) -> float | None:
        """The material under the roots, in mm: to a seat's outermost point, a rim or a back."""

    @property
    def profile_shift(self) -> float:
        """The nominal profile shift, in normal modules. A rack has none."""
        return 0.0

    @property
    def helix_run(self) -> float | None:
        """The length along the axis of one unbroken tooth, in mm."""
        return self.width

    @dimension("normal module", TOOTH_SIZE)
    def module(self) -> float:
        """Normal module mn, in mm."""
        return self.reference.module

    @dimension("teeth", NUMBER)
    def teeth(self) -> int:
        """Number of teeth z."""
        return self.spec.teeth.count

    @dimension("normal pressure angle", ANGLE)
    def pressure_angle(self) -> float:
        """Normal pressure angle, in degrees."""
        return round(math.degrees(self.reference.pressure_angle), 12)

    @dimension("helix angle", ANGLE)
    def helix(self) -> float:
        """Helix angle in degrees, positive for a right hand."""
        return self.spec.teeth.helix

    @dimension("face width")
    def width(self) -> float | None:
        """Face width b, in mm."""
        return self.spec.teeth.width

    @dimension("thinning")
    def thinning(self) -> float:
        """What is taken off the normal tooth thickness, in mm."""
        return self.cut_spec.normal_thinning

    @dimension("tool tip radius", MODULE_MULTIPLE)
    def tool_tip_radius(self) -> float:
        """Radius of the tool's tip, in modules."""
        return round(self.tool.tip_radius / self.reference.module, 14)
