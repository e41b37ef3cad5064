"""`gearcad.build`."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import Unpack

from gearcad.api.jobs import AnyPath
from gearcad.core.documenting import lists_keywords
from gearcad.core.errors import InputError
from gearcad.core.parameters import unknown_name
from gearcad.core.text import system_path
from gearcad.designs.batch import BuildResult, RowResult, build_list, open_list
from gearcad.designs.export import suffixes_of
from gearcad.designs.workers import read_jobs
from gearcad.formats.options import ExportSpec
from gearcad.formats.registry import is_design_file
from gearcad.parts.keywords import ExportKeywords


@lists_keywords(ExportSpec)
def build(
    parts_list: AnyPath,
    out_dir: AnyPath,
    formats: str | Iterable[str] = "step",
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    resume: bool = False,
    progress: Callable[[RowResult], None] | None = None,
    encoding: str | None = None,
    ignore_column: str | Iterable[str] = (),
    **options: Unpack[ExportKeywords],
) -> BuildResult:
    """Write one gear for each row of a CSV, TSV or XLSX file, and a summary.

    A bad row does not stop the others; see the result's `failures`. `jobs` rows are built at once,
    by default one on each core, unless an `executor` does the work. `progress` is called with each
    row's result. `encoding` is that of a text file, and `ignore_column` gives the headings of
    columns to pass over.
    """
    if is_design_file(Path(parts_list)):
        raise InputError(
            "A design file is no parts list. Use load_all() and export().", "parts_list"
        )
    if "format" in options:
        raise unknown_name("format", ["formats"])
    if executor and jobs is not None:
        raise InputError("`jobs` has no effect with an `executor`. Leave it out.", "jobs")
    jobs = read_jobs(jobs)
    suffixes = suffixes_of([formats] if isinstance(formats, str) else list(formats))
    folder, spec = system_path(out_dir), ExportSpec.read(options)
    unwanted = [ignore_column] if isinstance(ignore_column, str) else list(ignore_column)
    parts = open_list(system_path(parts_list), folder, encoding, unwanted, spec.inch)
    return build_list(
        parts,
        folder,
        suffixes,
        spec,
        executor=executor,
        jobs=jobs,
        resume=resume,
        progress=progress,
    )
