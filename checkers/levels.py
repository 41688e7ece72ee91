"""Check H-partitions, as Section 2.1 of the paper defines them.

An *H-partition* gives each vertex a *level*, a number from 1. Its *degree* is the most neighbors
that any vertex has at its own level or above; neighbors below do not count. It is what peeling
leaves: remove all vertices with few neighbors as level 1, do the same again for level 2, and so on.
"""

from typing import Any

from . import witnesses
from .kernel.levels import partition_degree
from .kernel.lists import numbers_used
from .shapes import ends, values_fault
from .verdict import Check, Edges, Witness, bounded, check_from_witness, witness_for


def check_h_partition(
    n: int, edges: Edges, levels: Any, degree: int | None, size: int | None = None
) -> list[Check]:
    """Check that an H-partition has at most `size` levels, and a degree of at most `degree`."""
    if fault := values_fault(n, levels, "level"):
        return [check_from_witness("well-formed", fault)]

    def too_many(bound: int) -> Witness | None:
        upward = (x for u, v in edges for x, y in ((u, v), (v, u)) if levels[y] >= levels[x])
        return witnesses.over_bound(n, upward, bound, "neighbors at the same level or above")

    def too_high(bound: int) -> Witness | None:
        what = f"above the first {bound} levels"
        at_fault = witnesses.above(levels, bound)
        return witness_for(f"this vertex lies {what}", f"vertices lie {what}", at_fault)

    return [
        bounded("degree", partition_degree(n, *ends(edges), levels), degree, too_many),
        bounded("levels", numbers_used(n, levels), size, too_high),
    ]
