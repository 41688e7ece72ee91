"""The decorator `@symbreak.algorithm`, which says what a node program computes and claims."""

from collections.abc import Callable, Collection, Mapping, Sequence
from numbers import Real
from typing import Any, Literal, Protocol, TypeAlias, TypedDict, TypeVar, Unpack, overload

from symbreak.checkers.kinds import KINDS
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import MakeGraph, family_of
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.network import Model
from symbreak.reference.model.node import Node, Program
from symbreak.reference.users.algorithm import Algorithm, Claim, Kind_co
from symbreak.reference.users.facts import Facts
from symbreak.reference.users.loading import load_kind
from symbreak.reference.users.problem import Problem
from symbreak.runs.request import require_model, require_words

Numbered: TypeAlias = Literal["coloring", "defective", "arbdefective", "h-partition"]
Output = TypeVar("Output")
_LIMITS = ("bound", "colors", "palette")


class _Options(TypedDict, total=False):
    model: Model
    bound: Claim
    colors: Claim
    palette: Claim
    rounds: Claim
    expected_rounds: float | Callable[[Facts], float] | None
    words: int
    ids: Callable[[int], int] | None
    weights: bool
    graphs: str | Sequence[str] | MakeGraph | None
    inputs: Callable[[Any], Mapping[int, object]] | None
    only_if: Callable[[Facts], object] | None
    tags: Mapping[int, str] | None


class _Decorator(Protocol[Kind_co, Output]):
    def __call__(
        self, function: Callable[[Node], Program[Output]]
    ) -> Algorithm[Kind_co, Output]: ...


@overload
def algorithm(
    kind: Literal["mis"], **options: Unpack[_Options]
) -> _Decorator[Literal["mis"], bool]: ...
@overload
def algorithm(
    kind: Literal["matching"], **options: Unpack[_Options]
) -> _Decorator[Literal["matching"], int | None]: ...
@overload
def algorithm(
    kind: Literal["forests"], **options: Unpack[_Options]
) -> _Decorator[Literal["forests"], Sequence[int | None]]: ...
@overload
def algorithm(
    kind: Literal["orientation"], **options: Unpack[_Options]
) -> _Decorator[Literal["orientation"], Collection[int]]: ...
@overload
def algorithm(
    kind: Literal["edge-coloring"], **options: Unpack[_Options]
) -> _Decorator[Literal["edge-coloring"], Mapping[int, int]]: ...
@overload
def algorithm(kind: Problem, **options: Unpack[_Options]) -> _Decorator[str, Any]: ...
@overload
def algorithm(kind: Numbered, **options: Unpack[_Options]) -> _Decorator[Numbered, int]: ...
def algorithm(kind: str | Problem, **options: Unpack[_Options]) -> Any:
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
    if unknown := sorted(options.keys() - _Options.__annotations__.keys()):
        known = ", ".join(_Options.__annotations__)
        raise InputError(f"unknown option {unknown[0]!r}; the options are {known}")
    settings: dict[str, Any] = dict.fromkeys(_Options.__annotations__) | dict(options)
    settings["model"] = require_model(options.get("model", "clique"))
    settings["words"] = require_words(options.get("words", WORDS))
    settings["graphs"] = family_of(options.get("graphs"))
    settings["weights"] = options.get("weights", False)
    if not isinstance(settings["weights"], bool):
        raise InputError(f"weights must be True or False, not {settings['weights']!r}")
    if not (settings["ids"] is None or callable(settings["ids"])):
        raise InputError("ids must be a function of n that gives the largest ID: lambda n: n**3")
    mean = settings["expected_rounds"]
    if not (mean is None or callable(mean) or isinstance(mean, Real)):
        raise InputError(
            f"expected_rounds must be a number or a function of the graph, not {mean!r}"
        )
    for name in *_LIMITS, "rounds", "inputs", "only_if":
        value, takes_number = settings[name], name not in ("inputs", "only_if")
        if not (value is None or callable(value) or (takes_number and type(value) is int)):
            number = "a whole number or " * takes_number
            raise InputError(f"{name} must be {number}a function of the graph, not {value!r}")
    for name in _LIMITS:
        if settings[name] is not None and name not in record.claims:
            takes = (
                f"takes only {' and '.join(record.claims)}"
                if record.claims
                else "has nothing to bound"
            )
            raise InputError(f"the kind {record.name} {takes}: leave `{name}` out")
    if settings["bound"] is None and record.needs_bound:
        raise InputError(f"any answer passes as {kind} unless `bound` limits its {record.measure}")
    return lambda function: Algorithm(function, kind=record, **settings)
