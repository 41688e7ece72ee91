"""Build the round-by-round page of a fresh run, or of a stored one."""

import pickle
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from symbreak.checkers.trace import read_trace
from symbreak.checkers.verdict import MalformedError
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.processes import TimeLimitExceeded, time_limit
from symbreak.reference.errors import InputError
from symbreak.reference.garbage_collection import collector_paused
from symbreak.reference.model.errors import is_bad_input
from symbreak.reference.model.network import RoundRecord
from symbreak.reference.model.transcript import TraceEncoder
from symbreak.reference.procedure import Procedure
from symbreak.report.rounds.page import rounds_page
from symbreak.report.rounds.summary import RunSummary, of_error, of_outcome, of_stored
from symbreak.runs.arboricity_bound import ArboricityBound, arboricity_bound_for
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.request import Request
from symbreak.verdicts.stored_runs import StoredRun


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


@dataclass(frozen=True, repr=False)
class PageResult:
    """A page comes with the `outcome` of its fresh run, or the `error` that stopped it."""

    page: bytes
    summary: RunSummary
    outcome: Outcome | None = None
    error: BaseException | None = None

    def outcome_or_raise(self) -> Outcome:
        if self.error:
            raise self.error
        assert self.outcome, "a stored run has no outcome"
        return self.outcome


def run_with_page(
    procedure: Procedure,
    labelled: LabelledGraph,
    request: Request,
    *,
    name: str = "graph",
    center: int | None = None,
    amend: Callable[[RunSummary], RunSummary] | None = None,
    a_bound: ArboricityBound | None = None,
    trace: IO[bytes] | None = None,
    inputs: Sequence[object] | None = None,
    seconds: int | None = None,
    progress: Progress = SILENT,
) -> PageResult:
    """Run and check a procedure, and make its page. `amend` adds to what the page says.

    What a node raises, or a hang of over `seconds`, is kept with the rounds so far.
    Bad input is raised.
    """
    graph, outcome, error = labelled.graph, None, None
    request.validate(procedure, graph)
    a_bound = a_bound or arboricity_bound_for(procedure, labelled, request.arboricity)
    with TemporaryFile() as file, collector_paused():
        recording = RunRecording(file)

        def observe(step: RoundRecord) -> None:
            recording(step)
            if progress.observer:
                progress.observer(step)

        try:
            with time_limit(seconds, cpu=False):
                outcome = run_checked(
                    procedure,
                    graph,
                    a_bound,
                    request,
                    trace=trace,
                    progress=observe,
                    labels=labelled.labels,
                    inputs=inputs,
                )
            summary = of_outcome(outcome, labelled)
        except (MemoryError, BrokenPipeError):
            raise
        except (Exception, SystemExit, TimeLimitExceeded) as raised:
            if is_bad_input(raised):
                raise
            error, summary = raised, of_error(raised, procedure, request, labelled)
        progress.begin("making the page")
        summary = amend(summary) if amend else summary
        return PageResult(rounds_page(name, summary, recording, center), summary, outcome, error)


def stored_page(
    name: str, stored: StoredRun, trace: Path, reproduction: RunRecording, center: int | None = None
) -> PageResult:
    """Show a stored run by its `reproduction`, which has the notes, or else by its trace."""
    # The checker has held to the limits all that is read here.
    lines = read_trace(trace, unlimited=True)
    records: Iterable[Any]
    try:
        summary = of_stored(stored, next(lines))
        if any(check.name == "trace-subject" and not check.holds for check in stored.checks):
            records, told = (), "rounds: none are shown, since the trace is not of this run"
        elif stored.cost_verified:
            records, told = reproduction, "rounds: as they were reproduced"
        else:
            records, told = lines, "rounds: as the trace tells them"
        summary = replace(summary, remarks=[*summary.remarks, told])
        with collector_paused():
            return PageResult(rounds_page(name, summary, records, center), summary)
    except MalformedError as error:
        raise InputError(str(error)) from None
