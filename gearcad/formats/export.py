"""What a written file is reported as, and what a part must have to be written."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from gearcad.curves.body import Body
from gearcad.curves.scene import Scene
from gearcad.errors import Finding, InputError
from gearcad.formats.options import FINEST_ARC_TOLERANCE, FileSpec
from gearcad.parameters import shown

_OTHER_COMMANDS = dict.fromkeys((".ngc", ".nc"), "toolpath") | dict.fromkeys(
    (".inp", ".msh", ".vtu"), "mesh"
)


@dataclass(frozen=True)
class Export:
    """A written file: no point of it is further than `deviation` mm from the exact part.

    Both figures are 0 for a file without geometry.
    """

    path: Path
    tolerance: float
    deviation: float
    findings: tuple[Finding, ...] = ()


def require_solid(body: Body) -> None:
    if not (body.walls or body.whole):
        name = body.depth_parameter
        raise InputError(f"A solid needs a {name}. Give `{name}`, or write a DXF.", name)


def check_suffix(path: Path, suffixes: Collection[str]) -> None:
    if path.suffix.lower() not in suffixes:
        known = ", ".join(suffixes)
        message = f"The format of {str(path)!r} is not known. End the name with one of {known}."
        if verb := _OTHER_COMMANDS.get(path.suffix.lower()):
            message += f" That format is written by 'gearcad {verb}', from a design file."
        raise InputError(message, "output")


def require_flat(scene: Scene) -> None:
    if any(member.pose.tilt for member in scene.members):
        message = (
            "Parts on crossed axes have no one flat outline. "
            "Take each gear, as --split does, or write a STEP file."
        )
        raise InputError(message, "output")
    if not all(body.section for body in scene.bodies):
        raise InputError(
            f"{shown(scene.name)} has a shaft, with no one flat outline. Write it as STEP.",
            "output",
        )


def require_arcs(options: FileSpec, other_way: str = "") -> None:
    if (options.tolerance or 1) < FINEST_ARC_TOLERANCE:
        message = (
            f"`tolerance` {shown(options.tolerance)} is too fine for arcs. "
            f"Use {shown(FINEST_ARC_TOLERANCE)} or more{other_way}."
        )
        raise InputError(message, "tolerance")
