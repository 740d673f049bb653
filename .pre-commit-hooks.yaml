# Hooks for https://pre-commit.com; see docs/workflow.md. They run the ppl that is on the PATH.
- id: ppl-fmt
  name: ppl fmt
  description: Rewrites parts and plans in the one layout.
  language: system
  entry: ppl fmt --
  files: \.(ppl|plan)$

# A change to a shop file reaches parts that are not in the commit, so these two look at all.
- id: ppl-check
  name: ppl check
  description: Fails on an error or a warning in any part.
  language: system
  entry: ppl check
  args: [--strict, .]
  files: \.ppl$
  pass_filenames: false

- id: ppl-verify
  name: ppl verify
  description: Fails if any stored plan is illegal, or its cost line is stale.
  language: system
  entry: ppl verify
  args: [--strict, .]
  files: \.(ppl|plan)$
  pass_filenames: false
