"""Turn geometry that does not work into a refusal that names the nearest value that does.

Remedies are found by building the part again, so each one offered is known to work.
"""

import contextlib
import dataclasses
import itertools
import math
from collections.abc import Callable
from typing import Any, TypeVar

from gearcad.errors import InputError
from gearcad.parameters import COUNT, Spec, shown

S = TypeVar("S", bound=Spec)
T = TypeVar("T")

MORE, LESS = 1, -1
_MOST_REMEDIES = 2
_MOST_CHANGES = 6


class Fault(Exception):
    """The geometry fails. `levers` says which parameters help and which way, the best first.

    `choices` may name a parameter that is no number, and values to try for it.
    """

    def __init__(self, code: str, reason: str, **levers: int) -> None:
        super().__init__(reason)
        self.code = code
        self.levers = levers
        self.choices: tuple[str, list[str]] | None = None


def build_or_refuse(build: Callable[[S], T], spec: S) -> T:
    try:
        return build(spec)
    except Fault as fault:
        raise _refusal(build, spec, fault) from None


def _refusal(build: Callable[[S], Any], spec: S, fault: Fault) -> InputError:
    if fault.choices:
        name, choices = fault.choices
        for choice in choices:
            if not _fault_of(build, _with(spec, name, choice)):
                subject = f"`{name}` {shown(getattr(spec, name))} does not work"
                return InputError(f"{subject}: {fault}. Use {choice!r}.", name, ({name: choice},))
    levers = _usable(spec, fault)
    levers[1:] = sorted(levers[1:], key=lambda name: not spec.has(name) or name == "teeth")
    singles = (_single_cure(build, spec, fault, name) for name in levers)
    cures = list(itertools.islice(filter(None, singles), _MOST_REMEDIES))
    if not cures and (combined := _combined_cure(build, spec, fault, {})):
        cures = [combined]
    blamed = next(filter(spec.has, levers), next(iter(levers), None))
    offers = [
        " with ".join(_offer(spec, name, value) for name, value in cure.items()) for cure in cures
    ] or _first_step(build, spec, fault)
    subject = (
        f"`{blamed}` {shown(spec.current(blamed))} does not work"
        if blamed
        else "This does not work"
    )
    advice = f" Use {', or '.join(offers)}." if offers else ""
    return InputError(f"{subject}: {fault}.{advice}", blamed, tuple(cures))


def _offer(spec: Spec, name: str, value: float) -> str:
    before = spec.current(name)
    way = "" if before is None else " or more" if value > before else " or less"
    return f"`{name}` {shown(value)}{way}"


def _first_step(build: Callable[[S], Any], spec: S, fault: Fault) -> list[str]:
    """Advice for a part with too many faults to cure at once."""
    levers = _usable(spec, fault)
    for name in levers:
        value = _nearest(build, spec, name, fault.levers[name], fault.code)
        if value is not None:
            return [f"{_offer(spec, name, value)} to start with; other values must change too"]
    return [f"a {'larger' if fault.levers[name] > 0 else 'smaller'} `{name}`" for name in levers]


def _usable(spec: Spec, fault: Fault) -> list[str]:
    """The levers that have a value to move, and that do not conflict with what was given."""
    usable = []
    for name in fault.levers:
        if (value := spec.current(name)) is not None:
            with contextlib.suppress(InputError):
                _with(spec, name, value)
                usable.append(name)
    return usable


def _single_cure(build: Callable[[S], Any], spec: S, fault: Fault, name: str) -> dict[str, float]:
    """A value of one parameter that makes the part sound, if there is one."""
    value = _nearest(build, spec, name, fault.levers[name], fault.code)
    if value is not None and _fault_of(build, _with(spec, name, value)):
        value = _nearest(build, _with(spec, name, value), name, fault.levers[name], None)
    return {} if value is None else {name: value}


def _combined_cure(
    build: Callable[[S], Any], spec: S, fault: Fault, changes: dict[str, float], depth: int = 1
) -> dict[str, float]:
    """Cure one fault after another."""
    for name in _usable(spec, fault):
        value = _nearest(build, spec, name, fault.levers[name], fault.code)
        if value is None:
            continue
        changed, cure = _with(spec, name, value), changes | {name: value}
        remaining = _fault_of(build, changed)
        if remaining is None:
            return cure
        if remaining.levers.get(name) == -fault.levers[name] and len(remaining.levers) == 1:
            continue
        if depth < _MOST_CHANGES and remaining.levers:
            return _combined_cure(build, changed, remaining, cure, depth + 1)
    return {}


def _nearest(
    build: Callable[[S], Any], spec: S, name: str, way: int, code: str | None
) -> float | None:
    """The nearest round value of a parameter at which the fault `code` is gone, or any fault."""
    parameter, start = spec.parameters()[name], spec.current(name)
    assert start is not None
    assert parameter.limits is not None
    places = 0 if parameter.kind is COUNT else 6 if 0 < abs(start) < 0.1 else 4
    scale: int = 10**places

    def value(steps: int) -> float:
        return round(way * steps / scale, places)

    def persists(steps: int) -> bool:
        found = _fault_of(lambda s: build(_with(s, name, value(steps))), spec)
        return found is not None and code in (found.code, None)

    failing = math.floor(way * start * scale + 1e-6)
    last = math.floor(way * parameter.limits[way > 0] * scale + 1e-6)
    stride = max(1, scale // 64)
    while failing < last and persists(passing := min(failing + stride, last)):
        failing, stride = passing, stride * 2
    if failing >= last:
        return None
    while passing - failing > 1:
        middle = (passing + failing) // 2
        failing, passing = (middle, passing) if persists(middle) else (failing, middle)
    return int(value(passing)) if parameter.kind is COUNT else value(passing)


def _with(spec: S, name: str, value: float | str) -> S:
    changes: dict[str, Any] = {name: value}
    return dataclasses.replace(spec, **changes)


def _fault_of(build: Callable[[S], Any], spec: S) -> Fault | None:
    try:
        build(spec)
    except Fault as fault:
        return fault
    except InputError as error:
        return Fault("input", str(error))
    return None
