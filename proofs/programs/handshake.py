"""Counting neighbors and edges within a set of vertices."""

# fmt: off

from .sets import without

#@ use .arithmetic
#@ use symbreak.checkers.kernel.arboricity

# How many of the first m edges join v to a member of s.
#@ function degree_in(us: list[int], vs: list[int], s: list[int], v: int, m: int) -> int = \
#@     if m <= 0 then 0 else degree_in(us, vs, s, v, m - 1) \
#@     + (if us[m - 1] == v and s[vs[m - 1]] == 1 then 1 else 0) \
#@     + (if vs[m - 1] == v and s[us[m - 1]] == 1 then 1 else 0)

# The sum of these over the members of t in 0..n-1.
#@ function degree_sum(us: list[int], vs: list[int], s: list[int], t: list[int], \
#@                     n: int, m: int) -> int = \
#@     if n <= 0 then 0 else degree_sum(us, vs, s, t, n - 1, m) \
#@     + (if t[n - 1] == 1 then degree_in(us, vs, s, n - 1, m) else 0)

# How many of the first m edges have both ends in s, and one or both in t.
#@ function touching(us: list[int], vs: list[int], s: list[int], t: list[int], m: int) -> int = \
#@     if m <= 0 then 0 else touching(us, vs, s, t, m - 1) \
#@     + (if s[us[m - 1]] == 1 and s[vs[m - 1]] == 1 and (t[us[m - 1]] == 1 or t[vs[m - 1]] == 1) \
#@        then 1 else 0)

# No set of vertices spans more edges than a forests can hold.
#@ predicate sparse(n: int, us: list[int], vs: list[int], a: int) = forall s: list[int]. \
#@     len(s) == n and size(s) >= 1 -> inside(us, vs, s, len(us)) <= a * (size(s) - 1)


def lemma_handshake(n: int, us: list[int], vs: list[int], s: list[int], t: list[int]) -> int:
    #@ requires pairs(n, us, vs) and forall v. 0 <= v < n and t[v] == 1 -> s[v] == 1
    #@ ensures degree_sum(us, vs, s, t, n, len(us)) == \
    #@     touching(us, vs, s, t, len(us)) + inside(us, vs, t, len(us))
    #@ ensures touching(us, vs, s, t, len(us)) <= inside(us, vs, s, len(us))
    """The degrees of a set of vertices add up to the edges that touch it plus those inside it."""
    for v in range(n):
        #@ invariant degree_sum(us, vs, s, t, v, 0) == 0
        continue
    for e in range(len(us)):
        #@ invariant degree_sum(us, vs, s, t, n, e) == \
        #@     touching(us, vs, s, t, e) + inside(us, vs, t, e)
        #@ invariant touching(us, vs, s, t, e) <= inside(us, vs, s, e)
        for v in range(n):
            #@ invariant degree_sum(us, vs, s, t, v, e + 1) == degree_sum(us, vs, s, t, v, e) \
            #@     + (if us[e] < v and t[us[e]] == 1 and s[vs[e]] == 1 then 1 else 0) \
            #@     + (if vs[e] < v and t[vs[e]] == 1 and s[us[e]] == 1 then 1 else 0)
            continue
    return 0


def lemma_degree_sum(us: list[int], vs: list[int], s: list[int], t: list[int], least: int) -> int:
    #@ requires least >= 0 and forall v. member(t, v) -> degree_in(us, vs, s, v, len(us)) >= least
    #@ ensures degree_sum(us, vs, s, t, len(t), len(us)) >= size(t) * least
    """If s vertices each have degree d or more, their degrees add up to sd or more."""
    for v in range(len(t)):
        #@ invariant degree_sum(us, vs, s, t, v, len(us)) >= times(t, 1, v) * least
        #@ assert member(t, v) <-> t[v] == 1
        #@ call lemma_product(times(t, 1, v + 1), \
        #@                    times(t, 1, v) + (if t[v] == 1 then 1 else 0), least)
        continue
    #@ call lemma_product(size(t), times(t, 1, len(t)), least)
    return 0


def lemma_few_neighbors(n: int, us: list[int], vs: list[int], s: list[int], v: int) -> int:
    #@ requires graph(n, us, vs) and len(s) == n and member(s, v)
    #@ ensures degree_in(us, vs, s, v, len(us)) < size(s)
    """In a simple graph, each of s vertices has fewer than s neighbors among them."""
    unmet = without(s, v)
    for e in range(len(us)):
        #@ invariant size(unmet) >= 0 and degree_in(us, vs, s, v, e) + size(unmet) < size(s)
        #@ invariant forall d, x. d >= e and joins(us, vs, d, v, x) and member(s, x) -> \
        #@     member(unmet, x)
        other = vs[e] if us[e] == v else us[e]
        if (us[e] == v or vs[e] == v) and s[other] == 1:
            #@ assert joins(us, vs, e, v, other) and member(s, other)
            #@ assert forall d. d > e -> not joins(us, vs, e, us[d], vs[d]) or d >= len(us)
            unmet = without(unmet, other)
    return 0
