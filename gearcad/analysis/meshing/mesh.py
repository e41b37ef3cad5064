"""From a part to its mesh, its report and its files."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gearcad.analysis.loading import ToothLoad
from gearcad.analysis.meshing.arrays import MeshArrays
from gearcad.analysis.meshing.contact import contact_groups, deepest_tooth
from gearcad.analysis.meshing.counting import Limit, estimate
from gearcad.analysis.meshing.grid import Grid
from gearcad.analysis.meshing.inp import element_type
from gearcad.analysis.meshing.job import hold_and_load, tooth_loads
from gearcad.analysis.meshing.mesher import one_gmsh, require_gmsh
from gearcad.analysis.meshing.model import Model, Piece, with_prefixes
from gearcad.analysis.meshing.plan import Plan
from gearcad.analysis.meshing.sizes import USUAL_SIZE
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.core.documenting import gives_back
from gearcad.core.errors import ExportError, Finding, InputError
from gearcad.core.quantities import AREA, FORCE, LENGTH, NUMBER, VOLUME, shown
from gearcad.formats.figures import Drawing, render_png_figure
from gearcad.formats.files import write_all
from gearcad.formats.options import SPLINE_TOLERANCE
from gearcad.formats.registry import format_for, suffixes_for
from gearcad.formats.rendering import Export
from gearcad.geometry.body import Body
from gearcad.geometry.scene import Pose, Scene
from gearcad.parts.bodies import SingleBody
from gearcad.parts.keyword_values import MeshAttributes
from gearcad.parts.part import Part, option_findings
from gearcad.parts.report import Reported, dimension
from gearcad.parts.split import split_path

Progress = Callable[[str], None]


class Made(NamedTuple):
    """A piece for each member of a scene, the load on each one's tooth, and the findings."""

    pieces: Sequence[Piece]
    loads: Sequence[ToothLoad | None]
    findings: Sequence[Finding]


class Meshed(MeshArrays, Reported):
    """The arrays, counts and quality of one body or of all."""

    def __init__(
        self, name: str, pieces: Sequence[Piece], spec: MeshSpec, load: ToothLoad | None
    ) -> None:
        self._name, self._pieces, self._spec, self._load = name, pieces, spec, load
        self._grids, self._findings = [piece.grid for piece in pieces], ()

    @property
    def name(self) -> str:
        """The name of the part, or of one of its bodies."""
        return self._name

    @property
    def drawing(self) -> Drawing:
        """The elements that can be seen."""
        from gearcad.analysis.meshing.picture import draw_mesh

        return partial(draw_mesh, self._pieces), (8, 5)

    def picture(self) -> bytes:
        """That picture, as a PNG."""
        return render_png_figure(*self.drawing).content

    @dimension("element type", NUMBER)
    def element_type(self) -> str:
        """The elements' name in Abaqus and CalculiX, such as C3D20."""
        kinds = (element_type(grid.element, self._spec.plane) for grid in self._grids)
        return " and ".join(dict.fromkeys(kinds))

    @dimension("elements", NUMBER)
    def elements(self) -> int:
        """The number of elements."""
        return sum(len(grid.cells) for grid in self._grids)

    @dimension("nodes", NUMBER)
    def nodes(self) -> int:
        """The number of nodes."""
        return sum(len(grid.points) for grid in self._grids)

    @dimension("least scaled Jacobian", NUMBER)
    def min_scaled_jacobian(self) -> float:
        """The quality of the worst element: 1 is ideal, and 0 is flat."""
        return min(float(grid.qualities.min()) for grid in self._grids)

    @dimension("mean scaled Jacobian", NUMBER)
    def mean_scaled_jacobian(self) -> float:
        """The mean quality of the elements."""
        return sum(float(grid.qualities.sum()) for grid in self._grids) / self.elements

    @dimension("volume", VOLUME)
    def volume(self) -> float | None:
        """The volume of a 3D mesh, in mm³."""
        return sum(grid.measure for grid in self._grids) if self._spec.is_solid else None

    @dimension("area", AREA)
    def area(self) -> float | None:
        """The area of a 2D mesh, in mm²."""
        return None if self._spec.is_solid else sum(grid.measure for grid in self._grids)

    @dimension("loaded tooth", NUMBER)
    def loaded_tooth(self) -> int | None:
        """The number of the tooth that a job loads."""
        return self._pieces[0].loaded_tooth if self._load else None

    @dimension("load diameter")
    def load_diameter(self) -> float | None:
        """The diameter at which a job loads a gear, in mm."""
        return 2 * abs(self._load.height) if self._load and self._load.base_radius else None

    @dimension("force along the transverse line of action", FORCE)
    def normal_force(self) -> float | None:
        """A job's force along the transverse line of action, in N."""
        return self._load.force if self._load else None


@gives_back(MeshSpec)
class Mesh(Meshed, MeshAttributes):
    """A finite-element mesh, and the files that were written of it."""

    parts: tuple[Meshed, ...]
    files: tuple[Export, ...] = ()

    def __init__(self, part: Part, scene: Scene, spec: MeshSpec, progress: Progress) -> None:
        self._scene, self._progress = scene, progress
        self._size = spec.size or USUAL_SIZE * scene.scale
        self._used: dict[Body, float] = {}
        self._tolerance = spec.tolerance_or(SPLINE_TOLERANCE, scene.scale)
        pieces, loads, findings = self._make(part, spec)
        super().__init__(scene.name, pieces, spec, None if scene.is_assembly else loads[0])
        self.parts = tuple(
            Meshed(member.label, [piece], spec, load)
            for member, piece, load in zip(scene.members, pieces, loads, strict=True)
        )
        doubts = [*part.findings, *option_findings(part, spec), *self._size_findings(), *findings]
        self._findings = (*dict.fromkeys(doubts), *self._quality_findings())

    def _make(self, part: Part, spec: MeshSpec) -> Made:
        members = self._scene.members
        self._divisible = bool(part.loaded_parts)
        if spec.sector and not self._divisible:
            message = "`sector` is for a gear, a rack or two gears on parallel axes. Leave it out."
            raise InputError(message, "sector")
        if not spec.is_solid and any(member.pose.tilt for member in members):
            raise InputError("Tilted parts share no plane. Use `dimension` 3.", "dimension")
        loads: Sequence[ToothLoad | None] = [None] * len(members)
        loads = tooth_loads(part, spec) if spec.is_job else loads
        is_pair = part.KIND.word == "pair"
        middles = [
            deepest_tooth(member, members, spec.is_solid) if is_pair else None for member in members
        ]
        plans = {
            member.body: Plan.of(member.body, spec, middle, load.height if load else None)
            for member, middle, load in zip(members, middles, loads, strict=True)
        }
        with one_gmsh():
            grids = self._build(plans, spec)
        findings = [finding for plan in plans.values() for finding in plan.findings]
        pieces = []
        for member, middle, load in zip(members, middles, loads, strict=True):
            plan, grid = plans[member.body], grids[member.body]
            width = (
                plan.pattern.sweeps[-1].levels[-1] if plan.pattern and plan.pattern.sweeps else None
            )
            pieces.append(Piece("", grid, plan.pattern, member.pose, width))
            if part.roles and plan.pattern:
                pieces[-1].groups = contact_groups(member, members, grid)
            if load:
                pieces[-1].loaded_tooth = middle or plan.middle_tooth
                findings += hold_and_load(pieces[-1], load, spec.loaded_flank or "left")
        if self._scene.is_assembly:
            pieces = with_prefixes(pieces, [member.label for member in members])
        return Made(pieces, loads, findings)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_progress": str}  # a caller's function may not pickle

    def _build(self, plans: dict[Body, Plan], spec: MeshSpec) -> dict[Body, Grid]:
        """A plan that turns out to need tetrahedra is replaced, and the limit is checked again."""
        require_gmsh()
        grids: dict[Body, Grid] = {}
        for body in plans:
            while body not in grids:
                every = [plans[member.body] for member in self._scene.members]
                limit = Limit(every, self._size, spec, self._divisible)
                limit.check_estimate()
                expected = estimate(plans[body], self._size)
                self._progress(f"meshing {body.name}, about {expected:,.0f} elements")
                check = partial(limit.check, plans[body])
                built, used = plans[body].build(self._size, self._tolerance, check)
                if isinstance(built, Plan):
                    plans[body] = built
                    continue
                self._progress(f"checking the {len(built.cells):,} elements of {body.name}")
                if not built.qualities.min() > 0:
                    raise ExportError(
                        f"At `size` {LENGTH.bare(self._size)} an element of {shown(body.name)} "
                        "would be inside out. Use a smaller size."
                    )
                grids[body], self._used[body] = built, used
        return grids

    def _size_findings(self) -> list[Finding]:
        less = {body: used for body, used in self._used.items() if used < self._size * (1 - 1e-9)}
        if not less:
            return []
        each = ", ".join(f"{LENGTH(used)} on {shown(body.name)}" for body, used in less.items())
        message = (
            f"`size` {LENGTH.bare(self._size)} is reduced to {each}: no edge along a tooth is "
            "longer than the module, and no element is inside out."
        )
        remedy = f"Give `size` {shown(min(less.values()))} or less to have just what you ask for."
        return [Finding("size_reduced", message, remedy)]

    def _quality_findings(self) -> list[Finding]:
        poor = sum(grid.poor for grid in self._grids)
        if not poor:
            return []
        grid = min(self._grids, key=lambda grid: grid.qualities.min())
        x, y, z = grid.points[grid.cells[grid.qualities.argmin()]].mean(axis=0)
        message = (
            f"{poor:,} of the elements are badly shaped. The least scaled Jacobian, "
            f"{self.min_scaled_jacobian:.3f}, is at diameter {LENGTH(2 * np.hypot(x, y)):.3f}, z "
            f"{LENGTH.bare(z):.3f}."
        )
        return [
            Finding("poor_elements", message, "Doubt the stresses there, or try another `size`.")
        ]

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """The bodies of a drive or an assembly."""
        return {"parts": self.parts} if self._scene.is_assembly else {}

    @dimension("size")
    def size(self) -> float:
        """The element size that was used, in mm. Of several bodies, the largest."""
        return max(self._used.values())

    @staticmethod
    def is_plot(path: Path) -> bool:
        """Whether a path is that of a picture."""
        return path.suffix.lower() in suffixes_for("plot")

    def write_files(self, paths: Sequence[Path], roles: Mapping[str, SingleBody]) -> None:
        """Write the whole mesh to each path, or else the gear of each role to paths of its own."""
        meshes = [path for path in paths if not self.is_plot(path)]
        pieces: dict[Path, Sequence[Piece]] = {} if roles else dict.fromkeys(meshes, self._pieces)
        for role, part in roles.items():
            members = zip(self._pieces, self._scene.members, strict=True)
            piece = next(piece for piece, member in members if member.body is part.body)
            alone = [replace(piece, prefix="", pose=Pose())]
            pieces |= {split_path(path, role): alone for path in meshes}
        remarks, unit = self._scene.remarks, self._spec.unit_length
        self._write(
            {path: Model(own, remarks, unit) for path, own in pieces.items()}, self._plots(paths)
        )

    def _plots(self, paths: Sequence[Path]) -> dict[Path, bytes]:
        plots = filter(self.is_plot, paths)
        return {own: format_for("plot", own.suffix).write(*self.drawing).content for own in plots}

    def _write(self, models: Mapping[Path, Model], others: Mapping[Path, bytes]) -> None:
        def rendered(path: Path) -> Iterable[bytes]:
            self._progress(f"writing {path}")
            yield from format_for("mesh", path.suffix).write(models[path], self._spec)

        write_all({**{path: rendered(path) for path in models}, **others})
        # The files hold 13 digits.
        rounding = 1e-12 * (self._scene.spread + max(body.reach for body in self._scene.bodies))
        self.files = (
            *(
                Export(path, self._tolerance, max(p.grid.deviation for p in own.pieces) + rounding)
                for path, own in models.items()
            ),
            *(Export(path, 0.0, 0.0) for path in others),
        )
