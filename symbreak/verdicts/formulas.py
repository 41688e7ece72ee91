"""Evaluate a limit that a user gave, which is a number or a formula such as `degree+1`."""

import re
from collections.abc import Callable
from fractions import Fraction
from math import floor
from numbers import Real
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from symbreak.checkers.outputs import plain_integer
from symbreak.checkers.verdict import is_count
from symbreak.inputs.text.document import quoted_list
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.users.facts import Facts

Limit: TypeAlias = SupportsIndex | str | Callable[[Facts], float]
"""A limit is a whole number, of Python or numpy, a formula, or a function of the graph's facts."""

_DIVISOR = r"(?:/([1-9][0-9]{0,8}))?"
_FORMULA = re.compile(
    rf"(?:([0-9]{{1,9}}(?:\.[0-9]{{1,9}})?){_DIVISOR}\*?)?(n|degree|degeneracy|arboricity|optimum)"
    rf"{_DIVISOR}([+-][0-9]{{1,9}})?"
)


class Formula(NamedTuple):
    """A formula has the value `factor` · optimum + `constant`. The factor is 0 if it names none."""

    factor: Fraction
    constant: Fraction

    def at(self, optimum: Fraction | int) -> Fraction:
        return self.factor * optimum + self.constant

    def as_bound(self, optimum: int = 0) -> int:
        return max(0, floor(self.at(optimum)))


def as_fraction(value: Any, what: str) -> Fraction:
    """Convert a finite number by way of its text, so that 0.1 + 0.2 is 0.3."""
    is_real = isinstance(value, Real)
    if not (is_real and abs(value) < 10**100):
        raise InputError(f"{what} must be a finite number, not {quoted_list([value])}")
    return Fraction(str(value + 0))


def formula_on(limit: Limit, graph: Graph, option: str = "bound") -> Formula:
    """Put a graph's figures into a limit. Only the optimum is left open.

    >>> formula_on("2.5*degree+1", Graph.from_edges(2, [(0, 1)])).as_bound()
    3
    >>> formula_on("2/3*optimum-1", Graph(())).at(6)
    Fraction(3, 1)
    """
    if callable(limit):
        return Formula(Fraction(0), as_fraction(limit(Facts(graph)), f"the value of {option}"))
    value = plain_integer(limit)
    if isinstance(limit, str) and re.fullmatch(r"\s*\+?[0-9]{1,1000}\s*", limit):
        value = int(limit)
    if is_count(value):
        return Formula(Fraction(0), Fraction(value))
    if not isinstance(limit, str):
        raise InputError(f"{option} must be a whole number from 0, not {quoted_list([value])}")
    if (formula := _FORMULA.fullmatch(limit.replace(" ", ""))) is None:
        raise InputError(
            f"{option} must be a whole number, or a formula in one of n, degree, degeneracy, "
            f"arboricity and optimum, such as degree+1, degree/4 or 2.5*arboricity; not {limit!r}"
        )
    number, denominator, name, divisor, offset = formula.groups()
    factor = Fraction(number or 1) / int(denominator or 1) / int(divisor or 1)
    if name == "optimum":
        return Formula(factor, Fraction(offset or 0))
    return Formula(Fraction(0), factor * getattr(Facts(graph), name) + int(offset or 0))
