import json
import subprocess
import sys
from pathlib import Path

from client import ALL, REFRESH, Editor, equal, uri

large = str(min(Path(sys.argv[1]).glob("*-200-*.ppl")))
small = sys.argv[2] + "/housing.ppl"

with Editor(None, REFRESH) as editor:
    editor.open(large)
    title = editor.about("codeLens", large)[0]["command"]["title"]
    assert "optimal" not in title and title.endswith("still searching"), title
    assert editor.about("inlayHint", large, range=ALL)

    # Another part does not wait for that search.
    editor.open(small)
    while "optimal" not in editor.about("codeLens", small)[0]["command"]["title"]:
        editor.read()
    result = json.loads(subprocess.check_output(["ppl", "solve", small, "--format", "json"]))
    labels = [hint["label"] for hint in editor.about("inlayHint", small, range=ALL)]
    equal(sum(label.count("step ") for label in labels), len(result["steps"]))
    # The shutdown comes while the large part is still searched.

# A script's input may end before its answer is known.
editor = Editor(None)
editor.open(small)
editor.tell("textDocument/inlayHint", 2, textDocument={"uri": uri(small)}, range=ALL)
editor.server.stdin.close()
while 2 not in editor.replies:
    editor.read()
assert editor.replies[2]["result"]
equal(editor.server.wait(), 1)
