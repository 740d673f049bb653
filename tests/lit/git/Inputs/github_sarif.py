"""Checks the SARIF on standard input against the schema and against what GitHub requires.

Prints each result's rule, file, line and fingerprints, and then its message.
"""

import json
import pathlib
import re
import sys

import jsonschema

log = json.load(sys.stdin)
schema = pathlib.Path(__file__).parents[2] / "check" / "Inputs" / "sarif-2.1.0.json"
jsonschema.validate(log, json.loads(schema.read_text()))
(run,) = log["runs"]
rules = run["tool"]["driver"]["rules"]
for rule in rules:
    assert 0 < len(rule["shortDescription"]["text"]) <= 1024, rule
    assert 0 < len(rule["fullDescription"]["text"]) <= 1024, rule
    assert rule["help"]["text"], rule
for result in run["results"]:
    assert rules[result["ruleIndex"]]["id"] == result["ruleId"]
    message, related = result["message"]["text"], result["relatedLocations"]
    assert all(each["physicalLocation"]["artifactLocation"]["uri"] for each in related)
    assert [str(each["id"]) for each in related] == re.findall(r"(?<!\\)\]\((\d+)\)", message)
    place = result["locations"][0]["physicalLocation"]
    prints = result["partialFingerprints"]
    print(
        result["ruleId"],
        f"{place['artifactLocation']['uri']}:{place['region']['startLine']}",
        prints["primaryLocationLineHash"],
        prints["pplFinding/v1"],
    )
    print(message)
