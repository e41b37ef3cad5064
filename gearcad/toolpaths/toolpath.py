"""From a part to its toolpath and its report."""

from __future__ import annotations

from gearcad.core.documenting import gives_back
from gearcad.core.errors import InputError
from gearcad.core.quantities import MASS, NUMBER
from gearcad.formats.options import ARC_TOLERANCE
from gearcad.formats.registry import format_for
from gearcad.formats.rendering import Export, require_arcs
from gearcad.parts.bodies import SingleBody
from gearcad.parts.keyword_values import ToolpathAttributes
from gearcad.parts.part import Part, option_findings
from gearcad.parts.report import Reported, dimension
from gearcad.toolpaths.gcode.operation import MINUTES, Operation
from gearcad.toolpaths.plan import CuttingJob, CuttingPlan
from gearcad.toolpaths.spec import ToolpathSpec


@gives_back(ToolpathSpec)
class Toolpath(Reported, ToolpathAttributes):
    """A planned path and the files that were written of it. Lengths are millimetres."""

    files: tuple[Export, ...] = ()
    plan: CuttingPlan

    def __init__(self, part: Part, spec: ToolpathSpec, needs_program: bool = True) -> None:
        if not isinstance(part, SingleBody):
            message = "A toolpath cuts one part at a time."
            raise InputError(f"{message} Take each of a drive's gears, as --split does.", "split")
        self._spec = spec
        require_arcs(spec)
        job = CuttingJob(part.body, spec, spec.tolerance_or(ARC_TOLERANCE, part.body.scale))
        self.plan = _planned(job, needs_program)
        doubts = (*option_findings(part, spec), *self.plan.findings, *job.findings)
        self._findings = (*part.findings, *doubts)

    def picture(self) -> bytes:
        """The path over the part, as an SVG."""
        return bytes(format_for("toolpath", ".svg").write(self).content)

    @property
    def name(self) -> str:
        """The name of the part."""
        return self.plan.job.body.name

    @property
    def operations(self) -> tuple[Operation, ...]:
        """The cutting that is done with each tool and setting, in order."""
        return tuple(self.plan.program.operations.values())

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Its operations."""
        return {"operations": self.operations}

    @dimension("controller", NUMBER)
    def controller(self) -> str | None:
        """The title of the program's dialect."""
        job = self.plan.job
        return job.dialect.title if job.spec.control.controller else None

    @dimension("offset")
    def offset(self) -> float | None:
        """The first pass's distance from the finished surface, in mm."""
        spec = self.plan.job.spec
        return None if spec.machine == "rotary" else spec.offset

    @dimension("cut length, leads and all passes")
    def cut_length(self) -> float:
        """The length of all the cutting moves, in mm."""
        return self.plan.program.cut_length

    @dimension("cutting time", MINUTES)
    def cutting_time(self) -> float:
        """The time of those moves at their feeds, in minutes. Rapid moves and stops add to it."""
        return self.plan.program.cutting_time

    @dimension("moves", NUMBER)
    def moves(self) -> int:
        """The number of moves in the program."""
        return self.plan.program.moves

    @dimension("stock, x / y or diameter")
    def stock(self) -> tuple[float, ...]:
        """The two sizes of the plate, or the diameter of the disc, in mm."""
        return self.plan.stock.sizes

    @dimension("smallest inner radius of the part")
    def smallest_inner_radius(self) -> float | None:
        """The tightest radius that the tool runs inside, sharp corners aside, in mm."""
        return self.plan.smallest_inner_radius

    @dimension("largest cutter that finishes the root")
    def largest_root_cutter(self) -> float | None:
        """The diameter of the largest end mill or ball that finishes the teeth, in mm."""
        return self.plan.largest_root_tool

    @dimension("largest cutter that finishes the part")
    def largest_cutter(self) -> float | None:
        """The same for every contour, sharp corners aside."""
        return self.plan.largest_tool

    @dimension("thickest material left")
    def material_left(self) -> float:
        """The thickest material that the tool does not reach, in mm."""
        return self.plan.material_left

    @dimension("least length of the flutes")
    def tool_reach(self) -> float | None:
        """How far from its tip the cutter must be no thicker than its diameter, in mm."""
        return self.plan.tool_reach

    @dimension("largest collar on the arbor")
    def largest_arbor(self) -> float | None:
        """The diameter of a collar beside a form cutter or a saw that just touches the blank."""
        return self.plan.largest_arbor

    @dimension("the cutter sweeps along X, from / to")
    def x_travel(self) -> tuple[float, float] | None:
        """The stretch of X that a chuck and a tailstock must keep out of, in mm."""
        return self.plan.travel

    @dimension("start holes, x / y")
    def start_holes(self) -> tuple[tuple[float, float], ...] | None:
        """The x and y at which each contour, or each stretch between its tabs, is started."""
        return tuple((own.place.real, own.place.imag) for own in self.plan.start_holes) or None

    @dimension("largest start holes")
    def start_hole_diameters(self) -> tuple[float, ...] | None:
        """The largest holes that spare the tab and the surface, in mm, drilled off too."""
        return tuple(hole.largest for hole in self.plan.start_holes) or None

    @dimension("drills of the start holes")
    def start_hole_drills(self) -> tuple[float, ...] | None:
        """The diameters that the drilling program has, in mm; 0 for a place outside the stock."""
        drills = (hole.drill for hole in self.plan.start_holes)
        return tuple(drill for drill in drills if drill is not None) or None

    @dimension("a start hole may be off by")
    def drill_wander(self) -> tuple[float, ...] | None:
        """How far each start hole may lie off its place, in mm."""
        return tuple(hole.wander for hole in self.plan.start_holes) or None

    @dimension("tab widths")
    def tab_widths(self) -> tuple[float, ...] | None:
        """The narrowest material that holds, with the largest start hole drilled; 0 for no tab."""
        return tuple(tab.width for tab in self.plan.tabs) or None

    @dimension("tab heights")
    def tab_heights(self) -> tuple[float, ...] | None:
        """The height of each milled tab above the part's underside, in mm."""
        return tuple(tab.height for tab in self.plan.tabs if tab.height is not None) or None

    @dimension("mass of steel on each tab", MASS)
    def tab_masses(self) -> tuple[float, ...] | None:
        """The steel on the slugs' tabs and then the part's, in kg; None with no thickness."""
        return tuple(tab.mass for tab in self.plan.tabs if tab.mass is not None) or None


def _planned(job: CuttingJob, needs_program: bool) -> CuttingPlan:
    """Each planner is loaded when it is needed, so that a wire's starts quickly."""
    if job.spec.only_follows_contours:
        from gearcad.toolpaths.planar.contouring import plan_contouring

        return plan_contouring(job)
    if job.spec.machine == "mill":
        from gearcad.toolpaths.milling.job import plan_milling

        return plan_milling(job)
    from gearcad.toolpaths.rotary.job import plan_rotary

    return plan_rotary(job, needs_program)
