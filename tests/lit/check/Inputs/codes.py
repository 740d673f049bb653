"""Reads `ppl explain --format json`, and holds each code to its test and its example."""

import json
import pathlib
import subprocess
import sys


def codes_of(text):
    command = ["ppl", "check", "--format", "json", "-"]
    output = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE).stdout
    return {diagnostic["code"] for diagnostic in json.loads(output)["diagnostics"]}


faults = []
entries = json.load(sys.stdin)["codes"]
assert entries
for entry in entries:
    code = entry["code"]
    tests = pathlib.Path(sys.argv[1]).glob(f"{code}.*")
    forms = (f"[{code}]".encode(), f"title={code}::".encode())  # As text, or for GitHub.
    if not any(form in test.read_bytes() for test in tests for form in forms):
        faults.append(f"{code}: no test diagnostics/{code}.* expects [{code}]")
    if entry["example_kind"] == "ppl":
        if (found := codes_of(entry["example"])) != {code}:
            faults.append(f"{code}: its example gives {sorted(found)}")
        if found := codes_of(entry["fix"]):
            faults.append(f"{code}: its fix gives {sorted(found)}")
sys.exit("\n".join(faults) or None)
