"""Bound arboricity and arbdefect from above, by an order in which to peel the vertices.

The hint `turn` says when each vertex goes. If none has more than k neighbors that go at its turn or
later, there are k forests (Theorem 3.5). The proof builds them, so that this code need not.
"""

# fmt: off

from .graphs import is_graph
from .lists import largest

#@ use symbreak.proofs.programs.class_forests


def peeled_arbdefect(n: int, us: list[int], vs: list[int],
                     turn: list[int], colors: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and len(colors) == n
    #@ ensures result >= 0 -> arbdefect_at_most(n, us, vs, colors, result)
    """As many forests as a vertex has later neighbors of its color can hold all color classes."""
    if not is_graph(n, us, vs) or len(turn) != n or len(colors) != n:
        return -1
    later = [0] * n
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n -> later[v] == alike_above(us, vs, colors, turn, v, e)
        u = us[e]
        w = vs[e]
        if colors[u] == colors[w]:
            if turn[w] >= turn[u]:
                later[u] += 1
            if turn[u] >= turn[w]:
                later[w] += 1
    most = largest(later)
    #@ call lemma_class_forests(n, us, vs, colors, turn, most)
    return most


def peeled_arboricity(n: int, us: list[int], vs: list[int], turn: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and arboricity_at_most(n, us, vs, result)
    """As many forests as a vertex has later neighbors can hold all edges."""
    if n < 0:
        return -1
    return peeled_arbdefect(n, us, vs, turn, [1] * n)
