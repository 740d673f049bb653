"""Prints a part with the given number of operations, in features of four."""

import sys

print("machine mill { cost 1 }\ncosts { setup 50; tool_change 5 }")
for tool in range(9):
    print(f"tool T{tool}")
for feature in range(int(sys.argv[1]) // 4):
    print(f"feature f{feature} {{ machines mill; directions {'+-'[feature % 2]}{'xyz'[feature % 3]}")
    for step in range(4):
        print(f"  operation op{feature}_{step} {{ tools T{(feature + step) % 9} }}")
    print("}")
print("hard f0 -> *")
