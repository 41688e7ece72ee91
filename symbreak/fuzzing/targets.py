"""The kinds of code that a campaign tests. Each runs on a case, and its answer is checked."""

import inspect
import os
import random
import re
import shlex
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory, TemporaryFile
from typing import IO, Any, Protocol, TypeAlias

from symbreak.checkers.kinds import Kind, short_name
from symbreak.checkers.verdict import Check, Witness, at_most, check_from_witness
from symbreak.fuzzing.cases import (
    Case,
    Fault,
    Observation,
    from_checks,
    from_exception,
    from_status,
    log_tail,
)
from symbreak.fuzzing.spec import TargetSpec, validate_kind
from symbreak.fuzzing.spoiling import with_spoiled_outputs
from symbreak.inputs import read_solution
from symbreak.inputs.solutions.outputs import names_in_file
from symbreak.output.files import json_line
from symbreak.processes import ChildProcess
from symbreak.reference.errors import InputError
from symbreak.reference.graph import Graph
from symbreak.reference.model.network import Network
from symbreak.reference.procedure import Procedure
from symbreak.reference.users.algorithm import Algorithm
from symbreak.reference.users.loading import load_callable, load_kind, require_algorithm
from symbreak.runs.arboricity_bound import (
    ArboricityBound,
    arboricity_bound_for,
    find_arboricity_bound,
)
from symbreak.runs.checked_run import Outcome, run_checked
from symbreak.runs.documents import certificate
from symbreak.runs.request import Request, make_request, procedure_named
from symbreak.verdicts.isolation import CleanProcess, Job, ReplayError
from symbreak.verdicts.replaying import LIKELY_LEAKS, SAMPLE, draw_sample
from symbreak.verdicts.solutions import judge, validate_limits
from symbreak.verdicts.stored_runs import verify_certificate

BoundOn: TypeAlias = Callable[[Graph], int | None]
"""Gives the bound that the user asks for on a graph."""
MAX_OUTPUT = 1 << 26
_WAITS = {"next_round", "sleep_until", "listen", "gather"}
_NODE_TYPE = re.compile(r"\bNode'?>?$")  # and not Graph[Node]


class Target(Protocol):
    def observe(self, case: Case) -> Observation: ...


def load_target(spec: TargetSpec) -> Target:
    """Import the Python code that `spec` names."""
    if spec.target is None:
        return BuiltInTarget()
    sys.path.insert(0, os.path.realpath(""))
    try:
        code = load_callable(spec.target)
    except InputError as error:
        also = "" if spec.kind else ". A plain function also needs --kind"
        raise InputError(f"{error}; check --target and --workdir{also}") from None
    if isinstance(code, Algorithm) or is_node_program(code):
        return AlgorithmTarget(require_algorithm(code, spec.target), spec, spec.bound_on)
    validate_kind(spec.kind, spec.bound is not None)
    return FunctionTarget(code, load_kind(spec.kind), spec.bound_on)


def observe_seeded(target: Target, case: Case) -> Observation:
    """Run a case with `random`, and numpy if it is loaded, seeded from the case."""
    random.seed(case.seed)
    if had_numpy := "numpy" in sys.modules:
        import_module("numpy.random").seed(case.seed)
    try:
        seen = with_spoiled_outputs(target.observe, case)
    except (Exception, SystemExit) as error:
        return from_exception(error, all_frames=isinstance(target, BuiltInTarget))
    if not seen.fault and not had_numpy and "numpy" in sys.modules:
        # The code imported numpy itself, too late for the seed. A replay needs the seed.
        return observe_seeded(target, case)
    return seen


def is_node_program(function: Callable[..., object]) -> bool:
    """Tell a node program from a plain function, which may yield the members of its answer.

    >>> is_node_program(lambda node: (yield)), is_node_program(lambda graph: (yield 0))
    (True, False)
    """
    if not (inspect.isfunction(function) or inspect.isgeneratorfunction(function)):
        return False
    options: dict[str, Any] = {}
    if sys.version_info >= (3, 14):  # An annotation may name what only a type checker imports.
        options["annotation_format"] = import_module("annotationlib").Format.STRING
    first = next(iter(inspect.signature(function, **options).parameters.values()), None)
    if first and (first.name == "node" or _NODE_TYPE.search(str(first.annotation))):
        return True
    names = function.__code__.co_names if inspect.isfunction(function) else ()
    return inspect.isgeneratorfunction(function) and not _WAITS.isdisjoint(names)


class BuiltInTarget:
    """The procedure of ours that each case names, with its contracts and checkers."""

    def observe(self, case: Case) -> Observation:
        try:
            procedure = procedure_named(str(case.procedure))
            if procedure.refusal and procedure.refusal(case.graph):
                return Observation(skipped=True)
            request, a = _prepare(procedure, case)
        except InputError as error:
            return Observation(refusal=str(error))
        outcome = run_checked(procedure, case.graph, a, request)
        seen = from_checks(case, outcome.checks, outcome.reached)
        if case.cross_check and not seen.fault:
            written = json_line(certificate(outcome, case.labelled, a))
            return seen._replace(fault=self._cross_check(case, a, request, written))
        return seen

    def _cross_check(
        self, case: Case, a: ArboricityBound, request: Request, written: str
    ) -> Fault | None:
        """Catch an engine that counts too little or shares too much, which no upper bound can."""
        from symbreak.proofs.agreement import agreement

        procedure, strict = procedure_named(str(case.procedure)), replace(request, strict=True)
        with TemporaryDirectory(prefix="symbreak-") as folder:
            path, trace = Path(folder, "certificate"), Path(folder, "trace")
            path.write_text(written)
            with trace.open("wb") as messages:
                run = run_checked(procedure, case.graph, a, strict, trace=messages)
            same = json_line(certificate(run, case.labelled, a)) == written
            witness = None if same else Witness("without sharing, the run is another")
            checks = [check_from_witness("strict", witness)]
            checks += verify_certificate(path, trace=trace, seed=0).checks
        proved = agreement(run.name, case.graph, run.model, run.params, run.solution)
        return from_checks(case, checks + ([proved] if proved else [])).fault


def _prepare(procedure: Procedure, case: Case) -> tuple[Request, ArboricityBound]:
    request = make_request(**{"seed": case.seed or 0, **case.options})
    request.validate(procedure, case.graph)
    if procedure.theorem.uses_a:
        return request, _arboricity_bound(case.graph, request.arboricity)
    return request, arboricity_bound_for(procedure, case.labelled, request.arboricity)


@lru_cache(maxsize=1)  # A sweep asks for the same bound once for each procedure.
def _arboricity_bound(graph: Graph, choice: str | int) -> ArboricityBound:
    return find_arboricity_bound(Case(graph).labelled, choice)


@dataclass
class FunctionTarget:
    """A user's function from a networkx graph to a solution."""

    function: Callable[[Any], object]
    kind: Kind
    bound_on: BoundOn

    def observe(self, case: Case) -> Observation:
        nodes = range(case.graph.n)
        graph = import_module("networkx").empty_graph(nodes)
        graph.add_edges_from(case.graph.edges)
        answer, bound = self.function(graph), self.bound_on(case.graph)
        return from_checks(case, judge(self.kind, case.labelled, nodes, answer, bound=bound).checks)


class AlgorithmTarget:
    """A user's `@algorithm`. In some cases its nodes are also replayed alone.

    Make it before the algorithm first runs: the replays start from a copy of this process.
    """

    def __init__(self, algorithm: Algorithm[Any, Any], spec: TargetSpec, bound_on: BoundOn) -> None:
        if spec.kind and short_name(spec.kind) != short_name(algorithm.kind):
            raise InputError(
                f"{algorithm.name} says that its kind is {algorithm.kind}, not {spec.kind}: "
                "leave yours out"
            )
        validate_limits(algorithm.theorem.kind, bound=None if spec.bound is None else 0)
        self._algorithm, self._bound_on, self._longest_run = algorithm, bound_on, 0.0
        self._clean = CleanProcess.forking(algorithm)
        self.close = self._clean.close

    def observe(self, case: Case) -> Observation:
        algorithm, graph = self._algorithm, case.graph
        if algorithm.refusal and algorithm.refusal(graph):
            return Observation(skipped=True)
        form, began = f"{algorithm.kind} {algorithm.model}", time.process_time()
        with ExitStack() as stack:
            trace = stack.enter_context(NamedTemporaryFile()) if case.cross_check else None
            try:
                request, a = _prepare(algorithm, case)
                outcome = run_checked(algorithm, graph, a, request, trace=trace)
            except Exception as error:
                return from_exception(error)._replace(form=form)
            self._longest_run = max(self._longest_run, time.process_time() - began)
            seen = from_checks(case, self._tightened(outcome.checks, graph))._replace(form=form)
            return self._replay(case, outcome, trace, seen) if trace else seen

    def _tightened(self, checks: list[Check], graph: Graph) -> list[Check]:
        """Hold the run to the bound that is asked for, as well as to the one that it claims."""
        name, bound = self._algorithm.theorem.kind.measure, self._bound_on(graph)

        def tighten(check: Check) -> Check:
            if check.name != name or bound is None or check.measured is None or not check.holds:
                return check
            least = bound if check.bound is None else min(bound, check.bound)
            return at_most(check.name, check.measured, least, Witness("more than was asked for"))

        kind = self._algorithm.theorem.kind
        return kind.mark_trivial(list(map(tighten, checks)), graph.n, graph.m, graph.max_degree)

    def _replay(self, case: Case, run: Outcome, trace: IO[bytes], seen: Observation) -> Observation:
        """Replay some nodes alone. A breach of isolation replaces any other fault in `seen`."""
        trace.flush()
        nodes = draw_sample(case.graph, SAMPLE, case.seed).nodes
        inputs, words = run.users_part["inputs"], run.procedure.theorem.words
        network = Network(case.graph, run.model, seed=run.params.seed, inputs=inputs, words=words)
        job = Job(network, run.params, Path(trace.name), nodes, self._longest_run)
        try:
            differences = self._clean.differences(job)
        except ReplayError as error:
            return seen._replace(unchecked=(*seen.unchecked, f"isolation, since {error}"))
        seen = seen._replace(replayed=len(differences))
        if not differences or not (difference := differences[-1]):
            return seen
        node = nodes[len(differences) - 1]
        detail = f"node {node} acts otherwise when it is run alone, on its own mail: {difference}"
        cause, detail = "a node knew too much", f"{detail}\n{LIKELY_LEAKS}"
        return seen._replace(fault=Fault("isolation", cause, detail, node, difference.round))


def observe_command(spec: TargetSpec, case: Case, timeout: float) -> Observation:
    """Run a program in any language. Its streams are files, so that it cannot block us."""
    graph, kind, labelled = case.graph, str(spec.kind), case.labelled
    with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
        stdin.writelines(b"%d %d\n" % pair for pair in [(graph.n, graph.m), *graph.edges])
        stdin.seek(0)
        child = _start(spec, case, stdin=stdin, stdout=stdout, stderr=stderr)
        deadline = time.monotonic() + timeout
        try:
            while (status := child.wait(0.01)) is None and time.monotonic() < deadline:
                if sum(os.fstat(file.fileno()).st_size for file in (stdout, stderr)) > MAX_OUTPUT:
                    return Observation(Fault("hang", "endless output"))
        finally:
            child.kill()
        if status != 0:
            return from_status(status, log_tail(stderr))
        stdout.seek(0)
        answer = f"/dev/fd/{stdout.fileno()}"
        try:
            solution = read_solution(kind, answer, labelled.labels, layout=spec.layout)
        except InputError as error:
            detail = str(error).replace(answer, "its output")
            return Observation(Fault("wrong-answer", "unreadable", detail))
    record = load_kind(str(Path(spec.workdir or "", kind)) if ":" in kind else kind)
    names = names_in_file(record, labelled.labels)

    def observe(case: Case) -> Observation:
        checks = judge(record, labelled, names, solution, bound=spec.bound_on(graph)).checks
        return from_checks(case, checks)

    return with_spoiled_outputs(observe, case)


def _start(spec: TargetSpec, case: Case, **streams: IO[bytes]) -> ChildProcess:
    seeds = {"SYMBREAK_SEED": str(case.seed), "PYTHONHASHSEED": str(spec.hash_seed)}
    try:
        return ChildProcess(shlex.split(str(spec.command)), seeds, cwd=spec.workdir, **streams)
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot run --command {spec.command!r}: {error}. Give a program and its "
            "arguments; for shell syntax, use sh -c '...'"
        ) from None
