"""Measure orientations. Arc j is (`tails[j]`, `heads[j]`); the hint `edge_of[j]` is its edge."""

# fmt: off

from .graphs import are_pairs, degrees, is_subgraph
from .lists import all_within, largest, tally

#@ predicate arc(tails: list[int], heads: list[int], x: int, y: int) = \
#@     exists j. 0 <= j < len(tails) and tails[j] == x and heads[j] == y

# One arc or more lead from each of the vertices `stops` to the next.
#@ predicate walk(tails: list[int], heads: list[int], stops: list[int]) = len(stops) >= 2 and \
#@     forall i. 0 < i < len(stops) -> arc(tails, heads, stops[i - 1], stops[i])


def out_degree(n: int, us: list[int], vs: list[int],
               tails: list[int], heads: list[int], edge_of: list[int]) -> int:
    #@ ensures result >= 0 -> subgraph(n, tails, heads, us, vs)
    #@ ensures result >= 0 -> forall v. 0 <= v < n -> times(tails, v, len(tails)) <= result
    """The arcs are edges, and no more leave a vertex than the measured out-degree."""
    if not is_subgraph(n, us, vs, tails, heads, edge_of):
        return -1
    return largest(tally(n, tails))


def deficit(n: int, us: list[int], vs: list[int],
            tails: list[int], heads: list[int], edge_of: list[int]) -> int:
    #@ ensures result >= 0 -> subgraph(n, tails, heads, us, vs)
    #@ ensures result >= 0 -> forall v. 0 <= v < n -> \
    #@     degree(us, vs, v, len(us)) - degree(tails, heads, v, len(tails)) <= result
    """No vertex has more unoriented edges than the measured deficit."""
    if not is_subgraph(n, us, vs, tails, heads, edge_of):
        return -1
    edges = degrees(n, us, vs)
    arcs = degrees(n, tails, heads)
    most = 0
    for v in range(n):
        #@ invariant forall x. 0 <= x < v -> edges[x] - arcs[x] <= most
        most = max(most, edges[v] - arcs[v])
    return most


#@ predicate downhill(tails: list[int], heads: list[int], height: list[int]) = \
#@     forall x, y. arc(tails, heads, x, y) -> \
#@     0 <= x < len(height) and 0 <= y < len(height) and height[x] > height[y]


def lemma_descent(tails: list[int], heads: list[int], height: list[int], stops: list[int]) -> int:
    #@ requires downhill(tails, heads, height) and walk(tails, heads, stops)
    #@ ensures 0 <= stops[0] < len(height) and 0 <= stops[len(stops) - 1] < len(height)
    #@ ensures height[stops[0]] - height[stops[len(stops) - 1]] >= len(stops) - 1
    """If every arc leads down, a walk of k arcs loses k in height or more."""
    lost = 0
    for i in range(len(stops) - 1):
        #@ invariant lost == height[stops[0]] - height[stops[i]] and lost >= i
        #@ assert arc(tails, heads, stops[i], stops[i + 1])
        lost += height[stops[i]] - height[stops[i + 1]]
    #@ assert arc(tails, heads, stops[0], stops[1])
    #@ assert arc(tails, heads, stops[len(stops) - 2], stops[len(stops) - 1])
    return lost


def length(n: int, tails: list[int], heads: list[int], height: list[int]) -> int:
    #@ ensures result >= 0 -> pairs(n, tails, heads)
    #@ ensures result >= 0 -> forall stops: list[int]. walk(tails, heads, stops) -> \
    #@     stops[0] != stops[len(stops) - 1] and len(stops) - 1 <= result
    """No walk is closed, or longer than the result. The hint is a height that falls on each arc."""
    top = largest(height)
    if not are_pairs(n, tails, heads) or len(height) != n or not all_within(height, 0, top):
        return -1
    for j in range(len(tails)):
        #@ invariant forall k. 0 <= k < j -> height[tails[k]] > height[heads[k]]
        if height[tails[j]] <= height[heads[j]]:
            return -1
    #@ assert downhill(tails, heads, height)
    #@ recall lemma_descent
    return top
