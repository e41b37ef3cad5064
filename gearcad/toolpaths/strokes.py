"""The passes round one contour, in order, with the stops between them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from gearcad.curves.arcs import ArcChain
from gearcad.curves.offset import Arcs
from gearcad.toolpaths.leads import Station, plan_leads
from gearcad.toolpaths.spec import ToolpathSpec
from gearcad.toolpaths.track import Track


@dataclass(frozen=True)
class Stroke:
    """One run of the tool: lead-in, a stretch of the contour, lead-out.

    `number` counts the offsets from 1. `stop` is what the operator must do before it.
    """

    chain: ArcChain
    number: int
    offset: float
    on_left: bool = True
    stop: str = ""
    cuts_tab: bool = False

    def reversed(self) -> Stroke:
        return replace(self, chain=self.chain.reversed(), on_left=not self.on_left)


def strokes_for(track: Track, spec: ToolpathSpec) -> list[Stroke]:
    leads = plan_leads(track, spec)
    start, held, count = leads.start, leads.held, len(spec.offsets)
    secure = f"secure the {'slug' if track.inner else 'part'}"

    def stroke(number: int, first: Station, last: Station, stop: str = "") -> Stroke:
        offset = spec.offsets[number]
        led, inset = (spec.offset, spec.offset) if spec.compensation else (offset, 0.0)
        loop = track.offset(led - inset)
        assert loop is not None
        ends = [station.point + 1j * (led - inset) * station.tangent for station in (first, last)]
        pieces = [
            leads.chain(first, led, -1, inset),
            _stretch(loop.chain, *ends),
            leads.chain(last, led, 1, inset),
        ]
        return Stroke(
            ArcChain.joining(pieces), number + 1, offset, stop=stop, cuts_tab=first is held
        )

    if held is None or (spec.machine == "wire" and track.inner):
        # What has come loose is dealt with first, and then the whole contour is skimmed.
        strokes = (
            [stroke(0, start, held), stroke(0, held, start, secure)]
            if held
            else [stroke(0, start, start)]
        )
        loose = "remove the slug" if track.inner else secure
        strokes += [stroke(n, start, start, loose * (n == 1)) for n in range(1, count)]
    else:
        # The tab holds through every pass. A wire cannot lift, so it skims to and fro.
        strokes = [
            *(stroke(n, start, held) for n in range(count)),
            stroke(count - 1, held, start, secure),
        ]
        if spec.machine == "wire":
            backwards = [*(n % 2 for n in range(count)), 1 - count % 2]
            strokes = [
                s.reversed() if back else s for s, back in zip(strokes, backwards, strict=True)
            ]
    return [s.reversed() for s in strokes] if spec.direction == "conventional" else strokes


def _stretch(loop: ArcChain, start: complex, end: complex) -> ArcChain:
    """From one point of a loop round to another, or all the way if they are the same."""
    arcs, count, found = Arcs.of(loop), len(loop.sweeps), []
    for point in (start, end):
        shares = np.clip(arcs.shares(np.full(count, point)), 0, 1)
        index = int(np.abs(arcs.points(shares) - point).argmin())
        found.append((index, float(shares[index])))
    (first, begun), (last, done) = found
    order = np.arange(first, last + 1 + (count if found[1] <= found[0] else 0)) % count
    sweeps = loop.sweeps[order].copy()
    sweeps[0] -= loop.sweeps[first] * begun
    sweeps[-1] -= loop.sweeps[last] * (1 - done)
    return ArcChain(np.concatenate([[start], loop.vertices[order[1:]], [end]]), sweeps)
