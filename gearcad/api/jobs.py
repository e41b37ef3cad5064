"""What the functions that work on a part share: its options, and its paths."""

import contextlib
import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from gearcad.core.spec import Spec
from gearcad.core.text import system_path
from gearcad.core.units import also_inches
from gearcad.parts.part import Part, checked, in_units_of

S = TypeVar("S", bound=Spec)
AnyPath = str | os.PathLike[str]


@contextlib.contextmanager
def job(kind: type[S], part: Part, options: Mapping[str, Any]) -> Iterator[S]:
    """The options of a job on a part. Its messages are in their units."""
    spec = kind.read(in_units_of(checked(part), options))
    with also_inches(spec.is_inch):
        yield spec


def paths_of(paths: Iterable[AnyPath]) -> list[Path]:
    """Each as this system has it."""
    return [system_path(path) for path in paths]
