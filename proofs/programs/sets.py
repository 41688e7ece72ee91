"""Finite sets, and how to count them. A set is a list with a 1 at each of its members."""

# fmt: off

#@ use symbreak.checkers.kernel.lists

#@ predicate member(s: list[int], x: int) = 0 <= x < len(s) and s[x] == 1

#@ function size(s: list[int]) -> int = times(s, 1, len(s))


def lemma_size(s: list[int]) -> int:
    #@ ensures 0 <= size(s) <= len(s)
    #@ ensures size(s) > 0 <-> exists x. member(s, x)
    """A finite set is empty exactly if its size is 0."""
    for i in range(len(s)):
        #@ invariant 0 <= times(s, 1, i) <= i
        #@ invariant times(s, 1, i) > 0 <-> exists x. x < i and member(s, x)
        #@ assert member(s, i) <-> s[i] == 1
        continue
    return 0


def lemma_union(s: list[int], t: list[int], u: list[int]) -> int:
    #@ requires len(s) == len(t) == len(u)
    #@ requires forall x. member(s, x) -> member(t, x) or member(u, x)
    #@ ensures size(s) <= size(t) + size(u)
    """A set within the union of two is no larger than both together."""
    for i in range(len(s)):
        #@ invariant times(s, 1, i) <= times(t, 1, i) + times(u, 1, i)
        #@ assert member(s, i) <-> s[i] == 1
        continue
    return 0


def lemma_subset(s: list[int], t: list[int]) -> int:
    #@ requires len(s) == len(t) and forall x. member(s, x) -> member(t, x)
    #@ ensures size(s) <= size(t)
    #@ ensures forall x. member(t, x) and not member(s, x) -> size(s) < size(t)
    """A subset is no larger than the set, and smaller if it lacks a member."""
    for i in range(len(s)):
        #@ invariant times(s, 1, i) <= times(t, 1, i)
        #@ invariant forall x. x < i and member(t, x) and not member(s, x) -> \
        #@     times(s, 1, i) < times(t, 1, i)
        #@ assert member(s, i) <-> s[i] == 1
        continue
    return 0


def any_member(s: list[int]) -> int:
    #@ ensures if size(s) > 0 then member(s, result) else result == -1
    #@ ensures result == -1 -> size(s) == 0 and forall x. not member(s, x)
    """The result is a member of any set that has one.

    It is -1 for the empty set.
    """
    #@ call lemma_size(s)
    for x in range(len(s)):
        #@ invariant forall y. y < x -> not member(s, y)
        if s[x] == 1:
            #@ assert member(s, x)
            return x
    return -1


def without(s: list[int], x: int) -> list[int]:
    #@ requires member(s, x)
    #@ ensures len(result) == len(s) and 0 <= size(result) == size(s) - 1
    #@ ensures forall y. member(result, y) <-> member(s, y) and y != x
    """Taking a member away lowers the size by 1."""
    rest = s.copy()
    rest[x] = 0
    for i in range(len(s)):
        #@ invariant 0 <= times(rest, 1, i) == times(s, 1, i) - (if x < i then 1 else 0)
        continue
    return rest


def lemma_injection(s: list[int], t: list[int], f: list[int], n: int) -> int:
    #@ requires 0 <= n <= len(s) == len(f)
    #@ requires forall x. x < n and member(s, x) -> member(t, f[x])
    #@ requires forall x, y. x < y < n and member(s, x) and member(s, y) -> f[x] != f[y]
    #@ ensures times(s, 1, n) <= size(t)
    #@ variant n
    """A finite set is no larger than one into which it maps one to one."""
    if n == 0:
        return lemma_size(t)
    if s[n - 1] == 1:
        #@ assert member(s, n - 1)
        return lemma_injection(s, without(t, f[n - 1]), f, n - 1)
    return lemma_injection(s, t, f, n - 1)
