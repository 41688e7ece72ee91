"""The round-by-round page in Chromium: step and click, and hold what shows against the trace."""

import json

import networkx
import pytest

import symbreak
from symbreak.reference.steps.phases import PHASE_DESCRIPTIONS
from symbreak.reference.steps.tags import TAG_NAMES
from tests.report import algorithms
from tests.report.support import rounds_of, stored
from tests.support import cli

WIDTHS = pytest.mark.parametrize("width", [1200, 390])
KARATE = networkx.karate_club_graph()
LOOK = """(() => {
  const all = (selector, read, root = document) => [...root.querySelectorAll(selector)].map(read);
  const mail = (id) => all(`#${id} li:not(.note)`, (it) =>
    [it.querySelector(".tag").textContent, all(".peer", (peer) => +peer.textContent, it)]);
  return {
    words: all("#round b, #description, #census", (it) => it.textContent),
    arrows: all(".message", (it) => [+it.dataset.from, +it.dataset.to, it.dataset.tag,
      getComputedStyle(it.firstChild).strokeDasharray !== "none"]),
    rings: all(".broadcast", (it) => +it.dataset.from),
    captions: all(".caption", (it) => it.textContent.split(":")[0]),
    halted: all(".node.halted", (it) => +it.dataset.node),
    sent: mail("sent"),
    received: mail("received"),
    overflows: document.documentElement.scrollWidth > innerWidth,
  };
})()"""


@pytest.fixture(scope="module")
def mis(tmp_path_factory):
    return stored(tmp_path_factory.mktemp("mis"), "mis", "karate")


@pytest.fixture(scope="module")
def deaf(tmp_path_factory):
    return stored(
        tmp_path_factory.mktemp("deaf"), "tests.report.algorithms:deaf", "karate", status=1
    )


def step_through(browser, trace, names, chosen):
    """From the start, a key press for each round in which some node sends."""

    def spelled(message):
        return f"{names[message[0]]} {', '.join(map(str, message[1:]))}".strip()

    def pairs(entries):
        return sorted((text, peer) for text, peers in entries for peer in peers)

    browser.press("Home")
    for round in (round for round in rounds_of(trace) if round.sends or round.posts):
        browser.press("ArrowRight")
        while (seen := browser.evaluate(LOOK))["words"][1].endswith(" 0 messages"):
            assert seen["words"][0] != "End"
            browser.press("ArrowRight")
        title, census, description = seen["words"]
        everything, halted = round.sends + round.posts, len(round.outputs)
        assert title == f"Round {round.first}"
        assert census == f"{34 - halted} active · {halted} halted · {len(everything):,} messages"
        assert description.startswith(
            " ".join([round.phase, *PHASE_DESCRIPTIONS.get(round.phase, ())])
        )
        arrows = [[v, u, names[m[0]], not KARATE.has_edge(v, u)] for v, u, m in round.sends]
        assert seen["arrows"] == arrows
        assert set(seen["rings"]) >= {v for v, _, _ in round.posts}
        assert {names[m[0]] for _, _, m in everything} >= set(seen["captions"]) != set()
        assert seen["halted"] == sorted(round.outputs)
        assert pairs(seen["sent"]) == sorted(
            (spelled(m), u) for v, u, m in round.sends if v == chosen
        )
        assert pairs(seen["received"]) == sorted(
            (spelled(m), v) for v, u, m in everything if u == chosen
        )
        assert not seen["overflows"]


@WIDTHS
def test_each_round_of_mis_shows_what_its_trace_holds(browser, mis, width):
    browser.open(mis.html.as_uri(), width)
    browser.click('[data-node="2"]')
    step_through(browser, mis.trace, TAG_NAMES, chosen=2)
    browser.press("End")
    members = json.loads(mis.out.read_text())["solution"]["members"]
    assert browser.each(".node title") == [
        f"{v}: {'not ' * (v not in members)}member" for v in KARATE
    ]
    assert browser.off_screen("button, select, .node, #census, #checks li") == []
    assert any("rounds 19 ≤ 60 (trivial)" in check for check in browser.each("#checks li"))


@WIDTHS
def test_a_failing_algorithm_opens_at_its_witness(browser, deaf, width):
    [witness] = [c["witness"] for c in json.loads(deaf.out.read_text())["checks"] if c["witness"]]
    ends = {v for edge in witness["edges"] for v in edge}
    fatal = next(round for round in rounds_of(deaf.trace) if round.outputs.keys() >= ends)
    [last] = ends & {v for v, _, message in fatal.sends if message[0] == algorithms.KEEP}
    browser.open(deaf.html.as_uri(), width)
    for _ in "on opening", "after the button":
        assert browser.text("#round b") == f"Round {fatal.first}"
        assert browser.each(".node.witness", "+it.dataset.node") == sorted(ends)
        assert browser.text("#status b") == f"halted with {fatal.outputs[last]}"
        assert browser.each("#notes li") == [f"color {fatal.outputs[last]}"]
        step_through(browser, deaf.trace, {1: "TRY", 2: "KEEP"}, chosen=last)
        browser.click("[data-witness]")


def test_silence_is_skipped_and_notes_color_the_nodes(browser, deaf):
    browser.open(deaf.html.as_uri() + "#round=2")
    browser.press("ArrowRight")
    assert (browser.text("#round b"), browser.text(".remark")) == (
        "Round 6",
        "3 silent rounds skipped.",
    )
    rounds = [round for round in rounds_of(deaf.trace) if round.first <= 6]
    colors = {v: values["color"] for round in rounds for v, values in round.notes}
    assert browser.each(".node title") == [f"{v}: color {colors[v]}" for v in KARATE]
    fills = browser.each(".node .body", "it.style.fill")
    assert (
        len({*zip(fills, map(colors.get, KARATE), strict=True)})
        == len({*fills})
        == len({*colors.values()})
    )


def test_the_controls_move_through_the_run(browser, mis):
    browser.open(mis.html.as_uri())
    browser.click('#phases [title="mis-loop"]')
    first = next(round.first for round in rounds_of(mis.trace) if round.phase == "mis-loop")
    assert browser.text("#round b") == f"Round {first}"
    browser.click("#slider", across=0.001)
    browser.press("ArrowRight")
    browser.click("#forward")
    assert browser.text("#round b") == "Round 2"
    browser.click('[data-node="5"]')
    browser.click("#history li:first-child button")
    assert (browser.text("#round b"), browser.each("#notes li")) == ("Round 1", ["level 1"])
    browser.click("#sent .peer:last-child")
    assert browser.text("#status").startswith(f"ID {max(KARATE[5])} ")
    browser.click("#last")
    browser.click("#back")
    browser.click("#back")
    browser.click("#play")
    assert browser.text("#play") == "Pause"
    browser.evaluate(
        "new Promise((done) => setInterval(() => play.textContent == 'Play' && done(), 50))"
    )
    assert browser.text("#round") == "End after 19 rounds"


def test_a_run_that_raises_opens_at_the_node_and_its_last_mail(browser, tmp_path):
    files = stored(tmp_path, "tests.report.algorithms:divides", "karate", status=1)
    browser.open(files.html.as_uri())
    assert "ZeroDivisionError" in browser.text(".failure")
    assert (browser.text("#round"), browser.text("#received")) == (
        "Stopped after 1 round",
        "TRY 2 from 2",
    )
    browser.press("ArrowLeft")
    off_edges = [v for v in KARATE if not KARATE.has_edge(v, (v + 1) % 34)]
    assert [v for v, _, _, dashed in browser.evaluate(LOOK)["arrows"] if dashed] == off_edges


def test_a_large_run_shows_totals_and_all_the_mail_of_one_node(browser, tmp_path):
    files = stored(tmp_path, "forests", "star:160", "--node", "159")
    browser.open(files.html.as_uri())
    rounds = [round for round in rounds_of(files.trace) if round.sends or round.posts]
    for v in 159, 0:
        browser.press("Home")
        for round in rounds:
            browser.press("ArrowRight")
            heard = sum(u == v for _, u, _ in round.sends + round.posts)
            rest = " ".join(browser.each("#received li", "it.lastChild.nodeValue ?? ''")).split()
            counted = sum(int(word) for word in rest if word.isdecimal())
            assert len(browser.each("#received .peer")) + counted == heard
        browser.click('[data-node="0"]')
    assert len(browser.each(".node")) < 61
    browser.click("#totals summary")
    browser.evaluate(
        "new Promise((done) => setInterval(() => totals.querySelector('td') && done(), 20))"
    )
    totals = [count for count in browser.each("#totals td:nth-child(4)") if count != "0"]
    assert totals == [f"{len(r.sends + r.posts):,}" for r in rounds]


def test_a_graph_with_no_vertex_has_a_page(browser, tmp_path):
    symbreak.run("mis", networkx.Graph()).save_html(tmp_path / "page.html")
    browser.open((tmp_path / "page.html").as_uri()).press("End")
    assert browser.text("#round") == "End after 0 rounds"


def test_a_released_run_is_shown_from_its_files(browser, tmp_path, request):
    folder = request.config.rootpath / "tests/released/1"
    page = tmp_path / "page.html"
    cli("view", folder / "forests.json", "--trace", folder / "forests.trace", "--html", page)
    browser.open(page.as_uri()).press("End")
    forests = json.loads((folder / "forests.json").read_text())["solution"]["forests"]
    assert len(browser.each(".arc")) == len(forests)


def test_the_page_runs_in_a_notebooks_frame_and_cannot_reach_out(browser):
    result = symbreak.run("mis", networkx.path_graph("abc"))
    browser.open(f"<meta charset=utf-8>{result._repr_html_()}".encode())
    browser.evaluate("last.click()")
    assert browser.text("#round") == f"End after {result.cost.rounds} rounds"
    assert (
        browser.evaluate("try { parent.document } catch (error) { error.name }") == "SecurityError"
    )


def test_a_note_with_many_numbers_is_not_painted_as_classes(browser, tmp_path):
    cli("run", "tests.report.algorithms:draws", "karate", "--html", tmp_path / "page")
    browser.open((tmp_path / "page").read_bytes())
    browser.press("ArrowRight")
    assert browser.each("#legend li") == ["side 0 ×17", "side 1 ×17"]
    browser.evaluate('show({ picked: "draw" })')
    assert browser.each("#legend li") == ["draw from 1000 to 2089"]
    fills = browser.each(".node .body", 'it.getAttribute("style")')
    assert len(set(fills)) > 5 and all("hsl(210 " in fill for fill in fills)
    browser.evaluate("show({ picked: undefined })")
    browser.press("End")
    assert browser.each("#legend li")[0] == "color 0 ×1"
