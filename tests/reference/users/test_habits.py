"""Correct code passes however it is written and wherever it stands, and odd code is told why."""

import os
import pickle
import subprocess
import sys
from functools import partial

import networkx
import pytest

import symbreak
from symbreak import InputError, ModelError
from symbreak.testing import assert_solves
from tests.reference.users import mine
from tests.reference.users.test_algorithms import PATH, ROOT, failed, returning, stored
from tests.support import cli

SOURCE = """
import symbreak
@symbreak.algorithm(kind="coloring")
def own(node):
    yield node.next_round()
    return node.id
"""


def loose(node, bits=4000):
    node.phase(1)
    node.multicast(node.neighbors, (0, 2**bits))
    yield node.sleep_until(1.0)
    yield node.listen(until=6 / 2)
    return node.id


from_a_partial = symbreak.algorithm(kind="coloring", model="local")(partial(loose))


@symbreak.algorithm(kind="coloring")
def by_identity(node):
    node.multicast(node.neighbors, (mine.Tag.TRY,))
    return node.id + 3 * sum(tag is mine.Tag.TRY for _, (tag,) in (yield node.next_round()))


def test_a_partial_with_floats_for_rounds_a_number_for_a_phase_and_long_messages(tmp_path):
    _, certificate, trace = stored(tmp_path, from_a_partial, PATH)
    verdict = symbreak.verify(certificate, trace=trace, algorithm=from_a_partial)
    assert verdict and "would go unnoticed" in verdict.scope[-1]
    assert pickle.loads(pickle.dumps(from_a_partial)) is from_a_partial
    with pytest.raises(InputError, match="send it as several"):
        symbreak.simulate(partial(loose, bits=20_000), PATH, model="local", trace=trace)


def test_parents_may_be_any_collection():
    assert returning([range(1, 2), {2: "x"}.keys(), ()], "orientation")


def test_a_replay_says_that_links_carry_no_classes_and_whose_code_it_ran(tmp_path):
    _, certificate, trace = stored(tmp_path, by_identity, PATH)
    verdict = symbreak.verify(certificate, trace=trace, algorithm=by_identity)
    assert "plain ints" in failed(verdict)["replay"] and "was given" not in str(verdict)
    assert "mine:unseeded was given" in str(symbreak.verify(certificate, algorithm=mine.unseeded))


def test_a_package_that_exports_it_and_a_script_that_only_verifies(tmp_path):
    (tmp_path / "pack").mkdir()
    (tmp_path / "pack/__init__.py").write_text("from .inner import own")
    (tmp_path / "pack/inner.py").write_text(SOURCE)
    script = """
import os, networkx, pack
depth = os.environ["DEPTH"] = os.environ.get("DEPTH", "") + "+"
if len(depth) > 2:
    raise SystemExit(os.mkdir("endless"))
for algorithm in own, pack.own:
    if depth == "+":
        symbreak.run(algorithm, networkx.path_graph(2), trace="t").save("c")
    assert symbreak.verify("c", trace="t", algorithm=algorithm)
"""
    (tmp_path / "script.py").write_text(SOURCE + script)
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.check_call([sys.executable, "script.py"], cwd=tmp_path, env=environment)
    assert not (tmp_path / "endless").exists()


def test_a_file_is_never_mistaken_for_another_of_its_name(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    for folder in "old", "new":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "twin.py").write_text(SOURCE)
    cli("run", f"{tmp_path}/old/twin.py:own", "petersen")
    for other in "new/twin.py", "new/twin", "typo/twin.py":
        assert "old" in cli("run", f"{tmp_path}/{other}:own", "petersen", status=2).stderr


def test_an_exit_a_fraction_of_a_round_and_a_wait_that_is_not_yielded():
    def exits(node):
        yield sys.exit(0)

    def halves(node):
        yield node.listen(until=2.5)

    def delegates(node):
        yield from node.next_round()

    for program, cause in (exits, "halts by `return`"), (halves, "a whole number"):
        with pytest.raises(ModelError, match=cause):
            symbreak.simulate(program, PATH)
    with pytest.raises(TypeError, match="plain `yield`"):
        symbreak.simulate(delegates, PATH)


def test_a_node_program_is_told_from_a_function_of_the_graph():
    def members(graph: "networkx.Graph[Node]"):  # noqa: F821
        yield from networkx.maximal_independent_set(graph)

    assert_solves(members, "mis", cases=3)
    assert_solves(lambda node: loose(node, bits=1), "coloring", cases=3)
    with pytest.raises(InputError, match="a pair"):
        assert_solves(members, "mis", vertices=5)


def test_a_sweep_takes_the_graph_without_vertices(tmp_path):
    (tmp_path / "g").write_text("?\n")
    cli(
        "sweep",
        tmp_path / "g",
        "--target",
        "tests.reference.users.mine:upward",
        "--workdir",
        ROOT,
        "--campaign",
        tmp_path / "c",
    )
