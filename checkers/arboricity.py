"""Check upper and lower bounds on the arboricity.

The *arboricity* of a graph is the least number of forests that can hold all its edges. A tree has
arboricity 1, and a planar graph at most 3. Showing the forests bounds it above. A *dense set*
bounds it below: a forest has at most s - 1 edges among s vertices, so a set with more than
k(s - 1) edges inside it needs more than k forests.
"""

from collections.abc import Callable, Mapping
from typing import Any

from . import hints
from .forests import check_forests
from .kernel.arboricity import arboricity
from .kernel.density import forests_needed
from .kernel.lists import meets
from .kernel.peeling import peeled_arboricity
from .shapes import are_rows, by_value, ends, vertices_fault
from .verdict import UNCONFIRMED, Check, Edges, Witness, bounded, check_from_witness, confirmed


def check_arboricity_at_least(n: int, edges: Edges, least: int, dense_set: Any) -> Check:
    """Check that `dense_set` has more edges inside it than `least` - 1 forests can hold."""
    if fault := vertices_fault(n, dense_set):
        return check_from_witness("dense-set", fault)
    needed = _needed(n, edges, dense_set)
    sparse = Witness(f"this set needs only {needed} forests, not {least}", dense_set)
    return confirmed("dense-set", meets(least, needed), lambda: sparse)


def check_arboricity_at_most(
    name: str,
    n: int,
    edges: Edges,
    bound: int | None,
    evidence: Mapping[str, Any],
    turn: list[int] | None = None,
) -> Check:
    """Check a bound from the `forests` and the `dense_set` of `evidence`, or else by peeling.

    Peeling alone leaves a gap, between its densest remainder and the degeneracy, in which the claim
    stays undecided. A caller who has peeled already may give each vertex's `turn` as a hint.
    """
    if turn and "forests" not in evidence:
        check = bounded(name, peeled_arboricity(n, *ends(edges), turn), bound, lambda _: None)
        if check.holds:
            return check
    return check_cover(name, arboricity, peeled_arboricity, n, edges, edges, bound, evidence)


def check_cover(
    name: str,
    from_forests: Callable[..., int],
    from_peeling: Callable[..., int],
    n: int,
    edges: Edges,
    to_cover: Edges,
    bound: int | None,
    evidence: Mapping[str, Any],
) -> Check:
    """Check that `bound` forests can hold `to_cover`, by the kernel function for the evidence."""
    if "forests" in evidence:
        forests, dense_set = evidence["forests"], evidence.get("dense_set", [])
        enough = -1
        if are_rows(forests, 3):
            enough = from_forests(n, *ends(edges), *by_value(forests))
        if enough < 0:
            faults = (c.witness for c in check_forests(n, to_cover, forests, None) if not c.holds)
            return Check(name, False, None, bound, next(faults, UNCONFIRMED))
    else:
        turn, dense_set = hints.peel(n, to_cover)
        enough = from_peeling(n, *ends(edges), turn)
    check = bounded(name, enough, bound, lambda _: None)
    if check.holds or check.measured is None or bound is None:
        return check
    if not vertices_fault(n, dense_set) and (needed := _needed(n, to_cover, dense_set)) > bound:
        too_dense = Witness(f"the edges among these vertices need {needed} forests", dense_set)
        return Check(name, False, needed, bound, too_dense)
    unknown = Witness(f"the evidence shows only that {enough} forests are enough")
    return Check(name, None, enough, bound, unknown)


def _needed(n: int, edges: Edges, dense_set: list[int]) -> int:
    inside = set(dense_set)
    kept = list(filter(inside.issuperset, edges))  # Leaving edges out can only lower the answer.
    return forests_needed(n, *ends(kept), [int(v in inside) for v in range(n)])
