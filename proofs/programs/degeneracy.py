"""If every subgraph has a vertex with at most d neighbors in it, the arboricity is at most d."""

# fmt: off

from .forests import split_into_forests
from .peeling import peel
from .survivors import active_in

#@ predicate degenerate(n: int, us: list[int], vs: list[int], d: int) = forall s: list[int]. \
#@     len(s) == n and size(s) >= 1 -> \
#@     exists v. member(s, v) and degree_in(us, vs, s, v, len(us)) <= d


def lemma_degeneracy(n: int, us: list[int], vs: list[int], d: int) -> int:
    #@ requires graph(n, us, vs) and degenerate(n, us, vs, d)
    #@ ensures arboricity_at_most(n, us, vs, d)
    """If every subgraph has a vertex with at most d neighbors in it, the arboricity is at most d.
    """
    level = peel(n, us, vs, d, n)
    s = active_in(n, us, vs, level, 1)
    #@ call lemma_size(s)
    for i in range(1, n + 1):
        #@ invariant active_set(us, vs, level, i, s) and size(s) <= n + 1 - i
        #@ assert forall v. member(s, v) -> by_the_rule(us, vs, level, d, i, v)
        #@ label Before
        s = active_in(n, us, vs, level, i + 1)
        #@ call lemma_subset(s, at(s, Before))
    #@ call lemma_size(s)
    #@ assert forall v. 0 <= v < n and level[v] > n -> member(s, v)
    #@ assert forall e. 0 <= e < len(us) -> joins(us, vs, e, us[e], vs[e])
    return len(split_into_forests(n, us, vs, level, d))
