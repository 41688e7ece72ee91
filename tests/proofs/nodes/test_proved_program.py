"""A node program passes only with a proof of every goal, a refused bug and possible premises."""

import pytest

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import library, proved_program
from symbreak.proofs.nodes.proved_program import Bug, ProvedProgram
from symbreak.proofs.prove import decide

pytestmark = pytest.mark.skipif(not why3.is_installed(), reason=f"no Why3: {why3.INSTALL}")

LEMMA = "use model\nlemma doubled(x)\n    requires x > 0\n    ensures 2 * x > x\n"
CONTRACT = """use used
contract symbreak.reference.sequential.rules:may_join
    requires active_neighbors == 1 and threshold == 1
    call doubled(threshold)
    ensures result
"""
BUG = Bug("symbreak.reference.sequential.rules", "neighbors <= threshold", "neighbors < threshold")


@pytest.fixture
def decided(tmp_path, monkeypatch):
    (tmp_path / "model.proof").write_bytes((library.THEORY / "model.proof").read_bytes())
    for module in library, proved_program:
        monkeypatch.setattr(module, "THEORY", tmp_path)
    monkeypatch.setattr(why3, "TESTED", prover_versions())

    def run(main=CONTRACT, used=LEMMA, bug=BUG):
        (tmp_path / "main.proof").write_text(main)
        (tmp_path / "used.proof").write_text(used)
        return decide(ProvedProgram("test", "", "", lambda: ["main"], bug).obligation)

    return run


def prover_versions():
    with why3.started() as prover:
        return prover.versions


def test_a_true_claim_passes_and_names_its_function(decided):
    result = decided()
    assert result.passed and result.calls == ("symbreak.reference.sequential.rules.may_join",)


def test_a_false_lemma_in_a_file_that_it_uses_is_refused(decided):
    result = decided(used=LEMMA.replace("2 * x > x", "2 * x > x + 1"))
    assert result.status == "refused" and "used.proof:4: it follows that" in result.detail


def test_contradictory_premises_are_no_pass(decided):
    result = decided(CONTRACT.replace("threshold == 1", "threshold == 1 and threshold == 2"))
    assert (result.premises_satisfiable, result.passed) == (False, False)


@pytest.mark.parametrize("new", ["neighbors <= threshold + 1", "neighbors <= threshold.real"])
def test_a_bug_that_no_solver_refuses_is_no_pass(decided, new):
    result = decided(bug=BUG._replace(new=new))
    assert (result.mutant_refuted, result.passed) == (False, False)


def test_a_hint_for_a_statement_that_is_gone_is_refused(decided):
    result = decided(CONTRACT + "    at `while`\n        assert threshold > 0\n")
    assert result.status == "refused" and "0 statements" in result.detail
