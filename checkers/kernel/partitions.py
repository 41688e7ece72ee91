"""Test whether rows are the edges of a graph, each exactly once."""

# fmt: off

from .covers import holds_all

#@ use symbreak.proofs.programs.exactly_once


def is_whole_graph(n: int, us: list[int], vs: list[int], xs: list[int], ys: list[int]) -> bool:
    #@ ensures result -> subgraph(n, xs, ys, us, vs) and among(us, vs, xs, ys)
    """Rows that pass are the edges of the graph, each exactly once."""
    if len(xs) != len(us) or not holds_all(n, us, vs, xs, ys):
        return False
    #@ call lemma_exactly_once(n, us, vs, xs, ys)
    return True
