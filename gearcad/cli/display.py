"""Show parts, files and findings to people and to programs."""

import json
import math
import re
import sys
from collections.abc import Sequence
from dataclasses import asdict

from gearcad.cli.options import flag
from gearcad.errors import Finding
from gearcad.formats.export import Export
from gearcad.parameters import shown
from gearcad.parts.part import Part, dimensions_of
from gearcad.text import visible


def with_flags(message: str) -> str:
    """Messages name `parameters`; on the command line those are --flags."""
    return re.sub(r"`([a-z][a-z0-9_]*)`", lambda match: flag(match[1]), message)


def show(part: Part, exports: Sequence[Export], as_json: bool) -> None:
    findings = list(dict.fromkeys([*part.findings, *(f for e in exports for f in e.findings)]))
    if as_json:
        files = [
            {"path": str(e.path), "tolerance": e.tolerance, "deviation": e.deviation}
            for e in exports
        ]
        report = part.report() | {"findings": [asdict(f) for f in findings], "files": files}
        print(json.dumps(report, indent=2, allow_nan=False))
    else:
        print("\n".join([visible(part.name), *_table(part), *map(_written, exports)]))
    sys.stdout.flush()
    for finding in findings:
        print(_finding(finding), file=sys.stderr)


def _table(part: Part) -> list[str]:
    rows = [
        (dimension.label, _cell(value), dimension.unit)
        for name, dimension in dimensions_of(type(part)).items()
        if (value := getattr(part, name)) is not None
    ]
    width = max(len(label) for label, _, _ in rows)
    return [f"  {label:<{width}}  {cell:>12} {unit}".rstrip() for label, cell, unit in rows]


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.6f}" if 1e-9 < abs(value) < 0.1 else f"{round(value, 4) + 0.0:.4f}"
    return visible(str(value))


def _written(export: Export) -> str:
    grain = 10.0 ** (math.floor(math.log10(export.deviation)) - 1)
    rounded_up = min(math.ceil(export.deviation / grain) * grain, export.tolerance)
    return (
        f"wrote {visible(str(export.path))}: within {shown(max(rounded_up, 1e-7))} mm of the exact "
        f"part (tolerance {shown(export.tolerance)} mm)"
    )


def _finding(finding: Finding) -> str:
    return with_flags(f"finding [{finding.code}]: {finding.message} {finding.remedy}")
