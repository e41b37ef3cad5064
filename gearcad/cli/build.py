"""`gearcad build`: write the parts of a design file, or the rows of a parts list."""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from gearcad.cli.display import files_of, note_units, print_notes, show_all
from gearcad.cli.options import Parser
from gearcad.cli.output import ENCODING_HELP, add_output, jobs_for, take_output
from gearcad.cli.progress import progress_bar
from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords
from gearcad.core.quantities import shown
from gearcad.core.text import from_system, named_file, shown_path, system_path, visible
from gearcad.designs.batch import RowResult, build_list, open_list
from gearcad.designs.design_file import pick, read_design
from gearcad.designs.export import export_all, suffixes_of
from gearcad.designs.workers import read_jobs
from gearcad.formats.files import check_apart, make_folder
from gearcad.formats.options import OUTPUT, ExportSpec
from gearcad.formats.registry import is_design_file, suffixes_for
from gearcad.parts.report import Report

_SOLIDS = (".step", ".stp", ".stl", ".3mf")
_EXAMPLES = (
    "pinion.toml -o pinion.step",
    "gearbox.toml --out-dir out --format step",
    "parts.csv --out-dir out --format step --format dxf --resume",
)


def run(arguments: Sequence[str], summary: str) -> int:
    """Run the command on its arguments, and give the exit status."""
    given = _parser(summary).read(arguments)
    source = system_path(given.pop("file"))
    paths, split, as_json, options = take_output(given)
    is_design = is_design_file(source)
    folder = system_path(given["out_dir"]) if "out_dir" in given else None
    if paths and (folder or "format" in given):
        raise InputError("-o names its own folder and format. Give it, or `out_dir` and `format`.")
    for_the_other = ["jobs", "resume", "ignore_column"] if is_design else ["part"]
    unsuited = [name for name in for_the_other if name in given]
    if split and not is_design:
        unsuited.append("split")
    if unsuited:
        kind = "design file" if is_design else "parts list"
        raise InputError(f"`{unsuited[0]}` has no effect on a {kind}. Leave it out.", unsuited[0])
    suffixes = suffixes_of(given.get("format", ["step"])) if folder or "format" in given else []
    if is_design:
        return _build_design(source, given, paths, folder, suffixes, split, options, as_json)
    if not suffixes:
        raise InputError(
            "A parts list makes one file for each row. Give `out_dir` and `format`, not -o.",
            "out_dir",
        )
    return _build_list(source, folder or Path(), suffixes, options, given, as_json)


def _parser(summary: str) -> Parser:
    parser = Parser("build", "FILE [options]", f"Write {summary}.", _EXAMPLES)
    parser.add_argument(
        "file", metavar="FILE", help="a .toml design file, or a CSV, TSV or XLSX list"
    )
    add_output(parser, drives=True)
    formats = ", ".join(suffix[1:] for suffix in suffixes_for("export"))
    extra: dict[str, Keywords] = {
        "--out-dir": {
            "metavar": "FOLDER",
            "help": "write one file for each part here, by its name",
        },
        "--format": {
            "action": "append",
            "metavar": "WORD",
            "help": f"{formats}; may be repeated (step)",
        },
        "--part": {"metavar": "NAME", "help": "only this part of a design file"},
        "--encoding": {"metavar": "NAME", "help": ENCODING_HELP},
        "--ignore-column": {
            "action": "append",
            "metavar": "HEADING",
            "help": "pass over this column of a list; may be repeated",
        },
        "--jobs": {"metavar": "N", "help": "rows to build at once (one for each core)"},
        "--resume": {
            "action": "store_const",
            "const": True,
            "help": "skip files that are up to date",
        },
    }
    for word, settings in extra.items():
        parser.names.append(word[2:].replace("-", "_"))
        parser.group(OUTPUT).add_argument(word, **settings)
    return parser


def _build_design(
    source: Path,
    given: Keywords,
    paths: list[Path],
    folder: Path | None,
    suffixes: list[str],
    split: bool,
    options: ExportSpec,
    as_json: bool,
) -> int:
    design, name = read_design(source, given.get("encoding")), given.get("part")
    parts = design.parts
    print_notes(design.notes)
    note_units(parts, given)
    if name is not None or paths:
        parts = [pick(parts, name, "Choose one with `part`, or write all with `out_dir`.")]
    has_drive, jobs = any(part.KIND.is_drive for part in parts), []
    for part in parts:
        own = paths or [named_file(folder or Path(), part.name, s) for s in suffixes]
        jobs.append(jobs_for(part, own, split and (part.KIND.is_drive or not has_drive)))
        solids = [path for path in own if path.suffix in _SOLIDS]
        if part.KIND.word == "gearbox" and solids and not (paths or split):  # its parts too
            jobs[-1] |= jobs_for(part, solids, True)
    check_apart(path for job in jobs for path in job)
    if any(path.resolve() == source.resolve() for job in jobs for path in job):
        raise InputError(
            f"This would replace {shown_path(source)} itself. Write to another folder or name."
        )
    if folder:
        make_folder(folder)
    exports = export_all({path: part for job in jobs for path, part in job.items()}, options)
    if design.fatigue and any(is_design_file(export.path) for export in exports):
        print_notes(["The [fatigue] table belongs to no part, so it is not copied."])
    written = [[export for export in exports if export.path in job] for job in jobs]
    show_all(list(zip(parts, written, strict=True)), as_json)
    return 0


def _build_list(
    source: Path,
    folder: Path,
    suffixes: list[str],
    options: ExportSpec,
    given: Keywords,
    as_json: bool,
) -> int:
    jobs = read_jobs(given.get("jobs"))
    parts = open_list(
        source, folder, given.get("encoding"), given.get("ignore_column", ()), options.inch
    )
    print_notes(parts.notes)
    rows: list[Report] = []
    with progress_bar(total=parts.count, unit="gear") as bar:

        def progress(result: RowResult) -> None:
            of_files = dict.fromkeys(f for export in result.files for f in export.findings)
            findings = [*result.report.get("findings", []), *map(asdict, of_files)]
            place = f"row {result.row} ({shown(result.name)})"
            for finding in findings:
                bar.write(
                    f"{place}: finding [{finding['code']}]: "
                    f"{finding['message']} {finding['remedy']}",
                    sys.stderr,
                )
            if result.error:
                column = f", column {shown(result.column)}" if result.column else ""
                bar.write(f"gearcad: error: {place}{column}: {result.error}", sys.stderr)
            if as_json:
                outcome = {
                    key: getattr(result, key)
                    for key in ("row", "name", "status", "column", "error")
                }
                rows.append(
                    result.report
                    | outcome
                    | {"findings": findings, "files": files_of(result.files)}
                )
            bar.update()

        built = build_list(
            parts, folder, suffixes, options, jobs=jobs, resume="resume" in given, progress=progress
        )
    print_notes(built.notes[len(parts.notes) :])
    if as_json:
        files = [
            *(file for row in rows for file in row["files"]),
            {"path": from_system(built.summary)},
        ]
        findings = [finding | {"row": row["row"]} for row in rows for finding in row["findings"]]
        report = {"rows": rows, "notes": built.notes, "findings": findings, "files": files}
        if built.failures:
            first = built.failures[0]
            report["error"] = (
                f"{len(built.failures)} of the rows failed. Row {first.row}: {first.error}"
            )
        print(json.dumps(report, indent=2))
    else:
        counts = f"{built.built} built, {built.skipped} skipped, {len(built.failures)} failed"
        print(f"{counts}; see {visible(from_system(built.summary))}")
    statuses = {failure.status for failure in built.failures}
    return 1 if "failed" in statuses else 2 if statuses else 0
