"""usage: check_cases.py FOLDER   Solves the parts in FOLDER/expected.tsv, and compares each cell."""

import json
import re
import subprocess
import sys
from pathlib import Path


def optimum(part: Path, flags: list[str]) -> str:
    command = ["ppl", "solve", str(part), "--format", "json", *flags]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        return "no plan" if re.search(r"\[no-(plan|mode|route)\]", run.stderr) else run.stderr
    result = json.loads(run.stdout, parse_float=str, parse_int=str)
    return result["cost"] if result["status"] == "optimal" else result["status"]


folder = Path(sys.argv[1])
cells = 0
for row in (folder / "expected.tsv").read_text().splitlines()[1:]:
    name, *expected = row.split("\t")
    found = [optimum(folder / name, flags) for flags in ([], ["--lot", "1"], ["--lot", "1000"])]
    assert found == expected, f"{name}: {found}, not {expected}"
    cells += len(found)
print(cells, "results agree")
