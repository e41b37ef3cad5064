"""Write each gear of a drive to files of its own."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from gearcad.core.errors import InputError
from gearcad.core.text import file_stem
from gearcad.parts.bodies import SingleBody
from gearcad.parts.part import Part


def gears_by_role(part: Part, paths: Sequence[Path]) -> Mapping[str, SingleBody]:
    """A drive's gears and other parts for `split`, which writes each to paths of its own."""
    if not paths:
        raise InputError("`split` has no effect without a file to write. Add one.", "split")
    if not part.pieces:
        raise InputError("`split` has no effect, since this is not a drive. Leave it out.", "split")
    return part.pieces


def split_path(path: Path, role: str) -> Path:
    """The path for one gear of a drive, such as pair-pinion.step."""
    return path.parent / f"{path.stem}-{file_stem(role.replace(' ', '-'))}{path.suffix}"
