"""Bound the arboricity from below, by counting the edges inside a dense set of vertices."""

# fmt: off

from .graphs import is_graph
from .lists import all_within, tally

#@ use symbreak.proofs.programs.forest_edges


def shares(edges: int, size: int) -> int:
    #@ ensures result >= 1 -> overfull(edges, size, result - 1)
    """The result is ⌈edges / (size - 1)⌉, or 0 for a set too small to have an edge."""
    return 0 if size < 2 else (edges - 1) // (size - 1) + 1


def forests_needed(n: int, us: list[int], vs: list[int], dense: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and len(dense) == n
    #@ ensures result >= 1 -> not arboricity_at_most(n, us, vs, result - 1)
    """The dense set shows that the arboricity is at least the measured number of forests."""
    if not is_graph(n, us, vs) or len(dense) != n or not all_within(dense, 0, 1):
        return -1
    count = 0
    for e in range(len(us)):
        #@ invariant count == inside(us, vs, dense, e)
        if dense[us[e]] == 1 and dense[vs[e]] == 1:
            count += 1
    flags = tally(2, dense)
    #@ assert flags[1] == times(dense, 1, n)
    needed = shares(count, flags[1])
    if needed >= 1:
        #@ call lemma_too_few_forests(n, us, vs, dense, needed - 1)
        return needed
    return 0
