"""The proofs of the built-in procedures fail when a bug is planted in the text that runs."""

from unittest.mock import Mock

import networkx as nx
import pytest

import symbreak
from symbreak.proofs.code import why3
from symbreak.proofs.nodes import procedures
from symbreak.proofs.nodes.library import Library
from symbreak.proofs.nodes.proved_program import Bug, all_files, with_used_files
from symbreak.proofs.nodes.solver import open_goals
from symbreak.proofs.nodes.verification import proof_of
from symbreak.reference import run
from symbreak.reference.registry import PROCEDURES

needs_why3 = pytest.mark.skipif(not why3.is_installed(), reason=f"no Why3: {why3.INSTALL}")

STEPS = 700_000  # Every true goal needs fewer, and each refusal takes them all.
SLEEP = "        yield node.sleep_until(start + plan.peels)\n"
LABELS = '    node.phase("forest-labels")\n'
SPARSE = '    node.reach("levels", top.levels[node.id])\n'
NOTE = "        node.note(color=color + 1)\n"
WASTE = "    yield node.next_round()\n"
# The proof file, the module, its text and the bug, and what the first open goal speaks of.
BUGS = {
    "a threshold one too high": (
        "h_partition",
        "paper.h_partition",
        ("plan.threshold):", "plan.threshold + 1):"),
        "keeps the guarantee",
    ),
    "a threshold one too low": (
        "h_partition",
        "sequential.rules",
        ("active_neighbors <= threshold", "active_neighbors < threshold"),
        "keeps the guarantee",
    ),
    "a planned threshold one too high": (
        "h_partition_program",
        "paper.h_partition",
        ("Peeling(threshold, peels,", "Peeling(threshold + 1, peels,"),
        "plan.threshold == A",
    ),
    "a wasted round in CONGEST": (
        "h_partition",
        "paper.h_partition",
        (SLEEP, f"{SLEEP}    {WASTE}"),
        "ends by the round of the return",
    ),
    "a wasted round before the labels": (
        "forest_labels",
        "paper.forests",
        (LABELS, LABELS + WASTE),
        "keeps the guarantee",
    ),
    "a wasted round at the very end": (
        "sparse_partition",
        "paper.sparse_partition",
        (SPARSE, SPARSE + WASTE),
        "halted(u, r)",
    ),
    "a peeling too few": (
        "schedule",
        "sequential.schedules",
        ("return ceil_log(1 + slack / 2, a)", "return ceil_log(1 + slack / 2, a) - 1"),
        "power_reaches",
    ),
    "a message of nine words": (
        "h_partition",
        "paper.h_partition",
        ("(Tag.JOINED, i)", "(Tag.JOINED, i, 0, 0, 0, 0, 0, 0, 0)"),
        "fits the link",
    ),
    "a label too large for the link": (
        "forest_labels",
        "paper.forests",
        ("(Tag.LABEL, label)", "(Tag.LABEL, label * node.n**8)"),
        "fits the link",
    ),
    "a message to a node that is no neighbor": (
        "forest_labels",
        "paper.forests",
        ("node.send(parent,", "node.send(0,"),
        "the link exists",
    ),
    "a tie that points both ways": (
        "forest_labels",
        "sequential.rules",
        ("(rank < other_rank)", "(rank != other_rank)"),
        "parents_of",
    ),
    "a level that may be missing": (
        "h_partition",
        "paper.h_partition",
        ("level or top.levels[node.id]", "top.levels[node.id]"),
        "the key is in the dict",
    ),
    "two edges on one link": (
        "learning",
        "sequential.rules",
        ("edge_number % nodes", "edge_number // 2 % nodes"),
        "relay(node.id, x)",
    ),
    "a point at which a parent may agree": (
        "recoloring",
        "sequential.polynomials",
        ("q)) <= step.budget:", "q)) <= step.budget + 1:"),
        "value_at",
    ),
    "a wasted round in each of Linial's steps": (
        "recoloring",
        "steps.recoloring",
        (NOTE, f"{NOTE}    {WASTE}"),
        "ends by the round of the return",
    ),
    "a field that is too small for the parents": (
        "linial_schedule",
        "sequential.polynomials",
        ("(budget + 1) + 1)", "(budget + 1))"),
        "works(palette, needed, d)",
    ),
    "a neighbor that is counted twice": (
        "local_peeling",
        "sequential.learned",
        ("active[u] -= 1", "active[u] -= 2"),
        "the invariant",
    ),
}


def goals_of(file, edits=None):
    library = Library(edits)
    return proof_of(library, library.file(file).claims).goals


@needs_why3
@pytest.mark.large
@pytest.mark.parametrize("name", BUGS)
def test_a_planted_bug_leaves_the_right_goal_open(name):
    file, module, (old, new), meaning = BUGS[name]
    unchanged = {goal.task for goal in goals_of(file)}
    goals = goals_of(file, Bug(f"symbreak.reference.{module}", old, new).edits())
    with why3.started() as prover:
        found = next(open_goals(prover, [x for x in goals if x.task not in unchanged], STEPS), None)
    assert found and meaning in found.meaning


@pytest.mark.parametrize("proved", procedures.PROCEDURES, ids=lambda proved: proved.name)
def test_each_proof_is_of_the_program_that_run_executes(proved, monkeypatch):
    claim = Library().file(proved.files()[-1]).claims[-1]
    assert claim.directive.keyword == "program"
    monkeypatch.setattr(run, "with_parameters", spy := Mock(wraps=run.with_parameters))
    assert symbreak.run(proved.name, nx.path_graph(3)).verified
    assert claim.function.runs is spy.call_args.args[0] is PROCEDURES[proved.name].program
    assert proved.bug.edits()


def test_every_proof_file_belongs_to_an_obligation():
    files = [name for each in (*procedures.PROCEDURES, procedures.LIBRARY) for name in each.files()]
    assert sorted(with_used_files(files)) == sorted(all_files())


def test_the_goals_do_not_change_from_one_translation_to_the_next():
    assert goals_of("forest_labels") == goals_of("forest_labels")
