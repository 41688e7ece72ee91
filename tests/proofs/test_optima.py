import networkx as nx
import pytest

from symbreak.proofs.exhaustive import brute_force, graphs
from symbreak.proofs.optima import Optima, chromatic_number, least_arbdefect, optima
from symbreak.reference import generators
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.sequential.arboricity import exact_arboricity


def ours(graph):
    return Graph.from_edges(len(graph), graph.edges)


@pytest.mark.parametrize("index", [0, 1, 2, 7, 52, 208, 700, 1100, 1252])
def test_optima_agree_with_brute_force(index):
    graph = graphs.atlas()[index]
    sizes = [chosen.bit_count() for chosen in brute_force.maximal_independent_sets(graph)]
    assert optima(graph, 2) == Optima(
        brute_force.chromatic_number(graph),
        brute_force.arboricity(graph),
        brute_force.least_arbdefect(graph, 2),
        min(sizes),
        max(sizes),
    )


def test_optima_of_known_graphs():
    assert optima(ours(nx.petersen_graph()), 2) == Optima(3, 2, 1, 3, 4)
    assert optima(ours(nx.karate_club_graph()), 4) == Optima(5, 3, 1, 4, 20)


def test_a_limit_gives_none_and_not_a_guess():
    assert chromatic_number(graphs.myciel(4), effort=100) is None
    assert optima(graphs.queens(5), 4) == Optima(5, 7, 1, 3, 5)
    assert least_arbdefect(generators.complete(40), 2) is None


def test_k_must_be_positive():
    with pytest.raises(InputError, match="at least 1"):
        optima(graphs.myciel(3), 0)


def test_brute_force_agrees_with_other_methods():
    for graph, theirs in list(zip(graphs.atlas(), nx.graph_atlas_g(), strict=True))[1::7]:
        cliques = nx.find_cliques(nx.complement(theirs))
        sets = {sum(1 << v for v in clique) for clique in cliques}
        assert brute_force.maximal_independent_sets(graph) == sets
        assert brute_force.arboricity(graph) == exact_arboricity(graph).value


def test_the_graphs_are_the_ones_named():
    built = graphs.myciel(3), graphs.myciel(4), graphs.queens(5)
    assert [(graph.n, graph.m) for graph in built] == [(11, 20), (23, 71), (25, 160)]
    assert nx.is_isomorphic(nx.Graph(graphs.myciel(4).edges), nx.mycielski_graph(5))
    assert len(set(graphs.numberings())) == 1 + 1 + 2 + 8 + 64 + 1024
