"""The public sequential ordering and PCGTSP instances, beside the peers in matrix-peers.tsv."""

from statistics import mean

from instances import matrix_peers, public
from runner import Setup
from table import Table, excess, gap, number, verdict

PEERS = {"lkh3_10s": "LKH-3, 10 s", "beam_10s": "beam search, 10 s", "pcglns": "PCGLNS"}
NOT_IN_MEAN = ("prob.100.sop", "R.200.100.1.sop")
NOTE = f"""The target is the best peer's cost, or with no peer the best known. The mean leaves out
{" and ".join(NOT_IN_MEAN)}. The peers' costs are recorded, not run here: LKH-3 and
Libralesso's beam search from one run on one thread, and PCGLNS from its authors' logs. The PCGTSP
values are the best in public solver logs, and may trail the latest papers."""


def sequencing(setup: Setup) -> None:
    """SOP and PCGTSP in 5 s: no worse than the best peer, and a mean gap of 0.5% or less"""
    peers = matrix_peers()
    instances = [one for one in public(setup, "matrix") if one.name in peers]
    gaps = []
    with Table("Sequencing benchmarks in 5 s", "instance", "best known", *PEERS.values(), "mean",
               "worst", "mean's gap", "proved", "", note=NOTE) as table:
        for instance in instances:
            theirs = [peers[instance.name][column] or "" for column in PEERS]
            target = min((float(cost) for cost in theirs if cost), default=instance.target)
            runs = setup.solve_seeds(instance.path, limit=5)
            cost = mean(run.cost for run in runs)
            if instance.name not in NOT_IN_MEAN:
                gaps.append(excess(cost, instance.target))
            table.row(instance.name, number(instance.target), *theirs, number(cost),
                      number(max(run.cost for run in runs)), gap(cost, instance.target),
                      f"{sum(run.proved for run in runs)} of {len(runs)}", verdict(cost <= target))
        if gaps:
            table.row("mean (target 0.5%)", *[""] * 6, f"{mean(gaps):+.2f}%", "",
                      verdict(mean(gaps) <= 0.5))
