"""Prove a function's goals, refuse its planted bug, and check that its premises can be met."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Final

from symbreak.proofs.code import why3
from symbreak.proofs.code.modules import Function, Module, proved_modules
from symbreak.proofs.code.specifications import SubsetError, TaskLine
from symbreak.proofs.obligation import Decision, Obligation, Proves, UndecidedError, statement_in

QUICK_STEPS: Final = 200_000
"""Z3 gets this many steps to find a contradiction among preconditions. It seldom stops early."""
_REFORMATTED: Final = "def same(x: int) -> int:\n    # @ ensures result == x\n    return x\n"


@dataclass(frozen=True)
class ProvedFunction:
    """A proved function meets its contract for every input, ends, and indexes within its lists.

    Attributes:
        function: the first paragraph of its docstring says what is proved.
        source: the statement of the paper that it supports.
        bug: a piece of the function's text, and a replacement that must leave a goal unproved.
        steps: Z3's limit for each goal.
        proves: the statements of the paper that it proves whole, in sequential form.
    """

    function: Callable[..., object]
    source: str
    bug: tuple[str, str]
    steps: int = why3.STEPS
    proves: tuple[Proves, ...] = ()

    @property
    def key(self) -> tuple[str, str]:
        return self.function.__module__, self.function.__name__

    @property
    def name(self) -> str:
        module, function = self.key
        return f"{module.split('.')[-2]}-{function.strip('_').replace('_', '-')}"

    @property
    def obligation(self) -> Obligation:
        mutant = "`{}` becomes `{}`".format(*(" ".join(text.split()) for text in self.bug))
        statement = statement_in(self.function)
        return Obligation(
            self.name, "code", self.source, statement, mutant, self.decide, self.text, self.proves
        )

    def text(self) -> str:
        """Return the text that Why3 is given."""
        return why3.text_of(self.task())

    def task(self, source: str | None = None) -> list[TaskLine]:
        """Return the task for the function as it stands in `source`, or else in its file."""
        module = Module(self.key[0], source)
        return module.task(module.functions[self.key[1]])

    def decide(self) -> Decision:
        calls = [".".join(self.key)]
        try:
            module = Module(self.key[0])
            function = module.functions[self.key[1]]
            calls += [f"{each.module}.{each.name}" for each in function.uses.values()]
            with why3.started() as prover:
                decision = self._prove(prover, module, function)
        except SubsetError as error:
            decision = Decision(False, None, None, f"{self.key[0]}, {error}")
        except UndecidedError as error:
            decision = Decision(None, None, None, str(error))
        return replace(decision, calls=tuple(calls))

    def _prove(self, prover: why3.Why3, module: Module, function: Function) -> Decision:
        try:
            goals, unproved = attempt(prover, module.task(function), self.steps)
        except why3.RejectedError as error:
            return prover.no_proof(f"{module.name}, {error}")
        if unproved or not goals:
            return prover.no_proof(unproved or "Why3 finds no goal", goals)
        vacuous = function.has_preconditions and prover.proves_all(
            module.contradiction(function), QUICK_STEPS
        )
        refused, detail = self._refuses_bug(prover, module, function.span)
        return Decision(True, refused, not vacuous, detail, goals)

    def _refuses_bug(
        self, prover: why3.Why3, module: Module, span: range
    ) -> tuple[bool, str | None]:
        lines = module.source.split("\n")
        before, own, after = lines[: span[0] - 1], lines[span[0] - 1 : span[-1]], lines[span[-1] :]
        old, new = self.bug
        if (times := "\n".join(own).count(old)) != 1:
            return False, f"the text of its planted bug occurs {times} times in it, not once"
        try:
            task = self.task("\n".join([*before, "\n".join(own).replace(old, new), *after]))
            return bool(attempt(prover, task, self.steps)[1]), None
        except (SubsetError, why3.RejectedError) as error:
            return False, f"its planted bug does not reach a solver: {error}"


def attempt(prover: why3.Why3, task: Sequence[TaskLine], steps: int) -> tuple[int, str | None]:
    """Return how many goals were tried, and a description of the first one without a proof."""
    tried = 0
    with closing(prover.goals(task, steps)) as goals:
        for tried, goal in enumerate(goals, start=1):
            if goal.solver is None:
                return tried, f"no proof within the step limit for {why3.place(goal, task)}"
    return tried, None


def obligations(functions: Sequence[ProvedFunction]) -> list[Obligation]:
    """Return an obligation for each function, and one that checks that none is unlisted."""

    def decide() -> Decision:
        faults = list(_gaps(functions))
        try:
            Module("mutant", _REFORMATTED)
        except SubsetError:
            return Decision(not faults, True, True, "; ".join(faults) or None, len(functions))
        return Decision(not faults, False, True)

    statement = "Every function in the proved files is in the subset, and has an obligation."
    listed = Obligation("code-subset", "code", "definitions", statement, "`# @`", decide, None)
    return [listed, *(proved.obligation for proved in functions)]


def _gaps(functions: Sequence[ProvedFunction]) -> Iterator[str]:
    names = [proved.name for proved in functions]
    yield from (f"{name} is listed twice" for name in sorted(set(names)) if names.count(name) > 1)
    listed = {proved.key for proved in functions}
    for module in proved_modules():
        try:
            defined = Module(module).functions
        except SubsetError as error:
            yield f"{module}, {error}"
            continue
        yield from (f"{module}.{f} is not listed" for f in defined if (module, f) not in listed)
