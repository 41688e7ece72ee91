"""Define the arboricity and the arbdefect, and bound them from above by forests.

The forests are hints, in the rows of `forests.py`.
"""

# fmt: off

from .covers import holds_all
from .forests import is_acyclic
from .graphs import is_graph
from .lists import numbers_used

#@ predicate forests(n: int, xs: list[int], ys: list[int], forest: list[int], k: int) = \
#@     pairs(n, xs, ys) and len(forest) == len(xs) and within(forest, 1, k) and \
#@     acyclic(xs, ys, forest)

# Some k forests hold all the edges.
#@ predicate arboricity_at_most(n: int, us: list[int], vs: list[int], k: int) = \
#@     exists xs: list[int], ys: list[int], forest: list[int]. \
#@     forests(n, xs, ys, forest, k) and among(us, vs, xs, ys)

# Some k forests hold all the edges inside the color classes.
#@ predicate arbdefect_at_most(n: int, us: list[int], vs: list[int], colors: list[int], k: int) = \
#@     exists xs: list[int], ys: list[int], forest: list[int]. \
#@     forests(n, xs, ys, forest, k) and forall e. 0 <= e < len(us) -> \
#@     colors[us[e]] == colors[vs[e]] -> adjacent(xs, ys, us[e], vs[e])

# How many of the first m edges have both ends in the set of the vertices v with dense[v] == 1.
#@ function inside(us: list[int], vs: list[int], dense: list[int], m: int) -> int = \
#@     if m <= 0 then 0 else inside(us, vs, dense, m - 1) + \
#@     (if dense[us[m - 1]] == 1 and dense[vs[m - 1]] == 1 then 1 else 0)

# More edges than k forests can hold among `size` vertices.
#@ predicate overfull(edges: int, size: int, k: int) = size >= 2 and edges > k * (size - 1)


def arboricity(n: int, us: list[int], vs: list[int],
               xs: list[int], ys: list[int], forest: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and arboricity_at_most(n, us, vs, result)
    """The measured number of forests can hold all edges."""
    if not holds_all(n, us, vs, xs, ys) or not is_acyclic(n, xs, ys, forest):
        return -1
    count = numbers_used(len(xs), forest)
    #@ assert count >= 0 -> forests(n, xs, ys, forest, count)
    return count


def arbdefect(n: int, us: list[int], vs: list[int],
              xs: list[int], ys: list[int], forest: list[int], colors: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and len(colors) == n
    #@ ensures result >= 0 -> arbdefect_at_most(n, us, vs, colors, result)
    """The measured number of forests can hold the edges inside all color classes."""
    if not is_graph(n, us, vs) or len(colors) != n:
        return -1
    lows: list[int] = []
    highs: list[int] = []
    kept = [0] * len(us)  # For the proof: where each edge inside a class stands in these two.
    for e in range(len(us)):
        #@ invariant len(lows) == len(highs)
        #@ invariant forall d. 0 <= d < e and colors[us[d]] == colors[vs[d]] -> \
        #@     0 <= kept[d] < len(lows) and lows[kept[d]] == us[d] and highs[kept[d]] == vs[d]
        if colors[us[e]] == colors[vs[e]]:
            kept[e] = len(lows)
            lows.append(us[e])
            highs.append(vs[e])
    return arboricity(n, lows, highs, xs, ys, forest)
