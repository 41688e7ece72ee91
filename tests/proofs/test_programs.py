"""The proved programs: real inputs meet their premises, and the node programs agree with them."""

import csv
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak import strategies
from symbreak.checkers import kernel
from symbreak.inputs import from_networkx, load_graph
from symbreak.proofs import programs
from symbreak.proofs.agreement import PROVED, agreement
from symbreak.proofs.code.programs import FUNCTIONS
from symbreak.reference.paper import arbdefective_coloring, mis
from tests.proofs.preconditions import UnmetError, checked_functions
from tests.support import FORMS, verified

# A fan around 0, with a tail. Its arboricity is 2, and 0 outlasts a round at A = 4.
N, US, VS = 7, [0, 0, 0, 0, 0, 1, 2, 3, 5], [1, 2, 3, 4, 5, 2, 3, 4, 6]
TRIANGLE = [0, 0, 1], [1, 2, 2]


def agreed(name, graph, **options):
    outcome = verified(name, graph, **options)
    plain = (from_networkx(graph)[0] if hasattr(graph, "edges") else load_graph(graph)).graph
    return agreement(name, plain, outcome.model, outcome.params, outcome.solution)


@pytest.fixture(scope="module")
def checked():
    folders = [Path(package.__file__).parent for package in (kernel, programs)]
    return checked_functions(file for folder in folders for file in sorted(folder.glob("*.py")))


def test_real_inputs_meet_the_preconditions_of_every_function(checked):
    everyone, level = [1] * N, checked.peel(N, US, VS, 4, 2)
    forest = checked.split_into_forests(N, US, VS, level, 4)
    assert (level, forest) == ([2, 1, 1, 1, 1, 1, 1], [1, 1, 1, 1, 1, 2, 2, 2, 2])
    assert checked.mis_by_classes(N, US, VS, [1, 1, 0, 1, 0, 1, 0], 2) == [2, 4, 6]
    tails, heads = US[:7], VS[:7]
    color = checked.arbdefective_coloring(N, US, VS, tails, heads, 5, 1, 3, 2)
    assert color == [2, 1, 2, 1, 1, 1, 1]

    # The lemmas that no program calls, or that are recalled for all arguments at once.
    child = checked.orient(N, US, VS, level)
    checked.lemma_no_cycle(US, VS, level, child, forest, 1, [0, 1], [1, 0, 2])
    checked.lemma_long_walk(tails, heads, checked.turns(N, tails, heads, 3), 3, 0)
    checked.lemma_pigeonhole(tails, heads, color, 2, 0, 5)
    checked.lemma_forest_edges(N, US, VS, 2)
    checked.lemma_outlast(N, US, VS, everyone, [1, 0, 0, 0, 0, 0, 0], 2, 4, N)
    checked.lemma_few_inside(N, US, VS, VS[::-1], US[::-1], forest[::-1], 2, everyone)
    ones = [1, 1, 1]
    checked.lemma_same_trail(*TRIANGLE, *TRIANGLE, ones, [0, 1, 2], ones, [0, 2, 1], [0, 1, 2, 0])
    checked.lemma_degeneracy(N, US, VS, 2)
    checked.lemma_onto([2, 0, 1], 1)
    checked.lemma_exactly_once(N, US, VS, VS[::-1], US[::-1])
    checked.lemma_union(ones, [1, 0, 1], [0, 1, 1])
    checked.lemma_injection([1, 0, 1], [1, 1], [1, 0, 0], 3)
    checked.lemma_least_element(*TRIANGLE, [0, 1, 1])
    checked.lemma_double_counting([1, 2, 3, 4, 5, 6], 3, 2)
    assert checked.lemma_euclid(7, 10, 21, 30) == 3
    checked.lemma_too_few_forests(N, US, VS, everyone, 1)
    assert (checked.floor_root(26, 3), checked.least_prime(24)) == (2, 29)
    assert checked.logarithmic_peel_count(5, 4, 16, 4, 4) == 13
    assert checked.constant_peel_count(3, 1, 25, 4, 2) == 3
    checked.lemma_greater_base(2, 3, 2)
    checked.lemma_greater_prime(4)
    checked.lemma_small_cofactor(10, 5, 4)
    assert {theorem.key[1] for theorem in FUNCTIONS} - checked.met == set()


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("lemma_outlast", (N, US, VS, [1] * N, [0] * N, 1, 4, N)),
        ("lemma_outlast", (2, [0, 1], [1, 0], [1, 1], [0, 0], 2, 4, 2)),
        ("mis_by_classes", (N, US[::-1], VS[::-1], [0] * N, 1)),
        ("arbdefective_coloring", (N, US, VS, US[:7], VS[:7], 4, 1, 3, 2)),
        ("arbdefective_coloring", (N, US, VS, US[:7], VS[:7], 5, 0, 3, 2)),
        ("lemma_euclid", (6, 2, 3, 1)),
    ],
)
def test_other_inputs_do_not(checked, name, arguments):
    with pytest.raises(UnmetError, match=name):
        getattr(checked, name)(*arguments)


@pytest.mark.parametrize("name", PROVED)
@settings(max_examples=25)
@given(data=st.data())
def test_the_node_programs_agree_on_generated_graphs(name, data):
    graph = data.draw(strategies.graphs())
    assert agreed(name, graph, **data.draw(strategies.parameters(name, graph))).holds


@pytest.mark.parametrize(("name", "model"), [form for form in FORMS if form[0] in PROVED])
@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.complete_graph(20)])
def test_they_agree_on_the_extremes(name, model, graph):
    assert agreed(name, graph, model=model).holds


def test_they_agree_on_the_small_public_graphs(corpus):
    with (corpus / "facts.tsv").open() as table:
        rows = [
            row for row in csv.DictReader(table, delimiter="\t") if "formats" not in row["path"]
        ]
    paths = [corpus / row["path"] for row in rows if int(row["edges"]) <= 1000]
    assert paths
    for path in paths:
        for name in PROVED:
            assert agreed(name, path).holds, (name, path)


def test_other_procedures_have_no_proved_program():
    assert agreed("quadratic-coloring", nx.path_graph(3)) is None


def _last_rarest(colors, k):
    return min(range(k, 0, -1), key=list(colors).count)


def _backward_mis(graph, removed):
    members = set()
    for v in sorted(set(graph.neighbors) - removed, reverse=True):
        if members.isdisjoint(graph.neighbors[v]):
            members.add(v)
    return frozenset(members)


@pytest.mark.parametrize(
    ("name", "module", "rule", "other"),
    [
        ("arbdefective-coloring", arbdefective_coloring, "least_used_color", _last_rarest),
        ("mis", mis, "greedy_mis", _backward_mis),
    ],
)
def test_a_change_that_the_checkers_accept_is_noticed(monkeypatch, name, module, rule, other):
    monkeypatch.setattr(module, rule, other)
    # With few colors, the classes of the MIS have edges inside.
    options = {"p": 2, "depth": 1} if name == "mis" else {}
    check = agreed(name, nx.gnm_random_graph(80, 400, seed=1), **options)
    assert (check.name, check.holds) == ("proved-program", False)
    assert "but the proved program gives" in check.witness.reason
