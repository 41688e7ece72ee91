"""What is tested, on what, and what came of it."""

import os
import re
import signal
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple, Protocol

from symbreak.checkers.kinds import KINDS
from symbreak.checkers.verdict import Check
from symbreak.inputs import LabelledGraph
from symbreak.inputs.graphs.labelled import numerals
from symbreak.output.wording import against_bound, describe_witness
from symbreak.processes import user_frames
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.verdicts.formulas import bound_on
from symbreak.verdicts.solutions import validate_limits

MAX_DETAIL = 4000
SEEDS = 2**32
"""numpy and PYTHONHASHSEED take none larger."""
FOREIGN_SECONDS, SIMULATED_SECONDS, OWN_SECONDS = 2, 10, 60


def size_factor(graph: Graph) -> float:
    """How many times the usual time a case gets."""
    return max(1, graph.n / 400, graph.m / 3000)


def refuse_bad_kind(kind: str | None, bounded: bool, flag: str = "--") -> None:
    if kind is None:
        raise InputError(f"say what it computes with {flag}kind: one of {', '.join(KINDS)}")
    if not bounded and kind in KINDS and KINDS[kind].needs_bound:
        raise InputError(
            f"any answer passes as {kind} unless its {KINDS[kind].measure} is bounded: "
            f"add {flag}bound, with a number or a formula such as degree/2 or 2.5*arboricity"
        )
    validate_limits(kind, bound=0 if bounded else None)


def chosen_hash_seed() -> int:
    """That of whoever gives the command. A cluster's workers have one of their own."""
    text = os.environ.get("PYTHONHASHSEED", "")
    if text == "random":
        return int.from_bytes(os.urandom(4))
    return int(text) % SEEDS if text.isdecimal() else 0


@dataclass(frozen=True)
class Subject:
    """A Python function or algorithm, a program, or with neither, our own procedures."""

    timeout: float | None = None
    target: str | None = None
    command: str | None = None
    kind: str | None = None
    bound: str | None = None
    workdir: str | None = None
    hash_seed: int = 0
    layout: str | None = None

    @property
    def foreign(self) -> str | None:
        return self.target or self.command

    @property
    def claim(self) -> dict[str, str | None]:
        """What is tested, and what it must compute."""
        return {name: getattr(self, name) for name in ("target", "command", "kind", "bound")}

    def seconds_for(self, graph: Graph, simulated: bool = False) -> float:
        """When a case is a hang. Unless the user set that, a large graph gets more time."""
        usual = SIMULATED_SECONDS if simulated else FOREIGN_SECONDS if self.foreign else OWN_SECONDS
        return self.timeout or usual * size_factor(graph)

    def validate(self) -> None:
        """For another implementation. Whether it can be loaded shows when it first runs."""
        if self.target is not None and self.command is not None:
            raise InputError("give --target or --command, not both")
        if self.target is not None and not re.fullmatch(r".+:[\w.]+", self.target):
            raise InputError(f"--target must have the form MODULE:FUNCTION, not {self.target!r}")
        if self.command is not None and not self.command.strip():
            raise InputError("--command is empty: give a program and its arguments")
        if not Path(self.workdir or ".").is_dir():
            raise InputError(f"there is no folder {self.workdir}: check --workdir")
        if self.kind or self.command:  # An algorithm knows its kind.
            refuse_bad_kind(self.kind, self.bound is not None)
        self.bound_on(Graph(()))

    def arguments(self) -> list[str]:
        """The options that name it on the command line."""
        params = {"timeout": self.timeout, **self.claim, "workdir": self.workdir}
        params["solution-format"] = self.layout
        return [word for name, it in params.items() if it for word in (f"--{name}", str(it))]

    def bound_on(self, graph: Graph) -> int | None:
        return None if self.bound is None else bound_on(self.bound, graph)


@dataclass(frozen=True)
class Case:
    """One run of a `procedure` of ours, or of the user's code. `seed` is for its random choices.

    With `cross_check`, the run of a node program is traced, and its nodes are replayed alone.
    """

    graph: Graph
    procedure: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    cross_check: bool = False
    seed: int | None = None

    @property
    def model(self) -> str | None:
        return self.options.get("model", "clique") if self.procedure else None

    @property
    def labelled(self) -> LabelledGraph:
        return LabelledGraph(self.graph, tuple(numerals(self.graph.n, first=0)))


class Fault(NamedTuple):
    """Two faults of one `kind` and `cause` count as the same. Some have a `node` and a `round`."""

    kind: Literal["wrong-answer", "exception", "crash", "hang", "isolation"]
    cause: str
    detail: str = ""
    node: int | None = None
    round: int | None = None


class Measure(NamedTuple):
    measured: int
    bound: int | None
    trivial: bool = False


class Observation(NamedTuple):
    """`measures` are the checks that count something. `refusal` says why the case is invalid.

    A graph that the code is not meant for is `skipped`. A user's algorithm has a `form`, its kind
    and its model, and may have had some nodes `replayed`.
    """

    fault: Fault | None = None
    reached: Mapping[str, int] = {}
    measures: Mapping[str, Measure] = {}
    refusal: str | None = None
    skipped: bool = False
    form: str | None = None
    replayed: int = 0


class Observer(Protocol):
    def observe(self, case: Case, patience: float = 1) -> Observation:
        """`patience` is the share of its time that the case gets."""

    def close(self) -> None: ...


def from_checks(case: Case, checks: Sequence[Check], reached: Mapping[str, int]) -> Observation:
    """A check that is left undecided is a fault too: nothing has verified the run."""
    measures = {
        check.name: Measure(check.measured, check.bound, check.trivial)
        for check in checks
        if check.measured is not None and check.name != "arboricity"
    }
    failed = [check for check in checks if not check.holds]
    if not failed:
        return Observation(None, reached, measures)
    lines = []
    for check in failed:
        witness = describe_witness(check.witness, case.labelled.labels) if check.witness else ""
        lines.append(": ".join(filter(None, [check.name, against_bound(check), witness])))
    fault = Fault("wrong-answer", failed[0].name, "\n".join(lines)[:MAX_DETAIL])
    return Observation(fault, reached, measures)


def from_exception(error: BaseException, ours_too: bool = True) -> Observation:
    """Without `ours_too`, the traceback has the user's frames only."""
    if isinstance(error, SystemExit):
        return Observation(Fault("crash", "exit", f"it called exit({error.code!r})"[:MAX_DETAIL]))
    frames = traceback.extract_tb(error.__traceback__)
    # Where a recursion overflows is an accident, and a contract raises far from its function.
    frames[:] = [frame for frame in frames if "icontract" not in Path(frame.filename).parts]
    place = "" if isinstance(error, RecursionError) else f" in {frames[-1].name}"
    shown = traceback.TracebackException.from_exception(error)
    if not ours_too:
        shown.stack[:] = user_frames(error)
    detail = "".join(shown.format()).strip()[-MAX_DETAIL:]
    return Observation(Fault("exception", type(error).__name__ + place, detail))


def from_status(status: int | None, detail: str) -> Observation:
    """A process that ended with `status`, or with None, did not end."""
    if status is None:
        return Observation(Fault("hang", "no answer in time", detail))
    cause = f"exit status {status}" if status >= 0 else signal.strsignal(-status)
    return Observation(Fault("crash", cause or f"signal {-status}", detail))


def last_words(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - MAX_DETAIL))
    return log.read(MAX_DETAIL).decode(errors="replace").strip()
