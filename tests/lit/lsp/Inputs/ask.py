"""ask.py METHOD FILE TEXT [NEW_NAME]: one request, with the cursor at the `|` in TEXT.

For a completion, TEXT is added to the file's end. A rename is written to the files."""

import json
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urlparse

method, name, marked, *new_name = sys.argv[1:]
path = Path(name).resolve()
text = path.read_text()
if method == "completion":
    text += marked.replace("|", "")
before = text[: text.rindex(marked.replace("|", "")) + marked.index("|")].split("\n")
document = {"uri": path.as_uri()}
params = {
    "textDocument": document,
    "position": {"line": len(before) - 1, "character": len(before[-1])},
    "context": {"includeDeclaration": True},
    "newName": "".join(new_name),
}
capabilities = {"textDocument": {"hover": {"contentFormat": ["markdown"]},
                                 "documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}}
messages = [
    {"id": 1, "method": "initialize", "params": {"rootUri": Path.cwd().as_uri(), "capabilities": capabilities}},
    {"method": "textDocument/didOpen", "params": {"textDocument": {**document, "text": text}}},
    {"id": 2, "method": "textDocument/" + method, "params": params},
]
sent = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in map(json.dumps, messages))
output = subprocess.run(["ppl", "lsp"], input=sent.encode(), stdout=subprocess.PIPE).stdout
replies = [json.loads(part.split(b"\r\n\r\n")[1]) for part in output.split(b"Content-Length")[1:]]
reply = next(each for each in replies if each.get("id") == 2 and "method" not in each)
if "error" in reply:
    sys.exit("refused: " + reply["error"]["message"])
result = reply["result"]


def file_of(uri):
    return Path(unquote(urlparse(uri).path))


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
    for uri, edits in result["changes"].items():
        lines = file_of(uri).read_text().split("\n")
        for edit in reversed(edits):
            start, end = edit["range"]["start"], edit["range"]["end"]
            line = lines[start["line"]]
            lines[start["line"]] = line[: start["character"]] + edit["newText"] + line[end["character"] :]
        file_of(uri).write_text("\n".join(lines))
else:
    places = result if isinstance(result, list) else [result]
    print(*(f"{file_of(each['uri']).name}:{each['range']['start']['line'] + 1}" for each in places))
