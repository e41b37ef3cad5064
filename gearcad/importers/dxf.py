"""Read the lines, arcs and splines of a DXF file, with its blocks in their places."""

from __future__ import annotations

import io
import logging
import math
import re
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf import recover

from gearcad.core.errors import InputError
from gearcad.core.quantities import shown
from gearcad.geometry.curve import Reals, fractions
from gearcad.importers.shapes import FlatLines, are_sound

DEEPEST_BLOCK, MOST_LINES = 16, 3_000_000
_UNITS = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0, 13: 1e-3}
_STEP = math.radians(1)
# ezdxf logs what it repairs, and Python prints a log that nothing else takes.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class _Drawn:
    """As FlatLines, but in space."""

    lines: Reals
    curved: np.ndarray
    centers: Reals

    @classmethod
    def through(cls, points: Iterable[Any], curved: bool, center: Any = None) -> _Drawn:
        rows = np.array([tuple(point) for point in points], dtype=float).reshape(-1, 3)
        lines = np.stack([rows[:-1], rows[1:]], axis=1)
        centers = np.zeros((0, 3)) if center is None else np.array([tuple(center)])
        return cls(lines, np.full(len(lines), curved), centers)

    @classmethod
    def joined(cls, each: Iterable[_Drawn]) -> _Drawn:
        parts, count = [cls.through([], False)], 0
        for part in each:
            parts.append(part)
            _check_count(count := count + len(part.lines) + 1)
        return cls(
            *(np.concatenate([vars(part)[name] for part in parts]) for name in vars(parts[0]))
        )

    def moved(self, matrix: Any) -> _Drawn:
        rows = np.array(list(matrix.rows()))
        lines, centers = (own @ rows[:3, :3] + rows[3, :3] for own in (self.lines, self.centers))
        return _Drawn(lines, self.curved, centers)


def read(content: bytes) -> FlatLines:
    """What the model space shows, in the plane that it lies in. Text and hatches are left out."""
    try:
        document = _opened(content)
        with np.errstate(all="ignore"):
            drawn = _Blocks(document).drawn(document.modelspace(), ())
        unit = _UNITS.get(document.header.get("$INSUNITS", 0))
    except InputError:
        raise
    except Exception as error:  # a damaged file can raise nearly anything in ezdxf
        cause = shown(" ".join(str(error).split()))
        raise InputError(
            f"The file is no DXF that can be read ({cause}). Export it again."
        ) from None
    is_sound = are_sound(drawn.lines).all(axis=(1, 2))
    if not is_sound.any():
        raise InputError("The drawing has no lines, arcs or splines. Export the gear's outline.")
    lines = drawn.lines[is_sound]
    travels = np.abs(np.diff(lines, axis=1)).sum(axis=(0, 1))
    onto = np.array([(1, 1j, 0), (1, 0, 1j), (0, 1, 1j)][int(travels[::-1].argmin())])
    centers = drawn.centers[are_sound(drawn.centers).all(axis=1)]
    return FlatLines(lines @ onto, drawn.curved[is_sound], centers @ onto, unit)


def _opened(content: bytes) -> Any:
    if content.startswith(b"AutoCAD Binary DXF"):
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "part.dxf")).write_bytes(content)
            return ezdxf.readfile(path)  # type: ignore[attr-defined]
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16", "replace").encode()
    content = (
        content.removeprefix(b"\xef\xbb\xbf").replace(b"\r\r\n", b"\n").rstrip(b"\x1a").lstrip()
    )
    if b"SECTION" not in content:
        raise ValueError("it has no sections")
    content = content if b"\n" in content else content.replace(b"\r", b"\n")
    if re.search(rb"SECTION[ \t]", content[:9999]):  # ezdxf would take such blanks for the name's
        content = b"\n".join(line.rstrip() for line in content.splitlines())
    is_modern = b"AcDbPolyline" in content and re.search(rb"AC10(1[4-9]|[2-9])", content[:9999])
    if b"LWPOLYLINE" in content and not is_modern:
        content = b"\n".join(_with_old_polylines(content.splitlines()))
    return recover.read(io.BytesIO(content))[0]


def _with_old_polylines(lines: list[bytes]) -> Iterator[bytes]:
    """Simple writers put light polylines in files of R12, which has none. ezdxf refuses those."""
    is_inside = False
    for code, value in zip(map(bytes.strip, lines[::2]), lines[1::2], strict=False):
        if code == b"0":
            yield from [b"0\nSEQEND"] * is_inside
            is_inside = value.strip() == b"LWPOLYLINE"
            yield b"0\nPOLYLINE\n66\n1" if is_inside else b"0\n" + value
        elif not is_inside or code in (b"10", b"20", b"42", b"70"):
            yield from [b"0\nVERTEX"] * (is_inside and code == b"10")
            yield code + b"\n" + value


def _check_count(lines: int) -> None:
    if lines > MOST_LINES:
        raise InputError(
            f"With its blocks, the drawing has over {MOST_LINES:,} pieces of line. "
            "Export the gear alone."
        )


class _Blocks:
    """Each block is worked out once, however often it is inserted."""

    def __init__(self, document: Any) -> None:
        self._document, self._known = document, dict[str, _Drawn]()

    def drawn(self, entities: Iterable[Any], inside: tuple[str, ...]) -> _Drawn:
        return _Drawn.joined(own for entity in entities for own in self._pieces(entity, inside))

    def _inserted(self, insert: Any, inside: tuple[str, ...]) -> Iterator[_Drawn]:
        name = insert.dxf.name
        if name in inside or len(inside) >= DEEPEST_BLOCK:
            raise InputError(
                f"Block {shown(name)} holds itself, or lies over {DEEPEST_BLOCK} blocks deep. "
                "Explode the blocks."
            )
        if name not in self._known:
            self._known[name] = self.drawn(self._document.blocks.get(name) or (), (*inside, name))
        if count := len(self._known[name].lines):
            _check_count(max(count, 100) * insert.mcount)
            for own in insert.multi_insert() if insert.mcount > 1 else [insert]:
                yield self._known[name].moved(own.matrix44())

    def _pieces(self, entity: Any, inside: tuple[str, ...]) -> Iterator[_Drawn]:
        kind = entity.dxftype()
        if kind == "INSERT":
            yield from self._inserted(entity, inside)
        elif kind == "LINE":
            yield _Drawn.through([entity.dxf.start, entity.dxf.end], False)
        elif kind in ("ARC", "CIRCLE"):
            yield _arc(entity)
        elif kind == "ELLIPSE":
            yield _Drawn.through(entity.vertices(entity.params(181)), True)
        elif kind == "SPLINE":
            curve = entity.construction_tool()
            yield _Drawn.through(curve.approximate(min(max(6 * curve.count, 40), 50_000)), True)
        elif kind == "LWPOLYLINE" and not entity.has_arc:
            points = list(entity.vertices_in_wcs())
            yield _Drawn.through(points + points[: entity.closed], False)
        elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and "Polyline" in entity.get_mode()):
            yield self.drawn(entity.virtual_entities(), inside)


def _arc(entity: Any) -> _Drawn:
    own, frame = entity.dxf, entity.ocs()
    start, sweep = 0.0, math.tau
    if entity.dxftype() == "ARC":
        start = math.radians(own.start_angle)
        sweep = math.radians((own.end_angle - own.start_angle) % 360 or 360)
    angles = start + sweep * fractions(
        max(min(math.ceil(sweep / _STEP), 90 if sweep < 3 else 360), 8) + 1
    )
    points = own.center.xyz + own.radius * np.column_stack(
        [np.cos(angles), np.sin(angles), 0 * angles]
    )
    axes = np.array([frame.ux.xyz, frame.uy.xyz, frame.uz.xyz])
    lines = np.stack([points[:-1], points[1:]], axis=1) @ axes
    return _Drawn(lines, np.full(len(lines), True), np.array([own.center.xyz]) @ axes)
