"""Decide obligations, in several processes if asked, and export them for other solvers."""

from collections.abc import Iterator, Sequence, Set
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass
from textwrap import wrap
from typing import Literal

import z3

from symbreak.checkers.verdict import Check, verdict
from symbreak.processes import worker_pool
from symbreak.proofs import second_solver
from symbreak.proofs.catalog import OBLIGATIONS
from symbreak.proofs.claims import Claim, script
from symbreak.proofs.code import why3
from symbreak.proofs.obligation import Decision, Obligation, Scope, UndecidedError


@dataclass(frozen=True)
class ObligationResult:
    """This is one entry of `symbreak prove --json`. None means undecided, or not asked.

    Attributes:
        status: a function is refused if it has no proof. Why3 gives no counterexample.
        detail: the counterexample, or why there is no answer.
        cases: how many an exhaustive obligation tried, or the goals of a function.
        calls: the project's functions that it is about.
    """

    name: str
    scope: Scope
    status: Literal["proved", "refuted", "refused", "unknown"]
    mutant_refuted: bool | None
    premises_satisfiable: bool | None
    cvc5: Literal["confirmed", "contradicted", "unknown"] | None
    source: str
    statement: str
    mutant: str
    axioms: tuple[str, ...]
    cases: int | None
    detail: str | None
    calls: tuple[str, ...]

    @property
    def passed(self) -> bool | None:
        """Tell whether it is proved and not vacuous, its mutant is refuted, and cvc5 agrees."""
        parts = {
            "status": None if self.status == "unknown" else self.status == "proved",
            "mutant": self.mutant_refuted,
            "premises": self.premises_satisfiable,
            "cvc5": self.cvc5 != "contradicted",
        }
        return verdict(Check(*part) for part in parts.items())


def decide(obligation: Obligation) -> ObligationResult:
    try:
        decision = obligation.decide()
    except Exception as error:  # Such as a rule that was changed and no longer takes Z3 terms.
        return _undecided(obligation, f"{type(error).__name__}: {error}")
    if decision.holds and obligation.scope == "unbounded" and second_solver.is_installed():
        return _outcome(obligation, decision, second_solver.ask_cvc5(export(obligation)))
    return _outcome(obligation, decision)


def _undecided(obligation: Obligation, reason: str) -> ObligationResult:
    return _outcome(obligation, Decision(None, None, None, reason))


def _outcome(
    obligation: Obligation, decision: Decision, cvc5: str | None = None
) -> ObligationResult:
    proved = decision.holds and decision.premises_satisfiable and cvc5 != "sat"
    failure: Literal["refused", "refuted"] = (
        "refused" if obligation.scope in why3.SCOPES else "refuted"
    )
    return ObligationResult(
        name=obligation.name,
        scope=obligation.scope,
        status="proved" if proved else failure if decision.holds is False else "unknown",
        mutant_refuted=decision.mutant_refuted,
        premises_satisfiable=decision.premises_satisfiable,
        cvc5=second_solver.OPINIONS[cvc5] if cvc5 else None,
        source=obligation.source,
        statement=obligation.statement,
        mutant=obligation.mutant,
        axioms=decision.axioms,
        cases=decision.cases,
        detail=decision.detail,
        calls=decision.calls,
    )


def _decide_named(name: str) -> ObligationResult:
    return decide(OBLIGATIONS[name])


def decide_all(obligations: Sequence[Obligation], jobs: int) -> Iterator[ObligationResult]:
    """Yield the results in order. With several jobs, the obligations must be in the catalog."""
    jobs = min(jobs, len(obligations))
    if jobs <= 1:
        yield from map(decide, obligations)
        return
    with worker_pool(jobs, fork=False) as pool:
        futures = [pool.submit(_decide_named, each.name) for each in obligations]
        for obligation, future in zip(obligations, futures, strict=True):
            try:
                yield future.result()
            except BrokenProcessPool:
                yield _undecided(obligation, "a worker process died: try fewer --jobs")


def versions(scopes: Set[str]) -> dict[str, str]:
    """Return the version of each prover that decides these scopes, by the prover's name."""
    found: dict[str, str] = {}
    if scopes & set(why3.SCOPES):
        with suppress(UndecidedError), why3.started() as prover:
            found |= prover.versions
    if scopes - set(why3.SCOPES):
        found["z3-solver"] = z3.get_version_string()
    if "unbounded" in scopes and second_solver.is_installed():
        found["cvc5"] = second_solver.version()
    return found


def export(obligation: Obligation) -> str:
    """Return the obligation as an SMT-LIB script, to which a solver answers unsat if it holds.

    For a proved function it is the text that Why3 reads.
    """
    claim = obligation.claim() if obligation.claim else ""
    if not isinstance(claim, Claim):
        return claim
    notes = [
        f"{obligation.name} ({obligation.scope}; {obligation.source})",
        obligation.statement,
        *(f"Axiom {axiom.key}: {axiom.value}" for axiom in claim.axioms),
    ]
    if obligation.scope == "exhaustive":
        notes.append(
            "That is decided by enumeration, not by this file. The file restates a part of the "
            "cases, with the results recorded for them, against the definition."
        )
    notes.append("The expected answer is unsat.")
    # Comments may hold any text, but not every tool reads them as UTF-8.
    lines = (line for note in notes for line in wrap(note.translate(_IN_ASCII), 98))
    comments = "".join(f"; {line}\n" for line in lines)
    return comments.encode("ascii", "backslashreplace").decode() + script(claim)


_IN_ASCII = str.maketrans(
    {"ε": "eps", "α": "alpha", "≤": "<=", "≥": ">=", "⌊": "floor(", "⌈": "ceil(", "⌋": ")"}
    | {"⌉": ")", "√": "sqrt", "²": "^2", "³": "^3", "·": "*", "×": "*"}
)
