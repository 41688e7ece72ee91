"""Where a round-by-round page comes from: fresh runs, stored ones, findings and notebooks."""

import gzip
import json
import subprocess
import sys
import tracemalloc

import networkx
import pytest

import symbreak
from symbreak.fuzzing.cases import Case, Fault
from symbreak.fuzzing.findings import describe
from symbreak.fuzzing.spec import TargetSpec
from symbreak.inputs import LabelledGraph, load_graph
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.registry import PROCEDURES
from symbreak.report.rounds import build, frame_buffer
from symbreak.report.rounds.build import run_with_page
from symbreak.report.rounds.frames import build_frames
from symbreak.report.rounds.page import rounds_page
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.request import Request
from tests.report import algorithms
from tests.report.support import data_of, parse, rounds_of, stored, text
from tests.support import cli, cli_json

MINE = "tests.report.algorithms:"


def viewed(files, *options, status=0):
    page = files.html.with_name("view.html")
    cli("view", files.out, "--trace", files.trace, "--html", page, *options, status=status)
    return page.read_bytes()


def header(page):
    return text(parse(page).find(".//header"))


def rewrite(trace, change):
    records = list(map(json.loads, gzip.decompress(trace.read_bytes()).splitlines()))
    change(records)
    trace.write_bytes(gzip.compress("".join(json.dumps(r) + "\n" for r in records).encode()))


@pytest.mark.parametrize(("procedure", "status"), [("mis", 0), (MINE + "deaf", 1)])
def test_a_stored_run_shows_the_rounds_and_notes_of_the_fresh_one(tmp_path, procedure, status):
    files = stored(tmp_path, procedure, "karate", status=status)
    fresh = data_of(files.html.read_bytes())
    assert data_of(viewed(files, status=status)) == fresh
    assert any(frame["notes"] for frame in fresh["frames"])


def test_the_page_changes_neither_the_certificate_nor_the_trace(tmp_path):
    files, out, trace = stored(tmp_path, "mis", "karate"), tmp_path / "a", tmp_path / "b"
    cli("run", "mis", "karate", "--out", out, "--trace", trace)
    assert (out.read_bytes(), trace.read_bytes()) == (
        files.out.read_bytes(),
        files.trace.read_bytes(),
    )


def test_the_verdict_has_its_scope_beside_it(tmp_path):
    files = stored(tmp_path, "mis", "petersen", "--depth", "2", "--arboricity", "3")
    assert "a: only an upper bound" in header(files.html.read_bytes())
    assert "forced: depth = 2" in header(files.html.read_bytes())
    files = stored(tmp_path, MINE + "repeats_its_input", "petersen")
    assert "only recounted" in header(viewed(files))
    assert "cost: reproduced" in header(
        viewed(files, "--algorithm", MINE + "repeats_its_input", "--seed", 1)
    )


def test_code_that_only_a_file_names_is_not_imported(tmp_path, monkeypatch):
    files = stored(tmp_path, MINE + "repeats_its_input", "petersen")
    monkeypatch.delitem(sys.modules, algorithms.__name__)
    viewed(files)
    assert algorithms.__name__ not in sys.modules


def test_a_phase_of_the_users_does_not_get_the_story_of_ours():
    page = run_with_page(algorithms.repeats_its_input, load_graph("karate"), Request()).page
    data = data_of(page)
    assert data["frames"][0]["phase"] == "split"
    assert "h-partition" in data["descriptions"] and "split" not in data["descriptions"]
    assert [name for _, name in data["tags"]][:2] == ["TRY", "JOINED"]


def test_a_forged_trace_is_shown_as_it_is_and_as_failed(tmp_path):
    files = stored(tmp_path, "h-partition", "petersen")
    odd = [["send", 0, [2], ["x", 10**400]], ["send", 0, [1], []], ["broadcast", 0, 99, [[]]]]
    rewrite(files.trace, lambda r: r.__setitem__(slice(1, 1), [*odd, ["tick", 10**900, "\x1b"]]))
    page = viewed(files, status=1)
    data = data_of(page)
    assert header(page).startswith("✗ Failed") and "as the trace tells them" in header(page)
    assert data["frames"][0]["mail"]["sends"][0] == [0, [2], -1, "'x', '<1329 bits>'", 0]
    assert data["frames"][0]["phase"] == r"\x1b"
    assert data["witnesses"][0] == {"nodes": [0], "edges": [], "round": 1}


@pytest.mark.parametrize("tags", [None, [], {"x": "A", "1": 5, "9" * 5000: "B"}])
def test_malformed_tag_names_are_passed_over(tmp_path, tags):
    files = stored(tmp_path, MINE + "deaf", "karate", status=1)
    rewrite(files.trace, lambda records: records[0].update(tags=tags))
    assert data_of(viewed(files, status=1))["tags"] == [[1, "tag 1"], [2, "tag 2"]]


def test_the_trace_of_another_run_is_not_drawn(tmp_path):
    files = stored(tmp_path, "h-partition", "petersen")
    cli("run", "h-partition", "karate", "--trace", files.trace)
    page = viewed(files, status=1)
    assert "the trace is not of this run" in header(page)
    assert len(data_of(page)["frames"]) == 1


def test_bad_input_leaves_the_old_page_alone(tmp_path):
    files = stored(tmp_path, MINE + "deaf", "karate", status=1)
    before, long, cut = files.html.read_bytes(), tmp_path / "long", tmp_path / "cut"
    cut.write_bytes(files.trace.read_bytes()[:200])
    long.write_bytes(files.trace.read_bytes())
    rewrite(long, lambda records: records.insert(1, ["note", 0, {"a": "x" * 2**21}]))
    for arguments, cause in [
        (["view", files.out], "Without --trace"),
        (["view", files.out, "--trace", cut], "cut off"),
        (["view", files.out, "--trace", long], "--unlimited"),
        (["view", files.out, "--trace", files.html], "would overwrite"),
        (["view", files.out, "--trace", files.trace, "--node", "Zoe"], "has none 'Zoe'"),
        (["run", "mis", "karate", "--node", "Zoe"], "has none 'Zoe'"),
        (["run", "mis", "karate", "--out", files.html], "would overwrite"),
    ]:
        assert cause in cli(*arguments, "--html", files.html, status=2).stderr
    assert files.html.read_bytes() == before
    cli("view", files.out, "--trace", long, "--unlimited", "--html", files.html, status=1)
    assert files.html.stat().st_size < 2 * len(before)


@pytest.mark.parametrize(
    ("name", "cause"), [("divides", "raised Zero"), ("shouts", "broke the model")]
)
def test_a_run_that_stops_leaves_its_page_and_no_other_file(tmp_path, name, cause):
    page = stored(tmp_path, MINE + name, "karate", status=1).html
    assert list(tmp_path.iterdir()) == [page]
    data = data_of(page.read_bytes())
    assert cause in text(parse(page.read_bytes()).find(".//article"))
    assert (len(data["frames"]), data["witnesses"][0]["nodes"][0]) == (2, 3)


def finding(folder, subject, case, fault):
    path = folder / "finding.json"
    path.write_text(json.dumps(describe(subject, case, fault, path)))
    return "view", path, "--html", folder / "page.html"


def test_a_finding_is_run_again_with_its_seed_and_only_by_name(tmp_path):
    files = stored(tmp_path, MINE + "deaf", "karate", "--seed", 7, status=1)
    case = Case(load_graph("karate").graph, seed=7)
    command = finding(
        tmp_path,
        TargetSpec(target=MINE + "deaf", kind="coloring"),
        case,
        Fault("wrong-answer", "proper"),
    )
    assert "--algorithm" in cli(*command, status=2).stderr
    cli(*command, "--algorithm", MINE + "deaf", status=1)
    assert data_of(command[-1].read_bytes()) == data_of(files.html.read_bytes())


def test_a_finding_is_held_to_the_limits_of_its_campaign(tmp_path):
    target, case = "tests.fuzzing.targets.programs:greedy", Case(load_graph("karate").graph, seed=0)
    spec, fault = TargetSpec(target=target, bound="optimum-1"), Fault("wrong-answer", "colors")
    done = cli(*finding(tmp_path, spec, case, fault), "--algorithm", target, status=1)
    assert "has only 5 colors" in done.stdout


def test_a_finding_that_one_run_does_not_show_is_left_undecided(tmp_path):
    case = Case(load_graph("petersen").graph, "mis", {"model": "congest"})
    command = finding(
        tmp_path, TargetSpec(), case, Fault("wrong-answer", "replay", node=4, round=2)
    )
    assert "which this run does not show" in cli(*command, status=3).stdout
    page = command[-1].read_bytes()
    assert header(page).startswith("? Undecided") and "CONGEST" in header(page)
    assert data_of(page)["witnesses"] == [{"nodes": [4], "edges": [], "round": 2}]


def test_a_hang_is_stopped_at_its_node(tmp_path, monkeypatch):
    monkeypatch.setattr(sys.modules["symbreak.cli.view"], "HANG_SECONDS", 1)
    case = Case(Graph.from_edges(2, [(0, 1)]), seed=0)
    command = finding(
        tmp_path, TargetSpec(target=MINE + "spins", kind="mis"), case, Fault("hang", "no answer")
    )
    [check] = cli_json(*command, "--algorithm", MINE + "spins", status=1)["checks"]
    assert "still running after 1 s" in check["witness"]["reason"]
    assert check["witness"]["vertices"] == ["1"]


def test_a_large_run_is_drawn_around_its_witness(tmp_path):
    files = stored(tmp_path, MINE + "deaf", "tree:600", status=1)
    data, [witness] = (
        data_of(files.html.read_bytes()),
        [c["witness"] for c in json.loads(files.out.read_text())["checks"] if c["witness"]],
    )
    assert data["witnesses"][0]["edges"] == witness["edges"] != []
    assert len(data["nodes"]) <= 60
    assert sum(f["messages"] for f in data["frames"]) == sum(
        len(r.sends) for r in rounds_of(files.trace)
    )


def long_run(rounds):
    for clock in range(rounds):
        yield "send", 0, [1], [clock % 3]
        yield "note", 1, {"clock": clock} | ({"once": True} if clock == rounds // 2 else {})
        yield "tick", 2, "main"


def test_a_long_run_keeps_its_ends_its_totals_and_its_notes_in_bounded_memory(monkeypatch):
    for name in "FIRST_FRAMES", "LAST_FRAMES", "MAX_SUMS":
        monkeypatch.setattr(frame_buffer, name, 10)
    tracemalloc.start()
    frames = build_frames(long_run(2000), 2, [0, 1]).frames
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500_000  # All the frames would take 3 MB.
    whole = [frame.clock // 2 for frame in frames if frame.mail]
    assert whole == [*range(10), *range(1990, 2001)] and len(frames) <= 31
    assert [f.clock + f.rounds for f in frames[:-1]] == [f.clock for f in frames[1:]]
    assert sum(frame.tags.total() for frame in frames) == 2000
    assert frames[-12].notes == {1: {"clock": "1989", "once": "True"}}


def test_the_worst_run_that_we_can_think_of_has_a_page_of_under_5_mb():
    """Every limit is reached, with the character that takes most room."""
    n, worst = 150, "<" * 300

    def records():
        for clock in range(700):
            for v in range(n) if clock == 50 else range(8):
                names = range(20 if clock == 50 else 1)
                yield "note", v, {f"{i}{worst}": worst for i in names}
                yield "send", v, [0], [(clock + v) % 256, worst]
            yield "tick", 1, f"{clock}{worst}"
        yield from (("halt", v, worst) for v in range(n))

    labelled = LabelledGraph(Graph.from_edges(n, []), tuple(f"{v}{worst}" for v in range(n)))
    tags = dict.fromkeys(range(256), worst)
    checked = CheckedSolution(
        labelled, "mis", None, [], procedure=worst, model="clique", inputs=[worst] * n
    )
    assert 3_000_000 < len(rounds_page("g", checked, records(), tags)) < 5_000_000


def test_a_result_shows_itself_in_a_sandboxed_frame(tmp_path):
    graph = networkx.path_graph(["<b>", '"', "c"])
    result = symbreak.run(algorithms.repeats_its_input, graph, inputs={"<b>": 1, '"': 1, "c": 0})
    verdict, frame = parse(f"<div>{result._repr_html_()}</div>".encode())
    assert text(verdict).startswith("FAILED") and '(<b>, ")' in text(verdict)
    assert frame.get("sandbox") == "allow-scripts"
    result.save_html(tmp_path / "page.html")
    assert frame.get("srcdoc").encode() == (tmp_path / "page.html").read_bytes()
    assert [node["input"] for node in data_of(frame.get("srcdoc").encode())["nodes"]] == [
        "1",
        "1",
        "0",
    ]


def test_the_results_of_an_audit_show_the_run_that_was_audited():
    for result in symbreak.audit(networkx.cycle_graph(5), arboricity="estimate", p=5).values():
        assert "<iframe" in result._repr_html_(), result


def test_a_result_shows_no_rounds_that_are_not_its_own(tmp_path):
    result = symbreak.run(algorithms.forgets, networkx.path_graph(3))
    assert "another way" in result._repr_html_() and "<iframe" not in result._repr_html_()
    with pytest.raises(InputError, match="another way"):
        result.save_html(tmp_path / "page.html")


def test_a_costly_result_is_not_run_again_unasked(monkeypatch):
    result = symbreak.run("mis", networkx.path_graph(3))
    monkeypatch.setattr(build, "MAX_MESSAGES", result.cost.messages - 1)
    monkeypatch.delattr(build, "run_with_page")
    assert "VERIFIED" in result._repr_html_() and "save_html" in result._repr_html_()


def test_a_run_that_is_not_shown_loads_nothing_for_pages():
    code = "import sys, networkx, symbreak; symbreak.run('mis', networkx.path_graph(3));"
    code += "sys.exit('jinja2' in sys.modules or 'symbreak.report' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("procedure", PROCEDURES.values(), ids=PROCEDURES)
def test_each_tag_of_ours_has_a_name_and_each_phase_a_story(procedure):
    data = data_of(run_with_page(procedure, load_graph("petersen"), Request()).page)
    assert [name for _, name in data["tags"] if name.startswith("tag ")] == []
    assert {frame["phase"] for frame in data["frames"][:-1]} == data["descriptions"].keys()
