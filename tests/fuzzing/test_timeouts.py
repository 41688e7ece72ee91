"""Slow code is reported as slow, a hang as a hang, and a campaign ends when its time is up."""

import time
from contextlib import closing

import pytest

from symbreak.fuzzing import executors
from symbreak.fuzzing.cases import Case
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.fuzzing.search import Batch, SearchSettings
from symbreak.fuzzing.sessions import executor_for
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.timeouts import Timeout
from symbreak.reference.generators import complete
from tests.fuzzing.support import TARGETS, report, run


def test_the_limits_of_a_case():
    def seconds(n, **options):
        return pytest.approx(Timeout(complete(n), 2, **options).left(), abs=1)

    assert seconds(9) == 12 and seconds(259) == 82
    assert seconds(259, chosen=3) == 3 and seconds(9, factor=1 / 8) == 0.25
    soon = time.time() + 5
    assert seconds(9, deadline=soon) == 12 and seconds(259, deadline=soon) == 5


@pytest.fixture
def sleeper(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import symbreak, time\n"
        "def sleeps(graph):\n"
        "    time.sleep(0.3 if len(graph) == 1 else 1000)\n"
        "    return [0]\n"
        "def at_once(graph):\n"
        "    return [0]\n"
        "@symbreak.problem\n"
        "def thorough(graph, outputs):\n"
        "    time.sleep(1.1)\n"
        "    return []\n"
    )
    return {"workdir": str(tmp_path), "kind": "mis"}


@pytest.mark.parametrize(
    "code",
    [
        {"target": "mine:sleeps"},
        {"command": "sh -c 'sleep 0.3; echo 0'"},
        {
            "command": "sh -c 'while read n m; do sleep 0.3; echo 0; echo .; done'",
            "persistent": True,
        },
    ],
    ids=["target", "command", "persistent"],
)
def test_past_the_default_limit_a_case_is_slow_and_past_a_chosen_one_a_hang(
    sleeper, monkeypatch, code
):
    monkeypatch.setattr(executors, "EXTERNAL_SECONDS", 0.1)
    monkeypatch.setattr("symbreak.fuzzing.timeouts.HANG_FACTOR", 500)
    monkeypatch.setattr("symbreak.fuzzing.command.MAX_START_SECONDS", 0)
    case = Case(complete(1), seed=0)
    with closing(executor_for(TargetSpec(**code, **sleeper))) as executor:
        seen = executor.observe(case)
    assert seen.fault is None and seen.slow > 0.1
    with closing(executor_for(TargetSpec(0.1, **code, **sleeper))) as executor:
        assert executor.observe(case).fault.kind == "hang"


@pytest.mark.large
def test_a_hang_under_the_default_limit_shows_only_the_users_frames(sleeper, monkeypatch, tmp_path):
    monkeypatch.setattr(executors, "EXTERNAL_SECONDS", 0.2)
    with (tmp_path / "mine.py").open("a") as source:
        source.write("import numpy\n")
    with closing(executor_for(TargetSpec(target="mine:sleeps", **sleeper))) as executor:
        fault = executor.observe(Case(complete(2), seed=0)).fault
    assert fault.kind == "hang" and "after 1.2 s" in fault.detail and "in sleeps" in fault.detail
    assert "Extension modules" not in fault.detail and "host.py" not in fault.detail


@pytest.mark.large
def test_the_time_that_the_checker_takes_is_not_the_codes(sleeper):
    spec = TargetSpec(1, "mine:at_once", **sleeper | {"kind": "mine:thorough"})
    with closing(executor_for(spec)) as executor:
        assert executor.observe(Case(complete(1), seed=0)).fault is None


@pytest.mark.large
def test_a_case_that_outlasts_the_campaign_is_abandoned(tmp_path, sleeper):
    fuzz = ["fuzz", "--target", "mine:sleeps", "--kind", "mis", "--timeout", 500, "--seconds", 0.1]
    done = run(tmp_path, *fuzz, "--vertices", 2)
    assert done.returncode == 3 and "UNDECIDED: 0 cases" in done.stdout
    assert "still running when the time was up (n = 2, m = 0" in done.stdout


@pytest.mark.large
def test_a_slow_case_is_in_the_report_and_is_no_finding(tmp_path):
    command = ["--command", "sh -c 'sleep 2.2; echo 0'", "--kind", "mis", "--vertices", 1]
    assert report(tmp_path, "fuzz", *command, "--cases", 1)["slow"]["cases"] == 1


@pytest.mark.large
def test_a_hang_on_a_large_graph_is_shrunk_to_a_small_one(tmp_path):
    fuzz = ["fuzz", "--target", "colorings:hangs", "--kind", "coloring"]
    more = ["--vertices", "100..140", "--timeout", 2, "--seed", 1, "--fail-fast"]
    [finding] = report(tmp_path, *fuzz, *more, status=1, paths=[TARGETS])["failures"]
    assert len(finding["graph"]["labels"]) == 5


def test_once_a_hang_is_known_a_late_case_is_not_waited_for(sleeper, monkeypatch):
    monkeypatch.setattr(executors, "EXTERNAL_SECONDS", 0.05)
    monkeypatch.setattr("symbreak.fuzzing.timeouts.HANG_FACTOR", 500)
    spec = TargetSpec(command="sh -c 'sleep 0.3; echo 0'", **sleeper)
    for has_hang in False, True:
        batch = Batch(spec, "", SearchSettings(0, sizes=Sizes(1, 1)), 0, 1, has_hang=has_hang)
        assert bool(batch.run(executor_for(spec)).failures) == has_hang


@pytest.mark.large
def test_a_campaign_says_why_it_runs_past_its_time(tmp_path):
    command = ["--command", "sh -c 'sleep 4; echo 0'", "--kind", "mis", "--vertices", 1]
    done = run(tmp_path, "fuzz", *command, "--seconds", 0.1)
    assert done.returncode == 0 and done.stderr.count("a case is still running") == 1
