"""The decorator `@symbreak.algorithm` says what a node program computes and claims."""

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, TypeVar, Unpack, overload

from symbreak.checkers.kinds import KINDS
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import family_of
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.node import Node, Program
from symbreak.reference.users.algorithm import Algorithm, AlgorithmOptions, Kind_co
from symbreak.reference.users.loading import load_kind
from symbreak.reference.users.problem import Problem
from symbreak.runs.request import require_model, require_words

Numbered: TypeAlias = Literal["coloring", "defective", "arbdefective", "h-partition"]
Output = TypeVar("Output")
_LIMITS = ("bound", "colors", "palette")
_EXPECTED: dict[str, tuple[tuple[type, ...], str]] = {
    **dict.fromkeys((*_LIMITS, "rounds"), ((int,), "a whole number or a function of the graph")),
    **dict.fromkeys(("inputs", "only_if"), ((), "a function of the graph")),
    "expected_rounds": ((int, float, Fraction), "a number or a function of the graph"),
    "ids": ((), "a function of n that gives the largest ID, such as lambda n: n**3"),
    "weights": ((bool,), "True or False"),
}
"""For each option, the types that it takes in place of a function, and what it takes in words."""


class _Decorator(Protocol[Kind_co, Output]):
    def __call__(
        self, function: Callable[[Node], Program[Output]]
    ) -> Algorithm[Kind_co, Output]: ...


@overload
def algorithm(
    kind: Literal["mis"], **options: Unpack[AlgorithmOptions]
) -> _Decorator[Literal["mis"], bool]: ...
@overload
def algorithm(
    kind: Literal["matching"], **options: Unpack[AlgorithmOptions]
) -> _Decorator[Literal["matching"], int | None]: ...
@overload
def algorithm(
    kind: Literal["forests"], **options: Unpack[AlgorithmOptions]
) -> _Decorator[Literal["forests"], Sequence[int | None]]: ...
@overload
def algorithm(
    kind: Literal["orientation"], **options: Unpack[AlgorithmOptions]
) -> _Decorator[Literal["orientation"], Collection[int]]: ...
@overload
def algorithm(
    kind: Literal["edge-coloring"], **options: Unpack[AlgorithmOptions]
) -> _Decorator[Literal["edge-coloring"], Mapping[int, int]]: ...
@overload
def algorithm(kind: Problem, **options: Unpack[AlgorithmOptions]) -> _Decorator[str, Any]: ...
@overload
def algorithm(kind: Numbered, **options: Unpack[AlgorithmOptions]) -> _Decorator[Numbered, int]: ...
def algorithm(kind: str | Problem, **options: Unpack[AlgorithmOptions]) -> Any:
    """Make a node program an algorithm that `run`, `verify`, `compare`, `fuzz` and `sweep` take.

    Args:
        kind: what it computes, as `check` names it, or a `problem` of your own. A node returns its
            color or level, whether it is a member, its mate's ID or None, its parents' IDs, or a
            dict of colors by neighbor. For a problem it returns any plain data.
        model: "clique" (the default), "congest" or "local".
        bound: the most colors, forests, degree, ... that it claims; a number, or a function of
            the graph's `Facts`.
        colors: the most colors that a defective or arbdefective coloring uses, likewise.
        palette: the claim that every color lies in 0..palette - 1 or in 1..palette, likewise.
        rounds: the most rounds that it claims, likewise.
        expected_rounds: a claim on the mean of the rounds over all seeds, which a campaign tests.
        words: the size of a message, 8 by default.
        ids: a function of n, such as `lambda n: n**3`. The IDs are then distinct numbers from 1 to
            its value, drawn by the seed, and not 0..n-1.
        weights: whether edges have weights, which a node sees as `node.weights`. They are the
            `weight` of a networkx graph's edges, or else drawn by the seed.
        graphs: the graphs that it is meant for: the name of a family such as "cycles", a list of
            names that must all hold, or a function `(random, n)` that makes a networkx graph.
        inputs: makes each node's `input`, as a dict, from a networkx graph on the IDs.
        only_if: the graphs that it is meant for, by their `Facts`. Others are refused.
        tags: the names of its tags on the page of a run; by default those in its source.

    Returns:
        A decorator that turns a generator function of a `Node` into an `Algorithm`.

    Raises:
        InputError: the kind or an option is unknown, or a claim does not suit the kind.

    >>> import networkx, symbreak
    >>> @algorithm(kind="coloring", model="congest", bound=lambda g: g.degree + 1)
    ... def by_id(node):
    ...     mail = yield node.listen(count=sum(u < node.id for u in node.neighbors))
    ...     color = min(set(range(node.n)) - {taken for _, (_, taken) in mail})
    ...     node.multicast([u for u in node.neighbors if u > node.id], (0, color))
    ...     return color
    >>> result = symbreak.run(by_id, networkx.path_graph("abc"))
    >>> result.solution, result.cost.rounds, result.verified
    ({'a': 0, 'b': 1, 'c': 0}, 2, True)
    """
    if not isinstance(kind, str | Problem):
        raise InputError(
            f"write @symbreak.algorithm(kind=...) with one of {', '.join(KINDS)}, "
            "or with a checker of your own that is under @symbreak.problem"
        )
    record = load_kind(kind)
    if unknown := sorted(options.keys() - AlgorithmOptions.__annotations__.keys()):
        known = ", ".join(AlgorithmOptions.__annotations__)
        raise InputError(f"unknown option {unknown[0]!r}; the options are {known}")
    require_model(options.get("model", "clique"))
    family_of(options.get("graphs"))
    options["words"] = require_words(options.get("words", WORDS))
    for name, value in options.items():
        if name in _EXPECTED and value is not None:
            types, expected = _EXPECTED[name]
            if not (type(value) in types or (callable(value) and name != "weights")):
                raise InputError(f"{name} must be {expected}, not {value!r}")
            if name in _LIMITS and name not in record.claims:
                only = " and ".join(record.claims)
                takes = f"takes only {only}" if only else "has nothing to bound"
                raise InputError(f"the kind {record.name} {takes}: leave `{name}` out")
    if options.get("bound") is None and record.needs_bound:
        raise InputError(f"any answer passes as {kind} unless `bound` limits its {record.measure}")
    return lambda function: Algorithm(function, kind=record, **options)
