"""What every part with a turned blank reports, and the room that it takes."""

import itertools
from collections.abc import Sequence

from gearcad.core.parameters import Keywords
from gearcad.parts.bodies import Annulus
from gearcad.parts.report import dimension
from gearcad.seats.blanks.blank import Blank
from gearcad.seats.blanks.half_section import material_at, spans_of, traced_section
from gearcad.seats.blanks.points import SEAT
from gearcad.seats.profile import Profile


class BlankDimensions:
    """The sizes of a blank, whether they were given or chosen."""

    _blank: Blank

    @property
    def _blank_defaults(self) -> Keywords:
        blank = self._blank
        seat = blank.seat.defaults if blank.seat else {}
        return {**seat, **blank.chosen, "hub_side": "top" if blank.spec.hub_length else None}

    def _size(self, name: str) -> float | None:
        return self._blank.spec.values[name] or self._blank.chosen.get(name)

    @property
    def hub_seat(self) -> Profile | None:
        """Its seat."""
        return self._blank.seat

    @property
    def seat_span(self) -> Sequence[float]:
        """The heights between which the seat runs, or would; none if the part is flat."""
        spans = spans_of(self._blank.half_section, SEAT) or [row.span for row in self._blank.rows]
        return (spans[0][0], spans[-1][1]) if self._blank.rows[-1].span[1] else ()

    @property
    def annuli(self) -> list[Annulus]:
        """Those of the teeth, and one for each stretch of the half section."""
        blank = self._blank
        if not self.seat_span:
            return []
        loop, hole = (
            traced_section(blank.half_section),
            blank.seat.turned_radius if blank.seat else 0.0,
        )
        found = []
        for row in blank.rows:
            low, high = sorted((row.foot_radius, row.tip_radius))
            found.append(Annulus(row.span, (row.foot_radius,) * 2, (low, high)))
        for span in itertools.pairwise(sorted(set(loop.imag.tolist()))):
            for inner, outer in material_at(loop, sum(span) / 2):
                found.append(Annulus(span, (max(inner, hole), outer), (max(inner, hole), outer)))
        return found

    @dimension("hub diameter")
    def hub_diameter(self) -> float | None:
        """The diameter of the hub, in mm."""
        return self._size("hub_diameter")

    @dimension("inner diameter of the rim")
    def rim_diameter(self) -> float | None:
        """The diameter at which a web meets the rim, in mm."""
        return self._size("rim_diameter")

    @dimension("diameter of the web's holes")
    def web_hole_diameter(self) -> float | None:
        """The diameter of each lightening hole, in mm."""
        return self._size("web_hole_diameter")

    @dimension("circle of the web's holes")
    def web_hole_circle(self) -> float | None:
        """The diameter of the circle that they lie on, in mm."""
        return self._size("web_hole_circle")

    @dimension("spoke width")
    def spoke_width(self) -> float | None:
        """The width of each spoke, in mm."""
        return self._size("spoke_width")

    @dimension("radius between the spokes")
    def spoke_fillet(self) -> float | None:
        """The radius in the corners of the windows, in mm."""
        return self._size("spoke_fillet")
