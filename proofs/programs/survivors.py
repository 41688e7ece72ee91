"""Lemma A.2 bounds how many vertices of a sparse graph outlast a peeling.

The checkers' `Setting.levels` is the least i at which `survivors` is 0. The bound holds for every
A ≥ 2a, and so for A = ⌊(2 + ε)a⌋.
"""

# fmt: off

from .sets import any_member

#@ use .handshake
#@ use .peeling

# How many of s active vertices may outlast one round, and how many of n may outlast i rounds.
#@ function outlast(s: int, a: int, A: int) -> int = \
#@     if s > A + 1 then a * (s - 2) // (A + 1 - a) else 0
#@ function survivors(n: int, a: int, A: int, i: int) -> int = \
#@     if i <= 0 then n else outlast(survivors(n, a, A, i - 1), a, A)


def lemma_shrinks(s: int, a: int, A: int) -> int:
    #@ requires A >= 2 * a >= 2 and s >= 0
    #@ ensures 0 <= outlast(s, a, A) and (s > 0 -> outlast(s, a, A) < s)
    """With A ≥ 2a, every round lowers the bound on the active vertices."""
    #@ call lemma_product(a, A + 1 - a, s)
    #@ call lemma_quotient(a * (s - 2), A + 1 - a, 0)
    #@ call lemma_quotient(a * (s - 2), A + 1 - a, s)
    return 0


def lemma_outlast(
    n: int, us: list[int], vs: list[int], s: list[int], t: list[int], a: int, A: int, most: int
) -> int:
    #@ requires graph(n, us, vs) and sparse(n, us, vs, a) and A >= 2 * a >= 2
    #@ requires len(s) == len(t) == n and 0 <= size(s) <= most
    #@ requires forall v. member(t, v) -> member(s, v) and degree_in(us, vs, s, v, len(us)) > A
    #@ ensures size(t) <= outlast(most, a, A)
    """In a sparse graph, at most a(s - 2)/(A + 1 - a) of s active vertices outlast a round."""
    #@ call lemma_shrinks(most, a, A)
    v = any_member(t)
    if v < 0:
        return 0
    #@ call lemma_few_neighbors(n, us, vs, s, v)
    #@ assert forall x. 0 <= x < n and t[x] == 1 -> member(t, x)
    #@ call lemma_handshake(n, us, vs, s, t)
    #@ call lemma_degree_sum(us, vs, s, t, A + 1)
    #@ assert size(t) * (A + 1) <= a * (size(s) - 1) + a * (size(t) - 1)
    #@ call lemma_product(size(s), most, a)
    #@ call lemma_quotient(a * (most - 2), A + 1 - a, size(t))
    return 0


# s is the set of the vertices that were active in round i.
#@ predicate active_set(us: list[int], vs: list[int], level: list[int], i: int, s: list[int]) = \
#@     len(s) == len(level) and (forall v. member(s, v) <-> 0 <= v < len(s) and level[v] >= i) and \
#@     forall v. degree_in(us, vs, s, v, len(us)) == active(us, vs, level, i, v, len(us))


def active_in(n: int, us: list[int], vs: list[int], level: list[int], i: int) -> list[int]:
    #@ requires pairs(n, us, vs) and len(level) == n
    #@ ensures active_set(us, vs, level, i, result)
    """The vertices that were active in round i are those at level i or above."""
    s = [0] * n
    for v in range(n):
        #@ invariant forall x. 0 <= x < v -> (s[x] == 1 <-> level[x] >= i)
        s[v] = 1 if level[v] >= i else 0
    for e in range(len(us)):
        #@ invariant forall v. degree_in(us, vs, s, v, e) == active(us, vs, level, i, v, e)
        continue
    return s
