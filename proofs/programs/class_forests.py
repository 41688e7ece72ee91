"""Theorem 3.5 for the edges inside color classes: an H-partition of theirs bounds the arbdefect."""

# fmt: off

from .forests import split_into_forests

# How many of the first m edges join v to a vertex of its own color, at its level or above.
#@ function alike_above(us: list[int], vs: list[int], color: list[int], level: list[int], \
#@                      v: int, m: int) -> int = \
#@     if m <= 0 then 0 else alike_above(us, vs, color, level, v, m - 1) \
#@     + (if us[m - 1] == v and color[vs[m - 1]] == color[v] and level[vs[m - 1]] >= level[v] \
#@        then 1 else 0) \
#@     + (if vs[m - 1] == v and color[us[m - 1]] == color[v] and level[us[m - 1]] >= level[v] \
#@        then 1 else 0)


def lemma_one_more(
    us: list[int], vs: list[int], xs: list[int], ys: list[int], level: list[int], x: int, y: int
) -> int:
    #@ requires forall e. 0 <= e < len(us) -> xs[e] == us[e] and ys[e] == vs[e]
    #@ requires len(xs) == len(us) + 1 and xs[len(us)] == x and ys[len(us)] == y and x != y
    #@ ensures forall v. upward(xs, ys, level, v, len(xs)) == upward(us, vs, level, v, len(us)) \
    #@     + (if v == x and level[y] >= level[x] or v == y and level[x] >= level[y] then 1 else 0)
    """One more edge counts for its lower end, or for both if they are level."""
    for e in range(len(us)):
        #@ invariant forall v. upward(xs, ys, level, v, e) == upward(us, vs, level, v, e)
        continue
    return 0


def lemma_class_forests(
    n: int, us: list[int], vs: list[int], color: list[int], level: list[int], most: int
) -> int:
    #@ requires loopless(n, us, vs) and len(color) == len(level) == n
    #@ requires forall v. 0 <= v < n -> alike_above(us, vs, color, level, v, len(us)) <= most
    #@ ensures arbdefect_at_most(n, us, vs, color, most)
    """An H-partition of degree d of the edges inside color classes shows arbdefect d."""
    xs: list[int] = []
    ys: list[int] = []
    for e in range(len(us)):
        #@ invariant len(xs) == len(ys) and forall j. 0 <= j < len(xs) -> \
        #@     0 <= xs[j] < n and 0 <= ys[j] < n and xs[j] != ys[j]
        #@ invariant forall d. 0 <= d < e and color[us[d]] == color[vs[d]] -> \
        #@     adjacent(xs, ys, us[d], vs[d])
        #@ invariant forall v. upward(xs, ys, level, v, len(xs)) <= \
        #@     alike_above(us, vs, color, level, v, e)
        if color[us[e]] == color[vs[e]]:
            #@ label Before
            xs.append(us[e])
            ys.append(vs[e])
            #@ call lemma_one_more(at(xs, Before), at(ys, Before), xs, ys, level, us[e], vs[e])
            #@ assert joins(xs, ys, len(xs) - 1, us[e], vs[e])
            #@ assert forall j, x, y. joins(at(xs, Before), at(ys, Before), j, x, y) -> \
            #@     joins(xs, ys, j, x, y)
    return len(split_into_forests(n, xs, ys, level, most))
