"""The parameters of what is done to a tooth after it is generated."""

from dataclasses import dataclass

from gearcad.core.parameters import AMOUNTS, CHAMFER_MARKS, DIAMETER_MARKS, RADIUS_MARKS, SIZES
from gearcad.core.quantities import CHOICE, LENGTH
from gearcad.core.spec import Spec, declare
from gearcad.teeth.teeth_spec import FORMS

_CORRECTIONS = (0.0, 0.1)


@dataclass(frozen=True, kw_only=True)
class ModificationSpec(Spec):
    """Chamfers, rounding, relief and crowning."""

    tip_chamfer: float | None = declare(
        LENGTH,
        "radial height of a chamfer along the tips",
        FORMS,
        limits=AMOUNTS,
        marks=CHAMFER_MARKS,
    )
    tip_chamfer_width: float | None = declare(
        LENGTH,
        "top land that each such chamfer takes (its height)",
        FORMS,
        limits=(1e-5, 1000.0),
        recorded=True,
    )
    tip_rounding: float | None = declare(
        LENGTH, "radius of a rounding along the tips", FORMS, limits=AMOUNTS, marks=RADIUS_MARKS
    )
    tip_relief: float | None = declare(
        LENGTH,
        "relief at the tip circle, along the line of action",
        FORMS,
        limits=AMOUNTS,
        usual=_CORRECTIONS,
    )
    tip_relief_diameter: float | None = declare(
        LENGTH,
        "where the relief starts (half a module from the tip)",
        FORMS,
        limits=SIZES,
        marks=DIAMETER_MARKS,
        recorded=True,
    )
    tip_relief_shape: str | None = declare(
        CHOICE,
        "how relief grows with roll length (linear)",
        FORMS,
        words=["linear", "parabolic"],
        recorded=True,
    )
    crowning: float | None = declare(
        LENGTH,
        "lead crowning: relief of each flank at the tooth ends",
        FORMS,
        limits=AMOUNTS,
        usual=_CORRECTIONS,
    )
    end_chamfer: float | None = declare(
        LENGTH,
        "45 degree chamfer turned on both ends of the teeth",
        FORMS,
        limits=AMOUNTS,
        marks=CHAMFER_MARKS,
    )
    tooth_chamfer: float | None = declare(
        LENGTH,
        "45 degree chamfer along the flanks, roots and tips at both ends, as deburring leaves it",
        FORMS,
        limits=AMOUNTS,
        marks=CHAMFER_MARKS,
    )

    def _check(self) -> None:
        if self.end_chamfer and self.tooth_chamfer:
            self.refuse_twice("the ends of the teeth", "end_chamfer", "tooth_chamfer")
        if self.tip_chamfer and self.tip_rounding:
            self.refuse_twice("the edge of the tip", "tip_chamfer", "tip_rounding")
        self.refuse_without(("tip_chamfer",), "tip_chamfer_width")
        self.refuse_without(("tip_relief",), "tip_relief_diameter", "tip_relief_shape")
