"""Code that is right on the vertices 0 to n - 1 passes in whichever order they are inserted."""

import networkx
import pytest

import symbreak
from symbreak.testing import assert_solves
from tests.fuzzing.targets.colorings import greedy
from tests.test_testing import failure

SMALL = {"cases": 80, "vertices": (1, 12)}


def by_place(graph):
    return networkx.convert_node_labels_to_integers(graph)


def independent(graph):
    return [v for v, color in networkx.greedy_color(graph).items() if color == 0]


def in_order(values, order):
    return [values[v] for v in order]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("order", [list, sorted])
def test_a_list_may_follow_the_labels_or_the_order_of_insertion(order):
    def flags(graph):
        return [int(v in independent(graph)) for v in order(graph)]

    shapes = "gaps,names"
    assert_solves(lambda it: in_order(greedy(it), order(it)), "coloring", shapes=shapes, **SMALL)
    assert_solves(flags, "mis", shapes=shapes, cases=80, vertices=(3, 12))


@symbreak.problem
def parents(graph, outputs):
    for v in graph:
        if graph[v] and outputs[v] not in graph[v]:
            yield symbreak.Witness("its parent is no neighbor", vertices=[v])


@pytest.mark.parametrize(
    ("function", "kind"),
    [
        (lambda graph: greedy(by_place(graph)), "coloring"),
        (lambda it: dict(zip(it, in_order(greedy(it), sorted(it)), strict=True)), "coloring"),
        (lambda graph: independent(by_place(graph)), "mis"),
        (lambda graph: networkx.maximal_matching(by_place(graph)), "matching"),
        (lambda it: {v: min(row, default=v) for v, row in by_place(it).adj.items()}, parents),
    ],
)
def test_code_that_takes_places_for_labels_passes_with_a_warning(function, kind):
    with pytest.warns(UserWarning, match="label from its place"):
        assert_solves(function, kind, **SMALL)


def test_with_gaps_a_place_is_no_label():
    assert "empty_graph([1])" in failure(lambda it: independent(by_place(it)), "mis", shapes="gaps")


def test_a_list_of_all_the_vertices_does_not_pass_for_flags():
    def wrong_in_one_order(graph):
        return [1, 0] if list(graph) == [1, 0] else independent(graph)

    message = failure(wrong_in_one_order, "mis", vertices=(2, 2))
    assert "(independent) with n = 2" in message and "give flags as True and False" in message


def test_a_valid_list_fails_for_the_limit_that_it_breaks():
    def wasteful_out_of_order(graph):
        colors = greedy(graph)
        if list(graph) != sorted(graph):
            colors[max(graph)] = len(graph)
        return in_order(colors, graph)

    for seed in range(5):
        options = {"bound": "optimum", "graphs": "paths", "vertices": (9, 9), "seed": seed}
        assert "(colors)" in failure(wasteful_out_of_order, "coloring", **options)
