"""Run many procedures on one graph, one after another or side by side."""

import pickle
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, as_completed
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from symbreak.checkers.scope import remarks_on_checks
from symbreak.checkers.verdict import Check, verdict
from symbreak.inputs import LabelledGraph
from symbreak.output.progress import SILENT, Progress
from symbreak.processes import worker_pool
from symbreak.reference.errors import InputError
from symbreak.reference.registry import AUDITED, PROCEDURES, Procedure
from symbreak.runs.arboricity_bound import ArboricityBound, find_arboricity_bound
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.checked_solution import baseline_rounds, remarks_on_baseline
from symbreak.runs.request import Request

if TYPE_CHECKING:
    from symbreak.proofs.optima import Optima

MAX_VERTICES_FOR_OPTIMA = 40
Task: TypeAlias = tuple[Procedure, Request]
_TRIVIAL = "A trivial bound is no better than the naive answer, such as n colors or n rounds."


@dataclass(frozen=True, repr=False)
class AuditReport:
    """A report has the `plain` runs, the forced `deep` ones, and why others were `skipped`."""

    labelled: LabelledGraph
    request: Request
    a_bound: ArboricityBound
    plain: list[Outcome]
    deep: list[Outcome] = field(default_factory=list)
    skipped: dict[str, str] = field(default_factory=dict)

    @property
    def outcomes(self) -> list[Outcome]:
        return self.plain + self.deep

    @property
    def runs(self) -> dict[str, Outcome]:
        """Each run has a name of its own here, such as `mis` or `mis --depth 2 -p 3`."""
        return {o.name: o for o in self.plain} | {_with_flags(o): o for o in self.deep}

    @property
    def checks(self) -> list[Check]:
        return [check for outcome in self.outcomes for check in outcome.checks]

    @property
    def verdict(self) -> bool | None:
        return verdict(self.checks)

    @property
    def learning_rounds(self) -> int | None:
        return baseline_rounds(self.labelled.graph, self.request.model)

    @property
    def unreached(self) -> dict[str, list[str]]:
        """Each deep path is here with the procedures that have it but reached it in no run."""
        missed: dict[str, list[str]] = {}
        for first in self.plain:
            runs = [outcome for outcome in self.outcomes if outcome.name == first.name]
            for path in first.unreached:
                if all(path in run.unreached for run in runs):
                    missed.setdefault(path.words, []).append(first.name)
        return missed

    @property
    def scope(self) -> list[str]:
        """The scope is every sentence that is shown beside the verdict."""
        lines, missed = remarks_on_runs(self.outcomes, self.skipped), self.unreached
        lines += [f"Did not reach {path}: {', '.join(names)}." for path, names in missed.items()]
        if missed and not self.deep:
            lines.append("With --deep, each procedure is also forced down its deep paths.")
        if any(check.trivial for check in self.checks):
            lines.append(_TRIVIAL)
        return lines + remarks_on_baseline(self.learning_rounds, self.checks)

    @property
    def summary(self) -> str:
        outcomes, checks = self.outcomes, self.checks
        passed, trivial = sum(o.verdict is True for o in outcomes), sum(c.trivial for c in checks)
        return (
            f"{passed} of {len(outcomes)} {'runs' if self.deep else 'procedures'} pass all their "
            f"checks ({len(checks)} in all, {trivial or 'none'} of them against a trivial bound)"
        )


def remarks_on_runs(outcomes: Iterable[Outcome], skipped: dict[str, str]) -> list[str]:
    """Give each remark of some runs once, with the procedures that it is about, and the skips."""
    about: dict[str, dict[str, None]] = {}
    for outcome in outcomes:
        for remark in *outcome.remarks, *remarks_on_checks(outcome.checks):
            about.setdefault(remark, {})[outcome.name] = None
    remarks = [f"{remark} ({', '.join(names)})" for remark, names in about.items()]
    return remarks + [f"Skipped {name}: {why}." for name, why in skipped.items()]


def _with_flags(outcome: Outcome) -> str:
    flags = (f"{'-' * min(len(k), 2)}{k.replace('_', '-')} {v}" for k, v in outcome.forced.items())
    return " ".join([outcome.name, *flags])


def optima_if_small(report: AuditReport) -> "Optima | None":
    """Find the best that any algorithm could do, if the graph is small enough for Z3."""
    graph = report.labelled.graph
    if not 0 < graph.n <= MAX_VERTICES_FOR_OPTIMA:
        return None
    from symbreak.proofs.optima import optima

    return optima(graph, min(report.request.params.k, graph.n))


def optimum_of(outcome: Outcome, optima: "Optima | None") -> str:
    """Write the optimum for a run's problem, or nothing if it has none or the solver gave up."""
    if optima is None:
        return ""
    match outcome.procedure.kind:
        case "coloring" if optima.chromatic_number is not None:
            return f"colors {optima.chromatic_number}"
        case "forests":
            return f"forests {optima.arboricity}"
        case "arbdefective" if optima.least_arbdefect is not None:
            return f"arbdefect {optima.least_arbdefect}"
        case "mis" if None not in (optima.smallest_mis, optima.largest_mis):
            return f"members {optima.smallest_mis} to {optima.largest_mis}"
    return ""


def procedures_of(model: str, *, all: bool = True) -> list[Procedure]:
    """Return the built-in procedures that support `model`; with all=False, only the audited."""
    chosen = PROCEDURES.values() if all else map(PROCEDURES.__getitem__, AUDITED)
    if found := [procedure for procedure in chosen if model in procedure.theorem.models]:
        return found
    raise InputError(f"no built-in procedure is written for the {model} model: use congest")


def audit_graph(
    labelled: LabelledGraph,
    request: Request,
    procedures: Sequence[Procedure] | None = None,
    *,
    deep: bool = False,
    jobs: int = 1,
    progress: Progress = SILENT,
) -> AuditReport:
    """Run `procedures`, by default the sixteen. One that does not take the graph is skipped."""
    graph, offered = labelled.graph, procedures or procedures_of(request.model, all=False)
    skipped = {p.name: why for p in offered if p.refusal and (why := p.refusal(graph))}
    chosen = [procedure for procedure in offered if procedure.name not in skipped]
    for procedure in chosen:
        request.validate(procedure, graph)
    progress.begin("finding the arboricity")
    a_bound = find_arboricity_bound(labelled, request.arboricity)
    plain = run_all([(p, request) for p in chosen], labelled, a_bound, jobs, progress)
    forced = [task for outcome in plain for task in _forcing(outcome, request)] if deep else []
    further = run_all(forced, labelled, a_bound, jobs, progress)
    return AuditReport(labelled, request, a_bound, plain, further, skipped)


def _forcing(outcome: Outcome, request: Request) -> list[Task]:
    """Plan as few forced runs as reach all deep paths. Paths whose options agree share a run."""
    runs: list[dict[str, Any]] = []
    for path in outcome.procedure.deep_paths:
        if outcome.model in path.models:
            fitting = (r for r in runs if all(r.get(k, v) == v for k, v in path.forced_by.items()))
            if (run := next(fitting, None)) is None:
                runs.append(run := {})
            run.update(path.forced_by)
    return [
        (outcome.procedure, replace(request, params=replace(request.params, **r))) for r in runs
    ]


def run_all(
    tasks: Sequence[Task],
    labelled: LabelledGraph,
    a_bound: ArboricityBound,
    jobs: int,
    progress: Progress,
) -> list[Outcome]:
    """Run the tasks in `jobs` processes, and return their outcomes in the same order."""
    run = partial(run_checked, graph=labelled.graph, a_bound=a_bound, labels=labelled.labels)
    if jobs > 1 and tasks:
        params = a_bound.parameters(tasks[0][1].params, needs_a=False)
        a_bound.checks(labelled.graph, params)  # once for all workers
        return _run_in_parallel(run, tasks, jobs, progress)
    outcomes = []
    for number, (procedure, request) in enumerate(tasks, start=1):
        progress.begin(f"{procedure.name} ({number} of {len(tasks)})")
        outcomes.append(run(procedure, request=request, observers=progress.observers))
    return outcomes


def _run_in_parallel(
    run: Callable[..., Outcome], tasks: Sequence[Task], jobs: int, progress: Progress
) -> list[Outcome]:
    with worker_pool(min(jobs, len(tasks)), partial(_keep_runner, run)) as pool:
        try:
            pool.submit(int).result()
        except (BrokenExecutor, ConnectionError):
            raise InputError(
                "a worker process died as it started. Where processes cannot be forked, a script "
                'that uses jobs must keep its work under `if __name__ == "__main__":`'
            ) from None
        try:
            pickled = _run_from_both_ends(pool, tasks, jobs, progress)
        except BrokenExecutor:
            raise InputError(
                "a worker process was killed, perhaps for memory: use fewer jobs"
            ) from None
    # A solution is several times larger unpickled, so that waits until the workers have gone.
    return list(map(pickle.loads, pickled))


def _run_from_both_ends(
    pool: Executor, tasks: Sequence[Task], jobs: int, progress: Progress
) -> list[bytes]:
    """Have half of the jobs take tasks from the end of the list, and half from its start.

    The last procedures need the most memory, so this runs each beside one that needs little.
    """
    waiting, results = deque(range(len(tasks))), dict[int, bytes]()
    idle = [waiting.popleft if job % 2 else waiting.pop for job in range(jobs)]
    running: dict[Future[bytes], tuple[int, Callable[[], int]]] = {}
    while len(results) < len(tasks):
        while idle and waiting:
            take = idle.pop()
            index = take()
            running[pool.submit(_run_task, *tasks[index])] = index, take
        finished = next(as_completed(running))
        index, take = running.pop(finished)
        results[index] = finished.result()
        idle.append(take)
        progress.begin(f"{len(results)} of {len(tasks)} procedures done")
    return [results[index] for index in range(len(tasks))]


_runners: list[Callable[..., Outcome]] = []
"""A worker process keeps its runner here, so that it is sent the graph only once."""


def _keep_runner(run: Callable[..., Outcome]) -> None:
    _runners.append(run)


def _run_task(procedure: Procedure, request: Request) -> bytes:
    return pickle.dumps(_runners[-1](procedure, request=request))
