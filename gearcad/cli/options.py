"""Derive command-line options from the declared parameters."""

import argparse
import itertools
import re
from collections.abc import Collection, Sequence
from typing import Any, NoReturn

from gearcad.core.errors import InputError
from gearcad.core.parameters import Keywords, Parameter, describe, flag, nearest_name
from gearcad.core.quantities import SWITCH, shown
from gearcad.core.spec import Spec
from gearcad.core.units import show_inches_from_now
from gearcad.drives.per_gear import MIXED_NUMBER, PerGear
from gearcad.formats.options import OUTPUT

_FILE_NAME = re.compile(r".\.[A-Za-z]{3,4}$")
_NEGATIVE = re.compile(r"-[0-9.,]")
# Typed without quotes, as in 3/8 in or 32 DP, these belong to the number before them.
_TRAILING = re.compile(
    r"mm|in|inch|inches|thou|deg|degrees|d?p|pitch|pa|t|teeth|[lr]h|left|right|stub|spline|rpm"
    r"|ipm|in/min|mm/min|(?:[d-hkmnprs]|js)(?:[5-9]|1[01])(?:/[a-z]+[0-9]+)?",
    re.IGNORECASE,
)
_DEVIATIONS = re.compile(r"(±|\+/?-)[0-9.].*|(\+[0-9.]+|0)/[+-]?[0-9.]+[a-z]*")


class Parser(argparse.ArgumentParser):
    """The parser of one command.

    `unsuited` options stay out of the help, but are read, to be refused with a reason.
    """

    def __init__(
        self,
        command: str,
        usage: str,
        description: str,
        examples: Sequence[str],
        unsuited: Sequence[str] = (),
    ) -> None:
        super().__init__(
            prog=f"gearcad {command}",
            usage=f"%(prog)s {usage}",
            description=description,
            epilog="\n  ".join(["examples:", *(f"gearcad {command} {e}" for e in examples)]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        self._unsuited = unsuited
        self._groups: Keywords = {}
        self._lists: set[str] = set()
        self._switches: set[str] = set()
        self.names: list[str] = []

    def error(self, message: str) -> NoReturn:
        """Raise an InputError where argparse would print and exit."""
        raise InputError(f"{message}. See '{self.prog} --help'.")

    def group(self, title: str) -> Any:
        """The group of options under this heading of the help."""
        if title not in self._groups:
            self._groups[title] = self.add_argument_group(title)
        return self._groups[title]

    def add_spec(self, spec: type[Spec]) -> None:
        """Add an option for each parameter of a Spec."""
        for name, parameter in spec.parameters().items():
            if name == "inch" and name in self.names:
                continue  # one switch serves the part and its files
            settings = _settings(parameter)
            if name == "inch":  # the word after it may be a file
                settings = {"action": "store_const", "const": True, "help": settings["help"]}
            if isinstance(parameter, PerGear) or parameter.quantity.many:
                self._lists.add(flag(name))
            if settings.get("nargs") == "?":
                self._switches.add(flag(name))
            if name in self._unsuited:
                settings["help"] = argparse.SUPPRESS
            else:
                self.names.append(name)
            self.group(parameter.group).add_argument(flag(name), **settings)

    def read(self, arguments: Sequence[str]) -> Keywords:
        """The options that were typed, as text by their keywords."""
        # argparse takes -15deg or -0,3 for an option; a leading space keeps it a value.
        padded = [
            f" {word}" if _NEGATIVE.match(word) else word
            for word in _joined(arguments, self._lists)
        ]
        for index, (word, following) in enumerate(itertools.pairwise(padded)):
            if word in self._switches and _FILE_NAME.search(following):
                padded[index] += "=yes"  # or the switch would take the file for its value
        options, extra = self.parse_known_intermixed_args(padded)
        if extra:
            word = extra[0].partition("=")[0].strip()
            nearest = nearest_name(word, [*self.names, "output", "json"])
            advice = f"Did you mean {flag(nearest)}?" if nearest else f"See '{self.prog} --help'."
            if not word.startswith("-") and getattr(options, "spline", None):
                advice = 'Put a designation in quotes, as in --spline "DIN 5480 N 40x2x18x9H".'
            raise InputError(f"{shown(word)} is not an option of '{self.prog}'. {advice}")
        if getattr(options, "inch", None):
            show_inches_from_now()
        return {
            name: _unpadded(value) for name, value in vars(options).items() if value is not None
        }


def _joined(arguments: Sequence[str], lists: Collection[str]) -> list[str]:
    """The words, with each value that was typed with spaces as one. `lists` take several values."""
    words: list[str] = []
    option = ""
    for word in arguments:
        option, last = word if word.startswith("--") else option, words[-1] if words else ""
        has_unit = re.fullmatch(r"-?[0-9., /-]*[0-9]°?", last) and _TRAILING.fullmatch(word)
        has_limits = re.fullmatch('[^-].*[0-9a-z"]', last) and _DEVIATIONS.fullmatch(word)
        is_size = not option.endswith(("fit", "tolerance", "allowance"))
        is_mixed = option not in lists and MIXED_NUMBER.fullmatch(f"{last} {word}")
        if has_unit or (has_limits and is_size) or is_mixed:
            words[-1] += f" {word}"
        else:
            words.append(word)
    return words


def _unpadded(value: Any) -> Any:
    if isinstance(value, list):
        return [_unpadded(item) for item in value]
    return (
        value[1:]
        if isinstance(value, str) and value[:1] == " " and _NEGATIVE.match(value, 1)
        else value
    )


class _Once(argparse.Action):
    """The usual "last one wins" would ignore a value that the user gave."""

    def __call__(self, parser: Any, namespace: Any, values: Any, option: str | None = None) -> None:
        values = True if values == [] else values  # a switch on its own
        if getattr(namespace, self.dest) not in (None, values):
            raise InputError(f"`{self.dest}` is given twice. Give it once.", self.dest)
        setattr(namespace, self.dest, values)


def _settings(parameter: Parameter) -> Keywords:
    help_text = describe(parameter).replace("%", "%%")
    if isinstance(parameter, PerGear):
        count, word = (
            ("*", "yes|no")
            if parameter.quantity is SWITCH
            else ("+", parameter.quantity.placeholder)
        )
        return {"action": _Once, "nargs": count, "metavar": word, "help": help_text}
    if parameter.quantity is SWITCH:
        # A value is read too, as in a parts list, except where it could be the name of a file.
        if parameter.group == OUTPUT:
            return {"action": "store_const", "const": True, "help": help_text}
        return {
            "action": _Once,
            "nargs": "?",
            "const": True,
            "metavar": "yes|no",
            "help": help_text,
        }
    many = {"nargs": "+"} if parameter.quantity.many else {}
    action = "extend" if parameter.repeats else _Once
    return {"action": action, "metavar": parameter.quantity.placeholder, "help": help_text} | many
