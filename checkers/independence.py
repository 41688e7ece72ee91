"""Check maximal independent sets.

A set of vertices is *independent* if no edge joins two of its members. It is a *maximal independent
set* (MIS) if no vertex can be added: every other vertex has a neighbor in it. It need not be the
largest such set: the center of a star is an MIS by itself.
"""

from collections.abc import Sequence
from typing import Any

from .kernel.independence import is_dominating, is_independent
from .shapes import ends, vertices_fault
from .verdict import Check, Edges, Witness, check_from_witness, confirmed, witness_for


def check_mis(n: int, edges: Edges, members: Any, loops: Sequence[int] = ()) -> list[Check]:
    """Check that no two members are adjacent, and that every other vertex is adjacent to one.

    Libraries differ on whether a vertex with a self-loop can join, so `loops` may be in or out.
    """
    if fault := vertices_fault(n, members):
        return [check_from_witness("well-formed", fault)]
    (us, vs), inside = ends(edges), set(members)

    dominated = n, us, vs, members
    if loops:  # One more member is adjacent to exactly these vertices.
        dominated = n + 1, *ends([*edges, *((v, n) for v in set(loops))]), [*members, n]

    def clashes() -> Witness | None:
        at_fault = list(filter(inside.issuperset, edges))
        return witness_for(
            "both ends of this edge are members", "edges join two members", edges=at_fault
        )

    def free() -> Witness | None:
        covered = inside.union(loops, *(edge for edge in edges if not inside.isdisjoint(edge)))
        at_fault = [v for v in range(n) if v not in covered]
        return witness_for("this vertex could still join", "vertices could still join", at_fault)

    return [
        confirmed("independent", is_independent(n, us, vs, members), clashes),
        confirmed("maximal", is_dominating(*dominated), free),
    ]
