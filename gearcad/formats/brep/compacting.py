"""Make the kernel's STEP text smaller, with the same geometry."""

import re

_FOLD = re.compile(r"\n +")
# The kernel writes a p-curve, its parts and its context as one run of entities.
_PCURVE = re.compile(
    r"=DEFINITIONAL_REPRESENTATION\('',\(#(\d+)\),#(\d+)\);\n((?:#\d+=[A-Z][^\n]*\n)+)#\2=\([^\n]*\n"
)
_REFERENCE = re.compile(r"(#\d+)")
_LONGEST_LINE = 200
_STRETCH = re.compile(rf".{{1,{_LONGEST_LINE}}}(?:,|$)")


def compacted(text: str) -> str:
    """For text whose strings hold no user's words yet."""
    text = _FOLD.sub("", text).replace(" = ", "=")
    for zeros in (".0000000000000", ".000000000000"):
        text = text.replace(zeros + ",", ".,").replace(zeros + ")", ".)")
    text = _with_shared_pcurves(text)
    text = _with_shared_points(text) if "B_SPLINE_SURFACE" in text else text
    lines = text.split("\n")
    return "\n".join(
        [x if len(x) <= _LONGEST_LINE else "\n".join(_STRETCH.findall(x)) for x in lines]
    )


def _with_shared_points(text: str) -> str:
    """The poles of a spline surface's edge are its own outer poles."""
    kept, firsts, aliases = [], dict[str, str](), {}
    for line in text.split("\n"):
        number, is_point, coordinates = line.partition("=CARTESIAN_POINT")
        if is_point and (first := firsts.setdefault(coordinates, number)) != number:
            aliases[number] = first
        else:
            kept.append(line)
    pieces = _REFERENCE.split("\n".join(kept))
    pieces[1::2] = map(aliases.get, pieces[1::2], pieces[1::2])
    return "".join(pieces)


def _with_shared_pcurves(text: str) -> str:
    """Every tooth has the same curves in its faces' parameters, and all have one context."""
    first_uses: dict[str, tuple[str, str]] = {}

    def shared(match: re.Match[str]) -> str:
        own = match[1], match[2]
        if match[3].count("\n") != int(own[1]) - int(own[0]):
            return match[0]  # it has parts elsewhere
        first = first_uses.setdefault(_REFERENCE.sub("", match[3]), own)
        return (
            match[0]
            if first is own
            else f"=DEFINITIONAL_REPRESENTATION('',(#{first[0]}),#{first[1]});\n"
        )

    return _PCURVE.sub(shared, text)
