"""The state of a symbolic execution: what is known on the current path, and the goals so far."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.directives import Location, TranslationError
from symbreak.proofs.nodes.namespace import Namespace
from symbreak.proofs.nodes.sources import SourceFunction
from symbreak.proofs.nodes.symbols import Symbols
from symbreak.proofs.nodes.terms import FALSE, TRUE, Sort
from symbreak.proofs.nodes.values import Value, merge


class ProofGoal(NamedTuple):
    """One thing for a solver to prove.

    Attributes:
        meaning: what it says, in plain words.
        task: the declarations, the facts and the claim, in Why3's logic.
        is_probe: whether it claims that the facts are contradictory, and so must stay unproved.
    """

    place: Location
    meaning: str
    task: str
    is_probe: bool = False

    def __str__(self) -> str:
        return f"{self.place}: {self.meaning}"


@dataclass
class Path:
    """All that is known at one point of a function.

    Attributes:
        names: the variables. Those that only the proof has start with `#`.
        owned: the variables whose collection has no other name, and so may be changed.
        now: `node.round`.
        used: the set of the nodes to which this one has sent a message in this round.
        casting: whether it has broadcast in this round.
        sleeps: a number that grows with each `sleep_until`.
    """

    facts: tuple[str, ...] = ()
    names: Mapping[str, Value] = field(default_factory=dict)
    owned: frozenset[str] = frozenset()
    now: str = "0"
    used: str = "d_nobody"
    casting: str = FALSE
    sleeps: str = "0"


@dataclass(frozen=True)
class CallFrame:
    """Where names are looked up. `function` is the one whose code is being executed.

    Attributes:
        facts_before: how many facts were known when it was called.
    """

    scope: Namespace
    constants: Mapping[str, Any]
    function: SourceFunction | None = None
    arguments: Mapping[str, Value] = field(default_factory=dict)
    facts_before: int = 0


class Paths:
    """Keeps the facts of the current path, and writes goals under them.

    Attributes:
        bound: the variables of the quantifiers and comprehensions around the current expression.
        in_code: whether it is Python that runs, and so must not raise, rather than a formula.
        conditional: whether the current expression may be evaluated other than exactly once.
    """

    def __init__(self, symbols: Symbols, scope: Namespace, place: Location) -> None:
        self.symbols, self.place = symbols, place
        self.path, self.frame = Path(), CallFrame(scope, scope.constants)
        self.automatic, self.revealed = list(scope.automatic), set[str]()
        self.bound: dict[str, Sort] = {}
        self.in_code = self.conditional = False
        self.goals: list[ProofGoal] = []

    def error(self, reason: str, node: ast.AST | None = None) -> TranslationError:
        quoted = f"`{ast.unparse(node).splitlines()[0][:80]}` " if node else ""
        return TranslationError(self.place, quoted + reason)

    def fresh(self, name: str, sort: Sort = "int") -> str:
        """Give a term of which nothing is known. It may depend on the bound variables."""
        symbol = self.symbols.variable(name, sort, list(self.bound.values()))
        return terms.apply(symbol, *self.bound)

    def assume(self, *facts: str) -> None:
        self.path.facts += tuple(fact for fact in facts if fact != TRUE)

    def background(self) -> list[str]:
        """Give the facts that hold beside those of the path."""
        return []

    def prove(self, claim: str, meaning: str) -> None:
        if claim != TRUE and claim not in self.path.facts:
            self.goals.append(ProofGoal(self.place, meaning, self._task(claim)))

    def require(self, claim: str, meaning: str) -> None:
        """Ask for what keeps the code from raising. A formula cannot raise."""
        if self.in_code:
            self.prove(claim, meaning)

    def probe(self, meaning: str) -> None:
        self.goals.append(ProofGoal(self.place, meaning, self._task(FALSE), is_probe=True))

    def _task(self, claim: str) -> str:
        facts = [*self.background(), *self.path.facts]
        return self.symbols.task(facts, claim, self.revealed, self.automatic)

    @contextmanager
    def setting(self, **attributes: object) -> Iterator[None]:
        before = {name: getattr(self, name) for name in attributes}
        vars(self).update(attributes)
        yield
        vars(self).update(before)

    @contextmanager
    def naming(self, names: Mapping[str, Value]) -> Iterator[None]:
        """Replace the variables for a while."""
        before, self.path.names = self.path.names, names
        yield
        self.path.names = before

    @contextmanager
    def supposing(self, guard: str, variables: Mapping[str, Sort] | None = None) -> Iterator[None]:
        """Take any values of the variables that meet the guard. What is learned holds for all."""
        before, variables = self.path.facts, variables or {}
        self.assume(guard)
        known = len(self.path.facts)
        with self.setting(bound={**self.bound, **variables}, conditional=True):
            yield
        learned, self.path.facts = self.path.facts[known:], before
        self.assume(*(terms.forall(variables, terms.implies(guard, fact)) for fact in learned))

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Follow a copy of the path, and then forget it."""
        with self.setting(path=replace(self.path)):
            yield

    def join(self, paths: Sequence[Path]) -> bool:
        """Go on along whichever of the paths was taken. The result says whether there is one."""
        if paths:
            self.path = paths[0]
        for other in paths[1:]:
            self.path = self._join(self.path, other)
        return bool(paths)

    def _join(self, first: Path, second: Path) -> Path:
        pairs = enumerate(zip(first.facts, second.facts, strict=False))
        shortest = min(len(first.facts), len(second.facts))
        common = next((i for i, (one, other) in pairs if one != other), shortest)
        taken = self.fresh("branch", "bool")
        facts = [
            *first.facts[:common],
            *(terms.implies(taken, fact) for fact in first.facts[common:]),
            *(terms.implies(terms.negation(taken), fact) for fact in second.facts[common:]),
        ]

        def named(one: str, other: str, sort: Sort) -> str:
            """A trigger cannot hold a conditional, so the choice gets a name."""
            if one == other:
                return one
            chosen = self.fresh("joined", sort)
            facts.append(terms.equals(chosen, terms.if_else(taken, one, other)))
            return chosen

        now, used = named(first.now, second.now, "int"), named(first.used, second.used, "ids")
        names = {
            name: merge(taken, value, second.names[name], self.symbols)
            for name, value in first.names.items()
            if name in second.names
        }
        casting = terms.if_else(taken, first.casting, second.casting)
        sleeps = terms.if_else(taken, first.sleeps, second.sleeps)
        return Path(tuple(facts), names, first.owned & second.owned, now, used, casting, sleeps)
