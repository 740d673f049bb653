"""The six cases of Milosevic et al., Materials 14(23), 7360 (2021)."""

import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from instances import EXAMPLES, literature
from runner import BenchError, Setup, Word
from table import Table, duration, number, verdict

ALGORITHMS = ["hgwo", "hybga", "pso", "ga", "gwo", "cpso"]


@dataclass(frozen=True)
class Case:
    """With HGWO's figures from the paper's Tables 9 and 12."""

    name: str
    path: Path
    scenario: str | None
    optimum: float
    paper_min: float
    paper_mean: float
    paper_max: float
    paper_seconds: float

    @property
    def flags(self) -> list[Word]:
        return ["--scenario", self.scenario] if self.scenario else []

    @property
    def title(self) -> str:
        return f"{self.name}, {self.scenario}" if self.scenario else self.name


PART_1, PART_2, PART_3 = (EXAMPLES / f"prismatic{part}.ppl" for part in (1, 2, 3))
PRINTED = [
    Case("part 1 as printed", PART_1, None, 2422, 2470, 2608.9, 2805, 67.9),
    Case("part 1 as printed", PART_1, "no_tooling", 1960, 1990, 2092, 2240, 67.3),
    Case("part 1 as printed", PART_1, "breakdown", 2590, 2490, 2499.5, 2500, 89.2),
    Case("part 2", PART_2, None, 1328, 1328, 1344.3, 1363, 84.6),
    Case("part 2", PART_2, "no_tooling", 1170, 1170, 1193, 1290, 86.3),
    Case("part 3 (reconstructed)", PART_3, None, 1749, 1815, 1918.8, 2003, 62.9),
]


def as_solved(folder: Path) -> list[Case]:
    """Part 1 as the paper's own plans have it: mo10 on M3 or M4, and mo17 from -z."""
    text = PART_1.read_text(encoding="utf-8")
    for operation, statement, value in (("mo10", "machines", "M3, M4"), ("mo17", "directions", "-z")):
        pattern = rf"(operation {operation}\b[^}}]*\b{statement} )[^;}}\n]*"
        text, count = re.subn(pattern, rf"\g<1>{value}", text)
        if count != 1:
            raise BenchError(f"{PART_1} no longer lists the {statement} of {operation}")
    path = folder / PART_1.name
    path.write_text(text, encoding="utf-8")
    return [replace(case, name="part 1 as solved", path=path, optimum=optimum)
            for case, optimum in zip(PRINTED, (2430, 1990, 2490))]


def proofs(setup: Setup) -> None:
    """the paper's six cases proved in 10 ms, and literature cases up to 12 in 100 ms"""
    cases = [(case.title, case.path, case.flags, case.optimum, 0.01) for case in PRINTED]
    cases += [(one.name, one.path, [], one.target, 0.1)
              for one in literature(setup, 1, 12) if one.name != "case08"]
    with Table("Proofs", "case", "optimum", "cost", "status", "time", "target", "",
               note="The median of 21 runs, each the whole process.") as table:
        for title, path, flags, optimum, target in cases:
            run = setup.solve(path, *flags)
            seconds = setup.median_seconds("solve", path, *flags, repeats=21)
            right = run.proved and run.cost == optimum
            table.row(title, number(optimum), number(run.cost), run.status,
                      duration(seconds), duration(target), verdict(right and seconds <= target))
        table.row("`ppl --version`", "", "", "",
                  duration(setup.median_seconds("--version", repeats=21)), "", "")


def compare(setup: Setup, case: Case, runs: int) -> dict[str, Any]:
    report = setup.json("compare", case.path, *case.flags, "--algorithms", ",".join(ALGORITHMS),
                        "--runs", runs, "--threads", setup.threads)
    if not report["proved"] or report["best"] != case.optimum:
        raise BenchError(f"{case.title}: the optimum should be {number(case.optimum)}")
    return {result["algorithm"]: result for result in report["results"]}


def reproduction(setup: Setup) -> None:
    """HGWO's mean at or below the paper's, one run in 0.1 s, and its five rivals"""
    runs = setup.seed_count or 20
    results = []
    with tempfile.TemporaryDirectory() as folder, Table(
        f"HGWO over {runs} runs", "case", "optimum", "min", "mean", "max", "hits",
        "paper's min", "paper's mean", "paper's max", "",
    ) as table:
        for case in as_solved(Path(folder)) + PRINTED:
            results.append((case, compare(setup, case, runs)))
            ours = results[-1][1]["hgwo"]
            reachable = case.paper_mean >= case.optimum
            table.row(case.title, number(case.optimum),
                      *(number(ours[key]) for key in ("min", "mean", "max", "hits")),
                      *map(number, (case.paper_min, case.paper_mean, case.paper_max)),
                      verdict(ours["mean"] <= case.paper_mean) if reachable else "below the optimum")
    with Table("Mean cost of each algorithm", "case", *ALGORITHMS) as table:
        for case, result in results:
            table.row(case.title, *(number(result[name]["mean"]) for name in ALGORITHMS))
    with Table("Mean time of a run", "case", *ALGORITHMS, "paper's HGWO") as table:
        for case, result in results:
            table.row(case.title, *(duration(result[name]["seconds"]) for name in ALGORITHMS),
                      f"{case.paper_seconds} s")
    with Table("One default HGWO run", "case", "time", "target", "",
               note="The median of 11 runs, each the whole process.") as table:
        seconds = setup.median_seconds("solve", PART_1, "--algorithm", "hgwo", repeats=11)
        table.row(PRINTED[0].title, duration(seconds), duration(0.1), verdict(seconds <= 0.1))
