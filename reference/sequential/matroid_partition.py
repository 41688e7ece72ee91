"""Make room for one more edge in k forests, or show that there is none (Edmonds 1965).

The search runs over vertices, not edges. It grows one subtree in every forest from the same
vertex, and so passes each vertex once a forest: O(kn) steps in all.
"""

from itertools import pairwise
from typing import NamedTuple

from symbreak.reference.sequential.rooted_forests import ROOT, RootedForests


class _Move(NamedTuple):
    """A move is the edge by which the search first reached `far`, with its replacement."""

    near: int
    far: int
    replacement: "tuple[int, _Move] | None"
    """An old edge has its forest, and the edge that can replace it there. The new edge has None."""


def insert_edge(forests: RootedForests, u: int, v: int) -> list[int]:
    """Add the edge uv, moving other edges between forests as needed, and return [].

    Where the k forests cannot hold it, change nothing and return an ascending set S with u and v
    that is connected in every forest. With uv it holds more than k(|S|-1) edges.

    >>> forests = RootedForests(3, 1)
    >>> [insert_edge(forests, *edge) for edge in [(0, 1), (1, 2), (2, 0)]]
    [[], [], [0, 1, 2]]
    """
    trees = forests.trees
    queue = [_Move(u, v, None)]
    if trees[v] != trees[u]:
        _augment(forests, queue[0])
        return []
    reached = {u, v}
    subtrees = [_Subtree(parent, u) for parent in forests.parents]
    for move in queue:
        # `move.near` is in every subtree by now, so each path is on the cycle that `move` closes.
        for forest, subtree in enumerate(subtrees):
            for near, far in pairwise(subtree.grow_to(move.far)):
                if far not in reached:
                    reached.add(far)
                    queue.append(_Move(near, far, (forest, move)))
                    if trees[far] != trees[u]:
                        _augment(forests, queue[-1])
                        return []
    return sorted(reached)


def _augment(forests: RootedForests, last: _Move) -> None:
    """Move the last edge to a forest with room, and fill each vacancy with its replacement.

    An edge's cycles hold no edge found after it was searched. So, going from the last exchange to
    the first, none disturbs the cycle of one that is still to come.
    """
    move = last
    while move.replacement is not None:
        forest, earlier = move.replacement
        forests.exchange(forest, (move.near, move.far), (earlier.near, earlier.far))
        move = earlier
    ends = zip(forests.trees[last.near], forests.trees[last.far], strict=True)
    with_room = next(forest for forest, (one, other) in enumerate(ends) if one != other)
    forests.link(with_room, last.near, last.far)


class _Subtree:
    """A subtree is a connected part of one rooted tree."""

    def __init__(self, parent: list[int], start: int) -> None:
        self._parent = parent
        self._members = {start}
        self._top = start

    def grow_to(self, target: int) -> list[int]:
        """Add and return the path from the subtree to `target`, a vertex of the same tree.

        Depths are not known, so the target and the top climb in turn until their trails meet.
        """
        parent, members = self._parent, self._members
        low, high = target, self._top
        from_target, from_top = {low: 0}, {high: 0}
        while low not in members:
            if low in from_top or high in from_target:
                self._top = low if low in from_top else high
                path = list(from_top)[: from_top[self._top]]
                path += list(from_target)[from_target[self._top] :: -1]
                break
            if parent[low] != ROOT:
                low = parent[low]
                from_target[low] = len(from_target)
            if parent[high] != ROOT:
                high = parent[high]
                from_top[high] = len(from_top)
        else:
            path = list(reversed(from_target))
        members.update(path)
        return path
