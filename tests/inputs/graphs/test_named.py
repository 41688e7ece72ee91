from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from symbreak.inputs import ReadOptions, load_graph
from symbreak.reference import generators
from symbreak.reference.errors import InputError
from symbreak.reference.generators import GENERATORS
from tests.inputs.support import to_networkx


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("karate", nx.karate_club_graph()),
        ("les-miserables", nx.les_miserables_graph()),
        ("petersen", nx.petersen_graph()),
        ("complete:6", nx.complete_graph(6)),
        ("star:6", nx.star_graph(5)),
        ("path:6", nx.path_graph(6)),
        ("cycle:6", nx.cycle_graph(6)),
        ("grid:3,4", nx.grid_2d_graph(3, 4)),
        ("ary:3,13", nx.balanced_tree(3, 2)),
        ("empty:0", nx.empty_graph(0)),
        ("gnm:5,10", nx.complete_graph(5)),
    ],
)
def test_named_graphs(name, expected):
    assert nx.is_isomorphic(load_graph(name).to_networkx(), expected)


@pytest.mark.parametrize("name", ["gnp:30,0.2", "gnm:30,40", "tree:30", "forests:30,2", "ba:30,2"])
def test_the_seed_decides(name):
    assert load_graph(name) == load_graph(f"{name},seed=0") != load_graph(f"{name},seed=1")


def test_random_trees_are_uniform():
    counts = Counter(generators.tree(4, seed) for seed in range(1600))
    assert len(counts) == 4**2
    assert all(nx.is_tree(to_networkx(tree)) and 60 < n < 140 for tree, n in counts.items())


def test_gnp_gives_every_pair_its_chance():
    counts = Counter(edge for seed in range(1000) for edge in generators.gnp(5, 0.3, seed).edges)
    assert len(counts) == 10
    assert all(240 < count < 360 for count in counts.values())


def test_layers_join_round_robin():
    assert generators.layer_sizes(3, 3, Fraction(3, 2)) == [6, 9, 14]
    graph = load_graph("layered:3,3,3/2").graph
    assert all(sum(u < v for u in graph.neighbors[v]) == 3 for v in range(6, 29))
    assert {len(graph.neighbors[v]) for v in range(6)} == {4, 5}


@pytest.mark.parametrize(
    "name",
    [
        "tree:1000000000000",
        "complete:1000000",
        "gnp:1000000,0.5",
        "layered:2,1000",
        "layered:1,1000000000000,1",
        "forests:10,1000000000000",
        "grid:1000000,1000000",
    ],
)
def test_oversized_requests_are_refused(name):
    with pytest.raises(InputError, match="--max-"):
        load_graph(name)


@pytest.mark.parametrize(
    "name", ["gnp:5", "gnp:5,2", "tree:-1", "gnm:3,4", "path:3,seed=1", "tree"]
)
def test_bad_requests_show_the_usage(name):
    with pytest.raises(InputError, match=f"write {name.partition(':')[0]}:N"):
        load_graph(name)


WORDS = ["0", "1", "2", "7", "-1", "0.5", "1/0", "3/2", "1e-99", "1e99", "9" * 25, "", "seed=1"]


@pytest.mark.parametrize("family", GENERATORS)
@given(words=st.lists(st.sampled_from(WORDS), max_size=3))
def test_any_request_gives_a_graph_within_the_limits_or_an_error(family, words):
    name = f"{family}:{','.join(words)}"
    try:
        graph = load_graph(name, ReadOptions(max_vertices=200, max_edges=500)).graph
    except InputError as error:
        assert str(error).startswith(name)
    else:
        assert graph.n <= 200 and graph.m <= 500
