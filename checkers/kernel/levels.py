"""Measure the degree of an H-partition. `lists.numbers_used` measures its number of levels."""

# fmt: off

from .graphs import is_graph
from .lists import largest

# How many of the first m edges join v to a vertex at its level or above.
#@ function upward(us: list[int], vs: list[int], levels: list[int], v: int, m: int) -> int = \
#@     if m <= 0 then 0 else upward(us, vs, levels, v, m - 1) + \
#@     (if us[m - 1] == v and levels[vs[m - 1]] >= levels[v] then 1 else 0) + \
#@     (if vs[m - 1] == v and levels[us[m - 1]] >= levels[v] then 1 else 0)


def partition_degree(n: int, us: list[int], vs: list[int], levels: list[int]) -> int:
    #@ ensures result >= 0 -> graph(n, us, vs) and len(levels) == n
    #@ ensures result >= 0 -> forall v. 0 <= v < n -> upward(us, vs, levels, v, len(us)) <= result
    """No vertex has more neighbors at its level or above than the measured degree."""
    if not is_graph(n, us, vs) or len(levels) != n:
        return -1
    count = [0] * n
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n -> count[v] == upward(us, vs, levels, v, e)
        if levels[vs[e]] >= levels[us[e]]:
            count[us[e]] += 1
        if levels[us[e]] >= levels[vs[e]]:
            count[vs[e]] += 1
    return largest(count)
