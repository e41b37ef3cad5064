"""Turn geometry that does not work into a refusal that names the nearest value that does.

Remedies are found by building the part again, so each one offered is known to work.
"""

import dataclasses
import math
from collections.abc import Callable
from typing import Any, TypeVar

from gearcad.errors import InputError
from gearcad.parameters import COUNT, Spec, shown

S = TypeVar("S", bound=Spec)
T = TypeVar("T")

MORE, LESS = 1, -1
_MOST_REMEDIES = 2
_MOST_CHANGES = 3


class Fault(Exception):
    """The geometry fails. `levers` says which parameters help and which way, the best first."""

    def __init__(self, code: str, reason: str, **levers: int) -> None:
        super().__init__(reason)
        self.code = code
        self.levers = levers


def build_or_refuse(build: Callable[[S], T], spec: S) -> T:
    try:
        return build(spec)
    except Fault as fault:
        raise _refusal(build, spec, fault) from None


def _refusal(build: Callable[[S], Any], spec: S, fault: Fault) -> InputError:
    levers = [name for name in fault.levers if spec.current(name) is not None]
    cures: list[dict[str, float]] = []
    for most_changes in (1, _MOST_CHANGES):
        for name in levers:
            if len(cures) < (_MOST_REMEDIES if most_changes == 1 else 1):
                cure = _cure(build, spec, fault, name, most_changes)
                cures += [cure] if cure else []
    blamed = next(iter(cures[0])) if cures else next(iter(levers), None)
    blamed = next(filter(spec.has, levers), blamed)
    offers = [
        " with ".join(_offer(spec, name, value) for name, value in cure.items()) for cure in cures
    ] or [f"a {'larger' if fault.levers[name] > 0 else 'smaller'} `{name}`" for name in levers]
    subject = f"`{blamed}` {shown(spec.current(blamed))} does not work" if blamed else "Refused"
    advice = f" Use {', or '.join(offers)}." if offers else ""
    return InputError(f"{subject}: {fault}.{advice}", blamed, tuple(cures))


def _offer(spec: Spec, name: str, value: float) -> str:
    before = spec.current(name)
    way = "" if before is None else " or more" if value > before else " or less"
    return f"`{name}` {shown(value)}{way}"


def _cure(
    build: Callable[[S], Any], spec: S, fault: Fault, name: str, most_changes: int
) -> dict[str, float] | None:
    """Changes that make the part sound, starting with `name`."""
    changes: dict[str, float] = {}
    for _ in range(2 * _MOST_CHANGES):
        value = _nearest_without(build, spec, fault, name)
        if value is None:
            return None
        changes[name] = value
        spec = _with(spec, name, value)
        remaining = _fault_of(build, spec)
        if remaining is None:
            return changes
        if remaining.levers.get(name) != fault.levers[name]:
            usable = [n for n in remaining.levers if spec.current(n) is not None]
            others = [n for n in usable if n not in changes]
            if not others or len(changes) == most_changes:
                return None
            name = others[0]
        fault = remaining
    return None


def _nearest_without(build: Callable[[S], Any], spec: S, fault: Fault, name: str) -> float | None:
    """The nearest round value of one parameter at which this fault is gone."""
    parameter, start, way = spec.parameters()[name], spec.current(name), fault.levers[name]
    assert start is not None
    assert parameter.limits is not None
    places = 0 if parameter.kind is COUNT else 6 if 0 < abs(start) < 0.1 else 4
    scale: int = 10**places

    def value(steps: int) -> float:
        return round(way * steps / scale, places)

    def persists(steps: int) -> bool:
        found = _fault_of(build, _with(spec, name, value(steps)))
        return found is not None and found.code == fault.code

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


def _with(spec: S, name: str, value: float) -> S:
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
