"""Turn a claim such as `lambda g: g.degree + 1` into a formula, by calling it on symbols.

A comparison of symbols has no truth value, so the claim is called once for each way in which its
comparisons could come out. That is how `max`, `min` and `if` become conditional formulas.
"""

import ast
from collections.abc import Callable
from typing import Any, Final

from symbreak.proofs.nodes import formulas
from symbreak.proofs.nodes.directives import Location
from symbreak.reference.generators import complete, cycle
from symbreak.reference.users.facts import Facts

FACTS: Final = {"n": "n", "m": "edge_count", "degree": "max_degree"}
"""These attributes of `Facts` have a name in `theory/facts.proof`."""
MAX_COMPARISONS: Final = 6
_SAMPLES: Final = complete(1), complete(4), cycle(5)


class UnsupportedClaimError(Exception):
    """A claim does something for which there is no formula."""


class _UnansweredError(BaseException):
    """The claim has come to a comparison beyond those that were answered for this call."""


def formula_of(claim: int | Callable[[Any], object], *, is_condition: bool = False) -> str:
    """Return the claim as an integer term, or with `is_condition` as a formula.

    >>> formula_of(lambda g: max(g.degree, 1) + g.n // 2)
    '(if max_degree < 1 then (1 + (n // 2)) else (max_degree + (n // 2)))'
    """

    def after(answers: list[bool]) -> str:
        try:
            value = claim(_Facts(answers)) if callable(claim) else claim
            return str(bool(value)) if is_condition else _text(value)
        except _UnansweredError as comparison:
            if len(answers) == MAX_COMPARISONS:
                raise UnsupportedClaimError("it makes too many comparisons") from None
            chosen, otherwise = after([*answers, True]), after([*answers, False])
            if (chosen, otherwise) == ("True", "False"):
                return f"({comparison})"
            return f"(if {comparison} then {chosen} else {otherwise})"
        except UnsupportedClaimError:
            raise
        except Exception:
            raise UnsupportedClaimError(_ALLOWED) from None

    formula = after([])
    _compare_on_samples(claim, formula, is_condition)
    return formula


def _compare_on_samples(claim: Any, formula: str, is_condition: bool) -> None:
    """Refuse a claim that treats symbols unlike numbers, as one with `isinstance` could."""
    term = compile(ast.Expression(formulas.parse(formula, Location("", 1))), "claim", "eval")
    for graph in _SAMPLES if callable(claim) else ():
        facts = Facts(graph)
        names = {name: getattr(facts, attribute) for attribute, name in FACTS.items()}
        try:
            value = bool(claim(facts)) if is_condition else claim(facts)
        except Exception as error:
            raise UnsupportedClaimError(f"it raises {type(error).__name__}") from None
        if value != eval(term, {**names, "bit_length": int.bit_length}):
            raise UnsupportedClaimError("it does not follow one formula")


_ALLOWED: Final = "it needs more than integers, + - * // % **, min, max, if and bit_length()"


class _Facts:
    """This stands in for `Facts`, and holds the answers to the claim's first comparisons."""

    def __init__(self, answers: list[bool]) -> None:
        self._answers = iter(answers)

    def __getattr__(self, name: str) -> "_Integer":
        if name not in FACTS:
            raise UnsupportedClaimError(
                f"it reads g.{name}, and proofs know only g.n, g.m, g.degree"
            )
        return _Integer(FACTS[name], self)

    def _decide(self, comparison: str) -> bool:
        if (answer := next(self._answers, None)) is None:
            raise _UnansweredError(comparison)
        return answer


def _text(value: object) -> str:
    if isinstance(value, _Integer):
        return value.text
    if type(value) is not int:
        raise UnsupportedClaimError(_ALLOWED)
    return str(value) if value >= 0 else f"({value})"


def _arithmetic(sign: str, reflected: bool = False) -> Callable[["_Integer", object], "_Integer"]:
    def operate(self: "_Integer", other: object) -> "_Integer":
        left, right = (other, self) if reflected else (self, other)
        # A negative exponent would give a float, and a divisor of 0 would raise.
        if sign in ("//", "%", "**") and not (type(right) is int and right > 0):
            raise UnsupportedClaimError(f"the right side of {sign} is not a positive number")
        return _Integer(f"({_text(left)} {sign} {_text(right)})", self.facts)

    return operate


def _comparison(sign: str) -> Callable[["_Integer", object], bool]:
    return lambda self, other: self.facts._decide(f"{self.text} {sign} {_text(other)}")


class _Integer:
    def __init__(self, text: str, facts: _Facts) -> None:
        self.text, self.facts = text, facts

    __add__, __radd__ = _arithmetic("+"), _arithmetic("+", reflected=True)
    __sub__, __rsub__ = _arithmetic("-"), _arithmetic("-", reflected=True)
    __mul__, __rmul__ = _arithmetic("*"), _arithmetic("*", reflected=True)
    __floordiv__, __mod__, __pow__ = map(_arithmetic, ("//", "%", "**"))
    __lt__, __le__, __gt__, __ge__ = map(_comparison, ("<", "<=", ">", ">="))
    __eq__, __ne__ = map(_comparison, ("==", "!="))

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        raise UnsupportedClaimError(_ALLOWED)

    def bit_length(self) -> "_Integer":
        return _Integer(f"bit_length(abs({self.text}))", self.facts)
