"""What the Python API returns, in the caller's own names for the vertices."""

import json
import os
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from symbreak.checkers import verdict as numbered
from symbreak.checkers.phases import PhaseBound
from symbreak.output.files import atomic_write, json_line
from symbreak.output.wording import VERDICTS, against_bound, listed, tally
from symbreak.reference.errors import InputError
from symbreak.reference.model.cost import Cost

V = TypeVar("V", bound=Hashable)
S = TypeVar("S")


@dataclass(frozen=True)
class Witness(Generic[V]):
    """Why a check failed, and the vertices and edges that show it."""

    reason: str
    vertices: Sequence[V] = ()
    edges: Sequence[tuple[V, V]] = ()
    round: int | None = None

    def __str__(self) -> str:
        places = listed([*map(repr, self.vertices), *map(repr, self.edges)])
        return f"{self.reason}: {places}" if places else self.reason


@dataclass(frozen=True)
class Check(Generic[V]):
    """One claim. `holds` is None if it could not be decided.

    A `trivial` claim has a bound that the naive answer meets too, such as n colors.
    """

    name: str
    holds: bool | None
    measured: int | None
    bound: int | None
    witness: Witness[V] | None
    trivial: bool = False

    def __str__(self) -> str:
        parts = [self.name, against_bound(self), str(self.witness or "")]
        return ": ".join(filter(None, parts))


@dataclass(frozen=True, repr=False)
class Verdict(Generic[V]):
    """Named checks. It is true exactly if all of them hold, so `assert verdict` works."""

    checks: tuple[Check[V], ...]
    scope: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def verified(self) -> bool:
        return not self.failures

    @property
    def failures(self) -> tuple[Check[V], ...]:
        """The checks that fail or are undecided."""
        return tuple(check for check in self.checks if not check.holds)

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return "\n".join([self._headline(), *self.scope])

    def _headline(self) -> str:
        found = numbered.verdict(numbered.Check(check.name, check.holds) for check in self.checks)
        details = "; ".join(map(str, self.failures)) or tally(self.checks)
        return f"{VERDICTS[found].upper()}: {details}"

    def __repr__(self) -> str:
        """pytest shows this for `assert verdict`."""
        return f"<{type(self).__name__} {self}>"


@dataclass(frozen=True, repr=False)
class Verification(Verdict[str]):
    """The verdict on a stored run, and what it covers.

    Attributes:
        procedure: None for a certificate of arboricity, and so is `model`.
        forced: the options that move a bound away from the theorem's.
        cost_verified: running the procedure again gave the very same trace.
        seed: chose the nodes that were replayed alone, if they were a sample.
        measures_verified: that run also gave the measures on which the `phase_bounds` rest.
        phase_bounds: each phase's `name`, `rounds`, `bound`, and the `rule` behind the bound.
    """

    procedure: str | None
    model: str | None
    forced: Mapping[str, int | str]
    cost_verified: bool
    seed: int | None
    measures_verified: bool = False
    phase_bounds: tuple[PhaseBound, ...] = ()


@dataclass(frozen=True, repr=False)
class _Certified(Verdict[V]):
    _document: Callable[[], object] = field(repr=False, compare=False)

    def certificate(self) -> dict[str, Any]:
        """The certificate, as `json.load` would read it."""
        document: dict[str, Any] = json.loads(json_line(self._document()))
        return document

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate, whole or not at all."""
        with atomic_write(path) as file:
            file.write(json_line(self._document()).encode())


class _Pages(Protocol):
    def page(self) -> bytes: ...
    def for_notebook(self) -> str: ...


@dataclass(frozen=True, repr=False)
class Result(_Certified[V], Generic[V, S]):
    """One procedure's solution, what it cost, and the checks of both."""

    procedure: str
    model: str
    parameters: Mapping[str, int | str]
    solution: S
    cost: Cost
    reached: Mapping[str, int]
    _pages: Callable[[], _Pages] | None = field(default=None, repr=False, compare=False)
    phase_bounds: tuple[PhaseBound, ...] = ()

    def save_html(self, path: str | os.PathLike[str]) -> None:
        """Write the round-by-round page. A result keeps no messages, so this runs it again."""
        if self._pages is None:
            raise InputError("only a result of `symbreak.run` or `symbreak.audit` has rounds")
        with atomic_write(path) as file:
            file.write(self._pages().page())

    def _repr_html_(self) -> str | None:
        return self._pages().for_notebook() if self._pages else None

    def __repr__(self) -> str:
        return f"<Result of {self.procedure}, {self.cost.rounds:,} rounds, {self}>"


@dataclass(frozen=True)
class Arboricity(_Certified[V]):
    """The arboricity, that many forests as (child, parent, forest), and a set that needs them."""

    arboricity: int
    forests: list[tuple[V, V, int]]
    dense_set: set[V]


class Audit(Mapping[str, Result[V, Any]]):
    """Each procedure's `Result`, by name. It is true exactly if all are verified."""

    def __init__(
        self,
        results: Mapping[str, Result[V, Any]] | Sequence[Result[V, Any]],
        scope: Sequence[str] = (),
    ) -> None:
        named = results if isinstance(results, Mapping) else {r.procedure: r for r in results}
        self._results, self.scope = dict(named), tuple(scope)

    @property
    def verified(self) -> bool:
        return all(self._results.values())

    def __bool__(self) -> bool:
        return self.verified

    def __getitem__(self, procedure: str) -> Result[V, Any]:
        return self._results[procedure]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return f"Audit({len(self)} procedures, verified={self.verified})"

    def __str__(self) -> str:
        failures = (f"{name}: {result._headline()}" for name, result in self.items() if not result)
        return "\n".join([repr(self), *failures, *self.scope])


@dataclass(frozen=True)
class Simulation(Generic[V, S]):
    """Each vertex's output, and the cost. The node with the ID i sat at `vertices[i]`."""

    outputs: dict[V, S]
    cost: Cost
    vertices: tuple[V, ...]


def relabel(checks: Sequence[numbered.Check], names: Sequence[V]) -> tuple[Check[V], ...]:
    def witness(found: numbered.Witness | None) -> Witness[V] | None:
        if found is None:
            return None
        edges = tuple((names[u], names[v]) for u, v in found.edges)
        return Witness(found.reason, tuple(names[v] for v in found.vertices), edges, found.round)

    return tuple(
        Check(c.name, c.holds, c.measured, c.bound, witness(c.witness), c.trivial) for c in checks
    )
