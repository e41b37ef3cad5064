"""The dimensions that gears and racks share. Each class puts them where its report has them."""

import math
from typing import Protocol

from gearcad.parts.part import dimension
from gearcad.teeth.spec import CutSpec
from gearcad.teeth.tools import Tool


class Toothed(Protocol):
    @property
    def _spec(self) -> CutSpec: ...
    @property
    def _tool(self) -> Tool: ...


@dimension("normal module")
def module(part: Toothed) -> float:
    return part._tool.gear.module


@dimension("teeth", "")
def teeth(part: Toothed) -> int:
    return part._spec.teeth


@dimension("normal pressure angle", "degrees")
def pressure_angle(part: Toothed) -> float:
    return round(math.degrees(part._tool.gear.pressure_angle), 12)


@dimension("helix angle", "degrees")
def helix(part: Toothed) -> float:
    return part._spec.helix


@dimension("face width")
def width(part: Toothed) -> float | None:
    return part._spec.width


@dimension("thinning")
def thinning(part: Toothed) -> float:
    return part._spec.normal_thinning


@dimension("tool tip radius", "modules")
def tool_tip_radius(part: Toothed) -> float:
    """rho_aP0"""
    return round(part._tool.tip_radius / part._tool.gear.module, 14)
