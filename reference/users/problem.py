"""A user's own problem is a kind of solution whose checker is a function of the user's."""

import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import update_wrapper
from typing import Any

from symbreak.checkers.kinds import CheckContext, Kind, problem_kind, short_name
from symbreak.checkers.verdict import Check, Witness
from symbreak.reference.errors import InputError
from symbreak.reference.model.errors import running_user_code

Checker = Callable[[Any, Mapping[Any, Any]], Iterable[Any]]
CheckerCall = tuple[Kind, CheckContext, Sequence[Any]]
_calls: ContextVar[list[CheckerCall]] = ContextVar("calls")


@contextmanager
def recording_checks() -> Iterator[list[CheckerCall]]:
    """Collect what each problem's checker is given in the block, so that it can be tried again."""
    token = _calls.set([])
    try:
        yield _calls.get()
    finally:
        _calls.reset(token)


class Problem:
    """A problem is a checker that `@symbreak.problem` has made into a kind of solution.

    It can still be called as the function that it was.

    Attributes:
        name: MODULE:NAME, as the commands take it and as a certificate stores it.

    >>> import symbreak
    >>> @symbreak.problem
    ... def all_true(graph, outputs):
    ...     return [symbreak.Witness("it is false", [v]) for v in graph if not outputs[v]]
    >>> all_true.name.rpartition(":")[2], len(all_true("ab", {"a": True, "b": False}))
    ('all_true', 1)
    """

    def __init__(self, function: Checker, name: str) -> None:
        update_wrapper(self, function, updated=())
        self.name, self._function = name, function
        self._kind = replace(problem_kind(name), check=self._check)

    def __call__(self, graph: Any, outputs: Mapping[Any, Any]) -> Iterable[Any]:
        return self._function(graph, outputs)

    def __reduce__(self) -> str:
        """Pickle the problem by its name, as a function is pickled."""
        return self.name.rpartition(":")[2]

    def __repr__(self) -> str:
        return f"<Problem {self.name}>"

    def _check(self, context: CheckContext, outputs: Sequence[Any]) -> list[Check]:
        _calls.get([]).append((self._kind, context, outputs))
        names = context.names or range(context.n)
        with running_user_code(self.name):
            by_name = dict(zip(names, map(_copied, outputs), strict=True))
            faults = self(_graph_of(context, names), by_name)
            fault = self._first_of(faults)
        witness = fault and _numbered(fault, names)
        remark = remark_on_checker(self.name)
        return [Check(short_name(self.name), witness is None, witness=witness, remark=remark)]

    def _first_of(self, faults: Any) -> Any:
        """Return the checker's first witness, or None. Any other way to answer is refused."""
        if isinstance(faults, Iterable) and not isinstance(faults, str):
            try:
                first = next(iter(faults))
            except StopIteration as end:
                if end.value is None:
                    return None
                answer = f"returned {reprlib.repr(end.value)}"
            else:
                if all(hasattr(first, part) for part in ("reason", "vertices", "edges")):
                    return first
                answer = f"yielded {reprlib.repr(first)}"
        else:
            answer = f"returned {reprlib.repr(faults)}"
        raise InputError(
            f"{self.name} {answer}: yield a symbreak.Witness for each fault, and nothing else"
        )


def remark_on_checker(name: str) -> str:
    """Return the sentence that stands beside every verdict of a user's checker."""
    return f"checker: {name} is the user's own, and is not proved"


def _copied(value: Any) -> Any:
    """Copy the lists, sets and dicts of a value, so that a checker that changes them harms nothing.

    A deep copy would also copy vertices that are objects, which would then be in no graph.
    """
    kind = type(value)
    if kind is dict:
        return {key: _copied(item) for key, item in value.items()}
    return kind(map(_copied, value)) if kind in (list, tuple, set) else value


def _graph_of(context: CheckContext, names: Sequence[Hashable]) -> Any:
    """Return the networkx graph that a checker gets. It is new, so the checker may change it."""
    if context.original is not None:
        graph = context.original.copy()
        for attributes in graph.nodes.values():
            attributes.update(_copied(attributes))
        return graph
    import networkx

    graph = networkx.Graph()
    for v, name in enumerate(names):
        graph.add_node(name, **({"input": _copied(context.inputs[v])} if context.inputs else {}))
    weights = context.weights or {}
    for u, v in *context.edges, *((v, v) for v in context.loops):
        graph.add_edge(
            names[u], names[v], **({"weight": weights[u, v]} if (u, v) in weights else {})
        )
    return graph


def _numbered(fault: Any, names: Sequence[Hashable]) -> Witness:
    """Put a checker's witness into vertex numbers. What names no vertex goes into its reason."""
    number = {name: v for v, name in enumerate(names)}
    try:
        vertices = [number[name] for name in fault.vertices]
        edges = [[number[u], number[v]] for u, v, *_ in fault.edges]
    except (KeyError, TypeError, ValueError):
        places = ", ".join(reprlib.repr(part) for part in (fault.vertices, fault.edges) if part)
        return Witness(f"{fault.reason}: {places}")
    return Witness(str(fault.reason), vertices, edges)
