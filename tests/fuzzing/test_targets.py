import json
import shlex
import shutil
from unittest.mock import ANY
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from symbreak.cli import main
from symbreak.reference.generators import complete
from symbreak.verdicts.formulas import formula_on
from tests.fuzzing.support import TARGETS, report, run, shell, size, survivors


def function(folder, name, *more, status=1):
    """The module lies in the current folder, and nowhere on the path."""
    shutil.copy(TARGETS / "colorings.py", folder)
    target = ["--target", f"colorings:{name}", "--kind", "coloring"]
    return report(folder, "fuzz", *target, "--seed", 1, "--cases", 80, *more, status=status)


def program(folder, fault, *more, status=1):
    command = ["--command", shlex.join(["sh", str(TARGETS / "mis.sh"), fault]), "--kind", "mis"]
    return report(folder, "fuzz", *command, "--seed", 1, "--cases", 20, *more, status=status)


def test_a_right_function_may_print_read_and_change_its_graph(tmp_path):
    found = function(tmp_path, "unruly", "--bound", "degree+1", status=0)
    assert (found["cases"], found["failures"]) == (80, [])
    assert [row["check"] for row in found["closest"]] == ["colors"]


def test_a_greedy_coloring_that_is_wrong_from_degree_four_is_caught_and_reproduced(tmp_path):
    folder = tmp_path / "it's a folder"
    folder.mkdir()
    [finding] = function(folder, "careless")["failures"]
    assert (finding["kind"], finding["cause"]) == ("wrong-answer", "proper")
    assert size(finding)[0] <= 6 and finding["reproduced"]
    assert str(tmp_path) not in finding["reproduce"]
    folder = folder.rename(tmp_path / "another machine")
    again = shell(folder, finding["reproduce"])
    assert again.returncode == 1 and "both ends of this edge have one color" in again.stdout
    with (folder / "colorings.py").open("a") as source:
        source.write("careless = greedy\n")
    assert shell(folder, finding["reproduce"]).returncode == 0


@pytest.mark.parametrize(
    ("name", "more", "kind", "words", "least"),
    [
        ("erases_the_edges", [], "wrong-answer", "proper", (2, 1)),
        ("hasty", [], "wrong-answer", "proper", (6, ANY)),
        ("wasteful", ["--bound", "degree+1"], "wrong-answer", "colors: 2 > 1", (2, 0)),
        ("fails_on_large_graphs", [], "wrong-answer", "well-formed", (7, 2)),
        ("exits", [], "crash", "exit(0)", (5, 4)),
        ("vanishes", [], "crash", "", (5, 4)),
        ("segfaults", [], "crash", "in segfaults", (5, 4)),
        ("hangs", ["--timeout", 1], "hang", "in hangs", (5, 4)),
    ],
)
def test_each_fault_of_a_function_is_a_finding(tmp_path, name, more, kind, words, least):
    [finding] = function(tmp_path, name, "--fail-fast", *more)["failures"]
    assert (finding["kind"], size(finding), finding["reproduced"]) == (kind, least, True)
    assert words in finding["detail"]
    assert not survivors(tmp_path)


def test_a_failure_that_depends_on_past_calls_is_kept_and_marked(tmp_path):
    [finding] = function(tmp_path, "tires")["failures"]
    assert finding["reproduced"] is False


def test_junit_stays_well_formed_whatever_an_exception_says(tmp_path):
    [finding] = function(tmp_path, "raises", "--junit", "out.xml")["failures"]
    assert (finding["cause"], size(finding)) == ("ValueError in raises", (5, 4))
    [suite] = ElementTree.parse(tmp_path / "out.xml").getroot()
    assert [suite.get(total) for total in ("tests", "failures", "errors")] == ["1", "0", "1"]
    assert r'<b>&"]]> \x00\x1b[2J \ud800 \uffff é' in suite.find("testcase/error").text
    assert finding["reproduce"] in suite.find("testcase/error").text


def test_a_right_program_passes(tmp_path):
    assert program(tmp_path, "none", "--timeout", 60, "--junit", "out.xml", status=0)["cases"] == 20
    [suite] = ElementTree.parse(tmp_path / "out.xml").getroot()
    assert [suite.get(total) for total in ("tests", "failures", "errors")] == ["1", "0", "0"]


@pytest.mark.parametrize(
    ("fault", "kind", "cause"),
    [
        ("joins", "wrong-answer", "independent"),
        ("babbles", "wrong-answer", "unreadable"),
        ("fails", "crash", "exit status 3"),
        ("segfaults", "crash", "Segmentation fault"),
        ("hangs", "hang", "no answer in time"),
    ],
)
def test_each_fault_of_a_program_is_a_finding(tmp_path, fault, kind, cause):
    [finding] = program(tmp_path, fault, "--fail-fast", "--timeout", 2)["failures"]
    assert (finding["kind"], size(finding)) == (kind, (5, 4)) and cause in finding["cause"]
    assert not survivors(tmp_path)


def test_the_layout_of_a_programs_output_can_be_named(tmp_path):
    command = ["--command", "echo 0 1", "--kind", "coloring", "--solution-format", "values"]
    assert report(tmp_path, "fuzz", *command, "--vertices", 2, "--cases", 3)["cases"] == 3


def test_endless_output_is_cut_off_and_reproduced(tmp_path):
    arguments = ["--command", "yes 'no end'", "--kind", "mis", "--cases", 1, "--timeout", 100]
    [finding] = report(tmp_path, "fuzz", *arguments, status=1)["failures"]
    assert (finding["cause"], size(finding)) == ("endless output", (1, 0))
    assert "hang (endless output)" in shell(tmp_path, finding["reproduce"]).stdout


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--target", "absent:color"], "cannot import absent"),
        (["--target", "json:absent"], "no function 'absent'"),
        (["--target", "dies:color"], "importing dies:color crashed (exit status 1)\nlast words"),
        (["--target", "raises:color"], 'raises.py", line 2, in <module>'),
        (["--target", "raises:color"], "has no attribute 'absent'; check --target"),
        (["--command", "./absent"], "cannot run --command"),
    ],
)
def test_what_cannot_be_loaded_is_bad_input_and_leaves_nothing(tmp_path, arguments, complaint):
    (tmp_path / "dies.py").write_text("import os; os.write(2, b'last words'); os._exit(1)")
    (tmp_path / "raises.py").write_text("import os\nos.absent")
    done = run(tmp_path, "fuzz", *arguments, "--kind", "mis", "--json")
    assert (done.returncode, done.stdout) == (2, "") and complaint in done.stderr
    assert not (tmp_path / "symbreak-campaigns").exists()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("--target a:b", "--kind"),
        ("--target a --kind mis", "MODULE:FUNCTION"),
        ("--target a:b --command c --kind mis", "not both"),
        ("--target a:b --kind mis --bound 3", "does not apply"),
        ("--target a:b --kind defective", "add --bound"),
        ("--target a:b --kind coloring --bound degree**2", "formula"),
        ("--target a:b --kind mis --procedure mis", "one of ours"),
        ("--target a:b --kind mis --workdir absent", "--workdir"),
        ("--graphs forest", "no family of graphs named 'forest'"),
        ("--shapes loop", "no shape named 'loop'"),
        ("--shapes loops", "built-in procedure cannot be given the shape loops"),
        ("--command true --kind mis --shapes names", "cannot be given the shape names"),
        ("--target a:b --kind mis --persistent", "about a --command"),
        ("--kind mis", "need --target"),
        ("--procedure absent", "unknown procedure"),
        ("--vertices 9..3", "A..B"),
        ("--vertices 0..3", "A..B"),
        ("--seconds nan", "not a time"),
        ("--jobs 2 --scheduler unused", "not both"),
        ("--junit absent/out.xml", "cannot write"),
        ("--replay absent.json", "cannot read"),
        ("--replay half.json", "not a whole finding"),
    ],
)
def test_bad_usage(tmp_path, monkeypatch, arguments, complaint):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "half.json").write_text(json.dumps({"format": "symbreak-finding/1"}))
    done = CliRunner().invoke(main, ["fuzz", *arguments.split()])
    assert done.exit_code == 2 and complaint in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["half.json"]


@pytest.mark.parametrize(
    ("bound", "value"),
    [("7", 7), ("n-9", 0), ("degree/4", 1), ("degeneracy + 1", 6), ("2.5*arboricity", 7)],
)
def test_formulas_for_bounds(bound, value):
    assert formula_on(bound, complete(6)).as_bound() == value
