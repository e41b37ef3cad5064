"""Several parts in one file."""

from collections.abc import Iterable
from typing import Self

from gearcad.core.errors import InputError, findings_of
from gearcad.core.parameters import Keywords
from gearcad.core.units import also_inches
from gearcad.geometry.scene import Member, Scene
from gearcad.parts.bodies import SeveralBodies, SingleBody
from gearcad.parts.collisions import TOO_SMALL, collisions
from gearcad.parts.part import NamedSpec, Part, PartKind
from gearcad.parts.placing import PlacedPart
from gearcad.parts.report import Reported


class Assembly(SeveralBodies):
    """Parts in their places, such as `[shaft, gear.at(z=40), *shaft.keys]`.

    A seat that is too small for its shaft is refused. Other collisions give findings.
    """

    KIND = PartKind("assembly", NamedSpec)

    def __init__(
        self, parts: Iterable[SingleBody | PlacedPart], *, name: str | None = None
    ) -> None:
        """Check that the parts can be put together. One that has no place stands at the origin."""
        self._parts = tuple(part.at() if isinstance(part, SingleBody) else part for part in parts)
        self._take(NamedSpec(name=name))
        refuse_impossible(self)

    @classmethod
    def as_saved(cls, parts: Iterable[PlacedPart], name: str | None = None) -> Self:
        """An assembly as a release saved it. It must open, so what is impossible is a finding."""
        assembly: Self = object.__new__(cls)
        assembly._parts = tuple(parts)
        assembly._take(NamedSpec(name=name))
        return assembly

    def _make(self) -> None:
        if not self._parts or not all(isinstance(part, PlacedPart) for part in self._parts):
            message = "`parts` must hold one or more gears, racks, seats, shafts or keys."
            raise InputError(message, "parts")
        own = (f for p in self._parts for f in findings_of(p.part.name, p.part.findings))
        with also_inches(self.is_inch):
            self._findings = (*collisions(self._parts), *dict.fromkeys(own))

    @property
    def parts(self) -> tuple[PlacedPart, ...]:
        """The parts in their places."""
        return self._parts

    @property
    def _keywords(self) -> Keywords:
        return {"parts": self._parts, **super()._keywords}

    @property
    def is_inch(self) -> bool:
        """Whether all its parts are. A shaft makes its own keys, so those do not count."""
        own = [placed.part for placed in self._parts if placed.part.KIND.word != "key"]
        return bool(own) and all(part.is_inch for part in own)

    @property
    def _description(self) -> str:
        return "assembly"

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Each different part once."""
        return {"parts": tuple(dict.fromkeys(placed.part for placed in self._parts))}

    @property
    def scene(self) -> Scene:
        """Every part in its place. Equal parts share one body."""
        bodies = {part: part.body for part in dict.fromkeys(p.part for p in self._parts)}
        members = (Member(p.part.name, bodies[p.part], p.pose) for p in self._parts)
        return Scene(self.name, tuple(members))

    @property
    def bodies(self) -> list[SingleBody]:
        """The parts without their places."""
        return [placed.part for placed in self._parts]

    @property
    def placed_parts(self) -> tuple[PlacedPart, ...]:
        """The same as `parts`."""
        return self._parts


def refuse_impossible(assembly: Part) -> None:
    """Raise the first finding that says that the parts cannot be put together."""
    for finding in assembly.findings:
        if finding.code == TOO_SMALL:
            message = f"{finding.message} {finding.remedy}"
            raise InputError(message, "bore", part=finding.part)
