"""Try remedies on a whole drive, so that what a refusal offers is known to work."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from gearcad.drives.refusals import MeshError
from gearcad.errors import InputError
from gearcad.parameters import Spec, shown
from gearcad.remedies import Changes

S = TypeVar("S", bound=Spec)

_SHARES_KEPT = (0.9, 0.75, 0.5, 0.25, 0.0)


def build_drive(build: Callable[[S], None], spec: S, **usual: float) -> None:
    """If the gears do not mesh, shifts are moved towards 0 and other values towards the `usual`."""
    try:
        return build(spec)
    except MeshError as error:
        refusal = error
    except InputError as error:
        if error.parameter != "center_distance" or not error.remedies:
            raise
        # The range knows nothing of later checks, such as that of the planets.
        cure = _cure(build, spec, dict(error.remedies[0]))
        more = f" At the nearest, the drive needs {_offer(cure)}." * (len(cure) > 1)
        raise InputError(f"{error}{more}", error.parameter, (cure,) * bool(cure)) from None
    given = spec.given()
    for name, value in _milder(given, {"shift": 0.0, "pinion_shift": 0.0} | usual):
        if cure := _cure(build, spec, {name: value}):
            trouble = f"{_offer({name: given[name]})} does not work: {refusal.trouble}."
            raise InputError(f"{trouble} Use {_offer(cure)}.", name, (cure,))
    raise InputError(str(refusal), refusal.parameter)


def _milder(given: Mapping[str, Any], usual: Mapping[str, float]) -> Iterator[tuple[str, Any]]:
    for share in _SHARES_KEPT:
        for name in filter(given.__contains__, usual):
            rest = (1 - share) * usual[name]
            moved = [
                value if isinstance(value, str) else round(share * value + rest, 3) + 0.0
                for value in _listed(given[name])
            ]
            yield name, moved if moved[1:] else moved[0]


def _cure(build: Callable[[S], None], spec: S, changes: Changes) -> Changes:
    """The changes if they work, perhaps with a remedy for what they bring to light."""
    try:
        build(replace(spec, **changes))
    except InputError as error:
        further = [remedy for remedy in error.remedies if changes.keys().isdisjoint(remedy)]
        return _cure(build, spec, changes | dict(further[0])) if further else {}
    return changes


def _offer(changes: Changes) -> str:
    return " with ".join(
        " ".join([f"`{name}`", *(shown(item).strip("'") for item in _listed(value))])
        for name, value in changes.items()
    )


def _listed(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]
