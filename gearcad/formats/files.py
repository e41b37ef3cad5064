"""Write a set of files whole, or leave everything as it was."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

from gearcad.errors import FileError, InputError


def check_destination(path: Path) -> None:
    """Refuse, before any work is done, a path that no file can have."""
    if "\0" in str(path):
        raise InputError(
            f"{str(path)!r} holds a NUL character. Choose another file name.", "output"
        )
    with _reported(path):
        if path.is_dir():
            raise InputError(f"{str(path)!r} is a folder. Give a file name.", "output")
        if not path.parent.is_dir():
            message = (
                f"The folder {str(path.parent)!r} does not exist. Create it, or write elsewhere."
            )
            raise InputError(message, "output")
        if path.exists() and not path.is_file():
            raise InputError(f"{str(path)!r} is not a regular file. Give a file name.", "output")


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Stage every file beside its place, then swap them in; undo the swaps if one fails."""
    staged: dict[Path, Path] = {}
    backups: dict[Path, Path] = {}
    swapped: list[Path] = []
    try:
        for path, content in contents.items():
            with _reported(path):
                target = path.resolve()  # write through a link, as opening the file would
                staged[target] = _beside(target)
                _stage(staged[target], target, content)
                if target.exists() and len(contents) > 1:
                    backups[target] = _beside(target)
                    _keep(target, backups[target])
        for target, temporary in staged.items():
            with _reported(target):
                temporary.replace(target)
            swapped.append(target)
    except BaseException:
        for target in swapped:
            with contextlib.suppress(OSError):
                if target in backups:
                    backups.pop(target).replace(target)
                elif len(contents) > 1:
                    target.unlink()
        raise
    finally:
        for leftover in [*staged.values(), *backups.values()]:
            with contextlib.suppress(OSError):
                leftover.unlink()


def _beside(target: Path) -> Path:
    return target.with_name(f".gearcad-{secrets.token_hex(6)}.tmp")


def _stage(temporary: Path, target: Path, content: bytes) -> None:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    with temporary.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    if target.exists():
        with contextlib.suppress(OSError):  # some shares and sticks have no modes
            shutil.copymode(target, temporary)


def _keep(target: Path, backup: Path) -> None:
    try:
        os.link(target, backup)
    except OSError:
        shutil.copy2(target, backup)


@contextlib.contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Close it in other programs, check its name and permissions, or write elsewhere."
        if error.errno == errno.ENOSPC:
            remedy = "Free some space, or write elsewhere."
        raise FileError(
            f"Cannot write {str(path)!r}: {error.strerror or error}. {remedy}"
        ) from None
