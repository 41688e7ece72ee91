"""Read the statements of the paper, and find the evidence that the obligations give for each.

statements.toml lists the statements. It never states their evidence, which is worked out here from
the obligations that exist, so it cannot be stronger than what `symbreak prove` decides.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Final

from symbreak.proofs.obligation import Aspect, Obligation
from symbreak.reference.errors import InputError

EVIDENCE: Final = {
    "running-code": "proved for every graph, of the node programs that run",
    "sequential-form": "proved for every graph, of a sequential program that stands in for them",
    "lemmas": "key steps are proved for every size; the rest is argued by hand and tested",
    "tests": "tested only: nothing is proved for every size",
}
"""These are the levels of evidence, strongest first, each with its meaning."""

_WHOLE_PROOF: Final = {"nodes": "running-code", "code": "sequential-form"}
_SMALL_GRAPHS_ONLY: Final = ("bounded", "exhaustive")


@dataclass(frozen=True)
class Statement:
    """A statement is an algorithm, lemma or theorem of the paper, or its Section 4.

    Attributes:
        says: what the paper claims, with μ for the ε that is an exponent.
        claims: whether it is about correctness, rounds or both, each with the obligations that
            support it. One that proves it whole says so itself, in `Obligation.proves`.
        errata: the faults in its own text or proof. It stands as printed if there is none.
        repaired: what holds in place of `says`, if an erratum changes that.
        uses: the statements that it builds on. Their repairs are part of what runs.
        procedures: the procedures that put it to the test, in `model`.
        runs: arguments of `symbreak run` that reach it, if the demo's graph does not.
        code, contracts, checkers: the functions that the paper map names.
    """

    name: str
    says: str
    claims: Mapping[Aspect, Sequence[str]]
    code: Sequence[str]
    contracts: Sequence[str]
    checkers: Sequence[str]
    errata: Sequence[str] = ()
    repaired: str = ""
    uses: Sequence[str] = ()
    procedures: Sequence[str] = ()
    runs: Sequence[str] = ()
    model: str = "clique"

    @property
    def inherited_errata(self) -> list[str]:
        """These errata lie in what the statement builds on, and not in the statement itself."""
        used = [STATEMENTS[name] for name in self.uses]
        found = dict.fromkeys(key for s in used for key in (*s.errata, *s.inherited_errata))
        return [key for key in found if key not in self.errata]

    @property
    def standing(self) -> str:
        """The standing says in a few words whether the statement holds as the paper prints it."""
        if self.errata:
            return "only repaired" + f", {self.repaired}" * bool(self.repaired)
        return "as printed" + ", on repaired steps" * bool(self.inherited_errata)


STATEMENTS: Final = {
    name: Statement(name, **fields)
    for name, fields in tomllib.loads(
        (files("symbreak.proofs") / "statements.toml").read_text(encoding="utf-8")
    ).items()
}


def find_statement(text: str) -> Statement | None:
    """Return the statement that a user names, if any. Case and the word's ending do not matter.

    >>> [find_statement(text).name for text in ("theorem-8.1", "Alg. 2", "a.7")]
    ['Theorem 8.1', 'Algorithm 2', 'Lemma A.7']
    """
    parts = re.fullmatch(r"([a-z]*?)[. _-]*(a\.[0-9]+|[0-9]+(?:\.[0-9]+)?)", text.strip().lower())
    if parts is None:
        return None
    typed = "theorem" if parts[1] == "thm" else parts[1]
    for statement in STATEMENTS.values():
        word, number = statement.name.lower().split()
        if number == parts[2] and word.startswith(typed) and (typed or "." in number):
            return statement
    return None


def statement_named(text: str) -> Statement:
    if statement := find_statement(text):
        return statement
    raise InputError(f"the paper has no statement {text!r}; choose from {', '.join(STATEMENTS)}")


@dataclass(frozen=True)
class StatementEvidence:
    """This is the evidence for one statement.

    Attributes:
        levels: the strongest level of `EVIDENCE` for each aspect that the statement claims.
        limits: what the proofs behind those levels leave out.
        obligations: all that bear on the statement, in the catalog's order.
    """

    levels: Mapping[Aspect, str]
    limits: Sequence[str]
    obligations: Sequence[Obligation]

    @property
    def level(self) -> str:
        """A statement is only as well supported as the weaker of its aspects."""
        return max(self.levels.values(), key=list(EVIDENCE).index)

    def __str__(self) -> str:
        if len(set(self.levels.values())) == 1:
            return self.level
        return "; ".join(f"{aspect}: {level}" for aspect, level in self.levels.items())


def evidence_for(statement: Statement, catalog: Mapping[str, Obligation]) -> StatementEvidence:
    """Work out a statement's evidence from the obligations of `catalog`."""
    proofs = [
        (obligation, claim)
        for obligation in catalog.values()
        for claim in obligation.proves
        if claim.statement == statement.name and obligation.scope in _WHOLE_PROOF
    ]
    levels: dict[Aspect, str] = {}
    limits: dict[str, None] = {}
    for aspect, supporting in statement.claims.items():
        found = [(_WHOLE_PROOF[o.scope], c.limit) for o, c in proofs if aspect in c.aspects]
        scopes = {catalog[name].scope for name in supporting if name in catalog}
        found.append(("lemmas" if scopes.difference(_SMALL_GRAPHS_ONLY) else "tests", ""))
        levels[aspect] = min((level for level, _ in found), key=list(EVIDENCE).index)
        limits |= {limit: None for level, limit in found if limit and level == levels[aspect]}
    named = {name for supporting in statement.claims.values() for name in supporting}
    named |= {f"run-{name}" for name in statement.procedures} | {o.name for o, _ in proofs}
    obligations = [o for o in catalog.values() if o.name in named or o.source == statement.name]
    return StatementEvidence(levels, list(limits), obligations)
