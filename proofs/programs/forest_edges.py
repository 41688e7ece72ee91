"""A graph of arboricity a is sparse: s ≥ 1 of its vertices span at most a(s - 1) edges.

Within any set of vertices a forest has a leaf. Taking the leaves away one by one takes at most
one edge each, and none with the last.
"""

# fmt: off

from symbreak.checkers.kernel.graphs import is_edge

from .leaves import leaf, other_branch
from .sets import any_member, without

#@ use .handshake


def lemma_pruning(
    us: list[int], vs: list[int], forest: list[int], f: int, s: list[int], t: list[int],
    edges: list[int],
) -> int:
    #@ requires loopless(len(s), us, vs) and acyclic(us, vs, forest) and f >= 1
    #@ requires len(forest) == len(edges) == len(us) and len(t) == len(s)
    #@ requires size(s) >= 1 and size(t) >= 1
    #@ requires forall e. member(edges, e) -> member(s, us[e]) and member(s, vs[e])
    #@ requires forall e. member(edges, e) -> \
    #@     1 <= forest[e] < f or forest[e] == f and member(t, us[e]) and member(t, vs[e])
    #@ ensures size(edges) <= (f - 1) * (size(s) - 1) + size(t) - 1
    #@ variant f, size(t)
    """Taking leaves away counts at most s - 1 edges of each forest among s vertices.

    The edges counted lie in the forests below f within s, or in the forest f within t.
    """
    v = leaf(us, vs, forest, f, t)
    rest = without(t, v)
    if any_member(rest) < 0:
        #@ assert forall e. member(edges, e) -> 1 <= forest[e] < f
        if f == 1:
            #@ assert (f - 1) * (size(s) - 1) == 0
            return any_member(edges)
        #@ assert (f - 1 - 1) * (size(s) - 1) + size(s) - 1 == (f - 1) * (size(s) - 1)
        return lemma_pruning(us, vs, forest, f - 1, s, s, edges)
    #@ assert forall e. member(edges, e) and forest[e] == f -> \
    #@     branch(us, vs, forest, f, t, v, e) or member(rest, us[e]) and member(rest, vs[e])
    j = other_branch(us, vs, forest, f, t, v, -1)
    if j >= 0 and edges[j] == 1:
        return lemma_pruning(us, vs, forest, f, s, rest, without(edges, j))
    return lemma_pruning(us, vs, forest, f, s, rest, edges)


def rows_of(n: int, us: list[int], vs: list[int], xs: list[int], ys: list[int]) -> list[int]:
    #@ requires graph(n, us, vs) and len(xs) == len(ys) and among(us, vs, xs, ys)
    #@ ensures len(result) == len(us) and distinct(result)
    #@ ensures forall e. 0 <= e < len(us) -> joins(xs, ys, result[e], us[e], vs[e])
    """Each edge of a simple graph has a row of its own in the forests that hold it."""
    row = [0] * len(us)
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> joins(xs, ys, row[d], us[d], vs[d])
        #@ invariant forall c, d. 0 <= c < d < e -> row[c] != row[d]
        #@ assert adjacent(xs, ys, us[e], vs[e])
        j = 0
        while not is_edge(xs, ys, j, us[e], vs[e]):
            #@ invariant forall k. k < j -> not joins(xs, ys, k, us[e], vs[e])
            #@ variant len(xs) - j
            j += 1
        for d in range(e):
            #@ invariant forall c. 0 <= c < d -> row[c] != j
            #@ assert not joins(us, vs, d, us[e], vs[e]) and joins(xs, ys, row[d], us[d], vs[d])
            continue
        row[e] = j
    return row


def picked(xs: list[int], indices: list[int]) -> list[int]:
    #@ requires within(indices, 0, len(xs) - 1)
    #@ ensures len(result) == len(indices)
    #@ ensures forall i. 0 <= i < len(indices) -> result[i] == xs[indices[i]]
    """The result is a list's entries at the given indices."""
    entries = [0] * len(indices)
    for i in range(len(indices)):
        #@ invariant forall h. 0 <= h < i -> entries[h] == xs[indices[h]]
        entries[i] = xs[indices[i]]
    return entries


def lemma_same_trail(
    us: list[int], vs: list[int], xs: list[int], ys: list[int], forest: list[int],
    row: list[int], own: list[int], trail: list[int], stops: list[int],
) -> int:
    #@ requires distinct(row) and len(row) == len(us) and forall e. 0 <= e < len(us) -> \
    #@     joins(xs, ys, row[e], us[e], vs[e]) and own[e] == forest[row[e]]
    #@ requires closed_trail(us, vs, own, trail, stops)
    #@ ensures not acyclic(xs, ys, forest)
    """The rows of a closed trail of edges form a closed trail too."""
    rows = picked(row, trail)
    #@ assert forall i. 0 <= i < len(trail) -> joins(xs, ys, rows[i], stops[i], stops[i + 1])
    #@ assert distinct(rows)
    #@ assert closed_trail(xs, ys, forest, rows, stops)
    return len(rows)


def edges_inside(us: list[int], vs: list[int], s: list[int]) -> list[int]:
    #@ requires pairs(len(s), us, vs)
    #@ ensures len(result) == len(us) and size(result) == inside(us, vs, s, len(us))
    #@ ensures forall e. member(result, e) -> member(s, us[e]) and member(s, vs[e])
    """The result is the set of the edges with both ends in a set."""
    edges = [0] * len(us)
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> (edges[d] == 1 <-> s[us[d]] == 1 and s[vs[d]] == 1)
        edges[e] = 1 if s[us[e]] == 1 and s[vs[e]] == 1 else 0
    for e in range(len(us)):
        #@ invariant times(edges, 1, e) == inside(us, vs, s, e)
        continue
    return edges


def lemma_few_inside(
    n: int, us: list[int], vs: list[int], xs: list[int], ys: list[int], forest: list[int], a: int,
    s: list[int],
) -> int:
    #@ requires graph(n, us, vs) and forests(n, xs, ys, forest, a) and among(us, vs, xs, ys)
    #@ requires a >= 1 and len(s) == n and size(s) >= 1
    #@ ensures inside(us, vs, s, len(us)) <= a * (size(s) - 1)
    """If a forests hold all the edges, s ≥ 1 vertices span at most a(s - 1)."""
    row = rows_of(n, us, vs, xs, ys)
    own = picked(forest, row)
    #@ recall lemma_same_trail
    #@ assert acyclic(us, vs, own)
    return lemma_pruning(us, vs, own, a, s, s, edges_inside(us, vs, s))


def lemma_forest_edges(n: int, us: list[int], vs: list[int], a: int) -> int:
    #@ requires graph(n, us, vs) and arboricity_at_most(n, us, vs, a) and a >= 1
    #@ ensures sparse(n, us, vs, a)
    """In a graph of arboricity at most a, s ≥ 1 vertices span at most a(s - 1) edges."""
    #@ recall lemma_few_inside
    return 0


def lemma_too_few_forests(n: int, us: list[int], vs: list[int], dense: list[int], k: int) -> int:
    #@ requires graph(n, us, vs) and len(dense) == n and k >= 0
    #@ requires overfull(inside(us, vs, dense, len(us)), times(dense, 1, n), k)
    #@ ensures not arboricity_at_most(n, us, vs, k)
    """If s ≥ 2 vertices span more than k(s - 1) edges, no k forests hold the graph."""
    if k == 0:
        #@ assert len(us) > 0 and joins(us, vs, 0, us[0], vs[0])
        #@ assert forall forest: list[int]. within(forest, 1, k) and len(forest) > 0 -> \
        #@     1 <= forest[0] <= k
        #@ assert forall forest: list[int]. within(forest, 1, k) -> len(forest) == 0
        return 0
    #@ call lemma_product(size(dense) - 1, times(dense, 1, n) - 1, k)
    #@ assert not sparse(n, us, vs, k)
    #@ recall lemma_forest_edges
    return 0
