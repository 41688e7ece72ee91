"""Put results into words. The terminal and the HTML report say the same."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from symbreak.checkers.verdict import Witness

VERDICTS = {True: "verified", False: "failed", None: "undecided"}
MAX_LISTED = 40


class Measured(Protocol):
    """A check, in vertex numbers or in labels."""

    @property
    def name(self) -> str: ...
    @property
    def measured(self) -> int | None: ...
    @property
    def bound(self) -> int | None: ...
    @property
    def trivial(self) -> bool: ...


def printable(text: str) -> str:
    """Users' text cannot steer a terminal.

    >>> printable("[red]é\\x1b[2J")
    '[red]é\\\\x1b[2J'
    """
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def listed(items: Sequence[str]) -> str:
    """
    >>> listed(["a", "b"])
    'a, b'
    """
    more = f" and {len(items) - MAX_LISTED:,} more" if len(items) > MAX_LISTED else ""
    return ", ".join(items[:MAX_LISTED]) + more


def describe_witness(witness: "Witness", labels: Sequence[str]) -> str:
    """
    >>> from symbreak.checkers.verdict import Witness
    >>> describe_witness(Witness("this edge is left out", edges=[[0, 1]]), ["x", "y"])
    'this edge is left out: (x, y)'
    """
    places = [labels[v] for v in witness.vertices]
    places += [f"({labels[u]}, {labels[v]})" for u, v in witness.edges]
    return f"{witness.reason}: {listed(places)}" if places else witness.reason


def against_bound(check: Measured) -> str:
    """
    >>> from symbreak.checkers.verdict import Check
    >>> against_bound(Check("rounds", False, 1200, 7))
    '1,200 > 7'
    """
    if check.measured is None:
        return ""
    if check.bound is None:
        return f"{check.measured:,}"
    if check.name == "replay":
        return f"{check.measured:,} of {check.bound:,} nodes"
    sign = "≤" if check.measured <= check.bound else ">"
    return f"{check.measured:,} {sign} {check.bound:,}" + " (trivial)" * check.trivial


def tally(checks: Sequence[Measured]) -> str:
    """
    >>> from symbreak.checkers.verdict import Check
    >>> tally([Check("proper", True), Check("colors", True, 5, 5, trivial=True)])
    '2 checks, 1 of them against a trivial bound'
    """
    trivial = sum(check.trivial for check in checks)
    apart = f", {trivial:,} of them against a trivial bound" if trivial else ""
    return f"{len(checks):,} check{'s' * (len(checks) != 1)}{apart}"
