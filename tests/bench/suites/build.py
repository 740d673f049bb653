"""The cost of the first build."""

import os
import resource
import subprocess
import tempfile
import time
from pathlib import Path

from runner import BenchError, Setup
from table import Table, duration, verdict

ROOT = Path(__file__).resolve().parents[3]
FIRST_RELEASE = "a241356"


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build_commit(commit: str, jobs: int) -> tuple[float, float]:
    """The wall clock and CPU time of `./dev build` in a new clone, with no compiler cache."""
    environment = {**os.environ, "CCACHE_DISABLE": "1", "JOBS": str(jobs)}
    with tempfile.TemporaryDirectory() as folder:
        script = 'git archive "$1" | tar -x -C "$2" && "$2/dev" build'
        started, cpu_before = time.perf_counter(), children_cpu_seconds()
        done = subprocess.run(["sh", "-c", script, "sh", commit, folder], cwd=ROOT, env=environment,
                              capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            raise BenchError(f"cannot build {commit}\n{done.stderr[-2000:]}")
        return time.perf_counter() - started, children_cpu_seconds() - cpu_before


def first_build(setup: Setup) -> None:
    """the first build of HEAD in a third of the CPU time of release 0.1"""
    with Table("The first build", "commit", "wall clock", "CPU time", "share", "") as table:
        old_wall, old_cpu = build_commit(FIRST_RELEASE, setup.threads)
        table.row("release 0.1", duration(old_wall), duration(old_cpu), "", "")
        wall, cpu = build_commit("HEAD", setup.threads)
        table.row("HEAD", duration(wall), duration(cpu), f"{cpu / old_cpu:.0%}", verdict(3 * cpu <= old_cpu))
