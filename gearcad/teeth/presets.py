"""Standard basic racks and tools. The manual's reference gives the sources."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gearcad.core.errors import InputError
from gearcad.core.values import MM_PER_INCH


@dataclass(frozen=True)
class Preset:
    """A standard basic rack.

    Degrees, and multiples of the module. No tip radius leaves it to the kind of tool.
    """

    pressure_angle: float = 20.0
    addendum: float = 1.0
    dedendum: float = 1.25
    tool_tip_radius: float | None = None


PRESETS = {
    "iso53-a": Preset(tool_tip_radius=0.38),
    "iso53-b": Preset(tool_tip_radius=0.3),
    "iso53-c": Preset(tool_tip_radius=0.25),
    "iso53-d": Preset(dedendum=1.4, tool_tip_radius=0.39),
    "din3972-i": Preset(dedendum=1.167),
    "din3972-ii": Preset(),
    # Brandenberger 1928: the straight flank ends one module deep, and the rounding takes the rest.
    "maag": Preset(15.0, 1.0, 7 / 6, (1 / 6) / (1 - math.sin(math.radians(15)))),
    "us-full-depth": Preset(tool_tip_radius=0.3),
    "us-stub": Preset(addendum=0.8, dedendum=1.0, tool_tip_radius=0.3),
    "us-fine-pitch": Preset(dedendum=1.2),
    "fellows-stub": Preset(),
}
_FINE_PITCH_EXTRA = 0.002 * MM_PER_INCH
FELLOWS_PITCHES: dict[float, int] = {4: 5, 5: 7, 6: 8, 7: 9, 8: 10, 9: 11, 10: 12, 12: 14}
"""The pitch that sets the height, for each that sets the size."""

# DIN 3972:1952 tabulates the tip radius in millimetres; from module 4 on it is 0.2 module.
_DIN3972_MODULES = (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4)
_DIN3972_RADII = (0.08, 0.12, 0.2, 0.25, 0.3, 0.4, 0.5, 0.5, 0.6, 0.6, 0.7, 0.75, 0.8)


def fellows_stub(pitch: float, stub_pitch: float) -> Preset:
    """Teeth of one diametral pitch with the height of another. The tip radius is our choice."""
    height = pitch / stub_pitch
    return Preset(20.0, height, 1.25 * height, 0.3 * height)


def preset_named(name: str | None, module: float) -> Preset:
    """The preset of this name at a module, or the usual rack for None."""
    if name is None:
        return Preset()
    if name == "us-fine-pitch":
        return replace(PRESETS[name], dedendum=1.2 + _FINE_PITCH_EXTRA / module)
    if name == "fellows-stub":
        pitch = MM_PER_INCH / module
        if round(pitch, 3) not in FELLOWS_PITCHES:
            known = ", ".join(map(str, FELLOWS_PITCHES))
            message = (
                f"`preset` {name} has no teeth of {pitch:.4g} pitch. Use a `diametral_pitch` of "
                f"{known}; or both its numbers, as in 14/18."
            )
            raise InputError(message, "preset")
        return fellows_stub(round(pitch), FELLOWS_PITCHES[round(pitch)])
    if not name.startswith("din3972"):
        return PRESETS[name]
    ratios = np.divide(_DIN3972_RADII, _DIN3972_MODULES)
    return replace(
        PRESETS[name], tool_tip_radius=float(np.interp(module, _DIN3972_MODULES, ratios))
    )
