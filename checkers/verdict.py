"""A verdict combines named checks. A check that does not hold has a witness."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, TypeAlias, TypeGuard

from .kernel.lists import meets

Edges: TypeAlias = Sequence[Sequence[int]]
"""The edges of a simple graph on the vertices 0..n-1, each once, smaller end first."""

# Python refuses to print an integer of over 4,300 digits. No sum of counts comes near that.
TOO_LARGE = 10**1000
MAX_IN_WITNESS = 5


class MalformedError(ValueError):
    """A file cannot be read as a certificate or a trace, so there is nothing to check."""


@dataclass(frozen=True)
class Witness:
    """A witness says why a check failed, where in the graph to look, and in which `round`.

    A witness that is a better solution has one of the `values` for each of its vertices or edges.
    """

    reason: str
    vertices: Sequence[int] = field(default_factory=list)
    edges: Edges = field(default_factory=list)
    round: int | None = None
    values: Sequence[int] = ()


@dataclass(frozen=True)
class Check:
    """A check is the result for one claim. `holds` is None where the evidence decides nothing.

    A `trivial` claim has a bound that the naive answer meets too. A `remark` says what the check
    leaves open, and is shown beside every verdict that includes the check.
    """

    name: str
    holds: bool | None
    measured: int | None = None
    bound: int | None = None
    witness: Witness | None = None
    trivial: bool = False
    remark: str | None = None

    def as_json(self) -> dict[str, Any]:
        """Return the check as a certificate stores it. A remark belongs to the verdict's scope."""
        written = asdict(self)
        del written["remark"]
        if self.witness and self.witness.round is None:
            del written["witness"]["round"]
        if self.witness and not self.witness.values:
            del written["witness"]["values"]
        return written


UNCONFIRMED = Witness("the kernel did not confirm this, yet no fault was found: a bug of symbreak")


def witness_for(
    one: str, many: str, vertices: Sequence[int] = (), edges: Edges = ()
) -> Witness | None:
    """Count the vertices or edges at fault, and list the first few. `many` follows the count."""
    count = len(vertices) + len(edges)
    reason = one if count == 1 else f"{count:,} {many}{', among them' * (count > MAX_IN_WITNESS)}"
    shown = list(vertices[:MAX_IN_WITNESS]), list(map(list, edges[:MAX_IN_WITNESS]))
    return Witness(reason, *shown) if count else None


def check_from_witness(name: str, fault: Witness | None) -> Check:
    """Return a check that holds unless there is a witness against it."""
    return Check(name, fault is None, witness=fault)


def confirmed(name: str, holds: bool, explain: Callable[[], Witness | None]) -> Check:
    """Return the kernel's answer as a check. `explain` finds the witness, but cannot undo it."""
    return Check(name, holds, witness=None if holds else explain() or UNCONFIRMED)


def bounded(
    name: str, measured: int, bound: int | None, explain: Callable[[int], Witness | None]
) -> Check:
    """Hold the kernel's measure against its bound. Without a bound, only report the measure."""
    limit = measured if bound is None else bound
    if meets(measured, limit):
        return Check(name, True, measured, bound)
    if measured < 0:
        return Check(name, False, None, bound, UNCONFIRMED)
    return Check(name, False, measured, bound, explain(limit) or UNCONFIRMED)


def at_most(name: str, measured: int, bound: int | None, worst: Witness) -> Check:
    """Hold a count against its bound. `worst` is the witness if the count is too large."""
    return bounded(name, measured, bound, lambda _: worst)


def verdict(checks: Iterable[Check]) -> bool | None:
    """Return False if any check fails, else None if any is undecided, else True."""
    outcomes = {check.holds for check in checks}
    return False if False in outcomes else None if None in outcomes else True


def is_count(value: object, least: int = 0) -> TypeGuard[int]:
    """Tell whether `value` is an integer from `least` up. True and 1.0 are not integers here."""
    return type(value) is int and least <= value < TOO_LARGE
