"""Orient a graph so that no vertex has more than k outgoing edges, by push and relabel.

Sources: Hakimi (1965) for when that is possible; Goldberg and Tarjan (JACM 1988) for the method.
"""

from collections import deque

_CUT_OFF = -1


def limit_out_degree(heads: list[list[int]], k: int) -> list[int]:
    """Reverse edges in place until every `heads[v]` has at most k entries, and return [].

    Where that cannot be done, return an ascending set S that no edge leaves and that holds more
    than k|S| edges.

    >>> triangle = [[1, 2], [2], []]
    >>> limit_out_degree(triangle, 1), triangle
    ([], [[1], [2], [0]])
    >>> limit_out_degree(triangle, 0)
    [0, 1, 2]
    """
    edge_count = sum(map(len, heads))
    overloaded = deque(v for v, out in enumerate(heads) if len(out) > k)
    while overloaded:
        height = _distances_to_room(heads, k)
        if any(height[v] == _CUT_OFF for v in overloaded):
            return [v for v, distance in enumerate(height) if distance == _CUT_OFF]
        height = [len(heads) if distance == _CUT_OFF else distance for distance in height]
        # Heights go stale as edges turn. Measure again once pushing has cost as much as measuring.
        budget = edge_count
        while overloaded and budget > 0:
            v = overloaded.popleft()
            out = heads[v]
            budget -= len(out)
            out.sort(key=height.__getitem__, reverse=True)
            height[v] = height[out[k]] + 1
            for u in out[k:]:
                heads[u].append(v)
                if len(heads[u]) == k + 1:
                    overloaded.append(u)
            del out[k:]
    return []


def _distances_to_room(heads: list[list[int]], k: int) -> list[int]:
    """Return each vertex's directed distance to a vertex with fewer than k heads."""
    tails: list[list[int]] = [[] for _ in heads]
    for v, out in enumerate(heads):
        if len(out) >= k:
            for u in out:
                tails[u].append(v)
    distance = [0 if len(out) < k else _CUT_OFF for out in heads]
    queue = [v for v, out in enumerate(heads) if len(out) < k]
    for u in queue:
        for v in tails[u]:
            if distance[v] == _CUT_OFF:
                distance[v] = distance[u] + 1
                queue.append(v)
    return distance
