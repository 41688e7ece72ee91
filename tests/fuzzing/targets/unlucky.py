"""Colorings for `--target` that go wrong by chance, or once a fixed size is full."""

import os
import random
from itertools import count

from colorings import greedy


def _unless(bad_luck, graph):
    return dict.fromkeys(graph, 0) if bad_luck else greedy(graph)


def by_random(graph):
    return _unless(random.random() < 0.05, graph)


def by_numpy(graph):
    import numpy

    return _unless(numpy.random.random() < 0.05, graph)


def with_seed_zero(graph):
    return _unless(random.random() == random.Random(0).random(), graph)


def with_hash_seed_seven(graph):
    return _unless(os.environ["PYTHONHASHSEED"] == "7", graph)


def _few_colors(bits, graph):
    colors = {}
    for v in sorted(graph):
        mask = sum({1 << colors[u] for u in graph[v] if u < v}) % 2**bits
        colors[v] = next(color for color in count() if not mask >> color & 1)
    return colors


def _few_neighbors(most, graph):
    return greedy({v: list(graph[v])[:most] for v in graph})


def _few_vertices(most, graph):
    return greedy({v: [u % most for u in graph[v]] for v in graph})


LIMITED = {"colors": _few_colors, "neighbors": _few_neighbors, "vertices": _few_vertices}


def with_every_shape(graph):
    edges = graph.edges(data="weight")
    if any(u == v and isinstance(u, str) and weight > 1 for u, v, weight in edges):
        return {}
    return greedy(graph)
