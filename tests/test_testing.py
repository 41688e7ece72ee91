import multiprocessing
import os
import random
import runpy
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from functools import partial

import networkx
import pytest

import symbreak
from symbreak.fuzzing import executors
from symbreak.fuzzing.targets import is_node_program
from symbreak.testing import assert_solves
from symbreak.verdicts import isolation
from tests.fuzzing.support import ROOT
from tests.fuzzing.targets import colorings, programs


def failure(*arguments, **options):
    with pytest.raises(AssertionError) as raised:
        assert_solves(*arguments, **options)
    return str(raised.value)


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("luby_mis", "luby"),
        ("cole_vishkin", "cole_vishkin"),
        ("matching", "matching"),
        ("forest_coloring", "forest_coloring"),
    ],
)
@pytest.mark.large
def test_the_examples(file, name):
    assert_solves(runpy.run_path(ROOT / f"examples/{file}.py")[name], cases=40, vertices=(1, 30))


def test_it_is_seeded_and_leaves_no_trace(tmp_path, monkeypatch):
    def calls(seed):
        def color(graph):
            seen.append((list(graph.edges), random.random()))
            return colorings.greedy(graph)

        seen = []
        assert_solves(color, "coloring", lambda g: g.degree + 1, seed=seed, cases=30)
        return seen

    monkeypatch.chdir(tmp_path)
    before = random.getstate()
    assert calls(0) == calls(0) != calls(1) and len(calls(0)) == 30
    assert random.getstate() == before and not list(tmp_path.iterdir())


def test_the_message_rebuilds_the_shrunk_graph():
    message = failure(colorings.careless, "coloring")
    graph = eval(message.split("graph: ")[1].splitlines()[0], {"networkx": networkx})
    assert len(graph) <= 6
    assert not symbreak.check("coloring", graph, colorings.careless(graph)).verified


def test_a_plain_function_may_yield_its_answer():
    def members(graph):
        yield from networkx.maximal_independent_set(graph)

    assert_solves(members, "mis", cases=20)


def test_a_matching_with_inputs_in_the_local_model():
    assert_solves(programs.told_everything, cases=20, vertices=(1, 8))


def test_a_bare_node_program_is_held_to_the_kind_and_the_bound():
    assert_solves(programs.by_id, "coloring", "degree+1", cases=10)
    assert "colors: 2 > 1" in failure(programs.by_id, "coloring", 1)


def test_the_run_that_failed_repeats_from_its_seed():
    message = failure(programs.luby_without_its_tie_break)
    seed, edge = int(message.split("seed: ")[1]), networkx.path_graph(2)
    assert not symbreak.run(programs.luby_without_its_tie_break, edge, seed=seed).verified


def test_a_false_claim_on_the_rounds_is_shrunk():
    assert "wrong-answer (rounds) with n = 6, m = 5" in failure(programs.boastful)


def test_a_failure_that_needs_its_own_seed_on_each_graph_is_shrunk():
    def color(graph):
        luck = random.Random(f"{random.random()} {graph.edges}").random()
        return dict.fromkeys(graph, 0) if luck < 0.02 else colorings.greedy(graph)

    assert "n = 2, m = 1" in failure(color, "coloring", vertices=(9, 20))


def test_a_variable_of_the_test_that_nodes_share_is_found():
    last = [0]

    @symbreak.algorithm(kind="coloring")
    def takes_a_ticket(node):
        last[0] += 1
        return last[0]
        yield

    assert "isolation" in failure(takes_a_ticket)


def test_an_exception_shows_the_users_frames_and_the_node():
    message = failure(programs.raises)
    assert "programs.py" in message and "engine.py" not in message and "raised by node" in message


def test_chance_that_is_not_the_nodes_own_is_found():
    assert "node.random" in failure(programs.shares_its_dice)


def test_without_fork_it_warns_that_isolation_is_not_checked(monkeypatch):
    monkeypatch.delattr(os, "fork")
    with pytest.warns(UserWarning, match="isolation, since this system cannot fork"):
        assert_solves(programs.greedy, cases=30)


def test_an_endless_loop_is_a_hang(monkeypatch):
    def spins(graph):
        while True:
            pass

    monkeypatch.setattr(executors, "ALGORITHM_SECONDS", 0.05)
    message = failure(spins, "mis")
    assert "hang" in message and "in spins" in message


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ((colorings.greedy,), "with kind"),
        ((colorings.greedy, "colouring"), "unknown kind"),
        ((colorings.greedy, "coloring", "n**2"), "formula"),
        ((colorings.greedy, "defective"), "add bound"),
        ((programs.luby, None, 3), "does not apply"),
        ((programs.luby, "coloring"), "its kind is mis"),
        ((programs.on_nothing,), "took none of"),
        (("mis",), "takes a function"),
    ],
)
def test_bad_usage(arguments, complaint):
    with pytest.raises(symbreak.InputError, match=complaint):
        assert_solves(*arguments)


def test_a_node_that_spins_only_when_it_is_alone_breaks_isolation(monkeypatch):
    arrived = []

    @symbreak.algorithm(kind="coloring")
    def waits_for_all(node):
        arrived.append(node.id)
        yield node.next_round()
        while len(arrived) < node.n:
            pass
        return node.id

    monkeypatch.setattr(isolation, "SPARE_SECONDS", 0.05)
    message = failure(waits_for_all, vertices=(2, 2))
    assert "isolation" in message and "still running" in message and "n = 2, m = 0" in message


def test_a_node_that_spins_is_a_hang_off_the_main_thread_too(monkeypatch):
    def spins(node):
        yield node.next_round()
        while True:
            pass

    monkeypatch.setattr(executors, "ALGORITHM_SECONDS", 0.02)
    monkeypatch.setattr("symbreak.processes.REPEAT_SECONDS", 0.02)
    with ThreadPoolExecutor(1) as pool:
        assert "hang" in pool.submit(failure, spins, "mis", vertices=(1, 1)).result()


@pytest.mark.parametrize("stop", [partial(os._exit, 1), partial(time.sleep, 1000)])
def test_a_replay_that_could_not_run_is_a_warning_and_no_finding(monkeypatch, stop):
    pid = os.getpid()

    def needs_its_process(node):
        yield node.next_round()
        return node.id if os.getpid() == pid else stop()

    monkeypatch.setattr(isolation, "WAIT_FACTOR", 0.1)
    with pytest.warns(UserWarning, match="not fully checked: isolation"):
        assert_solves(needs_its_process, "coloring", cases=30, vertices=(1, 4))


def in_a_worker(folder):
    warnings.simplefilter("error")
    assert_solves(programs.greedy, cases=30, vertices=(1, 6))
    certificate, trace = folder / "run.json", folder / "run.trace"
    symbreak.run("mis", networkx.path_graph(3), trace=trace).save(certificate)
    return symbreak.verify(certificate, trace=trace).verified, failure(programs.shares_its_dice)


def test_nodes_are_replayed_in_the_worker_of_a_pool(tmp_path):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        verified, message = pool.apply(in_a_worker, [tmp_path])
    assert verified and "isolation" in message


def test_a_second_call_says_that_the_first_has_filled_a_global():
    sizes = set()

    @symbreak.algorithm(kind="coloring")
    def peeks(node):
        sizes.add(node.id)
        yield node.next_round()
        return node.id + len(sizes)

    assert "also with earlier cases: sizes" in failure(peeks, vertices=(2, 2))
    with pytest.warns(UserWarning, match="sizes may still hold"):
        assert_solves(peeks, cases=30, vertices=(2, 2))
    with warnings.catch_warnings(action="error"):
        for _ in range(2):
            assert_solves(programs.greedy, cases=5, vertices=(2, 2))


def test_replayed_nodes_print_nothing_to_a_notebooks_stream(tmp_path):
    def talks(node):
        print(os.getpid(), flush=True)
        return node.id
        yield

    with (tmp_path / "cell").open("a") as cell, redirect_stdout(cell):
        assert_solves(talks, "coloring", cases=30, vertices=(1, 3))
    assert set((tmp_path / "cell").read_text().split()) == {str(os.getpid())}


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are lazy from Python 3.14")
def test_an_annotation_may_name_what_only_a_type_checker_imports():
    scope = {"greedy": colorings.greedy}
    exec("def color(graph: Absent[int]): return greedy(graph)", scope)
    exec("def by_id(v: Node):\n yield\n return v.id", scope)
    assert_solves(scope["color"], "coloring", cases=5)
    assert is_node_program(scope["by_id"])
