"""The two kinds of part: one solid, and several. Both know their volume and their mass."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.core.errors import Finding
from gearcad.core.quantities import INERTIA, MASS, VOLUME
from gearcad.core.spec import untyped
from gearcad.geometry.body import Body
from gearcad.geometry.curve import Placement
from gearcad.geometry.outline import Contour
from gearcad.geometry.scene import Member, Scene
from gearcad.parts.mass import STEEL_DENSITY, moments
from gearcad.parts.outlines import Outline, Size
from gearcad.parts.part import Part
from gearcad.parts.placing import PlacedPart, PlaceSpec
from gearcad.parts.report import dimension
from gearcad.seats.profile import Profile


@dataclass(frozen=True)
class Annulus:
    """A part between two heights: the radii of its solid material, and those that teeth reach."""

    span: Sequence[float]
    solid: tuple[float, float]
    swept: tuple[float, float]


class SeveralBodies(Part):
    """A part that is several solids."""

    @property
    @abstractmethod
    def bodies(self) -> list[SingleBody]:
        """Each of them, as often as it stands."""

    def _total(self, name: str) -> float | None:
        each = [getattr(part, name) for part in self.bodies]
        return None if None in each else sum(each)

    @dimension("volume of all", VOLUME)
    def volume(self) -> float | None:
        """The volume of all the solids, in mm³."""
        return self._total("volume")

    @dimension("mass of all", MASS)
    def mass(self) -> float | None:
        """The mass of all the solids, in kg."""
        return self._total("mass")


class SingleBody(Part):
    """A part that is one solid."""

    @cached_property
    def body(self) -> Body:
        """What the writers get of it."""
        return self._make_body()

    @abstractmethod
    def _make_body(self) -> Body: ...

    @property
    def hub_seat(self) -> Profile | None:
        """The hole by which it sits on a shaft, if it has one."""
        return None

    @property
    def cut_gears(self) -> tuple[PlacedPart, ...]:
        """The gears whose teeth a shaft or a cluster has, each in its place."""
        return ()

    @property
    def stretches(self) -> list[tuple[Sequence[float], str]]:
        """The heights between which those gears or a shaft's sections lie, and what each is."""
        spans = ([at.z + z for z in at.part.seat_span] for at in self.cut_gears)
        return list(zip(spans, (at.part.name for at in self.cut_gears), strict=True))

    @property
    def seat_span(self) -> Sequence[float]:
        """The heights between which that hole runs."""
        return self.body.levels

    @property
    def annuli(self) -> list[Annulus]:
        """The room that it takes as it turns about its axis; none if it does not turn."""
        return []

    def outline(self, z: Size | None = None) -> Outline:
        """Its exact outline as a flat file has it, or else its true section at `z` mm."""
        level = None if z is None else float(PlaceSpec.from_keywords({"z": z}).z)
        return Outline.of(self.body, level, Placement())

    def at(
        self, *, x: Size = 0, y: Size = 0, z: Size = 0, turn: Size = 0, tilt: Size = 0
    ) -> PlacedPart:
        """The part in a place, for an Assembly. It is turned, tilted and then moved."""
        place = PlaceSpec.from_keywords({"x": x, "y": y, "z": z, "turn": turn, "tilt": tilt})
        return PlacedPart(self, **untyped(place.values))

    @property
    def scene(self) -> Scene:
        """Its one body, at the origin."""
        return Scene.of(self.body)

    def _scene_with_outlines(self, holes: Sequence[Contour] = ()) -> Scene:
        """The same, where a flat file has each of the `cut_gears`, with these holes."""
        message = "The outlines are those of the gears, one over another, without what joins them."
        left_out = Finding("section_of_gears", message, "To cut the part, use its solid.")
        outlines = []
        for placed in self.cut_gears:
            body, turn = placed.part.body, Placement(placed.pose.turn)
            section = *holes, *(contour.placed(turn) for contour in body.section)
            flat = replace(
                body, section=section, section_findings=(left_out, *body.section_findings)
            )
            outlines.append(Member(placed.part.name, flat))
        return replace(Scene.of(self.body), outlines=tuple(outlines))

    @cached_property
    def _moments(self) -> tuple[float, float] | None:
        return moments(self.body)

    @property
    def _kilograms_a_cubic_mm(self) -> float:
        return 1e-9 * float(self.spec.values.get("density") or STEEL_DENSITY)

    @dimension("volume", VOLUME)
    def volume(self) -> float | None:
        """The volume of the solid, in mm³."""
        return self._moments[0] if self._moments else None

    @dimension("mass", MASS)
    def mass(self) -> float | None:
        """Its mass at the `density`, in kg."""
        return self._moments[0] * self._kilograms_a_cubic_mm if self._moments else None

    @dimension("moment of inertia about its axis", INERTIA)
    def inertia(self) -> float | None:
        """Its moment of inertia about the axis that it turns on, in kg mm²."""
        if not (self._moments and self.annuli):
            return None
        return self._moments[1] * self._kilograms_a_cubic_mm
