"""ask.py METHOD FILE TEXT [NEW_NAME]: one request, with the cursor at the `|` in TEXT.

For a completion, TEXT is added to the file's end. A rename is written to the files."""

import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

from client import Editor, uri

method, name, marked, *new_name = sys.argv[1:]
text = Path(name).read_text()
if method == "completion":
    text += marked.replace("|", "")
before = text[: text.rindex(marked.replace("|", "")) + marked.index("|")].split("\n")
params = {
    "textDocument": {"uri": uri(name)},
    "position": {"line": len(before) - 1, "character": len(before[-1])},
    "context": {"includeDeclaration": True},
    "newName": "".join(new_name),
}
capabilities = {"textDocument": {"hover": {"contentFormat": ["markdown"]},
                                 "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}
with Editor(capabilities=capabilities) as editor:
    editor.open(name, text)
    result = editor.ask("textDocument/" + method, **params)
if isinstance(result, str):
    sys.exit("refused: " + result)


def file_of(address):
    return Path(unquote(urlparse(address).path))


def outline(items):
    return " ".join(
        each["name"] + (f"({outline(each['children'])})" if each.get("children") else "")
        for each in items
    )


if method == "completion":
    print(*sorted(each["label"] for each in result))
elif method == "hover":
    print(result["contents"]["value"])
elif method == "documentSymbol":
    print(outline(result))
elif method == "rename":
    for address, edits in result["changes"].items():
        lines = file_of(address).read_text().split("\n")
        for edit in reversed(edits):
            start, end = edit["range"]["start"], edit["range"]["end"]
            line = lines[start["line"]]
            lines[start["line"]] = line[: start["character"]] + edit["newText"] + line[end["character"] :]
        file_of(address).write_text("\n".join(lines))
else:
    places = result if isinstance(result, list) else [result]
    print(*(f"{file_of(each['uri']).name}:{each['range']['start']['line'] + 1}" for each in places))
