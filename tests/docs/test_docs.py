"""The manual says what the product does."""

import doctest
import re
from pathlib import Path

import pytest

import symbreak
from docs.tables import TABLES, with_current_tables
from symbreak.checkers.kinds import KINDS
from symbreak.inputs.options import FORMATS
from tests.support import cli, cli_json

ROOT = Path(__file__).parents[2]
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in PAGES[page]], ids=lambda p: p.name
)
def test_the_python_examples_run(page):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


@pytest.mark.parametrize(
    ("block", "command"), [(1, "audit layered:2,6,3"), (2, "run forests layered:128,3,2")]
)
def test_the_readme_shows_real_output_of_the_demo(block, command):
    shown = PAGES[ROOT / "README.md"].split("```text\n")[block].split("```")[0].splitlines()
    assert set(shown) - set(cli(*command.split()).stdout.splitlines()) == {"…"}
    assert f"symbreak {command}\n" in (ROOT / "Makefile").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", PAGES[page], re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    for page, text in PAGES.items():
        for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", text):
            target = (page.parent / file).resolve() if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors(target), (page.name, file, anchor)


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    listed = {index.parent / file for file in re.findall(r"\]\(([\w./-]+)\)", PAGES[index])}
    assert set(PAGES) - listed == {ROOT / "README.md", index}


def test_the_generated_tables_are_current():
    stale = [page.name for page, text in PAGES.items() if with_current_tables(text) != text]
    assert not stale, "run `make docs`"
    assert set(re.findall(r"<!-- table: (\S+) -->\n", "".join(PAGES.values()))) == set(TABLES)


def test_a_table_that_was_edited_by_hand_is_written_anew():
    page = PAGES[ROOT / "docs/reference/generators.md"]
    edited = page.replace("| `tree:N", "| `wood:N")
    assert edited != page == with_current_tables(edited)


@pytest.mark.parametrize(
    ("pages", "names"),
    [
        (["python", "node-programs"], symbreak.__all__),
        (["inputs"], FORMATS),
        (["kinds"], KINDS),
    ],
)
def test_all_that_is_public_is_described(pages, names):
    text = "".join(PAGES[ROOT / "docs/reference" / f"{page}.md"] for page in pages)
    text = re.sub(r"<!-- table: kinds.*?<!-- end -->", "", text, flags=re.DOTALL)
    assert [name for name in names if not re.search(rf"[` ]{name}[`(\[ ]", text)] == []


def test_the_readme_gives_the_limit_of_each_proof_that_it_cites():
    [limit] = cli_json("paper", "Theorem 3.5")["statements"][0]["limits"]
    assert f"For Theorem 3.5, {limit}." in PAGES[ROOT / "README.md"]
