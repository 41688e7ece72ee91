"""Test edge colorings. Row j gives the edge between `xs[j]` and `ys[j]` the color `color[j]`.

That the rows are the graph's edges, each exactly once, is `partitions.is_whole_graph`.
The rows come color by color, from 1 up; in any other order they may be refused.
"""

# fmt: off

from .lists import all_within

#@ predicate share_an_end(xs: list[int], ys: list[int], j: int, k: int) = \
#@     xs[j] == xs[k] or xs[j] == ys[k] or ys[j] == xs[k] or ys[j] == ys[k]


def is_edge_coloring(n: int, xs: list[int], ys: list[int], color: list[int]) -> bool:
    #@ ensures result -> len(ys) == len(xs) and len(color) == len(xs)
    #@ ensures result -> forall j, k. \
    #@     0 <= j < k < len(xs) and share_an_end(xs, ys, j, k) -> color[j] != color[k]
    """Among rows that pass this test, any two that share an end differ in color."""
    if n < 0 or len(ys) != len(xs) or len(color) != len(xs):
        return False
    if not all_within(xs, 0, n - 1) or not all_within(ys, 0, n - 1):
        return False
    latest = [0] * n  # The greatest color so far at each vertex.
    for i in range(len(xs)):
        #@ invariant forall j. 0 <= j < i -> color[j] <= latest[xs[j]] and color[j] <= latest[ys[j]]
        #@ invariant forall j, k. \
        #@     0 <= j < k < i and share_an_end(xs, ys, j, k) -> color[j] < color[k]
        if latest[xs[i]] >= color[i] or latest[ys[i]] >= color[i]:
            return False
        latest[xs[i]] = color[i]
        latest[ys[i]] = color[i]
    return True
