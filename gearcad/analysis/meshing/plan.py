"""Decide how each body is meshed, and how many elements that will take, before any is made."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.meshing.band import half_tooth
from gearcad.analysis.meshing.extent import Extent, extent_of
from gearcad.analysis.meshing.grid import GOOD_QUALITY, Grid, Label
from gearcad.analysis.meshing.mesher import load_gmsh
from gearcad.analysis.meshing.section import mesh_section
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.analysis.meshing.sweep import layer_levels, sweep
from gearcad.analysis.meshing.tetrahedra import LARGEST, face_size, mesh_solid
from gearcad.curves.body import Body
from gearcad.curves.curve import fractions
from gearcad.curves.outline import Edge
from gearcad.curves.row import Row
from gearcad.errors import Finding, InputError
from gearcad.parameters import shown

# Counted on finished meshes: elements for each edge of a boundary, or square of a surface.
_PAVING, _FILLING = 1.4, 14.0
_MOST_SHEAR = 1.4
_WITH_CAP = 2.3
_MARGINS = {True: 0.75, False: 0.4}
_ROUGH = 1.25
_QUICK_SECTION = 50_000
# Whether a curved face turns an element inside out is partly chance.
_RETRIES, _SOUND = (1.0, 0.9, 0.75), 0.01
_TWISTS = "its teeth twist too far past a seat or holes that do not"


@dataclass(frozen=True, eq=False)
class Plan:
    """`row` and `extent` are None for a body without teeth."""

    body: Body
    row: Row | None
    extent: Extent | None
    spec: MeshSpec
    load_height: float | None
    swept: bool
    findings: tuple[Finding, ...] = ()

    @classmethod
    def of(cls, body: Body, spec: MeshSpec, about: int | None, load_height: float | None) -> Plan:
        row = Row.of(body)
        if spec.is_solid and not (body.walls or body.whole):
            name = body.depth_parameter
            message = f"A 3D mesh needs a {name}. Give the part one, or use `dimension` 2."
            raise InputError(message, "dimension")
        if row is None:
            for name in filter(spec.has, ("dimension",)):
                raise InputError(f"{shown(body.name)} has no teeth. Leave out `{name}`.", name)
        extent = extent_of(row, spec.is_solid, spec.sector, about) if row else None
        findings = (
            *(extent.findings if extent else ()),
            *body.section_findings * (not spec.is_solid),
        )
        plan = cls(body, row, extent, spec, load_height, spec.elements != "tetrahedra", findings)
        obstacle = plan._obstacle() if spec.is_solid and plan.swept else ""
        return plan.with_tetrahedra(obstacle) if obstacle else plan

    def _obstacle(self) -> str:
        if self.row is None:
            return "it has no teeth to follow"
        names = [cut.name for cut in self.body.cuts]
        names += ["end chamfer"] * any(wall.chamfer for wall in self.body.walls)
        if names:
            return f"of its {' and '.join(dict.fromkeys(names))}"
        return _TWISTS if self.shear > _MOST_SHEAR and not self.spec.elements else ""

    @property
    def shear(self) -> float:
        """At the ends of the face, between twisting teeth and a seat or holes that stay."""
        if not (self.row and self.extent and self.extent.clear_height and self.spec.is_solid):
            return 0.0
        least, most = self.row.advances
        return (most - least) / 2 / abs(math.log(self.row.root_height / self.extent.clear_height))

    @property
    def middle_tooth(self) -> int:
        """Of a sector or a rack; of a whole gear, the first."""
        assert self.row and self.extent
        teeth = self.extent.teeth
        return self.row.number(teeth[(len(teeth) - 1) // 2]) if self.extent.cut_labels else 1

    def with_tetrahedra(self, reason: str) -> Plan:
        message = f"{shown(self.body.name)} cannot be swept into hexahedra, because {reason}."
        if self.spec.elements:
            raise InputError(f"{message} Leave out `elements`.", "elements")
        way = "give `sector`" if reason == _TWISTS else "mesh a copy without that"
        finding = Finding("tetrahedra", message, f"It has tetrahedra. For hexahedra, {way}.")
        return replace(self, swept=False, findings=(*self.findings, *[finding] * bool(self.row)))

    def estimate(self, size: float) -> float:
        """Counts are taken at a size that is quick to count, and scaled."""
        sizes = Sizes(max(size, self.body.scale / 16), self.body.scale)
        count = self._hexahedra(sizes) if self.swept else self._tetrahedra(sizes)
        return count * math.pow(sizes.size / size, self.spec.dimension if self.swept else 2.4)

    def bound(self, size: float) -> float:
        """The true count where that is quick to find, or else the estimate with a margin."""
        sizes, estimate = Sizes(size, self.body.scale), self.estimate(size)
        if (
            self.swept
            and self.row
            and self.extent
            and estimate < _QUICK_SECTION * self._layers(sizes)
        ):
            section = mesh_section(
                self.row, self.extent, sizes, self.load_height, self.spec.is_solid
            )
            return len(section.grid.cells) * self._layers(sizes)
        return estimate / _MARGINS[self.swept]

    def _layers(self, sizes: Sizes) -> int:
        return len(layer_levels(self.row, sizes)) - 1 if self.row and self.spec.is_solid else 1

    def _hexahedra(self, sizes: Sizes) -> float:
        assert self.row and self.extent
        band = half_tooth(self.row, sizes, self.extent, None)
        rays, layers = (count // 2 for count in band.offsets.shape)
        edges = self.extent.count * band.corner + sum(
            hole.repeats * (2 + 2 * _turned(edge) / sizes.turn)
            + hole.repeats * edge.curve.rough_length / sizes.coarse * (hole.name == "seat")
            for hole in self.extent.holes
            for edge in hole.edges
        )
        banded = 2 * self.extent.count * rays * layers * (_WITH_CAP if band.rest else 1)
        flat: float = banded + _PAVING * edges / sizes.paving_growth
        return flat * self._layers(sizes)

    def _tetrahedra(self, sizes: Sizes) -> float:
        squares = volume = 0.0
        for wall in self.body.walls:
            height = wall.levels[-1] - wall.levels[0]
            twist = np.abs(np.diff(wall.advances)).sum() * (
                1 if wall.slides else wall.contour.reach
            )
            outline = wall.contour.samples()
            area = abs((outline.conj() * np.roll(outline, -1)).imag.sum()) / 2
            volume += (-1 if wall.inner else 1) * height * area
            for edge in wall.contour.edges:
                length = edge.curve.rough_length
                step = min(face_size(Label(edge.name, "", edge.tooth), length, sizes), sizes.coarse)
                step = min(step, max(2 * sizes.turn * length / _turned(edge), sizes.fillet / 4))
                # Elements grow away from a narrow face's sides, on its neighbours too.
                rows = length / step + (5 if step < sizes.fillet / 2 else 2)
                squares += wall.contour.repeats * rows * math.hypot(height, twist) / step
        share = self.extent.count / self.row.count if self.row and self.extent else 1.0
        return share * (_FILLING * squares + 8 * volume / (LARGEST * sizes.size) ** 3)

    def build(self, size: float, tolerance: float, check: Callable[[float], float]) -> Grid | Plan:
        """The grid, or a better plan if shear spoils it. `check` is told the estimate's error."""

        def told(count: int) -> float:
            return check(count / self.estimate(size))

        for share in _RETRIES:
            sizes = Sizes(
                share * (size if share == 1 else min(size, self.body.scale)), self.body.scale
            )
            if self.swept:
                grid = self._swept(sizes, told)
            else:
                grid = mesh_solid(self.body, self._sector, sizes, tolerance, told)
            grid = grid.of_order(self.spec.order)
            least = grid.qualities.min()
            if (
                self.swept
                and self.shear > 0.5
                and least < GOOD_QUALITY / 2
                and not self.spec.elements
            ):
                return self.with_tetrahedra(_TWISTS)
            if least > _SOUND:
                break
        return grid

    @property
    def _sector(self) -> tuple[Row, Extent] | None:
        if self.row and self.extent and self.extent.count < self.row.count:
            return self.row, self.extent
        return None

    def _swept(self, sizes: Sizes, check: Callable[[int], float]) -> Grid:
        assert self.row and self.extent
        solid = self.spec.is_solid
        section = mesh_section(self.row, self.extent, sizes, self.load_height, solid)
        check(len(section.grid.cells) * self._layers(sizes))
        return sweep(self.row, section, sizes) if solid else section.grid


def _turned(edge: Edge) -> float:
    tangents = edge.curve.at(fractions(17))[1]
    return float(np.abs(np.angle(tangents[1:] / tangents[:-1])).sum()) + 1e-9


def check_count(
    plans: Sequence[Plan], size: float, spec: MeshSpec, divisible: bool, factor: float | None = None
) -> float:
    """The number of elements, unless that is past the limit. `factor` corrects the estimate."""

    def total(count: Callable[[Plan, float], float], at: float) -> float:
        return sum(copies * count(plan, at) for plan, copies in Counter(plans).items())

    count, limit = total(Plan.estimate, size) * (factor or 1), spec.max_elements
    # A rough estimate a little past the limit is left for the true count to settle.
    if count <= limit * (1 if factor else _ROUGH):
        return count
    load_gmsh()
    ways, remedies, fits = [], [], size * math.pow(count / limit, 1 / 3)
    correction = 1 if all(plan.swept for plan in plans) else max(factor or 1, 1)
    while fits < 3 * max(plan.body.scale for plan in plans):
        fits = float(f"{1.08 * fits:.2g}")
        if (
            total(Plan.estimate, fits)
            <= _ROUGH * limit
            >= _ROUGH * correction * total(Plan.bound, fits)
        ):
            ways.append(f"use `size` {shown(fits)}")
            remedies.append({"size": fits})
            break
    if divisible and spec.sector != 1:
        ways.append("give a smaller `sector`" if spec.sector else "mesh a `sector`")
    advice = ", or ".join([*ways, "raise `max_elements`"])
    raise InputError(
        f"`size` {shown(size)} would make about {float(f'{count:.3g}'):,.0f} elements, and the "
        f"limit is {limit:,}. {advice[0].upper()}{advice[1:]}.",
        "size",
        tuple(remedies),
    )
