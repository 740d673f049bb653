"""usage: conform.py [--covers] SCHEMA FILE...   Checks each JSON value in the files against a schema.

It is stricter than the schema, which lets later releases add fields: here every field must be
described. With --covers, the values must also show every field and every word of an enum. Where the
schema has several kinds of record, a file's name up to its first dot says which it holds.
"""

import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator as Validator


def values_in(path):
    text = path.read_text().strip()
    while True:
        value, end = json.JSONDecoder().raw_decode(text)
        yield value
        text = text[end:].lstrip()
        if not text:
            return


class Checker:
    def __init__(self, schema):
        Validator.check_schema(schema)
        self.schema = schema
        self.faults = []
        self.unseen = {}
        self.survey(schema, "#")

    def layers(self, node):
        """The node, and those that it refers to."""
        if "$ref" not in node:
            return [node]
        return [node, *self.layers(self.schema["$defs"][node["$ref"].removeprefix("#/$defs/")])]

    def survey(self, node, path):
        if {"additionalProperties", "unevaluatedProperties"} & node.keys():
            self.faults.append(f"{path} lets no later release add a field")
        for word in node.get("enum", []):
            self.unseen[id(node), word] = f"{path} is never {word}"
        for name, field in node.get("properties", {}).items():
            self.unseen[id(field)] = f"{path}/{name} is never written"
            if not any("description" in layer for layer in self.layers(field)):
                self.faults.append(f"{path}/{name} has no description")
        for name, inner in [*node.get("properties", {}).items(), *node.get("$defs", {}).items()]:
            self.survey(inner, f"{path}/{name}")
        if "items" in node:
            self.survey(node["items"], path)

    def walk(self, value, node, path):
        self.unseen.pop(id(node), None)
        layers = self.layers(node)
        if isinstance(value, dict):
            fields = {name: field for layer in layers for name, field in layer.get("properties", {}).items()}
            for name, inner in value.items():
                if name in fields:
                    self.walk(inner, fields[name], f"{path}/{name}")
                else:
                    self.faults.append(f"{path}/{name} is not in the schema")
        elif isinstance(value, list):
            items = next((layer["items"] for layer in layers if "items" in layer), {})
            for item in value:
                self.walk(item, items, path)
        else:
            for layer in layers:
                self.unseen.pop((id(layer), value), None)

    def check(self, path):
        node = self.schema
        if "anyOf" in node:
            node = {"$ref": "#/$defs/" + path.name.split(".")[0], "$defs": node["$defs"]}
        for value in values_in(path):
            errors = [*Validator(node).iter_errors(value)] or Validator(self.schema).iter_errors(value)
            self.faults += [f"{path.name}: {error.json_path}: {error.message}" for error in errors]
            self.walk(value, node, f"{path.name}: ")


def main(arguments):
    schema, *files = [Path(word) for word in arguments if word != "--covers"]
    checker = Checker(json.loads(schema.read_text()))
    for path in files:
        checker.check(path)
    faults = checker.faults + (list(checker.unseen.values()) if "--covers" in arguments else [])
    for fault in dict.fromkeys(faults):
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
