"""Within any set of vertices, a forest has a leaf: a walk that never turns back must end."""

# fmt: off

from .sets import any_member, without

#@ use symbreak.checkers.kernel.forests

# A graph in which an edge may be there twice.
#@ predicate loopless(n: int, us: list[int], vs: list[int]) = \
#@     pairs(n, us, vs) and forall e. 0 <= e < len(us) -> us[e] != vs[e]

# The rows `trail`, all different and all of the forest f, lead through the vertices `stops`.
#@ predicate trail_in(xs: list[int], ys: list[int], forest: list[int], f: int, \
#@                    trail: list[int], stops: list[int]) = \
#@     distinct(trail) and len(stops) == len(trail) + 1 and forall i. 0 <= i < len(trail) -> \
#@     joins(xs, ys, trail[i], stops[i], stops[i + 1]) and forest[trail[i]] == f

# Row j is in the forest f, and joins v to a member of s.
#@ predicate branch(xs: list[int], ys: list[int], forest: list[int], f: int, \
#@                  s: list[int], v: int, j: int) = 0 <= j < len(xs) and forest[j] == f and \
#@     (xs[j] == v and s[ys[j]] == 1 or ys[j] == v and s[xs[j]] == 1)


def tail(xs: list[int], start: int) -> list[int]:
    #@ requires 0 <= start <= len(xs)
    #@ ensures len(result) == len(xs) - start
    #@ ensures forall i. 0 <= i < len(result) -> result[i] == xs[start + i]
    """The result is a list's entries from an index on."""
    rest: list[int] = []
    for i in range(start, len(xs)):
        #@ invariant len(rest) == i - start
        #@ invariant forall h. 0 <= h < len(rest) -> rest[h] == xs[start + h]
        rest.append(xs[i])
    return rest


def lemma_no_return(
    xs: list[int], ys: list[int], forest: list[int], f: int, trail: list[int], stops: list[int]
) -> int:
    #@ requires acyclic(xs, ys, forest) and trail_in(xs, ys, forest, f, trail, stops)
    #@ ensures forall i. 0 <= i < len(trail) -> stops[i] != stops[len(trail)]
    """A trail in a forest ends at a vertex that it has not met before."""
    for i in range(len(trail)):
        #@ invariant forall h. 0 <= h < i -> stops[h] != stops[len(trail)]
        last_rows = tail(trail, i)
        last_stops = tail(stops, i)
        #@ assert trail_in(xs, ys, forest, f, last_rows, last_stops)
        #@ assert not closed_trail(xs, ys, forest, last_rows, last_stops)
        #@ assert last_stops[0] != last_stops[len(last_rows)]
        continue
    return 0


def other_branch(
    xs: list[int], ys: list[int], forest: list[int], f: int, s: list[int], v: int, known: int
) -> int:
    #@ requires pairs(len(s), xs, ys) and len(forest) == len(xs)
    #@ ensures result >= 0 -> result != known and branch(xs, ys, forest, f, s, v, result)
    #@ ensures result < 0 -> forall j. branch(xs, ys, forest, f, s, v, j) -> j == known
    """The result is a further edge of a forest from a vertex into a set, if there is one.

    It is -1 if there is none.
    """
    for j in range(len(xs)):
        #@ invariant forall k. k < j and branch(xs, ys, forest, f, s, v, k) -> k == known
        leads_into_s = (xs[j] == v and s[ys[j]] == 1) or (ys[j] == v and s[xs[j]] == 1)
        if j != known and forest[j] == f and leads_into_s:
            return j
    return -1


def leaf(xs: list[int], ys: list[int], forest: list[int], f: int, s: list[int]) -> int:
    #@ requires pairs(len(s), xs, ys) and len(forest) == len(xs) and acyclic(xs, ys, forest)
    #@ requires size(s) >= 1
    #@ ensures member(s, result) and forall j, k. branch(xs, ys, forest, f, s, result, j) and \
    #@     branch(xs, ys, forest, f, s, result, k) -> j == k
    """Within any set of vertices, a forest has one with at most one edge."""
    v = any_member(s)
    trail: list[int] = []
    stops = [v]
    unused = [1] * len(xs)
    place = [0] * len(xs)  # Where each used row stands in the trail.
    j = other_branch(xs, ys, forest, f, s, v, -1)
    while j >= 0:
        #@ invariant trail_in(xs, ys, forest, f, trail, stops) and v == stops[len(trail)]
        #@ invariant member(s, v) and forall i. 0 <= i < len(trail) -> stops[i] != v
        #@ invariant forall k. 0 <= k < len(xs) -> member(unused, k) or \
        #@     0 <= place[k] < len(trail) and trail[place[k]] == k
        #@ invariant j >= 0 -> branch(xs, ys, forest, f, s, v, j) and not has(trail, j)
        #@ invariant j < 0 -> forall k. branch(xs, ys, forest, f, s, v, k) -> \
        #@     k == trail[len(trail) - 1]
        #@ variant size(unused)
        v = ys[j] if xs[j] == v else xs[j]
        #@ assert member(s, v) and joins(xs, ys, j, stops[len(trail)], v)
        unused = without(unused, j)
        place[j] = len(trail)
        trail.append(j)
        stops.append(v)
        #@ assert distinct(trail)
        #@ call lemma_no_return(xs, ys, forest, f, trail, stops)
        #@ assert forall i. 0 <= i < len(trail) - 1 -> \
        #@     joins(xs, ys, trail[i], stops[i], stops[i + 1]) and stops[i + 1] != v
        j = other_branch(xs, ys, forest, f, s, v, j)
    return v
