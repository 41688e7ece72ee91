"""Test checkers/ by mutation: `python -m benchmarks.mutation [MODULE ...] [--again REPORT]`.

cosmic-ray makes the mutants, in a temporary copy. Each is run against its module's file in
tests/checkers/ in a fork of one pytest session, since starting Python and pytest afresh takes
several times as long as the tests. Needs Linux. See docs/contributing.md.
"""

import argparse
import compileall
import gc
import importlib
import os
import resource
import shutil
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import chdir
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parent.parent
COPY = Path("symbreak/checkers")
MEMORY_BYTES = 2**30
COLUMNS = "skipped", "killed", "timed out", "explained", "unexplained"


def in_annotation(node: Any) -> bool:
    """Say whether a node of parso's tree is part of a type annotation."""
    while (parent := node.parent) is not None:
        before = node.get_previous_sibling()
        if before == "->" or (before == ":" and parent.type in ("tfpdef", "annassign")):
            return True
        node = parent
    return False


def mutants(source: str) -> Iterator[tuple[int, Callable[[], str] | None]]:
    """Yield each mutant's line, and a function that gives its source, or None in an annotation."""
    syntax, mutating, plugins = (
        importlib.import_module(f"cosmic_ray.{name}") for name in ("ast", "mutating", "plugins")
    )
    tree = syntax.get_ast(source)
    nodes = list(syntax.ast_nodes(tree))

    def mutate(operator: Any, occurrence: int) -> str:
        # This changes the tree, so only a fork may call it.
        return str(mutating.MutationVisitor(occurrence, operator).walk(tree).get_code())

    for kind in map(plugins.get_operator, plugins.operator_names()):
        if kind.arguments():  # These do nothing until they are told which variables to change.
            continue
        operator = kind()
        places = [(node, start) for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, (node, (line, _)) in enumerate(places):
            yield line, None if in_annotation(node) else partial(mutate, operator, occurrence)


def name_of(module: Path) -> str:
    """Return the name of a module's tests. The files of a folder, such as bounds/, share one."""
    return Path(module.relative_to(COPY).parts[0]).stem


def test_file(module: Path) -> Path:
    return Path(f"tests/checkers/test_{name_of(module).strip('_')}.py")


def run_mutant(
    session: pytest.Session, module: Path, source: Callable[[], str], seconds: float
) -> str:
    """Write the module, run its tests in a fork, and return the outcome."""
    module.unlink()
    if not (child := os.fork()):
        try:
            module.write_text(source(), encoding="utf-8")
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            signal.setitimer(signal.ITIMER_PROF, seconds)
            importlib.import_module(f"tests.checkers.{test_file(module).stem}")
            tests = session.perform_collect([str(test_file(module))])
            session.config.hook.pytest_runtestloop(session=session)
            os._exit(0 if tests and not session.testsfailed else 1)
        finally:
            os._exit(1)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return {0: "survived", 1: "killed", -signal.SIGPROF: "timed out"}[status]


@dataclass
class MutationPlugin:
    """This pytest plugin tries the mutants in place of collecting tests."""

    modules: list[Path]
    explained: set[str]
    again: set[tuple[str, str]] | None
    passed: bool = False

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if call.excinfo:
            os._exit(1)  # Formatting the failure would cost more than the tests.

    def pytest_collection(self, session: pytest.Session) -> bool:
        gc.freeze()
        counts: dict[str, Counter[str]] = {}
        for module in self.modules:
            counts.setdefault(name_of(module), Counter()).update(self.try_module(session, module))
        counts["all"] = total = sum(counts.values(), Counter[str]())
        print("| module | mutants |", " | ".join(COLUMNS), "|\n|---|" + "--:|" * (len(COLUMNS) + 1))
        for name, count in counts.items():
            cells = [count.total(), *(count[column] for column in COLUMNS)]
            print(f"| `{name}` |", " | ".join(map(str, cells)), "|")
        self.passed = not total["unexplained"]
        return True

    def try_module(self, session: pytest.Session, module: Path) -> Counter[str]:
        original, count = module.read_text(encoding="utf-8"), Counter[str]()
        if run_mutant(session, module, lambda: "raise ImportError", 10) != "killed":
            pytest.exit(f"the tests do not import the copy of {module}")
        start = os.times().children_user
        if run_mutant(session, module, lambda: original, 10) != "survived":
            pytest.exit(f"the tests of {module} fail with no mutation")
        seconds = 0.5 + 3 * (os.times().children_user - start)
        for line, source in mutants(original):
            if self.again is not None and (name_of(module), str(line)) not in self.again:
                continue
            outcome = run_mutant(session, module, source, seconds) if source else "skipped"
            mutated = module.read_text(encoding="utf-8")  # Raises if no mutant was written.
            if outcome == "survived":
                name = f"{name_of(module)}: {change(original, mutated)}"
                outcome = "explained" if name in self.explained else "unexplained"
                print(outcome, line, name, flush=True)
            count[outcome] += 1
        module.write_text(original, encoding="utf-8")
        return count


def change(original: str, mutated: str) -> str:
    """Return the mutant's first changed line. The only line that is ever dropped is a decorator."""
    before, after = (
        [" ".join(words) for words in map(str.split, text.splitlines()) if words]
        for text in (original, mutated)
    )
    new = next(new for old, new in zip(before, after, strict=False) if old != new)
    return f"undecorated {new}" if len(after) < len(before) else new


def lines_to_try_again(report: Path) -> set[tuple[str, str]]:
    rows = map(str.split, report.read_text(encoding="utf-8").splitlines())
    return {(row[2].rstrip(":"), row[1]) for row in rows if row[:1] == ["unexplained"]}


def main() -> int:
    known: dict[str, list[Path]] = {}
    for path in sorted(ROOT.glob("checkers/**/*.py")):
        module = COPY / path.relative_to(ROOT / "checkers")
        # The kernel is proved, and no verdict rests on its hints.
        if path.stem not in ("__init__", "hints") and (ROOT / test_file(module)).exists():
            known.setdefault(name_of(module), []).append(module)
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutation", description=__doc__)
    parser.add_argument("modules", nargs="*", metavar="MODULE", default=list(known))
    parser.add_argument("--again", type=Path, help="only the unexplained lines of this output")
    options = parser.parse_args()
    if unknown := set(options.modules) - known.keys():
        parser.error(f"no module {min(unknown)}: choose from {', '.join(known)}")
    classes = tomllib.loads((ROOT / "benchmarks/survivors.toml").read_text(encoding="utf-8"))
    plugin = MutationPlugin(
        [module for name in options.modules for module in known[name]],
        {name for groups in classes.values() for group in groups for name in group["mutants"]},
        lines_to_try_again(options.again) if options.again else None,
    )
    with tempfile.TemporaryDirectory() as copy, chdir(copy):
        for source, target in ("checkers", str(COPY)), ("tests/checkers", "tests/checkers"):
            shutil.copytree(ROOT / source, target, ignore=shutil.ignore_patterns("__pycache__"))
        for package in "symbreak", "tests":
            Path(package, "__init__.py").touch()
        for folder in "tests", COPY / "kernel":
            compileall.compile_dir(folder, quiet=1)
        sys.dont_write_bytecode = True  # Or a mutant could run as the one before it.
        sys.path.insert(0, copy)
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        flags = "--noconftest --assert=plain --capture=sys --basetemp=scratch -p no:terminal"
        pytest.main([*flags.split(), "-p", "no:cacheprovider", "-p", "no:logging"], [plugin])
    return 0 if plugin.passed else 1


if __name__ == "__main__":
    sys.exit(main())
