"""This module has the functions `symbreak.run`, `audit` and `arboricity`."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar, Unpack, cast, overload

from symbreak.api.algorithms import Numbered
from symbreak.api.graphs import FilePath, NetworkxGraph, numbered
from symbreak.checkers.kinds import Form
from symbreak.checkers.outputs import plain_integer
from symbreak.checkers.plain_data import decode
from symbreak.checkers.verdict import is_count
from symbreak.inputs import LabelledGraph
from symbreak.output.files import atomic_write
from symbreak.reference.errors import InputError
from symbreak.reference.registry import GivesMembers, GivesNumbers
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.values import by_id
from symbreak.results import Arboricity, Audit, Result, relabel
from symbreak.runs import documents
from symbreak.runs.arboricity_bound import ArboricityBound, arboricity_bound_for
from symbreak.runs.audit import audit_graph, procedures_of
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.request import Options, make_request, require_flags, resolve_procedure

if TYPE_CHECKING:
    from symbreak.report.rounds.build import RerunPage

V = TypeVar("V", bound=Hashable)


class _RunOptions(Options, total=False):
    trace: FilePath | None
    inputs: Mapping[Any, object] | None


@overload
def run(
    procedure: GivesMembers | Algorithm[Literal["mis"], object],
    graph: NetworkxGraph[V],
    **options: Unpack[_RunOptions],
) -> Result[V, set[V]]: ...
@overload
def run(
    procedure: GivesNumbers | Algorithm[Numbered, object],
    graph: NetworkxGraph[V],
    **options: Unpack[_RunOptions],
) -> Result[V, dict[V, int]]: ...
@overload
def run(
    procedure: Literal["forests", "fast-forests"]
    | Algorithm[Literal["forests", "edge-coloring"], object],
    graph: NetworkxGraph[V],
    **options: Unpack[_RunOptions],
) -> Result[V, list[tuple[V, V, int]]]: ...
@overload
def run(
    procedure: Literal["partial-orientation"]
    | Algorithm[Literal["orientation", "matching"], object],
    graph: NetworkxGraph[V],
    **options: Unpack[_RunOptions],
) -> Result[V, list[tuple[V, V]]]: ...
@overload
def run(
    procedure: str | Algorithm[str, object],
    graph: NetworkxGraph[V],
    **options: Unpack[_RunOptions],
) -> Result[V, Any]: ...
def run(
    procedure: str | Algorithm[str, object], graph: NetworkxGraph[V], **options: Unpack[_RunOptions]
) -> Result[V, Any]:
    """Run a built-in procedure, or your own `algorithm`, as message passing, and check it.

    Args:
        procedure: a name such as "mis", an `algorithm`, or the "MODULE:NAME" of one.
        graph: any networkx graph.
        trace: a file that receives every message.
        inputs: each node's `input`, by vertex. Only your own algorithm takes them.
        arboricity: where `a` comes from: "exact" (the default), "degeneracy", "estimate" (by the
            nodes), or a number that bounds the arboricity.
        model: "clique", "congest" or "local"; by default the procedure's first.
        epsilon: the slack of the H-partition, up to 2; 1/2 by default.
        mu: the exponent in the theorems, up to 1; 1/2 by default.
        k: the colors of an arbdefective coloring; 4 by default.
        t: gives a partial orientation the deficit a/t; 4 by default.
        p: the subgraphs of each split; gives a defective coloring the defect Δ/p.
        routing: how learned edges reach their relays: "direct" (the default) or "lenzen".
        seed: decides the coins of a randomized algorithm; 0 by default.
        strict: share no computation between nodes, which is slow.
        depth, peels, palette, tries, phase_length, branch: force a choice that the analysis
            would make, and so move the bounds. The manual's reference/procedures.md explains each.

    Returns:
        The solution, its cost, and the checks of both.

    Raises:
        InputError: the procedure or an option is unknown, a value is out of its range, the
            procedure does not take this graph or model, or the trace cannot be written.
        ModelError: your algorithm breaks the model, waits for ever or runs far too long.
        Exception: whatever your algorithm raises, with a note that names the node and the round.

    >>> import networkx
    >>> result = run("mis", networkx.path_graph("abcde"))
    >>> sorted(result.solution), result.cost.rounds, result.verified
    (['a', 'c', 'e'], 8, True)
    """
    trace, inputs = options.pop("trace", None), options.pop("inputs", None)
    chosen, request = resolve_procedure(procedure), make_request(**cast(Options, options))
    if inputs is not None and not chosen.theorem.users:
        raise InputError(f"{chosen.name} takes no inputs: they are for your own algorithm")
    labelled, nodes = numbered(graph, chosen)
    node_inputs = None if inputs is None else by_id(inputs, nodes)
    a_bound = arboricity_bound_for(chosen, labelled, request.arboricity)
    with nullcontext() if trace is None else atomic_write(trace) as messages:
        outcome = run_checked(
            chosen,
            labelled.graph,
            a_bound,
            request,
            trace=messages,
            labels=nodes,
            inputs=node_inputs,
        )
    return _result(outcome, labelled, a_bound, nodes)


def audit(
    graph: NetworkxGraph[V],
    *,
    jobs: int = 1,
    deep: bool = False,
    all: bool = False,
    **options: Unpack[Options],
) -> Audit[V]:
    """Run each of the audited procedures that the model has, and check each.

    Args:
        graph: any networkx graph.
        jobs: the number of processes to work in.
        deep: add runs that are forced down the deep paths, named like `forests --peels 0`.
        all: add our own further algorithms, and those of other authors.
        options: as for `run`, without `trace` and `inputs`.

    Returns:
        Each procedure's result, by name.

    Raises:
        InputError: an option is unknown or out of its range, or a worker process died.

    >>> import networkx
    >>> results = audit(networkx.petersen_graph())
    >>> results.verified, results["forests"].cost.rounds
    (True, 3)
    """
    if not is_count(jobs := plain_integer(jobs), least=1):
        raise InputError(f"jobs must be a whole number from 1, not {jobs!r}")
    require_flags(deep=deep, all=all)
    labelled, nodes = numbered(graph)
    request = make_request(**options)
    chosen = procedures_of(request.model, all=all)
    report = audit_graph(labelled, request, chosen, deep=deep, jobs=jobs)
    results = {k: _result(run, labelled, report.a_bound, nodes) for k, run in report.runs.items()}
    return Audit(results, report.scope)


def arboricity(graph: NetworkxGraph[V]) -> Arboricity[V]:
    """Find the least number of forests that hold all the edges (Nash-Williams, 1964).

    Args:
        graph: any networkx graph.

    Returns:
        The arboricity, that many forests, a set too dense for fewer, and the checks of both.

    Raises:
        InputError: `graph` is not a networkx graph.

    >>> import networkx
    >>> found = arboricity(networkx.complete_graph(5))
    >>> found.arboricity, found.dense_set, found.verified
    (3, {0, 1, 2, 3, 4}, True)
    """
    labelled, nodes = numbered(graph)
    checked, certificate = documents.certified_arboricity(labelled)
    return Arboricity(
        relabel(checked.checks, nodes),
        certificate.copy,
        certificate["arboricity"],
        _in_labels(Form.EDGE_VALUES, certificate["forests"], nodes),
        _in_labels(Form.VERTEX_SET, certificate["dense_set"], nodes),
        scope=checked.scope,
        doubts=labelled.doubts,
    )


def _result(
    outcome: Outcome, labelled: LabelledGraph, a_bound: ArboricityBound, nodes: Sequence[V]
) -> Result[V, Any]:
    """Make a result that can be pickled, and so can come back from a pool of processes."""
    checked = outcome.on(labelled)
    return Result(
        relabel(outcome.checks, nodes),
        partial(documents.certificate, outcome, labelled, a_bound),
        outcome.name,
        outcome.model,
        outcome.parameters,
        _in_labels(outcome.procedure.theorem.kind.form, outcome.solution, nodes),
        outcome.cost,
        outcome.reached,
        partial(_pages, outcome, labelled, a_bound),
        scope=checked.scope,
        doubts=labelled.doubts,
        phase_bounds=tuple(outcome.phase_bounds),
        learning_rounds=checked.learning_rounds,
    )


def _pages(outcome: Outcome, labelled: LabelledGraph, a_bound: ArboricityBound) -> RerunPage:
    from symbreak.report.rounds.build import RerunPage

    return RerunPage(outcome, labelled, a_bound)


def _in_labels(form: Form, solution: Sequence[Any], nodes: Sequence[V]) -> Any:
    match form:
        case Form.VERTEX_SET:
            return {nodes[v] for v in solution}
        case Form.PAIRS | Form.ARCS | Form.EDGE_VALUES:
            return [(nodes[u], nodes[v], *value) for u, v, *value in solution]
        case Form.VERTEX_VALUES:  # Outputs of the wrong type make an empty solution.
            return dict(zip(nodes, solution, strict=False))
        case Form.OUTPUTS:
            return dict(zip(nodes, map(decode, solution), strict=False))
