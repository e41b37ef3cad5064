"""A contact job at one position of the gears, and its results."""

from __future__ import annotations

import math

import numpy as np

from gearcad.analysis.contact.job.calculix import SolvedJob
from gearcad.analysis.contact.job.deck import ContactLoad
from gearcad.analysis.contact.job.model import ContactModel
from gearcad.analysis.meshing.inp import unit_force
from gearcad.core.quantities import ANGLE, NUMBER, STRESS
from gearcad.geometry.curve import Reals
from gearcad.parts.report import Reported, dimension


class JobPosition(Reported):
    """One job. Its results are None until it is solved."""

    result_files: dict[str, bytes]

    def __init__(self, name: str, roll: float, model: ContactModel, roles: list[str]) -> None:
        self._name, self._roll, self._model, self.pieces = name, roll, model, model.pieces(roles)
        pinion, expected = model.pair.pinion, model.expected
        self.load = ContactLoad(
            pinion.travel * expected.force * pinion.lever,
            pinion.travel * model.approach / pinion.lever,
            expected.lines.modulus / model.half_width,
        )
        self._turn: float | None = None

    def take(self, solution: SolvedJob) -> None:
        """Keep what is reported and plotted of CalculiX's solution."""
        spec, (pinion, mate) = self._model.spec, self.pieces
        unit = unit_force(spec) / spec.unit_length**2
        tensions, first = unit * solution.tensions(spec.dimension), len(pinion.grid.points)
        roots = [piece.node_sets[f"{piece.prefix}loaded_root"] for piece in (pinion, mate)]
        self._roots = float(tensions[roots[0]].max()), float(tensions[first + roots[1]].max())
        flank = pinion.node_sets[f"{pinion.prefix}contact"]
        self._pressures, self._points = unit * solution.pressures[flank], pinion.grid.points[flank]
        self._on_edge = self._model.near_edges(pinion)[flank]
        self._turn, self.result_files = abs(solution.turn), solution.files

    @property
    def name(self) -> str:
        """Its number in the series."""
        return self._name

    @property
    def contact_pressures(self) -> tuple[Reals, Reals]:
        """The diameter of each node that `peak_pressure` is taken from, and the pressure there."""
        pressed = self._pressures > 0
        clear = pressed & ~self._on_edge
        own = clear if clear.any() else pressed
        return 2 * np.hypot(*self._points[own, :2].T), self._pressures[own]

    @dimension("roll", ANGLE)
    def roll(self) -> float:
        """The degrees by which the pinion is turned anticlockwise from the pitch point."""
        return self._roll

    @dimension("pairs of teeth that may touch", NUMBER)
    def loaded_teeth(self) -> int:
        """How many pairs of teeth are meshed finely, and may come into contact."""
        return len(self._model.loaded_teeth)

    @dimension("half width of the Hertzian band")
    def half_width(self) -> float:
        """The half width of the band for which the flanks are meshed, in mm."""
        return self._model.half_width

    @dimension("peak pressure", STRESS)
    def peak_pressure(self) -> float | None:
        """The greatest contact pressure at a node clear of the flanks' edges, in MPa."""
        return None if self._turn is None else float(self.contact_pressures[1].max())

    @dimension("pressure by an edge", STRESS)
    def edge_pressure(self) -> float | None:
        """The same at the other nodes, if any is pressed. It rises as the mesh gets finer."""
        if self._turn is None:
            return None
        return float(self._pressures[self._on_edge].max(initial=0.0)) or None

    @dimension("root stresses", STRESS)
    def root_stress(self) -> tuple[float, float] | None:
        """The greatest tension in the pinion's roots and in the mate's, in MPa."""
        return None if self._turn is None else self._roots

    @dimension("rotation of the pinion", ANGLE)
    def rotation(self) -> float | None:
        """How far the torque turns the pinion from where the flanks just touch, in degrees."""
        return None if self._turn is None else math.degrees(self._turn)

    @dimension("lag of the mate")
    def lag(self) -> float | None:
        """How far it is behind where perfect rigid gears would put it, in mm."""
        if self._turn is None:
            return None
        return self._model.start + self._turn * self._model.pair.pinion.lever
