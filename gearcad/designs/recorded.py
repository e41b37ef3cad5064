"""Hold a saved part to the defaults that were recorded with it."""

import math
from collections.abc import Mapping
from typing import Any

from gearcad.core.errors import Finding, InputError
from gearcad.core.quantities import LENGTH, shown
from gearcad.core.spec import Spec, plain
from gearcad.designs.design_writer import checksum
from gearcad.designs.migration import without_refused_keyways
from gearcad.designs.toml_text import TomlTable
from gearcad.parts.part import Part

ABOUT_THE_FILE = ("recorded_default", "defaults_chosen_anew", "keyway_left_out")
# A default tip is recorded as one or the other, depending on whether it was adapted.
_TIP = {"addendum", "tip_diameter"}


def without_checksums(defaults: Any) -> Any:
    """A table of defaults, less the checksums that are saved in it."""
    if not isinstance(defaults, dict):
        return defaults
    return {name: value for name, value in defaults.items() if name != "checksums"}


def is_untouched(given: Mapping[str, Any], defaults: object) -> bool:
    """Whether a part's values are as they were saved, the name aside."""
    sums = defaults.get("checksums") if isinstance(defaults, dict) else None
    return isinstance(sums, list) and sums[:1] == [checksum(given)]


def from_file(
    made: type[Part],
    given: TomlTable,
    recorded: TomlTable,
    defaults: TomlTable,
) -> Part:
    """The part of a table. `recorded` are its `defaults` by their parameters' names."""
    spec, sums, findings = made.KIND.spec, defaults.get("checksums"), list[Finding]()
    # Defaults that someone has edited hold, whatever else has changed.
    is_stale = isinstance(sums, list) and sums[1:] == [checksum(without_checksums(defaults))]
    if is_untouched(given, defaults):
        given, recorded, findings = without_refused_keyways(given, recorded)
        given, is_stale = _in_millimetres(given, spec), False
    recorded = _read(_in_millimetres(recorded, spec), spec)
    part = (_with_defaults_anew if is_stale else _with_recorded_defaults)(made, given, recorded)
    return part.with_findings(findings)


def _read(recorded: TomlTable, spec: type[Spec]) -> TomlTable:
    """Recorded values, read one at a time since those in tables make no whole sections."""

    def read(name: str, value: object) -> object:
        parameter = spec.parameters()[name]
        if not parameter.quantity.tables:
            return plain(parameter.read(name, value))
        if not (isinstance(value, list) and all(isinstance(own, dict) for own in value)):
            return value
        return [_read(own, parameter.quantity.tables) for own in value]

    return {name: read(name, value) for name, value in recorded.items()}


def _in_millimetres(table: TomlTable, spec: type[Spec]) -> TomlTable:
    """A length that gearcad saved as a number is millimetres beyond doubt."""

    def stated(name: str, value: object) -> object:
        if name not in spec.parameters():
            return value
        quantity = spec.parameters()[name].quantity
        if isinstance(value, list):
            return [stated(name, item) for item in value]
        if isinstance(value, dict) and quantity.tables:
            return _in_millimetres(value, quantity.tables)
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        return f"{value!r}{LENGTH.unit}" if is_number and quantity.is_length else value

    return {name: stated(name, value) for name, value in table.items()}


def _with_defaults_anew(made: type[Part], given: TomlTable, recorded: TomlTable) -> Part:
    """For a part that was edited since: its old keyway or shifts would no longer suit it."""
    part = made(**given)
    today = part.chosen_defaults
    changed = [n for n, value in recorded.items() if n in today and not _same(value, today[n])]
    message = f"The part was edited, so these defaults are chosen anew: {', '.join(changed)}."
    remedy = "To keep an old value, move its line above [defaults]."
    return part.with_findings([Finding("defaults_chosen_anew", message, remedy)] if changed else [])


def _with_recorded_defaults(made: type[Part], given: TomlTable, recorded: TomlTable) -> Part:
    """Recorded values that equal today's defaults stay defaults, so the findings stay too."""
    for name in (name for name in recorded if not made.KIND.spec.parameters()[name].recorded):
        raise InputError(
            f"`{name}` is not a recorded default. Move its line above [defaults].", name
        )
    try:
        part = made(**given)
    except InputError as error:
        try:
            return made(**(recorded | given))
        except InputError:
            raise error from None
    findings = []
    for name, value in recorded.items():
        today = part.chosen_defaults
        if (name not in today and not (name in _TIP and _TIP & today.keys())) or _same(
            value, today.get(name)
        ):
            continue
        if made.KIND.spec.parameters()[name].quantity.tables:
            value = _merged(name, given[name], value, today[name])
        try:
            part = made(**(given := given | {name: value}))
        except InputError as error:
            advice = (
                f"The file's defaults record `{name}`; delete that line to have it chosen anew."
            )
            raise InputError(f"{error} {advice}", error.parameter) from None
        message = (
            f"The file's defaults keep {name} at {shown(value)}, which is not what would be "
            "chosen now."
        )
        findings.append(
            Finding("recorded_default", message, "Delete that line to have it chosen anew.")
        )
    return part.with_findings(findings)


def _merged(name: str, given: Any, recorded: Any, today: list[TomlTable]) -> list[TomlTable]:
    """The given tables, with those recorded values that differ from today's choice."""
    if not isinstance(recorded, list) or len(recorded) != len(given):
        raise InputError(f"The defaults are for another number of `{name}`. Delete them.", name)
    tables = []
    for own, old, new in zip(given, recorded, today, strict=True):
        kept = {key: value for key, value in old.items() if not _same(value, new.get(key, value))}
        inner = {key: _merged(key, own[key], kept[key], new[key]) for key in kept.keys() & own}
        tables.append(kept | own | inner)
    return tables


def _same(recorded: object, today: object) -> bool:
    if isinstance(recorded, list) and isinstance(today, list):
        return len(recorded) == len(today) and all(map(_same, recorded, today))
    if isinstance(recorded, Mapping) and isinstance(today, Mapping):
        return all(_same(value, today[name]) for name, value in recorded.items() if name in today)
    if isinstance(recorded, int | float) and isinstance(today, int | float):
        return abs(recorded) < 1e12 and math.isclose(recorded, today, rel_tol=1e-10, abs_tol=1e-10)
    return recorded == today
