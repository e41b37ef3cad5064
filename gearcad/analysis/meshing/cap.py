"""Pave the top of a tooth whose tip is rounded, and so has no corner for the band to end in."""

from dataclasses import dataclass, replace

import numpy as np

from gearcad.analysis.meshing.band import Band
from gearcad.analysis.meshing.borders import border_nodes
from gearcad.analysis.meshing.paving import loop_of, pave
from gearcad.analysis.meshing.sizes import Sizes
from gearcad.curves.curve import Line, Points, Reals
from gearcad.curves.outline import Edge
from gearcad.curves.row import Row


@dataclass(frozen=True)
class Cap:
    """Half of it, by element and node. Places are offset + i height, as in the band."""

    places: Points
    drifts: Reals
    edges: list[tuple[Edge, Points]]
    """The places of the middles of the elements' sides on each."""


def half_cap(row: Row, band: Band, sizes: Sizes) -> Cap:
    middle = row.middle(row.tip.tooth)

    def charted(points: Points) -> Points:
        return np.asarray(row.offsets(points, middle) + 1j * row.heights(points))

    base = row.points(middle + band.offsets[-1], band.heights[-1])
    edges = [*band.rest, replace(row.tip, curve=row.tip.curve.part(0, 0.5))]
    curves = [*(edge.curve for edge in edges), Line(edges[-1].curve.end, complex(base[-1]))]
    sides = border_nodes(curves, [sizes.flank] * len(curves), base, sizes)
    places = charted(pave([loop_of([*sides, base[::-1]])], sizes.paving_growth))
    profile = charted(np.concatenate(sides[:-2]))
    drifts = places.real / np.abs(np.interp(places.imag, profile.imag, profile.real))
    return Cap(places, drifts, [(e, charted(s[1::2])) for e, s in zip(edges, sides, strict=False)])
