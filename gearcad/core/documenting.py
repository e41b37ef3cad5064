"""What help() and type hints say of keywords. All of it comes from their declarations."""

from __future__ import annotations

import functools
import inspect
import os
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, SupportsFloat, SupportsIndex, TypeVar

import numpy as np

from gearcad.core.parameters import LEFT_OUT, Parameter, describe
from gearcad.core.spec import Spec, plain, untyped

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")
KEYWORDS = "Keywords, with the default in brackets:"
_WIDTH = 110
_NAMES = {own.__name__: own for own in (Any, Mapping, Sequence, SupportsFloat, SupportsIndex)}


def meaning(parameter: Parameter) -> str:
    """Its help with its default, and then its unit, as a sentence."""
    text, unit = describe(parameter), parameter.quantity.unit
    return f"{text[0].upper()}{text[1:]}{f'; in {unit}' if unit else ''}."


def with_keywords(doc: str | None, parameters: Mapping[str, Parameter]) -> str:
    """A docstring, and then a line for each keyword, group by group."""
    lines = [inspect.cleandoc(doc or ""), "", KEYWORDS]
    for group in dict.fromkeys(own.group for own in parameters.values()):
        lines += ["", f"{group[0].upper()}{group[1:]}:"]
        for name, own in ((n, own) for n, own in parameters.items() if own.group == group):
            line = f"    {name}: {meaning(own)}"
            # Wrapping every line would slow the start of each command.
            is_long = len(line) > _WIDTH
            lines += textwrap.wrap(line, _WIDTH, subsequent_indent=" " * 8) if is_long else [line]
    return "\n".join(lines)


def lists_keywords(spec: type[Spec], documented: bool = True) -> Callable[[F], F]:
    """Put a Spec's keywords in place of a function's `**keywords`, in its signature and hints."""

    def decorate(function: F) -> F:
        signature, declared = inspect.signature(function), spec.parameters()
        *named, rest = signature.parameters.values()
        keywords = [
            inspect.Parameter(
                name, rest.KEYWORD_ONLY, default=own.default, annotation=own.annotation
            )
            for name, own in declared.items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*named, *keywords])
        del function.__annotations__[rest.name]
        function.__annotations__ |= {n: _resolved(own.annotation) for n, own in declared.items()}
        if documented:
            function.__doc__ = with_keywords(function.__doc__, declared)
        return function

    return decorate


class KeywordValue(property):
    """A keyword as a read-only attribute."""


def gives_back(spec: type[Spec]) -> Callable[[type[T]], type[T]]:
    """Give a class an attribute for each keyword that it has none for. Its `_spec` has them."""

    def decorate(kind: type[T]) -> type[T]:
        add_keyword_values(kind, spec, lambda owner, name: vars(owner)["_spec"].values[name])
        return kind

    return decorate


def add_keyword_values(kind: type, spec: type[Spec], read: Callable[[Any, str], Any]) -> None:
    """The same, where `read` takes an instance and a keyword to its value."""
    declared = {
        name
        for base in kind.__mro__
        if not base.__module__.endswith(".keyword_values")  # which only tells editors of these
        for name in (*vars(base), *vars(base).get("__annotations__", ()))
    }
    for name, parameter in spec.parameters().items():
        if name not in declared:
            value = KeywordValue(functools.partial(_value, read, name))
            value.__doc__ = meaning(parameter)
            setattr(kind, name, value)


def _value(read: Callable[[Any, str], Any], name: str, owner: object) -> Any:
    value = untyped(plain(read(owner, name)))
    if isinstance(value, list):
        return tuple(None if own == LEFT_OUT else own for own in value)
    return value


@functools.cache
def _resolved(annotation: str) -> Any:
    return eval(annotation, {**_NAMES, "np": np, "os": os})  # our own declarations' text
