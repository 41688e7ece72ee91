"""Theorem 9.1: the loop of Algorithm 9, and of the hashed MIS, gives a maximal independent set.

It does so for any division of the vertices into classes. The classes decide only the cost.
"""

# fmt: off

#@ use symbreak.checkers.kernel.independence

# The edges are listed by their smaller ends, as in `Graph.edges`.
#@ predicate sorted_edges(n: int, us: list[int], vs: list[int]) = pairs(n, us, vs) and \
#@     forall d, e. 0 <= d <= e < len(us) -> us[d] <= us[e] < vs[e]

#@ predicate apart(us: list[int], vs: list[int], chosen: list[bool]) = \
#@     forall e. 0 <= e < len(us) -> not (chosen[us[e]] and chosen[vs[e]])

#@ predicate beside(us: list[int], vs: list[int], chosen: list[bool], v: int) = \
#@     exists e, x. joins(us, vs, e, x, v) and chosen[x]


def greedy_mis(n: int, us: list[int], vs: list[int], candidate: list[bool]) -> list[bool]:
    #@ requires sorted_edges(n, us, vs) and len(candidate) == n
    #@ ensures len(result) == n and apart(us, vs, result)
    #@ ensures forall v. 0 <= v < n and result[v] -> candidate[v]
    #@ ensures forall v. 0 <= v < n and candidate[v] -> result[v] or beside(us, vs, result, v)
    """The result is a maximal independent set of the candidates."""
    chosen = candidate.copy()
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> not (chosen[us[d]] and chosen[vs[d]])
        #@ invariant forall v. 0 <= v < n and chosen[v] -> candidate[v]
        #@ invariant forall v. 0 <= v < n and candidate[v] and not chosen[v] -> \
        #@     exists d. 0 <= d < e and vs[d] == v and chosen[us[d]]
        if chosen[us[e]]:
            chosen[vs[e]] = False
    #@ assert forall d. 0 <= d < len(us) -> joins(us, vs, d, us[d], vs[d])
    return chosen


def candidates(
    n: int, us: list[int], vs: list[int], class_of: list[int], i: int, chosen: list[bool]
) -> list[bool]:
    #@ requires pairs(n, us, vs) and len(class_of) == n and len(chosen) == n
    #@ ensures len(result) == n and forall v. 0 <= v < n -> \
    #@     (result[v] <-> class_of[v] == i and not beside(us, vs, chosen, v))
    """Just the vertices of the class with no neighbor in the set are left."""
    left = [False] * n
    for v in range(n):
        #@ invariant forall x. 0 <= x < v -> (left[x] <-> class_of[x] == i)
        left[v] = class_of[v] == i
    for e in range(len(us)):
        #@ invariant forall v. 0 <= v < n and left[v] -> class_of[v] == i
        #@ invariant forall v. 0 <= v < n and class_of[v] == i -> \
        #@     left[v] or beside(us, vs, chosen, v)
        #@ invariant forall d. 0 <= d < e -> \
        #@     not (chosen[us[d]] and left[vs[d]]) and not (chosen[vs[d]] and left[us[d]])
        #@ assert joins(us, vs, e, us[e], vs[e]) and joins(us, vs, e, vs[e], us[e])
        if chosen[us[e]]:
            left[vs[e]] = False
        if chosen[vs[e]]:
            left[us[e]] = False
    return left


def either(s: list[bool], t: list[bool]) -> list[bool]:
    #@ requires len(s) == len(t)
    #@ ensures len(result) == len(s) and forall v. 0 <= v < len(s) -> (result[v] <-> s[v] or t[v])
    """The result is the union of two sets."""
    union = [False] * len(s)
    for v in range(len(s)):
        #@ invariant forall x. 0 <= x < v -> (union[x] <-> s[x] or t[x])
        union[v] = s[v] or t[v]
    return union


def listed(chosen: list[bool]) -> list[int]:
    #@ ensures distinct(result) and within(result, 0, len(chosen) - 1)
    #@ ensures forall v. has(result, v) <-> 0 <= v < len(chosen) and chosen[v]
    """The result lists the chosen vertices, each once."""
    members: list[int] = []
    for v in range(len(chosen)):
        #@ invariant distinct(members) and within(members, 0, v - 1)
        #@ invariant forall i. 0 <= i < len(members) -> chosen[members[i]]
        #@ invariant forall x. 0 <= x < v and chosen[x] -> has(members, x)
        if chosen[v]:
            members.append(v)
            #@ assert members[len(members) - 1] == v
    return members


def mis_by_classes(
    n: int, us: list[int], vs: list[int], class_of: list[int], classes: int
) -> list[int]:
    #@ requires sorted_edges(n, us, vs) and classes >= 0
    #@ requires len(class_of) == n and within(class_of, 0, classes - 1)
    #@ ensures within(result, 0, n - 1) and distinct(result) and independent(us, vs, result)
    #@ ensures forall v. 0 <= v < n -> dominated(us, vs, result, v)
    """For every graph and any classes, the loop of Algorithm 9 and the hashed MIS gives a maximal
    independent set.
    """
    chosen = [False] * n
    for i in range(classes):
        #@ invariant len(chosen) == n and apart(us, vs, chosen)
        #@ invariant forall v. 0 <= v < n and class_of[v] < i -> \
        #@     chosen[v] or beside(us, vs, chosen, v)
        joining = greedy_mis(n, us, vs, candidates(n, us, vs, class_of, i, chosen))
        #@ assert forall e. 0 <= e < len(us) -> \
        #@     joins(us, vs, e, us[e], vs[e]) and joins(us, vs, e, vs[e], us[e])
        chosen = either(chosen, joining)
    return listed(chosen)
