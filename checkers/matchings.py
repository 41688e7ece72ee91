"""Check maximal matchings.

A *matching* is a set of edges of which no two share an end. It is *maximal* if no edge can be
added: every edge of the graph has an end that is matched already. It need not be the largest one.
"""

from collections import Counter
from typing import Any

from . import hints, witnesses
from .kernel.graphs import is_subgraph
from .kernel.matchings import is_matching, meets_every_edge
from .shapes import columns, ends, rows_fault
from .verdict import Check, Edges, Witness, check_from_witness, confirmed, witness_for


def check_matching(n: int, edges: Edges, pairs: Any) -> list[Check]:
    """Check that the pairs are edges, that no two of them meet, and that every edge meets one."""
    if fault := rows_fault(pairs, 2):
        return [check_from_witness("well-formed", fault)]
    (us, vs), (xs, ys) = ends(edges), columns(pairs, 2)
    arguments = n, us, vs, xs, ys, hints.locate(n, xs, ys, us, vs)
    if not is_subgraph(*arguments):
        return [confirmed("well-formed", False, lambda: witnesses.invalid_rows(n, edges, pairs))]
    uses = Counter(xs + ys)

    def shared() -> Witness | None:
        at_fault = [v for v in range(n) if uses[v] > 1]
        return witness_for("this vertex is matched twice", "vertices are matched twice", at_fault)

    def free() -> Witness | None:
        at_fault = [(u, v) for u, v in edges if not uses[u] and not uses[v]]
        return witness_for("this edge could still join", "edges could still join", edges=at_fault)

    return [
        confirmed("disjoint", is_matching(*arguments), shared),
        confirmed("maximal", meets_every_edge(*arguments), free),
    ]
