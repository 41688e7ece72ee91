"""Run a user's algorithm on a case as ours are run, and replay its nodes alone."""

from contextlib import ExitStack
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any

from symbreak.checkers.trivial import mark_trivial
from symbreak.checkers.verdict import Check, Witness, at_most
from symbreak.fuzzing.cases import Case, Fault, Observation, from_checks, from_exception
from symbreak.fuzzing.own import checked_outcome
from symbreak.fuzzing.targets import Limit
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Network
from symbreak.reference.model.replay import Difference
from symbreak.reference.users.algorithm import Algorithm
from symbreak.runs.checked_run import Outcome
from symbreak.verdicts.isolation import CleanProcess, Job
from symbreak.verdicts.replaying import LIKELY_LEAKS, SAMPLE, draw_sample
from symbreak.verdicts.solutions import validate_limits


def refuse_other_claims(algorithm: Algorithm[Any, Any], kind: str | None, bounded: bool) -> None:
    if kind not in (None, algorithm.kind):
        raise InputError(
            f"{algorithm.name} says that its kind is {algorithm.kind}, not {kind}: leave yours out"
        )
    validate_limits(algorithm.theorem.kind, bound=0 if bounded else None)


def run_algorithm(
    algorithm: Algorithm[Any, Any], limit: Limit, clean: CleanProcess | None, case: Case
) -> Observation:
    """A node that knew too much is the fault to report, whatever the answer was."""
    if algorithm.refusal and algorithm.refusal(case.graph):
        return Observation(skipped=True)
    form = f"{algorithm.kind} {algorithm.model}"
    with ExitStack() as stack:
        trace = stack.enter_context(NamedTemporaryFile()) if clean and case.cross_check else None
        try:
            outcome = checked_outcome(algorithm, case, trace)
        except Exception as error:
            return from_exception(error, ours_too=False)._replace(form=form)
        checks = _tightened(outcome.checks, algorithm.theorem.kind.measure, limit, case.graph)
        seen = from_checks(case, checks, {})._replace(form=form)
        if clean and trace:
            nodes = draw_sample(case.graph, SAMPLE, case.seed).nodes
            differences = clean.differences(_job(outcome, case.graph, trace, nodes))
            seen = seen._replace(replayed=len(differences))
            if differences and (difference := differences[-1]):
                return seen._replace(fault=_knew_too_much(nodes[len(differences) - 1], difference))
    return seen


def _tightened(checks: list[Check], name: str | None, limit: Limit, graph: Graph) -> list[Check]:
    """A bound that is asked for holds beside the one that is claimed."""
    bound = limit(graph)

    def tighten(check: Check) -> Check:
        if check.name != name or bound is None or check.measured is None or not check.holds:
            return check
        least = bound if check.bound is None else min(bound, check.bound)
        return at_most(check.name, check.measured, least, Witness("more than was asked for"))

    return mark_trivial(map(tighten, checks), graph.n, graph.max_degree)


def _job(outcome: Outcome, graph: Graph, trace: IO[bytes], nodes: list[int]) -> Job:
    trace.flush()
    inputs, words = outcome.users_part["inputs"], outcome.procedure.theorem.words
    network = Network(graph, outcome.model, seed=outcome.params.seed, inputs=inputs, words=words)
    return Job(network, outcome.params, Path(trace.name), nodes)


def _knew_too_much(node: int, difference: Difference) -> Fault:
    alone = f"node {node} acts otherwise when it is run alone, on its own mail: {difference}"
    detail = f"{alone}\n{LIKELY_LEAKS}"
    return Fault("isolation", "a node knew too much", detail, node, difference.round)
