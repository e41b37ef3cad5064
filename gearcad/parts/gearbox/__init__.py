"""A gearbox: shafts, the gears on them, and which of those engage."""

from gearcad.parts.gearbox.gearbox import Gearbox

__all__ = ["Gearbox"]
