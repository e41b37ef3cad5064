"""What all parts share: keyword arguments read through a Spec, findings and a report."""

from __future__ import annotations

import copy
import functools
import inspect
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec, Self, TypeVar, overload

from gearcad.curves.body import Body
from gearcad.curves.scene import Pose, Scene
from gearcad.errors import Finding
from gearcad.parameters import ANGLE, LENGTH, TEXT, Spec, declare

P = ParamSpec("P")
S = TypeVar("S", bound=Spec)
T = TypeVar("T")
_PLACES = (-1e7, 1e7)


@dataclass(frozen=True, kw_only=True)
class NamedSpec(Spec):
    name: str | None = declare(TEXT, "the part's name inside the files", "main dimensions")


def takes(
    spec_type: Callable[P, S],
) -> Callable[[Callable[[T, S], None]], Callable[Concatenate[T, P], None]]:
    """Give an `__init__(self, spec)` the Spec's own keywords, for type checkers and help() too."""
    spec_class: Any = spec_type

    def decorate(initialise: Callable[[T, S], None]) -> Callable[Concatenate[T, P], None]:
        def __init__(self: T, /, *unnamed: object, **given: Any) -> None:
            if unnamed:
                raise TypeError(f"{type(self).__name__}() takes keywords only, such as module=2.")
            initialise(self, spec_class.read(given))

        keywords = inspect.signature(spec_type).parameters.values()
        this = inspect.Parameter("self", inspect.Parameter.POSITIONAL_ONLY)
        wrapper: Any = __init__
        wrapper.__signature__ = inspect.Signature([this, *keywords])
        return wrapper  # type: ignore[no-any-return]

    return decorate


def takes_any(
    spec_type: Callable[..., S],
) -> Callable[[Callable[[T, S], None]], Callable[..., None]]:
    """The same for a Spec whose fields are made at run time, which type checkers cannot see."""
    return takes(spec_type)


@dataclass(frozen=True)
class Dimension(Generic[T]):
    """A read-only attribute that also appears in the part's report."""

    label: str
    unit: str
    compute: Callable[[Any], T]

    @overload
    def __get__(self, part: None, owner: type) -> Self: ...
    @overload
    def __get__(self, part: object, owner: type) -> T: ...
    def __get__(self, part: object, owner: type) -> T | Self:
        return self if part is None else self.compute(part)

    def __set__(self, part: object, value: object) -> None:
        raise AttributeError("A part does not change. Use replace() to make another.")


def dimension(label: str, unit: str = "mm") -> Callable[[Callable[[Any], T]], Dimension[T]]:
    return lambda compute: Dimension(label, unit, compute)


@functools.cache
def dimensions_of(kind: type) -> dict[str, Dimension[Any]]:
    members = (item for base in kind.__mro__ for item in vars(base).items())
    return {name: member for name, member in members if isinstance(member, Dimension)}


class Reported(ABC):
    """Something with dimensions and findings."""

    _findings: tuple[Finding, ...]

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What is doubtful, and which defaults were adapted."""
        return self._findings

    def report(self) -> dict[str, Any]:
        """The name, dimensions and findings, as `--json` prints them."""
        values = {name: getattr(self, name) for name in dimensions_of(type(self))}
        values |= {key: [item.report() for item in items] for key, items in self._members().items()}
        values |= {"note": self.note} if hasattr(self, "note") else {}
        return {"name": self.name, **values, "findings": [vars(f).copy() for f in self.findings]}

    def _members(self) -> dict[str, tuple[Reported, ...]]:
        """Those whose reports go inside this one's, by key."""
        return {}


def members_of(whole: Reported) -> dict[str, tuple[Reported, ...]]:
    return whole._members()


class Part(Reported):
    """Something that can be exported. It is checked when it is made, and never changes."""

    _spec: NamedSpec

    @property
    def name(self) -> str:
        name = self._spec.name
        return name if name and isinstance(name, str) else self._description

    @property
    def parameters(self) -> dict[str, Any]:
        """The keyword arguments that make this part, in millimetres and degrees."""
        return self._spec.given()

    def replace(self, **changes: Any) -> Self:
        """The part with some parameters changed. None puts one back to its default."""
        return type(self)(**(self.parameters | changes))

    def __repr__(self) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in self.parameters.items())
        return f"{type(self).__name__}({given})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and other.parameters == self.parameters

    def __hash__(self) -> int:
        return hash(self._spec)

    @property
    @abstractmethod
    def _description(self) -> str:
        """The name of a part that was given none."""

    def _defaults(self) -> dict[str, Any]:
        return {}

    @abstractmethod
    def _scene(self) -> Scene: ...


@dataclass(frozen=True, kw_only=True)
class PlaceSpec(Spec):
    x: float = declare(LENGTH, "moved along X", "place", default=0.0, limits=_PLACES)
    y: float = declare(LENGTH, "moved along Y", "place", default=0.0, limits=_PLACES)
    z: float = declare(LENGTH, "moved along Z", "place", default=0.0, limits=_PLACES)
    turn: float = declare(
        ANGLE, "turned about its axis first", "place", default=0.0, limits=_PLACES
    )
    tilt: float = declare(ANGLE, "then tilted about X", "place", default=0.0, limits=_PLACES)


@dataclass(frozen=True)
class PlacedPart:
    """A part turned about Z, tilted about X and then moved. Make one with `part.at()`."""

    part: SingleBody
    x: float
    y: float
    z: float
    turn: float
    tilt: float

    @property
    def _pose(self) -> Pose:
        return Pose(math.radians(self.turn), math.radians(self.tilt), (self.x, self.y, self.z))


class SingleBody(Part):
    """A part that is one solid."""

    def at(
        self, *, x: float = 0, y: float = 0, z: float = 0, turn: float = 0, tilt: float = 0
    ) -> PlacedPart:
        """The part in a place, for an Assembly. It is turned, tilted and then moved."""
        return PlacedPart(self, **vars(PlaceSpec(x=x, y=y, z=z, turn=turn, tilt=tilt)))

    def _scene(self) -> Scene:
        return Scene.of(self._body())

    @abstractmethod
    def _body(self) -> Body: ...


def defaults_of(part: Part) -> dict[str, Any]:
    """The defaults that shape a part, by the parameters that were left out."""
    return {
        name: value
        for name, value in part._defaults().items()
        if value is not None and (name == "sections" or not part._spec.has(name))
    }


def with_findings(part: Part, findings: Sequence[Finding]) -> Part:
    noted = copy.copy(part)
    noted._findings = (*findings, *part.findings)
    return noted


def checked(part: Part) -> Part:
    if not isinstance(part, Part):
        raise TypeError(f"Expected a part such as gearcad.Gear, not {type(part).__name__}.")
    return part


def scene_of(part: Part) -> Scene:
    return checked(part)._scene()


def body_of(part: SingleBody) -> Body:
    if not isinstance(part, SingleBody):
        raise TypeError(f"Expected one solid part such as gearcad.Gear, not {type(part).__name__}.")
    return part._body()
