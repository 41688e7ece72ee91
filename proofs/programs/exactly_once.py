"""If m rows hold all m edges of a simple graph, they hold each once, and nothing else."""

# fmt: off

from symbreak.checkers.kernel.lists import places

from .forest_edges import rows_of
from .sets import without


def lemma_onto(xs: list[int], x: int) -> int:
    #@ requires distinct(xs) and within(xs, 0, len(xs) - 1) and 0 <= x < len(xs)
    #@ ensures has(xs, x)
    """A list of m different numbers from 0..m-1 has each of them."""
    place = places(len(xs), xs)
    numbers = [1] * len(xs)
    others = without(numbers, x)
    if place[x] < 0:
        #@ assert forall i. 0 <= i < len(xs) -> member(numbers, xs[i]) and xs[i] != x
        #@ call lemma_injection(numbers, others, xs, len(xs))
        return len(others)
    return 0


def lemma_exactly_once(n: int, us: list[int], vs: list[int], xs: list[int], ys: list[int]) -> int:
    #@ requires graph(n, us, vs) and len(xs) == len(ys) == len(us) and among(us, vs, xs, ys)
    #@ ensures subgraph(n, xs, ys, us, vs)
    """If m rows hold all m edges of a simple graph, they hold each once, and nothing else."""
    row_of = rows_of(n, us, vs, xs, ys)
    #@ assert within(row_of, 0, len(xs) - 1)
    #@ recall lemma_onto
    edge_of = places(len(xs), row_of)
    #@ assert forall j. 0 <= j < len(xs) -> has(row_of, j)
    #@ assert forall j. 0 <= j < len(xs) -> 0 <= edge_of[j] < len(us) and row_of[edge_of[j]] == j
    #@ call lemma_subgraph(n, us, vs, xs, ys, edge_of)
    return len(edge_of)
