# Sourced with a folder: enters a new repository there, with shop.ppl and parts/shaft.ppl staged.
rm -rf "$1" && mkdir -p "$1/repo/parts" && cd "$1/repo" && git init -q -b main
cp "${BASH_SOURCE%/*}/shop.ppl" . && cp "${BASH_SOURCE%/*}/shaft.ppl" parts && git add .

commit() { git add -A && git commit -qm "$1"; }

# Succeeds if `ppl diff --rev` finds no change, and has nothing else to say.
same() { test "$(ppl diff --exit-code --rev "$@" 2>&1)" = "No change in meaning."; }
