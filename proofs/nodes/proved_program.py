"""Prove a node program with all that its proof rests on, and refuse a planted bug."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Final, NamedTuple

from symbreak.proofs.code import why3
from symbreak.proofs.nodes import solver
from symbreak.proofs.nodes.directives import TranslationError
from symbreak.proofs.nodes.library import THEORY, Library
from symbreak.proofs.nodes.paths import ProofGoal
from symbreak.proofs.nodes.verification import Proof, proof_of
from symbreak.proofs.obligation import Decision, Obligation, Proves, UndecidedError

_SETTLED: Final[set[str]] = set()
"""The tasks that a solver has settled in this process. Procedures share most of their goals."""


class Bug(NamedTuple):
    """A bug replaces a piece of text in a Python module, or in a file of `theory/`."""

    target: str
    old: str
    new: str

    def edits(self) -> dict[str, str]:
        module = find_spec(self.target) if "." in self.target else None
        path = Path(module.origin or "") if module else THEORY / f"{self.target}.proof"
        text = path.read_text(encoding="utf-8")
        if (times := text.count(self.old)) != 1:
            raise ValueError(f"`{self.old}` occurs {times} times in {self.target}, not once")
        return {self.target: text.replace(self.old, self.new)}


def whole_proof(files: Iterable[str], edits: Mapping[str, str] | None = None) -> Proof:
    """Write the goals of some proof files, and of all the files that they use."""
    goals, functions = dict[ProofGoal, None](), dict[str, None]()
    for name in with_used_files(files):
        # A library for each file keeps its goals the same, whichever proof they are part of.
        library = Library(edits)
        proof = proof_of(library, library.file(name).claims)
        goals |= dict.fromkeys(proof.goals)
        functions |= dict.fromkeys(proof.functions)
    return Proof(list(goals), list(functions))


def with_used_files(files: Iterable[str]) -> list[str]:
    """List proof files, each after those that it uses."""
    library, found = Library(), dict[str, None]()

    def visit(name: str) -> None:
        if name not in found:
            for used in library.file(name).uses:
                visit(used)
            found[name] = None

    for name in files:
        visit(name)
    return list(found)


def all_files() -> list[str]:
    paths = sorted(THEORY.rglob("*.proof"))
    return [path.relative_to(THEORY).with_suffix("").as_posix() for path in paths]


def first_open(prover: why3.Why3, goals: Sequence[ProofGoal]) -> ProofGoal | None:
    with closing(solver.open_goals(prover, goals)) as found:
        return next(found, None)


@dataclass(frozen=True)
class ProvedProgram:
    """A proved program is the claim of a proof file, together with those of the files it uses.

    Attributes:
        source: the statement of the paper that it supports.
        files: gives the names of its proof files.
        bug: must leave a goal open.
        proves: the statements of the paper that it proves whole.
    """

    name: str
    source: str
    statement: str
    files: Callable[[], Sequence[str]]
    bug: Bug
    proves: tuple[Proves, ...] = ()

    @property
    def obligation(self) -> Obligation:
        name, mutant = f"nodes-{self.name}", f"`{self.bug.old}` becomes `{self.bug.new}`"
        return Obligation(
            name, "nodes", self.source, self.statement, mutant, self.decide, self.text, self.proves
        )

    def text(self) -> str:
        """Return the text that Why3 is given, without the probes."""
        return solver.text_of([x for x in whole_proof(self.files()).goals if not x.is_probe])

    def decide(self) -> Decision:
        try:
            proof = whole_proof(self.files())
            with why3.started() as prover:
                return self._prove(prover, proof)
        except TranslationError as error:
            return Decision(False, None, None, str(error))
        except UndecidedError as error:
            return Decision(None, None, None, str(error))

    def _prove(self, prover: why3.Why3, proof: Proof) -> Decision:
        count = sum(not goal.is_probe for goal in proof.goals)
        new = [goal for goal in proof.goals if goal.task not in _SETTLED]
        try:
            if goal := first_open(prover, new):
                return prover.no_proof(f"no proof within the step limit for {goal}", count)
        except why3.RejectedError as error:
            return prover.no_proof(str(error), count)
        if probes := solver.contradictions(prover, new):
            detail = f"what is assumed is contradictory, so it is false that {probes[0]}"
            return Decision(True, None, False, detail, count)
        _SETTLED.update(goal.task for goal in new)
        refused, fault = self._refuses_bug(prover, proof)
        return Decision(True, refused, True, fault, count, calls=tuple(proof.functions))

    def _refuses_bug(self, prover: why3.Why3, proof: Proof) -> tuple[bool, str | None]:
        proved = {goal.task for goal in proof.goals}
        try:
            goals = whole_proof(self.files(), self.bug.edits()).goals
            return bool(first_open(prover, [x for x in goals if x.task not in proved])), None
        except (ValueError, TranslationError, why3.RejectedError) as error:
            return False, f"its planted bug does not reach a solver: {error}"
