"""Test matchings. Row j matches `xs[j]` with `ys[j]`; the hint `edge_of[j]` is its edge."""

# fmt: off

from .graphs import degrees, is_subgraph
from .lists import largest


def is_matching(n: int, us: list[int], vs: list[int],
                xs: list[int], ys: list[int], edge_of: list[int]) -> bool:
    #@ ensures result -> subgraph(n, xs, ys, us, vs)
    #@ ensures result -> forall v. 0 <= v < n -> degree(xs, ys, v, len(xs)) <= 1
    """Pairs that pass are edges, and no vertex is in two of them."""
    return is_subgraph(n, us, vs, xs, ys, edge_of) and largest(degrees(n, xs, ys)) <= 1


def meets_every_edge(n: int, us: list[int], vs: list[int],
                     xs: list[int], ys: list[int], edge_of: list[int]) -> bool:
    #@ ensures result -> subgraph(n, xs, ys, us, vs)
    #@ ensures result -> forall e. 0 <= e < len(us) -> \
    #@     degree(xs, ys, us[e], len(xs)) >= 1 or degree(xs, ys, vs[e], len(xs)) >= 1
    """Every edge has an end in one of the pairs that pass."""
    if not is_subgraph(n, us, vs, xs, ys, edge_of):
        return False
    matched = degrees(n, xs, ys)
    for e in range(len(us)):
        #@ invariant forall d. 0 <= d < e -> matched[us[d]] >= 1 or matched[vs[d]] >= 1
        if matched[us[e]] < 1 and matched[vs[e]] < 1:
            return False
    return True
