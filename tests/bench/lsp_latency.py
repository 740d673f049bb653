#!/usr/bin/env python3
"""Times `ppl lsp` from a keystroke to its diagnostics (target 20 ms) and its hints (100 ms)."""

import argparse
import json
import re
import statistics
import subprocess
import time
from pathlib import Path
from typing import Any

TARGET_SECONDS = 0.020
HINT_TARGET_SECONDS = 0.100


def latencies(ppl: str, part: Path, edits: int = 50) -> tuple[list[float], list[float]]:
    """Seconds from each edit to its diagnostics, and to its hints.

    The part stays valid, so every check and lint runs. Each edit changes the lot, so that no plan
    can be used again.
    """
    with subprocess.Popen([ppl, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        to_server, from_server = server.stdin, server.stdout

        def exchange(message: dict[str, Any], key: str) -> Any:
            """Sends a message, and returns that field of the next one that has it."""
            body = json.dumps({"jsonrpc": "2.0", **message}).encode()
            to_server.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            to_server.flush()
            while True:
                length = int(from_server.readline().split(b":")[1])
                if key in (answer := json.loads(from_server.read(length + 2))):
                    return answer[key]

        uri, text = part.resolve().as_uri(), part.read_text(encoding="utf-8")
        own_lot = re.search(r"^lot (\d+)", text, re.MULTILINE)
        lot, text = (int(own_lot[1]), text.replace(own_lot[0], "", 1)) if own_lot else (1, text)
        whole = {"start": {"line": 0, "character": 0}, "end": {"line": len(text), "character": 0}}
        capabilities = {"workspace": {"inlayHint": {"refreshSupport": True}}}
        exchange({"id": 0, "method": "initialize", "params": {"capabilities": capabilities}}, "result")
        exchange({"method": "textDocument/didOpen",
                  "params": {"textDocument": {"uri": uri, "version": 0, "text": text}}}, "params")
        to_diagnostics, to_hints = [], []
        for version in range(1, edits + 1):
            start = time.perf_counter()
            found = exchange({"method": "textDocument/didChange", "params": {
                "textDocument": {"uri": uri, "version": version},
                "contentChanges": [{"text": f"{text}\nlot {lot + version % 2}"}]}}, "params")
            to_diagnostics.append(time.perf_counter() - start)
            hints = exchange({"id": version, "method": "textDocument/inlayHint",
                              "params": {"textDocument": {"uri": uri}, "range": whole}}, "result")
            to_hints.append(time.perf_counter() - start)
            if any(item["severity"] == 1 for item in found["diagnostics"]) or not hints:
                raise SystemExit(f"{part} has errors or no hints, so the time would leave out work")
        return to_diagnostics, to_hints


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ppl", default="build/bin/ppl", help="the binary to time")
    parser.add_argument("parts", nargs="+", type=Path, help="parts of up to 200 operations")
    arguments = parser.parse_args()
    met = True
    for part in arguments.parts:
        for answer, times, target in zip(("diagnostics", "hints"), latencies(arguments.ppl, part),
                                         (TARGET_SECONDS, HINT_TARGET_SECONDS)):
            median = statistics.median(times)
            print(f"{part.name}, {answer}: median {median * 1000:.1f} ms, slowest {max(times) * 1000:.1f} ms")
            met = met and median <= target
    return 0 if met else 1


if __name__ == "__main__":
    raise SystemExit(main())
