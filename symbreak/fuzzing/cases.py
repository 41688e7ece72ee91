"""A case is one test, and an observation says what happened when it ran."""

import os
import signal
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple

from symbreak.checkers.verdict import Check
from symbreak.fuzzing.listing import Listing
from symbreak.inputs import LabelledGraph
from symbreak.output.wording import against_bound, describe_witness
from symbreak.processes import PACKAGE_FOLDER, user_frames
from symbreak.reference.graph import Graph
from symbreak.verdicts.limits import OUT_OF_REACH

MAX_DETAIL = 4000
NO_ANSWER = "no answer in time"
SEEDS = 2**32
"""Seeds are below this number, because numpy and PYTHONHASHSEED take no larger ones."""


@dataclass(frozen=True)
class Case:
    """A case is one run of our `procedure`, or of the user's code. `seed` decides its coins.

    With `cross_check`, the run of a node program is traced, and its nodes are replayed alone.
    A `listing` says how external code receives the graph, if not in the plainest way.
    """

    graph: Graph
    procedure: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    cross_check: bool = False
    seed: int | None = None
    listing: Listing | None = None

    @property
    def model(self) -> str | None:
        return self.options.get("model", "clique") if self.procedure else None

    @property
    def labelled(self) -> LabelledGraph:
        labels = self.listing.labels if self.listing else range(self.graph.n)
        graph = self.graph
        if self.listing and (weights := self.listing.weight_of):
            graph = replace(graph, weights={edge: weights[edge] for edge in graph.edges})
        return LabelledGraph(graph, tuple(map(str, labels)))

    @property
    def listed(self) -> Listing:
        return self.listing or Listing.plain(self.graph)

    def with_listing(self, graph: Graph, listing: Listing | None) -> "Case":
        """Return the case on another graph. A plain listing is stored as None."""
        is_plain = listing and listing.weights is None and listing == Listing.plain(graph)
        return replace(self, graph=graph, listing=None if is_plain else listing)

    def with_graph(self, graph: Graph, kept: Sequence[int]) -> "Case":
        """Return the case on `graph`, whose vertices stand for those in `kept`."""
        return self.with_listing(graph, self.listing and self.listing.carried_to(graph, kept))


class Fault(NamedTuple):
    """A fault says how a case failed. A breach of isolation has a `node` and a `round`."""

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
    """An observation says what came of one case.

    Attributes:
        reached: the deep paths of a built-in procedure that the run took.
        measures: the checks that count something, by name.
        refusal: why the case is invalid, if it is.
        skipped: whether the code is not meant for this graph.
        form: the kind and the model of a user's algorithm.
        network: its family of graphs, and whether it has IDs and weights of its own, in words.
        replayed: how many of its nodes were replayed alone.
        unchecked: what could not be checked in this case, each with the reason.
        checker: the name of the user's problem, if its checker judged the case.
        refused_spoiled: whether that checker refused a spoiled copy of the outputs, if it got one.
        unjudged: the checks whose optimum was out of reach.
        slow: the seconds that the case took, if that was more than the default limit.
        abandoned: the size of the case, if the campaign's time was up before it ended.
    """

    fault: Fault | None = None
    reached: Mapping[str, int] = {}
    measures: Mapping[str, Measurement] = {}
    refusal: str | None = None
    skipped: bool = False
    form: str | None = None
    network: tuple[str, ...] = ()
    replayed: int = 0
    unchecked: tuple[str, ...] = ()
    checker: str | None = None
    refused_spoiled: bool | None = None
    unjudged: tuple[str, ...] = ()
    slow: float = 0
    abandoned: str | None = None


def from_checks(
    case: Case, checks: Sequence[Check], reached: Mapping[str, int] = {}
) -> Observation:
    """Turn checks into an observation.

    An undecided check is a fault, as nothing verified the run, unless the optimum was out of reach.
    """
    measures = {
        check.name: Measurement(check.measured, check.bound, check.trivial)
        for check in checks
        if check.measured is not None and check.name != "arboricity"
    }
    unjudged = [check.name for check in checks if check.witness == OUT_OF_REACH]
    failed = [check for check in checks if not check.holds and check.name not in unjudged]
    if not failed:
        return Observation(None, reached, measures, unjudged=tuple(unjudged))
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
        return Observation(Fault("hang", NO_ANSWER, detail))
    cause = f"exit status {status}" if status >= 0 else signal.strsignal(-status)
    return Observation(Fault("crash", cause or f"signal {-status}", detail))


def log_tail(log: IO[bytes]) -> str:
    log.seek(max(0, log.seek(0, os.SEEK_END) - MAX_DETAIL))
    return log.read(MAX_DETAIL).decode(errors="replace").strip()


def crash_report(log: IO[bytes]) -> str:
    """Return what a dying Python wrote, without its list of modules and without our frames."""
    log.seek(max(0, log.seek(0, os.SEEK_END) - 10 * MAX_DETAIL))
    lines = log.read().decode(errors="replace").splitlines()
    noise = (
        "Extension modules:",
        "Fatal Python error: Aborted",
        f'  File "{PACKAGE_FOLDER}',
        '  File "<',
    )
    text = "\n".join(line for line in lines if line and not line.startswith(noise))
    return text.partition("Current thread's C stack trace")[0].strip()[-MAX_DETAIL:]
