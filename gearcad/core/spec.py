"""A Spec is what the user asked for: declared parameters, grouped in small records.

To users, all the parameters of a Spec and of its records are one flat set of keywords.
"""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

from gearcad.core.errors import InputError, unsuited, within
from gearcad.core.limits import Toleranced
from gearcad.core.parameters import Keywords, Parameter, unknown_name
from gearcad.core.quantities import SWITCH, Quantity, shown
from gearcad.core.units import also_inches, reading_inches, reads_inches
from gearcad.core.values import Length

MOST_TABLES = 200


def declare(
    quantity: Quantity,
    help: str,
    group: str,
    *,
    default: Any = None,
    words: Iterable[str] = (),
    keyword: str = "",
    **more: Any,
) -> Any:
    """A field that is a parameter. Where the default is None, a part can tell that it was left out.

    Its `keyword` is the field's name, unless one is given. `more` are further fields of Parameter.
    A switch is off by default, unless other options imply it: then `implied` keeps a typed "no"
    apart from silence.
    """
    if quantity is SWITCH and not more.pop("implied", False):
        default = False
    parameter = Parameter(quantity, help, group, default, words=tuple(words), **more)
    return dataclasses.field(default=default, metadata={"parameter": parameter, "keyword": keyword})


def record(kind: type[Spec]) -> Any:
    """A field that holds another Spec, whose parameters count as its owner's."""
    return dataclasses.field(metadata={"records": kind})


def records(*kinds: type[Spec]) -> Any:
    """A field that holds a tuple of such Specs, one of each kind."""
    return dataclasses.field(metadata={"records": kinds})


@dataclass(frozen=True, kw_only=True)
class Spec:
    """Values that are read and checked one at a time. `_check` judges them together."""

    def __post_init__(self) -> None:
        fields = vars(self)
        for name, keyword, parameter in self._own_parameters():
            if (value := fields[name]) is not parameter.default:
                fields[name] = (
                    parameter.default if value is None else parameter.read(keyword, value)
                )
        self._check()

    def _check(self) -> None:
        """Refuse values that do not go together."""

    @classmethod
    @functools.cache
    def _own_parameters(cls) -> list[tuple[str, str, Parameter]]:
        """The field's name, the keyword and the declaration of each."""
        own = [field for field in dataclasses.fields(cls) if "parameter" in field.metadata]
        return [(f.name, f.metadata["keyword"] or f.name, f.metadata["parameter"]) for f in own]

    @classmethod
    @functools.cache
    def _record_kinds(cls) -> Mapping[str, Any]:
        fields = dataclasses.fields(cls)
        return {f.name: f.metadata["records"] for f in fields if "records" in f.metadata}

    @property
    def _records(self) -> list[Spec]:
        return [own for name in self._record_kinds() for own in _each(getattr(self, name))]

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        """Every declaration by its keyword, in the order of the fields."""
        found: dict[str, Parameter] = {}
        for field in dataclasses.fields(cls):
            groups = [kind.parameters() for kind in _each(field.metadata.get("records", ()))]
            if "parameter" in field.metadata:
                groups.append(
                    {field.metadata["keyword"] or field.name: field.metadata["parameter"]}
                )
            for group in groups:
                if twice := found.keys() & group.keys():
                    raise TypeError(f"{cls.__name__} declares {min(twice)} twice. Rename one.")
                found |= group
        return found

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> Self:
        """From a user's keywords. An unknown one is refused."""
        with cls.units_of(given):
            return cls.from_keywords(cls.spelled_out(given))

    @classmethod
    @contextlib.contextmanager
    def units_of(cls, given: Mapping[str, Any]) -> Iterator[None]:
        """Read and show inches within the block, if the keywords ask for that."""
        switch, value = cls.parameters().get("inch"), given.get("inch")
        asked = switch and value is not None and switch.read("inch", value)
        is_inch = True in asked if isinstance(asked, tuple) else bool(asked)
        with reading_inches(is_inch or reads_inches()), also_inches(is_inch):
            yield

    @property
    def is_inch(self) -> bool:
        """Whether it was given in inches, and is to be shown in them."""
        return True in _each(self.values.get("inch"))

    @classmethod
    def from_keywords(cls, given: Mapping[str, Any]) -> Self:
        """From those of the keywords that are its own."""
        fields = {name: given[key] for name, key, _ in cls._own_parameters() if key in given}
        as_record = operator.methodcaller("as_record", given)
        for name, kinds in cls._record_kinds().items():
            fields[name] = _mapped(kinds, as_record)
        return cls(**fields)

    @classmethod
    def as_record(cls, given: Mapping[str, Any]) -> Spec:
        """The same, but one instance serves for all of which nothing was given."""
        is_left_out = cls.parameters().keys().isdisjoint(given)
        return cls._left_out() if is_left_out else cls.from_keywords(given)

    @classmethod
    @functools.cache
    def _left_out(cls) -> Spec:
        return cls.from_keywords({})

    @property
    def is_left_out(self) -> bool:
        """Whether it is that one instance."""
        return self is self._left_out()

    def changed(self, **changes: Any) -> Self:
        """The Spec with other values for some keywords. None puts one back to its default."""
        own = self.parameters().keys() & changes.keys()
        if all(_is_same(self.values[name], changes[name]) for name in own):
            return self
        fields = {name: changes[key] for name, key, _ in self._own_parameters() if key in changes}
        for name in self._record_kinds():
            fields[name] = _mapped(getattr(self, name), lambda own: own.changed(**changes))
        return dataclasses.replace(self, **fields)

    @functools.cached_property
    def values(self) -> Keywords:
        """Every parameter's value, defaults too, by its keyword."""
        fields = vars(self)
        found = {keyword: fields[name] for name, keyword, _ in self._own_parameters()}
        for own in self._records:
            found |= own.values
        return found

    @classmethod
    def spelled_out(cls, given: Mapping[str, Any]) -> Keywords:
        """The keywords, with each compound value such as 25H7 taken apart."""
        parameters = cls.parameters()
        for name in given:
            if name not in parameters:
                raise unknown_name(name, parameters)
        meanings = {
            name: parameters[name].spelled_out(name, value) for name, value in given.items()
        }
        found = {name: meant.pop(name) for name, meant in meanings.items()}
        for name, meant in meanings.items():
            for other, implied in meant.items():
                found[other] = parameters[other].joined(other, found.get(other), implied)
                if found[other] is None:
                    message = (
                        f"`{name}` {shown(given[name])} and `{other}` disagree. Give only one."
                    )
                    raise InputError(message, other)
        return found

    @classmethod
    def implied_by(cls, given: Mapping[str, Any]) -> dict[str, set[str]]:
        """For each compound value, the other parameters that only it sets."""
        parameters = cls.parameters()
        meant = {name: parameters[name].spelled_out(name, value) for name, value in given.items()}
        stated = {name for name, value in given.items() if value is not None}
        return {name: rest for name, own in meant.items() if (rest := own.keys() - stated - {name})}

    def given(self) -> Keywords:
        """The values that differ from their defaults."""
        values, declared = self.values, self.parameters().items()
        stated = [name for name, own in declared if values[name] is not own.default]
        return {name: plain(values[name]) for name in stated if self.has(name)}

    def has(self, name: str) -> bool:
        """Whether a parameter differs from its default."""
        return bool(self.values[name] != self.parameters()[name].default)

    def current(self, name: str) -> float | None:
        """The number that a search for a remedy starts from, if there is one."""
        for own in self._records:
            if name in own.parameters():
                return own.current(name)
        value = self.values.get(name)
        return value if isinstance(value, int | float) else None

    def require(self, *names: str) -> None:
        """Refuse the Spec unless all of these were given."""
        for name in names:
            if not self.has(name):
                raise InputError(f"`{name}` is missing. Add it.", name)

    def refuse_together(self, *names: str, because: str) -> None:
        """Refuse features that cannot be had at once."""
        both = [name for name in names if self.has(name)]
        if len(both) > 1:
            message = f"`{both[0]}` and `{both[1]}` {because}. Give only one of them."
            raise InputError(message, both[1])

    def refuse_twice(self, what: str, *names: str) -> None:
        """Refuse two ways of saying one thing."""
        both = [name for name in names if self.has(name)]
        if len(both) > 1:
            message = f"`{both[0]}` and `{both[1]}` both set {what}. Give only one of them."
            raise unsuited(message, both[1], both[0])

    def refuse_without(self, needed: tuple[str, ...], *names: str) -> None:
        """Refuse any of `names` that has no effect, since none of the `needed` is given."""
        values = self.values
        for name in names:
            if values[name] and self.has(name) and not any(map(values.__getitem__, needed)):
                wanted = " or ".join(f"`{other}`" for other in needed)
                message = f"`{name}` has no effect without {wanted}. Add that, or leave it out."
                raise unsuited(message, name)


@dataclass(frozen=True, kw_only=True)
class StatedValues(Spec):
    """Values that are each read, but are judged together only once others have joined them.

    A subclass gives their `parameters`, none of which has a default.
    """

    stated: tuple[tuple[str, Any], ...] = ()

    @classmethod
    def from_keywords(cls, given: Mapping[str, Any]) -> Self:
        """From those of the keywords that are its own."""
        declared = cls.parameters().items()
        own = ((n, p.read(n, given[n])) for n, p in declared if given.get(n) is not None)
        return cls(stated=tuple(own))

    def changed(self, **changes: Any) -> Self:
        """With other values for some keywords."""
        return self.from_keywords(self.values | changes)

    @functools.cached_property
    def values(self) -> Keywords:
        """None for what was left out."""
        return dict.fromkeys(self.parameters()) | dict(self.stated)


def declare_inch(group: str) -> Any:
    """The field of the switch that a Spec needs to be read in inches."""
    help = "bare lengths are inches, and so are tables and files; loads are in lbf, lbf in and psi"
    return declare(SWITCH, help, group)


def _is_same(old: object, new: object) -> bool:
    """Equal lengths may still differ in their units or limits."""
    return old is new or (type(old) is type(new) is float and old == new)


def _each(one_or_several: Any) -> tuple[Any, ...]:
    return one_or_several if isinstance(one_or_several, tuple) else (one_or_several,)


def _mapped(one_or_several: Any, change: Callable[[Any], Spec]) -> Any:
    if isinstance(one_or_several, tuple):
        return tuple(map(change, one_or_several))
    return change(one_or_several)


def tables_of(spec: type[Spec], word: str) -> Quantity:
    """A list of mappings, each read as a Spec."""

    def read(value: object) -> tuple[Spec, ...]:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= MOST_TABLES:
            raise ValueError(f"is not a list of 1 to {MOST_TABLES} {word}s. Give one")
        specs = []
        for number, item in enumerate(value, 1):
            if not isinstance(item, Mapping | Spec):
                raise ValueError(f"has no names in {word} {number}. Give its values by name")
            with within(f"{word} {number}"):
                specs.append(item if isinstance(item, Spec) else spec.read(item))
        return tuple(specs)

    return Quantity(read, "LIST", annotation="Sequence[Mapping[str, Any]]", tables=spec, word=word)


def table_of(spec: type[Spec], word: str) -> Quantity:
    """One mapping, read as a Spec."""

    def read(value: object) -> Spec:
        if not isinstance(value, Mapping | Spec):
            raise ValueError("has no names. Give its values by name")
        return value if isinstance(value, Spec) else spec.read(value)

    return Quantity(read, "TABLE", annotation="Mapping[str, Any]", tables=spec, word=word)


def plain(value: object) -> object:
    """A value as keywords give it: a list for a tuple, and a mapping for a Spec."""
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return value.given() if isinstance(value, Spec) else value


def untyped(value: Any) -> Any:
    """The value as callers get it: each length a plain float, whatever it was typed as."""
    if isinstance(value, dict):
        return {name: untyped(item) for name, item in value.items()}
    if type(value) in (list, tuple):
        return type(value)(map(untyped, value))
    return float(value) if isinstance(value, Length) else value


def as_keywords(value: Any, is_inch: bool) -> Any:
    """The same, but text where a float would be misread: with limits, or among inches."""
    if isinstance(value, dict):
        return {name: as_keywords(item, is_inch) for name, item in value.items()}
    if isinstance(value, list):
        return [as_keywords(item, is_inch) for item in value]
    if isinstance(value, Length) and is_inch:
        return value.digits + (value.system or "mm")
    return value.text if isinstance(value, Toleranced) else untyped(value)
