"""The decorator `@symbreak.problem` makes a user's own checker a kind of solution."""

from collections.abc import Callable, Iterable
from typing import Any

from symbreak.reference.errors import InputError
from symbreak.reference.users.algorithm import name_of
from symbreak.reference.users.problem import Problem
from symbreak.results import Witness


def problem(checker: Callable[[Any, Any], Iterable[Witness[Any]]]) -> Problem:
    """Make a checker a problem, which `algorithm`, `check` and campaigns take in place of a kind.

    Args:
        checker: takes a networkx graph and a dict of what each node returned, and yields a
            `Witness` for each fault. If the nodes have inputs, `graph.nodes[v]["input"]` is v's.

    Returns:
        The problem. Every verdict on it says that its checker is yours, and is not proved.

    Raises:
        InputError: `checker` is not a function.

    >>> import networkx, symbreak
    >>> @problem
    ... def dominating(graph, outputs):
    ...     for v in graph:
    ...         if not outputs[v] and not any(outputs[u] for u in graph[v]):
    ...             yield Witness("no member is next to this vertex", vertices=[v])
    >>> verdict = symbreak.check(dominating, networkx.path_graph("abc"), {"a": 1, "b": 0, "c": 0})
    >>> print(verdict.failures[0])
    dominating: no member is next to this vertex: 'c'
    """
    if not callable(checker):
        raise InputError(
            f"put @symbreak.problem above a function of a graph and its outputs, not {checker!r}"
        )
    return Problem(checker, name_of(checker))
