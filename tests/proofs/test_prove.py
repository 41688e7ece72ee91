"""Nothing passes unless it is proved, has content, and has a mutant that is refuted."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
import z3

from symbreak.checkers.arithmetic import ceil_log
from symbreak.proofs import claims, second_solver
from symbreak.proofs.axioms import Axiom
from symbreak.proofs.calls import record_calls
from symbreak.proofs.catalog import OBLIGATIONS, RETIRED, select
from symbreak.proofs.claims import Claim
from symbreak.proofs.exhaustive import oracles, procedures
from symbreak.proofs.obligation import UndecidedError, exhaustive, unbounded
from symbreak.proofs.prove import decide
from symbreak.proofs.terms import at_most, at_most_one, by_rule, constant
from symbreak.reference.paper import mis
from symbreak.reference.sequential import rules, schedules

x = z3.Int("x")


def decided(premises, goal, mutant_goal):
    build = unbounded("", mutant="")
    return decide(build(lambda wrong: Claim(premises, mutant_goal if wrong else goal)))


def tried(trials):
    return decide(exhaustive("example", "", "", mutant="", trials=trials, part=None))


def test_a_true_claim_passes():
    outcome = decided([x > 1], x > 0, x > 2)
    assert (outcome.status, outcome.mutant_refuted, outcome.passed) == ("proved", True, True)


def test_a_false_claim_is_refuted_with_a_counterexample():
    outcome = decided([x > 0], x > 1, x > 2)
    assert (outcome.status, outcome.detail, outcome.passed) == ("refuted", "x = 1", False)


def test_one_false_conjunct_refutes():
    assert decided([x > 0], z3.And(x > 0, x > 1, x > -1), x > 2).status == "refuted"


def test_a_surviving_mutant_fails():
    outcome = decided([x > 1], x > 0, x > 1)
    assert (outcome.mutant_refuted, outcome.passed) == (False, False)


def test_contradictory_premises_prove_nothing():
    outcome = decided([x > 1, x < 1], x > 5, x > 6)
    assert (outcome.status, outcome.premises_satisfiable) == ("unknown", False)
    assert outcome.passed is False


def test_running_out_of_effort_is_no_pass(monkeypatch):
    monkeypatch.setitem(claims.RESOURCE_LIMIT, "QF_BV", 100)
    outcome = decide(OBLIGATIONS["mis-loop"])
    assert (outcome.status, outcome.passed) == ("unknown", None)
    assert "gave up" in outcome.detail


def test_an_oracle_that_runs_out_of_effort_is_no_pass(monkeypatch):
    monkeypatch.setattr(oracles, "RESOURCE_LIMIT", 1)
    monkeypatch.setattr(oracles, "_query", oracles._IncrementalQuery)
    for name in "oracle-published", "oracle-chromatic-number":
        assert decide(OBLIGATIONS[name]).passed is None


def test_a_rule_that_takes_no_terms_is_no_pass(monkeypatch):
    monkeypatch.setattr(rules, "may_join", lambda degree, threshold: bool(degree <= threshold))
    outcome = decide(OBLIGATIONS["peeling-count"])
    assert (outcome.status, outcome.passed) == ("unknown", None)


def test_solvers_that_disagree_fail(monkeypatch):
    monkeypatch.setattr(second_solver, "is_installed", lambda: True)
    monkeypatch.setattr(second_solver, "ask_cvc5", lambda script: "sat")
    outcome = decided([x > 1], x > 0, x > 2)
    assert (outcome.status, outcome.cvc5, outcome.passed) == ("unknown", "contradicted", False)


def test_cvc5_is_optional(monkeypatch):
    monkeypatch.setattr(second_solver, "is_installed", lambda: False)
    outcome = decided([x > 1], x > 0, x > 2)
    assert (outcome.cvc5, outcome.passed) == (None, True)


def test_cvc5_tells_true_from_false():
    pytest.importorskip("cvc5")
    assert second_solver.ask_cvc5(claims.script(Claim([x > 1], x > 0))) == "unsat"
    assert second_solver.ask_cvc5(claims.script(Claim([x > 0], x > 1))) == "sat"


def test_enumerations_need_cases_and_answers():
    def gives_up(wrong):
        yield "wrong" if wrong else None
        raise UndecidedError("too hard")

    assert tried(lambda wrong: iter([None, "wrong" if wrong else None])).passed
    assert tried(lambda wrong: iter([None, "wrong"])).status == "refuted"
    assert tried(lambda wrong: iter([None])).passed is False
    assert tried(lambda wrong: iter(["wrong"] * wrong)).passed is False
    assert tried(gives_up).passed is None


def test_runs_that_miss_a_deep_path_are_vacuous(monkeypatch):
    few = procedures.graphs.atlas(3)
    monkeypatch.setattr(procedures, "_audited_settings", lambda _: [(g, "clique", {}) for g in few])
    outcome = decide(OBLIGATIONS["run-linear-coloring"])
    assert (outcome.premises_satisfiable, outcome.passed) == (False, False)
    assert "depth" in outcome.detail and "polynomial_steps" in outcome.detail


def test_a_broken_postcondition_refutes(monkeypatch):
    monkeypatch.setattr(mis, "greedy_mis", lambda graph, removed: frozenset())
    outcome = decide(OBLIGATIONS["run-mis"])
    assert outcome.status == "refuted"
    assert "BrokenTheoremError" in outcome.detail


def test_a_lenient_checker_is_refuted(monkeypatch):
    from symbreak.checkers import kinds

    real = kinds.check_mis
    monkeypatch.setattr(
        kinds, "check_mis", lambda *given: [replace(c, holds=True) for c in real(*given)]
    )
    assert decide(OBLIGATIONS["checker-mis"]).status == "refuted"


@pytest.mark.parametrize(
    ("rule", "broken", "name"),
    [
        ("may_join", lambda degree, limit: degree <= limit + 1, "estimate-covers"),
        ("degree_threshold", lambda a, slack: ((1 + slack) * a).__floor__(), "peeling-count"),
        ("most_survivors", lambda s, a, limit: s - 1, "peeling-levels"),
        ("has_a_free_point", lambda q, d, r, b: q * (b + 1) >= r * d, "polynomial-free-point"),
        ("point_as_color", lambda x, value, q: x + value, "linial-step"),
        ("arbdefect", lambda a, limit, k, t: limit // k, "arbdefective-arboricity"),
        ("palette_color", lambda subgraph, width, color: subgraph + color, "palettes-disjoint"),
        ("hash_class", lambda x, v, prime, k: x * v % prime // k, "hash-gap"),
        ("hash_class", lambda x, v, prime, k: v % k, "hash-collisions"),
        ("is_good_hash", lambda inside, k, m: inside * k <= m, "hash-average"),
        ("class_count", lambda n, m: max(1, m // n), "hash-rounds"),
        ("degree_threshold", lambda a, slack: ((1 + slack) * a).__floor__(), "estimate-shrinks"),
        ("peel_count", lambda a, slack: 0, "peeling-induction"),
        ("peel_count", lambda a, slack: ceil_log(1 + slack, a), "peeling-induction"),
        ("peel_count", lambda a, slack: ceil_log(1 + slack / 2, a) - 1, "peeling-induction"),
        ("peel_count", lambda a, slack: ceil_log(1 + slack / 2, a) + 1, "peeling-induction"),
        ("shrunk", lambda alpha, epsilon, p: alpha, "recursion-product"),
    ],
)
def test_the_proofs_are_about_the_real_rules(monkeypatch, rule, broken, name):
    monkeypatch.setattr(rules if hasattr(rules, rule) else schedules, rule, broken)
    assert decide(OBLIGATIONS[name]).status == "refuted"


def test_rules_give_the_same_on_terms_as_on_integers():
    def value(rule, *numbers):
        terms = [z3.RealVal(n) if isinstance(n, Fraction) else z3.IntVal(n) for n in numbers]
        return z3.simplify(by_rule(rule, *terms)).as_long()

    for a, b in product((1, 2, 7), (3, 16)):
        for rule, numbers in {
            rules.degree_threshold: (a, Fraction(a, b)),
            rules.most_survivors: (b, a, 2 * a + 1),
            rules.arbdefect: (b, 2 * b, a, a + 1),
            rules.relay_of: (b, a),
            rules.hash_class: (a, b, 17, 3),
        }.items():
            assert value(rule, *numbers) == rule(*numbers)


def test_counting_terms_count():
    for size in range(4):
        for bits in product((False, True), repeat=size):
            terms = list(map(z3.BoolVal, bits))
            assert z3.is_true(z3.simplify(at_most_one(terms))) == (sum(bits) <= 1)
            for bound in range(-1, 4):
                holds = z3.simplify(at_most(terms, constant(bound)))
                assert z3.is_true(holds) == (sum(bits) <= bound)


def test_the_catalog_has_all_three_scopes_and_no_idle_axiom():
    scopes = Counter(each.scope for each in OBLIGATIONS.values())
    assert scopes["unbounded"] >= 12 and scopes["bounded"] >= 6 and scopes["exhaustive"]
    assert {axiom for each in select(["unbounded"]) for axiom in each.claim().axioms} == set(Axiom)


def test_every_lemma_calls_the_code_that_it_is_about():
    calls = {each.name: record_calls(each.claim)[1] for each in select(["unbounded"])}
    assert [name for name, called in calls.items() if not called] == []
    assert calls["peeling-induction"] == ("symbreak.reference.sequential.schedules.peel_count",)


def test_calls_are_measured():
    assert decided([x > 1], x > 0, x > 2).calls == ()
    may_join = "symbreak.reference.sequential.rules.may_join"
    build = unbounded("", mutant="")
    assert decide(build(lambda _: Claim([], rules.may_join(x, x)))).calls == (may_join,)
    # Through a contract, and without the functions that are called in turn.
    outcome = tried(lambda _: (None for _ in range(schedules.mis_depth(16, 2))))
    assert outcome.calls == ("symbreak.reference.sequential.schedules.mis_depth",)


@pytest.mark.parametrize("name", RETIRED)
def test_a_retired_name_selects_its_successor(name):
    assert [each.name for each in select([name])] == [RETIRED[name]]


def test_a_scope_or_a_whole_name_selects_nothing_else():
    assert {each.scope for each in select(["bounded"])} == {"bounded"}
    assert [each.name for each in select(["run-mis"])] == ["run-mis"]
    assert len(select([])) == len(OBLIGATIONS)
