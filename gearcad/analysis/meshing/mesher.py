"""Run gmsh, whose state is global to the process."""

import contextlib
import ctypes
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from typing import Any

from gearcad.errors import ExportError, missing_extra

_MESHER = threading.Lock()
_QUIET_AND_REPEATABLE = {"General.Terminal": 0, "General.NumThreads": 1, "General.AbortOnError": 2}


def load_gmsh() -> Any:
    try:
        import gmsh
    except ImportError:
        raise missing_extra("Meshes", "gmsh", "fea") from None
    except OSError as error:
        raise missing_extra(
            "Meshes",
            f"gmsh, which does not load ({error}). On Debian or Ubuntu run: apt-get install "
            "libgl1 libglu1-mesa libgomp1 libxcursor1 libxft2 libxinerama1",
        ) from None
    return gmsh


@contextlib.contextmanager
def gmsh_model(options: Mapping[str, float]) -> Iterator[Any]:
    """An empty model. If the caller's program uses gmsh too, it gets its own state back."""
    gmsh, options = load_gmsh(), {**_QUIET_AND_REPEATABLE, **options}
    with _MESHER, contextlib.ExitStack() as undo:
        if gmsh.isInitialized():
            undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
        else:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
            undo.callback(gmsh.finalize)
            _ignore_broken_pipes_again()
        for name, value in options.items():
            undo.callback(gmsh.option.setNumber, name, gmsh.option.getNumber(name))
            gmsh.option.setNumber(name, value)
        gmsh.model.add("gearcad")
        undo.callback(gmsh.model.remove)
        try:
            yield gmsh.model
        except Exception as error:
            if type(error) is not Exception:  # gmsh raises nothing more exact
                raise
            raise ExportError(f"gmsh cannot mesh the part ({error}). Try another `size`.") from None


def _ignore_broken_pipes_again() -> None:
    """gmsh undoes Python's setting, after which a closed pipe would kill the caller's program."""
    if sys.platform != "win32" and signal.getsignal(signal.SIGPIPE) == signal.SIG_IGN:
        # Python's own function works in the main thread only.
        ctypes.CDLL(None).signal(signal.SIGPIPE, ctypes.c_void_p(signal.SIG_IGN))


def add_field(model: Any, kind: str, **settings: float | list[int]) -> int:
    field = model.mesh.field
    tag: int = field.add(kind)
    for name, value in settings.items():
        (field.setNumbers if isinstance(value, list) else field.setNumber)(tag, name, value)
    return tag


def add_ramp(model: Any, distance: int, size: float, growth: float) -> int:
    """A size that grows steadily with the field `distance`."""
    far = 1e6 * size
    ramp = {"SizeMin": size, "SizeMax": size + growth * far, "DistMin": size / 2, "DistMax": far}
    return add_field(model, "Threshold", InField=distance, **ramp)
