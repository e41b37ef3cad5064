"""How long the page's server takes to answer a preview, at rest and during a slow export."""

import json
import re
import statistics
import subprocess
import sys
import threading
import time
import urllib.request

SEATS = {"width": ["20", "20"], "bore": ["12", "25"], "keyway": ["yes", "yes"]}
PAIR = {"kind": "pair", "values": {"module": "2", "teeth": ["18", "43"], "backlash": "0.1"} | SEATS}
SET = {"kind": "planetary", "values": {"module": "1.5", "teeth": ["21", "24", ""]}}
SLOW = {"kind": "gear", "values": {"module": "2", "teeth": "2000", "helix": "20", "width": "20"}}
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def post(url, asked):
    started = time.perf_counter()
    request = urllib.request.Request(
        url, json.dumps(asked).encode(), {"Content-Type": "application/json"}
    )
    DIRECT.open(request).read()
    return 1000 * (time.perf_counter() - started)


def previews(label, address, asked):
    """Each with another module, as if it were being typed."""
    times = [
        post(f"{address}api/preview", asked | {"values": asked["values"] | {"module": f"2.{n}"}})
        for n in range(40)
    ]
    print(f"| {label} | {statistics.median(times):.0f} ms | {max(times):.0f} ms |")


if __name__ == "__main__":
    command = [sys.executable, "-m", "gearcad", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http\S+", server.stdout.readline())[0]
            previews("keyed pair, 18 and 43 teeth", address, PAIR)
            previews("planetary set", address, SET)
            export = threading.Thread(
                target=post, args=(f"{address}api/download", SLOW | {"format": "step"})
            )
            export.start()
            previews("the pair, during a STEP export of 2,000 teeth", address, PAIR)
            assert export.is_alive()
            export.join()
        finally:
            server.terminate()
