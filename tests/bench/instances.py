"""Finds instances and their reference costs."""

import csv
import re
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

from runner import BenchError, Setup

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
GENERATED = HERE / "generated"
SHAPES = HERE / "shapes"
BEST_KNOWN = {"case13": 7147, "case15": 8500, "case17": 6940, "case19": 8459, "case21": 10541,
              "case23": 3572}


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    reference: float | None

    @property
    def target(self) -> float:
        if self.reference is None:
            raise BenchError(f"no reference.tsv beside or above {self.path} lists {self.name}")
        return self.reference


def read_table(path: Path) -> dict[str, dict[str, str]]:
    """The rows of a TSV file, by their `name` column."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["name"]: row for row in csv.DictReader(file, delimiter="\t")}


def matrix_peers() -> dict[str, dict[str, str]]:
    return read_table(HERE / "matrix-peers.tsv")


def references_for(folder: Path) -> dict[str, float]:
    costs = {name: float(row["best_known"]) for name, row in matrix_peers().items()}
    for table in (folder.resolve().parent / "reference.tsv", folder / "reference.tsv"):
        if table.is_file():
            try:
                costs |= {name: float(row["cost"]) for name, row in read_table(table).items()}
            except (KeyError, TypeError, ValueError) as error:
                raise BenchError(f"{table} needs a name and a numeric cost in each row") from error
    # A table of other people's instances may trail the best known costs.
    return costs | {name: min(cost, costs.get(name, cost)) for name, cost in BEST_KNOWN.items()}


def natural_order(path: Path) -> list[str]:
    return [piece.zfill(12) if piece.isdigit() else piece for piece in re.split(r"(\d+)", str(path))]


def find(setup: Setup, place: Path) -> list[Instance]:
    """One file, or all below a folder, in the order of the numbers in their names."""
    found = []
    for path in sorted(place.rglob("*") if place.is_dir() else [place], key=natural_order):
        name = path.stem if path.suffix == ".ppl" else path.name
        if path.suffix in (".ppl", ".sop", ".pcglns") and fnmatch(name, setup.only):
            found.append(Instance(name, path, references_for(path.parent).get(name)))
    return found


def generated(setup: Setup, *sizes: int) -> list[Instance]:
    return [one for one in find(setup, GENERATED) if int(one.name.split("-")[1]) in sizes]


def named(instances: list[Instance], *names: str) -> list[Instance]:
    return [one for one in instances if one.name in names]


def shapes(setup: Setup, *names: str) -> list[Instance]:
    return named(find(setup, SHAPES), *names)


def public(setup: Setup, folder: str) -> list[Instance]:
    """Other people's data, which the repository does not hold."""
    if setup.data is None or not (setup.data / folder).is_dir():
        print(f"The {folder} instances are left out: give --data a folder with {folder}/ in it.\n")
        return []
    return find(setup, setup.data / folder)


def literature(setup: Setup, first: int, last: int) -> list[Instance]:
    return named(public(setup, "literature"), *(f"case{number:02}" for number in range(first, last + 1)))
