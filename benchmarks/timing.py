"""Time one command. Needs Linux or macOS."""

import os
import subprocess
import sys
import time


def timed_command(*words):
    """Seconds, peak megabytes of the largest process, and what `gearcad` printed."""
    started = time.perf_counter()
    command = [sys.executable, "-m", "gearcad", *map(str, words)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - started, megabytes, printed
