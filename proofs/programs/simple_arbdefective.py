"""Algorithm 6, a round at a time: a vertex waits for its parents, and takes their rarest color.

Arc j leads from the child `tails[j]` to the parent `heads[j]`.
"""

# fmt: off

from .waiting import turns

# How many of the first m arcs lead from v to a parent of color c.
#@ function uses(tails: list[int], heads: list[int], color: list[int], c: int, v: int, m: int) \
#@     -> int = if m <= 0 then 0 else uses(tails, heads, color, c, v, m - 1) \
#@     + (if tails[m - 1] == v and color[heads[m - 1]] == c then 1 else 0)

# Of the colors 1..k, none is used by fewer of v's parents than `choice`.
#@ predicate rarest(tails: list[int], heads: list[int], color: list[int], k: int, \
#@                  v: int, choice: int) = 1 <= choice <= k and forall c. 1 <= c <= k -> \
#@     uses(tails, heads, color, choice, v, len(tails)) <= \
#@     uses(tails, heads, color, c, v, len(tails))


def count_uses(n: int, tails: list[int], heads: list[int], color: list[int], c: int) -> list[int]:
    #@ requires pairs(n, tails, heads) and len(color) == n
    #@ ensures len(result) == n
    #@ ensures forall v. 0 <= v < n -> result[v] == uses(tails, heads, color, c, v, len(tails))
    """Each vertex learns how many of its parents have a color."""
    count = [0] * n
    for j in range(len(tails)):
        #@ invariant forall v. 0 <= v < n -> count[v] == uses(tails, heads, color, c, v, j)
        if color[heads[j]] == c:
            count[tails[j]] += 1
    return count


def rarest_colors(
    n: int, tails: list[int], heads: list[int], color: list[int], k: int
) -> list[int]:
    #@ requires pairs(n, tails, heads) and len(color) == n and k >= 1
    #@ ensures len(result) == n
    #@ ensures forall v. 0 <= v < n -> rarest(tails, heads, color, k, v, result[v])
    """Each vertex finds a color that its parents use least."""
    choice = [1] * n
    fewest = count_uses(n, tails, heads, color, 1)
    for c in range(2, k + 1):
        #@ invariant forall v. 0 <= v < n -> rarest(tails, heads, color, c - 1, v, choice[v]) \
        #@     and fewest[v] == uses(tails, heads, color, choice[v], v, len(tails))
        count = count_uses(n, tails, heads, color, c)
        #@ label Before
        for x in range(n):
            #@ invariant forall v. 0 <= v < n -> if v < x and count[v] < at(fewest[v], Before) \
            #@     then choice[v] == c and fewest[v] == count[v] \
            #@     else choice[v] == at(choice[v], Before) and fewest[v] == at(fewest[v], Before)
            if count[x] < fewest[x]:
                choice[x] = c
                fewest[x] = count[x]
    return choice


def lemma_parents_stay(
    tails: list[int], heads: list[int], turn: list[int], before: list[int], after: list[int], i: int
) -> int:
    #@ requires pairs(len(turn), tails, heads) and patient(tails, heads, turn)
    #@ requires forall v. 0 <= v < len(turn) and turn[v] < i -> after[v] == before[v]
    #@ ensures forall c, v. turn[v] <= i -> \
    #@     uses(tails, heads, after, c, v, len(tails)) == \
    #@     uses(tails, heads, before, c, v, len(tails))
    """Once a vertex has selected, its parents' colors do not change."""
    for j in range(len(tails)):
        #@ invariant forall c, v. turn[v] <= i -> \
        #@     uses(tails, heads, after, c, v, j) == uses(tails, heads, before, c, v, j)
        continue
    return 0


def simple_arbdefective(
    n: int, tails: list[int], heads: list[int], length: int, k: int
) -> list[int]:
    #@ requires pairs(n, tails, heads) and short(tails, heads, length) and k >= 1
    #@ ensures len(result) == n
    #@ ensures forall v. 0 <= v < n -> rarest(tails, heads, result, k, v, result[v])
    """After length + 1 rounds, each vertex has a color that its parents use least."""
    turn = turns(n, tails, heads, length)
    color = [0] * n
    for i in range(length + 1):
        #@ invariant forall v. 0 <= v < n and turn[v] < i -> \
        #@     rarest(tails, heads, color, k, v, color[v])
        choice = rarest_colors(n, tails, heads, color, k)
        #@ label Before
        for x in range(n):
            #@ invariant forall v. 0 <= v < n -> \
            #@     color[v] == (if v < x and turn[v] == i then choice[v] else at(color[v], Before))
            if turn[x] == i:
                color[x] = choice[x]
        #@ call lemma_parents_stay(tails, heads, turn, at(color, Before), color, i)
    return color
