"""Algorithm 6, lines 3-4: if every vertex waits for its parents, none waits beyond the length.

Arc j leads from the child `tails[j]` to the parent `heads[j]`. Rounds count from 0.
"""

# fmt: off

#@ use symbreak.checkers.kernel.orientations

# No walk along the arcs has more than `length` of them. So none is closed.
#@ predicate short(tails: list[int], heads: list[int], length: int) = length >= 0 and \
#@     forall stops: list[int]. walk(tails, heads, stops) -> len(stops) - 1 <= length

# Every vertex has its turn after those of its parents.
#@ predicate patient(tails: list[int], heads: list[int], turn: list[int]) = \
#@     forall j. 0 <= j < len(tails) -> turn[heads[j]] < turn[tails[j]]

# v waits no longer than for one of its parents.
#@ predicate held_up(tails: list[int], heads: list[int], turn: list[int], v: int) = \
#@     0 <= v < len(turn) and turn[v] >= 1 -> \
#@     exists j. 0 <= j < len(tails) and tails[j] == v and turn[heads[j]] >= turn[v] - 1

#@ predicate eager(tails: list[int], heads: list[int], turn: list[int]) = \
#@     forall v. held_up(tails, heads, turn, v)


def lemma_long_walk(
    tails: list[int], heads: list[int], turn: list[int], length: int, start: int
) -> int:
    #@ requires pairs(len(turn), tails, heads) and short(tails, heads, length)
    #@ requires eager(tails, heads, turn) and 0 <= start < len(turn)
    #@ ensures turn[start] <= length
    """A vertex waits no more rounds than the longest walk has arcs."""
    stops = [start]
    v = start
    for i in range(turn[start]):
        #@ invariant len(stops) == i + 1 and stops[i] == v and (i >= 1 -> walk(tails, heads, stops))
        #@ invariant 0 <= v < len(turn) and turn[v] >= turn[start] - i
        #@ assert held_up(tails, heads, turn, v)
        j = 0
        while tails[j] != v or turn[heads[j]] < turn[v] - 1:
            #@ invariant j >= 0 and exists k. j <= k < len(tails) and tails[k] == v and \
            #@     turn[heads[k]] >= turn[v] - 1
            #@ variant len(tails) - j
            j += 1
        #@ assert arc(tails, heads, v, heads[j])
        v = heads[j]
        stops.append(v)
    return 0


def turns(n: int, tails: list[int], heads: list[int], length: int) -> list[int]:
    #@ requires pairs(n, tails, heads) and short(tails, heads, length)
    #@ ensures len(result) == n and within(result, 0, length) and patient(tails, heads, result)
    """Every vertex has heard from all its parents within the orientation's length."""
    turn = [0] * n
    for i in range(length + 1):
        #@ invariant within(turn, 0, i) and eager(tails, heads, turn)
        #@ invariant forall k. 0 <= k < len(tails) -> \
        #@     turn[tails[k]] > turn[heads[k]] or turn[tails[k]] == i
        for j in range(len(tails)):
            #@ invariant within(turn, 0, i + 1) and eager(tails, heads, turn)
            #@ invariant forall k. 0 <= k < len(tails) -> \
            #@     turn[tails[k]] > turn[heads[k]] or turn[tails[k]] >= (if k < j then i + 1 else i)
            if turn[heads[j]] >= i:
                #@ label Before
                turn[tails[j]] = i + 1
                #@ assert forall v. held_up(tails, heads, turn, v) <-> \
                #@     held_up(tails, heads, at(turn, Before), v)
    #@ recall lemma_long_walk
    return turn
