"""`symbreak.check`: anyone's solution."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TypeVar

from symbreak.api.graphs import NetworkxGraph, numbered
from symbreak.results import Verdict, relabel
from symbreak.verdicts.formulas import Limit
from symbreak.verdicts.solutions import judge

V = TypeVar("V", bound=Hashable)


def check(
    kind: str,
    graph: NetworkxGraph[V],
    solution: object,
    bound: Limit | None = None,
    *,
    colors: Limit | None = None,
    deficit: Limit | None = None,
    allow_negative: bool = False,
) -> Verdict[V]:
    """Check a solution, in the form that `run` returns or one of docs/reference/inputs.md.

    `kind` is coloring, mis, matching, forests, defective, arbdefective, h-partition or
    orientation. A limit is a whole number, or a formula such as `"degree+1"`. A value of -1 marks
    a vertex without a color, unless `allow_negative`.

    >>> import networkx
    >>> verdict = check("coloring", networkx.path_graph("abc"), {"a": 0, "b": 1, "c": 1})
    >>> verdict.verified, verdict.failures[0].witness.edges
    (False, (('b', 'c'),))
    """
    labelled, nodes = numbered(graph)
    limits = {"bound": bound, "colors": colors, "deficit": deficit}
    checked = judge(kind, labelled, nodes, solution, **limits, allow_negative=allow_negative)
    return Verdict(relabel(checked.checks, nodes), scope=checked.scope)
