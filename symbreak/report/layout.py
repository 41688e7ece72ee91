"""Place a small graph so that distances on the page follow distances in the graph.

The method is Zheng, Pawar and Goodman's stress minimization by stochastic gradient descent
(arXiv:1710.04626). A point is a complex number.
"""

import cmath
import random
from itertools import combinations

from symbreak.reference.graph import Graph
from symbreak.reference.sequential.search import distances

SWEEPS = 24
LAST_STEP = 0.05
MAX_STRETCH = 1.6
LONGEST_EDGE = 130


def place(
    graph: Graph, width: float, height: float, gap: float, longest_edge: float = LONGEST_EDGE
) -> list[complex]:
    """Return a point of the rectangle for each vertex, `gap` apart where there is room.

    >>> [round(abs(point - (50 + 20j))) for point in place(Graph(((1,), (0,))), 100, 40, gap=9)]
    [50, 50]
    """
    if graph.n < 2:
        return [complex(width, height) / 2] * graph.n
    points = _fit(_level(_relax(graph)), width, height, longest_edge)
    for _ in range(SWEEPS):
        if not _push_apart(points, gap):
            break
        points = [complex(min(max(p.real, 0), width), min(max(p.imag, 0), height)) for p in points]
    return points


def _relax(graph: Graph) -> list[complex]:
    rng, rows = random.Random(0), [distances(graph, v) for v in range(graph.n)]
    # Components lie as if they were joined through their farthest vertices.
    apart = max(max(row.values()) for row in rows) // 2 + 2
    pairs = [(u, v, rows[u].get(v, apart)) for u, v in combinations(range(graph.n), 2)]
    rng.shuffle(pairs)
    points = [complex(rng.random(), rng.random()) for _ in rows]
    first_step = max(distance for _, _, distance in pairs) ** 2
    for sweep in range(SWEEPS):
        step = first_step * (LAST_STEP / first_step) ** (sweep / (SWEEPS - 1))
        for u, v, distance in pairs:
            between = points[u] - points[v] or 1e-6
            move = between * (1 - distance / abs(between)) * min(step / distance**2, 1) / 2
            points[u] -= move
            points[v] += move
        pairs.reverse()
    return points


def _level(points: list[complex]) -> list[complex]:
    """Turn the longest axis of the points to the horizontal."""
    center = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((p - center) ** 2 for p in points)) / 2)
    return [(p - center) * turn for p in points]


def _fit(points: list[complex], width: float, height: float, longest_edge: float) -> list[complex]:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    across = min(width / (max(xs) - min(xs) or 1), longest_edge)
    down = min(height / (max(ys) - min(ys) or 1e-6), longest_edge)
    across, down = min(across, down * MAX_STRETCH), min(down, across * MAX_STRETCH)
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    return [
        complex((x - middle_x) * across + width / 2, (y - middle_y) * down + height / 2)
        for x, y in zip(xs, ys, strict=True)
    ]


def _push_apart(points: list[complex], gap: float) -> bool:
    """Move apart the points that are too close, and tell whether there were any."""
    crowded = False
    for u, v in combinations(range(len(points)), 2):
        between = points[u] - points[v] or 1e-6j
        if abs(between) < gap - 0.5:
            move = between * (gap / abs(between) - 1) / 2
            points[u], points[v], crowded = points[u] + move, points[v] - move, True
    return crowded
