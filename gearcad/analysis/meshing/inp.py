"""The input deck of Abaqus and CalculiX."""

from collections.abc import Iterator

import numpy as np

from gearcad.analysis.meshing.elements import Element, Indices
from gearcad.analysis.meshing.model import WHOLE, Model, rows_of_text
from gearcad.analysis.meshing.spec import MeshSpec

# CalculiX reads 20 characters of a number, and 16 numbers of a line.
REAL, _MOST_IN_LINE = "%.13g", 16
_NEWTONS_IN_POUND = 4.4482216152605


def element_type(element: Element, plane: str | None) -> str:
    """The element's name in Abaqus and CalculiX, such as C3D20."""
    nodes = len(element.nodes)
    if element.dimension == 2:
        return f"{'CPE' if plane == 'strain' else 'CPS'}{nodes}"
    return "C3D8I" if nodes == 8 else f"C3D{nodes}"  # the plain brick locks in bending


def render_inp(model: Model, spec: MeshSpec) -> Iterator[bytes]:
    """The model as an Abaqus or CalculiX input deck, piece by piece."""
    units = "in, lbf, psi" if spec.units == "in" else "mm, N, MPa"
    yield lines_of("*HEADING", f"gearcad mesh; units {units}", *(f"** {r}" for r in model.remarks))
    yield b"*NODE\n"
    pattern = ", ".join(["%d", *[REAL] * spec.dimension])
    for piece, node, _ in model.numbered(1):
        points = model.points(piece)[:, : spec.dimension]
        yield from rows_of_text(pattern, node + np.arange(len(points)), points)
    controls = model.control_nodes
    yield lines_of(*(pattern % (number, *at[: spec.dimension]) for number, at in controls.values()))
    for piece, node, element in model.numbered(1):
        cells = piece.grid.cells
        yield lines_of(f"*ELEMENT, TYPE={element_type(piece.grid.element, spec.plane)}")
        pattern = _pattern(cells.shape[1] + 1)
        yield from rows_of_text(pattern, element + np.arange(len(cells)), cells + node)
    for piece, node, element in model.numbered(1):
        for name, nodes in piece.node_sets.items():
            yield from _set("NSET", name, nodes + node)
        for name, elements in piece.element_sets.items():
            yield from _set("ELSET", name, elements + element)
        for name, faces in piece.surfaces.items():
            yield lines_of(f"*SURFACE, NAME={name}, TYPE=ELEMENT")
            yield from rows_of_text("%d, S%d", faces + np.array([element, 1]))
    for name, (number, _) in controls.items():
        yield from _set("NSET", name, np.array([number]))
    materials = dict(zip(("gear", "mate"), dict.fromkeys(spec.material.both), strict=False))
    for name, material in materials.items():
        modulus = material.modulus * model.unit_length**2 / unit_force(spec)
        yield lines_of(
            f"*MATERIAL, NAME={name}", "*ELASTIC", f"{modulus:.9g}, {material.poisson:.9g}"
        )
    for index, piece in enumerate(model.pieces):
        name = list(materials)[-1 if index else 0]
        yield lines_of(f"*SOLID SECTION, ELSET={piece.prefix}{WHOLE}, MATERIAL={name}")
        if not spec.is_solid:
            yield lines_of(f"{piece.thickness / model.unit_length if piece.thickness else 1:.12g}")
    if spec.is_job:
        yield from (model.steps or _step)(model, spec)


def unit_force(spec: MeshSpec) -> float:
    """Newtons in the deck's unit of force."""
    return _NEWTONS_IN_POUND if spec.units == "in" else 1.0


def _step(model: Model, spec: MeshSpec) -> Iterator[bytes]:
    held = [f"{piece.prefix}held" for piece in model.pieces]
    yield lines_of(
        "*STEP", "*STATIC", "*BOUNDARY", *(f"{name}, 1, {spec.dimension}" for name in held)
    )
    yield b"*CLOAD\n"
    for piece, node, _ in model.numbered(1):
        assert piece.forces is not None
        forces = (piece.placed(piece.forces) - piece.placed(np.zeros(3))) / unit_force(spec)
        places, axes = np.nonzero(np.abs(forces) > 1e-12 * np.abs(forces).max())
        nodes = piece.marked["load"][places] + node
        yield from rows_of_text(f"%d, %d, {REAL}", nodes, axes + 1, forces[places, axes])
    for name in held:
        yield lines_of(f"*NODE PRINT, NSET={name}, TOTALS=YES", "RF")
    yield lines_of("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def _set(keyword: str, name: str, numbers: Indices) -> Iterator[bytes]:
    yield lines_of(f"*{keyword}, {keyword}={name}")
    whole = len(numbers) - len(numbers) % _MOST_IN_LINE
    yield from rows_of_text(_pattern(_MOST_IN_LINE), numbers[:whole].reshape(-1, _MOST_IN_LINE))
    if whole < len(numbers):
        yield lines_of(", ".join(map(str, numbers[whole:].tolist())))


def _pattern(count: int) -> str:
    starts = range(0, count, _MOST_IN_LINE)
    return ",\n".join(", ".join(["%d"] * min(count - start, _MOST_IN_LINE)) for start in starts)


def lines_of(*lines: str) -> bytes:
    """These lines of a deck, each with its end."""
    return "".join(f"{line}\n" for line in lines).encode("ascii")
