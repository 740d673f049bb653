"""Runs each .ppl, .plan and .test file outside an Inputs folder: build/bin/lit tests/lit/AREA.

RUN lines are bash, with ppl, FileCheck, not and split-file on the PATH. Besides lit's own
substitutions there are %examples, %root (the checkout), %build and %python.
`exits 2 ppl ...` succeeds only if the command ends with exactly that code.
"""

import os
import subprocess

import lit.formats

lit_config.load_config(config, lit_config.params["site"])

config.name = "ppl"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".ppl", ".plan", ".test"]
config.excludes = ["Inputs", "tools"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(config.build_dir, "tests", "lit")

config.environment["PATH"] = os.pathsep.join(
    [
        os.path.join(config.build_dir, "bin"),
        os.path.join(config.test_source_root, "tools"),
        config.llvm_tools,
        config.environment["PATH"],
    ]
)
# Nothing of the user's own, such as git's settings, may reach a test.
config.environment["HOME"] = os.path.join(config.test_exec_root, "home")
config.environment["LC_ALL"] = "C.UTF-8"
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
for role in ("AUTHOR", "COMMITTER"):
    config.environment[f"GIT_{role}_NAME"] = "test"
    config.environment[f"GIT_{role}_EMAIL"] = "test@example.invalid"
os.makedirs(config.environment["HOME"], exist_ok=True)

if config.optimized:
    config.available_features.add("optimized")
# `./dev package --test` also runs the tests that build the whole library again.
if lit_config.params.get("slow"):
    config.available_features.add("slow")

# Not every file system has ACLs. This entry grants nothing new.
acl_probe = f"setfacl -m u:{os.getuid()}:rwx ."
if subprocess.run(acl_probe, shell=True, cwd=config.environment["HOME"], capture_output=True).returncode == 0:
    config.available_features.add("acl")

config.substitutions += [
    ("%examples", os.path.join(config.source_dir, "examples")),
    ("%root", config.source_dir),
    ("%build", config.build_dir),
    ("%python", config.python),
]
