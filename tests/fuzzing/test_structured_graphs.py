"""The graphs that chance does not give, `--graphs`, and the search for a small finding."""

from random import Random

import networkx
import pytest

from symbreak.fuzzing import structured_graphs as structured
from symbreak.testing import assert_solves
from tests.fuzzing.support import report
from tests.fuzzing.targets.colorings import greedy
from tests.fuzzing.test_listing import shrunk


@pytest.fixture(autouse=True)
def search_without_a_clock(monkeypatch):
    monkeypatch.setattr("symbreak.fuzzing.shrinking.SEARCH_SECONDS", 1000)


def drawn(**options):
    graphs = []
    assert_solves(lambda graph: graphs.append(graph) or greedy(graph), "coloring", **options)
    return graphs


def is_among(graph, others):
    return any(networkx.is_isomorphic(graph, other) for other in others)


def test_a_campaign_begins_with_all_the_smallest_graphs():
    graphs, atlas = drawn(cases=560, vertices=(1, 6)), networkx.graph_atlas_g()
    assert all(is_among(graph, graphs[:52]) for graph in atlas[1:53])
    assert all(is_among(graph, graphs) for graph in atlas[53:209])


@pytest.mark.parametrize(
    "name",
    [
        "petersen",
        "dodecahedral",
        "desargues",
        "moebius_kantor",
        "heawood",
        "pappus",
        "frucht",
        "truncated_tetrahedron",
        "octahedral",
        "cubical",
    ],
)
def test_the_named_graphs_are_what_their_names_say(name):
    named = [graph.to_networkx() for graph in structured.named_graphs()]
    assert is_among(getattr(networkx, f"{name}_graph")(), named)


@pytest.mark.parametrize(
    ("build", "holds"),
    [
        (structured.regular, networkx.is_regular),
        (
            structured.glued_blocks,
            lambda it: networkx.is_connected(it) and not networkx.is_biconnected(it),
        ),
        (
            structured.nested_odd_cycles,
            lambda it: networkx.is_connected(it) and not networkx.is_bipartite(it),
        ),
        (
            structured.layered_bipartite,
            lambda it: networkx.is_bipartite(it) and max(d for _, d in it.degree) <= 8,
        ),
        (
            structured.line_graph,
            lambda it: (
                not networkx.isomorphism.GraphMatcher(
                    it, networkx.star_graph(3)
                ).subgraph_is_isomorphic()
            ),
        ),
    ],
)
def test_each_structure_has_its_property(build, holds):
    assert all(holds(build(Random(seed), 14 + seed).to_networkx()) for seed in range(8))


@pytest.mark.parametrize(
    ("names", "holds"),
    [
        ("trees", networkx.is_tree),
        ("bipartite,connected", lambda it: networkx.is_bipartite(it) and networkx.is_connected(it)),
        (["regular", "planar"], lambda it: networkx.is_regular(it) and networkx.is_planar(it)),
    ],
)
def test_graphs_keeps_to_the_family(names, holds):
    graphs = drawn(cases=100, graphs=names, bound="degree+1", vertices=(1, 40))
    assert all(map(holds, graphs)) and max(map(len, graphs)) > 20


@pytest.mark.large
def test_a_finding_is_shrunk_within_the_family():
    graph = shrunk(lambda graph: len(graph) > 18, graphs="cycles,bipartite")
    assert networkx.is_isomorphic(graph, networkx.cycle_graph(20))


@pytest.mark.large
def test_our_procedures_keep_to_the_family_too(tmp_path):
    found = report(tmp_path, "fuzz", "--procedure", "forests", "--graphs", "paths", "--cases", 60)
    assert found["largest"]["neighbors"] == 2 and found["settings"]["graphs"] == ["paths"]


@pytest.mark.large
def test_a_failure_that_needs_a_cubic_graph_with_a_bridge_is_found():
    def fails(graph):
        return {degree for _, degree in graph.degree} == {3} and networkx.has_bridges(graph)

    assert len(shrunk(fails, cases=20_000, vertices=(1, 30))) == 10


@pytest.mark.large
def test_a_small_failing_graph_is_found_though_it_is_no_part_of_the_first():
    def fails(graph):
        cubic = len(graph) == 8 and {degree for _, degree in graph.degree} == {3}
        return cubic or len(graph) > 30

    assert len(shrunk(fails, vertices=(31, 40))) == 8


def test_a_regular_graph_is_shrunk_without_a_change_to_its_degree(monkeypatch):
    monkeypatch.setattr("symbreak.fuzzing.shrinking.SEARCH_SECONDS", 0)
    monkeypatch.setattr("symbreak.reference.graph_families._DRAWS_PER_SIZE", 0)
    graph = shrunk(
        lambda graph: len(graph) >= 20 and graph.degree[0] == 3,
        graphs="regular,bipartite,connected",
        vertices=(40, 40),
    )
    assert len(graph) == 20 and networkx.is_regular(graph) and networkx.is_bipartite(graph)
