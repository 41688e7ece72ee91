import gzip
from itertools import islice

import networkx
import pytest

from symbreak.fuzzing.workers import BATCHES_A_SLOT, in_order
from symbreak.reference.registry import PROCEDURES
from tests.fuzzing.support import (
    TARGETS,
    finish,
    report,
    results,
    run,
    saved_cases,
    shell,
    size,
    start,
    wait_until,
)

ATLAS = [networkx.to_graph6_bytes(g, header=False).decode() for g in networkx.graph_atlas_g()]
ONE = ["--procedure", "h-partition"]


def test_every_procedure_runs_on_every_graph_and_nothing_is_left(tmp_path):
    sparse = networkx.to_sparse6_bytes(networkx.petersen_graph()).decode()
    (tmp_path / "in.gz").write_bytes(gzip.compress("".join([sparse, "\n", *ATLAS[:19]]).encode()))
    found = report(tmp_path, "sweep", "in.gz", "--jobs", 2)
    assert (found["graphs"], found["cases"], found["failures"]) == (20, 20 * 16, [])
    assert [path.name for path in tmp_path.iterdir()] == ["in.gz"]


def test_all_adds_the_algorithms_that_an_audit_leaves_out(tmp_path):
    found = report(tmp_path, "sweep", "-", "--all", stdin="Bg\n")
    assert found["procedures"].keys() == {f"{name} clique" for name in PROCEDURES}


def test_standard_input_and_the_options_of_a_run(tmp_path):
    options = ["--model", "congest", "--epsilon", "0.1", "--palette", 5000]
    found = report(tmp_path, "sweep", "-", *options, stdin="".join(ATLAS[50:53]))
    assert found["graphs"] == 3 and found["reached"]["linial_steps"]
    assert found["settings"]["options"] == {"model": "congest", "epsilon": "1/10", "palette": 5000}


def test_the_public_graphs_on_five_vertices(tmp_path, corpus):
    found = report(tmp_path, "sweep", corpus / "formats/graph6/N5-all.s6")
    assert (found["graphs"], found["failures"]) == (34, [])


@pytest.mark.parametrize(
    ("text", "more", "complaint"),
    [
        ("".join(ATLAS[:40]) + "\nDQ\n", [], "standard input, line 42: "),
        ("A_\nC~\n", ["--arboricity", 1], "line 2: a = 1 is too small"),
        ("", [], "holds no graph"),
    ],
    ids=["malformed", "refused", "empty"],
)
def test_bad_input_names_its_line(tmp_path, text, more, complaint):
    done = run(tmp_path, "sweep", "-", *ONE, *more, "--json", stdin=text)
    assert (done.returncode, done.stdout) == (2, "") and complaint in done.stderr


def test_a_failure_names_its_line_and_is_shrunk(tmp_path):
    target = ["--workdir", TARGETS, "--target", "colorings:raises", "--kind", "coloring"]
    found = report(tmp_path, "sweep", "-", *target, stdin="A_\nE~~w\nD~{\n", status=1)
    [finding] = found["failures"]
    assert (found["failed_cases"], finding["line"], size(finding)) == (2, 2, (5, 4))
    assert shell(tmp_path, finding["reproduce"]).returncode == 1


@pytest.mark.large
def test_a_stopped_sweep_of_a_pipe_resumes_on_the_same_input_only(tmp_path):
    sweep, lines = ["sweep", "-", *ONE, "--campaign", "c"], ["#" * 9000 + "\n", *ATLAS[:300]]
    process = start(tmp_path, *sweep)
    process.stdin.write("".join([*lines[:200], "#" * 20000 + "\n"]))
    process.stdin.flush()
    wait_until(lambda: saved_cases(tmp_path / "c"))
    process.terminate()
    assert process.wait(120) == 130
    finish(process)
    assert 0 < saved_cases(tmp_path / "c") < 200

    other = run(tmp_path, *sweep, stdin="".join(ATLAS[1:300]))
    assert other.returncode == 2 and "does not begin with" in other.stderr
    resumed = report(tmp_path, *sweep, stdin="".join(lines))
    assert results(resumed) == results(report(tmp_path, "sweep", "-", *ONE, stdin="".join(lines)))
    assert resumed["graphs"] == resumed["cases"] == 300


def test_only_a_few_batches_are_read_ahead():
    class AtOnce:
        slots = 2

        def submit(self, work):
            return work

        def result(self, ticket, seconds):
            return ticket

    source = iter(range(1, 10**9))
    assert [done for _, done in islice(in_order(AtOnce(), source, list), 50)] == [*range(1, 51)]
    assert next(source) == 50 + 2 * BATCHES_A_SLOT
