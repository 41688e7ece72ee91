"""A short campaign as one line of a test. docs/reference/fuzzing.md is the manual.

>>> import networkx
>>> assert_solves(networkx.greedy_color, "coloring", bound="degree+1", cases=20)
"""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial
from math import floor
from typing import Any, cast
from warnings import warn

from symbreak.api.algorithms import algorithm
from symbreak.checkers.verdict import is_count
from symbreak.fuzzing.algorithms import refuse_other_claims, run_algorithm
from symbreak.fuzzing.cases import Case, Fault, Observation, Subject, refuse_bad_kind
from symbreak.fuzzing.in_process import InProcess, generators_kept
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.fuzzing.search import BATCH_CASES, Batch, Search
from symbreak.fuzzing.shrinking import shrink
from symbreak.fuzzing.targets import Limit, is_node_program, run_function
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.users.algorithm import Algorithm, name_of
from symbreak.reference.users.facts import Facts
from symbreak.verdicts.formulas import bound_on
from symbreak.verdicts.isolation import CleanProcess

__all__ = ["assert_solves"]


def assert_solves(
    function_or_algorithm: Callable[[Any], object],
    kind: str | None = None,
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
        kind: what it computes. An algorithm knows that itself.
        bound: a number, a formula such as "degree+1", or a function as for `algorithm`.
        seed: decides the graphs, and the seed that each of them is run with.
        cases: how many runs to make.
        vertices: the least and the most vertices of the graphs that are drawn.
    """
    __tracebackhide__ = True  # pytest shows the caller's line
    code, limit = function_or_algorithm, partial(_bound_on, bound)
    if not callable(code):
        raise InputError(f"assert_solves takes a function or an algorithm, not {code!r}")
    if not is_count(cases, least=1):
        raise InputError(f"cases must be a whole number from 1, not {cases!r}")
    if not isinstance(vertices, tuple | list):
        raise InputError(f"vertices must be a pair, the least and the most, not {vertices!r}")
    search = Search(seed, sizes=Sizes.of("..".join(map(str, vertices))))
    limit(Graph.from_edges(2, [(0, 1)]))  # A bad bound is bad input, and no failure of the code.
    if isinstance(code, Algorithm):
        refuse_other_claims(code, kind, bound is not None)
    else:
        refuse_bad_kind(kind, bound is not None, flag="")
        if is_node_program(code):
            # `limit` holds it to the bound. Some kinds want a claim all the same.
            loose = None if bound is None else sys.maxsize
            code = algorithm(cast(Any, kind), bound=loose)(cast(Any, code))
    subject = Subject(target=name_of(function_or_algorithm))
    with generators_kept(), ExitStack() as stack:
        observer = InProcess(_runner(code, str(kind), limit, stack))
        for number, done in enumerate(range(0, cases, BATCH_CASES)):
            size = min(BATCH_CASES, cases - done)
            harvest = Batch(subject, "", search, number, size, fail_fast=True).run(observer)
            for case, fault, _ in harvest.failures.values():
                raise AssertionError(_told(subject, *shrink(lambda: observer, case, fault)))


def _bound_on(bound: int | str | Callable[[Facts], float] | None, graph: Graph) -> int | None:
    if callable(bound):
        return max(0, floor(bound(Facts(graph))))
    return None if bound is None else bound_on(str(bound), graph)


def _runner(
    code: Callable[[Any], object], kind: str, limit: Limit, stack: ExitStack
) -> Callable[[Case], Observation]:
    if not isinstance(code, Algorithm):
        return partial(run_function, code, kind, limit)
    if hasattr(os, "fork"):
        clean = stack.enter_context(closing(CleanProcess.forking(code)))
        return partial(run_algorithm, code, limit, clean)
    warn("this system cannot fork, so the nodes' isolation is not checked", stacklevel=3)
    return partial(run_algorithm, code, limit, None)


def _told(subject: Subject, case: Case, fault: Fault, reproduced: bool) -> str:
    graph = case.graph
    lists = {v: list(others) for v, others in enumerate(graph.neighbors)}
    return "\n".join(
        [
            f"{subject.target}: {fault.kind} ({fault.cause}) with n = {graph.n}, m = {graph.m}",
            fault.detail,
            f"graph: networkx.Graph({lists})",
            f"seed: {case.seed}" + ("" if reproduced else ", but it did not fail a second time"),
        ]
    )
