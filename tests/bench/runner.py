"""Runs a process and measures it from outside: wall clock from start to exit, and peak memory."""

import json
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

Word = str | int | float | Path


class BenchError(Exception):
    """Something that makes a measurement impossible or meaningless."""


@dataclass(frozen=True)
class Run:
    output: str
    errors: str
    seconds: float
    peak_mb: float


@dataclass(frozen=True)
class Solution:
    status: str
    cost: float
    bound: float
    work: int
    steps: list[Any]
    seconds: float
    peak_mb: float

    @property
    def proved(self) -> bool:
        return self.status == "optimal"

    @property
    def proved_gap(self) -> float:
        """The percentage of the cost by which a plan could still be cheaper."""
        return 100 * (self.cost - self.bound) / self.cost if self.cost else 0


def measure(words: list[Word], exit_code: int = 0) -> Run:
    """GNU time reads the memory: a child of this process would inherit Python's own peak."""
    command = [str(word) for word in words]
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        try:
            done = subprocess.run(["time", "-q", "-f", "%M", "-o", peak.name, *command],
                                  capture_output=True, encoding="utf-8", check=False)
        except FileNotFoundError as error:
            raise BenchError("GNU time is not on the PATH") from error
        seconds = time.perf_counter() - start
        if done.returncode != exit_code:
            raise BenchError(f"{shlex.join(command)} exited with {done.returncode}\n"
                             f"{done.stderr[-2000:]}")
        return Run(done.stdout, done.stderr, seconds, int(peak.read()) / 1024)


def bare_seconds(words: list[Word], exit_codes: tuple[int, ...]) -> float:
    """Without GNU time, whose own start would be much of a short run."""
    command = [str(word) for word in words]
    start = time.perf_counter()
    code = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    seconds = time.perf_counter() - start
    if code not in exit_codes:
        raise BenchError(f"{shlex.join(command)} exited with {code}")
    return seconds


@dataclass(frozen=True)
class Setup:
    """What the command line chose, for every suite."""

    ppl: Path
    data: Path | None
    only: str
    seed_count: int | None
    threads: int

    @property
    def seeds(self) -> range:
        return range(1, (self.seed_count or 3) + 1)

    def run(self, *words: Word, exit_code: int = 0) -> Run:
        return measure([self.ppl, *words], exit_code)

    def json(self, *words: Word) -> Any:
        return json.loads(self.run(*words, "--format", "json").output)

    def median_seconds(self, *words: Word, repeats: int, exit_codes: tuple[int, ...] = (0,)) -> float:
        return median(bare_seconds([self.ppl, *words], exit_codes) for _ in range(repeats))

    def solve(self, path: Path, *flags: Word, seed: int = 1, limit: float | None = None,
              threads: int | None = None) -> Solution:
        timing: list[Word] = [] if limit is None else ["--time-limit", limit]
        run = self.run("solve", path, "--format", "json", "--seed", seed,
                       "--threads", threads or self.threads, *timing, *flags)
        result = json.loads(run.output)
        return Solution(result["status"], result["cost"], result["bound"], result["work"],
                        result["steps"], run.seconds, run.peak_mb)

    def solve_seeds(self, path: Path, *flags: Word, limit: float | None = None) -> list[Solution]:
        return [self.solve(path, *flags, seed=seed, limit=limit) for seed in self.seeds]
