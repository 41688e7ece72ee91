import networkx
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import symbreak
from symbreak import strategies
from symbreak.reference.registry import PROCEDURES
from tests.fuzzing.support import shell

FAMILIES = sorted(set(strategies.__all__) - {"parameters", "renumbered"})
SEARCH = settings(max_examples=2000, derandomize=True, phases=[Phase.generate, Phase.shrink])


@pytest.mark.parametrize("name", FAMILIES)
@settings(max_examples=30)
@given(data=st.data(), least=st.integers(1, 30), most_forests=st.integers(1, 6))
def test_graphs_keep_to_their_limits(name, data, least, most_forests):
    family = getattr(strategies, name)
    graph = data.draw(family(min_vertices=least, max_vertices=30, max_arboricity=most_forests))
    assert list(graph) == list(range(len(graph))) and least <= len(graph) <= 30
    assert networkx.number_of_selfloops(graph) == 0
    assert symbreak.arboricity(graph).arboricity <= graph.graph["arboricity_bound"] <= most_forests


@given(strategies.planar_graphs())
def test_planar_graphs_are_planar(graph):
    assert networkx.is_planar(graph)


@pytest.mark.parametrize("name", FAMILIES)
def test_shrinking_keeps_the_property_and_ends_on_a_graph_with_fewer_vertices(name):
    """Only a local minimum is promised, so its size is not asserted."""
    met = []

    def has_a_hub(graph):
        found = any(degree >= 3 for _, degree in graph.degree) and (met or len(graph) >= 12)
        met.extend([graph] if found else [])
        return bool(found)

    family = getattr(strategies, name)(max_vertices=16)
    graph = find(family, has_a_hub, settings=SEARCH)
    assert max(degree for _, degree in graph.degree) >= 3 and len(graph) < len(met[0])


@pytest.mark.parametrize("name", FAMILIES)
def test_what_fails_on_every_graph_shrinks_to_one_vertex(name):
    graph = find(getattr(strategies, name)(), lambda _: True, settings=SEARCH)
    assert (len(graph), graph.number_of_edges()) == (1, 0)


def test_layered_graphs_have_many_levels():
    def deep(graph):
        return symbreak.run("h-partition", graph, model="congest").reached["levels"] >= 4

    family = strategies.layered_graphs(min_vertices=90, max_vertices=90)
    assert find(family, deep, settings=settings(SEARCH, phases=[Phase.generate]))


def test_the_first_check_or_run_has_nothing_left_to_import(tmp_path):
    (tmp_path / "script.py").write_text(
        "import sys, networkx, symbreak.strategies\n"
        "graph, before = networkx.path_graph(3), set(sys.modules)\n"
        "symbreak.check('mis', graph, {1}), symbreak.run('mis', graph)\n"
        "print(sorted(sys.modules.keys() - before))"
    )
    assert shell(tmp_path, "python script.py").stdout == "[]\n"


def test_a_falsifying_example_prints_as_the_call_that_rebuilds_it():
    graph = find(strategies.graphs(), lambda graph: graph.number_of_edges() == 1)
    assert repr(graph) == "networkx.Graph({0: [1], 1: [0]})"


@settings(max_examples=40)
@given(strategies.renumbered(networkx.lollipop_graph(4, 5)))
def test_renumbering_keeps_the_graph(graph):
    assert networkx.is_isomorphic(graph, networkx.lollipop_graph(4, 5))


@settings(max_examples=80)
@given(st.data(), st.sampled_from(list(PROCEDURES)), strategies.graphs(max_vertices=14))
def test_procedures_accept_their_parameters(data, procedure, graph):
    options = data.draw(strategies.parameters(procedure, graph))
    assert symbreak.run(procedure, graph, **options).verified


@pytest.mark.parametrize(
    "limits", [{"min_vertices": 0}, {"min_vertices": 41}, {"max_arboricity": 1.5}]
)
def test_bad_limits_are_refused(limits):
    with pytest.raises(symbreak.InputError, match="min_vertices"):
        strategies.graphs(**limits)
