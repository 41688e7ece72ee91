"""An obligation is one thing to prove. It is decided together with a deliberately wrong mutant."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Final, Literal, NamedTuple, TypeAlias

from symbreak.proofs.axioms import Axiom
from symbreak.proofs.calls import record_calls
from symbreak.proofs.claims import Claim, find_counterexample, find_example, scaling_holds

Scope: TypeAlias = Literal["unbounded", "bounded", "exhaustive", "code", "nodes"]
ClaimBuilder: TypeAlias = Callable[[bool], Claim]
"""A builder makes a claim or, given True, the claim's mutant."""
Trials: TypeAlias = Callable[[bool], Iterator[str | None]]
"""Trials yield, for each case, None or what is wrong with it. Given True, they try the mutant."""
Aspect: TypeAlias = Literal["correctness", "rounds"]
RECORDED_CASES: Final = 3
"""Recording calls is slow, so an exhaustive obligation's calls are those of its first cases."""


class CounterexampleError(Exception):
    """The code under test failed on a case before it gave a result."""


class UndecidedError(Exception):
    """The solver gave up on a case."""


class VacuousError(Exception):
    """The cases all passed, but they missed what they were meant to try."""


@dataclass(frozen=True)
class Decision:
    """A decision is the result of trying an obligation. None means undecided."""

    holds: bool | None
    mutant_refuted: bool | None
    premises_satisfiable: bool | None
    detail: str | None = None
    cases: int | None = None
    axioms: tuple[str, ...] = ()
    calls: tuple[str, ...] = ()


class Proves(NamedTuple):
    """An obligation proves these aspects of the paper's `statement` whole, up to the `limit`."""

    statement: str
    aspects: tuple[Aspect, ...] = ("correctness", "rounds")
    limit: str = ""


@dataclass(frozen=True)
class Obligation:
    """An obligation is one statement that `symbreak prove` decides.

    Attributes:
        source: the statement of the paper that it supports.
        mutant: how the mutant differs. It is a deliberately wrong copy, which must be refuted.
        claim: what is exported. For an exhaustive obligation it restates a part of the cases,
            and for a proved function it is the text that Why3 reads.
        proves: the statements of the paper that it proves whole. `symbreak paper` reads them.
    """

    name: str
    scope: Scope
    source: str
    statement: str
    mutant: str
    decide: Callable[[], Decision]
    claim: Callable[[], Claim | str] | None
    proves: tuple[Proves, ...] = ()


def statement_in(function: Callable[..., object]) -> str:
    """Return the first paragraph of a function's docstring, on one line."""
    return " ".join((function.__doc__ or "").partition("\n\n")[0].split())


def symbolic(scope: Scope, source: str, *, mutant: str) -> Callable[[ClaimBuilder], Obligation]:
    """Make a function an obligation for Z3, named after it and stated by its docstring."""

    def declare(build: ClaimBuilder) -> Obligation:
        name, statement = build.__name__.replace("_", "-"), statement_in(build)
        decide, claim = partial(_ask_solver, build), partial(build, False)
        return Obligation(name, scope, source, statement, mutant, decide, claim)

    return declare


unbounded = partial(symbolic, "unbounded")
bounded = partial(symbolic, "bounded")


def exhaustive(
    name: str,
    source: str,
    statement: str,
    *,
    mutant: str,
    trials: Trials,
    part: Callable[[], Claim],
) -> Obligation:
    return Obligation(
        name, "exhaustive", source, statement, mutant, partial(_record_and_try_all, trials), part
    )


def _ask_solver(build: ClaimBuilder) -> Decision:
    claim, calls = record_calls(partial(build, False))
    if Axiom.SCALING in claim.axioms and not scaling_holds():
        return Decision(None, None, None, "Z3 does not prove the axiom scaling")
    denied = find_counterexample(claim)
    return Decision(
        holds=None if denied.satisfiable is None else not denied.satisfiable,
        mutant_refuted=find_counterexample(build(True)).satisfiable,
        premises_satisfiable=find_example(claim).satisfiable,
        detail=denied.detail,
        axioms=tuple(axiom.key for axiom in claim.axioms),
        calls=calls,
    )


def _record_and_try_all(trials: Trials) -> Decision:
    def first_cases() -> None:
        with suppress(CounterexampleError, UndecidedError, VacuousError):
            list(islice(trials(False), RECORDED_CASES))

    return replace(_try_all(trials), calls=record_calls(first_cases)[1])


def _try_all(trials: Trials) -> Decision:
    mutant_refuted: bool | None
    try:
        mutant_refuted = any(trials(True))
    except (CounterexampleError, UndecidedError):
        mutant_refuted = None
    except VacuousError:
        mutant_refuted = False
    cases = 0
    try:
        for fault in trials(False):
            cases += 1
            if fault:
                return Decision(False, mutant_refuted, True, fault, cases)
    except CounterexampleError as error:
        return Decision(False, mutant_refuted, True, str(error), cases + 1)
    except UndecidedError as error:
        return Decision(None, mutant_refuted, cases > 0 or None, str(error), cases)
    except VacuousError as error:
        return Decision(True, mutant_refuted, False, str(error), cases)
    return Decision(True, mutant_refuted, cases > 0, None, cases)
