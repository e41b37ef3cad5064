"""The parameters of a gear."""

from dataclasses import dataclass

from gearcad.core.errors import unsuited
from gearcad.core.spec import Spec, record
from gearcad.parts.part import SolidSpec
from gearcad.parts.title import TitleSpec
from gearcad.seats.blanks.spec import FOR_A_WHEEL, SHAPING, BlankSpec
from gearcad.seats.spec import SeatSpec
from gearcad.teeth.spec import GearCutSpec


@dataclass(frozen=True, kw_only=True)
class GearSpec(GearCutSpec, SolidSpec):
    """A gear: its teeth, tool, thickness, modifications and inspection, its seat and its blank."""

    seat: SeatSpec = record(SeatSpec)
    blank: BlankSpec = record(BlankSpec)
    title: TitleSpec = record(TitleSpec)

    def _check(self) -> None:
        super()._check()
        check_seat_in_blank(self)
        if self.blank.outer_diameter and not self.teeth.internal:
            message = (
                "`outer_diameter` is that of a ring's rim, and has no effect without `internal`. "
                "Give the outside diameter of an external gear as `tip_diameter`."
            )
            raise unsuited(message, "outer_diameter")
        self.refuse_without(("internal",), "flange_diameter")
        self.refuse_without(("width",), "hub_diameter", "bore_chamfer", "spline_chamfer", *SHAPING)
        is_inside = self.blank.recesses.circlip_on == "seat"
        for name in filter(self.has, (*SeatSpec.kind_keywords(), *FOR_A_WHEEL, "web_holes")):
            if self.teeth.internal:
                message = f"A ring has no `{name}`. Hold it by its rim or a `bolt_circle`."
                raise unsuited(message, name)
        if is_inside and self.teeth.internal:
            raise unsuited("A ring has no seat for `circlip_on`. Use outside.", "circlip_on")

    @property
    def description(self) -> str:
        """A name such as "gear m2 z24"."""
        teeth = self.teeth
        return f"{'ring' if teeth.internal else 'gear'} {teeth.size_name} z{teeth.count}"


def check_seat_in_blank(spec: Spec) -> None:
    """Refuse what a blank can have only with a seat, if it has none."""
    seats = SeatSpec.kind_keywords()
    spec.refuse_without(seats, "set_screw", "bore_chamfer", "counterbore_diameter")
    spec.refuse_twice("the seat's chamfer", "bore_chamfer", "spline_chamfer")
    if not spec.values.get("internal") and spec.values["circlip_on"] != "outside":
        spec.refuse_without(seats, "circlip_diameter")
