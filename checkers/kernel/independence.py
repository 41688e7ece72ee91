"""Test maximal independent sets. `members` lists the vertices of the set."""

# fmt: off

from .graphs import is_graph
from .lists import all_within, is_subset, places

#@ predicate independent(us: list[int], vs: list[int], members: list[int]) = \
#@     forall x, y. has(members, x) and has(members, y) -> not adjacent(us, vs, x, y)

#@ predicate dominated(us: list[int], vs: list[int], members: list[int], v: int) = \
#@     has(members, v) or exists x. has(members, x) and adjacent(us, vs, x, v)


def is_independent(n: int, us: list[int], vs: list[int], members: list[int]) -> bool:
    #@ ensures result -> graph(n, us, vs) and within(members, 0, n - 1) and distinct(members)
    #@ ensures result -> independent(us, vs, members)
    """In a set that passes, no two members are adjacent."""
    if not is_graph(n, us, vs) or not is_subset(n, members):
        return False
    place = places(n, members)
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> not (has(members, us[d]) and has(members, vs[d]))
        if place[us[e]] >= 0 and place[vs[e]] >= 0:
            return False
    return True


def is_dominating(n: int, us: list[int], vs: list[int], members: list[int]) -> bool:
    #@ ensures result -> graph(n, us, vs) and within(members, 0, n - 1) and distinct(members)
    #@ ensures result -> forall v. 0 <= v < n -> dominated(us, vs, members, v)
    """Every vertex is in a set that passes, or adjacent to it, so no other could join."""
    if not is_graph(n, us, vs) or not is_subset(n, members):
        return False
    place = places(n, members)
    nearby = places(n, members)
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n and nearby[v] >= 0 -> dominated(us, vs, members, v)
        #@ invariant forall d. 0 <= d < e and place[us[d]] >= 0 -> nearby[vs[d]] >= 0
        #@ assert joins(us, vs, e, us[e], vs[e]) and joins(us, vs, e, vs[e], us[e])
        if place[us[e]] >= 0:
            nearby[vs[e]] = place[us[e]]
        if place[vs[e]] >= 0:
            nearby[us[e]] = place[vs[e]]
    return all_within(nearby, 0, len(members))
