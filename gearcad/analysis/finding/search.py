"""The gears in a file, whatever it holds."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from gearcad.analysis.finding.clouds import gears_in_cloud
from gearcad.analysis.finding.drawings import gears_in_drawing
from gearcad.analysis.finding.found import FoundGear
from gearcad.analysis.finding.solids import gears_on_solid
from gearcad.core.errors import InputError
from gearcad.core.text import shown_path
from gearcad.importers.shapes import FlatLines, PointCloud, Shapes


def gears_in(shapes: Shapes, teeth: int | None, progress: Callable[[str], None]) -> list[FoundGear]:
    """Each different gear once, with its number of `copies`. External gears come first.

    With `teeth`, only gears of so many are looked for.
    """
    progress("looking for teeth")
    if isinstance(shapes, FlatLines):
        found = gears_in_drawing(shapes, teeth)
    elif isinstance(shapes, PointCloud):
        found = gears_in_cloud(shapes.points, teeth)
    else:
        found = []
        for number, body in enumerate(shapes.bodies, 1):
            progress(f"looking for teeth on solid {number} of {len(shapes.bodies)}")
            found += gears_on_solid(body, teeth)
    different: list[FoundGear] = []
    for gear in sorted(
        found, key=lambda own: (own.ring_odds > 1, own.teeth, np.linalg.norm(own.center))
    ):
        at = next((at for at, known in enumerate(different) if known.is_like(gear)), None)
        if at is None:
            different.append(gear)
        else:
            different[at] = replace(different[at], copies=different[at].copies + 1)
    return different


def described(found: list[FoundGear]) -> str:
    """The first few in words, such as "a gear of 20 teeth and a ring of 62 teeth"."""
    each = (f"a {'ring' if own.ring_odds > 1e6 else 'gear'} of {own.teeth} teeth" for own in found)
    return " and ".join(list(dict.fromkeys(each))[:4])


def no_gear(path: Path, teeth: int | None = None) -> InputError:
    """The refusal of a file in which none was found."""
    return InputError(
        f"No gear{f' of {teeth} teeth' if teeth else ''} was found in {shown_path(path)}: nothing "
        "in it has like teeth with involute flanks round an axis. Racks, bevel gears, worms and "
        "sprockets are not looked for. If there is a gear, export its outline alone."
    )
