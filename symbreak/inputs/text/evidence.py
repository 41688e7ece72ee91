"""This module is the one place that chooses between the ways to read a file.

Each way that fits the file is a `Candidate`, with the evidence for it. `choose` takes the best.
Unless that one is certain, each other one becomes a doubt, which is shown beside the verdict.
"""

from collections.abc import Iterable
from enum import IntEnum
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from symbreak.inputs.text.document import Origin

T = TypeVar("T")


class Evidence(IntEnum):
    WEAK = 1  # The file resembles this reading, as an ordinary file may by chance.
    DEFAULT = 2  # Files are read this way when nothing speaks for another.
    STRONG = 3  # A file that is meant in the default way would seldom fit so well.
    CERTAIN = 4  # The file or an option declares it, or chance is ruled out.


WEAK, DEFAULT, STRONG, CERTAIN = Evidence
Support: TypeAlias = tuple[Evidence, str] | None
"""Support is the evidence for a reading and a clause that states it, or None if it does not fit."""


class Candidate(NamedTuple, Generic[T]):
    """A candidate is one way to read a file: a claim about it, and the option that chooses it."""

    value: T
    claim: str
    option: str
    evidence: Evidence = DEFAULT
    reason: str = ""


def choose(origin: Origin, candidates: Iterable[Candidate[T] | None]) -> T:
    """Return the value of the best candidate, or of the first if several are as good."""
    best, *others = sorted(filter(None, candidates), key=lambda c: c.evidence, reverse=True)
    for other in others:
        if best.evidence < CERTAIN or other.evidence is CERTAIN:
            why = f"since {best.reason}" if best.reason else f"though {other.reason}"
            origin.doubt(f"assumed that {best.claim}, {why}; if {other.claim}, use {other.option}")
    return best.value
