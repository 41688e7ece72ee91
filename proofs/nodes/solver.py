"""Gives goals to Why3, and finds those that stay open and those that rest on a contradiction."""

from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Final

from symbreak.proofs.code import why3
from symbreak.proofs.nodes.paths import ProofGoal

PROBE_STEPS: Final = 100_000
"""Z3 may take this many steps in its search for a contradiction, which seldom ends early."""


def text_of(goals: Sequence[ProofGoal]) -> str:
    """Write the goals as one file for Why3, each in a module of its own."""
    modules = []
    for i, goal in enumerate(goals):
        # In a comment Why3 still reads brackets and quotation marks.
        about = "".join(c for c in str(goal) if c.isascii() and c not in '*"')
        task = goal.task.replace("\ngoal g:", f"\ngoal g{i}:")
        modules.append(f"(* {about} *)\nmodule G{i}\n{task}\nend\n")
    return "\n".join(modules)


def open_goals(
    prover: why3.Why3, goals: Sequence[ProofGoal], steps: int = why3.STEPS
) -> Generator[ProofGoal, None, None]:
    """Yield each goal, other than a probe, that neither Z3 nor CVC4 proves within the steps."""
    wanted = [goal for goal in goals if not goal.is_probe]
    with closing(answers(prover, wanted, lambda file: prover.prove(file, steps))) as found:
        yield from (goal for goal, answer in found if not answer.solver)


def contradictions(prover: why3.Why3, goals: Sequence[ProofGoal]) -> list[ProofGoal]:
    """List the probes at which Z3 derives a contradiction from what is assumed."""
    probes = [goal for goal in goals if goal.is_probe]
    found = answers(prover, probes, lambda file: prover.ask("Z3", file, PROBE_STEPS))
    return [goal for goal, answer in found if answer.solver]


def answers(
    prover: why3.Why3, goals: Sequence[ProofGoal], ask: Callable[[Path], Iterator[why3.Goal]]
) -> Generator[tuple[ProofGoal, why3.Goal], None, None]:
    """Yield each goal with Why3's answer, and make sure that there is exactly one."""
    if not goals:
        return
    file = prover.folder / "nodes.mlw"
    file.write_text(text_of(goals), encoding="utf-8")
    waiting = {f"g{i}": goal for i, goal in enumerate(goals)}
    for answer in ask(file):
        if answer.name not in waiting:
            raise why3.RejectedError(f"Why3 answers twice for the goal {answer.name}")
        yield waiting.pop(answer.name), answer
    for goal in waiting.values():
        raise why3.RejectedError(f"Why3 gives no answer for {goal}")
