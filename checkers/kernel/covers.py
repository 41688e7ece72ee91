"""Test whether rows hold all the edges of a graph. Row j joins `xs[j]` and `ys[j]`.

The rows are dealt to their smaller ends, and then each vertex looks for its edges among its own.
"""

# fmt: off

from .graphs import is_graph
from .lists import places


def holds_all(n: int, us: list[int], vs: list[int], xs: list[int], ys: list[int]) -> bool:
    #@ ensures result -> graph(n, us, vs) and pairs(n, xs, ys) and among(us, vs, xs, ys)
    """Among rows that pass, each edge of the graph has one. More rows than edges are refused."""
    if not is_graph(n, us, vs) or len(ys) != len(xs):
        return False
    m = len(us)
    free = places(n, us)  # A vertex keeps its rows at the places of its edges, from the last down.
    far = [-1] * m
    for j in range(len(xs)):
        #@ invariant forall k. 0 <= k < j -> 0 <= xs[k] < n and 0 <= ys[k] < n
        #@ invariant forall v. 0 <= v < n -> free[v] < m
        #@ invariant forall e. 0 <= e < m and far[e] >= 0 -> \
        #@     far[e] < n and adjacent(xs, ys, us[e], far[e])
        low = xs[j]
        high = ys[j]
        if high < low:
            low = high
            high = xs[j]
        if low < 0 or high >= n:
            return False
        place = free[low]
        if place < 0 or us[place] != low:
            return False
        #@ assert joins(xs, ys, j, low, high)
        far[place] = high
        free[low] = place - 1
    near = [-1] * n  # The last vertex that was seen to have a row to each.
    seen = 0
    for i in range(m):
        #@ invariant 0 <= seen <= m
        #@ invariant forall v. 0 <= v < n and near[v] >= 0 -> adjacent(xs, ys, near[v], v)
        #@ invariant forall d. 0 <= d < i -> adjacent(xs, ys, us[d], vs[d])
        u = us[i]
        while seen < m and us[seen] == u and far[seen] >= 0:
            #@ invariant 0 <= seen <= m
            #@ invariant forall v. 0 <= v < n and near[v] >= 0 -> adjacent(xs, ys, near[v], v)
            #@ variant m - seen
            near[far[seen]] = u
            seen += 1
        if near[vs[i]] != u:
            return False
    return True
