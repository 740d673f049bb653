"""usage: verify_example.py CODE   Prints what the code's example plan gets, and fails unless its fix is clean."""

import json
import pathlib
import subprocess
import sys

entry = json.loads(subprocess.check_output(["ppl", "explain", sys.argv[1], "--format", "json"]))["codes"][0]
verify = ["ppl", "verify", "--strict", pathlib.Path(__file__).with_name("planned.ppl"), "-", "-o", "/dev/null"]
assert subprocess.run(verify, input=entry["example"], text=True, stderr=sys.stdout).returncode == 1
subprocess.run(verify, input=entry["fix"], text=True, check=True)
