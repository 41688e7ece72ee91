"""Run Why3 on one task, with a configuration and a model of Python of our own.

Z3 tries every goal, and CVC4 those that Z3 leaves. Both stop after a number of steps, so a busy
machine gives the same answers.
"""

import json
import os
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final, NamedTuple

from symbreak.proofs.claims import TIMEOUT_SECONDS
from symbreak.proofs.code.specifications import TaskLine
from symbreak.proofs.obligation import UndecidedError

INSTALL: Final = "apt-get install --no-install-recommends why3 z3 cvc4"
MODEL: Final = Path(__file__).with_name("python.mlw")
STEPS: Final = 2_000_000
"""Z3 may take this many steps on one goal."""
STEP_COST: Final = {"Z3": 1, "CVC4": 20}
"""One step of each solver takes about as long as this many of Z3's."""
MEGABYTES: Final = 2000

_NO_PROOF: Final = ("Unknown", "Invalid", "Step")


class RejectedError(Exception):
    """Why3 could not read the task."""


class Goal(NamedTuple):
    """A goal is one condition of a task. `solver` proved it in `steps` steps, or is None.

    Attributes:
        line: its line in the task, or 0 if Why3 gives none.
        place: its line in the Python file, and its kind.
    """

    line: int
    place: str
    solver: str | None
    steps: int

    @property
    def origin(self) -> tuple[int, str]:
        return self.line, self.place


def is_installed() -> bool:
    return all(shutil.which(program) for program in ("why3", "z3", "cvc4"))


def text_of(task: Sequence[TaskLine]) -> str:
    return "".join(f"{line.text}\n" for line in task)


class Why3:
    """This class runs Why3 in an empty folder, and ignores the user's own configuration."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        # The z3-solver package brings a z3 too, often newer than any that this Why3 knows.
        beside = Path(shutil.which("why3") or "").parent
        self.environment = {
            **{key: value for key, value in os.environ.items() if not key.startswith("WHY3")},
            "PATH": f"{beside}{os.pathsep}{os.environ.get('PATH', '')}",
            "WHY3CONFIG": str(folder / "why3.conf"),
        }
        found = self._output("config", "detect")
        self.versions = dict(re.findall(r"Found prover (\w+) version ([\d.]+)", found))
        if not self.versions.keys() >= STEP_COST.keys():
            raise UndecidedError(f"Why3 does not find both Z3 and CVC4: {INSTALL}")
        (folder / "library").mkdir()
        for theory in Path(self._output("--print-datadir").strip(), "stdlib").iterdir():
            (folder / "library" / theory.name).symlink_to(
                MODEL.absolute() if theory.name == MODEL.name else theory
            )

    def _output(self, *arguments: str) -> str:
        command = ["why3", *arguments]
        return subprocess.run(
            command, env=self.environment, capture_output=True, text=True, check=True
        ).stdout

    def goals(self, task: Sequence[TaskLine], steps: int) -> Generator[Goal, None, None]:
        """Yield each goal of the task as soon as it is decided."""
        met = Counter[tuple[int, str]]()
        with closing(self.ask("Z3", task, steps)) as goals:
            for goal in goals:
                if goal.solver:
                    yield goal
                else:
                    with closing(self.ask("CVC4", task, steps, goal.line)) as again:
                        alike = (each for each in again if each.origin == goal.origin)
                        second = next(islice(alike, met[goal.origin], None), goal)
                    yield second
                met[goal.origin] += 1

    def ask(
        self, solver: str, task: Sequence[TaskLine], steps: int, line: int = 0
    ) -> Generator[Goal, None, None]:
        """Yield one solver's answers for the goals of one line of the task, or of all lines."""
        # Each solver has a file of its own, since both may be at work.
        file = self.folder / f"{solver.lower()}.py"
        file.write_text(text_of(task), encoding="utf-8")
        command = [
            *("why3", "prove", file.name, "--json", "--no-stdlib", "--library=library"),
            *("--apply-transform=split_vc", f"--prover={solver},{self.versions[solver]},"),
            f"--stepslimit={steps // STEP_COST[solver]}",
            *(f"--timelimit={TIMEOUT_SECONDS}", f"--memlimit={MEGABYTES}"),
            *([f"--sub-goal=:{line}"] if line else []),
        ]
        log, unproved = file.with_suffix(".log"), False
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
                record = b""
                for piece in process.stdout or ():
                    record += piece
                    if record.count(b"{") == record.count(b"}") > 0:
                        goal, record = _goal(record, solver, task), b""
                        unproved = unproved or goal.solver is None
                        yield goal
                status = process.wait()
            finally:
                process.kill()
        if status < 0:
            raise UndecidedError(f"Why3 was ended by signal {-status}")
        # Why3 exits with 2 after an unproved goal, and with 1 after an error.
        if status != 2 * unproved or record.strip():
            raise RejectedError(_last_error(log.read_text(errors="replace"), task))


@contextmanager
def started() -> Iterator[Why3]:
    if not is_installed():
        raise UndecidedError(f"Why3 or one of its solvers is not installed: {INSTALL}")
    with TemporaryDirectory(prefix="symbreak-") as folder:
        yield Why3(Path(folder))


def _goal(record: bytes, solver: str, task: Sequence[TaskLine]) -> Goal:
    parsed = json.loads(record)
    result, term = parsed["prover-result"], parsed["term"]
    explanation = ", ".join(term["explanations"]) or "contract"
    line = term["loc"].get("line", 0)
    place = _place(line, task) + explanation
    if result["answer"] != "Valid" and not result["answer"].startswith(_NO_PROOF):
        raise UndecidedError(f"{solver} gave no answer ({result['answer']}) for {place}")
    return Goal(line, place, solver if result["answer"] == "Valid" else None, result["step"])


def _place(line: int, task: Sequence[TaskLine]) -> str:
    return f"line {task[line - 1].number}: " if 0 < line <= len(task) else ""


def _last_error(log: str, task: Sequence[TaskLine]) -> str:
    *earlier, message = re.split(r'File "\w+.py", line (\d+), characters [\d-]+:', log)
    line = int(earlier[-1]) if earlier else 0
    quoted = f" in `{task[line - 1].text.strip()[:80]}`" if _place(line, task) else ""
    return f"{_place(line, task)}Why3 says: {' '.join(message.split())}{quoted}"
