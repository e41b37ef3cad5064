"""Keep users' text as text wherever it is written."""


def visible(text: str) -> str:
    """The text on one line, with characters that do not print written as escapes."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
