"""The decorator `@symbreak.algorithm`, which says what a node program computes and claims."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias, TypedDict, TypeVar, Unpack, overload

from symbreak.checkers.kinds import KINDS
from symbreak.reference.errors import InputError
from symbreak.reference.model.messages import WORDS
from symbreak.reference.model.network import Model
from symbreak.reference.model.node import Node, Program
from symbreak.reference.users.algorithm import Algorithm, Claim, Kind_co
from symbreak.reference.users.facts import Facts
from symbreak.runs.request import require_model, require_words

Numbered: TypeAlias = Literal["coloring", "defective", "arbdefective", "h-partition"]
Output = TypeVar("Output")


class _Options(TypedDict, total=False):
    model: Model
    bound: Claim
    rounds: Claim
    words: int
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
def algorithm(kind: Numbered, **options: Unpack[_Options]) -> _Decorator[Numbered, int]: ...
def algorithm(kind: str, **options: Unpack[_Options]) -> Any:
    """Make a node program an algorithm that `run`, `verify`, `compare`, `fuzz` and `sweep` take.

    Args:
        kind: what it computes, as `check` names it. A node returns its color or level, whether it
            is a member, its mate's ID or None, or its parents' IDs.
        model: "clique" (the default), "congest" or "local".
        bound: the most colors, forests, degree, ... that it claims; a number, or a function of
            the graph's `Facts`.
        rounds: the most rounds that it claims, likewise.
        words: the size of a message, 8 by default.
        inputs: makes each node's `input`, as a dict, from a networkx graph on the IDs.
        only_if: the graphs that it is meant for, by their `Facts`. Others are refused.
        tags: the names of its tags on the page of a run; by default those in its source.

    Returns:
        A decorator that turns a generator function of a `Node` into an `Algorithm`.

    Raises:
        InputError: the kind or an option is unknown, or `bound` does not suit the kind.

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
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"write @symbreak.algorithm(kind=...) with one of {', '.join(KINDS)}")
    if unknown := sorted(options.keys() - _Options.__annotations__.keys()):
        known = ", ".join(_Options.__annotations__)
        raise InputError(f"unknown option {unknown[0]!r}; the options are {known}")
    settings: dict[str, Any] = dict.fromkeys(_Options.__annotations__) | dict(options)
    settings["model"] = require_model(options.get("model", "clique"))
    settings["words"] = require_words(options.get("words", WORDS))
    for name in "bound", "rounds", "inputs", "only_if":
        value, takes_number = settings[name], name in ("bound", "rounds")
        if not (value is None or callable(value) or (takes_number and type(value) is int)):
            number = "a whole number or " * takes_number
            raise InputError(f"{name} must be {number}a function of the graph, not {value!r}")
    record = KINDS[kind]
    if settings["bound"] is not None and record.measure is None:
        raise InputError(f"the kind {kind} has nothing to bound: leave `bound` out")
    if settings["bound"] is None and record.needs_bound:
        raise InputError(f"any answer passes as {kind} unless `bound` limits its {record.measure}")
    return lambda function: Algorithm(function, kind=record, **settings)
