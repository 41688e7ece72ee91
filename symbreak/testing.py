"""A short fuzzing campaign as one line of a test."""

import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from importlib import import_module
from math import floor
from typing import Any, cast
from warnings import warn

from symbreak.api.algorithms import algorithm
from symbreak.checkers.verdict import is_count
from symbreak.fuzzing.cases import Case, Fault
from symbreak.fuzzing.executors import InProcess
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.fuzzing.search import BATCH_CASES, Batch, SearchSettings
from symbreak.fuzzing.shared_state import shared_variables
from symbreak.fuzzing.shrinking import shrink
from symbreak.fuzzing.spec import TargetSpec, validate_kind
from symbreak.fuzzing.spoiling import remark_on_spoiled
from symbreak.fuzzing.targets import AlgorithmTarget, FunctionTarget, Target, is_node_program
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.users.algorithm import Algorithm, name_of
from symbreak.reference.users.facts import Facts
from symbreak.reference.users.kinds import kind_named
from symbreak.reference.users.loading import load_kind
from symbreak.reference.users.problem import Problem
from symbreak.verdicts.formulas import bound_on

__all__ = ["assert_solves"]


def assert_solves(
    function_or_algorithm: Callable[[Any], object],
    kind: str | Problem | None = None,
    bound: int | str | Callable[[Facts], float] | None = None,
    *,
    seed: int = 0,
    cases: int = 400,
    vertices: tuple[int, int] = (1, 140),
) -> None:
    """Raise AssertionError, with a shrunk graph, if a short seeded campaign finds a failure.

    Args:
        function_or_algorithm: a function from a networkx graph to what `check` takes, a
            `@symbreak.algorithm`, or a bare node program, which runs in the clique model.
        kind: what it computes, as a name or a `@symbreak.problem`. An algorithm knows that itself.
        bound: a number, a formula such as "degree+1", or a function as for `algorithm`.
        seed: decides the graphs, and the seed that each of them is run with.
        cases: how many runs to make.
        vertices: the least and the most vertices of the graphs that are drawn.

    Returns:
        None. Whatever could not be checked is reported as a `UserWarning`.

    Raises:
        AssertionError: the code failed. The message has the shrunk graph and its seed.
        InputError: an argument cannot be used.

    >>> import networkx
    >>> assert_solves(networkx.greedy_color, "coloring", bound="degree+1", cases=20)
    """
    __tracebackhide__ = True  # pytest shows the caller's line
    code, limit = function_or_algorithm, partial(_bound_on, bound)
    if not callable(code):
        raise InputError(f"assert_solves takes a function or an algorithm, not {code!r}")
    if not is_count(cases, least=1):
        raise InputError(f"cases must be a whole number from 1, not {cases!r}")
    if not isinstance(vertices, tuple | list):
        raise InputError(f"vertices must be a pair, the least and the most, not {vertices!r}")
    search = SearchSettings(seed, sizes=Sizes.of("..".join(map(str, vertices))))
    limit(Graph.from_edges(2, [(0, 1)]))  # A bad bound is bad input, and no failure of the code.
    record = None if kind is None else load_kind(kind)
    name = None if record is None else record.name
    if not isinstance(code, Algorithm):
        validate_kind(name, bound is not None, flag="")
        if is_node_program(code):
            # `limit` holds it to the bound. Some kinds want a claim all the same.
            loose = None if bound is None else sys.maxsize
            code = algorithm(cast(Any, kind), bound=loose)(cast(Any, code))
    spec = TargetSpec(
        None, name_of(function_or_algorithm), kind=name, bound=None if bound is None else str(bound)
    )
    unchecked, spoiled, has_checker = set[str](), Counter[str](), False
    with _random_state_restored(), ExitStack() as stack:
        target: Target
        if isinstance(code, Algorithm):
            target = stack.enter_context(closing(AlgorithmTarget(code, spec, limit)))
            if code.has_run and (names := ", ".join(shared_variables(code))):
                unchecked.add(
                    f"isolation, since the code has run in this process before, and {names} may "
                    "still hold what it wrote: restart Python, or use `symbreak fuzz`"
                )
        else:
            target = FunctionTarget(code, kind_named(record), limit)
        executor = InProcess(target)
        for number, done in enumerate(range(0, cases, BATCH_CASES)):
            size = min(BATCH_CASES, cases - done)
            result = Batch(spec, "", search, number, size, fail_fast=True).run(executor)
            for case, fault, _ in result.failures.values():
                raise AssertionError(_failure_message(spec, *shrink(lambda: executor, case, fault)))
            unchecked.update(result.tally.counted("unchecked"))
            spoiled.update(result.tally.counted("spoiled"))
            has_checker |= bool(result.tally.counted("checker"))
    if has_checker and not spoiled["refused"]:
        unchecked.add(remark_on_spoiled(spoiled))
    for what in sorted(unchecked):
        warn(f"{spec.target} passed, but this was not fully checked: {what}", stacklevel=2)


def _bound_on(bound: int | str | Callable[[Facts], float] | None, graph: Graph) -> int | None:
    if callable(bound):
        return max(0, floor(bound(Facts(graph))))
    return None if bound is None else bound_on(str(bound), graph)


@contextmanager
def _random_state_restored() -> Iterator[None]:
    """Restore `random` and numpy, which the cases seed, so that later tests do not notice."""
    with ExitStack() as stack:
        stack.callback(random.setstate, random.getstate())
        if "numpy" in sys.modules:
            generator = import_module("numpy.random")
            stack.callback(generator.set_state, generator.get_state())
        yield


def _failure_message(spec: TargetSpec, case: Case, fault: Fault, reproduced: bool) -> str:
    graph = case.graph
    lists = {v: list(others) for v, others in enumerate(graph.neighbors)}
    return "\n".join(
        [
            f"{spec.target}: {fault.kind} ({fault.cause}) with n = {graph.n}, m = {graph.m}",
            fault.detail,
            f"graph: networkx.Graph({lists})",
            f"seed: {case.seed}" + ("" if reproduced else ", but it did not fail a second time"),
        ]
    )
