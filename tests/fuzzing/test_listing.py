"""`--shapes`, and the order in which vertices and edges are inserted."""

import json
import shutil
from pathlib import Path
from random import Random

import networkx
import pytest

import symbreak
from symbreak.fuzzing.cases import Case, Fault
from symbreak.fuzzing.findings import case_of, describe, read_finding
from symbreak.fuzzing.listing import SHAPES, draw_listing
from symbreak.fuzzing.spec import TargetSpec
from symbreak.reference.generators import gnp
from symbreak.reference.graph_families import FAMILY_TESTS, GraphFamily
from symbreak.testing import assert_solves
from tests.fuzzing.support import TARGETS, report, run
from tests.fuzzing.targets.colorings import greedy

STORED = Path(__file__).parents[1] / "released/3/campaign"


def has_loops(graph):
    return networkx.number_of_selfloops(graph) > 0


TRAITS = {
    "empty": lambda graph: len(graph) == 0,
    "loops": has_loops,
    "gaps": lambda graph: any(isinstance(v, int) and v >= len(graph) for v in graph),
    "names": lambda graph: any(isinstance(v, str) for v in graph),
    "weights": lambda graph: any("weight" in data for *_, data in graph.edges(data=True)),
}


def shrunk(fails, **options):
    with pytest.raises(AssertionError) as raised:
        assert_solves(
            lambda graph: {"?": 0} if fails(graph) else greedy(graph), "coloring", **options
        )
    return eval(str(raised.value).split("\ngraph: ")[1].splitlines()[0], {"networkx": networkx})


@pytest.mark.parametrize("shape", [None, *SHAPES])
def test_a_shape_is_drawn_only_if_it_is_asked_for(shape):
    seen = set()

    def color(graph):
        seen.update(name for name, holds in TRAITS.items() if holds(graph))
        return greedy(graph)

    assert_solves(color, "coloring", cases=40, vertices=(1, 9), shapes=shape)
    assert seen == {shape} - {None}


@pytest.mark.parametrize(
    ("shape", "nodes", "edges"),
    [("empty", [], []), ("loops", [0], [(0, 0)]), ("gaps", [1], []), ("names", ["a"], [])],
)
def test_only_the_shape_that_matters_is_left_after_shrinking(shape, nodes, edges):
    graph = shrunk(TRAITS[shape], shapes=SHAPES)
    assert (list(graph), list(graph.edges)) == (nodes, edges)


def test_weights_are_shrunk():
    graph = shrunk(lambda graph: graph.size("weight") >= 40 and len(graph) > 2, shapes="weights")
    assert (len(graph), graph.size("weight")) == (3, 40)


def test_a_failure_that_needs_an_order_of_insertion_keeps_it():
    assert list(shrunk(lambda graph: list(graph) != sorted(graph))) == [1, 0]
    graph = shrunk(lambda graph: any(list(graph[v]) != sorted(graph[v]) for v in graph))
    assert list(graph) == [0, 1, 2] and any(list(graph[v]) != sorted(graph[v]) for v in graph)


@pytest.mark.parametrize("family", sorted(FAMILY_TESTS.keys() - {"connected", "planar"}))
def test_no_loop_takes_a_graph_out_of_its_family(family):
    def color(graph):
        return {} if has_loops(graph) else greedy(graph)

    with pytest.warns(UserWarning, match="not drawn: loops;"):
        assert_solves(color, "coloring", graphs=family, shapes="loops", cases=15, vertices=(3, 6))


def test_the_report_counts_each_shape_and_names_those_that_were_not_drawn(tmp_path):
    fuzz = ["fuzz", "--target", "networkx:greedy_color", "--kind", "coloring", "--cases", 30]
    done = run(tmp_path, *fuzz, "--graphs", "connected", "--shapes", ",".join(SHAPES), "--seed", 1)
    assert "cases by shape: empty 0, loops " in done.stdout and "not drawn: empty;" in done.stdout


@pytest.mark.parametrize("seed", range(12))
def test_a_finding_keeps_the_listing(tmp_path, seed):
    graph, path = gnp(6, 0.5, seed), tmp_path / "finding.json"
    case = Case(graph, seed=1, listing=draw_listing(Random(seed), graph, SHAPES, GraphFamily()))
    finding = describe(TargetSpec(), case, Fault("hang", ""), path)
    path.write_text(json.dumps(finding))
    assert case_of(read_finding(path)) == case
    finding["graph"]["nodes"].pop()
    path.write_text(json.dumps(finding))
    with pytest.raises(symbreak.InputError, match="not a whole finding"):
        read_finding(path)


def test_a_stored_campaign_with_shapes_replays_and_resumes_under_its_own_options(tmp_path):
    [path] = shutil.copytree(STORED, tmp_path / "c").glob("findings/*.json")
    fuzz = [
        "fuzz",
        "--workdir",
        TARGETS,
        "--target",
        "unlucky:with_every_shape",
        "--kind",
        "coloring",
    ]
    again = run(tmp_path, *fuzz, "--replay", path)
    assert again.returncode == 1 and "edges: a-a (weight 2)" in again.stdout
    fuzz += "--campaign", "c", "--cases", 90, "--graphs", "connected"
    assert "whose shapes is" in run(tmp_path, *fuzz).stderr
    assert (
        report(tmp_path, *fuzz, "--shapes", "loops,names,weights", status=1)["earlier_cases"] == 80
    )
