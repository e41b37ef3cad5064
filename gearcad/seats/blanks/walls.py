"""What a blank must know of its teeth, and the checks that enough material is left."""

import math
from dataclasses import dataclass, field

from gearcad.core.errors import Finding
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import Fault
from gearcad.core.values import MM_PER_INCH
from gearcad.geometry.outline import SLIVER

THIN_WALL = 2.0
"""In modules."""


@dataclass(frozen=True)
class ToothRow:
    """One gear's teeth. They stand on `foot_radius`, and their `span` of z is empty if flat."""

    foot_radius: float
    tip_radius: float
    module: float
    span: tuple[float, float]

    @property
    def internal(self) -> bool:
        """Whether they are a ring's."""
        return self.tip_radius < self.foot_radius


@dataclass
class Walls:
    """Refuses a wall that is gone, doubts a thin one, and remembers the `narrowest`, in mm."""

    module: float
    is_inch: bool = False
    narrowest: float = math.inf
    findings: list[Finding] = field(default_factory=list)

    @property
    def sliver(self) -> float:
        """The least size of anything that is modelled, in mm."""
        return SLIVER * self.module

    def keep(self, wall: float, code: str, trouble: str, **adjustable: int) -> None:
        """Raise a Fault unless some material is left."""
        if wall < self.sliver:
            raise Fault(code, trouble, **adjustable)
        self.narrowest = min(self.narrowest, wall)

    def doubt(self, wall: float, where: str, code: str = "thin_wall") -> None:
        """Add a finding if the material is thin."""
        if wall < THIN_WALL * self.module * (1 - 1e-9):
            message = f"Only {LENGTH(wall):.4f} of material is left {where}."
            self.findings.append(Finding(code, message, "Leave at least two modules."))

    def rounded(self, size: float, way: int) -> float:
        """A size that is chosen for the user: a round one, upwards if `way` is 1."""
        base, unit = (2, MM_PER_INCH) if self.is_inch else (10, 1.0)
        grain = unit * base ** math.floor(
            math.log(min(self.module, size / 10) / unit, base) + 1e-12
        )
        return float(round(way * math.ceil(way * size / grain - 1e-9) * grain, 9))
