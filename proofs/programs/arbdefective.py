"""Lemma 7.5: Simple-Arbdefective leaves color classes of arboricity deficit + ⌊A/k⌋ at most.

Algorithm 5's orientation has out-degree A and deficit ⌊a/t⌋. The edges are numbered so that its
arcs come first.
"""

# fmt: off

from .class_forests import lemma_class_forests
from .simple_arbdefective import simple_arbdefective
from .waiting import turns

#@ predicate arcs_first(us: list[int], vs: list[int], tails: list[int], heads: list[int]) = \
#@     len(heads) == len(tails) <= len(us) and \
#@     forall j. 0 <= j < len(tails) -> us[j] == tails[j] and vs[j] == heads[j]

# How many edges at v are not arcs.
#@ function unoriented(us: list[int], vs: list[int], tails: list[int], heads: list[int], v: int) \
#@     -> int = degree(us, vs, v, len(us)) - degree(tails, heads, v, len(tails))

# The sum of `uses` over the colors 1..k.
#@ function all_uses(tails: list[int], heads: list[int], color: list[int], k: int, v: int, m: int) \
#@     -> int = if k <= 0 then 0 else \
#@     all_uses(tails, heads, color, k - 1, v, m) + uses(tails, heads, color, k, v, m)


def lemma_pigeonhole(
    tails: list[int], heads: list[int], color: list[int], k: int, v: int, A: int
) -> int:
    #@ requires rarest(tails, heads, color, k, v, color[v]) and times(tails, v, len(tails)) <= A
    #@ ensures uses(tails, heads, color, color[v], v, len(tails)) <= A // k
    """Of A parents, at most ⌊A/k⌋ have the rarest of k colors."""
    for c in range(k):
        #@ invariant all_uses(tails, heads, color, c, v, 0) == 0
        #@ invariant all_uses(tails, heads, color, c, v, len(tails)) >= \
        #@     c * uses(tails, heads, color, color[v], v, len(tails))
        continue
    for j in range(len(tails)):
        #@ invariant all_uses(tails, heads, color, k, v, j) <= times(tails, v, j)
        for c in range(k):
            #@ invariant all_uses(tails, heads, color, c, v, j + 1) == \
            #@     all_uses(tails, heads, color, c, v, j) \
            #@     + (if tails[j] == v and 1 <= color[heads[j]] <= c then 1 else 0)
            continue
    #@ call lemma_quotient(A, k, uses(tails, heads, color, color[v], v, len(tails)))
    return 0


def lemma_alike_above(
    us: list[int], vs: list[int], tails: list[int], heads: list[int], color: list[int],
    level: list[int],
) -> int:
    #@ requires arcs_first(us, vs, tails, heads)
    #@ requires forall j. 0 <= j < len(tails) -> level[tails[j]] < level[heads[j]]
    #@ ensures forall v. alike_above(us, vs, color, level, v, len(us)) <= \
    #@     uses(tails, heads, color, color[v], v, len(tails)) + unoriented(us, vs, tails, heads, v)
    """If arcs lead upward, a neighbor that is not below is a parent or has no arc."""
    for j in range(len(tails)):
        #@ invariant forall v. degree(us, vs, v, j) == degree(tails, heads, v, j)
        #@ invariant forall v. alike_above(us, vs, color, level, v, j) <= \
        #@     uses(tails, heads, color, color[v], v, j)
        continue
    for e in range(len(tails), len(us)):
        #@ invariant forall v. alike_above(us, vs, color, level, v, e) - degree(us, vs, v, e) <= \
        #@     alike_above(us, vs, color, level, v, len(tails)) - degree(us, vs, v, len(tails))
        continue
    return 0


def levels_along(n: int, tails: list[int], heads: list[int], length: int) -> list[int]:
    #@ requires pairs(n, tails, heads) and short(tails, heads, length)
    #@ ensures len(result) == n
    #@ ensures forall j. 0 <= j < len(tails) -> result[tails[j]] < result[heads[j]]
    """An orientation of bounded length has levels that rise along every arc."""
    turn = turns(n, tails, heads, length)
    level = [0] * n
    for v in range(n):
        #@ invariant forall x. 0 <= x < v -> level[x] == -turn[x]
        level[v] = -turn[v]
    return level


def lemma_arbdefect(
    n: int, us: list[int], vs: list[int], tails: list[int], heads: list[int], color: list[int],
    length: int, most: int,
) -> int:
    #@ requires loopless(n, us, vs) and arcs_first(us, vs, tails, heads)
    #@ requires pairs(n, tails, heads) and short(tails, heads, length) and len(color) == n
    #@ requires forall v. 0 <= v < n -> uses(tails, heads, color, color[v], v, len(tails)) \
    #@     + unoriented(us, vs, tails, heads, v) <= most
    #@ ensures arbdefect_at_most(n, us, vs, color, most)
    """A vertex's parents of its own color and its unoriented edges bound the arbdefect."""
    level = levels_along(n, tails, heads, length)
    #@ call lemma_alike_above(us, vs, tails, heads, color, level)
    return lemma_class_forests(n, us, vs, color, level, most)


def arbdefective_coloring(
    n: int, us: list[int], vs: list[int], tails: list[int], heads: list[int],
    A: int, deficit: int, length: int, k: int,
) -> list[int]:
    #@ requires loopless(n, us, vs) and arcs_first(us, vs, tails, heads) and k >= 1
    #@ requires forall v. 0 <= v < n -> times(tails, v, len(tails)) <= A
    #@ requires forall v. 0 <= v < n -> unoriented(us, vs, tails, heads, v) <= deficit
    #@ requires pairs(n, tails, heads) and short(tails, heads, length)
    #@ ensures len(result) == n and within(result, 1, k)
    #@ ensures arbdefect_at_most(n, us, vs, result, deficit + A // k)
    """On any orientation of bounded length with out-degree A and deficit d, Simple-Arbdefective
    gives k color classes, each of arboricity at most d + ⌊A/k⌋.
    """
    color = simple_arbdefective(n, tails, heads, length, k)
    #@ recall lemma_pigeonhole
    #@ assert forall v. 0 <= v < n -> rarest(tails, heads, color, k, v, color[v]) and \
    #@     uses(tails, heads, color, color[v], v, len(tails)) <= A // k
    #@ call lemma_arbdefect(n, us, vs, tails, heads, color, length, deficit + A // k)
    return color
