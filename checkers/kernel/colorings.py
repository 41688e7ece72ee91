"""Test whether a coloring is proper, and measure its defect."""

# fmt: off

from .graphs import is_graph
from .lists import largest

#@ predicate proper(us: list[int], vs: list[int], colors: list[int]) = \
#@     forall e. 0 <= e < len(us) -> colors[us[e]] != colors[vs[e]]

# How many of the first m edges join v to a vertex of its own color.
#@ function alike(us: list[int], vs: list[int], colors: list[int], v: int, m: int) -> int = \
#@     if m <= 0 then 0 else alike(us, vs, colors, v, m - 1) + \
#@     (if us[m - 1] == v and colors[vs[m - 1]] == colors[v] then 1 else 0) + \
#@     (if vs[m - 1] == v and colors[us[m - 1]] == colors[v] then 1 else 0)


def is_proper(n: int, us: list[int], vs: list[int], colors: list[int]) -> bool:
    #@ ensures result -> graph(n, us, vs) and len(colors) == n and proper(us, vs, colors)
    """In a coloring that passes, the ends of every edge differ in color."""
    if not is_graph(n, us, vs) or len(colors) != n:
        return False
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> colors[us[d]] != colors[vs[d]]
        if colors[us[e]] == colors[vs[e]]:
            return False
    return True


def defect(n: int, us: list[int], vs: list[int], colors: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and len(colors) == n
    #@ ensures result >= 0 -> forall v. 0 <= v < n -> alike(us, vs, colors, v, len(us)) <= result
    """No vertex has more neighbors of its color than the measured defect."""
    if not is_graph(n, us, vs) or len(colors) != n:
        return -1
    count = [0] * n
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n -> count[v] == alike(us, vs, colors, v, e)
        if colors[us[e]] == colors[vs[e]]:
            count[us[e]] += 1
            count[vs[e]] += 1
    return largest(count)
