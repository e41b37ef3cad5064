"""Overcut the corners of keyways, so that a round tool leaves room for a sharp key."""

import math

from gearcad.curves.curve import Arc, Line
from gearcad.curves.outline import Contour, Edge
from gearcad.errors import InputError

# A little more than the tool, so that it has an arc to run along.
_ROOM = 1.1


def relieved(contour: Contour, offset: float) -> Contour:
    """Each corner becomes a half circle through the point where wall and floor would meet."""
    edges = [edge for edge in contour.edges if edge.side != "keyway corner"]
    radius, cut_back = _ROOM * offset, _ROOM * offset * math.sqrt(2)
    for index in reversed([n for n, edge in enumerate(edges) if edge.side == "keyway floor"]):
        before, floor, after = (edge.curve for edge in edges[index - 1 : index + 2])
        across, down = floor.tangent(0), before.tangent(0)
        first, second = (
            floor.start + across * ((wall.start - floor.start) / across).real
            for wall in (before, after)
        )
        room = min(abs(first - before.start), abs(second - first) / 2)
        if cut_back >= 0.99 * room:
            most = math.floor(0.98 * room / (_ROOM * math.sqrt(2)) * 1e4) / 1e4
            message = (
                "The keyway has no room for `corner_relief` at this `offset`. "
                f"Use {most:g} or less."
            )
            raise InputError(message, "offset", ({"offset": most},))
        way = 1 if (across / down).imag > 0 else -1
        stops = [
            first - cut_back * down,
            first + cut_back * across,
            second - cut_back * across,
            second - cut_back * down,
        ]
        bites = [
            Arc((a + b) / 2, radius, math.atan2((a - b).imag, (a - b).real), way * math.pi)
            for a, b in (stops[:2], stops[2:])
        ]
        edges[index - 1 : index + 2] = [
            Edge("seat", Line(before.start, stops[0]), "keyway wall"),
            Edge("seat", bites[0], "keyway relief"),
            Edge("seat", Line(stops[1], stops[2]), "keyway floor"),
            Edge("seat", bites[1], "keyway relief"),
            Edge("seat", Line(stops[3], after.end), "keyway wall"),
        ]
    return Contour(contour.name, tuple(edges), contour.repeats)
