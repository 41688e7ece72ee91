"""Write a claim in standard SMT-LIB, and ask Z3 about that text.

Z3 is given the text rather than the terms, so what is exported is what was decided.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final, NamedTuple

import z3

from symbreak.proofs.axioms import Axiom
from symbreak.proofs.instances import Instance, scaling
from symbreak.proofs.terms import Term

RESOURCE_LIMIT: Final = {"ALL": 20_000_000, "QF_BV": 400_000_000}
"""Z3 may spend these units on one query. They count steps, so load does not change an answer."""
TIMEOUT_SECONDS: Final = 600
"""This time limit stops the few loops in Z3 that count no steps."""


@dataclass(frozen=True)
class Claim:
    """A claim says that its premises and its instances of axioms imply its goal.

    Attributes:
        argued_by: the axioms that lead from the goal to the obligation's statement.
    """

    premises: Sequence[Term]
    goal: Term
    instances: Sequence[Instance] = ()
    argued_by: Sequence[Axiom] = ()
    logic: str = "ALL"

    def __post_init__(self) -> None:
        if not all(type(each) is Instance for each in self.instances):
            raise TypeError("an instance comes only from its axiom's constructor")

    @property
    def axioms(self) -> list[Axiom]:
        used = {*self.argued_by, *(instance.axiom for instance in self.instances)}
        return [axiom for axiom in Axiom if axiom in used]


class Answer(NamedTuple):
    """`satisfiable` is None if Z3 gave up. `detail` is a model, or its reason for giving up."""

    satisfiable: bool | None
    detail: str | None = None


def script(claim: Claim) -> str:
    """Return an SMT-LIB script that is unsatisfiable exactly if the claim holds."""
    return f"(set-logic {claim.logic})\n{_premises(claim)}{_denial(claim.goal)}(check-sat)\n"


def find_example(claim: Claim) -> Answer:
    """Look for a case in which the premises hold."""
    return _solve(claim.logic, _premises(claim))


def find_counterexample(claim: Claim) -> Answer:
    """Look for a case in which the premises hold and the goal does not."""
    # One conjunct at a time is several times faster than all at once.
    goals = claim.goal.children() if z3.is_and(claim.goal) else [claim.goal]
    premises, outcome = _premises(claim), Answer(False)
    for goal in goals:
        answer = _solve(claim.logic, premises + _denial(goal))
        if answer.satisfiable:
            return answer
        if answer.satisfiable is None:
            outcome = answer
    return outcome


def scaling_holds() -> bool:
    """Tell whether Z3 proves the axiom `scaling` for all real numbers."""
    return find_counterexample(Claim([], scaling(*z3.Reals("x y z")).term)).satisfiable is False


def _premises(claim: Claim) -> str:
    facts = [
        *((f"axiom {each.axiom.key}", each.term) for each in claim.instances),
        *(("premise", term) for each in claim.instances for term in each.premises),
        *(("premise", term) for term in claim.premises),
    ]
    printer = z3.Solver()
    printer.add(claim.goal, *(term for _, term in facts))
    declarations: str = printer.sexpr().partition("(assert")[0]
    return declarations + "".join(f"; {role}\n(assert {term.sexpr()})\n" for role, term in facts)


def _denial(goal: Term) -> str:
    return f"; the goal, denied\n(assert (not {goal.sexpr()}))\n"


def _solve(logic: str, text: str) -> Answer:
    # A context of its own keeps the answer independent of what was asked before.
    context = z3.Context()
    solver = z3.SolverFor(logic, ctx=context) if logic == "QF_BV" else z3.SimpleSolver(context)
    solver.set("rlimit", RESOURCE_LIMIT[logic], "timeout", TIMEOUT_SECONDS * 1000)
    solver.set("ctrl_c", False)  # Z3 would swallow an interrupt and answer unknown.
    solver.from_string(text)
    answer = solver.check()
    if answer == z3.unknown:
        return Answer(None, f"Z3 gave up: {solver.reason_unknown()}")
    return Answer(True, _describe(solver.model())) if answer == z3.sat else Answer(False)


def _describe(model: Term) -> str:
    values = {d.name(): " ".join(str(model[d]).split()) for d in model.decls()}
    return ", ".join(f"{name} = {values[name]}" for name in sorted(values) if "!" not in name)
