"""Test each branch of trial coloring, and each way in which a node stays uncolored."""

import pytest

from symbreak.checkers.bounds import Setting
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.theorems import bounds_of
from symbreak.inputs import load_graph
from symbreak.reference.rivals.trial_coloring import _good_groups
from symbreak.steps import Tally
from tests.reference.rivals.support import noted, rounds_in

DENSE = load_graph("gnm:150,6000").graph


@pytest.mark.parametrize("branch", [None, "trials"])
def test_a_few_trials_leave_at_most_n_edges(branch):
    run, _ = noted("trial-coloring", DENSE, branch=branch)
    assert 1 <= run.reached["trials"] <= 4 and rounds_in(run, "learn") <= 3


def test_out_of_tries_the_rest_is_learned():
    run, _ = noted("trial-coloring", DENSE, tries=0)
    assert run.reached["out_of_tries"] and rounds_in(run, "learn") == 2 + 40


def test_each_leader_colors_its_group_from_its_own_palette():
    run, notes = noted("trial-coloring", DENSE, branch="groups")
    groups = -(-DENSE.max_degree // 8)
    assert (run.reached["groups"], run.cost.rounds) == (groups, 21)
    group_of = {v: values["group"] for _, v, values in notes if "group" in values}
    assert group_of == {v: (color - 1) // 40 + 1 for v, color in enumerate(run.solution)}


def test_a_group_of_more_than_n_edges_is_learned():
    run, _ = noted("trial-coloring", load_graph("grid:9,9").graph, branch="groups")
    assert "groups" not in run.reached and rounds_in(run, "learn") == 4


def test_a_group_whose_palette_might_not_do_is_left_over():
    groups, star = Tally({4: 1}, 1, 1), Tally({0: 3, 1: 1, 2: 1, 3: 1}, 6, 3)
    assert _good_groups(groups, star, 5, width=3) == {1: (4,)}
    assert _good_groups(groups, star, 5, width=4) == {0: (0, 1, 2, 3), 1: (4,)}


@pytest.mark.parametrize(("degree", "rounds"), [(21**4 - 1, 1 + 3 * 48 + 3), (21**4, 21)])
def test_the_bound_changes_branch_at_log_n_to_the_fourth(degree, rounds):
    bounds = bounds_of("trial-coloring", Setting(2**20, 2**30, degree, False, Parameters()))
    assert bounds["rounds"] == rounds and bounds["colors"] <= 7 * degree
