"""`gearcad.export`, and the functions that save and load design files."""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, Unpack, overload

from gearcad.api.jobs import AnyPath, job, paths_of
from gearcad.core.documenting import lists_keywords
from gearcad.core.errors import FileError, InputError
from gearcad.core.text import system_path
from gearcad.designs.design_file import check_names, pick, read_design
from gearcad.designs.design_writer import design_text
from gearcad.designs.export import export_all, render, suffixes_of
from gearcad.formats.files import write_all
from gearcad.formats.options import ExportSpec
from gearcad.formats.registry import DESIGN_SUFFIX, check_options, check_outputs
from gearcad.formats.rendering import Export
from gearcad.parts.keywords import ExportKeywords
from gearcad.parts.part import Part


@overload
def export(
    part: Part,
    path: AnyPath | IO[bytes],
    *,
    format: str | None = None,
    **options: Unpack[ExportKeywords],
) -> Export: ...
@overload
def export(
    part: Part,
    path: list[AnyPath] | list[str] | list[Path] | tuple[AnyPath, ...],
    **options: Unpack[ExportKeywords],
) -> list[Export]: ...
@overload
def export(
    part: Part, path: AnyPath, second: AnyPath, /, *more: AnyPath, **options: Unpack[ExportKeywords]
) -> list[Export]: ...
@lists_keywords(ExportSpec)
def export(
    part: Part,
    path: AnyPath | IO[bytes] | Iterable[AnyPath],
    *more: AnyPath,
    format: str | None = None,
    **options: Any,
) -> Export | list[Export]:
    """Write a part as .dxf, .step, .stp, .stl, .3mf, .svg, .png, .pdf or .toml.

    A path's suffix names its format. Several paths give a list of results, and are all written or
    none is. An open binary file takes a `format` such as "step", unless its name has the suffix.
    """
    with job(ExportSpec, part, options) as spec:
        if hasattr(path, "write") and not more:
            return _into_stream(part, path, format, spec)
        if format is not None:
            message = "`format` is for an open file. Leave it out, and give each path its suffix."
            raise InputError(message, "format")
        if isinstance(path, list | tuple):
            return export_all(dict.fromkeys(paths_of([*path, *more]), part), spec)
        if not isinstance(path, str | os.PathLike):
            raise TypeError(f"Expected paths or one open file, not {type(path).__name__}.")
        exports = export_all(dict.fromkeys(paths_of([path, *more]), part), spec)
        return exports if more else exports[0]


def _into_stream(part: Part, stream: Any, format: str | None, spec: ExportSpec) -> Export:
    name = getattr(stream, "name", "")
    path = Path(name if isinstance(name, str) else "")
    if isinstance(stream, io.TextIOBase):
        raise InputError('The file is open for text. Open it with "wb", or use io.BytesIO.', "path")
    if not (format or path.suffix):
        raise InputError('An open file needs a `format`. Give one, such as "step".', "format")
    (suffix,) = suffixes_of([format or path.suffix])
    check_options("export", [suffix], spec)
    made = render(part, suffix, spec)  # whole, before a byte is written
    try:
        left = memoryview(made.content)
        while left:  # an unbuffered file may take only a part
            left = left[stream.write(left) or len(left) :]
    except (OSError, ValueError) as error:
        cause = "it is not open for writing" if isinstance(error, ValueError) else error
        raise FileError(f'Cannot write to the file: {cause}. Open another with "wb".') from None
    return Export(path, made.tolerance, made.deviation, made.findings, made.verified)


def save(parts: Part | Iterable[Part], path: AnyPath) -> None:
    """Write a design file of one part, or of several with different names."""
    listed = list(parts) if isinstance(parts, Iterable) else [parts]
    if not listed or not all(isinstance(part, Part) for part in listed):
        raise TypeError("Expected a part such as gearcad.Gear, or several.")
    check_names(listed)
    target = system_path(path)
    check_outputs([target], [DESIGN_SUFFIX])
    write_all({target: design_text(listed).encode()})


def load(path: AnyPath, name: str | None = None, *, encoding: str | None = None) -> Part:
    """The part in a design file. If it holds several, say which."""
    return pick(load_all(path, encoding=encoding), name, "Give the `name` of one, or use load_all.")


def load_all(path: AnyPath, *, encoding: str | None = None) -> list[Part]:
    """Every part in a design file. One that is not UTF-8 may need its `encoding`."""
    return read_design(system_path(path), encoding).parts
