"""Open what release 1.0.0 saved, where its values would now be refused."""

from gearcad.core.errors import Finding
from gearcad.core.parameters import LEFT_OUT
from gearcad.designs.toml_text import TomlTable
from gearcad.seats.keyway_spec import KEYWAY_OPTIONS

_DETAILS = (*KEYWAY_OPTIONS[1:], "keyway_spacing")


def without_refused_keyways(
    given: TomlTable, recorded: TomlTable
) -> tuple[TomlTable, TomlTable, list[Finding]]:
    """A drive's values and defaults, less the keyway details of gears with `keyway` false.

    1.0.0 let those details override the "false", and recorded the keyway that it then cut.
    """
    switches = given.get("keyway")
    if not isinstance(switches, list) and switches is not False:
        return given, recorded, []
    count = len(switches) if isinstance(switches, list) else 1
    plain = [s is False for s in (switches if isinstance(switches, list) else [switches])]

    def cleared(table: TomlTable) -> TomlTable:
        kept = dict(table)
        for name in filter(table.__contains__, _DETAILS):
            each = table[name] if isinstance(table[name], list) else [table[name]] * count
            if all(plain):
                del kept[name]
            elif any(plain) and len(each) == count and (table is recorded or each is table[name]):
                kept[name] = [LEFT_OUT if off else v for v, off in zip(each, plain, strict=True)]
        return kept

    now = cleared(given), cleared(recorded)
    if now == (given, recorded):
        return given, recorded, []
    message = (
        "The file says `keyway` no for a gear that release 1.0.0 keyed. Its bore is now round."
    )
    return *now, [Finding("keyway_left_out", message, "To have the keyway, change that to yes.")]
