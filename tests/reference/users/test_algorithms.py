"""A user's algorithm goes down the path of ours: run, certificate, trace, verify."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import networkx
import pytest

import symbreak
from symbreak import InputError
from tests.reference.users import mine
from tests.support import cli, cli_json

ROOT = Path(__file__).parents[3]
GRAPH = networkx.relabel_nodes(networkx.wheel_graph(6), dict(enumerate("abcdef")))
PATH = networkx.path_graph("abc")


def stored(folder, algorithm, graph=GRAPH, **options):
    files = folder / "run.json", folder / "run.trace"
    result = symbreak.run(algorithm, graph, trace=files[1], **options)
    result.save(files[0])
    return result, *files


def failed(verdict):
    return {check.name: str(check.witness) for check in verdict.failures}


def returning(outputs, kind, **claims):
    @symbreak.algorithm(kind=kind, **claims)
    def program(node):
        yield node.sleep_until(2)
        return outputs[node.id]

    return symbreak.run(program, PATH)


def test_a_run_repeats_from_its_seed_and_each_node_has_its_own_stream():
    runs = [symbreak.run(mine.trial, GRAPH, seed=seed).certificate() for seed in (1, 1, 2)]
    assert runs[0] == runs[1] and runs[0]["solution"] != runs[2]["solution"]
    assert (runs[0]["format"], runs[0]["parameters"]) == ("symbreak-certificate/3", {"seed": 1})

    def draw(node):
        yield node.next_round()
        return node.random.random()

    draws = [symbreak.simulate(draw, GRAPH, seed=seed).outputs.values() for seed in (0, 1)]
    assert len({*draws[0], *draws[1]}) == 12


def test_the_solution_is_what_the_nodes_returned_in_the_graphs_labels():
    assert returning([0, 7, 0], "coloring", bound=2).solution == {"a": 0, "b": 7, "c": 0}
    assert returning([1, 0, True], "mis").solution == {"a", "c"}
    assert returning([1, 0, None], "matching").solution == [("a", "b")]
    assert returning([[None, 1], 2, None], "forests").solution == [("a", "b", 2), ("b", "c", 1)]
    assert returning([0, 1, 0], "h-partition", bound=1)


@pytest.mark.parametrize(
    ("outputs", "kind", "claims", "check", "words"),
    [
        ([0, 0, 1], "coloring", {}, "proper", "('a', 'b')"),
        ([0, 1, 2], "coloring", {"bound": lambda g: g.degree}, "colors", "'c'"),
        ([0, 1, 0], "coloring", {"rounds": 1}, "rounds", "too many rounds"),
        ([0, -1, 0], "coloring", {}, "outputs", "returned -1, not a color"),
        ([0, None, 0], "coloring", {}, "outputs", "returned None"),
        ([2, 0, 1], "mis", {}, "outputs", "returned 2, not True or False: 'a'"),
        ([1, 2, 1], "matching", {}, "outputs", "but not back: 'a', 'b'"),
        ([None] * 3, "matching", {}, "maximal", "('a', 'b')"),
        ([[1], [], []], "orientation", {}, "deficit", "'b'"),
        ([0, 0, 0], "defective", {"bound": 1}, "defect", "'b'"),
    ],
)
def test_a_wrong_answer_or_a_false_claim_fails(outputs, kind, claims, check, words):
    result = returning(outputs, kind, **claims)
    assert list(failed(result)) == [check] and words in failed(result)[check]
    assert str(result).startswith(f"FAILED: {check}") and words in repr(result)


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [
        (mine.trial, {"seed": 5}),
        (mine.chatty, {}),
        (mine.forests, {"inputs": dict.fromkeys(GRAPH, 2)}),
        (mine.upward, {}),
        (mine.one_class, {}),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_stored_run_verifies_with_its_code_and_without(algorithm, options, tmp_path):
    result, certificate, trace = stored(tmp_path, algorithm, **options)
    whole = symbreak.verify(certificate, trace=trace, algorithm=algorithm)
    assert result and whole and whole.cost_verified and whole.checks[-1].measured == 6
    without = symbreak.verify(certificate, trace=trace)
    assert without and not without.cost_verified
    assert "only the certificate's word" in str(without) and "isolation: not checked" in str(
        without
    )


def test_a_node_that_read_a_global_is_named_with_its_round(tmp_path):
    """The run has just filled this process's dict, so a fork of it would find the right colors."""
    result, certificate, trace = stored(tmp_path, mine.peeks, PATH)
    assert result and result.cost.messages == 0
    [failure] = symbreak.verify(certificate, trace=trace, algorithm=mine.peeks).failures
    assert (failure.name, failure.witness.vertices) == ("replay", ("b",))
    assert "round 1" in failure.witness.reason


def test_a_script_is_imported_only_up_to_its_first_run(tmp_path):
    source = Path(mine.__file__).read_text(encoding="utf-8") + (
        "\nimport networkx\n"
        "for algorithm in trial, peeks:\n"
        "    symbreak.run(algorithm, networkx.path_graph(3), trace='t').save('c')\n"
        "    print(symbreak.verify('c', trace='t', algorithm=algorithm).verified)\n"
    )
    (tmp_path / "script.py").write_text(source, encoding="utf-8")
    command = [sys.executable, "script.py"]
    options = {"cwd": tmp_path, "env": {"PYTHONPATH": str(ROOT)}, "text": True}
    assert subprocess.check_output(command, **options).split() == ["True", "False"]


def test_chance_from_elsewhere_is_not_reproduced(tmp_path):
    _, certificate, trace = stored(tmp_path, mine.unseeded)
    verdict = symbreak.verify(certificate, trace=trace, algorithm=mine.unseeded, replay=0)
    assert list(failed(verdict)) == ["reproduced"] and not verdict.cost_verified


def test_code_that_cannot_be_imported_afresh_leaves_isolation_undecided(tmp_path):
    local = symbreak.algorithm(kind="coloring")(lambda node: mine.chatty(node))
    _, certificate, trace = stored(tmp_path, local, networkx.empty_graph(2))
    [open_] = symbreak.verify(certificate, trace=trace, algorithm=local).failures
    assert (open_.name, open_.holds) == ("replay", None) and "top level" in open_.witness.reason


@pytest.mark.parametrize(
    ("part", "key", "value", "check"),
    [
        ("algorithm", "claims", {"colors": 99, "rounds": 120}, "claims"),
        ("algorithm", "claims", {}, "claims"),
        ("parameters", "seed", 6, "reproduced"),
    ],
)
def test_an_edited_claim_or_seed_fails_against_the_code(part, key, value, check, tmp_path):
    result, certificate, trace = stored(tmp_path, mine.trial, seed=5)
    document = result.certificate()
    document[part][key] = value
    certificate.write_text(json.dumps(document))
    verdict = symbreak.verify(certificate, trace=trace, algorithm=mine.trial, replay=0)
    assert list(failed(verdict)) == [check]


def test_code_that_only_a_file_names_is_never_imported(tmp_path, monkeypatch):
    (tmp_path / "trap.py").write_text("raise SystemError('imported')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    document = symbreak.run(mine.trial, PATH).certificate() | {"procedure": "trap:trial"}
    (tmp_path / "c").write_text(json.dumps(document))
    assert cli_json("verify", "c")["procedure"] == "trap:trial"


def test_the_commands_take_it(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    name, files = "tests.reference.users.mine:trial", (tmp_path / "c", "--trace", tmp_path / "t")
    assert "seed 3" in cli("run", name, "karate", "--seed", 3, "--out", *files).stdout
    found = cli_json("verify", *files, "--algorithm", name, "--replay", 2, "--seed", 9)
    assert (found["model"], found["cost_verified"], found["seed"]) == ("congest", True, 9)
    said = cli("run", "tests.reference.users.mine:divides", "karate", status=1).stderr
    assert "ZeroDivisionError" in said and "node 1" in said and "round 3" in said
    assert "mine.py, line" in said and "engine.py" not in said
    said = cli("run", "tests.reference.users.mine:undecorated", "karate", status=2).stderr
    assert "@symbreak.algorithm" in said


def test_the_tags_are_named_as_in_the_source_and_it_pickles_by_name():
    assert (mine.trial.tags[3], mine.trial.tags[4]) == ("TRY", "KEEP")
    assert pickle.loads(pickle.dumps(mine.trial)) is mine.trial


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: symbreak.algorithm(mine.undecorated), "kind="),
        (lambda: symbreak.algorithm(kind="mis", bound=3), "nothing to bound"),
        (lambda: symbreak.algorithm(kind="defective"), "any answer passes"),
        (lambda: symbreak.algorithm(kind="mis", rounds="n"), "rounds must be"),
        (lambda: symbreak.algorithm(kind="mis", words=0), "words must be"),
        (lambda: symbreak.algorithm(kind="mis", round=3), "unknown option"),
        (lambda: returning([1] * 3, "mis", rounds=lambda g: None), "give a number"),
        (lambda: returning([1] * 3, "mis", only_if=lambda g: g.m == 0), "does not take"),
        (lambda: symbreak.run(mine.trial, PATH, inputs={"z": 1}), "'z', which is not a vertex"),
        (lambda: symbreak.run(mine.trial, PATH, inputs={"a": {1}}), "cannot hold"),
        (lambda: symbreak.run(mine.trial, PATH, model="local"), "no LOCAL form"),
        (lambda: symbreak.run(mine.trial, PATH, seed=-1), "seed must be"),
        (lambda: symbreak.run("mis", PATH, inputs={}), "takes no inputs"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
