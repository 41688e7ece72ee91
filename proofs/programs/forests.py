"""Theorem 3.5: orienting an H-partition of degree A and numbering the arcs gives A forests."""

# fmt: off

#@ use symbreak.checkers.kernel.levels
#@ use .forest_edges

# An edge between x and y points to y: to the greater level, then the greater ID.
#@ predicate points_to(level: list[int], x: int, y: int) = \
#@     level[x] < level[y] or level[x] == level[y] and x < y

#@ predicate oriented(us: list[int], vs: list[int], level: list[int], child: list[int]) = \
#@     len(child) == len(us) and forall e, x, y. joins(us, vs, e, x, y) -> \
#@     x != y and child[e] == (if points_to(level, x, y) then x else y)


def orient(n: int, us: list[int], vs: list[int], level: list[int]) -> list[int]:
    #@ requires loopless(n, us, vs) and len(level) == n
    #@ ensures oriented(us, vs, level, result) and within(result, 0, n - 1)
    """Each edge points to the greater level, then to the greater ID.

    The result has, for each edge, the end that it points away from.
    """
    child = [0] * len(us)
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> \
        #@     child[d] == (if points_to(level, us[d], vs[d]) then us[d] else vs[d])
        u = us[e]
        v = vs[e]
        child[e] = u if level[u] < level[v] or (level[u] == level[v] and u < v) else v
    return child


def number_arcs(n: int, child: list[int]) -> list[int]:
    #@ requires n >= 0 and within(child, 0, n - 1)
    #@ ensures len(result) == len(child) and rooted(child, result)
    #@ ensures forall e. 0 <= e < len(child) -> 1 <= result[e] <= times(child, child[e], len(child))
    """A vertex's arcs get different labels, from 1 to its out-degree."""
    used = [0] * n
    number = [0] * len(child)
    for e in range(len(child)):
        #@ invariant forall v. 0 <= v < n -> 0 <= used[v] == times(child, v, e)
        #@ invariant forall d. 0 <= d < e -> 1 <= number[d] <= used[child[d]]
        #@ invariant forall c, d. 0 <= c < d < e and child[c] == child[d] -> number[c] < number[d]
        used[child[e]] += 1
        number[e] = used[child[e]]
    return number


def lemma_out_degree(us: list[int], vs: list[int], level: list[int], child: list[int]) -> int:
    #@ requires oriented(us, vs, level, child)
    #@ ensures forall v. times(child, v, len(us)) <= upward(us, vs, level, v, len(us))
    """A vertex has no more arcs than neighbors at its level or above."""
    for e in range(len(us)):
        #@ invariant forall v. times(child, v, e) <= upward(us, vs, level, v, e)
        #@ assert joins(us, vs, e, us[e], vs[e])
        continue
    return 0


def lemma_no_cycle(
    us: list[int], vs: list[int], level: list[int], child: list[int], forest: list[int],
    f: int, trail: list[int], stops: list[int],
) -> int:
    #@ requires oriented(us, vs, level, child) and rooted(child, forest)
    #@ requires trail_in(us, vs, forest, f, trail, stops) and len(trail) >= 1
    #@ ensures stops[0] != stops[len(trail)]
    """No trail of edges with one label is closed.

    A vertex has one parent in a forest, so a trail first climbs and then only falls.
    """
    #@ assert joins(us, vs, trail[0], stops[0], stops[1])
    for i in range(1, len(trail)):
        #@ invariant child[trail[i - 1]] == stops[i - 1] -> \
        #@     child[trail[0]] == stops[0] and points_to(level, stops[0], stops[i])
        #@ invariant child[trail[0]] != stops[0] -> points_to(level, stops[i], stops[0])
        #@ assert joins(us, vs, trail[i - 1], stops[i - 1], stops[i])
        #@ assert joins(us, vs, trail[i], stops[i], stops[i + 1])
        #@ assert child[trail[i - 1]] != child[trail[i]]
        continue
    #@ assert let i = len(trail) - 1 in joins(us, vs, trail[i], stops[i], stops[i + 1])
    #@ assert len(trail) > 1 -> child[trail[0]] != child[trail[len(trail) - 1]]
    return 0


def split_into_forests(n: int, us: list[int], vs: list[int], level: list[int], A: int) -> list[int]:
    #@ requires loopless(n, us, vs) and len(level) == n
    #@ requires forall v. 0 <= v < n -> upward(us, vs, level, v, len(us)) <= A
    #@ ensures forests(n, us, vs, result, A)
    """Orientation and labels turn any H-partition of degree A into A forests."""
    child = orient(n, us, vs, level)
    forest = number_arcs(n, child)
    #@ call lemma_out_degree(us, vs, level, child)
    #@ recall lemma_no_cycle
    #@ assert forall trail: list[int], stops: list[int]. \
    #@     closed_trail(us, vs, forest, trail, stops) -> \
    #@     trail_in(us, vs, forest, forest[trail[0]], trail, stops)
    #@ assert acyclic(us, vs, forest)
    #@ assert within(forest, 1, A)
    return forest
