"""What a campaign reaches, and that its verdict says what it did not."""

import json
import shutil
from functools import partial
from pathlib import Path
from random import Random

import pytest

from symbreak.fuzzing import random_graphs
from symbreak.fuzzing.cases import Observation
from symbreak.fuzzing.requirement import Requirement
from symbreak.fuzzing.search import Variant, _cases
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.targets import FunctionTarget
from tests.fuzzing.support import TARGETS, report, run, shell, size

HERE = Path(__file__).parent


def fuzz(target, *more):
    return ["fuzz", "--workdir", TARGETS, "--target", target, "--kind", "coloring", *more]


def test_a_function_that_is_seldom_wrong_is_caught_and_its_seed_replays(tmp_path):
    arguments = fuzz("unlucky:by_numpy", "--seed", 2, "--cases", 1600, "--fail-fast")
    [finding] = report(tmp_path, *arguments, status=1)["failures"]
    assert (size(finding), finding["reproduced"]) == ((2, 1), True)
    assert shell(tmp_path, finding["reproduce"]).returncode == 1


@pytest.mark.parametrize("limit", [32, 64, 128, 256])
@pytest.mark.parametrize("what", ["vertices", "neighbors", "colors"])
def test_the_first_four_batches_cross_every_limit(monkeypatch, what, limit):
    monkeypatch.syspath_prepend(TARGETS)
    from unlucky import LIMITED

    target = FunctionTarget(
        partial(LIMITED[what], limit), Requirement.of(TargetSpec(kind="coloring"))
    )

    def fails(case):
        return target.observe(case).fault

    cases = _cases(
        1, [32, 64, 128, 256].index(limit), [Variant(None, "", random_graphs.USUAL_SIZES)]
    )
    drawn = [next(cases), *(cases.send(Observation()) for _ in range(79))]
    assert any(fails(case) for case in drawn if case.graph.n > limit)


@pytest.mark.parametrize("sizes", [(1, 1), (3, 9), (33, 66), (300, 310), (500, 1100)])
def test_every_graph_has_a_size_that_was_asked_for(sizes):
    rng, sizes = Random(1), random_graphs.Sizes(*sizes)
    graphs = [graph for turn in range(6) for graph in random_graphs.at_a_limit(rng, sizes, turn)]
    for _ in range(10):
        graphs += random_graphs.of_a_family(rng, sizes), random_graphs.of_any_density(rng, sizes)
        graphs += [random_graphs.edited(rng, graphs[-1], sizes)] if graphs[-1].m else []
    assert all(sizes.least <= graph.n <= sizes.most for graph in graphs)


def test_the_report_has_the_largest_of_each_size(tmp_path):
    arguments = fuzz("colorings:greedy", "--seed", 1, "--cases", 50, "--vertices", "5..40")
    found = report(tmp_path, *arguments)
    assert 38 <= found["largest"]["vertices"] <= 40 and found["largest"]["colors"] >= 35
    assert found["largest"]["neighbors"] >= 34 and found["campaign"] is None


def test_the_clock_starts_when_the_target_is_loaded(tmp_path):
    (tmp_path / "late.py").write_text("import time\ntime.sleep(1)\nfrom colorings import greedy")
    arguments = ["--target", "late:greedy", "--kind", "coloring", "--seconds", 1]
    assert report(tmp_path, "fuzz", *arguments, paths=[TARGETS])["cases"] > 1


def test_a_pass_says_what_could_not_have_failed(tmp_path):
    def says(*arguments):
        return run(tmp_path, *arguments, "--seed", 1, "--cases", 3).stdout

    assert "naive answer in 3 of 3 cases" in says(*fuzz("colorings:greedy", "--bound", "n"))
    assert "not run: " in says("fuzz")


def test_a_finding_keeps_its_hash_seed_and_what_was_claimed(tmp_path, monkeypatch):
    arguments = fuzz("unlucky:with_hash_seed_seven", "--seed", 1, "--cases", 9, "--bound", "n")
    monkeypatch.setenv("PYTHONHASHSEED", "7")
    [finding] = report(tmp_path, *arguments, status=1)["failures"]
    monkeypatch.delenv("PYTHONHASHSEED")
    again = shell(tmp_path, finding["reproduce"].replace("--bound n", ""))
    assert again.returncode == 1 and "made with bound 'n', and this run has None" in again.stderr


def test_a_program_gets_a_seed_for_each_case(tmp_path):
    command = ["--command", "sh -c 'echo 0; exit $((SYMBREAK_SEED % 5 == 4))'", "--kind", "mis"]
    arguments = ["fuzz", *command, "--vertices", 1, "--seed", 1, "--cases", 80, "--fail-fast"]
    [finding] = report(tmp_path, *arguments, status=1)["failures"]
    assert (finding["kind"], finding["seed"] % 5, finding["reproduced"]) == ("crash", 4, True)


@pytest.mark.parametrize(
    ("stored", "target"),
    [(HERE / "version-1", "with_seed_zero"), (HERE.parent / "released/2/campaign", "by_random")],
    ids=["1", "2"],
)
def test_a_stored_finding_replays_and_its_campaign_resumes(tmp_path, stored, target):
    folder = shutil.copytree(stored, tmp_path / "c")
    [path] = folder.glob("findings/*.json")
    before = path.read_bytes()
    assert run(tmp_path, *fuzz(f"unlucky:{target}", "--replay", path)).returncode == 1
    resume = fuzz(f"unlucky:{target}", "--campaign", "c", "--cases", 90)
    found = report(tmp_path, *resume, status=1)
    assert (found["earlier_cases"], found["cases"], len(found["failures"])) == (80, 90, 1)
    assert path.read_bytes() == before
    assert json.loads((folder / "campaign.json").read_text())["format"] == "symbreak-campaign/2"
    path.unlink()
    said = run(tmp_path, *resume).stdout
    assert "their findings were deleted" in said and "resumed: 90 of the cases ran before" in said
    assert "no bound was given: colors" in said
