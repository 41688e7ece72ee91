"""The Python functions return these results, in the caller's own names for the vertices."""

import json
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from symbreak.checkers import verdict as numbered
from symbreak.checkers.phases import PhaseBound
from symbreak.output.files import atomic_write, json_line
from symbreak.output.wording import VERDICTS, against_bound, listed, tally, with_doubts, with_values
from symbreak.reference.errors import InputError
from symbreak.reference.model.cost import Cost

V = TypeVar("V", bound=Hashable)
S = TypeVar("S")


@dataclass(frozen=True, init=False)
class Witness(Generic[V]):
    """A witness says why a check failed, and names the vertices and edges that show it.

    Attributes:
        reason: a sentence.
        vertices: the vertices at fault, if any.
        edges: the edges at fault, if any.
        round: the round in which a run went wrong, if the check knows it.
        values: if the witness is a better solution, the color or forest of each vertex or edge.

    >>> print(Witness("both ends are members", edges=[("a", "b")]))
    both ends are members: ('a', 'b')
    """

    reason: str
    vertices: tuple[V, ...]
    edges: tuple[tuple[V, V], ...]
    round: int | None
    values: tuple[int, ...]

    def __init__(
        self,
        reason: str,
        vertices: Iterable[V] = (),
        edges: Iterable[tuple[V, V]] = (),
        round: int | None = None,
        values: Iterable[int] = (),
    ) -> None:
        vars(self).update(reason=reason, vertices=tuple(vertices), edges=tuple(edges))
        vars(self).update(round=round, values=tuple(values))

    def __str__(self) -> str:
        places = listed(
            with_values([*map(repr, self.vertices), *map(repr, self.edges)], self.values)
        )
        return f"{self.reason}: {places}" if places else self.reason


@dataclass(frozen=True)
class Check(Generic[V]):
    """A check is the result for one claim about a solution or a run.

    Attributes:
        name: such as "proper" or "rounds".
        holds: whether the claim is true; None if it could not be decided.
        measured: the value that was found, if the claim is about a number.
        bound: the most that `measured` may be; None if it was only measured.
        witness: why the claim does not hold, if it does not.
        trivial: whether the naive answer, such as n colors, meets the bound too.

    >>> import networkx, symbreak
    >>> print(symbreak.check("coloring", networkx.path_graph(3), [1, 2, 1], bound=2).checks[-1])
    colors: 2 ≤ 2
    """

    name: str
    holds: bool | None
    measured: int | None
    bound: int | None
    witness: Witness[V] | None
    trivial: bool = False

    def _figures(self) -> numbered.Check:
        return numbered.Check(self.name, self.holds, self.measured, self.bound, None, self.trivial)

    def __str__(self) -> str:
        parts = [self.name, against_bound(self._figures()), str(self.witness or "")]
        return ": ".join(filter(None, parts))


@dataclass(frozen=True, repr=False)
class Verdict(Generic[V]):
    """A verdict is true exactly if all of its checks hold, so `assert verdict` works.

    Attributes:
        checks: every claim that was checked.
        scope: sentences that say what the verdict covers and what it leaves open. They are printed
            with it, and are the same as on the command line.
        doubts: sentences that say what was guessed in reading the graph with `read_graph`.

    >>> import networkx, symbreak
    >>> verdict = symbreak.check("coloring", networkx.path_graph(3), [1, 2, 1])
    >>> print(verdict)
    VERIFIED: 2 checks
    only measured, with no bound to meet: colors
    """

    checks: tuple[Check[V], ...]
    scope: tuple[str, ...] = field(default=(), kw_only=True)
    doubts: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def verified(self) -> bool:
        return not self.failures

    @property
    def failures(self) -> tuple[Check[V], ...]:
        """The failures are the checks that fail or are undecided."""
        return tuple(check for check in self.checks if not check.holds)

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return "\n".join([with_doubts(self._headline(), self.doubts), *self.scope])

    def _headline(self) -> str:
        checks = [check._figures() for check in self.checks]
        details = "; ".join(map(str, self.failures)) or tally(checks)
        return f"{VERDICTS[numbered.verdict(checks)].upper()}: {details}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


@dataclass(frozen=True, repr=False)
class Verification(Verdict[str]):
    """A verification is the verdict on a stored run. Its main limits are attributes too.

    Attributes:
        procedure: the name in the certificate; None for a certificate of arboricity.
        model: the model of the run; None for a certificate of arboricity.
        forced: the options that move a bound away from the theorem's.
        cost_verified: whether running the procedure again gave the very same trace.
        seed: what chose the nodes that were replayed alone, if they were a sample.
        measures_verified: whether the second run also gave the measures behind `phase_bounds`.
        phase_bounds: each phase's `name`, `rounds`, `bound`, its `rule`, and whether it `holds`.

    >>> import networkx, symbreak, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     symbreak.run("forests", networkx.path_graph(5), peels=0).save(f"{folder}/run.json")
    ...     symbreak.verify(f"{folder}/run.json").forced
    {'peels': 0}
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
        """Return the certificate, as `json.load` would read it from a saved file."""
        document: dict[str, Any] = json.loads(json_line(self._document()))
        return document

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to `path`, whole or not at all. A failure is an `InputError`."""
        with atomic_write(path) as file:
            file.write(json_line(self._document()).encode())


class _Pages(Protocol):
    def page(self) -> bytes: ...
    def for_notebook(self) -> str: ...


@dataclass(frozen=True, repr=False)
class Result(_Certified[V], Generic[V, S]):
    """A result is the verdict on one run, with its solution and its cost.

    Attributes:
        procedure: the name of the procedure or algorithm.
        model: "clique", "congest" or "local".
        parameters: the values that the nodes were told, such as `a`.
        solution: a set of members, a dict of colors or levels by vertex, a list of (child, parent,
            forest), or a list of arcs or of matched pairs.
        cost: the rounds and messages that the engine counted.
        reached: how far the run went down each deep path, such as the depth of its recursion.
        phase_bounds: each phase's `name`, `rounds`, `bound`, its `rule`, and whether it `holds`.
        learning_rounds: the rounds that learning the whole graph takes; None outside the clique.

    >>> import networkx, symbreak
    >>> result = symbreak.run("mis", networkx.path_graph("abc"))
    >>> result.verified, sorted(result.solution), result.certificate()["procedure"]
    (True, ['a', 'c'], 'mis')
    """

    procedure: str
    model: str
    parameters: Mapping[str, int | str]
    solution: S
    cost: Cost
    reached: Mapping[str, int]
    _pages: Callable[[], _Pages] | None = field(default=None, repr=False, compare=False)
    phase_bounds: tuple[PhaseBound, ...] = ()
    learning_rounds: int | None = None

    def save_html(self, path: str | os.PathLike[str]) -> None:
        """Write the round-by-round page to `path`. A result keeps no messages, so it runs again.

        Raises:
            InputError: the file cannot be written, or the second run differs from the first.
        """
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
    """This verdict gives the arboricity of a graph, with evidence from both sides.

    Attributes:
        arboricity: the least number of forests that hold all the edges.
        forests: that many forests, as a list of (child, parent, forest).
        dense_set: vertices with too many edges between them for fewer forests.

    >>> import networkx, symbreak
    >>> found = symbreak.arboricity(networkx.cycle_graph(3))
    >>> found.arboricity, len(found.forests), found.dense_set
    (2, 3, {0, 1, 2})
    """

    arboricity: int
    forests: list[tuple[V, V, int]]
    dense_set: set[V]


class Audit(Mapping[str, Result[V, Any]]):
    """An audit maps each procedure's name to its `Result`. It is true exactly if all are verified.

    Attributes:
        scope: sentences that say what the audit covers and what it leaves open.
        doubts: sentences that say what was guessed in reading the graph with `read_graph`.

    >>> import networkx, symbreak
    >>> results = symbreak.audit(networkx.path_graph(4))
    >>> results, results["mis"].verified
    (Audit(16 procedures, verified=True), True)
    """

    def __init__(
        self,
        results: Mapping[str, Result[V, Any]] | Sequence[Result[V, Any]],
        scope: Sequence[str] = (),
    ) -> None:
        named = results if isinstance(results, Mapping) else {r.procedure: r for r in results}
        self._results, self.scope = dict(named), tuple(scope)
        self.doubts = tuple(dict.fromkeys(d for result in named.values() for d in result.doubts))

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
        return "\n".join([with_doubts(repr(self), self.doubts), *failures, *self.scope])


@dataclass(frozen=True)
class Simulation(Generic[V, S]):
    """A simulation holds what the nodes of a program returned, and what the run cost.

    Attributes:
        outputs: each node's return value, by vertex.
        cost: the rounds and messages that the engine counted.
        vertices: the vertices in order of ID, so node i ran at `vertices[i]`.

    >>> import networkx, symbreak
    >>> def degree(node):
    ...     yield node.next_round()
    ...     return len(node.neighbors)
    >>> symbreak.simulate(degree, networkx.path_graph("abc")).outputs
    {'a': 1, 'b': 2, 'c': 1}
    """

    outputs: dict[V, S]
    cost: Cost
    vertices: tuple[V, ...]


def relabel(checks: Sequence[numbered.Check], names: Sequence[V]) -> tuple[Check[V], ...]:
    """Make the public checks, whose witnesses call vertex v `names[v]`."""

    def witness(found: numbered.Witness | None) -> Witness[V] | None:
        if found is None:
            return None
        edges = [(names[u], names[v]) for u, v in found.edges]
        return Witness(
            found.reason, [names[v] for v in found.vertices], edges, found.round, found.values
        )

    return tuple(
        Check(c.name, c.holds, c.measured, c.bound, witness(c.witness), c.trivial) for c in checks
    )
