"""What a contact job adds to the deck of its mesh: reference nodes, the contact and the steps."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.analysis.meshing.inp import REAL, lines_of, unit_force
from gearcad.analysis.meshing.model import Model
from gearcad.analysis.meshing.spec import MeshSpec

_PENALTIES = 3.0, 30.0
"""The contact's stiffness in each step, in Hertz's E* over the band's half width."""
# CalculiX's own, but that it stops once the points in contact change by under 2%.
_CONTROLS = "0.02, 0.1, 100, 60"
_ONE_INCREMENT = "1., 1., 1e-5, 1."


@dataclass(frozen=True)
class ContactLoad:
    """The `torque` about +Z in N mm, and the `turn` in radians that it is expected to give.

    `stiffness` is Hertz's E* over the half width of the band, in N/mm³.
    """

    torque: float
    turn: float
    stiffness: float

    def __call__(self, model: Model, spec: MeshSpec) -> Iterator[bytes]:
        """The lines that follow the mesh and its materials.

        Flanks that touch along a line bear nothing yet, so a torque would throw the pinion far
        past its place. The first step turns it there against a soft contact.
        """
        pinion, mate = (piece.prefix for piece in model.pieces)
        force, length = unit_force(spec), model.unit_length
        law = "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"
        soft, stiff = (f"{own * self.stiffness * length**3 / force:.6g}" for own in _PENALTIES)
        held = [f"{pinion}reference, 1, 3", f"{pinion}rotation, 1, 2"]
        held += [f"{mate}reference, 1, 3", f"{mate}rotation, 1, 3"]
        yield from _rigid_seats(model, spec.dimension)
        yield lines_of(
            *("*SURFACE INTERACTION, NAME=flanks", law, soft),
            "*CONTACT PAIR, INTERACTION=flanks, TYPE=SURFACE TO SURFACE",
            f"{pinion}contact, {mate}contact",
            "** Step 1 turns the pinion by about as much as the torque will.",
            *("*STEP", "*CONTROLS, PARAMETERS=CONTACT", _CONTROLS, "*STATIC", _ONE_INCREMENT),
            *("*BOUNDARY", *held, f"{pinion}rotation, 3, 3, {self.turn:.6g}"),
            "*END STEP",
            "** Step 2 frees it, and puts the torque on it.",
            *(
                "*STEP",
                "*STATIC",
                _ONE_INCREMENT,
                "*CHANGE SURFACE BEHAVIOR, INTERACTION=flanks",
                law,
                stiff,
            ),
            *("*BOUNDARY, OP=NEW", *held),
            *("*CLOAD", f"{pinion}rotation, 3, {self.torque / force / length:.12g}"),
            *(f"*NODE PRINT, NSET={pinion}rotation", "U"),
            *(f"*NODE PRINT, NSET={mate}held, TOTALS=ONLY", "RF"),
            *("*NODE FILE", "U", "*EL FILE", "S", "*CONTACT FILE", "CDIS, CSTR"),
            "*END STEP",
        )


def _rigid_seats(model: Model, dimension: int) -> Iterator[bytes]:
    """Each seat moves with a node on its axis, and turns by the three displacements of another.

    Equations do that in 2D too, where CalculiX has no *RIGID BODY.
    """
    for piece, first, _ in model.numbered(1):
        moves, center = model.control_nodes[f"{piece.prefix}reference"]
        turns, nodes = model.control_nodes[f"{piece.prefix}rotation"][0], piece.marked["held"]
        points = model.points(piece)[nodes]
        rows = ["*EQUATION"]
        for node, arm in zip((nodes + first).tolist(), points - center, strict=True):
            for axis, by_turn in enumerate(np.cross(np.eye(3), arm).T[:dimension], 1):
                terms = [(node, axis, 1.0), (moves, axis, -1.0)]
                terms += [
                    (turns, about, -own) for about, own in enumerate(by_turn, 1) if abs(own) > 1e-12
                ]
                rows += [f"{len(terms)}", ", ".join(f"%d, %d, {REAL}" % term for term in terms)]
        yield lines_of(*rows)
