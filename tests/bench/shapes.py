"""Parts of many shapes at any size, each of which strains another phase of `ppl check`."""

import random
from collections.abc import Callable, Iterable

Lines = Iterable[str]

SHOP = """machine A { cost 10 }; machine B { cost 20 }; tool T { cost 1 }; tool U { cost 2 }
costs { machine_change 160; tool_change 20; setup 100; violation 100 }"""
LISTS = "machines A, B; tools T, U; directions +z, +x"


def loose(size: int) -> Lines:
    return (f"operation o{n} {{ {LISTS} }}" for n in range(size))


def chained(size: int) -> Lines:
    return [*loose(size), *(f"hard o{n - 1} -> o{n}" for n in range(1, size))]


def routed(size: int) -> Lines:
    for n in range(size // 3):
        routes = f"route a {{ operation a{n} }}; route b {{ operation b{n} }}"
        yield f"feature o{n} {{ {LISTS}; operation d{n}; {routes} }}"


def random_rules(keyword: str, names: int, count: int, forward: bool, seed: int = 1) -> Lines:
    generator = random.Random(seed)
    for _ in range(count):
        pair = generator.sample(range(names), 2)
        yield "{} o{} -> o{}".format(keyword, *(sorted(pair) if forward else pair))


def matrix(size: int) -> Lines:
    nodes = range(int((25 * size) ** 0.5))
    for n in nodes:
        yield f"machine n{n}; operation g{n} {{ machines n{n}; tools none; directions +z }}"
        prices = (f"machine_change n{n} -> n{to} {n + to}" for to in nodes if to != n)
        yield "costs {\n" + "\n".join(prices) + "\n}"


SHAPES: dict[str, Callable[[int], Lines]] = {
    "loose": loose,
    "one-feature": lambda n: [f"feature f {{ {LISTS}", *(f"operation o{k}" for k in range(n)), "}"],
    "many-routes": lambda n: [
        f"feature f {{ {LISTS}",
        *(f"route r{k} {{ operation o{k} }}" for k in range(n)),
        "}; same setup f",
    ],
    "one-chain": lambda n: [*loose(n), "hard " + " -> ".join(f"o{k}" for k in range(n))],
    "chain-of-rules": chained,
    "shortcuts": lambda n: [*chained(n), *random_rules("hard", n, n, True)],
    "star": lambda n: [*loose(n), *(f"hard o0 -> o{k}" for k in range(1, n))],
    "ring": lambda n: [*chained(n), f"hard o{n - 1} -> o0"],
    "tangle": lambda n: [*loose(n), *random_rules("hard", n, 2 * n, False)],
    "hard-rules": lambda n: [*routed(n), *random_rules("hard", n // 3, n, True)],
    "soft-rules": lambda n: [*loose(n), *random_rules("soft", n, 2 * n, False)],
    "soft-on-chain": lambda n: [*chained(n), *random_rules("soft", n, n, False)],
    "wildcards": lambda n: [*loose(n), *(f"soft o{k} -> *" for k in range(50))],
    "same-setups": lambda n: [*routed(n), *(f"same setup o{k}, o{k + 1}" for k in range(0, n // 4, 2))],
    "conflict": lambda n: [
        *loose(n - 1),
        "operation side { machines A; tools T; directions -y }",
        f"hard o1 -> side; hard side -> o{n - 2}; same setup o1, o{n - 2}",
        *random_rules("hard", n - 1, n // 2, True),
    ],
    "scenarios": lambda n: [
        *loose(n),
        *(f"scenario s{k} {{ unavailable A; costs {{ setup {k} }} }}" for k in range(n // 10)),
    ],
    "scenario-rules": lambda n: [
        *loose(n),
        *(f"scenario s{k} {{ hard o{k} -> o{k + 1} }}" for k in range(n // 10)),
    ],
    "unknown-names": lambda n: [*loose(n), *(f"hard o{k} -> p{k}" for k in range(n))],
    "unused": lambda n: [*loose(2), *(f"tool t{k}; direction d{k}" for k in range(n))],
    "allows": lambda n: [f"{line} # allow: unused-time" for line in loose(n)],
    "matrix": matrix,
}


def part(shape: str, operations: int) -> str:
    return "\n".join([SHOP, *SHAPES[shape](operations)]) + "\n"
