"""These Hypothesis strategies give graphs of bounded arboricity, and the options of a run.

Every graph is a simple `networkx.Graph` on the nodes 0..n-1, in that order, and
`graph.graph["arboricity_bound"]` is at least its arboricity. See docs/reference/fuzzing.md.

>>> from hypothesis import given, settings
>>> import symbreak
>>> @settings(max_examples=10, deadline=None, database=None)
... @given(graphs(max_vertices=12))
... def test_forests(graph):
...     a = graph.graph["arboricity_bound"]
...     assert symbreak.run("forests", graph, arboricity=a).verified
>>> test_forests()
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Protocol, cast

import networkx
from hypothesis import strategies as st

import symbreak
from symbreak.checkers.verdict import is_count
from symbreak.fuzzing import families
from symbreak.fuzzing.parameters import draw_options, is_randomized
from symbreak.inputs import from_networkx
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.runs.request import Options, procedure_named

__all__ = [
    "ary_trees",
    "dense_cores",
    "disjoint_unions",
    "forest_unions",
    "graphs",
    "layered_graphs",
    "parameters",
    "planar_graphs",
    "renumbered",
    "stars",
]


# Names load on first use. In a test's first example, that would count against its deadline.
for _name in dir(symbreak):
    getattr(symbreak, _name)


class _GraphStrategy(Protocol):
    def __call__(
        self, *, min_vertices: int = 1, max_vertices: int = 40, max_arboricity: int = 4
    ) -> st.SearchStrategy[networkx.Graph[int]]: ...


_DOCSTRING = """Return a strategy for {graphs}.

Args:
    min_vertices: the least number of vertices.
    max_vertices: the greatest number of vertices.
    max_arboricity: an upper bound on the arboricity.

Raises:
    InputError: a limit is not a whole number from 1, or `min_vertices` exceeds `max_vertices`.

>>> from hypothesis import given
>>> @given({name}(max_vertices=12))
... def test_mis(graph):
...     assert symbreak.run("mis", graph).verified
"""


def _strategy(name: str, members: Sequence[families.Family], description: str) -> _GraphStrategy:
    def strategy(
        *, min_vertices: int = 1, max_vertices: int = 40, max_arboricity: int = 4
    ) -> st.SearchStrategy[networkx.Graph[int]]:
        limits = min_vertices, max_vertices, max_arboricity
        if not all(is_count(limit, least=1) for limit in limits) or min_vertices > max_vertices:
            raise InputError(
                f"{name} needs whole numbers with 1 ≤ min_vertices ≤ max_vertices and "
                f"1 ≤ max_arboricity, not {limits}"
            )
        return _samples(members, *limits)

    strategy.__name__ = strategy.__qualname__ = name
    strategy.__doc__ = _DOCSTRING.format(name=name, graphs=description)
    return strategy


@st.composite
def _samples(
    draw: st.DrawFn, members: Sequence[families.Family], least: int, most: int, max_forests: int
) -> networkx.Graph[int]:
    choose = _chooser(draw)
    n, a = choose(least, most), choose(1, max_forests)
    renumber, keep_isolated = families.renumbering(choose), choose(0, 3)
    graph, bound = families.pick(choose, members)(choose, n, a)
    joined = [v for v, others in enumerate(graph.neighbors) if others]
    # Shrinking empties vertices more easily than it removes them from the middle.
    if not keep_isolated and len(joined) >= least:
        graph = graph.induced(joined)
    return _to_networkx(renumber(graph), {"arboricity_bound": bound})


graphs = _strategy("graphs", families.FAMILIES, "graphs of all the families")
forest_unions = _strategy("forest_unions", [families.forest_union], "unions of random forests")
layered_graphs = _strategy(
    "layered_graphs", [families.layered], "graphs whose H-partition has many levels"
)
ary_trees = _strategy("ary_trees", [families.ary_tree], "complete d-ary trees, with d up to 6")
planar_graphs = _strategy("planar_graphs", [families.planar], "subgraphs of stacked triangulations")
dense_cores = _strategy(
    "dense_cores", [families.dense_core], "near-cliques with a fringe or with isolated vertices"
)
stars = _strategy("stars", [families.stars], "up to `max_arboricity` stars on shared leaves")
disjoint_unions = _strategy(
    "disjoint_unions", [families.disjoint_union], "graphs of the other families side by side"
)


@st.composite
def renumbered(draw: st.DrawFn, graph: networkx.Graph[int]) -> networkx.Graph[int]:
    """Return a strategy for copies of a graph, numbered by degree, as peeled, strided or shuffled.

    Args:
        graph: any networkx graph. The copies keep its `graph` attributes, and shrink to its order.

    Raises:
        InputError: `graph` is not a networkx graph.

    >>> from hypothesis import find
    >>> star = find(renumbered(networkx.star_graph(2)), lambda graph: graph.degree[2] == 2)
    >>> list(star.edges)
    [(0, 2), (1, 2)]
    """
    renumber = families.renumbering(_chooser(draw))
    return _to_networkx(renumber(from_networkx(graph)[0].graph), graph.graph)


@st.composite
def parameters(draw: st.DrawFn, procedure: str, graph: networkx.Graph[int]) -> Options:
    """Return a strategy for dicts of options that `symbreak.run` accepts. They shrink to none.

    Args:
        procedure: the name of the built-in procedure that will be run.
        graph: the graph that it will be run on.

    Raises:
        InputError: there is no such procedure.

    >>> from hypothesis import find
    >>> find(parameters("mis", networkx.path_graph(3)), lambda options: "depth" in options)
    {'depth': 0}
    """
    choose = _chooser(draw)
    model = "congest" if procedure_named(procedure).in_congest and choose(0, 1) else "clique"
    options = draw_options(choose, from_networkx(graph)[0].graph, procedure, model)
    if is_randomized(procedure) and (seed := choose(0, 2**32)):
        options["seed"] = seed
    return cast(Options, options)


_integers = lru_cache(maxsize=4096)(st.integers)


def _chooser(draw: st.DrawFn) -> families.Choose:
    return lambda least, most: draw(_integers(least, most))


def _to_networkx(graph: Graph, attributes: dict[str, object]) -> networkx.Graph[int]:
    result: networkx.Graph[int] = networkx.empty_graph(graph.n, _PrintableGraph)
    result.graph.update(attributes)
    result.add_edges_from(graph.edges)
    return result


class _PrintableGraph(networkx.Graph):  # type: ignore[type-arg]
    """This graph prints as the call that rebuilds it, so that a failing example can be read."""

    def __repr__(self) -> str:
        return f"networkx.Graph({networkx.to_dict_of_lists(self)})"
