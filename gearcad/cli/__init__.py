"""The `gearcad` command."""

import io
import os
import sys
from collections.abc import Sequence

from gearcad.cli.commands import run
from gearcad.cli.display import with_flags
from gearcad.errors import GearcadError, InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 on success, 2 for refused input, 1 for any other failure."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    try:
        status = run(sys.argv[1:] if arguments is None else arguments)
        sys.stdout.flush()
    except GearcadError as error:
        in_file = isinstance(error, InputError) and error._in_file
        print(f"gearcad: error: {error if in_file else with_flags(str(error))}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except SystemExit:  # the help has been printed
        return 0
    except KeyboardInterrupt:
        print("gearcad: interrupted", file=sys.stderr)
        return 1
    except BrokenPipeError:
        os.dup2(
            os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno()
        )  # or Python complains at exit
        return 1
    except Exception as error:
        if os.environ.get("GEARCAD_TRACEBACK"):
            raise
        print(
            f"gearcad: internal error: {error!r}. Please report the command that you ran; "
            "set GEARCAD_TRACEBACK=1 for the details.",
            file=sys.stderr,
        )
        return 1
    return status
