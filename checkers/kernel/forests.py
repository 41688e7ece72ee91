"""Test forests. Row j puts the edge between `xs[j]` and `ys[j]` into the forest `forest[j]`.

That the rows are the graph's edges, each exactly once, is `partitions.is_whole_graph`.
The rows come forest by forest, from 1 up; in any other order they may be refused.
"""

# fmt: off

from .lists import largest

#@ use .graphs

# The rows `trail`, all different and all of one forest, lead through the vertices `stops`
# and back to the first.
#@ predicate closed_trail(xs: list[int], ys: list[int], forest: list[int], \
#@                        trail: list[int], stops: list[int]) = \
#@     len(trail) >= 1 and distinct(trail) and stops[0] == stops[len(trail)] and \
#@     len(stops) == len(trail) + 1 and forall i. 0 <= i < len(trail) -> \
#@     joins(xs, ys, trail[i], stops[i], stops[i + 1]) and forest[trail[i]] == forest[trail[0]]

#@ predicate acyclic(xs: list[int], ys: list[int], forest: list[int]) = \
#@     forall trail: list[int], stops: list[int]. not closed_trail(xs, ys, forest, trail, stops)

#@ predicate rooted(children: list[int], forest: list[int]) = forall j, k. \
#@     0 <= j < k < len(children) and children[j] == children[k] -> forest[j] != forest[k]


def is_rooted(children: list[int], forest: list[int]) -> bool:
    #@ ensures result -> len(forest) == len(children) and rooted(children, forest)
    """In forests that pass, no vertex has two parents in one forest."""
    if len(forest) != len(children):
        return False
    latest = [0] * (largest(children) + 1)  # The last forest in which each vertex had a parent.
    for i in range(len(children)):
        #@ invariant forall j. 0 <= j < i -> forest[j] <= latest[children[j]]
        #@ invariant forall j, k. 0 <= j < k < i and children[j] == children[k] -> \
        #@     forest[j] < forest[k]
        child = children[i]
        if child < 0 or latest[child] >= forest[i]:
            return False
        latest[child] = forest[i]
    return True


# The rest is the proof that union-find finds every cycle.

# The least vertex that the first i rows connect to v within forest f.
#@ function tree(xs: list[int], ys: list[int], forest: list[int], f: int, v: int, i: int) -> int = \
#@     if i <= 0 then v else \
#@     let a = tree(xs, ys, forest, f, xs[i - 1], i - 1) in \
#@     let b = tree(xs, ys, forest, f, ys[i - 1], i - 1) in \
#@     let own = tree(xs, ys, forest, f, v, i - 1) in \
#@     if forest[i - 1] == f and own == max(a, b) then min(a, b) else own

# The first i rows connect x and y within forest f.
#@ predicate connected(xs: list[int], ys: list[int], forest: list[int], \
#@                     f: int, x: int, y: int, i: int) = \
#@     tree(xs, ys, forest, f, x, i) == tree(xs, ys, forest, f, y, i)

# Row i joins two trees.
#@ predicate bridge(xs: list[int], ys: list[int], forest: list[int], i: int) = \
#@     not connected(xs, ys, forest, forest[i], xs[i], ys[i], i)

#@ predicate bridges(xs: list[int], ys: list[int], forest: list[int]) = \
#@     forall i. 0 <= i < len(xs) -> bridge(xs, ys, forest, i)

# Vertex v has a link of forest f to a lesser vertex of its tree, or else is that tree's least.
#@ predicate linked(xs: list[int], ys: list[int], forest: list[int], \
#@                  f: int, i: int, v: int, link: int, owner: int) = \
#@     owner <= f and tree(xs, ys, forest, f, v, i) <= v and \
#@     (owner == f -> 0 <= link < v and connected(xs, ys, forest, f, v, link, i)) and \
#@     (owner < f -> tree(xs, ys, forest, f, v, i) == v)


def lemma_stays_connected(xs: list[int], ys: list[int], forest: list[int], h: int, i: int) -> int:
    #@ requires 0 <= h < i
    #@ ensures connected(xs, ys, forest, forest[h], xs[h], ys[h], i)
    #@ variant i
    """The ends of an edge stay connected as more edges are added."""
    return 0 if i == h + 1 else lemma_stays_connected(xs, ys, forest, h, i - 1)


def lemma_no_closed_trail(xs: list[int], ys: list[int], forest: list[int],
                          trail: list[int], stops: list[int]) -> int:
    #@ requires bridges(xs, ys, forest) and closed_trail(xs, ys, forest, trail, stops)
    #@ requires len(forest) == len(xs)
    #@ ensures False
    """If each edge in turn joins two trees of its forest, no trail is closed."""
    #@ assert within(trail, 0, len(xs) - 1)
    last = len(trail) - 1
    for i in range(len(trail)):
        #@ invariant 0 <= last < len(trail)
        #@ invariant forall h. 0 <= h < i -> trail[h] <= trail[last]
        if trail[i] > trail[last]:
            last = i
    f = forest[trail[0]]
    time = trail[last]
    start = 0
    for k in range(len(trail)):
        #@ invariant start == (if k <= last then 0 else last + 1)
        #@ invariant connected(xs, ys, forest, f, stops[start], stops[k], time)
        #@ invariant k > last -> connected(xs, ys, forest, f, stops[0], stops[last], time)
        #@ assert joins(xs, ys, trail[k], stops[k], stops[k + 1]) and forest[trail[k]] == f
        if k != last:
            #@ assert trail[k] < time
            #@ call lemma_stays_connected(xs, ys, forest, trail[k], time)
            #@ assert connected(xs, ys, forest, f, stops[k], stops[k + 1], time)
            continue
        start = k + 1
    #@ assert joins(xs, ys, trail[last], stops[last], stops[last + 1]) and forest[trail[last]] == f
    #@ assert bridge(xs, ys, forest, time)
    return f + time + start  # Only so that the linter sees them used.


def is_acyclic(n: int, xs: list[int], ys: list[int], forest: list[int]) -> bool:
    #@ ensures result -> pairs(n, xs, ys) and len(forest) == len(xs) and acyclic(xs, ys, forest)
    """In forests that pass, no trail within one forest is closed. The method is union-find."""
    if n < 0 or len(ys) != len(xs) or len(forest) != len(xs):
        return False
    link = [0] * n
    owner = [0] * n  # The forest whose link it is. Those of earlier forests do not count.
    f = 1
    for i in range(len(xs)):
        #@ invariant forall h. 0 <= h < i -> 0 <= xs[h] < n and 0 <= ys[h] < n
        #@ invariant forall h. 0 <= h < i -> bridge(xs, ys, forest, h)
        #@ invariant forall v. 0 <= v < n -> linked(xs, ys, forest, f, i, v, link[v], owner[v])
        #@ invariant forall g, v. g > f -> tree(xs, ys, forest, g, v, i) == v
        if forest[i] < f:
            return False
        f = forest[i]
        high = xs[i]
        low = ys[i]
        if high < low:
            high = low
            low = xs[i]
        if low < 0 or high >= n:
            return False
        while high != low and owner[high] == f:
            #@ invariant 0 <= low <= high < n
            #@ invariant forall v. 0 <= v < n -> \
            #@     linked(xs, ys, forest, f, i, v, link[v], owner[v])
            #@ invariant connected(xs, ys, forest, f, high, xs[i], i) and \
            #@           connected(xs, ys, forest, f, low, ys[i], i) or \
            #@           connected(xs, ys, forest, f, high, ys[i], i) and \
            #@           connected(xs, ys, forest, f, low, xs[i], i)
            #@ variant high + low
            above = link[high]
            if owner[above] == f:
                above = link[above]
                link[high] = above
            if above < low:
                high = low
                low = above
            else:
                high = above
        if high == low:
            return False
        #@ assert linked(xs, ys, forest, f, i, low, link[low], owner[low])
        #@ assert tree(xs, ys, forest, f, low, i) < high
        #@ assert forall v. tree(xs, ys, forest, f, v, i + 1) == \
        #@     tree(xs, ys, forest, f, (if connected(xs, ys, forest, f, v, high, i) \
        #@                                     then low else v), i)
        link[high] = low
        owner[high] = f
    #@ assert bridges(xs, ys, forest)
    #@ recall lemma_no_closed_trail
    return True
