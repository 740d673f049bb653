"""The targets of `auto` on machining parts of 30 to 1,000 operations."""

from statistics import mean

from instances import Instance, generated, literature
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


def small(setup: Setup) -> None:
    """30 to 50 operations: the reference cost at once, then a proof"""
    case08, fifty = literature(setup, 8, 8), generated(setup, 50)
    with cost_table("The reference cost, at once") as table:
        for instances, limit in ((case08, 0.1), (fifty, 0.5)):
            for instance in instances:
                cost_row(setup, table, instance, limit, worst_gap=0)
    with Table("Proofs of 30 to 50 operations", "instance", "reference", "worst cost",
               "worst bound", "proved", "slowest", "target", "") as table:
        for instances, limit in ((generated(setup, 30), 1), (case08, 30), (fifty, 60)):
            for instance in instances:
                runs = setup.solve_seeds(instance.path, limit=limit)
                table.row(instance.name, number(instance.target),
                          number(max(run.cost for run in runs)),
                          number(min(run.bound for run in runs)),
                          f"{sum(run.proved for run in runs)} of {len(runs)}",
                          duration(max(run.seconds for run in runs)), f"{limit} s",
                          verdict(all(run.proved for run in runs)))


def medium(setup: Setup) -> None:
    """cases 13 to 23 in 2 s, and 100 and 200 operations in 5 s, against the reference"""
    groups = ((literature(setup, 13, 23), 2), (generated(setup, 100, 200), 5))
    with cost_table("55 to 200 operations") as table:
        for instances, limit in groups:
            for instance in instances:
                cost_row(setup, table, instance, limit, worst_gap=1)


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


def bounds(setup: Setup) -> None:
    """30 to 100 operations: a mean proved gap under 15% in 10 s"""
    instances = [one for one in literature(setup, 8, 23) if one.name == "case08" or one.name > "case12"]
    gaps = []
    with Table("Proved gaps in 10 s", "instance", "cost", "bound", "proved gap", "target", "",
               note="The proved gap is (cost - bound) / cost.") as table:
        for instance in instances + generated(setup, 30, 50, 100):
            runs = setup.solve_seeds(instance.path, limit=10)
            gaps.append(mean(run.proved_gap for run in runs))
            table.row(instance.name, number(mean(run.cost for run in runs)),
                      number(mean(run.bound for run in runs)), f"{gaps[-1]:.1f}%", "", "")
        if gaps:
            table.row("mean", "", "", f"{mean(gaps):.1f}%", "< 15%", verdict(mean(gaps) < 15))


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
        for instance in generated(setup, 50, 100, 200):
            run = setup.solve(instance.path)
            table.row(instance.name, number(instance.target), number(run.cost),
                      duration(run.seconds), "5 s", verdict(run.seconds <= 5))
