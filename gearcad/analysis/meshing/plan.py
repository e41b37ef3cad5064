"""Decide how a body is meshed: swept into hexahedra, or filled with tetrahedra."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from gearcad.analysis.meshing.extent import Extent, extent_of
from gearcad.analysis.meshing.grid import GOOD_QUALITY, Grid
from gearcad.analysis.meshing.layers import layer_levels, swept_grid
from gearcad.analysis.meshing.section import SectionMesh, mesh_section
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.analysis.meshing.spec import MeshSpec
from gearcad.analysis.meshing.tetrahedra import mesh_solid
from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import shown
from gearcad.geometry.body import Body
from gearcad.geometry.tooth_pattern import ToothPattern

# Hexahedra are not tried past the first shear, and are given up past the second if they are poor.
_MOST_SHEAR, _TELLING_SHEAR = 1.4, 0.5
# Whether a curved face turns an element inside out is partly chance.
_RETRIES, _SOUND = (0.9, 0.75), 0.01
_TWISTS = "its teeth twist too far past a seat or holes that do not"


@dataclass(frozen=True, eq=False)
class Plan:
    """How one body is to be meshed.

    `pattern` and `extent` are None for a body without teeth.
    """

    body: Body
    pattern: ToothPattern | None
    extent: Extent | None
    spec: MeshSpec
    load_height: float | None
    swept: bool
    findings: tuple[Finding, ...] = ()

    @classmethod
    def of(cls, body: Body, spec: MeshSpec, about: int | None, load_height: float | None) -> Plan:
        """The first plan for a body. A sector is centred on the tooth `about`."""
        pattern = ToothPattern.of(body)
        if spec.is_solid and not body.is_solid:
            name = body.depth_parameter
            message = f"A 3D mesh needs a {name}. Give the part one, or use `dimension` 2."
            raise InputError(message, "dimension")
        if pattern is None and not spec.is_solid:
            raise InputError(
                f"{shown(body.name)} has no one outline of teeth. Leave out `dimension`.",
                "dimension",
            )
        extent = extent_of(pattern, spec.is_solid, spec.sector, about) if pattern else None
        findings = (
            *(extent.findings if extent else ()),
            *(() if spec.is_solid else body.section_findings),
        )
        plan = cls(
            body, pattern, extent, spec, load_height, spec.element_shape != "tetrahedra", findings
        )
        obstacle = plan._obstacle() if spec.is_solid and plan.swept else ""
        return plan.with_tetrahedra(obstacle) if obstacle else plan

    def _obstacle(self) -> str:
        if self.pattern is None:
            return "it has no teeth to follow"
        names = [cut.name for cut in self.body.cuts]
        names += ["end chamfer"] if any(sweep.chamfer for sweep in self.body.sweeps) else []
        names += ["tooth chamfer"] if any(sweep.tooth_chamfer for sweep in self.body.sweeps) else []
        names += ["turned blank"] if self.body.revolved else []
        if names:
            return f"of its {' and '.join(dict.fromkeys(names))}"
        return _TWISTS if self.shear > _MOST_SHEAR and not self.spec.element_shape else ""

    @property
    def shear(self) -> float:
        """How far the teeth twist past a seat or holes that do not, as an element's slope."""
        if not (self.pattern and self.extent and self.extent.clear_height and self.spec.is_solid):
            return 0.0
        least, most = self.pattern.advances
        return (
            (most - least) / 2 / abs(math.log(self.pattern.root_height / self.extent.clear_height))
        )

    @property
    def middle_tooth(self) -> int:
        """The tooth in the middle of a sector or a rack; on a whole gear, the first."""
        assert self.pattern and self.extent
        teeth = self.extent.teeth
        return self.pattern.number(teeth[(len(teeth) - 1) // 2]) if self.extent.cut_labels else 1

    def with_tetrahedra(self, reason: str) -> Plan:
        """The plan with tetrahedra in place of hexahedra, and a finding that says why."""
        message = f"{shown(self.body.name)} cannot be swept into hexahedra, because {reason}."
        if self.spec.element_shape:
            raise InputError(f"{message} Leave out `element_shape`.", "element_shape")
        way = "give `sector`" if reason == _TWISTS else "mesh a copy without that"
        finding = Finding("tetrahedra", message, f"It has tetrahedra. For hexahedra, {way}.")
        return replace(
            self, swept=False, findings=(*self.findings, *([finding] if self.pattern else []))
        )

    def layers(self, sizes: Sizes) -> int:
        """The number of elements along the axis."""
        return (
            len(layer_levels(self.pattern, sizes)) - 1 if self.pattern and self.spec.is_solid else 1
        )

    def section(self, sizes: Sizes) -> SectionMesh:
        """The quadrilaterals of the transverse section."""
        assert self.pattern and self.extent
        return mesh_section(self.pattern, self.extent, sizes, self.load_height, self.spec.is_solid)

    def build(
        self, size: float, tolerance: float, check: Callable[[int], None]
    ) -> tuple[Grid | Plan, float]:
        """The grid, or a better plan if shear spoils it; and the size that was used.

        `check` may refuse the count.
        """
        module, may_change = self.body.scale, self.swept and not self.spec.element_shape
        for tried in (size, *(share * min(size, module) for share in _RETRIES)):
            grid = self._grid(Sizes(tried, module), tolerance, check).of_order(self.spec.order)
            least = grid.qualities.min()
            if may_change and self.shear > _TELLING_SHEAR and least < GOOD_QUALITY / 2:
                return self.with_tetrahedra(_TWISTS), size
            if least > _SOUND:
                break
        return grid, Sizes(tried, module).flank if self.pattern else tried

    def _grid(self, sizes: Sizes, tolerance: float, check: Callable[[int], None]) -> Grid:
        pattern, extent = self.pattern, self.extent
        if not (self.swept and pattern):
            sector = (
                (pattern, extent) if pattern and extent and extent.count < pattern.count else None
            )
            return mesh_solid(self.body, sector, sizes, tolerance, check)
        section = self.section(sizes)
        check(len(section.grid.cells) * self.layers(sizes))
        return swept_grid(pattern, section, sizes) if self.spec.is_solid else section.grid
