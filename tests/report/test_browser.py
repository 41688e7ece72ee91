"""The reports in Chromium. Some are served by the test itself, so that it sees every request."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import symbreak
from symbreak.checkers.verdict import Check, Witness
from symbreak.inputs import LabelledGraph
from symbreak.reference.graph import Graph
from symbreak.report.pages import audit_page, solution_page
from symbreak.report.rounds.build import run_with_page
from symbreak.runs.audit import audit_graph
from symbreak.runs.checked_solution import CheckedSolution
from symbreak.runs.request import Request
from tests.report.support import AWKWARD_LABELS, SHOWN
from tests.support import cli

LABELLED = LabelledGraph(
    Graph.from_edges(len(AWKWARD_LABELS), [(0, 1), (1, 2)]), tuple(AWKWARD_LABELS)
)
SCRIPT, IMAGE, *_ = AWKWARD_LABELS


@pytest.fixture
def visit(browser):
    """Open a page, and return the paths that were asked for."""

    def visit(page, **window):
        asked = []

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                asked.append(self.path)
                self.send_response(200)
                self.send_header("Content-Type", "text/html")
                self.end_headers()
                self.wfile.write(page)

        with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
            threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
            try:
                browser.open(f"http://127.0.0.1:{server.server_port}/", **window)
            finally:
                server.shutdown()
        return asked

    return visit


def failed_check():
    fault = Check("maximal", False, witness=Witness("look", range(len(AWKWARD_LABELS))))
    return solution_page(SCRIPT, CheckedSolution(LABELLED, "mis", [], [fault]))


def without_policy(page):
    """The Content-Security-Policy is a second guard, which would hide a fault in the escaping."""
    page, found = re.subn(rb'<meta http-equiv="Content-Security-Policy"[^>]*>', b"", page)
    assert found == 1
    return page


def unescaped(page):
    return page.replace(b"<main>", f"<main>{SCRIPT}<img src=/fetched>".encode())


def awkward_run():
    @symbreak.algorithm(kind="mis", tags={1: IMAGE})
    def awkward(node):
        node.phase(SCRIPT)
        node.note(**{"</script><!--<script>": IMAGE, "__proto__": SCRIPT})
        node.multicast(node.neighbors, (1,))
        yield node.next_round()
        node.phase("constructor")
        yield node.next_round()
        return SCRIPT

    return run_with_page(awkward, LABELLED, Request(), name=SCRIPT).page


def test_a_script_in_a_label_does_not_run_and_nothing_is_fetched(visit, browser):
    assert visit(without_policy(failed_check())) == ["/"]
    assert browser.evaluate("document.title") == f"Failed: {SCRIPT}"
    assert browser.each("g > title") == SHOWN


def test_labels_notes_phases_and_tags_stay_text_in_the_rounds(visit, browser):
    assert visit(without_policy(awkward_run())) == ["/"]
    browser.press("ArrowLeft")
    assert browser.text("#description").strip() == "constructor"
    browser.press("ArrowLeft")
    assert browser.each("#chooser option")[1:] == SHOWN
    assert browser.each("#notes li") == [f"</script><!--<script> {IMAGE}", f"__proto__ {SCRIPT}"]
    assert (browser.text("#description b"), browser.text("#traffic .tag")) == (SCRIPT, IMAGE)
    assert browser.evaluate("[document.scripts.length, document.images.length]") == [2, 0]
    assert browser.evaluate("document.title").startswith("Failed: tests.report")


def test_the_same_labels_would_be_caught_if_they_were_not_escaped(visit, browser):
    assert "/fetched" in visit(without_policy(unescaped(failed_check())))
    assert browser.evaluate("document.title") == "ran"


@pytest.mark.parametrize("page", [failed_check, awkward_run])
def test_the_policy_alone_would_stop_them_too(visit, browser, page):
    assert visit(unescaped(page())) == ["/"]
    assert browser.evaluate("document.title").startswith("Failed: ")


def test_an_audit_fits_a_narrow_dark_window(browser):
    page = audit_page(IMAGE * 9, audit_graph(LABELLED, Request()), None)
    browser.open(page, width=390, dark=True)
    assert sum(browser.each("circle", "it.getBoundingClientRect().width > 5")) == 4 * len(SHOWN)
    assert browser.off_screen("header *, th, td, .gauge, li") == []
    [background] = browser.each("body", "getComputedStyle(it).backgroundColor")
    assert max(map(int, re.findall(r"\d+", background))) < 64


@pytest.mark.parametrize("command", ["compare", "check", "verify"])
def test_no_measurement_is_off_the_screen_of_a_phone(browser, tmp_path, command):
    out, page = tmp_path / "out.json", tmp_path / "page.html"
    cli("run", "linear-coloring", "petersen", "--out", out)
    arguments = {
        "compare": ["petersen"],
        "check": ["coloring", "petersen", out, "--bound", 9],
        "verify": [out],
    }
    cli(command, *arguments[command], "--html", page)
    browser.open(page.as_uri(), width=390)
    assert any("≤" in cell for cell in browser.each("td"))
    assert browser.off_screen("header *, th, td, .gauge, li") == []
