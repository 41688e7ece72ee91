"""An erratum is a fault of the paper, with a demonstration that reproduces it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Final, Literal

from symbreak.checkers.verdict import Check

EPSILON: Final = Fraction(1, 2)
MU: Final = Fraction(1, 2)
ErratumKind = Literal["error", "gap"]
FailingRule = Literal["printed", "guessed"]


@dataclass(frozen=True)
class Demonstration:
    """A demonstration holds the checks on a witness, for the rule as printed and as repaired."""

    witness: str
    printed: list[Check]
    repaired: list[Check]

    @property
    def reproduced(self) -> bool:
        """Every check of the printed rule fails, and every check of the repair holds."""
        before, after = ({check.holds for check in side} for side in (self.printed, self.repaired))
        return before == {False} and after == {True}


@dataclass(frozen=True)
class Erratum:
    """An `error` is wrong as it stands. A `gap` leaves a choice open, and the plain one fails.

    Attributes:
        failing_rule: whether the paper prints the rule that fails, or we had to guess it.
    """

    key: str
    kind: ErratumKind
    where: str
    fault: str
    repair: str
    demonstrate: Callable[[], Demonstration]
    failing_rule: FailingRule


def erratum(
    kind: ErratumKind, where: str, *, repair: str, failing_rule: FailingRule = "printed"
) -> Callable[[Callable[[], Demonstration]], Erratum]:
    """Make a demonstration an erratum that is named after it. Its docstring states the fault."""

    def declare(demonstrate: Callable[[], Demonstration]) -> Erratum:
        key = demonstrate.__name__.strip("_").replace("_", "-")
        fault = " ".join((demonstrate.__doc__ or "").split())
        return Erratum(key, kind, where, fault, repair, demonstrate, failing_rule)

    return declare


def within(name: str, measured: int, bound: int) -> Check:
    return Check(name, measured <= bound, measured, bound)


def named_checks(case: str, checks: Iterable[Check], *names: str) -> list[Check]:
    """Return the checks with these names, each prefixed with `case`."""
    by_name = {check.name: check for check in checks}
    return [replace(by_name[name], name=f"{case}: {name}") for name in names]
