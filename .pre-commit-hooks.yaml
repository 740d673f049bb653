# Hooks for https://pre-commit.com; see docs/guides/workflow.md. They run the ppl that is on the PATH.

# pre-commit puts `args` between the entry and the files, so the entry cannot end in `--`. Instead,
# a file whose name starts with a dash gets `./` before it.
- id: ppl-fmt
  name: ppl fmt
  description: Rewrites parts and plans in the one layout.
  language: system
  entry: >-
    sh -c 'for word; do shift; case $word in -*) [ -f "./$word" ] && word=./$word;; esac;
    set -- "$@" "$word"; done; exec ppl fmt "$@"' ppl-fmt
  files: \.(ppl|plan)$

# A change to a shop file reaches parts that are not in the commit, so these two look at all. They
# always run, as pre-commit matches no deleted file, link or submodule against `files`.
- id: ppl-check
  name: ppl check
  description: Fails on an error or a warning in any part.
  language: system
  entry: ppl check --staged
  args: [--strict, .]
  always_run: true
  pass_filenames: false

- id: ppl-verify
  name: ppl verify
  description: Fails if any stored plan is illegal, or its cost line is stale.
  language: system
  entry: ppl verify --staged
  args: [--strict, .]
  always_run: true
  pass_filenames: false
