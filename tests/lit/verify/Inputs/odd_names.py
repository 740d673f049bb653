"""Prints a model in which every kind of item has each of some awkward names."""

import json

NAMES = ["Mill 1", "+Z", "-a", "a+", "*", "#1", 'a"b', "a\\", "\\u{41}", "a\nb", "a\0", "\t", " ", "\u202e",
         "e\u0301", "é", "a–b", "a..b", "“a”", "{", "}", ";", "a,b", "//", "setup", "cost", "import", "plan", "1.5"]  # fmt: skip
operations = [
    {"name": name, "feature": name, "modes": [{"machine": name, "tool": name, "setup": name, "direction": name}]}
    for name in NAMES
]
named = [{"name": name} for name in NAMES]
model = {"format": 1, "kind": "ppl-model", "scenario": "rush order", "without": ["old mill", ""]}
model |= {"machines": named, "tools": named, "features": named, "setups": NAMES, "directions": NAMES}
print(json.dumps(model | {"operations": operations, "hard_rules": [{"chain": [[name] for name in NAMES]}]}))
