"""Any folder of instances: `auto` beside the reference and our HGWO."""

from pathlib import Path
from statistics import mean

from instances import Instance, find
from runner import BenchError, Setup
from table import Table, duration, gap, number


def our_cells(setup: Setup, instance: Instance, limit: float | None) -> list[str]:
    runs = setup.solve_seeds(instance.path, limit=limit)
    wolves = setup.solve_seeds(instance.path, "--algorithm", "hgwo", limit=limit)
    cost = mean(run.cost for run in runs)
    return [
        number(cost),
        gap(cost, instance.reference),
        number(mean(run.bound for run in runs)),
        f"{sum(run.proved for run in runs)} of {len(runs)}",
        duration(mean(run.seconds for run in runs)),
        f"{max(run.peak_mb for run in runs):.0f} MB",
        number(mean(run.cost for run in wolves)),
        duration(mean(run.seconds for run in wolves)),
    ]


def bench_folder(setup: Setup, place: Path, limit: float | None) -> None:
    instances = find(setup, place)
    if not instances:
        raise BenchError(f"{place} holds no .ppl, .sop or .pcglns file that matches {setup.only}")
    columns = ["instance", "reference", "cost", "gap", "bound", "proved", "time", "memory",
               "HGWO cost", "HGWO time"]
    note = (f"Means over seeds 1 to {len(setup.seeds)}, on {setup.threads} threads, with "
            f"{'no time limit' if limit is None else f'a limit of {limit:g} s'}. The gap is to the "
            "reference, time is of the whole process, and memory is the highest peak.")
    failures = []
    with Table(str(place), *columns, note=note) as table:
        for instance in instances:
            try:
                table.row(instance.name, number(instance.reference), *our_cells(setup, instance, limit))
            except BenchError as error:
                table.row(instance.name, number(instance.reference), "failed")
                failures.append(str(error))
    if failures:
        raise BenchError("\n".join(failures))
