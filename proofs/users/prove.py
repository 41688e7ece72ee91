"""Decide the statement of a user's algorithm, and say what was proved and what was not."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Final, NamedTuple

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import solver
from symbreak.proofs.nodes.directives import TranslationError
from symbreak.proofs.nodes.paths import ProofGoal
from symbreak.proofs.obligation import Decision, Obligation, UndecidedError
from symbreak.proofs.users.annotated import AnnotatedProgram
from symbreak.proofs.users.statement import AlgorithmStatement, statement_of
from symbreak.reference.users.algorithm import Algorithm

MAX_OPEN_GOALS: Final = 5
"""The search stops at this many open goals, since each takes the solvers all their steps."""


class OpenGoal(NamedTuple):
    file: str
    line: int
    meaning: str


@dataclass
class AlgorithmProof:
    """This is the proof of one algorithm. Deciding its `obligation` fills the attributes.

    Attributes:
        proved: each thing that was proved, in plain words.
        not_proved: each thing that the proof leaves out, and why.
        open_goals: the goals without a proof, or the line that is outside the subset.
        guarantees: the number of the file's `#@ guarantee` lines.
        ends: whether it was proved that all nodes halt.
    """

    algorithm: Algorithm[Any, Any]
    proved: list[str] = field(default_factory=list)
    not_proved: list[str] = field(default_factory=list)
    open_goals: list[OpenGoal] = field(default_factory=list)
    guarantees: int = 0
    ends: bool = False

    def __post_init__(self) -> None:
        self.statement: AlgorithmStatement = statement_of(self.algorithm)

    @property
    def obligation(self) -> Obligation:
        kind, covers = self.algorithm.kind, self.statement.covers
        return Obligation(
            self.algorithm.name,
            "nodes",
            "a user's algorithm",
            f"It keeps to the model, and if it ends it meets its claims as {kind}, {covers}.",
            "no run ends",
            self._decide,
            lambda: solver.text_of(self._translate().goals),
        )

    def _translate(self) -> AnnotatedProgram:
        statement = self.statement
        program = AnnotatedProgram(
            self.algorithm, statement.theory, statement.premises, statement.words
        )
        for formula, meaning in statement.outputs:
            program.claim(f"all_halt -> ({formula})", f"the guarantees imply that {meaning}")
        return program

    def _decide(self) -> Decision:
        try:
            program = self._translate()
            self.guarantees = program.guarantees
            with why3.started() as prover:
                return self._prove(prover, program)
        except TranslationError as error:
            self.open_goals = [OpenGoal(*error.place, error.reason)]
            return Decision(False, None, None, str(error))
        except (UndecidedError, why3.RejectedError) as error:
            return Decision(None, None, None, str(error))

    def _prove(self, prover: why3.Why3, program: AnnotatedProgram) -> Decision:
        statement, goals, rounds = self.statement, list(program.goals), list[ProofGoal]()
        if statement.rounds:
            formula, meaning = statement.rounds
            rounds = program.goals_for(formula, f"the guarantees imply that {meaning}")
        # A claim on the rounds of a randomized algorithm may hold only with high probability.
        goals += [] if program.is_randomized else rounds
        if left := _open_goals(prover, goals, why3.STEPS):
            self.open_goals = [OpenGoal(*goal.place, goal.meaning) for goal in left]
            return prover.no_proof(f"no proof within the step limit for {left[0]}", len(goals))
        left_open = program.is_randomized and bool(_open_goals(prover, rounds, solver.PROBE_STEPS))
        self.ends = bool(statement.rounds) and not left_open
        undecided = self._record(program.is_randomized)
        # The mutant must stay unproved, or the claims hold only because nothing is ever output.
        mutant = [goal._replace(is_probe=True) for goal in program.goals_for("not all_halt", "")]
        can_end = bool(mutant) and not solver.contradictions(prover, mutant)
        detail = (
            "; ".join(undecided) if can_end else "no run ever ends, or no graph meets `only_if`"
        )
        holds = None if undecided else True
        return Decision(holds, can_end, can_end, detail or None, len(goals), (), program.functions)

    def _record(self, is_randomized: bool) -> list[str]:
        """Fill `proved` and `not_proved`, and return the claims that leave the result undecided."""
        statement, ends = self.statement, self.ends
        size = f", within {statement.words} words" if statement.words else ""
        self.proved = [
            "nothing raises" + ", whatever the seed" * is_randomized,
            f"every message uses a link that exists, once a round{size}",
            *([statement.rounds.meaning] if statement.rounds and ends else []),
            *("if all nodes halt, " * (not ends) + each.meaning for each in statement.outputs),
        ]
        unstated = {k: f"its claim on {k}, since {why}" for k, why in statement.unstated.items()}
        if is_randomized and not ends:
            claimed = statement.rounds or unstated.pop("rounds", None)
            what = "that it ends, or its claim on rounds" if claimed else "that it ends"
            self.not_proved.append(f"{what}, since it draws random numbers")
        elif not ends:
            self.not_proved.append("that it ends: only a proved claim `rounds=` shows that")
        self.not_proved += [*unstated.values(), *statement.remarks]
        return [f"there is no formula for {each}" for each in unstated.values()]


def _open_goals(prover: why3.Why3, goals: Sequence[ProofGoal], steps: int) -> list[ProofGoal]:
    with closing(solver.open_goals(prover, goals, steps)) as found:
        return list(islice(found, MAX_OPEN_GOALS))
