"""Read the parts of a design file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gearcad.core import values
from gearcad.core.errors import InputError, within
from gearcad.core.parameters import Parameter, unknown_name
from gearcad.core.quantities import COUNT, Quantity, shown
from gearcad.core.spec import MOST_TABLES, Spec
from gearcad.core.text import file_stem, shown_path
from gearcad.core.unit_doubts import inch_sign, unit_findings
from gearcad.core.units import showing_inches
from gearcad.designs import toml_text
from gearcad.designs.design_writer import FORMAT
from gearcad.designs.headings import key_of, read_heading
from gearcad.designs.recorded import from_file, is_untouched, without_checksums
from gearcad.designs.toml_text import TomlTable
from gearcad.formats.decoding import MEGABYTE, decode, known_encoding, read_bytes
from gearcad.parts.assembly import Assembly
from gearcad.parts.bodies import SingleBody
from gearcad.parts.gear_spec import GearSpec
from gearcad.parts.mounting import seat_of_section
from gearcad.parts.part import NamedSpec, Part
from gearcad.parts.placing import PlacedPart, PlaceSpec
from gearcad.parts.registry import PARTS, part_class
from gearcad.parts.shaft import Shaft

LARGEST = MEGABYTE

_STRUCTURE = ("format", "kind", "defaults", "parts", "gears", "section", "at", "fatigue")


@dataclass(frozen=True)
class Design:
    """What a file holds, and notes on how it was read. The [fatigue] table belongs to no part."""

    parts: list[Part]
    notes: list[str]
    fatigue: object


def read_design(path: Path, encoding: str | None = None) -> Design:
    """The parts of a design file. An error names the file."""
    encoding = known_encoding(encoding)
    with within(shown_path(path), is_file=True):
        return parse_design(read_bytes(path, LARGEST), encoding)


def load_case(design: Design, path: Path, spec: type[Spec], is_inch: bool) -> TomlTable:
    """The values of a design's [fatigue] table, each with its unit."""
    parameters = spec.parameters()
    with within(shown_path(path), is_file=True), within("[fatigue]"), showing_inches(False):
        given = _keywords(design.fatigue, parameters)
        with spec.units_of({"inch": is_inch} | given):
            return {name: parameters[name].with_unit(name, value) for name, value in given.items()}


def pick(parts: Sequence[Part], name: str | None, remedy: str) -> Part:
    """A gear of a drive or an assembly goes by its own name, or by one like stage.pinion."""
    names = [part.name for part in parts]
    found = [part for part in parts if name in (None, part.name)]
    if not found:
        inner = {
            f"{part.name}.{member.name}": member
            for part in parts
            for members in part.members.values()
            for member in members
            if isinstance(member, Part)
        }
        names += inner
        found = [member for key, member in inner.items() if name in (key, member.name)]
    if len(found) != 1:
        trouble = "The file holds several parts" if found else f"No part is named {shown(name)}"
        raise InputError(
            f"{trouble}: there are {', '.join(map(shown, names[:12]))}. {remedy}",
            "name",
        )
    return found[0]


def parse_design(content: bytes, encoding: str | None = None) -> Design:
    """The parts that the bytes of a design file describe."""
    text, notes = decode(content, encoding)
    whole = _structured(toml_text.parse(text))
    _check_format(whole.pop("format", FORMAT))
    fatigue = whole.pop("fatigue", {})
    if fatigue and isinstance(fatigue, dict) and "inch" in whole:
        fatigue = {"inch": whole["inch"]} | fatigue
    return Design(_parts(whole), notes, fatigue)


def _parts(whole: TomlTable) -> list[Part]:
    if not whole:
        raise InputError(
            "The file describes no part. Start with lines such as module = 2 and teeth = 20."
        )
    units = {key: whole[key] for key in whole if key == "inch" and len(whole) > 1}
    tables = {key: value for key, value in whole.items() if key not in units}
    if not all(map(_holds_tables, tables.values())) or {"sections", "engagements", "defaults"} & {
        *map(key_of, whole)
    }:
        return [_part(whole)]
    parts = []
    for label, table in _listed(tables):
        with within(label):
            parts.append(_part(units | table))
    check_names(parts)
    return parts


def check_names(parts: Sequence[Part]) -> None:
    """Names become file names, and some systems take no account of case."""
    seen = set()
    for part in parts:
        if (stem := file_stem(part.name).casefold()) in seen:
            raise InputError(
                f"Two parts have the name {shown(part.name)}. Give each its own `name`.", "name"
            )
        seen.add(stem)


def _check_format(version: object) -> None:
    try:
        number = values.read_count(version)
    except ValueError:
        number = 0
    if number > FORMAT:
        message = (
            f"The file has format {number}, and this gearcad reads up to {FORMAT}. Upgrade gearcad."
        )
        raise InputError(message, "format")
    if number < 1:
        raise InputError(
            f"The format {shown(version)} is not known. Write format = {FORMAT}.", "format"
        )


def _structured(table: TomlTable) -> TomlTable:
    """The table with its structural keys in their plain spelling, and no empty values."""
    keys = {key: key_of(key) if key_of(key) in _STRUCTURE else key for key in table}
    if len(set(keys.values())) < len(keys):
        raise InputError("A key stands twice, in different spellings. Keep one.")
    return {keys[key]: value for key, value in table.items() if value != ""}


def _holds_tables(value: object) -> bool:
    items = value if isinstance(value, list) else [value]
    return bool(items) and all(isinstance(item, dict) for item in items)


def _listed(tables: TomlTable) -> list[tuple[str, TomlTable]]:
    """Parts under any of [[parts]], [[gear]], [parts.NAME], [gear.NAME], [gear] or [NAME]."""
    found: list[tuple[str, TomlTable]] = []
    for key, value in tables.items():
        word = key_of(key).removesuffix("s")
        implied = {"kind": word} if word in PARTS else {}
        grouped = word in (*PARTS, "part")
        if not _holds_tables(value):
            raise InputError(f"{shown(key)} must hold tables. Write [[{key_of(key)}]] above each.")
        if isinstance(value, list):
            found += [
                (f"{key} {number}", implied | _structured(item))
                for number, item in enumerate(value, 1)
            ]
        elif grouped and value and all(isinstance(item, dict) for item in value.values()):
            found += [(shown(name), implied | _named(name, item)) for name, item in value.items()]
        else:
            found.append(
                (shown(key), implied | (_structured(value) if grouped else _named(key, value)))
            )
    # Whatever was saved must open, and only saved parts have defaults.
    if sum("defaults" not in table for _, table in found) > MOST_TABLES:
        raise InputError(
            f"The file has more than {MOST_TABLES} parts. Split it, or use a parts list."
        )
    return found


def _named(name: str, table: TomlTable) -> TomlTable:
    return _structured(table) | ({} if "name" in map(key_of, table) else {"name": name})


def _part(table: TomlTable) -> Part:
    table = dict(table)
    kind = key_of(str(table.pop("kind", None) or _likely_kind(table)))
    if kind not in PARTS:
        raise InputError(
            f"The kind {shown(kind)} is not known. Use one of {', '.join(PARTS)}.", "kind"
        )
    made, spec = part_class(kind), part_class(kind).KIND.spec
    members = table.pop({"assembly": "parts", "shaft": "gears"}.get(kind, ""), None)
    defaults = table.pop("defaults", {})
    given = _keywords(table, spec.parameters())
    units = {"inch": given["inch"]} if "inch" in given else {}
    if kind == "assembly":
        _keywords(defaults, {})
        given.pop("inch", None)
        return _assembly(
            [(label, units | own) for label, own in _listed({"parts": members})], given
        )
    recorded = _keywords(without_checksums(defaults), spec.parameters())
    part = from_file(made, given, recorded, defaults)
    if members is None or not isinstance(part, Shaft):
        return part
    gears = [_placed(label, units | item, part) for label, item in _listed({"gears": members})]
    return Assembly([part, *gears, *part.keys], name=part.name)


def _assembly(members: list[tuple[str, TomlTable]], given: TomlTable) -> Assembly:
    placed = [_placed(label, item) for label, item in members]
    # Release 1.0.0 saved some kinds of part without checksums, but never a gear.
    is_saved = all(
        is_untouched({k: v for k, v in item.items() if k not in _STRUCTURE}, item.get("defaults"))
        for (_, item), at in zip(members, placed, strict=True)
        if at.part.KIND.word == "gear"
    )
    return Assembly.as_saved(placed, **given) if is_saved else Assembly(placed, **given)


def _likely_kind(table: TomlTable) -> str:
    keys = {key_of(key): value for key, value in table.items()}
    if "engagements" in keys:
        return "gearbox"
    if "sections" in keys:
        return "shaft"
    if isinstance(keys.get("teeth", keys.get("z")), list):
        return "planetary" if "planets" in keys else "pair"
    return "assembly" if "parts" in keys else "gear"


def _keywords(table: object, parameters: Mapping[str, Parameter]) -> TomlTable:
    if not isinstance(table, dict):
        raise InputError(f"{shown(table)} stands where a table belongs. Give its values by name.")
    given: TomlTable = {}
    for text, value in table.items():
        heading = read_heading(text, parameters)
        if heading is None and isinstance(value, dict):
            message = (
                f"The table {shown(text)} stands among a part's values. "
                "Give each part a table with all its values, and quote names with dots."
            )
            raise InputError(message, text)
        if heading is None:
            raise unknown_name(text, [*parameters, "kind", "format"])
        if heading.name in given:
            raise InputError(
                f"`{heading.name}` is given twice, under two of its names. Keep one.", heading.name
            )
        quantity = parameters[heading.name].quantity
        if quantity.tables and isinstance(value, list) and _holds_tables(value):
            value = [_inner(quantity, number, item) for number, item in enumerate(value, 1)]
        given[heading.name] = heading.with_unit(value)
    return given


def _inner(quantity: Quantity, number: int, table: TomlTable) -> TomlTable:
    with within(f"{quantity.word} {number}"):
        return _keywords(table, quantity.tables.parameters())


def _placed(label: str, table: TomlTable, shaft: Shaft | None = None) -> PlacedPart:
    """A part at its place. On a shaft it may name its section, and then takes that one's seat."""
    with within(label):
        # A saved place is always in millimetres.
        with NamedSpec.units_of({} if "defaults" in table else table):
            at = PlaceSpec.read(_keywords(table.pop("at", {}), PlaceSpec.parameters()))
        place = at.given()
        if shaft is not None and "section" in table:
            sections = shaft.spec.given()["sections"]
            counted = Parameter(COUNT, "", "", limits=(1, len(sections)))
            index = counted.read("section", table.pop("section")) - 1
            place["z"] = place.get("z", 0.0) + shaft.levels[index]
            headings = {key: read_heading(key, GearSpec.parameters()) for key in table}
            own = {heading.name: table[key] for key, heading in headings.items() if heading}
            table = seat_of_section(own, sections[index]) | table
        part = _part(table)
        if not isinstance(part, SingleBody):
            raise InputError(
                "A drive or an assembly cannot be placed in another. List its gears.", "kind"
            )
        if "defaults" not in table:
            signs = [inch_sign(own.spec) for own in (part, shaft) if own]
            part = part.with_findings(unit_findings(at, beside=max(signs)))
        return part.at(**place)
