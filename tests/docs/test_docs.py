"""The manual says what the product does."""

import doctest
import re
from pathlib import Path

import pytest

import symbreak
from symbreak.cli import main
from symbreak.reference.registry import PROCEDURES
from tests.support import cli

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


def test_the_readme_shows_real_output():
    shown = PAGES[ROOT / "README.md"].split("```text\n")[1].split("```")[0].splitlines()
    assert set(shown) - set(cli("audit", "layered:2,6,3").stdout.splitlines()) == {"…"}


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


@pytest.mark.parametrize(
    ("page", "names"),
    [("python", symbreak.__all__), ("commands", main.commands), ("procedures", PROCEDURES)],
)
def test_all_that_is_public_is_described(page, names):
    text = PAGES[ROOT / "docs/reference" / f"{page}.md"]
    assert [name for name in names if not re.search(rf"[` ]{name}[`(\[ ]", text)] == []
