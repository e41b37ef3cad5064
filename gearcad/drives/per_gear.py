"""A gear's parameter in a drive, where it takes one value for all the gears or one for each."""

import itertools
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearcad.core.errors import InputError
from gearcad.core.parameters import LEFT_OUT, Keywords, Parameter
from gearcad.core.quantities import shown
from gearcad.teeth.teeth_spec import SIZE_NAMES

MOST_GEARS = 6

# Gears mesh only if these agree.
COMMON = (*SIZE_NAMES, "pressure_angle", "transverse", "herringbone", "inch")
MIXED_NUMBER = re.compile(r"-?[0-9]+ [0-9]{1,2}/[0-9]{1,2}[^0-9 ]{0,8}(?: [a-zA-Z]+)?")
_TWO_OR_DECIMAL = re.compile(r"([3-9]|[1-9][0-9]+),([1-9][0-9]+)")


class PerGearError(InputError):
    """One of several values was refused; `index` is its gear's."""

    index = 0


@dataclass(frozen=True)
class PerGear(Parameter):
    """One value, or a tuple in which LEFT_OUT stands for a gear's default."""

    @property
    def annotation(self) -> str:
        """A value, or a sequence of them."""
        own = self.quantity.annotation
        return f"{own} | Sequence[{own} | None] | None"

    def read(self, name: str, value: object) -> Any:
        """One value for all the gears, or a tuple of one for each."""
        value = np.asarray(value).tolist() if hasattr(value, "__array__") else value
        if not isinstance(value, list | tuple) or any(isinstance(own, Mapping) for own in value):
            self._refuse_list_or_decimal(name, value)
            return super().read(name, value)
        if len(value) == 1:
            self._refuse_list_or_decimal(name, value[0])
        if not 1 <= len(value) <= MOST_GEARS:
            raise InputError(
                f"`{name}` has {len(value)} values. Give one, or one for each gear.", name
            )
        for first, second in itertools.pairwise(value):
            if MIXED_NUMBER.fullmatch(f"{first} {second}") and isinstance(first, str):
                message = (
                    f"`{name}` {first} {second} may be one value or two. Write {first}-{second}, "
                    f"or {first}.0 {second} as a value for each gear."
                )
                raise InputError(message, name)
        each = []
        for index, item in enumerate(value):
            try:
                own = None if item in (None, LEFT_OUT) else Parameter.read(self, name, item)
            except InputError as cause:
                error = PerGearError(str(cause), name)
                error.index = index
                raise error if len(value) > 1 else cause from None
            each.append(LEFT_OUT if own is None else own)
        return tuple(each) if len(each) > 1 else None if each[0] == LEFT_OUT else each[0]

    def _refuse_list_or_decimal(self, name: str, value: object) -> None:
        match = _TWO_OR_DECIMAL.fullmatch(value.strip()) if isinstance(value, str) else None
        if match and name not in COMMON and self.quantity.is_length:
            message = (
                f"`{name}` {shown(value)} may be one value or two. Write {match[1]}.{match[2]}, "
                f"or {match[1]} and {match[2]} as a value for each gear."
            )
            raise InputError(message, name)

    def spelled_out(self, name: str, value: object) -> Keywords:
        """The keywords of each gear's compound value. The others leave out what it adds."""
        if not isinstance(value, list | tuple) or len(value) > MOST_GEARS or not self.compound:
            return super().spelled_out(name, value)
        each = [Parameter.spelled_out(self, name, item) for item in value]
        names = dict.fromkeys([name, *(other for own in each for other in own)])
        return {other: [own.get(other) for own in each] for other in names}

    def joined(self, name: str, given: object, implied: object) -> object:
        """The given and the implied values together, or None if they disagree for any gear."""
        lists = [value for value in (given, implied) if isinstance(value, list | tuple)]
        if given is None or not lists:
            return super().joined(name, given, implied)
        count = max(map(len, lists))
        columns = [
            list(value) * (count // max(len(value), 1))
            if isinstance(value, list | tuple)
            else [value] * count
            for value in (given, implied)
        ]
        if len(columns[0]) != len(columns[1]):
            return None
        each = []
        for own, meant in zip(*columns, strict=True):
            own = None if own == LEFT_OUT else own
            each.append(own if meant is None else Parameter.joined(self, name, own, meant))
            if meant is not None and each[-1] is None:
                return None
        return each
