"""`fuzz` and `sweep` on a user's `@symbreak.algorithm`."""

from contextlib import closing

from symbreak.fuzzing.cases import Case
from symbreak.fuzzing.executors import Subprocess
from symbreak.fuzzing.spec import TargetSpec
from symbreak.reference.generators import complete
from tests.fuzzing.support import TARGETS, report, run, shell, size, survivors


def target(name):
    return ["--workdir", TARGETS, "--target", f"programs:{name}"]


def finding_of(folder, name):
    arguments = ["fuzz", *target(name), "--seed", 1, "--cases", 800, "--fail-fast"]
    [finding] = report(folder, *arguments, status=1)["failures"]
    assert finding["reproduced"] and not survivors(folder)
    return finding


def test_a_right_algorithm_passes_and_the_report_says_what_was_covered(tmp_path):
    found = report(
        tmp_path, "fuzz", *target("greedy"), "--vertices", "1..20", "--seed", 1, "--cases", 160
    )
    assert found["algorithm"] == {"coloring congest": 160} and found["unbounded"] == {"rounds": 160}
    assert found["replayed"]["nodes"] > found["replayed"]["cases"] > 0
    assert [(row["check"], row["ratio"]) for row in found["closest"]][-1] == ("colors", 1)


def test_a_node_that_reads_a_global_is_named_with_its_round(tmp_path):
    finding = finding_of(tmp_path, "peeks")
    assert (finding["kind"], size(finding)) == ("isolation", (2, 1))
    assert (finding["node"], finding["round"]) == (1, 1)
    again = shell(tmp_path, finding["reproduce"])
    assert again.returncode == 1 and "node 1 " in again.stdout and "round 1" in again.stdout
    shell(tmp_path, again.stdout.split("watch it: ")[1].splitlines()[0])
    assert (tmp_path / f"{finding['id']}.html").exists()


def test_what_earlier_cases_left_behind_does_not_mislead_the_shrinking(tmp_path):
    assert size(finding_of(tmp_path, "remembers")) == (2, 0)


def test_the_graphs_of_an_algorithms_own_function_are_drawn_shrunk_and_saved(tmp_path):
    finding = finding_of(tmp_path, "on_light_paths")
    assert (finding["cause"], size(finding)) == ("proper", (7, 6))
    assert finding["graph"]["weights"] == [0.5] * 6
    assert "wrong-answer (proper)" in shell(tmp_path, finding["reproduce"]).stdout


def test_a_crash_is_not_hidden_by_the_process_that_replays():
    with closing(Subprocess(TargetSpec(500, "programs:vanishes", workdir=TARGETS))) as executor:
        assert executor.observe(Case(complete(2), seed=0)).fault.cause == "exit status 3"


def test_a_sweep_replays_nodes_and_leaves_out_graphs_that_are_not_taken(tmp_path):
    path_and_triangle = "Bg\nBw\n"
    found = report(tmp_path, "sweep", "-", *target("on_forests"), stdin=path_and_triangle)
    assert (found["graphs"], found["cases"], found["skipped"]) == (2, 1, {"target": 1})
    assert found["replayed"] == {"cases": 1, "nodes": 3}
    done = run(tmp_path, "sweep", "-", *target("on_nothing"), stdin=path_and_triangle)
    assert done.returncode == 2 and "nothing was checked" in done.stderr


def test_a_node_program_without_the_decorator_is_told_so(tmp_path):
    done = run(tmp_path, "fuzz", *target("by_id"), "--kind", "coloring")
    assert done.returncode == 2 and "put @symbreak.algorithm" in done.stderr
