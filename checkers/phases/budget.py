"""A budget adds up the rounds that each phase is allowed, and holds each measure to its limits."""

from collections import Counter, deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from ..bounds import Setting

Neighbors: TypeAlias = Sequence[Sequence[int]]
Measures: TypeAlias = Mapping[str, Mapping[str, Sequence[int]]]
"""By phase and then by name, a measure has one value for each time that the phase took it."""


@dataclass(frozen=True)
class PhaseBound:
    """A phase took `rounds`, of at most `bound`. The `rule` says in words how that is counted.

    It `holds` unless it is over its bound, is missing from the run, or is not the procedure's.
    """

    name: str
    rounds: int
    bound: int
    rule: str
    holds: bool


class WrongMeasureError(Exception):
    """The measures are not those of any run of the procedure on this graph."""


class RoundBudget:
    """A procedure's rule goes through its phases in order, and calls `allow` for each.

    Attributes:
        neighbors: the graph, from which a rule works out what it can.
        order: the phases, each as often as it comes up.
        required: the phases that cannot be done without a round.
    """

    def __init__(self, neighbors: Neighbors, measures: Measures) -> None:
        self.neighbors = neighbors
        self.order: list[str] = []
        self.required: set[str] = set()
        self._bounds: Counter[str] = Counter()
        self._rules: dict[str, dict[str, None]] = {}
        self._unused = {
            (phase, name): deque(values)
            for phase, named in measures.items()
            for name, values in named.items()
        }

    def allow(self, phase: str, rounds: int, rule: str, *, may_be_free: bool = False) -> None:
        """Add to a phase's bound. Unless it `may_be_free`, it must then take a round."""
        self.order.append(phase)
        self._bounds[phase] += rounds
        self._rules.setdefault(phase, {})[rule] = None
        if rounds and not may_be_free:
            self.required.add(phase)

    def allow_learning(self, phase: str, s: Setting, edges: int) -> None:
        """Allow the rounds in which all n nodes learn so many edges."""
        self.allow(phase, s.learning(Fraction(edges, s.n)), learning_rule(s))

    def measure(self, phase: str, name: str, *, least: int = 0, most: int) -> int:
        """Take the next value of a measure, which the graph and the lemmas confine to a range."""
        if not self.has_measure(phase, name):
            raise WrongMeasureError(
                f"the run lacks the phase {phase!r} where the procedure has it, or did not "
                f"measure {name!r} there"
            )
        value = self._unused[phase, name].popleft()
        if not least <= value <= most:
            allowed = least if least == most else f"from {least} to {most}"
            raise WrongMeasureError(
                f"the measure {name!r} of the phase {phase!r} is {value}, but must be {allowed}"
            )
        return value

    def has_measure(self, phase: str, name: str) -> bool:
        return bool(self._unused.get((phase, name)))

    def require_all_measures_used(self) -> None:
        for (phase, name), values in self._unused.items():
            if values:
                raise WrongMeasureError(
                    f"the run measures {name!r} in the phase {phase!r} more often than the "
                    "procedure does"
                )

    def against(self, taken: Mapping[str, int]) -> list[PhaseBound]:
        """Put the rounds `taken` beside the bounds, for each phase that has or may have any."""
        rules = {phase: ", and ".join(parts) for phase, parts in self._rules.items()}
        found = []
        for phase in {**rules, **taken}:
            rounds, bound = taken.get(phase, 0), self._bounds[phase]
            if phase in taken or bound:
                least = 1 if phase in self.required else 0
                rule = rules.get(phase, "the procedure has no such phase")
                holds = phase in rules and least <= rounds <= bound
                found.append(PhaseBound(phase, rounds, bound, rule, holds))
        return found


def learning_rule(s: Setting) -> str:
    relay = "16 to route" if s.params.routing == "lenzen" else "one to relay"
    return f"a round to count the edges to learn, {relay} them, and one for each edge per node"
