"""A module that is imported when it is first used."""

import importlib
from typing import Any


class LazyModule:
    """Stands for a module that is slow to load, optional or circular, so that hints resolve."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        return getattr(importlib.import_module(self._name), attribute)
