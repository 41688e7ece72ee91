"""By König's theorem, Δ colors suffice for the edges of a bipartite multigraph of degree Δ."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain


def color_edges(edges: Sequence[tuple[int, int]]) -> list[int]:
    """Give each (left, right) pair a color below Δ, so that edges with a common end differ.

    The two sides are numbered separately, each from 0.

    >>> color_edges([(0, 0), (0, 0), (1, 1), (1, 0)])
    [0, 1, 0, 2]
    """
    ends = [(left, ~right) for left, right in edges]
    degree_of = Counter(chain.from_iterable(ends))
    palette = (1 << max(degree_of.values(), default=0)) - 1
    # The colors that each vertex still has, as the bits of an integer.
    free = dict.fromkeys(degree_of, palette)
    edge_at: dict[int, dict[int, int]] = {v: {} for v in degree_of}
    colors = [0] * len(ends)

    def swap_along_path(v: int, wanted: int, spare: int) -> None:
        """Free the color `wanted` at v, where `spare` is free."""
        both = 1 << wanted | 1 << spare
        free[v] ^= both
        path = []
        while (edge := edge_at[v].get(wanted)) is not None:
            path.append(edge)
            v = sum(ends[edge]) - v
            wanted, spare = spare, wanted
        free[v] ^= both
        for edge in path:
            for end in ends[edge]:
                del edge_at[end][colors[edge]]
        for edge in path:
            colors[edge] = wanted + spare - colors[edge]
            for end in ends[edge]:
                edge_at[end][colors[edge]] = edge

    for edge, (u, v) in enumerate(ends):
        color = _lowest_bit(free[u] & free[v] or free[u])
        if color in edge_at[v]:
            # The path enters u's side by edges of this color only, so it never reaches u.
            swap_along_path(v, color, _lowest_bit(free[v]))
        colors[edge] = color
        edge_at[u][color] = edge_at[v][color] = edge
        free[u] ^= 1 << color
        free[v] ^= 1 << color
    return colors


def _lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1
