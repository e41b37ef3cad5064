"""What a report says of a force on a shaft."""

import cmath
import math

from gearcad.core.quantities import ANGLE, FORCE
from gearcad.drives.statics import Load
from gearcad.parts.report import Reported, dimension


class BearingLoad(Reported):
    """The force that a bearing puts on the shaft."""

    def __init__(self, name: str, load: Load) -> None:
        self._name, self._load, self._findings = name, load, ()

    @property
    def name(self) -> str:
        """What puts the force on the shaft."""
        return self._name

    @dimension("z along the shaft")
    def z(self) -> float:
        """Where it acts along the shaft, in mm."""
        return self._load.z

    @dimension("force across the shaft", FORCE)
    def force(self) -> float:
        """The force across the shaft, in N."""
        return abs(self._load.force)

    @dimension("  its direction from +X", ANGLE)
    def direction(self) -> float:
        """That force's direction from +X, in degrees."""
        return math.degrees(cmath.phase(self._load.force))

    @dimension("axial force, along +Z", FORCE)
    def axial_force(self) -> float:
        """The force along +Z, in N."""
        return self._load.thrust + 0.0
