"""Evaluate a bound that a user typed, which is a number or a formula such as `degree+1`."""

import re
from fractions import Fraction
from math import floor
from typing import SupportsIndex, TypeAlias

from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.users.facts import Facts

Limit: TypeAlias = SupportsIndex | str
"""A limit is a whole number, of Python or numpy, or a formula."""

_FORMULA = re.compile(
    r"(?:([0-9]{1,9}(?:\.[0-9]{1,9})?)\*?)?(n|degree|degeneracy|arboricity)"
    r"(?:/([1-9][0-9]{0,8}))?([+-][0-9]{1,9})?"
)


def bound_on(bound: str, graph: Graph, option: str = "bound") -> int:
    """Evaluate a number or a formula on a graph, and round it down.

    >>> bound_on("2.5*degree+1", Graph.from_edges(2, [(0, 1)]))
    3
    """
    if re.fullmatch(r"\s*\+?[0-9]{1,1000}\s*", bound):
        return int(bound)
    formula = _FORMULA.fullmatch(bound.replace(" ", ""))
    if formula is None:
        raise InputError(
            f"{option} must be a whole number, or a formula in one of n, degree, degeneracy and "
            f"arboricity, such as degree+1, degree/4 or 2.5*arboricity; not {bound!r}"
        )
    factor, name, divisor, offset = formula.groups()
    size: int = getattr(Facts(graph), name)
    return max(0, floor(Fraction(factor or 1) * size / int(divisor or 1)) + int(offset or 0))
