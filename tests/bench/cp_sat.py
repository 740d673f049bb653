"""Runs CP-SAT on a compiled model, and has `ppl verify` check and price the plan that it finds."""

import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from instances import HERE
from runner import BenchError, Setup, measure
from table import duration, number

PACKAGE = "or-tools-wasm"
VERSION = "0.9.1"
BUILD = (f"the WebAssembly build in npm's {PACKAGE}@{VERSION}, after a warm-up, "
         "with one worker, no LP and core search")

# The circuit has an arc for most pairs of operations, and a WebAssembly heap ends at 4 GB.
MOST_OPERATIONS = 200


class CpSat:
    def __init__(self, setup: Setup, seconds: float) -> None:
        self.setup = setup
        self.seconds = seconds
        self.folder = setup.ppl.parent.parent / f"{PACKAGE}-{VERSION}"
        if not (shutil.which("node") and shutil.which("npm")):
            raise BenchError("--cp-sat needs Node.js and npm")
        if not (self.folder / "package-lock.json").exists():
            self.install()
        # Node looks for packages beside a script.
        shutil.copytree(HERE / "cp-sat", self.folder, dirs_exist_ok=True)

    def install(self) -> None:
        self.folder.mkdir(exist_ok=True)
        done = subprocess.run(["npm", "install", "--prefix", str(self.folder), "--ignore-scripts",
                               "--no-audit", "--no-fund", f"{PACKAGE}@{VERSION}"],
                              capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            raise BenchError(f"npm could not install {PACKAGE}:\n{done.stderr}")

    def cells(self, part: Path) -> list[str]:
        """Cost, bound and the solver's own time, which leaves out building the circuit."""
        compiled = self.setup.run("compile", part).output
        if len(json.loads(compiled)["operations"]) > MOST_OPERATIONS:
            return ["too large", "", ""]
        with tempfile.TemporaryDirectory() as scratch:
            model, plan = Path(scratch, "model.json"), Path(scratch, "found.plan")
            model.write_text(compiled, encoding="utf-8")
            run = measure(["node", self.folder / "solve.mjs", model, self.seconds])
            result = json.loads(run.output)
            cost = "no plan"
            if result["plan"] is not None:
                plan.write_text(result["plan"], encoding="utf-8")
                priced = self.setup.json("verify", model, plan)["cost"]
                proved = result["status"] == "OPTIMAL"
                if priced < result["bound"] - 1e-6 or (proved and priced > result["bound"] + 1e-6):
                    raise BenchError(f"{part}: CP-SAT's model and 'ppl verify' disagree on a cost")
                cost = number(priced) + (" (proved)" if proved else "")
        return [cost, number(result["bound"]), duration(result["seconds"])]
