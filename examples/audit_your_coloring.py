"""Hold a coloring function of your own to the checks that the paper's procedures pass.

python examples/audit_your_coloring.py
"""

from __future__ import annotations

from collections.abc import Callable

import networkx
from hypothesis import given, settings

import symbreak
from symbreak.strategies import graphs

Coloring = Callable[["networkx.Graph[int]"], dict[int, int]]


def first_fit(graph: networkx.Graph[int]) -> dict[int, int]:
    """Give each vertex in turn the least color that no neighbor has."""
    colors: dict[int, int] = {}
    for v in graph:
        taken = {colors.get(u) for u in graph[v]}
        colors[v] = next(color for color in range(len(graph)) if color not in taken)
    return colors


def hasty_first_fit(graph: networkx.Graph[int]) -> dict[int, int]:
    """Color as `first_fit` does, but wrongly: look at three neighbors only."""
    colors: dict[int, int] = {}
    for v in graph:
        taken = {colors.get(u) for u in list(graph[v])[:3]}
        colors[v] = next(color for color in range(len(graph)) if color not in taken)
    return colors


def audit(coloring: Coloring) -> None:
    """Demand a proper coloring with Δ + 1 colors on a hundred drawn graphs."""

    @settings(derandomize=True, database=None, deadline=None)
    @given(graphs())
    def holds(graph: networkx.Graph[int]) -> None:
        max_degree = max(len(graph[v]) for v in graph)
        verdict = symbreak.check("coloring", graph, coloring(graph), bound=max_degree + 1)
        assert verdict, f"{verdict.failures[0].witness} in {graph!r}"

    holds()


if __name__ == "__main__":
    for function in first_fit, hasty_first_fit:
        try:
            audit(function)
            print(f"{function.__name__}: verified")
        except AssertionError as failure:
            print(f"{function.__name__}: {failure}")
