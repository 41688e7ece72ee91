import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from symbreak.proofs.axioms import PROVED_BY, TRUSTED, Axiom
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.pure_steps import STEPS

DOCS = Path(__file__).parents[2] / "docs/theory"
LEMMAS = ["3.1", "3.2", "3.4", "6.1", "6.2", "7.1", "7.2", "7.4", "7.5", "7.6", "7.7"]
THEOREMS = ["3.3", "3.5", "5.1", "6.3", "7.3", "7.8", "8.1", "9.1", "9.2"]
IN_THE_PAPER = [
    *(f"Algorithm {number}" for number in range(1, 10)),
    *(f"Lemma {number}" for number in LEMMAS),
    *(f"Theorem {number}" for number in THEOREMS),
    *(f"Lemma A.{number}" for number in range(1, 11)),
    "Section 4",
]


def table_rows(page):
    lines = (DOCS / page).read_text(encoding="utf-8").splitlines()
    return [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")]


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def resolve(package, name):
    module, _, function = name.rpartition(".")
    return resolve_name(f"symbreak.{package}.{module}:{function}")


def in_reference(name):
    direct = name.startswith(("sequential.", "steps.", "beyond.", "rivals."))
    return resolve("reference" if direct else "reference.paper", name)


MAP = table_rows("paper-map.md")[1:]


def test_the_map_has_each_statement_once():
    expected = [*IN_THE_PAPER, "hashed MIS", "arboricity estimate"]
    expected += ["hashed coloring", "sampled coloring", "sampled MIS"]
    expected += ["class MIS", "derandomized MIS", "beeping MIS", "trial coloring"]
    assert sorted(row[0] for row in MAP) == sorted(expected)


@pytest.mark.parametrize("row", MAP, ids=lambda row: row[0])
def test_every_name_in_the_map_resolves(row):
    statement, _, code, contracts, checkers, proofs = row
    assert names(code) and all(callable(in_reference(name)) for name in names(code))
    assert names(contracts) and all(in_reference(x).__postconditions__ for x in names(contracts))
    assert names(checkers) and all(callable(resolve("checkers", x)) for x in names(checkers))
    assert set(names(proofs)) <= set(OBLIGATIONS)
    assert names(proofs) or statement == "Lemma A.10"


def test_the_map_lists_each_obligation_under_its_source():
    proofs = {row[0]: names(row[-1]) for row in MAP}
    for name, obligation in OBLIGATIONS.items():
        if obligation.scope == "code":
            continue
        if obligation.source in proofs:
            assert name in proofs[obligation.source]
        elif obligation.source != "definitions":
            assert any(name in listed for listed in proofs.values())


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
