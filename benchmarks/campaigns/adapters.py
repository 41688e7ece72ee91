"""The functions under test, from whichever networkx is first on the path."""

import collections
import collections.abc
import fractions
import inspect
import math
import sys
from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

import symbreak


def _parameter_list(
    names: list[str], star: str | None, stars: str | None, *_: Any, **__: Any
) -> str:
    return f"({', '.join([*names, *[f'*{star}'] * bool(star), *[f'**{stars}'] * bool(stars)])})"


# Old versions of networkx import these names, which Python has since dropped.
vars(inspect).setdefault("getargspec", lambda function: inspect.getfullargspec(function)[:4])
vars(inspect).setdefault("formatargspec", _parameter_list)
vars(fractions).setdefault("gcd", math.gcd)
for name in "Mapping", "MutableMapping", "Set", "Iterable", "Iterator", "Sequence":
    vars(collections).setdefault(name, getattr(collections.abc, name))
vars(sys)["modules"].setdefault("numpy", None)  # They do without it, but fail beside numpy 2.

networkx = import_module("networkx")


def maximal_matching(graph: Any) -> Any:
    return networkx.maximal_matching(graph)


def eppstein_matching(graph: Any) -> Any:
    return networkx.bipartite.eppstein_matching(graph)


def outside_vertex_cover(graph: Any) -> Any:
    """Return the complement of a smallest vertex cover, which is a largest independent set."""
    matching = networkx.bipartite.hopcroft_karp_matching(graph)
    return set(graph) - networkx.bipartite.to_vertex_cover(graph, matching)


def maximum_independent_set(graph: Any) -> Any:
    return import_module("networkx.algorithms.approximation").maximum_independent_set(graph)


def maximal_independent_set(graph: Any) -> Any:
    return networkx.maximal_independent_set(graph)


def min_weight_matching(graph: Any) -> Any:
    """Return each vertex's mate. Version 2 needs to be told that the matching is a largest one."""
    options = {"maxcardinality": True} if networkx.__version__.startswith("2.") else {}
    pairs = networkx.min_weight_matching(graph, **options)
    return dict.fromkeys(graph) | dict(pairs) | {v: u for u, v in pairs}


@symbreak.problem
def lightest_largest_matching(
    graph: Any, mates: Mapping[Any, Any]
) -> Iterator[symbreak.Witness[Any]]:
    """Accept a matching of the most edges that has the least weight among those."""

    def score(pairs: list[tuple[Any, Any]]) -> tuple[int, int]:
        return -len(pairs), sum(graph[u][v]["weight"] for u, v in pairs)

    def matchings(free: list[Any]) -> Iterator[list[tuple[Any, Any]]]:
        yield from matchings(free[1:]) if free else [[]]
        for v in free[1:]:
            if graph.has_edge(free[0], v):
                rest = [u for u in free[1:] if u != v]
                yield from ([(free[0], v), *others] for others in matchings(rest))

    for v, mate in mates.items():
        if mate is not None and (mates.get(mate) != v or not graph.has_edge(v, mate)):
            yield symbreak.Witness("this vertex is not matched along an edge", [v])
    own = [(v, mate) for v, mate in mates.items() if mate is not None and v < mate]
    if score(best := min(matchings(list(graph)), key=score)) < score(own):
        yield symbreak.Witness("this matching is larger, or as large and lighter", edges=best)


def nothing(graph: Any) -> Any:
    return set()
