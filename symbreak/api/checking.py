"""The function `symbreak.check` checks a solution from any program."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, TypeVar

from symbreak.api.graphs import NetworkxGraph, numbered
from symbreak.reference.users.loading import load_kind
from symbreak.reference.users.problem import Problem
from symbreak.results import Verdict, relabel
from symbreak.runs.request import require_flags
from symbreak.verdicts.formulas import Limit
from symbreak.verdicts.optimum import CHECK_STEPS
from symbreak.verdicts.solutions import judge

V = TypeVar("V", bound=Hashable)


def check(
    kind: str | Problem,
    graph: NetworkxGraph[V],
    solution: object,
    bound: Limit | None = None,
    *,
    at_least: Limit | None = None,
    maximal: bool = True,
    colors: Limit | None = None,
    palette: Limit | None = None,
    deficit: Limit | None = None,
    allow_negative: bool = False,
) -> Verdict[V]:
    """Check a solution from any program.

    Each limit is a whole number, or a formula such as "degree+1". `bound` and `at_least` may name
    the optimum, as in "optimum/2". If it is out of reach, the verdict is undecided.

    Args:
        kind: what the solution is, such as "coloring", "mis", "matching" or "forests". The manual's
            reference/kinds.md lists them all. It may also be a `problem` of your own.
        graph: any networkx graph.
        solution: as `run` returns one of this kind, or in a form of reference/inputs.md. For a
            problem it is a dict of outputs by vertex.
        bound: the limit on the kind's measure, such as the colors of a coloring.
        at_least: the least size of a set or a matching. If its vertices or edges have the
            attribute `weight`, it is the least weight.
        maximal: False accepts a set or a matching that could be extended.
        colors: the limit on the colors of a defective or arbdefective coloring.
        palette: every color must lie in 0..palette - 1 or in 1..palette.
        deficit: the limit on the unoriented edges at a vertex of an orientation; 0 by default.
        allow_negative: take -1 as a color, level or forest, and not as the mark for none.

    Returns:
        The verdict. Whatever is wrong with the solution, even its form, is a failed check.

    Raises:
        InputError: the kind is unknown, or a limit is malformed or does not apply to the kind.

    >>> import networkx
    >>> verdict = check("coloring", networkx.path_graph("abc"), {"a": 0, "b": 1, "c": 1})
    >>> verdict.verified, verdict.failures[0].witness.edges
    (False, (('b', 'c'),))
    """
    require_flags(allow_negative=allow_negative)
    labelled, nodes = numbered(graph)
    limits: dict[str, Any] = {
        "bound": bound,
        "at_least": at_least,
        "colors": colors,
        "palette": palette,
        "deficit": deficit,
    }
    checked = judge(
        load_kind(kind),
        labelled,
        nodes,
        solution,
        original=graph,
        maximal=maximal,
        steps=CHECK_STEPS,
        weights=None if at_least is None else _weights(graph, nodes),
        allow_negative=allow_negative,
        **limits,
    )
    return Verdict(relabel(checked.checks, nodes), scope=checked.scope, doubts=labelled.doubts)


def _weights(graph: Any, nodes: Sequence[Hashable]) -> dict[Any, Any]:
    """Return the weights by vertex number and by edge. Of parallel edges, the heaviest counts."""
    number = {node: v for v, node in enumerate(nodes)}
    weights = {number[node]: weight for node, weight in graph.nodes(data="weight", default=1)}
    by_edge: dict[Any, Any] = {}
    for u, v, weight in graph.edges(data="weight", default=1):
        edge = tuple(sorted((number[u], number[v])))
        by_edge[edge] = max(weight, by_edge[edge]) if edge in by_edge else weight
    return weights | by_edge
