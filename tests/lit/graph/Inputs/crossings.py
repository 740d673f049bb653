"""Lists the edges that Graphviz draws through a box or a label: crossings.py < DOT."""

import json
import subprocess
import sys

SLACK = 1.5  # Points by which an edge may graze.
graph = json.loads(subprocess.check_output(["dot", "-Tjson"], stdin=sys.stdin))


def texts(item):
    size = 0
    for step in item.get("_ldraw_", []):
        size = step.get("size", size)
        if step["op"] == "T":
            x, y = step["pt"]
            left = x - step["width"] * {"l": 0, "c": 0.5, "r": 1}[step["align"]]
            yield step["text"], left, y, left + step["width"], y + size * 0.8


def points(edge):
    for step in edge.get("_draw_", []):
        controls = step["points"] if step["op"] == "b" else []
        for at in range(0, len(controls) - 1, 3):
            for t in (tick / 60 for tick in range(61)):
                weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
                yield [sum(w * p[axis] for w, p in zip(weights, controls[at:])) for axis in (0, 1)]


items, edges = graph.get("objects", []), graph.get("edges", [])
obstacles = [box for item in [graph, *items, *edges] for box in texts(item)]
for node in (item for item in items if "pos" in item and item.get("shape") == "box"):
    x, y = map(float, node["pos"].split(","))
    across, up = float(node["width"]) * 36 - SLACK, float(node["height"]) * 36 - SLACK
    obstacles.append((node["name"], x - across, y - up, x + across, y + up))
crossed = set()
for edge in edges:
    path = list(points(edge))
    for name, left, low, right, high in obstacles:
        if any(left + SLACK < x < right - SLACK and low + SLACK < y < high - SLACK for x, y in path):
            crossed.add(f"{items[edge['tail']]['name']} -> {items[edge['head']]['name']}: {name}")
print(*sorted(crossed), f"{len(crossed)} crossings by {len(edges)} edges", sep="\n")
