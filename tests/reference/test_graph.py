"""A graph gives the same edges in both of its forms."""

from hypothesis import given

from symbreak.checkers.colorings import check_proper
from symbreak.checkers.shapes import EdgeColumns, ends
from symbreak.reference.graph import Graph
from symbreak.strategies import graphs


@given(graphs(max_vertices=12))
def test_the_columns_hold_the_edges_in_order(drawn):
    graph = Graph.from_edges(len(drawn), drawn.edges)
    columns = graph.edge_columns
    assert list(columns) == graph.edges
    assert list(columns[1:3]) == graph.edges[1:3]
    assert ends(columns) == ends(graph.edges)


def test_columns_that_are_out_of_order_verify_nothing():
    assert check_proper(3, EdgeColumns([0, 1], [1, 2]), [1, 2, 1]).holds
    assert not check_proper(3, EdgeColumns([1, 0], [2, 1]), [1, 2, 1]).holds
