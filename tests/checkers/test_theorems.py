"""Each procedure is held to its own kind of solution and its own bounds."""

import pytest

from symbreak.checkers import bounds
from symbreak.checkers.bounds import THEOREMS, beyond, paper
from symbreak.checkers.bounds.setting import estimate_rounds
from symbreak.checkers.costs import word_bits
from symbreak.checkers.parameters import Parameters
from symbreak.checkers.theorems import bounds_of, check_run
from tests.checkers.support import EDGES, FORESTS, N, apart, certificate, failures, figures

CLIQUE_ONLY = {"sparse-partition", "general-coloring", "general-mis", "hashed-mis"}


def setting(**params):
    return bounds.Setting(N, len(EDGES), 3, False, Parameters(a=2, **params))


def run(procedure="mis", solution=None, **cost):
    cost = certificate()["cost"] | cost
    return check_run(procedure, setting(), EDGES, solution or [2, 4], cost)


def test_the_table():
    released = {name: t for name, t in THEOREMS.items() if t.bounds.__module__ == paper.__name__}
    released["hashed-mis"] = THEOREMS["hashed-mis"]
    assert len(released) == 16 and released["hashed-mis"].bounds is beyond.hashed_mis
    assert {
        name for name, theorem in released.items() if "congest" not in theorem.models
    } == CLIQUE_ONLY


def test_a_word_holds_an_id():
    assert [word_bits(n) for n in (0, 1, 256, 257, 512, 513, 2**64)] == [8, 8, 8, 9, 9, 10, 64]


def test_an_estimate_costs_rounds():
    plain, estimated = (bounds_of("mis", setting(estimated=flag)) for flag in (False, True))
    assert plain == paper.mis(setting())
    assert estimated["rounds"] == plain["rounds"] + estimate_rounds(setting())


@pytest.mark.parametrize(
    ("procedure", "solution", "names"),
    [
        ("h-partition", [1] * 5, "degree levels"),
        ("mis", [2, 4], "independent maximal"),
        ("partial-orientation", EDGES, "out-degree deficit acyclic length"),
        ("forests", FORESTS, "partition acyclic forests rooted"),
        ("defective-coloring", [1, 2, 3, 1, 2], "defect colors"),
        ("arbdefective-coloring", [1, 1, 2, 2, 2], "arbdefect colors"),
        ("tight-coloring", [1, 2, 3, 1, 2], "proper colors"),
    ],
)
def test_every_bound_is_checked(procedure, solution, names):
    checks = run(procedure, solution)
    assert [check.name for check in checks] == [*names.split(), "rounds", "bandwidth", "phases"]
    assert failures(*checks) == {}
    applied = {name: bound for name, (_, bound) in figures(*checks).items()}
    assert applied == {**bounds_of(procedure, setting()), "bandwidth": 64}


def test_roots_are_sought_only_in_forests():
    assert list(failures(*run("forests", "nonsense"))) == ["partition"]


@pytest.mark.parametrize(("stated", "bound"), [(48, 48), (1000, 64)])
def test_a_run_cannot_state_a_wider_link(stated, bound):
    checks = run(bandwidth_bits=stated, max_message_bits=65)
    assert (list(failures(*checks)), figures(*checks)["bandwidth"]) == (["bandwidth"], (65, bound))


@pytest.mark.parametrize(("rounds", "more"), [(599, ["phases"]), (600, []), (601, ["phases"])])
def test_the_phases_add_up(rounds, more):
    checks = run(rounds=apart(rounds), phases=[{"name": name, "rounds": 300} for name in "xy"])
    assert list(failures(*checks)) == ["rounds", *more]
