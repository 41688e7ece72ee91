"""Search exactly for a coloring with few colors, and for a heavy independent set.

Both problems are NP-hard, so each search has a budget. It counts steps and not seconds, so the
same question always gets the same answer.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Neighbors = Sequence[Sequence[int]]


class OutOfStepsError(Exception):
    """A search has used up its budget."""


@dataclass
class Budget:
    """A budget holds the steps that are left. A step is about one look at one vertex."""

    steps: int

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise OutOfStepsError


def better_colorings(neighbors: Neighbors, to_beat: int, budget: Budget) -> Iterator[list[int]]:
    """Yield proper colorings with ever fewer colors than `to_beat`. The last has the fewest.

    >>> list(better_colorings([[1], [0, 2], [1]], 3, Budget(100)))
    [[2, 1, 2]]
    """
    least = _greedy_clique_size(neighbors)
    while to_beat > least and (colors := _color_with(neighbors, to_beat - 1, budget)):
        yield colors
        to_beat = max(colors)


def _greedy_clique_size(neighbors: Neighbors) -> int:
    """Return the size of a clique, grown from each of a few vertices of high degree."""

    def degree(v: int) -> int:
        return len(neighbors[v])

    largest = 0
    for start in sorted(range(len(neighbors)), key=degree)[-20:]:
        size, candidates = 1, set(neighbors[start])
        while candidates:
            size += 1
            candidates.intersection_update(neighbors[max(candidates, key=degree)])
        largest = max(largest, size)
    return largest


def _color_with(neighbors: Neighbors, k: int, budget: Budget) -> list[int] | None:
    """Return a proper coloring from 1..k, or None if there is none."""
    # A vertex with fewer than k neighbors can always be colored last, so only the k-core is hard.
    degree = list(map(len, neighbors))
    peeled = [v for v, count in enumerate(degree) if count < k]
    for v in peeled:
        for u in neighbors[v]:
            degree[u] -= 1
            if degree[u] == k - 1:
                peeled.append(u)
    colors, core = [0] * len(neighbors), set(range(len(neighbors))).difference(peeled)
    while core:
        component = [core.pop()]
        for v in component:
            component += (reached := core.intersection(neighbors[v]))
            core -= reached
        if not _backtrack(neighbors, component, k, colors, budget):
            return None
    for v in reversed(peeled):
        taken = {colors[u] for u in neighbors[v]}
        colors[v] = next(color for color in range(1, k + 1) if color not in taken)
    return colors


def _backtrack(
    neighbors: Neighbors, vertices: list[int], k: int, colors: list[int], budget: Budget
) -> bool:
    """Color the vertices in place, always next one that sees the most colors (Brélaz, 1979)."""
    seen = {v: Counter[int]() for v in vertices}
    uncolored = set(vertices)
    # Each level has a vertex, the colors that are left to try for it, and the colors used before.
    stack: list[tuple[int, list[int], int]] = []
    used = 0

    def count(v: int, change: int) -> None:
        for around in (seen[u] for u in neighbors[v] if u in seen):
            around[colors[v]] += change
            if not around[colors[v]]:
                del around[colors[v]]

    while uncolored:
        v = max(uncolored, key=lambda u: (len(seen[u]), len(neighbors[u])))
        budget.spend(len(uncolored) + 4 * len(neighbors[v]))
        uncolored.remove(v)
        # All unused colors are alike, so only the first of them is tried.
        stack.append((v, [c for c in range(min(used + 1, k), 0, -1) if c not in seen[v]], used))
        while not stack[-1][1]:
            uncolored.add(stack.pop()[0])
            if not stack:
                return False
            count(stack[-1][0], -1)
        v, untried, used_before = stack[-1]
        colors[v] = untried.pop()
        used = max(used_before, colors[v])
        count(v, 1)
    return True


def heavier_independent_sets(
    neighbors: Neighbors, weights: Sequence[int], to_beat: int, budget: Budget
) -> Iterator[list[int]]:
    """Yield independent sets that weigh ever more than `to_beat`. The last weighs the most.

    >>> list(heavier_independent_sets([[1], [0, 2], [1]], [2, 3, 2], 3, Budget(100)))
    [[0, 2]]
    """
    step = 1 + len(neighbors) // 500  # Sets are bit masks, and a long one is slower.
    budget.spend(step * len(neighbors))
    around = [sum(1 << u for u in others) for others in neighbors]
    stack = [(sum(1 << v for v, weight in enumerate(weights) if weight > 0), 0, 0)]
    while stack:
        free, chosen, weight = stack.pop()
        before = None
        while free != before:  # A vertex that outweighs its only free neighbor is safe to take.
            before = free
            budget.spend(3 * step * free.bit_count())
            for v in _bits(before):
                rivals = around[v] & free
                alone = rivals.bit_count() < 2 and free >> v & 1
                if alone and all(weights[u] <= weights[v] for u in _bits(rivals)):
                    free &= ~(rivals | 1 << v)
                    chosen, weight = chosen | 1 << v, weight + weights[v]
        if weight + _clique_cover_weight(around, weights, free) <= to_beat:
            continue
        if not free:
            to_beat = weight
            yield list(_bits(chosen))
            continue
        v = max(_bits(free), key=lambda u: (around[u] & free).bit_count())
        stack.append((free & ~(around[v] | 1 << v), chosen | 1 << v, weight + weights[v]))
        stack.append((free & ~(1 << v), chosen, weight))


def _clique_cover_weight(around: list[int], weights: Sequence[int], free: int) -> int:
    """Bound the weight of an independent set, which has at most one vertex of each clique."""
    total = 0
    while candidates := free:
        heaviest = 0
        while candidates:
            v = candidates.bit_length() - 1
            heaviest, free = max(heaviest, weights[v]), free & ~(1 << v)
            candidates &= around[v]
        total += heaviest
    return total


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
