"""Sets `ppl solve` against enumeration on small random .sop and .pcglns files."""

import itertools
import json
import random
import subprocess
import sys


def check(seed, closed):
    rng = random.Random(seed)
    count = rng.randint(2, 6)
    start = rng.randrange(count) if closed else 0
    sizes = [rng.randint(1, 2) if closed and group != start else 1 for group in range(count)]
    group_of = [group for group in range(count) for _ in range(sizes[group])]
    groups = [[node for node, g in enumerate(group_of) if g == group] for group in range(count)]
    free = [group for group in range(count) if group != start and (closed or group != count - 1)]
    rng.shuffle(free)
    pairs = [pair for pair in itertools.combinations(free, 2) if rng.random() < 0.3]
    listed = [pair for pair in pairs if closed and rng.random() < 0.5]
    marked = set(pairs) - set(listed)
    weights = [[-1 if (j, i) in marked else rng.randrange(100) for j in group_of] for i in group_of]

    lines = [f"DIMENSION: {len(group_of)}", f"GTSP_SETS: {count}" * closed, "EDGE_WEIGHT_SECTION"]
    lines += [" ".join(map(str, row)) for row in weights]
    if closed:
        lines += ["GTSP_SET_SECTION"]
        lines += [f"{g + 1} {' '.join(str(n + 1) for n in groups[g])} -1" for g in range(count)]
        lines += ["GTSP_SET_ORDERING"] + [f"{a + 1} {b + 1} -1" for a, b in listed]
        lines += ["START_GROUP_SECTION", str(start + 1)]
    path = sys.argv[1] + (".pcglns" if closed else ".sop")
    with open(path, "w") as file:
        file.write("\n".join(lines))

    best = min(
        sum(weights[a][b] for a, b in zip(tour, tour[1:]))
        for order in itertools.permutations(free)
        if all(order.index(a) < order.index(b) for a, b in pairs)
        for tour in itertools.product(*(groups[g] for g in (start, *order, start if closed else count - 1)))
    )
    result = json.loads(subprocess.check_output(["ppl", "solve", path, "--format", "json"]))
    assert (result["status"], result["cost"]) == ("optimal", best), (seed, closed, result, best)


for seed in range(25):
    check(seed, closed=False)
    check(seed, closed=True)
