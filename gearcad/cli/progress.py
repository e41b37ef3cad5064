"""Say on standard error what long work is doing."""

from __future__ import annotations

import contextlib
import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn

from gearcad.core.text import visible

if TYPE_CHECKING:
    from tqdm import tqdm

PATIENCE = 2.0
"""Seconds before anything is shown."""


def progress_bar(**settings: Any) -> tqdm[NoReturn]:
    """A tqdm bar that is drawn only on a terminal, and leaves no line behind."""
    from tqdm import tqdm

    columns, lines = shutil.get_terminal_size()  # tqdm draws nothing on a terminal of unknown size
    return tqdm(disable=None, leave=False, ncols=columns - 1, nrows=lines, **settings)


@contextlib.contextmanager
def stages() -> Iterator[Callable[[str], None]]:
    """A terminal gets one line with a running clock, and a log a line for each stage."""
    current, done = [""], threading.Event()

    def show() -> None:
        if done.wait(PATIENCE):
            return
        with progress_bar(bar_format="{elapsed} {desc}") as bar:
            last = None
            while not done.is_set():
                stage = visible(current[-1])
                if bar.disable and stage and stage != last:
                    bar.write(f"progress: {stage}", sys.stderr)
                bar.set_description_str(last := stage)
                done.wait(0.25)

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield current.append
    finally:
        done.set()
        thread.join()
