"""The speed of checking: a catalogue, an editor's keystroke, and very large input."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import shapes
from instances import GENERATED
from lsp_latency import HINT_TARGET_SECONDS, TARGET_SECONDS, latencies
from runner import Setup, measure
from table import Table, duration, verdict


def check(setup: Setup) -> None:
    """a folder of 1,000 parts of 50 operations checked in 1 s"""
    texts = [path.read_text(encoding="utf-8") for path in sorted(GENERATED.glob("*-50-*.ppl"))]
    with tempfile.TemporaryDirectory() as folder:
        for index in range(1000):
            Path(folder, f"part{index:04}.ppl").write_text(texts[index % len(texts)], encoding="utf-8")
        seconds = setup.median_seconds("check", folder, "--threads", setup.threads, repeats=5)
    with Table("Checking a catalogue", "input", "time", "target", "",
               note="The median of 5 runs on copies of the generated parts.") as table:
        table.row("1,000 parts of 50 operations", duration(seconds), "1 s", verdict(seconds <= 1))


def editor(setup: Setup) -> None:
    """the language server's diagnostics in 20 ms on 200 operations, and hints in 100 ms"""
    heat_sink = Path(__file__).parents[3] / "examples/heat-sink.ppl"
    with Table("From an edit to its answer", "part", "answer", "median", "slowest", "target", "",
               note="Each edit changes the lot, and may interrupt the search for the one before.") as table:
        for path in [heat_sink, *sorted(GENERATED.glob("*-200-*.ppl"))]:
            for answer, times, target in zip(("diagnostics", "hints"), latencies(str(setup.ppl), path),
                                             (TARGET_SECONDS, HINT_TARGET_SECONDS)):
                table.row(path.stem, answer, duration(median(times)), duration(max(times)),
                          duration(target), verdict(median(times) <= target))


def workbook(setup: Setup) -> None:
    """a workbook of 10,000 rows imported in 1 s"""
    writer = Path(__file__).parents[2] / "lit/import/Inputs/make_workbook.py"
    rows = ["Feature|Op|Description|Machine|Tool|TAD|Time"]
    rows += [f"f{row // 4}|{row + 1}|Step {row}|m{row % 9}|t{row % 50}|+z|{1 + row % 7 / 3}{{0.00}}"
             for row in range(10_000)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.xlsx")
        subprocess.run([sys.executable, writer, path], input="\n".join(rows), encoding="utf-8", check=True)
        seconds = setup.median_seconds("import", path, repeats=5)
    with Table("Importing a workbook", "input", "time", "target", "", note="The median of 5 runs.") as table:
        table.row("10,000 rows of 7 cells", duration(seconds), "1 s", verdict(seconds <= 1))


def routings(setup: Setup) -> None:
    """a routing of 10,000 rows imported in 1 s"""
    header = "item,seq,operation,workcenter,setup_hours,Run time (min/100)\n"
    with (tempfile.TemporaryDirectory() as folder,
          Table("Importing routings", "10,000 rows as", "time", "target", "", note="The median of 5 runs.") as table):
        path = Path(folder, "routings.csv")
        for name, rows_a_part, rows_a_step in (("one part", 10_000, 1), ("one part, 4 machines a step", 10_000, 4),
                                               ("1,000 parts", 10, 2)):
            rows = (f"P{row // rows_a_part},{10 * (row // rows_a_step)},Mill,m{row % 97},0.5,{100 + row % 53}\n"
                    for row in reversed(range(10_000)))
            path.write_text(header + "".join(rows), encoding="utf-8")
            # Each run has a new target, as replacing a file waits for the disk.
            seconds = median(setup.median_seconds("import", path, "-o", Path(folder, f"{name} {run}"), repeats=1)
                             for run in range(5))
            table.row(name, duration(seconds), "1 s", verdict(seconds <= 1))


def scaling(setup: Setup) -> None:
    """ten times the input takes about ten times as long, and too much is refused in 2 s"""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.ppl")
        with Table("Ten times the input", "shape", "1,000 operations", "10,000 operations", "ratio",
                   "", note="The median of 3 runs of `check`. The target is about 10: at most 15.") as table:
            for shape in shapes.SHAPES:
                times = []
                for operations in (1000, 10_000):
                    path.write_text(shapes.part(shape, operations), encoding="utf-8")
                    times.append(setup.median_seconds("check", path, repeats=3, exit_codes=(0, 1)))
                ratio = times[1] / times[0]
                table.row(shape, *map(duration, times), f"{ratio:.1f}", verdict(ratio <= 15))
        excesses = {
            "10,002 operations": shapes.part("loose", 10_002),
            "1,000,000 operations": "".join(f"operation o{index}\n" for index in range(1_000_000)),
            "65 MB of source": "# filler\n" * (65 * 2**20 // 9),
            "17,000,000 words": "hard " + "a, " * 8_500_000 + "a -> b\n",
            "a name of 60 MB": "operation " + "a" * 60 * 2**20 + "\n",
            "8,000,000 unknown names in one list": "operation o { machines " + "x, " * 7_999_999 + "x }\n",
            "8,000,000 unknown names in 20 lists": "".join(
                f"operation o{index} {{ machines " + "x," * 399_999 + "x }\n" for index in range(20)),
            "1,000,000 open blocks": "feature f {\n" * 1_000_000,
        }
        with Table("Refusals, with memory capped at 4 GB", "input", "time", "memory", "target", "") as table:
            for name, text in excesses.items():
                path.write_text(text, encoding="utf-8")
                run = measure(["prlimit", f"--as={4 * 2**30}", setup.ppl, "check", path], exit_code=1)
                table.row(name, duration(run.seconds), f"{run.peak_mb:.0f} MB", "2 s",
                          verdict(run.seconds <= 2))
