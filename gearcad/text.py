"""Keep users' text as text wherever it is written."""

import hashlib
import re
import unicodedata

_LONGEST_STEM = 120
_DEVICE = re.compile(r"CON|PRN|AUX|NUL|CON(IN|OUT)\$|(COM|LPT)[0-9¹²³]", re.IGNORECASE)


def visible(text: str) -> str:
    """The text on one line, with characters that do not print written as escapes."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def escaped(character: str) -> str:
    """As TOML and Python write a character by its number."""
    code = ord(character)
    return f"\\u{code:04X}" if code < 0x10000 else f"\\U{code:08X}"


def ascii_only(text: str) -> str:
    return "".join(c if " " <= c <= "~" else escaped(c) for c in text)


def file_stem(name: str) -> str:
    """A file name that stays in its folder on any system. Different names give different stems."""
    name = unicodedata.normalize("NFC", name)
    stem = "".join(c if c.isprintable() and c not in '<>:"/\\|?*%' else _percent(c) for c in name)
    stem = re.sub(r"^[. ~=+@-]|[. ]$", lambda match: _percent(match[0]), stem)
    if _DEVICE.fullmatch(stem.partition(".")[0].rstrip()):
        stem = _percent(stem[0]) + stem[1:]
    if len(stem.encode()) > _LONGEST_STEM:
        digest = hashlib.sha256(name.encode()).hexdigest()[:8]
        stem = f"{stem.encode()[: _LONGEST_STEM - 9].decode(errors='ignore')}~{digest}"
    return stem


def spreadsheet_text(text: str) -> str:
    """Text that a spreadsheet will show, not run."""
    text = visible(text)
    return (
        f"'{text}"
        if unicodedata.normalize("NFKC", text).lstrip().startswith(tuple("=+-@"))
        else text
    )


def _percent(character: str) -> str:
    return "".join(f"%{byte:02X}" for byte in character.encode())
