"""Algorithms 1 and 2, a round at a time: who has at most A active neighbors joins the level.

An active vertex stands at the level of the current round, and moves up until it may stay.
"""

# fmt: off

from symbreak.checkers.kernel.lists import largest

#@ use symbreak.checkers.kernel.levels

# How many of the first m edges join v to a vertex at level i or above: one active in round i.
#@ function active(us: list[int], vs: list[int], level: list[int], i: int, v: int, m: int) -> int \
#@     = if m <= 0 then 0 else active(us, vs, level, i, v, m - 1) \
#@     + (if us[m - 1] == v and level[vs[m - 1]] >= i then 1 else 0) \
#@     + (if vs[m - 1] == v and level[us[m - 1]] >= i then 1 else 0)

# Round i treated v rightly: if v was active, it joined just if it had at most A active neighbors.
#@ predicate by_the_rule(us: list[int], vs: list[int], level: list[int], A: int, i: int, v: int) = \
#@     0 <= v < len(level) and 1 <= i <= level[v] -> \
#@     (level[v] == i <-> active(us, vs, level, i, v, len(us)) <= A)

#@ predicate peeled(us: list[int], vs: list[int], level: list[int], A: int, rounds: int) = \
#@     forall i, v. i <= rounds -> by_the_rule(us, vs, level, A, i, v)


def peel_once(n: int, us: list[int], vs: list[int], level: list[int], i: int, A: int) -> list[int]:
    #@ requires pairs(n, us, vs) and len(level) == n
    #@ ensures len(result) == n and forall v. 0 <= v < n -> result[v] == \
    #@     (if level[v] == i and active(us, vs, level, i, v, len(us)) > A then i + 1 else level[v])
    """In a round, just the active vertices with over A active neighbors stay active."""
    count = [0] * n
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n -> count[v] == active(us, vs, level, i, v, e)
        if level[vs[e]] >= i:
            count[us[e]] += 1
        if level[us[e]] >= i:
            count[vs[e]] += 1
    after = [0] * n
    for v in range(n):
        #@ invariant forall x. 0 <= x < v -> \
        #@     after[x] == (if level[x] == i and count[x] > A then i + 1 else level[x])
        after[v] = i + 1 if level[v] == i and count[v] > A else level[v]
    return after


def lemma_past_rounds(
    n: int, us: list[int], vs: list[int], before: list[int], after: list[int], i: int
) -> int:
    #@ requires pairs(n, us, vs)
    #@ requires forall v. 0 <= v < n -> after[v] == before[v] or after[v] > before[v] == i
    #@ ensures forall j, v. j <= i -> \
    #@     active(us, vs, after, j, v, len(us)) == active(us, vs, before, j, v, len(us))
    """A round does not change who was active in it, or before it."""
    for e in range(len(us)):
        #@ invariant forall j, v. j <= i -> \
        #@     active(us, vs, after, j, v, e) == active(us, vs, before, j, v, e)
        continue
    return 0


def lemma_own_round(us: list[int], vs: list[int], level: list[int]) -> int:
    #@ ensures forall v. \
    #@     upward(us, vs, level, v, len(us)) == active(us, vs, level, level[v], v, len(us))
    """A vertex's neighbors at its level or above were active when it joined."""
    for e in range(len(us)):
        #@ invariant forall v. upward(us, vs, level, v, e) == active(us, vs, level, level[v], v, e)
        continue
    return 0


def peel(n: int, us: list[int], vs: list[int], A: int, rounds: int) -> list[int]:
    #@ requires pairs(n, us, vs) and rounds >= 0
    #@ ensures len(result) == n and within(result, 1, rounds + 1)
    #@ ensures peeled(us, vs, result, A, rounds)
    #@ ensures forall v. 0 <= v < n and result[v] <= rounds -> \
    #@     upward(us, vs, result, v, len(us)) <= A
    """On any graph, a vertex that is peeled has at most A neighbors at its level or above.

    Vertices that outlast all the rounds are left at level rounds + 1.
    """
    level = [1] * n
    for i in range(1, rounds + 1):
        #@ invariant len(level) == n and within(level, 1, i) and peeled(us, vs, level, A, i - 1)
        if largest(level) < i:
            break
        #@ label Before
        level = peel_once(n, us, vs, level, i, A)
        #@ call lemma_past_rounds(n, us, vs, at(level, Before), level, i)
        #@ assert forall v. by_the_rule(us, vs, level, A, i, v)
        #@ assert forall j, v. j < i -> (by_the_rule(us, vs, level, A, j, v) <-> \
        #@     by_the_rule(us, vs, at(level, Before), A, j, v))
    #@ call lemma_own_round(us, vs, level)
    #@ assert forall v. level[v] <= rounds -> by_the_rule(us, vs, level, A, level[v], v)
    return level
