"""Findings that wait until they are asked for."""

from collections.abc import Callable, Iterable

from gearcad.core.errors import Finding
from gearcad.core.units import showing_inches, shows_inches


class Later:
    """Findings that are worked out only if they are asked for, in the unit that is shown now."""

    def __init__(self, find: Callable[..., Iterable[Finding]], *arguments: object) -> None:
        self._find, self._arguments, self._is_inch = find, arguments, shows_inches()

    def findings(self) -> list[Finding]:
        """Work them out."""
        with showing_inches(self._is_inch):
            return list(self._find(*self._arguments))
