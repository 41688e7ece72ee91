"""Maximal matchings.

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
    """The pairs are edges, no two of them meet, and every edge meets one."""
    if fault := rows_fault(pairs, 2):
        return [check_from_witness("well-formed", fault)]
    (us, vs), (xs, ys) = ends(edges), columns(pairs, 2)
    given = n, us, vs, xs, ys, hints.locate(n, xs, ys, us, vs)
    if not is_subgraph(*given):
        return [confirmed("well-formed", False, lambda: witnesses.stray_rows(n, edges, pairs))]
    uses = Counter(xs + ys)

    def shared() -> Witness | None:
        culprits = [v for v in range(n) if uses[v] > 1]
        return witness_for("this vertex is matched twice", "vertices are matched twice", culprits)

    def free() -> Witness | None:
        culprits = [(u, v) for u, v in edges if not uses[u] and not uses[v]]
        return witness_for("this edge could still join", "edges could still join", edges=culprits)

    return [
        confirmed("disjoint", is_matching(*given), shared),
        confirmed("maximal", meets_every_edge(*given), free),
    ]
