"""The targets of `auto` on machining parts of 30 to 10,000 operations."""

import tempfile
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path
from statistics import mean

import parts
from instances import GENERATED, Instance, generated, literature, named, public, shapes
from runner import Setup
from table import Table, duration, excess, gap, number, verdict


def cost_table(title: str) -> Table:
    return Table(title, "instance", "limit", "reference", "mean", "worst", "mean's gap", "memory",
                 "target", "")


def cost_row(setup: Setup, table: Table, instance: Instance, limit: float, *, mean_gap: float = 0,
             worst_gap: float | None = None, most_mb: int | None = None) -> None:
    """The gaps are percentages above the reference."""
    runs = setup.solve_seeds(instance.path, limit=limit)
    cost, worst = mean(run.cost for run in runs), max(run.cost for run in runs)
    peak = max(run.peak_mb for run in runs)
    demands = {f"mean ≤ {mean_gap:g}%": excess(cost, instance.target) <= mean_gap + 1e-9}
    if worst_gap is not None:
        demands[f"worst ≤ {worst_gap:g}%"] = excess(worst, instance.target) <= worst_gap + 1e-9
    if most_mb is not None:
        demands[f"< {most_mb} MB"] = peak < most_mb
    table.row(instance.name, f"{limit:g} s", number(instance.target), number(cost), number(worst),
              gap(cost, instance.target), f"{peak:.0f} MB", ", ".join(demands),
              verdict(all(demands.values())))


def proofs(setup: Setup, title: str, *groups: tuple[list[Instance], float], stop_after: float = 5) -> None:
    """Each group has a target in seconds. A run is stopped at some multiple of that, so that a
    near miss shows how near it is."""
    with Table(title, "instance", "reference", "worst cost", "worst bound", "proved", "slowest",
               "target", "") as table:
        for instances, target in groups:
            for instance in instances:
                runs = setup.solve_seeds(instance.path, limit=stop_after * target)
                slowest = max(run.seconds for run in runs)
                table.row(instance.name, number(instance.reference),
                          number(max(run.cost for run in runs)),
                          number(min(run.bound for run in runs)),
                          f"{sum(run.proved for run in runs)} of {len(runs)}", duration(slowest),
                          duration(target), verdict(all(run.proved for run in runs) and slowest <= target))


def mean_proved_gap(setup: Setup, instance: Instance, limit: float | None = None) -> float:
    return mean(run.proved_gap for run in setup.solve_seeds(instance.path, limit=limit))


def written(setup: Setup, kinds: tuple[str, ...], size: int) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        for kind in kinds:
            if fnmatch(f"{kind}-{size}-1", setup.only):
                yield parts.write(Path(folder), kind, size)


def small(setup: Setup) -> None:
    """30 to 50 operations: the reference cost at once, and a proof in 1 s"""
    case08 = literature(setup, 8, 8)
    with cost_table("The reference cost, at once") as table:
        for instances, limit in ((case08, 0.1), (generated(setup, 50), 0.5)):
            for instance in instances:
                cost_row(setup, table, instance, limit, worst_gap=0)
    proofs(setup, "Proofs of 30 to 50 operations", (generated(setup, 30, 50), 1), (case08, 30))


def default(setup: Setup) -> None:
    """50 to 100 operations with no limit: 1.5 s unless it proves, and the same plan on any threads"""
    with Table("No time limit", "instance", "reference", "mean", "mean's gap", "proved",
               "slowest with no proof", "same on 1 thread", "",
               note="The target is 1.5 s, and a mean within 0.1% of the reference.") as table:
        for instance in generated(setup, 50, 100) + literature(setup, 13, 23):
            runs = setup.solve_seeds(instance.path)
            cost = mean(run.cost for run in runs)
            slowest = max((run.seconds for run in runs if not run.proved), default=0)
            same = setup.solve(instance.path, threads=1).steps == runs[0].steps
            table.row(instance.name, number(instance.target), number(cost), gap(cost, instance.target),
                      f"{sum(run.proved for run in runs)} of {len(runs)}",
                      duration(slowest) if slowest else "", "yes" if same else "no",
                      verdict(slowest <= 1.5 and excess(cost, instance.target) <= 0.1 and same))


def medium(setup: Setup) -> None:
    """cases 13 to 23 in 0.3 s, and 100 and 200 operations in 5 s, against the reference"""
    with Table("Cases 13 to 23 in 0.3 s", "instance", "best known", "mean", "mean's gap", "target",
               "") as table:
        gaps = []
        for instance in literature(setup, 13, 23):
            cost = mean(run.cost for run in setup.solve_seeds(instance.path, limit=0.3))
            gaps.append(excess(cost, instance.target))
            table.row(instance.name, number(instance.target), number(cost), f"{gaps[-1]:+.3f}%", "", "")
        if gaps:
            table.row("mean", "", "", f"{mean(gaps):+.3f}%", "0.05%", verdict(mean(gaps) <= 0.05))
    with cost_table("100 and 200 operations") as table:
        for instance in generated(setup, 100, 200):
            cost_row(setup, table, instance, 5, worst_gap=1)


def large(setup: Setup) -> None:
    """500 and 1,000 operations: a plan in 0.2 s, the reference in 5 s, 3% below it in 60 s"""
    instances = generated(setup, 500, 1000)
    with Table("A first plan", "instance", "mean cost", "slowest", "target", "",
               note="The whole process, under a time limit of 0.1 s.") as table:
        for instance in instances:
            runs = setup.solve_seeds(instance.path, limit=0.1)
            seconds = max(run.seconds for run in runs)
            table.row(instance.name, number(mean(run.cost for run in runs)), duration(seconds),
                      duration(0.2), verdict(seconds <= 0.2))
    with cost_table("500 and 1,000 operations") as table:
        for limit, mean_gap in ((5, 0), (60, -3)):
            for instance in instances:
                cost_row(setup, table, instance, limit, mean_gap=mean_gap, most_mb=500)


def huge(setup: Setup) -> None:
    """400 operations with many modes in 0.3 s; 2,000 and 10,000 operations in 15 and 30 s"""
    with Table("400 operations, 20 machines and 30 tools", "instance", "mean cost", "slowest",
               "target", "", note="The whole process, under a time limit of 0.1 s.") as table:
        for path in written(setup, ("modes", "all-modes"), 400):
            runs = setup.solve_seeds(path, limit=0.1)
            seconds = max(run.seconds for run in runs)
            table.row(path.stem, number(mean(run.cost for run in runs)), duration(seconds),
                      duration(0.3), verdict(seconds <= 0.3))
    with Table("2,000 and 10,000 operations", "instance", "cost", "proved gap", "time", "memory",
               "target", "", note="Seed 1, with no time limit.") as table:
        for size, seconds in ((2000, 15), (10_000, 30)):
            for path in written(setup, ("classic", "shop", "fixtures"), size):
                run = setup.solve(path)
                table.row(path.stem, number(run.cost), f"{run.proved_gap:.1f}%", duration(run.seconds),
                          f"{run.peak_mb:.0f} MB", f"15%, {seconds} s, 1 GB",
                          verdict(run.proved_gap < 15 and run.seconds <= seconds and run.peak_mb < 1000))


def bounds(setup: Setup) -> None:
    """cases 13 to 23: a mean proved gap of 2% in 4 s, and four of them proved in that time"""
    cases = literature(setup, 13, 23)
    with Table("Proved gaps in 4 s", "instance", "proved gap", "target", "",
               note="The proved gap is (cost - bound) / cost.") as table:
        gaps = []
        for instance in cases:
            gaps.append(mean_proved_gap(setup, instance, 4))
            table.row(instance.name, f"{gaps[-1]:.2f}%", "", "")
        if gaps:
            table.row("mean", f"{mean(gaps):.2f}%", "2%", verdict(mean(gaps) <= 2))
    proofs(setup, "Proofs of published cases", (named(cases, "case13", "case15", "case17", "case23"), 4),
           stop_after=1)


def long_proofs(setup: Setup) -> None:
    """cases 19 and 21 proved in 10 minutes each"""
    proofs(setup, "Long proofs", (named(literature(setup, 19, 21), "case19", "case21"), 600), stop_after=1)


def everyday(setup: Setup) -> None:
    """repeated features, routes, prohibitive prices and soft rules: proofs in 0.2 s, and gaps"""
    proofs(setup, "Proofs of everyday shapes",
           (shapes(setup, "overflow", "holes-100", "repeated-15x8", "routes-12", "never-30"), 0.2))
    with Table("Proved gaps of everyday shapes", "instance", "proved gap", "target", "",
               note="With no time limit. never-100's target is a point above shop-100-1's gap.") as table:
        for instance in shapes(setup, "never-100", "routes-50", "soft-100"):
            target = {"routes-50": 5.0, "soft-100": 15.0}.get(instance.name) or 1 + mean(
                run.proved_gap for run in setup.solve_seeds(GENERATED / "shop-100-1.ppl"))
            found = mean_proved_gap(setup, instance)
            table.row(instance.name, f"{found:.1f}%", f"{target:.1f}%", verdict(found <= target))


def ordered(setup: Setup) -> None:
    """tightly ordered SOP instances: ry48p.4, ft53.4 and ft70.4 proved in 0.1, 0.2 and 5 s"""
    matrices = public(setup, "matrix")
    proofs(setup, "Proofs of tightly ordered matrices", (named(matrices, "ry48p.4.sop"), 0.1),
           (named(matrices, "ft53.4.sop"), 0.2), (named(matrices, "ft70.4.sop"), 5))


def threads(setup: Setup) -> None:
    """1.7 times the work per second on 2 threads"""
    with Table("Search steps per second", "instance", "1 thread", "2 threads", "ratio", "target", "",
               note="Over 3 s of the whole process.") as table:
        for instance in generated(setup, 200, 500):
            runs = [setup.solve(instance.path, limit=3, threads=count) for count in (1, 2)]
            one, two = (run.work / run.seconds for run in runs)
            table.row(instance.name, f"{one:,.0f}", f"{two:,.0f}", f"{two / one:.2f}", "1.7",
                      verdict(two / one >= 1.7))


def limits(setup: Setup) -> None:
    """time and memory limits hold, and a run with no limit takes a few seconds"""
    instances = generated(setup, 100, 1000)
    with Table("Time limits", "instance", "limit", "time", "target", "") as table:
        for instance in instances:
            for limit in (0.05, 0.3, 2):
                seconds = setup.solve(instance.path, limit=limit).seconds
                allowed = limit + max(limit / 10, 0.05)
                table.row(instance.name, f"{limit:g} s", duration(seconds), duration(allowed),
                          verdict(seconds <= allowed))
    with Table("Memory limits", "instance", "algorithm", "peak in 3 s", "limit", "") as table:
        for instance in instances:
            for algorithm in ("auto", "exact"):
                peak = setup.solve(instance.path, "--algorithm", algorithm, "--memory-limit", 64,
                                   limit=3).peak_mb
                table.row(instance.name, algorithm, f"{peak:.0f} MB", "64 MB", verdict(peak <= 64))
    with Table("No time limit", "instance", "reference", "cost", "time", "target", "") as table:
        for instance in generated(setup, 200):
            run = setup.solve(instance.path)
            table.row(instance.name, number(instance.target), number(run.cost),
                      duration(run.seconds), "5 s", verdict(run.seconds <= 5))
