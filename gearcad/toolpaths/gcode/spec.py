"""The parameters that say how a program is written."""

import os
from dataclasses import dataclass, replace
from importlib.resources import files

from gearcad.core import values
from gearcad.core.quantities import CHOICE, COUNT, SWITCH, Quantity
from gearcad.core.spec import Spec, declare

CODES = "machine codes"
BUILT_IN = files(__package__) / "controllers"
CONTROLLERS = tuple(
    sorted(
        file.name.removesuffix(".toml")
        for file in BUILT_IN.iterdir()
        if file.name.endswith(".toml")
    )
)
Blocks = tuple[str, ...]


def _read_blocks(value: object) -> Blocks:
    items = value if isinstance(value, list | tuple) else [value]
    text = "\n".join(map(values.read_text, items))
    lines = tuple(text.replace("\\n", "\n").splitlines())
    if len(text) > 2**16 or not all(
        line.isascii() and line.expandtabs().isprintable() for line in lines
    ):
        raise ValueError("is not G-code. Use at most 64 kB of plain ASCII")
    return lines


def _read_path(value: object) -> str:
    return values.read_text(os.fspath(value) if isinstance(value, os.PathLike) else value)


BLOCKS = Quantity(_read_blocks, "CODE", annotation="str | Sequence[str]")
FILE = Quantity(_read_path, "FILE", annotation="str | os.PathLike[str]")
CONTROLLER = replace(FILE, placeholder="NAME")


@dataclass(frozen=True, kw_only=True)
class ControlSpec(Spec):
    """The controller, and the user's own codes."""

    controller: str | None = declare(
        CONTROLLER, "a dialect's .toml file", CODES, words=CONTROLLERS, longest=4096
    )
    program_number: int | None = declare(
        COUNT, "the program's number (1)", CODES, limits=(1, 99_999_999), marks="o|l"
    )
    line_numbers: bool | None = declare(
        SWITCH, "number the blocks (as the dialect says)", CODES, implied=True
    )
    work_offset: str | None = declare(
        CHOICE, "work offset (G54)", CODES, words=[f"G{number}" for number in range(54, 60)]
    )
    coolant: str | None = declare(
        CHOICE,
        "coolant (flood)",
        CODES,
        words=["flood", "mist", "off"],
        synonyms={"none": "off", "no": "off", "dry": "off"},
    )
    tool_number: int | None = declare(
        COUNT, "number of the first tool; the others follow (1)", CODES, limits=(1, 9990), marks="t"
    )
    only_tool: int | None = declare(
        COUNT, "write only the work of this tool", CODES, limits=(1, 9999), marks="t"
    )
    header: Blocks | None = declare(
        BLOCKS, "the first lines; \\n parts them, @FILE reads them", CODES
    )
    footer: Blocks | None = declare(
        BLOCKS, "the last lines; M2 is added unless they end the program", CODES
    )
    thread_code: Blocks | None = declare(
        BLOCKS, "lines that thread the wire (M0) or start the beam (M3)", CODES
    )
    cut_code: Blocks | None = declare(
        BLOCKS, "lines that cut the wire (M0) or stop the beam (M5)", CODES
    )
