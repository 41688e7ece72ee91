"""Run Why3 on one file, with a configuration and a model of Python of our own.

Z3 tries every goal, and CVC4 those that Z3 leaves. Both stop after a number of steps, so a busy
machine gives the same answers. Other versions count steps differently and find other proofs, so
only with the tested ones does an open goal count against the code.
"""

import json
import os
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import cache
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Final, NamedTuple

from symbreak.proofs.claims import TIMEOUT_SECONDS
from symbreak.proofs.code.specifications import TaskLine
from symbreak.proofs.obligation import Decision, UndecidedError

INSTALL: Final = "apt-get install --no-install-recommends why3 z3 cvc4"
TESTED: Final = {"Why3": "1.5.1", "Z3": "4.8.12", "CVC4": "1.8"}
"""Every proof of the project is known to go through with these versions, those of Debian 12."""
SCOPES: Final = ("code", "nodes")
"""Why3 decides the obligations of these scopes."""
MODEL: Final = Path(__file__).with_name("python.mlw")
STEPS: Final = 2_000_000
"""Z3 may take this many steps on one goal."""
STEP_COST: Final = {"Z3": 1, "CVC4": 20}
"""One step of each solver takes about as long as this many of Z3's."""
MEGABYTES: Final = 2000

_NO_PROOF: Final = ("Unknown", "Invalid", "Step")


class RejectedError(Exception):
    """Why3 could not read its input. `line` is the line of that input, or 0."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line


class Goal(NamedTuple):
    """A goal is one condition of Why3's input. `solver` proved it in `steps` steps, or is None.

    Attributes:
        name: Why3's name for it, which all goals of one function share.
        line: its line in Why3's input, or 0 if Why3 gives none.
        explanation: its kind, such as "postcondition", or its `[@expl:...]` attributes.
    """

    name: str
    line: int
    explanation: str
    solver: str | None
    steps: int

    @property
    def origin(self) -> tuple[str, int, str]:
        return self.name, self.line, self.explanation


def _search_path() -> str:
    """Prefer the solvers beside Why3 to the z3-solver package's z3, which is often far newer."""
    path, why3 = os.environ.get("PATH", ""), shutil.which("why3")
    return f"{Path(why3).parent}{os.pathsep}{path}" if why3 else path


def missing() -> list[str]:
    """List which of Why3, Z3 and CVC4 are not installed."""
    return [name for name in TESTED if not shutil.which(name.lower(), path=_search_path())]


def is_installed() -> bool:
    return not missing()


def describe_missing(names: Sequence[str]) -> str:
    return f"{' and '.join(names)} {'is' if len(names) == 1 else 'are'} missing: {INSTALL}"


def describe_versions(versions: Mapping[str, str]) -> str:
    return ", ".join(f"{name} {version}" for name, version in versions.items())


def version_lines(provers: Mapping[str, str]) -> list[str]:
    """Return the lines that name the provers, with a warning if one of Why3's is untested."""
    lines = [f"provers: {describe_versions(provers)}"] if provers else []
    if any(provers.get(name, tested) != tested for name, tested in TESTED.items()):
        lines.append(
            f"only {describe_versions(TESTED)} are tested: with others, an open goal is undecided"
        )
    return lines


def text_of(task: Sequence[TaskLine]) -> str:
    return "".join(f"{line.text}\n" for line in task)


def place(goal: Goal, task: Sequence[TaskLine]) -> str:
    """Name a goal of a task by its line in the Python file and its kind."""
    return _line_prefix(goal.line, task) + goal.explanation


def _environment(path: str, folder: Path) -> dict[str, str]:
    kept = {key: value for key, value in os.environ.items() if not key.startswith("WHY3")}
    return {**kept, "PATH": path, "WHY3CONFIG": str(folder / "why3.conf")}


@cache
def _detect(path: str) -> tuple[str, dict[str, str], Path]:
    """Return Why3's configuration for the solvers on a path, all versions, and Why3's library."""
    with TemporaryDirectory(prefix="symbreak-") as folder:

        def output(*arguments: str) -> str:
            command, environment = ["why3", *arguments], _environment(path, Path(folder))
            done = subprocess.run(
                command, env=environment, capture_output=True, text=True, check=False
            )
            if done.returncode:
                raise UndecidedError(f"`{' '.join(command)}` failed: {done.stderr.strip()}")
            return done.stdout.strip()

        output("config", "detect")
        configuration = Path(folder, "why3.conf").read_text(encoding="utf-8")
        version = output("--version").split()[-1]
        library = Path(output("--print-datadir"), "stdlib")
    # The file also lists solvers of a version that Why3 does not know, and these work too.
    entries = re.findall(r'name = "(\w+)"\npath = .*\nversion = "(.+)"', configuration)
    found = dict(entries, Why3=version)
    if unusable := [name for name in TESTED if name not in found]:
        raise UndecidedError(f"for Why3 {version}, {describe_missing(unusable)}")
    return configuration, {name: found[name] for name in TESTED}, library


class Why3:
    """This class runs Why3 in an empty folder, and ignores the user's own configuration.

    Attributes:
        versions: the versions of Why3, Z3 and CVC4, by those names.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.environment = _environment(_search_path(), folder)
        configuration, self.versions, library = _detect(_search_path())
        (folder / "why3.conf").write_text(configuration, encoding="utf-8")
        (folder / "library").mkdir()
        for theory in library.iterdir():
            (folder / "library" / theory.name).symlink_to(
                MODEL.absolute() if theory.name == MODEL.name else theory
            )

    def no_proof(self, detail: str, cases: int | None = None) -> Decision:
        """Decide an obligation with an open goal: refused on the tested versions, else unknown."""
        if self.versions == TESTED:
            return Decision(False, None, None, detail, cases)
        note = f"these versions are untested ({describe_versions(self.versions)})"
        return Decision(None, None, None, f"{detail}, but {note}", cases)

    def goals(self, task: Sequence[TaskLine], steps: int) -> Generator[Goal, None, None]:
        """Yield each goal of a Python task as soon as it is decided."""
        with self._written(task) as file:
            yield from self.prove(file, steps)

    def proves_all(self, task: Sequence[TaskLine], steps: int) -> bool:
        """Tell whether Z3 alone proves every goal of a Python task."""
        with self._written(task) as file, closing(self.ask("Z3", file, steps)) as goals:
            return all(goal.solver for goal in goals)

    @contextmanager
    def _written(self, task: Sequence[TaskLine]) -> Iterator[Path]:
        """Write a task to a file, and add the line of the Python file to any error about it."""
        file = self.folder / "task.py"
        file.write_text(text_of(task), encoding="utf-8")
        try:
            yield file
        except RejectedError as error:
            if prefix := _line_prefix(error.line, task):
                quoted = task[error.line - 1].text.strip()[:80]
                raise RejectedError(f"{prefix}{error} in `{quoted}`", error.line) from None
            raise

    def prove(self, file: Path, steps: int, *options: str) -> Generator[Goal, None, None]:
        """Yield each goal of a file. CVC4 tries those that Z3 leaves open."""
        met = Counter[tuple[str, int, str]]()
        with closing(self.ask("Z3", file, steps, *options)) as goals:
            for goal in goals:
                if goal.solver:
                    yield goal
                else:
                    only = [f"--sub-goal=:{goal.line}"] if goal.line else []
                    with closing(self.ask("CVC4", file, steps, *options, *only)) as again:
                        alike = (each for each in again if each.origin == goal.origin)
                        second = next(islice(alike, met[goal.origin], None), goal)
                    yield second
                met[goal.origin] += 1

    def ask(
        self, solver: str, file: Path, steps: int, *options: str
    ) -> Generator[Goal, None, None]:
        """Yield one solver's answers for a file in `folder`. `options` go to `why3 prove`."""
        command = [
            *("why3", "prove", file.name, "--json", "--no-stdlib", "--library=library"),
            *("--apply-transform=split_vc", f"--prover={solver},{self.versions[solver]},"),
            f"--stepslimit={steps // STEP_COST[solver]}",
            *(f"--timelimit={TIMEOUT_SECONDS}", f"--memlimit={MEGABYTES}", *options),
        ]
        log, unproved = file.with_suffix(f".{solver}.log"), False
        with (
            log.open("w") as errors,
            subprocess.Popen(
                command,
                cwd=self.folder,
                env=self.environment,
                stdout=subprocess.PIPE,
                stderr=errors,
            ) as process,
        ):
            try:
                for record in _json_records(process.stdout or ()):
                    goal = read_goal(record, solver)
                    unproved = unproved or goal.solver is None
                    yield goal
                status = process.wait()
            finally:
                process.kill()
        if status < 0:
            raise UndecidedError(f"Why3 was ended by signal {-status}")
        # Why3 exits with 2 after an unproved goal, and with 1 after an error.
        if status != 2 * unproved:
            raise _last_error(log.read_text(errors="replace"))


@contextmanager
def started() -> Iterator[Why3]:
    if names := missing():
        raise UndecidedError(describe_missing(names))
    with TemporaryDirectory(prefix="symbreak-") as folder:
        yield Why3(Path(folder))


def _json_records(lines: Iterable[bytes]) -> Iterator[Any]:
    """Yield each of the JSON objects that Why3 prints one after another, once it is complete."""
    record = b""
    for line in lines:
        record += line
        if record.count(b"{") == record.count(b"}") > 0:
            yield json.loads(record)
            record = b""
    if record.strip():
        raise RejectedError(f"Why3 prints what is no answer: {record[:80]!r}")


def read_goal(record: Mapping[str, Any], solver: str) -> Goal:
    """Read one answer of `why3 prove --json`."""
    result, term = record["prover-result"], record["term"]
    explanation = ", ".join(term["explanations"]) or "contract"
    location = term.get("loc") or {}
    line = location.get("start-line", location.get("line", 0))  # Why3 1.5 has the second key.
    proved = result["answer"] == "Valid"
    if not proved and not result["answer"].startswith(_NO_PROOF):
        raise UndecidedError(f"{solver} gave no answer ({result['answer']}) for {explanation}")
    return Goal(term["goal_name"], line, explanation, solver if proved else None, result["step"])


def _last_error(log: str) -> RejectedError:
    *earlier, message = re.split(r'File "[^"]+", line (\d+),[^:]*:', log)
    return RejectedError(f"Why3 says: {' '.join(message.split())}", int([0, *earlier][-1]))


def _line_prefix(line: int, task: Sequence[TaskLine]) -> str:
    return f"line {task[line - 1].number}: " if 0 < line <= len(task) else ""
