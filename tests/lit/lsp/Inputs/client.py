"""An editor for the tests: it talks to `ppl lsp`, and keeps what it is told."""

import json
import os
import subprocess
from pathlib import Path

REFRESH = {"workspace": {"inlayHint": {"refreshSupport": True}, "codeLens": {"refreshSupport": True}}}
ALL = {"start": {"line": 0, "character": 0}, "end": {"line": 99999, "character": 0}}


def uri(name):
    """Links stay as they are spelled."""
    return name if ":" in name else Path(os.path.abspath(name)).as_uri()


def equal(found, wanted):
    assert found == wanted, f"{found!r} is not {wanted!r}"


class Editor:
    def __init__(self, root=".", capabilities=None, command=("ppl", "lsp"), process=None):
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts, self.diagnostics, self.told, self.replies, self.last_id = {}, {}, [], {}, 0
        self.capabilities = self.ask("initialize", rootUri=root and uri(root), processId=process,
                                     capabilities=capabilities or {})["capabilities"]
        self.tell("initialized")

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        if failure:
            self.server.kill()
        else:
            self.ask("shutdown")
            self.tell("exit")
            equal(self.server.wait(), 0)

    def tell(self, method, id=None, **params):
        body = json.dumps({"method": method, "params": params, **({"id": id} if id else {})}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def read(self):
        length = int(self.server.stdout.readline().split(b":")[1])
        message = json.loads(self.server.stdout.read(length + 2))
        if "method" not in message:
            self.replies[message["id"]] = message
        elif message["method"] == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = [each["code"] for each in message["params"]["diagnostics"]]
        else:
            self.told.append(message)

    def ask(self, method, **params):
        """The result, or the message of the error."""
        self.last_id += 1
        self.tell(method, self.last_id, **params)
        while self.last_id not in self.replies:
            self.read()
        reply = self.replies[self.last_id]
        return reply["error"]["message"] if "error" in reply else reply["result"]

    def was_told(self, method):
        """The parameters of each such message since the last call. The second round trip follows them."""
        for _ in range(2):
            self.ask("no/such/method")
        found = [each.get("params") for each in self.told if each["method"] == method]
        self.told = [each for each in self.told if each["method"] != method]
        return found

    def codes(self, name):
        self.was_told("")
        return self.diagnostics.get(uri(name))

    def open(self, name, text=None):
        self.texts[name] = Path(name).read_text() if text is None else text
        self.tell("textDocument/didOpen", textDocument={"uri": uri(name), "text": self.texts[name]})

    def close(self, name):
        self.tell("textDocument/didClose", textDocument={"uri": uri(name)})

    def edit(self, name, old, new):
        assert old in self.texts[name]
        self.texts[name] = self.texts[name].replace(old, new)
        self.tell("textDocument/didChange", textDocument={"uri": uri(name)},
                  contentChanges=[{"text": self.texts[name]}])

    def about(self, method, name, word="", **params):
        """With the cursor at the start of the last `word`."""
        before = self.texts[name][: self.texts[name].rindex(word)].split("\n")
        return self.ask("textDocument/" + method, textDocument={"uri": uri(name)},
                        position={"line": len(before) - 1, "character": len(before[-1])}, **params)

    def show(self, name):
        """Prints the lines that have a lens or a hint, as an editor shows them."""
        lines = self.texts[name].split("\n")
        for hint in reversed(self.about("inlayHint", name, range=ALL)):
            line = hint["position"]["line"]
            column = len(lines[line].encode("utf-16-le")[: 2 * hint["position"]["character"]].decode("utf-16-le"))
            lines[line] = f"{lines[line][:column]} <{hint['label']}>{lines[line][column:]}"
        for lens in reversed(self.about("codeLens", name)):
            line = lens["range"]["start"]["line"]
            lines[line] = f"[{lens['command']['title']}]\n{lines[line]}"
        print(f"-- {name}", *(line for line in "\n".join(lines).split("\n") if "<" in line or "[" in line), sep="\n")
