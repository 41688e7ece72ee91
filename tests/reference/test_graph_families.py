from itertools import combinations
from random import Random

import networkx
import pytest

from symbreak.reference import generators
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.graph_families import FAMILY_TESTS, family_of
from symbreak.reference.sequential.search import contracted, diameter

DEFINITIONS = {
    "trees": networkx.is_tree,
    "forests": networkx.is_forest,
    "paths": lambda g: networkx.is_isomorphic(g, networkx.path_graph(len(g))),
    "cycles": lambda g: len(g) > 2 and networkx.is_isomorphic(g, networkx.cycle_graph(len(g))),
    "bipartite": networkx.is_bipartite,
    "connected": networkx.is_connected,
    "regular": networkx.is_regular,
    "planar": networkx.is_planar,
}
SMALL = [Graph.from_edges(len(g), g.edges) for g in networkx.graph_atlas_g()[1:209]]
COMBINED = [
    names
    for size in (1, 2, 3)
    for names in combinations(FAMILY_TESTS, size)
    if "cycles" not in names or not {"trees", "forests", "paths"} & set(names)
]


@pytest.mark.parametrize("name", FAMILY_TESTS)
def test_membership_agrees_with_networkx_on_every_graph_of_up_to_six_vertices(name):
    family = family_of(name)
    assert [g in family for g in SMALL] == [DEFINITIONS[name](g.to_networkx()) for g in SMALL]


def test_any_graph_leads_to_a_member_of_any_combination():
    rng = Random(0)
    for names in COMBINED:
        family = family_of(names)
        for graph in generators.complete(2), generators.gnp(13, 0.3), generators.empty(8):
            member = family.member_like(graph, rng, (1, 30)).to_networkx()
            assert all(DEFINITIONS[name](member) for name in names), names


@pytest.mark.parametrize("names", [*FAMILY_TESTS, "regular,planar", "regular,bipartite,connected"])
def test_members_have_the_size_that_is_asked_for_and_differ(names):
    drawn = [family_of(names).draw(Random(seed), 20) for seed in range(12)]
    assert {graph.n for graph in drawn} == {20}
    assert len(set(drawn)) > 4 and max(graph.m for graph in drawn) >= 19


@pytest.mark.parametrize("name", ["trees", "forests", "paths", "cycles", "connected", "planar"])
def test_contraction_stays_within_the_family(name):
    family, rng = family_of(name), Random(1)
    for size in range(3, 20):
        smaller = contracted(family.draw(rng, 20), sorted(rng.sample(range(20), size)))
        assert smaller.n == size and smaller in family


def test_a_function_may_have_no_graph_of_some_sizes():
    family = family_of(lambda random, n: networkx.random_regular_graph(3, n, seed=random))
    assert family.draw(Random(0), 5) is None
    assert family.member_like(generators.path(5), Random(0), (1, 40)).max_degree == 3
    assert sorted({graph.n for graph in family.smaller_members(10)}) == [4, 6, 8]


@pytest.mark.parametrize(
    ("graphs", "message"),
    [
        ("tree", "choose from trees"),
        (3, "named 3"),
        (["cycles", "trees"], "no cycle is in trees"),
        (lambda random, n: [(0, 1)], "must return a networkx graph"),
        (lambda random, n: None, "found no graph with 5 to 9 vertices"),
        ("paths,regular", "found no graph with 5 to 9 vertices among paths, regular"),
    ],
)
def test_a_family_without_members_is_bad_input(graphs, message):
    with pytest.raises(InputError, match=message):
        family_of(graphs).member_like(generators.complete(5), Random(0), (5, 9))


def test_the_diameter_is_the_greatest_distance_within_a_component():
    sparse = [generators.gnm(40, 45, seed) for seed in range(30)]
    for graph in [Graph(()), *SMALL, *sparse]:
        distances = networkx.all_pairs_shortest_path_length(graph.to_networkx())
        assert diameter(graph) == max((max(far.values()) for _, far in distances), default=0)


@pytest.mark.parametrize(("n", "d"), [(1, 0), (2, 1), (6, 3), (7, 6), (30, 4), (12, 9)])
def test_a_generated_regular_graph_is_regular(n, d):
    assert [len(others) for others in generators.regular(n, d, seed=n).neighbors] == [d] * n


def test_regular_graphs_are_mixed_and_impossible_ones_are_refused():
    # The graph before the switches has 200 triangles; a uniform one has 4.5 in the mean.
    assert sum(networkx.triangles(generators.regular(200, 4).to_networkx()).values()) // 3 < 20
    for n, d in (5, 3), (4, 4):
        with pytest.raises(InputError, match="must be even"):
            generators.regular(n, d)


def test_a_generated_bipartite_graph_has_edges_only_across_its_sides():
    graph = generators.bipartite(30, 50, 0.2, seed=1)
    assert graph.n == 80 and 240 < graph.m < 360
    assert all(u < 30 <= v for u, v in graph.edges)
