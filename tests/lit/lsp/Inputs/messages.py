import json
import sys
from pathlib import Path

out = sys.stdout.buffer
document = {"uri": Path("part.ppl").resolve().as_uri()}


def raw(body, length=None):
    out.write(b"Content-Length: %d\r\n\r\n" % (length or len(body)) + body)


def send(method, id=None, **params):
    message = {"jsonrpc": "2.0", "method": method, "params": params}
    raw(json.dumps(message if id is None else {"id": id, **message}).encode())


if sys.argv[1:] == ["import"]:
    send("initialize", 1)
    send("textDocument/didOpen", textDocument={**document, "text": 'ppl 1\r\nimport "broken.ppl"'})
    sys.exit()

send("shutdown", 1)
send("initialize", 2)
raw(b"\xff{")
raw(b"[" * 100000 + b"]" * 100000)
raw(b'{"id": [], "method": 1}')
raw(b'{"cut short', length=5000)
send("no/such/method", 3)
out.write(b"Content-Length: -1\r\n\r\nContent-Length: 99999999999999999999\r\n\r\nnoise")
send("no/such/method", 4)
send("textDocument/didOpen", textDocument=7)
send("textDocument/didOpen", textDocument={**document, "text": "feature f { operation o { tools "})
send("textDocument/hover", 5, textDocument=document, position={"line": "one"})
send("textDocument/hover", 6, textDocument={"uri": "file:///not/open.ppl"})
send("textDocument/completion", 7, textDocument=document, position={"line": 9, "character": -1})
send("shutdown", 8)
send("exit")
