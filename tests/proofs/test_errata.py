import json
import re
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

from symbreak.checkers.parameters import Parameters
from symbreak.checkers.verdict import Check
from symbreak.cli import main
from symbreak.proofs.errata import ERRATA, Demonstration, partition, recursion
from symbreak.proofs.errata.erratum import EPSILON
from symbreak.reference.generators import forests, path
from symbreak.reference.model.engine import Network, simulate
from symbreak.reference.paper import defective_coloring
from symbreak.reference.paper.partial_orientation import partial_orientation
from symbreak.reference.paper.proper_coloring import run_near_linear_coloring
from symbreak.reference.paper.quadratic_coloring import run_quadratic_coloring
from symbreak.reference.sequential.arboricity import exact_arboricity
from symbreak.reference.sequential.polynomials import next_color, plan_recoloring
from symbreak.reference.sequential.rules import degree_threshold
from symbreak.reference.steps.recoloring import recolor
from symbreak.reference.steps.subgraph import whole_graph

ROOT = Path(__file__).parents[2]
HOLDS, FAILS, UNDECIDED = Check("c", True), Check("c", False), Check("c", None)


def errata(*arguments):
    return CliRunner().invoke(main, ["errata", *arguments])


@pytest.fixture(scope="module")
def output():
    result = errata()
    assert result.exit_code == 0, result.output
    return result.stdout


def test_every_erratum_is_reproduced(output):
    assert re.findall(r"^(\S+) \(.*\): reproduced$", output, re.MULTILINE) == list(ERRATA)


def test_the_page_has_each_erratum_with_its_place_and_the_figures_of_the_command(output):
    page = (ROOT / "docs/theory/errata.md").read_text(encoding="utf-8")
    sections = re.findall(
        r"^## `(\S+)`\n\n\*\*(.*?)\.\*\*.*?```text\n(.*?)\n```", page, re.M | re.S
    )
    expected = [
        (e.key, f"{e.kind.capitalize()} in {e.where}", [line[2:] for line in block.split("\n")[3:]])
        for e, block in zip(ERRATA.values(), output.split("\n\n")[:-1], strict=True)
    ]
    assert [(key, place, figures.split("\n")) for key, place, figures in sections] == expected


def test_the_code_cites_only_errata_that_exist():
    source = "".join(file.read_text(encoding="utf-8") for file in ROOT.glob("reference/**/*.py"))
    cited = re.findall(r"`(.*?)`", "".join(re.findall(r"errat(?:um|a)((?:,? `.*?`)+)", source)))
    assert cited
    assert set(cited) <= ERRATA.keys()


def test_json_has_the_chosen_keys_once_each():
    result = errata("mis-stop", "level-count", "mis-stop", "--json")
    found = json.loads(result.stdout)["errata"]
    assert [(e["key"], e["reproduced"]) for e in found] == [
        ("mis-stop", True),
        ("level-count", True),
    ]
    assert found[1]["printed"] == [
        {"name": "lone vertex: levels", "holds": False, "measured": 1, "bound": 0}
    ]


def test_an_unknown_key_is_bad_usage():
    result = errata("peel")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "or choose from peel-count" in result.stderr


@pytest.mark.parametrize(
    ("printed", "repaired"),
    [
        ([], [HOLDS]),
        ([FAILS], []),
        ([FAILS, HOLDS], [HOLDS]),
        ([UNDECIDED], [HOLDS]),
        ([FAILS], [HOLDS, FAILS]),
        ([FAILS], [UNDECIDED]),
    ],
)
def test_nothing_less_than_a_failure_and_a_repair_counts(printed, repaired):
    assert not Demonstration("w", printed, repaired).reproduced


@pytest.mark.parametrize(
    ("key", "module", "name", "undone"),
    [
        ("large-slack", partition, "peel_count", lambda a, q: partition.ceil_of_log(2 / q, a)),
        ("mis-stop", recursion, "mis_depth", lambda a, p: recursion.levels_as_printed(a, p, p**4)),
        ("no-shrink", recursion, "branching", lambda a, epsilon, exponent: 2),
        ("recursion-target", recursion, "shrunk", lambda alpha, epsilon, p: 0),
    ],
)
def test_a_broken_repair_fails_the_command(monkeypatch, key, module, name, undone):
    monkeypatch.setattr(module, name, undone)
    result = errata(key)
    assert result.exit_code == 1
    assert "NOT REPRODUCED" in result.stdout


def test_the_printed_sparse_partition_works_where_its_range_is_not_empty():
    assert partition.sparse_partition_as_printed(path(2), 1, Fraction(2)) == {0: 1, 1: 1}


def test_the_witness_of_large_slack_has_the_arboricity_that_it_claims():
    assert exact_arboricity(partition.padded_clique(16, 8)).value == 16


def test_lemma_7_7_is_an_upper_bound():
    for p in 4, 5, 7, 13, 50:
        for a in [*range(1, 200), 10**6, 2**64]:
            assert (p / (3 + EPSILON)) ** recursion.levels_as_printed(a, p, stop=p) <= a


class Renamed:
    """A node whose ID is one of n colors."""

    def __init__(self, node, color, n):
        self.node, self.id, self.n = node, color, n

    def __getattr__(self, name):
        return getattr(self.node, name)


def test_coloring_once_by_theorem_5_1_frees_the_levels_of_the_size_of_the_ids(monkeypatch):
    graph = forests(120, 8)

    def defective_rounds(palette):
        params = Parameters(a=8, p=5, depth=2, palette=palette)
        run = run_near_linear_coloring(Network(graph), params)  # Its contracts check the coloring.
        assert run.reached["depth"] == 2
        return sum(phase.rounds for phase in run.cost.phases if phase.name == "defective-coloring")

    def after_coloring_once(ids):
        first = run_quadratic_coloring(Network(graph), Parameters(a=8, palette=ids))
        colors = plan_recoloring(ids, degree_threshold(8, EPSILON), defect=0).palette

        def from_those_colors(node, listeners, plan):
            return recolor(Renamed(node, first.solution[node.id] - 1, colors), listeners, plan)

        monkeypatch.setattr(defective_coloring, "recolor", from_those_colors)
        return defective_rounds(colors)

    few, many = 2**14, 2**48
    from_ids = defective_rounds(few), defective_rounds(many)
    assert 0 < after_coloring_once(many) == after_coloring_once(few) <= from_ids[0] < from_ids[1]


def test_the_colors_that_algorithm_7_needs_follow_from_what_all_nodes_know():
    graph, params = forests(400, 2), Parameters(a=2, t=1, peels=0)

    def program(node):
        return (yield from partial_orientation(node, whole_graph(node), params))

    orientations = simulate(program, Network(graph)).outputs
    top = orientations[0].top
    plan = plan_recoloring(graph.n, degree_threshold(2, EPSILON), defect=2)
    colors = {v: v for v in top.levels}
    for step in plan.steps:
        colors = {
            v: next_color(step, colors[v], [colors[u] for u in near if top.levels[u] == level])
            for v, near in top.graph.neighbors.items()
            for level in [top.levels[v]]
        }
    assert plan.steps
    assert [o.rank for o in orientations] == [colors[v] + 1 for v in range(graph.n)]
