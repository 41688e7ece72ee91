"""These rules hold for the source as a whole."""

import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def test_no_class_name_is_defined_twice():
    files = defaultdict(list)
    for folder in "checkers", "reference", "proofs", "symbreak":
        # `symbreak` links to the other three, which must not count again.
        for path in (path for path in (ROOT / folder).rglob("*.py") if path == path.resolve()):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.ClassDef):
                    files[node.name].append(path.relative_to(ROOT).as_posix())
    # The public `Check` and `Witness` are the checkers' own, in the caller's names for vertices.
    public = {name: ["checkers/verdict.py", "symbreak/results.py"] for name in ("Check", "Witness")}
    assert {name: paths for name, paths in files.items() if len(paths) > 1} == public
