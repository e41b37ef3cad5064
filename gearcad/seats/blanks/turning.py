"""The half section that the simple options describe: hubs, a web, recesses, grooves, a flange."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from gearcad.core.errors import InputError
from gearcad.core.quantities import LENGTH
from gearcad.core.remedies import LESS, MORE, Fault
from gearcad.geometry.cuts import Turning
from gearcad.geometry.outline import Segment
from gearcad.seats.blanks.half_section import Corner, NoRoom, rounded
from gearcad.seats.blanks.points import SEAT, TEETH
from gearcad.seats.blanks.spec import BlankSpec
from gearcad.seats.blanks.walls import ToothRow, Walls
from gearcad.seats.profile import Profile

GROOVE = "circlip groove"
_SIDES = {"bottom": -1, "top": 1}


@dataclass
class Lathe:
    """Works out the corners. Radii are in mm, and `hub` and `rim` are 0 if there is none.

    `rim` is a ring's outside, or else the outside of a web or a recess. `necks` are the radii of
    the grooves between rows of teeth. What does not clear the seat, such as a groove that a keyway
    runs through, is left to the `cuts`.
    """

    spec: BlankSpec
    rows: Sequence[ToothRow]
    necks: Sequence[float]
    seat: Profile | None
    hub: float
    rim: float
    walls: Walls
    cuts: list[Turning] = field(default_factory=list)

    def half_section(self, with_cuts: bool) -> tuple[Segment, ...]:
        """The whole loop, or the one that leaves the cuts out."""
        self._with_cuts, self.cuts = with_cuts, []
        corners = self._ring() if self.rows[0].internal else self._wheel()
        # Of two corners in one place, the second says where the loop goes on.
        pairs = itertools.pairwise([*corners, corners[0]])
        corners = [corner for corner, following in pairs if corner.point != following.point]
        pairs = itertools.pairwise([corners[-1], *corners, corners[0]])
        steps = [end.point - start.point for start, end in pairs]
        corners = [c for n, c in enumerate(corners) if steps[n].imag or steps[n + 1].imag]
        try:
            return rounded(corners, self.walls.sliver)
        except NoRoom as error:
            both = corners[error.index], corners[(error.index + 1) % len(corners)]
            names = [corner.name for corner in both if corner.fillet or corner.chamfer]
            if not names:
                reason = "two of the blank's sizes differ by under a thousandth of the module"
                raise Fault("sliver", reason, **dict.fromkeys(self.spec.given(), MORE)) from None
            sizes = {name.replace(" ", "_").replace("recess", "web"): LESS for name in names}
            raise Fault("no_room", f"the {names[0]} does not fit its faces", **sizes) from None

    def _wheel(self) -> list[Corner]:
        teeth: list[Corner] = []
        for row, neck, following in itertools.zip_longest(self.rows, self.necks, self.rows[1:]):
            low, high = (complex(row.foot_radius, z) for z in row.span)
            teeth += [Corner(low, TEETH), Corner(high)]
            if neck:
                ends = complex(neck, high.imag), complex(neck, following.span[0])
                teeth += [Corner(ends[0], "relief groove"), Corner(ends[1])]
        bottom, top = self._end("bottom"), self._end("top")
        inner = [own[0].point.imag for own in (bottom, top)]
        self.walls.keep(
            inner[1] - inner[0],
            "no_seat_left",
            "what is turned out of both ends leaves nothing between them",
            **dict.fromkeys(("counterbore_depth", "recess_depth", "circlip_distance"), LESS),
            width=MORE,
        )
        return [*bottom, *teeth, *_backwards(top, SEAT)]

    def _end(self, side: str) -> list[Corner]:
        """From the seat outwards to the teeth. A height here counts outwards from their face."""
        spec, web = self.spec, "web" if self.spec.web.web_thickness else "recess"
        length, depth = spec.hub_length_at(side), spec.recess_depth_at(side, self._width)
        corners = self._inside(side, length if self.hub else -depth)
        if self.hub and (length or depth):
            fillet = (
                (spec.web.web_fillet, f"{web} fillet") if depth else (spec.hub_fillet, "hub fillet")
            )
            chamfer = (spec.hub_chamfer or 0.0) if length else 0.0
            corners.append(Corner(complex(self.hub, length), "hub", 0.0, chamfer, "hub chamfer"))
            corners += self._outer_groove(side, self.hub, length, length + depth, "hub")
            corners.append(Corner(complex(self.hub, -depth), "", fillet[0] or 0.0, 0.0, fillet[1]))
        elif spec.recesses.has_at("circlip", side) and spec.recesses.circlip_on == "outside":
            message = f"`circlip_on` outside needs a hub at the {side}. Give `hub_length` there."
            raise InputError(message, "circlip_on")
        if depth:
            corners[-1] = replace(corners[-1], side=web)
            wall = "rim" if web == "web" else web
            foot = complex(self.rim, -depth)
            corners.append(Corner(foot, wall, spec.web.web_fillet or 0.0, 0.0, f"{web} fillet"))
            corners.append(Corner(complex(self.rim)))
        return self._placed(corners, side)

    def _placed(self, corners: list[Corner], side: str) -> list[Corner]:
        way = _SIDES[side]
        face = self.rows[-1].span[1] if way > 0 else self.rows[0].span[0]
        return [replace(c, point=complex(c.point.real, face + way * c.point.imag)) for c in corners]

    @property
    def _width(self) -> float:
        return self.rows[-1].span[1] - self.rows[0].span[0]

    def _inside(self, side: str, end: float) -> list[Corner]:
        """From the seat, through any groove and counterbore, to the end face at this height."""
        own, corners = self.spec.recesses, list[Corner]()
        bore = (own.counterbore_diameter or 0.0) / 2 * own.has_at("counterbore", side)
        floor = end - (own.counterbore_depth or 0.0) if bore else end
        base = bore if bore and self._is_turned("counterbore", side, bore, floor, end + 1) else 0.0
        grooves: list[Corner] = []
        is_in_seat = True
        if own.has_at("circlip", side) and own.circlip_on != "outside":
            radius, (near, far) = (own.circlip_diameter or 0.0) / 2, self._groove_heights(end)
            is_in_seat = near < floor
            if bore:
                away = MORE if is_in_seat else LESS
                trouble = "the circlip groove meets the counterbore's floor"
                self.walls.keep(
                    max(floor - near, far - floor),
                    "groove_at_floor",
                    trouble,
                    circlip_distance=away,
                )
            if not is_in_seat:
                trouble = "the circlip groove does not reach past the counterbore"
                self.walls.keep(radius - bore, "groove_small", trouble, circlip_diameter=MORE)
            if self._is_turned("circlip", side, radius, far, near):
                wall = (0.0, SEAT) if is_in_seat or not base else (base, "counterbore")
                grooves = _groove(wall[0], radius, far, near, wall[1])
        if base:
            corners += [
                Corner(1j * floor, "counterbore floor"),
                Corner(complex(base, floor), "counterbore"),
            ]
        corners = [*grooves, *corners] if is_in_seat else [*corners, *grooves]
        return [*corners, Corner(complex(base, end))]

    def _is_turned(self, feature: str, side: str, radius: float, low: float, high: float) -> bool:
        """Whether a groove or a counterbore is part of the loop, after checking that it fits."""
        name, size = GROOVE if feature == "circlip" else feature, f"{feature}_diameter"
        seat, row = self.seat, self.rows[-1 if side == "top" else 0]
        outside = self.hub or (self.rim if self.spec.recess_depth_at(side, self._width) else 0.0)
        outside = min([outside or row.foot_radius, *filter(None, self.necks)])
        if self.hub and not self.spec.hub_length_at(side) and not self.rim:
            outside = row.foot_radius
        trouble = f"the {name} breaks through, at diameter {LENGTH(2 * outside):.4f}"
        self.walls.keep(outside - radius, f"{feature}_large", trouble, **{size: LESS})
        if seat is None:
            return True
        trouble = f"the {name} does not reach past the seat"
        self.walls.keep(radius - seat.turned_radius, f"{feature}_small", trouble, **{size: MORE})
        if radius > seat.outer_radius + self.walls.sliver:
            return True
        ends = [complex(r, z) for r, z in ((0, low), (radius, low), (radius, high), (0, high))]
        placed = self._placed([Corner(point) for point in ends], side)
        self.cuts.append(Turning(name, tuple(corner.point for corner in placed)))
        return self._with_cuts

    def _groove_heights(self, end: float) -> tuple[float, float]:
        width = self.spec.recesses.circlip_width or 0.0
        near = end - (self.spec.recesses.circlip_distance or width)
        return near, near - width

    def _outer_groove(
        self, side: str, base: float, end: float, room: float, name: str
    ) -> list[Corner]:
        own = self.spec.recesses
        if not own.has_at("circlip", side) or not (own.circlip_on == "outside" or name == "rim"):
            return []
        radius, (near, far) = (own.circlip_diameter or 0.0) / 2, self._groove_heights(end)
        inside = (
            self.rows[0].foot_radius
            if name == "rim"
            else self.seat.outer_radius
            if self.seat
            else 0.0
        )
        if own.has_at("counterbore", side):
            inside = max(inside, (own.counterbore_diameter or 0.0) / 2)
        keep, sizes = self.walls.keep, {"circlip_distance": LESS, "circlip_width": LESS}
        keep(
            base - radius, "groove_large", f"the groove is not in the {name}", circlip_diameter=LESS
        )
        keep(radius - inside, "groove_small", f"it cuts through the {name}", circlip_diameter=MORE)
        keep(room - (end - far), "groove_far", f"the groove runs off the {name}", **sizes)
        return _groove(base, radius, near, far, name)

    def _ring(self) -> list[Corner]:
        own, width, ends = self.spec.recesses, self._width, []
        flange, thickness = (own.flange_diameter or 0.0) / 2, own.flange_thickness or 0.0
        where = own.flange_side or "bottom"
        if flange:
            self.walls.keep(
                flange - self.rim,
                "flange_small",
                "it is no larger than the rim",
                flange_diameter=MORE,
            )
            left = width - thickness * (2 if where == "both" else 1)
            self.walls.keep(left, "flange_thick", "it takes the whole rim", flange_thickness=LESS)
        free = {"middle": (width - thickness) / 2, "both": 0.0}.get(where, width - thickness)
        if own.circlip_diameter and own.circlip_side == "both":
            free = min(free, width / 2)
        for side in _SIDES:
            is_flush = flange and where in (side, "both")
            corners = [Corner(complex(self.rim), "rim")]
            corners += self._outer_groove(side, self.rim, 0.0, 0.0 if is_flush else free, "rim")
            if is_flush:
                heights = (complex(flange), "flange"), (flange - 1j * thickness, "flange face")
                corners = [
                    *itertools.starmap(Corner, heights),
                    Corner(self.rim - 1j * thickness, "rim"),
                ]
            elif flange and where == "middle":
                low = -0.5j * (width - thickness)
                corners += [Corner(self.rim + low, "flange face"), Corner(flange + low, "flange")]
            ends.append(self._placed([Corner(complex(self.rows[0].foot_radius)), *corners], side))
        return [*ends[0], *_backwards(ends[1], TEETH)]


def _groove(base: float, radius: float, first: float, second: float, wall: str) -> list[Corner]:
    points = [complex(r, z) for r, z in ((base, first), (radius, first), (radius, second))]
    return [*(Corner(point, GROOVE) for point in points), Corner(complex(base, second), wall)]


def _backwards(corners: list[Corner], last: str) -> list[Corner]:
    """The same corners the other way. `last` names the side that then leaves the last one."""
    sides = [last, *(corner.side for corner in corners[:-1])]
    return [replace(c, side=side) for c, side in zip(corners, sides, strict=True)][::-1]
