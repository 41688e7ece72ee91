"""Build Z3 terms within standard SMT-LIB, and apply the procedures' own rules to them.

Other solvers reject Z3's cardinality constraints, sums of one term and empty conjunctions.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from inspect import unwrap
from operator import add, mod, mul, sub, truediv
from types import FunctionType
from typing import Any, TypeAlias

import z3

Term: TypeAlias = Any
"""A term is a Z3 expression, or a number that Z3 converts. Z3 ships no type annotations."""

WIDTH = 7
"""A small number has this many bits. It is signed, so comparisons are right up to 63."""


def all_of(terms: Iterable[Term]) -> Term:
    return _joined(z3.And, list(terms), empty=True)


def any_of(terms: Iterable[Term]) -> Term:
    return _joined(z3.Or, list(terms), empty=False)


def _joined(join: Callable[[list[Term]], Term], terms: list[Term], *, empty: bool) -> Term:
    if len(terms) > 1:
        return join(terms)
    return z3.BoolSort().cast(terms[0] if terms else empty)


def constant(value: int, width: int = WIDTH) -> Term:
    return z3.BitVecVal(value, width)


def below_power_of_two(name: str, bits: int) -> Term:
    """Return an unknown small number from 0 to 2^bits - 1."""
    return z3.ZeroExt(WIDTH - bits, z3.BitVec(name, bits))


def count(conditions: Iterable[Term], width: int = WIDTH) -> Term:
    """Return how many of the conditions hold, as a bit-vector."""
    one, zero = constant(1, width), constant(0, width)
    return reduce(add, [z3.If(condition, one, zero) for condition in conditions] or [zero])


def at_most(conditions: Iterable[Term], bound: Term) -> Term:
    """Return `count(conditions) <= bound` in unary, so that a solver sees that it is monotone."""
    reached: list[Term] = []
    for condition in conditions:
        raised = [condition, *(z3.And(condition, each) for each in reached)]
        reached = [*map(z3.Or, reached, raised), raised[-1]]
    limits = (z3.Implies(each, constant(j) <= bound) for j, each in enumerate(reached, start=1))
    return all_of([constant(0) <= bound, *limits])


def at_most_one(conditions: Iterable[Term]) -> Term:
    clashes, seen = [], z3.BoolVal(False)
    for condition in conditions:
        clashes.append(z3.And(seen, condition))
        seen = z3.Or(seen, condition)
    return z3.Not(any_of(clashes))


def by_rule(rule: Callable[..., object], *arguments: Term, **meanings: Callable[..., Term]) -> Term:
    """Run a rule's own code on terms, with `//`, `floor` and `max`, which Z3 terms lack.

    Divisors must be positive. Its contracts are left out. A function that it calls, and that
    loops, is replaced by the one of that name among `meanings`.

    >>> from symbreak.reference.sequential.rules import arbdefect
    >>> by_rule(arbdefect, *z3.Ints("a A k t"))
    a/t + A/k
    """
    bare = unwrap(rule)
    meanings["max"] = lambda x, y: z3.If(x >= y, x, y)
    names = bare.__globals__ | {name: _lifted(meaning) for name, meaning in meanings.items()}
    return _term(
        FunctionType(bare.__code__, names, closure=bare.__closure__)(*map(_Number, arguments))
    )


def _term(number: object) -> Term:
    return number.term if isinstance(number, _Number) else number


def _lifted(operation: Callable[..., Term]) -> Callable[..., "_Number"]:
    return lambda *numbers: _Number(operation(*map(_term, numbers)))


@dataclass(frozen=True)
class _Number:
    term: Term

    __add__ = __radd__ = _lifted(add)
    __mul__ = __rmul__ = _lifted(mul)
    __sub__ = _lifted(sub)
    __mod__ = _lifted(mod)
    __floordiv__ = _lifted(truediv)  # On integers, Z3's `/` rounds down.
    __truediv__ = _lifted(lambda x, y: z3.RealSort().cast(x) / y)
    __floor__ = _lifted(z3.ToInt)
