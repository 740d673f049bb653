"""The targets of lots and fixtures: the heat sink, and prices that are not round."""

import random
import tempfile
from pathlib import Path
from statistics import mean

from instances import EXAMPLES
from runner import Setup
from table import Table, duration, excess, number, verdict

HEAT_SINK = EXAMPLES / "heat-sink.ppl"
SECONDS_IN_AN_HOUR = 3600
SIDES = ["+z", "-z", "+x", "-x", "+y", "-y"]

# The hourly rate, the seconds for a setup, a load and a tool change, and the fixtures.
MACHINES = {
    "press": (37, 840, 41, 23, []),
    "mill": (52, 1500, 67, 19, []),
    "vmc": (83, 2280, 49, 7, []),
    "hmc": (118, 3900, 31, 5, [
        "fixture vise reaches +z, +x, -x { until f2 }",
        "fixture plate reaches -z, +x, -x, +y, -y { needs f0, f1 }",
    ]),
}


def twin(seed: int, round_numbers: bool) -> str:
    """100 operations and a lot of 500. In round numbers, each second is a minute and each hourly
    rate is for a minute, so every plan costs 3,600 times as much, but for rounding."""
    draw = random.Random(seed)
    unit, per, money = ("min", "min", SECONDS_IN_AN_HOUR) if round_numbers else ("s", "h", 1)
    lines = ["lot 500", f"costs {{ machine_change {45 * money} }}"]
    for name, (rate, setup, load, change, fixtures) in MACHINES.items():
        prices = [f"rate {rate}/{per}", f"setup {setup} {unit}", f"load {load} {unit}",
                  f"tool_change {change} {unit}"]
        lines.append(f"machine {name} {{ {'; '.join(prices + fixtures)} }}")
    lines += [f"tool t{tool}" for tool in range(30)]
    for feature in range(40):
        sides = [["+z"], ["+z"], ["-z"]][feature] if feature < 3 else draw.sample(SIDES, draw.choice([1, 1, 2]))
        lines.append(f"feature f{feature} {{ directions {', '.join(sides)}")
        for stage in range(2 + feature % 2):
            machines = draw.sample(list(MACHINES), draw.randint(2, 3))
            tools = [f"t{tool}" for tool in draw.sample(range(10 * stage, 10 * stage + 10), draw.randint(1, 2))]
            work = draw.uniform(600, 6000)
            times = [f"time {round(work * draw.uniform(0.7, 1.3) / MACHINES[machine][0])} {unit} on {machine}"
                     for machine in machines]
            lines.append(f"  operation f{feature}_{stage} {{ machines {', '.join(machines)}; "
                         f"tools {', '.join(tools)}; {'; '.join(times)} }}")
        lines.append("}")
        if feature >= 3 and draw.random() < 0.6:
            lines.append(f"hard f{draw.randrange(feature)} -> f{feature}")
    return "\n".join(lines) + "\n"


def heat_sink(setup: Setup) -> None:
    with Table("The heat sink", "task", "proved", "time", "target", "",
               note="The median of 5 runs.") as table:
        for lot in (1, 3, 10, 37, 100, 1000, 9973, 10_000):
            proved = setup.solve(HEAT_SINK, "--lot", lot).proved
            seconds = setup.median_seconds("solve", HEAT_SINK, "--lot", lot, "--threads", setup.threads,
                                           repeats=5)
            table.row(f"a lot of {lot:,}", "yes" if proved else "no", duration(seconds), duration(0.1),
                      verdict(proved and seconds <= 0.1))
        proved = all(one["status"] == "optimal" for one in setup.json("quote", HEAT_SINK)["ranges"])
        seconds = setup.median_seconds("quote", HEAT_SINK, "--format", "json", repeats=5)
        table.row("a quote from 1 to 10,000", "yes" if proved else "no", duration(seconds), "1 s",
                  verdict(proved and seconds <= 1))


def twins(setup: Setup) -> None:
    note = ("Means over the seeds, with no time limit. The round twin's cost is divided by 3,600. "
            "The target is a cost within 0.1% of it, and a proved gap within 0.3 points.")
    with tempfile.TemporaryDirectory() as folder, Table(
            "100 operations in seconds and hourly rates", "part", "cost", "in round numbers",
            "proved gap", "in round numbers", "", note=note) as table:
        for part in (1, 2, 3):
            costs, gaps = [], []
            for round_numbers in (False, True):
                path = Path(folder, "twin.ppl")
                path.write_text(twin(part, round_numbers), encoding="utf-8")
                runs = setup.solve_seeds(path)
                costs.append(mean(run.cost for run in runs) / (SECONDS_IN_AN_HOUR if round_numbers else 1))
                gaps.append(mean(run.proved_gap for run in runs))
            table.row(str(part), *map(number, costs), *(f"{gap:.2f}%" for gap in gaps),
                      verdict(excess(*costs) <= 0.1 and gaps[0] <= gaps[1] + 0.3))


def targets(setup: Setup) -> None:
    """the heat sink proved in 0.1 s and quoted in 1 s, and fine prices solved as well as round"""
    heat_sink(setup)
    twins(setup)
