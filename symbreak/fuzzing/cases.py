"""A test case, and what was observed when it ran."""

import os
import signal
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple

from symbreak.checkers.verdict import Check
from symbreak.inputs import LabelledGraph
from symbreak.inputs.graphs.labelled import numerals
from symbreak.output.wording import against_bound, describe_witness
from symbreak.processes import user_frames
from symbreak.reference.graph import Graph

MAX_DETAIL = 4000
SEEDS = 2**32
"""Seeds are below this number, because numpy and PYTHONHASHSEED take no larger ones."""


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
    """How a case failed. A breach of isolation has a `node` and a `round`."""

    kind: Literal["wrong-answer", "exception", "crash", "hang", "isolation"]
    cause: str
    detail: str = ""
    node: int | None = None
    round: int | None = None

    def is_like(self, other: "Fault") -> bool:
        """Faults of one kind and cause count as the same finding."""
        return (self.kind, self.cause) == (other.kind, other.cause)


class Measurement(NamedTuple):
    measured: int
    bound: int | None
    trivial: bool = False


class Observation(NamedTuple):
    """What came of one case.

    Attributes:
        reached: the deep paths of a built-in procedure that the run took.
        measures: the checks that count something, by name.
        refusal: why the case is invalid, if it is.
        skipped: whether the code is not meant for this graph.
        form: the kind and the model of a user's algorithm.
        replayed: how many of its nodes were replayed alone.
        unchecked: what could not be checked in this case, each with the reason.
        checker: the name of the user's problem, if its checker judged the case.
        refused_spoiled: whether that checker refused a spoiled copy of the outputs, if it got one.
    """

    fault: Fault | None = None
    reached: Mapping[str, int] = {}
    measures: Mapping[str, Measurement] = {}
    refusal: str | None = None
    skipped: bool = False
    form: str | None = None
    replayed: int = 0
    unchecked: tuple[str, ...] = ()
    checker: str | None = None
    refused_spoiled: bool | None = None


def from_checks(
    case: Case, checks: Sequence[Check], reached: Mapping[str, int] = {}
) -> Observation:
    """Turn checks into an observation. An undecided check is a fault: nothing verified the run."""
    measures = {
        check.name: Measurement(check.measured, check.bound, check.trivial)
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


def from_exception(error: BaseException, all_frames: bool = False) -> Observation:
    """Turn an exception into a fault. Without `all_frames`, only the user's frames are shown."""
    if isinstance(error, SystemExit):
        return Observation(Fault("crash", "exit", f"it called exit({error.code!r})"[:MAX_DETAIL]))
    frames = traceback.extract_tb(error.__traceback__)
    # Where a recursion overflows is an accident, and a contract raises far from its function.
    frames[:] = [frame for frame in frames if "icontract" not in Path(frame.filename).parts]
    place = "" if isinstance(error, RecursionError) else f" in {frames[-1].name}"
    shown = traceback.TracebackException.from_exception(error)
    if not all_frames:
        shown.stack[:] = user_frames(error)
    detail = "".join(shown.format()).strip()[-MAX_DETAIL:]
    return Observation(Fault("exception", type(error).__name__ + place, detail))


def from_status(status: int | None, detail: str) -> Observation:
    """Turn an exit status into a crash, or None into a hang."""
    if status is None:
        return Observation(Fault("hang", "no answer in time", detail))
    cause = f"exit status {status}" if status >= 0 else signal.strsignal(-status)
    return Observation(Fault("crash", cause or f"signal {-status}", detail))


def log_tail(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - MAX_DETAIL))
    return log.read(MAX_DETAIL).decode(errors="replace").strip()
