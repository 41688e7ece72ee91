import json
import os
import signal
import sys

import pytest
from click.testing import CliRunner

from symbreak.cli import main
from symbreak.fuzzing import search
from symbreak.fuzzing.cases import Case, Measurement, Observation
from symbreak.fuzzing.random_graphs import USUAL_SIZES
from symbreak.fuzzing.tally import Statistics
from symbreak.fuzzing.targets import BuiltInTarget
from symbreak.proofs.agreement import agreement
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES
from tests.fuzzing.support import (
    TARGETS,
    finish,
    report,
    results,
    run,
    saved_cases,
    start,
    survivors,
    wait_until,
)

CARELESS = ["fuzz", "--workdir", TARGETS, "--target", "colorings:careless", "--kind", "coloring"]


def test_a_short_campaign_reaches_every_procedure_path_and_option(tmp_path):
    found = report(tmp_path, "fuzz", "--cases", 160, "--seed", 1)
    assert (found["cases"], found["failures"]) == (160, [])
    assert all(found["reached"][path] for path in ("sparse_vertices", "linial_steps", "depth"))
    assert len(found["procedures"]) == sum(1 + row.in_congest for row in PROCEDURES.values())
    forced = {"peels", "palette", "p", "depth", "arboricity=estimate", "routing=lenzen"}
    assert forced < found["options"].keys()
    assert {row["procedure"] for row in found["closest"]} == PROCEDURES.keys()
    assert all(row["measured"] <= row["bound"] > 1 for row in found["closest"])


def test_a_timed_campaign_reports_in_words_and_leaves_no_folder(tmp_path):
    done = run(tmp_path, "fuzz", "--seconds", 0.1)
    assert done.returncode == 0
    assert "cases by path: " in done.stdout and "VERIFIED: " in done.stdout
    assert "largest: vertices " in done.stdout and not list(tmp_path.iterdir())


def test_a_cross_check_compares_with_the_proved_program(monkeypatch):
    case = Case(Graph.from_edges(3, [(0, 1), (1, 2)]), "mis", cross_check=True)
    assert BuiltInTarget().observe(case).fault is None
    monkeypatch.setattr(
        sys.modules[agreement.__module__], "agreement", lambda *given: agreement(*given[:-1], [])
    )
    assert BuiltInTarget().observe(case).fault.cause == "proved-program"


def test_steering_climbs_above_what_chance_finds():
    def share(graph):
        """A bound that only graphs of 23 vertices and 61 edges meet."""
        return max(0, 1000 - 10 * abs(graph.n - 23) - 5 * abs(graph.m - 61))

    def best(seed, steered):
        cases = search._cases(seed, 9, [search.Variant(None, "clique", USUAL_SIZES)])
        case, shares = next(cases), []
        for _ in range(120):
            shares.append(share(case.graph))
            measures = {"share": Measurement(shares[-1], 1000)} if steered else {}
            case = cases.send(Observation(measures=measures))
        return max(shares)

    steered, chance = (sum(1000 - best(seed, it) for seed in range(8)) for it in (True, False))
    assert 2 * steered < chance


def test_tiny_cases_and_trivial_bounds_do_not_count_as_close():
    tally, edge, path = Statistics(), Graph.from_edges(2, [(0, 1)]), Graph.from_edges(8, [(0, 1)])
    tally.count(Case(edge, "mis"), Observation(measures={"r": Measurement(5, 5)}))
    for measure in (0, 0), (1, 1), (1, 2), (3, 6), (1, 9), (8, 8, True):
        tally.count(Case(path, "mis"), Observation(measures={"r": Measurement(*measure)}))
    assert [(row["measured"], row["bound"]) for row in tally.document()["closest"]] == [(3, 6)]


def test_jobs_and_pauses_do_not_change_the_results(tmp_path):
    fuzz = ["fuzz", "--procedure", "defective-coloring"]
    whole = report(tmp_path, *fuzz, "--cases", 100, "--seed", 5, "--jobs", 2)
    report(tmp_path, *fuzz, "--cases", 80, "--seed", 5, "--campaign", "c")
    assert results(report(tmp_path, *fuzz, "--cases", 100, "--campaign", "c")) == results(whole)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill-9"])
@pytest.mark.large
def test_a_stopped_campaign_keeps_its_findings_and_resumes(tmp_path, stop):
    fuzz, folder = [*CARELESS, "--campaign", "c", "--seed", 1], tmp_path / "c"
    process = start(tmp_path, *fuzz, "--seconds", 200, "--jobs", 2, "--json", process_group=0)
    wait_until(lambda: saved_cases(folder))
    # Ctrl-C goes to the whole group. A kill goes to the parent, which must take its children.
    (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
    done = finish(process)
    wait_until(lambda: not survivors(tmp_path))
    if stop != signal.SIGKILL:
        assert done.returncode == 130 and json.loads(done.stdout)["interrupted"]
    [kept] = (json.loads(path.read_text()) for path in folder.glob("findings/*.json"))

    total = saved_cases(folder) + 80
    resumed = report(tmp_path, *fuzz, "--cases", total, status=1)
    [finding] = resumed["failures"]
    assert finding["id"] == kept["id"] and finding["shrunk"]
    unbroken = report(tmp_path, *CARELESS, "--seed", 1, "--cases", total, status=1)
    assert (resumed["cases"], resumed["failed_cases"]) == (total, unbroken["failed_cases"])


def test_a_killed_campaign_takes_a_hanging_target_with_it_and_frees_its_folder(tmp_path):
    fuzz = ["fuzz", "--target", "colorings:hangs", "--kind", "coloring", "--campaign", "c"]
    process = start(tmp_path, *fuzz, "--timeout", 500, "--seconds", 500, paths=[TARGETS])
    wait_until((tmp_path / "hanging").exists)
    second = run(tmp_path, *fuzz)
    assert second.returncode == 2 and "another campaign is running" in second.stderr
    process.kill()
    finish(process)
    wait_until(lambda: not survivors(tmp_path))
    assert not list(tmp_path.glob("symbreak-*"))
    assert report(tmp_path, "fuzz", "--cases", 1, "--campaign", "c")["cases"] == 1


def test_a_folder_that_is_not_this_campaign_is_left_alone(tmp_path, monkeypatch):
    def refused(*arguments):
        before = state.read_bytes()
        done = CliRunner().invoke(main, list(map(str, arguments)))
        assert (done.exit_code, done.stdout, state.read_bytes()) == (2, "", before)
        return done.stderr

    monkeypatch.chdir(tmp_path)
    fuzz, state = ["fuzz", "--cases", 1, "--campaign", "c"], tmp_path / "c" / "campaign.json"
    report(tmp_path, *fuzz, "--seed", 1)
    assert "seed is 1, not 2" in refused(*fuzz, "--seed", 2)
    assert "mode is 'fuzz'" in refused("sweep", "-", "--campaign", "c")
    assert "other files" in refused("fuzz", "--campaign", ".")
    text = state.read_text()
    for damaged, complaint in [
        (text.replace("campaign/2", "campaign/4"), "upgrade symbreak"),
        (text.replace("batches", "other"), "damaged"),
        (text[:50], "cut off"),
    ]:
        state.write_text(damaged)
        assert complaint in refused(*fuzz)
