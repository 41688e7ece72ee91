"""Run a short fuzzing campaign as one line of a test."""

import random
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from importlib import import_module
from typing import Any, cast
from warnings import warn

from symbreak.api.algorithms import algorithm
from symbreak.checkers.kinds import Kind
from symbreak.checkers.verdict import is_count
from symbreak.fuzzing.cases import Case, Fault
from symbreak.fuzzing.command import Command, PersistentCommand
from symbreak.fuzzing.executors import Executor, InProcess
from symbreak.fuzzing.listing import shapes_of
from symbreak.fuzzing.long_graphs import is_sublinear
from symbreak.fuzzing.mean_rounds import MEAN_ROUNDS
from symbreak.fuzzing.random_graphs import Sizes
from symbreak.fuzzing.requirement import Requirement
from symbreak.fuzzing.search import BATCH_CASES, Batch, SearchSettings
from symbreak.fuzzing.shared_state import shared_variables
from symbreak.fuzzing.shrinking import shrink
from symbreak.fuzzing.spec import TargetSpec
from symbreak.fuzzing.spoiling import remark_on_spoiled
from symbreak.fuzzing.summary import NO_EDGES, missing_shapes, unjudged_line, why_undecided
from symbreak.fuzzing.tally import Statistics
from symbreak.fuzzing.targets import AlgorithmTarget, FunctionTarget, is_node_program
from symbreak.reference.errors import InputError
from symbreak.reference.graph_families import MakeGraph, family_of
from symbreak.reference.users.algorithm import Algorithm, name_of
from symbreak.reference.users.kinds import kind_named
from symbreak.reference.users.loading import load_kind
from symbreak.reference.users.problem import Problem
from symbreak.verdicts.formulas import Limit

__all__ = ["assert_solves"]


class UndecidedCampaignError(AssertionError):
    """A campaign found no failure, but tried nothing that could have failed."""


def assert_solves(
    function_or_algorithm: Callable[[Any], object] | str,
    kind: str | Problem | None = None,
    bound: Limit | None = None,
    *,
    at_least: Limit | None = None,
    maximal: bool = True,
    seed: int = 0,
    cases: int = 400,
    vertices: tuple[int, int] | None = None,
    graphs: str | Iterable[str] | MakeGraph | None = None,
    shapes: str | Iterable[str] | None = None,
    persistent: bool | None = None,
) -> None:
    """Raise AssertionError, with a shrunk graph, if a short seeded campaign finds a failure.

    Args:
        function_or_algorithm: a function from a networkx graph to what `check` takes, a
            `@symbreak.algorithm`, or a bare node program, which runs in the clique model.
            If `persistent` is given, it is a command, as for `symbreak fuzz --command`.
        kind: what it computes, as a name or a `@symbreak.problem`. An algorithm knows that itself.
        bound: a number, a formula such as "degree+1" or "optimum", or a function of `Facts`.
        at_least: the least size of a set or matching, in the same forms, such as "optimum/2".
        maximal: if False, a set or matching need only be valid.
        seed: decides the graphs, and the seed that each of them is run with.
        cases: how many runs to make.
        vertices: the least and the most vertices of the graphs that are drawn. By default they
            are 1 and 140, and long paths have as many as a claim on the rounds needs to be tested.
        graphs: keeps to graphs in all of the named families, such as "bipartite,connected", or to
            those that a function `(random, n)` makes.
        shapes: what else to draw, of "empty", "loops", "gaps", "names" and "weights".
        persistent: whether a command starts once, or for each graph.

    Returns:
        None. Whatever could not be checked is reported as a `UserWarning`.

    Raises:
        AssertionError: the code failed, and the message has the shrunk graph and its seed. Or its
            `only_if` left no graph with an edge.
        InputError: an argument cannot be used.

    >>> import networkx
    >>> assert_solves(networkx.greedy_color, "coloring", bound="degree+1", cases=20)
    """
    __tracebackhide__ = True  # pytest shows the caller's line
    code = function_or_algorithm
    if not (callable(code) if persistent is None else isinstance(code, str)):
        raise InputError(
            "assert_solves takes a function or an algorithm, or a command together with "
            f"persistent=True or False; not {code!r}"
        )
    if not is_count(cases, least=1):
        raise InputError(f"cases must be a whole number from 1, not {cases!r}")
    if not isinstance(vertices, tuple | list | None):
        raise InputError(f"vertices must be a pair, the least and the most, not {vertices!r}")
    sizes = Sizes(1, 140) if vertices is None else Sizes.of("..".join(map(str, vertices)))
    search = SearchSettings(seed, sizes=sizes, may_grow=vertices is None)
    name = code if isinstance(code, str) else name_of(code)
    record = None if kind is None else load_kind(kind)
    spec = TargetSpec(
        target=name,
        kind=record.name if record else None,
        bound=bound,
        at_least=at_least,
        maximal=maximal,
        persistent=bool(persistent),
        shapes=shapes_of(shapes),
    )
    if not isinstance(code, Algorithm):
        spec.validate_kind(flag="")
        if callable(code) and is_node_program(code):
            # `spec` holds it to the bound. Some kinds want a claim all the same.
            loose = None if bound is None else sys.maxsize
            code = algorithm(cast(Any, kind), bound=loose)(cast(Any, code))
    unchecked, tally = _left_by_earlier_runs(code), Statistics()
    with _random_state_restored(), ExitStack() as stack:
        executor = _executor(code, spec, record, stack)
        executor.family &= family_of(graphs)
        for number, done in enumerate(range(0, cases, BATCH_CASES)):
            size = min(BATCH_CASES, cases - done)
            result = Batch(spec, "", search, number, size, fail_fast=True).run(executor)
            for case, fault, _ in result.failures.values():
                small, fault, reproduced = shrink(executor, case, fault)
                if fault.kind == "isolation" and (names := ", ".join(shared_variables(code))):
                    hint = f"variables that the nodes share, also with earlier cases: {names}"
                    fault = fault._replace(detail=f"{fault.detail}\n{hint}")
                raise AssertionError(_failure_message(name, small, fault, reproduced))
            tally.add(result.tally)
    without_edges = executor.family and not tally.largest["edges"]
    if reason := NO_EDGES if without_edges else why_undecided(tally.document()):
        raise UndecidedCampaignError(f"{name}: undecided: {reason}")
    unchecked += [
        f"the claim on the {claim}, since n rounds meet it at all of these sizes"
        for claim in ("rounds", MEAN_ROUNDS)
        if tally.counted("trivial").get(claim) == cases and (vertices or is_sublinear(code, claim))
    ]
    unchecked += [
        f"{what} ({n} of {cases} cases)" for what, n in tally.counted("unchecked").items()
    ]
    unchecked += missing_shapes(spec.shapes, tally.counted("shapes"))
    if unjudged := sum(tally.counted("unjudged").values()):
        unchecked.append(unjudged_line(unjudged, cases))
    if tally.counted("checker") and "refused" not in (spoiled := tally.counted("spoiled")):
        unchecked.append(remark_on_spoiled(spoiled))
    for what in unchecked:
        warn(f"{name} passed, but this was not fully checked: {what}", stacklevel=2)


def _executor(code: Any, spec: TargetSpec, kind: Kind | None, stack: ExitStack) -> Executor:
    """Return an executor for the code. `stack` ends any process that it starts."""
    if isinstance(code, Algorithm):
        return InProcess(spec, stack.enter_context(closing(AlgorithmTarget(code, spec))))
    requirement = Requirement(kind_named(kind), spec.limits)
    if callable(code):
        return InProcess(spec, FunctionTarget(code, requirement))
    command = PersistentCommand if spec.persistent else Command
    return stack.enter_context(
        closing(command(replace(spec, target=None, command=code), requirement))
    )


def _left_by_earlier_runs(code: object) -> list[str]:
    """Say so if the replays may start from variables that the algorithm has already filled."""
    if isinstance(code, Algorithm) and code.has_run and (names := shared_variables(code)):
        return [
            f"isolation, since the code has run in this process before, and {', '.join(names)} may "
            "still hold what it wrote: restart Python, or use `symbreak fuzz`"
        ]
    return []


@contextmanager
def _random_state_restored() -> Iterator[None]:
    """Restore `random` and numpy, which the cases seed, so that later tests do not notice."""
    with ExitStack() as stack:
        stack.callback(random.setstate, random.getstate())
        if sys.modules.get("numpy"):
            generator = import_module("numpy.random")
            stack.callback(generator.set_state, generator.get_state())
        yield


def _failure_message(name: str, case: Case, fault: Fault, reproduced: bool) -> str:
    listing, graph = case.listed, case.graph
    code = f"networkx.Graph({ {v: list(others) for v, others in enumerate(graph.neighbors)} })"
    if case.listing:  # Only this form keeps the order of the edges.
        code = f"(G := networkx.empty_graph({listing.nodes}))"
        code += f".add_edges_from({listing.labelled_edges()}) or G"
    return "\n".join(
        [
            f"{name}: {fault.kind} ({fault.cause}) with n = {graph.n}, m = {len(listing.edges)}",
            fault.detail,
            f"graph: {code}",
            f"seed: {case.seed}" + ("" if reproduced else ", but it did not fail a second time"),
        ]
    )
