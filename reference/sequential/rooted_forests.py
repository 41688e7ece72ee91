"""The trees of these edge-disjoint rooted forests merge and change shape, but never split."""

ROOT = -1
"""A vertex without a parent has this value in its place."""


class RootedForests:
    """The forests 0..count-1 share the vertices 0..n-1, and are all empty at first.

    `parents[f][v]` is the parent of v in forest f, and `trees[v][f]` names its tree there. So one
    comparison, `trees[u] != trees[v]`, tells whether any forest can take the edge uv.

    >>> forests = RootedForests(3, 1)
    >>> forests.link(0, 0, 1), forests.link(0, 1, 2)
    (None, None)
    >>> forests.exchange(0, (0, 1), (0, 2))
    >>> forests.parents, forests.trees[0] == forests.trees[2]
    ([[2, 2, -1]], True)
    """

    def __init__(self, n: int, count: int) -> None:
        self._vertices = list(range(n))
        self.parents = [[ROOT] * n for _ in range(count)]
        self.trees = [[v] * count for v in self._vertices]
        self._sizes = [[1] * n for _ in range(count)]
        # The vertices of a tree form a ring, so that merging can rename the smaller tree.
        self._rings = [self._vertices.copy() for _ in range(count)]

    def add_forest(self) -> None:
        self.parents.append([ROOT] * len(self._vertices))
        self._sizes.append([1] * len(self._vertices))
        self._rings.append(self._vertices.copy())
        for v, names in enumerate(self.trees):
            names.append(v)

    def link(self, forest: int, u: int, v: int) -> None:
        """Add the edge uv between two trees. If u is a root, no other vertex changes its parent."""
        _hang(self.parents[forest], u, v)
        trees, size, ring = self.trees, self._sizes[forest], self._rings[forest]
        small, large = trees[u][forest], trees[v][forest]
        if size[small] > size[large]:
            small, large = large, small
        size[large] += size[small]
        trees[small][forest] = large
        member = ring[small]
        while member != small:
            trees[member][forest] = large
            member = ring[member]
        ring[small], ring[large] = ring[large], ring[small]

    def exchange(self, forest: int, old: tuple[int, int], new: tuple[int, int]) -> None:
        """Put `new` in place of `old`, an edge on the path between the ends of `new`."""
        parent = self.parents[forest]
        u, v = old
        parent[u if parent[u] == v else v] = ROOT
        _hang(parent, *new)


def _hang(parent: list[int], u: int, v: int) -> None:
    """Join two trees by the edge uv: the end nearer to its root becomes the other's child."""
    above_u, above_v = parent[u], parent[v]
    while above_u != ROOT and above_v != ROOT:
        above_u, above_v = parent[above_u], parent[above_v]
    if above_u != ROOT:
        u, v = v, u
    while u != ROOT:
        parent[u], u, v = v, parent[u], u
