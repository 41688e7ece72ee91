"""Claims against the optimum, and answers that need not be maximal, in a campaign."""

import json

import networkx
import pytest

from symbreak.fuzzing.cases import Case, Fault
from symbreak.fuzzing.findings import describe
from symbreak.fuzzing.spec import TargetSpec
from symbreak.reference.graph import Graph
from symbreak.testing import assert_solves
from tests.fuzzing.support import report, run, shell, size
from tests.fuzzing.targets import programs
from tests.test_testing import failure

SMALL = {"cases": 80, "vertices": (1, 9)}


def test_a_maximal_matching_has_half_of_the_optimum_and_no_more(tmp_path):
    assert_solves(networkx.maximal_matching, "matching", at_least="optimum/2", **SMALL)
    fuzz = ["fuzz", "--target", "networkx:maximal_matching", "--kind", "matching", "--fail-fast"]
    [finding] = report(tmp_path, *fuzz, "--at-least", "optimum", "--seed", 1, status=1)["failures"]
    assert (finding["cause"], size(finding)) == ("at-least", (4, 3))
    assert "must be at least 2" in shell(tmp_path, finding["reproduce"]).stdout


def test_a_heaviest_matching_passes_by_weight_whatever_the_shapes():
    shapes = "empty,loops,gaps,names,weights"
    assert_solves(
        networkx.max_weight_matching, "matching", at_least="optimum", shapes=shapes, **SMALL
    )

    def largest(graph):
        return networkx.max_weight_matching(graph, maxcardinality=True)

    assert "n = 4, m = 3" in failure(largest, "matching", at_least="optimum", shapes=shapes)


def test_an_algorithm_is_held_to_the_optimum_too():
    assert "(colors) with n = 4, m = 3" in failure(programs.greedy, bound="optimum")


def test_an_answer_that_need_not_be_maximal(tmp_path):
    assert "maximal" in failure(lambda graph: set(), "mis")
    assert "independent" in failure(set, "mis", maximal=False)
    done = run(
        tmp_path, "fuzz", "--command", "true", "--kind", "mis", "--not-maximal", "--cases", 9
    )
    assert done.returncode == 0 and "maximal: not checked" in done.stdout


@pytest.mark.large
def test_cases_whose_optimum_is_out_of_reach_are_counted_and_are_no_findings(tmp_path):
    hard, claim = networkx.gnp_random_graph(140, 0.5, 1), ("coloring", "1.9*optimum")
    graphs = iter([networkx.path_graph(2), hard])
    with pytest.warns(UserWarning, match="out of reach in 1 of 2 cases"):
        assert_solves(networkx.greedy_color, *claim, graphs=lambda *_: next(graphs), cases=2)
    assert "undecided" in failure(networkx.greedy_color, *claim, graphs=lambda *_: hard, cases=1)

    (tmp_path / "hard.g6").write_bytes(networkx.to_graph6_bytes(hard))
    options = ["--target", "networkx:greedy_color", "--kind", claim[0], "--bound"]
    done = run(tmp_path, "sweep", "hard.g6", *options, claim[1], "--junit", "out.xml")
    assert done.returncode == 3 and "out of reach in 1 of 1 case" in done.stdout
    assert 'skipped="1"' in (tmp_path / "out.xml").read_text()
    case, path = Case(Graph.from_edges(140, hard.edges), seed=0), tmp_path / "finding.json"
    path.write_text(json.dumps(describe(TargetSpec(), case, Fault("wrong-answer", ""), path)))
    done = run(tmp_path, "fuzz", "--replay", path, *options, claim[1])
    assert done.returncode == 3 and "UNDECIDED: not checked: colors" in done.stdout
