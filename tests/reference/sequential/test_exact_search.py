from itertools import combinations
from random import Random

import networkx
import pytest

from symbreak.proofs.exhaustive import graphs
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.exact_search import (
    Budget,
    OutOfStepsError,
    better_colorings,
    heavier_independent_sets,
)


def independent_sets(graph):
    subsets = (set(s) for k in range(graph.n + 1) for s in combinations(range(graph.n), k))
    return [frozenset(s) for s in subsets if not any(map(s.issuperset, graph.edges))]


def chromatic_number(graph):
    classes, covered, colors = independent_sets(graph), {frozenset()}, 0
    while frozenset(range(graph.n)) not in covered:
        covered, colors = {old | new for old in covered for new in classes}, colors + 1
    return colors


def test_both_searches_agree_with_brute_force():
    random = Random(0)
    drawn = (networkx.gnp_random_graph(8, 0.6, seed).edges for seed in range(40))
    for graph in *graphs.atlas(6), *(Graph.from_edges(8, edges) for edges in drawn):
        *_, colors = (
            better_colorings(graph.neighbors, graph.n + 1, Budget(10**6)) if graph.n else [[]]
        )
        assert all(colors[u] != colors[v] for u, v in graph.edges)
        assert len(set(colors)) == chromatic_number(graph)
        weights, candidates = (
            [random.randint(-1, 4) for _ in range(graph.n)],
            independent_sets(graph),
        )
        *_, members = heavier_independent_sets(graph.neighbors, weights, -1, Budget(10**6))
        assert frozenset(members) in candidates
        assert sum(weights[v] for v in members) == max(
            sum(weights[v] for v in s) for s in candidates
        )


def test_a_search_backtracks_where_no_clique_helps_and_stops_at_its_budget():
    graph = Graph.from_edges(23, networkx.mycielski_graph(5).edges)
    assert max(list(better_colorings(graph.neighbors, 23, Budget(10**6)))[-1]) == 5
    with pytest.raises(OutOfStepsError):
        list(better_colorings(graph.neighbors, 23, Budget(500)))
