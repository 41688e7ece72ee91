import csv
import random
from itertools import combinations
from unittest import mock

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from symbreak.checkers.arboricity import check_arboricity_at_least
from symbreak.checkers.forests import check_forests
from symbreak.inputs import ReadOptions, load_graph
from symbreak.reference.graph import Graph
from symbreak.reference.sequential import arboricity as arboricity_module
from symbreak.reference.sequential.arboricity import ExactArboricity, exact_arboricity
from symbreak.reference.sequential.matroid_partition import insert_edge
from symbreak.reference.sequential.out_degree import limit_out_degree
from symbreak.reference.sequential.peeling import degeneracy, smallest_last_order
from symbreak.reference.sequential.rooted_forests import ROOT, RootedForests


def converted(graph):
    return Graph.from_edges(len(graph), nx.convert_node_labels_to_integers(graph).edges)


def certified(graph):
    """The arboricity, once the checkers have accepted both of its certificates."""
    result = exact_arboricity(graph)
    checks = check_forests(graph.n, graph.edges, result.forests, result.value)
    checks.append(check_arboricity_at_least(graph.n, graph.edges, result.value, result.dense_set))
    assert [check for check in checks if not check.holds] == []
    assert result.dense_set == sorted(result.dense_set)
    return result.value


def edges_inside(edges, vertices):
    inside = set(vertices)
    return sum(u in inside and v in inside for u, v in edges)


def nash_williams(graph):
    sets = (s for size in range(2, graph.n + 1) for s in combinations(range(graph.n), size))
    return max((-(-edges_inside(graph.edges, s) // (len(s) - 1)) for s in sets), default=0)


def spanning_trees(n, k, rng):
    """The edges of k disjoint spanning trees, for n well above 2k."""
    edges = set()
    while len(edges) < k * (n - 1):
        order, tree = rng.sample(range(n), n), set()
        for i, v in enumerate(order[1:], start=1):
            pairs = (tuple(sorted((u, v))) for u in rng.sample(order[:i], min(i, 4 * k)))
            tree.add(next((pair for pair in pairs if pair not in edges), None))
        if None not in tree:
            edges |= tree
    return sorted(edges)


@st.composite
def graphs(draw, largest=14):
    n = draw(st.integers(2, largest))
    pairs = draw(st.permutations(list(combinations(range(n), 2))))
    return n, pairs[: draw(st.integers(0, len(pairs)))]


def test_equals_brute_force_on_all_graphs_with_up_to_seven_vertices():
    for graph in map(converted, nx.graph_atlas_g()):
        assert certified(graph) == nash_williams(graph), graph.edges


def test_the_forests_of_graph6_ejw_cover_every_edge():
    graph = converted(nx.from_graph6_bytes(b"EJ]w"))
    assert certified(graph) == nash_williams(graph)
    assert sorted(tuple(sorted(row[:2])) for row in exact_arboricity(graph).forests) == graph.edges


@pytest.mark.parametrize("n", [0, 1, 5])
def test_no_edges(n):
    assert exact_arboricity(Graph.from_edges(n, [])) == ExactArboricity(0, [], [])


@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (nx.complete_graph(60), 30),
        (nx.complete_graph(61), 31),
        (nx.complete_bipartite_graph(20, 31), 13),
        (nx.hypercube_graph(8), 5),
        (nx.grid_2d_graph(30, 30), 2),
        (nx.grid_2d_graph(30, 30, periodic=True), 3),
        (nx.icosahedral_graph(), 3),
        (nx.cycle_graph(5000), 2),
        (nx.path_graph(5000), 1),
    ],
)
def test_known_values(graph, value):
    assert certified(converted(graph)) == value


@pytest.mark.parametrize(
    ("hidden", "value", "finder"),
    [
        (nx.complete_bipartite_graph(6, 100), 6, "limit_out_degree"),
        (nx.complete_bipartite_graph(6, 25), 5, None),
        (nx.complete_bipartite_graph(6, 26), 6, "insert_edge"),
    ],
)
def test_a_dense_part_that_peeling_misses(hidden, value, finder):
    """A large 8-regular part outlasts it, and keeps every tail of the order at 5 forests."""
    graph = converted(nx.disjoint_union(hidden, nx.circulant_graph(500, [1, 2, 3, 4])))
    finders = []

    def watched(function):
        def call(*arguments):
            if dense_set := function(*arguments):
                finders.append(function.__name__)
            return dense_set

        return call

    steps = {step.__name__: watched(step) for step in (limit_out_degree, insert_edge)}
    with mock.patch.multiple(arboricity_module, **steps):
        assert certified(graph) == value
    assert finders == ([finder] if finder else [])


@settings(max_examples=60)
@given(st.integers(20, 150), st.integers(1, 5), st.integers(0, 2**32))
def test_spanning_trees_leave_no_room_for_one_more_edge(n, k, seed):
    rng = random.Random(seed)
    edges = spanning_trees(n, k, rng)
    assert certified(Graph.from_edges(n, edges)) == k
    extra = rng.choice(sorted(set(combinations(range(n), 2)) - set(edges)))
    assert certified(Graph.from_edges(n, [*edges, extra])) == k + 1


@given(st.lists(graphs(), min_size=1, max_size=4))
def test_a_disjoint_union_needs_what_its_densest_part_needs(parts):
    n, union = 0, []
    for size, edges in parts:
        union += [(n + u, n + v) for u, v in edges]
        n += size
    graph = Graph.from_edges(n, union)
    assert certified(graph) == max(certified(Graph.from_edges(*part)) for part in parts)
    assert exact_arboricity(graph) == exact_arboricity(Graph.from_edges(n, reversed(union)))


def test_the_search_either_makes_room_or_shows_a_full_set():
    reached = set()
    # Random graphs seldom need a chain of two exchanges. This one has every outcome.
    order = [(1, 4), (0, 3), (1, 5), (3, 4), (2, 5), (0, 2), (0, 1), (0, 5), (1, 2), (2, 4), (0, 4)]

    @settings(max_examples=200)
    @example((6, order), 2)
    @given(graphs(), st.integers(1, 5))
    def insert_one_by_one(graph, k):
        n, edges = graph
        forests, held = RootedForests(n, k), []
        for edge in edges:
            with mock.patch.object(forests, "exchange", wraps=forests.exchange) as exchange:
                full = insert_edge(forests, *edge)
            reached.add("failure" if full else min(exchange.call_count, 2))
            if full:
                assert set(edge) <= set(full)
                assert edges_inside(held, full) == k * (len(full) - 1)
            else:
                held.append(edge)
        rows = [
            (child, parent, number)
            for number, parents in enumerate(forests.parents, start=1)
            for child, parent in enumerate(parents)
            if parent != ROOT
        ]
        assert all(check.holds for check in check_forests(n, sorted(held), rows, k))

    insert_one_by_one()
    assert reached == {0, 1, 2, "failure"}


@given(graphs(), st.integers(0, 6))
def test_out_degrees_are_limited_unless_a_set_is_too_dense(graph, k):
    n, edges = graph
    heads = [[v for u, v in edges if u == tail] for tail in range(n)]
    if overfull := limit_out_degree(heads, k):
        assert edges_inside(edges, overfull) > k * len(overfull)
    else:
        assert max(map(len, heads)) <= k
    assert sorted(tuple(sorted((u, v))) for u in range(n) for v in heads[u]) == sorted(edges)


@given(graphs())
def test_peeling_always_takes_a_vertex_of_least_degree(case):
    graph, rest = Graph.from_edges(*case), nx.empty_graph(case[0])
    rest.add_edges_from(graph.edges)
    assert degeneracy(graph) == max(nx.core_number(rest).values())
    for v in smallest_last_order(graph.neighbors)[0]:
        assert rest.degree[v] == min(degree for _, degree in rest.degree)
        rest.remove_node(v)
    assert not rest


@pytest.mark.large
def test_every_public_graph_is_certified_and_agrees_with_the_published_figures(corpus):
    with (corpus / "facts.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["vertices"]]
    assert any(row["pseudoarboricity"] for row in rows)
    for row in rows:
        graph = load_graph(corpus / row["path"], ReadOptions(first=True)).graph
        value = certified(graph)
        assert value <= int(row["degeneracy"]), row["path"]
        if row["pseudoarboricity"]:
            assert value - int(row["pseudoarboricity"]) in (0, 1), row["path"]
