"""Compute hints for the kernel. They are not trusted: a wrong hint can only fail a check."""

from .verdict import Edges


def locate(n: int, xs: list[int], ys: list[int], us: list[int], vs: list[int]) -> list[int]:
    """Return where each pair of (xs, ys) stands in (us, vs), in either direction, or -1."""
    place = dict(zip(_keys(n, us, vs), range(len(us)), strict=True))
    return [place.get(key, -1) for key in _keys(n, xs, ys)]


def _keys(n: int, xs: list[int], ys: list[int]) -> list[int]:
    return [x * n + y if x < y else y * n + x for x, y in zip(xs, ys, strict=True)]


def heights(n: int, arcs: Edges) -> list[int]:
    """Return the length of the longest path from each vertex, or -1 if one leads into a cycle."""
    tails: list[list[int]] = [[] for _ in range(n)]
    waiting, height = [0] * n, [-1] * n
    for tail, head in arcs:
        tails[head].append(tail)
        waiting[tail] += 1
    sinks = [(v, 0) for v in range(n) if not waiting[v]]
    for v, level in sinks:
        height[v] = level
        for tail in tails[v]:
            waiting[tail] -= 1
            if not waiting[tail]:
                sinks.append((tail, level + 1))
    return height


def peel(n: int, edges: Edges) -> tuple[list[int], list[int]]:
    """Remove vertices of least degree, and return each one's turn and the densest remainder.

    No vertex has more neighbors with a later turn than the degeneracy.
    """
    around: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    degree, turn = list(map(len, around)), [n] * n
    left, limit, removed, edges_left = list(range(n)), -1, 0, len(edges)
    densest = (0, 0)
    while left:
        limit += 1
        queue = [v for v in left if degree[v] <= limit]
        for v in queue:
            if edges_left:
                densest = max(densest, ((edges_left - 1) // (n - removed - 1), removed))
            turn[v] = removed
            removed += 1
            edges_left -= degree[v]
            for u in around[v]:
                degree[u] -= 1
                if degree[u] == limit:
                    queue.append(u)
        left = [v for v in left if turn[v] == n]
    return turn, [v for v in range(n) if turn[v] >= densest[1]]
