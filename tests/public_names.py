"""The names that users' programs rely on. Run this file to add new ones to the record."""

import contextlib
import inspect
import io
import json
import re
from pathlib import Path

import gearcad
from gearcad.analysis.contact.job.position import JobPosition
from gearcad.analysis.contact.job.report import ContactJob
from gearcad.analysis.contact.report import Contact, GearContact
from gearcad.analysis.identifying.candidates import Candidate
from gearcad.analysis.identifying.in_file import GearInFile
from gearcad.analysis.identifying.report import Identification
from gearcad.analysis.inspecting.flanks import InspectedFlank
from gearcad.analysis.inspecting.report import Inspected
from gearcad.analysis.meshing.mesh import Mesh
from gearcad.analysis.shafts.checked import CheckedPlace, GearLoad
from gearcad.analysis.shafts.fatigue import Fatigue
from gearcad.analysis.strength.sizing import Sizing
from gearcad.analysis.strength.stress import GearStress, Stress
from gearcad.cli import main
from gearcad.cli.commands import VERBS, nouns
from gearcad.designs.batch import BuildResult, RowResult
from gearcad.parts.engagement import EngagementReport
from gearcad.parts.flank import FlankPoints
from gearcad.parts.gearbox.reports import GearboxEngagement, GearboxShaft
from gearcad.parts.gearbox.spec import EngagementSpec, GearboxShaftSpec
from gearcad.parts.placing import PlacedPart
from gearcad.parts.spline import SplineReport
from gearcad.parts.tool_room import RunOutReport
from gearcad.seats.shafts.spec import SectionSpec
from gearcad.toolpaths.gcode.dialect import Dialect
from gearcad.toolpaths.gcode.operation import Operation
from gearcad.toolpaths.toolpath import Toolpath
from gearcad.web.app import create_app

RECORD = Path(__file__).parents[1] / "fixtures" / "public_names.json"
RESULTS = (Mesh, Fatigue, CheckedPlace, GearLoad, Sizing, Stress, GearStress, Toolpath)
RESULTS += (Operation, SplineReport, RunOutReport, GearboxShaft, GearboxEngagement)
RESULTS += (FlankPoints, BuildResult, RowResult, EngagementReport, PlacedPart)
RESULTS += (Contact, GearContact, ContactJob, JobPosition)
RESULTS += (Identification, Candidate, GearInFile, Inspected, InspectedFlank)
RECORDED_AS = {EngagementReport: "MeshReport"}
# These attributes are for gearcad's own packages. The reference does not list them.
INTERNAL = """KIND add annuli as_saved bodies body chosen_defaults contact_pressures
    contacts count cut_gears cut_spec deviations diagnosis drawing engagements
    extras form from_spec helix_run hub_seat in_file index is_inch is_loaded
    is_plot loaded_parts made_sections mates members of pattern picture pieces
    place placed_parts plan plot pose positions profile_shift reached reference
    result_files rim_thickness roles running scene seat_profile seat_span
    settings shapes sign size_name spec splined_seats stepped stretches take
    tool tooth_levels toothed_parts typed_keywords with_findings wear write_files""".split()  # noqa: SIM905


def _catch_all(member):
    """The name of a function's `**options`, which its signature spells out."""
    name = inspect.getargs(member.__code__).varkw if inspect.isfunction(member) else None
    return [name] if name else []


def public_names():
    names = {"gearcad": gearcad.__all__, "a shaft's section": SectionSpec.parameters()}
    names["a dialect"] = Dialect.parameters()
    names["a gearbox's shaft"] = GearboxShaftSpec.parameters()
    names["an engagement"] = EngagementSpec.parameters()
    exported = [getattr(gearcad, name) for name in gearcad.__all__]
    for member in exported:
        if member in (*RESULTS, gearcad.Part, gearcad.Outline, gearcad.Loop, gearcad.NamedCurve):
            continue  # users do not make these themselves
        if inspect.isfunction(member) or inspect.isfunction(member.__init__):
            names[f"{member.__name__}()"] = [
                *inspect.signature(member).parameters,
                *_catch_all(member),
            ]
    for kind in [*filter(inspect.isclass, exported), *RESULTS]:
        own = list(inspect.get_annotations(kind))
        own += () if issubclass(kind, Exception) else dir(kind)
        own = [name for name in own if not name.startswith("_") and name not in INTERNAL]
        names[RECORDED_AS.get(kind, kind.__name__)] = own
    for command in (*nouns(), *VERBS):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            main([command, "--help"])
        names[f"gearcad {command}"] = re.findall(
            r"(?m)(?:^  |, )(--?[a-z][\w-]*)", printed.getvalue()
        )
    names["routes"] = [rule.rule for rule in create_app(None).url_map.iter_rules()]
    return {group: set(own) for group, own in names.items() if own}


def recorded_names():
    record = json.loads(RECORD.read_text(encoding="utf-8"))
    return {group: set(names.split()) for group, names in record.items()}


def lacking(names, others):
    missing = {group: own - others.get(group, set()) for group, own in names.items()}
    return {group: sorted(own) for group, own in missing.items() if own}


if __name__ == "__main__":
    now, before = public_names(), recorded_names()
    both = {g: " ".join(sorted({*now.get(g, ()), *before.get(g, ())})) for g in before | now}
    RECORD.write_text(json.dumps(both, indent=1) + "\n", encoding="utf-8")
