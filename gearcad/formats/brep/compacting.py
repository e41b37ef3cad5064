"""Make the kernel's STEP text smaller, with the same geometry."""

import itertools
import re

_FOLD = re.compile(r"\n +")
# The kernel writes a p-curve, its parts and its context as one run of entities.
_PCURVE = re.compile(
    r"=DEFINITIONAL_REPRESENTATION\('',\(#(\d+)\),#(\d+)\);\n((?:#\d+=[A-Z][^\n]*\n)+)#\2=\([^\n]*\n"
)
_POINT = re.compile(r"\n(#\d+)(=CARTESIAN_POINT[^\n]*)")
_REFERENCE = re.compile(r"(#\d+)")
_LONGEST_LINE = 200
_LONG_LINE = re.compile(rf"\n[^\n]{{{_LONGEST_LINE},}}")
_STRETCH = re.compile(rf".{{1,{_LONGEST_LINE}}}(?:,|$)")
# A chunk stays in the processor's cache. Under a few of them, sharing points is not worth its time.
_CHUNK, _FEWEST_CHUNKS = 2**19, 4


def compacted(text: str) -> str:
    """For text whose strings hold no user's words yet."""
    faces = (text.find("= ADVANCED_FACE", start) for start in range(_CHUNK, len(text), _CHUNK))
    bounds = sorted({0, len(text), *(text.rfind("\n", 0, at) + 1 for at in faces if at > 0)})
    pcurves: dict[str, tuple[str, str]] = {}
    chunks = []
    for start, end in itertools.pairwise(bounds):
        chunk = _FOLD.sub("", text[start:end]).replace(" = ", "=")
        for zeros in (".0000000000000", ".000000000000"):
            chunk = chunk.replace(zeros + ",", ".,").replace(zeros + ")", ".)")
        chunk = _with_shared_pcurves(chunk, pcurves)
        chunk = _with_shared_points(chunk) if len(bounds) > _FEWEST_CHUNKS else chunk
        chunks.append(
            _LONG_LINE.sub(lambda line: "\n".join(["", *_STRETCH.findall(line[0])]), chunk)
        )
    return "".join(chunks)


def _with_shared_points(text: str) -> str:
    """An edge's poles are its surface's too. Only the entity just before a point refers to it."""
    pieces = _POINT.split(text)
    numbers, places = pieces[1::3], pieces[2::3]
    firsts = dict(zip(reversed(places), reversed(numbers), strict=True))
    aliases = dict(zip(numbers, map(firsts.__getitem__, places), strict=True))
    # A NUL stands in for each point's line, so that only the other lines are searched.
    between = _REFERENCE.split("\0".join(pieces[::3]))
    between[1::2] = map(aliases.get, between[1::2], between[1::2])
    pieces[::3] = "".join(between).split("\0")
    pieces[1::3] = [
        f"\n{n}{at}" if aliases[n] is n else "" for n, at in zip(numbers, places, strict=True)
    ]
    del pieces[2::3]
    return "".join(pieces)


def _with_shared_pcurves(text: str, first_uses: dict[str, tuple[str, str]]) -> str:
    """Every tooth has the same curves in its faces' parameters."""

    def shared(match: re.Match[str]) -> str:
        own = match[1], match[2]
        if match[3].count("\n") != int(own[1]) - int(own[0]):
            return match[0]  # it has parts elsewhere
        first = first_uses.setdefault(_REFERENCE.sub("", match[3]), own)
        if first is own:
            return match[0]
        return f"=DEFINITIONAL_REPRESENTATION('',(#{first[0]}),#{first[1]});\n"

    return _PCURVE.sub(shared, text)
