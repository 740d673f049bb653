"""Measures ppl against its targets, or on a folder of instances, and prints Markdown tables."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from folder import bench_folder
from runner import BenchError, Setup
from suites import build, front_end, matrix, optimizer, paper, shop

SUITES: dict[str, Callable[[Setup], None]] = {
    "proofs": paper.proofs,
    "paper": paper.reproduction,
    "check": front_end.check,
    "editor": front_end.editor,
    "scaling": front_end.scaling,
    "workbook": front_end.workbook,
    "routings": front_end.routings,
    "small": optimizer.small,
    "default": optimizer.default,
    "medium": optimizer.medium,
    "large": optimizer.large,
    "huge": optimizer.huge,
    "bounds": optimizer.bounds,
    "long": optimizer.long_proofs,
    "shapes": optimizer.everyday,
    "ordered": optimizer.ordered,
    "threads": optimizer.threads,
    "limits": optimizer.limits,
    "shop": shop.targets,
    "matrix": matrix.sequencing,
    "build": build.first_build,
}
QUICK = ["proofs", "check", "editor", "scaling"]


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:9} {suite.__doc__}" for name, suite in SUITES.items())
    parser = argparse.ArgumentParser(
        prog="./dev bench",
        description=__doc__,
        epilog=f"suites:\n{listing}\n\nexamples:\n"
        "  ./dev bench paper\n"
        "  ./dev bench all --data DIR\n"
        "  ./dev bench tests/bench/generated --only '*-50-*' --time-limit 5",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("jobs", nargs="*", metavar="SUITE|PATH",
        help=f"a suite, 'all', or a folder or file of instances (default: {' '.join(QUICK)})")
    add("--ppl", type=Path, required=True, help="the binary to measure")
    add("--data", type=Path, metavar="DIR",
        help="holds literature/, matrix/ and reference.tsv; suites leave those out without it")
    add("--only", default="*", metavar="GLOB", help="only the instances whose name matches")
    add("--seeds", type=positive, metavar="N", help="seeds 1 to N (default: 3, and 20 for 'paper')")
    add("--threads", type=positive, default=2, metavar="N", help="default: 2, as in the targets")
    add("--time-limit", type=float, metavar="SECONDS",
        help="of each run on a PATH (default: none)")
    arguments = parser.parse_intermixed_args()
    for job in arguments.jobs:
        if job not in SUITES and job != "all" and not Path(job).exists():
            parser.error(f"'{job}' is neither a suite nor a path")
    if arguments.data and not arguments.data.is_dir():
        parser.error(f"--data: '{arguments.data}' is not a folder")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    setup = Setup(arguments.ppl.resolve(), arguments.data, arguments.only, arguments.seeds,
                  arguments.threads)
    jobs = [name for job in arguments.jobs or QUICK for name in (SUITES if job == "all" else [job])]
    try:
        for job in jobs:
            if job in SUITES:
                SUITES[job](setup)
            else:
                bench_folder(setup, Path(job), arguments.time_limit)
    except BenchError as error:
        print(f"bench: error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
