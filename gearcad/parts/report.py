"""What parts and results share: dimensions that are attributes and report keys at once."""

from __future__ import annotations

import functools
import itertools
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Self, TypeVar, cast, overload

from gearcad.core.errors import Finding
from gearcad.core.later import Later
from gearcad.core.quantities import LENGTH, Quantity
from gearcad.core.spec import untyped
from gearcad.formats.registry import format_for

_SLOW = ("volume", "mass", "inertia")
T = TypeVar("T")
Report = dict[str, Any]
"""Values by their keys, as `--json` prints them."""


@dataclass(frozen=True)
class Dimension(Generic[T]):
    """A read-only attribute that also appears in its owner's report.

    One that is a mapping of unlike values has the dimensions of the class `fields`.
    """

    label: str
    quantity: Quantity
    compute: Callable[[Any], T]
    fields: type | None = None

    @overload
    def __get__(self, part: None, owner: type) -> Self: ...
    @overload
    def __get__(self, part: object, owner: type) -> T: ...
    def __get__(self, part: object, owner: type) -> T | Self:
        return self if part is None else cast(T, untyped(self.compute(part)))

    def __set__(self, part: object, value: object) -> None:
        raise AttributeError("A part does not change. Use replace() to make another.")


def dimension(
    label: str, quantity: Quantity = LENGTH, fields: type | None = None
) -> Callable[[Callable[[Any], T]], Dimension[T]]:
    """Make a method a Dimension. `label` is its row in a table."""

    def decorate(compute: Callable[[Any], T]) -> Dimension[T]:
        made = Dimension(label, quantity, compute, fields)
        object.__setattr__(made, "__doc__", compute.__doc__)
        return made

    return decorate


@functools.cache
def dimensions_of(kind: type) -> dict[str, Dimension[Any]]:
    """A class's dimensions by their names, in the order of its report."""
    members = (item for base in kind.__mro__ for item in vars(base).items())
    return {name: member for name, member in members if isinstance(member, Dimension)}


class Reported(ABC):
    """Something with dimensions and findings."""

    _findings: tuple[Finding | Later, ...] = ()

    @property
    @abstractmethod
    def name(self) -> str:
        """What tables and files call it."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What is doubtful, and which defaults were adapted."""
        each = (own.findings() if isinstance(own, Later) else [own] for own in self._findings)
        self._findings = found = tuple(itertools.chain.from_iterable(each))
        return found

    @property
    def members(self) -> dict[str, tuple[Reported, ...]]:
        """Those whose reports go inside this one's, by key."""
        return {}

    def picture(self) -> bytes | None:
        """A result's picture for a notebook, as a PNG or an SVG, if it has one."""
        return None

    def flat_report(self) -> Report:
        """The report as one row for pandas, with keys such as "gears.1.tip_diameter".

        `findings` are their codes, as one text.
        """
        return dict(_flattened("", self.report()))

    def __repr__(self) -> str:
        values = ((n, getattr(self, n)) for n in dimensions_of(type(self)) if n not in _SLOW)
        numbers = (f"{name}={own:.6g}" for name, own in values if isinstance(own, int | float))
        words = [type(self).__name__, reprlib.repr(self.name), *itertools.islice(numbers, 3)]
        return f"<{' '.join(words)}>"

    def _repr_html_(self) -> str:
        return str(format_for("notebook", ".html").write(self))

    def report(self) -> Report:
        """The name, dimensions and findings, as `--json` prints them."""
        values = {name: getattr(self, name) for name in dimensions_of(type(self))}
        values |= {key: [item.report() for item in items] for key, items in self.members.items()}
        values |= {"note": self.note} if hasattr(self, "note") else {}
        return {"name": self.name, **values, "findings": [vars(f).copy() for f in self.findings]}


def _flattened(key: str, value: object) -> Iterator[tuple[str, object]]:
    if key.endswith("findings") and isinstance(value, list):
        yield key, " ".join(dict.fromkeys(finding["code"] for finding in value))
    elif isinstance(value, dict | list | tuple):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _flattened(f"{key}.{name}" if key else str(name), item)
    else:
        yield key, value
