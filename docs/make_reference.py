"""Write docs/reference.md from the declared parameters and dimensions."""

from pathlib import Path

from gearcad import Gear, Pair
from gearcad.analysis.contact.job.position import JobPosition
from gearcad.analysis.contact.job.report import ContactJob
from gearcad.analysis.contact.report import Contact, GearContact
from gearcad.analysis.contact.spec import ContactSpec
from gearcad.analysis.identifying.candidates import Candidate
from gearcad.analysis.identifying.in_file import GearInFile
from gearcad.analysis.identifying.report import Identification
from gearcad.analysis.identifying.spec import IdentifySpec
from gearcad.analysis.inspecting.report import Inspected
from gearcad.analysis.inspecting.spec import InspectSpec
from gearcad.analysis.meshing.mesh import Mesh
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.analysis.shafts.checked import CheckedPlace, GearLoad
from gearcad.analysis.shafts.fatigue import Fatigue
from gearcad.analysis.shafts.spec import FatigueSpec
from gearcad.analysis.strength.neuber_maps import NeuberSpec
from gearcad.analysis.strength.sizing import SizeSpec, Sizing
from gearcad.analysis.strength.stress import GearStress, Stress, StressSpec
from gearcad.cli.commands import nouns
from gearcad.cli.serve import ServeSpec
from gearcad.core.parameters import describe, flag
from gearcad.core.quantities import shown
from gearcad.formats.options import ExportSpec
from gearcad.parts.carrier import Carrier, CarrierSpec
from gearcad.parts.gearbox import Gearbox
from gearcad.parts.gearbox.reports import GearboxEngagement, GearboxShaft
from gearcad.parts.gearbox.spec import (
    EngagementSpec,
    GearboxShaftSpec,
    GearboxSpec,
    MountedGearValues,
)
from gearcad.parts.key import KeySpec
from gearcad.parts.loads import BearingLoad
from gearcad.parts.registry import part_class
from gearcad.parts.report import dimensions_of
from gearcad.parts.shaft import Shaft, ShaftSpec
from gearcad.parts.spline import SplineReport
from gearcad.parts.tool_room import RunOutReport
from gearcad.seats.shafts.spec import GearSectionSpec, SectionSpec
from gearcad.toolpaths.gcode.dialect import Dialect
from gearcad.toolpaths.gcode.operation import Operation
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.toolpath import Toolpath

INTRODUCTION = """# Reference

Written by `python docs/make_reference.py`. A Python keyword is the option's name with underscores.
Defaults are in brackets. A report key is both a key of `--json` and an attribute of the part; it
is `null` where it does not apply.

| Option | Commands | Meaning |
|---|---|---|
| `-o FILE` | all but `serve` | a file to write; may be repeated |
| `--json` | all but `serve` | print one object in place of the table |
| `--split` | drives, `build`, `toolpath`, `mesh` | a file for each gear |
| `--part NAME` | those that read a design file | which part or gear; `load(path, name)` |
| `--encoding NAME` | those that read a file | its code page, if it is not Unicode |
| `--ignore-column HEADING` | `build` | pass over a column of a parts list; may be repeated |
| `--out-dir`, `--format` | `build` | a folder, and formats to write each part or row in |
| `--jobs`, `--resume` | `build` | rows at once; skip files that are up to date |

| Key | Meaning |
|---|---|
| `name` | of the part |
| `findings` | each with `code`, `message`, `remedy` and `part` |
| `files` | each with `path` and, where they apply, `tolerance`, `deviation` and `verified` |
| `error`, `parameter`, `part`, `remedies` | of a failure, in place of the report |
| `internal` | whether a gear is a ring |
| `gears`, `meshes` | a drive's gears, and its meshes if it has several |
| `parts` | the reports of an assembly's parts, or of several that one command wrote |
| `grades` | of `inspect`: the grade that each deviation meets |
| `flanks` | of `inspect`: left and right, each with the deviations, `grades` and `teeth` |
| `cycle` | of `contact`: a column of values for each quantity, through one pitch |
| `note`, `reasons` | what `size`, `stress` and `contact` do not claim; why a stress is `null` |
| `rows`, `notes` | of a parts list: each `row`, `status`, `column`, `error`; how it was read |
"""


FILE_OPTIONS = """The parts' commands, `build` and `size` take all of these.
`mesh` takes the first three, and `toolpath` also `--dxf-separate` and `--dxf-version`.
"""
CONTROLLER = """## gearcad controller

Lists the dialects. With a name it prints that dialect's file, or writes it to `-o FILE`.
A [dialect's file](controllers.md#a-dialect-of-your-own) has these keys.
"""
SPLINES = """## A spline's report

These are the keys of a gear's or a seat's `spline`, and of each of a shaft's `splines`.
"""
PYTHON_ONLY = {
    "gearcad.Shaft": (ShaftSpec, Shaft, RunOutReport),
    "A section of a shaft": (SectionSpec,),
    "A section that is a gear": (GearSectionSpec,),
    "gearcad.Key": (KeySpec,),
    "gearcad.Carrier": (CarrierSpec, Carrier),
    "gearcad.Gearbox": (GearboxSpec, Gearbox, BearingLoad),
    "A shaft of a gearbox": (GearboxShaftSpec, GearboxShaft),
    "A gear on such a shaft": (MountedGearValues,),
    "An engagement": (EngagementSpec, GearboxEngagement),
    "gearcad.NeuberCase": (NeuberSpec,),
}
ANALYSES = {
    "mesh": (MeshSpec, Mesh, ContactJob, JobPosition),
    "contact": (ContactSpec, Contact, GearContact),
    "identify": (IdentifySpec, Identification, Candidate, GearInFile),
    "inspect": (InspectSpec, Inspected),
    "size": (SizeSpec, Sizing),
    "stress": (StressSpec, Stress, GearStress),
    "fatigue": (FatigueSpec, Fatigue, GearLoad, CheckedPlace),
    "serve": (ServeSpec,),
}
MEMBERS = {
    RunOutReport: "`run_outs`",
    BearingLoad: "`bearings`",
    GearStress: "`gears`",
    GearContact: "`gears`",
    Candidate: "`candidates`",
    GearInFile: "`gears`",
    JobPosition: "`jobs`",
    GearLoad: "`gears`; each of `bearings` has the last four keys",
    CheckedPlace: "`sections`",
}


def options(parameters, flag=flag):
    rows = ["| Option | Meaning | Range |", "|---|---|---|"]
    for name, parameter in parameters.items():
        limits = " to ".join(map(shown, parameter.limits or ()))
        limits = f"{limits} {parameter.quantity.unit}".strip()
        rows.append(f"| `{flag(name)}` | {describe(parameter)} | {limits} |")
    return "\n".join(rows) + "\n"


def report_keys(kind, told=()):
    own = {n: d for n, d in dimensions_of(kind).items() if (n, d.label) not in told}
    keys = [f"| `{n}` | {d.label} | {d.quantity.unit} |" for n, d in own.items()]
    return "\n".join(["| Report key | Meaning | Unit |", "|---|---|---|", *keys, ""])


def reports_of(reports, told=()):
    for report in reports:
        if report in MEMBERS:
            yield f"Each of {MEMBERS[report]}:\n"
        yield report_keys(report, told)


def _same(known, parameter):
    return known is not None and known.help == parameter.help


def reference():
    sections, seen = [INTRODUCTION], {}
    for command, noun in nouns().items():
        made, spec = part_class(command), noun.spec
        sections.append(f"## gearcad {command}\n\n`gearcad.{made.__name__}`: {noun.summary}.\n")
        parameters = {n: p for n, p in spec.parameters().items() if n not in noun.unsuited}
        shared = [
            name for name, parameter in parameters.items() if _same(seen.get(name), parameter)
        ]
        if shared:
            sections.append(f"As above: {', '.join(f'`{flag(name)}`' for name in shared)}.\n")
        sections.append(options({n: p for n, p in parameters.items() if n not in shared}))
        seen |= parameters
        sections.append(report_keys(made))
    sections += [SPLINES, report_keys(SplineReport)]
    told = {(n, d.label) for kind in (Gear, Pair) for n, d in dimensions_of(kind).items()}
    for title, (spec, *reports) in PYTHON_ONLY.items():
        own = {n: p for n, p in spec.parameters().items() if not _same(seen.get(n), p)}
        own.pop("internal", None)  # a gear's own, which a drive words otherwise
        sections += [f"## {title}\n", options(own, str), *reports_of(reports, told)]
        seen = spec.parameters() | seen
    own = {n: p for n, p in ToolpathSpec.parameters().items() if n not in ExportSpec.parameters()}
    sections += ["## gearcad toolpath\n", options(own), report_keys(Toolpath)]
    sections += ["Each of `operations`:\n", report_keys(Operation), CONTROLLER]
    sections.append(options(Dialect.parameters(), str).replace("| Option |", "| Key |"))
    for command, (spec, *reports) in ANALYSES.items():
        sections += [f"## gearcad {command}\n", options(spec.parameters())]
        sections += reports_of(reports)
    sections += ["## Options of files\n", FILE_OPTIONS, options(ExportSpec.parameters())]
    return "\n".join(sections)


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(reference(), encoding="utf-8")
