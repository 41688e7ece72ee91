"""Test simple graphs on the vertices 0..n-1. Edge number e joins `us[e]` and `vs[e]`.

The rows of a solution (arcs, matched pairs, edges of forests) are two lists in the same way.
"""

# fmt: off

from .lists import all_within, is_subset

#@ predicate pairs(n: int, us: list[int], vs: list[int]) = \
#@     n >= 0 and len(us) == len(vs) and within(us, 0, n - 1) and within(vs, 0, n - 1)

#@ predicate joins(us: list[int], vs: list[int], e: int, x: int, y: int) = \
#@     0 <= e < len(us) and (us[e] == x and vs[e] == y or us[e] == y and vs[e] == x)

#@ predicate adjacent(us: list[int], vs: list[int], x: int, y: int) = \
#@     exists e. joins(us, vs, e, x, y)

# No loop, and no edge twice.
#@ predicate graph(n: int, us: list[int], vs: list[int]) = pairs(n, us, vs) and \
#@     (forall e. 0 <= e < len(us) -> us[e] != vs[e]) and \
#@     (forall d, e. 0 <= d < e < len(us) -> not joins(us, vs, d, us[e], vs[e]))

# Each pair (xs[j], ys[j]) is an edge of (us, vs).
#@ predicate among(xs: list[int], ys: list[int], us: list[int], vs: list[int]) = \
#@     forall j. 0 <= j < len(xs) -> adjacent(us, vs, xs[j], ys[j])

#@ predicate subgraph(n: int, xs: list[int], ys: list[int], us: list[int], vs: list[int]) = \
#@     graph(n, us, vs) and graph(n, xs, ys) and among(xs, ys, us, vs)

# How many of the first m edges end in v.
#@ function degree(us: list[int], vs: list[int], v: int, m: int) -> int = \
#@     if m <= 0 then 0 else degree(us, vs, v, m - 1) + \
#@     (if us[m - 1] == v then 1 else 0) + (if vs[m - 1] == v then 1 else 0)


def are_pairs(n: int, us: list[int], vs: list[int]) -> bool:
    #@ ensures result <-> pairs(n, us, vs)
    """Two lists pass exactly if they are equally long and hold only vertices."""
    return n >= 0 and len(us) == len(vs) and all_within(us, 0, n - 1) and all_within(vs, 0, n - 1)


def is_graph(n: int, us: list[int], vs: list[int]) -> bool:
    #@ ensures result -> graph(n, us, vs)
    """A graph that passes has no loop and no edge twice. It must be sorted, smaller ends first."""
    if n < 0 or len(us) != len(vs):
        return False
    u = 0
    v = 0
    for e in range(len(us)):
        #@ invariant 0 <= u <= v and forall d. 0 <= d < e -> 0 <= us[d] < vs[d] < n
        #@ invariant forall d. 0 <= d < e -> us[d] < u or us[d] == u and vs[d] <= v
        #@ invariant forall c, d. 0 <= c < d < e -> us[c] != us[d] or vs[c] != vs[d]
        if us[e] != u:
            if us[e] < u:
                return False
            u = us[e]
            v = u
        if not v < vs[e] < n:
            return False
        v = vs[e]
    return True


def is_edge(us: list[int], vs: list[int], e: int, x: int, y: int) -> bool:
    #@ requires len(us) == len(vs)
    #@ ensures result <-> joins(us, vs, e, x, y)
    """The number e passes exactly if there is such an edge, and it joins x and y."""
    return 0 <= e < len(us) and ((us[e] == x and vs[e] == y) or (us[e] == y and vs[e] == x))


def lemma_one_edge(n: int, us: list[int], vs: list[int], d: int, e: int, x: int, y: int) -> int:
    #@ requires graph(n, us, vs) and joins(us, vs, d, x, y) and joins(us, vs, e, x, y)
    #@ ensures d == e
    """In a simple graph, only one edge joins two vertices."""
    #@ assert joins(us, vs, d, us[e], vs[e]) and joins(us, vs, e, us[d], vs[d])
    return 0


def lemma_subgraph(n: int, us: list[int], vs: list[int],
                   xs: list[int], ys: list[int], edge_of: list[int]) -> int:
    #@ requires graph(n, us, vs) and len(xs) == len(ys) == len(edge_of) and distinct(edge_of)
    #@ requires forall j. 0 <= j < len(xs) -> joins(us, vs, edge_of[j], xs[j], ys[j])
    #@ ensures subgraph(n, xs, ys, us, vs)
    """Different edges of a simple graph form a simple graph."""
    #@ recall lemma_one_edge
    #@ assert forall j, k. 0 <= j < k < len(xs) and joins(xs, ys, j, xs[k], ys[k]) -> \
    #@     joins(us, vs, edge_of[j], xs[k], ys[k]) and joins(us, vs, edge_of[k], xs[k], ys[k])
    #@ assert pairs(n, xs, ys)
    #@ assert graph(n, xs, ys)
    return 0


def is_subgraph(n: int, us: list[int], vs: list[int],
                xs: list[int], ys: list[int], edge_of: list[int]) -> bool:
    #@ ensures result -> subgraph(n, xs, ys, us, vs)
    """Rows that pass are edges of the graph, none twice. The hint is each row's edge."""
    if not is_graph(n, us, vs) or not is_subset(len(us), edge_of):
        return False
    if len(ys) != len(xs) or len(edge_of) != len(xs):
        return False
    for j in range(len(xs)):
        #@ invariant forall k. 0 <= k < j -> joins(us, vs, edge_of[k], xs[k], ys[k])
        if not is_edge(us, vs, edge_of[j], xs[j], ys[j]):
            return False
    #@ call lemma_subgraph(n, us, vs, xs, ys, edge_of)
    return True


def degrees(n: int, us: list[int], vs: list[int]) -> list[int]:
    #@ requires pairs(n, us, vs)
    #@ ensures len(result) == n and forall v. 0 <= v < n -> result[v] == degree(us, vs, v, len(us))
    """The result is the number of edges at each vertex."""
    count = [0] * n
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n -> count[v] == degree(us, vs, v, e)
        count[us[e]] += 1
        count[vs[e]] += 1
    return count
