"""Build the round-by-round page of a fresh run, a stored one, or a finished `Result`."""

import pickle
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

from symbreak.checkers.trace import read_trace
from symbreak.checkers.verdict import Check, MalformedError, Witness
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.output.wording import describe_witness
from symbreak.processes import TimeLimitExceeded, describe_error, time_limit
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.model.errors import is_bad_input, origin_of
from symbreak.reference.model.network import RoundRecord
from symbreak.reference.model.transcript import TraceEncoder
from symbreak.reference.procedure import Procedure
from symbreak.report.pages import fill
from symbreak.report.rounds.page import rounds_page
from symbreak.runs.arboricity_bound import ArboricityBound, arboricity_bound_for
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.request import Request
from symbreak.verdicts.stored_runs import verify_certificate

MAX_VERTICES_AND_EDGES, MAX_BUSY_ROUNDS, MAX_MESSAGES = 10_000, 2_000, 2_000_000
"""Beyond any of these, a notebook shows only the verdict."""
_result_of = attrgetter("solution", "cost", "checks")


class RunRecording(TraceEncoder):
    """A recording keeps a run's records on disk until its checks say which nodes to draw."""

    def __init__(self, file: IO[bytes]) -> None:
        super().__init__(subject="", tags={})
        self._file, self._steps = file, 0
        self._failure: OSError | None = None

    def __call__(self, step: RoundRecord) -> None:
        try:
            pickle.dump(list(self._records(step)), self._file)
        except OSError as error:  # If raised now, it would pass for a fault of the algorithm's.
            self._failure = error
        self._steps += 1

    def __iter__(self) -> Iterator[Any]:
        if self._failure:
            cause = f"cannot keep the rounds in a temporary file: {self._failure.strerror}"
            raise InputError(f"{cause}; set TMPDIR to a folder with more room")
        self._file.seek(0)
        for _ in range(self._steps):
            yield from pickle.load(self._file)  # The file has no name: only we have written to it.


class PageResult(NamedTuple):
    """A page comes with its verdict, and a fresh run's `outcome` or the error that stopped it."""

    page: bytes
    checked: CheckedSolution
    outcome: Outcome | BaseException | None = None


def run_with_page(
    procedure: Procedure,
    labelled: LabelledGraph,
    request: Request,
    *,
    name: str = "graph",
    node: str | None = None,
    amend: Callable[[CheckedSolution], CheckedSolution] = lambda checked: checked,
    a_bound: ArboricityBound | None = None,
    seconds: int | None = None,
    progress: Progress = SILENT,
    **options: Any,
) -> PageResult:
    """Run and check a procedure, and make its page. `amend` adds to what the page says.

    What a node raises, or a hang of over `seconds`, is kept with the rounds so far. Bad input is
    raised. The `options` are those of `run_checked`.
    """
    graph, center = labelled.graph, _vertex_named(node, labelled)
    request.validate(procedure, graph)
    a_bound = a_bound or arboricity_bound_for(procedure, labelled, request.arboricity)
    outcome: Outcome | BaseException
    with TemporaryFile() as file, collector_paused():
        recording, error = RunRecording(file), list[str]()
        options.update(observers=[recording, *progress.observers], labels=labelled.labels)
        try:
            with time_limit(seconds, cpu=False):
                outcome = run_checked(procedure, graph, a_bound, request, **options)
            checked = outcome.on(labelled)
        except (MemoryError, BrokenPipeError):
            raise
        except (Exception, SystemExit, TimeLimitExceeded) as raised:
            if is_bad_input(raised):
                raise
            outcome, origin = raised, origin_of(raised)
            error = describe_error(procedure.name, raised)
            nodes = [v for v in dict.fromkeys(origin.nodes) if 0 <= v < graph.n]
            witness = Witness(error[0], nodes, round=origin.round)
            checked = CheckedSolution(
                labelled,
                procedure.kind,
                None,
                [Check("the run stopped", False, witness=witness)],
                ["the round in which it stopped is not shown, and no solution was checked"],
                procedure=procedure.name,
                model=request.model_for(procedure),
                parameters={"seed": request.params.seed} if procedure.theorem.randomized else {},
            )
        progress.begin("making the page")
        checked = amend(checked)
        page = rounds_page(name, checked, recording, procedure.tags, center, error)
    return PageResult(page, checked, outcome)


def verify_with_page(
    path: Path, trace: Path, node: str | None, progress: Progress, **options: Any
) -> PageResult:
    """Verify a stored run, and show it by its reproduction, which has the notes, or its trace."""
    if trace.exists() and not trace.is_file():
        raise InputError(f"{trace} is read more than once, so it must be a file and not a pipe")
    with TemporaryFile() as file, collector_paused():
        records: Iterable[Any] = (recording := RunRecording(file))
        stored = verify_certificate(
            path, trace=trace, observers=[recording], progress=progress, **options
        )
        progress.begin("making the page")
        lines = read_trace(trace, unlimited=True)  # The checker has held it to the limits.
        try:
            tags, told = _tags_in(next(lines)), "rounds: as they were reproduced"
            if any(check.name == "trace-subject" and not check.holds for check in stored.checks):
                records, told = (), "rounds: none are shown, since the trace is not of this run"
            elif not stored.coverage["cost_verified"]:
                records, told = lines, "rounds: as the trace tells them"
            stored = replace(stored, remarks=[*stored.remarks, told])
            center = _vertex_named(node, stored.labelled)
            return PageResult(rounds_page(str(path), stored, records, tags, center), stored)
        except MalformedError as error:
            raise InputError(str(error)) from None


def _tags_in(header: Mapping[str, Any]) -> dict[int, str]:
    """Read the names of tags from a trace's header. The checker has not looked at them."""
    named = header["tags"].items() if isinstance(header.get("tags"), dict) else ()
    return {int(k): v for k, v in named if re.fullmatch("[0-9]{1,3}", k) and isinstance(v, str)}


def _vertex_named(label: str | None, labelled: LabelledGraph) -> int | None:
    if label is not None and label not in labelled.labels:
        raise InputError(f"--node takes the label of a vertex, and the graph has none {label!r}")
    return None if label is None else labelled.labels.index(label)


class RerunPage(NamedTuple):
    """A `Result` keeps no messages, so this page runs it again when it is asked for."""

    outcome: Outcome
    labelled: LabelledGraph
    a_bound: ArboricityBound

    def page(self) -> bytes:
        first = self.outcome
        request = Request(model=first.model, params=first.params)
        inputs = first.users_part.get("inputs")
        again = run_with_page(
            first.procedure, self.labelled, request, a_bound=self.a_bound, inputs=inputs
        )
        if not isinstance(again.outcome, Outcome) or _result_of(again.outcome) != _result_of(first):
            raise InputError(
                f"{first.name} went another way when run again, so its rounds cannot be shown: "
                "draw from node.random alone, and keep no state outside the node"
            )
        return again.page

    def for_notebook(self) -> str:
        """Write the verdict as HTML, with the page in a frame of its own."""
        checked, labels = self.outcome.on(self.labelled), self.labelled.labels
        rounds, why_not = "", "too large to run again unasked: save_html(path) writes its rounds"
        try:
            rounds = self.page().decode() if self._is_cheap() else ""
        except InputError as error:
            why_not = str(error)
        failures = [
            f"{c.name}: {describe_witness(c.witness, labels)}" for c in checked.checks if c.witness
        ]
        remarks = [*self.labelled.doubts, *checked.scope, *[why_not] * (not rounds)]
        return fill(
            "notebook.html", checked=checked, failures=failures, remarks=remarks, rounds=rounds
        )

    def _is_cheap(self) -> bool:
        graph, cost = self.labelled.graph, self.outcome.cost
        return (
            graph.n + graph.m <= MAX_VERTICES_AND_EDGES
            and cost.busy_rounds <= MAX_BUSY_ROUNDS
            and cost.messages <= MAX_MESSAGES
        )
