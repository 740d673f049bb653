#!/usr/bin/env python3
"""Times `ppl lsp` from a keystroke to its diagnostics. The target is 20 ms on 200 operations."""

import argparse
import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

TARGET_SECONDS = 0.020


def latencies(ppl: str, part: Path, edits: int = 50) -> list[float]:
    """Seconds for each edit. The part stays valid, so every check and lint runs each time."""
    with subprocess.Popen([ppl, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        to_server, from_server = server.stdin, server.stdout

        def exchange(message: dict[str, Any]) -> tuple[float, Any]:
            body = json.dumps({"jsonrpc": "2.0", **message}).encode()
            start = time.perf_counter()
            to_server.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            to_server.flush()
            length = int(from_server.readline().split(b":")[1])
            from_server.readline()
            answer = from_server.read(length)
            return time.perf_counter() - start, json.loads(answer)

        uri, text = part.resolve().as_uri(), part.read_text()
        exchange({"id": 1, "method": "initialize", "params": {"capabilities": {}}})
        exchange({"method": "textDocument/didOpen",
                  "params": {"textDocument": {"uri": uri, "version": 0, "text": text}}})
        times = []
        for version in range(1, edits + 1):
            seconds, answer = exchange({"method": "textDocument/didChange", "params": {
                "textDocument": {"uri": uri, "version": version},
                "contentChanges": [{"text": f"{text}\n# {version}"}]}})
            if any(item["severity"] == 1 for item in answer["params"]["diagnostics"]):
                raise SystemExit(f"{part} has errors, so the time would leave out the lints")
            times.append(seconds)
        return times


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ppl", default="build/bin/ppl", help="the binary to time")
    parser.add_argument("parts", nargs="+", type=Path, help="parts of 200 operations")
    arguments = parser.parse_args()
    met = True
    for part in arguments.parts:
        times = latencies(arguments.ppl, part)
        median = statistics.median(times)
        print(f"{part.name}: median {median * 1000:.1f} ms, slowest {max(times) * 1000:.1f} ms")
        met = met and median <= TARGET_SECONDS
    return 0 if met else 1


if __name__ == "__main__":
    raise SystemExit(main())
