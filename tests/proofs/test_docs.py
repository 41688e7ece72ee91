import re
from pathlib import Path

from symbreak.proofs.axioms import PROVED_BY, TRUSTED, Axiom
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.pure_steps import STEPS

DOCS = Path(__file__).parents[2] / "docs/theory"


def table_rows(page):
    lines = (DOCS / page).read_text(encoding="utf-8").splitlines()
    return [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")]


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def test_the_page_on_proofs_lists_every_theorem_axiom_and_step():
    rows = table_rows("proofs.md")
    listed = {name for row in rows for name in names(row[0])}
    assert {name for name, each in OBLIGATIONS.items() if "bounded" in each.scope} <= listed
    assert {step.function.__name__ for step in STEPS} <= listed
    for axiom in Axiom:
        (proof,) = (row[2] for row in rows if row[:2] == [f"`{axiom.key}`", axiom.value])
        assert tuple(names(proof)) == PROVED_BY.get(axiom, ())
        assert set(names(proof)) <= set(OBLIGATIONS)
        assert ("trusted" in proof) == (axiom in TRUSTED)
    functions = {name for name in listed if re.fullmatch(r"(programs|sequential)-[\w-]+", name)}
    assert functions and functions <= set(OBLIGATIONS)
