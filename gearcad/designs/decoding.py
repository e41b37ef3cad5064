"""Get the text of a user's file, however it was saved."""

import codecs
from pathlib import Path

from gearcad.errors import FileError, InputError

MEGABYTE = 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if "\0" in str(path) or not path.is_file():
            raise InputError(f"There is no file {str(path)!r}. Check its name and folder.")
        with path.open("rb") as stream:
            content = stream.read(most + 1)
    except OSError as error:
        remedy = "Close it in other programs, and check its permissions."
        raise FileError(f"Cannot read {str(path)!r}: {error.strerror}. {remedy}") from None
    if len(content) > most:
        raise InputError(f"The file is larger than the limit of {most // MEGABYTE} MB. Split it.")
    return content


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if the encoding had to be assumed."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if marked is None and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for encoding in [marked] if marked else ["utf-8", "cp1252"]:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        notes = ["The file is not UTF-8, so it is read as Windows-1252."] * (encoding == "cp1252")
        for ending in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(ending, "\n")
        return text.lstrip("\N{BYTE ORDER MARK}").rstrip("\x1a"), notes
    raise InputError("The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")
