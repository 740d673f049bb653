"""Prints a part that is far too large to prove."""

import random

random.seed(1)
print("costs { machine_change 160; tool_change 20; setup 100 }")
for index in range(12):
    print(f"machine m{index} {{ cost {random.randrange(10, 60)} }}")
    print(f"tool t{index} {{ cost {random.randrange(3, 20)} }}")
for index in range(200):
    machines = ", ".join(f"m{pick}" for pick in random.sample(range(12), 3))
    tools = ", ".join(f"t{pick}" for pick in random.sample(range(12), 2))
    direction = random.choice("+-") + random.choice("xyz")
    print(f"operation o{index} {{ machines {machines}; tools {tools}; directions {direction} }}")
    if index > 20:
        print(f"hard o{random.randrange(index)} -> o{index}")
