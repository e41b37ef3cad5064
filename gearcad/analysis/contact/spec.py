"""The parameters of a loaded contact."""

from dataclasses import dataclass

from gearcad.analysis.loading import LOADS, declare_misalignment, declare_speed
from gearcad.analysis.material import MaterialSpec
from gearcad.core.errors import InputError
from gearcad.core.quantities import CHOICE, FORCE, NUMBER, SWITCH, TORQUE
from gearcad.core.spec import Spec, declare, declare_inch, record

LOAD, OPTIMIZING = "load", "relief and crowning"


@dataclass(frozen=True, kw_only=True)
class ContactSpec(Spec):
    """The load on a pair, and how its gears run."""

    torque: float | None = declare(
        TORQUE,
        "on the pinion",
        LOAD,
        limits=LOADS,
        if_negative="For the other way round, use `loaded_flank` right",
    )
    force: float | None = declare(
        FORCE,
        "or the tangential force on its reference circle",
        LOAD,
        limits=LOADS,
        into_thousands=True,
    )
    loaded_flank: str = declare(
        CHOICE, "of the pinion, seen from +Z", LOAD, default="left", words=["left", "right"]
    )
    misalignment: float = declare_misalignment(LOAD)
    friction: float = declare(
        NUMBER, "coefficient between the flanks, for the losses", LOAD, default=0.05, limits=(0, 1)
    )
    speed: float | None = declare_speed("the pinion's turns a minute, for the power lost", LOAD)
    material: MaterialSpec = record(MaterialSpec)
    optimize: bool = declare(
        SWITCH,
        "propose the tip relief and crowning with the least transmission error and no edge contact",
        OPTIMIZING,
    )
    min_torque: float | None = declare(
        TORQUE, "the least at which that matters (half the load)", OPTIMIZING, limits=(0, LOADS[1])
    )
    inch: bool = declare_inch("output")

    def _check(self) -> None:
        super()._check()
        self.refuse_twice("the load", "torque", "force")
        if not self.force:
            self.require("torque")
        if self.has("min_torque") and not self.optimize:
            message = "`min_torque` has no effect without `optimize`. Add that, or leave it out."
            raise InputError(message, "min_torque")
