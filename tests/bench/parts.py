"""Machining parts too large to keep as files. `python3 parts.py KIND OPERATIONS [SEED]` prints one.

`classic` and `shop` are like those in generated/. `fixtures` is a shop part with a lot and fixture
rules. In `modes` each operation has 20 machines and 30 of 90 tools, and in `all-modes` it has every
machine and tool, and three directions."""

import random
import sys
from dataclasses import dataclass
from pathlib import Path

DIRECTIONS = [sign + axis for axis in "xyzabc" for sign in "+-"]
SIDES = "+x, -x, +y, -y"
OBLIQUE = ", ".join(DIRECTIONS[6:])


@dataclass(frozen=True)
class Machine:
    cost: int
    rate: int
    slowness: float
    tool_change: int
    fixtures: tuple[str, ...] = ()


MACHINES = {
    "press": Machine(9, 3, 2.0, 25),
    "radial": Machine(16, 4, 1.63, 25),
    "mill": Machine(34, 13, 1.75, 25),
    "vmc": Machine(59, 21, 1.25, 5),
    "hmc": Machine(69, 28, 1.06, 5, (f"upright reaches {SIDES}", "on_side reaches +z, -z, +x, -x")),
    "jig": Machine(55, 17, 1.5, 25),
    "five": Machine(90, 40, 1.0, 5, (f"top reaches {SIDES}, +z, {OBLIQUE}",
                                     f"flipped reaches {SIDES}, -z, {OBLIQUE}")),
}
FIXTURE_RULES = {"upright": "needs f2; load 9", "on_side": "needs f1, f3; until f{late}; setup 240",
                 "top": "until f{last}", "flipped": "needs f4; load 2"}

# For each kind of tool: how many there are, their prices, and the machines besides the vmc.
TOOLS = {
    "face": (16, (10, 25), "mill hmc five"),
    "end": (32, (8, 28), "mill hmc five"),
    "drill": (32, (3, 9), "press radial mill hmc five"),
    "tap": (16, (6, 12), "press radial hmc five"),
    "ream": (16, (12, 20), "radial mill hmc jig five"),
    "bore": (16, (15, 30), "hmc jig five"),
}
FEATURES = ["face", "face face", "end", "end end", "drill", "drill tap", "drill ream", "drill bore",
            "drill bore ream"]


class Part:
    def __init__(self, kind: str, size: int, seed: int) -> None:
        self.kind, self.size, self.draw = kind, size, random.Random(seed)
        self.is_shop = kind in ("shop", "fixtures")
        self.operations = 0
        self.features = 0

    def some(self, items: list[str], *counts: int) -> list[str]:
        return self.draw.sample(items, self.draw.choice(counts))

    def shop(self) -> list[str]:
        lines = []
        machines = [name for name in MACHINES if self.is_shop or name != "five"]
        for name in machines:
            machine = MACHINES[name]
            items = [f"cost {machine.cost}"]
            if self.is_shop:
                items = [f"rate {machine.rate}", f"setup {10 * self.draw.randint(6, 15)}",
                         f"tool_change {machine.tool_change}"]
                for fixture in machine.fixtures:
                    rules = FIXTURE_RULES[fixture.split()[0]].format(late=self.features // 2,
                                                                     last=self.features)
                    items.append(f"fixture {fixture}" + f" {{ {rules} }}" * (self.kind == "fixtures"))
                items += [f"load {self.draw.randint(2, 8)}"] * (self.kind == "fixtures")
            lines.append(f"machine {name} {{ {'; '.join(items)} }}")
        for kind, (count, prices, _) in TOOLS.items():
            lines += [f"tool {kind}{n} {{ cost {self.draw.randint(*prices)} }}" for n in range(count)]
        lines += [f"costs {{ machine_change {a} -> {b} {10 * self.draw.randint(8, 28)} }}"
                  for a in machines for b in machines if a != b and self.is_shop]
        return lines + ["lot 25"] * (self.kind == "fixtures")

    def wide_shop(self) -> list[str]:
        pick = self.draw.randint
        return [*(f"machine M{n} {{ rate {pick(5, 20)}; setup {10 * pick(6, 20)}; "
                  f"tool_change {pick(3, 25)} }}" for n in range(20)),
                *(f"tool T{n} {{ cost {pick(3, 30)} }}" for n in range(90 if self.kind == "modes" else 30))]

    def operation(self, kind: str, directions: list[str]) -> str:
        self.operations += 1
        if self.kind.endswith("modes"):
            machines = [f"M{n}" for n in range(20)]
            tools = self.some([f"T{n}" for n in range(90 if self.kind == "modes" else 30)], 30)
            times = [self.draw.uniform(1, 6) for _ in machines]
        else:
            count, _, others = TOOLS[kind]
            machines = [name for name in others.split() if self.is_shop or name != "five"]
            machines = ["vmc", *([name for name in machines if self.draw.random() < 0.7] or ["hmc"])]
            first = self.draw.randrange(count)
            tools = [f"{kind}{n}" for n in range(first, count)][:self.draw.randint(1, 3)]
            work = self.draw.uniform(0.5, 5)
            times = [work * MACHINES[name].slowness for name in machines if self.is_shop]
        items = [f"machines {', '.join(machines)}", f"tools {', '.join(tools)}",
                 f"directions {', '.join(directions)}",
                 *(f"time {time:.1f} on {name}" for name, time in zip(machines, times))]
        return f"  operation op{self.operations} {{ {'; '.join(items)} }}"

    def feature(self, directions: list[str]) -> list[str]:
        self.features += 1
        room = self.size - self.operations
        kinds = self.draw.choice(FEATURES[:1] if self.features == 1 else FEATURES).split()[:room]
        if self.is_shop and kinds == ["drill", "tap"] and room > 2 and self.draw.random() < 0.8:
            body = [self.operation("drill", directions),
                    "  route cut {", self.operation("tap", directions), "  }",
                    "  route interpolate {", self.operation("end", directions), "  }"]
        else:
            body = [self.operation(kind, directions) for kind in kinds]
        return [f"feature f{self.features} {{", *body, "}"]

    def text(self) -> str:
        body, rules = [], ["hard f1 -> *"]
        latest: dict[str, int] = {}  # By direction: an operation that is in no same-setup rule.
        while self.operations < self.size:
            first = self.operations + 1
            directions = self.some(DIRECTIONS, *([3] if self.kind == "all-modes" else [1, 1, 1, 2, 2, 3]))
            body += self.feature(directions)
            partner = latest.pop(directions[0], None)
            if self.features > 2 and self.draw.random() < 0.6:
                earlier = {self.draw.randrange(2, self.features) for _ in range(self.draw.choice([1, 1, 2]))}
                rules += [f"hard f{one} -> f{self.features}" for one in sorted(earlier)]
                latest[directions[0]] = first
            elif self.is_shop and partner and self.draw.random() < 0.35:
                # Both fit the vmc, and the order traps nothing between them, so there is a plan.
                rules.append(f"same setup op{partner}, op{first}")
        rules += ["soft op{} -> op{}".format(*self.draw.sample(range(2, self.size + 1), 2))
                  for _ in range(self.size // 10)]
        return "\n".join([
            f'part "{self.kind}-{self.size}"',
            *(self.wide_shop() if self.kind.endswith("modes") else self.shop()),
            f"direction {OBLIQUE}",
            "costs { machine_change 150; tool_change 30; setup 100; violation 50 }",
            *body, *rules, ""])


def write(folder: Path, kind: str, operations: int, seed: int = 1) -> Path:
    path = folder / f"{kind}-{operations}-{seed}.ppl"
    path.write_text(Part(kind, operations, seed).text(), encoding="utf-8")
    return path


if __name__ == "__main__":
    print(Part(sys.argv[1], int(sys.argv[2]), int([*sys.argv, 1][3])).text(), end="")
