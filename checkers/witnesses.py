"""Find what is at fault, once the kernel has refused a claim. Nothing here decides anything."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from . import hints
from .verdict import Edges, Witness, witness_for


def having(what: str, places: Sequence[int], edges: Edges | None = None) -> Witness | None:
    """Name the vertices that have `what`, or else the rows of `edges` at these places."""
    if edges is None:
        return witness_for(f"this vertex has {what}", f"vertices have {what}", places)
    at_fault = [edges[place][:2] for place in places]
    return witness_for(f"this edge has {what}", f"edges have {what}", edges=at_fault)


def above(values: Sequence[int], bound: int) -> list[int]:
    """Return the indices of the values above the bound, with the largest value first."""
    return sorted((i for i, value in enumerate(values) if value > bound), key=lambda i: -values[i])


def over_bound(n: int, counted: Iterable[int], bound: int, what: str) -> Witness | None:
    """Find the vertices that occur over `bound` times in `counted`. `what` names the unit."""
    count = Counter(counted)
    return witness_for(
        f"this vertex has {max(count.values(), default=0)} {what}",
        f"vertices have more than {bound} {what}",
        above([count[v] for v in range(n)], bound),
    )


def invalid_rows(n: int, edges: Edges, rows: Edges) -> Witness | None:
    """Find rows that do not begin with an edge of the graph, or else repeat one."""
    pairs = [(min(row[:2]), max(row[:2])) for row in rows]
    if outside := [row for row, (u, v) in zip(rows, pairs, strict=True) if u < 0 or v >= n]:
        more = f", and {len(outside):,} rows do in all" if len(outside) > 1 else ""
        return Witness(f"{list(outside[0])} names a vertex that does not exist{more}")
    known, listed = set(map(tuple, edges)), Counter(pairs)
    non_edges = [pair for pair in listed if pair not in known]
    repeated = [pair for pair in listed if listed[pair] > 1]
    return witness_for(
        "this is not an edge of the graph", "pairs are not edges of the graph", edges=non_edges
    ) or witness_for("this edge is listed twice", "edges are listed twice", edges=repeated)


def left_out(edges: Edges, rows: Edges) -> Edges:
    """Return the edges with which no row begins."""
    listed = {frozenset(row[:2]) for row in rows}
    return [edge for edge in edges if frozenset(edge) not in listed]


def second_parents(triples: Edges) -> Witness | None:
    """Find the children with two parents in one forest, and two such edges of each."""
    parent: dict[tuple[int, int], int] = {}
    both: dict[int, Edges] = {}
    for child, other, forest in triples:
        if (child, forest) in parent:
            both.setdefault(child, [[child, parent[child, forest]], [child, other]])
        parent[child, forest] = other
    found = having("two parents in one forest", list(both))
    return found and Witness(
        found.reason, found.vertices, [edge for v in found.vertices for edge in both[v]]
    )


def forest_cycle(triples: Edges) -> Witness | None:
    """Find a cycle in one of the forests."""
    forests = defaultdict(list)
    for u, v, number in triples:
        forests[number].append((u, v))
    cycles = filter(None, map(_cycle, forests.values()))
    return next((Witness("these edges of one forest form a cycle", edges=c) for c in cycles), None)


def _cycle(edges: Edges) -> Edges:
    """Return the first cycle that the edges close, found by union-find with path halving."""
    up: dict[int, int] = {}
    for index, (u, v) in enumerate(edges):
        while u in up:
            up[u] = u = up.get(up[u], up[u])
        while v in up:
            up[v] = v = up.get(up[v], up[v])
        if u == v:
            return _cycle_through(edges[:index], *edges[index])
        up[u] = v
    return []


def _cycle_through(edges: Edges, start: int, end: int) -> Edges:
    """Return the edge from `start` to `end`, and the way back along `edges`."""
    around = defaultdict(list)
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    previous, queue = {start: start}, [start]
    for u in queue:
        for v in around[u]:
            if v not in previous:
                previous[v] = u
                queue.append(v)
    cycle = [[start, end]]
    while end != start:
        cycle.append([end, previous[end]])
        end = previous[end]
    return cycle


def directed_cycle(n: int, arcs: Edges) -> Witness | None:
    """Find arcs that form a cycle."""
    height = hints.heights(n, arcs)
    step = {tail: head for tail, head in reversed(arcs) if height[head] < 0}
    walk = _follow(step, min(step, default=0))
    tails = [tail for tail, _ in walk]
    if not walk or walk[-1][1] not in tails:
        return None
    return Witness("these arcs form a cycle", edges=walk[tails.index(walk[-1][1]) :])


def longest_path(n: int, arcs: Edges) -> Witness:
    height = hints.heights(n, arcs)
    step = {tail: head for tail, head in reversed(arcs) if height[tail] == height[head] + 1}
    path = _follow(step, max(range(n), key=height.__getitem__, default=0))
    return Witness(f"this path has {len(path)} arcs", edges=path)


def _follow(step: dict[int, int], v: int) -> Edges:
    """Follow the arcs from v until they end or repeat, and remove them from `step`."""
    walk = []
    while v in step:
        walk.append([v, step[v]])
        v = step.pop(v)
    return walk
